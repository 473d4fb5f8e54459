"""The errors that users see, and where in their input each arose."""

from __future__ import annotations

import difflib
from collections.abc import Iterable
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Source:
    """A piece of input and the name under which errors report it."""

    name: str
    text: str = field(repr=False)


@dataclass(frozen=True)
class Place:
    """A position in a source. Lines and columns count from 1."""

    source: Source
    offset: int

    @property
    def line(self) -> int:
        return self.source.text.count("\n", 0, self.offset) + 1

    @property
    def column(self) -> int:
        return self.offset - self.source.text.rfind("\n", 0, self.offset)

    @property
    def line_text(self) -> str:
        return self.source.text[self.offset - self.column + 1 :].partition("\n")[0]

    def __str__(self) -> str:
        return f"{self.source.name}:{self.line}:{self.column}"


class GrshellError(Exception):
    """A fault in the input, or a calculation that is refused. Shown without a traceback."""

    def __init__(self, message: str, place: Place | None = None) -> None:
        super().__init__(message)
        self.message = message
        self.place = place

    def at(self, place: Place) -> GrshellError:
        """This error, located at `place` unless something nearer the cause has located it."""
        self.place = self.place or place
        return self

    def __str__(self) -> str:
        return f"{self.place}: {self.message}" if self.place else self.message


class DivisionByZeroError(GrshellError):
    def __init__(self, message: str = "division by zero") -> None:
        super().__init__(message)


def nearest(name: str, candidates: Iterable[str], cutoff: float = 0.6) -> list[str]:
    """Up to three candidates that `name` may be a misspelling of, best first."""
    by_lower_case: dict[str, list[str]] = {}
    for candidate in sorted(set(candidates)):
        by_lower_case.setdefault(candidate.lower(), []).append(candidate)
    matches = difflib.get_close_matches(name.lower(), by_lower_case, cutoff=cutoff)
    matches.sort(key=lambda match: not match.startswith(name.lower()))
    return [candidate for match in matches for candidate in by_lower_case[match]][:3]


def did_you_mean(names: list[str]) -> str:
    """A clause to append to a message, or nothing when there is no suggestion."""
    if not names:
        return ""
    choices = names[0] if len(names) == 1 else f"{', '.join(names[:-1])} or {names[-1]}"
    return f"; did you mean {choices}?"


def reason_for(error: Exception) -> str:
    """Why a file could not be read or written, to end a message."""
    return (getattr(error, "strerror", None) or str(error)).lower()
