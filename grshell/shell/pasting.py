"""Turning what was typed or pasted into a program: without prompts and the output between them."""

from __future__ import annotations

import re

from grshell.errors import GrshellError
from grshell.language.parser import Span, is_complete, outline
from grshell.language.tokens import IncompleteInputError

_PROMPT = re.compile(r"[ \t]*(gr>|\[?>|\.\.\.(?!\S))[ \xa0]?")
_OURS, _CONTINUED = "gr>", "..."


def as_program(text: str) -> str:
    """Text that is sound as it stands is left alone."""
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    starts_with_ours = text.lstrip().startswith(_OURS + " ")
    if not (starts_with_ours or _read(text)[1]):
        return text
    lines = text.split("\n")
    prompts = {match[1] for line in lines if (match := _PROMPT.match(line))}
    if prompts - {_CONTINUED}:
        text = _typed_in(lines, is_ours=_OURS in prompts)
    return _with_terminators(text)


def is_unterminated(text: str) -> bool:
    """Complete, but only because a missing last ';' is forgiven."""
    spans = _spans(text)
    return bool(spans) and not spans[-1].is_terminated


def _read(text: str) -> tuple[list[Span], GrshellError | None]:
    """The sound statements, and the fault after them. An early end is no fault."""
    spans: list[Span] = []
    try:
        for span in outline(text):
            spans.append(span)
    except IncompleteInputError:
        pass
    except GrshellError as error:
        return spans, error
    return spans, None


def _spans(text: str) -> list[Span]:
    """None at all unless the whole text is sound."""
    try:
        return list(outline(text))
    except GrshellError:
        return []


def _terminated(text: str) -> str:
    if not is_unterminated(text):
        return text
    end = _spans(text)[-1].end
    return f"{text[:end]};{text[end:]}"


def _with_terminators(text: str) -> str:
    """Supply the ';' of each line that could have been entered alone, where the next needs it."""
    done = ""
    while True:
        spans, error = _read(text)
        if not (error and error.place):
            return done + text
        start, place = spans[-1].end if spans else 0, error.place.offset
        head = text[start:place]
        if not (head.rstrip(" \t").endswith("\n") and is_unterminated(head)):
            return done + text
        done, text = done + text[:start] + _terminated(head), text[place:]


def _typed_in(lines: list[str], is_ours: bool) -> str:
    """The input in a transcript. Each prompt's line comes with the lines up to the next."""
    groups: list[list[str]] = []
    for line in lines:
        prompt = _PROMPT.match(line)
        if prompt and prompt[1] != _CONTINUED and (prompt[1] == _OURS) == is_ours:
            groups.append([line[prompt.end() :]])
        elif groups:
            groups[-1].append(line)
    if is_ours:
        return "\n".join(_terminated(_our_entry(group)) for group in groups)
    entries: list[str] = []
    for group in groups:
        earlier = [entries.pop()] if entries and not _is_closed(entries[-1]) else []
        entries.append(_maple_entry("\n".join([*earlier, group[0]]), group[1:]))
    return "\n".join(entries)


def _our_entry(lines: list[str]) -> str:
    entry = lines[0]
    for line in lines[1:]:
        if (prompt := _PROMPT.match(line)) and prompt[1] == _CONTINUED:
            line = line[prompt.end() :]  # noqa: PLW2901
        elif is_complete(entry):
            break
        entry += "\n" + line
    return entry


def _is_closed(text: str) -> bool:
    return is_complete(text) and not is_unterminated(text)


def _maple_entry(entry: str, rest: list[str]) -> str:
    """Maple may prompt only for a group's first line. Its output, unlike input, has no ';'."""
    done, kept = "", entry
    for line in rest:
        if kept == entry and _is_closed(entry):
            done, kept, entry = done + entry, "", ""
        needs_more = not is_complete(entry)
        entry += "\n" + line
        if _spans(entry) and _is_closed(entry):
            kept = entry
        elif _read(entry)[1]:
            break
        elif needs_more and kept:
            kept = entry
    return done + kept
