"""Floats that show only digits that are right.

A `DecimalNumber` shows a few digits, and holds several hundred more with a bound on their error.
While it is a fraction of modest size, it holds that too. So a cancellation costs no shown digit:

>>> tiny = decimal_of_fraction(fmpq(2, 10**20), 10)
>>> sympy.sstr(1 - sympy.sqrt(1 - tiny))
'1.000000000e-20'

If the spare digits run out, fewer digits are shown. With none left, there is an error.
Any other float remembers the last steps that made it, from which exact algebra finds its value.
"""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

import sympy
from flint import fmpq
from mpmath import libmp
from sympy import Expr

from grshell.algebra.trees.ball_functions import Ball, acb, arb, ctx, function_ball, has_ball_form
from grshell.algebra.trees.size_checks import MAX_FLOAT_EXPONENT
from grshell.errors import DivisionByZeroError, GrshellError

DEFAULT_DIGITS = 10
MAX_DIGITS = 100_000
BITS_PER_DIGIT = math.log2(10)
TOO_LARGE = "this number is too large, or too small, to evaluate"
NO_DIGIT_LEFT = "rounding errors have left no digit of this number; raise Digits"

_SPARE_DIGITS = 500
_GUARD_DIGITS = 5
# A digit is shown only if this many bits after it are right too.
_MARGIN_BITS = 3
_LONGEST_FRACTION_BITS = 1 << 14
# SymPy's own routines, such as floor, see this many bits beyond those that are shown.
_VISIBLE_SPARE_BITS = 200
_MOST_REMEMBERED_STEPS = 100

if TYPE_CHECKING:
    _Float = Any
else:
    _Float = sympy.Float


def working_bits(digits: int) -> int:
    """The precision of the ball behind a float that shows so many digits."""
    return math.ceil((digits + _SPARE_DIGITS + min(4 * digits, 10_000)) * BITS_PER_DIGIT)


class Origin(NamedTuple):
    """The step that made a float. Each operand is a float, or an exact constant."""

    # SymPy's class for a power or a function, or one of Python's operators.
    operation: Any
    operands: tuple[Expr, ...]
    # This one, and all that made its operands.
    steps: int


def origin_of(operation: Any, *operands: Expr) -> Origin | None:
    """None after many steps, so that a numerical loop does not keep its whole past."""
    steps = 1 + sum(map(_steps, operands))
    return Origin(operation, operands, steps) if steps <= _MOST_REMEMBERED_STEPS else None


def _steps(constant: Expr) -> int:
    if isinstance(constant, DecimalNumber):
        return constant.origin.steps if constant.origin else 0
    return 1 + sum(map(_steps, constant.args)) if constant.args else 0


class DecimalNumber(_Float):  # type: ignore[misc]
    """Made by `decimal_of_ball` or `decimal_of_fraction`. SymPy takes it for one of its floats."""

    __slots__ = ("ball", "digits", "fraction", "origin")

    ball: Ball
    # How many digits were asked for. Fewer are shown if the ball is too wide.
    digits: int
    fraction: fmpq | None
    origin: Origin | None

    def __new__(
        cls, ball: Ball, digits: int, fraction: fmpq | None = None, origin: Origin | None = None
    ) -> Any:
        self: Any = Expr.__new__(cls)
        self.ball, self.digits, self.fraction, self.origin = ball, digits, fraction, origin
        accuracy = min(ball.rel_accuracy_bits(), working_bits(digits))
        self._prec = libmp.dps_to_prec(min(digits, int((accuracy - _MARGIN_BITS) / BITS_PER_DIGIT)))
        # Leaving out the last bits makes sqrt(2.0)^2 exactly 2 for floor.
        bits = max(self._prec, min(self._prec + _VISIBLE_SPARE_BITS, accuracy - 10))
        self._mpf_ = libmp.from_man_exp(*map(int, ball.mid().man_exp()), bits, "n")
        return self

    def __reduce_ex__(self, protocol: object) -> tuple[Any, ...]:
        if self.fraction is not None:
            return decimal_of_fraction, (self.fraction, self.digits)
        parts = [tuple(map(int, each.man_exp())) for each in (self.ball.mid(), self.ball.rad())]
        return decimal_of_binary, (*parts, self.digits, self.origin)

    def _hashable_content(self) -> tuple[Any, ...]:
        """SymPy's cache must not take 1 + 1e-100 for 1 + 2e-100."""
        return self._mpf_, self._prec, self.digits, self.ball.mid().man_exp(), self.fraction is None

    def __str__(self) -> str:
        """Exact algebra rounds a float to this text, so it has more digits than are shown.

        A decimal that ends is spelt in full.
        """
        length = self.digits + _GUARD_DIGITS
        if self.fraction is not None:
            scaled = self.fraction * fmpq(10) ** int(self.fraction.q).bit_length()
            if scaled.q == 1:
                length = max(self.digits, len(str(abs(scaled.p)).rstrip("0")))
        return str(sympy.sstr(with_digits(self, length)))

    def __neg__(self) -> Expr:
        return _combined(operator.mul, self, sympy.S.NegativeOne)

    def __abs__(self) -> Expr:
        return -self if self.ball < 0 else self

    def __add__(self, other: Any) -> Any:
        return _combined(operator.add, self, other) if _is_real(other) else super().__add__(other)

    def __sub__(self, other: Any) -> Any:
        return _combined(operator.sub, self, other) if _is_real(other) else super().__sub__(other)

    def __rsub__(self, other: Any) -> Any:
        return -self + other

    def __mul__(self, other: Any) -> Any:
        return _combined(operator.mul, self, other) if _is_real(other) else super().__mul__(other)

    def __truediv__(self, other: Any) -> Any:
        if _is_real(other) and other:
            return _combined(operator.truediv, self, other)
        return super().__truediv__(other)

    def __rtruediv__(self, other: Any) -> Any:
        return self**-1 * other

    def __rpow__(self, base: Any) -> Any:
        value = decimal_call(sympy.Pow, [base, self]) if isinstance(base, Expr) else None
        return super().__rpow__(base) if value is None else value

    def __lt__(self, other: Any) -> Any:
        return self._compared(operator.lt, other) if _is_real(other) else super().__lt__(other)

    def __le__(self, other: Any) -> Any:
        return self._compared(operator.le, other) if _is_real(other) else super().__le__(other)

    def __gt__(self, other: Any) -> Any:
        return self._compared(operator.gt, other) if _is_real(other) else super().__gt__(other)

    def __ge__(self, other: Any) -> Any:
        return self._compared(operator.ge, other) if _is_real(other) else super().__ge__(other)

    def _compared(self, relation: Callable[[Any, Any], bool], other: Expr | int) -> Any:
        """Numbers that cannot be told apart are equal, as 0.1 and 1/10 must be."""
        with ctx.workprec(working_bits(self.digits)):
            gap = self.ball - (other if isinstance(other, int) else real_ball(other))
        return sympy.true if relation(0 if gap.contains(0) else gap, 0) else sympy.false

    __radd__ = __add__
    __rmul__ = __mul__

    def _eval_power(self, exponent: Expr) -> Any:
        value = decimal_call(sympy.Pow, [self, exponent])
        return super()._eval_power(exponent) if value is None else value


def decimal_of_binary(
    middle: tuple[int, int], radius: tuple[int, int], digits: int, origin: Origin | None = None
) -> Expr:
    """From the mantissa and the binary exponent of each part of a ball."""
    with ctx.workprec(max(middle[0].bit_length(), 2 * working_bits(digits))):
        return decimal_of_ball(arb(middle, radius), digits, origin)


def decimal_of_fraction(fraction: fmpq, digits: int) -> Expr:
    if not fraction:
        return sympy.Float(0)
    is_modest = fraction.height_bits() <= _LONGEST_FRACTION_BITS
    with ctx.workprec(working_bits(digits)):
        number: Expr = DecimalNumber(arb(fraction), digits, fraction if is_modest else None)
    return number


def decimal_of_ball(ball: Ball, digits: int, origin: Origin | None = None) -> Expr:
    """For a real ball that is not zero."""
    if not ball.is_finite() or ball.rel_accuracy_bits() < BITS_PER_DIGIT + _MARGIN_BITS:
        raise GrshellError(NO_DIGIT_LEFT)
    if abs(binary_size(ball)) > 3.33 * MAX_FLOAT_EXPONENT:
        raise GrshellError(f"{TOO_LARGE}: a float's exponent may be at most {MAX_FLOAT_EXPONENT:,}")
    number: Expr = DecimalNumber(ball, digits, origin=origin)
    return number


def complex_decimal(ball: Ball, digits: int, origin: Origin | None = None) -> Expr:
    """A part that cannot be told from zero is left out. Only a real number keeps its origin."""
    if ball.imag.contains(0) and not ball.real.contains(0):
        return decimal_of_ball(ball.real, digits, origin)
    real, imaginary = (
        sympy.S.Zero if part.contains(0) else decimal_of_ball(part, digits)
        for part in (ball.real, ball.imag)
    )
    return real + sympy.I * imaginary if imaginary else real


def binary_size(ball: Ball) -> int:
    """About the logarithm to base 2 of the largest magnitude in a finite ball; 0 for zero."""
    mantissa, exponent = ball.abs_upper().man_exp()
    return int(mantissa.bit_length() + exponent)


def with_digits(number: Expr, digits: int) -> Expr:
    """The same float, showing as many of `digits` digits as are known."""
    if (fraction := _fraction(number)) is not None:
        return decimal_of_fraction(fraction, digits)
    origin = number.origin if isinstance(number, DecimalNumber) else origin_of(operator.pos, number)
    return decimal_of_ball(real_ball(number), digits, origin)


def digits_of(number: Expr) -> int:
    """The digits that a float asks for; 0 for any other number."""
    if isinstance(number, DecimalNumber):
        return number.digits
    return shown_digits(number) if number.is_Float and number else 0


def shown_digits(number: Expr) -> int:
    return int(libmp.prec_to_dps(number._prec))


def spelt_fraction(number: Expr) -> Expr:
    """The fraction that a float holds; failing that, the one that its shown digits spell."""
    fraction = _fraction(number)
    if fraction is None:
        return sympy.Rational(sympy.sstr(number))
    return sympy.Rational(int(fraction.p), int(fraction.q))


def real_ball(number: Expr) -> Ball:
    """A rational or a float as a ball. A float of SymPy's own may be wrong in its last bit."""
    if (fraction := _fraction(number)) is not None:
        return arb(fraction)
    if isinstance(number, DecimalNumber):
        return number.ball
    sign, mantissa, exponent, length = number._mpf_
    middle = (int(-mantissa if sign else mantissa), exponent)
    with ctx.workprec(max(length, 2)):
        return arb(middle, (1, exponent + length - number._prec - 1))


def _fraction(number: Expr) -> fmpq | None:
    if isinstance(number, DecimalNumber):
        return number.fraction
    if number.is_Rational:
        return fmpq(number.p, number.q)
    return None if number else fmpq(0)


def _is_real(value: object) -> bool:
    return isinstance(value, int | sympy.Rational | sympy.Float)


def _combined(operation: Callable[[Any, Any], Any], left: Expr, other: Expr | int) -> Expr:
    right = sympy.Integer(other) if isinstance(other, int) else other
    digits = max(digits_of(left), digits_of(right))
    fractions = _fraction(left), _fraction(right)
    if all(fraction is not None for fraction in fractions):
        fraction = operation(*fractions)
        return decimal_of_fraction(fraction, digits) if fraction else sympy.S.Zero
    with ctx.workprec(working_bits(digits)):
        first = real_ball(left)
        ball = operation(first, real_ball(right))
        # Two numbers that agree in every digit that is known are taken as equal.
        known = min(shown_digits(each) for each in (left, right) if digits_of(each))
        if ball.contains(0) and ball.rad() * 10 ** (known - 1) < abs(first):
            return sympy.S.Zero
    return decimal_of_ball(ball, digits, origin_of(operation, left, right))


def decimal_call(kind: Any, arguments: Sequence[Expr]) -> Expr | None:
    """A function or a power of numbers a + b*I. None unless there is a float among them."""
    if kind is sympy.exp and arguments[0].is_Add and not arguments[0].is_number:
        # SymPy would take the float out too, but keep none of its spare digits.
        number, rest = arguments[0].as_coeff_Add()
        factor = decimal_call(kind, [number])
        return None if factor is None else factor * sympy.exp(rest)
    if not has_ball_form(kind) or not all(a.is_Number or a.is_Add or a.is_Mul for a in arguments):
        return None
    pairs = [_parts(argument) for argument in arguments]
    if not all(_is_real(part) for pair in pairs for part in pair):
        return None
    digits = max(digits_of(part) for pair in pairs for part in pair)
    if not digits:
        return None
    if kind is sympy.Pow and (power := _exact_power(*arguments)) is not None:
        return decimal_of_fraction(power, digits)
    with ctx.workprec(working_bits(digits)):
        balls = [acb(*map(real_ball, pair)) for pair in pairs]
        ball = function_ball(kind, balls)
        if not ball.is_finite():
            raise DivisionByZeroError("division by zero, or a function at a singular point")
        if ball.contains(0) and not ball.rad() * 10**digits < 1:
            raise GrshellError(NO_DIGIT_LEFT)
        return complex_decimal(ball, digits, origin_of(kind, *arguments))


def _parts(number: Expr) -> tuple[Expr, Expr]:
    """a and b, if it is written as a + b*I. If not, b is NaN."""
    real, rest = number.as_coeff_Add()
    if rest is sympy.S.Zero:
        return real, rest
    imaginary, unit = rest.as_coeff_Mul()
    return real, imaginary if unit is sympy.I else sympy.nan


def _exact_power(base: Expr, exponent: Expr) -> fmpq | None:
    fraction = _fraction(base) if base.is_Number else None
    if not fraction or not exponent.is_Integer:
        return None
    is_modest = fraction.height_bits() * abs(exponent.p) <= _LONGEST_FRACTION_BITS
    return fraction**exponent.p if is_modest else None
