"""Snapshots of a session's state, cheap enough to take before every statement.

Expressions and tensors never change, so a snapshot shares them with the session. Only
dictionaries change: those of the global names, of tables, and of the variables that a procedure
has captured. A snapshot copies each one, and refills it in place on the way back. So two names for
one table still share that table afterwards.

>>> state = SessionState()
>>> table = state.namespace.values["T"] = Table({("key",): "old"})
>>> before = Snapshot.of(state, MutableFinder())
>>> table.entries[("key",)] = "new"
>>> before.differs_from(state)
True
>>> before.put_back(state)
>>> state.namespace.values["T"] is table, table.entries
(True, {('key',): 'old'})
"""

from __future__ import annotations

from collections.abc import Collection, Iterable
from dataclasses import dataclass, field, fields, replace
from itertools import compress
from typing import Any, NamedTuple

from grshell.language.namespace import Closure, Frame, Namespace
from grshell.session.core.state import SessionState
from grshell.values import Compound, Quoted, Table

# The kinds of object that may have a dictionary somewhere inside.
_CONTAINERS = (dict, tuple, Table, Closure, Frame, Compound, Quoted)


class CopiedDictionary(NamedTuple):
    # The one that the session goes on using.
    live: dict[Any, Any]
    earlier: dict[Any, Any]


@dataclass(eq=False, repr=False)
class Snapshot(SessionState):
    # Every dictionary that can be reached from the namespace.
    held: list[CopiedDictionary] = field(default_factory=list)

    @staticmethod
    def of(state: SessionState, finder: MutableFinder) -> Snapshot:
        return Snapshot(
            namespace=replace(state.namespace),
            library=state.library.copy(),
            spacetimes={name: spacetime.copy() for name, spacetime in state.spacetimes.items()},
            default_name=state.default_name,
            bindings=dict(state.bindings),
            last_objects=list(state.last_objects),
            builtins=dict(state.builtins),
            plugins=dict(state.plugins),
            answers=list(state.answers),
            held=finder.copy_dictionaries(state.namespace),
        )

    def put_back(self, state: SessionState) -> None:
        """The state takes over the snapshot's copies, so the snapshot must not be used again."""
        for live, earlier in self.held:
            live.clear()
            live.update(earlier)
        state.take_over(self)

    def differs_from(self, state: SessionState) -> bool:
        """Whether anything has changed besides % and _, which even a display changes."""
        if any(live != earlier for live, earlier in self.held):
            return True
        if replace(state.namespace, results=self.namespace.results) != self.namespace:
            return True
        return any(getattr(self, name) != getattr(state, name) for name in _COMPARED_WHOLE)

    def has_same_references(self, state: SessionState) -> bool:
        """Whether % and _ stand for what they did."""
        has_same_results = self.namespace.results is state.namespace.results
        return has_same_results and self.last_objects == state.last_objects


_COMPARED_WHOLE = [
    each.name for each in fields(SessionState) if each.name not in ("namespace", "last_objects")
]


class _Searched(NamedTuple):
    """What was found in one container."""

    # Holding it also keeps its id from going to another object.
    container: Any
    # None unless the container is itself a dictionary.
    copied: CopiedDictionary | None
    # The containers in it that have to be searched in their turn.
    inner: list[Any]


class MutableFinder:
    """Finds and copies the dictionaries that can be reached from a namespace.

    It remembers its last search, so what has not changed is neither searched nor copied again.
    """

    def __init__(self) -> None:
        # By the id of the container.
        self._last_search: dict[int, _Searched] = {}

    def copy_dictionaries(self, namespace: Namespace) -> list[CopiedDictionary]:
        found: dict[int, _Searched] = {}
        pending = list(_containers_among(vars(namespace).values()))
        while pending:
            container = pending.pop()
            if id(container) in found:
                continue
            searched = self._last_search.get(id(container))
            # Only a dictionary can have changed.
            if searched is None or (searched.copied and searched.copied.earlier != container):
                searched = _search(container)
            found[id(container)] = searched
            pending += searched.inner
        self._last_search = found
        return [each.copied for each in found.values() if each.copied]


def _search(container: Any) -> _Searched:
    if isinstance(container, dict):
        copied = CopiedDictionary(container, container.copy())
        return _Searched(container, copied, list(_containers_among(container.values())))
    return _Searched(container, None, _nearest_dictionaries(container))


def _nearest_dictionaries(container: Any) -> list[Any]:
    """Those reached without passing through another. The way to them never changes."""
    dictionaries = []
    seen: set[int] = set()
    pending = [container]
    while pending:
        outer = pending.pop()
        parts = outer if isinstance(outer, tuple) else vars(outer).values()
        for part in _containers_among(parts):
            if isinstance(part, dict):
                dictionaries.append(part)
            elif id(part) not in seen:
                seen.add(id(part))
                pending.append(part)
    return dictionaries


def _containers_among(values: Collection[Any]) -> Iterable[Any]:
    """A filter by isinstance, with no loop in Python: a table may have a million entries."""
    kinds = {kind for kind in set(map(type, values)) if issubclass(kind, _CONTAINERS)}
    if not kinds:
        return ()
    is_container = map(kinds.__contains__, map(type, values))
    return compress(values, is_container)
