"""Derivatives, integrals and Taylor series."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial, reduce

import sympy
from sympy import Expr, Integral, Symbol

from grshell.algebra import operations
from grshell.algebra.calls import Call as UnknownCall
from grshell.algebra.functions import InertDiff
from grshell.algebra.integration import integral
from grshell.algebra.scalars import Scalar, as_element, as_tree
from grshell.algebra.tree_calculus import differentiate
from grshell.events import Notice
from grshell.language.declarations import Argument, Catalogue, Invocation
from grshell.language.interpreter import Interpreter
from grshell.values import Value, is_operation, map_scalars

catalogue: Catalogue[Interpreter] = Catalogue("Calculus")
Call = Invocation[Interpreter]

DEFAULT_TAYLOR_ORDER = 6


def _variables(call: Call) -> list[Symbol]:
    return [item.symbol() for argument in call.arguments[1:] for item in argument.items()]


@catalogue.declare(
    "diff(e, x, ...)",
    "The partial derivative; write r$2 for r, r.",
    "diff(r^2*f(r,t), r$2, t);",
    2,
)
def _diff(call: Call) -> Value:
    variables = _variables(call)
    return map_scalars(call[0].value, lambda value: operations.diff(value, variables))


@catalogue.declare(
    "Diff(e, x, ...)",
    "A derivative that is carried out only by `value`, or on simplifying.",
    "Diff(r^2, r);",
    2,
)
def _inert_diff(call: Call) -> Value:
    return InertDiff(call[0].tree(), *_variables(call))


def _limits(argument: Argument) -> tuple[Symbol, tuple[Expr, ...]]:
    """x, or x = a..b."""
    if not is_operation(argument.value, "="):
        return argument.symbol(), ()
    variable, span = argument.sides()
    return variable.symbol(), tuple(end.tree() for end in span.sides(".."))


def _integrated(call: Call, integrand: Expr, x: Symbol, ends: Sequence[Expr]) -> Expr:
    host = call.host
    found = integral(integrand, x, ends, host.namespace.assumptions, host.is_loading_metric)
    if found.proviso:
        host.emit(Notice(found.proviso, call.place))
    return found.value


def _over_each_variable(
    call: Call, integrate: Callable[[Expr, Symbol, Sequence[Expr]], Expr]
) -> Value:
    limits = [_limits(item) for argument in call.arguments[1:] for item in argument.items()]

    def repeated(value: Scalar) -> Expr:
        return reduce(lambda tree, each: integrate(tree, *each), limits, as_tree(value))

    return call[0].map_scalars(repeated)


@catalogue.declare(
    "int(e, x [= a..b])",
    "The integral, with no constant and no case distinctions; an inert Int if no closed form is "
    "found and confirmed.",
    "int(1/(1-2*m/r), r);",
    2,
)
def _integral(call: Call) -> Value:
    return _over_each_variable(call, partial(_integrated, call))


@catalogue.declare(
    "Int(e, x [= a..b])", "An integral that stays as it is written.", "diff(Int(f(r), r), r);", 2
)
def _inert_integral(call: Call) -> Value:
    return _over_each_variable(call, lambda e, x, ends: Integral(e, (x, *ends)))


@catalogue.declare("value(e)", "Carries out each Diff and Int.", "value(Diff(r^2, r));", 1, 1)
def _value(call: Call) -> Value:
    def integrated(integrand: Expr, *limits: Sequence[Symbol]) -> Expr:
        for x, *ends in limits:
            integrand = _integrated(call, integrand, x, ends)
        return integrand

    def carried_out(value: Scalar) -> Expr:
        tree = as_tree(value).replace(InertDiff, lambda e, *variables: differentiate(e, variables))
        return tree.replace(Integral, integrated)

    return map_scalars(call[0].value, carried_out)


@catalogue.declare(
    "taylor(e, x [= a] [, n])",
    "The terms below order n (6 by default), plus O(x^n), which convert(s, polynom) drops.",
    "taylor(1/(1-2*m/r), m, 3);",
    2,
    3,
)
def _taylor(call: Call) -> Value:
    variable = call[1]
    about: Expr = sympy.S.Zero
    if is_operation(variable.value, "="):
        variable, about = variable.sides()[0], variable.sides()[1].tree()
    x, order = variable.symbol(), call[2].integer() if len(call) > 2 else DEFAULT_TAYLOR_ORDER
    if order < 1:
        raise call[2].error("positive")

    def expansion(value: Scalar) -> Expr:
        polynomial = operations.taylor_polynomial(value, x, order - 1, about)
        is_exact = as_element(polynomial) == as_element(value)
        return (
            polynomial
            if is_exact
            else polynomial + UnknownCall("O", ((x - about) ** order,)).tree()
        )

    return map_scalars(call[0].value, expansion)
