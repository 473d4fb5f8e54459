"""The value of an element at a point where clearing its roots has made it 0/0.

1/(1 + sqrt(1+x)) is held as (sqrt(1+x) - 1)/x. Multiplying above and below by sqrt(1+x) + 1
cancels the x again. Any multiplier that is not zero at the point is sound, so the search for one
may guess freely, and a true pole is never given a value.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from grshell.algebra.kernel.field import Element, Factor, Field, Generator, Relation, Sum
from grshell.algebra.kernel.polynomials import Polynomial, split
from grshell.errors import DivisionByZeroError


def value_at(element: Element, images: Mapping[Generator, Element]) -> Element:
    """As `Element.substitute`, and also where the value is finite only for these roots' signs."""
    try:
        return element.substitute(images)
    except DivisionByZeroError:
        if not any(generator.is_algebraic for generator in element.generators):
            raise
    return _Point(element.field, images).value(element)


class _Point:
    def __init__(self, field: Field, images: Mapping[Generator, Element]) -> None:
        self._field, self._images = field, images

    def value(self, element: Element) -> Element:
        if not self._vanishing(element):
            return element.substitute(self._images)
        degrees = element.numerator.degrees()
        relations = [rule for rule in reversed(self._field.relations) if degrees[rule.index] > 0]
        if not relations or self._at_point(element.numerator):
            raise DivisionByZeroError
        for multiplier in self._multipliers(element, relations):
            if below := self._at_point(multiplier):
                product = element * self._element(multiplier)
                if self._order_below(product) < self._order_below(element):
                    return self.value(product) / below
        outermost = relations[0]
        conjugate = self._conjugate(element.numerator, outermost)
        if below := self._at_point(conjugate):
            return self.value(element * self._element(conjugate)) / below
        return self._power_by_power(element, outermost)

    def _element(self, polynomial: Polynomial) -> Element:
        total = Sum(self._field)
        total.add_fraction(polynomial, {})
        return total.result()

    def _at_point(self, polynomial: Polynomial) -> Element:
        return self._element(polynomial).substitute(self._images)

    def _vanishing(self, element: Element) -> list[Factor]:
        return [f for f in element.denominator if not self._at_point(self._field.power(f))]

    def _order_below(self, element: Element) -> int:
        return sum(element.denominator[factor] for factor in self._vanishing(element))

    def _multipliers(self, element: Element, relations: list[Relation]) -> Iterator[Polynomial]:
        """Short ones: the conjugates of the factors that the numerator has where it vanishes."""
        for factor in self._vanishing(element):
            _, remainder = divmod(element.numerator, self._field.power(factor))
            _, parts = Element(self._field, remainder, {}).factors()
            for part in parts:
                polynomial = self._field.power(part)
                for relation in relations:
                    if self._field.generators[relation.index] in part.generators:
                        yield self._conjugate(polynomial, relation)

    def _conjugate(self, polynomial: Polynomial, relation: Relation) -> Polynomial:
        """What the polynomial must be multiplied by to clear it of one root."""
        return Element(self._field, polynomial, {}).conjugate_in(relation).numerator

    def _power_by_power(self, element: Element, relation: Relation) -> Element:
        """A + B*w is finite where A and B are."""
        root = self._at_point(self._field.context.gen(relation.index))
        value = Element.constant(0)
        for (exponent,), part in split(element.numerator, [relation.index]).items():
            total = Sum(self._field)
            total.add_fraction(part, element.denominator)
            value += self.value(total.result()) * root**exponent
        return value
