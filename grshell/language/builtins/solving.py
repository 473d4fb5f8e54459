"""solve, isolate, dsolve and RootOf, with Maple's shapes of result."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import partial
from typing import TYPE_CHECKING

import sympy
from sympy import Expr, Symbol

from grshell.algebra.operations.basic import substitute
from grshell.algebra.operations.normal_forms import expand
from grshell.algebra.scalars import Scalar, as_element, as_tree
from grshell.algebra.trees.exact_floats import ExactValues, bound
from grshell.algebra.trees.root_of import VARIABLE, RootOf
from grshell.algebra.trees.unknown_functions import as_call
from grshell.errors import GrshellError
from grshell.events import Notice
from grshell.language.builtins.call import BuiltinCall
from grshell.language.builtins.elementary import digits_setting
from grshell.language.declarations import Argument, Catalogue
from grshell.language.interpreter import Interpreter
from grshell.language.operators import describe
from grshell.printing.maple import maple_text
from grshell.values import (
    ListValue,
    SetValue,
    Value,
    equation,
    is_operation,
    is_scalar,
    leaves_of,
    map_scalars,
    sequence,
    set_of,
    written,
)

if TYPE_CHECKING:
    from grshell.solvers.equations import Solution, Solutions

# The solvers load on first use, so that start-up does not wait for them.
catalogue: Catalogue[Interpreter] = Catalogue("Equations")

_LEFT_OUT = (
    "solutions may be missing for some values of the other names: a candidate was left out, as it "
    "failed for all the values tried"
)
_SPECIAL_VALUES = (
    "there is no solution for general values of the other names; to find special ones, solve for "
    "those names too"
)
_ONLY_IF_SPECIAL = "there is no solution for general values of the other names"
_OTHER_BRANCHES = "some solutions may be missing, such as singular ones or other branches"
_HANGS_ON_ROUNDING = (
    "the solutions hang on a cancellation that the rounding of a float may have spoilt; keep a "
    "name for the float, and put its value in afterwards"
)
_PICKED_BY_NUMBER = (
    "the worksheet picks one of these solutions by its number, and Maple may order them "
    "differently; check that it is the one meant"
)


def _is_collection(argument: Argument) -> bool:
    return isinstance(argument.value, ListValue | SetValue)


def _unknown(argument: Argument) -> Expr:
    tree = argument.tree()
    if tree.is_number or tree.is_Add or tree.is_Mul:
        raise argument.error("a name, a call or a derivative")
    return tree


def _warn(call: BuiltinCall, text: str) -> None:
    call.host.emit(Notice(text, call.place))


def _in_words(values: Mapping[Expr, Scalar]) -> str:
    return ", ".join(maple_text(equation(x, value)) for x, value in values.items())


def _with_floats(call: BuiltinCall, expressions: list[Scalar], unknowns: list[Expr]) -> Solutions:
    """Floats with no exact value are rounded down, and then up. The two results must agree."""

    from grshell.numerics.evalf import as_float  # noqa: PLC0415
    from grshell.solvers.equations import solve  # noqa: PLC0415

    def solved(values: ExactValues) -> Solutions:
        exact = [values.tree(each) if isinstance(each, Expr) else each for each in expressions]
        return solve(exact, unknowns, call.host.namespace.assumptions)

    def shown(solutions: Solutions) -> list[str]:
        values = (value for each in solutions.found for value in each.values.values())
        return sorted(maple_text(as_float(value, digits_setting(call))) for value in values)

    below = ExactValues(partial(bound, side=-1))
    solutions = solved(below)
    if below.rounded:
        may_have_lost_some = not solutions.found or len(expressions) > len(unknowns)
        above = ExactValues(partial(bound, side=1))
        if may_have_lost_some or shown(solutions) != shown(solved(above)):
            _warn(call, _HANGS_ON_ROUNDING)
    return solutions


def _solutions(
    call: BuiltinCall, expressions: list[Scalar], unknowns: list[Expr]
) -> list[Solution]:
    solutions = _with_floats(call, expressions, list(dict.fromkeys(unknowns)))
    if any(solution.is_conditional for solution in solutions.found):
        _warn(call, "a solution holds only for some values of the other names, such as one sign")
    for gap in solutions.gaps:
        _warn(call, gap.value)
    if solutions.left_out and not solutions.gaps:
        _warn(call, _LEFT_OUT)
    if solutions.needs_special_values:
        _warn(call, _SPECIAL_VALUES)
    return solutions.found


def _check_order(call: BuiltinCall, results: Sequence[Value]) -> None:
    from grshell.language.numbered_roots import is_picked_by_number  # noqa: PLC0415

    if len(set(map(written, results))) > 1 and is_picked_by_number(call.place):
        _warn(call, _PICKED_BY_NUMBER)


@catalogue.declare(
    "solve(eqs [, unknowns])",
    "A value, a sequence of values, or NULL; with sets, a set of equations for each solution. An "
    "unknown may be a call or a derivative. It warns if solutions may be missing.",
    "solve(1 - 2*m/r + Q^2/r^2, r);",
    prints="m+sqrt(m^2-Q^2), m-sqrt(m^2-Q^2)",
    least=1,
    most=2,
)
def _solve(call: BuiltinCall) -> Value:
    from grshell.numerics.evalf import as_float  # noqa: PLC0415
    from grshell.numerics.spot_checks import unknowns_in  # noqa: PLC0415

    given = call[0].items()
    if any(is_operation(item.value, "<", "<=") for item in given):
        raise GrshellError("solving inequalities is not available", call[0].place)
    excluded = [item.difference("<>") for item in given if is_operation(item.value, "<>")]
    expressions = [item.difference() for item in given if not is_operation(item.value, "<>")]
    if len(call) > 1:
        unknowns = [_unknown(item) for item in call[1].items()]
    else:
        unknowns = unknowns_in(map(as_tree, expressions))
        calls = [each for each in unknowns if as_call(each)]
        unknowns = [x for x in unknowns if not any(x != each and each.has(x) for each in calls)]
    is_inexact = any(isinstance(each, Expr) and each.has(sympy.Float) for each in expressions)
    is_bare = len(unknowns) == 1 and not any(map(_is_collection, call.arguments))
    is_listed = len(call) > 1 and isinstance(call[1].value, ListValue)
    results: list[Value] = []
    for solution in _solutions(call, expressions, unknowns):
        values = solution.values
        if excluded:
            trees = {x: as_tree(value) for x, value in values.items()}
            if not all(as_element(substitute(each, trees)) for each in excluded):
                continue
        if is_inexact:
            values = {x: as_float(v, digits_setting(call)) for x, v in values.items()}
        equations = tuple(equation(x, value) for x, value in values.items())
        if is_bare:
            results += [values[unknowns[0]]] * solution.multiplicity
        else:
            results.append(ListValue(equations) if is_listed else set_of(equations))
    _check_order(call, results)
    return ListValue(tuple(results)) if is_listed else sequence(results)


@catalogue.declare(
    "isolate(eq, x)",
    "One equation x = ..., where x may be a call, a derivative or a power.",
    "isolate(r*diff(f(r),r) + f(r) = 1, diff(f(r),r));",
    prints="diff(f(r),r) = (1-f(r))/r",
    least=2,
    most=2,
)
def _isolate(call: BuiltinCall) -> Value:
    from grshell.numerics.evalf import as_float  # noqa: PLC0415

    unknown = _unknown(call[1])
    difference = call[0].difference()
    # Factors can hide a power, as (x-a)*(x+a) hides x^2.
    solutions = _solutions(call, [expand(difference) if unknown.is_Pow else difference], [unknown])
    if not solutions or solutions[0].values[unknown] == unknown:
        raise GrshellError(f"the equation does not determine {describe(unknown)}")
    if len(solutions) > 1:
        _warn(call, f"this is one of {len(solutions)} solutions; solve gives them all")
    value, floats = solutions[0].values[unknown], ExactValues()
    if isinstance(difference, Expr):
        floats.tree(difference)
    return equation(unknown, as_float(value, digits_setting(call)) if floats.rounded else value)


@catalogue.declare(
    "dsolve(eqs [, functions])",
    "Solves ordinary differential equations, with constants _C1, _C2, ... A system, or an "
    "equation with conditions such as f(0)=1 and D(f)(0)=0, goes in a set.",
    "dsolve(r*diff(f(r),r) + f(r) = 1, f(r));",
    prints="f(r) = 1+_C1/r",
    least=1,
    most=3,
)
def _dsolve(call: BuiltinCall) -> Value:
    from grshell.solvers import odes  # noqa: PLC0415

    expressions = [as_tree(item.difference()) for item in call[0].items()]
    named = [each for each in call.arguments[1:] if each.value != Symbol("explicit")]
    if len(named) > 1:
        raise GrshellError("dsolve finds exact solutions only, and takes no option", named[1].place)
    differentiated = odes.differentiated_functions(expressions)
    items = named[0].items() if named else []
    functions = list(dict.fromkeys(_function(item, differentiated) for item in items))
    if not functions and len(differentiated) > len(expressions):
        raise GrshellError("name the functions to solve for, as in dsolve(eq, f(r))")
    functions = functions or odes.unknown_functions(expressions)
    has_conditions = odes.has_conditions(expressions, functions)
    is_set = len(functions) > 1 or (
        _is_collection((named or call.arguments)[0]) and not has_conditions
    )
    results: list[Value] = []
    solutions = odes.dsolve(expressions, functions, call.host.namespace.assumptions)
    for solution in solutions.found:
        equations = [equation(left, right) for left, right in solution.items()]
        results.append(set_of(equations) if is_set else equations[0])
    if solutions.singular:
        listed = "; ".join(map(_in_words, solutions.singular))
        _warn(call, f"the general solution leaves out: {listed}")
    if not solutions.are_all:
        _warn(call, _OTHER_BRANCHES if results else _ONLY_IF_SPECIAL)
    _check_order(call, results)
    return sequence(results)


def _function(argument: Argument, differentiated: list[Expr]) -> Expr:
    """f(r), for which the name f may stand."""
    tree = argument.tree()
    calls = [each for each in differentiated if tree == Symbol(each.func.__name__)] or [tree]
    call = as_call(calls[0])
    if call is None or call.slots or not all(map(call.is_plain, range(len(call.arguments)))):
        raise argument.error("an unknown function of names, such as f(r)")
    return calls[0]


@catalogue.declare(
    "RootOf(polynomial [, x] [, index=n])",
    "The nth root of a polynomial in _Z or x, counted anticlockwise from the positive real axis, "
    "and outwards. With no index it is the first.",
    "evalf(RootOf(_Z^5 - _Z - 1, index=1));",
    prints="1.167303978",
    least=1,
    most=3,
)
def _root_of(call: BuiltinCall) -> Value:
    from grshell.solvers.roots.numbered import numbered_root, polynomial_in  # noqa: PLC0415

    expression, variable, index = as_tree(call[0].difference()), None, 1
    for argument in call.arguments[1:]:
        if is_operation(argument.value, "=") and argument.value.parts[0] == Symbol("index"):
            index = Argument(argument.value.parts[1], argument.place, "the index").integer()
        elif isinstance(argument.value, Symbol):
            variable = argument.value
        else:
            raise argument.error("a name, or index=n")
    if variable is None:
        names = expression.free_symbols
        variable = next(iter(names)) if len(names) == 1 else VARIABLE
    return numbered_root(polynomial_in(expression, variable), index)


@catalogue.declare(
    "allvalues(e)",
    "The values of e as each RootOf in it runs through all the roots of its polynomial.",
    "allvalues(1 + RootOf(_Z^2 - 2));",
    prints="sqrt(2)+1, 1-sqrt(2)",
    least=1,
    most=1,
)
def _allvalues(call: BuiltinCall) -> Value:
    from grshell.solvers.roots.numbered import all_values  # noqa: PLC0415

    value = call[0].value
    trees = [as_tree(each) for each in leaves_of(value) if is_scalar(each)]
    roots = sorted({r for tree in trees for r in tree.atoms(RootOf)}, key=sympy.default_sort_key)
    choices = all_values(roots)
    return sequence(map_scalars(value, partial(substitute, replacements=c)) for c in choices)
