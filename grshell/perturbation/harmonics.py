"""Scalar, vector and tensor harmonics on the unit sphere.

Y = sqrt((l-m)!/(l+m)!) P_l^m(cos(theta)) exp(i m phi), which is P_l for m = 0 (Racah's norm).

            vector                      trace-free tensor
    even    Y_A = D_A Y                 D_A Y_B + l(l+1)/2 Omega_AB Y
    odd     X_A = -epsilon_A^B D_B Y    D_(A X_B)
"""

from __future__ import annotations

from functools import lru_cache
from math import factorial

import sympy
from flint import fmpq, fmpq_poly
from sympy import Symbol

from grshell.algebra.kernel.field import Element
from grshell.algebra.to_element import to_element
from grshell.errors import GrshellError
from grshell.perturbation.modes import Mode

THETA, PHI = Symbol("theta"), Symbol("phi")
COSINE, SINE = (to_element(f(THETA)).in_usual_generators() for f in (sympy.cos, sympy.sin))

# The independent components: (Y), (theta, phi), or (theta theta, theta phi, phi phi).
Components = tuple[Element, ...]


def legendre(degree: int, order: int, cosine: Element, sine: Element) -> Element:
    """P_l^m = (-sine)^m d^m P_l/dx^m at x = cosine, with the phase of Condon and Shortley."""
    steps = abs(order)
    polynomial = fmpq_poly.legendre_p(degree)
    for _ in range(steps):
        polynomial = polynomial.derivative()
    value = Element.constant(0)
    for coefficient in reversed(polynomial.coeffs()):
        value = value * cosine + coefficient
    if order >= 0:
        return value * (-sine) ** steps
    return value * sine**steps * fmpq(factorial(degree - steps), factorial(degree + steps))


@lru_cache(maxsize=512)
def harmonic(mode: Mode, rank: int) -> Components:
    if rank == 0:
        if mode.is_odd:
            raise GrshellError("a scalar harmonic has even parity")
        return (_scalar(mode.degree, mode.order),)
    if mode.degree < rank:
        raise GrshellError(f"a {('vector', 'tensor')[rank - 1]} harmonic needs l >= {rank}")
    if rank == 2:
        return _trace_free_gradient(*harmonic(mode, 1))
    scalar = _scalar(mode.degree, mode.order)
    by_theta, by_phi = scalar.diff(THETA), scalar.diff(PHI)
    return (-by_phi / SINE, by_theta * SINE) if mode.is_odd else (by_theta, by_phi)


def mean_square(degree: int, rank: int) -> fmpq:
    """The mean over the sphere of a harmonic contracted with its conjugate."""
    eigenvalue = degree * (degree + 1)
    return fmpq((2, 2 * eigenvalue, eigenvalue * (eigenvalue - 2))[rank], 2 * (2 * degree + 1))


@lru_cache(maxsize=512)
def _scalar(degree: int, order: int) -> Element:
    norm = sympy.sqrt(sympy.Rational(factorial(degree - order), factorial(degree + order)))
    phase = sympy.exp(sympy.I * order * PHI)
    return legendre(degree, order, COSINE, SINE) * to_element(norm * phase)


def _trace_free_gradient(polar: Element, azimuthal: Element) -> Components:
    """The symmetric trace-free part of D_A v_B."""
    half, cotangent = fmpq(1, 2), COSINE / SINE
    plus = (polar.diff(THETA) - azimuthal.diff(PHI) / SINE**2 - polar * cotangent) * half
    cross = (polar.diff(PHI) + azimuthal.diff(THETA)) * half - azimuthal * cotangent
    return plus, cross, -plus * SINE**2
