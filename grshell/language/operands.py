"""Values taken apart and put together again as Maple's op and map see them."""

from __future__ import annotations

from collections.abc import Sequence

import sympy
from sympy import Expr, Symbol, default_sort_key

from grshell.algebra.scalars import as_tree
from grshell.algebra.trees.known_functions import maple_name
from grshell.algebra.trees.ordering import ordered_factors, ordered_terms
from grshell.algebra.trees.unknown_functions import Call, as_call, split_indexed
from grshell.errors import GrshellError, Place
from grshell.language import operators
from grshell.language.host import EvaluationHost
from grshell.values import (
    Compound,
    ExpressionSequence,
    InertCall,
    ListValue,
    Operation,
    Procedure,
    SetValue,
    Table,
    Value,
    equation,
    is_scalar,
    sequence,
)

_HEADS = {
    ListValue: "list",
    SetValue: "set",
    ExpressionSequence: "exprseq",
    Table: "table",
    str: "string",
}


def operands_of(value: Value) -> Sequence[Value]:
    if isinstance(value, Compound):
        return value.operands
    if isinstance(value, Table):
        if value.bounds:
            return [value.entries[key] for key in sorted(value.entries, key=default_sort_key)]
        return [sequence([entry]) for entry in value.entries.values()]
    return _tree_operands(as_tree(value)) if is_scalar(value) else (value,)


def _tree_operands(expr: Expr) -> Sequence[Value]:
    if expr.is_Add:
        return ordered_terms(expr.args)
    if expr.is_Mul:
        numbers = [factor for factor in expr.args if factor.is_Number]
        return numbers + ordered_factors(factor for factor in expr.args if not factor.is_Number)
    if expr.is_Rational and not expr.is_Integer:
        return sympy.Integer(expr.p), sympy.Integer(expr.q)
    if isinstance(expr, sympy.Derivative) and (call := as_call(expr)):
        # diff(f(r,t), r, t) has the operands diff(f(r,t), r) and t.
        differentiated = Call(call.function, call.arguments, call.slots[:-1])
        return differentiated.tree(), call.arguments[call.slots[-1]]
    if isinstance(expr, sympy.Integral):
        *inner, (variable, *ends) = expr.limits
        integrand = sympy.Integral(expr.function, *inner) if inner else expr.function
        if ends:
            return integrand, equation(variable, Operation("..", tuple(ends)))
        return integrand, variable
    if expr is sympy.E:
        return (sympy.S.One,)
    if expr.is_Symbol and (indexed := split_indexed(expr.name)):
        return [
            sympy.Integer(i) if i.lstrip("-").isdigit() else Symbol(i)
            for i in _top_level(indexed[1])
        ]
    return tuple(expr.args) if expr.args or expr.is_Function else (expr,)


def _top_level(indices: str) -> list[str]:
    """Split at the commas that are in no bracket."""
    parts, depth = [""], 0
    for character in indices:
        if character in "([":
            depth += 1
        elif character in ")]":
            depth -= 1
        if character == "," and not depth:
            parts.append("")
        else:
            parts[-1] += character
    return [part for part in parts if part]


def head_of(value: Value) -> Value:
    """op(0, value)."""
    if isinstance(value, Operation):
        return Symbol(value.operator)
    if isinstance(value, InertCall):
        return Symbol(value.function)
    if isinstance(value, Procedure):
        return Symbol("procedure")
    if not is_scalar(value):
        return Symbol(_HEADS.get(type(value), "uneval"))
    expr = as_tree(value)
    if isinstance(expr, sympy.Derivative | sympy.Integral):
        return Symbol("diff" if isinstance(expr, sympy.Derivative) else "Int")
    if call := as_call(expr):
        if not call.slots:
            return Symbol(call.function)
        operator = f"D[{','.join(str(slot + 1) for slot in call.slots)}]"
        return Call(operator, (Symbol(call.function),)).tree()
    if expr.is_Symbol and (indexed := split_indexed(expr.name)):
        return Symbol(indexed[0])
    kinds = {
        "+": expr.is_Add, "*": expr.is_Mul, "^": expr.is_Pow, "exp": expr is sympy.E,
        "Integer": expr.is_Integer, "Fraction": expr.is_Rational, "Float": expr.is_Float,
    }  # fmt: skip
    return Symbol(
        maple_name(expr) or next((name for name, fits in kinds.items() if fits), "symbol")
    )


def has_operands(value: Value) -> bool:
    """Whether map goes inside the value."""
    return isinstance(value, Compound) or (is_scalar(value) and bool(as_tree(value).args))


def with_operands(
    evaluator: EvaluationHost, value: Value, operands: Sequence[Value], place: Place
) -> Value:
    if isinstance(value, Operation) and len(operands) != len(value.parts):
        raise GrshellError(f"'{value.operator}' needs {len(value.parts)} operands")
    if isinstance(value, Compound):
        return value.with_operands(operands)
    # Trees, so that what was made of each operand keeps its shape.
    operands = [as_tree(each) if is_scalar(each) else each for each in operands]
    assert is_scalar(value)
    expr = as_tree(value)
    if expr.is_Add or expr.is_Mul:
        return operators.add(operands) if expr.is_Add else operators.multiply(operands)
    if expr.is_Pow:
        if len(operands) != 2:
            raise GrshellError("'^' needs 2 operands")
        return operators.power(*operands)
    return evaluator.apply(head_of(expr), operands, place)
