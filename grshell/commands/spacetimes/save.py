"""Writing metric files."""

from __future__ import annotations

import os
from collections.abc import Iterator, Sequence
from pathlib import Path

from sympy import Integer, Symbol

from grshell.commands.spacetimes.load import SUFFIX, option_folders
from grshell.errors import GrshellError
from grshell.events import Notice
from grshell.geometry.indices import BASIS_FORMS, BASIS_VECTORS, ETA, METRIC, ObjectName
from grshell.geometry.spacetime import Spacetime
from grshell.language.declarations import Catalogue
from grshell.printing.maple import maple_text
from grshell.session.arguments.inequalities import as_inequalities
from grshell.session.arguments.metric_files import BASIS_KEYS, assumed_signature, matrix_keys
from grshell.session.arguments.object_names import CONSTRAINTS
from grshell.session.arguments.targets import CommandCall, Target
from grshell.session.core.session import Session
from grshell.session.files import user_path, write_text
from grshell.session.objects.display import constraint_list
from grshell.session.objects.staleness import watched
from grshell.session.questions import abandonable, choose
from grshell.values import ListValue, Value, set_of

catalogue: Catalogue[Session] = Catalogue("Saving metric files")

BASIS_CHOICES = {1: "covariant", 2: "contravariant", 3: "both"}
BASIS_MATRICES = {1: (BASIS_FORMS,), 2: (BASIS_VECTORS,), 3: (BASIS_FORMS, BASIS_VECTORS)}
_PREFIXES = {METRIC: "g", ETA: "eta"} | {name: prefix for prefix, name in BASIS_KEYS.items()}


def metric_file_path(call: CommandCall, name: str, folder: str | None) -> Path:
    file = Path(name.removesuffix(SUFFIX) + SUFFIX)
    if folder is not None:
        return user_path(folder) / file
    usual = next(iter(option_folders(call, "MetricPath")), Path())
    # An old worksheet names a folder that is gone. No file here may be lost on that account.
    if not os.path.isdir(usual) and not os.path.lexists(file):  # noqa: PTH112
        message = f"the folder {usual} does not exist; saving to the current folder"
        call.host.emit(Notice(message, call.place))
        return file
    return usual / file


@catalogue.declare(
    "grsaveg(name [, folder] [, answers])",
    "Writes the default spacetime to name.mpl in the folder, or grOptionMetricPath, or the current "
    "folder. With both stored it asks for 1 metric or 2 basis, and for 1 covariant, "
    "2 contravariant or 3 both.",
    "qload(schw): grsaveg(my_hole): restart: qload(my_hole): grcalcd(RiemSq);",
    prints="RiemSq = 48*m^2/r^6",
    least=1,
)
def _grsaveg(call: CommandCall) -> None:
    call.check_count(len(call.nodes))
    session, spacetime = call.host, call.host.default
    name, rest = session.name_in(call.nodes[0]), call.arguments_from(call.nodes[1:])
    folder = rest.pop(0).text() if rest and not isinstance(rest[0].value, Integer) else None
    with abandonable(session, call.place), session.answering([each.value for each in rest]):
        save(call, spacetime, _chosen_matrices(call), metric_file_path(call, name, folder))


def _chosen_matrices(call: CommandCall) -> tuple[ObjectName, ...]:
    session, spacetime = call.host, call.host.default
    if not spacetime.has_basis:
        return (METRIC,)
    kinds = {1: "metric", 2: "basis"}
    if METRIC in spacetime.store and choose(session, "Save which?", kinds, call.place, 2) == 1:
        return (METRIC,)
    forms = tuple(each for each in BASIS_MATRICES[3] if each in spacetime.store)
    if len(forms) == 2:
        forms = BASIS_MATRICES[choose(session, "Save which form?", BASIS_CHOICES, call.place, 3)]
    return (ETA, *forms)


def save(
    call: CommandCall, spacetime: Spacetime, matrices: Sequence[ObjectName], path: Path
) -> None:
    lines = (f"{key}_ := {maple_text(value)}:\n" for key, value in _keys(call, spacetime, matrices))
    write_text(call.host, path, "".join(lines))
    call.host.report_progress(f"Saved {spacetime.name} to {path}", call.place)


def _keys(
    call: CommandCall, spacetime: Spacetime, matrices: Sequence[ObjectName]
) -> Iterator[tuple[str, Value]]:
    session = call.host
    yield "Ndim", Integer(spacetime.dimension)
    yield from ((f"x{number}", x) for number, x in enumerate(spacetime.coordinates, 1))
    on_loading = assumed_signature(spacetime) if ETA in matrices else 2
    is_implied = session.is_on("LLSC", call.place) and spacetime.signature == on_loading
    if spacetime.signature is not None and not is_implied:
        yield "sig", Integer(spacetime.signature)
    yield "complex", set_of(map(Symbol, spacetime.complex_names))
    for name in matrices:
        keys = {
            index: key for key, index in matrix_keys(_PREFIXES[name], spacetime.dimension).items()
        }
        tensor = watched(session, Target(spacetime, name, call.place))
        for index, value in tensor.components.items():
            if index in keys:
                yield keys[index], value
            elif name.name == "e":
                raise GrshellError(
                    f"the format has no key for entry {index[0] + 1},{index[1] + 1} of {name}"
                )
    if spacetime.constraints:
        yield "constraint", constraint_list(session, Target(spacetime, CONSTRAINTS, call.place))
    if facts := session.signs(call.place, spacetime).own_facts:
        yield "region", as_inequalities(facts)
    if truncation := spacetime.truncation:
        yield "perturb", ListValue((truncation.parameter, Integer(truncation.order)))
    if spacetime.description:
        yield "Info", spacetime.description
