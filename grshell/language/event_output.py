"""The way out for events: aliases are applied, and printf's unfinished line is kept in order."""

from __future__ import annotations

from collections.abc import Callable

from grshell.events import Event, Listener, Text
from grshell.language.namespace import Namespace
from grshell.printing.aliases import abbreviated


class EventOutput:
    def __init__(self, listener: Listener, namespace: Callable[[], Namespace]) -> None:
        self._listener, self._namespace = listener, namespace
        self._unfinished = ""

    def __call__(self, event: Event) -> None:
        self.finish_line()
        namespace = self._namespace()
        self._listener(abbreviated(event, namespace.aliases_in_force, namespace.assumptions.marked))

    def write(self, text: str) -> None:
        lines, is_ended, self._unfinished = (self._unfinished + text).rpartition("\n")
        if is_ended:
            self._listener(Text(lines))

    def finish_line(self) -> None:
        if self._unfinished:
            self.write("\n")
