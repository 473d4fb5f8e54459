"""One line of Maple syntax that reads back to the same value.

This is what lprint shows, what saved metric files hold, and how messages quote a value. The terms
and factors come in the order of `algebra.trees.ordering`, as in every other printer.

>>> r, m, theta = sympy.symbols("r m theta")
>>> maple_text(r * sympy.asin(theta) ** 2 / (2 * (r - m) ** 3 * m))
'1/2*r*arcsin(theta)^2/(m*(r-m)^3)'
>>> maple_text(ListValue((sympy.Function("f")(r).diff(r), sympy.Symbol("two words"))))
'[diff(f(r),r), `two words`]'
"""

from __future__ import annotations

import re
from collections.abc import Iterable
from functools import lru_cache
from itertools import groupby

import sympy
from flint import fmpz
from sympy import Expr

from grshell.algebra.scalars import Calculated
from grshell.algebra.trees.known_functions import maple_name
from grshell.algebra.trees.ordering import ordered_terms
from grshell.algebra.trees.root_of import RootOf, anticlockwise
from grshell.algebra.trees.unknown_functions import Call, as_call, split_indexed
from grshell.errors import GrshellError
from grshell.printing.keywords import KEYWORDS
from grshell.printing.quotients import Quotient, as_quotient, float_text, is_composite
from grshell.values import (
    ExpressionSequence,
    InertCall,
    ListValue,
    Operation,
    Procedure,
    Quoted,
    SetValue,
    Table,
    Value,
    equation,
    sequence,
)

# ln(x)(y) is held as an unknown function of ln(x) and y, under Maple's name for a call.
APPLIED_EXPRESSION = "?()"
_PLAIN_NAME = re.compile(r"[A-Za-z_][A-Za-z0-9_]*")
_CONSTANTS = {
    sympy.pi: "Pi",
    sympy.I: "I",
    sympy.E: "exp(1)",
    sympy.oo: "infinity",
    -sympy.oo: "-infinity",
}
# The short factors of a large value recur many times, so the text of a sum with at most this many
# terms is cached.
_LONGEST_REMEMBERED = 40
# Loosest first; an operand that binds no tighter than its operator goes in brackets.
_BINDING = {":=": 0, "or": 1, "and": 2, "not": 3, "$": 4, "=": 5, "<>": 5, "<": 5, "<=": 5, "..": 6}


def maple_text(value: Value) -> str:
    if isinstance(value, Expr):
        return _expression(value)
    match value:
        case Calculated():
            return _expression(value.tree)
        case str():
            return f'"{_escaped(value)}"'.replace("\0", "\\000")
        case ExpressionSequence():
            return _joined(value.items) if value.items else "NULL"
        case ListValue():
            return f"[{_joined(value.items)}]"
        case SetValue():
            return f"{{{_joined(value.items)}}}"
        case InertCall():
            return f"{name_text(value.function)}({_joined(value.arguments)})"
        case Operation():
            parts = [_operand(part, value.operator) for part in value.parts]
            if len(parts) == 1:
                return f"{value.operator} {parts[0]}"
            return f" {value.operator} ".join(parts)
        case Quoted():
            return f"'{maple_text(value.value)}'"
        case Procedure():
            return value.text
        case Table():
            entries = (equation(sequence(key), entry) for key, entry in value.entries.items())
            if value.bounds:
                options = ["symmetric"] if value.is_symmetric else []
                options += [f"{each.start} .. {each.stop - 1}" for each in value.bounds]
                return f"array({', '.join(options)}, [{_joined(entries)}])"
            return f"table([{_joined(entries)}])"
    raise GrshellError(f"cannot print a value of the kind {type(value).__name__}")


def needs_brackets(part: Value, operator: str) -> bool:
    if operator == ":=":
        return False
    if isinstance(part, Operation):
        return _BINDING[part.operator] <= _BINDING[operator]
    return isinstance(part, ExpressionSequence | Procedure)


def _operand(part: Value, operator: str) -> str:
    return f"({maple_text(part)})" if needs_brackets(part, operator) else maple_text(part)


def _joined(values: Iterable[Value]) -> str:
    return ", ".join(map(maple_text, values))


def _escaped(text: str, quote: str = '"') -> str:
    for plain, escape in (("\\", "\\\\"), (quote, "\\" + quote), ("\n", "\\n"), ("\r", "\\r")):
        text = text.replace(plain, escape)
    return text


def name_text(name: str) -> str:
    if indexed := split_indexed(name):
        return f"{name_text(indexed[0])}[{indexed[1]}]"
    if _PLAIN_NAME.fullmatch(name) and name not in KEYWORDS:
        return name
    return f"`{_escaped(name, '`')}`"


def integer_text(number: int) -> str:
    """Python's own conversion refuses long integers."""
    return str(fmpz(number))


def _expression(expr: Expr) -> str:
    if not (expr.is_Add or expr.is_Mul or expr.is_Pow or expr.is_Rational or expr.is_Float):
        return _atom(expr)
    pieces = []
    for term in ordered_terms(expr.args) if expr.is_Add else (expr,):
        quotient = as_quotient(term)
        pieces += ["-" if quotient.is_negative else "+", _quotient(quotient)]
    return "".join(pieces).removeprefix("+")


def _quotient(quotient: Quotient) -> str:
    """The number goes first, as 1/2*x/(a+b): within brackets it would be multiplied out."""
    above = [_power(base, exponent) for base, exponent in quotient.above]
    if quotient.number is not sympy.S.One or not above:
        above.insert(0, _number(quotient.number))
    below = [_power(base, exponent) for base, exponent in quotient.below]
    if len(below) > 1:
        return f"{'*'.join(above)}/({'*'.join(below)})"
    return "/".join(["*".join(above), *below])


def _number(number: Expr) -> str:
    if not number.is_Rational:
        return float_text(number) if number.is_Float else _atom(number)
    return integer_text(number.p) + (f"/{integer_text(number.q)}" if number.q != 1 else "")


def _power(base: Expr, exponent: Expr) -> str:
    is_long = base.is_Add and len(base.args) > _LONGEST_REMEMBERED
    return _power_text(base, exponent) if is_long else _remembered_power(base, exponent)


def _power_text(base: Expr, exponent: Expr) -> str:
    if exponent is sympy.S.Half:
        return f"sqrt({_expression(base)})"
    return _tight(base) if exponent is sympy.S.One else f"{_tight(base)}^{_tight(exponent)}"


_remembered_power = lru_cache(maxsize=1 << 14)(_power_text)


def _tight(expr: Expr) -> str:
    """In brackets if it needs them as a factor, a base or an exponent."""
    return f"({_expression(expr)})" if is_composite(expr) else _expression(expr)


@lru_cache(maxsize=1 << 12)
def _atom(expr: Expr) -> str:
    if expr.is_Symbol:
        return name_text(expr.name)
    if expr in _CONSTANTS:
        return _CONSTANTS[expr]
    if call := as_call(expr):
        return _call(call, isinstance(expr, sympy.Derivative))
    if isinstance(expr, sympy.Integral):
        text = _expression(expr.function)
        for variable, *ends in expr.limits:
            span = f" = {' .. '.join(map(_expression, ends))}" if ends else ""
            text = f"Int({text}, {_expression(variable)}{span})"
        return text
    if isinstance(expr, RootOf):
        return maple_text(root_as_call(expr))
    name = maple_name(expr)
    if name is None:
        raise GrshellError(f"the result holds {type(expr).__name__}, which has no Maple form here")
    return f"{name}({','.join(map(_expression, expr.args))})"


def root_as_call(root: RootOf) -> InertCall:
    """The call that a RootOf is written as."""
    if root.is_clockwise:
        return InertCall("conjugate", (root_as_call(anticlockwise(root)),))
    index = equation(sympy.Symbol("index"), sympy.Integer(root.root_index))
    return InertCall("RootOf", (root.polynomial, index))


def _starts_with_call(call: Call) -> bool:
    return bool(call.arguments and call.arguments[0].is_Function)


def _call(call: Call, by_variables: bool) -> str:
    """A derivative is diff(f(r),r) if it is `by_variables`, and otherwise D(f)(2*r)."""
    name, arguments = name_text(call.function), [_expression(a) for a in call.arguments]
    applied = f"({','.join(arguments)})"
    if call.function == APPLIED_EXPRESSION and not call.slots and _starts_with_call(call):
        return f"{arguments[0]}({','.join(arguments[1:])})"
    if not call.slots:
        return name + applied
    if by_variables:
        counts = [(arguments[slot], len(list(same))) for slot, same in groupby(call.slots)]
        variables = [",".join([x] * n) if n < 5 else f"{x}${n}" for x, n in counts]
        return f"diff({name}{applied},{','.join(variables)})"
    if len(arguments) == len(call.slots) == 1:
        return f"D({name}){applied}"
    return f"D[{','.join(str(slot + 1) for slot in call.slots)}]({name}){applied}"
