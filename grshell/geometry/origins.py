"""What a stored object came from, apart from its precursors."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from sympy import Expr

from grshell.algebra.operations.assumptions import Fact
from grshell.algebra.operations.constraints import Constraint
from grshell.algebra.scalars import Calculated, Scalar
from grshell.algebra.series import Series, Truncation
from grshell.algebra.to_element import leaves
from grshell.geometry.tensor import Tensor, scalars_of


class Reading(NamedTuple):
    """A part of an input, such as m, f(r) or abs(x), and what it stood for when it was read."""

    part: Expr
    value: Expr


class Binding(NamedTuple):
    """The spacetime that <number> stood for."""

    number: int
    spacetime: str


class Premises(NamedTuple):
    """What was known of signs in a spacetime when a formula asked for one."""

    spacetime: str
    facts: tuple[Fact, ...]


@dataclass(frozen=True)
class Origin:
    # The user's Definition, without its text; None for a predefined object.
    definition: object = None
    readings: tuple[Reading, ...] = ()
    # The names that the formula differentiated by or replaced. It took all others for constants.
    variables: frozenset[str] = frozenset()
    bindings: tuple[Binding, ...] = ()
    premises: tuple[Premises, ...] = ()
    # Those routines of grcalcalter that can change a value, and the constraints that they applied.
    routines: tuple[str, ...] = ()
    constraints: tuple[Constraint, ...] = ()
    # That of grperturb.
    truncation: Truncation | None = None
    # For the normal and the like, the hypersurface that it belongs to.
    surface: str | None = None
    # No formula would give it again: it was typed in, or made by a command.
    is_entered: bool = False
    # It comes from a store that recorded less, and may hold the value of a name that it lacks.
    is_uncertain: bool = False


def parts_of(value: Scalar) -> Iterable[Expr]:
    """The names, calls and roots in which a value is a rational function."""
    if not isinstance(value, Calculated):
        return leaves(value)
    parts = [generator.expr for element in value.parts for generator in element.generators]
    if isinstance(value.form, Series):
        parts.append(value.form.truncation.parameter)
    return parts


def parts_of_tensor(tensor: Tensor) -> list[Expr]:
    values = (value for entry in tensor.entries.values() for value in scalars_of(entry))
    return list(dict.fromkeys(part for value in values for part in parts_of(value)))
