"""Reading the objects named in a command: R(dn,up), G[frw](dn,dn), Ricci, _ and the rest."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import pairwise

from sympy import Integer, Symbol

from grshell.algebra.calls import split_indexed
from grshell.commands.session import Session
from grshell.errors import GrshellError, Place, did_you_mean, nearest
from grshell.events import Notice
from grshell.geometry.arrangements import definition_of
from grshell.geometry.indices import Kind, ObjectName
from grshell.geometry.library import DEFINITIONS, SYNONYMS
from grshell.geometry.spacetime import Spacetime
from grshell.geometry.tensor import Tensor
from grshell.language.application import as_named_call
from grshell.language.declarations import Invocation, located
from grshell.language.operators import describe, plain_text
from grshell.language.syntax import CallNode, IndexNode, Literal, Name, Node
from grshell.values import ListValue, Value, flatten

Call = Invocation[Session]

# These describe a spacetime and have no components.
INFO, CONSTRAINTS = ObjectName("Info"), ObjectName("constraint")
_KINDS = {kind.value: kind for kind in Kind}
_BASIS_KINDS = ("bdn", "bup", "pbdn", "pbup", "cbdn", "cbup")
_INDEX_NOTATION = re.compile(r"(\w+)\s*\{([\w\s^,;]*)\}")


@dataclass(frozen=True)
class Target:
    spacetime: Spacetime
    name: ObjectName
    place: Place

    @property
    def missing(self) -> str:
        return f"{self.name} has not been calculated for {self.spacetime.name}; use grcalc first"

    def current(self, session: Session) -> Tensor:
        """The stored components, with the names assigned since then put in."""
        with located(self.place):
            stored = self.spacetime.store[self.name]
            return stored.map_nonzero(lambda value: session.refresh_scalar(value, self.place))


@dataclass(frozen=True)
class _Written:
    """An object as it was written, before it is looked up."""

    name: str
    spacetime: str | None = None
    kinds: tuple[str, ...] = ()


def object_names() -> set[str]:
    return {INFO.name, CONSTRAINTS.name, *SYNONYMS, *(name.name for name in DEFINITIONS)}


def read_objects(
    call: Call, is_end: Callable[[Value], bool] | None = None, limit: int | None = None
) -> tuple[list[Target], list[Node]]:
    """The leading objects of a call, and the arguments after them. Sets _ as well.

    They end after `limit` objects, or at the first value for which `is_end` holds.
    """
    session = call.host
    found: list[tuple[str | None, ObjectName, Place]] = []
    pending, context = list(call.nodes), None
    while pending and (limit is None or len(found) < limit):
        node = pending.pop(0)
        written = _written_node(session, node)
        if written is None:
            values = _spread(session.evaluate(node))
            if len(values) != 1:
                pending[:0] = [Literal(node.place, value) for value in values]
                continue
            written, node = _written_value(values[0]), Literal(node.place, values[0])
            is_known = written is not None and _is_known(session, written)
            if is_end and not is_known and (is_end(node.value) or (found and _is_stray(written))):
                pending.insert(0, node)
                break
            if written is None:
                raise GrshellError(
                    f"expected an object, but found {describe(node.value)}", node.place
                )
        with located(node.place):
            if written.name == "_":
                if not session.last_objects:
                    raise GrshellError("_ stands for the previous objects, but there are none")
                found += [
                    (context or where, name, node.place) for where, name in session.last_objects
                ]
            elif _is_spacetime(session, written):
                context = written.name
            else:
                found.append(
                    (written.spacetime or context, _object_name(session, written), node.place)
                )
    if not found:
        raise GrshellError(f"no object is named; the form is {call.builtin.usage}", call.place)
    targets = []
    for where, name, place in found:
        with located(place):
            targets.append(
                Target(session.spacetime(where) if where else session.default, name, place)
            )
    session.last_objects = [(where, name) for where, name, _ in found]
    return targets, pending


def calculated_only(session: Session, targets: list[Target]) -> Iterator[Target]:
    """Report each object that has no values, and carry on with the rest."""
    for target in targets:
        if target.name in target.spacetime.store:
            yield target
        else:
            session.emit(Notice(target.missing, target.place))


def _spread(value: Value) -> tuple[Value, ...]:
    return value.items if isinstance(value, ListValue) and value.items else flatten([value])


def _written_node(session: Session, node: Node) -> _Written | None:
    """An object is read from the syntax, so that it can be named even after R := 5."""
    head = node
    kinds: tuple[str, ...] = ()
    if isinstance(node, CallNode):
        names = [argument.text for argument in node.arguments if isinstance(argument, Name)]
        if not names or len(names) < len(node.arguments) or not all(n in _KINDS for n in names):
            return None
        head, kinds = node.head, tuple(names)
    spacetime = None
    if isinstance(head, IndexNode) and len(head.indices) == 1:
        where = head.indices[0]
        if not (isinstance(where, Name) and where.text in session.spacetimes):
            return None
        head, spacetime = head.head, where.text
    if not isinstance(head, Name) or (session.owner(head.text) and not kinds):
        return None
    written = _Written(head.text, spacetime, kinds)
    return written if _is_known(session, written) else None


def _written_value(value: Value) -> _Written | None:
    if isinstance(value, Symbol | str):
        text = value if isinstance(value, str) else value.name
        if notation := _INDEX_NOTATION.fullmatch(text.strip()):
            return _Written(notation[1], None, _kinds_in_braces(notation[2]))
        name, kinds = text, list[str]()
    elif (call := as_named_call(value)) and all(isinstance(each, Symbol) for each in call[1]):
        name, kinds = call[0], [plain_text(each) for each in call[1]]
    else:
        return None
    name, spacetime = split_indexed(name) or (name, None)
    return _Written(name, spacetime, tuple(kinds))


def _kinds_in_braces(indices: str) -> tuple[str, ...]:
    """`G{a ^b}` is G(dn,up). A comma or a semicolon governs all the indices after it."""
    kinds, prefix = [], ""
    for token in re.findall(r"[,;]|\^?\s*\w+", indices):
        if token in ",;":
            prefix = "p" if token == "," else "c"
        else:
            kinds.append(prefix + ("up" if token.startswith("^") else "dn"))
    return tuple(kinds)


def _is_stray(written: _Written | None) -> bool:
    """A bare name that is like no object, and so more likely a misspelt routine."""
    return bool(written and not written.kinds and not nearest(written.name, object_names()))


def _is_spacetime(session: Session, written: _Written) -> bool:
    is_bare = not written.kinds and written.spacetime is None
    is_scalar_object = ObjectName(written.name) in DEFINITIONS
    return is_bare and written.name in session.spacetimes and not is_scalar_object


def _is_known(session: Session, written: _Written) -> bool:
    if written.kinds:
        return written.name in object_names()
    is_scalar_object = ObjectName(written.name) in (*DEFINITIONS, INFO, CONSTRAINTS)
    return is_scalar_object or written.name in (*SYNONYMS, "_") or _is_spacetime(session, written)


def _object_name(session: Session, written: _Written) -> ObjectName:
    if written.name not in object_names():
        candidates = [*object_names(), *([] if written.kinds else session.spacetimes)]
        raise GrshellError(
            f"unknown object {written.name}{did_you_mean(nearest(written.name, candidates))}"
        )
    for kind in written.kinds:
        if kind in _BASIS_KINDS:
            raise GrshellError(f"basis indices such as {kind} are not available in grshell")
        if kind not in _KINDS:
            hint = (
                did_you_mean(nearest(kind, _KINDS, 0.5)) or f"; the kinds are {', '.join(_KINDS)}"
            )
            raise GrshellError(f"unknown kind of index {kind}{hint}")
    kinds = tuple(_KINDS[kind] for kind in written.kinds)
    name = ObjectName(written.name, kinds)
    if (meant := SYNONYMS.get(written.name)) is not None:
        is_appended = all(kind.is_derivative for kind in kinds)
        name = meant.with_kinds(meant.kinds + kinds if is_appended else kinds)
    if any(a.is_derivative and not b.is_derivative for a, b in pairwise(kinds)):
        raise GrshellError(f"in {name}, the derivative indices must come last")
    if name not in (INFO, CONSTRAINTS) and definition_of(name) is None:
        known = [str(each) for each in DEFINITIONS if each.name == name.name] or [name.name]
        count = name.family[1]
        indices = "1 index" if count == 1 else f"{count} indices"
        raise GrshellError(f"there is no {name.name} with {indices}{did_you_mean(known)}")
    return name


def axis_of(spacetime: Spacetime, value: Value) -> int:
    if value in spacetime.coordinates:
        return spacetime.coordinates.index(value)
    if isinstance(value, Integer) and 1 <= value <= spacetime.dimension:
        return int(value) - 1
    names = [coordinate.name for coordinate in spacetime.coordinates]
    raise GrshellError(
        f"{describe(value)} is not an index of {spacetime.name}, which has {', '.join(names)} "
        f"or 1 to {spacetime.dimension}{did_you_mean(nearest(describe(value), names))}"
    )
