"""A spacetime: coordinates, constraints, and the store of its calculated objects."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from sympy import Expr, Integer, Symbol

from grshell.algebra.constraints import Constraint
from grshell.algebra.conversion import without_floats
from grshell.errors import GrshellError
from grshell.geometry.indices import COORDINATES, METRIC, ObjectName
from grshell.geometry.symmetry import SYMMETRIC, VECTOR, Index
from grshell.geometry.tensor import Tensor

MAX_DIMENSION = 32


@dataclass
class Spacetime:
    """Nothing in the store is ever recalculated or invalidated unasked."""

    name: str
    coordinates: tuple[Symbol, ...]
    signature: int | None = None
    constraints: tuple[Constraint, ...] = ()
    description: str = ""
    store: dict[ObjectName, Tensor] = field(default_factory=dict)

    def __post_init__(self) -> None:
        check_coordinates(self.coordinates)
        positions = (((index,), x) for index, x in enumerate(self.coordinates))
        self.store[COORDINATES] = Tensor(VECTOR, self.dimension, positions)
        for name, number in (("dimension", self.dimension), ("sig", self.signature)):
            if number is not None:
                self.store[ObjectName(name)] = Tensor.scalar(Integer(number), self.dimension)

    @property
    def dimension(self) -> int:
        return len(self.coordinates)

    def set_metric(self, upper_triangle: Mapping[Index, Expr]) -> None:
        """Store the metric as it was written, with floats as the rationals they spell."""
        entries = (
            (index, without_floats(upper_triangle[index])) for index in sorted(upper_triangle)
        )
        self.store[METRIC] = Tensor(SYMMETRIC, self.dimension, entries)


def check_coordinates(coordinates: Sequence[Symbol]) -> None:
    if not 1 <= len(coordinates) <= MAX_DIMENSION:
        raise GrshellError(f"a spacetime has from 1 to {MAX_DIMENSION} coordinates")
    for position, coordinate in enumerate(coordinates):
        if coordinate in coordinates[:position]:
            raise GrshellError(f"the coordinate {coordinate.name} is given twice")


def differential(coordinate: Symbol) -> Symbol:
    return Symbol(f"d[{coordinate.name}]")
