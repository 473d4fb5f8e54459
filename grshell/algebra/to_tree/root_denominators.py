"""Putting roots back below the line, where clearing them made an element longer.

The normal form of 1/(r - I*a)^3 is the expanded cube of r + I*a over (r^2 + a^2)^3.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress

import sympy
from flint.utils.flint_exceptions import DomainError

from grshell.algebra.kernel.field import CLEARED, Element, Factor, Field, Sum
from grshell.algebra.kernel.polynomials import Polynomial, split
from grshell.errors import GrshellError

# In terms.
_LONGEST_NOTED = 8


def note_divisor(base: Element) -> None:
    """Learn the norm of a short sum with roots, which its expanded powers would hide."""
    is_short_sum = 1 < len(base.numerator) <= _LONGEST_NOTED
    if is_short_sum and 0 < sum(generator.is_algebraic for generator in base.generators) <= 3:
        with suppress(GrshellError):
            base.inverse()


def with_roots_below(element: Element) -> tuple[Element, list[tuple[Polynomial, int]]]:
    """An element, and the powers of sums with roots by which it is to be divided."""
    field, divisors = element.field, []
    if not any(generator.is_algebraic for generator in element.generators):
        return element, []
    for factor in sorted(element.denominator, key=lambda each: each.order):
        for divisor in _divisors(factor, field):
            times = 0
            while factor in element.denominator:
                product = element * Element(field, divisor, {})
                if product.denominator.get(factor, 0) >= element.denominator[factor]:
                    break
                element, times = product, times + 1
            if times:
                divisors.append((divisor, times))
    return element, divisors


def _divisors(factor: Factor, field: Field) -> Iterator[Polynomial]:
    """Sums with roots that are known to divide the factor, each with its conjugates."""
    cleared = (
        each for each in CLEARED.get(factor, ()) if all(g in field.index for g in each.generators)
    )
    known = [
        field.power(each)
        for each in sorted(cleared, key=lambda each: (len(each.polynomial), each.order))
    ]
    for divisor in [*known, *_gaussian(field.power(factor), field)]:
        total = Sum(field)
        total.add_fraction(divisor, {})
        if (reduced := total.result()).denominator or reduced.numerator != divisor:
            continue
        yield divisor
        for relation in field.relations:
            if relation.degree == 2 and len(parts := split(divisor, [relation.index])) == 2:
                yield parts[0,] * 2 - divisor


def _gaussian(polynomial: Polynomial, field: Field) -> Iterator[Polynomial]:
    """a + I*b for a^2 + b^2."""
    units = [field.context.gen(i) for i, g in enumerate(field.generators) if g.expr is sympy.I]
    if len(polynomial) == 2 and units:
        try:
            a, b = (field.context.term(c, exponents).sqrt() for exponents, c in polynomial.terms())
        except DomainError:
            return
        yield a + units[0] * b
