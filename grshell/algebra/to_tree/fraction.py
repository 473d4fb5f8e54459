"""From an element to the tree that a reader wants: factored, in the shorter of sin and cos."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from enum import Enum
from functools import lru_cache
from typing import Any

import sympy
from flint import fmpq
from sympy import Expr

from grshell.algebra.kernel.factoring import factorise
from grshell.algebra.kernel.field import Element, Factor, Field, Generator, Relation
from grshell.algebra.kernel.polynomials import Polynomial, used_indices
from grshell.algebra.to_tree.root_denominators import with_roots_below
from grshell.algebra.to_tree.trig_squares import AnglePair, Trig, rewrite_squares
from grshell.algebra.trees.known_functions import finite
from grshell.algebra.trees.large_sums import (
    index_and_exponent,
    number_tree,
    polynomial_of,
    sum_of_products,
    written_terms,
)
from grshell.algebra.trees.ordering import EPSILON, name_key
from grshell.algebra.trees.unknown_functions import as_call

# In terms. Searching for a shorter form of a longer factor costs more than it is worth.
_LONGEST_SEARCHED = 200
# A longer factor keeps its cosines, except in the coefficients of its unknown functions.
_LONGEST_REWRITTEN = 5000


class Numerator(Enum):
    GROUPED = "factored, and a factor with unknown functions collected in them"
    FACTORED = "factored"
    RADICAND = "factored, with a minus sign taken into a factor"
    EXPANDED = "multiplied out"


def compact(
    element: Element, numerator: Numerator = Numerator.GROUPED, trig: Trig = Trig.SHORTEST
) -> Expr:
    """The element as one fraction with a factored denominator."""
    if (value := element.as_rational()) is not None:
        return rational_tree(value)
    return _Writer(element, numerator, trig).fraction()


def signed_argument(element: Element) -> Expr:
    """The tree for the argument of an odd or even function: that of -x is minus that of x."""
    if element and element.numerator.leading_coefficient() < 0:
        return -compact(-element, Numerator.EXPANDED)
    return compact(element, Numerator.EXPANDED)


def expanded_terms(element: Element) -> Expr:
    """The element as a sum of monomials, each over the factored denominator."""
    if not element:
        return sympy.S.Zero
    return _Writer(element, Numerator.EXPANDED, Trig.SHORTEST).terms_over_denominator()


def rational_tree(value: fmpq) -> Expr:
    return sympy.Rational(int(value.p), int(value.q))


@dataclass
class _Power:
    base: Polynomial
    exponent: int


class _Product:
    """coefficient * product of powers, with no relation among the generators."""

    def __init__(self) -> None:
        self.coefficient = fmpq(1)
        self.powers: list[_Power] = []

    def exponent(self, base: Polynomial) -> int:
        return next((power.exponent for power in self.powers if power.base == base), 0)

    def multiply(self, base: Polynomial, exponent: int) -> None:
        for power in self.powers:
            if power.base == base:
                power.exponent += exponent
                return
        self.powers.append(_Power(base, exponent))

    def multiply_factored(self, polynomial: Polynomial, exponent: int = 1) -> None:
        coefficient, factors = factorise(polynomial)
        self.coefficient *= coefficient**exponent
        for base, multiplicity in factors:
            self.multiply(base, multiplicity * exponent)

    def multiply_expanded(self, polynomial: Polynomial) -> None:
        content = polynomial.term_content()
        self.multiply_factored(content)
        self.multiply(polynomial / content, 1)


class _Writer:
    def __init__(self, element: Element, numerator: Numerator, trig: Trig) -> None:
        self._style, self._trig = numerator, trig
        self._element, sines = _without_free_sines(element)
        self._field = field = self._element.field
        self._sines = [(field.context.gen(field.index[sine]), n) for sine, n in sines.items()]
        self._angles = [a for rule in field.relations if (a := self._as_angle(rule)) is not None]
        self._epsilon = [field.index[g] for g in self._element.generators if g.expr == EPSILON]
        self._merges = any(generator.merges_powers for generator in element.generators)
        self._coefficients: dict[tuple[Any, ...], tuple[Expr, Sequence[Expr]]] = {}
        self._factors: dict[tuple[str, int, bool], Expr] = {}
        self._radicands: dict[int, _Product] = {}

    def _as_angle(self, relation: Relation) -> AnglePair | None:
        sine = self._field.generators[relation.index]
        if not isinstance(sine.expr, sympy.sin | sympy.sinh):
            return None
        (cosine,) = used_indices(relation.value.numerator)
        return AnglePair(
            relation.index, cosine, int(relation.value.numerator.leading_coefficient().p)
        )

    def fraction(self) -> Expr:
        product = self._product()
        number, factors = self._operands(product, self._style is Numerator.GROUPED)
        return finite(sum_of_products([(number, factors)], self._merges))

    def terms_over_denominator(self) -> Expr:
        product, generators = self._product(), self._field.generators
        above, shifts = self._field.context.constant(1), {}
        for power in product.powers:
            if len(power.base) > 1 and power.exponent > 0:
                above, power.exponent = above * power.base**power.exponent, 0
            elif len(power.base) == 1 and not power.base.is_constant():
                (index,) = used_indices(power.base)
                shifts[index], power.exponent = power.exponent, 0
        scale, below = self._operands(product, group=False)
        products = []
        for number, powers in written_terms(above * fmpq(scale.p, scale.q)):
            exponents = dict(shifts)
            for index, exponent in map(index_and_exponent, powers):
                exponents[index] = exponents.get(index, 0) + exponent
            factors = [_power_tree(generators[index], n) for index, n in exponents.items() if n]
            products.append((number_tree(number), [*factors, *below]))
        return finite(sum_of_products(products))

    def _product(self) -> _Product:
        product, element = _Product(), self._element
        if self._style is Numerator.EXPANDED:
            product.multiply_expanded(element.numerator)
        else:
            if self._trig is not Trig.COSINE:
                element, divisors = with_roots_below(element)
                for divisor, exponent in divisors:
                    product.multiply_factored(divisor, -exponent)
            product.multiply_factored(element.numerator)
        self._divide(product, element)
        for sine, exponent in self._sines:
            self._multiply_by_sine(product, sine, exponent)
        return self._tidied(product)

    def _multiply_by_sine(self, product: _Product, sine: Polynomial, exponent: int) -> None:
        """As the normal form has it: the first power at most, and 1 - cos^2 for the rest."""
        (relation,) = (r for r in self._field.relations if r.power == sine**2)
        product.multiply(sine, exponent % 2)
        product.multiply_factored(relation.value.numerator, exponent // 2)

    def _divide(self, product: _Product, element: Element) -> None:
        for factor in sorted(element.denominator, key=lambda factor: factor.order):
            product.multiply(self._field.power(factor), -element.denominator[factor])

    def _tidied(self, product: _Product) -> _Product:
        if not self._field.relations:
            return product
        product = self._rewritten(product)
        for relation in reversed(self._field.relations):
            self._absorb(product, relation)
        return product

    def _rewritten(self, first: _Product) -> _Product:
        """Rewrite each factor in the chosen squares, which may let it be factored further."""
        product = _Product()
        product.coefficient = first.coefficient
        for power in first.powers:
            base = self._in_chosen_squares(power.base)
            if base == power.base:
                product.multiply(base, power.exponent)
            elif self._style is Numerator.EXPANDED and power.exponent == 1:
                product.multiply_expanded(base)
            else:
                product.multiply_factored(base, power.exponent)
        return product

    def _in_chosen_squares(self, base: Polynomial) -> Polynomial:
        if len(base) == 1 and self._trig is not Trig.SINE:
            return base
        if len(base) > _LONGEST_REWRITTEN and self._trig is Trig.SHORTEST:
            return base
        if len(base) > _LONGEST_SEARCHED and self._is_rewritten_by_coefficient(base):
            return base
        chosen = in_sines = base
        for angle in self._angles:
            chosen = rewrite_squares(chosen, angle, self._trig)
        is_free = self._trig is Trig.SHORTEST and self._style is not Numerator.EXPANDED
        if not is_free or not 2 < len(base) <= _LONGEST_SEARCHED:
            return chosen
        # A product such as (2 + sin)^3 factors only when it is written in sines alone.
        for angle in self._angles:
            if base.degrees()[angle.sine] > 0:
                in_sines = rewrite_squares(in_sines, angle, Trig.SINE)
        if in_sines in (base, chosen):
            return chosen
        return min(chosen, in_sines, key=lambda form: sum(len(f) - 1 for f, _ in form.factor()[1]))

    def _is_rewritten_by_coefficient(self, base: Polynomial) -> bool:
        """Whether each term has an unknown function, and so a coefficient to be rewritten."""
        if self._style is not Numerator.GROUPED or self._trig is not Trig.SHORTEST:
            return False
        generators = self._field.generators
        return not base.subs({i: 0 for i in used_indices(base) if as_call(generators[i].expr)})

    def _factored(self, element: Element) -> _Product:
        product = _Product()
        product.multiply_factored(element.numerator)
        self._divide(product, element)
        return product

    def _absorb(self, product: _Product, relation: Relation) -> None:
        """Turn powers of a radicand into powers of its root, and of 1 - cos^2 into sines."""
        root = self._field.context.gen(relation.index)
        if any(angle.sine == relation.index for angle in self._angles):
            if self._trig is Trig.COSINE:
                return
        elif not product.exponent(root) or relation.value.as_rational() is not None:
            return
        if relation.index not in self._radicands:
            factored = self._factored(relation.value)
            is_root = self._field.generators[relation.index].is_positive
            self._radicands[relation.index] = self._rewritten(factored) if is_root else factored
        radicand = self._radicands[relation.index]
        pairs = [(product.exponent(p.base), p) for p in radicand.powers if p.exponent]

        def length(n: int) -> tuple[int, int]:
            terms = sum(len(p.base) for held, p in pairs if held != n * p.exponent)
            return terms, abs(n)

        best = min({0, *(held // p.exponent for held, p in pairs)}, key=lambda n: (length(n), n))
        product.coefficient /= radicand.coefficient**best
        product.multiply(root, best * relation.degree)
        for _, power in pairs:
            product.multiply(power.base, -best * power.exponent)

    def _operands(self, product: _Product, group: bool) -> tuple[Expr, list[Expr]]:
        """The number, and the other factors as trees."""
        powers = [power for power in product.powers if power.exponent and not power.base.is_one()]
        coefficient = product.coefficient
        for power in powers:
            if self._reads_better_negated(power, coefficient):
                power.base, coefficient = -power.base, coefficient * (-1) ** (power.exponent % 2)
        return rational_tree(coefficient), [self._factor_tree(power, group) for power in powers]

    def _factor_tree(self, power: _Power, group: bool) -> Expr:
        if len(power.base) > _LONGEST_SEARCHED:
            return finite(self._polynomial_tree(power.base, group) ** power.exponent)
        key = (str(power.base), power.exponent, group)
        if key not in self._factors:
            self._factors[key] = finite(self._polynomial_tree(power.base, group) ** power.exponent)
        return self._factors[key]

    def _reads_better_negated(self, power: _Power, coefficient: fmpq) -> bool:
        """Prefer 1 - epsilon*h; and 1 - k*r^2 or b - a, but not 2*m - r, to absorb a minus."""
        base = power.base
        if len(base) == 1:
            return False
        if self._epsilon and (background := base.subs({self._epsilon[0]: 0})) != base:
            return bool(background) and background.leading_coefficient() < 0
        if coefficient > 0 or power.exponent % 2 == 0:
            return False
        if self._style is Numerator.RADICAND or (len(base) > 2 and self._has_unknowns(base)):
            return any(number < 0 for number in base.coeffs())
        if len(base) > 2 or base.coefficient(1) > 0:
            return False
        atoms = [self._field.generators[index].expr for index in used_indices(base)]
        return not any(base.monomial(1)) or not any(map(_is_usual_coordinate, atoms))

    def _has_unknowns(self, polynomial: Polynomial) -> bool:
        return any(as_call(self._field.generators[i].expr) for i in used_indices(polynomial))

    def _polynomial_tree(self, polynomial: Polynomial, group: bool) -> Expr:
        terms = list(written_terms(polynomial))
        powers = self._trees_of(power for _, each in terms for power in each)
        unknown = {power for power, tree in powers.items() if group and _is_unknown(tree)}
        groups: dict[tuple[str, ...], list[tuple[str, tuple[str, ...]]]] = {}
        if len(terms) > 2 and 0 < len(unknown) < len(powers):
            for number, each in terms:
                rest = tuple([power for power in each if power not in unknown])
                groups.setdefault(tuple([p for p in each if p in unknown]), []).append(
                    (number, rest)
                )
        if not 1 < len(groups) < len(terms):
            groups = {(): [(number, tuple(each)) for number, each in terms]}
        products: list[tuple[Expr, Sequence[Expr]]] = []
        for monomial, coefficient in groups.items():
            outside = [powers[power] for power in monomial]
            if outside and len(coefficient) > 1:
                number_part, factors = self._coefficient_tree(coefficient)
                products.append((number_part, [*factors, *outside]))
            else:
                products += [
                    (number_tree(n), [powers[p] for p in each] + outside) for n, each in coefficient
                ]
        return sum_of_products(products, self._merges)

    def _trees_of(self, powers: Iterable[str]) -> dict[str, Expr]:
        generators = self._field.generators
        pairs = ((power, index_and_exponent(power)) for power in set(powers))
        return {
            power: _power_tree(generators[index], exponent) for power, (index, exponent) in pairs
        }

    def _coefficient_tree(
        self, terms: list[tuple[str, tuple[str, ...]]]
    ) -> tuple[Expr, Sequence[Expr]]:
        """The factored coefficient of one product of unknown functions. Many are alike."""
        key = tuple(terms)
        if key not in self._coefficients:
            field, own_terms = _in_own_field(self._field, terms)
            self._coefficients[key] = _coefficient(field, own_terms, self._style, self._trig)
        return self._coefficients[key]

    def as_coefficient(self) -> tuple[Expr, Sequence[Expr]]:
        product = _Product()
        product.multiply_factored(self._element.numerator)
        return self._operands(self._tidied(product), group=False)


@lru_cache(maxsize=1 << 14)
def _coefficient(
    field: Field, terms: tuple[str, ...], style: Numerator, trig: Trig
) -> tuple[Expr, Sequence[Expr]]:
    element = Element(field, polynomial_of(terms, field.context), {})
    return _Writer(element, style, trig).as_coefficient()


def _in_own_field(
    home: Field, terms: list[tuple[str, tuple[str, ...]]]
) -> tuple[Field, tuple[str, ...]]:
    """The terms as text in the field of their own generators, where FLINT is far quicker."""
    powers = {power: index_and_exponent(power) for _, each in terms for power in each}
    used = {home.generators[index] for index, _ in powers.values()}
    own = Field.of(used)
    field = own if used <= own.index.keys() else home
    names = {p: f"x{field.index[home.generators[i]]}^{n}" for p, (i, n) in powers.items()}
    return field, tuple("*".join([number, *(names[p] for p in each)]) for number, each in terms)


def _without_free_sines(element: Element) -> tuple[Element, dict[Generator, int]]:
    """The element in the usual generators, and the powers of sines that were taken out first."""
    field, numerator, denominator = element.field, element.numerator, dict(element.denominator)
    free = {g for g in element.generators if g.usual is not g and not g.is_algebraic}
    sines: dict[Generator, int] = {}
    content = numerator.term_content().degrees() if free else ()
    for sine in sorted(free, key=lambda generator: generator.order):
        alone = field.context.gen(field.index[sine])
        numerator = numerator / alone ** content[field.index[sine]]
        sines[sine.usual] = int(content[field.index[sine]]) - denominator.pop(
            Factor.of(alone, field), 0
        )
    if all(generator.usual is generator for generator in element.generators):
        return element, {}
    rest = Element(field, numerator, denominator)
    return rest.lift(Field.of(element.generators | {g.usual for g in element.generators})), sines


def _is_usual_coordinate(atom: Expr) -> bool:
    return bool(atom.is_Symbol) and name_key(atom.name)[0] < name_key("")[0]


def _is_unknown(power: Expr) -> bool:
    return as_call(power.base if power.is_Pow else power) is not None


@lru_cache(maxsize=1 << 14)
def _power_tree(generator: Generator, exponent: int) -> Expr:
    return generator.expr**exponent
