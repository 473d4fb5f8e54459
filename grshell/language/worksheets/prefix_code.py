"""The prefix code in which a .mw worksheet stores a typeset formula."""

from __future__ import annotations

import base64
import binascii
from dataclasses import dataclass
from typing import TypeAlias

from grshell.language.worksheets.cells import MAX_DEPTH


class UnreadableFormulaError(Exception):
    """The message is a few plain words on what was met."""


@dataclass(frozen=True, eq=False)
class Tag:
    """A MathML element. Names and strings are both `str`."""

    name: str
    children: tuple[Tag | str, ...]
    attributes: dict[str, str]


@dataclass(frozen=True, eq=False)
class _Pair:
    name: _Object
    value: _Object


_Object: TypeAlias = "Tag | _Pair | str | list[_Object] | None"
_DAMAGED = "a damaged formula"


def decoded(display: str) -> Tag:
    """The base64 of the code; the earliest worksheets hold the code itself."""
    code = "".join(display.split())
    if not code.startswith("-"):
        try:
            code = "".join(base64.b64decode(code + "==").decode("latin-1").split())
        except (binascii.Error, ValueError):
            raise UnreadableFormulaError(_DAMAGED) from None
    formula = _Reader(code).object(0)
    if not isinstance(formula, Tag):
        raise UnreadableFormulaError(_DAMAGED)
    return formula


class _Reader:
    def __init__(self, code: str) -> None:
        self._characters = iter(code)
        # In the order in which they begin; None until one is finished.
        self._objects: list[_Object] = []

    def _character(self) -> str:
        if (character := next(self._characters, None)) is None:
            raise UnreadableFormulaError(_DAMAGED)
        return character

    def _number(self) -> int:
        character = self._character()
        if "!" <= character < "[":
            return ord(character) - ord("!")
        number = 0
        for shift in range(0, 32, 4):
            if "k" <= character <= "z":
                return number + (ord(character) - ord("k") << shift)
            if not "[" <= character <= "j":
                break
            number += ord(character) - ord("[") << shift
            character = self._character()
        raise UnreadableFormulaError(_DAMAGED)

    def _text(self) -> str:
        codes = []
        for _ in range(self._number()):
            character = self._character()
            codes.append(self._number() if character == "|" else ord(character.replace("~", " ")))
        try:
            return bytes(codes).decode("utf-8")
        except ValueError:
            return "".join(chr(code) if code < 0xD800 else "\ufffd" for code in codes)

    def object(self, depth: int) -> _Object:
        kind = self._character()
        if kind == "F":
            position = self._number()
            if not 1 <= position <= len(self._objects):
                raise UnreadableFormulaError(_DAMAGED)
            return self._objects[position - 1]
        if depth > MAX_DEPTH:
            raise UnreadableFormulaError(f"a formula nested more than {MAX_DEPTH} deep")
        position = len(self._objects)
        self._objects.append(None)
        self._objects[position] = self._new_object(kind, depth + 1)
        return self._objects[position]

    def _new_object(self, kind: str, depth: int) -> _Object:
        if kind == "6":
            return [self.object(depth) for _ in range(self._number() - 1)]
        if kind == "/":
            return _Pair(self.object(depth), self.object(depth))
        if kind == "-":
            return _tag(self.object(depth), self.object(depth))
        if kind not in "QI%":
            raise UnreadableFormulaError("a formula in an unknown code")
        text = self._text()
        if kind != "Q" and self._character() != "G":
            raise UnreadableFormulaError(_DAMAGED)
        if kind != "%":
            self.object(depth)
        return text


def _tag(head: _Object, arguments: _Object) -> Tag:
    if not (isinstance(head, str) and isinstance(arguments, list)) or None in arguments:
        raise UnreadableFormulaError(_DAMAGED)
    pairs = [(each.name, each.value) for each in arguments if isinstance(each, _Pair)]
    return Tag(
        head,
        tuple(each for each in arguments if isinstance(each, Tag | str)),
        {name: value for name, value in pairs if isinstance(name, str) and isinstance(value, str)},
    )
