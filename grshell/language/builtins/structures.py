"""Functions on the parts of expressions, and on lists, sets and tables."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import partial, reduce

import sympy

from grshell.algebra.scalars import as_tree
from grshell.algebra.substitution import contains
from grshell.errors import GrshellError
from grshell.language import operators
from grshell.language.builtins.call import BuiltinCall
from grshell.language.declarations import Catalogue, located
from grshell.language.interpreter import Interpreter
from grshell.language.operands import has_operands, head_of, operands_of, with_operands
from grshell.language.syntax import Operator
from grshell.printing.maple import maple_text
from grshell.values import (
    RELATIONS,
    Compound,
    ListValue,
    SetValue,
    Table,
    Value,
    flatten,
    is_operation,
    is_scalar,
    sequence,
    set_of,
    truth,
    written,
)

catalogue: Catalogue[Interpreter] = Catalogue("Parts, lists and sets")


@catalogue.declare(
    "op([i,] e)",
    "Operand i of e (from 1; -1 is the last; 0 is the head), a range of them, or all.",
    "op(2, [a, b, c]);",
    prints="b",
    least=1,
    most=2,
)
def _op(call: BuiltinCall) -> Value:
    value = call[-1].value
    if len(call) == 1:
        behind = call.host.contents(value)
        return sequence(operands_of(value)) if behind is value else behind
    for selector in call[0].items():
        with located(selector.place):
            parts = operands_of(value)
            is_head = selector.value == sympy.S.Zero
            value = (
                head_of(value) if is_head else sequence(operators.selected(parts, selector.value))
            )
    return value


@catalogue.declare(
    "nops(e)", "The number of operands.", "nops(a + b*c);", prints="2", least=1, most=1
)
def _nops(call: BuiltinCall) -> Value:
    return sympy.Integer(len(operands_of(call[0].value)))


def _side(call: BuiltinCall, position: int) -> Value:
    if not is_operation(call[0].value, *RELATIONS, ".."):
        raise call[0].error("an equation, an inequality or a range")
    return operands_of(call[0].value)[position]


@catalogue.declare("lhs(eq)", "The left side.", "lhs(a = b);", prints="a", least=1, most=1)
def _lhs(call: BuiltinCall) -> Value:
    return _side(call, 0)


@catalogue.declare("rhs(eq)", "The right side.", "rhs(a = b);", prints="b", least=1, most=1)
def _rhs(call: BuiltinCall) -> Value:
    return _side(call, 1)


@catalogue.declare(
    "map(f, e, ...)",
    "Applies f to each operand of e.",
    "map(diff, [r^2, r^3], r);",
    prints="[2*r, 3*r^2]",
    least=2,
)
def _map(call: BuiltinCall) -> Value:
    function, value, *extra = call.values
    if isinstance(table := call.host.contents(value), Table):
        return table.mapped(
            lambda e: call.apply(function, call.host.refresh(e, call.place), *extra)
        )
    if not has_operands(value):
        return call.apply(function, value, *extra)
    results = [call.apply(function, operand, *extra) for operand in operands_of(value)]
    return with_operands(call.host, value, flatten(results), call.place)


@catalogue.declare(
    "map2(f, a, e, ...)",
    "As map, with each operand as the second argument.",
    "map2(op, 1, [a=b]);",
    prints="[a]",
    least=3,
)
def _map2(call: BuiltinCall) -> Value:
    function, first, value, *extra = call.values
    if not has_operands(value):
        return call.apply(function, first, value, *extra)
    results = [call.apply(function, first, operand, *extra) for operand in operands_of(value)]
    return with_operands(call.host, value, flatten(results), call.place)


@catalogue.declare(
    "zip(f, a, b)",
    "Applies f to the pairs of two lists.",
    "zip(`=`, [x, y], [1, 2]);",
    prints="[x = 1, y = 2]",
    least=3,
    most=3,
)
def _zip(call: BuiltinCall) -> Value:
    for argument in call.arguments[1:]:
        if not isinstance(argument.value, ListValue):
            raise argument.error("a list")
    pairs = zip(operands_of(call[1].value), operands_of(call[2].value), strict=False)
    return ListValue(flatten(call.apply(call[0].value, a, b) for a, b in pairs))


def _filtered(call: BuiltinCall, wanted: bool) -> Value:
    function, value, *extra = call.values
    if not has_operands(value):
        raise call[1].error("a list, a set, a sum or a product")
    kept = [
        x for x in operands_of(value) if operators.holds(call.apply(function, x, *extra)) == wanted
    ]
    return with_operands(call.host, value, kept, call.place)


@catalogue.declare(
    "select(f, e, ...)",
    "Keeps the operands for which f is true.",
    "select(has, a*r + b, r);",
    prints="a*r",
    least=2,
)
def _select(call: BuiltinCall) -> Value:
    return _filtered(call, wanted=True)


@catalogue.declare(
    "remove(f, e, ...)",
    "Drops the operands for which f is true.",
    "remove(has, a*r + b, r);",
    prints="b",
    least=2,
)
def _remove(call: BuiltinCall) -> Value:
    return _filtered(call, wanted=False)


def _iterated(call: BuiltinCall) -> Sequence[Value]:
    call.check_count(len(call.nodes))
    body, *rest = call.nodes
    step = call.host.evaluate(rest[1]) if len(rest) > 1 else sympy.S.One
    how = rest[0]
    if not (isinstance(how, Operator) and how.operator == "="):
        raise GrshellError("expected a name with its values, such as i = 1..3", how.place)
    over = call.host.evaluate(how.operands[1])
    with located(how.place):
        if is_operation(over, ".."):
            items: Iterable[Value] = operators.range_items(over, step)
        else:
            items = operands_of(call.host.contents(over))
        return flatten(call.host.for_each(call.host.name_of(how.operands[0]), items, body))


@catalogue.declare(
    "seq(e, i = a..b [, step])",
    "A sequence; i may also run over operands.",
    "seq(i^2, i=1..3);",
    prints="1, 4, 9",
    least=2,
    most=3,
)
def _seq(call: BuiltinCall) -> Value:
    return sequence(_iterated(call))


@catalogue.declare(
    "add(e, i = a..b)",
    "The sum of the terms that seq gives.",
    "add(x^i, i=0..2);",
    prints="x^2+x+1",
    least=2,
    most=3,
)
def _add(call: BuiltinCall) -> Value:
    return operators.add(_iterated(call))


@catalogue.declare(
    "mul(e, i = a..b)",
    "The product of the terms that seq gives.",
    "mul(x-i, i=0..2);",
    prints="x*(x-1)*(x-2)",
    least=2,
    most=3,
)
def _mul(call: BuiltinCall) -> Value:
    return operators.multiply(_iterated(call))


@catalogue.declare("`+`(e, ...)", "The sum of its arguments.", "`+`(op([a, b]));", prints="a+b")
def _plus(call: BuiltinCall) -> Value:
    return operators.add(call.values)


@catalogue.declare("`*`(e, ...)", "The product of its arguments.", "`*`(op([a, b]));", prints="a*b")
def _times(call: BuiltinCall) -> Value:
    return operators.multiply(call.values)


@catalogue.declare("`-`(a [, b])", "-a, or a - b.", "`-`(a, b);", prints="a-b", least=1, most=2)
def _minus(call: BuiltinCall) -> Value:
    return operators.add([*call.values[:-1], operators.negate(call.values[-1])])


@catalogue.declare("`/`(a [, b])", "1/a, or a/b.", "`/`(a, b);", prints="a/b", least=1, most=2)
def _over(call: BuiltinCall) -> Value:
    inverse = operators.power(call.values[-1], sympy.S.NegativeOne)
    return operators.multiply([*call.values[:-1], inverse])


@catalogue.declare("`^`(a, b)", "a^b.", "`^`(a, 2);", prints="a^2", least=2, most=2)
def _to_the(call: BuiltinCall) -> Value:
    return operators.power(*call.values)


@catalogue.declare(
    "`=`(a, b)", "The equation a = b.", "`=`(a, b);", prints="a = b", least=2, most=2
)
def _equals(call: BuiltinCall) -> Value:
    return operators.relation("=", *call.values)


@catalogue.declare(
    "`union`(s, ...)", "The union of sets.", "`union`({a}, {b}, {c});", prints="{a, b, c}"
)
def _union(call: BuiltinCall) -> Value:
    empty: Value = set_of(())
    return reduce(partial(operators.set_operation, "union"), call.values, empty)


@catalogue.declare(
    "`$`(e, n)",
    "e repeated n times.",
    "diff(f(r), `$`(r,2));",
    prints="diff(f(r),r,r)",
    least=1,
    most=2,
)
def _repeat(call: BuiltinCall) -> Value:
    call.check_count(len(call.nodes))
    return call.host.repeat(call.nodes)


def _has(value: Value, part: Value) -> bool:
    if is_scalar(value):
        return is_scalar(part) and contains(as_tree(value), as_tree(part))
    if written(value) == written(part):
        return True
    return isinstance(value, Compound) and any(_has(operand, part) for operand in value.operands)


@catalogue.declare(
    "has(e, x)",
    "Whether x, or one of a list or set, is a part of e.",
    "has(sin(r)+t, r);",
    prints="true",
    least=2,
    most=2,
)
def _has_builtin(call: BuiltinCall) -> Value:
    return truth(any(_has(call[0].value, item.value) for item in call[1].items()))


@catalogue.declare(
    "member(x, s)",
    "Whether x is in a list or a set.",
    "member(b, [a, b]);",
    prints="true",
    least=2,
    most=2,
)
def _member(call: BuiltinCall) -> Value:
    if not isinstance(call[1].value, ListValue | SetValue):
        raise call[1].error("a list or a set")
    return truth(any(operators.same(call[0].value, item) for item in call[1].value.items))


@catalogue.declare(
    "sort(e)",
    "Sorts a list. The terms of a sum always print in one order.",
    "sort([3, 1, 2]);",
    prints="[1, 2, 3]",
    least=1,
    most=2,
)
def _sort(call: BuiltinCall) -> Value:
    value = written(call[0].value) if isinstance(call[0].value, ListValue) else call[0].value
    if not isinstance(value, ListValue):
        return value
    if len(call) > 1:
        raise GrshellError("sorting a list by an order of your own is not available", call[1].place)
    numbers = [item for item in value.items if isinstance(item, sympy.Expr) and item.is_comparable]
    if len(numbers) == len(value.items):
        return ListValue(tuple(sorted(numbers)))
    return ListValue(tuple(sorted(value.items, key=maple_text)))


@catalogue.declare(
    "length(e)", "The number of characters in e.", 'length("abc");', prints="3", least=1, most=1
)
def _length(call: BuiltinCall) -> Value:
    return sympy.Integer(len(operators.plain_text(call[0].value)))
