"""The values of the language that are not scalars. A Maple string is a Python `str`."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TypeAlias, TypeGuard

from sympy import Expr, Symbol, default_sort_key

from grshell.algebra.scalars import Calculated, Scalar, as_tree, scalar_names
from grshell.algebra.trees.ordering import atom_key
from grshell.errors import GrshellError
from grshell.geometry.tensor import Entry, Equation

MAX_SEQUENCE_LENGTH = 10_000_000


class Compound:
    """A value made of other values, into which substitution and simplification reach."""

    @property
    def operands(self) -> tuple[Value, ...]:
        raise NotImplementedError

    def with_operands(self, operands: Iterable[Value]) -> Value:
        raise NotImplementedError

    @cached_property
    def distinct_operands(self) -> tuple[Value, ...]:
        """Each object once, in order. `s := s, s` in a loop makes millions of the same few."""
        return tuple(dict(zip(map(id, self.operands), self.operands, strict=True)).values())


@dataclass(frozen=True)
class Collection(Compound):
    items: tuple[Value, ...]

    @property
    def operands(self) -> tuple[Value, ...]:
        return self.items


class ExpressionSequence(Collection):
    """a, b: never nested, and never of one item. Build it with `sequence`."""

    def with_operands(self, operands: Iterable[Value]) -> Value:
        return sequence(operands)


class ListValue(Collection):
    def with_operands(self, operands: Iterable[Value]) -> Value:
        return ListValue(flatten(operands))


class SetValue(Collection):
    """Build it with `set_of`, which drops repeats and sorts."""

    def with_operands(self, operands: Iterable[Value]) -> Value:
        return set_of(operands)


@dataclass(frozen=True)
class Operation(Compound):
    """An operator that stays as it is: an equation, an inequality, a range, a logical one."""

    operator: str
    parts: tuple[Value, ...]

    @property
    def operands(self) -> tuple[Value, ...]:
        return self.parts

    def with_operands(self, operands: Iterable[Value]) -> Value:
        return Operation(self.operator, tuple(operands))


@dataclass(frozen=True)
class InertCall(Compound):
    """A call of an unknown function with an argument that is no scalar, such as f([1,2])."""

    function: str
    arguments: tuple[Value, ...]

    @property
    def operands(self) -> tuple[Value, ...]:
        return self.arguments

    def with_operands(self, operands: Iterable[Value]) -> Value:
        return InertCall(self.function, flatten(operands))


@dataclass(frozen=True)
class Quoted:
    """A value whose evaluation is held off once more."""

    value: Value


class Procedure:
    """Something that can be called. It prints as `text`, which reads back to the same."""

    text: str


@dataclass(eq=False)
class Table:
    """An array is a table with bounds. Build one with `language.arrays.array_of`."""

    entries: dict[tuple[Value, ...], Value] = field(default_factory=dict)
    bounds: tuple[range, ...] = ()
    is_symmetric: bool = False

    def mapped(self, function: Callable[[Value], Value]) -> Table:
        return replace(self, entries={key: function(each) for key, each in self.entries.items()})


Value: TypeAlias = Scalar | str | Compound | Quoted | Procedure | Table

NULL = ExpressionSequence(())
TRUE, FALSE = Symbol("true"), Symbol("false")
RELATIONS = ("=", "<>", "<", "<=")


def is_scalar(value: Value) -> TypeGuard[Scalar]:
    return isinstance(value, Expr | Calculated)


def is_operation(value: Value, *operators: str) -> TypeGuard[Operation]:
    return isinstance(value, Operation) and value.operator in operators


def as_value(entry: Entry) -> Value:
    return equation(entry.left, entry.right) if isinstance(entry, Equation) else entry


def equation(left: Value, right: Value) -> Operation:
    return Operation("=", (left, right))


def truth(holds: bool) -> Symbol:
    return TRUE if holds else FALSE


def check_length(length: Expr | int) -> None:
    if length > MAX_SEQUENCE_LENGTH:
        raise GrshellError(f"a sequence may have at most {MAX_SEQUENCE_LENGTH:,} items")


def flatten(values: Iterable[Value]) -> tuple[Value, ...]:
    if isinstance(values, tuple) and ExpressionSequence not in map(type, values):
        # Several times quicker than the loop, on a long sequence.
        return values
    flat: list[Value] = []
    for value in values:
        if isinstance(value, ExpressionSequence):
            check_length(len(flat) + len(value.items))
            flat.extend(value.items)
        else:
            flat.append(value)
    return tuple(flat)


def sequence(values: Iterable[Value]) -> Value:
    items = flatten(values)
    return items[0] if len(items) == 1 else ExpressionSequence(items)


def set_of(values: Iterable[Value]) -> SetValue:
    return SetValue(tuple(sorted(dict.fromkeys(map(written, flatten(values))), key=_set_order)))


def _set_order(value: Value) -> tuple[object, ...]:
    if isinstance(value, Expr):
        if value.is_Number:
            return (0, default_sort_key(value))
        return (1, value.name) if value.is_Symbol else (2, atom_key(value))
    if isinstance(value, Compound):
        return (4, type(value).__name__, [_set_order(operand) for operand in value.operands])
    return (3, value) if isinstance(value, str) else (5,)


def map_scalars(value: Value, function: Callable[[Scalar], Value]) -> Value:
    """Apply a function to each scalar within lists, sets, equations and the like."""
    if isinstance(value, Compound):
        return value.with_operands([map_scalars(part, function) for part in value.operands])
    if isinstance(value, Table):
        return value.mapped(lambda entry: map_scalars(entry, function))
    return function(value) if is_scalar(value) else value


def is_array(value: Value | None) -> TypeGuard[Table]:
    return isinstance(value, Table) and bool(value.bounds)


def leaves_of(value: Value) -> Iterator[Value]:
    if isinstance(value, Compound):
        for operand in value.operands:
            yield from leaves_of(operand)
    else:
        yield value


def value_names(value: Value) -> frozenset[str]:
    names: set[str] = set()
    pending, seen = [value], set()
    while pending:
        part = pending.pop()
        if is_scalar(part):
            names |= scalar_names(part)
        elif isinstance(part, Compound) and id(part) not in seen:
            seen.add(id(part))
            pending += part.distinct_operands
    return frozenset(names)


def written(value: Value) -> Value:
    """The value with trees for its calculated scalars, which compare and hash by structure."""
    if isinstance(value, Calculated):
        return as_tree(value)
    return map_scalars(value, written) if isinstance(value, Compound) else value
