"""Modes (l, m, parity), and the selection rules for their couplings."""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum
from math import comb

from grshell.errors import GrshellError

# Harmonics are written out as polynomials of this degree.
MAX_DEGREE = 200


class Parity(Enum):
    EVEN = "even"
    ODD = "odd"


@dataclass(frozen=True)
class Mode:
    degree: int
    order: int = 0
    parity: Parity = Parity.EVEN

    def __post_init__(self) -> None:
        if not 0 <= self.degree <= MAX_DEGREE:
            raise GrshellError(f"l must be from 0 to {MAX_DEGREE}, not {self.degree}")
        if abs(self.order) > self.degree:
            raise GrshellError(f"m must be from -l to l, but l = {self.degree}, m = {self.order}")
        if self.is_odd and self.degree == 0:
            raise GrshellError("there is no odd-parity mode with l = 0")

    @property
    def is_odd(self) -> bool:
        return self.parity is Parity.ODD

    @property
    def is_legendre(self) -> bool:
        """Whether it is axisymmetric and even, so that l alone names it."""
        return self.order == 0 and not self.is_odd

    @property
    def is_radiative(self) -> bool:
        return self.degree >= 2

    @property
    def label(self) -> str:
        """The index of its functions, as in psi[2] and psi[2,1,odd]."""
        if self.is_legendre:
            return str(self.degree)
        return f"{self.degree},{self.order},{self.parity.value}"


class Master(Enum):
    """Which function of the second-order metric the wave equation is for."""

    # Zerilli's, or Regge and Wheeler's: it fixes part of the metric only through its rate.
    ZERILLI = "zerilli"
    # Moncrief's, or Cunningham, Price and Moncrief's: it fixes the metric itself.
    MONCRIEF = "moncrief"


@dataclass(frozen=True)
class Coupling:
    """Two first-order modes, which may be one and the same, and the mode that they drive."""

    first: Mode
    second: Mode
    target: Mode
    master: Master = Master.ZERILLI

    def __post_init__(self) -> None:
        for seed in self.seeds:
            require_radiative(seed)

    @property
    def seeds(self) -> list[Mode]:
        return list(dict.fromkeys([self.first, self.second]))

    def broken_rule(self) -> str | None:
        """The selection rule that forbids the coupling, if one does."""
        modes = first, second, target = self.first, self.second, self.target
        if first.order + second.order != target.order:
            return "the azimuthal rule M = m1 + m2"
        if not abs(first.degree - second.degree) <= target.degree <= first.degree + second.degree:
            return "the triangle rule |l1 - l2| <= L <= l1 + l2"
        if sum(mode.degree + mode.is_odd for mode in modes) % 2:
            return "the parity rule that l1 + l2 + L plus the number of odd modes is even"
        if not _racah_sum(first, second, target.degree):
            return "the rule that the Clebsch-Gordan coefficient <l1 m1 l2 m2|L M> is not zero"
        return None


def require_radiative(seed: Mode) -> None:
    if not seed.is_radiative:
        effect = "spin" if seed.is_odd else ("mass", "centre of mass")[seed.degree]
        raise GrshellError(
            f"a first-order mode needs l >= 2: this one only changes the hole's {effect}, "
            "and has no master function"
        )


def _racah_sum(first: Mode, second: Mode, degree: int) -> int:
    """The Clebsch-Gordan coefficient, but for a positive factor."""
    excess, gap = first.degree + second.degree - degree, first.degree - second.degree
    left, right = first.degree - first.order, second.degree + second.order
    return sum(
        (-1 if k % 2 else 1)
        * comb(excess, k)
        * comb(degree + gap, left - k)
        * comb(degree - gap, right - k)
        for k in range(min(excess, left, right) + 1)
    )
