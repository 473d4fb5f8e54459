"""Whether two tensors have the same value, however each is written."""

from __future__ import annotations

from enum import Enum, auto
from functools import lru_cache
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
from grshell.geometry.spacetime import Spacetime
from grshell.geometry.symmetry import Index
from grshell.geometry.tensor import Tensor, scalars_of
from grshell.session.arguments.routines import current_constraints
from grshell.session.core.session import Session


class Likeness(Enum):
    EQUAL = auto()
    EQUAL_BY_CONSTRAINTS = auto()
    DIFFERENT = auto()


class _Pair(NamedTuple):
    """One component, as it was and as it is."""

    old: Scalar
    new: Scalar


# For two tensors, the components that differ as stored; None if the tensors are not of one kind.
_COMPARED: WeakKeyDictionary[Tensor, WeakKeyDictionary[Tensor, list[_Pair] | None]] = (
    WeakKeyDictionary()
)


def likeness(session: Session, home: Spacetime, old: Tensor, new: Tensor, place: Place) -> Likeness:
    if old is new:
        return Likeness.EQUAL
    known = _COMPARED.setdefault(old, WeakKeyDictionary())
    if new not in known:
        known[new] = _differences(old, new)
    differences = known[new]
    if differences is None:
        return Likeness.DIFFERENT
    found = Likeness.EQUAL
    try:
        for pair in differences:
            # After Q := 0, a simplified copy lacks the Q that is put into the original late.
            first, second = (session.refresh_scalar(value, place) for value in pair)
            if are_equal(first, second):
                continue
            constraints = current_constraints(session, home, place)
            rules = tuple(each for each in constraints if not each.left.is_Number)
            if not (rules and _agree(first, second, rules, home.coordinates)):
                return Likeness.DIFFERENT
            found = Likeness.EQUAL_BY_CONSTRAINTS
    except GrshellError:
        return Likeness.DIFFERENT
    return found


@lru_cache(maxsize=256)
def _agree(
    first: Scalar, second: Scalar, rules: tuple[Constraint, ...], coordinates: tuple[Symbol, ...]
) -> bool:
    constrained = with_truncation(apply_repeatedly, rules, truncations(rules, coordinates))
    return are_equal(constrained(first), constrained(second))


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
        differences += [pair for pair in pairs if not are_equal(*pair)]
    return differences


def _all_indices(tensor: Tensor) -> set[Index]:
    """Those of the components that are not zero, the dependent ones too."""
    return {other for index in tensor.entries for other, _ in tensor.symmetry.orbit(index)}


def are_equal(first: Scalar, second: Scalar) -> bool:
    forms = [each.form if isinstance(each, Calculated) else each for each in (first, second)]
    try:
        return forms[0] is forms[1] or as_element(first) == as_element(second)
    except GrshellError:
        return False
