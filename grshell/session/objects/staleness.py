"""Whether an object was calculated from values that its precursors no longer have.

Values are compared, not histories: a precursor that was simplified, rewritten by its spacetime's
constraints, or cleared and calculated again, has not changed.
"""

from __future__ import annotations

from collections import deque
from functools import lru_cache
from itertools import zip_longest
from typing import NamedTuple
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
from grshell.geometry.indices import ObjectName
from grshell.geometry.spacetime import Record, Spacetime
from grshell.geometry.symmetry import Index
from grshell.geometry.tensor import Tensor, scalars_of
from grshell.session.arguments.routines import current_constraints
from grshell.session.arguments.targets import Target
from grshell.session.core.session import Session


class _Pair(NamedTuple):
    """One component, as it was and as it is."""

    old: Scalar
    new: Scalar


# For two tensors, the components that differ as stored; None if the tensors are not of one kind.
_COMPARED: WeakKeyDictionary[Tensor, WeakKeyDictionary[Tensor, list[_Pair] | None]] = (
    WeakKeyDictionary()
)


def changed_precursors(
    session: Session, spacetime: Spacetime, name: ObjectName, place: Place
) -> list[str]:
    """The precursors, direct or not, whose values have changed since. The nearest come first."""
    changed: list[str] = []
    pending = deque([spacetime.records.get(name, Record(0))])
    # By identity. Each is kept, so that no other record can take its number.
    seen: dict[int, Record] = {}
    while pending:
        record = pending.popleft()
        if id(record) in seen:
            continue
        seen[id(record)] = record
        for precursor, used in zip_longest(record.precursors, record.used):
            home = session.spacetimes.get(precursor.spacetime)
            if home is None or precursor.name not in home.store:
                # It was cleared, but what it came from may still have changed.
                if used:
                    pending.append(used.record)
                continue
            present = home.records.get(precursor.name, Record(0))
            pending.append(present)
            if used:
                is_same = _is_same(session, home, used.tensor, home.store[precursor.name], place)
            else:
                is_same = precursor.version == present.version
            text = str(precursor.name) if home is spacetime else f"{precursor.name} of {home.name}"
            if not is_same and text not in changed:
                changed.append(text)
    return changed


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
    differences = known[new]
    if differences is None:
        return False
    if not differences:
        return True
    try:
        constraints = current_constraints(session, home, place)
        rules = tuple(each for each in constraints if not each.left.is_Number)
        for pair in differences:
            # After Q := 0, a simplified copy lacks the Q that is put into the original late.
            first, second = (session.refresh_scalar(value, place) for value in pair)
            if not _agree(first, second, rules, home.coordinates):
                return False
    except GrshellError:
        return False
    return True


@lru_cache(maxsize=256)
def _agree(
    first: Scalar, second: Scalar, rules: tuple[Constraint, ...], coordinates: tuple[Symbol, ...]
) -> bool:
    if _are_equal(first, second):
        return True
    constrained = with_truncation(apply_repeatedly, rules, truncations(rules, coordinates))
    return bool(rules) and _are_equal(constrained(first), constrained(second))


def _differences(old: Tensor, new: Tensor) -> list[_Pair] | None:
    if (old.dimension, old.is_equation) != (new.dimension, new.is_equation):
        return None
    indices = {*old.entries, *new.entries}
    if old.symmetry != new.symmetry:
        indices = _all_indices(old) | _all_indices(new)
    differences = []
    for index in indices:
        before, after = old.entry(index), new.entry(index)
        if isinstance(before, str) or isinstance(after, str):
            if before != after:
                return None
        elif len(scalars_of(before)) != len(scalars_of(after)):
            return None
        pairs = map(_Pair, scalars_of(before), scalars_of(after))
        differences += [pair for pair in pairs if not _are_equal(*pair)]
    return differences


def _all_indices(tensor: Tensor) -> set[Index]:
    """Those of the components that are not zero, the dependent ones too."""
    return {other for index in tensor.entries for other, _ in tensor.symmetry.orbit(index)}


def _are_equal(first: Scalar, second: Scalar) -> bool:
    forms = [each.form if isinstance(each, Calculated) else each for each in (first, second)]
    try:
        return forms[0] is forms[1] or as_element(first) == as_element(second)
    except GrshellError:
        return False
