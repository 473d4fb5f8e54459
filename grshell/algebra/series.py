"""Truncated power series in a small parameter: orders that are discarded are never formed."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass

from flint import fmpq
from sympy import S, Symbol

from grshell.algebra.caveats import caveat
from grshell.algebra.kernel.field import Element, Field, Rational, Sum, common_field
from grshell.algebra.kernel.polynomials import Polynomial, split
from grshell.algebra.substitution import Replacement, Rewriter
from grshell.algebra.to_element import opaque, to_element
from grshell.errors import DivisionByZeroError, GrshellError


@dataclass(frozen=True)
class Truncation:
    """Keep the powers of `parameter` up to and including `order`."""

    parameter: Symbol
    order: int

    @property
    def warning(self) -> str:
        name = self.parameter.name
        return (
            f"this uses a value that is known only to order {self.order} in {name}, "
            "and takes its higher orders as 0"
        )

    def expand(self, element: Element) -> Series:
        """The Taylor series of an element about parameter = 0."""
        small = opaque(self.parameter)
        try:
            if any(g is not small and self.parameter in g.symbols for g in element.generators):
                return self._by_derivatives(element)
            return self._by_division(element)
        except DivisionByZeroError:
            name = self.parameter.name
            raise GrshellError(f"there is no Taylor series about {name} = 0") from None

    def _by_division(self, element: Element) -> Series:
        field, small = element.field, opaque(self.parameter)
        if small not in element.generators:
            return Series(self, [element] + [Element.constant(0, field)] * self.order)

        def expand_polynomial(polynomial: Polynomial, over: Element) -> Series:
            parts, zero = split(polynomial, [field.index[small]]), field.context.constant(0)
            orders = range(self.order + 1)
            return Series(self, [Element(field, parts.get((n,), zero), {}) * over for n in orders])

        one = Element.constant(1, field)
        fixed = {f: n for f, n in element.denominator.items() if small not in f.generators}
        series = expand_polynomial(
            element.numerator, Element(field, one.numerator, fixed, element.divisors)
        )
        for factor, exponent in element.denominator.items():
            if factor not in fixed:
                inverse = expand_polynomial(field.power(factor), one).inverse()
                for _ in range(exponent):
                    series *= inverse
        return series

    def _by_derivatives(self, element: Element) -> Series:
        at_zero = Replacement({self.parameter: S.Zero})
        coefficients = []
        for order in range(self.order + 1):
            if order:
                element = element.diff(self.parameter) * fmpq(1, order)
            coefficients.append(at_zero.element(element))
        field = common_field(coefficients)
        return Series(self, [coefficient.lift(field) for coefficient in coefficients])


class Series:
    """One element for each power of the parameter, all in one field."""

    __slots__ = ("coefficients", "truncation")

    def __init__(self, truncation: Truncation, coefficients: Sequence[Element]) -> None:
        self.truncation = truncation
        self.coefficients = coefficients

    @property
    def field(self) -> Field:
        return self.coefficients[0].field

    @property
    def lowest_power(self) -> int:
        """The first order that is not known to be zero."""
        orders = (order for order, part in enumerate(self.coefficients) if part)
        return next(orders, len(self.coefficients))

    def __bool__(self) -> bool:
        return any(self.coefficients)

    def __neg__(self) -> Series:
        return Series(self.truncation, [-coefficient for coefficient in self.coefficients])

    def __mul__(self, other: Series) -> Series:
        total = SeriesSum(self.truncation, self.field)
        total.add(self, other)
        return total.result()

    def lift(self, field: Field) -> Series:
        return Series(self.truncation, [each.lift(field) for each in self.coefficients])

    def inverse(self) -> Series:
        """b_0 = 1/a_0, and b_n = -b_0 (a_1 b_(n-1) + ... + a_n b_0)."""
        inverse = [self.coefficients[0].inverse()]
        for order in range(1, len(self.coefficients)):
            total = Sum(self.field)
            for step in range(1, order + 1):
                total.add(self.coefficients[step], inverse[order - step], -1)
            inverse.append(total.result() * inverse[0])
        return Series(self.truncation, inverse)

    def rewritten(self, rewriter: Rewriter) -> Series | Element:
        """With values put in. It stays a series unless they mix up its orders."""
        old, total = self.truncation, self.total()
        element = rewriter.element(total)
        image = rewriter.tree(old.parameter)
        if image == 0:
            return element
        if element is total and image == old.parameter:
            return self
        _, parameter = image.as_coeff_Mul()
        if isinstance(parameter, Symbol) and not self._is_mixed(rewriter, parameter):
            with suppress(GrshellError):
                return Truncation(parameter, old.order).expand(element)
        caveat(old.warning)
        return element

    def _is_mixed(self, rewriter: Rewriter, parameter: Symbol) -> bool:
        """Whether another name becomes small or large with the parameter, as for r = 2*m."""
        names = {x for part in self.coefficients for g in part.generators for x in g.symbols}
        for image in map(rewriter.tree, names):
            if parameter in image.free_symbols:
                try:
                    if not Truncation(parameter, 0).expand(to_element(image)):
                        return True
                except GrshellError:
                    return True
        return False

    def total(self) -> Element:
        """The polynomial in the parameter that the kept orders make up."""
        parameter = Element.of(opaque(self.truncation.parameter))
        field = common_field([parameter, *self.coefficients])
        total = Sum(field)
        for order, coefficient in enumerate(self.coefficients):
            total.add(coefficient.lift(field), parameter.lift(field) ** order)
        return total.result()


class SeriesSum:
    """As `Sum`, order by order."""

    __slots__ = ("_orders", "_truncation")

    def __init__(self, truncation: Truncation, field: Field, new_sum: type[Sum] = Sum) -> None:
        self._truncation = truncation
        self._orders = [new_sum(field) for _ in range(truncation.order + 1)]

    def add(self, first: Series, second: Series | None = None, scale: Rational = 1) -> None:
        for order, left in enumerate(first.coefficients):
            if not left:
                continue
            if second is None:
                self._orders[order].add(left, None, scale)
                continue
            for total, right in zip(self._orders[order:], second.coefficients, strict=False):
                if right:
                    total.add(left, right, scale)

    def add_derivative(self, series: Series, variable: Symbol, scale: Rational = 1) -> None:
        for total, coefficient in zip(self._orders, series.coefficients, strict=True):
            if coefficient:
                total.add_derivative(coefficient, variable, scale)

    def result(self) -> Series:
        return Series(self._truncation, [total.result() for total in self._orders])
