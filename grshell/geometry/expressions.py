"""Expressions in index notation, as data, and the rules that their indices must obey."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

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


def without_places(expression: Expression) -> Expression:
    """The same with plain labels, so that a definition does not hold on to its script."""

    def plain(slot: Slot) -> Slot:
        return replace(slot, label=str(slot.label))

    parts = tuple(map(without_places, expression.parts))
    match expression:
        case Reference():
            marks = tuple((slots_before, str(mark)) for slots_before, mark in expression.marks)
            return replace(expression, slots=tuple(map(plain, expression.slots)), marks=marks)
        case SumOf():
            return SumOf(parts)
        case ProductOf():
            return ProductOf(parts)
        case Applied():
            return replace(expression, arguments=parts)
        case Differentiated(by=by):
            return Differentiated(parts[0], plain(by) if isinstance(by, Slot) else by)
    return expression


def check_indices(head: Sequence[Slot], expression: Expression) -> None:
    """Refuse an expression whose free indices are not the head's, naming the index at fault."""
    wanted = {slot.label: slot for slot in head}
    if not _is_zero(expression):
        _compare(wanted, _free(expression, wanted), "the left side", "the formula")


def free_labels(expression: Expression) -> set[str]:
    return set(_free(expression, {}))


def _is_zero(expression: Expression) -> bool:
    return isinstance(expression, Coefficient) and expression.value == 0


def _free(expression: Expression, head: Mapping[str, Slot]) -> dict[str, Slot]:
    """The free indices by their labels. Every sum and every term is checked on the way."""
    of_parts = [_free(part, head) for part in expression.parts if not _is_zero(part)]
    if isinstance(expression, SumOf):
        return _common_indices(of_parts)
    if isinstance(expression, Applied):
        # A scalar argument goes with any other, as the exponent of a power does.
        return _common_indices([indices for indices in of_parts if indices])
    slots = [slot for indices in of_parts for slot in indices.values()]
    if isinstance(expression, Reference):
        slots += expression.slots
    elif isinstance(expression, Differentiated) and isinstance(expression.by, Slot):
        slots.append(expression.by)
    uses: dict[str, list[Slot]] = {}
    for slot in slots:
        if not slot.is_fixed:
            uses.setdefault(slot.label, []).append(slot)
    for repeats in uses.values():
        if len(repeats) > 1:
            _check_sum(repeats, head)
    return {label: repeats[0] for label, repeats in uses.items() if len(repeats) == 1}


def _common_indices(of_terms: list[dict[str, Slot]]) -> dict[str, Slot]:
    for other in of_terms[1:]:
        _compare(of_terms[0], other, "the first term", "a later term")
    return of_terms[0] if of_terms else {}


def _check_sum(repeats: list[Slot], head: Mapping[str, Slot]) -> None:
    """Slots of one term that share a label must be one upper and one lower of the same sort."""
    first, second = repeats[:2]
    if len(repeats) > 2:
        raise _index_error(repeats[2], f"occurs {len(repeats)} times in one term")
    if first.kind.is_upper == second.kind.is_upper:
        height = "upper" if first.kind.is_upper else "lower"
        raise _index_error(second, f"occurs twice as {height} index in one term")
    if first.kind.is_basis != second.kind.is_basis:
        raise _index_error(second, "is summed between a basis and a coordinate index")
    if first.label in head:
        raise _index_error(first, "is summed, but is also on the left side")


def _compare(first: Mapping[str, Slot], second: Mapping[str, Slot], one: str, other: str) -> None:
    """Two sets of free indices must agree. `one` and `other` name them in the error."""

    def is_run_together(label: str) -> bool:
        return len(label) > 1 and set(label) <= {*first, *second}

    # A label such as ab, meant as a and b, is reported first: it explains the other mismatches.
    for label in sorted({**second, **first}, key=is_run_together, reverse=True):
        hint = "; separate indices with spaces" if is_run_together(label) else ""
        if label not in second:
            raise _index_error(first[label], f"is free in {one} but not in {other}{hint}")
        if label not in first:
            raise _index_error(second[label], f"is free in {other} but not in {one}{hint}")
        wanted, found = first[label].kind.plain, second[label].kind.plain
        if wanted != found:
            fault = f"is {wanted.value} in {one} but {found.value} in {other}"
            raise _index_error(second[label], fault)


def _index_error(slot: Slot, fault: str) -> GrshellError:
    return GrshellError.about(slot.label, f"the index {slot.label} {fault}")
