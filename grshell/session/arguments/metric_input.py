"""The forms in which a user enters a metric, a basis or constraints."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import sympy
from sympy import Expr, Symbol

from grshell.algebra.operations import coefficients
from grshell.algebra.operations.constraints import Constraint
from grshell.algebra.scalars import Scalar, as_element, as_tree, scalar_names
from grshell.algebra.series import Truncation
from grshell.errors import GrshellError
from grshell.geometry.regions.written_factors import factors_in
from grshell.geometry.spacetime import Spacetime, check_coordinates, differential
from grshell.geometry.symmetry import Index
from grshell.language.declarations import Argument, located
from grshell.values import ListValue

MAX_ORDER = 100


def read_coordinates(argument: Argument) -> tuple[Symbol, ...]:
    if not isinstance(argument.value, ListValue):
        raise argument.error("a list of names")
    coordinates = tuple(item.symbol() for item in argument.items())
    with located(argument.place):
        check_coordinates(coordinates)
    return coordinates


def read_constraints(argument: Argument) -> tuple[Constraint, ...]:
    sides = [item.sides() for item in argument.items()]
    return tuple(Constraint(left.tree(), right.tree()) for left, right in sides)


def read_names(argument: Argument) -> frozenset[str]:
    """Names, where a call stands for the name of its function."""
    trees = [item.tree() for item in argument.items()]
    if not all(tree.is_Symbol or tree.is_Function for tree in trees):
        raise argument.error("a set of names")
    return frozenset(tree.name if tree.is_Symbol else tree.func.__name__ for tree in trees)


def read_truncation(items: Sequence[Argument], coordinates: Sequence[Symbol]) -> Truncation:
    if len(items) != 2:
        raise GrshellError(
            "a perturbation is a small parameter and an order", items[0].place if items else None
        )
    parameter, order = items[0].symbol(), items[1].integer()
    if parameter in coordinates:
        raise items[0].error("a parameter, and not a coordinate")
    if not 0 <= order <= MAX_ORDER:
        raise items[1].error(f"from 0 to {MAX_ORDER}")
    return Truncation(parameter, order)


def _in_differentials(
    argument: Argument, coordinates: Sequence[Symbol], degree: int
) -> dict[Index, Expr]:
    """The coefficient of each product of differentials."""
    form, steps = argument.tree(), [differential(coordinate) for coordinate in coordinates]
    strays = [s.name for s in form.free_symbols - {*steps} if s.name.startswith("d[")]
    if strays:
        raise GrshellError(f"{min(strays)} is not the differential of a coordinate", argument.place)
    found = {}
    for exponents, coefficient in coefficients.written_monomials(form, steps).items():
        index = tuple(axis for axis, times in enumerate(exponents) for _ in range(times))
        is_inside = any(step.name in scalar_names(coefficient) for step in steps)
        if len(index) != degree or min(exponents) < 0 or is_inside:
            shape = "quadratic" if degree == 2 else "linear"
            names = ", ".join(step.name for step in steps)
            raise GrshellError(f"{argument.role} must be {shape} in {names}", argument.place)
        found[index] = as_tree(coefficient)
    return found


def read_line_element(argument: Argument, spacetime: Spacetime) -> dict[Index, Scalar]:
    """Collecting the differentials loses the factors as written, so the region keeps those."""
    terms = _in_differentials(argument, spacetime.coordinates, 2)
    written = factors_in([argument.tree()], spacetime.coordinates)
    spacetime.region = replace(spacetime.region, written=written)
    return {index: value if index[0] == index[1] else value / 2 for index, value in terms.items()}


def read_vector(argument: Argument, coordinates: Sequence[Symbol]) -> list[Scalar]:
    """A list of components, or a sum such as d[t] + a*d[r]."""
    if not isinstance(argument.value, ListValue):
        terms = _in_differentials(argument, coordinates, 1)
        return [terms.get((axis,), sympy.S.Zero) for axis in range(len(coordinates))]
    if len(argument.items()) != len(coordinates):
        raise GrshellError(
            f"{argument.role} must have {len(coordinates)} components", argument.place
        )
    return [item.scalar() for item in argument.items()]


def read_symmetric_matrix(argument: Argument, size: int) -> dict[Index, Scalar]:
    """A list of the diagonal entries, or a list of rows."""
    items = argument.items()
    if not isinstance(argument.value, ListValue) or len(items) != size:
        raise argument.error(f"a list of {size} diagonal entries, or of {size} rows")
    if not any(isinstance(item.value, ListValue) for item in items):
        return {(a, a): item.scalar() for a, item in enumerate(items)}
    rows = [[entry.scalar() for entry in item.items()] for item in items]
    if any(len(row) != size for row in rows):
        raise argument.error(f"a list of {size} rows of {size} entries")
    pairs = [(a, b) for a in range(size) for b in range(a, size)]
    if any(as_element(rows[a][b]) != as_element(rows[b][a]) for a, b in pairs):
        raise GrshellError(f"{argument.role} must be symmetric", argument.place)
    return {(a, b): rows[a][b] for a, b in pairs}
