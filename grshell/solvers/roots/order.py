"""The order of solutions, on which scripts rely: SymPy's, for what it solves by formulas."""

from __future__ import annotations

import cmath
from collections.abc import Sequence
from typing import Any

import sympy
from sympy import Expr, Symbol

from grshell.algebra.kernel.field import Element
from grshell.algebra.operations.assumptions import Assumptions
from grshell.algebra.operations.sympy_fallback import (
    OutOfTimeError,
    adopted_if_possible,
    attempt_briefly,
)
from grshell.algebra.scalars import Scalar, as_tree
from grshell.algebra.to_tree.fraction import Numerator, compact
from grshell.algebra.trees.root_of import RootOf
from grshell.numerics.spot_checks import Point, number_at, sample_points, unknowns_in
from grshell.solvers.roots.checks import Values
from grshell.solvers.roots.polynomials import last_case

Trees = dict[Symbol, Expr]


def by_sympy(elements: Sequence[Element], unknowns: Sequence[Symbol]) -> list[Trees]:
    """SymPy's candidates, which need be neither right nor all."""
    trees = [compact(element, Numerator.FACTORED) for element in elements]
    present = [x for x in unknowns if any(x in tree.free_symbols for tree in trees)]
    found = attempt_briefly(sympy.solve, trees, present, dict=True, check=False, simplify=False)
    return [{x: last_case(value) for x, value in each.items()} for each in found or ()]


def in_order(
    found: list[Values], equations: Sequence[Element], unknowns: Sequence[Symbol]
) -> list[Values]:
    """Where SymPy has no order, formulas come first, and then each RootOf by its index."""
    numbered = [each for each in found if any(v.has(RootOf) for v in _trees(each).values())]
    ordered = sorted((each for each in found if each not in numbered), key=_written_order)
    ordered += numbered
    trees = [value for each in ordered for value in _trees(each).values()]
    degrees = [len(root.coefficients) - 1 for tree in trees for root in tree.atoms(RootOf)]
    # SymPy sorts by the written form, and it writes a rational number as we do.
    if len(ordered) < 2 or all(tree.is_Rational for tree in trees):
        return ordered
    if degrees and (max(degrees) > 4 or len(unknowns) > 2):
        return ordered
    try:
        model = by_sympy(equations, unknowns)
    except OutOfTimeError:
        return ordered
    point = sample_points([*trees, *map(compact, equations)], Assumptions(), 1)[0]
    positions = [_position(_trees(each), model, point) for each in ordered]
    is_matched = sorted(positions) == list(range(len(model)))
    if numbered and unknowns_in(trees) and is_matched and (formulas := _as_formulas(model)):
        # As the parameters vary, no one index follows the root that a formula gives.
        return formulas
    return [ordered[n] for n in sorted(range(len(ordered)), key=positions.__getitem__)]


def in_order_of_roots(found: list[Values], x: Symbol, roots: Sequence[Scalar]) -> list[Values]:
    """By the place of each solution's x among `roots`."""
    model = [{x: as_tree(root)} for root in roots]
    trees = [value for each in (*model, *map(_trees, found)) for value in each.values()]
    point = sample_points(trees, Assumptions(), 1)[0]
    return sorted(found, key=lambda each: _position({x: as_tree(each.get(x, x))}, model, point))


def _as_formulas(model: list[Trees]) -> list[Values]:
    """Empty unless the shell can write them all."""
    formulas: list[Values] = []
    for solution in model:
        values: Values = {}
        for x, value in solution.items():
            if (tree := adopted_if_possible(value)) is None:
                return []
            values[x] = tree
        formulas.append(values)
    return formulas


def _trees(values: Values) -> Trees:
    return {x: as_tree(value) for x, value in values.items()}


def _written_order(values: Values) -> Any:
    return sympy.default_sort_key(_trees(values))


def _position(solution: Trees, model: list[Trees], point: Point) -> int:
    for position, other in enumerate(model):
        if other.keys() == solution.keys():
            pairs = ((number_at(solution[x], point), number_at(other[x], point)) for x in other)
            if all(a is not None and b is not None and _is_close(a, b) for a, b in pairs):
                return position
    return len(model)


def _is_close(first: complex, second: complex) -> bool:
    return cmath.isclose(first, second, abs_tol=1e-30)
