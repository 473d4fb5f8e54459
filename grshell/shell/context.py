"""Where the cursor is: a pure function from text to the kind of thing that is expected there."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import NamedTuple

from grshell.language.tokens import pieces
from grshell.shell.messages import Vocabulary


class Wanted(Enum):
    NAME = auto()
    METRIC_FILE = auto()
    SPACETIME = auto()
    OBJECT = auto()
    INDEX_KIND = auto()
    COORDINATE = auto()
    ROUTINE = auto()
    FILE = auto()
    TOPIC = auto()
    KEYWORD = auto()


class Context(NamedTuple):
    # The likeliest first.
    wanted: tuple[Wanted, ...]
    # What has been typed of it.
    prefix: str = ""
    # The innermost known function whose brackets are open, and the number of the argument.
    function: str = ""
    argument: int = 0
    # The spacetime whose coordinates are meant.
    spacetime: str = ""
    # The quote that is open.
    quote: str = ""


@dataclass
class _Bracket:
    kind: str
    # The name before it: the R of R(, and of R[schw](.
    head: str
    argument: int = 0
    names: list[str] = field(default_factory=list)


# The declarations call these arguments just `name`, `old` and so on.
_SPECIAL = {
    ("qload", 0): Wanted.METRIC_FILE,
    ("grmetric", 0): Wanted.SPACETIME,
    ("grsaveg", 0): Wanted.SPACETIME,
    ("grtransform", 0): Wanted.SPACETIME,
    ("grnewmetric", 1): Wanted.OBJECT,
    ("join", 0): Wanted.SPACETIME,
    ("join", 1): Wanted.SPACETIME,
    ("help", 0): Wanted.TOPIC,
}
_BY_PARAMETER = {
    "object": (Wanted.OBJECT,),
    "objects": (Wanted.OBJECT, Wanted.SPACETIME),
    "vector": (Wanted.OBJECT,),
    "spacetime": (Wanted.SPACETIME,),
    "routines": (Wanted.ROUTINE,),
    "file": (Wanted.FILE,),
    "folder": (Wanted.FILE,),
}


def context_at(text: str, cursor: int, vocabulary: Vocabulary) -> Context:
    before = text[:cursor]
    stack: list[_Bracket] = []
    head = previous = prefix = quote = ""
    for group, start, piece in pieces(before):
        is_last = start + len(piece) == cursor
        if group == "unclosed":
            if piece == "(*":
                return Context(())
            quote, prefix = piece, before[start + 1 :]
            break
        if is_last and group == "help":
            return Context((Wanted.TOPIC,), piece[1:].lstrip())
        if is_last and group == "name":
            prefix = piece
        elif is_last and group not in ("space", "symbol"):
            return _in_call(Context(()), stack, vocabulary)
        elif group not in ("space", "comment"):
            head, previous = _advance(stack, head, group, piece), piece
    if previous == "read":
        wanted: tuple[Wanted, ...] = (Wanted.FILE,)
    elif previous in (")", "]", "}") and not prefix:
        wanted = ()
    else:
        wanted = _wanted(stack, previous, vocabulary)
    if quote and Wanted.FILE not in wanted:
        wanted = tuple(each for each in wanted if each in (Wanted.METRIC_FILE, Wanted.TOPIC))
    named = [name for each in stack for name in each.names if name in vocabulary.spacetimes]
    spacetime = named[-1] if named else vocabulary.default
    return _in_call(Context(wanted, prefix, spacetime=spacetime, quote=quote), stack, vocabulary)


def parameter_spans(usage: str) -> list[tuple[int, int]]:
    """Where each parameter is in a usage such as `grcomponent(object [, [indices]])`."""
    spans, start = [], usage.find("(") + 1
    # False for a bracket that only marks what is optional.
    groups: list[bool] = []
    for position in range(start, len(usage)):
        character = usage[position]
        if (character == "," and not any(groups)) or position == len(usage) - 1:
            inner = usage[start:position].rstrip(" [")
            while inner.endswith("]") and inner.count("]") > inner.count("["):
                inner = inner[:-1]
            spans.append((start + len(inner) - len(inner.lstrip()), start + len(inner)))
            start = position + 1
        elif character in "([{":
            groups.append(usage[position : position + 2] != "[,")
        elif character in ")]}" and groups:
            groups.pop()
    return spans


def _advance(stack: list[_Bracket], head: str, group: str, piece: str) -> str:
    """Take in one token, and return the head of a bracket that would open next."""
    if group == "name":
        if stack:
            stack[0].names.append(piece)
        return piece
    if piece in ("(", "[", "{"):
        stack.append(_Bracket(piece, head))
    elif piece in (")", "]", "}") and stack:
        closed = stack.pop()
        return closed.head if piece == "]" else ""
    elif piece == "," and stack:
        stack[-1].argument += 1
    elif piece in (";", ":"):
        stack.clear()
    return ""


def _is_call(bracket: _Bracket, vocabulary: Vocabulary) -> bool:
    return bracket.kind == "(" and bracket.head in vocabulary.functions


def _in_call(context: Context, stack: list[_Bracket], vocabulary: Vocabulary) -> Context:
    calls = [each for each in stack if _is_call(each, vocabulary)]
    if not calls:
        return context
    return context._replace(function=calls[-1].head, argument=calls[-1].argument)


def _wanted(stack: list[_Bracket], previous: str, vocabulary: Vocabulary) -> tuple[Wanted, ...]:
    depths = [depth for depth, each in enumerate(stack) if _is_call(each, vocabulary)]
    if not depths:
        return (Wanted.NAME,)
    call, inner = stack[depths[-1]], stack[-1]
    usage = vocabulary.functions[call.head].usage
    parameters = [re.findall(r"\w+=?|$", usage[a:b])[0] for a, b in parameter_spans(usage)]
    wanted = _for_argument(call, parameters)
    if inner is call:
        if previous not in ("(", ","):
            return (Wanted.NAME,)
        has_keywords = call.argument and any(each.endswith("=") for each in parameters)
        return (Wanted.KEYWORD, *wanted) if has_keywords else wanted
    if not inner.head:
        is_index_list = inner.kind == "[" and call.argument and "indices" in parameters[1:]
        return (Wanted.COORDINATE,) if is_index_list else wanted
    forms = [form for form in vocabulary.objects if re.split(r"[(\[]", form)[0] == inner.head]
    if Wanted.OBJECT not in wanted or not forms:
        return (Wanted.NAME,)
    if inner.kind == "(":
        return (Wanted.INDEX_KIND,)
    return (Wanted.OBJECT,) if f"{inner.head}[" in forms else (Wanted.SPACETIME,)


def _for_argument(call: _Bracket, parameters: list[str]) -> tuple[Wanted, ...]:
    if special := _SPECIAL.get((call.head, call.argument)):
        return (special,)
    parameter = parameters[min(call.argument, len(parameters) - 1)]
    wanted = _BY_PARAMETER.get(parameter, (Wanted.NAME,))
    # Any number of objects may come before the other arguments.
    has_more_objects = parameters[0] == "objects" and Wanted.OBJECT not in wanted
    return (*wanted, Wanted.OBJECT) if has_more_objects else wanted
