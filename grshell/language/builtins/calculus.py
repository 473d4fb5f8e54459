"""Derivatives and integrals."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial, reduce

from sympy import Expr, Integral, Symbol

from grshell.algebra.operations import basic
from grshell.algebra.operations.convert_combine import with_active_derivatives
from grshell.algebra.scalars import Scalar, as_tree
from grshell.algebra.trees.known_functions import InertDiff
from grshell.algebra.trees.size_checks import MAX_ORDER
from grshell.errors import GrshellError
from grshell.events import Notice
from grshell.language.builtins.call import BuiltinCall
from grshell.language.declarations import Argument, Catalogue
from grshell.language.interpreter import Interpreter
from grshell.values import Compound, InertCall, Value, is_operation, map_scalars

catalogue: Catalogue[Interpreter] = Catalogue("Calculus")

_ACTIVE = {"Limit": "limit", "Sum": "sum", "Product": "product"}


def _variables(call: BuiltinCall) -> list[Symbol]:
    variables = [item for argument in call.arguments[1:] for item in argument.items()]
    if len(variables) > MAX_ORDER:
        raise GrshellError(f"the order of a derivative may be at most {MAX_ORDER}")
    return [item.symbol() for item in variables]


@catalogue.declare(
    "diff(e, x, ...)",
    "The partial derivative; write r$2 for r, r.",
    "diff(r^2*f(r,t), r$2, t);",
    prints="r^2*diff(f(r,t),r,r,t)+4*r*diff(f(r,t),r,t)+2*diff(f(r,t),t)",
    least=2,
)
def _diff(call: BuiltinCall) -> Value:
    variables = _variables(call)
    return call[0].map_scalars(lambda value: basic.diff(value, variables))


@catalogue.declare(
    "Diff(e, x, ...)",
    "A derivative that is carried out only by `value`, or on simplifying.",
    "Diff(r^2, r);",
    prints="Diff(r^2,r)",
    least=2,
)
def _inert_diff(call: BuiltinCall) -> Value:
    variables = _variables(call)
    return call[0].map_scalars(lambda e: InertDiff(as_tree(e), *variables) if variables else e)


def _limits(argument: Argument) -> tuple[Symbol, tuple[Expr, ...]]:
    """x, or x = a..b."""
    if not is_operation(argument.value, "="):
        return argument.symbol(), ()
    variable, span = argument.sides()
    return variable.symbol(), tuple(end.tree() for end in span.sides(".."))


def _integrated(call: BuiltinCall, integrand: Expr, x: Symbol, ends: Sequence[Expr]) -> Expr:
    from grshell.solvers.integrals import integral  # noqa: PLC0415

    host = call.host
    found = integral(integrand, x, ends, host.namespace.assumptions, host.is_loading_metric)
    if found.proviso:
        host.emit(Notice(found.proviso, call.place))
    return found.value


def _over_each_variable(
    call: BuiltinCall, integrate: Callable[[Expr, Symbol, Sequence[Expr]], Expr]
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
    prints="r+2*m*ln(r-2*m)",
    least=2,
)
def _integral(call: BuiltinCall) -> Value:
    return _over_each_variable(call, partial(_integrated, call))


@catalogue.declare(
    "Int(e, x [= a..b])",
    "An integral that stays as it is written.",
    "diff(Int(f(r), r), r);",
    prints="f(r)",
    least=2,
)
def _inert_integral(call: BuiltinCall) -> Value:
    return _over_each_variable(call, lambda e, x, ends: Integral(e, (x, *ends)))


@catalogue.declare(
    "value(e)",
    "Carries out each Diff, Int, Limit, Sum and Product.",
    "value(Diff(r^2, r));",
    prints="2*r",
    least=1,
    most=1,
)
def _value(call: BuiltinCall) -> Value:
    def integrated(integrand: Expr, *limits: Sequence[Symbol]) -> Expr:
        for x, *ends in limits:
            integrand = _integrated(call, integrand, x, ends)
        return integrand

    def carried_out(value: Scalar) -> Expr:
        return with_active_derivatives(as_tree(value)).replace(Integral, integrated)

    def active(value: Value) -> Value:
        if not isinstance(value, Compound):
            return map_scalars(value, carried_out)
        operands = [active(operand) for operand in value.operands]
        if isinstance(value, InertCall) and value.function in _ACTIVE:
            return call.apply(Symbol(_ACTIVE[value.function]), *operands)
        return value.with_operands(operands)

    return active(call[0].value)
