"""Runs a help example, and writes its output in the form in which the help gives it."""

import re

from grshell.engine import new_session
from grshell.errors import GrshellError
from grshell.events import Components, Heading, Notice, Prose, Result, Text
from grshell.language.files import source_of
from grshell.printing.maple import maple_text
from grshell.values import as_value


def _component_lines(event):
    if not event.components:
        return [f"{event.name} = 0"]
    lines = []
    for index, entry in event.components.items():
        labels = [
            str(axis + 1) if kind.is_basis else event.axis_names[axis]
            for kind, axis in zip(event.name.kinds, index, strict=True)
        ]
        subscript = f"[{','.join(labels)}]" if labels else ""
        lines.append(f"{event.name}{subscript} = {maple_text(as_value(entry))}")
    return lines


def _lines(event):
    match event:
        case Result():
            return [maple_text(event.value)]
        case Components():
            return _component_lines(event)
        case Text() | Heading() | Prose():
            return event.text.splitlines()
        case Notice():
            return [f"warning: {event.text}"]
    return []


class Transcript:
    """A quiet session."""

    def __init__(self):
        self._events = []
        self._session = new_session(self._events.append)

    def run(self, statements):
        self._events.clear()
        try:
            self._session.run(source_of(statements, "example"))
        except GrshellError as error:
            self._events.append(Text(f"error: {error.message}"))
        return "\n".join(line.rstrip() for event in self._events for line in _lines(event))


def assert_matches(printed, expected):
    """Three dots match any text, but never hide a warning or an error."""
    pieces = re.split(r"(?:^|\s)\.\.\.(?:\s|$)", expected)
    assert re.fullmatch(".*".join(map(re.escape, pieces)), printed, re.DOTALL), printed
    complaint = re.compile(r"^(?:warning|error): ", re.MULTILINE)
    assert complaint.findall(printed) == complaint.findall(expected), printed


def assert_prints(statements, expected):
    assert_matches(Transcript().run(statements), expected)
