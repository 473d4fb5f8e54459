"""What it takes to calculate an object: its precursors, its symmetry and a formula."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from sympy import Symbol

from grshell.geometry.indices import ObjectName
from grshell.geometry.symmetry import Index, Symmetry
from grshell.geometry.tensor import Tensor
from grshell.geometry.workspace import N, Workspace

# Gives the component at an index, or None for zero.
Component = Callable[[Index], N | None]
Formula = Callable[[Workspace[Any]], Component[Any]]


@dataclass(frozen=True)
class Recipe:
    """An object that is calculated in the field, one independent component at a time."""

    symmetry: Symmetry
    precursors: tuple[ObjectName, ...]
    formula: Formula
    differentiates: bool = False


@dataclass(frozen=True)
class Assembly:
    """An object that is put together from its precursors as they are written."""

    symmetry: Symmetry
    precursors: tuple[ObjectName, ...]
    assemble: Callable[[Sequence[Symbol], Mapping[ObjectName, Tensor]], Tensor]
