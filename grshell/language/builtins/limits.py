"""Series, limits, sums and products."""

from __future__ import annotations

import sympy
from sympy import Expr, Symbol

from grshell.algebra.scalars import Scalar, scalar_names
from grshell.algebra.to_element import without_floats
from grshell.algebra.trees.size_checks import MAX_ORDER
from grshell.errors import GrshellError
from grshell.events import Notice
from grshell.language import operators
from grshell.language.application import unknown_call
from grshell.language.builtins.call import BuiltinCall
from grshell.language.declarations import Argument, Catalogue
from grshell.language.interpreter import Interpreter
from grshell.language.syntax import Operator, unquoted
from grshell.values import Operation, Value, equation, is_operation, leaves_of

catalogue: Catalogue[Interpreter] = Catalogue("Series, limits and sums")

DEFAULT_ORDER = 6
_SIDES = {"left": -1, "right": 1, "real": 0}


def _warn_of_rounding(call: BuiltinCall) -> None:
    for leaf in (leaf for value in call.values for leaf in leaves_of(value)):
        if isinstance(leaf, Expr):
            without_floats(leaf)


def _expansion(call: BuiltinCall, about: Expr, is_taylor: bool = False) -> Value:
    from grshell.solvers import sided_series  # noqa: PLC0415

    _warn_of_rounding(call)
    variable = call[1]
    if is_operation(variable.value, "="):
        variable, point = variable.sides()
        about = point.tree()
    namespace = call.host.namespace
    setting = Argument(
        namespace.values.get("Order", sympy.Integer(DEFAULT_ORDER)), call.place, "Order"
    )
    given = call[2] if len(call) > 2 else setting
    if not 1 <= (order := given.integer()) <= MAX_ORDER:
        raise given.error(f"from 1 to {MAX_ORDER}")
    x = variable.symbol()
    return call[0].map_scalars(
        lambda value: sided_series.series(value, x, about, order, namespace.assumptions, is_taylor)
    )


@catalogue.declare(
    "taylor(e, x [= a] [, n])",
    "The terms below order n (6 by default), plus O(x^n), which convert(s, polynom) drops.",
    "taylor(1/(1-2*m/r), m, 3);",
    prints="1+2*m/r+4*m^2/r^2+O(m^3)",
    least=2,
    most=3,
)
def _taylor(call: BuiltinCall) -> Value:
    return _expansion(call, sympy.S.Zero, is_taylor=True)


@catalogue.declare(
    "series(e, x [= a] [, n])",
    "As taylor, but with poles, roots and logarithms; a may be infinity.",
    "series(1/sin(x), x, 3);",
    prints="1/x+1/6*x+O(x^3)",
    least=2,
    most=3,
)
def _series(call: BuiltinCall) -> Value:
    return _expansion(call, sympy.S.Zero)


@catalogue.declare(
    "asympt(e, x [, n])",
    "The series at x = infinity.",
    "asympt(1/(1-2*m/r), r, 3);",
    prints="1+2*m/r+4*m^2/r^2+O(1/r^3)",
    least=2,
    most=3,
)
def _asympt(call: BuiltinCall) -> Value:
    return _expansion(call, sympy.oo)


@catalogue.declare(
    "limit(e, x = a [, left or right])",
    "Two-sided by default. It may be infinity or undefined, or stay as an inert Limit.",
    "limit(r*(1 - sqrt(1-2*m/r)), r=infinity);",
    prints="m",
    least=2,
    most=3,
)
def _limit(call: BuiltinCall) -> Value:
    from grshell.solvers import limits  # noqa: PLC0415

    _warn_of_rounding(call)
    variable, about = call[1].sides()
    side = _SIDES[call[2].keyword(tuple(_SIDES))] if len(call) > 2 else 0

    def taken(value: Scalar) -> Value:
        known = call.host.namespace.assumptions
        found = limits.limit(value, variable.symbol(), about.tree(), side, known)
        return unknown_call("Limit", [value, *call.values[1:]]) if found is None else found

    return call[0].map_scalars(taken)


def _over_range(call: BuiltinCall, is_sum: bool) -> Value:
    from grshell.solvers.sums import closed_form  # noqa: PLC0415

    call.check_count(len(call.nodes))
    host, body, how = call.host, unquoted(call.nodes[0]), unquoted(call.nodes[1])
    if isinstance(how, Operator) and how.operator == "=":
        name = host.name_of(how.operands[0])
        span = Argument(host.evaluate(how.operands[1]), how.place, "what the index runs over")
    else:
        index, span = Argument(host.evaluate(how), how.place, "the index with its range").sides()
        name = index.text()
    start, end = (side.tree() for side in span.sides(".."))
    # A term that is already a value, as in value(Sum(...)), takes in the index on refreshing.
    if start.is_Integer and end.is_Integer:
        if end < start - 1:
            raise GrshellError("the range runs backwards", how.place)
        indices = operators.range_items(Operation("..", (start, end)))
        terms = host.for_each(name, indices, body, refreshed=True)
        return operators.add(terms) if is_sum else operators.multiply(terms)
    k = Symbol(name)
    term = Argument(host.for_each(name, [k], body)[0], body.place, "the term").tree()
    is_hidden = any(name in scalar_names(x) and x != k for x in term.atoms(Symbol))
    found = None if is_hidden else closed_form(term, k, (start, end), is_sum)
    if found is None:
        return unknown_call("Sum" if is_sum else "Product", [term, equation(k, span.value)])
    if (start.is_infinite or end.is_infinite) and found.free_symbols:
        host.emit(Notice("this value holds only where the series converges", call.place))
    return found


@catalogue.declare(
    "sum(e, k = a..b)",
    "A sum, whose bounds may be symbolic or infinite; an inert Sum if no closed form is found.",
    "sum(2*l + 1, l=0..n);",
    prints="n^2+2*n+1",
    least=2,
    most=2,
)
def _sum(call: BuiltinCall) -> Value:
    return _over_range(call, is_sum=True)


@catalogue.declare(
    "product(e, k = a..b)",
    "As sum, for a product.",
    "product(k, k=1..n);",
    prints="factorial(n)",
    least=2,
    most=2,
)
def _product(call: BuiltinCall) -> Value:
    return _over_range(call, is_sum=False)
