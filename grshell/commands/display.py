"""Turning stored objects into events."""

from __future__ import annotations

from collections.abc import Iterator

from grshell.commands.objects import CONSTRAINTS, INFO, Target
from grshell.commands.routines import current_constraints
from grshell.commands.session import Session
from grshell.events import Components, DisplayOptions, Event, Heading, Notice, Prose, Result
from grshell.geometry.arrangements import definition_of
from grshell.geometry.symmetry import SYMMETRIC
from grshell.values import ListValue, equation


def display(session: Session, targets: list[Target]) -> None:
    for target in targets:
        for event in events_for(session, target):
            session.emit(event)


def events_for(session: Session, target: Target) -> Iterator[Event]:
    spacetime, name, place = target.spacetime, target.name, target.place
    if name == INFO:
        yield Prose(spacetime.description or f"{spacetime.name} has no description.")
    elif name == CONSTRAINTS:
        yield Heading(f"Constraints of {spacetime.name}")
        yield Result(constraint_list(session, target))
    elif name not in spacetime.store:
        yield Notice(target.missing, place)
    else:
        tensor = target.current(session)
        by_name = session.is_on("CoordNames", place)
        axes = [x.name if by_name else str(n) for n, x in enumerate(spacetime.coordinates, 1)]
        options = DisplayOptions(
            session.option("DisplayLimit", place).integer(),
            session.option("TermSize", place).integer(),
            session.is_on("Windows", place),
        )
        yield Components(
            name, _title(target), axes, tensor.components, tensor.symmetry == SYMMETRIC, options
        )


def constraint_list(session: Session, target: Target) -> ListValue:
    constraints = current_constraints(session, target.spacetime, target.place)
    return ListValue(tuple(equation(each.left, each.right) for each in constraints))


def _title(target: Target) -> str:
    name, definition = target.name, definition_of(target.name)
    assert definition is not None
    derived = ", differentiated:" if name.family[1] < name.rank else ""
    return f"{definition.title}{derived} {name} of {target.spacetime.name}"
