"""Exact projection on harmonics. The integrals are moments of polynomials, taken term by term."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import lru_cache
from itertools import combinations_with_replacement
from math import comb

import sympy
from flint import fmpq
from sympy import Symbol

from grshell.algebra.kernel.field import Element, Field, Generator, Sum
from grshell.algebra.kernel.polynomials import split
from grshell.algebra.operations.convert_combine import in_powers_of_turn
from grshell.algebra.to_element import opaque, to_element
from grshell.errors import GrshellError
from grshell.perturbation.harmonics import COSINE, PHI, SINE, THETA, harmonic, mean_square
from grshell.perturbation.modes import Mode

# Stands for exp(i phi) during an average. No input can spell it.
_TURN = sympy.Dummy("turn")
(_COSINE,), (_SINE,) = COSINE.generators, SINE.generators


def amplitude(components: Sequence[Element], mode: Mode) -> Element:
    """The coefficient of a harmonic in a scalar, a covector or a symmetric tensor on the sphere."""
    rank = len(components) - 1
    # The conjugate of a harmonic is (-1)^m times that of order -m.
    conjugate = harmonic(Mode(mode.degree, -mode.order, mode.parity), rank)
    mean = Element.constant(0)
    for phis, (component, dual) in enumerate(zip(components, conjugate, strict=True)):
        mean += component * (dual * SINE ** (-2 * phis) * comb(rank, phis))
    sign = -1 if mode.order % 2 else 1
    return _polar_mean(_azimuthal_mean(mean)) * (sign / mean_square(mode.degree, rank))


def mode_amplitudes(
    tensor: Callable[[Symbol, Symbol], Element], others: Sequence[Symbol], mode: Mode
) -> list[Element]:
    """The amplitudes of one mode in a symmetric tensor, given the coordinates that are no angles.

    With r and t those of an even mode are rr, rt, tt, rA, tA, the angular trace and the trace-free
    part, and of an odd mode rA, tA and the trace-free part. Below l = 2 some are always zero.
    """
    angular = [tensor(THETA, THETA), tensor(THETA, PHI), tensor(PHI, PHI)]
    parts = [[tensor(x, THETA), tensor(x, PHI)] for x in others]
    if not mode.is_odd:
        scalars = [[tensor(a, b)] for a, b in combinations_with_replacement(others, 2)]
        parts = [*scalars, *parts, [angular[0] + angular[2] / SINE**2]]
    return [
        amplitude(part, mode) if len(part) - 1 <= mode.degree else Element.constant(0)
        for part in [*parts, angular]
    ]


@lru_cache(maxsize=256)
def _in_turns(generator: Generator) -> Element:
    return to_element(in_powers_of_turn(generator.expr, PHI, _TURN))


def _azimuthal_mean(element: Element) -> Element:
    """The constant term of a polynomial in exp(i phi) and its inverse."""
    varying = [generator for generator in element.generators if PHI in generator.symbols]
    refusal = GrshellError("the dependence on phi must be polynomial in sin(phi) and cos(phi)")
    if not all(isinstance(g.expr, sympy.exp | sympy.sin | sympy.cos) for g in varying):
        raise refusal
    element = element.substitute({generator: _in_turns(generator) for generator in varying})
    turn = opaque(_TURN)
    poles = [factor for factor in element.denominator if turn in factor.generators]
    if any(_TURN in g.symbols for g in element.generators - {turn}):
        raise refusal
    if any(len(factor.polynomial) > 1 for factor in poles):
        raise refusal
    if turn not in element.generators:
        return element
    power = sum(element.denominator[factor] for factor in poles)
    total = Sum(element.field)
    if part := split(element.numerator, [element.field.index[turn]]).get((power,)):
        total.add_fraction(part, {f: n for f, n in element.denominator.items() if f not in poles})
    return total.result()


def _polar_mean(element: Element) -> Element:
    """Half the integral over x = cos(theta) from -1 to 1."""
    field = Field.of({*element.generators, _COSINE, _SINE, opaque(sympy.pi)})
    element = element.lift(field)
    below = {generator for factor in element.denominator for generator in factor.generators}
    others = below | (element.generators - {_COSINE, _SINE})
    if _COSINE not in field.index or any(THETA in generator.symbols for generator in others):
        raise GrshellError(
            "the dependence on theta must be polynomial in sin(theta) and cos(theta), "
            "and regular at the poles"
        )
    total, pi = Sum(field), field.context.gen(field.index[opaque(sympy.pi)])
    indices = [field.index[_COSINE], field.index[_SINE]]
    for (cosines, sines), part in split(element.numerator, indices).items():
        if cosines % 2 == 0:
            # The means of x^k sqrt(1 - x^2) and of x^k, for even k.
            with_sine = fmpq(comb(cosines, cosines // 2), 2 ** (cosines + 1) * (cosines + 2))
            moment = pi * with_sine if sines else fmpq(1, cosines + 1)
            total.add_fraction(part * moment, element.denominator)
    return total.result()
