"""Substitution by polynomial division: algsubs, and simplification with side relations."""

from __future__ import annotations

from collections.abc import Sequence

import sympy
from flint import fmpq, fmpq_mpoly_ctx
from sympy import Expr

from grshell.algebra.kernel.field import Element, common_field
from grshell.algebra.kernel.polynomials import Polynomial, project
from grshell.algebra.operations.basic import substitute
from grshell.algebra.operations.normal_forms import is_rational_in_unknowns, map_arguments
from grshell.algebra.scalars import Calculated, Scalar, as_element, as_tree, calculated
from grshell.algebra.substitution import Renaming
from grshell.algebra.to_element import leaves, to_element, to_free_element
from grshell.algebra.to_tree.fraction import Numerator, compact
from grshell.algebra.trees.unknown_functions import as_call
from grshell.errors import GrshellError


def algsubs(value: Scalar, old: Expr, new: Expr) -> Scalar:
    """Numerator and denominator are each written in powers of `old`, by repeated division."""
    if old.is_Symbol or as_call(old):
        return substitute(value, {old: new})
    pattern = to_free_element(old)
    if pattern.numerator.is_constant():
        if not pattern.denominator:
            raise GrshellError("the left side must not be a number")
        return algsubs(value, 1 / old, 1 / new)
    if isinstance(value, Calculated) and is_rational_in_unknowns(old) and _is_flat(value.element):
        found = _in_powers(value.element, pattern, to_element(new))
        return value if found is None else calculated(found)

    def within(argument: Expr) -> Expr:
        return as_tree(algsubs(argument, old, new))

    tree, own = as_tree(value), set(leaves(old))
    inner = {leaf: map_arguments(leaf, within) for leaf in leaves(tree) if leaf not in own}
    tree = Renaming(inner).tree(tree)
    found = _in_powers(to_free_element(tree), pattern, to_free_element(new))
    return tree if found is None else compact(found, Numerator.EXPANDED)


def _is_flat(element: Element) -> bool:
    return all(argument.is_Atom for g in element.generators for argument in _arguments(g.expr))


def _arguments(leaf: Expr) -> Sequence[Expr]:
    return call.arguments if (call := as_call(leaf)) else leaf.args


def _in_powers(element: Element, pattern: Element, image: Element) -> Element | None:
    """None if the pattern divides nothing."""
    field = common_field([element, pattern])
    element, pattern = element.lift(field), pattern.lift(field)
    image *= Element.of_factors(1, pattern.denominator)
    sides, is_changed = [], False
    for side in (
        element.numerator,
        Element.of_factors(1, element.denominator).lift(field).numerator,
    ):
        total, power, rest = Element.constant(0), Element.constant(1), side
        while rest:
            rest, remainder = divmod(rest, pattern.numerator)
            total, power = (
                total + Element(field, remainder, {}, element.divisors) * power,
                power * image,
            )
            is_changed = is_changed or bool(rest)
        sides.append(total)
    return sides[0] / sides[1] if is_changed else None


def reduced(value: Scalar, relations: Sequence[Expr], first: Sequence[Expr]) -> Scalar:
    """The normal form modulo the relations, in which what is listed in `first` is eliminated."""
    element, given = as_element(value), [to_element(relation) for relation in relations]
    field = common_field([element, *given])
    preferred = [
        g for each in first for g in sorted(to_element(each).generators, key=lambda g: g.order)
    ]
    order = list(dict.fromkeys([*(g for g in preferred if g in field.index), *field.generators]))
    context = fmpq_mpoly_ctx.get(("y", len(order)), "lex")
    forth = {field.index[generator]: n for n, generator in enumerate(order)}
    basis = _groebner([project(each.lift(field).numerator, context, forth) for each in given])
    sides = []
    for side in (element.lift(field), Element.of_factors(1, element.lift(field).denominator)):
        polynomial = _remainder(project(side.lift(field).numerator, context, forth), basis)
        back = project(polynomial, field.context, {new: old for old, new in forth.items()})
        sides.append(Element(field, back, {}, element.divisors))
    if not sides[1]:
        raise GrshellError("the side relations make the denominator zero")
    result = sides[0] / sides[1]
    return calculated(result) if isinstance(value, Calculated) else compact(result)


def _groebner(polynomials: list[Polynomial]) -> list[Polynomial]:
    polynomials = [each for each in polynomials if each]
    if len(polynomials) > 1 and not any(each.is_constant() for each in polynomials):
        context = polynomials[0].context()
        names = [sympy.Symbol(f"y{n}") for n in range(context.nvars())]
        terms = [
            {tuple(map(int, n)): sympy.Rational(int(c.p), int(c.q)) for n, c in each.terms()}
            for each in polynomials
        ]
        basis = sympy.groebner([sympy.Poly.from_dict(each, *names) for each in terms], order="lex")
        polynomials = [
            context.from_dict({n: fmpq(c.p, c.q) for n, c in each.terms()}) for each in basis.polys
        ]
    if any(each.is_constant() for each in polynomials):
        raise GrshellError("the side relations contradict one another")
    return polynomials


def _remainder(polynomial: Polynomial, basis: list[Polynomial]) -> Polynomial:
    while True:
        before = polynomial
        for divisor in basis:
            polynomial = divmod(polynomial, divisor)[1]
        if polynomial == before:
            return polynomial
