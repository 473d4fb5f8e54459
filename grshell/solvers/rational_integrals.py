"""The integral of a rational function whose poles are roots of linear or quadratic factors."""

from __future__ import annotations

import sympy
from flint import fmpq
from sympy import Add, Expr, Mul, Symbol

from grshell.algebra.generators.radicals import rational_power
from grshell.algebra.kernel.field import Element, Factor
from grshell.algebra.operations.assumptions import Assumptions
from grshell.algebra.operations.coefficients import monomials
from grshell.algebra.operations.normal_forms import square_root_of_either_sign
from grshell.algebra.scalars import Calculated, as_tree
from grshell.algebra.to_element import opaque, to_element
from grshell.algebra.to_tree.fraction import Numerator, compact
from grshell.algebra.trees.derivatives import differentiate

_HIGHEST_POLE = 200


def rational_antiderivative(integrand: Expr, x: Symbol, assumptions: Assumptions) -> Expr | None:
    """The highest pole is taken out until a polynomial is left."""
    rest, terms = to_element(integrand), []
    while poles := [factor for factor in rest.denominator if opaque(x) in factor.generators]:
        factor = min(poles, key=lambda each: (_degree(each, x), each.order))
        if rest.denominator[factor] > _HIGHEST_POLE:
            return None
        pole = _Pole(factor, rest.denominator[factor], x, integrand)
        found = pole.principal_part(rest, assumptions)
        if found is None:
            return None
        terms.append(found)
        rest -= to_element(differentiate(found, [x]))
        if rest.denominator.get(factor, 0) >= pole.order:
            return None
    parts = monomials(Calculated(rest), [x])
    return Add(*terms, *(as_tree(part) * x ** (n + 1) / (n + 1) for (n,), part in parts.items()))


def _degree(factor: Factor, x: Symbol) -> int:
    return int(factor.polynomial.degrees()[factor.generators.index(opaque(x))])


class _Pole:
    def __init__(self, factor: Factor, order: int, x: Symbol, written: Expr) -> None:
        self.order, self._x, self._degree = order, x, _degree(factor, x)
        base = Element.of_factors(1, {factor: 1})
        # The logarithm is of the factor with the sign that it was written with.
        self._base = -base if written.has(-compact(base, Numerator.EXPANDED)) else base
        self._tree = compact(self._base, Numerator.EXPANDED)
        self._slope = self._base.diff(x)

    def principal_part(self, value: Element, assumptions: Assumptions) -> Expr | None:
        """A function whose derivative has the same highest pole as `value`."""
        regular, variable = value * self._base**self.order, opaque(self._x)
        if self._degree == 1:
            root = Element.of(variable) - self._base / self._slope
            return self._power_rule(regular.substitute({variable: root}) / self._slope)
        if self._degree == 2:
            return self._quadratic(regular, assumptions)
        share = regular / self._slope
        return None if variable in share.generators else self._power_rule(share)

    def _power_rule(self, share: Element) -> Expr:
        """The integral of share * q'/q^order."""
        power = 1 - self.order
        return compact(share) * (self._tree**power / power if power else sympy.log(self._tree))

    def _quadratic(self, regular: Element, assumptions: Assumptions) -> Expr:
        """Modulo q the value is even + odd*q', where q'^2 is the discriminant."""
        variable, curvature = opaque(self._x), self._slope.diff(self._x)
        discriminant = self._slope**2 - self._base * curvature * 2
        root = rational_power(discriminant, fmpq(1, 2))
        vertex = Element.of(variable) - self._slope / curvature
        up, down = (regular.substitute({variable: vertex + w / curvature}) for w in (root, -root))
        even, odd = (up + down) * fmpq(1, 2), (up - down) / (root * 2)
        if self.order > 1:
            part = -even * self._slope / (discriminant * (self.order - 1))
            return self._power_rule(odd) + compact(part) / self._tree ** (self.order - 1)
        has_real_roots = assumptions.sign(compact(discriminant), strict=False) == 1
        root_tree = square_root_of_either_sign(discriminant * fmpq(1 if has_real_roots else -1, 4))
        half_slope = self._slope * fmpq(1, 2)
        if has_real_roots:
            sides = (
                (half_slope + to_element(root_tree) * sign) * 2 / curvature for sign in (-1, 1)
            )
            above, below = (compact(side, Numerator.EXPANDED) for side in sides)
            function = sympy.log(above / below) / 2
        else:
            function = sympy.atan(compact(half_slope) / root_tree)
        return self._power_rule(odd) + Mul(compact(even), 1 / root_tree, function)
