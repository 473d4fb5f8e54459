"""Vectors and matrices as plain lists of field elements, for the few formulas that want them."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from grshell.algebra.kernel.field import Element
from grshell.algebra.scalars import Scalar, as_element, calculated
from grshell.geometry.tensor import Tensor

Vector = list[Element]
Rows = Sequence[Sequence[Scalar]]
ZERO = Element.constant(0)


def total(terms: Iterable[Element]) -> Element:
    return sum(terms, ZERO)


def dot(first: Vector, second: Vector) -> Element:
    return total(x * y for x, y in zip(first, second, strict=True) if x and y)


def applied(matrix: Sequence[Vector], vector: Vector) -> Vector:
    return [dot(row, vector) for row in matrix]


def vector_of(tensor: Tensor) -> Vector:
    return [as_element(tensor[a,]) for a in range(tensor.dimension)]


def rows_of(matrix: Tensor) -> list[Vector]:
    axes = range(matrix.dimension)
    return [[as_element(matrix[a, b]) for b in axes] for a in axes]


def as_scalars(rows: Sequence[Vector]) -> Rows:
    return [[calculated(entry) for entry in row] for row in rows]
