"""The mathematical functions that have a meaning, under their Maple names."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import sympy
from sympy import Expr, Function

from grshell.algebra.trees.special_functions import LegendreP, LegendreQ, legendre_p
from grshell.errors import DivisionByZeroError, GrshellError


class InertDiff(Function):
    """Diff(e, x, ...): a derivative that is carried out only by `value`, or on simplifying."""


@dataclass(frozen=True)
class KnownFunction:
    name: str
    arity: int
    build: Callable[..., Expr]


def _real_function(kind: Any) -> Callable[[Expr], Expr]:
    """abs or signum. SymPy takes names as complex, and would bring in their real parts."""
    return lambda argument: kind(argument, evaluate=bool(argument.is_number))


_CIRCULAR = ("sin", "cos", "tan", "cot", "sec", "csc")
_HYPERBOLIC = tuple(f"{name}h" for name in _CIRCULAR)
_SAME_NAME = (*_CIRCULAR, *_HYPERBOLIC, "exp", "erf", "erfc", "erfi", "Ei", "Si", "Ci", "Shi")
_CLASSES: list[tuple[str, int, Any]] = [
    *((name, 1, getattr(sympy, name)) for name in (*_SAME_NAME, "LambertW", "factorial")),
    *((f"arc{name}", 1, getattr(sympy, f"a{name}")) for name in _CIRCULAR if name != "cot"),
    *((f"arc{name}", 1, getattr(sympy, f"a{name}")) for name in _HYPERBOLIC),
    *((f"Bessel{kind}", 2, getattr(sympy, f"bessel{kind.lower()}")) for kind in "JYIK"),
    ("ln", 1, sympy.log),
    ("arctan", 2, sympy.atan2),
    ("Ei", 2, sympy.expint),
    ("GAMMA", 1, sympy.gamma),
    ("binomial", 2, sympy.binomial),
]
FUNCTIONS = [
    *(KnownFunction(*entry) for entry in _CLASSES),
    *(KnownFunction("LegendreP", arity, legendre_p) for arity in (2, 3)),
    *(KnownFunction("LegendreQ", arity, LegendreQ) for arity in (2, 3)),
    KnownFunction("sqrt", 1, sympy.sqrt),
    KnownFunction("log", 1, sympy.log),
    KnownFunction("log10", 1, lambda x: sympy.log(x, 10)),
    # Maple's arccot is continuous at 0; SymPy's is not.
    KnownFunction("arccot", 1, lambda x: sympy.pi / 2 - sympy.atan(x)),
    KnownFunction("abs", 1, _real_function(sympy.Abs)),
    KnownFunction("signum", 1, _real_function(sympy.sign)),
    KnownFunction("csgn", 1, lambda x: _csgn(x)),  # noqa: PLW0108
]
_NAMES = {kind: name for name, _, kind in _CLASSES} | {
    sympy.Abs: "abs",
    sympy.sign: "signum",
    InertDiff: "Diff",
    LegendreP: "LegendreP",
    LegendreQ: "LegendreQ",
}


def _csgn(argument: Expr) -> Expr:
    if argument.is_number:
        real, imaginary = argument.as_real_imag()
        return sympy.sign(real if real != 0 else imaginary)
    if argument.has(sympy.I):
        raise GrshellError("csgn of a complex expression is not available")
    return sympy.sign(argument, evaluate=False)


def maple_name(expr: Expr) -> str | None:
    """The name of the known function that `expr` is a call of."""
    return _NAMES.get(type(expr))


def with_arguments(expr: Expr, arguments: Sequence[Expr]) -> Expr:
    """`expr` with other operands, evaluated."""
    if isinstance(expr, sympy.Abs | sympy.sign):
        return _real_function(type(expr))(*arguments)
    return finite((legendre_p if isinstance(expr, LegendreP) else expr.func)(*arguments))


def finite(expr: Expr) -> Expr:
    """Refuse the complex infinity and the NaN with which SymPy answers a singular operation."""
    if expr is sympy.nan or expr is sympy.zoo or (expr.is_Mul and sympy.zoo in expr.args):
        raise DivisionByZeroError("division by zero, or a function at a singular point")
    return expr
