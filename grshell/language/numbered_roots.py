"""Noticing that a worksheet picks a solution by its number. Maple orders solutions otherwise."""

from __future__ import annotations

import re
from dataclasses import dataclass, field

from grshell.errors import Place, Source
from grshell.language.tokens import PATTERNS

_COMMENT_OR_STRING = re.compile(f"{PATTERNS['comment']}|{PATTERNS['string']}")
_END_OF_STATEMENT = re.compile(r";|(?<!:):(?![:=-])")
_ASSIGNMENT = re.compile(r"([^\W\d]\w*(?:\[[^\]]*\])?)\s*:=")
_SEVERAL_NAMES = re.compile(r"\w\s*,\s*\w+\s*\)?\s*:=")
_OP = r"\bop\(\s*-?\w+\s*,\s*[\[{]?\s*"
_INDEX = r"\s*[\]})]*\s*\["


@dataclass(frozen=True)
class WorksheetGroup(Source):
    """An execution group, with the input of the whole worksheet and its own place in that."""

    whole: str = field(default="", repr=False)
    start: int = 0


def is_picked_by_number(place: Place) -> bool:
    """Whether a worksheet indexes the result of the call at `place`, its name, or its ditto."""
    group = place.source
    if not isinstance(group, WorksheetGroup):
        return False
    text = _COMMENT_OR_STRING.sub(lambda match: " " * len(match[0]), group.whole)
    offset = group.start + place.offset
    before = _END_OF_STATEMENT.split(text[:offset])[-1]
    rest, *later = _END_OF_STATEMENT.split(text[offset:])
    if re.search(rf"{_OP}\w*$", before) or _SEVERAL_NAMES.search(before):
        return True
    if re.match(_INDEX, _after_call(rest)):
        return True
    if any(_indexes("%" * n, statement) for n, statement in enumerate(later[:3], 1)):
        return True
    names = set(_ASSIGNMENT.findall(before)[-1:])
    for position, statement in enumerate(later):
        if any(_indexes(name, statement) for name in names):
            return True
        if assignment := _ASSIGNMENT.search(statement):
            # The order passes to whatever is made from the solutions, as in evalf([s]).
            sources = [*names, "%"] if position == 0 else names
            if any(re.search(_word(name), statement[assignment.end() :]) for name in sources):
                names.add(assignment[1])
            else:
                names.discard(assignment[1])
    return False


def _word(name: str) -> str:
    return rf"(?<![\w%]){re.escape(name)}(?![\w%])"


def _indexes(name: str, statement: str) -> bool:
    return bool(re.search(f"{_word(name)}{_INDEX}|{_OP}{_word(name)}", statement))


def _after_call(text: str) -> str:
    depth = 0
    for position, character in enumerate(text):
        depth += (character == "(") - (character == ")")
        if character == ")" and depth <= 0:
            return text[position + 1 :]
    return ""
