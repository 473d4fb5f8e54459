"""The values that went into a spacetime, a definition or a component when it was entered.

After m := 1, qload(schw) gives a metric with no m in it, so a later m := 2 cannot reach it. No
calculation can mend that. The next one warns.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from itertools import takewhile

from sympy import Expr, Symbol

from grshell.algebra.scalars import as_tree
from grshell.algebra.trees.unknown_functions import names_in
from grshell.errors import GrshellError, Place
from grshell.events import Notice
from grshell.geometry.indices import ObjectName
from grshell.geometry.origins import Reading
from grshell.geometry.spacetime import Spacetime, differential
from grshell.geometry.views import VIEWS
from grshell.language.syntax import Node
from grshell.printing.maple import maple_text
from grshell.session.core.options import PREFIX
from grshell.session.core.session import Session
from grshell.session.objects.comparison import are_equal
from grshell.values import Value, is_scalar


class ValuesRead:
    """The global names whose values some input has used."""

    def __init__(self, session: Session, place: Place) -> None:
        self._session, self._place = session, place
        self._assigned_before = dict(session.assigned_at)
        self._values: dict[str, Value] = {}
        self._left_out: set[str] = set()

    def new_name(self, node: Node) -> str:
        """The name of a new spacetime. One such as S||k says which k it is meant to keep."""
        with self.noting():
            name = self._session.unused_name(node)
        self._left_out.update(self._values)
        return name

    def leave_out_counters(self) -> None:
        """For input that a loop enters piece by piece."""
        self._left_out.update(self._session.counters)

    @contextmanager
    def noting(self) -> Iterator[None]:
        outer, self._session.values_read = self._session.values_read, self._values
        try:
            yield
        finally:
            self._session.values_read = outer

    def parameters(self, coordinates: Sequence[Symbol]) -> tuple[Reading, ...]:
        """Those that are constants. A helper such as f := 1 - 2*m/r is free to be used again."""
        varying = {each.name for x in coordinates for each in (x, differential(x))}
        found = []
        for name, value in list(self._values.items()):
            if not (is_scalar(value) and self._is_users_name(name)):
                continue
            reading = Reading(Symbol(name), as_tree(value))
            is_constant = varying.isdisjoint(names_in(reading.value))
            # The index of a seq or a sum has lost its value again.
            if is_constant and _new_value(self._session, reading, self._place) is None:
                found.append(reading)
        for reading in self._behind_helpers():
            if self._is_users_name(reading.part.name) and varying.isdisjoint(
                names_in(reading.value)
            ):
                # A formula that has changed already was a step on the way, and no parameter.
                is_current = _new_value(self._session, reading, self._place) is None
                if is_current or _is_plain(reading.value):
                    found.append(reading)
        return tuple(dict.fromkeys(found))

    def _behind_helpers(self) -> Iterator[Reading]:
        """m = 1, for an f that was read after m := 1: f := 1 - 2*m/r."""
        for name in list(self._values):
            behind = self._session.namespace.readings_behind(name)
            yield from sorted(behind, key=lambda each: each.part.name)

    def _is_users_name(self, name: str) -> bool:
        """Neither an option, nor a call, nor a name that the input itself assigned."""
        base = name.partition("[")[0]
        if name.startswith(PREFIX) or "(" in base or name in self._left_out:
            return False
        return self._session.assigned_at.get(base) is self._assigned_before.get(base)


def _new_value(session: Session, reading: Reading, place: Place) -> Value | None:
    """None if the name still stands for what it did."""
    try:
        now, then = (session.refresh(each, place) for each in reading)
    except GrshellError:
        return None
    return None if is_scalar(now) and is_scalar(then) and are_equal(now, then) else now


def warn_of_spacetime(session: Session, spacetime: Spacetime, place: Place) -> None:
    name = spacetime.name
    changed = _untold_changes(session, spacetime, name, spacetime.entered_with, place)
    if not changed:
        return
    remedy = f"grclear({name}, spacetime) and load or enter it again"
    if spacetime.embedding:
        ambient = spacetime.embedding.ambient
        remedy = f"grclear({name}, spacetime), grmetric({ambient}) and call hypersurf again"
    elif sources := _earlier_holders(session, spacetime, changed):
        remedy += f", after doing so for {', '.join(sources)} if it was made from that"
    _warn(session, f"{name} was entered", changed, remedy, place)


def _earlier_holders(session: Session, later: Spacetime, readings: Sequence[Reading]) -> list[str]:
    earlier = takewhile(lambda each: each is not later, session.spacetimes.values())
    return [each.name for each in earlier if not set(readings).isdisjoint(each.entered_with)]


def warn_of_inputs(session: Session, spacetime: Spacetime, name: ObjectName, place: Place) -> None:
    """For an object and all that it was calculated from, in any spacetime."""
    if not _has_any_values(session):
        return
    homes: dict[str, None] = {}
    for home, used in _with_precursors(session, spacetime, name):
        homes[home.name] = None
        if surface := home.record(used).origin.surface:
            homes[surface] = None
        if definition := session.library.own.get(used.family):
            subject = f"{definition.name} was defined"
            changed = _untold_changes(session, spacetime, subject, definition.entered_with, place)
            if changed:
                remedy = f"grundef({definition.name}) and define it again"
                _warn(session, subject, changed, remedy, place)
        _warn_of_components(session, home, used, place)
    for each in homes:
        if each in session.spacetimes:
            warn_of_spacetime(session, session.spacetimes[each], place)


def _has_any_values(session: Session) -> bool:
    homes, definitions = session.spacetimes.values(), session.library.own.values()
    return any(each.entered_with or each.set_with for each in homes) or any(
        each.entered_with for each in definitions
    )


def _warn_of_components(session: Session, home: Spacetime, name: ObjectName, place: Place) -> None:
    if name.rank and (name, ()) in home.set_with:
        subject = f"the rotation of the tetrad of {home.name} was entered"
        remedy = "load or build the tetrad again, and repeat nprotate"
    else:
        subject = f"{name} of {home.name} was entered"
        remedy = "set its components again"
    if changed := _untold_changes(session, home, subject, home.values_set(name), place):
        _warn(session, subject, changed, remedy, place)


def values_entered(
    session: Session, spacetime: Spacetime, names: Iterable[ObjectName]
) -> tuple[Reading, ...]:
    """All that went into these objects at input. What is made from them holds it too."""
    found: list[Reading] = []
    for name in names:
        for home, used in _with_precursors(session, spacetime, name):
            found += (*home.entered_with, *home.values_set(used))
            if definition := session.library.own.get(used.family):
                found += definition.entered_with
    return tuple(dict.fromkeys(found))


def _with_precursors(
    session: Session, spacetime: Spacetime, name: ObjectName
) -> Iterator[tuple[Spacetime, ObjectName]]:
    found = [(spacetime.name, name)]
    # The list grows while it is read.
    for where, each in found:
        if home := session.spacetimes.get(where):
            yield home, each
            precursors = [(p.spacetime, p.name) for p in home.record(each).precursors]
            if each in VIEWS and home.has_basis:
                precursors.append((where, VIEWS[each][0]))
            found += [precursor for precursor in precursors if precursor not in found]


def _untold_changes(
    session: Session, home: Spacetime, subject: str, readings: Sequence[Reading], place: Place
) -> list[Reading]:
    """The user is told once of each new value."""
    changed, warnings = [], session.told_of_values.setdefault(home.name, {})
    for reading in readings:
        now = _new_value(session, reading, place)
        told = warnings.pop((subject, reading), None)
        if now is None or _is_reused_helper(session, reading, now):
            continue
        warnings[subject, reading] = maple_text(now)
        if told != maple_text(now):
            changed.append(reading)
    return changed


def _is_reused_helper(session: Session, reading: Reading, now: Value) -> bool:
    """Such as rp := m + sqrt(m^2 - a^2), which the next metric has with another expression."""
    if _is_plain(reading.value):
        return False
    others = (each for home in session.spacetimes.values() for each in home.entered_with)
    is_constant = is_scalar(now) and _is_plain(as_tree(now))
    return not is_constant and any(
        other.part == reading.part and other != reading for other in others
    )


def _is_plain(value: Expr) -> bool:
    return bool(value.is_number or value.is_Symbol)


def _warn(
    session: Session, subject: str, changed: Sequence[Reading], remedy: str, place: Place
) -> None:
    values = ", ".join(f"{maple_text(part)} = {maple_text(value)}" for part, value in changed)
    made_with = session.namespace.made_with
    if helpers := [name for name in made_with if not made_with[name].isdisjoint(changed)]:
        remedy = f"first repeat the assignment of {', '.join(helpers[:5])}, then {remedy}"
    message = (
        f"{subject} with {values} and keeps that, whatever has been assigned since; {remedy}. "
        "A name that has no value at that time follows later assignments"
    )
    session.emit(Notice(message, place))
