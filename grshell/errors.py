"""The errors that users see, and where in their input each arose."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field

_ESCAPES_IN_PATHS = (("\t", "t", "a tab"), ("\n", "n", "a newline"), ("\r", "r", "a return"))


@dataclass(frozen=True)
class Source:
    """A piece of input and the name under which errors report it."""

    name: str
    text: str = field(repr=False)

    def place(self, offset: int) -> Place:
        return Place(self, offset)


@dataclass(frozen=True)
class QuotedSource(Source):
    """The contents of a string. Its places are those of the source in which the string stands."""

    outer: Source
    # Where each character is in `outer`, and then the closing quote. Escapes make these uneven.
    offsets: tuple[int, ...] = field(repr=False)

    def place(self, offset: int) -> Place:
        return self.outer.place(self.offsets[offset])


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


class _PlacedText(str):
    place: Place


def placed(text: str, place: Place) -> str:
    """A text that remembers where the user wrote it, and is otherwise equal to the plain one.

    The labels and brackets among a grdef's indices are such texts while it is being checked, so
    that each keeps its place when symmetrisation moves it. str() gives the plain text back.
    """
    result = _PlacedText(text)
    result.place = place
    return result


def place_of(text: str) -> Place | None:
    return text.place if isinstance(text, _PlacedText) else None


class GrshellError(Exception):
    """A fault in the input, or a calculation that is refused. Shown without a traceback."""

    def __init__(self, message: str, place: Place | None = None) -> None:
        super().__init__(message)
        self.message = message
        self.place = place

    @staticmethod
    def about(text: str, message: str) -> GrshellError:
        """An error at the place of `text`, if that remembers one."""
        return GrshellError(message, place_of(text))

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
    import difflib  # noqa: PLC0415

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


def path_hint(path: object) -> str:
    """A clause for a message about a Windows path whose backslashes were read as escapes."""
    text = str(path)
    meanings = []
    for character, letter, meaning in _ESCAPES_IN_PATHS:
        if character in text:
            meanings.append(f"\\{letter} is {meaning}")
            text = text.replace(character, f"/{letter}")
    if not meanings:
        return ""
    mended = text.replace("\\", "/")
    return f'; in quotes {" and ".join(meanings)}, so write "{mended}" or double each backslash'
