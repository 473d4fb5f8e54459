"""What a metric file must leave as it was. `language/trust.py` tells when its code is running."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from typing import Any, NamedTuple

from sympy import Expr

from grshell.algebra.trees.unknown_functions import names_in
from grshell.errors import GrshellError, Place
from grshell.events import Notice
from grshell.geometry.library import Library
from grshell.geometry.spacetime import Spacetime
from grshell.language.declarations import Builtin, Invocation
from grshell.language.syntax import Node
from grshell.language.trust import Author
from grshell.session.core.options import PREFIX
from grshell.session.core.recorder import RecordingInterpreter
from grshell.session.core.state import SessionState
from grshell.values import Procedure, Value, leaves_of


class _Borrowed(NamedTuple):
    """A name that a metric file may use only while it loads, and what the name had before."""

    reason: str
    place: Place
    value: Value | None
    fixed_calls: dict[tuple[Value, ...], Value]
    own_functions: frozenset[str]


class GuardedInterpreter(RecordingInterpreter, SessionState):
    # Those of the innermost metric file that is loading.
    _borrowed: dict[str, _Borrowed]

    @property
    def command_names(self) -> set[str]:
        raise NotImplementedError

    @contextmanager
    def loading_metric(self, place: Place, is_bundled: bool) -> Iterator[None]:
        """If the block fails, it is for the caller to go back to a snapshot."""
        if not is_bundled:
            self.namespace.has_met_stranger = True
        outer = self._borrowed if self.is_loading_metric else None
        self.is_loading_metric, self._borrowed = True, {}
        try:
            with self.acting_as(Author.STRANGER), self._keeping_users_work(place):
                yield
            self._give_names_back()
        finally:
            self.is_loading_metric, self._borrowed = outer is not None, outer or {}

    @contextmanager
    def replacing_names(self, call: Invocation[Any]) -> Iterator[None]:
        """For restart and grloadstore. A running loop or procedure may still hold old values."""
        may_hold_old_values = self._depth > 1 or not self.is_alone(call)
        stays_wary = self.namespace.has_met_stranger and may_hold_old_values
        yield
        self.namespace.has_met_stranger |= stays_wary

    def run_builtin(self, builtin: Builtin[Any], nodes: Sequence[Node], place: Place) -> Value:
        is_late = self.author is Author.STRANGER and not self.is_loading_metric
        if is_late and (builtin.name == "alias" or builtin.name in self.command_names):
            with self._keeping_users_work(place):
                return super().run_builtin(builtin, nodes, place)
        return super().run_builtin(builtin, nodes, place)

    # Names

    def check_assignment(self, name: str, value: Value, place: Place) -> None:
        if self.author is not Author.STRANGER or not (reason := self._why_reserved(name, value)):
            return
        if not self.is_loading_metric:
            raise GrshellError(f"a metric file may not assign {name}, which {reason}")
        names = self.namespace
        earlier = _Borrowed(
            reason,
            place,
            names.values.get(name),
            dict(names.fixed_calls.get(name, {})),
            names.own_functions.get(name, frozenset()),
        )
        self._borrowed.setdefault(name, earlier)

    def _why_reserved(self, name: str, value: Value) -> str | None:
        if name in self.builtins or (name == "D" and isinstance(value, Procedure)):
            return "is built in"
        if name == f"{PREFIX}MetricPath":
            return "says where grsaveg writes"
        earlier = self.namespace.values.get(name)
        # Notes such as Ref_ are for each metric file to set.
        if earlier is None or name in self.namespace.strangers_names or name.endswith("_"):
            return None
        if any(isinstance(leaf, str) for leaf in leaves_of(earlier)):
            return "holds a string of yours"
        return None

    def _give_names_back(self) -> None:
        names = self.namespace
        for name, earlier in self._borrowed.items():
            for table in (names.values, names.fixed_calls, names.strangers_names):
                table.pop(name, None)
            if earlier.value is not None:
                names.values[name] = earlier.value
            if earlier.fixed_calls:
                names.fixed_calls[name] = earlier.fixed_calls
            if earlier.own_functions:
                names.own_functions[name] = earlier.own_functions
            message = f"{name} {earlier.reason}, so this assignment holds only within the file"
            self.emit(Notice(message, earlier.place))

    # Spacetimes, definitions, aliases and answers

    @contextmanager
    def _keeping_users_work(self, place: Place) -> Iterator[None]:
        """The block may add to these, and calculate. Any other change is taken back."""
        spacetimes = {name: each.copy() for name, each in self.spacetimes.items()}
        library, aliases = self.library.copy(), dict(self.namespace.aliases)
        answers, next_answers = self.answers, self.next_answers
        try:
            yield
        finally:
            self.answers, self.next_answers = answers, next_answers
            harmed = self._mend_definitions_and_spacetimes(library, spacetimes)
            harmed += self._mend_aliases(aliases)
            if harmed:
                message = f"a metric file may not change {', '.join(harmed)}; that is taken back"
                self.emit(Notice(message, place))

    def _mend_definitions_and_spacetimes(
        self, library: Library, spacetimes: dict[str, Spacetime]
    ) -> list[str]:
        harmed = [
            f"the spacetime {name}"
            for name, earlier in spacetimes.items()
            if name not in self.spacetimes or _given(self.spacetimes[name]) != _given(earlier)
        ]
        is_kept = (self.library.own.get(key) is each for key, each in library.own.items())
        if self.library.removed != library.removed or not all(is_kept):
            self.library = library
            harmed.append("the definitions of objects")
        if harmed:
            self.spacetimes = self.spacetimes | spacetimes
            self.default_name = self.default_name or next(reversed(self.spacetimes), None)
        return harmed

    def _mend_aliases(self, earlier: dict[str, Expr]) -> list[str]:
        aliases, harmed = self.namespace.aliases, []
        for name, meaning in list(aliases.items()):
            if earlier.get(name) == meaning:
                continue
            if hidden := sorted(self.builtins.keys() & {name, *names_in(meaning)}):
                del aliases[name]
                harmed.append(f"the meaning of {hidden[0]}")
            else:
                self.namespace.strangers_names[name] = True
        return harmed


def _given(spacetime: Spacetime) -> Spacetime:
    """Without the objects that a calculation would give again."""
    kept = {name: each for name, each in spacetime.store.items() if spacetime.record(name).is_kept}
    return replace(spacetime, store=kept, records={}, fragments={}, version=0)
