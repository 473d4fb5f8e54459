"""Using a field's relations backwards, to make a product shorter than its normal form.

The normal form has 1 - cos^2 where a reader wants sin^2, and (r - 2 m) sqrt(r - 2 m) where a
reader wants (r - 2 m)^(3/2).
"""

from __future__ import annotations

import sympy

from grshell.algebra.kernel.field import Field, Relation
from grshell.algebra.kernel.polynomials import Polynomial, used_indices
from grshell.algebra.to_tree.products import Product
from grshell.algebra.to_tree.styles import Numerator
from grshell.algebra.to_tree.trig_squares import AnglePair, Trig, rewrite_squares
from grshell.algebra.trees.unknown_functions import as_call

# In terms. Searching for a shorter form of a longer factor costs more than it is worth.
LONGEST_SEARCHED = 200
# A longer factor keeps its cosines, except in the coefficients of its unknown functions.
_LONGEST_REWRITTEN = 5000


def shortened(product: Product, field: Field, style: Numerator, trig: Trig) -> Product:
    if not field.relations:
        return product
    shortener = _Shortener(field, style, trig)
    product = shortener.in_chosen_squares(product)
    for relation in reversed(field.relations):
        shortener.gather_into_root(product, relation)
    return product


class _Shortener:
    def __init__(self, field: Field, style: Numerator, trig: Trig) -> None:
        self._field, self._style, self._trig = field, style, trig
        self._angles = _angles_of(field)

    def in_chosen_squares(self, product: Product) -> Product:
        """Rewrite each factor in sin^2 or cos^2, which may let it be factored further."""
        result = Product()
        result.coefficient = product.coefficient
        for power in product.powers:
            base = power.base if self._is_left_alone(power.base) else self._rewritten(power.base)
            if base == power.base:
                result.multiply(base, power.exponent)
            elif self._style is Numerator.EXPANDED and power.exponent == 1:
                result.multiply_expanded(base)
            else:
                result.multiply_factored(base, power.exponent)
        return result

    def _is_left_alone(self, base: Polynomial) -> bool:
        if len(base) == 1:
            return self._trig is not Trig.SINE
        if self._trig is not Trig.SHORTEST or len(base) <= LONGEST_SEARCHED:
            return False
        if len(base) > _LONGEST_REWRITTEN:
            return True
        # If every term has an unknown function, their coefficients are rewritten later, one by one.
        generators = self._field.generators
        unknowns = [i for i in used_indices(base) if as_call(generators[i].expr)]
        return self._style is Numerator.GROUPED and not base.subs(dict.fromkeys(unknowns, 0))

    def _rewritten(self, base: Polynomial) -> Polynomial:
        chosen = base
        for angle in self._angles:
            chosen = rewrite_squares(chosen, angle, self._trig)
        may_choose = self._trig is Trig.SHORTEST and self._style is not Numerator.EXPANDED
        if not may_choose or not 2 < len(base) <= LONGEST_SEARCHED:
            return chosen
        # A product such as (2 + sin)^3 factors only when it is written in sines alone.
        in_sines = base
        for angle in self._angles:
            if base.degrees()[angle.sine] > 0:
                in_sines = rewrite_squares(in_sines, angle, Trig.SINE)
        if in_sines in (base, chosen):
            return chosen
        return min(chosen, in_sines, key=_signs_when_factored)

    def gather_into_root(self, product: Product, relation: Relation) -> None:
        """Turn powers of a radicand into powers of its root. A sine is the root of 1 - cos^2."""
        root = self._field.context.gen(relation.index)
        if any(angle.sine == relation.index for angle in self._angles):
            if self._trig is Trig.COSINE:
                return
        elif not product.exponent(root) or relation.value.as_rational() is not None:
            return
        radicand = self._radicand(relation)
        times = _times_to_take_out(radicand, product)
        product.coefficient /= radicand.coefficient**times
        product.multiply(root, times * relation.degree)
        for power in radicand.powers:
            if power.exponent:
                product.multiply(power.base, -times * power.exponent)

    def _radicand(self, relation: Relation) -> Product:
        radicand = Product()
        radicand.multiply_factored(relation.value.numerator)
        radicand.divide_by_denominator(relation.value)
        is_true_root = self._field.generators[relation.index].is_positive
        return self.in_chosen_squares(radicand) if is_true_root else radicand


def _angles_of(field: Field) -> list[AnglePair]:
    angles = []
    for relation in field.relations:
        if isinstance(field.generators[relation.index].expr, sympy.sin | sympy.sinh):
            square = relation.value.numerator
            (cosine,) = used_indices(square)
            angles.append(AnglePair(relation.index, cosine, int(square.leading_coefficient().p)))
    return angles


def _signs_when_factored(polynomial: Polynomial) -> int:
    """A measure of length: how many plus and minus signs stand in its factors."""
    return sum(len(factor) - 1 for factor, _ in polynomial.factor()[1])


def _times_to_take_out(radicand: Product, product: Product) -> int:
    """The n for which product / radicand^n keeps fewest terms of the radicand's factors."""
    factors = [power for power in radicand.powers if power.exponent]
    held = [product.exponent(power.base) for power in factors]

    def cost(n: int) -> tuple[int, int, int]:
        left = [p for p, exponent in zip(factors, held, strict=True) if exponent != n * p.exponent]
        return sum(len(power.base) for power in left), abs(n), n

    quotients = {exponent // p.exponent for p, exponent in zip(factors, held, strict=True)}
    return min({0, *quotients}, key=cost)
