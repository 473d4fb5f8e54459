"""Procedures from their text, which is parsed and never run."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from sympy import Symbol

from grshell.errors import GrshellError, Place, Source
from grshell.language.builtins import substituting
from grshell.language.declarations import Argument, Invocation
from grshell.language.namespace import Closure, Frame
from grshell.language.parser import parse_expression
from grshell.language.syntax import CallNode, Literal, ProcedureNode
from grshell.values import Value

_ORIGIN = "<stored procedure>"


def parsed_procedure(text: str, frame: Frame | None) -> Closure:
    node = parse_expression(Source(_ORIGIN, text))
    if not isinstance(node, ProcedureNode):
        raise GrshellError("the text of a procedure is something else")
    return Closure(node, frame)


def unapplied_value(procedure: Closure) -> Value | None:
    """What unapply was given, if it made this procedure. Its text would round any float."""
    match [statement.node for statement in procedure.node.body]:
        case [CallNode(head=Literal(value=Symbol()), arguments=(Literal(value=value), _))]:
            return value
    return None


def unapplied_procedure(value: Value, parameters: Sequence[str]) -> Value:
    """unapply, with its arguments given as values: it needs no session, and evaluates nothing."""
    place, builtin = Place(Source(_ORIGIN, ""), 0), substituting.catalogue.builtins["unapply"]
    no_session: Any = None
    call = Invocation(no_session, builtin, (), place)
    call.arguments = [Argument(each, place, "") for each in (value, *map(Symbol, parameters))]
    procedure = builtin.run(call)
    assert procedure is not None
    return procedure
