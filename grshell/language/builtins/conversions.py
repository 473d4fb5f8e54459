"""Functions that write a value in another form."""

from __future__ import annotations

from collections.abc import Callable

import sympy
from sympy import Expr, Symbol

from grshell.algebra.operations import convert_combine as forms
from grshell.algebra.operations.complex_parts import real_and_imaginary
from grshell.algebra.scalars import Scalar, as_tree
from grshell.algebra.trees.decimals import spelt_fraction
from grshell.language import operators
from grshell.language.builtins.call import BuiltinCall
from grshell.language.builtins.elementary import digits_setting, in_floats
from grshell.language.declarations import Catalogue
from grshell.language.interpreter import Interpreter
from grshell.language.operands import operands_of
from grshell.values import ListValue, Table, Value, map_scalars, set_of

catalogue: Catalogue[Interpreter] = Catalogue("Other forms")


def _with_fractions(tree: Expr) -> Expr:
    return tree.xreplace({number: spelt_fraction(number) for number in tree.atoms(sympy.Float)})


_OF_TREES: dict[str, Callable[[Expr], Expr]] = {
    "exp": forms.in_exponentials,
    "trig": forms.without_exponentials,
    "sincos": forms.in_sines_and_cosines,
    "tan": forms.in_tangents,
    "ln": forms.in_logarithms,
    "expln": lambda tree: forms.in_exponentials(forms.in_logarithms(tree)),
    "Diff": lambda tree: forms.with_inert_derivatives(tree, 1),
    "rational": _with_fractions,
    "fraction": _with_fractions,
}
_OF_OPERANDS: dict[str, Callable[[tuple[Value, ...]], Value]] = {
    "list": ListValue,
    "set": set_of,
    "+": operators.add,
    "*": operators.multiply,
}
_OTHER_FORMS = (
    "polynom",
    "diff",
    "D",
    "parfrac",
    "float",
    "radical",
    "listlist",
    "string",
    "name",
    "symbol",
)
_COMBINATIONS = ("trig", "exp", "power", "ln", "radical")


@catalogue.declare(
    "convert(e, form)",
    "To exp, trig, sincos, tan, ln, Diff, rational, float, or `parfrac, x`; to a list, listlist, "
    "set, `+`, `*`, string or name. `polynom` drops the O term of a series. Derivatives have one "
    "form, so `diff` and `D` only carry out each Diff.",
    "convert(taylor(sin(x), x), polynom);",
    prints="1/120*x^5-1/6*x^3+x",
    least=2,
    most=3,
)
def _convert(call: BuiltinCall) -> Value:
    from grshell.printing.grids import as_lists  # noqa: PLC0415
    from grshell.solvers.series_expansions import without_order_terms  # noqa: PLC0415

    value, form = call[0].value, call[1].keyword((*_OF_TREES, *_OF_OPERANDS, *_OTHER_FORMS))
    if form == "parfrac":
        return call[0].map_scalars(lambda e: _partial_fractions(call, as_tree(e)))
    if len(call) > 2 and call[2].value != Symbol("exact"):
        raise call[2].error("left out")
    if form in _OF_TREES:
        return map_scalars(value, lambda e: _OF_TREES[form](as_tree(e)))
    if form in _OF_OPERANDS:
        return _OF_OPERANDS[form](tuple(operands_of(call.host.contents(value))))
    if form in ("string", "name", "symbol"):
        text = operators.plain_text(value)
        return text if form == "string" else Symbol(text)
    if form == "listlist":
        if not (isinstance(value, Table) and value.bounds):
            raise call[0].error("an array")
        return as_lists(value)
    if form == "float":
        return in_floats(call, value, digits_setting(call))
    return map_scalars(value, without_order_terms if form == "polynom" else _activated)


def _activated(value: Scalar) -> Scalar:
    return forms.with_active_derivatives(value) if isinstance(value, Expr) else value


def _partial_fractions(call: BuiltinCall, tree: Expr) -> Expr:
    if len(call) == 2 and len(tree.free_symbols) != 1:
        raise call[1].error("followed by the variable")
    x = call[2].symbol() if len(call) > 2 else next(iter(tree.free_symbols))
    return forms.partial_fractions(tree, x)


@catalogue.declare(
    "combine(e [, trig, exp, power, ln, radical])",
    "The reverse of expand: multiple angles, and one exponential, power, logarithm or root.",
    "combine(2*sin(x)*cos(x) + exp(a)*exp(b));",
    prints="exp(a+b)+sin(2*x)",
    least=1,
)
def _combine(call: BuiltinCall) -> Value:
    named = {
        item.keyword((*_COMBINATIONS, "sqrt", "symbolic")).replace("sqrt", "radical")
        for argument in call.arguments[1:]
        for item in argument.items()
    }
    kinds = named - {"symbolic"} or (_COMBINATIONS if named else _COMBINATIONS[:3])
    return call[0].map_scalars(lambda e: forms.combine(as_tree(e), kinds))


@catalogue.declare(
    "evalc(e)",
    "The form a + I*b, with names and unknown functions taken as real.",
    "evalc(1/(r - I*a*cos(theta)));",
    prints="r/(r^2+a^2*cos(theta)^2)+I*a*cos(theta)/(r^2+a^2*cos(theta)^2)",
    least=1,
    most=1,
)
def _evalc(call: BuiltinCall) -> Value:
    def separated(value: Scalar) -> Scalar:
        real, imaginary = real_and_imaginary(call.host.signs(call.place).with_real_radicands(value))
        return real if imaginary == 0 else as_tree(real) + sympy.I * as_tree(imaginary)

    return call[0].map_scalars(separated)
