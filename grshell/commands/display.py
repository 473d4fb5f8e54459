"""Turning stored objects into events."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from grshell.commands.object_syntax import CONSTRAINTS, INFO
from grshell.commands.objects import Target
from grshell.commands.routines import current_constraints
from grshell.commands.session import Session
from grshell.events import Components, DisplayOptions, Event, Heading, Notice, Prose, Result
from grshell.geometry.symmetry import SYMMETRIC
from grshell.values import ListValue, equation


def display(session: Session, targets: Sequence[Target]) -> None:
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
        axes = [x.name if by_name else str(n) for n, x in enumerate(target.axes(session), 1)]
        options = DisplayOptions(
            session.option("DisplayLimit", place).integer(),
            session.option("TermSize", place).integer(),
            session.is_on("Windows", place),
        )
        derived = ", differentiated:" if name.family[1] < name.rank else ""
        definition = session.library.definition(name, spacetime)
        title = f"{definition.title}{derived} {name} of {spacetime.name}"
        yield Components(
            name, title.lstrip(", "), axes, tensor.entries, tensor.symmetry == SYMMETRIC, options
        )


def constraint_list(session: Session, target: Target) -> ListValue:
    constraints = current_constraints(session, target.spacetime, target.place)
    return ListValue(tuple(equation(each.left, each.right) for each in constraints))
