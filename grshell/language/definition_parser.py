"""The parser of a grdef's text: the usual expressions, and objects with indices in braces.

    definition = NAME [ INDICES ] [ ":=" expression ]
    operand    = ... | operand [ BINDING ] [ INDICES ]

INDICES is a token such as {a ^b ;c}, and BINDING one such as the <1> of g<1>{a b}.

>>> from grshell.errors import Source
>>> tensor = parse_definition(Source("text", "X{a} := u<1>{a}")).body
>>> tensor.head.text, tensor.binding, tensor.indices.slots[0].label, tensor.place.column
('u', 1, 'a', 9)
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import NamedTuple

from grshell.errors import GrshellError, Source
from grshell.geometry.index_lists import IndexList, read_indices
from grshell.language.parser import Parser
from grshell.language.syntax import IndexNode, Name, Node
from grshell.language.tokens import Token, TokenKind, tokens

_INDEX_TOKENS = (TokenKind.BINDING, TokenKind.INDICES)


@dataclass(frozen=True)
class TensorNode(Node):
    """R{a b}, g<1>{a b}, detg<2> or shear[u]{a b}."""

    # An object's name, or an operator with its operands.
    head: Name | IndexNode
    # The number to which a call will bind the object's spacetime.
    binding: int | None
    indices: IndexList


class DefinitionSyntax(NamedTuple):
    name: Name
    indices: IndexList
    # What follows the :=, if there is one.
    body: Node | None


def parse_definition(source: Source) -> DefinitionSyntax:
    # The text may end in a terminator, as a statement does.
    source = replace(source, text=source.text.rstrip().rstrip(";:"))
    try:
        return _DefinitionParser(source, tokens(source, has_indices=True)).definition()
    except GrshellError as error:
        # The text is whole, so the prompt must not take the error as a wish for more input.
        raise GrshellError(error.message, error.place) from None


@contextmanager
def in_definition_of(name: str) -> Iterator[None]:
    try:
        yield
    except GrshellError as error:
        raise GrshellError(f"in the definition of {name}: {error.message}", error.place) from None


class _DefinitionParser(Parser):
    def definition(self) -> DefinitionSyntax:
        # A reserved word may name an object too, but a backquoted name may not.
        if not self._written(self.token).isidentifier():
            raise self._bad_left_side()
        name = Name(self._place(), self._advance().text)
        indices = self._indices(name.text)
        if self.token.kind is TokenKind.END:
            return DefinitionSyntax(name, indices, None)
        if not self._accept(":="):
            raise self._bad_left_side()
        with in_definition_of(name.text):
            body = self.sequence()
            self.expect_end()
        return DefinitionSyntax(name, indices, body)

    def _written(self, token: Token) -> str:
        return self._source.text[token.start : token.end]

    def _likely_omission(self) -> str:
        return "is a '*' missing?"

    def _bad_left_side(self) -> GrshellError:
        left_side = self._source.text.partition(":=")[0].strip()
        if "=" in left_side:
            hint = "write := after it"
        else:
            hint = "it is one name, with any indices in braces"
        return GrshellError(f"cannot read the left side {left_side}: {hint}", self._place())

    def _indices(self, name: str) -> IndexList:
        if self.token.kind is not TokenKind.INDICES:
            return IndexList()
        token = self._advance()
        first = token.start + len("{")
        return read_indices(name, token.text, lambda offset: self._source.place(first + offset))

    def _at_postfix(self) -> bool:
        return self.token.kind in _INDEX_TOKENS or super()._at_postfix()

    def _postfix(self, node: Node) -> Node:
        if self.token.kind not in _INDEX_TOKENS:
            return super()._postfix(node)
        match node:
            case Name(text=name) | IndexNode(head=Name(text=name)):
                binding = None
                if self.token.kind is TokenKind.BINDING:
                    binding = int(self._advance().text)
                return TensorNode(node.place, node, binding, self._indices(name))
        raise GrshellError("indices must follow the name of an object", self._place())
