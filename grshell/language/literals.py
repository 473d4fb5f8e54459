"""The values of numbers and strings: the only part of parsing that needs SymPy."""

from __future__ import annotations

import sympy
from flint import fmpz

from grshell.algebra.trees.size_checks import MAX_FLOAT_EXPONENT
from grshell.errors import GrshellError, Place
from grshell.language.tokens import Token, TokenKind


def literal_value(token: Token, place: Place) -> sympy.Expr | str:
    if token.kind is TokenKind.STRING:
        return token.text
    if token.kind is TokenKind.INTEGER:
        return sympy.Integer(int(fmpz(token.text)))
    digits, _, exponent = token.text.lower().partition("e")
    if len(token.text) > 4000 or abs(int(exponent or 0)) > MAX_FLOAT_EXPONENT:
        raise GrshellError("this float is too long, or its exponent too large", place)
    return sympy.Float(token.text, max(15, len(digits)))
