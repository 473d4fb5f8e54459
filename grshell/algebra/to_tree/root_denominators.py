"""Putting roots back below the line, where clearing them made an element longer.

The normal form of 1/(r - I*a)^3 is the expanded cube of r + I*a over (r^2 + a^2)^3.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

import sympy
from flint.utils.flint_exceptions import DomainError

from grshell.algebra.kernel.field import NO_DIVISORS, Divisor, Element, Factor, Field, Sum
from grshell.algebra.kernel.polynomials import Polynomial, split
from grshell.algebra.to_tree.products import Power
from grshell.errors import GrshellError

# In terms.
_LONGEST_NOTED = 8


class RootsBelow(NamedTuple):
    """The element `rest`, divided by powers of sums with roots."""

    rest: Element
    powers: list[Power]
    divisors: frozenset[Divisor]


def divisors_hidden_by_power(base: Element) -> frozenset[Divisor]:
    """Those that dividing by a short sum with roots gives. Its expanded powers would hide them."""
    is_short_sum = 1 < len(base.numerator) <= _LONGEST_NOTED
    if is_short_sum and 0 < sum(generator.is_algebraic for generator in base.generators) <= 3:
        with suppress(GrshellError):
            return base.inverse().divisors
    return NO_DIVISORS


def divisors_shown(element: Element) -> frozenset[Divisor]:
    """The divisors that the element's written form has below the line."""
    return with_roots_below(element).divisors if element.divisors else NO_DIVISORS


def with_roots_below(element: Element) -> RootsBelow:
    """Try each sum that may divide a factor below the line, and keep those that shorten."""
    field, rest = element.field, element
    powers: list[Power] = []
    shown = set()
    if not any(generator.is_algebraic for generator in element.generators):
        return RootsBelow(element, powers, NO_DIVISORS)
    for factor in sorted(element.denominator, key=lambda each: each.order):
        for candidate in _candidates(factor, element):
            product, times = _multiplied_while_it_cancels(rest, candidate, factor)
            if times and _length(product) <= _length(rest):
                rest = product
                powers.append(Power(candidate, times))
                shown.add(Divisor(Factor.of(candidate, field), factor))
    return RootsBelow(rest, powers, frozenset(shown))


def _multiplied_while_it_cancels(
    element: Element, candidate: Polynomial, factor: Factor
) -> tuple[Element, int]:
    """The element times candidate^n, and the largest n for which each step cancels the factor."""
    times = 0
    while factor in element.denominator:
        product = element * Element(element.field, candidate, {})
        if product.denominator.get(factor, 0) >= element.denominator[factor]:
            break
        element, times = product, times + 1
    return element, times


def _length(element: Element) -> int:
    return len(element.numerator) + sum(len(factor.polynomial) for factor in element.denominator)


def _candidates(factor: Factor, element: Element) -> Iterator[Polynomial]:
    """Sums with roots that are known to divide the factor, each with its conjugates."""
    field = element.field
    sums = [each.with_roots for each in element.divisors if each.cleared is factor]
    sums = [each for each in sums if all(g in field.index for g in each.generators)]
    sums.sort(key=lambda each: (len(each.polynomial), each.order))
    for candidate in [
        *_roots_of(factor, element),
        *map(field.power, sums),
        *_gaussian(field.power(factor), field),
    ]:
        total = Sum(field)
        total.add_fraction(candidate, {})
        reduced = total.result()
        # A sum from another field may not be in this one's normal form.
        if reduced.denominator or reduced.numerator != candidate:
            continue
        yield candidate
        for relation in field.relations:
            if relation.degree == 2 and len(parts := split(candidate, [relation.index])) == 2:
                yield parts[0,] * 2 - candidate


def _roots_of(factor: Factor, element: Element) -> Iterator[Polynomial]:
    """The element's roots whose radicand has the factor."""
    field = element.field
    for relation in field.relations:
        root = field.generators[relation.index]
        if root.is_positive and root.expr.is_Pow and root in element.generators:
            _, remainder = divmod(relation.value.numerator, field.power(factor))
            if not remainder:
                yield field.context.gen(relation.index)


def _gaussian(polynomial: Polynomial, field: Field) -> Iterator[Polynomial]:
    """a + I*b for a^2 + b^2."""
    units = [field.context.gen(i) for i, g in enumerate(field.generators) if g.expr is sympy.I]
    if len(polynomial) == 2 and units:
        try:
            a, b = (field.context.term(c, exponents).sqrt() for exponents, c in polynomial.terms())
        except DomainError:
            return
        yield a + units[0] * b
