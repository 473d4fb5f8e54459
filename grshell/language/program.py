"""A running program, parsed one statement at a time."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

from grshell.errors import GrshellError, Source
from grshell.language.syntax import Statement


@dataclass(frozen=True)
class Compilation(Source):
    """A source in parts, such as a worksheet's cells. Each is parsed and named by itself."""

    parts: tuple[Source, ...] = ()


class Program:
    """Looking ahead never raises: a syntax error waits until its statement is taken."""

    def __init__(self, statements: Iterable[Statement]) -> None:
        self._statements = iter(statements)
        self._ahead: Statement | GrshellError | None = None

    def peek(self) -> Statement | None:
        if self._ahead is None:
            try:
                self._ahead = next(self._statements, None)
            except GrshellError as error:
                self._ahead = error
        return self._ahead if isinstance(self._ahead, Statement) else None

    def take(self) -> Statement | None:
        self.peek()
        taken, self._ahead = self._ahead, None
        if isinstance(taken, GrshellError):
            raise taken
        return taken
