"""The delta function that the derivative of a step leaves out.

The derivative of abs(y) is abs(y)/y, and the kernel finds that the derivative of this is zero.
That holds only away from y = 0, so the user is told.
"""

from __future__ import annotations

from collections.abc import Iterable
from functools import lru_cache

import sympy
from flint import fmpq
from sympy import Expr, Symbol

from grshell.algebra.caveats import caveat, plain_text, with_known_signs
from grshell.algebra.generators.radicals import Radical, sign_everywhere
from grshell.algebra.kernel.field import Element, Field, Generator, Sum
from grshell.algebra.kernel.polynomials import split
from grshell.algebra.squares import roots_in, squared_factors
from grshell.algebra.to_element import to_element
from grshell.algebra.to_tree.fraction import compact, rational_tree
from grshell.algebra.trees.derivatives import differentiate
from grshell.errors import GrshellError


@lru_cache(maxsize=1 << 12)
def _kinks(generator: Generator) -> tuple[Expr, ...]:
    """What changes sign under a root, as y does in sqrt(y^2)."""
    if not isinstance(generator, Radical):
        return ()
    squared = [factor for factor, power in squared_factors(generator).items() if power > 0]
    if not squared and (root := _root_with_a_root(generator.base.value)) is not None:
        squared = [compact(root)]
    return tuple(filter(_may_change_sign, squared))


def _root_with_a_root(square: Element) -> Element | None:
    """p + q*w from its square a + b*w, which does not factor: 2*p^2 is a +- sqrt(a^2 - b^2*w^2)."""
    roots = [generator for generator in square.generators if generator.is_algebraic]
    if len(roots) != 1 or roots[0].expr is sympy.I:
        return None
    with_root = _terms_with(square, roots[0]) * Element.of(roots[0])
    plain = square - with_root
    norm = _exact_root(plain**2 - with_root**2)
    if norm is None:
        return None
    for sign in (1, -1):
        if p := _exact_root((plain + norm * sign) * fmpq(1, 2)):
            return p + with_root / (p * 2)
    return None


def _exact_root(square: Element) -> Element | None:
    if not square:
        return None
    coefficient, exponents = square.factors()
    if coefficient < 0 or any(exponent % 2 for exponent in exponents.values()):
        return None
    number = sympy.sqrt(rational_tree(coefficient))
    if not number.is_Rational:
        return None
    return to_element(number) * Element.of_factors(1, {f: n // 2 for f, n in exponents.items()})


def _terms_with(element: Element, root: Generator, power: int = 1) -> Element:
    """The coefficient of a power of the root."""
    total = Sum(element.field)
    for (exponent,), part in split(element.numerator, [element.field.index[root]]).items():
        if exponent == power:
            total.add_fraction(part, element.denominator)
    return total.result()


def _may_change_sign(factor: Expr) -> bool:
    _, parts = to_element(factor).factors()
    return not all(map(sign_everywhere, parts))


def has_kinks(field: Field) -> bool:
    return any(_kinks(field.generators[relation.index]) for relation in field.relations)


def check_for_steps(element: Element, variable: Symbol) -> None:
    """Warn if the element, which is to be differentiated, jumps as the variable changes."""
    roots = [generator for generator in element.generators if isinstance(generator, Radical)]
    for root in sorted(roots, key=lambda each: each.order):
        for kink in _kinks(root):
            if variable in kink.free_symbols and _jumps(element, root, kink):
                _warn_of(kink)


def _warn_of(kink: Expr) -> None:
    if with_known_signs(sympy.sign(kink, evaluate=False)).has(sympy.sign):
        place = plain_text(kink)
        caveat(
            f"the derivative of a step at {place} = 0 has a delta function there, which is left "
            f"out; the result holds only where {place} is not 0"
        )


def _jumps(element: Element, root: Radical, kink: Expr) -> bool:
    """A + B*abs(y) jumps where B has a simple pole. With a higher one it has no value at all."""
    field = element.field | to_element(kink).field
    coefficient = _terms_with(element, root, root.degree // 2).lift(field)
    vanishing = to_element(kink).lift(field)
    try:
        zeros = vanishing.inverse().denominator.keys()
    except GrshellError:
        return True
    has_pole = not zeros.isdisjoint(coefficient.denominator)
    return has_pole and zeros.isdisjoint((coefficient * vanishing).denominator)


def differentiate_with_care(expr: Expr, variables: Iterable[Expr]) -> Expr:
    """As `differentiate`, with the warning."""
    for variable in variables:
        if isinstance(variable, Symbol) and _may_have_steps(expr):
            check_for_steps(to_element(expr), variable)
            for step in expr.atoms(sympy.sign):
                if variable in step.free_symbols and _is_inside_a_call(step, expr):
                    _warn_of(step.args[0])
        expr = differentiate(expr, [variable])
    return expr


def _may_have_steps(expr: Expr) -> bool:
    try:
        return any(map(_kinks, roots_in(expr))) and bool(to_element(expr))
    except GrshellError:
        return False


def _is_inside_a_call(step: Expr, expr: Expr) -> bool:
    return any(call != step and call.has(step) for call in expr.atoms(sympy.Function))
