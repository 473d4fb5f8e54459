"""Schwarzschild's metric with modes added in the Regge-Wheeler gauge, and its Ricci tensor.

    even    (f H0 dt^2 + 2 H1 dt dr + H2 dr^2/f + r^2 K dOmega^2) Y,    f = 1 - 2m/r
    odd     2 (H0 dt + H1 dr) X_A dx^A

Below l = 2 the gauge goes further: K = 0, and H1 = 0 but for the even dipole.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from flint import fmpq
from sympy import Symbol

from grshell.algebra.kernel.field import Element
from grshell.algebra.operations.basic import as_series
from grshell.algebra.scalars import calculated
from grshell.algebra.series import Truncation
from grshell.algebra.to_element import to_element
from grshell.algebra.trees.unknown_functions import Call
from grshell.geometry.calculator import Calculator
from grshell.geometry.indices import METRIC, ObjectName
from grshell.geometry.spacetime import Spacetime
from grshell.geometry.symmetry import SYMMETRIC
from grshell.geometry.tensor import Tensor
from grshell.perturbation.harmonics import PHI, SINE, THETA, harmonic
from grshell.perturbation.modes import Master, Mode
from grshell.perturbation.projection import mode_amplitudes
from grshell.solvers.pdes.jets import jet_element

R, T = Symbol("r"), Symbol("t")
_COORDINATES = (R, THETA, PHI, T)
_EPSILON = Symbol("epsilon")
_RICCI = ObjectName.of("R", "dn dn")
_RADIUS, _MASS = to_element(R), to_element(Symbol("m"))
_F = (_RADIUS - _MASS * 2) / _RADIUS
_EVEN_AMPLITUDES = (["H0", "H2"], ["H0", "H1", "H2"], ["H2", "H0", "H1", "K"])

# The upper triangle of a symmetric tensor.
Entries = dict[tuple[Symbol, Symbol], Element]


@dataclass(frozen=True)
class Perturbation:
    """One mode at the first or second power of epsilon. First-order names are in lower case."""

    mode: Mode
    power: int

    @property
    def master(self) -> Call:
        return self._function("psi" if self.power == 1 else "chi")

    @property
    def amplitudes(self) -> dict[str, Call]:
        """The functions that the gauge leaves, in the order in which they are eliminated."""
        if self.mode.is_odd:
            names = ["H1", "H0"] if self.mode.is_radiative else ["H0"]
        else:
            names = _EVEN_AMPLITUDES[min(self.mode.degree, 2)]
        return {name: self._function(name.lower() if self.power == 1 else name) for name in names}

    def _function(self, name: str) -> Call:
        return Call(f"{name}[{self.mode.label}]", (R, T))

    def _values(self) -> list[Element]:
        """H0, H1, H2 and K."""
        values = {name: jet_element(call) for name, call in self.amplitudes.items()}
        return [values.get(name, Element.constant(0)) for name in ("H0", "H1", "H2", "K")]

    def metric(self) -> Entries:
        h0, h1, h2, k = self._values()
        if self.mode.is_odd:
            polar, azimuthal = harmonic(self.mode, 1)
            return {
                (THETA, T): h0 * polar,
                (PHI, T): h0 * azimuthal,
                (R, THETA): h1 * polar,
                (R, PHI): h1 * azimuthal,
            }
        (scalar,) = harmonic(self.mode, 0)
        entries = _diagonal(h2 / _F, k, h0 * _F) | {(R, T): h1}
        return {axes: value * scalar for axes, value in entries.items()}

    def master_definition(self, kind: Master) -> Element:
        """The master function in terms of the amplitudes."""
        h0, h1, h2, k = self._values()
        r, degree = _RADIUS, self.mode.degree
        n = fmpq((degree - 1) * (degree + 2), 2)
        if self.mode.is_odd:
            curl = h0.diff(R) - h1.diff(T) - h0 / r * 2
            if degree == 1:
                # The angular momentum inside r.
                return r**2 * curl * fmpq(-1, 6)
            return r * curl * (1 / n) if kind is Master.MONCRIEF else _F * h1 / r
        if degree == 0:
            # The mass inside r.
            return r * _F * h2 * fmpq(1, 2)
        if degree == 1:
            # With no source this depends on t alone, and is the freedom to move the origin.
            return (r * _F) ** 2 * h2
        weight = r / (r * n + _MASS * 3)
        if kind is Master.MONCRIEF:
            return r * (k + weight * _F * (h2 - r * k.diff(R))) * (1 / (n + 1))
        # The solution for chi of K_t = A chi + eta, H1 = B chi + r eta/f.
        return weight * (r * k.diff(T) - _F * h1)


def _diagonal(radial: Element, areal: Element, temporal: Element) -> Entries:
    sphere = areal * _RADIUS**2
    return {(R, R): radial, (THETA, THETA): sphere, (PHI, PHI): sphere * SINE**2, (T, T): temporal}


def field_equations(parts: Sequence[Perturbation], wanted: Perturbation) -> list[Element]:
    """The Ricci tensor of the metric with these parts, at one power and on one mode."""
    entries = _diagonal(_F.inverse(), Element.constant(1), -_F)
    for part in parts:
        for axes, value in part.metric().items():
            term = value * to_element(_EPSILON**part.power)
            entries[axes] = entries[axes] + term if axes in entries else term
    axis = _COORDINATES.index
    spacetime = Spacetime("perturbed", _COORDINATES)
    components = (((axis(a), axis(b)), calculated(value)) for (a, b), value in entries.items())
    spacetime.store[METRIC] = Tensor(SYMMETRIC, len(_COORDINATES), components)
    truncation = spacetime.truncation = Truncation(_EPSILON, wanted.power)
    Calculator(spacetime).calculate(_RICCI)

    def component(a: Symbol, b: Symbol) -> Element:
        value = spacetime.store[_RICCI][axis(a), axis(b)]
        return as_series(value, truncation).coefficients[wanted.power]

    return mode_amplitudes(component, (R, T), wanted.mode)
