"""A listener that writes one JSON object on each line. docs/export.md has the schema."""

from __future__ import annotations

import json
from typing import TextIO

from sympy import Symbol

from grshell.errors import GrshellError, Place
from grshell.events import (
    Components,
    Event,
    Heading,
    LoadReport,
    Notice,
    Picture,
    Progress,
    Prose,
    Result,
    Text,
)
from grshell.printing.aliases import abbreviated
from grshell.printing.glyphs import ASSUMED
from grshell.printing.latex.line_breaks import trees_in
from grshell.printing.maple import maple_text
from grshell.values import Value, as_value, is_operation

SCHEMA_VERSION = 1
_ROLES = {
    Text: "output",
    Heading: "heading",
    Prose: "prose",
    Picture: "prose",
    Progress: "progress",
}


class JsonLines:
    """Each line is flushed as it is written. The stream is left open."""

    def __init__(self, stream: TextIO, quiet: bool = False) -> None:
        self._stream, self._quiet = stream, quiet

    def __call__(self, event: Event) -> None:
        match event:
            case LoadReport() | Progress() if self._quiet:
                pass
            case LoadReport():
                self(event.event)
            case Text() | Heading() | Prose() | Progress():
                self._write("text", role=_ROLES[type(event)], text=event.text)
            case Result():
                self._result(event.value)
            case Components():
                self._components(event)
            case Notice():
                self._complain("warning", event.text, event.place)

    def report(self, error: GrshellError) -> None:
        self._complain("error", error.message, error.place)

    def close(self) -> None:
        self._stream.flush()

    def _result(self, value: Value) -> None:
        target = None
        if is_operation(value, ":="):
            target, value = _text(value.parts[0]), value.parts[1]
        self._write("result", name=target, value=_text(value))

    def _components(self, event: Components) -> None:
        components = [
            {
                "index": [axis + 1 for axis in index],
                "value": _text(as_value(e)),
            }
            for index, e in event.components.items()
        ]
        self._write(
            "components",
            object=str(event.name),
            title=event.title,
            kinds=[kind.value for kind in event.name.kinds],
            coordinates=list(event.axis_names),
            components=components,
        )

    def _complain(self, kind: str, message: str, place: Place | None) -> None:
        file, line, column = (place.source.name, place.line, place.column) if place else [None] * 3
        self._write(kind, message=message, file=file, line=line, column=column)

    def _write(self, kind: str, **fields: object) -> None:
        self._stream.write(json.dumps({"schema": SCHEMA_VERSION, "type": kind, **fields}) + "\n")
        self._stream.flush()


def _text(value: Value) -> str:
    """Displays put a tilde on an assumed name, with which it would read back as another."""
    text = maple_text(value)
    if ASSUMED + "`" not in text:
        return text
    names = {x for tree in trees_in(value) for x in tree.atoms(Symbol) if x.name.endswith(ASSUMED)}
    plain = abbreviated(Result(value), {x.name[:-1]: x for x in names}, frozenset())
    assert isinstance(plain, Result)
    return maple_text(plain.value)
