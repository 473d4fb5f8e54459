"""The mathematical functions that the shell knows, under their Maple names.

Each has one entry in `FUNCTIONS`, which says how a call is built, how it is evaluated in floating
point, and how it is written in LaTeX, Mathematica, C and NumPy. A new entry is all that the
interpreter, the plots and the printers need.

>>> call = sympy.asinh(sympy.Symbol("x"))
>>> function = known_function(call)
>>> function.name
'arcsinh'
>>> function.mathematica.format("x"), function.real_code.c.format("x")
('ArcSinh[x]', 'asinh(x)')
>>> round(float(function.numerical(0.75)), 6)  # ln(2)
0.693147
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import mpmath
import sympy
from sympy import Expr, Function

from grshell.algebra.trees.decimals import decimal_call
from grshell.algebra.trees.root_of import RootOf
from grshell.algebra.trees.special_functions import LegendreP, LegendreQ, legendre_p
from grshell.errors import DivisionByZeroError, GrshellError


class InertDiff(Function):
    """Diff(e, x, ...): a derivative that is carried out only by `value`, or on simplifying."""


class Code(NamedTuple):
    """A call in generated code. {0} and {1} stand for the arguments."""

    c: str
    numpy: str


@dataclass(frozen=True)
class KnownFunction:
    """A function of a fixed number of arguments. An export that it has no form for refuses it."""

    name: str
    arity: int
    # Makes the tree of a call. Usually it is the SymPy class of that tree.
    build: Callable[..., Expr]
    # The value for mpmath's numbers, at mpmath's working precision. None for a function such as
    # log10, which `build` writes in terms of others, so that no tree holds it.
    numerical: Callable[..., Any] | None = None
    # {0} and {1} stand for the arguments.
    mathematica: str | None = None
    # The class of the tree, where `build` is not that class.
    tree_class: type | None = None
    # A command such as \sin, or a name to be set upright. By default, Maple's name.
    latex: str | None = None
    # In LaTeX the arguments before the last are a subscript and a superscript, as in J_n(x).
    has_orders: bool = False
    # Circular or hyperbolic. A power is written on the name, as in sin²(x).
    is_trigonometric: bool = False
    real_code: Code | None = None
    complex_code: Code | None = None
    # For generated code, which has no cot or arcsec: f(x) is 1/g(x), or f(x) is g(1/x).
    reciprocal_of: str | None = None
    at_reciprocal: str | None = None


def _trigonometric(name: str, reciprocal_of: str | None = None) -> KnownFunction:
    function = KnownFunction(
        name,
        1,
        getattr(sympy, name),
        getattr(mpmath, name),
        f"{name.title()}[{{0}}]",
        latex=None if name in ("sech", "csch") else f"\\{name}",
        is_trigonometric=True,
    )
    if reciprocal_of:
        return replace(function, reciprocal_of=reciprocal_of)
    return replace(
        function,
        real_code=Code(f"{name}({{0}})", f"numpy.{name}({{0}})"),
        complex_code=Code(f"c{name}({{0}})", f"numpy.{name}({{0}})"),
    )


def _inverse_of(name: str, at_reciprocal: str | None = None) -> KnownFunction:
    """It has no complex code: on its cuts the libraries and Maple disagree."""
    function = KnownFunction(
        f"arc{name}",
        1,
        getattr(sympy, f"a{name}"),
        getattr(mpmath, f"a{name}"),
        f"Arc{name.title()}[{{0}}]",
        latex=f"\\arc{name}" if name in ("sin", "cos", "tan") else None,
    )
    if at_reciprocal:
        return replace(function, at_reciprocal=at_reciprocal)
    return replace(function, real_code=Code(f"a{name}({{0}})", f"numpy.arc{name}({{0}})"))


def _bessel(letter: str) -> KnownFunction:
    name = f"Bessel{letter}"
    return KnownFunction(
        name,
        2,
        getattr(sympy, name.lower()),
        getattr(mpmath, name.lower()),
        f"{name}[{{0}}, {{1}}]",
        latex=letter,
        has_orders=True,
    )


def _legendre(letter: str, arity: int, mathematica: str) -> KnownFunction:
    tree_class = LegendreP if letter == "P" else LegendreQ
    return KnownFunction(
        f"Legendre{letter}",
        arity,
        legendre_p if letter == "P" else LegendreQ,
        tree_class.numerical,
        mathematica,
        tree_class=tree_class,
        latex=letter,
        has_orders=True,
    )


def _from_math(name: str) -> str:
    """NumPy lacks this function, so Python's is applied to each element."""
    return f'numpy.vectorize(math.{name}, otypes="d")({{0}})'


def _real_function(kind: Any) -> Callable[[Expr], Expr]:
    """abs or signum. SymPy takes names as complex, and would bring in their real parts."""
    return lambda argument: kind(argument, evaluate=bool(argument.is_number))


def _csgn(argument: Expr) -> Expr:
    if argument.is_number:
        real, imaginary = argument.as_real_imag()
        return sympy.sign(real if real != 0 else imaginary)
    if argument.has(sympy.I):
        raise GrshellError("csgn of a complex expression is not available")
    return sympy.sign(argument, evaluate=False)


def _numerical_arctan(y: Any, x: Any) -> Any:
    """mpmath's atan2 takes only real numbers, and gives the origin an angle."""
    if y.imag or x.imag:
        return -1j * mpmath.ln((x + 1j * y) / mpmath.sqrt(x**2 + y**2))
    return mpmath.atan2(y.real, x.real) if x or y else mpmath.nan


# In code, adding zero turns a -0 into +0, which is the side of a cut that Maple takes.
FUNCTIONS = [
    _trigonometric("sin"),
    _trigonometric("cos"),
    _trigonometric("tan"),
    _trigonometric("cot", reciprocal_of="tan"),
    _trigonometric("sec", reciprocal_of="cos"),
    _trigonometric("csc", reciprocal_of="sin"),
    _trigonometric("sinh"),
    _trigonometric("cosh"),
    _trigonometric("tanh"),
    _trigonometric("coth", reciprocal_of="tanh"),
    _trigonometric("sech", reciprocal_of="cosh"),
    _trigonometric("csch", reciprocal_of="sinh"),
    KnownFunction(
        "exp", 1, sympy.exp, mpmath.exp, "Exp[{0}]",
        latex=r"\exp",
        real_code=Code("exp({0})", "numpy.exp({0})"),
        complex_code=Code("cexp({0})", "numpy.exp({0})"),
    ),
    KnownFunction(
        "erf", 1, sympy.erf, mpmath.erf, "Erf[{0}]",
        real_code=Code("erf({0})", _from_math("erf")),
    ),
    KnownFunction(
        "erfc", 1, sympy.erfc, mpmath.erfc, "Erfc[{0}]",
        real_code=Code("erfc({0})", _from_math("erfc")),
    ),
    KnownFunction("erfi", 1, sympy.erfi, mpmath.erfi, "Erfi[{0}]"),
    KnownFunction("Ei", 1, sympy.Ei, mpmath.ei, "ExpIntegralEi[{0}]"),
    KnownFunction(
        "Ei", 2, sympy.expint, mpmath.expint, "ExpIntegralE[{0}, {1}]",
        latex="E",
        has_orders=True,
    ),
    KnownFunction("Si", 1, sympy.Si, mpmath.si, "SinIntegral[{0}]"),
    KnownFunction("Ci", 1, sympy.Ci, mpmath.ci, "CosIntegral[{0}]"),
    KnownFunction("Shi", 1, sympy.Shi, mpmath.shi, "SinhIntegral[{0}]"),
    KnownFunction("LambertW", 1, sympy.LambertW, mpmath.lambertw, "ProductLog[{0}]", latex="W"),
    KnownFunction("factorial", 1, sympy.factorial, mpmath.factorial, "Factorial[{0}]"),
    _inverse_of("sin"),
    _inverse_of("cos"),
    _inverse_of("tan"),
    KnownFunction(
        "arctan", 2, sympy.atan2, _numerical_arctan, "ArcTan[{1}, {0}]",
        latex=r"\arctan",
        real_code=Code("atan2({0} + 0.0, {1})", "numpy.arctan2({0} + 0.0, {1})"),
    ),
    _inverse_of("sec", at_reciprocal="arccos"),
    _inverse_of("csc", at_reciprocal="arcsin"),
    _inverse_of("sinh"),
    _inverse_of("cosh"),
    _inverse_of("tanh"),
    _inverse_of("coth", at_reciprocal="arctanh"),
    _inverse_of("sech", at_reciprocal="arccosh"),
    _inverse_of("csch", at_reciprocal="arcsinh"),
    _bessel("J"),
    _bessel("Y"),
    _bessel("I"),
    _bessel("K"),
    KnownFunction(
        "ln", 1, sympy.log, mpmath.ln, "Log[{0}]",
        latex=r"\ln",
        real_code=Code("log({0})", "numpy.log({0})"),
        complex_code=Code("clog({0} + 0.0*I)", "numpy.log({0} + 0j)"),
    ),
    KnownFunction(
        "GAMMA", 1, sympy.gamma, mpmath.gamma, "Gamma[{0}]",
        real_code=Code("tgamma({0})", _from_math("gamma")),
    ),
    KnownFunction("binomial", 2, sympy.binomial, mpmath.binomial, "Binomial[{0}, {1}]"),
    # Mathematica's type 3 has Maple's cut, from -infinity to 1. For P of order 0 the types agree.
    _legendre("P", 2, "LegendreP[{0}, {1}]"),
    _legendre("P", 3, "LegendreP[{0}, {1}, 3, {2}]"),
    _legendre("Q", 2, "LegendreQ[{0}, 0, 3, {1}]"),
    _legendre("Q", 3, "LegendreQ[{0}, {1}, 3, {2}]"),
    # A tree holds it as a power, but generated code calls it.
    KnownFunction(
        "sqrt", 1, sympy.sqrt,
        real_code=Code("sqrt({0})", "numpy.sqrt({0})"),
        complex_code=Code("csqrt({0} + 0.0*I)", "numpy.sqrt({0} + 0j)"),
    ),
    KnownFunction("log", 1, sympy.log),
    KnownFunction("log10", 1, lambda x: sympy.log(x, 10)),
    # Maple's arccot is continuous at 0; SymPy's is not.
    KnownFunction("arccot", 1, lambda x: sympy.pi / 2 - sympy.atan(x)),
    KnownFunction(
        "abs", 1, _real_function(sympy.Abs), abs, "Abs[{0}]",
        tree_class=sympy.Abs,
        real_code=Code("fabs({0})", "numpy.abs({0})"),
        complex_code=Code("cabs({0})", "numpy.abs({0})"),
    ),
    KnownFunction(
        "signum", 1, _real_function(sympy.sign), mpmath.sign, "Sign[{0}]",
        tree_class=sympy.sign,
        latex="sgn",
        real_code=Code("({0} == 0.0 ? 0.0 : ({0})/fabs({0}))", "numpy.sign({0})"),
    ),
    KnownFunction("csgn", 1, _csgn),
]  # fmt: skip

_BY_NAME = {(function.name, function.arity): function for function in FUNCTIONS}
_NAMES: dict[object, str] = {
    function.tree_class or function.build: function.name
    for function in FUNCTIONS
    if function.numerical
}
_NAMES[InertDiff] = "Diff"
_NAMES[RootOf] = "RootOf"


def maple_name(expr: Expr) -> str | None:
    """The name of the known function that `expr` is a call of, or Diff."""
    return _NAMES.get(type(expr))


def function_named(name: str, arity: int) -> KnownFunction | None:
    return _BY_NAME.get((name, arity))


def known_function(expr: Expr) -> KnownFunction | None:
    """The entry of the function that `expr` is a call of."""
    return function_named(maple_name(expr) or "", len(expr.args))


def with_arguments(expr: Expr, arguments: Sequence[Expr]) -> Expr:
    """`expr` with other operands, evaluated."""
    if (number := decimal_call(type(expr), arguments)) is not None:
        return number
    if isinstance(expr, sympy.Abs | sympy.sign):
        return _real_function(type(expr))(*arguments)
    return finite((legendre_p if isinstance(expr, LegendreP) else expr.func)(*arguments))


def finite(expr: Expr) -> Expr:
    """Refuse the complex infinity and the NaN with which SymPy answers a singular operation."""
    if expr is sympy.nan or expr is sympy.zoo or (expr.is_Mul and sympy.zoo in expr.args):
        raise DivisionByZeroError("division by zero, or a function at a singular point")
    return expr
