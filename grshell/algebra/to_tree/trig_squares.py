"""Choosing between sin^2 and cos^2 in a polynomial that is about to be written out."""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum
from functools import lru_cache

from flint import fmpq, fmpq_poly

from grshell.algebra.kernel.polynomials import Polynomial
from grshell.algebra.trees.large_sums import polynomial_of, written_terms


class Trig(Enum):
    """Which squares remain. The same choice is made between sinh and cosh."""

    SHORTEST = "shortest"
    COSINE = "cosine"
    SINE = "sine"


@dataclass(frozen=True)
class AnglePair:
    """sine^2 = sign * (cosine^2 - 1), by the indices of the two generators."""

    sine: int
    cosine: int
    sign: int


def rewrite_squares(polynomial: Polynomial, angle: AnglePair, trig: Trig) -> Polynomial:
    """Write each coefficient that is a polynomial in the cosine in its chosen form."""
    if trig is Trig.COSINE or polynomial.degrees()[angle.cosine] < 2:
        return polynomial
    cosine, sine = f"x{angle.cosine}", f"x{angle.sine}"
    degrees = {f"{cosine}^{n}": n for n in range(2, polynomial.degrees()[angle.cosine] + 1)}
    degrees[cosine] = 1
    groups: dict[tuple[int, str], list[tuple[int, str]]] = {}
    for number, powers in written_terms(polynomial):
        rest = [power for power in powers if power not in degrees]
        degree = sum(degrees.get(power, 0) for power in powers) if rest != powers else 0
        groups.setdefault((degree % 2, "*".join(rest) or "1"), []).append((degree // 2, number))
    terms = [
        f"{number}*{others}*{sine}^{2 * sines}*{cosine}^{2 * cosines + odd}"
        for (odd, others), in_cosine in groups.items()
        for sines, cosines, number in _chosen_form(tuple(in_cosine), angle.sign, trig)
    ]
    return polynomial_of(terms, polynomial.context())


@lru_cache(maxsize=1 << 12)
def _chosen_form(
    in_cosine: tuple[tuple[int, str], ...], sign: int, trig: Trig
) -> list[tuple[int, int, fmpq]]:
    """A polynomial in cos^2, as terms (power of sin^2, power of cos^2, coefficient)."""
    by_degree = {degree: fmpq(number) for degree, number in in_cosine}
    cosines = min(by_degree) if trig is Trig.SHORTEST else 0
    rest = fmpq_poly([by_degree.get(n, 0) for n in range(cosines, max(by_degree) + 1)])
    sine_squared, sines = fmpq_poly([-sign, sign]), 0
    while rest(1) == 0:
        rest, sines = rest // sine_squared, sines + 1
    in_sine = rest(fmpq_poly([1, sign]))
    with_cosines = [(sines, cosines + n, c) for n, c in enumerate(rest.coeffs()) if c]
    with_sines = [(sines + n, cosines, c) for n, c in enumerate(in_sine.coeffs()) if c]
    return with_sines if trig is Trig.SINE else min(with_cosines, with_sines, key=len)
