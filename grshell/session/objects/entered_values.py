"""The values that went into a spacetime or a definition when it was entered.

After m := 1, qload(schw) gives a metric with no m in it, so a later m := 2 cannot reach it. No
calculation can mend that. The next one warns.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from sympy import Expr, Symbol

from grshell.algebra.scalars import as_tree
from grshell.algebra.trees.unknown_functions import names_in
from grshell.errors import GrshellError, Place
from grshell.events import Notice
from grshell.geometry.indices import ObjectName
from grshell.geometry.origins import Reading
from grshell.geometry.spacetime import Spacetime, differential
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
        return tuple(found)

    def _is_users_name(self, name: str) -> bool:
        """Neither an option, nor a call, nor a name that the input itself assigned."""
        base = name.partition("[")[0]
        if name.startswith(PREFIX) or "(" in base:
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
    if changed:
        remedy = f"grclear({name}, spacetime) and load or enter it again"
        _warn(session, f"{name} was entered", changed, remedy, place)


def warn_of_definitions(
    session: Session, spacetime: Spacetime, name: ObjectName, place: Place
) -> None:
    """For an object and all that it was calculated from."""
    own = {family: each for family, each in session.library.own.items() if each.entered_with}
    if not own:
        return
    for used in _with_precursors(session, spacetime, name):
        if definition := own.get(used.family):
            subject = f"{definition.name} was defined"
            changed = _untold_changes(session, spacetime, subject, definition.entered_with, place)
            if changed:
                remedy = f"grundef({definition.name}) and define it again"
                _warn(session, subject, changed, remedy, place)


def _with_precursors(session: Session, spacetime: Spacetime, name: ObjectName) -> list[ObjectName]:
    found = [(spacetime.name, name)]
    # The list grows while it is read.
    for where, each in found:
        if home := session.spacetimes.get(where):
            precursors = [(p.spacetime, p.name) for p in home.record(each).precursors]
            found += [precursor for precursor in precursors if precursor not in found]
    return [each for _, each in found]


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
    message = (
        f"{subject} with {values} and keeps that, whatever has been assigned since; {remedy}. "
        "A name that has no value at that time follows later assignments"
    )
    session.emit(Notice(message, place))
