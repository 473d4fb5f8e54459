"""Functions of a value that lacks its higher orders: a truncated series, or one with an O term.

The functions themselves are written for exact values. Here each is wrapped, by its name, so that
its result says how far it is known, or else the user is warned.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from sympy import Add, Symbol

from grshell.algebra.caveats import caveat
from grshell.algebra.operations.known_orders import (
    lowest_power,
    of_routine,
    to_order,
    truncation_of,
)
from grshell.algebra.scalars import Scalar, as_tree
from grshell.algebra.series import Truncation
from grshell.algebra.trees.known_functions import FUNCTIONS
from grshell.language.builtins.call import BuiltinCall
from grshell.language.declarations import Catalogue
from grshell.language.interpreter import Interpreter
from grshell.language.operators import require_scalar
from grshell.solvers.order_terms import AS_FUNCTIONS, order_terms_of, with_order_terms
from grshell.values import NULL, Value, is_operation, is_scalar, leaves_of, map_scalars

_Body = Callable[[BuiltinCall], Value | None]

_FORMS = {
    "simplify", "radnormal", "rationalize", "radsimp", "normal", "factor", "expand", "combine",
    "collect", "evalc", "Re", "Im", "conjugate",
}  # fmt: skip
_FUNCTIONS = {function.name for function in FUNCTIONS}
# The forms of convert that keep the value.
_CONVERSIONS = {*map(Symbol, ("exp", "trig", "sincos", "tan", "ln", "expln", "parfrac"))}
# They are not smooth where their argument is zero.
_ROOTS = {"sqrt", "abs", "signum", "csgn"}
_BY_A_VARIABLE = {"diff", "int", "coeff", "taylor", "series", "asympt", "limit"}
# Their results would need every order.
_INCOMPLETE = {
    "solve", "dsolve", "isolate", "numer", "denom", "degree", "lcoeff", "coeffs", "algsubs",
    "unapply",
}  # fmt: skip


def mind_dropped_orders(catalogue: Catalogue[Interpreter]) -> None:
    for name, builtin in catalogue.builtins.items():
        if name in _FORMS | _FUNCTIONS | _BY_A_VARIABLE or name == "convert":
            catalogue.builtins[name] = replace(builtin, run=partial(_carrying, builtin.run))
        elif name in _INCOMPLETE:
            catalogue.builtins[name] = replace(builtin, run=partial(_warning, builtin.run))
        elif name in ("op", "map"):
            catalogue.builtins[name] = replace(builtin, run=partial(_taking_apart, builtin.run))


def _is_partial(value: Value) -> bool:
    return is_scalar(value) and bool(truncation_of(value) or order_terms_of(value))


def _warning(run: _Body, call: BuiltinCall) -> Value | None:
    result = run(call)
    for leaf in (leaf for value in call.values for leaf in leaves_of(value)):
        if _is_partial(leaf):
            limit = truncation_of(leaf)
            caveat(limit.warning if limit else AS_FUNCTIONS)
    return result


def _taking_apart(run: _Body, call: BuiltinCall) -> Value | None:
    """The terms of a truncated value are exact, but they are not all its terms."""
    result = run(call)
    is_map = call.builtin.name == "map"
    value = call.values[1 if is_map else -1]
    if not is_scalar(value) or not (limit := truncation_of(value)):
        return result
    if is_map and result is not None and is_scalar(result):
        return of_routine(result, [value])
    caveat(limit.warning)
    return result


def _carrying(run: _Body, call: BuiltinCall) -> Value | None:
    name = call.builtin.name
    if name in _FUNCTIONS and len(call) > 1:
        return _warning(run, call)
    if not any(map(_is_partial, leaves_of(call[0].value))):
        return run(call)
    if name == "convert" and call[1].value not in _CONVERSIONS:
        return run(call)

    def applied(value: Scalar) -> Value:
        call.arguments[0] = replace(call[0], value=value)
        result = run(call)
        return NULL if result is None else result

    def carried(value: Scalar) -> Value:
        result = _of_order_terms(applied, value, call) if order_terms_of(value) else applied(value)
        limit = truncation_of(value)
        return _of_series(result, value, limit, call) if limit and is_scalar(result) else result

    return map_scalars(call[0].value, carried)


def _variables(call: BuiltinCall) -> list[Value]:
    """What the later arguments name: x, x = a, or a power of x."""
    items = [item.value for argument in call.arguments[1:] for item in argument.items()]
    named = [item.operands[0] if is_operation(item, "=") else item for item in items]
    return [as_tree(each).as_base_exp()[0] for each in named if is_scalar(each)]


def _of_order_terms(applied: Callable[[Scalar], Value], value: Scalar, call: BuiltinCall) -> Value:
    name = call.builtin.name

    def scalar(operand: Scalar) -> Scalar:
        return require_scalar(applied(operand), f"the result of {name}")

    if name in _FORMS or name == "convert":
        terms = Add.make_args(as_tree(value))
        unknown = Add(*filter(order_terms_of, terms))
        return as_tree(scalar(as_tree(value) - unknown)) + unknown
    is_definite = name == "int" and any(is_operation(each, "=") for each in call.values[1:])
    if is_definite:
        caveat(AS_FUNCTIONS)
        return applied(value)
    if name in _FUNCTIONS or name in ("diff", "int"):
        variables = [x for x in _variables(call) if isinstance(x, Symbol) and name == "diff"]
        return with_order_terms(lambda operands: scalar(operands[0]), [value], variables)
    if name == "coeff":
        (x, *_), markers = _variables(call), order_terms_of(value)
        if not any(marker.has(x) for marker in markers):
            # What was dropped may hold every power of another variable.
            unknown = Add(*filter(order_terms_of, Add.make_args(as_tree(value))))
            return as_tree(scalar(as_tree(value) - unknown)) + unknown
    return applied(value)


def _of_series(result: Scalar, value: Scalar, limit: Truncation, call: BuiltinCall) -> Scalar:
    name = call.builtin.name
    if name in _ROOTS and lowest_power(value, limit.parameter):
        caveat(limit.warning)
        return result
    times = _variables(call).count(limit.parameter) if name in _BY_A_VARIABLE else 0
    if not times:
        return to_order(result, limit, limit)
    if name == "diff":
        return to_order(result, replace(limit, order=limit.order - times), limit)
    if name == "int":
        if any(is_operation(each, "=") for each in call.values[1:]):
            caveat(limit.warning)
            return result
        return to_order(result, replace(limit, order=limit.order + times), limit)
    # A coefficient, a limit or a Taylor series in the parameter sees to its own orders.
    return result
