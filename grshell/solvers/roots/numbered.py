"""Making a RootOf from a polynomial, and running through its values."""

from __future__ import annotations

from collections.abc import Sequence
from math import prod

from sympy import Add, Expr, S, Symbol

from grshell.algebra.scalars import as_tree
from grshell.algebra.substitution import Renaming
from grshell.algebra.to_element import to_element, without_floats
from grshell.algebra.to_tree.fraction import compact
from grshell.algebra.trees.root_of import VARIABLE, RootOf, root_of
from grshell.errors import GrshellError
from grshell.solvers.roots.polynomials import (
    HIGHEST_DEGREE,
    coefficients,
    degree,
    numerator,
    polynomial_roots,
)

_MOST_VALUES = 10_000


def polynomial_in(expression: Expr, x: Symbol) -> list[Expr]:
    """The coefficients of the numerator, from the constant upwards."""
    element = numerator(to_element(without_floats(expression)))
    if not element.is_rational_in(x) or not 1 <= degree(element, x) <= HIGHEST_DEGREE:
        raise GrshellError(f"RootOf needs a polynomial in {x}, of degree 1 to {HIGHEST_DEGREE}")
    parts = coefficients(element, x)
    trees = [compact(parts[n]) if n in parts else S.Zero for n in range(max(parts) + 1)]
    if any(VARIABLE in tree.free_symbols for tree in trees):
        raise GrshellError(f"the coefficients of a RootOf cannot hold {VARIABLE}")
    return trees


def numbered_root(polynomial: Sequence[Expr], index: int) -> Expr:
    if not 1 <= index < len(polynomial):
        raise GrshellError(f"the index of this RootOf must be from 1 to {len(polynomial) - 1}")
    return -polynomial[0] / polynomial[1] if len(polynomial) == 2 else root_of(polynomial, index)


def all_values(roots: Sequence[RootOf]) -> list[dict[Expr, Expr]]:
    """Each way to choose a value for every root. One within another is chosen first."""
    if prod(len(root.coefficients) - 1 for root in roots) > _MOST_VALUES:
        raise GrshellError(f"there are more than {_MOST_VALUES:,} values")
    choices: list[dict[Expr, Expr]] = [{}]
    for root in sorted(roots, key=lambda each: len(each.atoms(RootOf))):
        choices = [
            {**choice, root: value}
            for choice in choices
            for value in _values([Renaming(choice).tree(c) for c in root.coefficients])
        ]
    return choices


def _values(polynomial: list[Expr]) -> list[Expr]:
    if len(polynomial) == 3:
        quadratic = Add(*(c * VARIABLE**n for n, c in enumerate(polynomial)))
        return [as_tree(root) for root in polynomial_roots(to_element(quadratic), VARIABLE)]
    return [root_of(polynomial, index) for index in range(1, len(polynomial))]
