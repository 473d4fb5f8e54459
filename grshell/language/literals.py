"""The values of numbers and strings: the only part of parsing that needs SymPy."""

from __future__ import annotations

import sympy
from flint import fmpq, fmpz

from grshell.algebra.trees.decimals import decimal_of_fraction
from grshell.algebra.trees.size_checks import MAX_FLOAT_EXPONENT
from grshell.errors import GrshellError, Place
from grshell.language.tokens import Token, TokenKind


def literal_value(token: Token, place: Place) -> sympy.Expr | str:
    """A decimal has the digits that were written, until the evaluator brings it up to `Digits`."""
    if token.kind is TokenKind.STRING:
        return token.text
    if token.kind is TokenKind.INTEGER:
        return sympy.Integer(int(fmpz(token.text)))
    digits, _, exponent = token.text.lower().partition("e")
    if len(token.text) > 4000 or abs(int(exponent or 0)) > MAX_FLOAT_EXPONENT:
        raise GrshellError("this float is too long, or its exponent too large", place)
    whole, _, places = digits.partition(".")
    fraction = fmpz(whole + places) * fmpq(10) ** (int(exponent or 0) - len(places))
    return decimal_of_fraction(fraction, len((whole + places).strip("0")))
