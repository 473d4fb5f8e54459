"""The command evalf: the numbers in a value become floats, and its names stay."""

from __future__ import annotations

import operator
from collections.abc import Callable
from contextlib import suppress

import sympy
from sympy import Expr, Integral

from grshell.algebra.scalars import Scalar, as_tree
from grshell.algebra.substitution import Rewriter
from grshell.algebra.to_element import to_element
from grshell.algebra.trees.decimals import (
    BITS_PER_DIGIT,
    NO_DIGIT_LEFT,
    binary_size,
    complex_decimal,
    origin_of,
    shown_digits,
    with_digits,
)
from grshell.algebra.trees.known_functions import InertDiff, with_arguments
from grshell.algebra.trees.size_checks import check_evaluable
from grshell.algebra.trees.unknown_functions import Call, DerivativeAtPoint
from grshell.errors import DivisionByZeroError, GrshellError
from grshell.numerics.balls import enclosure
from grshell.numerics.spot_checks import unknowns_in

_NO_INTEGRAL = (
    "no numerical value was found for an integral; it may diverge, oscillate without end, or be "
    "singular within its range (split the range there)"
)
_ONE_PART_UNKNOWN = "the real or the imaginary part is left out, as no digit of it is known"
_ESTIMATED = (
    "cannot vouch for the value of this integral: its error is only estimated from sample points, "
    "which may miss a narrow peak"
)


def as_float(value: Scalar, digits: int, warn: Callable[[str], None] | None = None) -> Expr:
    """`warn` is told of a value that has fewer digits than were asked for, or is in doubt."""
    check_evaluable(as_tree(value))
    floats = _Floats(digits)
    result = floats.tree(as_tree(value))
    if warn:
        for doubt in dict.fromkeys(floats.doubts):
            warn(doubt)
    return result


def _is_numerical(expr: Expr) -> bool:
    """SymPy counts D(f)(0) and Int(f(x), x = 0..1) as numbers too."""
    if not expr.is_number or expr.has(DerivativeAtPoint, InertDiff):
        return False
    return not unknowns_in([expr])


def _is_exactly_zero(constant: Expr) -> bool:
    with suppress(GrshellError):
        return not constant.has(sympy.Float, Integral) and not to_element(constant)
    return False


class _Floats(Rewriter):
    def __init__(self, digits: int) -> None:
        super().__init__()
        self._digits = digits
        self.doubts: list[str] = []

    def call(self, call: Call) -> Expr:
        return call.tree()

    def _rewrite(self, expr: Expr) -> Expr:
        if expr in (0, sympy.oo, -sympy.oo):
            return expr
        is_infinite = not expr.has(Integral) and expr.has(sympy.oo, -sympy.oo)
        if _is_numerical(expr) and not is_infinite:
            number = with_digits(expr, self._digits) if expr.is_Float else self._number(expr)
            known = min(map(shown_digits, filter(None, number.atoms(sympy.Float))), default=None)
            if known is not None and known < self._digits:
                self.doubts.append(f"only {known} of the {self._digits} digits are known")
            return number
        if isinstance(expr, Integral):
            return expr
        if expr.is_Pow and expr.exp.is_Rational:
            return with_arguments(expr, [self.tree(expr.base), expr.exp])
        if expr.is_Mul and expr.args[0] == -1:
            return -self.tree(-expr)
        if expr.is_Add or expr.is_Mul:
            constant, rest = expr.as_independent(*expr.free_symbols, as_Add=expr.is_Add)
            if _is_numerical(constant) and not constant.is_Atom and rest.free_symbols:
                return with_arguments(expr, [self.tree(constant), self.tree(rest)])
        return super()._rewrite(expr)

    def _number(self, constant: Expr) -> Expr:
        ball, is_estimated = enclosure(constant, self._digits)
        if not ball.is_finite():
            if constant.has(Integral):
                raise GrshellError(_NO_INTEGRAL)
            raise DivisionByZeroError("division by zero, or a function at a singular point")
        if is_estimated:
            self.doubts.append(_ESTIMATED)
        if ball.contains(0) and not ball.is_zero() and not _is_exactly_zero(constant):
            exponent = int(binary_size(ball) // BITS_PER_DIGIT) + 1
            if exponent > 0 and not constant.has(Integral):
                raise GrshellError(NO_DIGIT_LEFT)
            self.doubts.append(f"this value cannot be told from 0: its size is below 1e{exponent}")
        for part, other in ((ball.real, ball.imag), (ball.imag, ball.real)):
            is_wide = part.rad() * 10**self._digits > abs(other) and part.rad() > 100 * other.rad()
            if is_wide and part.contains(0) and not other.contains(0):
                self.doubts.append(_ONE_PART_UNKNOWN)
        origin = None if constant.has(Integral) else origin_of(operator.pos, constant)
        return complex_decimal(ball, self._digits, origin)
