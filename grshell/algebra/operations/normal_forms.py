"""The operations that change how a value is written: normal, simplify, factor and expand.

A tree gives a tree. A calculated value stays in the field, and gets its shape when it is shown.
"""

from __future__ import annotations

from collections.abc import Callable

import sympy
from sympy import Add, Expr, Mul

from grshell.algebra.kernel.field import Element
from grshell.algebra.scalars import Calculated, Scalar, as_element, as_tree, calculated
from grshell.algebra.to_element import (
    evaluate_rational,
    free_leaf,
    leaves,
    opaque,
    remember,
    to_element,
    to_free_element,
)
from grshell.algebra.to_tree.fraction import Numerator, compact, expanded_terms
from grshell.algebra.to_tree.trig_squares import Trig
from grshell.algebra.trees.known_functions import finite, with_arguments
from grshell.algebra.trees.size_checks import MAX_ORDER
from grshell.algebra.trees.unknown_functions import Call, as_call
from grshell.errors import GrshellError


def _tree_of(element: Element, numerator: Numerator, trig: Trig = Trig.SHORTEST) -> Expr:
    tree = compact(element, numerator, trig)
    remember(tree, lambda: element)
    return tree


def is_rational_in_unknowns(expr: Expr) -> bool:
    """Whether `expr` holds only names and unknown functions, among which there is no relation."""
    return all(leaf.is_Symbol or _is_simple_call(leaf) for leaf in leaves(expr))


def _is_simple_call(expr: Expr) -> bool:
    call = as_call(expr)
    return call is not None and all(argument.is_Atom for argument in call.arguments)


def _is_number(value: Scalar) -> bool:
    return not isinstance(value, Calculated) and bool(value.is_Number)


def simplify(value: Scalar, trig: Trig = Trig.SHORTEST) -> Scalar:
    """The normal form."""
    if _is_number(value):
        return value
    if isinstance(value, Calculated) and not value.shape and trig is Trig.SHORTEST:
        return value
    element = as_element(value)
    if not isinstance(value, Calculated):
        return _tree_of(element, Numerator.GROUPED, trig)
    if trig is Trig.SHORTEST:
        return calculated(element)
    return Calculated(element, lambda: compact(element, Numerator.GROUPED, trig))


def normal(value: Scalar) -> Scalar:
    if isinstance(value, Calculated):
        return value.shaped(None) if value.shape else value
    return _as_fraction(value, Numerator.GROUPED)


def factor(value: Scalar) -> Scalar:
    if isinstance(value, Calculated) and not value.shape:
        return value.shaped(lambda: compact(value.element, Numerator.FACTORED))
    return _as_fraction(as_tree(value), Numerator.FACTORED)


def _as_fraction(expr: Expr, numerator: Numerator) -> Expr:
    """One cancelled fraction in the calls and roots as written; a hidden zero is still found."""
    if expr.is_Number:
        return expr
    element = to_element(expr)
    if not element or is_rational_in_unknowns(expr):
        return _tree_of(element, numerator)
    tree = compact(evaluate_rational(expr, _normalised_leaf), numerator)
    remember(tree, lambda: element)
    return tree


def _normalised_leaf(leaf: Expr) -> Element:
    rebuilt = map_arguments(leaf, lambda argument: _as_fraction(argument, Numerator.EXPANDED))
    return to_free_element(rebuilt)


def map_arguments(leaf: Expr, function: Callable[[Expr], Expr]) -> Expr:
    if call := as_call(leaf):
        return Call(call.function, tuple(map(function, call.arguments)), call.slots).tree()
    if leaf.is_Pow or isinstance(leaf, sympy.Function):
        return with_arguments(leaf, [function(argument) for argument in leaf.args])
    return leaf


def numerator_and_denominator(value: Scalar) -> tuple[Expr, Expr]:
    tree = as_tree(value)
    factors = Mul.make_args(tree)
    if any(_holds_fraction(factor.base if factor.is_Pow else factor) for factor in factors):
        tree = as_tree(normal(value))
    content, primitive = tree.primitive() if tree.is_Add else (sympy.S.One, tree)
    above, below = sympy.fraction(primitive)
    return above * content.p, below * content.q


def _holds_fraction(expr: Expr) -> bool:
    return bool(expr.is_Add) and any(sympy.fraction(term)[1] != 1 for term in expr.args)


def expand(value: Scalar) -> Scalar:
    """Multiply out, leaving denominators as they are."""
    if not isinstance(value, Calculated):
        return _expand_tree(value)
    if value.shape:
        return value.shaped(lambda: _expand_tree(value.tree))
    if all(_expanded_leaf(g.expr) == g.expr for part in value.parts for g in part.generators):
        return value.shaped(lambda: expanded_terms(value.element))
    return value.shaped(lambda: _expand_tree(expanded_terms(value.element)))


def _is_reciprocal_sum(expr: Expr) -> bool:
    return bool(expr.is_Pow and expr.base.is_Add and expr.exp.is_Integer and expr.exp < 0)


def _expand_tree(expr: Expr) -> Expr:
    if expr.is_Atom:
        return expr
    if expr.has(sympy.Float, sympy.oo, -sympy.oo):
        return finite(sympy.expand(expr, power_base=False, log=False))
    result = expanded_terms(evaluate_rational(expr, _expanded_element, _is_reciprocal_sum))
    # The square of the root of a sum is that sum again, and must be multiplied out in turn.
    unfinished = any(
        factor.is_Add
        or (factor.is_Pow and factor.base.is_Add and factor.exp.is_Integer and factor.exp > 0)
        for term in Add.make_args(result)
        for factor in Mul.make_args(term)
    )
    return _expand_tree(result) if unfinished and result != expr else result


def _expanded_element(leaf: Expr) -> Element:
    if _is_reciprocal_sum(leaf):
        base = _expand_tree(leaf.base)
        if not base.is_Add:
            return to_free_element(finite(base**leaf.exp))
        return Element.of(opaque(1 / base)) ** -int(leaf.exp)
    expanded = _expanded_leaf(leaf)
    if expanded == leaf:
        return free_leaf(leaf)
    return evaluate_rational(expanded, _expanded_element, _is_reciprocal_sum)


def _expanded_leaf(leaf: Expr) -> Expr:
    """sin(a+b), sin(2*a), exp(a+b) and x^(a+b), with their arguments expanded first."""
    leaf = map_arguments(leaf, _expand_tree)
    if leaf.is_Pow or isinstance(leaf, sympy.exp):
        base, exponent = leaf.as_base_exp()
        return Mul(*(base**term for term in Add.make_args(exponent)))
    if isinstance(leaf, sympy.sin | sympy.cos | sympy.tan | sympy.sinh | sympy.cosh | sympy.tanh):
        multiples = (term.as_coeff_Mul()[0] for term in Add.make_args(leaf.args[0]))
        if any(multiple.is_Integer and abs(multiple) > MAX_ORDER for multiple in multiples):
            raise GrshellError(f"an angle is expanded up to the multiple {MAX_ORDER}")
        return sympy.expand_trig(leaf, deep=False)
    return leaf


def shown_factors(element: Element) -> tuple[Expr, list[tuple[Expr, int]]]:
    """A number, and factors as they are shown, so that 1 - cos(x)^2 is the square of sin(x)."""
    coefficient, product = compact(element, Numerator.FACTORED).as_coeff_Mul()
    factors = [
        (part.base, int(part.exp)) if part.is_Pow and part.exp.is_Integer else (part, 1)
        for part in Mul.make_args(product)
        if part != 1
    ]
    return coefficient, factors


def square_root_of_either_sign(element: Element) -> Expr:
    """Something whose square is `element`, with every square taken out of the root."""
    coefficient, factors = shown_factors(element)
    whole, surd = sympy.sqrt(abs(coefficient)).as_coeff_Mul()
    inside = Mul(sympy.sign(coefficient), surd**2, *(part ** (n % 2) for part, n in factors))
    root = sympy.sqrt(compact(to_element(inside), Numerator.EXPANDED))
    return Mul(whole, root, *(part ** (n // 2) for part, n in factors))
