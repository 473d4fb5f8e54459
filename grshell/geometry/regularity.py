"""Whether a metric or a basis is singular."""

from __future__ import annotations

from collections.abc import Callable, Sequence

import mpmath
from sympy import Symbol

from grshell.algebra.scalars import Scalar, as_tree
from grshell.errors import GrshellError
from grshell.geometry.indices import BASIS_FORMS, BASIS_VECTORS, ETA, METRIC, ObjectName
from grshell.geometry.matrices import Matrix
from grshell.geometry.spacetime import Spacetime
from grshell.geometry.tensor import Tensor
from grshell.geometry.workspace import open_workspace
from grshell.numerics.feasible_points import value_at

_WHAT = {METRIC: "the metric", ETA: "eta", BASIS_VECTORS: "the basis", BASIS_FORMS: "the basis"}
# Relative to the sizes of the rows. Anything smaller is settled exactly.
_CLEARLY_NOT_ZERO = 1e-9


def check_regular(spacetime: Spacetime, refresh: Callable[[Scalar], Scalar]) -> None:
    for name, what in _WHAT.items():
        if name not in spacetime.store:
            continue
        tensor = spacetime.store[name].map_nonzero(refresh)
        filled = {i[0] for index in tensor.entries for i, _ in tensor.symmetry.orbit(index)}
        if empty := sorted(set(range(spacetime.dimension)) - filled):
            row = f"for {spacetime.coordinates[empty[0]].name}" if name == METRIC else empty[0] + 1
            raise GrshellError(f"{what} is singular or incomplete: its row {row} is zero")
        if _is_singular(name, tensor, spacetime.coordinates):
            raise GrshellError(f"{what} is singular: its determinant is zero")


def _sampled(tensor: Tensor) -> mpmath.matrix | None:
    matrix = mpmath.zeros(tensor.dimension)
    for index, value in tensor.components.items():
        if (number := value_at(as_tree(value), {})) is None:
            return None
        for (a, b), sign in tensor.symmetry.orbit(index):
            matrix[a, b] = number * sign
    return matrix


def _is_singular(name: ObjectName, tensor: Tensor, coordinates: Sequence[Symbol]) -> bool:
    if (matrix := _sampled(tensor)) is not None:
        lengths = [mpmath.norm(matrix[a, :]) for a in range(tensor.dimension)]
        if min(lengths) > _CLEARLY_NOT_ZERO * max(lengths):
            scaled = mpmath.diag([1 / length for length in lengths]) * matrix
            if abs(mpmath.det(scaled)) > _CLEARLY_NOT_ZERO:
                return False
    work = open_workspace(coordinates, {name: tensor}, differentiates=False, truncation=None)
    return Matrix(work, work[name]).is_singular()
