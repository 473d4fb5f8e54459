"""Numerical checks, at seeded points, of results that the kernel cannot confirm exactly."""

from __future__ import annotations

import cmath
import random
from collections.abc import Iterable, Iterator, Mapping
from itertools import islice

import mpmath
import sympy
from sympy import Expr

from grshell.algebra.operations.assumptions import Assumptions
from grshell.algebra.trees.ordering import atom_key
from grshell.algebra.trees.unknown_functions import as_call
from grshell.numerics.evaluator import Evaluator, Number, as_number

Point = Mapping[Expr, Expr]

_DIGITS = 40
_TRIES = 400
# An infinite range is cut at these places.
_MARKS = (-41.3, -4.3, 4.3, 41.3)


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


def quadrature(integrand: Expr, variable: Expr, start: Expr, end: Expr) -> complex | None:
    """The integral to about 12 digits; None if it diverges or a real integrand turns complex."""
    is_complex = integrand.has(sympy.I)
    evaluator = Evaluator([integrand], [variable])

    def height(x: Number) -> Number:
        # Points crowd towards the ends, where the terms of (1 - cos(x))/x^2 cancel.
        [value] = evaluator.settled_at([x], 18)
        if value.imag and not is_complex:
            raise ArithmeticError
        if abs(value.real) > 1e300:
            raise OverflowError
        return value

    try:
        with mpmath.workdps(30):
            ends = [_end_of_range(each) for each in (start, end)]
            is_infinite = not all(map(mpmath.isfinite, ends))
            marks = [x for x in _MARKS if is_infinite and min(ends) < x < max(ends)]
            path = sorted([*ends, *marks], reverse=ends[0] > ends[1])
            value, error = mpmath.quad(height, path, error=True, maxdegree=5)
    except (TypeError, ValueError, ArithmeticError):
        return None
    is_good = mpmath.isfinite(value) and error < 1e-12 * (1 + min(abs(value), 1e6))
    return complex(value) if is_good else None


def _end_of_range(end: Expr) -> Number:
    return mpmath.mpf(float(end) if end.is_infinite else as_number(end, 35))
