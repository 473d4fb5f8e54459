"""What a name stands for: a constant, a local, a global, an alias or a built-in."""

from __future__ import annotations

from collections.abc import Iterator, Sequence, Set
from contextlib import contextmanager
from typing import Any

import sympy
from sympy import Expr, Symbol

from grshell.algebra.scalars import Scalar
from grshell.algebra.trees.unknown_functions import names_in, split_indexed
from grshell.errors import GrshellError, Place, Source
from grshell.events import Listener, Notice
from grshell.geometry.regions.signs import Signs
from grshell.geometry.spacetime import Spacetime
from grshell.language.declarations import Builtin
from grshell.language.event_output import EventOutput
from grshell.language.namespace import Frame, Namespace
from grshell.language.operators import require_scalar
from grshell.language.parser import parse_expression
from grshell.language.syntax import (
    Node,
)
from grshell.language.trust import Trust
from grshell.printing.maple import maple_text
from grshell.values import (
    FALSE,
    NULL,
    TRUE,
    Procedure,
    Table,
    Value,
    map_scalars,
    value_names,
)

CONSTANTS: dict[str, Value] = {
    "Pi": sympy.pi,
    "I": sympy.I,
    "infinity": sympy.oo,
    "NULL": NULL,
    "true": TRUE,
    "false": FALSE,
}


class Scope(Trust):
    def __init__(self, emit: Listener) -> None:
        super().__init__()
        self.event_output = EventOutput(emit, lambda: self.namespace)
        self.emit: Listener = self.event_output
        self.namespace = Namespace()
        # An assigned name hides a built-in, so new built-ins never break an old script.
        self.builtins: dict[str, Builtin[Any]] = {}
        self.frame: Frame | None = None
        # A metric file must load quickly, and mean the same whatever has been abbreviated.
        self.is_loading_metric = False
        # Each choice of a sign is told once: the message, and the inequality.
        self.told_of_signs: set[tuple[str, str]] = set()
        # If set, it is given the first value that is read of each global name.
        self.values_read: dict[str, Value] | None = None
        self._resolving: set[str] = set()
        self._is_quoted = False

    def binds_any(self, names: Set[str]) -> bool:
        tables = (self.namespace.values, self.namespace.fixed_calls, self.builtins)
        return any(name in table for name in names for table in tables)

    def refresh(self, value: Value, place: Place) -> Value:
        raise NotImplementedError

    def evaluate(self, node: Node) -> Value:
        raise NotImplementedError

    def global_value(self, name: str, place: Place) -> Value:
        """A procedure or a table evaluates to its name."""
        if name in CONSTANTS:
            return CONSTANTS[name]
        if name not in self.namespace.values:
            return self._indexed_value(name, place) if split_indexed(name) else Symbol(name)
        value = self.namespace.values[name]
        if isinstance(value, Procedure | Table):
            if isinstance(value, Procedure):
                self.note_read(name, value)
            return Symbol(name)
        return self._refresh_once(name, value, place)

    def _refresh_once(self, name: str, value: Value, place: Place) -> Value:
        """Refresh the value of `name`, and refuse one that leads back to that name."""
        if name in self._resolving:
            raise GrshellError(f"{name} is defined in terms of itself")
        self._resolving.add(name)
        try:
            present = self.refresh(value, place)
        finally:
            self._resolving.remove(name)
        self.note_read(name, present)
        if self.values_read is not None:
            self.values_read.setdefault(name, present)
        return present

    def _indexed_value(self, name: str, place: Place) -> Value:
        symbol = Symbol(name)
        if not self.binds_any(names_in(symbol)):
            return symbol
        try:
            node = parse_expression(Source(place.source.name, name))
        except GrshellError:
            return symbol
        try:
            with self.in_frame(None), self.acting_as(self.author_of_stored_call()):
                return self.evaluate(node)
        except GrshellError as error:
            raise GrshellError(f"in {name}: {error.message}") from None

    def contents(self, value: Value) -> Value:
        """The procedure or the table behind a name; any other value is itself."""
        if isinstance(value, Symbol):
            behind = self.namespace.values.get(value.name)
            if isinstance(behind, Procedure | Table):
                return behind
        return value

    def is_callable(self, value: Value) -> bool:
        value = self.contents(value)
        return isinstance(value, Procedure) or (
            isinstance(value, Symbol)
            and (value.name in self.builtins or value.name.startswith("simplify["))
        )

    def owner(self, name: str) -> Frame | None:
        """The procedure call to which a name is local; None for a global name."""
        return self.frame.owner(name) if self.frame else None

    @contextmanager
    def in_frame(self, frame: Frame | None) -> Iterator[None]:
        saved = self.frame, self._is_quoted
        self.frame, self._is_quoted = frame, False
        try:
            yield
        finally:
            self.frame, self._is_quoted = saved

    def alias(self, name: str) -> Expr | None:
        """What a name abbreviates, unless it has a value of its own."""
        if self.is_loading_metric or self.owner(name) or name in self.namespace.values:
            return None
        meaning = self.namespace.aliases.get(name)
        if meaning is not None:
            self.note_read(name, meaning)
        return meaning

    def signs(self, place: Place, spacetime: Spacetime | None = None) -> Signs:
        """What decides signs, in a spacetime's region or by the assumptions alone."""

        def refresh(value: Scalar) -> Scalar:
            return require_scalar(self.refresh(value, place), "a side of an inequality")

        def tell(message: str, positives: Sequence[Expr]) -> None:
            texts = [f"{maple_text(each)} > 0" for each in positives] or [""]
            new = [text for text in texts if (message, text) not in self.told_of_signs]
            self.told_of_signs.update((message, text) for text in new)
            if new:
                self.emit(Notice(message.format(", ".join(new)), place))

        return Signs(spacetime or self.default_if_any, self.namespace.assumptions, refresh, tell)

    @property
    def default_if_any(self) -> Spacetime | None:
        """The spacetime whose region applies to plain expressions."""
        return None

    def under_assumptions(self, value: Value) -> Value:
        assumptions = self.namespace.assumptions
        if assumptions.names and not assumptions.names.isdisjoint(value_names(value)):
            return map_scalars(value, assumptions.applied)
        return value
