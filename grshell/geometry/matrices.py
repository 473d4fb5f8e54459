"""Determinants and inverses of sparse matrices, with one division for each block."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Generic

from sympy import Symbol

from grshell.algebra.kernel.field import Element
from grshell.algebra.scalars import calculated
from grshell.errors import DivisionByZeroError
from grshell.geometry.indices import METRIC
from grshell.geometry.symmetry import Index, Symmetry
from grshell.geometry.tensor import Tensor
from grshell.geometry.workspace import N, Workspace, open_workspace

Axes = tuple[int, ...]


class Matrix(Generic[N]):
    def __init__(self, workspace: Workspace[N], entries: Mapping[Index, N]) -> None:
        self._workspace = workspace
        self._entries = entries
        self._minors: dict[tuple[Axes, Axes], N | None] = {((), ()): workspace.one}
        self._reciprocals: dict[Axes, N] = {}
        self._block_of: dict[int, Axes] = {axis: (axis,) for axis in workspace.axes}
        for row, column in entries:
            block = tuple(sorted({*self._block_of[row], *self._block_of[column]}))
            self._block_of.update(dict.fromkeys(block, block))

    def determinant(self) -> N | None:
        product = self._workspace.one
        for block in sorted(set(self._block_of.values())):
            minor = self._minor(block, block)
            if minor is None:
                return None
            product *= minor
        return product or None

    def is_singular(self) -> bool:
        return any(self._minor(block, block) is None for block in set(self._block_of.values()))

    def is_zero_row(self, row: int) -> bool:
        return not any((row, column) in self._entries for column in self._workspace.axes)

    def inverse_entry(self, row: int, column: int) -> N | None:
        block = self._block_of[row]
        if column not in block:
            return None
        if block not in self._reciprocals:
            determinant = self._minor(block, block)
            if determinant is None:
                raise DivisionByZeroError
            self._reciprocals[block] = determinant.inverse()
        total = self._workspace.total()
        minor = self._minor(_without(block, column), _without(block, row))
        sign = (-1) ** (block.index(row) + block.index(column))
        total.add_product(minor, self._reciprocals[block], sign)
        return total.result()

    def _minor(self, rows: Axes, columns: Axes) -> N | None:
        """Laplace's expansion along the emptiest row."""
        if (rows, columns) not in self._minors:
            row = min(rows, key=lambda r: sum((r, c) in self._entries for c in columns))
            total = self._workspace.total()
            for position, column in enumerate(columns):
                if (entry := self._entries.get((row, column))) is not None:
                    minor = self._minor(_without(rows, row), _without(columns, column))
                    total.add_product(entry, minor, (-1) ** (rows.index(row) + position))
            self._minors[rows, columns] = total.result()
        return self._minors[rows, columns]


def _without(axes: Axes, axis: int) -> Axes:
    return tuple(other for other in axes if other != axis)


def matrix_of(rows: Sequence[Sequence[Element]], coordinates: Sequence[Symbol]) -> Matrix[Element]:
    entries = (((a, b), calculated(x)) for a, row in enumerate(rows) for b, x in enumerate(row))
    tensor = Tensor(Symmetry.generated(2), len(rows), entries)
    work = open_workspace(coordinates, {METRIC: tensor}, differentiates=False, truncation=None)
    return Matrix(work, work[METRIC])
