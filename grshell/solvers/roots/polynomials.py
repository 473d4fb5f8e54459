"""Elements as polynomials in the unknowns, and the roots of one irreducible polynomial."""

from __future__ import annotations

from collections.abc import Sequence

import sympy
from sympy import Expr, Symbol

from grshell.algebra.kernel.field import Element
from grshell.algebra.operations.coefficients import monomials
from grshell.algebra.operations.normal_forms import square_root_of_either_sign
from grshell.algebra.operations.sympy_fallback import (
    OutOfTimeError,
    adopted_if_possible,
    attempt_briefly,
)
from grshell.algebra.scalars import Calculated, Scalar, as_element, calculated
from grshell.algebra.substitution import Renaming
from grshell.algebra.to_element import opaque
from grshell.algebra.to_tree.fraction import compact
from grshell.algebra.trees.root_of import root_of
from grshell.errors import GrshellError

HIGHEST_DEGREE = 200


class UnsolvedError(GrshellError):
    def __init__(self, reason: str = "the solutions cannot all be found in closed form") -> None:
        super().__init__(reason)


def numerator(element: Element) -> Element:
    return element.without_denominator()


def occurring(element: Element, unknowns: Sequence[Symbol]) -> list[Symbol]:
    return [x for x in unknowns if any(x in g.symbols for g in element.generators)]


def is_rational(element: Element, unknowns: Sequence[Symbol]) -> bool:
    return all(element.is_rational_in(x) for x in unknowns)


def coefficients(element: Element, x: Symbol) -> dict[int, Element]:
    return {n: as_element(part) for (n,), part in monomials(Calculated(element), [x]).items()}


def degree(element: Element, x: Symbol) -> int:
    """Of the numerator."""
    index = element.field.index.get(opaque(x))
    return 0 if index is None else max(int(element.numerator.degrees()[index]), 0)


def factors(element: Element, unknowns: Sequence[Symbol]) -> list[Element]:
    """The distinct irreducible factors of the numerator that hold an unknown, shortest first."""
    ordered = sorted(numerator(element).factors()[1], key=lambda f: (len(f.polynomial), f.order))
    found = (
        Element.of_factors(1, {factor: 1}).with_divisors(element.divisors) for factor in ordered
    )
    return [factor for factor in found if occurring(factor, unknowns)]


def polynomial_roots(element: Element, x: Symbol, by_cardano: bool = True) -> list[Scalar]:
    """By a formula, or as RootOf. Without `by_cardano` a full cubic or quartic gives RootOf."""
    parts, zero = coefficients(element, x), Element.constant(0)
    highest = max(parts)
    if highest == 1:
        return [calculated(-parts.get(0, zero) / parts[1])]
    if highest == 2:
        centre = -parts.get(1, zero) / (parts[2] * 2)
        spread = square_root_of_either_sign(centre**2 - parts.get(0, zero) / parts[2])
        return [compact(centre) + spread, compact(centre) - spread]
    if highest > HIGHEST_DEGREE:
        raise UnsolvedError
    is_quadratic_in_a_power = all(2 * n % highest == 0 for n in parts)
    if (by_cardano or is_quadratic_in_a_power) and (found := _by_formula(parts)):
        return found
    trees = [compact(parts.get(n, zero)) for n in range(highest + 1)]
    return [root_of(trees, index) for index in range(1, highest + 1)]


def _by_formula(parts: dict[int, Element]) -> list[Scalar]:
    """All the roots, or none. Each coefficient that is no number is a plain name to SymPy."""
    highest = max(parts)
    trees = {n: compact(part / parts[highest]) for n, part in parts.items()}
    names = {n: tree if tree.is_Rational else Symbol(f"c{n}") for n, tree in trees.items()}
    polynomial = sympy.Poly([names.get(n, 0) for n in range(highest, -1, -1)], Symbol("x"))
    try:
        found = attempt_briefly(sympy.roots, polynomial) or {}
    except OutOfTimeError:
        return []
    roots = [tree for tree in map(adopted_if_possible, map(last_case, found)) if tree is not None]
    if sum(found.values()) < highest or len(roots) < len(found):
        return []
    thaw = Renaming({name: trees[n] for n, name in names.items() if name.is_Symbol})
    return [thaw.tree(root) for root in roots]


def last_case(result: Expr) -> Expr:
    """Of SymPy's cases the last is the general one."""
    return result.replace(sympy.Piecewise, lambda *pieces: pieces[-1][0])
