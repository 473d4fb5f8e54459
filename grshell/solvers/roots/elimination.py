"""A polynomial system as triangular systems, by pseudo-division and factoring.

Each step splits the solutions into cases and loses none: a product vanishes where one factor does,
and a leading coefficient either vanishes or may be divided by. So a family of solutions and an
isolated solution end in different cases. This is Seidenberg's elimination, as in D. Wang,
Elimination Methods (Springer, 2001), chapter 2.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from sympy import Symbol

from grshell.algebra.kernel.field import Element
from grshell.algebra.to_element import opaque
from grshell.solvers.roots.polynomials import (
    UnsolvedError,
    coefficients,
    degree,
    factors,
    numerator,
    occurring,
)

_MOST_CASES = 4000
# Of a product of two polynomials: their terms times their terms, times the words of a coefficient.
_MOST_WORK = 30_000_000
_TOO_LARGE = "the system is too large to solve by elimination; put in values, or solve it in parts"


class Step(NamedTuple):
    """A polynomial that fixes `unknown`, once those of the earlier steps are known."""

    unknown: Symbol
    polynomial: Element


class Triangle(NamedTuple):
    """Its solutions are those of the steps at which nothing in `nonzero` vanishes."""

    steps: list[Step]
    nonzero: list[Element]


class Elimination:
    def __init__(self, unknowns: Sequence[Symbol], first: Sequence[Symbol] = ()) -> None:
        """The unknowns in `first` are eliminated before the others, so none of them stays free."""
        self._unknowns, self._first = unknowns, first
        self._cases = 0
        # The equations free of unknowns that ended a case. They may hold for special parameters.
        self.obstacles: list[Element] = []

    def triangles(self, equations: Sequence[Element]) -> Iterator[Triangle]:
        return self._factored([], list(equations), [], None)

    def _factored(
        self, done: list[Element], new: list[Element], nonzero: list[Element], x: Symbol | None
    ) -> Iterator[Triangle]:
        """A case for each factor of each new equation, in which the earlier factors are nonzero.

        `x` is the unknown that is being eliminated.
        """
        self._cases += 1
        if self._cases > _MOST_CASES:
            raise UnsolvedError(_TOO_LARGE)
        new = sorted(filter(None, new), key=lambda each: len(each.numerator))
        if not new:
            if not any(each in nonzero for each in done):
                yield from self._eliminated(done, nonzero, x)
            return
        first, *others = new
        if not occurring(first, self._unknowns):
            self.obstacles.append(first)
            return
        choices = factors(first, self._unknowns)
        if any(factor in done for factor in choices):
            yield from self._factored(done, others, nonzero, x)
            return
        for factor in choices:
            if factor not in nonzero and not self._contradicts(factor, done):
                yield from self._factored([*done, factor], others, nonzero, x)
                nonzero = [*nonzero, factor]

    def _contradicts(self, factor: Element, equations: list[Element]) -> bool:
        """Two irreducible polynomials over the rationals, in one unknown, share no root."""
        alone = factor.generators
        return len(alone) == 1 and any(each.generators == alone for each in equations)

    def _eliminated(
        self, equations: list[Element], nonzero: list[Element], x: Symbol | None
    ) -> Iterator[Triangle]:
        if not equations:
            yield Triangle([], nonzero)
            return
        if x is None or not any(degree(each, x) for each in equations):
            x = self._easiest(equations)
        free = [each for each in equations if not degree(each, x)]
        with_x = [each for each in equations if degree(each, x)]
        pivot, *others = sorted(with_x, key=lambda each: (degree(each, x), len(each.numerator)))
        leading = coefficients(pivot, x)[degree(pivot, x)]
        divisors = [each for each in factors(leading, self._unknowns) if each not in nonzero]
        if others:
            remainders = [self._reduced(_remainder(each, pivot, x), free) for each in others]
            yield from self._factored([*free, pivot], remainders, [*nonzero, *divisors], x)
        else:
            for lower in self._factored(free, [], [*nonzero, *divisors], None):
                yield Triangle([*lower.steps, Step(x, pivot)], lower.nonzero)
        if divisors:
            tail = pivot - leading * Element.of(opaque(x)) ** degree(pivot, x)
            yield from self._factored([*free, *others], [leading, tail], nonzero, x)

    def _reduced(self, element: Element, equations: list[Element]) -> Element:
        """Lowered by the equations in one unknown, which keeps the degrees from growing."""
        for equation in equations:
            x, *more = occurring(equation, self._unknowns)
            if not more:
                element = _remainder(element, equation, x)
        return element

    def _easiest(self, equations: list[Element]) -> Symbol:
        """An unknown of low degree. One that has an equation to itself comes last."""

        def cost(x: Symbol) -> tuple[bool, bool, int, int]:
            with_x = [each for each in equations if degree(each, x)]
            is_alone = any(len(occurring(each, self._unknowns)) == 1 for each in with_x)
            degrees = [degree(each, x) for each in with_x]
            lowest = min(degrees) if len(degrees) > 1 else 0
            return x not in self._first, is_alone, lowest, sum(degrees)

        return min((x for x in self._unknowns if any(degree(e, x) for e in equations)), key=cost)


def _remainder(dividend: Element, divisor: Element, x: Symbol) -> Element:
    """Of the dividend times a power of the divisor's leading coefficient."""
    lowest = degree(divisor, x)
    leading = coefficients(divisor, x)[lowest]
    while (highest := degree(dividend, x)) >= lowest:
        words = 1 + max(c.height_bits() for c in dividend.numerator.coeffs()) // 64
        if len(dividend.numerator) * len(divisor.numerator) * words > _MOST_WORK:
            raise UnsolvedError(_TOO_LARGE)
        top = coefficients(dividend, x)[highest] * Element.of(opaque(x)) ** (highest - lowest)
        dividend = numerator(dividend * leading - divisor * top)
    return dividend
