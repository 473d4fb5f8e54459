"""Real values of an expression along a line, with gaps at poles, jumps and complex values."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from sympy import Expr

from grshell.errors import GrshellError
from grshell.numerics.evaluator import Evaluator, NoValueError

# Enough for the cancellations in a polynomial that has been multiplied out.
DIGITS = 40
# An imaginary part this much smaller than the real part comes of rounding.
_NEGLIGIBLE = 1e-25
_HALVINGS = 30
# Nearer to the end of the floats, working out the scale of an axis overflows.
LARGEST = 1e300


class RealFunction:
    """An expression as a function of floats. Its value is NaN where it is not finite and real."""

    def __init__(self, expr: Expr, variables: Sequence[Expr]) -> None:
        self._evaluator = Evaluator([expr], variables, exact_decimals=True, overflow_bits=1024)
        if self._evaluator.left_to_sympy:
            raise GrshellError("an unevaluated integral or derivative cannot be drawn; use value")
        try:
            self._evaluator.prepare(DIGITS)
        except NoValueError:
            raise GrshellError("a constant in the expression has no finite value") from None
        self.has_met_pole = False

    def __call__(self, *point: float) -> float:
        try:
            value = complex(self._evaluator.at(point, DIGITS)[0])
        except ArithmeticError:
            value = complex(math.inf)
        if not abs(value.real) < LARGEST:
            self.has_met_pole = True
            return math.nan
        is_real = abs(value.imag) <= _NEGLIGIBLE * abs(value.real)
        return value.real if is_real else math.nan


def evenly_spaced(start: float, stop: float, count: int) -> list[float]:
    return [start + (stop - start) * n / (count - 1) for n in range(count - 1)] + [stop]


@dataclass(frozen=True)
class Samples:
    values: list[float]
    # Places between the samples at which the curve must not be joined up.
    breaks: list[float]
    has_pole: bool


class _Discontinuity(NamedTuple):
    place: float
    is_pole: bool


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
                breaks.append(found.place)
                has_pole = has_pole or found.is_pole
    return Samples(values, breaks, has_pole or function.has_met_pole)


def _bend(values: Sequence[float]) -> float:
    """The size of the second difference of three neighbouring values."""
    return abs(values[0] - 2 * values[1] + values[2])


def _discontinuity(
    function: RealFunction, points: Sequence[float], values: Sequence[float]
) -> _Discontinuity | None:
    """Halve the spacing round a bend, again and again.

    On a smooth curve the bend dies away. At a jump it keeps its size, and at a pole it does not.
    """
    first = _bend(values)
    for _ in range(_HALVINGS):
        left, right = (points[0] + points[1]) / 2, (points[1] + points[2]) / 2
        xs = [points[0], left, points[1], right, points[2]]
        ys = [values[0], function(left), values[1], function(right), values[2]]
        for x, y in zip(xs, ys, strict=True):
            if math.isnan(y):
                return _Discontinuity(x, is_pole=False)
        start = max(range(3), key=lambda n: _bend(ys[n : n + 3]))
        points, values = xs[start : start + 3], ys[start : start + 3]
        if _bend(values) < first / 50:
            return None
    is_jump = 0.4 * first < _bend(values) < 2.5 * first
    return _Discontinuity(points[1], is_pole=not is_jump)
