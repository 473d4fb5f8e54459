"""What exact algebra takes a float for: the expression that it came from, while that is simple.

>>> from grshell.algebra.trees.decimals import decimal_of_fraction, fmpq
>>> root = sympy.sqrt(decimal_of_fraction(fmpq(2), 10))
>>> ExactValues().of(1 + root), ExactValues().of(root**2)
(1 + sqrt(2), 2)

Any other float is rounded to a fraction. What was made from it is made from that same fraction,
so that M and M^2 still agree.
"""

from __future__ import annotations

import operator
from collections.abc import Callable, Sequence
from typing import Any

import sympy
from sympy import Expr

from grshell.algebra.trees.ball_functions import arb, ctx
from grshell.algebra.trees.decimals import DecimalNumber, spelt_fraction, working_bits

Rounding = Callable[[DecimalNumber], Expr]

# Beyond these, exact algebra would be slow.
_MOST_IRRATIONALS = 4
_HIGHEST_ROOT = 6
_HIGHEST_POWER = 64
_LONGEST_BITS = 1 << 14
_LONGEST_RADICAND_BITS = 512
_LONGEST_ARGUMENT_BITS = 20
_LARGEST_ANGLE = 5
# What is made from rounded floats may be this many times as long as one of them.
_MOST_ROUNDED_FACTORS = 8

_ARITHMETIC = (
    *(operator.pos, operator.add, operator.sub, operator.mul, operator.truediv),
    *(sympy.Add, sympy.Mul, sympy.Abs),
)
# The kernel writes sin(3/10) and sin(1/2) as polynomials in the sine of their common measure.
_OF_ANGLES = (sympy.exp, sympy.sin, sympy.cos, sympy.tan, sympy.sinh, sympy.cosh, sympy.tanh)
_INVERSES = (sympy.log, sympy.asin, sympy.acos, sympy.atan, sympy.asinh, sympy.acosh, sympy.atanh)


def nearest(number: DecimalNumber) -> Expr:
    """Good to a few more digits than are shown."""
    return sympy.Rational(str(number))


def bound(number: DecimalNumber, side: int) -> Expr:
    """A fraction just below the number for side -1, and just above it for 1, with spare digits."""
    with ctx.workprec(working_bits(number.digits)):
        margin = abs(number.ball) * arb(10) ** -(2 * number.digits + 40) + number.ball.rad()
        length = 2 * number.digits + 45
        return sympy.Rational((number.ball + 2 * side * margin).mid().str(length, radius=False))


class ExactValues:
    def __init__(self, rounding: Rounding = nearest) -> None:
        self._rounding = rounding
        # The floats that had to be rounded.
        self.rounded: list[DecimalNumber] = []

    def tree(self, expr: Expr) -> Expr:
        floats = expr.atoms(sympy.Float)
        return expr.xreplace({number: self.of(number) for number in floats}) if floats else expr

    def of(self, number: Expr) -> Expr:
        if not isinstance(number, DecimalNumber):
            return sympy.Rational(str(number))
        if number.fraction is not None:
            return spelt_fraction(number)
        before = len(self.rounded)
        origin = number.origin
        value = self._step(origin.operation, origin.operands) if origin else None
        if value is not None and len(self.rounded) == before:
            return value
        fraction = self._rounding(number)
        if value is not None and _is_as_good(value, fraction, number.digits):
            return value
        self.rounded.append(number)
        return fraction

    def _constant(self, expr: Expr) -> Expr | None:
        if expr.is_Float:
            return self.of(expr)
        if expr.is_Atom:
            return expr if expr.is_Rational or expr in (sympy.pi, sympy.E) else None
        return self._step(expr.func, expr.args)

    def _step(self, operation: Any, operands: Sequence[Expr]) -> Expr | None:
        found = [self._constant(each) for each in operands]
        values = [each for each in found if each is not None]
        if len(values) < len(found) or not _is_simple_step(operation, values):
            return None
        result: Expr = operation(*values)
        return result if _is_simple(result) else None


def _bits(expr: Expr) -> int:
    numbers = expr.atoms(sympy.Rational)
    return max((max(abs(n.p), n.q).bit_length() for n in numbers), default=0)


def _is_as_good(value: Expr, fraction: Expr, digits: int) -> bool:
    """1 - k has no right digit if k = exp(-1.0e-20) was rounded first."""
    if _bits(value) > _MOST_ROUNDED_FACTORS * max(_bits(fraction), 4 * digits + 20):
        return False
    error = (value.evalf(digits + 10) - fraction) / fraction
    return bool(abs(error) < sympy.Rational(1, 10 ** (digits + 2)))


def _is_simple_exponent(exponent: Expr) -> bool:
    is_low_root = exponent.is_Rational and exponent.q <= _HIGHEST_ROOT
    return bool(is_low_root and abs(exponent) <= _HIGHEST_POWER)


def _is_simple_step(operation: Any, operands: Sequence[Expr]) -> bool:
    first = operands[0]
    if operation is sympy.Pow:
        exponent = operands[1]
        if not _is_simple_exponent(exponent):
            return False
        if exponent.is_Integer:
            return True
        return bool(_bits(first) <= _LONGEST_RADICAND_BITS and first.is_positive)
    if operation in _OF_ANGLES:
        if operation is not sympy.exp and (12 * first / sympy.pi).is_Integer:
            return operation in (sympy.sin, sympy.cos, sympy.tan)
        return bool((10 * first).is_Integer and abs(first) <= _LARGEST_ANGLE)
    if operation in _INVERSES:
        return bool(first.is_Rational and _bits(first) <= _LONGEST_ARGUMENT_BITS)
    return operation in _ARITHMETIC


def _is_simple(value: Expr) -> bool:
    if value.has(sympy.I, sympy.zoo, sympy.nan, sympy.Abs) or _bits(value) > _LONGEST_BITS:
        return False
    powers = value.atoms(sympy.Pow)
    roots = {power.base for power in powers if not power.exp.is_Integer}
    if len(roots) + len(value.atoms(sympy.Function)) > _MOST_IRRATIONALS:
        return False
    return _degree(value) <= _HIGHEST_POWER


def _degree(value: Expr) -> float:
    """In the irrational numbers, were it multiplied out over one denominator."""
    if value.is_Pow:
        return _degree(value.base) * abs(float(value.exp))
    if value.is_Add:
        return max(map(_degree, value.args))
    if value.is_Mul:
        return sum(map(_degree, value.args))
    return 0 if value.is_Rational else 1
