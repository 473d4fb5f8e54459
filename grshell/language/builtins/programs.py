"""The clock, names, and the control of procedures."""

from __future__ import annotations

import time

import sympy
from sympy import Symbol

from grshell.errors import GrshellError
from grshell.language import operators
from grshell.language.application import unknown_call
from grshell.language.builtins.call import BuiltinCall
from grshell.language.declarations import Catalogue, Sides
from grshell.language.interpreter import Interpreter, Transfer
from grshell.language.syntax import CallNode, IndexNode, Name, Operator
from grshell.values import Value, sequence, truth

catalogue: Catalogue[Interpreter] = Catalogue("Programming")


@catalogue.declare(
    "time()",
    "The CPU seconds used so far, as a decimal.",
    "start := time(): evalb(time() >= start);",
    prints="true",
    least=0,
    most=1,
)
def _time(call: BuiltinCall) -> Value:
    start = time.process_time() if call.nodes else 0
    call.check_count(len(call))
    return sympy.Float(f"{time.process_time() - start:.6f}", 15)


@catalogue.declare(
    "evalb(c)",
    "Tests a condition; = is structural.",
    "evalb(a+b = b+a);",
    prints="true",
    least=1,
    most=1,
)
def _evalb(call: BuiltinCall) -> Value:
    return truth(operators.holds(call[0].value))


@catalogue.declare(
    "`if`(c, a, b)",
    "a if c is true, else b.",
    "`if`(1 < 2, yes, no);",
    prints="yes",
    least=3,
    most=3,
)
def _if(call: BuiltinCall) -> Value:
    call.check_count(len(call.nodes))
    return call.host.evaluate(call.nodes[1 if call.host.test(call.nodes[0]) else 2])


@catalogue.declare(
    "RETURN(e)",
    "Leaves a procedure with a value.",
    "f := proc(x) RETURN(x^2) end: f(3);",
    prints="9",
)
def _return(call: BuiltinCall) -> Value:
    raise Transfer("return", call.place, sequence(call.values))


@catalogue.declare("cat(a, ...)", "Joins strings, or names.", 'cat("R", 1, 2);', prints='"R12"')
def _cat(call: BuiltinCall) -> Value:
    return operators.concatenate(call.values)


@catalogue.declare(
    "assigned(n)", "Whether a name has a value.", "assigned(m);", prints="false", least=1, most=1
)
def _assigned(call: BuiltinCall) -> Value:
    call.check_count(len(call.nodes))
    host, (node,) = call.host, call.nodes
    if isinstance(node, Name):
        return truth(node.text in (host.owner(node.text) or host.namespace).values)
    if isinstance(node, Operator) and node.operator == "||":
        return truth(operators.plain_text(host.concatenated(node)) in host.namespace.values)
    if isinstance(node, IndexNode | CallNode) and isinstance(
        head := host.evaluate(node.head), Symbol
    ):
        if isinstance(node, IndexNode):
            unset: Value = operators.indexed_name(head.name, host.evaluate_all(node.indices))
        else:
            unset = unknown_call(head.name, host.evaluate_all(node.arguments))
        return truth(host.evaluate(node) != unset)
    raise GrshellError("assigned needs a name", node.place)


@catalogue.declare(
    "assign(eqs)",
    "Makes each equation an assignment.",
    "assign({a=1, b=2}); a+b;",
    prints="3",
    least=1,
)
def _assign(call: BuiltinCall) -> None:
    if len(call) == 2 and isinstance(call[0].value, Symbol):
        pairs = [Sides(call[0], call[1])]
    else:
        pairs = [item.sides() for argument in call.arguments for item in argument.items()]
    for target, value in pairs:
        call.host.assign_to(target.value, value.value, target.place)


@catalogue.declare(
    "unassign('n', ...)", "Takes back the values of names.", "m := 1: unassign('m'): m;", prints="m"
)
def _unassign(call: BuiltinCall) -> None:
    for argument in call.arguments:
        call.host.assign_to(argument.value, argument.value, argument.place)


for _name in ("protect", "unprotect", "unwith", "gc"):
    catalogue.declare(f"{_name}(...)", "Accepted and ignored.", f"{_name}();")(lambda _: None)
