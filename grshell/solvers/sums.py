"""Sums and products with symbolic or infinite bounds. A finite one is checked term by term."""

from __future__ import annotations

from collections.abc import Callable

import sympy
from sympy import Add, Expr, Mul, Symbol

from grshell.algebra.operations.assumptions import Assumptions
from grshell.algebra.operations.sympy_fallback import adopted_if_possible, attempt
from grshell.algebra.substitution import Replacement
from grshell.errors import GrshellError
from grshell.numerics.spot_checks import sample_points, vanishes_at

_CHECKS = 5


def closed_form(term: Expr, k: Symbol, ends: tuple[Expr, Expr], is_sum: bool) -> Expr | None:
    """For an infinite sum, the value where it converges."""
    result = attempt(sympy.summation if is_sum else sympy.product, term, (k, *ends))
    is_infinite = any(end.is_infinite for end in ends)
    if isinstance(result, Expr):
        # The case of convergence comes first, and the general finite case last.
        result = result.replace(sympy.Piecewise, lambda *cases: cases[0 if is_infinite else -1][0])
        result = result.replace(
            sympy.RisingFactorial, lambda a, n: sympy.gamma(a + n) / sympy.gamma(a)
        )
    found = adopted_if_possible(result)
    if found is None or is_infinite:
        return found
    try:
        return found if _agrees(found, term, k, ends, Add if is_sum else Mul) else None
    except GrshellError:
        return None


def _agrees(
    found: Expr, term: Expr, k: Symbol, ends: tuple[Expr, Expr], join: Callable[..., Expr]
) -> bool:
    start, end = ends
    for size in range(1, _CHECKS + 1):
        numbers = {n: sympy.Integer(1) for n in start.free_symbols}
        numbers |= {n: sympy.Integer(size + 1) for n in end.free_symbols}
        put = Replacement(numbers)
        first, last = put.tree(start), put.tree(end)
        if not (first.is_Integer and last.is_Integer and abs(last - first) < 1000):
            return False
        terms = (
            Replacement({**numbers, k: sympy.Integer(n)}).tree(term)
            for n in range(first.p, last.p + 1)
        )
        error = join(*terms) - put.tree(found)
        if not all(vanishes_at(error, point) for point in sample_points([error], Assumptions(), 2)):
            return False
    return True
