"""Giving a spacetime a basis: as entered, built from the metric, or rotated."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import partial
from itertools import combinations

import sympy
from flint import fmpq
from sympy import Symbol

from grshell.algebra.kernel.field import Element
from grshell.algebra.operations.conjugation import conjugate, conjugate_name
from grshell.algebra.scalars import Scalar, as_element, as_tree
from grshell.errors import GrshellError
from grshell.geometry.indices import ETA, ObjectName
from grshell.geometry.regions.signs import Signs
from grshell.geometry.spacetime import NULL_TETRAD_ETA, Spacetime
from grshell.geometry.symmetry import Index
from grshell.geometry.tensor import Tensor
from grshell.geometry.vectors import (
    Rows,
    Vector,
    applied,
    dot,
    rows_of,
    total,
)
from grshell.geometry.views import update_views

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
        name: rows if len(rows) == 4 else [*rows, _conjugated(rows[2], spacetime)]
        for name, rows in matrices.items()
    }
    set_basis(spacetime, NULL_TETRAD_ETA, completed)


def _conjugated(vector: Sequence[Scalar], spacetime: Spacetime) -> list[Scalar]:
    """Along a complex coordinate z, the conjugate has the conjugate of the zbar component."""
    components = {x.name: value for x, value in zip(spacetime.coordinates, vector, strict=True)}
    names = spacetime.complex_names
    return [
        conjugate(components.get(conjugate_name(x, names), value), names)
        for x, value in components.items()
    ]


def _combined(*terms: tuple[Element | int, Vector]) -> Vector:
    return [total(vector[i] * weight for weight, vector in terms) for i in range(4)]


def null_tetrad_forms(
    metric: Tensor, coordinates: Sequence[Symbol], plane: tuple[int, int] | None, signs: Signs
) -> list[Vector]:
    """l, n, m and mbar with lower indices, for a metric of signature -2."""
    g = rows_of(metric)
    plane = plane or _timelike_plane(g, coordinates, signs)
    ell, n = _null_pair(g, *plane, signs)
    x, y = (
        _combined((1, axis), (-_inner(g, axis, n), ell), (-_inner(g, axis, ell), n))
        for axis in (_axis(c) for c in range(4) if c not in plane)
    )
    return [applied(g, vector) for vector in (ell, n, *_conjugate_pair(g, x, y, signs))]


def _axis(coordinate: int) -> Vector:
    return [Element.constant(int(i == coordinate)) for i in range(4)]


def _inner(g: list[Vector], first: Vector, second: Vector) -> Element:
    return dot(applied(g, first), second)


def _null_pair(g: list[Vector], a: int, b: int, signs: Signs) -> tuple[Vector, Vector]:
    """Two null vectors in the plane of two coordinates, with the product 1."""
    discriminant = _discriminant(g, a, b)
    if not discriminant or signs.is_negative_throughout(discriminant):
        raise GrshellError("the plane of these two coordinates holds no pair of null vectors")
    if g[a][a] and not g[b][b]:
        a, b = b, a
    if g[a][a]:
        root = signs.real_root(discriminant)
        slopes = [(root * sign - g[a][b]) / g[a][a] for sign in (1, -1)]
        ell, n = (_combined((1, _axis(b)), (slope, _axis(a))) for slope in slopes)
    else:
        ell = _axis(a)
        n = _combined((1, _axis(b)), (g[b][b] / g[a][b] * fmpq(-1, 2), ell))
    return ell, _combined((_inner(g, ell, n).inverse(), n))


def _conjugate_pair(g: list[Vector], x: Vector, y: Vector, signs: Signs) -> list[Vector]:
    """m and mbar, from two vectors that span the spacelike plane."""
    inner = partial(_inner, g)
    if not inner(x, x) and not inner(y, y):
        # The coordinates are complex, as z and zbar.
        return [_combined((signs.real_root(-inner(x, y)).inverse(), each)) for each in (x, y)]
    if not inner(x, x) or not inner(y, y):
        raise GrshellError("the plane orthogonal to these two coordinates is not spacelike")
    y = _combined((1, y), (-inner(x, y) / inner(x, x), x))
    half = as_element(1 / sympy.sqrt(2))
    real, imaginary = (half / signs.real_root(-inner(each, each)) for each in (x, y))
    return [_combined((real, x), (imaginary * as_element(_I) * sign, y)) for sign in (1, -1)]


def _discriminant(g: list[Vector], a: int, b: int) -> Element:
    return g[a][b] * g[a][b] - g[a][a] * g[b][b]


def _timelike_plane(
    g: list[Vector], coordinates: Sequence[Symbol], signs: Signs
) -> tuple[int, int]:
    """Null coordinates first; then the plane that is least mixed with the other two."""

    def cost(plane: tuple[int, int]) -> tuple[int, int]:
        mixed = sum(bool(g[a][c]) for a in plane for c in range(4) if c not in plane)
        return min(bool(g[a][a]) for a in plane), mixed

    def is_timelike(a: int, b: int) -> bool:
        is_complex = coordinates[a].name == conjugate_name(
            coordinates[b].name, {coordinates[b].name}
        )
        return not is_complex and signs.likely_sign(_discriminant(g, a, b)) > 0

    for plane in sorted(combinations(range(4), 2), key=cost):
        if is_timelike(*plane):
            return plane
    raise GrshellError("found no plane of two coordinates that holds a pair of null vectors")


def rotated(tetrad: list[Vector], kind: str, p: Scalar, q: Scalar) -> list[Vector]:
    """A null rotation about l (class I) or n (II), or a boost and spin (III)."""
    ell, n, m, mbar = tetrad
    if kind == "III":
        if not as_element(p):
            raise GrshellError("the boost p of a class III rotation must not be 0")
        boost, turn = as_element(p), as_element(sympy.exp(_I * as_tree(q)))
        weights = (boost.inverse(), boost, turn, turn.inverse())
        return [_combined(pair) for pair in zip(weights, tetrad, strict=True)]
    c, cbar = (as_element(p) + as_element(q) * as_element(_I) * sign for sign in (1, -1))
    fixed, other = (ell, n) if kind == "I" else (n, ell)
    other = _combined((1, other), (cbar, m), (c, mbar), (c * cbar, fixed))
    pair = [fixed, other] if kind == "I" else [other, fixed]
    return [*pair, _combined((1, m), (c, fixed)), _combined((1, mbar), (cbar, fixed))]
