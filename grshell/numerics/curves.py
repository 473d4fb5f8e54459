"""Real values of an expression along a line, with gaps at poles, jumps and complex values."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

import mpmath
import sympy
from sympy import Expr

from grshell.algebra.trees.known_functions import maple_name
from grshell.errors import GrshellError
from grshell.numerics.constants import is_plain_number, with_exact_decimals

# Enough for the cancellations in a polynomial that has been multiplied out.
DIGITS = 40
_NEGLIGIBLE = 1e-25
_HALVINGS = 30
# Nearer to the end of the floats, working out the scale of an axis overflows.
LARGEST = 1e300
_TRIGONOMETRIC = [
    name + h for name in ("sin", "cos", "tan", "cot", "sec", "csc") for h in ("", "h")
]
_FUNCTIONS: dict[tuple[str, int], Callable[..., Any]] = {
    **{(name, 1): getattr(mpmath, name) for name in _TRIGONOMETRIC},
    **{(f"arc{name}", 1): getattr(mpmath, f"a{name}") for name in _TRIGONOMETRIC if name != "cot"},
    **{
        (name, 1): getattr(mpmath, name.lower())
        for name in ("exp", "ln", "erf", "erfc", "erfi", "Ei", "Si", "Ci", "Shi", "GAMMA")
    },
    **{(f"Bessel{kind}", 2): getattr(mpmath, f"bessel{kind.lower()}") for kind in "JYIK"},
    ("abs", 1): abs,
    ("signum", 1): mpmath.sign,
    ("LambertW", 1): mpmath.lambertw,
}

Number = Any


class RealFunction:
    """An expression as a function of floats. Its value is NaN where it is not finite and real."""

    def __init__(self, expr: Expr, variables: Sequence[Expr]) -> None:
        self._positions = {variable: n for n, variable in enumerate(variables)}
        self._arity = len(variables)
        self._steps: list[tuple[Callable[..., Number], list[int]]] = []
        self._result = self._position(expr)
        self.has_met_pole = False

    def _position(self, expr: Expr) -> int:
        if expr not in self._positions:
            operation = _operation(expr)
            operands = [] if is_plain_number(expr) else [self._position(x) for x in expr.args]
            self._steps.append((operation, operands))
            self._positions[expr] = self._arity + len(self._steps) - 1
        return self._positions[expr]

    def __call__(self, *point: float) -> float:
        with mpmath.workdps(DIGITS):
            values = [mpmath.mpf(x) for x in point]
            try:
                for operation, operands in self._steps:
                    values.append(operation(*(values[n] for n in operands)))
                value = complex(values[self._result])
            except (ArithmeticError, ValueError, mpmath.libmp.NoConvergence):
                value = complex(math.inf)
        if not abs(value.real) < LARGEST:
            self.has_met_pole = True
            return math.nan
        is_real = abs(value.imag) <= _NEGLIGIBLE * abs(value.real)
        return value.real if is_real else math.nan


def _operation(expr: Expr) -> Callable[..., Number]:
    if is_plain_number(expr):
        constant = _number(with_exact_decimals(expr))
        return lambda: constant
    if expr.is_Add or expr.is_Mul:
        combine = mpmath.fsum if expr.is_Add else mpmath.fprod
        return lambda *operands: combine(operands)
    if expr.is_Pow:
        return _power
    name = maple_name(expr)
    if name is None or name == "Diff":
        raise GrshellError("an unevaluated integral or derivative cannot be drawn; use value")
    if function := _FUNCTIONS.get((name, len(expr.args))):
        return partial(_bounded, function)
    return partial(_bounded, lambda *xs: _number(expr.func(*map(_tree, xs)), ValueError()))


def _power(base: Number, exponent: Number) -> Number:
    return _bounded(mpmath.power, base, exponent)


def _bounded(function: Callable[..., Number], *arguments: Number) -> Number:
    """mpmath has no overflow, and would spend hours on exp(exp(exp(x)))."""
    if mpmath.mag(arguments[-1]) > 1024:
        raise OverflowError
    return function(*arguments)


def _tree(number: Number) -> Expr:
    real = sympy.Float(number.real, DIGITS)
    return real + sympy.I * sympy.Float(number.imag, DIGITS) if number.imag else real


def _number(expr: Expr, failure: Exception | None = None) -> Number:
    real, imaginary = expr.evalf(DIGITS).as_real_imag()
    if not all(part.is_Number and part.is_finite for part in (real, imaginary)):
        raise failure or GrshellError("a constant in the expression has no finite value")
    with mpmath.workdps(DIGITS):
        return mpmath.mpc(real, imaginary) if imaginary != 0 else mpmath.mpf(real)


def evenly_spaced(start: float, stop: float, count: int) -> list[float]:
    return [start + (stop - start) * n / (count - 1) for n in range(count - 1)] + [stop]


@dataclass(frozen=True)
class Samples:
    values: list[float]
    # Places between the samples at which the curve must not be joined up.
    breaks: list[float]
    has_pole: bool


def sampled(function: RealFunction, points: Sequence[float]) -> Samples:
    """Each sharpest bend is looked at more closely, to tell a peak from a pole or a jump."""
    values = [function(x) for x in points]
    bends = [_bend(values[n : n + 3]) for n in range(len(points) - 2)]
    bends = [0.0, *(0.0 if math.isnan(bend) else bend for bend in bends), 0.0]
    breaks, has_pole = [], False
    for n in range(1, len(points) - 1):
        is_sharpest = bends[n - 1] <= bends[n] >= bends[n + 1]
        if is_sharpest and bends[n] > 1e-9 * max(map(abs, values[n - 1 : n + 2])):
            found = _discontinuity(function, points[n - 1 : n + 2], values[n - 1 : n + 2])
            if found:
                breaks.append(found[0])
                has_pole = has_pole or found[1]
    return Samples(values, breaks, has_pole or function.has_met_pole)


def _bend(values: Sequence[float]) -> float:
    return abs(values[0] - 2 * values[1] + values[2])


def _discontinuity(
    function: RealFunction, points: Sequence[float], values: Sequence[float]
) -> tuple[float, bool] | None:
    """Its place, and whether it is a pole. Only there does a bend outlast magnification."""
    first = _bend(values)
    for _ in range(_HALVINGS):
        left, right = (points[0] + points[1]) / 2, (points[1] + points[2]) / 2
        xs = [points[0], left, points[1], right, points[2]]
        ys = [values[0], function(left), values[1], function(right), values[2]]
        for x, y in zip(xs, ys, strict=True):
            if math.isnan(y):
                return x, False
        start = max(range(3), key=lambda n: _bend(ys[n : n + 3]))
        points, values = xs[start : start + 3], ys[start : start + 3]
        if _bend(values) < first / 50:
            return None
    return points[1], not 0.4 * first < _bend(values) < 2.5 * first
