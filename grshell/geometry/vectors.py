"""Vectors and matrices as plain lists of field elements, for the few formulas that want them."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

import sympy

from grshell.algebra.kernel.field import Element
from grshell.algebra.operations import normal_forms
from grshell.algebra.operations.basic import as_series
from grshell.algebra.scalars import Scalar, as_element, as_tree, calculated
from grshell.algebra.series import Truncation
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


def formal_sqrt(value: Element) -> Element:
    """The root with sqrt(x^2) = x."""
    return as_element(normal_forms.simplify(sympy.sqrt(as_tree(calculated(value))), symbolic=True))


def formal_series_sqrt(value: Scalar, truncation: Truncation | None) -> Scalar:
    """The same, of a series too: 2 b_0 b_n = a_n - b_1 b_(n-1) - ... - b_(n-1) b_1."""
    if truncation is None:
        return calculated(formal_sqrt(as_element(value)))
    first, *rest = as_series(value, truncation).coefficients
    root = [formal_sqrt(first)]
    for coefficient in rest:
        root.append((coefficient - dot(root[1:], root[:0:-1])) / (root[0] * 2))
    small = as_element(truncation.parameter)
    return calculated(total(part * small**order for order, part in enumerate(root)))
