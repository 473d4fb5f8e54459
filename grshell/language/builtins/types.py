"""The types of values."""

from __future__ import annotations

from collections.abc import Callable, Iterator

import sympy
from sympy import Symbol

from grshell.algebra.scalars import as_tree
from grshell.algebra.trees.unknown_functions import split_indexed
from grshell.errors import GrshellError, did_you_mean, nearest
from grshell.language.application import as_named_call
from grshell.language.builtins.call import BuiltinCall
from grshell.language.declarations import Argument, Catalogue
from grshell.language.interpreter import Interpreter
from grshell.language.operands import has_operands, head_of, operands_of
from grshell.values import (
    FALSE,
    RELATIONS,
    TRUE,
    InertCall,
    ListValue,
    Procedure,
    SetValue,
    Table,
    Value,
    is_operation,
    is_scalar,
    sequence,
    set_of,
    truth,
    written,
)

catalogue: Catalogue[Interpreter] = Catalogue("Types")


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
    "boolean": lambda value: value in (TRUE, FALSE) or is_operation(value, *RELATIONS),
    "array": lambda value: isinstance(value, Table) and bool(value.bounds),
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


def _has_type(call: BuiltinCall, value: Value, types: Argument) -> bool:
    for item in types.items():
        kind, details = as_named_call(item.value) or ("", ())
        if kind == "specfunc" and details:
            if _TYPES["function"](value) and head_of(value) == details[-1]:
                return True
            continue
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
    prints="true",
    least=2,
    most=2,
)
def _type(call: BuiltinCall) -> Value:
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
    prints="{a, r, f(r)}",
    least=1,
    most=2,
)
def _indets(call: BuiltinCall) -> Value:
    parts = _parts(written(call[0].value))
    if len(call) > 1:
        return set_of(part for part in parts if _has_type(call, part, call[1]))
    trees = [part for part in parts if isinstance(part, sympy.Expr) and not part.is_number]
    return set_of(t for t in trees if not (t.is_Add or t.is_Mul or (t.is_Pow and t.exp.is_Integer)))


@catalogue.declare("whattype(e)", "The kind of a value.", "whattype(a + b);", prints="`+`")
def _whattype(call: BuiltinCall) -> Value:
    value = sequence(call.values)
    kinds = ("integer", "fraction", "float", "indexed", "function", "array")
    kind = next((each for each in kinds if _TYPES[each](value)), None)
    return head_of(value) if kind is None else Symbol(kind)
