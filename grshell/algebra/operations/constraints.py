"""Applying a spacetime's constraints to a value."""

from __future__ import annotations

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass

from sympy import Expr, Symbol

from grshell.algebra.operations.basic import as_series, substitute
from grshell.algebra.operations.normal_forms import expand
from grshell.algebra.scalars import (
    Calculated,
    Scalar,
    as_element,
    as_tree,
    calculated,
    scalar_names,
)
from grshell.algebra.series import Truncation
from grshell.algebra.trees.unknown_functions import as_call

# GRTensor's limit, which ends a constraint that refers to itself.
MAX_ROUNDS = 5


@dataclass(frozen=True)
class Constraint:
    left: Expr
    right: Expr

    @property
    def vanishing_power(self) -> tuple[Symbol, int] | None:
        """(x, n) for a constraint x^n = 0."""
        left = self.left
        if self.right == 0 and left.is_Pow and left.base.is_Symbol and left.exp.is_Integer:
            return (left.base, int(left.exp)) if left.exp > 1 else None
        return None


def truncations(
    constraints: Sequence[Constraint], coordinates: Collection[Symbol]
) -> list[Truncation]:
    """For each parameter with constraints x^n = 0, the orders below the least n."""
    orders: dict[Symbol, int] = {}
    for parameter, exponent in filter(None, (c.vanishing_power for c in constraints)):
        if parameter not in coordinates:
            orders[parameter] = min(exponent - 1, orders.get(parameter, exponent))
    return [Truncation(parameter, order) for parameter, order in orders.items()]


def apply_once(value: Scalar, constraints: Sequence[Constraint]) -> Scalar:
    """All the constraints at once, syntactically."""
    # The first constraint on a left side is the one that counts.
    return substitute(value, {c.left: c.right for c in reversed(constraints)})


def apply_repeatedly(value: Scalar, constraints: Sequence[Constraint]) -> Scalar:
    """One constraint after another, then expand, until nothing changes; then the normal form."""
    for _ in range(MAX_ROUNDS):
        before = value
        for constraint in constraints:
            value = _apply(value, constraint)
        if value is before or as_element(value) == as_element(before):
            break
    if isinstance(value, Calculated):
        return value.shaped(None) if value.shape else value
    return calculated(as_element(value))


def _apply(value: Scalar, constraint: Constraint) -> Scalar:
    left, replacement = constraint.left, {constraint.left: constraint.right}
    if not scalar_names(left) <= scalar_names(value):
        return value
    if left.is_Symbol or as_call(left):
        return substitute(value, replacement)
    # A power or a sum may show only in the form as it stands, or only when multiplied out.
    return substitute(as_tree(expand(substitute(value, replacement))), replacement)


def truncated(value: Scalar, truncation: Truncation) -> Scalar:
    if truncation.parameter.name not in scalar_names(value):
        return value
    return calculated(as_series(value, truncation))


def with_truncation(
    apply: Callable[[Scalar, Sequence[Constraint]], Scalar],
    constraints: Sequence[Constraint],
    limits: Sequence[Truncation],
) -> Callable[[Scalar], Scalar]:
    """`apply`, with the constraints x^n = 0 of these parameters met by Taylor expansion."""
    parameters = {limit.parameter for limit in limits}
    others = [c for c in constraints if (c.vanishing_power or (None,))[0] not in parameters]

    def routine(value: Scalar) -> Scalar:
        value = apply(value, others)
        for limit in reversed(limits):
            value = truncated(value, limit)
        return value

    return routine
