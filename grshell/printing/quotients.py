"""How every printer takes a product apart."""

from __future__ import annotations

from dataclasses import dataclass

import sympy
from sympy import Expr, Mul, S

from grshell.algebra.trees.ordering import is_negative, ordered_factors

# A base and its exponent.
Factor = tuple[Expr, Expr]


@dataclass(frozen=True)
class Quotient:
    """sign * number * above / below. A factor is a base and an exponent that is not negative."""

    is_negative: bool
    number: Expr
    above: list[Factor]
    below: list[Factor]

    def sides(self) -> tuple[list[Factor], list[Factor]]:
        """The factors above and below the line, led by the two parts of the number unless 1."""
        number = self.number
        top, bottom = number.as_numer_denom() if number.is_Rational else (number, S.One)
        above = self.above if top is S.One else [(top, S.One), *self.above]
        below = self.below if bottom is S.One else [(bottom, S.One), *self.below]
        return above, below


def as_quotient(term: Expr) -> Quotient:
    factors = Mul.make_args(term)
    numbers = [factor for factor in factors if factor.is_Number]
    number = numbers[0] if len(numbers) == 1 else Mul(*numbers)
    above, below = [], []
    for factor in ordered_factors(factor for factor in factors if not factor.is_Number):
        base, exponent = factor.args if factor.is_Pow else (factor, S.One)
        if exponent.is_Rational and exponent.p < 0:
            below.append((base, -exponent))
        else:
            above.append((base, exponent))
    negative = is_negative(number)
    return Quotient(negative, -number if negative else number, above, below)


def float_text(number: Expr) -> str:
    return str(sympy.sstr(number, full_prec=False))


def is_composite(expr: Expr) -> bool:
    is_signed_or_fraction = expr.is_Number and not (expr.is_Integer and expr.p >= 0)
    return bool(expr.is_Add or expr.is_Mul or expr.is_Pow or is_signed_or_fraction)
