"""Values on their way between the shell and a plugin's Python."""

from __future__ import annotations

from typing import Any

import sympy

from grshell.algebra.from_sympy import adopted
from grshell.errors import GrshellError
from grshell.language.operators import describe
from grshell.values import (
    FALSE,
    NULL,
    TRUE,
    ListValue,
    Operation,
    SetValue,
    Value,
    equation,
    flatten,
    sequence,
    set_of,
    truth,
)


def to_python(value: Value) -> Any:
    if isinstance(value, ListValue | SetValue):
        return [to_python(item) for item in value.items]
    if isinstance(value, Operation) and value.operator == "=":
        if all(isinstance(side, sympy.Expr) for side in value.parts):
            return sympy.Eq(*value.parts, evaluate=False)
    elif isinstance(value, sympy.Expr | str):
        return value == TRUE if value in (TRUE, FALSE) else value
    raise GrshellError(f"a plugin cannot be given {describe(value)}")


def from_python(result: Any) -> Value:
    if result is None:
        return NULL
    if isinstance(result, bool) or result is sympy.true or result is sympy.false:
        return truth(bool(result))
    if isinstance(result, str):
        return result
    if isinstance(result, int | float):
        return sympy.Integer(result) if isinstance(result, int) else adopted(sympy.Float(result))
    if isinstance(result, sympy.Eq):
        return equation(adopted(result.lhs), adopted(result.rhs))
    if isinstance(result, sympy.Expr):
        return adopted(result)
    if isinstance(result, list | tuple | set | frozenset):
        items = flatten(map(from_python, result))
        if isinstance(result, list | tuple):
            return ListValue(items) if isinstance(result, list) else sequence(items)
        return set_of(items)
    raise GrshellError(f"it returned a {type(result).__name__}, which is not a value of the shell")
