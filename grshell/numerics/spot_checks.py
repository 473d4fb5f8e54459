"""Numerical checks, at seeded points, of results that the kernel cannot confirm exactly."""

from __future__ import annotations

import cmath
import random
from collections.abc import Iterable, Iterator, Mapping
from itertools import islice

import sympy
from sympy import Expr

from grshell.algebra.operations.assumptions import Assumptions
from grshell.algebra.trees.ball_functions import Ball
from grshell.algebra.trees.ordering import atom_key
from grshell.algebra.trees.unknown_functions import as_call
from grshell.numerics.balls import enclosure
from grshell.numerics.evaluator import Evaluator, as_number

Point = Mapping[Expr, Expr]

_DIGITS = 40
_TRIES = 400
_INTEGRAL_DIGITS = 9
_EVALUATIONS = 20_000


def unknowns_in(trees: Iterable[Expr]) -> list[Expr]:
    """The free names and the unknown calls, each of which may take any value."""
    found: set[Expr] = set()
    for tree in trees:
        found |= tree.free_symbols
        found.update(filter(as_call, tree.atoms(sympy.Function, sympy.Derivative)))
    return sorted(found, key=atom_key)


def sample_points(trees: Iterable[Expr], assumptions: Assumptions, count: int) -> list[Point]:
    """Points that obey the assumptions: every other one positive, the rest of mixed signs."""
    trees = list(trees)
    if not unknowns_in(trees):
        return [{}]
    unknowns = unknowns_in([*trees, *(fact.expr for fact in assumptions.facts)])
    return list(islice(_points(unknowns, assumptions), count))


def _points(unknowns: list[Expr], assumptions: Assumptions) -> Iterator[Point]:
    generator = random.Random(0)
    for attempt in range(_TRIES):
        point: dict[Expr, Expr] = {}
        for unknown in unknowns:
            size: Expr = sympy.Rational(
                generator.randrange(101, 997), generator.choice((211, 1009))
            )
            size = sympy.ceiling(size) if unknown in assumptions.integers else size
            # The first point is all positive and the second all negative.
            is_negative = attempt == 1 or (attempt % 2 == 1 and generator.random() < 0.5)
            point[unknown] = -size if is_negative else size
        values = (number_at(fact.expr, point) for fact in assumptions.facts)
        if all(value is not None and value.real > 0 for value in values):
            yield point


def number_at(expr: Expr, point: Point, digits: int = _DIGITS) -> complex | None:
    """Calculated with a fixed number of digits. None where it is singular, or is no number."""
    try:
        numbers = [as_number(number, digits) for number in point.values()]
        value = complex(Evaluator([expr], list(point)).at(numbers, digits)[0])
    except (TypeError, ValueError, ArithmeticError, AttributeError):
        return None
    return value if cmath.isfinite(value) else None


def vanishes_at(expr: Expr, point: Point) -> bool | None:
    """What rounding leaves of a zero shrinks as digits are added; a small value does not."""
    coarse, fine = number_at(expr, point), number_at(expr, point, 2 * _DIGITS)
    if coarse is None or fine is None:
        return None
    return abs(fine) <= max(1e-20 * abs(coarse), 1e-70)


def quadrature(integrand: Expr, variable: Expr, start: Expr, end: Expr) -> Ball | None:
    """A narrow ball round the integral; None if it diverges or a real integrand turns complex."""
    integral = sympy.Integral(integrand, (variable, start, end))
    is_real = not integral.has(sympy.I)
    if is_real and _is_seen_complex(integrand, variable, start, end):
        return None
    ball = enclosure(integral, _INTEGRAL_DIGITS, _EVALUATIONS, attempts=3).ball
    if not ball.is_finite() or (is_real and not ball.imag.contains(0)):
        return None
    return ball if ball.contains(0) or ball.rad() * 10**_INTEGRAL_DIGITS < abs(ball) else None


def _is_seen_complex(integrand: Expr, variable: Expr, start: Expr, end: Expr) -> bool:
    """A quick look, which saves a slow quadrature along a branch cut."""
    if start.is_infinite or end.is_infinite:
        return False
    places = (start + (end - start) * sympy.Rational(n, 101) for n in (1, 37, 100))
    values = (number_at(integrand, {variable: place}) for place in places)
    return any(value is not None and value.imag for value in values)


def lies_in(constant: Expr, ball: Ball) -> bool:
    """Whether a closed form agrees with a quadrature, however small the two are."""
    value = enclosure(constant, _INTEGRAL_DIGITS, attempts=2).ball
    return bool(value.is_finite() and (value - ball).abs_lower() <= ball.rad())
