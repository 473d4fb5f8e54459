"""The series of a value, on the side of the point where it is meant to hold.

A Laurent series holds on both sides. A series in a root of the distance is also found in the
field. Any other is SymPy's, checked with numbers.
"""

from __future__ import annotations

from math import lcm

import sympy
from sympy import Add, Expr, Symbol

from grshell.algebra.caveats import caveat, plain_text
from grshell.algebra.operations.assumptions import Assumptions
from grshell.algebra.operations.basic import substitute
from grshell.algebra.operations.known_orders import truncation_of
from grshell.algebra.operations.sympy_fallback import adopted_if_possible, attempt, with_properties
from grshell.algebra.scalars import Scalar, as_element, as_tree
from grshell.algebra.substitution import Replacement
from grshell.algebra.to_tree.fraction import compact
from grshell.algebra.trees.unknown_functions import as_call
from grshell.errors import GrshellError
from grshell.numerics.spot_checks import number_at, sample_points, unknowns_in
from grshell.solvers.series_expansions import (
    Neighbourhood,
    known_order,
    order_terms,
    terms_near,
    without_order_terms,
)
from grshell.solvers.sides import approach

_POINTS = 6
# The remainder is measured at 10^-30 and at 10^-60 from the point.
_COARSE, _FINE = 30, 60
# The orders that may cancel within the value itself, as in (sin(x) - x)/x^3.
_SPARE_ORDERS = 14


def series(
    value: Scalar, x: Symbol, about: Expr, order: int, known: Assumptions, is_taylor: bool
) -> Expr:
    """The terms below `order`, and O(...) unless they are the whole value."""
    around = Neighbourhood.of(value, x, about, known)
    limit = truncation_of(value)
    is_truncated = limit is not None and limit.parameter == x and about == 0
    if limit and is_truncated:
        order = min(order, limit.order + 1)
    if markers := order_terms(value, x):
        order = min(order, known_order(value, markers, around, order))
    total = _terms(without_order_terms(value) if markers else value, around, order, is_taylor)
    if not (markers or is_truncated) and as_element(total) == as_element(value):
        return total
    return total + around.order_term(order)


def _terms(value: Scalar, around: Neighbourhood, order: int, is_taylor: bool) -> Expr:
    x, u = around.x, around.u
    near, is_forced = approach(value, x, around.about, around.assumptions)
    terms = terms_near(around.local(value), around, order)
    if terms is not None and (not is_taylor or min(terms, default=0) >= 0):
        return Add(*(compact(part) * around.distance**n for n, part in terms.items()))
    found = _on_one_side(value, near, order)
    if is_taylor and (found is None or not found.is_polynomial(u)):
        raise GrshellError("there is no Taylor series about that point; try series")
    if found is None:
        raise GrshellError("no series was found that holds for every sign of the names; try assume")
    total = Replacement({u: near.distance}).tree(found)
    if is_forced or _holds_on_the_other_side(value, found, near, order):
        return total
    if is_taylor:
        raise GrshellError(
            "there is no Taylor series that holds on both sides of that point; try series or assume"
        )
    condition = f"{x} {'>' if near.side > 0 else '<'} {plain_text(near.about)}"
    caveat(f"taking {condition}; the series depends on the side, which assume can set")
    return total


def _on_one_side(value: Scalar, near: Neighbourhood, order: int) -> Expr | None:
    """The terms below `order`, in the distance u."""
    local = near.local(value)
    found = _in_roots_of_distance(local, near, order)
    if found is not None:
        return found
    longer = _from_sympy(as_tree(local), near, order + 1)
    if longer is None or not _has_every_term(value, longer, near, order):
        return None
    return Add(*(term for term in _separated(longer, near.u) if not _is_small(term, near.u, order)))


def _in_roots_of_distance(local: Scalar, near: Neighbourhood, order: int) -> Expr | None:
    """With u^2 for u, a series in sqrt(u) is a Laurent series."""
    u = near.u
    powers = (p for g in as_element(local).generators for p in g.expr.atoms(sympy.Pow))
    degree = lcm(*(int(p.exp.q) for p in powers if p.exp.is_Rational and p.has(u)))
    for step in sorted({1, degree}):
        stretched = near.assumptions.applied(substitute(local, {u: u**step}))
        if (terms := terms_near(stretched, near, step * order)) is not None:
            return Add(*(compact(part) * u ** sympy.Rational(n, step) for n, part in terms.items()))
    return None


def _from_sympy(local: Expr, near: Neighbourhood, order: int) -> Expr | None:
    u, known = near.u, near.assumptions
    if any(as_call(each) and each.has(u) for each in unknowns_in([local])):
        return None
    result = attempt(
        sympy.series, with_properties(local, known), with_properties(u, known), 0, order
    )
    found = None if result is None else adopted_if_possible(result.removeO())
    if found is None or near.about.is_infinite:
        return found
    return None if any(f.has(u) for f in found.atoms(sympy.exp)) else found


def _separated(total: Expr, u: Symbol) -> list[Expr]:
    """The terms, with each sum that holds u multiplied out."""
    terms: list[Expr] = []
    for term in Add.make_args(total):
        is_mixed = any(factor.is_Add and factor.has(u) for factor in sympy.Mul.make_args(term))
        terms += Add.make_args(sympy.expand_mul(term)) if is_mixed else [term]
    return terms


def _is_small(term: Expr, u: Symbol, order: int) -> bool:
    """Whether a term is O(u^order), as u^order*ln(u) is not."""
    logarithms = {each: sympy.Dummy() for each in term.atoms(sympy.log) if each.has(u)}
    coefficient, power = term.xreplace(logarithms).as_coeff_exponent(u)
    if coefficient.has(u) or not power.is_number:
        return False
    return bool(power > order if logarithms else power >= order)


def _holds_on_the_other_side(value: Scalar, found: Expr, near: Neighbourhood, order: int) -> bool:
    if not found.is_rational_function(near.u):
        return False
    other = _on_one_side(value, near.opposite(), order)
    return other is not None and as_element(other.xreplace({near.u: -near.u})) == as_element(found)


def _has_every_term(value: Scalar, found: Expr, near: Neighbourhood, order: int) -> bool:
    """Whether `found`, which has one order to spare, is the value up to and including `order`.

    The remainder over u^(order + 1/2) then falls towards the point. It grows if a term is missing
    or wrong. The value is taken as it was given, so no rewriting of its roots can hide a sign.
    """
    tree = as_tree(value)
    remainder = (tree - found) / near.u ** (order + sympy.S.Half)
    digits = _FINE * (order + _SPARE_ORDERS)
    points = sample_points([tree, near.about, near.u], near.assumptions, _POINTS)
    for point in points:
        coarse, fine = (
            number_at(remainder, near.point(point, sympy.Rational(1, 10**n)), digits)
            for n in (_COARSE, _FINE)
        )
        if coarse is None or fine is None or abs(fine) > max(abs(coarse) / 1000, 1e-100):
            return False
    return bool(points)
