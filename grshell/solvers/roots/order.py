"""The order of solutions, on which scripts rely: SymPy's, for what it solves by formulas."""

from __future__ import annotations

import cmath
from collections.abc import Sequence
from contextlib import suppress
from typing import Any

import sympy
from sympy import Expr, Symbol

from grshell.algebra.kernel.field import Element
from grshell.algebra.operations.assumptions import Assumptions
from grshell.algebra.operations.sympy_fallback import OutOfTimeError, attempt_briefly
from grshell.algebra.scalars import as_tree
from grshell.algebra.to_tree.fraction import Numerator, compact
from grshell.algebra.trees.root_of import RootOf
from grshell.numerics.spot_checks import Point, number_at, sample_points
from grshell.solvers.roots.checks import Values

Trees = dict[Symbol, Expr]


def by_sympy(elements: Sequence[Element], unknowns: Sequence[Symbol]) -> list[Trees]:
    """SymPy's candidates, which need be neither right nor all."""
    trees = [compact(element, Numerator.FACTORED) for element in elements]
    present = [x for x in unknowns if any(x in tree.free_symbols for tree in trees)]
    found = attempt_briefly(sympy.solve, trees, present, dict=True, check=False, simplify=False)
    return list(found or ())


def in_order(
    found: list[Values], equations: Sequence[Element], unknowns: Sequence[Symbol]
) -> list[Values]:
    """Formulas come first, and then each RootOf by its index."""
    numbered = [each for each in found if any(v.has(RootOf) for v in _trees(each).values())]
    formulas = sorted((each for each in found if each not in numbered), key=_written_order)
    trees = [value for each in formulas for value in _trees(each).values()]
    # SymPy sorts by the written form, and it writes a rational number as we do.
    if not numbered and len(formulas) > 1 and not all(tree.is_Rational for tree in trees):
        with suppress(OutOfTimeError):
            model = by_sympy(equations, unknowns)
            point = sample_points([*trees, *map(compact, equations)], Assumptions(), 1)[0]
            formulas.sort(key=lambda each: _position(_trees(each), model, point))
    return formulas + numbered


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
