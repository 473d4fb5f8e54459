"""All that a session holds: what statements change, restart empties and grundo brings back."""

from __future__ import annotations

from dataclasses import dataclass, field, fields
from typing import Any

from grshell.language.declarations import Builtin
from grshell.session.core.plugin import Plugin
from grshell.storage.state import StoredState
from grshell.values import Value


@dataclass(eq=False, repr=False)
class SessionState(StoredState):
    """The fields that a store keeps, and three that it does not.

    `Session` inherits them, so a command writes `session.spacetimes`. A `Snapshot` has copies.
    """

    builtins: dict[str, Builtin[Any]] = field(default_factory=dict)
    # By the origin of each.
    plugins: dict[str, Plugin] = field(default_factory=dict)
    # The answers that grtestinput has queued.
    answers: list[Value] = field(default_factory=list)

    def take_over(self, other: StoredState) -> None:
        """Use the other's fields, without copying them. Any that it lacks stay as they are."""
        kind = SessionState if isinstance(other, SessionState) else StoredState
        for each in fields(kind):
            setattr(self, each.name, getattr(other, each.name))
