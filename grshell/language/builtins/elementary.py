"""The mathematical functions, and those on numbers."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import sympy
from sympy import Expr

from grshell.algebra.operations.known_orders import to_order, truncation_of
from grshell.algebra.scalars import Scalar
from grshell.algebra.substitution import Replacement
from grshell.algebra.trees.decimals import MAX_DIGITS, decimal_call, digits_of, with_digits
from grshell.algebra.trees.known_functions import FUNCTIONS, finite
from grshell.algebra.trees.size_checks import check_arguments, check_evaluable, checked_number
from grshell.errors import GrshellError
from grshell.events import Notice
from grshell.language.builtins.call import BuiltinCall
from grshell.language.declarations import Argument, Catalogue, Example
from grshell.language.interpreter import Interpreter
from grshell.values import Value, map_scalars

catalogue: Catalogue[Interpreter] = Catalogue("Mathematical functions")

_EXAMPLES = {
    "sin": Example("sin(Pi/6);", "1/2"),
    "cos": Example("cos(Pi/3);", "1/2"),
    "tan": Example("tan(Pi/3);", "sqrt(3)"),
    "cot": Example("cot(Pi/6);", "sqrt(3)"),
    "sec": Example("sec(Pi/3);", "2"),
    "csc": Example("csc(Pi/6);", "2"),
    "sinh": Example("diff(sinh(x), x);", "cosh(x)"),
    "cosh": Example("diff(cosh(x), x);", "sinh(x)"),
    "tanh": Example("tanh(infinity);", "1"),
    "coth": Example("coth(infinity);", "1"),
    "sech": Example("sech(0);", "1"),
    "csch": Example("csch(-x);", "-csch(x)"),
    "exp": Example("exp(I*Pi);", "-1"),
    "erf": Example("erf(infinity);", "1"),
    "erfc": Example("erfc(0);", "1"),
    "erfi": Example("evalf(erfi(1), 5);", "1.6504"),
    "Ei": Example("diff(Ei(x), x);", "exp(x)/x"),
    "Si": Example("diff(Si(x), x);", "sin(x)/x"),
    "Ci": Example("diff(Ci(x), x);", "cos(x)/x"),
    "Shi": Example("diff(Shi(x), x);", "sinh(x)/x"),
    "LambertW": Example("LambertW(exp(1));", "1"),
    "factorial": Example("factorial(5);", "120"),
    "arcsin": Example("arcsin(1/2);", "1/6*Pi"),
    "arccos": Example("arccos(1/2);", "1/3*Pi"),
    "arctan": Example("arctan(1, -1);", "3/4*Pi"),
    "arcsec": Example("arcsec(2);", "1/3*Pi"),
    "arccsc": Example("arccsc(2);", "1/6*Pi"),
    "arcsinh": Example("sinh(arcsinh(x));", "x"),
    "arccosh": Example("arccosh(1);", "0"),
    "arctanh": Example("evalf(arctanh(1/2), 5);", "0.54931"),
    "arccoth": Example("evalf(arccoth(2), 5);", "0.54931"),
    "arcsech": Example("arcsech(1);", "0"),
    "arccsch": Example("evalf(arccsch(1), 5);", "0.88137"),
    "BesselJ": Example("BesselJ(0, 0);", "1"),
    "BesselY": Example("evalf(BesselY(1, 1), 5);", "-0.78121"),
    "BesselI": Example("BesselI(0, 0);", "1"),
    "BesselK": Example("evalf(BesselK(0, 1), 5);", "0.42102"),
    "ln": Example("ln(exp(2));", "2"),
    "GAMMA": Example("GAMMA(1/2);", "sqrt(Pi)"),
    "binomial": Example("binomial(5, 2);", "10"),
    "LegendreP": Example("LegendreP(2, x);", "3/2*x^2-1/2"),
    "LegendreQ": Example("evalf(LegendreQ(0, 2), 5);", "0.54931"),
    "sqrt": Example("sqrt(8);", "2*sqrt(2)"),
    "log": Example("log(x);", "ln(x)"),
    "log10": Example("log10(x);", "ln(x)/ln(10)"),
    "arccot": Example("arccot(-1);", "3/4*Pi"),
    "abs": Example("abs(3 + 4*I);", "5"),
    "signum": Example("signum(-3);", "-1"),
    "csgn": Example("csgn(-3);", "-1"),
}


def _known_function(builders: dict[int, Callable[..., Expr]], call: BuiltinCall) -> Value:
    trees = [argument.tree() for argument in call.arguments]
    check_arguments(call.builtin.name, trees)
    if any(tree.is_Float for tree in trees) and call.builtin.name in ("exp", "sinh", "cosh"):
        check_evaluable(sympy.exp(trees[0], evaluate=False))
    value = finite(_built(builders[len(trees)], trees, call))
    if value.has(sympy.AccumBounds):
        raise GrshellError(f"{call.builtin.name} has no value at infinity")
    return checked_number(value)


def _built(build: Callable[..., Expr], trees: list[Expr], call: BuiltinCall) -> Expr:
    """A function of floats is a float of `Digits` digits."""
    floats = {number for tree in trees for number in tree.atoms(sympy.Float)}
    if not floats:
        return build(*trees)
    digits = max(call.host.digits(), *map(digits_of, floats))
    trees = [tree.xreplace({x: with_digits(x, digits) for x in floats}) for tree in trees]
    value = decimal_call(build, trees)
    if value is not None:
        return value
    if call.builtin.name in ("csgn", "signum") or not all(tree.is_number for tree in trees):
        return build(*trees)
    from grshell.numerics.evalf import as_float  # noqa: PLC0415

    # A function such as arccot or log10 is written in terms of others.
    names = [sympy.Dummy() for _ in trees]
    value = Replacement(dict(zip(names, trees, strict=True))).tree(build(*names))
    return as_float(value, digits) if value.is_number else value


def _declare_known_functions() -> None:
    by_name: dict[str, dict[int, Callable[..., Expr]]] = {}
    for known in FUNCTIONS:
        by_name.setdefault(known.name, {})[known.arity] = known.build
    for name, builders in by_name.items():
        least, most = min(builders), max(builders)
        if most == 1:
            usage = f"{name}(x)"
        elif least == 1:
            usage = f"{name}([a,] x)"
        else:
            usage = f"{name}(a, x)"
        example, prints = _EXAMPLES[name]
        declare = catalogue.declare(
            usage, "As in Maple.", example, prints=prints, least=least, most=most
        )
        declare(partial(_known_function, builders))


_declare_known_functions()


def _real_number(argument: Argument) -> Expr:
    check_evaluable(argument.tree())
    if not argument.tree().is_comparable:
        raise argument.error("a real number")
    return argument.tree()


def _real_numbers(call: BuiltinCall) -> list[Expr]:
    return [_real_number(item) for argument in call.arguments for item in argument.items()]


@catalogue.declare(
    "max(x, ...)", "The largest of some numbers.", "max(1, 5/2, 2);", prints="5/2", least=1
)
def _max(call: BuiltinCall) -> Value:
    return max(_real_numbers(call), default=-sympy.oo)


@catalogue.declare(
    "min(x, ...)", "The smallest of some numbers.", "min(1, 5/2, 2);", prints="1", least=1
)
def _min(call: BuiltinCall) -> Value:
    return min(_real_numbers(call), default=sympy.oo)


@catalogue.declare(
    "floor(x)",
    "The greatest integer not above a number.",
    "floor(7/2);",
    prints="3",
    least=1,
    most=1,
)
def _floor(call: BuiltinCall) -> Value:
    return sympy.floor(_real_number(call[0]))


@catalogue.declare(
    "ceil(x)", "The least integer not below a number.", "ceil(7/2);", prints="4", least=1, most=1
)
def _ceil(call: BuiltinCall) -> Value:
    return sympy.ceiling(_real_number(call[0]))


def _toward_zero(number: Expr) -> Expr:
    return sympy.sign(number) * sympy.floor(abs(number))


@catalogue.declare(
    "trunc(x)", "The integer part of a number.", "trunc(-7/2);", prints="-3", least=1, most=1
)
def _trunc(call: BuiltinCall) -> Value:
    return _toward_zero(_real_number(call[0]))


@catalogue.declare(
    "round(x)",
    "The nearest integer; a half goes away from 0.",
    "round(7/2);",
    prints="4",
    least=1,
    most=1,
)
def _round(call: BuiltinCall) -> Value:
    number = _real_number(call[0])
    return _toward_zero(number + sympy.sign(number) / 2)


class _Division(NamedTuple):
    quotient: Expr
    remainder: Expr


def _divided(call: BuiltinCall) -> _Division:
    above, below = (sympy.Integer(argument.integer()) for argument in call.arguments)
    quotient = _toward_zero(finite(above / below))
    return _Division(quotient, above - quotient * below)


@catalogue.declare(
    "iquo(a, b)", "The quotient of integers.", "iquo(7, 2);", prints="3", least=2, most=2
)
def _iquo(call: BuiltinCall) -> Value:
    return _divided(call).quotient


@catalogue.declare(
    "irem(a, b)", "The remainder, with the sign of a.", "irem(7, 2);", prints="1", least=2, most=2
)
def _irem(call: BuiltinCall) -> Value:
    return _divided(call).remainder


@catalogue.declare(
    "ilcm(n, ...)", "The least common multiple of integers.", "ilcm(4, 6);", prints="12"
)
def _ilcm(call: BuiltinCall) -> Value:
    return sympy.Integer(math.lcm(*(argument.integer() for argument in call.arguments)))


@catalogue.declare(
    "igcd(n, ...)", "The greatest common divisor of integers.", "igcd(12, 18);", prints="6"
)
def _igcd(call: BuiltinCall) -> Value:
    return sympy.Integer(math.gcd(*(argument.integer() for argument in call.arguments)))


@catalogue.declare(
    "evalf(e [, digits])",
    "Turns the numbers in e into floats, of `Digits` (10) digits by default.",
    "evalf(Pi*r^2, 20);",
    prints="3.1415926535897932385*r^2",
    least=1,
    most=2,
)
def _evalf(call: BuiltinCall) -> Value:
    # The digits come first, since the floats in e are calculated with as many.
    host = call.host
    given = [each for n in range(1, len(call.nodes)) for each in call.evaluate(n)]
    outer = host.least_digits
    host.least_digits = _digits(given[-1]) if given else outer
    try:
        arguments = [*(call.evaluate(0) if call.nodes else ()), *given]
    finally:
        host.least_digits = outer
    call.check_count(len(arguments))
    digits = _digits(arguments[1]) if len(arguments) > 1 else digits_setting(call)
    return in_floats(call, arguments[0].value, digits)


def in_floats(call: BuiltinCall, value: Value, digits: int) -> Value:
    from grshell.numerics.evalf import as_float  # noqa: PLC0415

    def warn(doubt: str) -> None:
        call.host.emit(Notice(doubt, call.place))

    def rounded(scalar: Scalar) -> Scalar:
        result, limit = as_float(scalar, digits, warn), truncation_of(scalar)
        return to_order(result, limit, limit) if limit else result

    return map_scalars(value, rounded)


def _digits(precision: Argument) -> int:
    if not 1 <= (digits := precision.integer()) <= MAX_DIGITS:
        raise precision.error(f"from 1 to {MAX_DIGITS}")
    return digits


def digits_setting(call: BuiltinCall) -> int:
    return call.host.digits()
