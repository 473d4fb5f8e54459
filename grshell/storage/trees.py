"""Written expressions, one node at a time. They are rebuilt unevaluated, so forms are kept."""

from __future__ import annotations

import operator
import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Any

import mpmath
import sympy
from flint import fmpq, fmpz
from sympy import Add, Derivative, Expr, Integral, Mul, Symbol

from grshell.algebra.trees.decimals import (
    MAX_DIGITS,
    DecimalNumber,
    Origin,
    decimal_of_binary,
    decimal_of_fraction,
    origin_of,
)
from grshell.algebra.trees.known_functions import FUNCTIONS, InertDiff, maple_name
from grshell.algebra.trees.large_sums import CANONICAL_ORDER
from grshell.algebra.trees.root_of import RootOf
from grshell.algebra.trees.size_checks import MAX_NUMBER_BITS
from grshell.algebra.trees.unknown_functions import Call, as_call
from grshell.errors import GrshellError
from grshell.storage.data import Json, integer, items, require, text, unreadable, within

_CONSTANTS = {
    "Pi": sympy.pi,
    "e": sympy.E,
    "I": sympy.I,
    "infinity": sympy.oo,
    "-infinity": -sympy.oo,
}
_CONSTANT_NAMES = {value: name for name, value in _CONSTANTS.items()}
_FUNCTIONS: dict[tuple[str, int], Any] = {
    (f.name, f.arity): f.tree_class or f.build for f in FUNCTIONS if f.numerical
}
# The steps that a float may have come from.
_STEPS: dict[tuple[str, int], Any] = {
    ("evalf", 1): operator.pos,
    ("+", 2): operator.add,
    ("-", 2): operator.sub,
    ("*", 2): operator.mul,
    ("/", 2): operator.truediv,
    ("^", 2): sympy.Pow,
    **{key: kind for key, kind in _FUNCTIONS.items() if isinstance(kind, sympy.FunctionClass)},
}
_STEP_NAMES = {operation: name for (name, _), operation in _STEPS.items()}
_NUMBER = re.compile(r"(-?[0-9]+)(?:/([1-9][0-9]*))?")
_MOST_DERIVATIVES = 100_000


def tree_node(expr: Expr, refer: Callable[[Expr], int]) -> Json:
    """The top of an expression, with `refer` giving the row of each operand."""
    if expr.is_Add or expr.is_Mul or expr.is_Pow:
        return ["+" if expr.is_Add else "*" if expr.is_Mul else "^", *map(refer, expr.args)]
    if expr.is_Rational:
        return ["number", f"{fmpz(expr.p)}/{fmpz(expr.q)}".removesuffix("/1")]
    if isinstance(expr, Symbol) and expr == Symbol(expr.name):
        return ["name", expr.name]
    if isinstance(expr, DecimalNumber):
        if expr.fraction is not None:
            return ["decimal", expr.digits, str(expr.fraction)]
        parts = (each.man_exp() for each in (expr.ball.mid(), expr.ball.rad()))
        node = ["decimal", expr.digits, *([str(mantissa), int(n)] for mantissa, n in parts)]
        if expr.origin and expr.origin.operation in _STEP_NAMES:
            # A constant that the format has no place for has no exact value either.
            with suppress(GrshellError):
                node += [_STEP_NAMES[expr.origin.operation], *map(refer, expr.origin.operands)]
        return node
    if expr.is_Float:
        sign, mantissa, exponent, _ = expr._mpf_
        return ["float", str(fmpz(int(mantissa)) * (-1) ** sign), int(exponent), expr._prec]
    if expr in _CONSTANT_NAMES:
        return ["constant", _CONSTANT_NAMES[expr]]
    if call := as_call(expr):
        return ["call", call.function, [n + 1 for n in call.slots], *map(refer, call.arguments)]
    if isinstance(expr, Integral):
        return ["int", refer(expr.function), *(list(map(refer, each)) for each in expr.limits)]
    if isinstance(expr, Derivative):
        return ["diff", refer(expr.expr), *map(refer, expr.variables)]
    if isinstance(expr, InertDiff):
        return ["Diff", *map(refer, expr.args)]
    if isinstance(expr, RootOf):
        return ["RootOf", *map(refer, expr.args)]
    if _FUNCTIONS.get((name := maple_name(expr) or "", len(expr.args))) is type(expr):
        return ["function", name, *map(refer, expr.args)]
    raise GrshellError(f"the format has no place for SymPy's {type(expr).__name__}")


def tree_of(node: Json, operand: Callable[[Json], Expr]) -> Expr | None:
    """The expression that a node stands for; None if it is a node of another kind."""
    tree: Expr | None = None
    match node:
        case ["+" | "*" as sign, _, _, *_]:
            tree = _in_order(Add if sign == "+" else Mul, [operand(n) for n in node[1:]])
        case ["^", base, exponent]:
            tree = sympy.Pow(operand(base), operand(exponent), evaluate=False)
        case ["number", str(digits)]:
            tree = _number(digits)
        case ["name", str(name)]:
            tree = Symbol(name)
        case ["float", str(digits), exponent, bits]:
            tree = _float(_number(digits), integer(exponent), bits)
        case ["decimal", digits, str(fraction)]:
            number = _number(fraction)
            tree = decimal_of_fraction(fmpq(number.p, number.q), _digits(digits))
        case ["decimal", digits, middle, radius]:
            tree = decimal_of_binary(_binary(middle), _binary(radius), _digits(digits))
        case ["decimal", digits, middle, radius, str(step), *operands]:
            origin = _origin(step, [operand(n) for n in operands])
            tree = decimal_of_binary(_binary(middle), _binary(radius), _digits(digits), origin)
        case ["constant", str(name)] if name in _CONSTANTS:
            tree = _CONSTANTS[name]
        case ["call", str(name), slots, *arguments]:
            require(len(items(slots)) <= _MOST_DERIVATIVES, "a derivative's order is too high")
            by = sorted(within(slot, 1, len(arguments), "a position") - 1 for slot in slots)
            tree = Call(name, tuple(map(operand, arguments)), tuple(by)).tree()
        case ["int", integrand, _, *_]:
            limits = [tuple(map(operand, items(each))) for each in node[2:]]
            are_sound = all(len(each) in (1, 3) and each[0].is_Symbol for each in limits)
            require(are_sound, "an integral needs a name, with two ends or none")
            tree = Integral(operand(integrand), *limits)
        case ["diff" | "Diff" as kind, body, _, *_]:
            build = Derivative if kind == "diff" else InertDiff
            tree = build(operand(body), *map(operand, node[2:]), evaluate=False)
        case ["RootOf", _, _, _, _, *_]:
            tree = _root_of([operand(n) for n in node[1:]])
        case ["function", str(name), *arguments] if (name, len(arguments)) in _FUNCTIONS:
            tree = _FUNCTIONS[name, len(arguments)](*map(operand, arguments), evaluate=False)
    return tree


def _origin(step: str, operands: Sequence[Expr]) -> Origin | None:
    is_sound = (step, len(operands)) in _STEPS and all(each.is_number for each in operands)
    require(is_sound, "a float does not come from a known operation on numbers")
    return origin_of(_STEPS[step, len(operands)], *operands)


def _root_of(arguments: Sequence[Expr]) -> Expr:
    *coefficients, index, turn = arguments
    is_sound = index.is_Integer and 1 <= int(index) < len(coefficients) and coefficients[-1] != 0
    require(is_sound and turn in (0, sympy.I, -sympy.I), "a RootOf names no root of its polynomial")
    return RootOf(*arguments, evaluate=False)


def _in_order(kind: Any, operands: Sequence[Expr]) -> Expr:
    """In the order that this SymPy gives them, on which the equality of trees rests."""
    numbers = [each for each in operands if each.is_Number]
    rest = sorted((each for each in operands if not each.is_Number), key=CANONICAL_ORDER)
    require(len(numbers) <= 1, "a sum or a product holds two numbers")
    node: Expr = kind._from_args([*numbers, *rest], is_commutative=True)
    return node


def _number(digits: str) -> Expr:
    if (match := _NUMBER.fullmatch(digits)) is None:
        raise unreadable("a rational number", digits)
    return sympy.Rational(int(fmpz(match[1])), int(fmpz(match[2] or "1")))


def _digits(data: Json) -> int:
    return within(data, 1, MAX_DIGITS, "a number of digits")


def _binary(data: Json) -> tuple[int, int]:
    mantissa, exponent = items(data)
    number = _number(text(mantissa))
    require(number.is_Integer, "a float's mantissa is not an integer")
    return int(number.p), within(exponent, -MAX_NUMBER_BITS, MAX_NUMBER_BITS, "an exponent")


def _float(mantissa: Expr, exponent: int, bits: Json) -> Expr:
    precision = within(bits, 1, MAX_NUMBER_BITS, "a precision")
    require(mantissa.is_Integer, "a float's mantissa is not an integer")
    number: Any = sympy.Float
    made: Expr = number._new(mpmath.libmp.from_man_exp(mantissa.p, exponent), precision, zero=False)
    return made
