"""Limits on the size of what is calculated, checked before the time or the memory is spent."""

from __future__ import annotations

from collections.abc import Sequence
from math import comb

import sympy
from sympy import Expr

from grshell.errors import GrshellError

MAX_EXPONENT = 1_000_000
MAX_FACTORIAL = 100_000
# Of a derivative, of a special function, and of a multiple angle that is expanded.
MAX_ORDER = 1000
# Of a number under a root or in a function, which SymPy tries to factorise.
MAX_ARGUMENT_BITS = 1 << 13
MAX_FLOAT_EXPONENT = 100_000
MAX_NUMBER_BITS = 1 << 24
MAX_TERMS_OF_POWER = 100_000_000

_FAST_GROWING = (sympy.exp, sympy.sinh, sympy.cosh, sympy.gamma, sympy.factorial, sympy.erfi)


def bits_in(number: Expr) -> int:
    return int(max(abs(number.p), number.q).bit_length()) if number.is_Rational else 0


def check_exponent(base: Expr, exponent: Expr) -> None:
    number = exponent.as_coeff_Add()[0]
    if not number.is_finite or base in (0, 1, -1):
        return
    if abs(number) > MAX_EXPONENT or (number.is_Rational and number.q > MAX_EXPONENT):
        raise GrshellError(f"an exponent, or the degree of a root, may be at most {MAX_EXPONENT:,}")
    if not exponent.is_Integer:
        check_arguments("^", [base])


def check_power_of_number(number: Expr, exponent: Expr) -> None:
    if number.is_Rational and (bits_in(number) - 1) * abs(exponent) > MAX_NUMBER_BITS:
        raise GrshellError("this power of a number is too large to calculate")


def check_power_of_sum(terms: int, exponent: int) -> None:
    """For a sum of so many independent terms."""
    if comb(exponent + terms - 1, terms - 1) > MAX_TERMS_OF_POWER:
        raise GrshellError(f"this power of a sum has over {MAX_TERMS_OF_POWER:,} terms")


def checked_number(value: Expr) -> Expr:
    """The value, unless its numerical coefficient is too large."""
    number = value.args[0] if value.is_Mul else value
    if bits_in(number) > MAX_NUMBER_BITS:
        raise GrshellError(f"a number may have at most {MAX_NUMBER_BITS:,} bits")
    # A binary exponent is about 3.32 times the decimal one.
    if number.is_Float and abs(number._mpf_[2] + number._mpf_[3]) > 3.33 * MAX_FLOAT_EXPONENT:
        raise GrshellError(f"the exponent of a float may be at most {MAX_FLOAT_EXPONENT:,}")
    return value


def check_arguments(function: str, arguments: Sequence[Expr]) -> None:
    numbers = [each.as_coeff_Mul()[0] for each in arguments]
    if function != "abs" and any(bits_in(number) > MAX_ARGUMENT_BITS for number in numbers):
        raise GrshellError(f"a number in a root or a function may have {MAX_ARGUMENT_BITS:,} bits")
    for term in sympy.Add.make_args(arguments[0]) if function == "exp" else ():
        number, rest = term.as_coeff_Mul()
        if isinstance(rest, sympy.log):
            check_exponent(rest.args[0], number)
    sizes = [abs(each) for each in arguments if each.is_Number and each.is_finite]
    is_whole = all(each.is_Integer for each in arguments)
    if function in ("factorial", "GAMMA", "binomial"):
        most = MAX_FACTORIAL if is_whole else MAX_ORDER
    elif len(arguments) > 1 and function != "arctan":
        most, sizes = MAX_ORDER, [abs(each) for each in arguments[:-1] if each.is_Number]
    else:
        return
    if any(size > most for size in sizes):
        raise GrshellError(f"{function} of a number over {most:,} is too large")


def check_evaluable(value: Expr) -> None:
    """Refuse a number such as exp(exp(100)), working from the inside."""
    for part in sympy.postorder_traversal(value):
        is_power = part.is_Pow and not part.exp.is_Rational
        if (is_power or isinstance(part, _FAST_GROWING)) and part.is_number:
            size = abs(part.args[-1].evalf(5))
            if size.is_Number and size > 2 * MAX_FLOAT_EXPONENT:
                raise GrshellError("this number is too large, or too small, to evaluate")
