"""Display aliases, and GRTensor's helpers on expressions."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Set
from itertools import combinations_with_replacement, takewhile

from sympy import Derivative, Expr, I, Symbol

from grshell.algebra.operations.complex_parts import real_and_imaginary
from grshell.algebra.operations.conjugation import conjugate, conjugate_name
from grshell.algebra.operations.convert_combine import (
    expanded_above_and_below,
    with_inert_derivatives,
)
from grshell.algebra.operations.normal_forms import simplify
from grshell.algebra.scalars import Calculated, Scalar, as_tree, scalar_names
from grshell.algebra.trees.unknown_functions import Call, as_call
from grshell.errors import GrshellError
from grshell.language.declarations import Argument, Catalogue
from grshell.language.operators import indexed_name
from grshell.session.arguments.targets import CommandCall
from grshell.session.core.session import Session
from grshell.values import Value, is_scalar, leaves_of

catalogue: Catalogue[Session] = Catalogue("Aliases and helpers")

_HIGHEST_SUBSCRIPTED, _HIGHEST_MARKED = 3, 2


def _subscripted(derivative: Call) -> str:
    """f[r,t] for a derivative of f(r,t)."""
    variables = [derivative.arguments[slot] for slot in derivative.slots]
    return str(indexed_name(derivative.function, variables).name)


def _abbreviate(session: Session, name: str, meaning: Call, beside: Set[str] = frozenset()) -> None:
    """A name that has a meaning already keeps it."""
    namespace = session.namespace
    coordinates = {x.name for each in session.spacetimes.values() for x in each.coordinates}
    objects = session.library.names()
    taken = (beside, coordinates, objects, session.builtins, namespace.values, namespace.aliases)
    if not any(name in names for names in taken) and meaning.function not in namespace.values:
        namespace.aliases[name] = meaning.tree()


def _derivatives(function: Call, variables: Collection[Expr], highest: int) -> Iterator[Call]:
    slots = [n for n, argument in enumerate(function.arguments) if argument in variables]
    for order in range(1, highest + 1):
        for chosen in combinations_with_replacement(slots, order):
            yield Call(function.function, function.arguments, chosen)


def _function(argument: Argument) -> Call:
    call = as_call(argument.tree())
    if call is None or call.slots or not all(map(call.is_plain, range(len(call.arguments)))):
        raise argument.error("an unknown function of names, such as f(r,t)")
    return call


@catalogue.declare(
    "autoAlias(e)",
    "Returns e. From now on each derivative in it is shown, and may be typed, as f[r,t], and its "
    "function as f unless that name is in use.",
    "autoAlias(diff(f(r,t), r, t) + f(r,t));",
    prints="f+f[r,t]",
    least=1,
    most=1,
)
def _auto_alias(call: CommandCall) -> Value:
    from grshell.numerics.spot_checks import unknowns_in  # noqa: PLC0415

    for value in filter(is_scalar, leaves_of(call[0].value)):
        parts = (
            [g.expr for g in value.element.generators] if isinstance(value, Calculated) else [value]
        )
        unknowns = unknowns_in(parts)
        names = {each.name for each in unknowns if each.is_Symbol}
        for each in unknowns:
            if isinstance(each, Derivative) and (derivative := as_call(each)):
                _abbreviate(call.host, _subscripted(derivative), derivative, names)
                _abbreviate(call.host, derivative.function, derivative.undifferentiated(), names)
    return call[0].value


@catalogue.declare(
    "diffAlias(variables, functions)",
    "Shows the derivatives of the functions, up to the third, with subscripts. A function is a "
    "call, or a name for a function of all the variables.",
    "diffAlias([r,t], f(r,t)): diff(f(r,t), r, t);",
    prints="f[r,t]",
    least=2,
    most=2,
)
def _diff_alias(call: CommandCall) -> None:
    variables = tuple(dict.fromkeys(item.symbol() for item in call[0].items()))
    for item in call[1].items():
        is_name = isinstance(item.value, Symbol)
        function = Call(item.text(), variables) if is_name else _function(item)
        for derivative in _derivatives(function, variables, _HIGHEST_SUBSCRIPTED):
            call.host.namespace.aliases[_subscripted(derivative)] = derivative.tree()


@catalogue.declare(
    "grDalias(functions, variable, mark, ...)",
    "Shows first and second derivatives with a mark for each variable. Type them in backquotes.",
    "grDalias(f(r,t), r, `'`, t, `*`): diff(f(r,t), r, t);",
    prints="`f'*`",
    least=3,
)
def _mark_alias(call: CommandCall) -> None:
    given = [item for argument in call.arguments for item in argument.items()]
    functions = list(
        map(_function, takewhile(lambda each: not isinstance(each.value, Symbol), given))
    )
    rest = given[len(functions) :]
    if not functions or len(rest) % 2:
        raise GrshellError(f"the form is {call.builtin.usage}")
    marks: dict[Expr, str] = {
        x.symbol(): mark.text() for x, mark in zip(rest[::2], rest[1::2], strict=True)
    }
    if len(set(marks.values()) - {""}) < len(marks):
        raise GrshellError("each variable needs a mark of its own")
    aliases = {}
    for function in functions:
        if unmarked := [x.name for x in function.arguments if x not in marks]:
            raise GrshellError(f"the variable {unmarked[0]} of {function.function} needs a mark")
        for derivative in _derivatives(function, marks, _HIGHEST_MARKED):
            variables = [function.arguments[slot] for slot in derivative.slots]
            name = function.function + "".join(marks[x] * variables.count(x) for x in marks)
            if name in aliases:
                raise GrshellError(f"with these marks {name} would stand for two derivatives")
            aliases[name] = derivative.tree()
    call.host.namespace.aliases |= aliases


@catalogue.declare(
    "difftool(e)",
    "Makes derivatives of order 2 or more inert, so that substituting for a first derivative "
    "spares them. `value` makes them active again.",
    "subs(diff(f(r),r) = u, difftool(diff(f(r),r,r) + diff(f(r),r)));",
    prints="u+Diff(f(r),r,r)",
    least=1,
    most=1,
)
def _difftool(call: CommandCall) -> Value:
    return call[0].map_scalars(lambda value: with_inert_derivatives(as_tree(value), 2))


@catalogue.declare(
    "expandtb(e)",
    "Expands numerator and denominator separately.",
    "expandtb((a+b)^2/(a-b)^2);",
    prints="(a^2+2*a*b+b^2)/(a^2-2*a*b+b^2)",
    least=1,
    most=1,
)
def _expandtb(call: CommandCall) -> Value:
    return call[0].map_scalars(lambda value: expanded_above_and_below(as_tree(value)))


@catalogue.declare(
    "expandsqrt(e)",
    "Pulls squares out of roots, taking what is squared as positive.",
    "expandsqrt(sqrt(r^2*(r-2*m)));",
    prints="r*sqrt(r-2*m)",
    least=1,
    most=1,
)
def _expandsqrt(call: CommandCall) -> Value:
    signs = call.host.signs(call.place)
    return call[0].map_scalars(lambda value: as_tree(signs.split_roots(value)))


def _complex_names(session: Session) -> frozenset[str]:
    spacetime = session.default_if_any
    return spacetime.complex_names if spacetime else frozenset()


def _conjugate(call: CommandCall) -> Value:
    names, signs = _complex_names(call.host), call.host.signs(call.place)
    return call[0].map_scalars(lambda value: conjugate(signs.with_real_radicands(value), names))


for _name in ("conj", "conjugate"):
    catalogue.declare(
        f"{_name}(e)",
        "The complex conjugate. All is real but the complex names of the default spacetime, where "
        "z pairs with zbar.",
        f"{_name}(1/(r - I*a*cos(theta)));",
        prints="1/(r+I*a*cos(theta))",
        least=1,
        most=1,
    )(_conjugate)


def _part(call: CommandCall, position: int) -> Value:
    names = _complex_names(call.host)

    def part(value: Scalar) -> Scalar:
        value = call.host.signs(call.place).with_real_radicands(value)
        if all(conjugate_name(name, names) == name for name in scalar_names(value)):
            return real_and_imaginary(value)[position]
        tree, other = as_tree(value), as_tree(conjugate(value, names))
        return simplify((tree - other) / (2 * I) if position else (tree + other) / 2)

    return call[0].map_scalars(part)


@catalogue.declare(
    "Re(e)",
    "The real part, with names as for conj.",
    "Re(exp(I*phi));",
    prints="cos(phi)",
    least=1,
    most=1,
)
def _real_part(call: CommandCall) -> Value:
    return _part(call, 0)


@catalogue.declare(
    "Im(e)",
    "The imaginary part, with names as for conj.",
    "Im(exp(I*phi));",
    prints="sin(phi)",
    least=1,
    most=1,
)
def _imaginary_part(call: CommandCall) -> Value:
    return _part(call, 1)
