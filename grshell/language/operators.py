"""What the operators do to values of every kind."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from itertools import count
from typing import TypeVar

import sympy
from sympy import Expr, Symbol

from grshell.algebra import scalars
from grshell.algebra.operations import known_orders
from grshell.algebra.scalars import Calculated, Scalar, as_element, as_tree
from grshell.algebra.trees.size_checks import check_evaluable
from grshell.errors import GrshellError
from grshell.printing.maple import maple_text
from grshell.solvers.order_terms import order_terms_of, with_order_terms
from grshell.values import (
    FALSE,
    RELATIONS,
    TRUE,
    Collection,
    Compound,
    ExpressionSequence,
    InertCall,
    ListValue,
    Operation,
    Procedure,
    SetValue,
    Table,
    Value,
    check_length,
    is_operation,
    is_scalar,
    set_of,
    written,
)

Item = TypeVar("Item")

MAX_TEXT_LENGTH = 1 << 26
_KINDS = {
    str: "a string",
    ListValue: "a list",
    SetValue: "a set",
    Table: "a table",
    InertCall: "a call with an argument that is not algebraic",
}


def describe(value: Value) -> str:
    """A few words for a value, for error messages."""
    if isinstance(value, Expr):
        text = maple_text(value)
        return text if len(text) <= 40 else "an expression"
    if isinstance(value, ExpressionSequence):
        return "a sequence" if value.items else "nothing (NULL)"
    if isinstance(value, Operation):
        return {"=": "an equation", "..": "a range"}.get(value.operator, "a condition")
    if isinstance(value, Table) and value.bounds:
        return "an array"
    if isinstance(value, Procedure):
        return "a procedure"
    return _KINDS.get(type(value), "an expression")


def require_scalar(value: Value, role: str) -> Scalar:
    if not is_scalar(value):
        raise GrshellError(f"{role} must be an algebraic expression, not {describe(value)}")
    return value


def require_integer(value: Value, role: str) -> int:
    if not isinstance(value, sympy.Integer):
        raise GrshellError(f"{role} must be an integer, not {describe(value)}")
    return int(value)


def add(terms: Sequence[Value]) -> Value:
    return _arithmetic(_sum, terms, "add", lists_alone=True)


def multiply(factors: Sequence[Value]) -> Value:
    if sum(isinstance(factor, ListValue) for factor in factors) > 1:
        raise GrshellError("cannot multiply lists")
    return _arithmetic(_product, factors, "multiply")


def negate(value: Value) -> Value:
    return _arithmetic(_negative, [value], "negate")


def power(base: Value, exponent: Value) -> Value:
    if isinstance(base, ListValue) or isinstance(exponent, ListValue):
        raise GrshellError("cannot take a power of a list, or divide by one")
    return _arithmetic(_power, [base, exponent], "take a power of")


def _sum(terms: Sequence[Scalar]) -> Scalar:
    return known_orders.of_sum(_minding_order_terms(scalars.add, terms), terms)


def _product(factors: Sequence[Scalar]) -> Scalar:
    return known_orders.of_product(_minding_order_terms(scalars.multiply, factors), factors)


def _negative(only: Sequence[Scalar]) -> Scalar:
    return _minding_order_terms(lambda each: scalars.negate(each[0]), only)


def _power(pair: Sequence[Scalar]) -> Scalar:
    return known_orders.of_power(_minding_order_terms(lambda two: scalars.power(*two), pair), pair)


def _minding_order_terms(
    operation: Callable[[Sequence[Scalar]], Scalar], operands: Sequence[Scalar]
) -> Scalar:
    if any(map(order_terms_of, operands)):
        return with_order_terms(operation, operands)
    return operation(operands)


def _arithmetic(
    operation: Callable[[Sequence[Scalar]], Scalar],
    operands: Sequence[Value],
    verb: str,
    lists_alone: bool = False,
) -> Value:
    """Arithmetic acts on both sides of an equation, and on each item of a list."""
    plain = [operand for operand in operands if is_scalar(operand)]
    if len(plain) == len(operands):
        return operation(plain)
    compounds: list[Compound] = []
    for operand in operands:
        if isinstance(operand, ListValue) or is_operation(operand, "="):
            compounds.append(operand)
        elif not is_scalar(operand):
            raise GrshellError(f"cannot {verb} {describe(operand)}")
    first = compounds[0]
    for other in compounds:
        if type(other) is not type(first) or len(other.operands) != len(first.operands):
            raise GrshellError(f"cannot {verb} {describe(first)} and {describe(other)} unlike it")
    if lists_alone and isinstance(first, ListValue) and plain:
        raise GrshellError(f"cannot {verb} a list and an expression")
    columns = (
        [each.operands[position] if isinstance(each, Compound) else each for each in operands]
        for position in range(len(first.operands))
    )
    return first.with_operands([_arithmetic(operation, c, verb, lists_alone) for c in columns])


def relation(operator: str, left: Value, right: Value) -> Operation:
    """a > b is held as b < a, as in Maple."""
    if operator in (">", ">="):
        return Operation(operator.replace(">", "<"), (right, left))
    return Operation(operator, (left, right))


def set_operation(operator: str, left: Value, right: Value) -> Value:
    if not (isinstance(left, SetValue) and isinstance(right, SetValue)):
        raise GrshellError(f"{operator} needs two sets, not {describe(left)} and {describe(right)}")
    if operator == "union":
        return set_of(left.items + right.items)
    others = set(right.items)
    return set_of(item for item in left.items if (item in others) == (operator == "intersect"))


def same(left: Value, right: Value) -> bool:
    """Structural equality. A calculated value has no written form, so its value counts."""
    if is_scalar(left) and is_scalar(right):
        if isinstance(left, Calculated) or isinstance(right, Calculated):
            return as_element(left) == as_element(right)
        return bool((left - right).is_zero if left.is_Float or right.is_Float else left == right)
    if isinstance(left, ListValue) and isinstance(right, ListValue):
        return len(left.items) == len(right.items) and all(map(same, left.items, right.items))
    return bool(written(left) == written(right))


def holds(condition: Value) -> bool:
    if isinstance(condition, Operation):
        operator, parts = condition.operator, condition.parts
        if operator in ("=", "<>"):
            return same(*parts) == (operator == "=")
        if operator in RELATIONS:
            left, right = map(_real_number, parts)
            return bool(left < right if operator == "<" else left <= right)
        if operator == "not":
            return not holds(parts[0])
        if operator in ("and", "or"):
            return (all if operator == "and" else any)(map(holds, parts))
    elif condition in (TRUE, FALSE):
        return bool(condition == TRUE)
    raise GrshellError(f"cannot tell whether {describe(condition)} is true or false")


def _real_number(value: Value) -> Expr:
    if is_scalar(value):
        check_evaluable(as_tree(value))
    if is_scalar(value) and as_tree(value).is_comparable:
        return as_tree(value)
    raise GrshellError(f"cannot tell which is larger: {describe(value)} is not a real number")


def require_bound(value: Value) -> Expr:
    if not (isinstance(value, Expr) and value.is_Number):
        raise GrshellError(f"a bound or a step must be a number, not {describe(value)}")
    return value


def steps(start: Expr, step: Expr, stop: Expr | None) -> Iterator[Expr]:
    if step.is_zero:
        raise GrshellError("the step must not be zero")
    if start.is_infinite or step.is_infinite:
        raise GrshellError("the start and the step must be finite")
    for taken in count():
        value = start + taken * step
        if stop is not None and (value > stop if step > 0 else value < stop):
            return
        yield value


def range_items(span: Operation, step: Value = sympy.S.One) -> Iterator[Expr]:
    start, stop, by = map(require_bound, (*span.parts, step))
    if by.is_finite and by != 0 and start.is_finite:
        check_length((stop - start) / by + 1)
    return steps(start, by, stop)


def selected(items: Sequence[Item], selector: Value) -> tuple[Item, ...]:
    """The item at a position from 1 (-1 is the last), or those in a range."""
    size = len(items)
    if isinstance(selector, Operation) and selector.operator == "..":
        ends = (require_integer(end, "an index") for end in selector.parts)
        first, last = (end + size + 1 if end < 0 else end for end in ends)
        if first < 1 or last > size or last < first - 1:
            raise GrshellError(f"the range {maple_text(selector)} is outside 1 .. {size}")
        return tuple(items[first - 1 : last])
    position = require_integer(selector, "an index")
    if not 1 <= abs(position) <= size:
        raise GrshellError(f"the index {position} is outside 1 .. {size}")
    return (items[position - 1 if position > 0 else position],)


def select_from(collection: Collection | str, selector: Value) -> Value:
    if isinstance(collection, str):
        return "".join(selected(collection, selector))
    found = selected(collection.items, selector)
    return collection.with_operands(found) if is_operation(selector, "..") else found[0]


def indexed_name(base: str, indices: Sequence[Value]) -> Symbol:
    return Symbol(f"{base}[{','.join(map(maple_text, indices))}]")


def plain_text(value: Value) -> str:
    """A string or a name without its quotes, as old code uses names for strings."""
    if isinstance(value, str):
        return value
    return str(value.name) if isinstance(value, Symbol) else maple_text(value)


def concatenate(parts: Sequence[Value]) -> Value:
    texts = list(map(plain_text, parts))
    if sum(map(len, texts)) > MAX_TEXT_LENGTH:
        raise GrshellError(f"a string or a name may have at most {MAX_TEXT_LENGTH:,} characters")
    text = "".join(texts)
    return text if parts and isinstance(parts[0], str) else Symbol(text)
