"""Arguments of the form keyword=value."""

from __future__ import annotations

from collections.abc import Sequence

from grshell.errors import GrshellError, Place, did_you_mean, nearest
from grshell.language.declarations import Argument
from grshell.language.syntax import Name, Node, Operator
from grshell.session.core.session import Session


def check_known(key: str, known: Sequence[str], place: Place) -> None:
    if key not in known:
        hint = did_you_mean(nearest(key, known)) or f"; the options are {', '.join(known)}"
        raise GrshellError(f"unknown option {key}{hint}", place)


def read_keywords(nodes: Sequence[Node], known: Sequence[str]) -> dict[str, Node]:
    """The keyword is read as it is written, so that ds=ds and type=null work."""
    found: dict[str, Node] = {}
    for node in nodes:
        key = node.operands[0] if isinstance(node, Operator) and node.operator == "=" else None
        if not (isinstance(node, Operator) and isinstance(key, Name)):
            raise GrshellError(f"expected an option such as {known[0]}=...", node.place)
        check_known(key.text, known, key.place)
        if found.setdefault(key.text, node.operands[1]) is not node.operands[1]:
            raise GrshellError(f"{key.text} is given twice", key.place)
    return found


def keyword_arguments(
    session: Session, nodes: Sequence[Node], known: Sequence[str]
) -> dict[str, Argument]:
    given = read_keywords(nodes, known)
    return {key: Argument(session.evaluate(node), node.place, key) for key, node in given.items()}
