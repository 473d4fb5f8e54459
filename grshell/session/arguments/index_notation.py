"""From the syntax tree of a grdef to a formula in index notation.

This is where the session decides which names are objects. A part of the tree that holds no object
is evaluated like any other expression, and becomes a coefficient.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace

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
from grshell.geometry.index_lists import IndexList
from grshell.geometry.indices import COORDINATES, Kind, ObjectName, Operand
from grshell.geometry.objects import PREDEFINED
from grshell.geometry.objects.registry import Takes
from grshell.language.declarations import located
from grshell.language.definition_parser import TensorNode, in_definition_of, parse_definition
from grshell.language.operators import describe, require_integer, require_scalar
from grshell.language.syntax import (
    Bracketed,
    CallNode,
    Chain,
    IndexNode,
    Name,
    Node,
    Operator,
    SumChain,
    nodes_within,
)
from grshell.session.arguments.object_names import ObjectReader
from grshell.session.core.misread_metrics import check_formulas
from grshell.session.core.session import Session
from grshell.values import ListValue, Value, flatten, is_scalar, leaves_of

_MISPLACED_OBJECT = "an object can stand only in a sum, a product, a power or a function"
_BAD_VARIABLE = "diff is by a name, or by x{^a}"


@dataclass(frozen=True)
class ParsedDefinition:
    head: Reference
    head_place: Place
    # Where the right side is, or the head if there is none.
    body_place: Place
    # One side for a formula, two for an equation, none for a list or a bare head.
    sides: tuple[Expression, ...] = ()
    listed: tuple[Expr, ...] | None = None
    # Where each object on the right side is first named.
    places: Mapping[ObjectName, Place] = field(default_factory=dict)


def read_definition(session: Session, source: Source) -> ParsedDefinition:
    name, indices, body = parse_definition(source)
    session.misreadings.check_letters(source)
    head = _written_reference(name, indices)
    if body is None:
        return ParsedDefinition(head, name.place, name.place)
    reader = _BodyReader(session)
    with in_definition_of(name.text), located(body.place):
        if isinstance(body, Operator) and body.operator == "=":
            sides = body.operands
        elif (listed := reader.components(body)) is not None:
            return ParsedDefinition(head, name.place, body.place, listed=listed)
        else:
            sides = (body,)
        expressions = tuple(map(reader.expression, sides))
    return ParsedDefinition(head, name.place, body.place, expressions, places=reader.places)


def _written_reference(name: Name, indices: IndexList) -> Reference:
    return Reference(name.text, indices.slots, marks=indices.marks)


def _first_tensor(node: Node) -> TensorNode | None:
    for part in nodes_within(node):
        if isinstance(part, TensorNode):
            return part
        if isinstance(part, CallNode) and (tensor := _first_tensor(part.head)):
            return tensor
    return None


class _BodyReader:
    def __init__(self, session: Session) -> None:
        self._session = session
        self._objects = ObjectReader(session)
        self.places: dict[ObjectName, Place] = {}

    def components(self, node: Node) -> tuple[Expr, ...] | None:
        """The items of a right side that is a list, or whose value is one."""
        is_list = isinstance(node, Bracketed) and node.bracket == "["
        if is_list and (tensor := _first_tensor(node)):
            raise GrshellError("a list of components cannot refer to objects", tensor.place)
        if not is_list and self._has_objects(node):
            return None
        value = self._evaluate(node)
        if not isinstance(value, ListValue):
            return None
        # Each item has a place of its own, unless a sequence has made several out of one.
        places = [node.place] * len(value.items)
        if isinstance(node, Bracketed) and len(node.items) == len(value.items):
            places = [item.place for item in node.items]
        trees = []
        for item, place in zip(value.items, places, strict=True):
            with located(place):
                trees.append(as_tree(require_scalar(item, "a component")))
        return tuple(trees)

    def _evaluate(self, node: Node) -> Value:
        """The value of a part that should hold no object."""
        if tensor := _first_tensor(node):
            raise GrshellError(_MISPLACED_OBJECT, tensor.place)
        value = self._session.evaluate(node)
        home = self._session.default_if_any
        trees = [as_tree(leaf) for leaf in leaves_of(value) if is_scalar(leaf)]
        check_formulas(
            self._session.misreadings, trees, home.coordinates if home else (), node.place
        )
        return value

    def _reference(self, node: Node) -> Reference | None:
        """The object that a node stands for, if it stands for one."""
        tensor = node if isinstance(node, TensorNode) else None
        head = tensor.head if tensor else node
        indices = tensor.indices if tensor else IndexList()
        if isinstance(head, Name) and (tensor or self._means_object(head.text)):
            reference = self._named_object(head, indices)
        elif (
            isinstance(head, IndexNode)
            and isinstance(head.head, Name)
            and (tensor or _has_form_without_indices(head.head.text))
        ):
            with located(node.place):
                reference = self._operator(head.head, head.indices, indices)
        else:
            return None
        # A{[a ,b] ;c} is a tensor, though A{a ,b} is none.
        is_curl = any(mark == "[" for _, mark in reference.marks) and reference.name != "Chr"
        if not is_curl:
            self._objects.warn_if_misleading(reference.object, node.place)
        if tensor and tensor.binding is not None:
            return replace(reference, binding=tensor.binding)
        return reference

    def _named_object(self, name: Name, indices: IndexList) -> Reference:
        """A synonym is replaced by the usual name, if that object has as many indices."""
        reference = _written_reference(name, indices)
        usual = self._objects.usual_name(name.text, reference.object.kinds)
        if usual.rank == len(reference.slots):
            reference = replace(reference, name=usual.name)
        self.places.setdefault(reference.object, name.place)
        return reference

    def _means_object(self, name: str) -> bool:
        """Without a null tetrad there is no NP scalar Lambda, so the constant is meant."""
        home = self._session.default_if_any
        is_constant = name == "Lambda" and home is not None and not home.has_null_tetrad
        if is_constant and (name, 0) not in self._session.library.own:
            return False
        return self._objects.is_scalar_object(name)

    def _operator(self, name: Name, nodes: tuple[Node, ...], indices: IndexList) -> Reference:
        operator = PREDEFINED.operators.get(name.text)
        if operator is None:
            raise GrshellError(f"{name.text} is not an operator")
        operator.check_count(len(nodes))
        operands: list[Operand] = []
        result = _written_reference(name, indices)
        for takes, node in zip(operator.takes, nodes, strict=False):
            if takes in (Takes.OBJECT, Takes.SCALAR):
                inner = self._reference(node)
                if inner is None and isinstance(node, Name):
                    inner = _written_reference(node, IndexList())
                    self.places.setdefault(inner.object, node.place)
                if inner is None or (takes is Takes.SCALAR and inner.slots):
                    raise GrshellError(
                        f"the form is {operator.usage}; define an expression as an object first",
                        node.place,
                    )
                operands.append(inner.object)
                result = _with_indices_of(inner, result)
            else:
                operands.append(self._plain_operand(takes, node))
        return replace(result, operands=tuple(operands))

    def _plain_operand(self, takes: Takes, node: Node) -> int | str:
        if takes is Takes.INTEGER:
            with located(node.place):
                return require_integer(self._evaluate(node), "this operand")
        if tensor := _first_tensor(node):
            raise GrshellError("this operand is a bare name, with no indices", tensor.place)
        name = self._session.name_in(node)
        if takes is Takes.VECTOR:
            self.places.setdefault(ObjectName(name, (Kind.UP,)), node.place)
        return name

    def _has_objects(self, node: Node) -> bool:
        match node:
            case _ if self._reference(node):
                return True
            case Chain():
                return any(self._has_objects(operand) for _, _, operand in node.links)
            case Operator():
                return any(map(self._has_objects, node.operands))
            case CallNode():
                return any(map(self._has_objects, node.arguments))
        return False

    def expression(self, node: Node) -> Expression:
        with located(node.place):
            if reference := self._reference(node):
                return reference
            if self._has_objects(node):
                return self._combination(node)
            return Coefficient(as_tree(require_scalar(self._evaluate(node), "a coefficient")))

    def _combination(self, node: Node) -> Expression:
        """A sum, a product, a power or a function with objects in it."""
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
        raise GrshellError(_MISPLACED_OBJECT)

    def _factor(self, operator: str, node: Node) -> Expression:
        factor = self.expression(node)
        if operator == "*":
            return factor
        if isinstance(factor, Coefficient) and factor.value != 0:
            return Coefficient(1 / factor.value)
        return factor**-1

    def _applied(self, nodes: tuple[Node, ...], build: Callable[..., Expr]) -> Expression:
        """The function itself is looked up at calculation time, like any name."""
        arguments: list[Expression] = []
        trees: list[Expr] = []
        for node in nodes:
            if self._has_objects(node):
                trees.append(argument(len(arguments)))
                arguments.append(self.expression(node))
            elif is_scalar(value := self._evaluate(node)):
                trees.append(as_tree(value))
            else:
                raise GrshellError(
                    f"a function of an object cannot also take {describe(value)}; "
                    "apply it afterwards, with grmap",
                    node.place,
                )
        return Applied(build(*trees), tuple(arguments))

    def _derivative(self, node: CallNode) -> Expression:
        result = self.expression(node.arguments[0])
        for by in node.arguments[1:]:
            if not isinstance(by, Name) and (position := self._reference(by)) is not None:
                if position.object != COORDINATES:
                    raise GrshellError(_BAD_VARIABLE, by.place)
                slot = position.slots[0]
                result = Differentiated(result, Slot(slot.label, slot.kind.dual, slot.is_fixed))
                continue
            for variable in flatten([self._evaluate(by)]):
                if not isinstance(variable, Symbol):
                    raise GrshellError(_BAD_VARIABLE, by.place)
                result = Differentiated(result, variable)
        return result


def _has_form_without_indices(name: str) -> bool:
    """Box[f] is an operator's result. H[0] and h[u] are indexed names, unless braces follow."""
    operator = PREDEFINED.operators.get(name)
    return operator is not None and any(not form.endswith(")") for form in operator.forms)


def _with_indices_of(operand: Reference, result: Reference) -> Reference:
    """An operator's result has the indices of its operand first, and is in the same spacetime."""
    slots = [replace(slot, kind=slot.kind.plain) for slot in operand.slots]
    marks = [(slots_before + len(slots), mark) for slots_before, mark in result.marks]
    return Reference(
        result.name,
        slots=(*slots, *result.slots),
        marks=(*operand.marks, *marks),
        binding=operand.binding,
    )
