"""Functions that put one thing in place of another."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from functools import partial

import sympy
from sympy import Expr, Symbol

from grshell.algebra.caveats import Audience, caveat, telling
from grshell.algebra.operations import basic, side_relations
from grshell.algebra.operations.assumptions import Assumptions
from grshell.algebra.operations.convert_combine import (
    with_active_derivatives,
    with_inert_derivatives,
)
from grshell.algebra.scalars import Scalar, as_tree, rewritten, scalar_names
from grshell.algebra.substitution import Rewriter
from grshell.algebra.trees.known_functions import maple_name
from grshell.algebra.trees.unknown_functions import Call, as_call
from grshell.errors import GrshellError
from grshell.language.builtins.call import BuiltinCall
from grshell.language.declarations import Argument, Catalogue, located
from grshell.language.interpreter import Interpreter
from grshell.language.late_evaluation import derivative_at
from grshell.language.namespace import Closure
from grshell.language.operands import has_operands, operands_of, with_operands
from grshell.language.operators import require_scalar, selected
from grshell.language.syntax import (
    Bracketed,
    CallNode,
    Literal,
    Name,
    Operator,
    ProcedureNode,
    Statement,
)
from grshell.printing.maple import maple_text, name_text
from grshell.values import (
    Compound,
    ListValue,
    Procedure,
    Table,
    Value,
    equation,
    flatten,
    is_scalar,
    map_scalars,
    written,
)

catalogue: Catalogue[Interpreter] = Catalogue("Substituting")


def _replacements(argument: Argument) -> dict[Value, Value]:
    pairs = [item.sides() for item in argument.items()]
    return {written(old.value): written(new.value) for old, new in reversed(pairs)}


def substituted(value: Value, replacements: Mapping[Value, Value]) -> Value:
    """subs with one list of equations, in a value of any kind."""
    is_candidate = any(type(old) is type(value) for old in replacements)
    if is_candidate and (whole := written(value)) in replacements:
        return replacements[whole]
    if isinstance(value, Compound):
        return value.with_operands([substituted(part, replacements) for part in value.operands])
    if isinstance(value, Table):
        return value.mapped(lambda entry: substituted(entry, replacements))
    if not is_scalar(value):
        return value
    names, algebraic = scalar_names(value), {}
    for old, new in replacements.items():
        if is_scalar(old) and scalar_names(old) <= names:
            algebraic[as_tree(old)] = as_tree(require_scalar(new, "what is put into an expression"))
    return basic.substitute(value, algebraic)


class _FunctionReplacement(Rewriter):
    """sin = cos, and f = (x -> x^2)."""

    def __init__(self, call: BuiltinCall, functions: Mapping[str, Value]) -> None:
        super().__init__()
        self._call, self._functions = call, functions

    def _rewrite(self, expr: Expr) -> Expr:
        name = maple_name(expr)
        called = Call(name, expr.args) if name else as_call(expr)
        if called is None or called.function not in self._functions:
            return super()._rewrite(expr)
        function, arguments = (
            self._functions[called.function],
            list(map(self.tree, called.arguments)),
        )
        return derivative_at(self._call.host, function, called.slots, arguments, self._call.place)


def _with_equations(call: BuiltinCall, value: Value, equations: Argument) -> Value:
    replacements = _replacements(equations)
    if isinstance(value, Procedure):
        raise GrshellError("cannot substitute into a procedure; use unapply on its value")
    functions = {
        old.name: new
        for old, new in replacements.items()
        if isinstance(old, Symbol) and (isinstance(new, Procedure) or call.host.is_callable(old))
    }
    plain = {old: new for old, new in replacements.items() if not isinstance(new, Procedure)}
    value = substituted(value, plain)
    if functions.get("diff") == Symbol("Diff"):
        return map_scalars(value, lambda e: with_inert_derivatives(as_tree(e), 1))
    if functions.get("Diff") == Symbol("diff"):
        return map_scalars(value, lambda e: with_active_derivatives(as_tree(e)))
    if functions:
        value = map_scalars(value, lambda e: rewritten(e, _FunctionReplacement(call, functions)))
    # After subs(f=sin, f(x)) the result is the real sine, and not an unknown function so named.
    is_known = any(map(call.host.is_callable, plain.values()))
    return call.host.refresh(value, call.place) if is_known else value


@catalogue.declare(
    "subs(eq, ..., e)",
    "Replaces whole subtrees of e. Equations apply one after another, and those in one list or "
    "set at once. a^2=0 misses a^3; a derivative is also found inside higher ones.",
    "subs(f(r)=1-2*m/r, r*diff(f(r),r));",
    prints="2*m/r",
    least=1,
)
def _subs(call: BuiltinCall) -> Value:
    *equations, target = call.arguments
    value = target.value
    while equations:
        first = equations.pop(0)
        held: list[str] = []
        with telling(Audience(held.append, partial(_with_signs, call))):
            result = _with_equations(call, value, first)
        # A later equation may deny the sign that was taken, so the two are applied as one.
        has_taken_sign = any(text.startswith("taking ") for text in held)
        if has_taken_sign and equations and (both := _composed(first, equations[0])):
            equations[0] = both
            continue
        for text in held:
            caveat(text)
        value = result
    return value


def _with_signs(call: BuiltinCall, tree: Expr) -> Expr:
    return as_tree(Assumptions(call.host.signs(call.place).facts).applied(tree))


def _composed(first: Argument, second: Argument) -> Argument | None:
    """One list that does what the two do in turn. None unless they give values to names."""
    earlier, later = _replacements(first), _replacements(second)
    pairs = [*earlier.items(), *later.items()]
    if not all(isinstance(old, Symbol) and is_scalar(new) for old, new in pairs):
        return None
    both = {**later, **{old: substituted(new, later) for old, new in earlier.items()}}
    return replace(second, value=ListValue(tuple(equation(*pair) for pair in both.items())))


@catalogue.declare(
    "eval(e [, eqs])",
    "Evaluates e fully, or at a point: the equations apply at once, after any derivative is taken.",
    "eval(diff(f(r),r) + r, r=2*m);",
    prints="D(f)(2*m)+2*m",
    least=1,
    most=2,
)
def _eval(call: BuiltinCall) -> Value:
    value = call[0].value
    if len(call) > 1 and not isinstance(call[1].value, sympy.Integer):
        value = _with_equations(call, value, call[1])
    return call.host.contents(call.host.refresh(value, call.place))


@catalogue.declare(
    "algsubs(a*b = c, e)",
    "Substitutes for parts of products and sums too, by polynomial division.",
    "algsubs(epsilon^2 = 0, (1 + epsilon*h)^3);",
    prints="1+3*epsilon*h",
    least=2,
    most=2,
)
def _algsubs(call: BuiltinCall) -> Value:
    old, new = (side.tree() for side in call[0].sides())

    def replaced(value: Scalar) -> Scalar:
        return side_relations.algsubs(value, old, new)

    return call[1].map_scalars(replaced)


@catalogue.declare(
    "subsop(i = new, ..., e)",
    "Replaces operands by position; NULL removes one.",
    "subsop(2 = x, [a, b, c]);",
    prints="[a, x, c]",
    least=1,
)
def _subsop(call: BuiltinCall) -> Value:
    *equations, target = call.arguments
    if not has_operands(target.value):
        raise target.error("something with operands")
    operands = list(operands_of(target.value))
    for position, new in (argument.sides() for argument in equations):
        with located(position.place):
            (place,) = selected(range(len(operands)), sympy.Integer(position.integer()))
        operands[place] = new.value
    return with_operands(call.host, target.value, flatten(operands), call.place)


@catalogue.declare(
    "unapply(e, x, ...)",
    "The function of x, ... whose value is e as it is now.",
    "f := unapply(diff(r^3, r), r): f(2*m);",
    prints="12*m^2",
    least=1,
)
def _unapply(call: BuiltinCall) -> Value:
    place, body = call.place, written(call[0].value)
    variables = [item.symbol() for argument in call.arguments[1:] for item in argument.items()]
    if len(set(variables)) < len(variables):
        raise GrshellError("the variables must all be different")
    names = tuple(variable.name for variable in variables)
    pairs = (Operator(place, "=", (Literal(place, x), Name(place, x.name))) for x in variables)
    arguments = (Literal(place, body), Bracketed(place, "[", tuple(pairs)))
    none = frozenset[str]()
    shown = ", ".join(map(name_text, names))
    text = f"{shown if len(names) == 1 else f'({shown})'} -> {maple_text(body)}"
    block = (Statement(CallNode(place, Literal(place, Symbol("eval")), arguments), shown=False),)
    return Closure(ProcedureNode(place, names, none, none, none, block, text), None)
