"""Calculated values, as polynomials in written expressions.

Nothing of the kernel's choice of generators is stored: the expressions are converted again on
reading. Where they come out as independent generators, a polynomial goes straight into FLINT.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from contextlib import suppress

import sympy
from flint import fmpq_mpoly
from sympy import Expr

from grshell.algebra.generators.trigonometric import Angle
from grshell.algebra.kernel.field import (
    MAX_EXPONENT_OF_SUM,
    Divisor,
    Element,
    Factor,
    Generator,
    Sum,
    common_field,
)
from grshell.algebra.kernel.polynomials import Polynomial, context_of, project, split, used_indices
from grshell.algebra.to_element import to_element
from grshell.errors import GrshellError
from grshell.storage.data import Json, fields, items, require, row, text, unreadable, within

MAX_EXPONENT = 9_999_999
_POWER = r"x(?:0|[1-9][0-9]*+)(?:\^[0-9]{1,7}+)?+"
_TERM = rf"(?:[0-9]++(?:/[1-9][0-9]*+)?+|{_POWER})(?:\*{_POWER})*+"
_POLYNOMIAL = re.compile(rf"-?{_TERM}(?: [-+] {_TERM})*+")
_VARIABLE = re.compile(r"x([0-9]+)")
_ROTATIONS: dict[type, int] = {sympy.sin: -1, sympy.cos: -1, sympy.sinh: 1, sympy.cosh: 1}


def _has_huge_power(tree: Expr) -> bool:
    exponents = (power.exp for power in tree.atoms(sympy.Pow) if power.exp.is_Rational)
    return any(max(abs(each.p), each.q) > MAX_EXPONENT for each in exponents)


def _degree(polynomial: Polynomial) -> int:
    return int(max(polynomial.degrees(), default=0))


class FractionWriter:
    def __init__(self, refer: Callable[[Expr], int]) -> None:
        self._refer = refer
        self.variables: list[Json] = []
        self.factors: list[Json] = []
        self._variables: dict[tuple[Generator, ...], int] = {}
        self._factors: dict[tuple[Factor, ...], int] = {}

    def fractions(self, elements: Sequence[Element]) -> tuple[int, list[Json]]:
        """The row of the variables that some elements share, and each one's fraction in them."""
        used = {generator for element in elements for generator in element.generators}
        generators = tuple(sorted(used, key=lambda generator: generator.order))
        return self._row_of(generators), [self._fraction(each, generators) for each in elements]

    def _fraction(self, element: Element, generators: tuple[Generator, ...]) -> Json:
        index = element.field.index
        mapping = {index[g]: position for position, g in enumerate(generators) if g in index}
        numerator = project(element.numerator, context_of(len(generators)), mapping)
        is_modest = max([_degree(numerator), *element.denominator.values()]) <= MAX_EXPONENT
        require(is_modest, f"an exponent is over {MAX_EXPONENT:,}")
        below = sorted(element.denominator.items(), key=lambda item: item[0].order)
        return [
            str(numerator),
            *([self._factor(factor, element.divisors), n] for factor, n in below),
        ]

    def _row_of(self, generators: tuple[Generator, ...]) -> int:
        if generators not in self._variables:
            self._variables[generators] = len(self.variables)
            free = [position for position, g in enumerate(generators) if g.usual is not g]
            self.variables.append({"are": [self._refer(g.expr) for g in generators], "sines": free})
        return self._variables[generators]

    def _factor(self, factor: Factor, divisors: frozenset[Divisor]) -> int:
        """A row holds the factor, and then the sums with roots that were cleared to give it."""
        sums = [each.with_roots for each in divisors if each.cleared is factor]
        polynomials = (factor, *sorted(sums, key=lambda each: each.order))
        if polynomials not in self._factors:
            self._factors[polynomials] = len(self.factors)
            self.factors.append(
                [[self._row_of(p.generators), str(p.polynomial)] for p in polynomials]
            )
        return self._factors[polynomials]


class _Variables:
    """What x0, x1, ... stand for, in one field."""

    def __init__(self, values: Sequence[Element]) -> None:
        self.field = field = common_field(values)
        self._values = [value.lift(field) for value in values]
        # The variables that are generators of the field, with their places in it.
        self._places: dict[int, int] = {}
        for position, value in enumerate(self._values):
            used = used_indices(value.numerator)
            is_lone = len(used) == 1 and value.numerator == field.context.gen(used[0])
            if is_lone and not value.denominator and used[0] not in self._places.values():
                self._places[position] = used[0]

    def element(self, written: Json) -> Element:
        polynomial, field = self._polynomial(text(written)), self.field
        others = [index for index in used_indices(polynomial) if index not in self._places]
        total = Sum(field)
        for exponents, part in split(polynomial, others).items():
            powers = [self._values[i] ** n for i, n in zip(others, exponents, strict=True) if n]
            own = Element(field, project(part, field.context, self._places), {})
            degrees = own.numerator.degrees()
            is_reduced = all(degrees[rule.index] < rule.degree for rule in field.relations)
            is_safe = is_reduced or _degree(own.numerator) <= MAX_EXPONENT_OF_SUM
            require(is_safe, "a power of a root is too high")
            total.add_product([own, *powers])
        return total.result()

    def _polynomial(self, written: str) -> Polynomial:
        if not _POLYNOMIAL.fullmatch(written):
            raise unreadable(f"a polynomial with exponents up to {MAX_EXPONENT:,}", written)
        count = len(self._values)
        are_known = all(len(n) < 9 and int(n) < count for n in set(_VARIABLE.findall(written)))
        require(are_known, "a polynomial has a variable that stands for nothing")
        polynomial = fmpq_mpoly(written, context_of(max(count, 1)))
        require(_degree(polynomial) <= MAX_EXPONENT, f"an exponent is over {MAX_EXPONENT:,}")
        return polynomial


class FractionReader:
    """Rows are converted when first used, by which time their expressions have been read."""

    def __init__(self, variables: Json, factors: Json, tree: Callable[[Json], Expr]) -> None:
        self._written_variables, self._written_factors = items(variables), items(factors)
        self._tree = tree
        self._variables: dict[int, _Variables] = {}
        self._reciprocals: dict[int, Element] = {}

    def elements(self, variables: Json, fractions: Sequence[Json]) -> list[Element]:
        """All in one field."""
        home = self._variables_at(variables)
        found = [self._fraction(home, *items(fraction)) for fraction in fractions]
        field = home.field
        for element in found:
            field |= element.field
        return [element.lift(field) for element in found]

    def _fraction(self, home: _Variables, numerator: Json, *below: Json) -> Element:
        element = home.element(numerator)
        for reference, exponent in map(items, below):
            power = self._reciprocal(reference) ** within(exponent, 1, MAX_EXPONENT, "an exponent")
            if power.numerator.is_one() and all(g in element.field.index for g in power.generators):
                # It was saved in lowest terms, and trial division would be most of the work.
                denominator = dict(element.denominator) if element else {}
                for factor, n in power.denominator.items() if element else ():
                    denominator[factor] = denominator.get(factor, 0) + n
                divisors = element.divisors | power.divisors
                element = Element(element.field, element.numerator, denominator, divisors)
            else:
                element *= power
        return element

    def _reciprocal(self, reference: Json) -> Element:
        polynomials = items(row(self._written_factors, reference))
        if reference not in self._reciprocals:
            factor, *divisors = (self._variables_at(at).element(each) for at, each in polynomials)
            are_modest = all(
                _degree(p.numerator) <= MAX_EXPONENT_OF_SUM for p in (factor, *divisors)
            )
            require(are_modest, f"a denominator has a degree over {MAX_EXPONENT_OF_SUM:,}")
            reciprocal = factor.inverse()
            for divisor in divisors:
                with suppress(GrshellError):
                    noted = reciprocal.divisors | divisor.inverse().divisors
                    reciprocal = reciprocal.with_divisors(noted)
            self._reciprocals[reference] = reciprocal
        return self._reciprocals[reference]

    def _variables_at(self, reference: Json) -> _Variables:
        written = row(self._written_variables, reference)
        if reference not in self._variables:
            trees, sines = map(items, fields(written, "are", "sines"))
            values = [_value(self._tree(each), n in sines) for n, each in enumerate(trees)]
            self._variables[reference] = _Variables(values)
        return self._variables[reference]


def _value(tree: Expr, prefers_sines: bool) -> Element:
    require(not _has_huge_power(tree), f"an exponent is over {MAX_EXPONENT:,}")
    if not (prefers_sines and type(tree) in _ROTATIONS and (angle := to_element(tree.args[0]))):
        return to_element(tree).in_usual_generators()
    rotation = Angle.rotation(angle, _ROTATIONS[type(tree)], has_free_sine=True)
    return rotation.sine if isinstance(tree, sympy.sin | sympy.sinh) else rotation.cosine
