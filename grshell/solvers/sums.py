"""Sums and products with symbolic or infinite bounds. A finite one is checked term by term."""

from __future__ import annotations

from collections.abc import Callable
from itertools import islice, product

import sympy
from sympy import Add, Expr, Mul, Symbol

from grshell.algebra.operations.assumptions import Assumptions
from grshell.algebra.operations.sympy_fallback import adopted_if_possible, attempt
from grshell.algebra.substitution import Replacement
from grshell.algebra.to_element import without_floats
from grshell.errors import DivisionByZeroError, GrshellError
from grshell.numerics.evaluator import Evaluator, NoValueError, as_number
from grshell.numerics.spot_checks import Point, sample_points, unknowns_in, vanishes_at

_CHECKS = 5
# How many neighbouring terms are looked at, far out in a series.
_RUN = 24
_TRIAL_VALUES = [sympy.Rational(p, q) for p, q in ((1, 7), (-1, 7), (22, 7), (-22, 7))]


def closed_form(term: Expr, k: Symbol, ends: tuple[Expr, Expr], is_sum: bool) -> Expr | None:
    """For an infinite sum with parameters, the value where it converges.

    Refuses an infinite range that has a term with no value.
    """
    is_infinite = any(end.is_infinite for end in ends)
    if (index := _undefined_at(term, k, ends)) is not None:
        if is_infinite:
            raise GrshellError(f"the term with {k} = {index} is infinite or undefined")
        return None
    exact = without_floats(term)
    result = attempt(sympy.summation if is_sum else sympy.product, exact, (k, *ends))
    if isinstance(result, Expr):
        # The case of convergence comes first, and the general finite case last.
        result = result.replace(sympy.Piecewise, lambda *cases: cases[0 if is_infinite else -1][0])
        result = result.replace(
            sympy.RisingFactorial, lambda a, n: sympy.gamma(a + n) / sympy.gamma(a)
        )
    found = adopted_if_possible(result)
    if found is None:
        return None
    if is_infinite:
        return found if _may_be_the_limit(found, exact, k, ends, is_sum) else None
    try:
        return found if _agrees(found, exact, k, ends, Add if is_sum else Mul) else None
    except GrshellError:
        return None


def _undefined_at(term: Expr, k: Symbol, ends: tuple[Expr, Expr]) -> Expr | None:
    """An index in the range at which the term has no value. A symbolic end may be anywhere."""
    start, end = ends
    suspects: set[Expr] = {sympy.Integer(n) for n in range(-_CHECKS, _CHECKS + 1)}
    suspects |= {start + n for n in range(_CHECKS) if start.is_finite or start.free_symbols}
    suspects |= {end - n for n in range(_CHECKS) if end.is_Integer}
    for part in term.atoms(sympy.Pow, sympy.Function):
        for argument in part.args:
            suspects.update(_whole_zeros(argument, k))
    for index in sorted(suspects, key=sympy.default_sort_key):
        if (index - start).is_extended_negative or (end - index).is_extended_negative:
            continue
        # Nothing says that a range from a symbolic start reaches this index.
        if start.free_symbols and not index.free_symbols and not end.is_Integer:
            continue
        try:
            value = Replacement({k: index}).tree(term)
        except DivisionByZeroError:
            return index
        except GrshellError:
            continue
        if value.is_infinite:
            return index
    return None


def _whole_zeros(expr: Expr, k: Symbol) -> list[Expr]:
    """The integers at which a rational function of k is zero, whatever its parameters."""
    numerator = sympy.fraction(sympy.together(without_floats(expr)))[0]
    if k not in numerator.free_symbols or not numerator.is_polynomial(k):
        return []
    _, factors = attempt(sympy.factor_list, numerator) or (1, [])
    lines = [factor for factor, _ in factors if sympy.degree(factor, k) == 1]
    zeros = (-line.xreplace({k: 0}) / line.diff(k) for line in lines)
    return [zero for zero in zeros if zero.is_Integer]


def _may_be_the_limit(
    found: Expr, term: Expr, k: Symbol, ends: tuple[Expr, Expr], is_sum: bool
) -> bool:
    """SymPy also gives a finite value to some series that diverge. Their terms give them away."""
    if found.is_infinite or (found == 0 and not is_sum):
        return True
    change = term if is_sum else term - 1
    parameters = [each for each in unknowns_in([term]) if each != k]
    # Convergence for some value of the parameters is enough, since the caller warns of the rest.
    trials = islice(product(_TRIAL_VALUES, repeat=len(parameters)), 256)
    points = (dict(zip(parameters, values, strict=True)) for values in trials)
    sides = [1 if end > 0 else -1 for end in ends if end.is_infinite]
    return any(all(_falls_off(change, k, side, point) for side in sides) for point in points)


def _falls_off(term: Expr, k: Symbol, side: int, point: Point) -> bool:
    """Whether far terms fall faster than 1/k, or fall at all while their signs alternate."""
    evaluator = Evaluator([term], [k, *point])
    numbers = [as_number(number, 60) for number in point.values()]
    try:
        near, far = (
            [evaluator.at([side * (index + n), *numbers], 60)[0] for n in range(_RUN)]
            for index in (2**20, 2**40)
        )
    except NoValueError:
        return False
    largest_near, largest_far = (max(map(abs, run)) for run in (near, far))
    has_cancelled = abs(sum(far)) < largest_far * _RUN / 4
    return bool(largest_far <= largest_near * (0.5 if has_cancelled else 2**-20.5))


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
