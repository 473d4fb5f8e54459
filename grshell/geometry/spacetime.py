"""A spacetime: coordinates, constraints, and the store of its calculated objects."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from sympy import Expr, Integer, Symbol

from grshell.algebra.operations.assumptions import Fact
from grshell.algebra.operations.constraints import Constraint
from grshell.algebra.scalars import Calculated, Scalar
from grshell.algebra.series import Truncation
from grshell.algebra.to_element import without_floats
from grshell.errors import GrshellError
from grshell.geometry.indices import (
    BASIS_FORMS,
    BASIS_VECTORS,
    COORDINATES,
    ETA,
    METRIC,
    ObjectName,
)
from grshell.geometry.origins import Origin, Reading
from grshell.geometry.symmetry import SYMMETRIC, VECTOR, Index, Symmetry
from grshell.geometry.tensor import Entry, Tensor

MAX_DIMENSION = 32
NULL_TETRAD_ETA: dict[Index, Expr] = {(0, 1): Integer(1), (2, 3): Integer(-1)}


class Precursor(NamedTuple):
    """A stored object that another was calculated from, and its version at that time."""

    spacetime: str
    name: ObjectName
    version: int


class UsedValue(NamedTuple):
    """The components and the record that a precursor had when it was used."""

    tensor: Tensor
    record: Record


@dataclass(frozen=True)
class Record:
    """Where a stored object came from."""

    # Grows with each change to the spacetime's store.
    version: int
    precursors: tuple[Precursor, ...] = ()
    seconds: float = 0.0
    alterations: tuple[str, ...] = ()
    # One for each precursor, or else none.
    used: tuple[UsedValue, ...] = field(default=(), compare=False, repr=False)
    origin: Origin = field(default_factory=Origin)
    # Each alteration that can change a value, spelt out so that the same one has the same text.
    edits: tuple[str, ...] = ()

    @property
    def is_kept(self) -> bool:
        """The user has entered or altered the object, so it is never calculated again."""
        return self.origin.is_entered or bool(self.alterations)


ENTERED = Record(0, origin=Origin(is_entered=True))


class Fragment(NamedTuple):
    """A single component from grcalc1."""

    entry: Entry
    record: Record


@dataclass(frozen=True)
class Embedding:
    """What makes a spacetime a hypersurface of another."""

    ambient: str
    # n.n: 1 for a timelike surface, -1 for a spacelike one, 0 for a null one.
    epsilon: int
    # The ambient coordinates as functions of the surface's.
    position: tuple[Expr, ...]
    # The normal, or the transverse vector of a null surface; or else the surface's equation.
    vector: tuple[Expr, ...] = ()
    vector_is_upper: bool = False
    level_set: Expr | None = None
    # It is the second surface of a join.
    is_inner: bool = False


@dataclass(frozen=True)
class Region:
    """Where a chart holds."""

    # From region_, region=[...] or grregion. They are believed.
    facts: tuple[Fact, ...] = ()
    # Factors of the metric as the user wrote them, such as 1 - a^2/l^2. Where the facts leave a
    # sign open these are taken as positive, the earlier ones first, and the user is told.
    written: tuple[Expr, ...] = ()


@dataclass
class Spacetime:
    name: str
    coordinates: tuple[Symbol, ...]
    signature: int | None = None
    constraints: tuple[Constraint, ...] = ()
    description: str = ""
    store: dict[ObjectName, Tensor] = field(default_factory=dict)
    signature_is_assumed: bool = False
    complex_names: frozenset[str] = frozenset()
    # If set, every object is calculated as a series.
    truncation: Truncation | None = None
    embedding: Embedding | None = None
    # The names of this spacetime's hypersurface, and of the spacetime that it is joined to.
    surface: str | None = None
    partner: str | None = None
    records: dict[ObjectName, Record] = field(default_factory=dict)
    # Single components from grcalc1, of objects that count as uncalculated.
    fragments: dict[tuple[ObjectName, Index], Fragment] = field(default_factory=dict)
    version: int = 0
    region: Region = field(default_factory=Region)
    # The parameters that had values when it was entered. The components hold those values.
    entered_with: tuple[Reading, ...] = ()
    # The same for components that were set by hand. For a rotated tetrad the index is empty.
    set_with: dict[tuple[ObjectName, Index], tuple[Reading, ...]] = field(default_factory=dict)

    def __post_init__(self) -> None:
        check_coordinates(self.coordinates)
        if COORDINATES not in self.store:
            positions = (((index,), x) for index, x in enumerate(self.coordinates))
            self.put(COORDINATES, Tensor(VECTOR, self.dimension, positions))
            self.put(
                ObjectName("dimension"), Tensor.scalar(Integer(self.dimension), self.dimension)
            )
            self.set_signature(self.signature, self.signature_is_assumed)

    @property
    def dimension(self) -> int:
        return len(self.coordinates)

    @property
    def has_basis(self) -> bool:
        return ETA in self.store and (BASIS_VECTORS in self.store or BASIS_FORMS in self.store)

    @property
    def has_null_tetrad(self) -> bool:
        return self.dimension == 4 and self.has_basis and self.store[ETA].entries == NULL_TETRAD_ETA

    def defining_values(self) -> dict[ObjectName, list[Scalar]]:
        """The stored components of the metric and of the basis."""
        names = (name for name in (METRIC, ETA, BASIS_FORMS, BASIS_VECTORS) if name in self.store)
        return {name: list(self.store[name].components.values()) for name in names}

    def copy(self) -> Spacetime:
        """A copy that later changes do not reach. Tensors are immutable, so this is cheap."""
        return replace(
            self,
            store=dict(self.store),
            records=dict(self.records),
            fragments=dict(self.fragments),
            set_with=dict(self.set_with),
        )

    def put(self, name: ObjectName, tensor: Tensor, record: Record | None = None) -> None:
        """Store an object as the newest version. Without a record it counts as entered."""
        self.forget(name)
        self.version += 1
        self.store[name] = tensor
        self.records[name] = replace(record or ENTERED, version=self.version)

    def record(self, name: ObjectName) -> Record:
        return self.records.get(name, ENTERED)

    def alter(
        self,
        name: ObjectName,
        tensor: Tensor,
        how: str,
        edits: Sequence[str] | None = None,
        readings: Sequence[Reading] = (),
    ) -> None:
        """Without `edits` the change is like no other. `readings` are values that were put in."""
        self.version += 1
        if edits is None:
            edits = [f"{how}, change {self.version} of {self.name}"]
        earlier = self.record(name)
        all_readings = tuple(dict.fromkeys([*earlier.origin.readings, *readings]))
        self.store[name] = tensor
        self.records[name] = replace(
            earlier,
            version=self.version,
            alterations=(*earlier.alterations, how),
            edits=(*earlier.edits, *edits),
            origin=replace(earlier.origin, readings=all_readings),
        )

    def forget(self, name: ObjectName) -> None:
        self.store.pop(name, None)
        self.records.pop(name, None)
        if self.fragments:
            self.fragments = {key: value for key, value in self.fragments.items() if key[0] != name}
        self.forget_values_set(name)

    def forget_values_set(self, name: ObjectName) -> None:
        if self.set_with:
            self.set_with = {key: value for key, value in self.set_with.items() if key[0] != name}

    def values_set(self, name: ObjectName) -> tuple[Reading, ...]:
        found = (each for key, values in self.set_with.items() if key[0] == name for each in values)
        return tuple(dict.fromkeys(found))

    def set_signature(self, signature: int | None, is_assumed: bool = False) -> None:
        self.signature, self.signature_is_assumed = signature, is_assumed
        if signature is not None:
            self.put(ObjectName("sig"), Tensor.scalar(Integer(signature), self.dimension))

    def set_metric(self, upper_triangle: Mapping[Index, Scalar]) -> None:
        self.set_matrix(METRIC, upper_triangle)

    def set_matrix(self, name: ObjectName, entries: Mapping[Index, Scalar]) -> None:
        """Store g, eta or e as it was written, with floats as the rationals that they spell."""
        symmetry = Symmetry.generated(2) if name.name == "e" else SYMMETRIC
        exact = (
            (index, value if isinstance(value, Calculated) else without_floats(value))
            for index, value in sorted(entries.items(), key=lambda item: item[0])
        )
        self.put(name, Tensor(symmetry, self.dimension, exact))


def check_coordinates(coordinates: Sequence[Symbol]) -> None:
    if not 1 <= len(coordinates) <= MAX_DIMENSION:
        raise GrshellError(f"a spacetime has from 1 to {MAX_DIMENSION} coordinates")
    for position, coordinate in enumerate(coordinates):
        if coordinate in coordinates[:position]:
            raise GrshellError(f"the coordinate {coordinate.name} is given twice")


def matching_axes(source: Spacetime, target: Spacetime) -> list[int]:
    """For each coordinate of `source`, the position of its counterpart in `target`.

    Coordinates are matched by name. Those with other names are matched by position, which is
    refused unless the shared names stand in the same places.
    """
    if set(source.coordinates) == set(target.coordinates):
        return [target.coordinates.index(x) for x in source.coordinates]
    for x, counterpart in zip(source.coordinates, target.coordinates, strict=True):
        if x != counterpart and x in target.coordinates:
            raise GrshellError(
                f"cannot match the coordinates {list(source.coordinates)} of {source.name} with "
                f"{list(target.coordinates)} of {target.name}; give them the same names"
            )
    return list(range(source.dimension))


def differential(coordinate: Symbol) -> Symbol:
    return Symbol(f"d[{coordinate.name}]")
