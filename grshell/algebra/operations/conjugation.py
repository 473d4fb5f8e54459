"""Complex conjugation. Every name is real but those listed, where z pairs with zbar."""

from __future__ import annotations

from collections.abc import Set

import sympy
from sympy import Expr, Symbol

from grshell.algebra.generators.radicals import Base
from grshell.algebra.scalars import Scalar, rewritten
from grshell.algebra.substitution import Rewriter
from grshell.algebra.to_element import to_element
from grshell.algebra.trees.unknown_functions import Call, names_in, split_indexed

_MARK = "bar"


def conjugate(value: Scalar, complex_names: Set[str] = frozenset()) -> Scalar:
    return rewritten(value, _Conjugation(complex_names))


def conjugate_name(name: str, complex_names: Set[str]) -> str:
    """Listing either of z and zbar makes both complex; z[1] pairs with zbar[1]."""
    base = indexed[0] if (indexed := split_indexed(name)) else name
    other = base.removesuffix(_MARK) if base.endswith(_MARK) else base + _MARK
    partner = other + name[len(base) :]
    return name if complex_names.isdisjoint({name, base, other, partner}) else partner


class _Conjugation(Rewriter):
    def __init__(self, complex_names: Set[str]) -> None:
        super().__init__()
        self._names = complex_names
        self._known[sympy.I] = -sympy.I

    def symbol(self, symbol: Symbol) -> Expr:
        return Symbol(conjugate_name(symbol.name, self._names))

    def call(self, call: Call) -> Expr:
        function = conjugate_name(call.function, self._names)
        arguments = tuple(map(self.tree, call.arguments))
        if arguments == call.arguments or set(arguments) != set(call.arguments):
            return Call(function, arguments, call.slots).tree()
        # A real P(z,zbar) is its own conjugate, and that of dP/dz is dP/dzbar.
        slots = sorted(call.arguments.index(arguments[slot]) for slot in call.slots)
        return Call(function, call.arguments, tuple(slots)).tree()

    def _rewrite(self, expr: Expr) -> Expr:
        """On the branch cut the principal value has the phase Pi, and its conjugate -Pi."""
        if expr.is_Pow and not expr.exp.is_Integer and self._is_negative(expr.base):
            exponent = self.tree(expr.exp)
            return sympy.Mul(expr.base**exponent, sympy.S.NegativeOne ** (-2 * exponent))
        if isinstance(expr, sympy.log) and self._is_negative(expr.args[0]):
            return expr - 2 * sympy.pi * sympy.I
        return super()._rewrite(expr)

    def _is_negative(self, expr: Expr) -> bool:
        if expr.has(sympy.I) or any(conjugate_name(n, self._names) != n for n in names_in(expr)):
            return False
        if expr.is_number:
            return bool(expr.is_negative)
        element = to_element(expr)
        return bool(element) and not Base.of(element).may_be_positive
