"""From which side a point is approached: the one that `assume` names, or where the roots are real.

Near v = 1, 1/sqrt(1-v^2) is meant for v < 1. A series from the right would be in I*sqrt(v-1), and
would have the wrong sign on the left.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

import sympy
from sympy import Expr, Symbol

from grshell.algebra.caveats import caveat, plain_text
from grshell.algebra.operations.assumptions import Assumptions, Fact
from grshell.algebra.scalars import Scalar, as_element, as_tree, is_unshaped
from grshell.algebra.to_tree.fraction import compact
from grshell.numerics.spot_checks import Point, number_at, sample_points
from grshell.solvers.series_expansions import Neighbourhood, laurent

_POINTS = 8
_STEP = sympy.Rational(1, 10**12)
_DIGITS = 200
# The sign of an assumed inequality is sought in the terms below this order.
_ORDER = 4
# What is positive where a function of z is real.
_DOMAINS: dict[type, Callable[[Expr], Expr]] = {
    sympy.log: lambda z: z,
    sympy.asin: lambda z: 1 - z**2,
    sympy.acos: lambda z: 1 - z**2,
    sympy.atanh: lambda z: 1 - z**2,
    sympy.acosh: lambda z: z - 1,
    sympy.acoth: lambda z: z**2 - 1,
    sympy.asec: lambda z: z**2 - 1,
    sympy.acsc: lambda z: z**2 - 1,
    sympy.asech: lambda z: 1 / z - 1,
}


class Approach(NamedTuple):
    near: Neighbourhood
    # False where the other side would do as well, so that the user must be told of this one.
    is_forced: bool


def approach(value: Scalar, x: Symbol, about: Expr, known: Assumptions, side: int = 0) -> Approach:
    """`side` is 1 or -1 if the user has named one, and else 0."""
    sides = (side,) if side or about.is_infinite else (1, -1)
    candidates = [Neighbourhood.of(value, x, about, known, each) for each in sides]
    allowed = [near for near in map(_within_assumptions, candidates) if near]
    if not allowed:
        # The value need show no root: by now, abs(x) may have become x.
        caveat(
            f"what is assumed of {x} does not hold on the way to {plain_text(about)}, "
            "so roots, logarithms and abs may have the wrong sign there"
        )
    candidates = allowed or candidates
    if len(candidates) == 1:
        return Approach(candidates[0], is_forced=True)
    right, left = candidates
    shared = tuple(fact for fact in right.assumptions.facts if fact in left.assumptions.facts)
    others = Assumptions(shared, known.integers).without(frozenset([x]))
    positives = _radicands(value, x) + [fact.expr for fact in known.facts if fact.expr.has(x)]
    points = sample_points([*positives, about], others, _POINTS) if positives else []
    # The first point that there is has positive names, if the assumptions allow that.
    votes = [_positive_side(positives, right, left, point) for point in points]
    chosen = next(filter(None, votes), 1)
    return Approach(right if chosen == 1 else left, is_forced=set(votes) == {chosen})


def _within_assumptions(near: Neighbourhood) -> Neighbourhood | None:
    """With what follows for the other names: 0 < a gives 0 < m near a = m. None if it cannot be."""
    known = near.assumptions.without(frozenset([near.x]))
    bare = near.assuming(Assumptions.positive([near.u]))
    for fact in near.assumptions.facts:
        if not fact.expr.has(near.x):
            continue
        terms = laurent(as_element(bare.local(fact.expr)), near.u, _ORDER)
        if not terms:
            continue
        leading = compact(terms[min(terms)])
        sign = known.sign(leading)
        if sign == -1:
            return None
        if sign is None:
            known |= Assumptions((Fact(leading),))
    return near.assuming(known)


def _parts(value: Scalar, x: Symbol) -> set[Expr]:
    """The powers and functions that vary with x."""
    trees = [g.expr for g in value.element.generators] if is_unshaped(value) else [as_tree(value)]
    return {part for tree in trees for part in tree.atoms(sympy.Pow, sympy.Function) if part.has(x)}


def _radicands(value: Scalar, x: Symbol) -> list[Expr]:
    """What must be positive for the value to be real."""
    found = []
    for part in _parts(value, x):
        if part.is_Pow and not part.exp.is_Integer:
            found.append(part.base)
        elif type(part) in _DOMAINS:
            found.append(_DOMAINS[type(part)](part.args[0]))
    return found


def _positive_side(
    positives: list[Expr], right: Neighbourhood, left: Neighbourhood, point: Point
) -> int:
    """The side on which all those that change sign are positive; 0 if there is no one such side."""

    def is_positive(expr: Expr, near: Neighbourhood) -> bool:
        number = number_at(expr, near.point(point, _STEP), _DIGITS)
        return number is not None and number.real > 0 and not number.imag

    changes = {is_positive(each, right) - is_positive(each, left) for each in positives} - {0}
    return changes.pop() if len(changes) == 1 else 0
