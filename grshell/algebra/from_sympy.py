"""Bringing a tree made by other code into the forms that the shell uses."""

from __future__ import annotations

import sympy
from sympy import Derivative, Expr, Subs, Symbol

from grshell.algebra.substitution import Replacement, Rewriter
from grshell.algebra.to_element import leaves
from grshell.algebra.trees.derivatives import differentiate
from grshell.algebra.trees.known_functions import finite, maple_name
from grshell.algebra.trees.unknown_functions import as_call
from grshell.errors import GrshellError

_CONSTANTS = (sympy.pi, sympy.E, sympy.I)


def adopted(expr: Expr) -> Expr:
    """Symbols lose their assumptions, and derivatives are carried out."""
    adoption = _Adoption()
    is_ready = all(adoption.tree(leaf) == leaf for leaf in leaves(expr))
    return expr if is_ready else adoption.tree(expr)


def _is_known_function(expr: Expr) -> bool:
    if isinstance(expr, sympy.Integral):
        return all(len(limits) != 2 for limits in expr.limits)
    # SymPy puts the branch of LambertW last, and Maple first.
    return bool(maple_name(expr)) and not (isinstance(expr, sympy.LambertW) and expr.args[1:])


class _Adoption(Rewriter):
    def symbol(self, symbol: Symbol) -> Expr:
        return Symbol(symbol.name)

    def _rewrite(self, expr: Expr) -> Expr:
        if isinstance(expr, Subs):
            # The bound variables get names that nothing else has, while the body is adopted.
            spare = [Symbol(f"_bound{hash(x)}") for x in expr.variables]
            body = self.tree(expr.expr.xreplace(dict(zip(expr.variables, spare, strict=True))))
            return Replacement(dict(zip(spare, map(self.tree, expr.point), strict=True))).tree(body)
        if isinstance(expr, Derivative) and as_call(expr) is None:
            if all(variable.is_Symbol for variable in expr.variables):
                return differentiate(self.tree(expr.expr), map(self.tree, expr.variables))
            return self._chain_rule_factor(expr)
        if isinstance(expr, sympy.acot):
            return sympy.atan(1 / self.tree(expr.args[0]))
        is_plain = (
            finite(expr).is_Number or expr.is_Symbol or expr.is_Add or expr.is_Mul or expr.is_Pow
        )
        is_known = expr in _CONSTANTS or _is_known_function(expr)
        if not (is_plain or is_known or as_call(expr)):
            raise GrshellError(
                f"the result holds SymPy's {type(expr).__name__}, which the shell lacks"
            )
        return super()._rewrite(expr)

    def _chain_rule_factor(self, expr: Derivative) -> Expr:
        """SymPy writes D(f)(g(r)) as a derivative by g(r)."""
        call = as_call(self.tree(expr.expr))
        variables = [self.tree(variable) for variable in expr.variables]
        if call is None or any(call.arguments.count(variable) != 1 for variable in variables):
            raise GrshellError("the result holds a derivative by something that is not a name")
        for variable in variables:
            call = call.differentiated(call.arguments.index(variable))
        return call.tree()
