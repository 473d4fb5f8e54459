"""Division and common divisors of polynomials."""

from __future__ import annotations

from math import gcd, lcm

from flint import fmpq
from sympy import Add, Expr

from grshell.algebra.kernel.field import Element, common_field
from grshell.algebra.operations.coefficients import polynomial_parts
from grshell.algebra.scalars import Scalar, as_element, as_tree
from grshell.algebra.to_element import to_free_element
from grshell.algebra.to_tree.fraction import Numerator, compact
from grshell.errors import DivisionByZeroError, GrshellError

_HIGHEST_DEGREE = 100_000


def _polynomials(first: Scalar, second: Scalar) -> tuple[Element, Element]:
    pair = [to_free_element(as_tree(each)) for each in (first, second)]
    if any(each.denominator for each in pair):
        raise GrshellError("the arguments must be polynomials")
    field = common_field(pair)
    return pair[0].lift(field), pair[1].lift(field)


def _common_divisor(first: Element, second: Element) -> Element:
    """With a positive leading coefficient, and the common divisor of integer coefficients."""
    if not (first and second):
        return first or second
    monic = first.numerator.gcd(second.numerator)
    numbers = [c for each in (first, second) for c in (each.numerator / monic).coeffs()]
    content = fmpq(gcd(*(int(c.p) for c in numbers)), lcm(*(int(c.q) for c in numbers)))
    return Element(first.field, monic * content, {})


def greatest_common_divisor(first: Scalar, second: Scalar) -> Expr:
    return compact(_common_divisor(*_polynomials(first, second)), Numerator.EXPANDED)


def least_common_multiple(first: Scalar, second: Scalar) -> Expr:
    a, b = _polynomials(first, second)
    product = a * b / _common_divisor(a, b) if a and b else a * b
    return compact(-product if product and product.numerator.leading_coefficient() < 0 else product)


def divided(dividend: Scalar, divisor: Scalar, x: Expr) -> tuple[Expr, Expr]:
    """The quotient and the remainder, with coefficients that may be fractions."""
    rest, by = (
        {n: as_element(part) for n, part in polynomial_parts(each, x).items()}
        for each in (dividend, divisor)
    )
    if not by:
        raise DivisionByZeroError
    if not all(0 <= n <= _HIGHEST_DEGREE for n in (*rest, *by)):
        raise GrshellError(f"the powers of the variable must be from 0 to {_HIGHEST_DEGREE:,}")
    quotient, degree = {}, max(by)
    while rest and (shift := max(rest) - degree) >= 0:
        quotient[shift] = rest[shift + degree] / by[degree]
        for n, part in by.items():
            rest[n + shift] = rest.get(n + shift, Element.constant(0)) - quotient[shift] * part
        rest = {n: part for n, part in rest.items() if part}
    first, second = (
        Add(*(compact(c) * x**n for n, c in each.items())) for each in (quotient, rest)
    )
    return first, second
