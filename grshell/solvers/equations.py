"""Equations and systems: every solution, or a warning that says what may be missing.

`roots.search` finds candidates, and each is put back into the equations.
"""

from __future__ import annotations

import operator
from collections.abc import Sequence
from dataclasses import dataclass, field

import sympy
from sympy import Expr, Symbol

from grshell.algebra.operations.assumptions import Assumptions
from grshell.algebra.operations.sympy_fallback import spare_symbols
from grshell.algebra.scalars import Calculated, Scalar, as_element, as_tree, rewritten, scalar_names
from grshell.algebra.substitution import Renaming
from grshell.algebra.to_element import opaque, without_floats
from grshell.algebra.trees.unknown_functions import as_call
from grshell.errors import GrshellError
from grshell.solvers.roots.checks import Values, Verdict, are_same, vanishes, verdict
from grshell.solvers.roots.polynomials import UnsolvedError, degree, numerator
from grshell.solvers.roots.search import Gap, Search

# The gcd misses a repeated root such as sqrt(2). In a polynomial this short it is looked for.
_FEW_TERMS = 50
NONE_FOUND = "no solution was found, but there may be some on other periods or branches"


@dataclass(frozen=True)
class Solution:
    """The value of each unknown; one that is left free is its own value."""

    values: dict[Expr, Scalar]
    multiplicity: int = 1
    # It fails for some values of the other names, as x = a^2 does in sqrt(x) = a.
    is_conditional: bool = False


@dataclass
class Solutions:
    found: list[Solution] = field(default_factory=list)
    gaps: list[Gap] = field(default_factory=list)
    # Candidates that failed for each value of the other names that was tried.
    left_out: list[Solution] = field(default_factory=list)
    # Whether there is none in general, but may be for special values of the other names.
    needs_special_values: bool = False


def solve(
    expressions: Sequence[Scalar],
    unknowns: Sequence[Expr],
    assumptions: Assumptions | None = None,
) -> Solutions:
    """Where each expression vanishes. f(r) and each derivative of it are separate unknowns."""
    taken = [name for each in (*expressions, *unknowns) for name in scalar_names(each)]
    spare = spare_symbols("_u", taken)
    standins = {each: each if isinstance(each, Symbol) else next(spare) for each in unknowns}
    frozen = [_frozen(expression, standins) for expression in expressions]
    thaw = Renaming({new: old for old, new in standins.items()})
    stays_in_field = any(isinstance(each, Calculated) for each in expressions)
    symbols = list(standins.values())
    is_by_formula = len(frozen) == len(symbols) == 1 and _is_by_formula(frozen[0], symbols[0])
    is_same = operator.eq if is_by_formula else are_same
    known = assumptions or Assumptions()
    search, result = Search(), Solutions()
    seen: list[Values] = []
    for values in search.candidates([as_element(each) for each in frozen], symbols):
        verdicts = set() if is_by_formula else {verdict(each, values, known) for each in frozen}
        if Verdict.FAILS in verdicts or any(is_same(values, other) for other in seen):
            continue
        seen.append(values)
        thawed = {old: rewritten(values.get(new, new), thaw) for old, new in standins.items()}
        shown = {old: new if stays_in_field else as_tree(new) for old, new in thawed.items()}
        solution = Solution(shown, _multiplicity(frozen, values), Verdict.SOMETIMES in verdicts)
        (result.left_out if Verdict.UNSEEN in verdicts else result.found).append(solution)
    result.gaps = list(dict.fromkeys(search.gaps))
    if not result.found:
        if result.gaps:
            raise UnsolvedError(NONE_FOUND)
        result.needs_special_values = any(
            not generator.expr.is_number
            for obstacle in search.obstacles
            for generator in obstacle.generators
        )
    return result


def _frozen(value: Scalar, standins: dict[Expr, Symbol]) -> Scalar:
    if not all(old.is_Symbol or as_call(old) for old in standins):
        value = as_tree(value)
    value = rewritten(
        without_floats(value) if isinstance(value, Expr) else value, Renaming(standins)
    )
    for generator in as_element(value).generators:
        for part in generator.expr.atoms(sympy.Integral, sympy.Function):
            if (as_call(part) or isinstance(part, sympy.Integral)) and part.has(*standins.values()):
                raise GrshellError("an unknown stands inside an unknown function or an integral")
    return value


def _is_by_formula(value: Scalar, x: Symbol) -> bool:
    """The roots of a calculated polynomial of degree 1 or 2 need no check, which would be slow."""
    if not (isinstance(value, Calculated) and value.element.is_rational_in(x)):
        return False
    if any(opaque(x) in factor.generators for factor in value.element.denominator):
        return False
    return degree(value.element, x) <= 2


def _multiplicity(expressions: list[Scalar], values: Values) -> int:
    if len(expressions) != 1 or len(values) != 1:
        return 1
    (x,), element, count = values, as_element(expressions[0]), 1
    if element.is_rational_in(x):
        element, index = numerator(element), element.field.index[opaque(x)]
        repeated = element.numerator.gcd(element.numerator.derivative(index))
        has_roots = any(generator.is_algebraic for generator in element.generators)
        if repeated.degrees()[index] < 1 and not (
            has_roots and len(element.numerator) < _FEW_TERMS
        ):
            return 1
        while (element := element.diff(x)) and vanishes(element, values):
            count += 1
    return count
