"""A session as it stood, cheap enough to be taken before every statement.

Values and tensors never change. Tables, the names' dictionaries and the variables of closures do,
and are refilled in place, so that whatever shared them goes on sharing them.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable
from dataclasses import dataclass, replace
from itertools import compress
from typing import TYPE_CHECKING, Any, NamedTuple

from grshell.geometry.indices import ObjectName
from grshell.geometry.library import Library
from grshell.geometry.spacetime import Spacetime
from grshell.language.declarations import Builtin
from grshell.language.namespace import Closure, Frame, Namespace
from grshell.values import Compound, Quoted, Table, Value

if TYPE_CHECKING:
    from grshell.session.core.plugin import Plugin
    from grshell.session.core.session import Session

Dictionary = dict[Any, Any]
_HOLDERS = (dict, tuple, Table, Closure, Frame, Compound, Quoted)


@dataclass(frozen=True)
class State:
    namespace: Namespace
    # Each dictionary that the names lead to, with what it held.
    held: list[tuple[Dictionary, Dictionary]]
    builtins: dict[str, Builtin[Any]]
    plugins: dict[str, Plugin]
    library: Library
    spacetimes: dict[str, Spacetime]
    default_name: str | None
    bindings: dict[int, str]
    last_objects: list[tuple[str | None, ObjectName]]
    answers: list[Value]

    @staticmethod
    def of(session: Session, survey: Survey) -> State:
        return State(
            replace(session.namespace),
            survey.dictionaries(session.namespace),
            dict(session.builtins),
            dict(session.plugins),
            session.library.copy(),
            {name: spacetime.copy() for name, spacetime in session.spacetimes.items()},
            session.default_name,
            dict(session.bindings),
            list(session.last_objects),
            list(session.answers),
        )

    def put_back(self, session: Session) -> None:
        for dictionary, earlier in self.held:
            dictionary.clear()
            dictionary.update(earlier)
        session.namespace, session.library = self.namespace, self.library
        session.builtins, session.plugins = self.builtins, self.plugins
        session.spacetimes, session.default_name = self.spacetimes, self.default_name
        session.bindings, session.last_objects = self.bindings, self.last_objects
        session.answers = self.answers

    def differs_from(self, session: Session) -> bool:
        """In more than % and _, which merely looking at something changes."""
        parts = ("builtins", "plugins", "library", "spacetimes", "default_name", "bindings")
        names = {**vars(session.namespace), "results": self.namespace.results}
        return (
            any(dictionary != earlier for dictionary, earlier in self.held)
            or names != vars(self.namespace)
            or self.answers != session.answers
            or any(getattr(self, part) != getattr(session, part) for part in parts)
        )


class _Finding(NamedTuple):
    holder: Any
    copy: Dictionary | None
    inner: list[Any]


class Survey:
    """Finds the dictionaries. What is as it was last time is neither searched nor copied again."""

    def __init__(self) -> None:
        self._known: dict[int, _Finding] = {}

    def dictionaries(self, namespace: Namespace) -> list[tuple[Dictionary, Dictionary]]:
        found: dict[int, _Finding] = {}
        pending = list(_holders(vars(namespace).values()))
        while pending:
            holder = pending.pop()
            if id(holder) not in found:
                finding = self._known.get(id(holder))
                if finding is None or (finding.copy is not None and finding.copy != holder):
                    finding = _examined(holder)
                found[id(holder)] = finding
                pending += finding.inner
        self._known = found
        return [(each.holder, each.copy) for each in found.values() if each.copy is not None]


def _examined(holder: Any) -> _Finding:
    if isinstance(holder, dict):
        return _Finding(holder, holder.copy(), list(_holders(holder.values())))
    inner, seen, pending = [], set(), [holder]
    while pending:
        each = pending.pop()
        parts = each if isinstance(each, tuple) else vars(each).values()
        for part in _holders(parts):
            if isinstance(part, dict):
                inner.append(part)
            elif id(part) not in seen:
                seen.add(id(part))
                pending.append(part)
    return _Finding(holder, None, inner)


def _holders(values: Collection[Any]) -> Iterable[Any]:
    """With no loop in Python, since a table may have a million entries."""
    kinds = {kind for kind in set(map(type, values)) if issubclass(kind, _HOLDERS)}
    return compress(values, map(kinds.__contains__, map(type, values))) if kinds else ()
