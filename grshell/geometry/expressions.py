"""Expressions in index notation, as data, and the rules that their indices must obey."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import sympy
from sympy import Expr, Symbol

from grshell.errors import GrshellError
from grshell.geometry.indices import Kind, ObjectName, Operand


@dataclass(frozen=True)
class Slot:
    """An index. A fixed slot's label is a coordinate, or a number from 1."""

    label: str
    kind: Kind
    is_fixed: bool = False


class Expression:
    """The operators let the library's formulas be written in Python as they are on paper."""

    def __add__(self, other: Operable) -> Expression:
        return SumOf((*_parts(self, SumOf), _expression(other)))

    def __sub__(self, other: Operable) -> Expression:
        return self + -_expression(other)

    def __neg__(self) -> Expression:
        return -1 * self

    def __mul__(self, other: Operable) -> Expression:
        return ProductOf((*_parts(self, ProductOf), *_parts(_expression(other), ProductOf)))

    def __rmul__(self, other: Expr | int) -> Expression:
        return _expression(other) * self

    def __truediv__(self, other: Operable) -> Expression:
        return self * (other**-1 if isinstance(other, Expression) else sympy.S.One / other)

    def __pow__(self, exponent: Expr | int) -> Expression:
        return Applied(argument(0) ** exponent, (self,))

    @property
    def parts(self) -> tuple[Expression, ...]:
        return ()


Operable = Expression | Expr | int


@dataclass(frozen=True)
class Coefficient(Expression):
    value: Expr


@dataclass(frozen=True)
class Reference(Expression):
    name: str
    slots: tuple[Slot, ...] = ()
    operands: tuple[Operand, ...] = ()
    # The brackets and bars, each with the number of slots before it.
    marks: tuple[tuple[int, str], ...] = ()
    # The number to which the call binds the object's spacetime.
    binding: int | None = None

    @property
    def object(self) -> ObjectName:
        return ObjectName(self.name, tuple(slot.kind for slot in self.slots), self.operands)


@dataclass(frozen=True)
class SumOf(Expression):
    terms: tuple[Expression, ...]

    @property
    def parts(self) -> tuple[Expression, ...]:
        return self.terms


@dataclass(frozen=True)
class ProductOf(Expression):
    factors: tuple[Expression, ...]

    @property
    def parts(self) -> tuple[Expression, ...]:
        return self.factors


@dataclass(frozen=True)
class Applied(Expression):
    """A function of each component: `template`, in the symbols argument(0), argument(1), ..."""

    template: Expr
    arguments: tuple[Expression, ...]
    # It is a square root that is taken formally, so that sqrt(x^2) is x.
    is_formal: bool = False

    @property
    def parts(self) -> tuple[Expression, ...]:
        return self.arguments


@dataclass(frozen=True)
class Differentiated(Expression):
    """A partial derivative by a name, or by the coordinate x^a, which adds a lower index."""

    body: Expression
    by: Symbol | Slot

    @property
    def parts(self) -> tuple[Expression, ...]:
        return (self.body,)


def argument(position: int) -> Symbol:
    return Symbol(f"_argument{position + 1}")


def formal_root(radicand: Expression) -> Expression:
    return Applied(sympy.sqrt(argument(0)), (radicand,), is_formal=True)


def _expression(value: Operable) -> Expression:
    if isinstance(value, Expression):
        return value
    return Coefficient(sympy.Integer(value) if isinstance(value, int) else value)


def _parts(expression: Expression, kind: type[Expression]) -> tuple[Expression, ...]:
    return expression.parts if isinstance(expression, kind) else (expression,)


def references(expression: Expression) -> Iterator[Reference]:
    if isinstance(expression, Reference):
        yield expression
    for part in expression.parts:
        yield from references(part)


def check_indices(head: Sequence[Slot], expression: Expression) -> None:
    """Refuse an expression whose free indices are not the head's, naming the index at fault."""
    wanted = {slot.label: slot.kind.plain for slot in head}
    if not _is_zero(expression):
        _compare(wanted, _free(expression, wanted), "the left side", "the formula")


def free_labels(expression: Expression) -> set[str]:
    return set(_free(expression, {}))


def _is_zero(expression: Expression) -> bool:
    return isinstance(expression, Coefficient) and expression.value == 0


def _free(expression: Expression, head: Mapping[str, Kind]) -> dict[str, Kind]:
    found = [_free(part, head) for part in expression.parts if not _is_zero(part)]
    if isinstance(expression, SumOf | Applied):
        found = found if isinstance(expression, SumOf) else [each for each in found if each]
        for other in found[1:]:
            _compare(found[0], other, "one term", "another")
        return found[0] if found else {}
    own = expression.slots if isinstance(expression, Reference) else ()
    if isinstance(expression, Differentiated) and isinstance(expression.by, Slot):
        own = (expression.by,)
    uses: dict[str, list[Kind]] = {}
    pairs = [(slot.label, slot.kind.plain) for slot in own if not slot.is_fixed]
    for label, kind in [*(pair for each in found for pair in each.items()), *pairs]:
        uses.setdefault(label, []).append(kind)
    for label, kinds in uses.items():
        if len(kinds) > 1:
            _check_sum(label, kinds, head)
    return {label: kinds[0] for label, kinds in uses.items() if len(kinds) == 1}


def _check_sum(label: str, kinds: list[Kind], head: Mapping[str, Kind]) -> None:
    if len(kinds) > 2:
        raise GrshellError(f"the index {label} occurs {len(kinds)} times in one term")
    if kinds[0].is_upper == kinds[1].is_upper:
        height = "upper" if kinds[0].is_upper else "lower"
        raise GrshellError(f"the index {label} occurs twice as {height} index in one term")
    if kinds[0].is_basis != kinds[1].is_basis:
        raise GrshellError(f"the index {label} is summed between a basis and a coordinate index")
    if label in head:
        raise GrshellError(f"the index {label} is summed, but is also on the left side")


def _compare(first: Mapping[str, Kind], second: Mapping[str, Kind], one: str, other: str) -> None:
    def is_run_together(label: str) -> bool:
        return len(label) > 1 and set(label) <= {*first, *second}

    for label in sorted({**second, **first}, key=is_run_together, reverse=True):
        if label not in first or label not in second:
            has, lacks = (one, other) if label in first else (other, one)
            hint = "; separate indices with spaces" if is_run_together(label) else ""
            raise GrshellError(f"the index {label} is free in {has} but not in {lacks}{hint}")
        if first[label] != second[label]:
            raise GrshellError(
                f"the index {label} is {first[label].value} in {one} "
                f"but {second[label].value} in {other}"
            )
