"""The command evalf: the numbers in a value become floats, and its names stay."""

from __future__ import annotations

import sympy
from sympy import Expr, Integral

from grshell.algebra.scalars import Scalar, as_tree
from grshell.algebra.substitution import Rewriter
from grshell.algebra.trees.known_functions import finite, with_arguments
from grshell.algebra.trees.size_checks import check_evaluable
from grshell.algebra.trees.unknown_functions import Call
from grshell.errors import GrshellError
from grshell.numerics.evaluator import rounded
from grshell.numerics.spot_checks import quadrature

# What `quadrature` vouches for.
_INTEGRAL_DIGITS = 11


def as_float(value: Scalar, digits: int) -> Expr:
    check_evaluable(as_tree(value))
    return _Floats(digits).tree(as_tree(value))


class _Floats(Rewriter):
    def __init__(self, digits: int) -> None:
        super().__init__()
        self._digits = digits

    def call(self, call: Call) -> Expr:
        return call.tree()

    def _rewrite(self, expr: Expr) -> Expr:
        if isinstance(expr, Integral):
            return self._quadrature(expr) if expr.is_number else expr
        if expr.is_number and not expr.has(Integral):
            number = finite(rounded(expr, self._digits, most_digits=10 * self._digits + 1000))
            # SymPy marks a value of which no digit is known, as in a hidden zero, by its precision.
            lost = {f: sympy.S.Zero for f in number.atoms(sympy.Float) if f._prec <= 1}
            return number.xreplace(lost)
        if expr.is_Pow and expr.exp.is_Rational:
            return with_arguments(expr, [self.tree(expr.base), expr.exp])
        if expr.is_Mul and expr.args[0] == -1:
            return -self.tree(-expr)
        if (expr.is_Add or expr.is_Mul) and not expr.has(Integral):
            constant, rest = expr.as_independent(*expr.free_symbols, as_Add=expr.is_Add)
            if constant.is_number and not constant.is_Atom:
                return with_arguments(expr, [self.tree(constant), self.tree(rest)])
        return super()._rewrite(expr)

    def _quadrature(self, integral: Integral) -> Expr:
        (x, *ends), *outer = integral.limits
        value = None if outer else quadrature(integral.function, x, *ends)
        if value is None:
            raise GrshellError("no numerical value was found for an integral; it may diverge")
        if self._digits > _INTEGRAL_DIGITS:
            raise GrshellError(f"an integral is evaluated to at most {_INTEGRAL_DIGITS} digits")
        real, imaginary = (sympy.Float(part, self._digits) for part in (value.real, value.imag))
        return real + sympy.I * imaginary
