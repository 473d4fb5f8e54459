"""Arguments of the form key=value.

The key is read as it is written and is not evaluated, so that ds=ds and type=null work.
"""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from sympy import Symbol

from grshell.errors import GrshellError, Place, did_you_mean, nearest
from grshell.language.declarations import Argument
from grshell.language.syntax import Name, Node, Operator
from grshell.session.arguments.targets import CommandCall
from grshell.session.core.session import Session
from grshell.values import is_operation


class Keyword(NamedTuple):
    """key=value, before the value is evaluated."""

    key: Name
    value: Node


class KeyedArgument(NamedTuple):
    # None for an argument that has no key.
    key: str | None
    argument: Argument


def as_keyword(node: Node) -> Keyword | None:
    if isinstance(node, Operator) and node.operator == "=":
        key, value = node.operands
        if isinstance(key, Name):
            return Keyword(key, value)
    return None


def read_keywords(nodes: Sequence[Node], known: Sequence[str]) -> dict[str, Node]:
    """Each argument must be key=value. The values are left unevaluated."""
    found: dict[str, Node] = {}
    for node in nodes:
        keyword = as_keyword(node)
        if keyword is None:
            raise GrshellError(f"expected an option such as {known[0]}=...", node.place)
        _check_key(keyword.key.text, known, found, keyword.key.place)
        found[keyword.key.text] = keyword.value
    return found


def keyword_arguments(
    session: Session, nodes: Sequence[Node], known: Sequence[str]
) -> dict[str, Argument]:
    """As `read_keywords`, with the values evaluated."""
    given = read_keywords(nodes, known)
    return {key: Argument(session.evaluate(node), node.place, key) for key, node in given.items()}


def keyed_arguments(call: CommandCall, nodes: Sequence[Node]) -> Iterator[KeyedArgument]:
    """For a command that mixes options with other arguments, or takes them from a variable."""
    for node in nodes:
        if keyword := as_keyword(node):
            key = keyword.key.text
            # In ccode(source, name=source) the second is a name, though it has a value.
            read = call.host.name_in if key == "name" else call.host.evaluate
            yield KeyedArgument(key, Argument(read(keyword.value), keyword.value.place, key))
            continue
        for argument in call.arguments_from([node]):
            value = argument.value
            if is_operation(value, "=") and isinstance(value.parts[0], Symbol):
                key = value.parts[0].name
                yield KeyedArgument(key, Argument(value.parts[1], node.place, key))
            else:
                yield KeyedArgument(None, argument)


def add_option(
    options: dict[str, Argument], key: str, argument: Argument, known: Sequence[str]
) -> None:
    _check_key(key, known, options, argument.place)
    options[key] = argument


def _check_key(key: str, known: Sequence[str], given: Collection[str], place: Place) -> None:
    if key not in known:
        hint = did_you_mean(nearest(key, known)) or f"; the options are {', '.join(known)}"
        raise GrshellError(f"unknown option {key}{hint}", place)
    if key in given:
        raise GrshellError(f"{key} is given twice", place)
