"""Calculating, showing and reading objects."""

from __future__ import annotations

import time
from collections.abc import Sequence
from functools import partial

from sympy import Symbol

from grshell.commands.display import constraint_list, display
from grshell.commands.objects import CONSTRAINTS, INFO, Call, Target, axis_of, read_objects
from grshell.commands.routines import in_turn, is_routine, read_routine
from grshell.commands.session import Session
from grshell.errors import GrshellError
from grshell.geometry.calculator import Calculator
from grshell.geometry.indices import ObjectName
from grshell.geometry.spacetime import Spacetime
from grshell.geometry.symmetry import Index
from grshell.language.declarations import Argument, Catalogue, located
from grshell.language.operators import describe
from grshell.language.syntax import Bracketed, Name, Node
from grshell.values import ListValue, Value

catalogue: Catalogue[Session] = Catalogue("Calculating and showing")


def calculate(session: Session, targets: list[Target], routines: Sequence[Argument] = ()) -> None:
    for target in targets:
        if target.name in (INFO, CONSTRAINTS):
            continue
        spacetime, place = target.spacetime, target.place
        chosen = [
            read_routine(session, argument, spacetime, calculating=True)
            for argument in routines or [session.option("DefaultSimp", place)]
        ]
        calculator = Calculator(
            spacetime,
            refresh=partial(session.refresh_scalar, place=place),
            finish=in_turn(chosen),
            truncation=next((routine.truncation for routine in chosen if routine.truncation), None),
        )
        if session.is_on("Trace", place) and session.is_on("TimeStamp", place):
            calculator.on_object = partial(_report_object, session, target)
        if session.is_on("Verbose", place):
            calculator.on_component = partial(_report_component, session, target)
        with located(place):
            calculator.calculate(target.name)


def _report_object(session: Session, target: Target, name: ObjectName, seconds: float) -> None:
    text = f"Calculated {name} for {target.spacetime.name} ({seconds:.3f} s)"
    session.report_progress(text, target.place)


def _report_component(session: Session, target: Target, name: ObjectName, index: Index) -> None:
    session.report_progress(f"  {component_text(target.spacetime, name, index)}", target.place)


def component_text(spacetime: Spacetime, name: ObjectName, index: Index) -> str:
    axes = ",".join(spacetime.coordinates[axis].name for axis in index)
    return f"{name}[{axes}]" if index else str(name)


def _timed_calculation(
    call: Call, targets: list[Target], routines: Sequence[Argument] = ()
) -> None:
    started = time.process_time()
    calculate(call.host, targets, routines)
    call.host.report_progress(f"CPU time {time.process_time() - started:.3f} s", call.place)


@catalogue.declare(
    "grcalc(objects)",
    "Calculates what is not yet stored, precursors first, from their stored values.",
    "qload(schw): grcalc(R(dn,dn), RiemSq);",
)
def _grcalc(call: Call) -> None:
    _timed_calculation(call, read_objects(call)[0])


@catalogue.declare("grcalcd(objects)", "grcalc, then grdisplay.", "qload(kerr): grcalcd(RiemSq);")
def _grcalcd(call: Call) -> None:
    targets, _ = read_objects(call)
    _timed_calculation(call, targets)
    display(call.host, targets)


def objects_and_routines(call: Call) -> tuple[list[Target], list[Argument]]:
    targets, rest = read_objects(call, partial(is_routine, call.host))
    return targets, call.arguments_from(rest)


@catalogue.declare(
    "grcalcalter(objects, routines)",
    "grcalc with the routines applied to each new component, of precursors too. With `cons` or "
    "`consr`, constraints epsilon^n = 0 make it a calculation in truncated series.",
    "qload(lpschw): grcalcalter(R(dn,dn), 13);",
)
def _grcalcalter(call: Call) -> None:
    _timed_calculation(call, *objects_and_routines(call))


@catalogue.declare(
    "grdisplay(objects)",
    "Shows the independent components that are not zero.",
    "qload(schw): grdisplay(g(dn,dn));",
)
def _grdisplay(call: Call) -> None:
    display(call.host, read_objects(call)[0])


@catalogue.declare(
    "grcomponent(object [, [indices]])",
    "Returns one stored component. Indices are coordinates, or numbers from 1.",
    "qload(schw): grcomponent(g(dn,dn), [t,t]);",
)
def _grcomponent(call: Call) -> Value:
    session = call.host
    (target, *others), rest = read_objects(call, limit=1)
    if others or len(rest) > 1:
        raise GrshellError(f"one object is read at a time; the form is {call.builtin.usage}")
    spacetime, name = target.spacetime, target.name
    if name == INFO:
        return spacetime.description
    if name == CONSTRAINTS:
        return constraint_list(session, target)
    if name not in spacetime.store:
        raise GrshellError(target.missing, target.place)
    axes = _index_values(session, spacetime, rest[0]) if rest else []
    with located(rest[0].place if rest else call.place):
        if len(axes) != name.rank:
            raise GrshellError(f"{name} needs {name.rank} indices, but {len(axes)} are given")
        index = tuple(axis_of(spacetime, axis) for axis in axes)
    return session.refresh_scalar(spacetime.store[name][index], call.place)


def _index_values(session: Session, spacetime: Spacetime, node: Node) -> Sequence[Value]:
    if isinstance(node, Bracketed) and node.bracket == "[":
        # After theta := Pi/2 the name still means the coordinate. An integer is a loop's counter.
        values: list[Value] = []
        for item in node.items:
            found = session.evaluate_all([item])
            is_coordinate = isinstance(item, Name) and Symbol(item.text) in spacetime.coordinates
            if isinstance(item, Name) and is_coordinate and not session.owner(item.text):
                if len(found) == 1 and found[0] in range(1, spacetime.dimension + 1):
                    message = (
                        f"{item.text} is a coordinate, but has the value {found[0]}; give a number"
                    )
                    raise GrshellError(message, item.place)
                found = (Symbol(item.text),)
            values += found
        return values
    value = session.evaluate(node)
    if not isinstance(value, ListValue):
        raise GrshellError(f"the indices must be a list, not {describe(value)}", node.place)
    return value.items
