"""From an element to the tree that a reader wants: one factored fraction.

>>> from grshell.algebra.to_element import to_element
>>> m, r, theta = sympy.symbols("m r theta")
>>> compact(to_element((1 - 2 * m / r) * (1 - sympy.cos(theta) ** 2)))
(-2*m + r)*sin(theta)**2/r

It takes four steps.
1. Factor the element, with sums of roots back below the line (`root_denominators`).
2. Bring back sin^2 and the powers of roots, where they are shorter (`shortening`).
3. Turn a factor round where that reads better (`minus_signs`).
4. Write each factor, collected in its unknown functions.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import sympy
from flint import fmpq
from sympy import Expr

from grshell.algebra.kernel.field import Element, Factor, Field, Generator
from grshell.algebra.kernel.polynomials import Polynomial, used_indices
from grshell.algebra.to_tree.minus_signs import reads_better_negated
from grshell.algebra.to_tree.products import Product
from grshell.algebra.to_tree.root_denominators import with_roots_below
from grshell.algebra.to_tree.shortening import shortened
from grshell.algebra.to_tree.styles import Numerator
from grshell.algebra.to_tree.trig_squares import Trig
from grshell.algebra.trees.known_functions import finite
from grshell.algebra.trees.large_sums import (
    index_and_exponent,
    number_tree,
    polynomial_of,
    sum_of_products,
    written_terms,
)
from grshell.algebra.trees.unknown_functions import as_call

__all__ = ["Numerator", "compact", "expanded_terms", "rational_tree", "signed_argument"]

# A term as FLINT writes it, which is far quicker to handle than its exponents: a number and
# powers of generators, such as ("-1/2", ("x0", "x3^2")). Plain tuples, as there may be millions.
Powers = tuple[str, ...]
WrittenTerm = tuple[str, Powers]


class _Operands(NamedTuple):
    """A product, as trees."""

    number: Expr
    factors: Sequence[Expr]


def compact(
    element: Element, numerator: Numerator = Numerator.GROUPED, trig: Trig = Trig.SHORTEST
) -> Expr:
    """The element as one fraction with a factored denominator."""
    if (value := element.as_rational()) is not None:
        return rational_tree(value)
    writer = _Writer(element, numerator, trig)
    operands = writer.operands(writer.product(), collect=numerator is Numerator.GROUPED)
    return finite(sum_of_products([operands], writer.merges_powers))


def signed_argument(element: Element) -> Expr:
    """The tree for the argument of an odd or even function: that of -x is minus that of x."""
    if element and element.numerator.leading_coefficient() < 0:
        return -compact(-element, Numerator.EXPANDED)
    return compact(element, Numerator.EXPANDED)


def expanded_terms(element: Element) -> Expr:
    """The element as a sum of monomials, each over the factored denominator."""
    if not element:
        return sympy.S.Zero
    writer = _Writer(element, Numerator.EXPANDED, Trig.SHORTEST)
    product, generators = writer.product(), writer.field.generators
    # The sums above the line are multiplied out, and lone generators go into each term.
    above = writer.field.context.constant(1)
    shared_exponents = {}
    for power in product.powers:
        if len(power.base) > 1 and power.exponent > 0:
            above = above * power.base**power.exponent
            power.exponent = 0
        elif len(power.base) == 1 and not power.base.is_constant():
            (index,) = used_indices(power.base)
            shared_exponents[index] = power.exponent
            power.exponent = 0
    scale, below = writer.operands(product, collect=False)
    terms = []
    for number, powers in written_terms(above * fmpq(scale.p, scale.q)):
        exponents = dict(shared_exponents)
        for index, exponent in map(index_and_exponent, powers):
            exponents[index] = exponents.get(index, 0) + exponent
        factors = [_power_tree(generators[index], n) for index, n in exponents.items() if n]
        terms.append((number_tree(number), [*factors, *below]))
    return finite(sum_of_products(terms))


def rational_tree(value: fmpq) -> Expr:
    return sympy.Rational(int(value.p), int(value.q))


class _Writer:
    def __init__(self, element: Element, style: Numerator, trig: Trig) -> None:
        self._style, self._trig = style, trig
        self._element, self._sines = _without_free_sines(element)
        self.field = self._element.field
        self.merges_powers = any(generator.merges_powers for generator in element.generators)
        # Many products of unknown functions have the same coefficient.
        self._coefficients: dict[tuple[WrittenTerm, ...], _Operands] = {}

    def product(self) -> Product:
        """Steps 1 and 2."""
        product, element = Product(), self._element
        if self._style is Numerator.EXPANDED:
            product.multiply_expanded(element.numerator)
        else:
            if self._trig is not Trig.COSINE:
                element, below, _ = with_roots_below(element)
                for power in below:
                    product.multiply_factored(power.base, -power.exponent)
            product.multiply_factored(element.numerator)
        product.divide_by_denominator(element)
        for sine, exponent in self._sines.items():
            # As the normal form has it: the first power at most, and 1 - cos^2 for the rest.
            index = self.field.index[sine]
            (square,) = (each.value for each in self.field.relations if each.index == index)
            product.multiply(self.field.context.gen(index), exponent % 2)
            product.multiply_factored(square.numerator, exponent // 2)
        return shortened(product, self.field, self._style, self._trig)

    def operands(self, product: Product, collect: bool) -> _Operands:
        """Steps 3 and 4."""
        coefficient, factors = product.coefficient, []
        for power in product.powers:
            if not power.exponent or power.base.is_one():
                continue
            base = power.base
            if reads_better_negated(power, coefficient, self.field, self._style):
                base = -base
                coefficient *= (-1) ** (power.exponent % 2)
            factors.append(finite(self._polynomial_tree(base, collect) ** power.exponent))
        return _Operands(rational_tree(coefficient), factors)

    def _polynomial_tree(self, polynomial: Polynomial, collect: bool) -> Expr:
        terms = [(number, tuple(powers)) for number, powers in written_terms(polynomial)]
        trees = {}
        for power in {power for _, powers in terms for power in powers}:
            index, exponent = index_and_exponent(power)
            trees[power] = _power_tree(self.field.generators[index], exponent)
        groups = _collected(terms, trees) if collect else {(): terms}
        products: list[tuple[Expr, Sequence[Expr]]] = []
        for unknowns, coefficient in groups.items():
            outside = [trees[power] for power in unknowns]
            if outside and len(coefficient) > 1:
                scale, factors = self._factored_coefficient(tuple(coefficient))
                products.append((scale, [*factors, *outside]))
            else:
                for number, powers in coefficient:
                    products.append((number_tree(number), [trees[p] for p in powers] + outside))
        return sum_of_products(products, self.merges_powers)

    def _factored_coefficient(self, terms: tuple[WrittenTerm, ...]) -> _Operands:
        if terms not in self._coefficients:
            field, own_terms = _in_own_field(self.field, terms)
            self._coefficients[terms] = _factored(field, own_terms, self._style, self._trig)
        return self._coefficients[terms]

    def as_coefficient(self) -> _Operands:
        product = Product()
        product.multiply_factored(self._element.numerator)
        product = shortened(product, self.field, self._style, self._trig)
        return self.operands(product, collect=False)


def _collected(terms: list[WrittenTerm], trees: dict[str, Expr]) -> dict[Powers, list[WrittenTerm]]:
    """The coefficient of each product of unknown functions; one group if nothing is gained."""
    unknown = {power for power, tree in trees.items() if _is_unknown(tree)}
    groups: dict[Powers, list[WrittenTerm]] = {}
    if len(terms) > 2 and 0 < len(unknown) < len(trees):
        for number, powers in terms:
            inside = tuple([power for power in powers if power not in unknown])
            outside = tuple([power for power in powers if power in unknown])
            groups.setdefault(outside, []).append((number, inside))
    return groups if 1 < len(groups) < len(terms) else {(): terms}


@lru_cache(maxsize=1 << 14)
def _factored(field: Field, terms: tuple[str, ...], style: Numerator, trig: Trig) -> _Operands:
    element = Element(field, polynomial_of(terms, field.context), {})
    return _Writer(element, style, trig).as_coefficient()


def _in_own_field(home: Field, terms: Sequence[WrittenTerm]) -> tuple[Field, tuple[str, ...]]:
    """The terms as text in the field of their own generators, where FLINT is far quicker."""
    powers = {power: index_and_exponent(power) for _, each in terms for power in each}
    used = {home.generators[index] for index, _ in powers.values()}
    own = Field.of(used)
    field = own if used <= own.index.keys() else home
    renamed = {
        power: f"x{field.index[home.generators[index]]}^{exponent}"
        for power, (index, exponent) in powers.items()
    }
    return field, tuple("*".join([number, *(renamed[p] for p in each)]) for number, each in terms)


def _without_free_sines(element: Element) -> tuple[Element, dict[Generator, int]]:
    """The element in the usual generators, and the powers of sines that were taken out first.

    Taking them out keeps a product of k squared sines from becoming 2^k terms in cosines.
    """
    if all(generator.usual is generator for generator in element.generators):
        return element, {}
    field, numerator, denominator = element.field, element.numerator, dict(element.denominator)
    free = [g for g in element.generators if g.usual is not g and not g.is_algebraic]
    shared = numerator.term_content().degrees()
    sines: dict[Generator, int] = {}
    for sine in sorted(free, key=lambda generator: generator.order):
        alone = field.context.gen(field.index[sine])
        above = int(shared[field.index[sine]])
        numerator = numerator / alone**above
        sines[sine.usual] = above - denominator.pop(Factor.of(alone, field), 0)
    rest = Element(field, numerator, denominator, element.divisors)
    return rest.lift(Field.of(element.generators | {g.usual for g in element.generators})), sines


def _is_unknown(power: Expr) -> bool:
    return as_call(power.base if power.is_Pow else power) is not None


@lru_cache(maxsize=1 << 14)
def _power_tree(generator: Generator, exponent: int) -> Expr:
    return generator.expr**exponent
