"""The syntax tree. Each node knows its place, for errors."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING

from grshell.errors import Place

if TYPE_CHECKING:
    from grshell.values import Value


@dataclass(frozen=True)
class Node:
    place: Place


@dataclass(frozen=True)
class Literal(Node):
    value: Value


@dataclass(frozen=True)
class Name(Node):
    text: str


@dataclass(frozen=True)
class Ditto(Node):
    """An earlier result: %, %% or %%%."""

    depth: int


@dataclass(frozen=True)
class Chain(Node):
    """Operands of one precedence, each with the operator before it: a - b + c, or a*b/c."""

    links: tuple[tuple[str, Place, Node], ...]


class SumChain(Chain):
    pass


class ProductChain(Chain):
    pass


@dataclass(frozen=True)
class Operator(Node):
    operator: str
    operands: tuple[Node, ...]


@dataclass(frozen=True)
class Bracketed(Node):
    """A list "[", a set "{" or a sequence "("."""

    bracket: str
    items: tuple[Node, ...]


@dataclass(frozen=True)
class CallNode(Node):
    head: Node
    arguments: tuple[Node, ...]


@dataclass(frozen=True)
class IndexNode(Node):
    """A selection or an indexed name, such as L[2]."""

    head: Node
    indices: tuple[Node, ...]


@dataclass(frozen=True)
class Quote(Node):
    body: Node


@dataclass(frozen=True)
class Statement:
    node: Node
    # False if it ends in a colon.
    shown: bool


Block = tuple[Statement, ...]


@dataclass(frozen=True)
class ProcedureNode(Node):
    parameters: tuple[str, ...]
    local_names: frozenset[str]
    global_names: frozenset[str]
    # Assigned in the body: local unless declared otherwise, or local to an enclosing procedure.
    assigned_names: frozenset[str]
    body: Block
    text: str


@dataclass(frozen=True)
class Assignment(Node):
    target: Node
    value: Node


@dataclass(frozen=True)
class If(Node):
    branches: tuple[tuple[Node, Block], ...]
    otherwise: Block


@dataclass(frozen=True)
class Loop(Node):
    variable: Name | None
    # By keyword: from, by, to, in, while.
    clauses: dict[str, Node]
    body: Block


@dataclass(frozen=True)
class Jump(Node):
    """break, next, return or quit."""

    keyword: str
    value: Node | None = None


def unquoted(node: Node) -> Node:
    return node.body if isinstance(node, Quote) else node


def nodes_within(node: Node) -> Iterator[Node]:
    """The nodes of an expression, but for the heads of calls and the bodies of procedures."""
    yield node
    match node:
        case Chain():
            parts = tuple(operand for _, _, operand in node.links)
        case Operator(operands=parts) | Bracketed(items=parts) | CallNode(arguments=parts):
            pass
        case IndexNode():
            parts = (node.head, *node.indices)
        case Quote():
            parts = (node.body,)
        case _:
            parts = ()
    for part in parts:
        yield from nodes_within(part)
