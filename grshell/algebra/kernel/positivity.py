"""Proofs that a polynomial is positive wherever some others are.

A fact that is linear in a variable lets that variable be traded for a positive one: r > 2 m gives
r = 2 m + p, and -1 <= c <= 1 gives c = (p - 1)/(p + 1). After some such trades the sign may be
plain from the coefficients. A proof is exact, but not every truth is found.

>>> from grshell.algebra.kernel.polynomials import context_of
>>> r, m = context_of(2).gens()
>>> facts = [Inequality(r - 2 * m, is_strict=True), Inequality(m, is_strict=True)]
>>> proved_sign(m**2 - r**2, facts, strict=True), proved_sign(r - 3 * m, facts, strict=True)
(-1, 0)
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from itertools import product
from typing import Any, NamedTuple

from flint import fmpq_poly

from grshell.algebra.kernel.polynomials import Polynomial, split, used_indices

_MOST_TRADES = 400
# In terms. A longer polynomial is not worth the search.
_LONGEST = 400

# The variables that are known not to be negative, each with whether it is also not zero.
Positives = Mapping[int, bool]


class Inequality(NamedTuple):
    """polynomial > 0, or polynomial >= 0."""

    polynomial: Polynomial
    is_strict: bool


class _Bound(NamedTuple):
    """The variable is above, or below, numerator/denominator. The denominator is positive."""

    numerator: Polynomial
    denominator: Polynomial
    is_strict: bool


def proved_sign(polynomial: Polynomial, facts: Sequence[Inequality], strict: bool) -> int:
    """1 or -1, or 0 if no proof is found. Unless `strict`, the polynomial may also vanish."""
    return _Search(strict).sign(polynomial, facts, {})


class _Search:
    def __init__(self, strict: bool) -> None:
        self._strict = strict
        self._trades_left = _MOST_TRADES

    def sign(self, value: Polynomial, facts: Sequence[Inequality], positives: Positives) -> int:
        if len(value) > _LONGEST:
            return 0
        if sign := _plain_sign(value, positives, self._strict):
            return sign
        for index in used_indices(value):
            if index not in positives:
                for lower, upper in _bounds_on(index, facts, positives):
                    if sign := self._after_trade(value, facts, positives, index, lower, upper):
                        return sign
        return 0

    def _after_trade(
        self,
        value: Polynomial,
        facts: Sequence[Inequality],
        positives: Positives,
        index: int,
        lower: _Bound | None,
        upper: _Bound | None,
    ) -> int:
        """The new variable p takes the place of the old. It is 0 at the first of the bounds."""
        self._trades_left -= 1
        first = lower or upper
        if self._trades_left < 0 or first is None:
            return 0
        p = value.context().gen(index)
        if lower and upper:
            above = lower.numerator + p * upper.numerator
            below = lower.denominator + p * upper.denominator
        else:
            above, below = first.numerator + (p if lower else -p), first.denominator
        known = {**positives, index: first.is_strict}
        sign = self._sign_at(value, facts, known, index, above, below)
        if sign and self._strict and lower and upper and not upper.is_strict:
            # No finite p reaches the upper end.
            at_end = self._sign_at(value, facts, known, index, upper.numerator, upper.denominator)
            return sign if at_end == sign else 0
        return sign

    def _sign_at(
        self,
        value: Polynomial,
        facts: Sequence[Inequality],
        positives: Positives,
        index: int,
        above: Polynomial,
        below: Polynomial,
    ) -> int:
        facts = [Inequality(_put(each, index, above, below), strict) for each, strict in facts]
        return self.sign(_put(value, index, above, below), facts, positives)


def _put(polynomial: Polynomial, index: int, above: Polynomial, below: Polynomial) -> Polynomial:
    """With above/below for a variable, times a power of `below`."""
    degree = int(polynomial.degrees()[index])
    if degree < 1:
        return polynomial
    total = polynomial.context().constant(0)
    for (power,), coefficient in split(polynomial, [index]).items():
        total = total + coefficient * above**power * below ** (degree - power)
    return total


def _bounds_on(
    index: int, facts: Sequence[Inequality], positives: Positives
) -> Iterator[tuple[_Bound | None, _Bound | None]]:
    """Each pair of a lower and an upper bound, and then each bound alone."""
    lower: list[_Bound | None] = []
    upper: list[_Bound | None] = []
    # A variable that has not been traded may still be known to be positive.
    lone = [each for each, is_strict in facts if is_strict and len(each) == 1]
    known = {used_indices(x)[0]: True for x in lone if x.total_degree() == 1 and x.coeffs()[0] > 0}
    for polynomial, is_strict in facts:
        if polynomial.degrees()[index] == 1:
            slope, rest = polynomial.derivative(index), polynomial.subs({index: 0})
            direction = _sign_from_coefficients(slope, {**positives, **known}, strict=True)
            if direction:
                bound = _Bound(-rest * direction, slope * direction, is_strict)
                (lower if direction > 0 else upper).append(bound)
    for pair in product([*lower, None], [*upper, None]):
        if any(pair):
            yield pair


def _plain_sign(polynomial: Polynomial, positives: Positives, strict: bool) -> int:
    """The sign that shows with no facts but the signs of the variables."""
    if not polynomial:
        return 0
    if sign := _sign_from_coefficients(polynomial, positives, strict):
        return sign
    number, factors = polynomial.factor()
    sign = 1 if number > 0 else -1
    for factor, multiplicity in factors:
        if multiplicity % 2 or strict:
            own = _sign_of_irreducible(factor, positives, strict)
            if not own:
                return 0
            sign *= own ** int(multiplicity % 2)
    return sign


def _sign_from_coefficients(polynomial: Polynomial, positives: Positives, strict: bool) -> int:
    """For a sum of terms that all have one sign."""
    signs = {1 if coefficient > 0 else -1 for coefficient in polynomial.coeffs()}
    if len(signs) != 1:
        return 0
    has_nonzero_term = False
    for exponents in polynomial.monoms():
        if any(n % 2 and index not in positives for index, n in enumerate(exponents)):
            return 0
        has_nonzero_term |= all(positives.get(index) for index, n in enumerate(exponents) if n)
    return signs.pop() if has_nonzero_term or not strict else 0


def _sign_of_irreducible(polynomial: Polynomial, positives: Positives, strict: bool) -> int:
    if sign := _sign_from_coefficients(polynomial, positives, strict):
        return sign
    indices, degrees = used_indices(polynomial), polynomial.degrees()
    if len(indices) == 1 and degrees[indices[0]] > 1:
        return _sign_if_no_root(polynomial, indices[0], indices[0] in positives)
    for index in indices:
        if degrees[index] == 2:
            # a x^2 + b x + c has the sign of a where 4 a c - b^2 is positive.
            parts, zero = split(polynomial, [index]), polynomial.context().constant(0)
            c, b, a = (parts.get((n,), zero) for n in range(3))
            sign = _sign_from_coefficients(a, positives, strict)
            if sign and _plain_sign(4 * a * c - b * b, positives, strict) == 1:
                return sign
    return 0


def _sign_if_no_root(polynomial: Polynomial, index: int, is_positive: bool) -> int:
    """FLINT isolates the roots, and gives a real one an imaginary part of exactly zero."""
    by_degree = {int(exponents[index]): number for exponents, number in polynomial.terms()}
    univariate = fmpq_poly([by_degree.get(n, 0) for n in range(max(by_degree) + 1)])
    roots: Any = univariate.complex_roots()  # The stubs lack the multiplicities.
    for root, _ in roots:
        if root.imag == 0 and not (is_positive and root.real < 0):
            return 0
    return 1 if by_degree[max(by_degree)] > 0 else -1
