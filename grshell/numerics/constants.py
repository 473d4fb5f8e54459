"""Expressions that are numbers, on their way to floating point."""

from __future__ import annotations

import sympy
from sympy import Expr

from grshell.algebra.trees.known_functions import InertDiff
from grshell.algebra.trees.unknown_functions import DerivativeAtPoint

# A float beyond this is not worth spelling out as a fraction.
_MOST_DIGITS = 5000


def is_plain_number(expr: Expr) -> bool:
    """SymPy counts D(f)(0) as a number too, and integrals whose quadrature may be wrong."""
    return bool(expr.is_number) and not expr.has(DerivativeAtPoint, InertDiff, sympy.Integral)


def with_exact_decimals(expr: Expr) -> Expr:
    """0.1 as 1/10. Its binary value is right only to as many digits as it was given."""
    exact: dict[Expr, Expr] = {}
    for number in expr.atoms(sympy.Float):
        text = str(number)
        if abs(int(text.partition("e")[2] or 0)) <= _MOST_DIGITS:
            exact[number] = sympy.Rational(text)
    return expr.xreplace(exact)
