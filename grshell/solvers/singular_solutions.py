"""The solutions of a first-order equation that its general solution leaves out.

Separating y' = g(x)*h(y) divides by h, and so loses the constants at which h vanishes. An equation
F(x, y, y') = 0 may also have an envelope, on which dF/dy' vanishes too.
"""

from __future__ import annotations

from contextlib import suppress
from typing import NamedTuple

from sympy import Expr, S, Symbol

from grshell.algebra.kernel.field import Element
from grshell.algebra.kernel.polynomials import split
from grshell.algebra.operations.sympy_fallback import spare_symbol
from grshell.algebra.scalars import as_element, as_tree
from grshell.algebra.substitution import Renaming
from grshell.algebra.to_element import to_element
from grshell.algebra.to_tree.fraction import compact
from grshell.algebra.trees.derivatives import differentiate
from grshell.errors import GrshellError
from grshell.solvers.equations import solve
from grshell.solvers.roots.polynomials import coefficients, degree, numerator


class Candidates(NamedTuple):
    values: list[Expr]
    # Whether the general solution and these are known to be all.
    are_all: bool


def singular_candidates(equation: Expr, f: Expr, x: Symbol) -> Candidates:
    """They are still to be put back into the equation."""
    y, p = spare_symbol("_y", equation), spare_symbol("_p", equation)
    plain = numerator(to_element(Renaming({differentiate(f, [x]): p, f: y}).tree(equation)))
    values: list[Expr] = []
    with suppress(GrshellError):
        at_rest = to_element(Renaming({p: S.Zero}).tree(compact(plain)))
        constants = solve(vanishing_for_all(at_rest, x, [y]), [y])
        values += [as_tree(each.values[y]) for each in constants.found if each.values[y] != y]
        if not plain.is_rational_in(p):
            return Candidates(values, False)
        if degree(plain, p) > 1:
            envelopes = solve([compact(plain), compact(plain.diff(p))], [p, y]).found
            values += [
                tree for each in envelopes if not (tree := as_tree(each.values[y])).has(y, p)
            ]
        slopes = [as_element(each.values[p]) for each in solve([compact(plain)], [p]).found]
        is_separable = all(not (slope.diff(y) / slope).diff(x) for slope in slopes if slope)
        are_all = (is_separable and not constants.gaps) or _is_bernoulli(plain, y, p)
        return Candidates(list(dict.fromkeys(values)), are_all)
    return Candidates(values, False)


def _is_bernoulli(plain: Element, y: Symbol, p: Symbol) -> bool:
    """y' = a*y + b*y^n is linear in y^(1-n), and loses only y = 0."""
    if degree(plain, p) != 1 or not plain.is_rational_in(y):
        return False
    parts = coefficients(plain, p)
    leading, rest = coefficients(parts[1], y), coefficients(parts.get(0, plain * 0), y)
    return len(leading) == 1 and len(rest.keys() - {max(leading) + 1}) <= 1


def vanishing_for_all(element: Element, x: Symbol, constants: list[Symbol]) -> list[Expr]:
    """The conditions on the constants under which `element` vanishes at every x."""
    varying = [g for g in element.generators if x in g.symbols]
    if any(not g.symbols.isdisjoint(constants) for g in varying):
        raise GrshellError("no general solution in closed form was found and confirmed")
    parts = split(element.numerator, [element.field.index[g] for g in varying])
    return [compact(Element(element.field, part, {})) for part in parts.values()]
