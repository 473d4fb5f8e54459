"""From an element to the tree that a reader wants: factored, in the shorter of sin and cos."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from enum import Enum
from functools import lru_cache

import sympy
from flint import fmpq, fmpq_poly
from sympy import Add, Expr, Mul

from grshell.algebra.calls import as_call
from grshell.algebra.element import Element, Sum
from grshell.algebra.field import Generator, Polynomial, Relation, split, used_indices
from grshell.algebra.functions import finite
from grshell.algebra.ordering import EPSILON

# In terms. Searching for a shorter form of a longer factor costs more than it is worth.
_LONGEST_SEARCHED = 200


class Trig(Enum):
    """Which squares remain. The same choice is made between sinh and cosh."""

    SHORTEST = "shortest"
    COSINE = "cosine"
    SINE = "sine"


class Numerator(Enum):
    GROUPED = "factored, and a factor with unknown functions collected in them"
    FACTORED = "factored"
    EXPANDED = "multiplied out"


def compact(
    element: Element, numerator: Numerator = Numerator.GROUPED, trig: Trig = Trig.SHORTEST
) -> Expr:
    """The element as one fraction with a factored denominator."""
    if (value := element.as_rational()) is not None:
        return rational_tree(value)
    return _Writer(element, numerator, trig).fraction()


def expanded_terms(element: Element) -> Expr:
    """The element as a sum of monomials, each over the factored denominator."""
    if not element:
        return sympy.S.Zero
    return _Writer(element, Numerator.EXPANDED, Trig.SHORTEST).terms_over_denominator()


def rational_tree(value: fmpq) -> Expr:
    return sympy.Rational(int(value.p), int(value.q))


@dataclass(frozen=True)
class _Angle:
    """sine^2 = sign * (cosine^2 - 1), by the indices of the two generators."""

    sine: int
    cosine: int
    sign: int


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
        coefficient, factors = polynomial.factor()
        self.coefficient *= coefficient**exponent
        for base, multiplicity in factors:
            self.multiply(base, int(multiplicity) * exponent)

    def multiply_expanded(self, polynomial: Polynomial) -> None:
        content = polynomial.term_content()
        self.multiply_factored(content)
        self.multiply(polynomial / content, 1)


class _Writer:
    def __init__(self, element: Element, numerator: Numerator, trig: Trig) -> None:
        self._element, self._style, self._trig = element, numerator, trig
        self._field = field = element.field
        self._angles = [a for rule in field.relations if (a := self._as_angle(rule)) is not None]
        self._epsilon = [field.index[g] for g in element.generators if g.expr == EPSILON]

    def _as_angle(self, relation: Relation) -> _Angle | None:
        sine = self._field.generators[relation.index]
        if not isinstance(sine.expr, sympy.sin | sympy.sinh):
            return None
        (cosine,) = used_indices(relation.value.numerator)
        return _Angle(relation.index, cosine, int(relation.value.numerator.leading_coefficient().p))

    def fraction(self) -> Expr:
        return self._product_tree(self._product(), self._style is Numerator.GROUPED)

    def terms_over_denominator(self) -> Expr:
        product = self._product()
        sums = [p for p in product.powers if p.exponent > 0 and len(p.base) > 1]
        above = self._field.context.constant(1)
        for power in sums:
            above, power.exponent = above * power.base**power.exponent, 0
        return self._sum_tree(above, Mul.make_args(self._product_tree(product, group=False)))

    def _product(self) -> _Product:
        first = _Product()
        if self._style is Numerator.EXPANDED:
            first.multiply_expanded(self._element.numerator)
        else:
            first.multiply_factored(self._element.numerator)
        denominator = self._element.denominator
        for factor in sorted(denominator, key=lambda factor: factor.order):
            first.multiply(self._field.power(factor), -denominator[factor])
        product = self._rewritten(first)
        if self._style is not Numerator.EXPANDED and self._trig is not Trig.COSINE:
            for power in list(product.powers):
                self._move_below(product, power)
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
        chosen = in_sines = base
        for angle in self._angles:
            chosen = _rewrite_squares(chosen, angle, self._trig)
        is_free = self._trig is Trig.SHORTEST and self._style is not Numerator.EXPANDED
        if not is_free or not 2 < len(base) <= _LONGEST_SEARCHED:
            return chosen
        # A product such as (2 + sin)^3 factors only when it is written in sines alone.
        for angle in self._angles:
            if base.degrees()[angle.sine] > 0:
                in_sines = _rewrite_squares(in_sines, angle, Trig.SINE)
        if in_sines in (base, chosen):
            return chosen
        return min(chosen, in_sines, key=lambda form: sum(len(f) - 1 for f, _ in form.factor()[1]))

    def _factored(self, element: Element) -> _Product:
        product = _Product()
        product.multiply_factored(element.numerator)
        for factor in sorted(element.denominator, key=lambda factor: factor.order):
            product.multiply(self._field.power(factor), -element.denominator[factor])
        return product

    def _move_below(self, product: _Product, power: _Power) -> None:
        """Undo the clearing of a root where that is shorter: (1 - sin)/cos^2 is 1/(1 + sin)."""
        field, degrees = self._field, power.base.degrees()
        rule = next((r for r in reversed(field.relations) if degrees[r.index] > 0), None)
        is_candidate = power.exponent > 0 and 1 < len(power.base) <= _LONGEST_SEARCHED
        if not (is_candidate and rule and rule.degree == 2 and self._element.denominator):
            return
        parts, root = split(power.base, [rule.index]), field.context.gen(rule.index)
        conjugate = sum((part * (-root) ** n for (n,), part in parts.items()), root * 0)
        total = Sum(field)
        total.add_fraction(power.base * conjugate, {})
        if not (value := total.result()):
            return
        norm, times = self._rewritten(self._factored(value)), power.exponent
        if all(
            p.exponent <= 0 or product.exponent(p.base) <= -p.exponent * times for p in norm.powers
        ):
            power.exponent = 0
            product.coefficient *= norm.coefficient**times
            product.multiply_factored(conjugate, -times)
            for each in norm.powers:
                product.multiply(each.base, each.exponent * times)

    def _absorb(self, product: _Product, relation: Relation) -> None:
        """Turn powers of a radicand into powers of its root, and of 1 - cos^2 into sines."""
        root = self._field.context.gen(relation.index)
        if any(angle.sine == relation.index for angle in self._angles):
            if self._trig is Trig.COSINE:
                return
        elif not product.exponent(root) or relation.value.as_rational() is not None:
            return
        radicand = self._factored(relation.value)
        if self._field.generators[relation.index].is_positive:
            radicand = self._rewritten(radicand)
        pairs = [(product.exponent(p.base), p) for p in radicand.powers if p.exponent]

        def length(n: int) -> tuple[int, int]:
            terms = sum(len(p.base) for held, p in pairs if held != n * p.exponent)
            return terms, abs(n)

        best = min({0, *(held // p.exponent for held, p in pairs)}, key=lambda n: (length(n), n))
        product.coefficient /= radicand.coefficient**best
        product.multiply(root, best * relation.degree)
        for _, power in pairs:
            product.multiply(power.base, -best * power.exponent)

    def _product_tree(self, product: _Product, group: bool, more: Iterable[Expr] = ()) -> Expr:
        powers = [power for power in product.powers if power.exponent]
        coefficient = product.coefficient
        for power in powers:
            if self._reads_better_negated(power, coefficient):
                power.base, coefficient = -power.base, coefficient * (-1) ** (power.exponent % 2)
        trees = [self._polynomial_tree(p.base, group) ** p.exponent for p in powers]
        return finite(Mul(rational_tree(coefficient), *map(finite, trees), *more))

    def _reads_better_negated(self, power: _Power, coefficient: fmpq) -> bool:
        """Prefer 1 - epsilon*h; and 1 - k*r^2 or g(r) - f(r), where that absorbs a minus."""
        base = power.base
        if len(base) == 1:
            return False
        if self._epsilon and (background := base.subs({self._epsilon[0]: 0})) != base:
            return bool(background) and background.leading_coefficient() < 0
        if len(base) > 2 or base.coefficient(1) > 0 or coefficient > 0 or power.exponent % 2 == 0:
            return False
        generators = [self._field.generators[index] for index in used_indices(base)]
        return not any(base.monomial(1)) or all(as_call(g.expr) for g in generators)

    def _polynomial_tree(self, polynomial: Polynomial, group: bool) -> Expr:
        generators = self._field.generators
        if group and len(polynomial) > 2:
            unknowns = [i for i in used_indices(polynomial) if as_call(generators[i].expr)]
            groups = split(polynomial, unknowns)
            if 1 < len(groups) < len(polynomial):
                return Add(*(self._group_tree(c, unknowns, n) for n, c in groups.items()))
        return self._sum_tree(polynomial)

    def _group_tree(
        self, coefficient: Polynomial, unknowns: list[int], exponents: tuple[int, ...]
    ) -> Expr:
        generators = self._field.generators
        pairs = zip(unknowns, exponents, strict=True)
        monomial = [_power_tree(generators[index], n) for index, n in pairs if n]
        if len(coefficient) == 1 or not monomial:
            return self._sum_tree(coefficient, monomial)
        product = _Product()
        product.multiply_factored(coefficient)
        return self._product_tree(product, group=False, more=monomial)

    def _sum_tree(self, polynomial: Polynomial, more: Iterable[Expr] = ()) -> Expr:
        used = [(index, self._field.generators[index]) for index in used_indices(polynomial)]
        terms = []
        for exponents, coefficient in polynomial.terms():
            powers = [_power_tree(g, int(exponents[i])) for i, g in used if exponents[i]]
            terms.append(Mul(rational_tree(coefficient), *powers, *more))
        return Add(*terms)


@lru_cache(maxsize=1 << 14)
def _power_tree(generator: Generator, exponent: int) -> Expr:
    return generator.expr**exponent


def _rewrite_squares(polynomial: Polynomial, angle: _Angle, trig: Trig) -> Polynomial:
    """Write each coefficient that is a polynomial in the cosine in its chosen form."""
    if trig is Trig.COSINE or polynomial.degrees()[angle.cosine] < 2:
        return polynomial
    groups: dict[tuple[int, ...], list[tuple[int, fmpq]]] = {}
    for exponents, coefficient in polynomial.terms():
        rest = list(map(int, exponents))
        degree = rest[angle.cosine]
        rest[angle.cosine] = degree % 2
        groups.setdefault(tuple(rest), []).append((degree // 2, coefficient))
    terms: dict[tuple[int, ...], fmpq] = {}
    for rest_key, in_cosine in groups.items():
        for sines, cosines, coefficient in _chosen_form(tuple(in_cosine), angle.sign, trig):
            rest = list(rest_key)
            rest[angle.sine] += 2 * sines
            rest[angle.cosine] += 2 * cosines
            terms[tuple(rest)] = terms.get(tuple(rest), fmpq(0)) + coefficient
    return polynomial.context().from_dict(terms)


@lru_cache(maxsize=1 << 12)
def _chosen_form(
    in_cosine: tuple[tuple[int, fmpq], ...], sign: int, trig: Trig
) -> list[tuple[int, int, fmpq]]:
    """A polynomial in cos^2, as terms (power of sin^2, power of cos^2, coefficient)."""
    by_degree = dict(in_cosine)
    cosines = min(by_degree) if trig is Trig.SHORTEST else 0
    rest = fmpq_poly([by_degree.get(n, 0) for n in range(cosines, max(by_degree) + 1)])
    sine_squared, sines = fmpq_poly([-sign, sign]), 0
    while rest(1) == 0:
        rest, sines = rest // sine_squared, sines + 1
    in_sine = rest(fmpq_poly([1, sign]))
    with_cosines = [(sines, cosines + n, c) for n, c in enumerate(rest.coeffs()) if c]
    with_sines = [(sines + n, cosines, c) for n, c in enumerate(in_sine.coeffs()) if c]
    return with_sines if trig is Trig.SINE else min(with_cosines, with_sines, key=len)
