"""Writing functions in terms of one another: convert and combine."""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping

import sympy
from sympy import Add, Expr, I, Mul, Symbol, cos, cosh, exp, log, sin, sinh, sqrt, tan
from sympy.simplify.fu import TR8, hyper_as_trig

from grshell.algebra.jumps import differentiate_with_care
from grshell.algebra.operations.normal_forms import (
    expand,
    numerator_and_denominator,
)
from grshell.algebra.operations.sympy_fallback import adopted_if_possible, attempt, spare_symbols
from grshell.algebra.scalars import as_tree, scalar_names
from grshell.algebra.substitution import Renaming, Rewriter
from grshell.algebra.to_element import leaves, to_element
from grshell.algebra.trees.known_functions import InertDiff, maple_name
from grshell.algebra.trees.unknown_functions import Call
from grshell.errors import GrshellError

Formulas = Mapping[str, Callable[[Expr], Expr]]

_QUOTIENTS: Formulas = {
    "tan": lambda x: sin(x) / cos(x),
    "cot": lambda x: cos(x) / sin(x),
    "sec": lambda x: 1 / cos(x),
    "csc": lambda x: 1 / sin(x),
    "tanh": lambda x: sinh(x) / cosh(x),
    "coth": lambda x: cosh(x) / sinh(x),
    "sech": lambda x: 1 / cosh(x),
    "csch": lambda x: 1 / sinh(x),
}
_EXPONENTIALS: Formulas = {
    "sin": lambda x: -I * (exp(I * x) - exp(-I * x)) / 2,
    "cos": lambda x: (exp(I * x) + exp(-I * x)) / 2,
    "sinh": lambda x: (exp(x) - exp(-x)) / 2,
    "cosh": lambda x: (exp(x) + exp(-x)) / 2,
}
_HALF_ANGLES: Formulas = {
    "sin": lambda x: 2 * tan(x / 2) / (1 + tan(x / 2) ** 2),
    "cos": lambda x: (1 - tan(x / 2) ** 2) / (1 + tan(x / 2) ** 2),
    "cot": lambda x: 1 / tan(x),
    "sec": lambda x: (1 + tan(x / 2) ** 2) / (1 - tan(x / 2) ** 2),
    "csc": lambda x: (1 + tan(x / 2) ** 2) / (2 * tan(x / 2)),
}
_LOGARITHMS: Formulas = {
    "arcsin": lambda x: -I * log(sqrt(1 - x**2) + I * x),
    "arccos": lambda x: sympy.pi / 2 + I * log(sqrt(1 - x**2) + I * x),
    "arctan": lambda x: I * (log(1 - I * x) - log(1 + I * x)) / 2,
    "arcsinh": lambda x: log(x + sqrt(x**2 + 1)),
    "arccosh": lambda x: log(x + sqrt(x - 1) * sqrt(x + 1)),
    "arctanh": lambda x: (log(1 + x) - log(1 - x)) / 2,
    "arccoth": lambda x: (log(x + 1) - log(x - 1)) / 2,
}


class _ByFormulas(Rewriter):
    def __init__(self, formulas: Formulas) -> None:
        super().__init__()
        self._formulas = formulas

    def _rewrite(self, expr: Expr) -> Expr:
        formula = self._formulas.get(maple_name(expr) or "") if len(expr.args) == 1 else None
        return formula(self.tree(expr.args[0])) if formula else super()._rewrite(expr)


def in_sines_and_cosines(expr: Expr) -> Expr:
    return _ByFormulas(_QUOTIENTS).tree(expr)


def in_exponentials(expr: Expr) -> Expr:
    return _ByFormulas(_EXPONENTIALS).tree(in_sines_and_cosines(expr))


def in_powers_of_turn(expr: Expr, angle: Symbol, turn: Symbol) -> Expr:
    """With `turn` standing for exp(I*angle), so that cos(angle) is (turn + 1/turn)/2."""
    exponentials = expr.rewrite([sympy.sin, sympy.cos], sympy.exp)
    powers: Expr = sympy.expand(exponentials.xreplace({angle: -sympy.I * sympy.log(turn)}))
    return powers


def in_tangents(expr: Expr) -> Expr:
    return _ByFormulas(_HALF_ANGLES).tree(expr)


def in_logarithms(expr: Expr) -> Expr:
    return _ByFormulas(_LOGARITHMS).tree(expr)


def without_exponentials(expr: Expr) -> Expr:
    def euler(exponent: Expr) -> Expr:
        real, rest = sympy.expand_mul(exponent).as_independent(I, as_Add=True)
        angle = sympy.expand_mul(rest / I)
        return Mul(cosh(real) + sinh(real), cos(angle) + I * sin(angle))

    return _ByFormulas({"exp": euler}).tree(expr)


def with_inert_derivatives(expr: Expr, lowest_order: int) -> Expr:
    class Inert(Rewriter):
        def call(self, call: Call) -> Expr:
            if len(call.slots) < lowest_order or not all(map(call.is_plain, call.slots)):
                return super().call(call)
            variables = (call.arguments[slot] for slot in call.slots)
            return InertDiff(call.undifferentiated().tree(), *variables)

    return Inert().tree(expr)


def with_active_derivatives(expr: Expr) -> Expr:
    return expr.replace(InertDiff, lambda e, *variables: differentiate_with_care(e, variables))


def partial_fractions(expr: Expr, x: Symbol) -> Expr:
    others = [leaf for leaf in leaves(expr) if not leaf.is_Symbol]
    if any(leaf.has(x) for leaf in others):
        raise GrshellError("partial fractions need a rational function of the variable")
    names = dict(zip(others, spare_symbols("_k", scalar_names(expr)), strict=False))
    found = _if_equal(Renaming(names).tree(expr), lambda tree: sympy.apart(tree, x))
    return Renaming({new: old for old, new in names.items()}).tree(found)


def _if_equal(expr: Expr, reshape: Callable[[Expr], Expr]) -> Expr:
    """SymPy's new form is taken only if the kernel finds it equal to the old."""
    found = adopted_if_possible(attempt(reshape, expr))
    return found if found is not None and to_element(found) == to_element(expr) else expr


def combine(expr: Expr, kinds: Collection[str]) -> Expr:
    """Roots and logarithms combine where what stands under them is positive."""
    if "trig" in kinds and expr.has(sin, cos, sinh, cosh):
        expr = _if_equal(expr, _as_multiple_angles)
    if "exp" in kinds or "power" in kinds:
        expr = _if_equal(expr, lambda tree: sympy.powsimp(tree, deep=True, combine="exp"))
    if "radical" in kinds:
        expr = _if_equal(expr, lambda tree: tree.replace(lambda e: e.is_Mul, _under_one_root))
    if "ln" in kinds:
        expr = _if_equal(
            expr, lambda tree: tree.replace(lambda e: e.is_Add or e.is_Mul, _one_logarithm)
        )
    return expr


def _as_multiple_angles(expr: Expr) -> Expr:
    def linear(side: Expr) -> Expr:
        before = None
        while side != before:
            before, side = side, sympy.expand_mul(TR8(sympy.expand_multinomial(side)))
        return side

    def circular_and_hyperbolic(side: Expr) -> Expr:
        masked, restore = hyper_as_trig(linear(side))
        return sympy.expand_mul(restore(linear(masked)))

    above, below = map(circular_and_hyperbolic, numerator_and_denominator(expr))
    return above / below


def _under_one_root(product: Expr) -> Expr:
    roots = [f for f in product.args if f.is_Pow and abs(f.exp) == sympy.S.Half]
    radicand = Mul(*(root.base ** (2 * root.exp) for root in roots))
    return Mul(*(f for f in product.args if f not in roots), sqrt(radicand))


def _one_logarithm(expr: Expr) -> Expr:
    arguments, others = [], []
    for term in Add.make_args(expr):
        number, rest = term.as_coeff_Mul(rational=True)
        if isinstance(rest, log):
            arguments.append(rest.args[0] ** number)
        else:
            others.append(term)
    return Add(*others, log(Mul(*arguments)))


def expanded_above_and_below(expr: Expr) -> Expr:
    above, below = (as_tree(expand(side)) for side in numerator_and_denominator(expr))
    return above / below
