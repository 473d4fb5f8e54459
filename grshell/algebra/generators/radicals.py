"""Roots, and the relations among them.

A result must hold wherever the radicands that the user wrote are positive, and nothing more is
assumed. So sqrt(r)*sqrt(1-2*m/r) is sqrt(r-2*m) when all three occur, while sqrt(r^2) is not r.
"""

from __future__ import annotations

from collections.abc import Iterable, Set
from functools import cached_property, lru_cache
from math import gcd, lcm, prod
from typing import ClassVar

import sympy
from flint import fmpq, fmpz, fmpz_mat
from sympy import Expr, Symbol

from grshell.algebra.generators.trigonometric import IMAGINARY_UNIT
from grshell.algebra.kernel.field import Coarser, Element, Factor, Generator, Resolution
from grshell.algebra.kernel.positivity import proved_sign
from grshell.algebra.to_tree.fraction import Numerator, compact
from grshell.algebra.to_tree.root_denominators import divisors_shown
from grshell.algebra.trees.ordering import atom_key
from grshell.algebra.trees.ranges import inequalities_of
from grshell.errors import DivisionByZeroError

# An irreducible polynomial, or a prime.
Atom = Factor | int
# Primes are sought up to about 2^this; what is left of a number counts as one.
_PRIME_BITS = 32


class Base:
    """The base of a root, power or logarithm, with its factorisation."""

    _known: ClassVar[dict[Expr, Base]] = {}

    def __init__(self, value: Element, tree: Expr) -> None:
        self.value, self.tree = value, tree
        coefficient, factors = value.factors()
        self.is_negated = coefficient < 0
        self.exponents: dict[Atom, int] = {**prime_exponents(coefficient)}
        self.exponents.update(factors.items())
        roots = [g.base for g in value.generators if isinstance(g, Radical)]
        self.depth: int = 1 + max((root.depth for root in roots), default=0)
        self.order = (self.depth, len(self.exponents), len(value.numerator), atom_key(tree))

    @classmethod
    def of(cls, value: Element) -> Base:
        value = value.in_usual_generators().in_own_field()
        tree = compact(value, Numerator.RADICAND)
        if tree not in cls._known:
            cls._known[tree] = cls(value.with_divisors(divisors_shown(value)), tree)
        return cls._known[tree]

    @cached_property
    def may_be_positive(self) -> bool:
        if self.tree.has(sympy.I):
            return False
        odd = [atom for atom, exponent in self.exponents.items() if exponent % 2]
        return prod(map(sign_everywhere, odd), start=-1 if self.is_negated else 1) >= 0


def prime_exponents(number: fmpq) -> dict[Atom, int]:
    exponents: dict[Atom, int] = {}
    for part, sign in ((abs(number.p), 1), (number.q, -1)):
        # FLINT may list a prime more than once.
        for prime, exponent in fmpz(part).factor_smooth(_PRIME_BITS):
            exponents[int(prime)] = exponents.get(int(prime), 0) + sign * int(exponent)
    return exponents


@lru_cache(maxsize=1 << 10)
def sign_everywhere(atom: Atom) -> int:
    """1 for r^2 + a^2 or 1 + exp(x), -1 for cos(x) - 1, and 0 if no sign is proved."""
    if isinstance(atom, int):
        return 1
    generators, polynomial = atom.generators, atom.polynomial
    for generator in generators:
        is_root = generator.expr.is_Pow
        if generator.expr.has(sympy.I) or (is_root and not generator.is_positive):
            return 0
    facts = inequalities_of([each.expr for each in generators], polynomial.context().gens())
    return proved_sign(polynomial, list(facts), strict=False)


def product_of(exponents: dict[Atom, int], sign: int = 1) -> Element:
    coefficient, factors = fmpq(sign), {}
    for atom, exponent in exponents.items():
        if isinstance(atom, int):
            coefficient *= fmpq(atom) ** exponent
        else:
            factors[atom] = exponent
    return Element.of_factors(coefficient, factors)


class Radical(Generator):
    """The principal root base^(1/degree)."""

    stage = 4
    is_algebraic = True
    _known: ClassVar[dict[tuple[Base, int], Radical]] = {}

    base: Base

    def __init__(self, base: Base, degree: int) -> None:
        super().__init__(base.tree ** sympy.Rational(1, degree), (7, base.order, degree))
        self.base, self.degree = base, degree
        self.is_positive = base.may_be_positive

    @classmethod
    def of(cls, base: Base, degree: int) -> Radical:
        if (base, degree) not in cls._known:
            cls._known[base, degree] = cls(base, degree)
        return cls._known[base, degree]

    @property
    def companions(self) -> Iterable[Generator]:
        return self.base.value.generators

    def _differentiate(self, variable: Symbol) -> Element:
        value = self.base.value
        return Element.of(self) * (value.diff(variable) / value) * fmpq(1, self.degree)

    def root(self, degree: int) -> Element | None:
        return Element.of(Radical.of(self.base, self.degree * degree)) if self.is_positive else None

    def coarser(self, step: int) -> Coarser | None:
        power = gcd(step, self.degree)
        if power in (1, self.degree):
            return None
        return Coarser(Radical.of(self.base, self.degree // power), power)

    @classmethod
    def resolve(cls, present: Set[Generator]) -> Resolution:
        radicals = sorted((g for g in present if isinstance(g, Radical)), key=lambda g: g.order)
        degrees: dict[Base, int] = {}
        for radical in radicals:
            degrees[radical.base] = lcm(degrees.get(radical.base, 1), radical.degree)
        resolution = Resolution()
        for radical in radicals:
            if radical.degree != degrees[radical.base]:
                finest = Element.of(Radical.of(radical.base, degrees[radical.base]))
                resolution.images[radical] = finest ** (degrees[radical.base] // radical.degree)
        if not resolution.mentioned() <= present:
            return resolution
        lattice = _Lattice(list(degrees))
        earlier: list[Radical] = []
        for base, degree in degrees.items():
            radical = Radical.of(base, degree)
            power, value = lattice.lowest_power(radical, earlier)
            if power == 1:
                resolution.images[radical] = value
            else:
                resolution.rules.append((radical, power, value))
                earlier.append(radical)
        return resolution


class _Lattice:
    """The products of irreducible factors that are known to be positive.

    A row holds exponents and, last, the parity of the sign. Two positive values with the same
    exponents are equal, so a relation among roots is a relation among rows.
    """

    def __init__(self, bases: list[Base]) -> None:
        self._atoms = list({atom: None for base in bases for atom in base.exponents})
        self._rows = []
        for atom in self._atoms:
            # Its square is positive, or else the atom itself or its negative is.
            sign = sign_everywhere(atom)
            exponents = [(1 if sign else 2) * (atom == other) for other in self._atoms]
            self._rows.append([*exponents, int(sign < 0)])
        self._rows.append([0] * len(self._atoms) + [2])
        self.positive: set[Base] = set()
        for base in bases:
            row = [*self._exponents(base), int(base.is_negated)]
            # sqrt(x) and sqrt(-x) cannot both have positive radicands: the later stays unrelated.
            contradicts = (
                fmpz_mat([*self._rows, row]).hnf()[len(self._atoms), len(self._atoms)] == 1
            )
            if base.may_be_positive and not contradicts:
                self._rows.append(row)
                self.positive.add(base)

    def _exponents(self, base: Base) -> list[int]:
        return [base.exponents.get(atom, 0) for atom in self._atoms]

    def lowest_power(self, radical: Radical, earlier: list[Radical]) -> tuple[int, Element]:
        """The least d for which radical^d is a rational function times powers of earlier roots."""
        if radical.base not in self.positive:
            return radical.degree, radical.base.value
        roots = [radical, *(root for root in earlier if root.base in self.positive)]
        scale, width = lcm(*(root.degree for root in roots)), len(self._atoms)
        # Columns: exponents, the power of each root, the sign. A combination of rows whose
        # exponents vanish is a product of roots and of positive rational functions that is 1.
        rows = [[n * scale for n in row[:-1]] + [0] * len(roots) + row[-1:] for row in self._rows]
        for root in roots:
            exponents = [n * scale // root.degree for n in self._exponents(root.base)]
            rows.append([*exponents, *(int(root is other) for other in roots), 0])
        *powers, parity = map(int, fmpz_mat(rows).hnf().tolist()[width][width:])
        if powers[0] == radical.degree:
            return radical.degree, radical.base.value
        scaled = [0] * width
        for root, power in zip(roots, powers, strict=True):
            for column, exponent in enumerate(self._exponents(root.base)):
                scaled[column] += exponent * power * scale // root.degree
        rational = {atom: n // scale for atom, n in zip(self._atoms, scaled, strict=True)}
        value = product_of(rational, (-1) ** parity)
        for root, power in zip(roots[1:], powers[1:], strict=True):
            if power:
                value *= Element.of(root) ** -power
        return powers[0], value


def can_be_positive_together(bases: list[Base]) -> set[Base]:
    """The bases that are taken as positive: all but those that earlier ones contradict."""
    return _Lattice(bases).positive if bases else set()


def rational_power(value: Element, exponent: fmpq) -> Element:
    """The principal value of value^exponent."""
    numerator, degree = int(exponent.p), int(exponent.q)
    if degree == 1:
        return value**numerator
    if not value:
        if numerator < 0:
            raise DivisionByZeroError
        return value
    return _root(value, degree) ** numerator


def _root(value: Element, degree: int) -> Element:
    """Take out what is positive and has a root of its own; the rest stays together."""
    base = Base.of(value)
    result = Element.constant(1)
    inside = dict(base.exponents)
    outside: dict[Atom, int] = {}
    sign_outside, sign_inside = 1, -1 if base.is_negated else 1
    for atom, exponent in base.exponents.items():
        if isinstance(atom, int):
            prime, share = Element.constant(atom), fmpq(exponent, degree)
            if share.q > 1:
                prime = Element.of(Radical.of(Base.of(prime), int(share.q)))
            result *= prime ** int(share.p)
            del inside[atom]
        elif len(atom.polynomial) == 1 and (own := atom.generators[0].root(degree)) is not None:
            result *= own**exponent
            del inside[atom]
        else:
            step = degree if sign_everywhere(atom) else 2 * degree
            taken = abs(exponent) // step * step * (1 if exponent > 0 else -1)
            outside[atom], inside[atom] = taken // degree, exponent - taken
            if sign_everywhere(atom) < 0:
                # It is the negative of the atom that comes out.
                sign_outside *= (-1) ** abs(outside[atom])
                sign_inside *= (-1) ** abs(taken)
    result *= product_of(outside, sign_outside)
    rest = product_of(inside, sign_inside).with_divisors(value.divisors)
    if degree == 2 and not base.may_be_positive and not base.tree.has(sympy.I):
        result, rest = result * Element.of(IMAGINARY_UNIT), -rest
    return result if rest == 1 else result * Element.of(Radical.of(Base.of(rest), degree))
