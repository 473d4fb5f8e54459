"""The arguments that the exporting commands share: what is exported, and the options."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from sympy import Symbol

from grshell.errors import GrshellError
from grshell.language.declarations import Argument
from grshell.language.syntax import CallNode, Literal, Name, Node
from grshell.session.arguments.keywords import add_option, keyed_arguments
from grshell.session.arguments.object_names import ObjectReader
from grshell.session.arguments.targets import CommandCall, Target, read_objects
from grshell.values import Table


def read_subject(call: CommandCall) -> list[Target] | Argument:
    """The first argument: stored objects, or else a value."""
    if not call.nodes:
        raise GrshellError(f"too few arguments; the form is {call.builtin.usage}")
    if _names_objects(call, call.nodes[0]):
        return read_objects(call, limit=1)[0]
    found = call.evaluate(0)
    if len(found) != 1:
        message = f"{call.builtin.name} takes one value; put several in a list"
        raise GrshellError(message, call.nodes[0].place)
    contents = call.host.contents(found[0].value)
    if isinstance(contents, Table):
        current = contents.mapped(lambda entry: call.host.refresh(entry, found[0].place))
        return replace(found[0], value=current)
    return found[0]


def _names_objects(call: CommandCall, node: Node) -> bool:
    """R(dn,dn) does. So does a name such as Psi2, if it is stored and has no value of its own."""
    session, reader = call.host, ObjectReader(call.host)
    if isinstance(node, Literal) or not reader.recognises(node):
        return False
    if isinstance(node, CallNode) or (isinstance(node, Name) and node.text == "_"):
        return True
    if isinstance(node, Name) and session.evaluate(node) != Symbol(node.text):
        return False
    try:
        return any(name in reader.spacetime_at(where).store for where, name in reader.read(node))
    except GrshellError:
        # H[0] and E[1] only look like operators.
        return False


def read_options(call: CommandCall, known: Sequence[str]) -> dict[str, Argument]:
    """The arguments after the first. A string on its own names the file, as in Maple's latex."""
    options: dict[str, Argument] = {}
    for key, argument in keyed_arguments(call, call.nodes[1:]):
        value = argument.value
        is_file = isinstance(value, str) or (isinstance(value, Symbol) and "." in value.name)
        if key is None and not is_file:
            raise argument.error('an option such as file="name"')
        add_option(options, key or "file", argument, known)
    return options
