"""Carrying a metric and a basis over to other coordinates."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from sympy import Expr, Symbol

from grshell.algebra.scalars import Scalar, as_element, calculated
from grshell.errors import DivisionByZeroError, GrshellError
from grshell.geometry.frames import set_basis
from grshell.geometry.indices import BASIS_FORMS, BASIS_VECTORS, ETA, METRIC
from grshell.geometry.matrices import matrix_of
from grshell.geometry.spacetime import Spacetime
from grshell.geometry.symmetry import SYMMETRIC
from grshell.geometry.vectors import (
    ZERO,
    Vector,
    applied,
    as_scalars,
    rows_of,
)


def transform(
    old: Spacetime,
    new: Spacetime,
    functions: Sequence[Expr],
    gives_new: bool,
    refresh: Callable[[Scalar], Scalar],
) -> None:
    """Fill `new`. `functions` are its coordinates in the old ones, or the old ones in its own.

    Tensors are multiplied by the Jacobian. The old coordinates are not substituted away.
    """
    variables = old.coordinates if gives_new else new.coordinates
    jacobian = [[as_element(function).diff(x) for x in variables] for function in functions]
    inverse = _inverse(jacobian, variables)
    # d(old)/d(new), and d(new)/d(old).
    backward, forward = (inverse, jacobian) if gives_new else (jacobian, inverse)
    stored = {
        name: tensor.map_nonzero(refresh)
        for name, tensor in old.store.items()
        if name in (METRIC, ETA, BASIS_FORMS, BASIS_VECTORS)
    }
    if METRIC in stored:
        metric = _times(_transposed(backward), _times(rows_of(stored[METRIC]), backward))
        new.set_metric(
            {(a, b): calculated(metric[a][b]) for a, b in SYMMETRIC.independent(new.dimension)}
        )
    if old.has_basis:
        factors = {BASIS_FORMS: backward, BASIS_VECTORS: _transposed(forward)}
        matrices = {
            n: as_scalars(_times(rows_of(stored[n]), f)) for n, f in factors.items() if n in stored
        }
        set_basis(new, stored[ETA].components, matrices)


def _transposed(matrix: list[Vector]) -> list[Vector]:
    return [list(column) for column in zip(*matrix, strict=True)]


def _times(first: list[Vector], second: list[Vector]) -> list[Vector]:
    columns = _transposed(second)
    return [applied(columns, row) for row in first]


def _inverse(matrix: list[Vector], variables: Sequence[Symbol]) -> list[Vector]:
    axes, sparse = range(len(matrix)), matrix_of(matrix, variables)
    try:
        return [[sparse.inverse_entry(a, b) or ZERO for b in axes] for a in axes]
    except DivisionByZeroError:
        raise GrshellError("the Jacobian of this transformation is singular") from None
