"""Products and powers that refuse to outgrow the limits."""

from __future__ import annotations

from collections.abc import Sequence
from math import comb

import sympy
from sympy import Expr

from grshell.algebra import scalars
from grshell.algebra.scalars import MAX_NUMBER_BITS, Calculated, Scalar, as_tree
from grshell.algebra.to_element import leaves
from grshell.algebra.trees.size_checks import MAX_FLOAT_EXPONENT, bits_in, check_exponent
from grshell.errors import DivisionByZeroError, GrshellError

MAX_TERMS_OF_POWER = 100_000_000
# A lower power is not worth the estimate.
_LOWEST_ESTIMATED = 8


def multiply(factors: Sequence[Scalar]) -> Scalar:
    return checked_number(scalars.multiply(factors))


def power(base: Scalar, exponent: Scalar) -> Scalar:
    exponent = as_tree(exponent)
    # A whole power of a number has a limit of its own, in bits.
    if not (isinstance(base, sympy.Rational) and exponent.is_Integer):
        check_exponent(base if isinstance(base, Expr) else sympy.pi, exponent)
    if exponent.is_Rational and abs(exponent) >= _LOWEST_ESTIMATED:
        independent = _independent_terms(base) - 1
        if comb(int(abs(exponent)) + independent, independent) > MAX_TERMS_OF_POWER:
            raise GrshellError(f"this power of a sum has over {MAX_TERMS_OF_POWER:,} terms")
    value = scalars.power(base, exponent)
    if isinstance(value, Expr) and value.is_Pow and value.base is sympy.zoo:
        raise DivisionByZeroError
    return checked_number(value)


def _independent_terms(base: Scalar) -> int:
    if isinstance(base, Calculated):
        return max(min(len(base.element.numerator), len(base.element.generators) + 1), 1)
    return min(len(base.args), len(leaves(base)) + 1) if base.is_Add else 1


def checked_number(value: Scalar) -> Scalar:
    """The value, unless its numerical coefficient is too large."""
    if isinstance(value, Expr):
        number = value.args[0] if value.is_Mul else value
        if bits_in(number) > MAX_NUMBER_BITS:
            raise GrshellError(f"a number may have at most {MAX_NUMBER_BITS:,} bits")
        # A binary exponent is about 3.32 times the decimal one.
        if number.is_Float and abs(number._mpf_[2] + number._mpf_[3]) > 3.33 * MAX_FLOAT_EXPONENT:
            raise GrshellError(f"the exponent of a float may be at most {MAX_FLOAT_EXPONENT:,}")
    return value
