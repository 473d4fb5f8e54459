"""Numerical checks, at seeded points, of results that the kernel cannot confirm exactly."""

from __future__ import annotations

import random
from collections.abc import Iterable, Iterator, Mapping
from itertools import islice

import mpmath
import sympy
from sympy import Expr

from grshell.algebra.operations.assumptions import Assumptions
from grshell.algebra.trees.ordering import atom_key
from grshell.algebra.trees.unknown_functions import as_call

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
            is_negative = attempt == 1 or (attempt % 2 and generator.random() < 0.5)
            point[unknown] = -size if is_negative else size
        values = (number_at(fact.expr, point) for fact in assumptions.facts)
        if all(value is not None and value.real > 0 for value in values):
            yield point


def number_at(expr: Expr, point: Point, digits: int = _DIGITS) -> complex | None:
    """Calculated with a fixed number of digits. None where it is singular, or is no number."""
    try:
        floats = {unknown: value.evalf(digits) for unknown, value in point.items()}
        value = complex(expr.xreplace(floats).evalf(digits, maxn=digits))
    except (TypeError, ValueError, ArithmeticError, AttributeError):
        return None
    return value if mpmath.isfinite(value) else None


def vanishes_at(expr: Expr, point: Point) -> bool | None:
    """What rounding leaves of a zero shrinks as digits are added; a small value does not."""
    coarse, fine = number_at(expr, point), number_at(expr, point, 2 * _DIGITS)
    if coarse is None or fine is None:
        return None
    return abs(fine) <= max(1e-20 * abs(coarse), 1e-70)


def quadrature(integrand: Expr, variable: Expr, start: Expr, end: Expr) -> complex | None:
    """The integral to about 12 digits; None if it diverges or a real integrand turns complex."""
    is_complex = integrand.has(sympy.I)

    def height(x: mpmath.mpf) -> mpmath.mpc:
        value = integrand.evalf(18, subs={variable: sympy.Float(x, 35)})
        real, imaginary = value.as_real_imag()
        if not (real.is_Number and imaginary.is_Number) or (imaginary and not is_complex):
            raise ArithmeticError
        if abs(real) > 1e300:
            raise OverflowError
        return mpmath.mpc(real, imaginary)

    try:
        with mpmath.workdps(30):
            ends = [_as_mpf(each) for each in (start, end)]
            marks = [
                x
                for x in _MARKS
                if min(ends) < x < max(ends) and not all(map(mpmath.isfinite, ends))
            ]
            path = sorted([*ends, *marks], reverse=ends[0] > ends[1])
            value, error = mpmath.quad(height, path, error=True, maxdegree=5)
    except (TypeError, ValueError, ArithmeticError):
        return None
    is_good = mpmath.isfinite(value) and error < 1e-12 * (1 + min(abs(value), 1e6))
    return complex(value) if is_good else None


def _as_mpf(number: Expr) -> mpmath.mpf:
    return mpmath.mpf(float(number) if number.is_infinite else number.evalf(35))
