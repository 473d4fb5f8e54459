"""Giving a spacetime a basis: as entered, built from the metric, or rotated."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from itertools import combinations

import sympy
from flint import fmpq

from grshell.algebra import shapes
from grshell.algebra.conjugation import conjugate
from grshell.algebra.element import Element
from grshell.algebra.scalars import Scalar, as_element, as_tree, calculated
from grshell.algebra.signs import sign_at_sample
from grshell.errors import GrshellError
from grshell.geometry.hypersurfaces import total
from grshell.geometry.indices import ETA, ObjectName
from grshell.geometry.spacetime import NULL_TETRAD_ETA, Spacetime
from grshell.geometry.symmetry import Index
from grshell.geometry.tensor import Tensor
from grshell.geometry.views import update_views

Vector = list[Element]
Rows = Sequence[Sequence[Scalar]]
_I = sympy.I


def set_basis(
    spacetime: Spacetime, eta: Mapping[Index, Scalar], matrices: Mapping[ObjectName, Rows]
) -> None:
    """`matrices` has the vectors, the forms, or both."""
    spacetime.set_matrix(ETA, eta)
    for name, rows in matrices.items():
        spacetime.set_matrix(
            name, {(a, i): x for a, row in enumerate(rows) for i, x in enumerate(row)}
        )
        update_views(spacetime, name)


def set_null_tetrad(spacetime: Spacetime, matrices: Mapping[ObjectName, Rows]) -> None:
    """Each matrix has the rows l, n, m and, unless it is the conjugate of m, mbar."""
    completed = {
        name: rows
        if len(rows) == 4
        else [*rows, [conjugate(x, spacetime.complex_names) for x in rows[2]]]
        for name, rows in matrices.items()
    }
    set_basis(spacetime, NULL_TETRAD_ETA, completed)


def rows_of(matrix: Tensor) -> list[Vector]:
    axes = range(matrix.dimension)
    return [[as_element(matrix[a, b]) for b in axes] for a in axes]


def as_scalars(rows: Sequence[Vector]) -> Rows:
    return [[calculated(entry) for entry in row] for row in rows]


def formal_sqrt(value: Element) -> Element:
    return as_element(shapes.simplify(sympy.sqrt(as_tree(calculated(value))), symbolic=True))


def _combined(*terms: tuple[Element | int, Vector]) -> Vector:
    return [total(vector[i] * weight for weight, vector in terms) for i in range(4)]


def null_tetrad_forms(metric: Tensor, plane: tuple[int, int] | None) -> list[Vector]:
    """l, n, m and mbar with lower indices, for a metric of signature -2."""
    g = rows_of(metric)
    a, b = plane or _timelike_plane(g)
    axis = [[Element.constant(int(i == j)) for i in range(4)] for j in range(4)]

    def lowered(vector: Vector) -> Vector:
        return _combined(*zip(vector, g, strict=True))

    def dot(first: Vector, second: Vector) -> Element:
        return total(x * y for x, y in zip(lowered(first), second, strict=True))

    if sign_at_sample(calculated(_discriminant(g, a, b))) < 0 or not _discriminant(g, a, b):
        raise GrshellError("the plane of these two coordinates holds no pair of null vectors")
    a, b = (b, a) if not g[b][b] and g[a][a] else (a, b)
    if g[a][a]:
        root = formal_sqrt(_discriminant(g, a, b))
        first, second = (
            _combined((1, axis[b]), ((root * s - g[a][b]) / g[a][a], axis[a])) for s in (1, -1)
        )
    else:
        first, second = axis[a], _combined((1, axis[b]), (g[b][b] / g[a][b] * fmpq(-1, 2), axis[a]))
    second = _combined((dot(first, second).inverse(), second))
    spatial = _orthonormal([axis[c] for c in range(4) if c not in (a, b)], first, second, dot)
    half = as_element(1 / sympy.sqrt(2))
    turned = [
        _combined((half, spatial[0]), (half * as_element(_I) * s, spatial[1])) for s in (1, -1)
    ]
    return [lowered(vector) for vector in (first, second, *turned)]


def _orthonormal(
    vectors: list[Vector], first: Vector, second: Vector, dot: Callable[[Vector, Vector], Element]
) -> list[Vector]:
    """Gram-Schmidt in the spacelike plane orthogonal to two null vectors whose product is 1."""
    orthogonal: list[Vector] = []
    for vector in vectors:
        parts = [(-dot(vector, second), first), (-dot(vector, first), second)]
        parts += [(-dot(vector, other) / dot(other, other), other) for other in orthogonal]
        orthogonal.append(_combined((1, vector), *parts))
    return [_combined((formal_sqrt(-dot(each, each)).inverse(), each)) for each in orthogonal]


def _discriminant(g: list[Vector], a: int, b: int) -> Element:
    return g[a][b] * g[a][b] - g[a][a] * g[b][b]


def _timelike_plane(g: list[Vector]) -> tuple[int, int]:
    """Null coordinates first; then the plane that is least mixed with the other two."""

    def cost(plane: tuple[int, int]) -> tuple[int, int]:
        mixed = sum(bool(g[a][c]) for a in plane for c in range(4) if c not in plane)
        return min(bool(g[a][a]) for a in plane), mixed

    planes = [
        p for p in combinations(range(4), 2) if sign_at_sample(calculated(_discriminant(g, *p))) > 0
    ]
    if not planes:
        raise GrshellError("found no plane of two coordinates that holds a pair of null vectors")
    return min(planes, key=cost)


def rotated(tetrad: list[Vector], kind: str, p: Scalar, q: Scalar) -> list[Vector]:
    """A null rotation about l (class I) or n (II), or a boost and spin (III)."""
    ell, n, m, mbar = tetrad
    if kind == "III":
        boost, turn = as_element(p), as_element(sympy.exp(_I * as_tree(q)))
        weights = (boost.inverse(), boost, turn, turn.inverse())
        return [_combined(pair) for pair in zip(weights, tetrad, strict=True)]
    c, cbar = (as_element(p) + as_element(q) * as_element(_I) * sign for sign in (1, -1))
    fixed, other = (ell, n) if kind == "I" else (n, ell)
    other = _combined((1, other), (cbar, m), (c, mbar), (c * cbar, fixed))
    pair = [fixed, other] if kind == "I" else [other, fixed]
    return [*pair, _combined((1, m), (c, fixed)), _combined((1, mbar), (cbar, fixed))]
