"""Reading one object as it is written: R(dn,up), G[frw](dn,dn), Ricci, CM, Box[R(dn,dn)], _.

Objects are read from the syntax, so that they can be named even after R := 5.
"""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from itertools import pairwise, product

from sympy import Integer, Symbol

from grshell.algebra.scalars import scalar_names
from grshell.errors import GrshellError, Place, Source, did_you_mean, nearest
from grshell.geometry.indices import COORDINATES, METRIC, Kind, ObjectName, Operand
from grshell.geometry.notation import indexed
from grshell.geometry.objects import PREDEFINED
from grshell.geometry.objects.non_tensors import misleading_uses
from grshell.geometry.objects.registry import Operator, Takes, with_operands
from grshell.geometry.spacetime import Spacetime
from grshell.language.operators import describe, require_integer
from grshell.language.parser import parse_expression
from grshell.language.syntax import CallNode, IndexNode, Literal, Name, Node
from grshell.printing.maple import maple_text
from grshell.session.core.session import Session
from grshell.storage.state import ObjectReference
from grshell.values import Value, is_scalar

# These describe a spacetime and have no components.
INFO, CONSTRAINTS = ObjectName("Info"), ObjectName("constraint")
KINDS = {kind.value: kind for kind in Kind}
# Predefined objects that are no tensors, but whose names a user may take for tensors.
_FREE_NAMES = ("geodesic", "GeodesicEqn")
_INDEX_NOTATION = re.compile(r"\s*(\w+)\s*\{([^{}]*)\}\s*")


@dataclass(frozen=True)
class _Written:
    """The parts of name[brackets][brackets](kinds), before any of them is looked up."""

    name: str
    brackets: tuple[tuple[Node, ...], ...] = ()
    kinds: tuple[str, ...] = ()


class ObjectReader:
    def __init__(self, session: Session) -> None:
        self._session = session
        # A spacetime's bare name applies to the objects after it.
        self._context: str | None = None

    def known_names(self) -> set[str]:
        return {INFO.name, CONSTRAINTS.name, *self._session.library.names()}

    def spacetime_at(self, where: str | None) -> Spacetime:
        return self._session.spacetime(where) if where else self._session.default

    def _loaded(self, where: str | None) -> Spacetime | None:
        """Definitions belong to the session, so an object can be named before any spacetime."""
        return self._session.spacetimes.get(where or self._session.default_name or "")

    def recognises(self, node: Node) -> bool:
        """Whether the node, as it is written, names an object or a spacetime."""
        written = self._written(node)
        if written is None or (not isinstance(node, Literal) and self._session.owner(written.name)):
            return False
        if written.kinds or written.brackets:
            return written.name in self.known_names() and all(
                kind in KINDS for kind in written.kinds
            )
        return written.name in ("_", *self._session.spacetimes) or self._is_bare_object(
            written.name
        )

    def is_stray(self, value: Value) -> bool:
        """A bare name that is like no object, and so more likely a misspelt routine."""
        is_bare = isinstance(value, Symbol) and value.name.isidentifier()
        return is_bare and not nearest(maple_text(value), self.known_names(), 0.75)

    def is_scalar_object(self, name: str) -> bool:
        usual = self.usual_name(name, ())
        return not usual.rank and bool(self._session.library.definitions(usual, self._loaded(None)))

    def _is_bare_object(self, name: str) -> bool:
        lists = (PREDEFINED.groups, PREDEFINED.synonyms, (INFO.name, CONSTRAINTS.name))
        is_listed = any(name in each for each in lists) or PREDEFINED.why_missing(ObjectName(name))
        return bool(is_listed) or self.is_scalar_object(name)

    def _written(self, node: Node) -> _Written | None:
        if isinstance(node, Literal):
            return self._written_value(node)
        kinds: list[str] = []
        if isinstance(node, CallNode):
            kinds = [each.text for each in node.arguments if isinstance(each, Name)]
            if not kinds or len(kinds) < len(node.arguments):
                return None
            node = node.head
        brackets = []
        while isinstance(node, IndexNode):
            brackets.append(node.indices)
            node = node.head
        return (
            _Written(node.text, tuple(reversed(brackets)), tuple(kinds))
            if isinstance(node, Name)
            else None
        )

    def _written_value(self, node: Literal) -> _Written | None:
        value = node.value
        text = None
        if isinstance(value, Symbol):
            text = value.name
        elif isinstance(value, str):
            text = value
        if text is not None and (notation := _INDEX_NOTATION.fullmatch(text)):
            slots = indexed(notation[1], notation[2]).slots
            return _Written(notation[1], kinds=tuple(slot.kind.value for slot in slots))
        if text is None and not (is_scalar(value) and not isinstance(value, Integer)):
            return None
        try:
            parsed = parse_expression(Source(node.place.source.name, text or maple_text(value)))
        except GrshellError:
            return None
        return None if isinstance(parsed, Literal) else self._written(parsed)

    def read(self, node: Node) -> list[ObjectReference]:
        """One object, or the members of a group, or none for the bare name of a spacetime."""
        if not isinstance(node, Literal) and not self.recognises(node):
            node = Literal(node.place, self._session.evaluate(node))
        written = self._written(node)
        if written is None:
            assert isinstance(node, Literal)
            raise GrshellError(f"expected an object, but found {describe(node.value)}")
        if written == _Written("_"):
            if not self._session.last_objects:
                raise GrshellError("_ stands for the previous objects, but there are none")
            return [
                ObjectReference(self._context or where, name)
                for where, name in self._session.last_objects
            ]
        if self._is_spacetime(written):
            self._context = written.name
            return []
        where, written = self._qualifier(written)
        if written.name not in self.known_names():
            candidates = [*self.known_names(), *([] if written.kinds else self._session.spacetimes)]
            raise GrshellError(
                f"unknown object {written.name}{did_you_mean(nearest(written.name, candidates))}"
            )
        kinds = tuple(map(_kind, written.kinds))
        if written.brackets:
            found = self._applications(
                PREDEFINED.operators[written.name], written.brackets[0], kinds, where
            )
        else:
            found = [ObjectReference(where, name) for name in self._members(written.name, kinds)]
        for home, name in found:
            self._check(name, self._loaded(home))
            self.warn_if_misleading(name, node.place, home)
        return found

    def warn_if_misleading(self, name: ObjectName, place: Place, where: str | None = None) -> None:
        """Of something that is no tensor, used as if it were one."""
        for each in (name, *name.operands):
            if not isinstance(each, ObjectName):
                continue
            if each.family in self._session.library.own and each.name in _FREE_NAMES:
                return
            if each.family == COORDINATES.family and _is_cartesian(self._loaded(where)):
                return
        for warning in misleading_uses(name):
            self._session.misreadings.warn(warning, place)

    def _is_spacetime(self, written: _Written) -> bool:
        """A spacetime that is called ds or Weyl can be named only in brackets."""
        is_loaded = written == _Written(written.name) and written.name in self._session.spacetimes
        return is_loaded and not self._is_bare_object(written.name)

    def _qualifier(self, written: _Written) -> tuple[str | None, _Written]:
        """Take off the brackets that name a spacetime; an operator's operands remain."""
        where = self._context
        operands: list[tuple[Node, ...]] = []
        is_operator = written.name in PREDEFINED.operators
        for items in written.brackets:
            first = items[0] if len(items) == 1 else None
            is_loaded = isinstance(first, Name) and first.text in self._session.spacetimes
            is_vector = isinstance(first, Name) and (first.text, 1) in self._session.library.own
            if is_operator and not operands and (is_vector or not is_loaded):
                operands.append(items)
            elif first is None:
                raise GrshellError(
                    f"{written.name} takes no operands; its brackets name one spacetime"
                )
            else:
                where = self._session.spacetime(self._session.name_in(first)).name
        return where, replace(written, brackets=tuple(operands))

    def usual_name(self, name: str, kinds: tuple[Kind, ...]) -> ObjectName:
        """The object behind a synonym. The user's own definition of the name comes first."""
        written = ObjectName(name, kinds)
        if written.family in self._session.library.own:
            return written
        if (meant := PREDEFINED.synonyms.get(name)) is not None:
            return meant.with_kinds(kinds if written.family[1] else meant.kinds + kinds)
        return ObjectName(PREDEFINED.renamed.get(written.family, name), kinds)

    def _members(self, name: str, kinds: tuple[Kind, ...]) -> list[ObjectName]:
        written = ObjectName(name, kinds)
        if written.family not in self._session.library.own:
            rank = written.family[1]
            if members := PREDEFINED.groups.get(str(written.with_kinds(kinds[:rank]))):
                return [member.with_kinds(member.kinds + kinds[rank:]) for member in members]
        return [self.usual_name(name, kinds)]

    def _applications(
        self,
        operator: Operator,
        nodes: tuple[Node, ...],
        kinds: tuple[Kind, ...],
        where: str | None,
    ) -> list[ObjectReference]:
        operator.check_count(len(nodes))
        choices: list[list[Operand]] = []
        for takes, node in zip(operator.takes, nodes, strict=False):
            if takes in (Takes.OBJECT, Takes.SCALAR):
                inner = ObjectReader(self._session)
                inner._context = where
                found = inner.read(node)
                where = found[0][0] if found else where
                if not found or any(name.rank and takes is Takes.SCALAR for _, name in found):
                    raise GrshellError(f"the form is {operator.usage}, with f a scalar")
                choices.append([name for _, name in found])
            elif takes is Takes.INTEGER:
                choices.append([require_integer(self._session.evaluate(node), "this operand")])
            else:
                choices.append([self._session.name_in(node)])
        return [
            ObjectReference(where, self.applied(operator, operands, kinds, where))
            for operands in product(*choices)
        ]

    def applied(
        self,
        operator: Operator,
        operands: tuple[Operand, ...],
        kinds: tuple[Kind, ...],
        where: str | None,
    ) -> ObjectName:
        for takes, operand in zip(operator.takes, operands, strict=False):
            vector = ObjectName(str(operand), (Kind.UP,))
            if takes is Takes.VECTOR and not self._session.library.definitions(
                vector, self.spacetime_at(where)
            ):
                raise GrshellError(
                    f"{operand} is not an object with one index; define it with grdef"
                )
        if operator.inherits_indices and all(kind.is_derivative for kind in kinds):
            name = with_operands(operator.name, *operands)
            return name.with_kinds(name.kinds + kinds)
        return ObjectName(operator.name, kinds, operands)

    def _check(self, name: ObjectName, spacetime: Spacetime | None) -> None:
        if any(a.is_derivative and not b.is_derivative for a, b in pairwise(name.kinds)):
            raise GrshellError(f"in {name}, the derivative indices must come last")
        library = self._session.library
        if name in (INFO, CONSTRAINTS) or library.definitions(name, spacetime):
            return
        if reason := PREDEFINED.why_missing(name):
            raise GrshellError(reason)
        others = (ObjectName(name.name, (Kind.DN,) * rank) for rank in range(9))
        known = [
            str(found[0].name)
            for other in others
            if (found := library.definitions(other, spacetime))
        ]
        operator = PREDEFINED.operators.get(name.name)
        known += [
            *(operator.forms if operator else ()),
            *(g for g in PREDEFINED.groups if g.startswith(f"{name.name}(")),
        ]
        count = name.family[1]
        indices = "1 index" if count == 1 else f"{count} indices"
        raise GrshellError(f"there is no {name.symbol} with {indices}{did_you_mean(known)}")


def _is_cartesian(spacetime: Spacetime | None) -> bool:
    if spacetime is None or METRIC not in spacetime.store:
        return False
    coordinates = {coordinate.name for coordinate in spacetime.coordinates}
    values = spacetime.store[METRIC].components.values()
    return all(coordinates.isdisjoint(scalar_names(value)) for value in values)


def _kind(text: str) -> Kind:
    if text not in KINDS:
        hint = did_you_mean(nearest(text, KINDS, 0.5)) or f"; the kinds are {', '.join(KINDS)}"
        raise GrshellError(f"unknown kind of index {text}{hint}")
    return KINDS[text]
