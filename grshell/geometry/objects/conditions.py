"""What a spacetime must be for an object to make sense in it."""

from __future__ import annotations

from sympy import Pow

from grshell.algebra.operations.constraints import apply_repeatedly, truncations, with_truncation
from grshell.algebra.scalars import Scalar, as_element, as_tree
from grshell.algebra.series import Truncation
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


def orders_kept(inputs: Inputs) -> list[Truncation]:
    """Where the calculation is cut off, by grperturb or by constraints such as epsilon^2 = 0."""
    spacetime = inputs.spacetime
    limits = [inputs.truncation, *truncations(spacetime.constraints, spacetime.coordinates)]
    return list(dict.fromkeys(filter(None, limits)))


def vanishes(value: Scalar, inputs: Inputs) -> bool:
    """Whether a value is zero, given the constraints, to the orders that are kept."""
    if not as_element(value):
        return True
    constrained = with_truncation(
        apply_repeatedly, inputs.spacetime.constraints, orders_kept(inputs)
    )
    value = inputs.refresh(constrained(value))
    if not as_element(value):
        return True
    # The kernel keeps apart roots that cancel, such as sqrt(f) and sqrt(1/f).
    tree = as_tree(value)
    has_roots = any(not power.exp.is_Integer for power in tree.atoms(Pow))
    return has_roots and not as_element(inputs.signs().split_roots(tree))
