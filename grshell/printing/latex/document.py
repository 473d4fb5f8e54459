"""A listener that writes a whole run as a LaTeX document."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import TextIO

from grshell.errors import GrshellError, Place
from grshell.events import Components, Event, Heading, LoadReport, Notice, Prose, Text
from grshell.printing.latex.names import prose
from grshell.printing.latex.values import environment, event_rows

# 16 cm is 45.5 em, and a display is indented by 1 em.
_WIDTH = 44
_PREAMBLE = r"""\documentclass[a4paper,fleqn]{article}
\usepackage[utf8]{inputenc}
\usepackage{amsmath}
\usepackage[margin=2.5cm]{geometry}
\setlength{\mathindent}{1em}
\setlength{\parskip}{0.5ex}
\allowdisplaybreaks
\begin{document}
\raggedright
\mbox{}
"""
# TeX holds a whole alignment in memory.
_MOST_ROWS = 60
# A line may be broken after this many characters of one word.
_LONGEST_RUN = 24
# The typewriter font has all of ASCII, with its straight quotes in other places.
_TYPED = {c: rf"\symbol{{{ord(c)}}}" for c in '\\{}$&#^_~%<>|"'}
_TYPED |= {"'": r"\symbol{13}", "`": r"\symbol{18}", " ": "\\ ", "-": "-", "[": "["}


class LatexDocument:
    """The document is complete once `close` has been called. The stream is left open."""

    def __init__(self, stream: TextIO, quiet: bool = False) -> None:
        self._stream, self._quiet = stream, quiet
        self._is_closed = False
        self._write(_PREAMBLE)

    def __call__(self, event: Event) -> None:
        match event:
            case LoadReport() if not self._quiet:
                self(event.event)
            case Heading():
                self._write(f"\n\\subsubsection*{{\\raggedright {_breakable(event.text)}}}\n")
            case Prose():
                self._paragraphs(event.text)
            case Text():
                lines = [_breakable(line, _typed) for line in event.text.expandtabs().split("\n")]
                body = "".join(f"\\mbox{{}}{line}\\par\n" for line in lines)
                self._write(f"\n{{\\ttfamily\\parskip=0pt\n{body}}}\n")
            case Notice():
                self._complain("Warning", event.text, event.place)
            case _:
                self._maths(event)

    def report(self, error: GrshellError) -> None:
        self._complain("Error", error.message, error.place)

    def close(self) -> None:
        if not self._is_closed:
            self._write("\n\\end{document}\n")
        self._is_closed = True

    def _maths(self, event: Event) -> None:
        rows = event_rows(event, _WIDTH) or []
        if isinstance(event, Components) and event.title:
            self(Heading(event.title))
        for start in range(0, len(rows), _MOST_ROWS):
            self._write(environment("align*", rows[start : start + _MOST_ROWS]) + "\n")

    def _paragraphs(self, text: str, label: str = "") -> None:
        self._write("\n" + label + "\n\n".join(map(_breakable, text.split("\n"))) + "\n")

    def _complain(self, kind: str, message: str, place: Place | None) -> None:
        self._paragraphs(f"{place}: {message}" if place else message, rf"\textbf{{{kind}:}} ")

    def _write(self, text: str) -> None:
        self._stream.write(text)
        self._stream.flush()


def _typed(text: str) -> str:
    return "".join(_TYPED.get(character) or prose(character) for character in text)


def _breakable(text: str, escaped: Callable[[str], str] = prose) -> str:
    """Short lines of source, with a chance to break inside any long word."""
    parts, column = [], 0
    for run in re.findall(rf"\s|\S{{1,{_LONGEST_RUN}}}", text):
        # A letter that is given by its code point takes the room of eight.
        step = _LONGEST_RUN if max(run) < "\u0400" else _LONGEST_RUN // 8
        for start in range(0, len(run), step):
            part = escaped(run[start : start + step])
            is_full = len(run) - start >= step
            parts.append(part + r"\allowbreak{}" if is_full else part)
            column += len(parts[-1])
            if column > 70 and not part.isspace():
                parts.append("%\n{}")
                column = 0
    return "".join(parts)
