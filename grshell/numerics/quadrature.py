"""Integrals of a function of balls, to a relative tolerance.

FLINT's integrator bounds its own error, so it misses no peak and steps over no pole. It cannot
reach an end that is singular or infinite. Such an end is approached in stretches that shrink or
grow geometrically, until they are past every scale in the integrand and their sum has converged.
Only the size of what is left beyond the last stretch is an estimate.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import mpmath

from grshell.algebra.trees.ball_functions import NO_VALUE, Ball, acb, arb, ctx

# Takes x, and whether the function must be analytic throughout the ball x.
Integrand = Callable[[Ball, bool], Ball]
# A ball, or the float inf or -inf.
End = Ball

# The distance from the end changes by 2^8 in one stretch.
_OCTAVES = 8
_GUARD_BITS = 40
_MOST_INTERVALS = 20_000
# Evaluations for each bit, on a stretch that may turn out to be negligible.
_FIRST_TRY = 15
# The integrand's terms may cancel as this power of the distance from an end.
_CANCELLATION = 4


@dataclass
class Effort:
    """What all the integrals in one value may spend, and how they have fared."""

    evaluations_left: int
    # Whether an error had to be estimated, since it could not be bounded.
    is_estimated: bool = False


class _Stretch(NamedTuple):
    function: Integrand
    start: Ball
    end: Ball
    precision: int

    def height(self) -> Ball:
        """The largest of a few samples of the function, times the stretch's length."""
        with ctx.workprec(self.precision):
            length = self.end - self.start
            samples = (self.function(self.start + length * at, False) for at in (0.2, 0.55, 0.9))
            return max((abs(sample * length) for sample in samples), key=arb.mid)


class _Part(NamedTuple):
    # None for the remainder beyond the last stretch.
    stretch: _Stretch | None
    value: Ball


class Quadrature:
    """`reach` is the number of octaves within which the integrand has all its scales."""

    def __init__(self, integrand: Integrand, bits: int, reach: int, effort: Effort) -> None:
        self._integrand, self._bits, self._reach, self._effort = integrand, bits, reach, effort
        # The largest contribution so far, to which the tolerance is relative.
        self._scale = arb(0)

    def bounded(self, start: End, end: End) -> Ball:
        """The integral with a bound on its error. The ball is not finite if there is none."""
        if not (_is_infinite(start) or _is_infinite(end)):
            whole = self._finished(_Stretch(self._integrand, start, end, self._bits + _GUARD_BITS))
            if whole.is_finite():
                return whole
        parts: list[_Part] = []
        for left, right in pairwise(_marks(start, end)):
            middle = _point_between(left, right)
            for side, sign in ((right, 1), (left, -1)):
                if (found := self._towards(side, middle, sign)) is None:
                    return NO_VALUE
                parts += found
        # The largest come first, since they set the tolerance for the others.
        total = acb(0)
        for stretch, value in sorted(parts, key=lambda part: -part.value.abs_upper()):
            if stretch is None or self._is_within_tolerance(value, self._scale):
                total += value
            else:
                total += self._finished(stretch)
            if not total.is_finite():
                break
        return total

    def _is_within_tolerance(self, value: Ball, scale: Ball) -> bool:
        return bool(value.rad() <= scale * arb(2) ** (16 - self._bits))

    def _finished(self, stretch: _Stretch) -> Ball:
        """Not finite unless it is narrow enough to give a few digits."""
        value = self._attempt(stretch, self._effort.evaluations_left // 4)
        if not value.is_finite() or value.rad() * 2**10 <= self._scale:
            return value
        # The parts may have cancelled. The integrand's size tells that from a failure.
        has_cancelled = self._is_within_tolerance(value, stretch.height().abs_lower())
        return value if has_cancelled else NO_VALUE

    def _attempt(self, stretch: _Stretch, evaluations: int) -> Ball:
        raised: list[BaseException] = []

        def counted(x: Ball, analytic: bool) -> Ball:
            self._effort.evaluations_left -= 1
            if raised or self._effort.evaluations_left <= 0:
                return NO_VALUE
            try:
                return stretch.function(x, analytic)
            except BaseException as error:
                # An exception, such as that of Ctrl-C, cannot pass through FLINT.
                raised.append(error)
                return NO_VALUE

        tolerance = arb(2) ** -self._bits
        with ctx.workprec(stretch.precision):
            value = acb.integral(
                counted,
                stretch.start,
                stretch.end,
                rel_tol=tolerance,
                abs_tol=(self._scale * tolerance).mid(),
                eval_limit=max(evaluations, 1),
                depth_limit=_MOST_INTERVALS,
                use_heap=True,
            )
        if raised:
            raise raised[0]
        if value.is_finite():
            self._scale = max(self._scale, value.abs_lower())
        return value

    def _towards(self, end: End, start: Ball, sign: int) -> list[_Part] | None:
        """A first try at each stretch from a regular point to an end. None if they diverge."""

        def in_logarithm(u: Ball, analytic: bool) -> Ball:
            if _is_infinite(end):
                distance = u.exp() * math.copysign(1, end)
                x = start + distance - math.copysign(1, end)
            else:
                distance = (end - start) * (-u).exp()
                x = end - distance
            return self._integrand(x, analytic) * distance * sign

        parts, heights = [], []
        step = _OCTAVES * math.log(2)
        for n in range((self._reach + 30 * self._bits) // _OCTAVES):
            octaves = (n + 1) * _OCTAVES
            precision = self._bits + _GUARD_BITS + _CANCELLATION * octaves
            stretch = _Stretch(in_logarithm, acb(n * step), acb((n + 1) * step), precision)
            heights.append(stretch.height())
            if heights[-1].is_finite():
                self._scale = max(self._scale, (heights[-1] * 2**-20).abs_lower())
            value = self._attempt(stretch, _FIRST_TRY * self._bits)
            if not value.is_finite() and not (value := self._finished(stretch)).is_finite():
                return None
            parts.append(_Part(stretch, value))
            if octaves < self._reach or n < 2:
                continue
            # However small it is, what does not fall off diverges.
            if heights[-1] > 0.9 * heights[-2] and heights[-2] > 0.9 * heights[-3]:
                return None
            size = max(part.value.abs_upper() for part in parts[-2:])
            if size <= self._scale * arb(2) ** (4 - self._bits):
                # The stretches to come are taken to fall off at least as 0.9^n.
                rest = arb(0, 10 * value.abs_upper())
                return [*parts, _Part(None, acb(rest, 0 if value.imag.is_zero() else rest))]
        return None

    def estimated(self, start: End, end: End) -> Ball:
        """By the tanh-sinh rule, which sees only its sample points and so may miss a peak."""
        precision = self._bits + _GUARD_BITS

        def height(x: mpmath.mpf) -> mpmath.mpc:
            # Points crowd towards the ends, where the terms of x^3/(x - sin(x)) cancel.
            for bits in (2 * precision, 8 * precision):
                self._effort.evaluations_left -= 1
                with ctx.workprec(bits):
                    value = self._integrand(acb(x), False)
                if value.rel_accuracy_bits() > self._bits:
                    break
            if not value.is_finite() or self._effort.evaluations_left < 0:
                raise ArithmeticError
            return mpmath.mpc(value.real.mid(), value.imag.mid())

        path = [start]
        for left, right in pairwise(_marks(start, end)):
            path += [_point_between(left, right), right]
        if not all(_is_infinite(x) or x.imag.is_zero() for x in path):
            return NO_VALUE
        with mpmath.workprec(2 * precision):
            points = [mpmath.mpf(x if _is_infinite(x) else x.real.mid()) for x in path]
            try:
                # mpmath's tolerance is absolute.
                unit = max(abs(height(x)) for x in points[1::2]) or 1
                degree = precision.bit_length() - 2
                coarse, fine = (
                    unit * mpmath.quad(lambda x: height(x) / unit, points, maxdegree=n)
                    for n in (degree, degree + 1)
                )
            except ArithmeticError:
                return NO_VALUE
            error = abs(fine - coarse) + abs(fine) * mpmath.ldexp(1, -self._bits)
            if not error * 10**8 < abs(fine):
                return NO_VALUE
            self._effort.is_estimated = True
            imaginary = arb(fine.imag, error) if fine.imag else 0
            return acb(arb(fine.real, error), imaginary)


def _is_infinite(end: End) -> bool:
    return isinstance(end, float)


def _marks(start: End, end: End) -> list[End]:
    """The ends, and the origin if it is between them, as it is for sin(x)/x."""
    first, last = (x if _is_infinite(x) else x.real for x in (start, end))
    is_real = all(_is_infinite(x) or x.imag.is_zero() for x in (start, end))
    if is_real and (first < 0 < last or last < 0 < first):
        return [start, acb(0), end]
    return [start, end]


def _point_between(start: End, end: End) -> Ball:
    """Off the centre, lest the two sides of a pole there should cancel."""
    if _is_infinite(end):
        return start + math.copysign(0.875, end)
    if _is_infinite(start):
        return end + math.copysign(0.875, start)
    return start + (end - start) * 0.4375
