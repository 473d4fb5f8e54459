"""Taking factors out of roots, each with the sign that a chooser gives it."""

from __future__ import annotations

from collections.abc import Callable

import sympy
from flint import fmpq
from sympy import Expr, Mul

from grshell.algebra.generators.exponentials import Power, general_power
from grshell.algebra.generators.radicals import Radical
from grshell.algebra.kernel.field import Element, Generator
from grshell.algebra.to_element import to_element
from grshell.algebra.to_tree.fraction import Numerator, compact
from grshell.algebra.trees.known_functions import maple_name
from grshell.errors import GrshellError
from grshell.geometry.regions.choices import Chooser, ChooserOnSurface

HALF = Element.constant(fmpq(1, 2))
# What must be positive for each function to be real.
_REAL_WHERE: dict[type, Callable[[Expr], Expr]] = {
    sympy.asin: lambda x: 1 - x**2,
    sympy.acos: lambda x: 1 - x**2,
    sympy.atanh: lambda x: 1 - x**2,
    sympy.asec: lambda x: x**2 - 1,
    sympy.acsc: lambda x: x**2 - 1,
    sympy.acoth: lambda x: x**2 - 1,
    sympy.acosh: lambda x: x - 1,
    sympy.asech: lambda x: x * (1 - x),
    sympy.LambertW: lambda x: x * sympy.E + 1,
}


def with_roots_split(element: Element, chooser: Callable[[Expr], Chooser]) -> Element:
    """Every root and power of a product, factor by factor. `chooser` is given each radicand."""
    images: dict[Generator, Element] = {}
    for generator in sorted(element.generators, key=lambda each: each.order):
        if isinstance(generator, Radical):
            base, exponent = generator.base, Element.constant(fmpq(1, generator.degree))
        elif isinstance(generator, Power) and generator.base:
            base, exponent = generator.base, generator.exponent
        else:
            continue
        inner = with_roots_split(base.value, chooser)
        images[generator] = split_power(inner, exponent, chooser(base.tree))
    return element.substitute(images)


def split_power(base: Element, exponent: Element, chooser: Chooser | ChooserOnSurface) -> Element:
    """The principal value of base^exponent, so that sqrt(f^2) is f or -f.

    Factors to the first power stay together, and need no sign: sqrt(1 - x^2) is real as it is.
    """
    coefficient, product = compact(base, Numerator.FACTORED).as_coeff_Mul()
    result, together = Element.constant(1), to_element(coefficient)
    # The even powers that come out as odd ones. Only the sign of their product matters.
    odd: dict[Expr, tuple[Element, Element]] = {}
    for factor in Mul.make_args(product):
        part, multiplicity = factor.as_base_exp()
        if not multiplicity.is_Rational or abs(multiplicity) == 1:
            together *= to_element(factor)
            continue
        share = exponent * to_element(multiplicity)
        number = share.as_rational()
        is_whole = number is not None and number.q == 1
        if not multiplicity.is_Integer or not chooser.is_real(part):
            # Under a root already, or complex: there is no sign to choose.
            sign = 1
        elif is_whole and multiplicity.is_even:
            if number is not None and number.p % 2:
                odd[part] = (to_element(factor), general_power(to_element(part), share))
                continue
            sign = 1
        elif number is not None and not is_whole and coefficient < 0:
            sign = 0
        else:
            sign = chooser.sign_of_product([part])
        if sign:
            result *= general_power(to_element(part) * sign, share)
            together *= sign ** (multiplicity.p % 2)
        else:
            together *= to_element(factor)
    sign = chooser.sign_of_product(odd)
    for part, (inside, outside) in odd.items():
        own = 1 if sign else chooser.sign_of_product([part])
        result *= outside * own if own else general_power(inside, exponent)
    return result * (sign or 1) * general_power(together, exponent)


def is_root_or_logarithm(tree: Expr) -> bool:
    """Of anything but a number."""
    is_root = tree.is_Pow and not tree.exp.is_Integer
    return (is_root or isinstance(tree, sympy.log)) and not tree.args[0].is_number


def has_branch_cut(tree: Expr) -> bool:
    is_inverse = type(tree) in _REAL_WHERE and not tree.is_number
    return is_inverse or is_root_or_logarithm(tree)


def with_real_radicands(tree: Expr, sign_of: Callable[[Expr], int]) -> Expr:
    """With I taken out of each root or logarithm of something negative."""

    def turned(part: Expr) -> Expr:
        radicand = part.args[0]
        if type(part) in _REAL_WHERE:
            if sign_of(_REAL_WHERE[type(part)](radicand)) < 0:
                raise GrshellError(
                    f"{maple_name(part)} is on its branch cut here; convert it to ln first"
                )
            return part
        if sign_of(radicand) >= 0:
            return part
        if part.is_Pow:
            return Mul((-radicand) ** part.exp, (-1) ** part.exp)
        return sympy.Add(sympy.log(-radicand), sympy.I * sympy.pi)

    result: Expr = tree.replace(has_branch_cut, turned)
    return result
