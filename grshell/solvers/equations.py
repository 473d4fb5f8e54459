"""Equations and systems. What is linear or factorises is solved in the field, the rest by SymPy.

Solutions are put back into the equations. A root that cannot be written refuses the whole.
"""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from enum import IntEnum

import sympy
from sympy import Expr, Symbol

from grshell.algebra.kernel.field import Element
from grshell.algebra.operations.assumptions import Assumptions
from grshell.algebra.operations.basic import substitute
from grshell.algebra.operations.coefficients import monomials
from grshell.algebra.operations.normal_forms import square_root_of_either_sign
from grshell.algebra.operations.sympy_fallback import (
    adopted_if_possible,
    attempt,
    spare_symbol,
    spare_symbols,
)
from grshell.algebra.scalars import (
    Calculated,
    Scalar,
    as_element,
    as_tree,
    calculated,
    rewritten,
    scalar_names,
)
from grshell.algebra.substitution import Renaming, Replacement
from grshell.algebra.to_element import leaves, opaque, to_element, without_floats
from grshell.algebra.to_tree.fraction import Numerator, compact
from grshell.algebra.trees.unknown_functions import as_call
from grshell.errors import DivisionByZeroError, GrshellError
from grshell.numerics.spot_checks import sample_points, vanishes_at

Values = dict[Symbol, Scalar]

_POINTS = 12
_HIGHEST_DEGREE = 200
_INVERSES: dict[type, Callable[[Expr], Expr]] = {
    sympy.exp: sympy.log,
    sympy.log: sympy.exp,
    sympy.LambertW: lambda w: w * sympy.exp(w),
    **{
        getattr(sympy, first): getattr(sympy, second)
        for name in ("sin", "cos", "tan", "sinh", "cosh", "tanh")
        for first, second in ((name, f"a{name}"), (f"a{name}", name))
    },
}


@dataclass(frozen=True)
class Solution:
    """The value of each unknown; one that is left free is its own value."""

    values: dict[Expr, Scalar]
    multiplicity: int = 1
    # It fails for some values of the other names, as x = a^2 does in sqrt(x) = a.
    is_conditional: bool = False


class UnsolvedError(GrshellError):
    def __init__(self) -> None:
        super().__init__("the solutions cannot all be found in closed form")


def solve(expressions: Sequence[Scalar], unknowns: Sequence[Expr]) -> list[Solution]:
    """Where each expression vanishes. f(r) and each derivative of it are separate unknowns."""
    taken = [name for each in (*expressions, *unknowns) for name in scalar_names(each)]
    spare = spare_symbols("_u", taken)
    standins = {each: each if isinstance(each, Symbol) else next(spare) for each in unknowns}
    frozen = [_frozen(expression, standins) for expression in expressions]
    thaw = Renaming({new: old for old, new in standins.items()})
    stays_in_field = any(isinstance(each, Calculated) for each in expressions)
    symbols = list(standins.values())
    is_by_formula = len(frozen) == len(symbols) == 1 and _is_by_formula(frozen[0], symbols[0])
    is_same = operator.eq if is_by_formula else _are_same
    found: list[Values] = []
    solutions = []
    for values in _solve([as_element(each) for each in frozen], symbols):
        verdicts = [] if is_by_formula else [_verdicts(each, values) for each in frozen]
        if all(map(any, verdicts)) and not any(is_same(values, other) for other in found):
            found.append(values)
            thawed = {old: rewritten(values.get(new, new), thaw) for old, new in standins.items()}
            shown = {old: new if stays_in_field else as_tree(new) for old, new in thawed.items()}
            is_conditional = not all(map(all, verdicts))
            solutions.append(Solution(shown, _multiplicity(frozen, values), is_conditional))
    return solutions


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
    return max(_coefficients(value.element, x), default=0) <= 2


def _has_high_roots(values: Values) -> bool:
    """Cardano's formulas are too costly for the field, which also takes radicands as positive."""
    powers = (p for v in values.values() if isinstance(v, Expr) for p in v.atoms(sympy.Pow))
    return any(power.exp.is_Rational and power.exp.q > 2 for power in powers)


def _verdicts(expression: Scalar, values: Values) -> set[bool]:
    """Whether the expression vanishes: exactly, or else at each of some points."""
    try:
        if not _has_high_roots(values) and not _put(as_element(expression), values):
            # The written form may be 0/0 where the cancelled one is not.
            _put_into(expression, values)
            return {True}
        residual = as_tree(_put_into(as_tree(expression), values))
    except DivisionByZeroError:
        return {False}
    points = sample_points([residual], Assumptions(), _POINTS)
    verdicts = {each for point in points if (each := vanishes_at(residual, point)) is not None}
    if not verdicts:
        raise UnsolvedError
    return verdicts


def _put_into(value: Scalar, values: Values) -> Scalar:
    if isinstance(value, Calculated):
        return calculated(_put(value.element, values))
    return substitute(value, {x: as_tree(each) for x, each in values.items()})


def _put(element: Element, values: Values) -> Element:
    if all(element.is_rational_in(x) for x in values):
        return element.substitute({opaque(x): as_element(each) for x, each in values.items()})
    return Replacement({x: as_tree(each) for x, each in values.items()}).element(element)


def _are_same(first: Values, second: Values) -> bool:
    if first.keys() != second.keys() or _has_high_roots(first) or _has_high_roots(second):
        return first == second
    return all(as_element(first[x]) == as_element(second[x]) for x in first)


def _multiplicity(expressions: list[Scalar], values: Values) -> int:
    if len(expressions) != 1 or len(values) != 1 or _has_high_roots(values):
        return 1
    (x,), element, count = values, as_element(expressions[0]), 1
    if element.is_rational_in(x):
        element, index = _numerator(element), element.field.index[opaque(x)]
        repeated = element.numerator.gcd(element.numerator.derivative(index))
        if repeated.degrees()[index] < 1:
            return 1
        while (element := element.diff(x)) and not _put(element, values):
            count += 1
    return count


def _numerator(element: Element) -> Element:
    return Element(element.field, element.numerator, {})


def _occurring(element: Element, unknowns: Sequence[Symbol]) -> list[Symbol]:
    return [x for x in unknowns if any(x in g.symbols for g in element.generators)]


def _coefficients(element: Element, x: Symbol) -> dict[int, Element]:
    return {n: as_element(part) for (n,), part in monomials(Calculated(element), [x]).items()}


class _Difficulty(IntEnum):
    """Of solving one equation for one of its unknowns. The easiest comes first."""

    LINEAR_WITH_KNOWN_SLOPE = 0
    ONLY_UNKNOWN = 1
    LINEAR = 2
    OTHER = 3


def _difficulty(element: Element, x: Symbol, unknowns: Sequence[Symbol]) -> _Difficulty:
    parts = _coefficients(element, x) if element.is_rational_in(x) else {}
    is_linear = max(parts, default=0) == 1
    if is_linear and not _occurring(parts[1], unknowns):
        return _Difficulty.LINEAR_WITH_KNOWN_SLOPE
    if len(_occurring(element, unknowns)) == 1:
        return _Difficulty.ONLY_UNKNOWN
    return _Difficulty.LINEAR if is_linear else _Difficulty.OTHER


def _easiest(element: Element, unknowns: Sequence[Symbol]) -> tuple[_Difficulty, Symbol]:
    choices = ((_difficulty(element, x, unknowns), x) for x in _occurring(element, unknowns))
    return min(choices, key=lambda choice: choice[0])


def _solve(elements: Sequence[Element], unknowns: Sequence[Symbol]) -> Iterator[Values]:
    """Candidates, among which is every solution."""
    equations = [_numerator(element) for element in elements if element]
    if not equations:
        yield {}
    elif all(_occurring(each, unknowns) for each in equations):
        first, *others = sorted(
            equations, key=lambda each: (_easiest(each, unknowns)[0], len(each.numerator))
        )
        difficulty, x = _easiest(first, unknowns)
        # exp(2*x) = 1 is inverted whole: its factor exp(x) + 1 would bring in x = I*Pi.
        is_inverted = difficulty is _Difficulty.ONLY_UNKNOWN and not first.is_rational_in(x)
        is_direct = difficulty is _Difficulty.LINEAR_WITH_KNOWN_SLOPE
        is_whole = is_direct or (is_inverted and len(_leaves_with(first, x)) == 1)
        for factor in [first] if is_whole else _factors(first, unknowns):
            yield from _solve_with_factor(factor, others, unknowns)


def _factors(element: Element, unknowns: Sequence[Symbol]) -> list[Element]:
    ordered = sorted(element.factors()[1], key=lambda f: (len(f.polynomial), f.order))
    factors = (Element.of_factors(1, {factor: 1}) for factor in ordered)
    return [factor for factor in factors if _occurring(factor, unknowns)]


def _solve_with_factor(
    factor: Element, others: list[Element], unknowns: Sequence[Symbol]
) -> Iterator[Values]:
    difficulty, x = _easiest(factor, unknowns)
    if difficulty is _Difficulty.OTHER and others:
        yield from _from_sympy([factor, *others], unknowns)
        return
    for root in _roots(factor, x):
        try:
            remaining = [_put(each, {x: root}) for each in others]
        except DivisionByZeroError:
            continue
        for values in _solve(remaining, [each for each in unknowns if each != x]):
            try:
                value = _put_into(root, values)
            except DivisionByZeroError:
                continue
            is_plain = not values or isinstance(value, Calculated) or _has_high_roots({x: value})
            yield {x: value if is_plain else calculated(as_element(value)), **values}
    if difficulty >= _Difficulty.LINEAR and factor.is_rational_in(x):
        # The roots were found by dividing by the leading coefficient, which may vanish too.
        degree, leading = max(_coefficients(factor, x).items(), key=lambda part: part[0])
        if _occurring(leading, unknowns):
            lower = factor - leading * Element.of(opaque(x)) ** degree
            yield from _solve([leading, lower, *others], unknowns)


def _roots(element: Element, x: Symbol) -> list[Scalar]:
    if not element.is_rational_in(x):
        return _roots_through_functions(element, x)
    parts, zero = _coefficients(element, x), Element.constant(0)
    degree = max(parts)
    if degree == 1:
        return [calculated(-parts.get(0, zero) / parts[1])]
    if degree == 2:
        centre = -parts.get(1, zero) / (parts[2] * 2)
        spread = square_root_of_either_sign(centre**2 - parts.get(0, zero) / parts[2])
        return [compact(centre) + spread, compact(centre) - spread]
    if degree > _HIGHEST_DEGREE:
        raise UnsolvedError
    # Each coefficient that is no number is a plain name to SymPy.
    trees = {n: compact(part / parts[degree]) for n, part in parts.items()}
    names = {n: tree if tree.is_Rational else Symbol(f"c{n}") for n, tree in trees.items()}
    polynomial = sympy.Poly([names.get(n, 0) for n in range(degree, -1, -1)], Symbol("x"))
    found = attempt(sympy.roots, polynomial) or {}
    if sum(found.values()) < degree:
        raise UnsolvedError
    thaw = Renaming({name: trees[n] for n, name in names.items() if name.is_Symbol})
    return [thaw.tree(_generic(root)) for root in found]


def _generic(result: Expr) -> Expr:
    """Of SymPy's cases the last is the general one."""
    general = result.replace(sympy.Piecewise, lambda *pieces: pieces[-1][0])
    if (tree := adopted_if_possible(general)) is None:
        raise UnsolvedError
    return compact(to_element(tree)) if tree.has(sympy.LambertW) else tree


def _leaves_with(element: Element, x: Symbol) -> list[Expr]:
    return [leaf for leaf in leaves(compact(element, Numerator.EXPANDED)) if x in leaf.free_symbols]


def _roots_through_functions(element: Element, x: Symbol) -> list[Scalar]:
    """Where x occurs in one function only, that is inverted, with its principal value."""
    tree, (leaf, *more) = compact(element, Numerator.EXPANDED), _leaves_with(element, x)
    varying = [operand for operand in leaf.args if x in operand.free_symbols]
    if more or len(varying) != 1 or not (leaf.is_Pow or type(leaf) in _INVERSES):
        return [values[x] for values in _from_sympy([element], [x])]
    roots: list[Scalar] = []
    u = spare_symbol("_w", tree)
    for values in _solve([to_element(Renaming({leaf: u}).tree(tree))], [u]):
        inner = _inverse(leaf, varying[0], as_tree(values[u]))
        if inner.is_finite is not False and not inner.has(sympy.zoo, sympy.nan):
            roots += [each[x] for each in _solve([to_element(varying[0] - inner)], [x]) if each]
    return roots


def _inverse(leaf: Expr, operand: Expr, value: Expr) -> Expr:
    if not leaf.is_Pow:
        return _INVERSES[type(leaf)](value)
    if operand == leaf.base:
        return value if value == 0 else value ** (1 / leaf.exp)
    return sympy.log(value) / sympy.log(leaf.base)


def _from_sympy(elements: Sequence[Element], unknowns: Sequence[Symbol]) -> list[Values]:
    trees = [compact(element, Numerator.FACTORED) for element in elements]
    present = [x for x in unknowns if any(x in tree.free_symbols for tree in trees)]
    found = attempt(sympy.solve, trees, present, dict=True, check=False, simplify=False)
    if not found:
        basis = attempt(sympy.groebner, trees, *present) if len(trees) > 1 else None
        if basis is None or list(basis) != [1]:
            raise UnsolvedError
        return []
    if len(trees) > 1 and not _is_complete(trees, present):
        raise UnsolvedError
    finite = (each for each in found if not any(v.has(sympy.zoo, sympy.oo) for v in each.values()))
    return [{x: _generic(value) for x, value in each.items()} for each in finite]


def _is_complete(trees: list[Expr], unknowns: list[Symbol]) -> bool:
    """SymPy silently drops the roots of a polynomial system that it cannot write."""
    basis = attempt(sympy.groebner, trees, *unknowns, order="lex")
    if basis is None or not basis.is_zero_dimensional:
        return True
    return attempt(sympy.solve_poly_system, list(basis), *unknowns, strict=True) is not None
