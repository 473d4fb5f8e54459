"""Exponentials, symbolic powers and logarithms, each over a basis of those that occur."""

from __future__ import annotations

from collections.abc import Hashable, Set
from math import gcd
from typing import ClassVar

import sympy
from flint import fmpq
from sympy import Expr, Symbol

from grshell.algebra.generators.radicals import (
    Base,
    can_be_positive_together,
    prime_exponents,
    product_of,
    rational_power,
)
from grshell.algebra.generators.trigonometric import IMAGINARY_UNIT, Angle, Rotation, angles_among
from grshell.algebra.kernel.field import NO_DIVISORS, Coarser, Element, Generator, Resolution
from grshell.algebra.kernel.rational_bases import (
    Vector,
    additive_parts,
    as_vectors,
    integer_basis,
    size,
    spans_meet,
)
from grshell.algebra.to_tree.fraction import Numerator, compact
from grshell.algebra.trees.ordering import atom_key
from grshell.errors import DivisionByZeroError


class Power(Generator):
    """base^exponent, or exp(exponent) when there is no base."""

    stage = 1
    _known: ClassVar[dict[tuple[Base | None, Expr], Power]] = {}

    def __init__(self, base: Base | None, exponent: Element, tree: Expr) -> None:
        expr = base.tree**tree if base else sympy.exp(tree)
        super().__init__(expr, (4, base.order if base else (), size(exponent), atom_key(tree)))
        self.base, self.exponent = base, exponent
        self.merges_powers = base is not None
        self.is_positive = not expr.has(sympy.I) and (base is None or base.may_be_positive)

    @classmethod
    def of(cls, base: Base | None, exponent: Element) -> Element:
        return Element.of(cls._generator(base, exponent))

    @classmethod
    def _generator(cls, base: Base | None, exponent: Element) -> Power:
        exponent = exponent.in_usual_generators().in_own_field().with_divisors(NO_DIVISORS)
        tree = compact(exponent, Numerator.EXPANDED)
        if (base, tree) not in cls._known:
            cls._known[base, tree] = cls(base, exponent, tree)
        return cls._known[base, tree]

    def coarser(self, step: int) -> Coarser | None:
        power = gcd(step, int(self.exponent.numerator.leading_coefficient().q))
        if power == 1:
            return None
        return Coarser(self._generator(self.base, self.exponent * power), power)

    def _differentiate(self, variable: Symbol) -> Element:
        rate = self.exponent.diff(variable)
        if self.base:
            value = self.base.value
            if rate:
                rate *= logarithm(value)
            rate += self.exponent * value.diff(variable) / value
        return Element.of(self) * rate

    def root(self, degree: int) -> Element | None:
        return Power.of(self.base, self.exponent * fmpq(1, degree)) if self.is_positive else None

    @classmethod
    def resolve(cls, present: Set[Generator]) -> Resolution:
        powers = sorted((g for g in present if isinstance(g, Power)), key=lambda g: g.order)
        natural = [power for power in powers if power.base is None]
        images = _hyperbolic_as_exponential(natural, present)
        images |= _imaginary_as_circular(natural, present)
        return Resolution(images | _powers_in_basis([p for p in powers if p not in images]))


def _hyperbolic_as_exponential(
    natural: list[Power], present: Set[Generator]
) -> dict[Generator, Element]:
    """sinh and cosh stay as they are unless a related exponential occurs too."""
    angles = angles_among(present, 1)
    images: dict[Generator, Element] = {}
    if spans_meet([angle.value for angle in angles], [power.exponent for power in natural]):
        for angle in angles:
            up, down = (exponential(angle.value * sign) * fmpq(1, 2) for sign in (1, -1))
            images |= angle.images(Rotation(up + down, up - down, 1))
    return images


def _imaginary_as_circular(
    natural: list[Power], present: Set[Generator]
) -> dict[Generator, Element]:
    """exp(I*x) stays as it is unless a related sine or cosine occurs too."""
    imaginary = [power for power in natural if IMAGINARY_UNIT in power.exponent.generators]
    phases = [power.exponent / Element.of(IMAGINARY_UNIT) for power in imaginary]
    if not spans_meet([angle.value for angle in angles_among(present, -1)], phases):
        return {}
    rotations = [Angle.rotation(phase, -1) for phase in phases]
    values = [turn.cosine + turn.sine * Element.of(IMAGINARY_UNIT) for turn in rotations]
    return dict(zip(imaginary, values, strict=True))


def _powers_in_basis(powers: list[Power]) -> dict[Generator, Element]:
    if len(powers) < 2:
        return {}
    exponents = as_vectors([power.exponent for power in powers])
    logarithms = _logarithm_vectors([power.base for power in powers])
    basis = integer_basis(
        [
            {(atom, term): n * c for atom, n in logarithm.items() for term, c in exponent.items()}
            for logarithm, exponent in zip(logarithms, exponents, strict=True)
        ]
    )
    images: dict[Generator, Element] = {}
    for position, power in enumerate(powers):
        if not basis.is_basis_vector(position):
            image = Element.constant(1)
            steps = zip(basis.chosen, basis.divisors, basis.coordinates[position], strict=True)
            for chosen, divisor, times in steps:
                if times:
                    source = powers[chosen]
                    image *= Power.of(source.base, source.exponent * fmpq(1, divisor)) ** times
            images[power] = image
    return images


def _logarithm_vectors(bases: list[Base | None]) -> list[Vector]:
    """ln(base) as a sum of multiples of ln|atom|, for bases that can all be positive."""
    positive = can_be_positive_together([base for base in bases if base])
    vectors: list[Vector] = []
    for base in bases:
        vector: dict[Hashable, fmpq] = {base: fmpq(1)}
        if base in positive and base:
            vector = {atom: fmpq(n) for atom, n in base.exponents.items()}
        vectors.append(vector)
    return vectors


class Logarithm(Generator):
    stage = 2
    _known: ClassVar[dict[Base, Logarithm]] = {}

    def __init__(self, base: Base) -> None:
        weight = sum(map(abs, base.exponents.values()))
        super().__init__(sympy.log(base.tree), (3, weight, base.order))
        self.base = base

    @classmethod
    def of(cls, value: Element) -> Element:
        base = Base.of(value)
        if base not in cls._known:
            cls._known[base] = cls(base)
        return Element.of(cls._known[base])

    def _differentiate(self, variable: Symbol) -> Element:
        return self.base.value.diff(variable) / self.base.value

    @classmethod
    def resolve(cls, present: Set[Generator]) -> Resolution:
        found = sorted((g for g in present if isinstance(g, Logarithm)), key=lambda g: g.order)
        resolution = Resolution()
        if len(found) > 1:
            basis = integer_basis(_logarithm_vectors([generator.base for generator in found]))
            for position, generator in enumerate(found):
                if position not in basis.chosen:
                    steps = zip(
                        basis.chosen, basis.divisors, basis.coordinates[position], strict=True
                    )
                    parts = [
                        Element.of(found[k]) * fmpq(n, divisor) for k, divisor, n in steps if n
                    ]
                    resolution.images[generator] = sum(parts, Element.constant(0))
        return resolution


def logarithm(value: Element) -> Element:
    if not value:
        raise DivisionByZeroError("the logarithm of zero")
    coefficient, factors = value.factors()
    result = Element.constant(0)
    for prime, exponent in prime_exponents(coefficient).items():
        result += Logarithm.of(product_of({prime: 1})) * exponent
    for factor, exponent in list(factors.items()):
        power = factor.generators[0]
        if len(factor.polynomial) == 1 and isinstance(power, Power) and power.is_positive:
            scale = logarithm(power.base.value) if power.base else 1
            result += power.exponent * scale * exponent
            del factors[factor]
    rest = Element.of_factors(1 if coefficient > 0 else -1, factors).with_divisors(value.divisors)
    return result if rest == 1 else result + Logarithm.of(rest)


def exponential(exponent: Element) -> Element:
    result = Element.constant(1)
    for coefficient, part in additive_parts(exponent):
        result *= _exponential_of_part(coefficient, part)
    return result


def _exponential_of_part(coefficient: fmpq, part: Element) -> Element:
    for generator in sorted(part.generators, key=lambda g: g.order):
        if isinstance(generator, Logarithm):
            rest = part / Element.of(generator)
            if not any(isinstance(other, Logarithm) for other in rest.generators):
                return general_power(generator.base.value, rest * coefficient)
    if coefficient.q == 1 and len(part.generators) == 1:
        (generator,) = part.generators
        if part == Element.of(generator) and (value := generator.exponential()) is not None:
            return value ** int(coefficient.p)
    return Power.of(None, part * fmpq(1, coefficient.q)) ** int(coefficient.p)


def general_power(value: Element, exponent: Element) -> Element:
    """value^exponent: a root for the rational part of the exponent, generators for the rest."""
    if (constant := exponent.as_rational()) is not None:
        return rational_power(value, constant)
    if not value:
        raise DivisionByZeroError("zero to a symbolic power has no definite value")
    coefficient, factors = value.factors()
    result = Element.constant(1)
    for factor, multiplicity in list(factors.items()):
        power = factor.generators[0]
        if len(factor.polynomial) == 1 and isinstance(power, Power) and power.is_positive:
            product = power.exponent * exponent * multiplicity
            result *= (
                general_power(power.base.value, product) if power.base else exponential(product)
            )
            del factors[factor]
    rest = Element.of_factors(coefficient, factors).with_divisors(value.divisors)
    if rest == 1:
        return result
    for share, part in additive_parts(exponent):
        if part == 1:
            result *= rational_power(rest, share)
        else:
            result *= Power.of(Base.of(rest), part * fmpq(1, share.q)) ** int(share.p)
    return result
