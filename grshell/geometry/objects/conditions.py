"""What a spacetime must be for an object to make sense in it."""

from __future__ import annotations

from grshell.errors import GrshellError
from grshell.geometry.definitions import Inputs


def _require_dimension(inputs: Inputs, holds: bool, wanted: str) -> None:
    if not holds:
        spacetime = inputs.spacetime
        raise GrshellError(
            f"this needs {wanted} dimensions, and {spacetime.name} has {spacetime.dimension}"
        )


def three_or_more_dimensions(inputs: Inputs) -> None:
    _require_dimension(inputs, inputs.spacetime.dimension >= 3, "three or more")


def four_dimensions(inputs: Inputs) -> None:
    _require_dimension(inputs, inputs.spacetime.dimension == 4, "four")


def a_basis(inputs: Inputs) -> None:
    if not inputs.spacetime.has_basis:
        raise GrshellError(f"{inputs.spacetime.name} has no basis; load one, or use nptetrad")


def a_null_tetrad(inputs: Inputs) -> None:
    if not inputs.spacetime.has_null_tetrad:
        raise GrshellError(
            f"{inputs.spacetime.name} has no null tetrad, which the Newman-Penrose objects "
            "(Lambda among them) need; load one, or use nptetrad"
        )
