"""Functions on the parts of expressions, and on lists, sets and tables."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence

import sympy
from sympy import Symbol

from grshell.algebra.calls import split_indexed
from grshell.algebra.ordering import is_order_term
from grshell.algebra.rewriting import contains
from grshell.algebra.scalars import as_tree
from grshell.errors import GrshellError, did_you_mean, nearest
from grshell.language import operators
from grshell.language.builtins.forms import keyword
from grshell.language.declarations import Argument, Catalogue, Invocation, located
from grshell.language.interpreter import Interpreter
from grshell.language.operands import has_operands, head_of, operands_of, with_operands
from grshell.language.syntax import Name, Operator
from grshell.printing.maple import maple_text
from grshell.values import (
    RELATIONS,
    Compound,
    InertCall,
    ListValue,
    Procedure,
    SetValue,
    Table,
    Value,
    flatten,
    is_operation,
    is_scalar,
    map_scalars,
    sequence,
    set_of,
    truth,
    written,
)

catalogue: Catalogue[Interpreter] = Catalogue("Parts, lists and sets")
Call = Invocation[Interpreter]


@catalogue.declare(
    "op([i,] e)",
    "Operand i of e (from 1; -1 is the last; 0 is the head), a range of them, or all.",
    "op(2, [a, b, c]);",
    1,
    2,
)
def _op(call: Call) -> Value:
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


@catalogue.declare("nops(e)", "The number of operands.", "nops(a + b*c);", 1, 1)
def _nops(call: Call) -> Value:
    return sympy.Integer(len(operands_of(call[0].value)))


def _side(call: Call, position: int) -> Value:
    if not is_operation(call[0].value, *RELATIONS, ".."):
        raise call[0].error("an equation, an inequality or a range")
    return operands_of(call[0].value)[position]


@catalogue.declare("lhs(eq)", "The left side.", "lhs(a = b);", 1, 1)
def _lhs(call: Call) -> Value:
    return _side(call, 0)


@catalogue.declare("rhs(eq)", "The right side.", "rhs(a = b);", 1, 1)
def _rhs(call: Call) -> Value:
    return _side(call, 1)


@catalogue.declare(
    "map(f, e, ...)", "Applies f to each operand of e.", "map(diff, [r^2, r^3], r);", 2
)
def _map(call: Call) -> Value:
    function, value, *extra = call.values
    if isinstance(table := call.host.contents(value), Table):
        entries = {
            key: call.host.refresh(entry, call.place) for key, entry in table.entries.items()
        }
        return Table({key: call.apply(function, entry, *extra) for key, entry in entries.items()})
    if not has_operands(value):
        return call.apply(function, value, *extra)
    results = [call.apply(function, operand, *extra) for operand in operands_of(value)]
    return with_operands(call.host, value, flatten(results), call.place)


def _filtered(call: Call, wanted: bool) -> Value:
    function, value, *extra = call.values
    if not has_operands(value):
        raise call[1].error("a list, a set, a sum or a product")
    kept = [
        x for x in operands_of(value) if operators.holds(call.apply(function, x, *extra)) == wanted
    ]
    return with_operands(call.host, value, kept, call.place)


@catalogue.declare(
    "select(f, e, ...)", "Keeps the operands for which f is true.", "select(has, a*r + b, r);", 2
)
def _select(call: Call) -> Value:
    return _filtered(call, wanted=True)


@catalogue.declare(
    "remove(f, e, ...)", "Drops the operands for which f is true.", "remove(has, a*r + b, r);", 2
)
def _remove(call: Call) -> Value:
    return _filtered(call, wanted=False)


def _iterated(call: Call) -> Sequence[Value]:
    call.check_count(len(call.nodes))
    body, *rest = call.nodes
    step = call.host.evaluate(rest[1]) if len(rest) > 1 else sympy.S.One
    how = rest[0]
    if not (
        isinstance(how, Operator) and how.operator == "=" and isinstance(how.operands[0], Name)
    ):
        raise GrshellError("expected a name with its values, such as i = 1..3", how.place)
    over = call.host.evaluate(how.operands[1])
    with located(how.place):
        if is_operation(over, ".."):
            items: Iterable[Value] = operators.range_items(over, step)
        else:
            items = operands_of(call.host.contents(over))
        return flatten(call.host.for_each(how.operands[0].text, items, body))


@catalogue.declare(
    "seq(e, i = a..b [, step])",
    "A sequence; i may also run over operands.",
    "seq(i^2, i=1..3);",
    2,
    3,
)
def _seq(call: Call) -> Value:
    return sequence(_iterated(call))


@catalogue.declare(
    "add(e, i = a..b)", "The sum of the terms that seq gives.", "add(x^i, i=0..2);", 2, 3
)
def _add(call: Call) -> Value:
    return operators.add(_iterated(call))


@catalogue.declare(
    "mul(e, i = a..b)", "The product of the terms that seq gives.", "mul(x-i, i=0..2);", 2, 3
)
def _mul(call: Call) -> Value:
    return operators.multiply(_iterated(call))


@catalogue.declare("`+`(e, ...)", "The sum of its arguments.", "`+`(op([a, b]));")
def _plus(call: Call) -> Value:
    return operators.add(call.values)


@catalogue.declare("`*`(e, ...)", "The product of its arguments.", "`*`(op([a, b]));")
def _times(call: Call) -> Value:
    return operators.multiply(call.values)


@catalogue.declare("`$`(e, n)", "e repeated n times.", "diff(f(r), `$`(r,2));", 1, 2)
def _repeat(call: Call) -> Value:
    call.check_count(len(call.nodes))
    return call.host.repeat(call.nodes)


def _has(value: Value, part: Value) -> bool:
    if is_scalar(value):
        return is_scalar(part) and contains(as_tree(value), as_tree(part))
    if written(value) == written(part):
        return True
    return isinstance(value, Compound) and any(_has(operand, part) for operand in value.operands)


@catalogue.declare(
    "has(e, x)", "Whether x, or one of a list or set, is a part of e.", "has(sin(r)+t, r);", 2, 2
)
def _has_builtin(call: Call) -> Value:
    return truth(any(_has(call[0].value, item.value) for item in call[1].items()))


@catalogue.declare("member(x, s)", "Whether x is in a list or a set.", "member(b, [a, b]);", 2, 2)
def _member(call: Call) -> Value:
    if not isinstance(call[1].value, ListValue | SetValue):
        raise call[1].error("a list or a set")
    return truth(any(operators.same(call[0].value, item) for item in call[1].value.items))


def _tree_test(test: Callable[[sympy.Expr], object]) -> Callable[[Value], bool]:
    return lambda value: is_scalar(value) and bool(test(as_tree(value)))


def _is_function(expr: sympy.Expr) -> bool:
    return (
        bool(expr.is_Function)
        or expr is sympy.E
        or isinstance(expr, sympy.Derivative | sympy.Integral)
    )


_TYPES: dict[str, Callable[[Value], bool]] = {
    "+": _tree_test(lambda e: e.is_Add),
    "*": _tree_test(lambda e: e.is_Mul),
    "^": _tree_test(lambda e: e.is_Pow),
    "**": _tree_test(lambda e: e.is_Pow),
    "name": _tree_test(lambda e: e.is_Symbol or e is sympy.pi),
    "symbol": _tree_test(lambda e: e is sympy.pi or (e.is_Symbol and not split_indexed(e.name))),
    "indexed": _tree_test(lambda e: e.is_Symbol and split_indexed(e.name)),
    "integer": _tree_test(lambda e: e.is_Integer),
    "posint": _tree_test(lambda e: e.is_Integer and e > 0),
    "nonnegint": _tree_test(lambda e: e.is_Integer and e >= 0),
    "even": _tree_test(lambda e: e.is_Integer and e.p % 2 == 0),
    "odd": _tree_test(lambda e: e.is_Integer and e.p % 2 == 1),
    "fraction": _tree_test(lambda e: e.is_Rational and not e.is_Integer),
    "rational": _tree_test(lambda e: e.is_Rational),
    "float": _tree_test(lambda e: e.is_Float),
    "numeric": _tree_test(lambda e: e.is_Rational or e.is_Float),
    "positive": _tree_test(lambda e: e.is_Number and e > 0),
    "negative": _tree_test(lambda e: e.is_Number and e < 0),
    "constant": _tree_test(lambda e: e.is_number),
    "function": lambda value: isinstance(value, InertCall) or _tree_test(_is_function)(value),
    "algebraic": is_scalar,
    "anything": lambda _: True,
    "=": lambda value: is_operation(value, "="),
    "equation": lambda value: is_operation(value, "="),
    "relation": lambda value: is_operation(value, *RELATIONS),
    "..": lambda value: is_operation(value, ".."),
    "range": lambda value: is_operation(value, ".."),
    "list": lambda value: isinstance(value, ListValue),
    "set": lambda value: isinstance(value, SetValue),
    "string": lambda value: isinstance(value, str),
    "table": lambda value: isinstance(value, Table),
    "procedure": lambda value: isinstance(value, Procedure),
}


def _has_type(call: Call, value: Value, types: Argument) -> bool:
    for item in types.items():
        name = item.text()
        if name not in _TYPES:
            raise GrshellError(
                f"unknown type {name}{did_you_mean(nearest(name, _TYPES))}", item.place
            )
        if _TYPES[name](call.host.contents(value) if name in ("table", "procedure") else value):
            return True
    return False


@catalogue.declare(
    "type(e, t)",
    "Whether e is of a type, or of one of a set: `+`, `*`, `^`, name, integer, numeric, function, "
    "list, set, equation, string, procedure and the like.",
    "type(a+b, `+`);",
    2,
    2,
)
def _type(call: Call) -> Value:
    return truth(_has_type(call, call[0].value, call[1]))


def _parts(value: Value) -> Iterator[Value]:
    yield value
    if has_operands(value):
        for operand in operands_of(value):
            yield from _parts(operand)


@catalogue.declare(
    "indets(e [, t])",
    "The set of names and calls in e, or of its parts of a type.",
    "indets(a*f(r));",
    1,
    2,
)
def _indets(call: Call) -> Value:
    parts = _parts(written(call[0].value))
    if len(call) > 1:
        return set_of(part for part in parts if _has_type(call, part, call[1]))
    trees = [part for part in parts if isinstance(part, sympy.Expr) and not part.is_number]
    return set_of(t for t in trees if not (t.is_Add or t.is_Mul or (t.is_Pow and t.exp.is_Integer)))


@catalogue.declare(
    "convert(e, form)",
    "To a list, set, `+`, `*`, string or name; `polynom` drops the O term of a series. Derivatives "
    "have one form, so `diff` and `D` change nothing.",
    "convert(taylor(sin(x), x), polynom);",
    2,
    2,
)
def _convert(call: Call) -> Value:
    value = call[0].value
    form = keyword(
        call[1], ("list", "set", "+", "*", "string", "name", "symbol", "polynom", "diff", "D")
    )
    if form in ("diff", "D"):
        return value
    if form == "polynom":
        return map_scalars(
            value, lambda e: as_tree(e).replace(is_order_term, lambda _: sympy.S.Zero)
        )
    if form in ("string", "name", "symbol"):
        return (
            operators.plain_text(value) if form == "string" else Symbol(operators.plain_text(value))
        )
    operands = tuple(operands_of(call.host.contents(value)))
    if form in ("+", "*"):
        return operators.add(operands) if form == "+" else operators.multiply(operands)
    return ListValue(operands) if form == "list" else set_of(operands)


@catalogue.declare(
    "sort(e)",
    "Sorts a list. The terms of a sum always print in one order.",
    "sort([3, 1, 2]);",
    1,
    2,
)
def _sort(call: Call) -> Value:
    value = written(call[0].value) if isinstance(call[0].value, ListValue) else call[0].value
    if not isinstance(value, ListValue):
        return value
    if len(call) > 1:
        raise GrshellError("sorting a list by an order of your own is not available", call[1].place)
    numbers = [item for item in value.items if isinstance(item, sympy.Expr) and item.is_comparable]
    if len(numbers) == len(value.items):
        return ListValue(tuple(sorted(numbers)))
    return ListValue(tuple(sorted(value.items, key=maple_text)))


@catalogue.declare("table([eqs])", "A new table.", "T := table([1=a, 2=b]): T[2];", 0, 1)
def _table(call: Call) -> Value:
    items = call[0].items() if len(call) else []
    if all(is_operation(item.value, "=") for item in items):
        pairs = [item.sides() for item in items]
        return Table({flatten([written(key.value)]): entry.value for key, entry in pairs})
    return Table({(sympy.Integer(n),): item.value for n, item in enumerate(items, 1)})


@catalogue.declare(
    "indices(T)", "The keys of a table, each in a list.", "T[a] := 1: indices(T);", 1, 1
)
def _indices(call: Call) -> Value:
    if not isinstance(table := call.host.contents(call[0].value), Table):
        raise call[0].error("a table")
    return sequence(map(ListValue, table.entries))
