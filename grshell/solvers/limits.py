"""Limits: from the leading term of a Laurent series where there is one, and else by SymPy."""

from __future__ import annotations

import sympy
from sympy import Expr, Symbol

from grshell.algebra.operations.assumptions import Assumptions
from grshell.algebra.operations.normal_forms import is_rational_in_unknowns
from grshell.algebra.operations.sympy_fallback import adopted_if_possible, attempt, with_properties
from grshell.algebra.scalars import Scalar, as_tree
from grshell.algebra.to_element import to_element
from grshell.algebra.to_tree.fraction import compact
from grshell.algebra.trees.unknown_functions import as_call
from grshell.numerics.spot_checks import sample_points, unknowns_in, vanishes_at
from grshell.solvers.series_expansions import (
    Neighbourhood,
    first_terms,
    known_order,
    order_terms,
    terms_near,
    without_order_terms,
)
from grshell.solvers.sides import approach

UNDEFINED = Symbol("undefined")
_POINTS = 4


def limit(value: Scalar, x: Symbol, about: Expr, side: int, known: Assumptions) -> Expr | None:
    """None where it cannot be decided. `side` is as for a `Neighbourhood`."""
    near, is_forced = approach(value, x, about, known, side)
    sides = [near] if is_forced else [Neighbourhood.of(value, x, about, known, s) for s in (1, -1)]
    first, *other = (_one_sided(value, each) for each in sides)
    if first is None or not other or first == other[0]:
        return first
    if other[0] is None:
        return None
    is_finite = not (first.has(sympy.oo, -sympy.oo) or other[0].has(sympy.oo, -sympy.oo))
    return first if is_finite and not to_element(first - other[0]) else UNDEFINED


def _one_sided(value: Scalar, near: Neighbourhood) -> Expr | None:
    if markers := order_terms(value, near.x):
        if known_order(value, markers, near, 1) < 1:
            return None
        value = without_order_terms(value)
    local = near.local(value)
    varying = [each for each in unknowns_in([as_tree(local)]) if as_call(each) and each.has(near.u)]
    if varying and near.about.is_infinite:
        return None
    terms = terms_near(local, near, 1, first_terms)
    if terms is None:
        return None if varying else _from_sympy(as_tree(local), near)
    if not terms:
        return sympy.S.Zero
    leading = as_tree(near.assumptions.applied(compact(terms[min(terms)])))
    if min(terms) == 0:
        return leading
    if _may_be_zero(leading, near.assumptions):
        found = None if varying else _from_sympy(as_tree(local), near)
        return None if found is None or found.has(sympy.oo, -sympy.oo) else found
    return sympy.oo * (near.assumptions.sign(leading) or _signum(leading))


def _may_be_zero(expr: Expr, known: Assumptions) -> bool:
    """The kernel misses some identities, such as arctan(x) + arctan(1/x) = Pi/2 for x > 0."""
    if is_rational_in_unknowns(expr):
        return False
    points = sample_points([expr], known, _POINTS) or [{}]
    zeros = [point for point in points if vanishes_at(expr, point)]
    return 2 * len(zeros) >= len(points)


def _signum(expr: Expr) -> Expr:
    coefficient, rest = expr.as_coeff_Mul()
    return sympy.sign(coefficient) * sympy.sign(rest, evaluate=bool(rest.is_number))


def _from_sympy(local: Expr, near: Neighbourhood) -> Expr | None:
    """SymPy may take a name as positive, so the limit is taken again with numbers for the names."""
    found = _sympy_limit(local, near)
    if found is None or found == UNDEFINED or local.free_symbols <= {near.u}:
        return found
    for point in sample_points([local], near.assumptions, _POINTS):
        numbers = {name: number for name, number in point.items() if name != near.u}
        again, claimed = _sympy_limit(local.xreplace(numbers), near), found.xreplace(numbers)
        if again is None or (again != claimed and not vanishes_at(again - claimed, {})):
            return None
    return found


def _sympy_limit(local: Expr, near: Neighbourhood) -> Expr | None:
    if local.has(sympy.atan2):
        # SymPy takes it as continuous.
        return None
    expr, u = (with_properties(each, near.assumptions) for each in (local, near.u))
    result = attempt(sympy.limit, expr, u, 0, "+")
    return UNDEFINED if isinstance(result, sympy.AccumBounds) else adopted_if_possible(result)
