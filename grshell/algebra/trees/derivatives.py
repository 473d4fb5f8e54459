"""Differentiation of SymPy trees that keeps their shape and treats names as real."""

from __future__ import annotations

from collections.abc import Iterable

import sympy
from sympy import Add, Derivative, Expr, Integral, Mul, S
from sympy.core.function import ArgumentIndexError

from grshell.algebra.trees.known_functions import InertDiff, maple_name
from grshell.algebra.trees.unknown_functions import as_call
from grshell.errors import GrshellError


def differentiate(expr: Expr, variables: Iterable[Expr]) -> Expr:
    """The variables are symbols."""
    for variable in variables:
        expr = _Differentiation(variable).of(expr)
    return expr


class _Differentiation:
    def __init__(self, variable: Expr) -> None:
        self._variable = variable
        self._known: dict[Expr, Expr] = {variable: S.One}

    def of(self, expr: Expr) -> Expr:
        if expr not in self._known:
            self._known[expr] = self._find(expr) if expr.args else S.Zero
        return self._known[expr]

    def _find(self, expr: Expr) -> Expr:
        if expr.is_Add:
            return Add(*map(self.of, expr.args))
        if isinstance(expr, Integral):
            return self._of_integral(expr)
        if isinstance(expr, InertDiff):
            varies = self._variable in expr.free_symbols
            return InertDiff(*expr.args, self._variable) if varies else S.Zero
        call = as_call(expr)
        terms = []
        for slot, operand in enumerate(call.arguments if call else expr.args):
            if (rate := self.of(operand)) is not S.Zero:
                outer = [call.differentiated(slot).tree()] if call else _partial(expr, slot)
                terms.append(Mul(*outer, rate))
        return Add(*terms)

    def _of_integral(self, expr: Integral) -> Expr:
        *inner, (variable, *ends) = expr.limits
        integrand = Integral(expr.function, *inner) if inner else expr.function
        if variable == self._variable and not ends:
            return integrand
        if len(ends) == 1:
            raise GrshellError("cannot differentiate an integral that has only one limit")
        rate = S.Zero if variable == self._variable else self.of(integrand)
        total = S.Zero if rate is S.Zero else Integral(rate, (variable, *ends))
        for sign, end in zip((-1, 1), ends, strict=False):
            if self.of(end) is not S.Zero:
                total += sign * self.of(end) * integrand.subs(variable, end)
        return total


def _partial(expr: Expr, slot: int) -> list[Expr]:
    """The factors of the derivative of `expr` by one of its operands."""
    if expr.is_Mul:
        return [*expr.args[:slot], *expr.args[slot + 1 :]]
    if expr.is_Pow:
        base, exponent = expr.args
        return [exponent, base ** (exponent - 1)] if slot == 0 else [expr, sympy.log(base)]
    if isinstance(expr, sympy.sign):
        return [S.Zero]
    if isinstance(expr, sympy.Abs):
        return [sympy.sign(expr.args[0], evaluate=False)]
    try:
        partial = expr.fdiff(slot + 1)
    except (ArgumentIndexError, AttributeError):
        partial = None
    if partial is None or partial.has(sympy.Subs, sympy.polygamma) or type(partial) is Derivative:
        name = maple_name(expr) or type(expr).__name__
        raise GrshellError(f"cannot differentiate {name} by its argument {slot + 1}")
    return [partial]
