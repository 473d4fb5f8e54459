"""The components of one object: only the independent ones that are not zero."""

from __future__ import annotations

from collections.abc import Callable, Iterable

from sympy import S

from grshell.algebra.scalars import Scalar, is_literal_zero, negate
from grshell.geometry.symmetry import SCALAR, Index, Symmetry


class Tensor:
    """Immutable. Indices count from 0."""

    def __init__(
        self, symmetry: Symmetry, dimension: int, components: Iterable[tuple[Index, Scalar]]
    ) -> None:
        self.symmetry = symmetry
        self.dimension = dimension
        self.components = {i: value for i, value in components if not is_literal_zero(value)}

    @staticmethod
    def scalar(value: Scalar, dimension: int) -> Tensor:
        return Tensor(SCALAR, dimension, [((), value)])

    def __getitem__(self, index: Index) -> Scalar:
        sign, representative = self.symmetry.canonical(index)
        value = self.components.get(representative, S.Zero) if sign else S.Zero
        return negate(value) if sign < 0 else value

    def map(self, function: Callable[[Scalar], Scalar]) -> Tensor:
        """Apply a function to each independent component, zeros included."""
        indices = self.symmetry.independent(self.dimension)
        values = ((index, function(self.components.get(index, S.Zero))) for index in indices)
        return Tensor(self.symmetry, self.dimension, values)

    def map_nonzero(self, function: Callable[[Scalar], Scalar]) -> Tensor:
        values = ((index, function(value)) for index, value in self.components.items())
        return Tensor(self.symmetry, self.dimension, values)
