"""Linear algebra over the rationals, for the angles, exponents and logarithms of a field."""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from math import lcm

from flint import fmpq, fmpq_mat

from grshell.algebra.kernel.field import Denominator, Element, Sum, common_field

Vector = Mapping[Hashable, fmpq]


@dataclass(frozen=True)
class IntegerBasis:
    """Vector `chosen[k]` divided by `divisors[k]` is basis vector k.

    `coordinates[i]` gives vector i as an integer combination of the basis.
    """

    chosen: list[int]
    divisors: list[int]
    coordinates: list[list[int]]

    def is_basis_vector(self, position: int) -> bool:
        return position in self.chosen and self.divisors[self.chosen.index(position)] == 1


def integer_basis(vectors: Sequence[Vector]) -> IntegerBasis:
    """The earliest independent vectors, divided just enough to span the rest over the integers."""
    axes = list({axis: None for vector in vectors for axis in vector})
    entries = [vector.get(axis, 0) for axis in axes for vector in vectors]
    reduced, rank = fmpq_mat(len(axes), len(vectors), entries).rref()
    rows = reduced.tolist()[:rank]
    chosen = [next(column for column, entry in enumerate(row) if entry) for row in rows]
    divisors = [lcm(*(int(entry.q) for entry in row)) for row in rows]
    coordinates = [
        [int((row[column] * divisor).p) for row, divisor in zip(rows, divisors, strict=True)]
        for column in range(len(vectors))
    ]
    return IntegerBasis(chosen, divisors, coordinates)


def as_vectors(elements: Sequence[Element]) -> list[Vector]:
    """The coefficients of the elements' numerators over their common denominator."""
    field = common_field(elements)
    lifted = [element.lift(field) for element in elements]
    common: Denominator = {}
    for element in lifted:
        for factor, exponent in element.denominator.items():
            common[factor] = max(exponent, common.get(factor, 0))
    vectors: list[Vector] = []
    for element in lifted:
        numerator = element.numerator
        for factor, exponent in common.items():
            numerator = numerator * field.power(
                factor, exponent - element.denominator.get(factor, 0)
            )
        vectors.append(dict(numerator.terms()))
    return vectors


def spans_meet(first: Sequence[Element], second: Sequence[Element]) -> bool:
    """Whether a non-zero rational combination of `first` is also one of `second`."""
    if not (first and second):
        return False
    vectors = as_vectors([*first, *second])
    parts = (vectors[: len(first)], vectors[len(first) :])
    separately = sum(len(integer_basis(part).chosen) for part in parts)
    return len(integer_basis(vectors).chosen) < separately


def additive_parts(element: Element) -> list[tuple[fmpq, Element]]:
    """`element` as a rational combination of simple parts: monomials, and remainders over D."""
    field = element.field
    whole = field.context.constant(1)
    for factor, exponent in element.denominator.items():
        whole = whole * field.power(factor, exponent)
    quotient, remainder = divmod(element.numerator, whole)
    parts = []
    for polynomial, denominator in ((quotient, {}), (remainder, element.denominator)):
        for exponents, coefficient in polynomial.terms():
            part = Sum(field)
            part.add_fraction(field.context.term(1, exponents), denominator)
            parts.append((coefficient, part.result()))
    return parts


def size(element: Element) -> tuple[int, int, fmpq]:
    """An order of simplicity in which a fraction of an element comes before the element."""
    leading = abs(element.numerator.leading_coefficient())
    return (len(element.denominator), len(element.numerator), leading)
