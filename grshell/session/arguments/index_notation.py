"""The text of a grdef: Maple expressions whose operands may be objects with indices in braces."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass, replace

from sympy import Expr, Symbol

from grshell.algebra.scalars import as_tree
from grshell.algebra.trees.unknown_functions import Call
from grshell.errors import GrshellError, Place, Source
from grshell.geometry.expressions import (
    Applied,
    Coefficient,
    Differentiated,
    Expression,
    ProductOf,
    Reference,
    Slot,
    SumOf,
    argument,
)
from grshell.geometry.indices import COORDINATES, Operand
from grshell.geometry.notation import indexed
from grshell.geometry.objects import PREDEFINED
from grshell.geometry.objects.registry import Takes
from grshell.language.operators import describe, require_integer, require_scalar
from grshell.language.parser import parse_expression
from grshell.language.syntax import (
    Bracketed,
    CallNode,
    Chain,
    IndexNode,
    Literal,
    Name,
    Node,
    Operator,
    SumChain,
)
from grshell.language.tokens import tokens
from grshell.session.arguments.object_names import ObjectReader
from grshell.session.core.session import Session
from grshell.values import ListValue, flatten, is_scalar

_HEAD = re.compile(r"\s*([^\W\d]\w*)\s*(?:\{([^{}]*)\})?\s*")
# The braces and the number in <> become a call, so that Maple's parser can read the rest.
_BRACES = re.compile(r"(?<=[\w\]])\s*(?:<\s*(\d+)\s*>\s*(?:\{([^{}]*)\})?|\{([^{}]*)\})")
_MARK = "_indices"


@dataclass(frozen=True)
class ParsedDefinition:
    head: Reference
    # One side for a formula, two for an equation, none for a list or a bare head.
    sides: tuple[Expression, ...] = ()
    listed: tuple[Expr, ...] | None = None


def parse_definition(session: Session, text: str, place: Place) -> ParsedDefinition:
    head_text, assigns, body = text.partition(":=")
    head = _HEAD.fullmatch(head_text)
    if head is None:
        hint = (
            "write := after it"
            if "=" in head_text
            else "it is one name, with any indices in braces"
        )
        raise GrshellError(f"cannot read the left side {head_text.strip()}: {hint}")
    name = next(tokens(Source("", head[1]))).text
    reference = indexed(name, head[2] or "")
    if not assigns:
        return ParsedDefinition(reference)
    reader = _BodyReader(session, place)
    try:
        node = reader.parse(body.strip().rstrip(";:"))
        if isinstance(node, Operator) and node.operator == "=":
            return ParsedDefinition(reference, tuple(map(reader.expression, node.operands)))
        is_list = isinstance(node, Bracketed) and node.bracket == "["
        if (is_list or not reader.has_objects(node)) and isinstance(
            value := session.evaluate(node), ListValue
        ):
            if _MARK in reader.marked_text:
                raise GrshellError("a list of components cannot refer to objects")
            items = (as_tree(require_scalar(item, "a component")) for item in value.items)
            return ParsedDefinition(reference, listed=tuple(items))
        return ParsedDefinition(reference, (reader.expression(node),))
    except GrshellError as error:
        raise GrshellError(f"in the definition of {name}: {error.message}") from None


class _BodyReader:
    def __init__(self, session: Session, place: Place) -> None:
        self._session, self._place = session, place
        self._objects = ObjectReader(session)
        self._suffixes: list[tuple[int | None, str]] = []
        self.marked_text = ""

    def parse(self, text: str) -> Node:
        def marked(match: re.Match[str]) -> str:
            self._suffixes.append((int(match[1]) if match[1] else None, match[2] or match[3] or ""))
            return f"({_MARK}, {len(self._suffixes) - 1})"

        self.marked_text = _BRACES.sub(marked, text)
        return parse_expression(Source(self._place.source.name, self.marked_text))

    def _suffix(self, node: Node) -> tuple[Node, int | None, str] | None:
        """What stands before the braces, the number of its spacetime, and its indices."""
        match node:
            case CallNode(arguments=(Name(text=mark), Literal(value=Expr() as number))) if (
                mark == _MARK
            ):
                return node.head, *self._suffixes[int(number)]
        return None

    def _reference(self, node: Node) -> Reference | None:
        suffix = self._suffix(node)
        head, binding, indices = suffix or (node, None, "")
        if isinstance(head, IndexNode) and isinstance(head.head, Name):
            reference = self._operator(
                head.head.text, head.indices, indices, is_certain=bool(suffix)
            )
        elif isinstance(head, Name) and (suffix or self._means_object(head.text)):
            written = indexed(head.text, indices)
            usual = self._objects.usual_name(head.text, written.object.kinds)
            reference = (
                replace(written, name=usual.name) if usual.rank == len(written.slots) else written
            )
        elif suffix:
            raise GrshellError("indices must follow the name of an object")
        else:
            return None
        return reference and replace(
            reference, binding=binding if binding is not None else reference.binding
        )

    def _means_object(self, name: str) -> bool:
        """Without a null tetrad there is no NP scalar Lambda, so the constant is meant."""
        home = self._session.default_if_any
        is_constant = name == "Lambda" and home is not None and not home.has_null_tetrad
        if is_constant and (name, 0) not in self._session.library.own:
            return False
        return self._objects.is_scalar_object(name)

    def _operator(
        self, name: str, nodes: tuple[Node, ...], indices: str, is_certain: bool
    ) -> Reference | None:
        """H[u]{a b} is the magnetic Weyl tensor, while H[0] and h[u] alone are indexed names."""
        operator = PREDEFINED.operators.get(name)
        has_scalar_form = operator and any(not form.endswith(")") for form in operator.forms)
        if operator is None or not (is_certain or has_scalar_form):
            if is_certain:
                raise GrshellError(f"{name} is not an operator")
            return None
        operator.check_count(len(nodes))
        operands: list[Operand] = []
        result = indexed(name, indices)
        for takes, node in zip(operator.takes, nodes, strict=False):
            if takes in (Takes.OBJECT, Takes.SCALAR):
                inner = self._reference(node) or (
                    indexed(node.text) if isinstance(node, Name) else None
                )
                if inner is None or (takes is Takes.SCALAR and inner.slots):
                    raise GrshellError(
                        f"the form is {operator.usage}; define an expression as an object first"
                    )
                operands.append(inner.object)
                slots = [replace(slot, kind=slot.kind.plain) for slot in inner.slots]
                marks = [(before + len(slots), mark) for before, mark in result.marks]
                result = replace(
                    inner, name=name, slots=(*slots, *result.slots), marks=(*inner.marks, *marks)
                )
            elif takes is Takes.INTEGER:
                operands.append(require_integer(self._session.evaluate(node), "this operand"))
            else:
                operands.append(self._session.name_in(node))
        return replace(result, operands=tuple(operands))

    def has_objects(self, node: Node) -> bool:
        match node:
            case _ if self._reference(node):
                return True
            case Chain():
                return any(self.has_objects(operand) for _, _, operand in node.links)
            case Operator():
                return any(map(self.has_objects, node.operands))
            case CallNode():
                return any(map(self.has_objects, node.arguments))
        return False

    def _tree(self, node: Node) -> Expr:
        return as_tree(require_scalar(self._session.evaluate(node), "a coefficient"))

    def expression(self, node: Node) -> Expression:
        if reference := self._reference(node):
            return reference
        if not self.has_objects(node):
            return Coefficient(self._tree(node))
        match node:
            case SumChain():
                terms = ((sign, self.expression(operand)) for sign, _, operand in node.links)
                return SumOf(tuple(-term if sign == "-" else term for sign, term in terms))
            case Chain():
                return ProductOf(
                    tuple(self._factor(sign, operand) for sign, _, operand in node.links)
                )
            case Operator(operator="^"):
                return self._applied(node.operands, lambda base, exponent: base**exponent)
            case CallNode(head=Name(text="diff"), arguments=(_, _, *_)):
                return self._derivative(node)
            case CallNode(head=Name(text=function)):
                return self._applied(node.arguments, lambda *trees: Call(function, trees).tree())
        raise GrshellError("an object can stand only in a sum, a product, a power or a function")

    def _factor(self, operator: str, node: Node) -> Expression:
        factor = self.expression(node)
        if operator == "*":
            return factor
        return (
            Coefficient(1 / factor.value)
            if isinstance(factor, Coefficient) and factor.value != 0
            else factor**-1
        )

    def _applied(self, nodes: tuple[Node, ...], build: Callable[..., Expr]) -> Expression:
        """The function itself is looked up at calculation time, like any name."""
        arguments: list[Expression] = []
        trees: list[Expr] = []
        for node in nodes:
            if self.has_objects(node):
                trees.append(argument(len(arguments)))
                arguments.append(self.expression(node))
            elif is_scalar(value := self._session.evaluate(node)):
                trees.append(as_tree(value))
            else:
                raise GrshellError(
                    f"a function of an object cannot also take {describe(value)}; "
                    "apply it afterwards, with grmap"
                )
        return Applied(build(*trees), tuple(arguments))

    def _derivative(self, node: CallNode) -> Expression:
        result = self.expression(node.arguments[0])
        for by in node.arguments[1:]:
            if not isinstance(by, Name) and (position := self._reference(by)) is not None:
                if position.object != COORDINATES:
                    raise GrshellError("diff is by a name, or by x{^a}")
                slot = position.slots[0]
                result = Differentiated(result, Slot(slot.label, slot.kind.dual, slot.is_fixed))
                continue
            for variable in flatten([self._session.evaluate(by)]):
                if not isinstance(variable, Symbol):
                    raise GrshellError("diff is by a name, or by x{^a}")
                result = Differentiated(result, variable)
        return result
