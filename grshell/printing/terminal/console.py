"""Shows events and errors as text on a pair of streams."""

from __future__ import annotations

import os
import shutil
import textwrap
from typing import TextIO

from grshell.errors import GrshellError, Place
from grshell.events import (
    Components,
    Event,
    Heading,
    LoadReport,
    Notice,
    Progress,
    Prose,
    Result,
    Step,
    Text,
)
from grshell.printing.glyphs import ascii_only, printable, showable

_BOLD, _DIM, _RED, _YELLOW = "1", "2", "31", "33"
_EXCERPT_WIDTH = 72
_FEWEST_COLUMNS = 30


class Console:
    def __init__(
        self,
        output: TextIO,
        errors: TextIO,
        quiet: bool = False,
        is_ascii: bool = False,
        columns: int | None = None,
    ) -> None:
        self._output, self._errors, self._quiet = output, errors, quiet
        self._is_ascii, self._columns = is_ascii, columns
        # Maths of several lines is set off by empty lines; lines of text follow one another.
        self._last_was_tall: bool | None = None

    def __call__(self, event: Event) -> None:
        if not isinstance(event, Step):
            with ascii_only(self._is_ascii):
                self._show(event)

    @property
    def _width(self) -> int:
        return max(self._columns or shutil.get_terminal_size().columns, _FEWEST_COLUMNS) - 1

    def _show(self, event: Event) -> None:
        width = self._width
        match event:
            case LoadReport() | Progress() if self._quiet:
                pass
            case LoadReport():
                self(event.event)
            case Progress():
                self._write([printable(event.text)], style=_DIM)
            case Text():
                self._write([event.text], gap=False)
            case Heading():
                self._write(_wrapped(event.text, width), gap=True, style=_BOLD)
            case Prose():
                self._write(_wrapped(event.text, width))
            case Result():
                from grshell.printing.terminal.typeset import typeset  # noqa: PLC0415

                self._write_maths(typeset(event.value, width))
            case Components():
                from grshell.printing.terminal.components import component_lines  # noqa: PLC0415

                if event.title:
                    self(Heading(event.title))
                self._write_maths(component_lines(event, width), follows_heading=bool(event.title))
            case Notice():
                self._complain("warning", event.text, event.place, _YELLOW)

    def report(self, error: GrshellError) -> None:
        with ascii_only(self._is_ascii):
            self._complain("error", error.message, error.place, _RED)

    def close(self) -> None:
        """Each event is written as it comes, so nothing is left."""

    def start_afresh(self) -> None:
        """Something else, such as the prompt, has been written since the last event."""
        self._last_was_tall = None

    def _write_maths(self, lines: list[str], follows_heading: bool = False) -> None:
        is_tall = len(lines) > 1
        self._write(lines, gap=is_tall or (None if not follows_heading else False))
        self._last_was_tall = is_tall

    def _write(self, lines: list[str], gap: bool | None = None, style: str = "") -> None:
        if self._last_was_tall is not None and (self._last_was_tall if gap is None else gap):
            self._output.write("\n")
        self._output.write(_styled(showable("\n".join(lines)), style, self._output) + "\n")
        self._output.flush()
        self._last_was_tall = False

    def _complain(self, kind: str, message: str, place: Place | None, colour: str) -> None:
        lines = [f"{_styled(kind + ':', colour, self._errors)} {printable(message)}"]
        if place:
            lines = [
                *_excerpt(place, min(self._width - 2, _EXCERPT_WIDTH)),
                f"{printable(str(place))}: {lines[0]}",
            ]
        self._errors.write(showable("\n".join(lines)) + "\n")
        self._errors.flush()


def _wrapped(text: str, width: int) -> list[str]:
    paragraphs = showable(printable(text)).split("\n")
    return [line for paragraph in paragraphs for line in textwrap.wrap(paragraph, width) or [""]]


def _excerpt(place: Place, width: int) -> list[str]:
    """The offending line with a caret under the place. The message follows, as the last line."""
    start = max(0, place.column - width + min(20, width // 3))
    shown = place.line_text[start : start + width]
    shown = "".join(character if character.isprintable() else " " for character in shown)
    before = showable(shown[: place.column - start - 1].ljust(place.column - start - 1))
    return [f"  {shown}", " " * (len(before) + 2) + "^"] if shown.strip() else []


def _styled(string: str, style: str, stream: TextIO) -> str:
    is_plain = os.environ.get("NO_COLOR") or os.environ.get("TERM") == "dumb"
    return f"\x1b[{style}m{string}\x1b[0m" if style and stream.isatty() and not is_plain else string
