"""Functions that simplify or reshape."""

from __future__ import annotations

from sympy import Symbol

from grshell.algebra.kernel.field import Element
from grshell.algebra.operations import normal_forms, side_relations
from grshell.algebra.operations.assumptions import Assumptions
from grshell.algebra.scalars import Scalar, as_element, as_tree, scalar_names
from grshell.algebra.to_tree.fraction import compact
from grshell.algebra.to_tree.trig_squares import Trig
from grshell.language.builtins.call import BuiltinCall
from grshell.language.declarations import Argument, Catalogue
from grshell.language.interpreter import Interpreter
from grshell.values import ListValue, SetValue, Value, equation, is_operation, map_scalars

catalogue: Catalogue[Interpreter] = Catalogue("Simplifying")

_ASSUME_POSITIVE = equation(Symbol("assume"), Symbol("positive"))
_SIMPLIFY_OPTIONS = (
    "trig",
    "power",
    "radical",
    "sqrt",
    "symbolic",
    "hypergeom",
    "exp",
    "ln",
    "size",
    "constant",
    "GAMMA",
)


@catalogue.declare(
    "simplify(e [, trig, power, radical, sqrt] [, symbolic] [, {relations} [, [names]]])",
    "The exact normal form, written compactly. `trig` writes squares of sines as cosines; "
    "`symbolic` takes squares out of roots, positive in the region or as written: "
    "sqrt(r^2) is r. "
    "Side relations eliminate the names that are listed, or else what stands on their left.",
    "simplify((1-cos(theta)^2)/sin(theta));",
    prints="sin(theta)",
    least=1,
)
def _simplify(call: BuiltinCall) -> Value:
    lists = [each for each in call.arguments[1:] if isinstance(each.value, ListValue | SetValue)]
    words = [each for each in call.arguments[1:] if each not in lists]
    is_positive = [each for each in words if each.value == _ASSUME_POSITIVE]
    options = [
        each.keyword(_SIMPLIFY_OPTIONS)
        for each in words
        if each not in is_positive and each.value != equation(Symbol("assume"), Symbol("real"))
    ]
    trig = Trig.COSINE if "trig" in options else Trig.SHORTEST

    def simplified(value: Scalar) -> Scalar:
        if is_positive:
            value = Assumptions.positive(map(Symbol, scalar_names(value))).applied(value)
        if lists:
            value = _with_side_relations(value, *lists[:2])
        if "symbolic" in options:
            value = call.host.signs(call.place).split_roots(value)
        return normal_forms.simplify(value, trig)

    return map_scalars(call[0].value, simplified)


def _with_side_relations(value: Scalar, given: Argument, order: Argument | None = None) -> Scalar:
    """By default, what stands on the left of the relations is eliminated."""
    lefts = [item.sides().left if is_operation(item.value, "=") else item for item in given.items()]
    first = [item.tree() for item in (order.items() if order else lefts)]
    return side_relations.reduced(value, [as_tree(i.difference()) for i in given.items()], first)


@catalogue.declare(
    "radnormal(e)",
    "The same as simplify(e).",
    "radnormal(sqrt(8)/sqrt(2));",
    prints="2",
    least=1,
    most=1,
)
def _radnormal(call: BuiltinCall) -> Value:
    return map_scalars(call[0].value, normal_forms.simplify)


@catalogue.declare(
    "rationalize(e)",
    "Clears the roots from the denominator.",
    "rationalize(1/(1+sqrt(x)));",
    prints="(sqrt(x)-1)/(x-1)",
    least=1,
    most=1,
)
def _rationalize(call: BuiltinCall) -> Value:
    def cleared(value: Scalar) -> Scalar:
        element = as_element(value)
        above = compact(Element(element.field, element.numerator, {}))
        return above / compact(Element.of_factors(1, element.denominator))

    return call[0].map_scalars(cleared)


@catalogue.declare(
    "radsimp(e)",
    "The same as simplify(e, symbolic).",
    "radsimp(sqrt(r^2));",
    prints="r",
    least=1,
    most=2,
)
def _radsimp(call: BuiltinCall) -> Value:
    return map_scalars(call[0].value, call.host.signs(call.place).split_roots)


@catalogue.declare(
    "normal(e [, expanded])",
    "One cancelled fraction, in the calls and roots as they are written.",
    "normal(1/r + 1/(r-2*m));",
    prints="2*(r-m)/(r*(r-2*m))",
    least=1,
    most=2,
)
def _normal(call: BuiltinCall) -> Value:
    if len(call) == 1:
        return map_scalars(call[0].value, normal_forms.normal)
    call[1].keyword(("expanded",))

    def expanded(value: Scalar) -> Scalar:
        above, below = normal_forms.numerator_and_denominator(normal_forms.normal(value))
        return as_tree(normal_forms.expand(above)) / as_tree(normal_forms.expand(below))

    return map_scalars(call[0].value, expanded)


@catalogue.declare(
    "factor(e)",
    "Factors numerator and denominator over the rationals.",
    "factor(r^2-4*m^2);",
    prints="(r-2*m)*(r+2*m)",
    least=1,
    most=1,
)
def _factor(call: BuiltinCall) -> Value:
    return map_scalars(call[0].value, normal_forms.factor)


@catalogue.declare(
    "expand(e)",
    "Multiplies out, also sin(a+b) and exp(a+b), but not denominators.",
    "expand((r-2*m)^2/r);",
    prints="r-4*m+4*m^2/r",
    least=1,
    most=1,
)
def _expand(call: BuiltinCall) -> Value:
    return map_scalars(call[0].value, normal_forms.expand)


@catalogue.declare("numer(e)", "The numerator.", "numer(1-2*m/r);", prints="r-2*m", least=1, most=1)
def _numer(call: BuiltinCall) -> Value:
    return map_scalars(call[0].value, lambda e: normal_forms.numerator_and_denominator(e)[0])


@catalogue.declare("denom(e)", "The denominator.", "denom(1-2*m/r);", prints="r", least=1, most=1)
def _denom(call: BuiltinCall) -> Value:
    return map_scalars(call[0].value, lambda e: normal_forms.numerator_and_denominator(e)[1])
