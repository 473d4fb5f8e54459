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
from itertools import count, pairwise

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
# The integrand's terms may cancel as this power of the distance from an end.
_CANCELLATION = 4


@dataclass
class Effort:
    """What all the integrals in one value may spend, and how they have fared."""

    evaluations_left: int
    # Whether an error had to be estimated, since it could not be bounded.
    is_estimated: bool = False


class Quadrature:
    """`reach` is the number of octaves within which the integrand has all its scales."""

    def __init__(self, integrand: Integrand, bits: int, reach: int, effort: Effort) -> None:
        self._integrand, self._bits, self._reach, self._effort = integrand, bits, reach, effort
        # The largest contribution so far, to which the tolerance is relative.
        self._scale = arb(0)

    def bounded(self, start: End, end: End) -> Ball:
        """The integral with a bound on its error. The ball is not finite if there is none."""
        if not (_is_infinite(start) or _is_infinite(end)):
            whole = self._stretch(self._integrand, start, end, self._bits + _GUARD_BITS)
            if whole.is_finite():
                return whole
        total = acb(0)
        for left, right in pairwise(_marks(start, end)):
            middle = _point_between(left, right)
            total += self._towards(right, middle)
            if total.is_finite():
                total -= self._towards(left, middle)
            if not total.is_finite():
                break
        return total

    def _stretch(self, function: Integrand, start: Ball, end: Ball, precision: int) -> Ball:
        """Not finite unless the tolerance was met."""
        raised: list[BaseException] = []

        def counted(x: Ball, analytic: bool) -> Ball:
            self._effort.evaluations_left -= 1
            if raised or self._effort.evaluations_left <= 0:
                return NO_VALUE
            try:
                return function(x, analytic)
            except BaseException as error:
                # An exception, such as that of Ctrl-C, cannot pass through FLINT.
                raised.append(error)
                return NO_VALUE

        tolerance = arb(2) ** -self._bits
        with ctx.workprec(precision):
            value = acb.integral(
                counted,
                start,
                end,
                rel_tol=tolerance,
                abs_tol=(self._scale * tolerance).mid(),
                eval_limit=max(self._effort.evaluations_left // 4, 1),
                depth_limit=_MOST_INTERVALS,
                use_heap=True,
            )
            if raised:
                raise raised[0]
            if not value.is_finite():
                return NO_VALUE
            scale = max(self._scale, value.abs_lower())
            if not value.rad() <= scale * tolerance * 2**16:
                # The parts may have cancelled. The integrand's size tells that from a failure.
                sample = function(start + (end - start) * 0.382, False) * (end - start)
                if not value.rad() <= sample.abs_lower() * tolerance * 2**16:
                    return value if value.rad() * 2**10 < scale else NO_VALUE
        self._scale = scale
        return value

    def _towards(self, end: End, start: Ball) -> Ball:
        """The integral from a regular point to an end that may be singular or infinite."""

        def in_logarithm(u: Ball, analytic: bool) -> Ball:
            if _is_infinite(end):
                distance = u.exp() * math.copysign(1, end)
                x = start + distance - math.copysign(1, end)
            else:
                distance = (end - start) * (-u).exp()
                x = end - distance
            return self._integrand(x, analytic) * distance

        total, sizes, heights = acb(0), [], []
        step = _OCTAVES * math.log(2)
        for n in count():
            octaves = (n + 1) * _OCTAVES
            precision = self._bits + _GUARD_BITS + _CANCELLATION * octaves
            part = self._stretch(in_logarithm, acb(n * step), acb((n + 1) * step), precision)
            if not part.is_finite() or octaves > self._reach + 30 * self._bits:
                break
            total += part
            sizes.append(part.abs_upper())
            with ctx.workprec(precision):
                samples = (in_logarithm(acb((n + at) * step), False) for at in (0.2, 0.5, 0.9))
                heights.append(max(map(abs, samples), key=arb.mid))
            if octaves < self._reach or len(sizes) < 3:
                continue
            # However small it is, what does not fall off diverges.
            if heights[-1] > 0.9 * heights[-2] and heights[-2] > 0.9 * heights[-3]:
                break
            if max(sizes[-2:]) <= self._scale * arb(2) ** (4 - self._bits):
                # The stretches to come are taken to fall off at least as 0.9^n.
                rest = arb(0, 10 * sizes[-1])
                return total + acb(rest, 0 if total.imag.is_zero() else rest)
        return NO_VALUE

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
