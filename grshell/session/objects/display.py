"""Turning stored objects into events."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from grshell.events import (
    Components,
    DisplayOptions,
    Event,
    Heading,
    LoadReport,
    Notice,
    Prose,
    Result,
)
from grshell.geometry.objects.congruences import KILLING, NOT_KILLING
from grshell.geometry.symmetry import SYMMETRIC
from grshell.session.arguments.object_names import CONSTRAINTS, INFO
from grshell.session.arguments.routines import current_constraints
from grshell.session.arguments.targets import Target
from grshell.session.core.session import Session
from grshell.session.objects.known_order import warn_of_verdict
from grshell.session.objects.staleness import warn_if_stale
from grshell.values import ListValue, equation

# The titles that the members of a group share.
_PLURALS = {
    title: f"{title}s"
    for title in (
        "Basis form", "Basis vector", "Null vector", "Spin coefficient", "Weyl scalar",
        "Newman-Penrose Ricci scalar", "Carminati-McLenaghan invariant", "Differential invariant",
        "Quadratic invariant", "Inner product", "Killing test", "Tangent",
    )
}  # fmt: skip


def display(session: Session, targets: Sequence[Target]) -> None:
    for event in events_for(session, targets):
        session.emit(event)


def report(session: Session, targets: Sequence[Target]) -> None:
    """A display that a quiet run drops."""
    for event in events_for(session, targets):
        session.emit(LoadReport(event))


def events_for(session: Session, targets: Sequence[Target]) -> Iterator[Event]:
    """Neighbouring scalars, or tensors of one title, share a heading."""

    def heading_of(target: Target) -> tuple[str, str] | None:
        if target.name not in target.spacetime.store:
            return None
        return target.spacetime.name, _title(session, target) if target.name.rank else "Scalars"

    for heading, group in groupby(targets, heading_of):
        members = list(group)
        if heading is None:
            for target in members:
                yield from _without_components(session, target)
            continue
        for target in members:
            warn_if_stale(session, target.spacetime, target.name, target.place)
            warn_of_verdict(target.spacetime, target.name)
        title = _heading(session, members)
        for target in members:
            for shown in (target, *_explanation(target)):
                yield _components(session, shown, title)
                title = ""


def _title(session: Session, target: Target) -> str:
    name = target.name
    title = session.library.definition(name, target.spacetime).title
    return f"{title}, differentiated:" if title and name.family[1] < name.rank else title


def _heading(session: Session, members: list[Target]) -> str:
    first, titles = members[0], {_title(session, each) for each in members}
    title = titles.pop() if len(titles) == 1 else ""
    if len(members) == 1:
        is_named = str(first.name).lower() in title.lower().split()
        what = title if is_named else f"{title} {first.name}"
    elif first.name.rank:
        what = f"{_PLURALS.get(title, title)} {', '.join(str(each.name) for each in members)}"
    else:
        what = _PLURALS.get(title, "Scalars")
    return f"{what.lstrip()} of {first.spacetime.name}"


def _explanation(target: Target) -> list[Target]:
    """A vector that is Killing only up to a factor is shown with that factor."""
    name, store = target.name, target.spacetime.store
    if name.name != "KillingTest" or str(store[name].entry(())).startswith((KILLING, NOT_KILLING)):
        return []
    factor = replace(name, name="conf")
    return [replace(target, name=factor)] if factor in store else []


def _without_components(session: Session, target: Target) -> Iterator[Event]:
    spacetime = target.spacetime
    if target.name == INFO:
        yield Prose(spacetime.description or f"{spacetime.name} has no description.")
    elif target.name != CONSTRAINTS:
        yield Notice(target.missing, target.place)
    elif spacetime.constraints:
        yield Heading(f"Constraints of {spacetime.name}")
        yield Result(constraint_list(session, target))
    else:
        yield Prose(f"{spacetime.name} has no constraints.")


def _components(session: Session, target: Target, title: str) -> Components:
    tensor, place = target.current(session), target.place
    by_name = session.is_on("CoordNames", place)
    axes = [x.name if by_name else str(n) for n, x in enumerate(target.axes(session), 1)]
    options = DisplayOptions(
        session.option("DisplayLimit", place).integer(),
        session.option("TermSize", place).integer(),
        session.is_on("Windows", place),
    )
    # A scalar equation is shown even if it is 0 = 0.
    entries = dict(tensor.entries)
    if tensor.is_equation and not target.name.rank:
        entries[()] = tensor.entry(())
    return Components(target.name, title, axes, entries, tensor.symmetry == SYMMETRIC, options)


def constraint_list(session: Session, target: Target) -> ListValue:
    constraints = current_constraints(session, target.spacetime, target.place)
    return ListValue(tuple(equation(each.left, each.right) for each in constraints))
