"""The components of one object: only the independent ones that are not zero."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from sympy import S

from grshell.algebra.kernel.field import Element
from grshell.algebra.scalars import Scalar, as_element, is_literal_zero, negate
from grshell.errors import GrshellError
from grshell.geometry.symmetry import SCALAR, Index, Symmetry


@dataclass(frozen=True)
class Equation:
    left: Scalar
    right: Scalar


# A component. Text is a verdict, such as a Petrov type.
Entry: TypeAlias = Scalar | Equation | str


def on_scalars(entry: Entry, function: Callable[[Scalar], Scalar]) -> Entry:
    if isinstance(entry, Equation):
        return Equation(function(entry.left), function(entry.right))
    return entry if isinstance(entry, str) else function(entry)


def signed(entry: Entry, sign: int) -> Entry:
    return on_scalars(entry, negate) if sign < 0 else entry


def scalars_of(entry: Entry) -> tuple[Scalar, ...]:
    if isinstance(entry, Equation):
        return entry.left, entry.right
    return () if isinstance(entry, str) else (entry,)


class Tensor:
    """Immutable. Indices count from 0. Where the components are equations, 0 = 0 is left out."""

    def __init__(
        self,
        symmetry: Symmetry,
        dimension: int,
        entries: Iterable[tuple[Index, Entry]],
        is_equation: bool = False,
    ) -> None:
        self.symmetry = symmetry
        self.dimension = dimension
        given = dict(entries)
        self.is_equation = is_equation or any(isinstance(e, Equation) for e in given.values())
        self.entries = {
            index: entry
            for index, entry in given.items()
            if isinstance(entry, str) or not all(map(is_literal_zero, scalars_of(entry)))
        }

    @staticmethod
    def scalar(value: Entry, dimension: int) -> Tensor:
        return Tensor(SCALAR, dimension, [((), value)])

    @property
    def components(self) -> dict[Index, Scalar]:
        """The entries, for calculating with."""
        return {index: _as_scalar(entry) for index, entry in self.entries.items()}

    def entry(self, index: Index) -> Entry:
        sign, representative = self.symmetry.canonical(index)
        zero = Equation(S.Zero, S.Zero) if self.is_equation else S.Zero
        value = self.entries.get(representative, zero) if sign else zero
        return signed(value, sign)

    def __getitem__(self, index: Index) -> Scalar:
        return _as_scalar(self.entry(index))

    def side(self, position: int) -> Tensor:
        """The left (0) or right (1) sides of equations; any other tensor is itself."""
        if not self.is_equation:
            return self
        if not all(isinstance(entry, Equation) for entry in self.entries.values()):
            raise GrshellError("cannot calculate with an object that mixes equations and values")
        sides = ((index, scalars_of(entry)[position]) for index, entry in self.entries.items())
        return Tensor(self.symmetry, self.dimension, sides)

    def map(self, function: Callable[[Entry], Entry]) -> Tensor:
        """Apply a function to each independent component, zeros included."""
        indices = self.symmetry.independent(self.dimension)
        return Tensor(
            self.symmetry, self.dimension, ((i, function(self.entry(i))) for i in indices)
        )

    def map_nonzero(self, function: Callable[[Scalar], Scalar]) -> Tensor:
        values = ((index, on_scalars(entry, function)) for index, entry in self.entries.items())
        return Tensor(self.symmetry, self.dimension, values, self.is_equation)

    def reordered(self, slots: Sequence[int], axes: Sequence[int]) -> Tensor:
        """In each of these slots, the index i becomes axes[i]."""
        entries = {}
        for index, entry in self.entries.items():
            moved = tuple(axes[i] if slot in slots else i for slot, i in enumerate(index))
            sign, least = self.symmetry.canonical(moved)
            entries[least] = signed(entry, sign)
        ordered = ((index, entries[index]) for index in sorted(entries))
        return Tensor(self.symmetry, self.dimension, ordered, self.is_equation)


def with_changes(tensor: Tensor, changes: Mapping[Index, Entry], declared: Symmetry) -> Tensor:
    """Some entries replaced, and no others. The result has the declared symmetry if it obeys it."""
    entries = {
        other: signed(entry, sign)
        for index, entry in tensor.entries.items()
        for other, sign in tensor.symmetry.orbit(index)
    }
    entries.update(changes)
    size, ordered = tensor.dimension, [(index, entries[index]) for index in sorted(entries)]
    loose = Tensor(Symmetry.generated(declared.rank), size, ordered)

    def elements(entry: Entry) -> list[Element]:
        return [as_element(value) for value in scalars_of(entry)]

    if any(
        elements(loose.entry(other)) != elements(signed(entry, sign))
        for index, entry in loose.entries.items()
        for other, sign in declared.orbit(index)
    ):
        return loose
    return Tensor(declared, size, ((i, loose.entry(i)) for i in declared.independent(size)))


def _as_scalar(entry: Entry) -> Scalar:
    if isinstance(entry, Equation | str):
        what = "a verdict" if isinstance(entry, str) else "equations"
        raise GrshellError(f"cannot calculate with an object that holds {what}")
    return entry
