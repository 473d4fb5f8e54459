"""The objects that a command acts on, and their components as values of the language."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from sympy import Integer, Symbol

from grshell.algebra.scalars import as_tree
from grshell.errors import GrshellError, Place, did_you_mean, nearest
from grshell.events import Notice
from grshell.geometry.indices import ObjectName
from grshell.geometry.origins import Origin, Reading, parts_of_tensor
from grshell.geometry.spacetime import Record, Spacetime
from grshell.geometry.symmetry import Index
from grshell.geometry.tensor import Entry, Equation, Tensor
from grshell.geometry.views import update_views
from grshell.language.declarations import Invocation, located
from grshell.language.operators import describe, require_scalar
from grshell.language.syntax import Bracketed, Literal, Name, Node, Operator
from grshell.session.arguments.object_names import CONSTRAINTS, INFO, ObjectReader
from grshell.session.core.session import Session
from grshell.storage.state import ObjectReference
from grshell.values import ListValue, Value, flatten, is_operation

CommandCall = Invocation[Session]
_SIGNATURE = ObjectName("sig")


@dataclass(frozen=True)
class Target:
    """An object of one spacetime, with the place where the command names it."""

    spacetime: Spacetime
    name: ObjectName
    place: Place

    @property
    def missing(self) -> str:
        if self.name in (INFO, CONSTRAINTS):
            return f"{self.name} has no components"
        if self.name == _SIGNATURE:
            return f"{self.spacetime.name} was given no signature"
        return f"{self.name} has not been calculated for {self.spacetime.name}; use grcalc first"

    def current(self, session: Session) -> Tensor:
        """The stored components, with the names assigned since then put in."""
        with located(self.place):
            if self.name not in self.spacetime.store:
                raise GrshellError(self.missing)
            stored = self.spacetime.store[self.name]
            return stored.map_nonzero(lambda value: session.refresh_scalar(value, self.place))

    def readings(self, session: Session) -> list[Reading]:
        """What each name, call and root in the stored components stands for now."""
        parts = parts_of_tensor(self.spacetime.store[self.name])
        return [Reading(part, as_tree(session.refresh_scalar(part, self.place))) for part in parts]

    def alter(
        self, session: Session, tensor: Tensor, how: str, edits: Sequence[str] | None = None
    ) -> None:
        spacetime, name = self.spacetime, self.name
        put_in = []
        if name not in spacetime.store:
            origin = Origin(session.library.own_definition(name, spacetime), is_entered=True)
            spacetime.put(name, tensor, Record(0, origin=origin))
        elif assigned := [each for each in self.readings(session) if each.value != each.part]:
            # The values of these names are now part of the object.
            remaining = parts_of_tensor(tensor)
            put_in = [each for each in assigned if each.part not in remaining]
        spacetime.alter(name, tensor, how, edits, put_in)
        update_views(spacetime, name, session.library.own)

    def axes(self, session: Session) -> tuple[Symbol, ...]:
        """The coordinates that its indices run over: for Gxn and Txn, those of the surface."""
        spacetime = self.spacetime
        if spacetime.surface and session.library.has_surface_index(self.name, spacetime):
            return (*session.spacetime(spacetime.surface).coordinates, Symbol("-"))
        return spacetime.coordinates

    def component_text(self, index: Index) -> str:
        pairs = zip(self.name.kinds, index, strict=True)
        axes = [
            str(a + 1) if kind.is_basis else self.spacetime.coordinates[a].name for kind, a in pairs
        ]
        return f"{self.name}[{','.join(axes)}]" if index else str(self.name)


def read_objects(
    call: CommandCall, is_end: Callable[[Value], bool] | None = None, limit: int | None = None
) -> tuple[list[Target], list[Node]]:
    """The leading objects of a call, and the arguments after them. Sets _ as well.

    They end after `limit` objects, or at the first value for which `is_end` holds.
    """
    session, reader = call.host, ObjectReader(call.host)
    found: list[ObjectReference] = []
    places: list[Place] = []
    pending = list(call.nodes)
    while pending and (limit is None or len(found) < limit):
        node = pending.pop(0)
        if _bind(session, node):
            continue
        if not reader.recognises(node):
            value = session.evaluate(node)
            values = (
                value.items if isinstance(value, ListValue) and value.items else flatten([value])
            )
            if len(values) != 1 or values[0] is not value:
                # A list or a sequence: read its items one by one.
                pending[:0] = [Literal(node.place, each) for each in values]
                continue
            node = Literal(node.place, value)
            if (
                is_end
                and not reader.recognises(node)
                and (is_end(value) or (found and reader.is_stray(value)))
            ):
                pending.insert(0, node)
                break
        with located(node.place):
            for reference in reader.read(node):
                found.append(reference)
                places.append(node.place)
    if not found:
        raise GrshellError(f"no object is named; the form is {call.builtin.usage}", call.place)
    targets = [
        Target(reader.spacetime_at(reference.spacetime_name), reference.name, place)
        for reference, place in zip(found, places, strict=True)
    ]
    for target in targets:
        if target.name == _SIGNATURE:
            with located(target.place):
                session.signs(target.place, target.spacetime).settle_signature()
    session.last_objects = found
    return targets, pending


def read_one_object(call: CommandCall) -> tuple[Target, list[Node]]:
    (target, *others), rest = read_objects(call, limit=1)
    if others:
        raise GrshellError(f"{call.builtin.name} takes one object, and not a group", target.place)
    return target, rest


def _bind(session: Session, node: Node) -> bool:
    """1=frw makes <1> in definitions stand for frw."""
    if not (isinstance(node, Operator) and node.operator == "="):
        return False
    number, name = node.operands
    if not (isinstance(number, Literal) and isinstance(number.value, Integer)):
        return False
    with located(name.place):
        session.bindings[int(number.value)] = session.spacetime(session.name_in(name)).name
    return True


def calculated_only(session: Session, targets: list[Target]) -> Iterator[Target]:
    """Report each object that has no values, and carry on with the rest."""
    for target in targets:
        if target.name in target.spacetime.store:
            yield target
        else:
            session.emit(Notice(target.missing, target.place))


def as_entry(value: Value, role: str) -> Entry:
    if is_operation(value, "="):
        return Equation(*(require_scalar(side, role) for side in value.parts))
    return require_scalar(value, role)


def read_index(session: Session, target: Target, node: Node | None) -> Index:
    axes = target.axes(session)
    with located(node.place if node else target.place):
        values = _index_values(session, axes, node) if node else []
        if len(values) != target.name.rank:
            raise GrshellError(
                f"{target.name} needs {target.name.rank} indices, but {len(values)} are given"
            )
        for kind, value in zip(target.name.kinds, values, strict=True):
            if kind.is_basis and not isinstance(value, Integer):
                raise GrshellError(
                    f"a basis index is a number from 1 to {len(axes)}, not {describe(value)}"
                )
        return tuple(axis_of(target.spacetime, value, axes) for value in values)


def _index_values(session: Session, axes: Sequence[Symbol], node: Node) -> Sequence[Value]:
    if not (isinstance(node, Bracketed) and node.bracket == "["):
        value = session.evaluate(node)
        if not isinstance(value, ListValue):
            raise GrshellError(f"the indices must be a list, not {describe(value)}")
        return value.items
    values: list[Value] = []
    for item in node.items:
        found = session.evaluate_all([item])
        # After theta := Pi/2 the name still means the coordinate; after t := 1 it is ambiguous.
        if isinstance(item, Name) and Symbol(item.text) in axes and not session.owner(item.text):
            if len(found) == 1 and found[0] in range(1, len(axes) + 1):
                message = (
                    f"{item.text} is a coordinate, but has the value {found[0]}; give a number"
                )
                raise GrshellError(message, item.place)
            found = (Symbol(item.text),)
        values += found
    return values


def axis_of(spacetime: Spacetime, value: Value, axes: Sequence[Symbol] = ()) -> int:
    axes = axes or spacetime.coordinates
    if value in axes:
        return axes.index(value)
    if isinstance(value, Integer) and 1 <= value <= spacetime.dimension:
        return int(value) - 1
    names = [coordinate.name for coordinate in axes]
    raise GrshellError(
        f"{describe(value)} is not an index of {spacetime.name}, which has {', '.join(names)} "
        f"or 1 to {spacetime.dimension}{did_you_mean(nearest(describe(value), names))}"
    )
