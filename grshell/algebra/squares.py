"""Roots of squares, such as abs(m), whose value depends on a sign."""

from __future__ import annotations

from collections.abc import Iterable

import sympy
from sympy import Expr, Mul

from grshell.algebra.caveats import caveat, has_audience, plain_text
from grshell.algebra.generators.radicals import Radical
from grshell.algebra.kernel.field import Element, Generator
from grshell.algebra.to_element import to_element
from grshell.algebra.to_tree.fraction import Numerator, compact
from grshell.errors import GrshellError


def squared_factors(root: Radical) -> dict[Expr, int]:
    """The factors, as they are shown, that could leave a root if their signs were known."""
    if root.degree % 2 or root.expr.has(sympy.I):
        return {}
    factors = Mul.make_args(compact(root.base.value, Numerator.FACTORED))
    powers = [part for part in factors if part.is_Pow and part.exp.is_Integer]
    return {power.base: int(power.exp) for power in powers if abs(power.exp) > 1}


def roots_in(expr: Expr) -> list[Radical]:
    """The kernel's roots for each root, abs and signum anywhere in a tree."""
    leaves = filter(_may_hold_a_sign, expr.atoms(sympy.Pow, sympy.Abs, sympy.sign))
    generators = {generator for leaf in leaves for generator in to_element(leaf).generators}
    return [generator for generator in generators if isinstance(generator, Radical)]


def has_root_of_square(expr: Expr) -> bool:
    return any(map(squared_factors, roots_in(expr)))


class PositiveSquares:
    """Takes sqrt(m^2) as m, and notes each m."""

    def __init__(self) -> None:
        self._taken: set[Expr] = set()

    def __bool__(self) -> bool:
        return bool(self._taken)

    def tree(self, expr: Expr) -> Expr:
        return expr.replace(_may_hold_a_sign, self._resolved)

    def _resolved(self, leaf: Expr) -> Expr:
        element = to_element(leaf)
        images: dict[Generator, Element] = {}
        for root in element.generators:
            if isinstance(root, Radical) and (factors := squared_factors(root)):
                self._taken.update(factors)
                images[root] = to_element(_with_factors_outside(root, factors.items()))
        return compact(element.substitute(images)) if images else leaf

    @property
    def condition(self) -> str:
        return " and ".join(sorted(f"{plain_text(factor)} > 0" for factor in self._taken))

    def announce(self) -> None:
        if not has_audience():
            raise GrshellError(f"the value depends on whether {self.condition}")
        caveat(f"taking {self.condition}; the value depends on the sign, which assume can set")


def _may_hold_a_sign(expr: Expr) -> bool:
    is_root = expr.is_Pow and expr.exp.is_Rational and not expr.exp.is_Integer
    return bool(is_root) or isinstance(expr, sympy.Abs | sympy.sign)


def _with_factors_outside(root: Radical, factors: Iterable[tuple[Expr, int]]) -> Expr:
    inside = root.base.value
    outside: Expr = sympy.S.One
    for factor, exponent in factors:
        inside /= to_element(factor) ** exponent
        outside *= factor ** sympy.Rational(exponent, root.degree)
    return outside * compact(inside) ** sympy.Rational(1, root.degree)
