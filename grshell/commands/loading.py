"""Creating, loading and selecting spacetimes."""

from __future__ import annotations

from pathlib import Path

from sympy import Expr, Symbol

from grshell.algebra import coefficients
from grshell.algebra.scalars import as_element, as_tree, scalar_names
from grshell.bundle import spacetimes_folder
from grshell.commands.display import events_for
from grshell.commands.metric_files import load_metric_file, read_constraints
from grshell.commands.objects import CONSTRAINTS, INFO, Call, Target, axis_of
from grshell.commands.paths import find_file, user_path
from grshell.commands.session import Session
from grshell.errors import GrshellError, did_you_mean, nearest
from grshell.events import LoadReport, Progress, Prose
from grshell.geometry.calculator import Calculator
from grshell.geometry.indices import LINE_ELEMENT
from grshell.geometry.spacetime import Spacetime, differential
from grshell.geometry.symmetry import Index
from grshell.language.declarations import Argument, Catalogue, located
from grshell.language.syntax import IndexNode, Name, Node, Operator
from grshell.values import flatten

catalogue: Catalogue[Session] = Catalogue("Spacetimes")

_SUFFIX = ".mpl"
_SPACETIME_OPTIONS = ("coord", "ds", "cons", "info")


def spacetime_name(call: Call, position: int) -> str:
    """A name is taken as it is written, unless it holds another name or a string."""
    node = call.nodes[position]
    arguments = call.evaluate(position)
    if len(arguments) == 1 and (
        isinstance(arguments[0].value, str | Symbol) or not isinstance(node, Name)
    ):
        return arguments[0].text()
    if not isinstance(node, Name):
        raise GrshellError("expected the name of a spacetime", node.place)
    return node.text


def _adopt(call: Call, spacetime: Spacetime) -> None:
    session = call.host
    Calculator(spacetime).calculate(LINE_ELEMENT)
    session.add_spacetime(spacetime)
    session.last_objects = [(None, LINE_ELEMENT)]
    coordinates = ", ".join(coordinate.name for coordinate in spacetime.coordinates)
    session.emit(LoadReport(Prose(f"Spacetime {spacetime.name}, with coordinates [{coordinates}]")))
    shown = (
        [INFO] * bool(spacetime.description)
        + [LINE_ELEMENT]
        + [CONSTRAINTS] * bool(spacetime.constraints)
    )
    for name in shown:
        for event in events_for(session, Target(spacetime, name, call.place)):
            session.emit(LoadReport(event))


def _select(session: Session, name: str) -> None:
    session.default_name = session.spacetime(name).name
    session.emit(Progress(f"The default spacetime is {name}"))


def _load(call: Call, name: str, path: Path) -> None:
    with call.host.all_or_nothing():
        _adopt(call, load_metric_file(call.host, name, path, call.place))


def metric_folders(call: Call) -> list[Path]:
    options = [call.host.option(name, call.place) for name in ("MetricPath", "qloadPath")]
    given = [
        item.text()
        for option in options
        for value in flatten([option.value])
        for item in Argument(value, option.place, option.role).items()
    ]
    return [*map(user_path, given), *call.host.script_folders(), spacetimes_folder()]


@catalogue.declare(
    "qload(name)",
    "Loads name.mpl and makes it the default. It searches grOptionMetricPath, grOptionqloadPath, "
    "the running script's folder, the current folder, then the bundled library.",
    "qload(schw);",
    1,
    1,
)
def _qload(call: Call) -> None:
    call.check_count(len(call.nodes))
    name = spacetime_name(call, 0).removesuffix(_SUFFIX)
    if name in call.host.spacetimes:
        _select(call.host, name)
        return
    folders = metric_folders(call)
    path = find_file(name + _SUFFIX, folders)
    if path is None:
        known = [each.stem for folder in folders for each in folder.glob(f"*{_SUFFIX}")]
        searched = ", ".join([*(str(folder) for folder in folders[:-1]), "the bundled library"])
        hint = did_you_mean(nearest(name, [*known, *call.host.spacetimes]))
        raise GrshellError(
            f"cannot find {name}{_SUFFIX} (searched {searched}){hint}", call.nodes[0].place
        )
    _load(call, name, path)


@catalogue.declare(
    "grload(name, file)",
    "Loads a metric file under a name of your choice.",
    'grload(hole, "kerr.mpl");',
    2,
    2,
)
def _grload(call: Call) -> None:
    call.check_count(len(call.nodes))
    name = spacetime_name(call, 0)
    if name in call.host.spacetimes:
        _select(call.host, name)
        return
    (file,) = call.evaluate(1)
    path = find_file(file.text(), [*call.host.script_folders(), spacetimes_folder()])
    if path is None:
        raise GrshellError(f"cannot find the file {file.text()}", file.place)
    _load(call, name, path)


@catalogue.declare(
    "grmetric(name)",
    "Makes a loaded spacetime the default.",
    "qload(schw): qload(kerr): grmetric(schw);",
    1,
    1,
)
def _grmetric(call: Call) -> None:
    call.check_count(len(call.nodes))
    with located(call.nodes[0].place):
        _select(call.host, spacetime_name(call, 0))


@catalogue.declare(
    "spacetime(name, coord=[...], ds=... [, cons=[eqs]] [, info=text])",
    "Creates a spacetime from a line element in d[x], or from entries g[x,y]=... in place of ds.",
    "spacetime(sphere, coord=[theta,phi], ds=a^2*(d[theta]^2 + sin(theta)^2*d[phi]^2));",
    3,
)
def _spacetime(call: Call) -> None:
    call.check_count(len(call.nodes))
    session, name = call.host, spacetime_name(call, 0)
    if name in session.spacetimes:
        message = f"the name {name} is in use; grclear({name}, spacetime) frees it"
        raise GrshellError(message, call.nodes[0].place)
    options: dict[str, Argument] = {}
    entries: list[tuple[IndexNode, Argument]] = []
    for node in call.nodes[1:]:
        key, value = _option(session, node)
        if isinstance(key, IndexNode):
            entries.append((key, value))
        elif options.setdefault(key, value) is not value:
            raise GrshellError(f"{key} is given twice", node.place)
    if "coord" not in options or ("ds" in options) == bool(entries):
        raise GrshellError("spacetime needs coord=[...], and either ds=... or entries g[x,y]=...")
    with located(options["coord"].place):
        spacetime = Spacetime(
            name,
            tuple(item.symbol() for item in options["coord"].items()),
            constraints=read_constraints(options["cons"]) if "cons" in options else (),
            description=options["info"].text() if "info" in options else "",
        )
    if entries:
        spacetime.set_metric(_from_entries(session, spacetime, entries))
    else:
        with located(options["ds"].place):
            spacetime.set_metric(_from_line_element(spacetime, options["ds"].tree()))
    _adopt(call, spacetime)


def _option(session: Session, node: Node) -> tuple[str | IndexNode, Argument]:
    """The left side is read as it is written, so that ds=ds and coord=coord work."""
    if isinstance(node, Operator) and node.operator == "=":
        key, right = node.operands
        if isinstance(key, IndexNode) and isinstance(key.head, Name) and key.head.text == "g":
            return key, Argument(session.evaluate(right), right.place, "an entry of the metric")
        if isinstance(key, Name):
            if key.text not in _SPACETIME_OPTIONS:
                hint = did_you_mean(nearest(key.text, _SPACETIME_OPTIONS))
                raise GrshellError(f"unknown option {key.text}{hint}", key.place)
            return key.text, Argument(session.evaluate(right), right.place, key.text)
    raise GrshellError("expected an option such as coord=[t,r] or ds=...", node.place)


def _from_entries(
    session: Session, spacetime: Spacetime, entries: list[tuple[IndexNode, Argument]]
) -> dict[Index, Expr]:
    metric: dict[Index, Expr] = {}
    for key, entry in entries:
        with located(key.place):
            index = tuple(
                sorted(axis_of(spacetime, each) for each in session.evaluate_all(key.indices))
            )
            if len(index) != 2:
                raise GrshellError("an entry of the metric has two indices")
            if as_element(metric.setdefault(index, entry.tree())) != as_element(entry.tree()):
                raise GrshellError("this entry is given twice, with different values")
    return metric


def _from_line_element(spacetime: Spacetime, line_element: Expr) -> dict[Index, Expr]:
    steps = [differential(coordinate) for coordinate in spacetime.coordinates]
    strays = [s.name for s in line_element.free_symbols - {*steps} if s.name.startswith("d[")]
    if strays:
        raise GrshellError(f"{min(strays)} is not the differential of a coordinate")
    metric: dict[Index, Expr] = {}
    for exponents, coefficient in coefficients.written_monomials(line_element, steps).items():
        index = tuple(axis for axis, times in enumerate(exponents) for _ in range(times))
        inside = any(step.name in scalar_names(coefficient) for step in steps)
        if len(index) != 2 or min(exponents) < 0 or inside:
            raise GrshellError(f"ds must be quadratic in {', '.join(step.name for step in steps)}")
        metric[index] = as_tree(coefficient) / (1 if index[0] == index[1] else 2)
    if not metric:
        raise GrshellError("ds is zero")
    return metric
