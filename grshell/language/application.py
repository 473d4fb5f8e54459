"""Calling things that are not procedures: unknown functions, D, @, and algebraic expressions."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

from sympy import Expr, Symbol

from grshell.algebra.scalars import as_tree
from grshell.algebra.trees.known_functions import with_arguments
from grshell.algebra.trees.size_checks import MAX_ORDER
from grshell.algebra.trees.unknown_functions import Call, as_call
from grshell.errors import GrshellError, Place
from grshell.events import Notice
from grshell.language.host import EvaluationHost
from grshell.language.late_evaluation import derivative_at
from grshell.language.operators import describe, require_integer, require_scalar
from grshell.language.syntax import CallNode, IndexNode, Name
from grshell.printing.maple import APPLIED_EXPRESSION
from grshell.values import InertCall, ListValue, SetValue, Value, flatten, is_scalar, written

LIKELY_PRODUCT = "this is a call, as in Maple, and not a product; is a '*' missing?"
_PACKAGES = ("linalg", "LinearAlgebra", "plots", "student", "PDEtools", "DEtools", "orthopoly")
_DERIVATIVE_OPERATOR = re.compile(r"D(?:\[(\d+(?:,\d+)*)\])?")


def unknown_call(name: str, arguments: Sequence[Value]) -> Value:
    trees = tuple(as_tree(argument) for argument in arguments if is_scalar(argument))
    if len(trees) == len(arguments):
        return Call(name, trees).tree()
    return InertCall(name, tuple(map(written, arguments)))


class NamedCall(NamedTuple):
    name: str
    arguments: Sequence[Value]


def as_named_call(value: Value) -> NamedCall | None:
    """The name and the arguments of a call of an unknown function."""
    if isinstance(value, InertCall):
        return NamedCall(value.function, value.arguments)
    call = as_call(value) if isinstance(value, Expr) else None
    return NamedCall(call.function, call.arguments) if call and not call.slots else None


def apply_expression(
    evaluator: EvaluationHost, function: Value, arguments: Sequence[Value], place: Place
) -> Value:
    """As in Maple, (f+g)(x) is f(x)+g(x), and a number applied to anything is itself."""
    name, parts = as_named_call(function) or ("", ())
    if name == "@" or (name == "@@" and len(parts) == 2):
        if name == "@@":
            times = require_integer(parts[1], "the count after @@")
            if times < 0:
                raise GrshellError("the count after @@ must not be negative")
            if times > MAX_ORDER:
                raise GrshellError(f"the count after @@ may be at most {MAX_ORDER}")
            parts = [parts[0]] * times
        result: Value = arguments[0] if arguments else function
        for part in reversed(parts):
            result = evaluator.apply(part, arguments, place)
            arguments = flatten([result])
        return result
    slots, inner = _derivative_slots(function, len(arguments))
    if slots:
        trees = [as_tree(require_scalar(each, "an argument of a derivative")) for each in arguments]
        by_variables = isinstance(inner, Symbol) and inner.name in evaluator.namespace.fixed_calls
        return derivative_at(evaluator, inner, slots, trees, place, by_variables)
    if isinstance(function, ListValue | SetValue):
        return function.with_operands(
            [evaluator.apply(f, arguments, place) for f in function.items]
        )
    tree = as_tree(function) if is_scalar(function) else None
    if tree is not None and tree.is_number:
        return tree
    if tree is not None and (tree.is_Add or tree.is_Mul or tree.is_Pow):
        values = (evaluator.apply(operand, arguments, place) for operand in tree.args)
        return with_arguments(tree, [as_tree(require_scalar(v, "each operand")) for v in values])
    if tree is not None and all(map(is_scalar, arguments)):
        evaluator.emit(Notice(LIKELY_PRODUCT, place))
        return unknown_call(APPLIED_EXPRESSION, [tree, *arguments])
    raise GrshellError(f"cannot call {describe(function)}; is a '*' missing before the bracket?")


def is_derivative_operator(function: Value) -> bool:
    """D, D[1,2] or D@@2."""
    name, parts = as_named_call(function) or ("", ())
    operator = parts[0] if name == "@@" and parts else function
    return isinstance(operator, Symbol) and bool(_DERIVATIVE_OPERATOR.fullmatch(operator.name))


def _derivative_slots(function: Value, arity: int) -> tuple[list[int], Value]:
    """Take the operators D and D[i,...] off a function."""
    slots: list[int] = []
    while (call := as_named_call(function)) and len(call.arguments) == 1:
        operator = _DERIVATIVE_OPERATOR.fullmatch(call.name)
        if operator is None:
            break
        if operator[1] is None and arity != 1:
            raise GrshellError("D(f) is for a function of one argument; write D[i](f)")
        slots += [int(slot) - 1 for slot in (operator[1] or "1").split(",")]
        function = call.arguments[0]
    if not all(0 <= slot < arity for slot in slots):
        raise GrshellError(f"D[i] needs i from 1 to {arity}, the number of arguments")
    return sorted(slots), function


def without_index(node: CallNode, is_builtin: Callable[[str], bool]) -> CallNode:
    """evalf[20](e), simplify[trig](e), log[2](x) and grtensor[qload](m) as ordinary calls."""
    head = node.head
    if not (isinstance(head, IndexNode) and isinstance(head.head, Name) and head.indices):
        return node
    name, place = head.head.text, node.place
    if name == "grtensor" and isinstance(head.indices[0], Name):
        return CallNode(place, head.indices[0], node.arguments)
    if name in _PACKAGES:
        raise GrshellError(f"Maple's package {name} is not available in grshell")
    if name in ("evalf", "simplify") and is_builtin(name):
        return CallNode(place, head.head, (*node.arguments, *head.indices))
    if name == "log" and is_builtin(name):
        logarithms = (CallNode(place, head.head, each) for each in (node.arguments, head.indices))
        return CallNode(place, Name(place, "/"), tuple(logarithms))
    return node
