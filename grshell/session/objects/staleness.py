"""Whether an object was calculated from values that its precursors no longer have.

Values are compared, not histories: a precursor that was simplified, rewritten by its spacetime's
constraints, or cleared and calculated again, has not changed.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import lru_cache
from weakref import WeakKeyDictionary

from sympy import Symbol

from grshell.algebra.operations.constraints import (
    Constraint,
    apply_repeatedly,
    truncations,
    with_truncation,
)
from grshell.algebra.scalars import Calculated, Scalar, as_element
from grshell.errors import GrshellError, Place
from grshell.events import Notice
from grshell.geometry.calculator import Calculator
from grshell.geometry.indices import ObjectName
from grshell.geometry.spacetime import Record, Spacetime
from grshell.geometry.tensor import Tensor, scalars_of
from grshell.session.arguments.routines import current_constraints
from grshell.session.arguments.targets import Target
from grshell.session.core.session import Session

# The components in which two tensors differ as stored; None if they are not of one kind.
_Differences = list[tuple[Scalar, Scalar]] | None
_COMPARED: WeakKeyDictionary[Tensor, WeakKeyDictionary[Tensor, _Differences]] = WeakKeyDictionary()


def changed_precursors(
    session: Session, spacetime: Spacetime, name: ObjectName, place: Place
) -> list[str]:
    """Those, direct or not, whose values have changed since, and the nearest first."""
    changed: dict[str, None] = {}
    pending = [spacetime.records.get(name, Record(0))]
    seen = {id(pending[0])}
    for record in pending:
        for position, (where, precursor, version) in enumerate(record.precursors):
            home = session.spacetimes.get(where)
            tensor, earlier = record.used[position] if record.used else (None, None)
            if home and precursor in home.store:
                earlier = home.records.get(precursor, Record(0))
                if not (
                    _is_same(session, home, tensor, home.store[precursor], place)
                    if tensor
                    else version == earlier.version
                ):
                    changed[f"{precursor}{'' if home is spacetime else f' of {where}'}"] = None
            if earlier and id(earlier) not in seen:
                seen.add(id(earlier))
                pending.append(earlier)
    return list(changed)


def warn_if_stale(session: Session, spacetime: Spacetime, name: ObjectName, place: Place) -> None:
    """Once for each statement and object."""
    if (spacetime.name, name) in session.warned_of:
        return
    if changed := changed_precursors(session, spacetime, name, place):
        session.warned_of.add((spacetime.name, name))
        message = (
            f"{name} of {spacetime.name} is stale: it was calculated from an earlier "
            f"{changed[0]}; grstore() shows what to clear and calculate again"
        )
        session.emit(Notice(message, place))


def watched(session: Session, target: Target) -> Tensor:
    """The object's current components, with a warning if it is stale."""
    warn_if_stale(session, target.spacetime, target.name, target.place)
    return target.current(session)


def _is_same(session: Session, home: Spacetime, old: Tensor, new: Tensor, place: Place) -> bool:
    if old is new:
        return True
    known = _COMPARED.setdefault(old, WeakKeyDictionary())
    if new not in known:
        known[new] = _differences(old, new)
    if (differences := known[new]) is None:
        return False
    try:
        given = current_constraints(session, home, place) if differences else []
        rules = tuple(each for each in given if not each.left.is_Number)
        # After Q := 0, a simplified copy lacks the Q that is put into the original late.
        pairs = ([session.refresh_scalar(value, place) for value in pair] for pair in differences)
        return all(_agree(first, second, rules, home.coordinates) for first, second in pairs)
    except GrshellError:
        return False


@lru_cache(maxsize=256)
def _agree(
    first: Scalar, second: Scalar, rules: tuple[Constraint, ...], coordinates: tuple[Symbol, ...]
) -> bool:
    if _are_equal(first, second):
        return True
    constrained = with_truncation(apply_repeatedly, rules, truncations(rules, coordinates))
    return bool(rules) and _are_equal(constrained(first), constrained(second))


def _differences(old: Tensor, new: Tensor) -> _Differences:
    if (old.dimension, old.is_equation) != (new.dimension, new.is_equation):
        return None
    indices = {*old.entries, *new.entries}
    if old.symmetry != new.symmetry:
        indices = {i for t in (old, new) for index in t.entries for i, _ in t.symmetry.orbit(index)}
    differences = []
    for first, second in ((old.entry(index), new.entry(index)) for index in indices):
        sides = scalars_of(first), scalars_of(second)
        if len(sides[0]) != len(sides[1]) or (isinstance(first, str) and first != second):
            return None
        differences += [pair for pair in zip(*sides, strict=True) if not _are_equal(*pair)]
    return differences


def _are_equal(first: Scalar, second: Scalar) -> bool:
    forms = [each.form if isinstance(each, Calculated) else each for each in (first, second)]
    try:
        return forms[0] is forms[1] or as_element(first) == as_element(second)
    except GrshellError:
        return False


@dataclass
class WatchfulCalculator(Calculator):
    """Warns of each stale object that it meets, and notes the values that each new one used."""

    session: Session = field(kw_only=True)
    place: Place = field(kw_only=True)
    # Nothing is altered during a calculation, so an object needs one look.
    _met: set[tuple[str, ObjectName]] = field(default_factory=set)

    def calculate(self, name: ObjectName, spacetime: Spacetime | None = None) -> None:
        home = spacetime or self.spacetime
        if name not in home.store:
            super().calculate(name, home)
            record = home.records[name]
            home.records[name] = replace(record, used=tuple(self._used(record, home)))
        elif (home.name, name) not in self._met:
            warn_if_stale(self.session, home, name, self.place)
        self._met.add((home.name, name))

    def _used(self, record: Record, home: Spacetime) -> list[tuple[Tensor, Record]]:
        found = list(self._stored(record, home))
        return found if len(found) == len(record.precursors) else []

    def _stored(self, record: Record, own: Spacetime) -> Iterator[tuple[Tensor, Record]]:
        for where, name, _ in record.precursors:
            home = own if where == own.name else self.others.get(where)
            if home and name in home.store:
                yield home.store[name], home.records.get(name, Record(0))
