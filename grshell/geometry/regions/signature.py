"""The signature of a metric at a point."""

from __future__ import annotations

from collections.abc import Sequence, Set
from itertools import pairwise, product

import mpmath
from flint import fmpq, fmpq_mat
from sympy import Expr, Symbol

from grshell.algebra.operations.conjugation import conjugate_name
from grshell.geometry.regions.real_variables import in_real_variables
from grshell.numerics.evaluator import Number
from grshell.numerics.feasible_points import Point, value_at


def complex_pairs(coordinates: Sequence[Symbol], complex_names: Set[str]) -> list[tuple[int, int]]:
    """The positions of each z and its zbar."""
    names = [x.name for x in coordinates]
    partners = [conjugate_name(name, complex_names) for name in names]
    pairs = ((a, names.index(other)) for a, other in enumerate(partners) if other in names)
    return [(a, b) for a, b in pairs if a < b]


def signature_at(
    matrix: Sequence[Sequence[Expr]],
    point: Point,
    coordinates: Sequence[Symbol],
    complex_names: Set[str],
) -> int | None:
    """Plus signs less minus signs; None if the matrix is not real and regular there."""
    values = [[value_at(in_real_variables(x, complex_names), point) for x in row] for row in matrix]
    if any(value is None for row in values for value in row):
        return None
    size = len(values)
    with mpmath.workdps(30):
        # dz = dx + I dy, and dzbar = dx - I dy.
        change = mpmath.eye(size)
        for a, b in complex_pairs(coordinates, complex_names):
            change[a, b], change[b, a], change[b, b] = 1j, 1, -1j
        real = change.T * mpmath.matrix(values) * change
        entries = [real[a, b] for a, b in product(range(size), repeat=2)]
        if any(abs(entry.imag) > 1e-15 * mpmath.mnorm(real, 1) for entry in entries):
            return None
    coefficients = fmpq_mat(size, size, [_exact(x.real) for x in entries]).charpoly().coeffs()
    if not coefficients[0]:
        return None
    # All the roots are real, so Descartes's rule of signs counts the positive ones exactly.
    signs = [each > 0 for each in coefficients if each]
    plus_signs = sum(first != second for first, second in pairwise(signs))
    return 2 * plus_signs - size


def _exact(number: Number) -> fmpq:
    is_negative, mantissa, exponent, _ = number._mpf_
    return fmpq(int(-mantissa if is_negative else mantissa)) * fmpq(2) ** int(exponent)
