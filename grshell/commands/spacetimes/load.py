"""Loading, listing and selecting spacetimes."""

from __future__ import annotations

import os
from contextlib import suppress
from functools import partial
from pathlib import Path, PureWindowsPath

from grshell.bundle import spacetimes_folder
from grshell.errors import GrshellError, did_you_mean, nearest, path_hint
from grshell.events import Heading, LoadReport, Notice, Progress, Prose, Result
from grshell.geometry.calculator import Calculator
from grshell.geometry.indices import BASIS_FORMS, BASIS_VECTORS, ETA, LINE_ELEMENT, METRIC
from grshell.geometry.regularity import check_regular
from grshell.geometry.spacetime import Spacetime
from grshell.geometry.views import VIEWS
from grshell.language.declarations import Argument, Catalogue, located
from grshell.language.files import read_source
from grshell.language.operators import plain_text
from grshell.language.parser import statements
from grshell.language.syntax import Assignment, Bracketed, Literal, Name, Node
from grshell.session.arguments.inequalities import as_inequalities
from grshell.session.arguments.metric_files import load_metric_file
from grshell.session.arguments.object_names import CONSTRAINTS, INFO
from grshell.session.arguments.targets import CommandCall, Target
from grshell.session.core.misread_metrics import check_metric
from grshell.session.core.session import Session
from grshell.session.files import find_file, user_path
from grshell.session.objects.display import report
from grshell.session.objects.entered_values import ValuesRead
from grshell.session.questions import abandonable, ask
from grshell.storage.state import ObjectReference
from grshell.values import flatten

catalogue: Catalogue[Session] = Catalogue("Loading spacetimes")

SUFFIX = ".mpl"


def adopt(call: CommandCall, spacetime: Spacetime) -> None:
    """Check a new spacetime, make it the default, and show it."""
    session = call.host
    check_regular(spacetime, partial(session.refresh_scalar, place=call.place))
    if METRIC in spacetime.store:
        Calculator(spacetime).calculate(LINE_ELEMENT)
    session.add_spacetime(spacetime)
    check_metric(session, spacetime, call.place)
    shown = [LINE_ELEMENT]
    if spacetime.has_basis:
        matrices = [name for name in (BASIS_VECTORS, BASIS_FORMS) if name in spacetime.store]
        rows = [name for name in VIEWS if name in spacetime.store]
        shown = [ETA, *(rows or matrices)]
    session.last_objects = [ObjectReference(None, name) for name in shown]
    coordinates = ", ".join(coordinate.name for coordinate in spacetime.coordinates)
    session.emit(LoadReport(Prose(f"Spacetime {spacetime.name}, with coordinates [{coordinates}]")))
    if spacetime.description:
        shown.insert(0, INFO)
    if spacetime.constraints:
        shown.append(CONSTRAINTS)
    report(session, [Target(spacetime, name, call.place) for name in shown])
    if facts := spacetime.region.facts:
        session.emit(LoadReport(Heading(f"Region of {spacetime.name}")))
        session.emit(LoadReport(Result(as_inequalities(facts))))


def _select(session: Session, name: str) -> None:
    session.default_name = session.spacetime(name).name
    session.emit(Progress(f"The default spacetime is {name}"))


def _load(call: CommandCall, name: str, path: Path) -> None:
    values = ValuesRead(call.host, call.place)
    with call.host.all_or_nothing():
        with values.noting():
            spacetime = load_metric_file(call.host, name, path, call.place)
        spacetime.entered_with = values.parameters(spacetime.coordinates)
        adopt(call, spacetime)


def option_folders(call: CommandCall, *names: str) -> list[Path]:
    return [
        user_path(item.text())
        for option in (call.host.option(name, call.place) for name in names)
        for value in flatten([option.value])
        for item in Argument(value, option.place, option.role).items()
    ]


def _metric_folders(call: CommandCall) -> list[Path]:
    """Old worksheets name folders that no longer exist: say so once, and search on."""
    session, given = call.host, option_folders(call, "MetricPath", "qloadPath")
    for folder in given:
        if not os.path.isdir(folder) and folder not in session.missing_folders:  # noqa: PTH112
            session.missing_folders.add(folder)
            message = f"the folder {folder} does not exist; searching on{path_hint(folder)}"
            session.emit(Notice(message, call.place))
    present = [folder for folder in given if os.path.isdir(folder)]  # noqa: PTH112
    return [*present, *session.script_folders(), *session.plugin_folders, spacetimes_folder()]


@catalogue.declare(
    "qload(name)",
    "Loads name.mpl and makes it the default. It searches grOptionMetricPath, grOptionqloadPath, "
    "the running script's folder, the current folder, then the bundled library.",
    "qload(schw): grcalcd(RiemSq);",
    prints="RiemSq = 48*m^2/r^6",
    least=1,
    most=1,
)
def _qload(call: CommandCall) -> None:
    call.check_count(len(call.nodes))
    name = call.host.name_in(call.nodes[0]).removesuffix(SUFFIX)
    if name in call.host.spacetimes:
        _select(call.host, name)
        return
    folders = _metric_folders(call)
    # Files from Windows and macOS need not match in case.
    files = [each for folder in folders for each in sorted(folder.glob("*.[mM][pP][lL]"))]
    path = find_file(name + SUFFIX, folders) or next(
        (f for f in files if f.stem.lower() == name.lower()), None
    )
    if path is None:
        searched = ", ".join([*map(str, folders[:-1]), "the bundled library"])
        hint = did_you_mean(nearest(name, [*(file.stem for file in files), *call.host.spacetimes]))
        raise GrshellError(
            f"cannot find {name}{SUFFIX} (searched {searched}){path_hint(name) or hint}",
            call.nodes[0].place,
        )
    _load(call, name, path)


@catalogue.declare(
    "grload(name, file)",
    "Loads a metric file under a name of your choice. With no arguments it asks for the file.",
    'grload(hole, "schw.mpl"): grcalcd(RiemSq);',
    prints="RiemSq = 48*m^2/r^6",
)
def _grload(call: CommandCall) -> None:
    session = call.host
    if len(call.nodes) not in (0, 2):
        raise GrshellError(f"the form is {call.builtin.usage}")
    with abandonable(session, call.place):
        file = (
            call.evaluate(1)[0].text()
            if call.nodes
            else ask(session, "Which metric file?", Argument.text, call.place)
        )
        written = PureWindowsPath(file)
        name = session.name_in(call.nodes[0]) if call.nodes else written.stem
        if name in session.spacetimes:
            _select(session, name)
            return
        path = find_file(file, [*session.script_folders(), spacetimes_folder()])
        if path is None and not os.path.isdir(user_path(written.parent.as_posix())):  # noqa: PTH112
            # Its folder is gone, as in an old worksheet. Only the user's own folders can stand in.
            path = find_file(written.name, _metric_folders(call)[:-1])
            if path:
                session.emit(
                    Notice(f"the folder of {file} does not exist; loading {path}", call.place)
                )
        if path is None:
            raise GrshellError(
                f"cannot find the file {file}{path_hint(file)}",
                call.nodes[-1].place if call.nodes else None,
            )
        _load(call, name, path)


@catalogue.declare(
    "grmetric(name)",
    "Makes a loaded spacetime the default.",
    "qload(schw): qload(kerr): grmetric(schw): grcalcd(RiemSq);",
    prints="RiemSq = 48*m^2/r^6",
    least=1,
    most=1,
)
def _grmetric(call: CommandCall) -> None:
    call.check_count(len(call.nodes))
    with located(call.nodes[0].place):
        _select(call.host, call.host.name_in(call.nodes[0]))


@catalogue.declare(
    "grlibrary([word, ...])",
    "Lists the metric files that qload can find. With words, it gives those whose name, "
    "description or reference has them all, with their references.",
    "grlibrary(Doran);",
    prints="doran\nThe Kerr black hole ...\nDoran, Phys. Rev. D 61, 2000",
)
def _grlibrary(call: CommandCall) -> None:
    session, words = call.host, [call.host.name_in(node).lower() for node in call.nodes]
    files: dict[str, Path] = {}
    for folder in _metric_folders(call):
        files = {path.stem: path for path in folder.glob(f"*{SUFFIX}")} | files
    count = 0
    for name, path in sorted(files.items()):
        notes = _literal_assignments(path)
        info, reference = notes.get("Info_", ""), notes.get("Ref_", "")
        if "Ndim_" in notes and all(word in f"{name} {info} {reference}".lower() for word in words):
            count += 1
            if words:
                session.emit(Heading(name))
                for text in filter(None, (info, reference)):
                    session.emit(Prose(text))
            else:
                session.emit(Prose(f"{name}: {info}"))
    if not count:
        session.emit(Prose("No metric file matches."))


def _literal_assignments(path: Path) -> dict[str, str]:
    """The file's plain assignments as text, found without running it."""
    found = {}
    with suppress(GrshellError):
        for statement in statements(read_source(path)):
            if isinstance(node := statement.node, Assignment) and isinstance(node.target, Name):
                found[node.target.text] = " ".join(_literal_text(node.value).split())
    return found


def _literal_text(node: Node) -> str:
    if isinstance(node, Bracketed):
        return "; ".join(map(_literal_text, node.items))
    if isinstance(node, Name):
        return node.text
    return plain_text(node.value) if isinstance(node, Literal) else ""
