"""Evaluating an expression in index notation.

Factors are contracted in pairs, cheapest first, on their non-zero components. A component is held
as a rational combination of products of numbered values. Components that symmetry makes equal
share a number, so each distinct product and each distinct sum is calculated once.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import combinations, product
from typing import Any

from flint import fmpq
from sympy import Expr, Function, Pow, S, Symbol

from grshell.algebra import scalars
from grshell.algebra.kernel.field import Field, common_field
from grshell.algebra.operations.basic import as_series
from grshell.algebra.scalars import Scalar, as_tree, calculated
from grshell.algebra.series import Truncation
from grshell.algebra.substitution import Replacement
from grshell.errors import GrshellError
from grshell.geometry.definitions import Entries, Inputs
from grshell.geometry.expressions import (
    Applied,
    Coefficient,
    Differentiated,
    Expression,
    ProductOf,
    Reference,
    Slot,
    SumOf,
    argument,
)
from grshell.geometry.symmetry import Index
from grshell.geometry.vectors import formal_series_sqrt
from grshell.geometry.workspace import Arithmetic

# The number of the value 1.
_ONE = 0
# Coefficients, by the numbers of two values to be multiplied, the smaller first.
Combination = dict[tuple[int, int], Any]


@dataclass(frozen=True)
class IndexFormula:
    """The components of `expression`, whose free labels are `head` in this order."""

    head: tuple[str, ...]
    expression: Expression
    # The first and last value, from 1, of each restricted sum; these may involve Ndim.
    ranges: Mapping[str, tuple[Expr, Expr]] = field(default_factory=dict)

    def __call__(self, inputs: Inputs) -> Entries:
        evaluation = _Evaluation(inputs, self.ranges)
        table = evaluation.table(self.expression).ordered(self.head)
        return lambda index: evaluation.scalar(table.entries.get(index, {}))


@dataclass
class _Table:
    labels: tuple[str, ...]
    entries: dict[Index, Combination] = field(default_factory=dict)

    @property
    def is_rational(self) -> bool:
        return not self.labels and list(self.entries.get((), ())) == [(_ONE, _ONE)]

    def add(self, index: Index, combination: Combination, scale: Any = 1) -> None:
        target = self.entries.setdefault(index, {})
        for key, coefficient in combination.items():
            target[key] = target.get(key, 0) + coefficient * scale

    def ordered(self, labels: Sequence[str]) -> _Table:
        if not self.entries:
            return _Table(tuple(labels))
        order = [self.labels.index(label) for label in labels]
        return _Table(
            tuple(labels), {tuple(i[p] for p in order): c for i, c in self.entries.items()}
        )

    def traced(self) -> _Table:
        """Sum over each label that occurs twice."""
        repeats = [
            (a, b)
            for a, b in combinations(range(len(self.labels)), 2)
            if self.labels[a] == self.labels[b]
        ]
        if not repeats:
            return self
        free = [p for p, label in enumerate(self.labels) if self.labels.count(label) == 1]
        result = _Table(tuple(self.labels[p] for p in free))
        for index, combination in self.entries.items():
            if all(index[a] == index[b] for a, b in repeats):
                result.add(tuple(index[p] for p in free), combination)
        return result


class _Evaluation:
    def __init__(self, inputs: Inputs, ranges: Mapping[str, tuple[Expr, Expr]]) -> None:
        self._inputs = inputs
        self._dimension = inputs.spacetime.dimension
        self._ranges = {label: self._range(label, ends) for label, ends in ranges.items()}
        self._arithmetic = Arithmetic(inputs.truncation)
        # The field only grows, so that a value is seldom lifted twice.
        self._field = Field.of(())
        self._values: list[Any] = [self._arithmetic.one(self._field)]
        self._sums: dict[tuple[Any, ...], int | None] = {}
        self._components: dict[Any, dict[Index, tuple[int, int]]] = {}

    def _range(self, label: str, ends: tuple[Expr, Expr]) -> range:
        size = Replacement({Symbol("Ndim"): S.One * self._dimension})
        first, last = (as_tree(self._inputs.refresh(size.tree(end))) for end in ends)
        if not (first.is_Integer and last.is_Integer and first >= 1 and last <= self._dimension):
            raise GrshellError(
                f"the range of the index {label} is not within 1 .. {self._dimension}"
            )
        return range(int(first) - 1, int(last))

    def _numbered(self, number: Any) -> int | None:
        if not number:
            return None
        self._values.append(number)
        return len(self._values) - 1

    def _single(self, value: Scalar) -> Combination:
        if isinstance(value, Expr) and value.is_Rational:
            return {(_ONE, _ONE): fmpq(value.p, value.q)} if value.p else {}
        number = self._numbered(self._arithmetic.number(value))
        return {} if number is None else {(_ONE, number): 1}

    def _hold(self, numbers: Iterable[int], variables: Sequence[Symbol] = ()) -> None:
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

    def _settled(self, combination: Combination) -> Combination:
        """The same as a multiple of one value."""
        terms = sorted((key, c) for key, c in combination.items() if c)
        if not terms or (len(terms) == 1 and terms[0][0][0] == _ONE):
            return dict(terms)
        lead = fmpq(terms[0][1])
        signature = tuple((key, coefficient / lead) for key, coefficient in terms)
        if signature not in self._sums:
            self._hold(number for key, _ in terms for number in key)
            total = self._arithmetic.accumulator(self._field)
            for (first, second), coefficient in signature:
                other = None if first == _ONE else self._values[first]
                total.add(self._values[second], other, coefficient)
            self._sums[signature] = self._numbered(total.result())
        number = self._sums[signature]
        return {} if number is None else {(_ONE, number): lead}

    def _settled_entries(self, table: _Table) -> list[tuple[Index, int, Any]]:
        self._hold(n for combination in table.entries.values() for key in combination for n in key)
        settled = ((index, self._settled(c)) for index, c in table.entries.items())
        return [(index, key[1], c) for index, single in settled for key, c in single.items()]

    def scalar(self, combination: Combination) -> Scalar | None:
        for (_, number), coefficient in self._settled(combination).items():
            total = self._arithmetic.accumulator(self._values[number].field)
            total.add(self._values[number], None, coefficient)
            return calculated(total.result() if coefficient != 1 else self._values[number])
        return None

    def table(self, expression: Expression) -> _Table:
        match expression:
            case Coefficient():
                single = self._single(self._inputs.refresh(expression.value))
                return _Table((), {(): single} if single else {})
            case Reference():
                return self._reference(expression)
            case SumOf():
                return self._sum([self.table(term) for term in expression.terms])
            case ProductOf():
                return self._product([self.table(factor) for factor in expression.factors])
            case Differentiated():
                return self._derivative(self.table(expression.body), expression.by)
        assert isinstance(expression, Applied)
        return self._applied(expression)

    def _reference(self, reference: Reference) -> _Table:
        slots = reference.slots
        allowed = {
            position: (self._fixed(slot),) if slot.is_fixed else self._ranges[slot.label]
            for position, slot in enumerate(slots)
            if slot.is_fixed or slot.label in self._ranges
        }
        open_slots = [position for position, slot in enumerate(slots) if not slot.is_fixed]
        table = _Table(tuple(slots[position].label for position in open_slots))
        for index, (number, sign) in self._all_components(reference).items():
            if all(index[position] in values for position, values in allowed.items()):
                table.entries[tuple(index[p] for p in open_slots)] = {(_ONE, number): sign}
        return table.traced()

    def _all_components(self, reference: Reference) -> dict[Index, tuple[int, int]]:
        key = (reference.object, reference.binding)
        if key not in self._components:
            home = None if reference.binding is None else self._inputs.other(reference.binding)
            tensor = self._inputs.tensor(reference.object, home)
            if home and reference.slots and home.dimension != self._dimension:
                raise GrshellError(
                    f"{home.name} and {self._inputs.spacetime.name} differ in dimension"
                )
            found = self._components[key] = {}
            for index, value in tensor.components.items():
                if (number := self._numbered(self._arithmetic.number(value))) is not None:
                    found.update((i, (number, sign)) for i, sign in tensor.symmetry.orbit(index))
        return self._components[key]

    def _fixed(self, slot: Slot) -> int:
        spacetime = self._inputs.spacetime
        if slot.label.isdecimal() and 1 <= int(slot.label) <= self._dimension:
            return int(slot.label) - 1
        if Symbol(slot.label) not in spacetime.coordinates:
            raise GrshellError(
                f"in ${slot.label}, {slot.label} is no coordinate of {spacetime.name}"
            )
        return spacetime.coordinates.index(Symbol(slot.label))

    @staticmethod
    def _sum(tables: list[_Table]) -> _Table:
        total = _Table(max((table.labels for table in tables), key=len))
        for table in tables:
            for index, combination in table.ordered(total.labels).entries.items():
                total.add(index, combination)
        return total

    def _product(self, tables: list[_Table]) -> _Table:
        scale: Any = 1
        for table in list(tables):
            if len(tables) > 1 and table.is_rational:
                scale *= table.entries[()][_ONE, _ONE]
                tables = [other for other in tables if other is not table]
        while len(tables) > 1:
            first, second = min(combinations(tables, 2), key=self._cost)
            rest = [table for table in tables if table is not first and table is not second]
            tables = [*rest, self._join(first, second)]
        scaled = _Table(tables[0].labels)
        for index, combination in tables[0].entries.items():
            scaled.add(index, combination, scale)
        return scaled

    def _cost(self, pair: tuple[_Table, _Table]) -> tuple[bool, float]:
        """Contractions come before outer products; then the fewest multiplications."""
        first, second = pair
        shared = len(set(first.labels) & set(second.labels))
        return not shared, len(first.entries) * len(second.entries) / self._dimension**shared

    def _join(self, first: _Table, second: _Table) -> _Table:
        shared = [label for label in first.labels if label in second.labels]
        own = [[label for label in t.labels if label not in shared] for t in (first, second)]
        result, size = _Table((*own[0], *own[1])), len(shared)
        partners: dict[Index, list[tuple[Index, int, Any]]] = {}
        for index, number, c in self._settled_entries(second.ordered(shared + own[1])):
            partners.setdefault(index[:size], []).append((index[size:], number, c))
        for index, a, c in self._settled_entries(first.ordered(shared + own[0])):
            for rest, b, d in partners.get(index[:size], ()):
                target = result.entries.setdefault(index[size:] + rest, {})
                key = (a, b) if a < b else (b, a)
                target[key] = target.get(key, 0) + c * d
        return result

    def _derivative(self, table: _Table, by: Symbol | Slot) -> _Table:
        coordinates = self._inputs.spacetime.coordinates
        variables: dict[Index, Symbol]
        if isinstance(by, Symbol) or by.is_fixed:
            variables = {(): by if isinstance(by, Symbol) else coordinates[self._fixed(by)]}
            result = _Table(table.labels)
        else:
            axes = self._ranges.get(by.label, range(self._dimension))
            variables = {(axis,): coordinates[axis] for axis in axes}
            result = _Table((*table.labels, by.label))
        entries = self._settled_entries(table)
        numbers = {number for _, number, _ in entries}
        for extra, variable in variables.items():
            if self._inputs.truncation and variable == self._inputs.truncation.parameter:
                raise GrshellError(f"a series in {variable.name} cannot be differentiated by it")
            self._hold(numbers, [self._inputs.variable(variable)])
            rates = {}
            for number in numbers:
                total = self._arithmetic.accumulator(self._field)
                total.add_derivative(self._values[number], variable)
                rates[number] = self._numbered(total.result())
            for index, number, coefficient in entries:
                if (rate := rates[number]) is not None:
                    result.entries[index + extra] = {(_ONE, rate): coefficient}
        return result.traced()

    def _applied(self, applied: Applied) -> _Table:
        tables = [self.table(each) for each in applied.arguments]
        result = _Table(max((table.labels for table in tables), key=len))
        tables = [table.ordered(result.labels) if table.labels else table for table in tables]
        axes = [self._ranges.get(label, range(self._dimension)) for label in result.labels]
        for index in product(*axes):
            found = [self.scalar(t.entries.get(index if t.labels else (), {})) for t in tables]
            values = [S.Zero if value is None else value for value in found]
            if single := self._single(self._function_of(applied, values)):
                result.entries[index] = single
        return result

    def _function_of(self, applied: Applied, values: list[Scalar]) -> Scalar:
        template = applied.template
        if template.is_Pow and template.base == argument(0) and template.exp.is_Integer:
            return scalars.power(values[0], template.exp)
        if truncation := self._inputs.truncation:
            _check_analytic(template, values, truncation)
        if applied.is_formal:
            return formal_series_sqrt(values[0], truncation)
        trees: dict[Expr, Expr] = {
            argument(position): as_tree(value) for position, value in enumerate(values)
        }
        return self._inputs.refresh(Replacement(trees).tree(template))


def _check_analytic(template: Expr, values: list[Scalar], truncation: Truncation) -> None:
    """The root of a series that starts above order 0 depends on orders that were dropped."""
    radicands = {power.base for power in template.atoms(Pow) if not power.exp.is_Integer}
    for position, value in enumerate(values):
        is_rooted = argument(position) in radicands or any(
            call.func.__name__ in ("sqrt", "abs", "surd") and argument(position) in call.args
            for call in template.atoms(Function)
        )
        if is_rooted and not as_series(value, truncation).coefficients[0]:
            name = truncation.parameter.name
            raise GrshellError(
                f"the root of a quantity that vanishes at {name} = 0 is no series in {name}; "
                "calculate its square"
            )
