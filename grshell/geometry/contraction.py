"""Calculating the components of a formula in index notation, such as R{a ^c}*R{c b}.

Each part of the formula becomes a table of its non-zero components. The factors of a product are
contracted in pairs, cheapest first. Components that symmetry makes equal are one numbered value, so
no product or sum is calculated twice; numbered_values.py does that arithmetic.

In polar coordinates the position vector x^a is (r, phi), and lowering its index gives:

>>> from grshell.geometry.calculator import Calculator
>>> from grshell.geometry.notation import Named
>>> from grshell.geometry.spacetime import Spacetime
>>> r, phi = Symbol("r"), Symbol("phi")
>>> polar = Spacetime("polar", (r, phi))
>>> polar.set_metric({(0, 0): S.One, (1, 1): r**2})
>>> g, x = Named("g"), Named("x")
>>> component = IndexFormula(("a",), g("a b") * x("^b"))(Calculator(polar).inputs())
>>> as_tree(component((0,))), as_tree(component((1,)))
(r, phi*r**2)
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import combinations, product
from typing import NamedTuple

from sympy import Expr, Function, Pow, S, Symbol

from grshell.algebra import scalars
from grshell.algebra.operations.basic import as_series
from grshell.algebra.scalars import Scalar, as_tree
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
from grshell.geometry.indices import ObjectName
from grshell.geometry.numbered_values import ONE, Combination, NumberedValues, Rational
from grshell.geometry.symmetry import Index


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
        return lambda index: evaluation.values.scalar(table.entries.get(index, {}))


class _Component(NamedTuple):
    """A non-zero component: `weight` times the value that has this number."""

    at: Index
    number: int
    weight: Rational


@dataclass
class _Table:
    """The components of a part of a formula. An index has one position for each label."""

    labels: tuple[str, ...]
    entries: dict[Index, Combination] = field(default_factory=dict)

    @property
    def is_rational(self) -> bool:
        """It is a scalar, and a rational number other than zero."""
        return not self.labels and list(self.entries.get((), ())) == [(ONE, ONE)]

    def add(self, index: Index, combination: Combination, scale: Rational = 1) -> None:
        target = self.entries.setdefault(index, {})
        for pair, weight in combination.items():
            target[pair] = target.get(pair, 0) + weight * scale

    def ordered(self, labels: Sequence[str]) -> _Table:
        """The same table with its labels in another order."""
        result = _Table(tuple(labels))
        if self.entries:
            order = [self.labels.index(label) for label in labels]
            for index, combination in self.entries.items():
                result.entries[tuple(index[position] for position in order)] = combination
        return result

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
    """One run of a formula, in one spacetime."""

    def __init__(self, inputs: Inputs, ranges: Mapping[str, tuple[Expr, Expr]]) -> None:
        self._inputs = inputs
        self._dimension = inputs.spacetime.dimension
        self._ranges = {label: self._range(label, ends) for label, ends in ranges.items()}
        self.values = NumberedValues(inputs.truncation)
        # Each object is numbered once. The key is its name and its binding, as in g<1>.
        self._objects: dict[tuple[ObjectName, int | None], list[_Component]] = {}

    def _range(self, label: str, ends: tuple[Expr, Expr]) -> range:
        size = Replacement({Symbol("Ndim"): S.One * self._dimension})
        first, last = (as_tree(self._inputs.refresh(size.tree(end))) for end in ends)
        if not (first.is_Integer and last.is_Integer and first >= 1 and last <= self._dimension):
            raise GrshellError(
                f"the range of the index {label} is not within 1 .. {self._dimension}"
            )
        return range(int(first) - 1, int(last))

    def _added_up(self, table: _Table) -> list[_Component]:
        """The non-zero components, each as a multiple of one value."""
        sums = table.entries.values()
        self.values.lift(number for each in sums for pair in each for number in pair)
        return [
            _Component(index, number, weight)
            for index, combination in table.entries.items()
            for (_, number), weight in self.values.added_up(combination).items()
        ]

    def table(self, expression: Expression) -> _Table:
        match expression:
            case Coefficient():
                single = self.values.combination_of(self._inputs.refresh(expression.value))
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
        # The values that a fixed or a restricted index may take, by its position.
        allowed = {
            position: (self._fixed(slot),) if slot.is_fixed else self._ranges[slot.label]
            for position, slot in enumerate(slots)
            if slot.is_fixed or slot.label in self._ranges
        }
        open_slots = [position for position, slot in enumerate(slots) if not slot.is_fixed]
        table = _Table(tuple(slots[position].label for position in open_slots))
        for index, number, sign in self._all_components(reference):
            if all(index[position] in values for position, values in allowed.items()):
                table.entries[tuple(index[p] for p in open_slots)] = {(ONE, number): sign}
        return table.traced()

    def _all_components(self, reference: Reference) -> list[_Component]:
        """An object's non-zero components, also those that its symmetry gives."""
        key = (reference.object, reference.binding)
        if key in self._objects:
            return self._objects[key]
        home = None if reference.binding is None else self._inputs.other(reference.binding)
        tensor = self._inputs.tensor(reference.object, home)
        if home and reference.slots and home.dimension != self._dimension:
            raise GrshellError(f"{home.name} and {self._inputs.spacetime.name} differ in dimension")
        found: dict[Index, _Component] = {}
        for stored, value in tensor.components.items():
            if (number := self.values.add(value)) is not None:
                for index, sign in tensor.symmetry.orbit(stored):
                    found[index] = _Component(index, number, sign)
        self._objects[key] = list(found.values())
        return self._objects[key]

    def _fixed(self, slot: Slot) -> int:
        """The value, from 0, of an index such as $t or $1."""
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
        # Rational factors only scale the weights, so they are kept out of the contractions.
        scale: Rational = 1
        for table in list(tables):
            if len(tables) > 1 and table.is_rational:
                scale *= table.entries[()][ONE, ONE]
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
        """The product of two tables, summed over the labels that they share."""
        shared = [label for label in first.labels if label in second.labels]
        only_first = [label for label in first.labels if label not in shared]
        only_second = [label for label in second.labels if label not in shared]
        result = _Table((*only_first, *only_second))
        # With the shared labels in front, components meet if their indices start alike.
        size = len(shared)
        partners: dict[Index, list[_Component]] = {}
        for index, number, weight in self._added_up(second.ordered(shared + only_second)):
            partners.setdefault(index[:size], []).append(_Component(index[size:], number, weight))
        for index, number, weight in self._added_up(first.ordered(shared + only_first)):
            for rest, other, other_weight in partners.get(index[:size], ()):
                target = result.entries.setdefault(index[size:] + rest, {})
                pair = (number, other) if number < other else (other, number)
                target[pair] = target.get(pair, 0) + weight * other_weight
        return result

    def _derivative(self, table: _Table, by: Symbol | Slot) -> _Table:
        coordinates = self._inputs.spacetime.coordinates
        # What to differentiate by, for each value of the index that this adds, if it adds one.
        variables: dict[Index, Symbol]
        labels = table.labels
        if isinstance(by, Symbol):
            variables = {(): by}
        elif by.is_fixed:
            variables = {(): coordinates[self._fixed(by)]}
        else:
            axes = self._ranges.get(by.label, range(self._dimension))
            variables = {(axis,): coordinates[axis] for axis in axes}
            labels = (*labels, by.label)
        result, components = _Table(labels), self._added_up(table)
        numbers = {component.number for component in components}
        for added, variable in variables.items():
            if self._inputs.truncation and variable == self._inputs.truncation.parameter:
                raise GrshellError(f"a series in {variable.name} cannot be differentiated by it")
            self.values.lift(numbers, [self._inputs.variable(variable)])
            derivatives = {number: self.values.derivative(number, variable) for number in numbers}
            for index, number, weight in components:
                if (derivative := derivatives[number]) is not None:
                    result.entries[index + added] = {(ONE, derivative): weight}
        return result.traced()

    def _applied(self, applied: Applied) -> _Table:
        """A function need not vanish at zero, so every component is visited."""
        tables = [self.table(each) for each in applied.arguments]
        result = _Table(max((table.labels for table in tables), key=len))
        tables = [table.ordered(result.labels) if table.labels else table for table in tables]
        axes = [self._ranges.get(label, range(self._dimension)) for label in result.labels]
        for index in product(*axes):
            values = [self._value_at(table, index) for table in tables]
            if single := self.values.combination_of(self._function_of(applied, values)):
                result.entries[index] = single
        return result

    def _value_at(self, table: _Table, index: Index) -> Scalar:
        """A scalar has the same value at every index."""
        value = self.values.scalar(table.entries.get(index if table.labels else (), {}))
        return S.Zero if value is None else value

    def _function_of(self, applied: Applied, values: list[Scalar]) -> Scalar:
        template = applied.template
        if template.is_Pow and template.base == argument(0) and template.exp.is_Integer:
            return scalars.power(values[0], template.exp)
        if truncation := self._inputs.truncation:
            _check_analytic(template, values, truncation)
        if applied.is_formal:
            return self._inputs.signs().series_root(values[0], truncation)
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
