"""The arithmetic behind a contraction, which calculates each distinct product and sum once.

Every non-zero value gets a number. A component is then a combination: a sum of products of two
numbered values, with rational coefficients. Building combinations is only bookkeeping. The algebra
is done when one is added up, and is remembered for every combination that is a multiple of it.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any

from flint import fmpq
from sympy import Expr, Symbol

from grshell.algebra.kernel.field import Field, common_field
from grshell.algebra.scalars import Scalar, calculated
from grshell.algebra.series import Truncation
from grshell.geometry.workspace import Arithmetic

# The number of the value 1.
ONE = 0
# An int or an fmpq.
Rational = Any
# Coefficients, by the numbers of two values to be multiplied, the smaller first. If v1, v2, v3 are
# the values numbered 1, 2, 3, then {(1, 2): 5, (ONE, 3): -1} is 5*v1*v2 - v3.
Combination = dict[tuple[int, int], Rational]


class NumberedValues:
    """Zero has no number: where a number is returned, None stands for it."""

    def __init__(self, truncation: Truncation | None) -> None:
        self._arithmetic = Arithmetic(truncation)
        # The field only grows, so that a value is seldom lifted twice.
        self._field = Field.of(())
        self._values: list[Any] = [self._arithmetic.one(self._field)]
        # The number of each sum calculated so far, by its terms scaled to start with 1.
        self._sums: dict[tuple[Any, ...], int | None] = {}

    def add(self, value: Scalar) -> int | None:
        """Give a value its number."""
        return self._append(self._arithmetic.number(value))

    def _append(self, value: Any) -> int | None:
        if not value:
            return None
        self._values.append(value)
        return len(self._values) - 1

    def combination_of(self, value: Scalar) -> Combination:
        if isinstance(value, Expr) and value.is_Rational:
            return {(ONE, ONE): fmpq(value.p, value.q)} if value.p else {}
        number = self.add(value)
        return {} if number is None else {(ONE, number): 1}

    def lift(self, numbers: Iterable[int], variables: Sequence[Symbol] = ()) -> None:
        """Bring values into the field, which grows to hold them and their derivatives."""
        numbers = set(numbers)
        while True:
            if not variables and all(self._values[n].field is self._field for n in numbers):
                return
            elements = self._arithmetic.elements(self._values[number] for number in numbers)
            self._field |= common_field(elements, variables)
            if all(self._values[number].field is self._field for number in numbers):
                return
            for number in numbers:
                self._values[number] = self._values[number].lift(self._field)

    def added_up(self, combination: Combination) -> Combination:
        """The same as a multiple of one value, or empty if it is zero."""
        terms = sorted((pair, weight) for pair, weight in combination.items() if weight)
        if not terms:
            return {}
        first_pair, first_weight = terms[0]
        if len(terms) == 1 and first_pair[0] == ONE:
            return dict(terms)
        scale = fmpq(first_weight)
        scaled = tuple((pair, weight / scale) for pair, weight in terms)
        if scaled not in self._sums:
            self.lift(number for pair, _ in terms for number in pair)
            total = self._arithmetic.accumulator(self._field)
            for (first, second), weight in scaled:
                other = None if first == ONE else self._values[first]
                total.add(self._values[second], other, weight)
            self._sums[scaled] = self._append(total.result())
        number = self._sums[scaled]
        return {} if number is None else {(ONE, number): scale}

    def derivative(self, number: int, variable: Symbol) -> int | None:
        """The number of a value's derivative. The value must have been lifted with `variable`."""
        total = self._arithmetic.accumulator(self._field)
        total.add_derivative(self._values[number], variable)
        return self._append(total.result())

    def scalar(self, combination: Combination) -> Scalar | None:
        """The value of a combination, or None if it is zero."""
        single = self.added_up(combination)
        if not single:
            return None
        (((_, number), weight),) = single.items()
        value = self._values[number]
        if weight == 1:
            return calculated(value)
        total = self._arithmetic.accumulator(value.field)
        total.add(value, None, weight)
        return calculated(total.result())
