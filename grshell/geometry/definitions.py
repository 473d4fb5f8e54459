"""What an object is: its symmetry and a formula, which asks for its precursors as it needs them."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, Protocol

from sympy import Expr, S, Symbol

from grshell.algebra.scalars import Scalar, calculated
from grshell.algebra.series import Truncation
from grshell.errors import GrshellError
from grshell.geometry.indices import ObjectName
from grshell.geometry.origins import Reading
from grshell.geometry.regions.signs import Signs
from grshell.geometry.spacetime import Spacetime
from grshell.geometry.symmetry import Index, Symmetry
from grshell.geometry.tensor import Entry, Equation, Tensor
from grshell.geometry.workspace import Component, Workspace, open_workspace


class Inputs(Protocol):
    """What a formula may use."""

    @property
    def spacetime(self) -> Spacetime: ...

    @property
    def truncation(self) -> Truncation | None: ...

    def tensor(self, name: ObjectName, spacetime: Spacetime | None = None) -> Tensor:
        """The present value of a stored object, which is calculated first if it is missing."""

    def other(self, name: str | int) -> Spacetime:
        """A spacetime by its name, or by the number to which the call has bound it."""

    def refresh(self, value: Scalar) -> Scalar:
        """A value with the names assigned since it was made put in."""

    def variable(self, symbol: Symbol) -> Symbol:
        """A name to differentiate by; an error if it has been given a value."""

    def signs(self, spacetime: Spacetime | None = None) -> Signs:
        """What decides the signs of roots, in this spacetime's region or in another's."""

    def ask(self, name: ObjectName, index: Index) -> Scalar:
        """A component of an object that has no formula, from the user."""


Entries = Callable[[Index], Entry | None]
Formula = Callable[[Inputs], Entries]


@dataclass(frozen=True)
class Definition:
    """An object in the arrangement in which it is defined. With no formula it must be given."""

    name: ObjectName
    title: str
    meaning: str
    symmetry: Symmetry
    formula: Formula | None = None
    # An equation from grdef, which comes with the objects lhs_ and rhs_.
    is_equation: bool = False
    # As for kdelta: the same components whatever the kinds of its indices.
    in_every_pattern: bool = False
    # As for Gxn off its surface: its indices are not the spacetime's, so none can be moved.
    has_surface_index: bool = False
    # GRTensor lacks it, so an old script may use the name for an object of its own.
    is_addition: bool = False
    # Its components keep the form that the formula gives them, and pass through no routine.
    is_written: bool = False
    # The parameters that had values when grdef read it. The formula holds those values.
    entered_with: tuple[Reading, ...] = field(default=(), compare=False)


def in_field(
    formula: Callable[[Workspace[Any]], Component[Any]],
    *precursors: ObjectName,
    differentiates: bool = False,
) -> Formula:
    """A formula that runs with all its precursors in one field."""

    def run(inputs: Inputs) -> Entries:
        tensors = {name: inputs.tensor(name) for name in precursors}
        coordinates = inputs.spacetime.coordinates
        if differentiates:
            coordinates = tuple(map(inputs.variable, coordinates))
        component = formula(open_workspace(coordinates, tensors, differentiates, inputs.truncation))
        return lambda index: None if (form := component(index)) is None else calculated(form)

    return run


def equations(left: Entries, right: Entries) -> Entries:
    def component(index: Index) -> Entry:
        first, second = (S.Zero if side is None else side for side in (left(index), right(index)))
        if isinstance(first, Equation | str) or isinstance(second, Equation | str):
            raise GrshellError("a side of an equation cannot itself be an equation or a verdict")
        return Equation(first, second)

    return component


@dataclass(frozen=True)
class EquationFormula:
    left: Formula
    right: Formula

    def __call__(self, inputs: Inputs) -> Entries:
        return equations(self.left(inputs), self.right(inputs))


@dataclass(frozen=True)
class GivenComponents:
    """No formula: the components listed for one spacetime, and questions for any other."""

    name: ObjectName
    spacetime: str = ""
    values: tuple[Expr, ...] = ()

    def __call__(self, inputs: Inputs) -> Entries:
        home = inputs.spacetime
        if home.name == self.spacetime and home.dimension == len(self.values):
            return lambda index: inputs.refresh(self.values[index[0]])
        return lambda index: inputs.ask(self.name, index)
