"""What a calculator needs from outside geometry: the user's names, routines and answers."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from grshell.algebra.operations.constraints import Constraint
from grshell.algebra.scalars import Scalar
from grshell.algebra.series import Truncation
from grshell.errors import GrshellError
from grshell.geometry.indices import ObjectName
from grshell.geometry.library import Library
from grshell.geometry.regions.signs import Signs
from grshell.geometry.spacetime import Spacetime
from grshell.geometry.symmetry import Index


class Finishing(NamedTuple):
    """What is done to each new component that is not zero."""

    routine: Callable[[Scalar], Scalar]
    # If set, the calculation is in series.
    truncation: Truncation | None
    # The names of the routines that can change a value, and the constraints that they apply.
    routines: tuple[str, ...] = ()
    constraints: tuple[Constraint, ...] = ()


class Surroundings:
    """Those of a calculation with no session. A session overrides each method."""

    def __init__(self, library: Library | None = None) -> None:
        self.library = library or Library()

    def refresh(self, value: Scalar) -> Scalar:
        """A stored value as it stands now, with the names assigned since then put in."""
        return value

    def finishing(self, spacetime: Spacetime, name: ObjectName | None = None) -> Finishing:
        """For a new object, or for the stored one of this name when it is calculated again."""
        return Finishing(lambda value: value, None)

    def spacetime(self, name: str | int) -> Spacetime | None:
        """Another spacetime, by its name or by the number that a call has bound to it."""
        return None

    def signs(self, spacetime: Spacetime) -> Signs:
        return Signs(spacetime)

    def ask(self, spacetime: Spacetime, name: ObjectName, index: Index) -> Scalar:
        """A component of an object that has no formula."""
        raise GrshellError(f"{name} has no formula, and no components for {spacetime.name}")

    def is_outdated(self, spacetime: Spacetime, name: ObjectName) -> bool:
        """Whether a stored object must be calculated again before it is used."""
        return False

    def warn(self, message: str) -> None:
        """Called with what the user should know of a calculation."""

    def on_stored_object(self, spacetime: Spacetime, name: ObjectName) -> None:
        """Called once for each object that is needed and is taken as it is stored."""

    def on_step(
        self, spacetime: Spacetime, name: ObjectName, index: Index, done: int, count: int
    ) -> None:
        """Called before each component, with how many are done and how many there are."""

    def on_component(self, spacetime: Spacetime, name: ObjectName, index: Index) -> None:
        """Called after each component that is not zero."""

    def on_object(self, spacetime: Spacetime, name: ObjectName, seconds: float) -> None:
        """Called after each object, with the time that it took apart from its precursors."""
