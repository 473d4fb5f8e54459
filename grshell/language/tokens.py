"""The lexer."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator
from enum import Enum, auto
from typing import NamedTuple

from grshell.errors import GrshellError, Place, Source
from grshell.printing.glyphs import GREEK
from grshell.printing.keywords import KEYWORDS


class IncompleteInputError(GrshellError):
    """The text ended where more could still make it right."""


class TokenKind(Enum):
    NAME = auto()
    INTEGER = auto()
    FLOAT = auto()
    STRING = auto()
    SYMBOL = auto()  # An operator, a bracket or a keyword.
    HELP = auto()
    END = auto()


class Token(NamedTuple):
    kind: TokenKind
    text: str
    start: int
    end: int


_SPELLINGS = str.maketrans(
    {letter: name for name, letter in GREEK.items()}
    | {
        "π": "Pi",
        "µ": "mu",
        "ϕ": "phi",
        "ϑ": "theta",
        "ϵ": "epsilon",
        "ϱ": "rho",
        "\u2126": "Omega",
    }
)
_LETTER = "A-Za-z_" + "".join(map(chr, _SPELLINGS))
_JOIN = r"(?:\\\n)"
_DIGITS = rf"[0-9](?:{_JOIN}?[0-9])*"
_DECIMAL = rf"(?:{_DIGITS}\.(?!\.)(?:{_DIGITS})?|\.{_DIGITS})"
_EXPONENT = r"[eE][-+]?[0-9]+"
PATTERNS = {
    "space": rf"(?:[\s\u200b\ufeff]|{_JOIN})+",
    "comment": r"\#[^\n]*|\(\*(?!\))[\s\S]*?\*\)",
    "help": r"\?[^\n;]*",
    "float": rf"{_DECIMAL}(?:{_EXPONENT})?|{_DIGITS}{_EXPONENT}",
    "integer": _DIGITS,
    "name": rf"[{_LETTER}](?:{_JOIN}?[{_LETTER}0-9])*(?:~(?![(\[]))?",
    "backquoted": r"`(?:[^`\\]|\\[\s\S]|``)*+`",
    "string": r'"(?:[^"\\]|\\[\s\S]|"")*+"',
    "unclosed": r'\(\*(?!\))|[`"]',
    "symbol": r":=|::|(?<=\w):-(?=[A-Za-z_`])|->|\.\.+|\*\*|@@|<>|<=|>=|\|\||%{1,3}"
    r"|[-+*/^=<>$@!,;:()\[\]{}'−–×·⋅≤≥≠]",
}
_TOKEN = re.compile("|".join(f"(?P<{name}>{pattern})" for name, pattern in PATTERNS.items()))
_SAME_OPERATOR = {
    "**": "^", "−": "-", "–": "-", "×": "*", "·": "*", "⋅": "*", "≤": "<=", "≥": ">=", "≠": "<>"
}  # fmt: skip
_ESCAPES = {"n": "\n", "t": "\t", "r": "\r", "\n": "", "\\": "\\", '"': '"', "`": "`"}
_UNCLOSED = {"`": "backquoted name", '"': "string", "(*": "comment"}


def tokens(source: Source) -> Iterator[Token]:
    text, position = source.text, 0
    while position < len(text):
        match = _TOKEN.match(text, position)
        if match is None:
            raise GrshellError(_describe(text[position]), Place(source, position))
        start, position = match.span()
        if match.lastgroup == "unclosed":
            message = f"this {_UNCLOSED[match[0]]} is never closed"
            raise IncompleteInputError(message, Place(source, start))
        if match.lastgroup not in ("space", "comment"):
            yield Token(*_read(str(match.lastgroup), match[0]), start, position)
    end = len(text.rstrip())
    yield Token(TokenKind.END, "", end, end)


def pieces(text: str) -> Iterator[tuple[str, int, str]]:
    """All of any text, for an editor: the pattern, the start and the text of each piece."""
    position = 0
    while position < len(text):
        match = _TOKEN.match(text, position)
        group, piece = (str(match.lastgroup), match[0]) if match else ("other", text[position])
        yield group, position, piece
        position += len(piece)


def _read(group: str, text: str) -> tuple[TokenKind, str]:
    if group in ("backquoted", "string"):
        return TokenKind.NAME if group == "backquoted" else TokenKind.STRING, _unquoted(text)
    if group == "symbol":
        return TokenKind.SYMBOL, ".." if text[0] == "." else _SAME_OPERATOR.get(text, text)
    if group == "help":
        return TokenKind.HELP, text[1:].strip().rstrip(":")
    # A name may be pasted with the tilde that marks it as assumed.
    text = text.replace("\\\n", "").removesuffix("~")
    if group == "name":
        return TokenKind.SYMBOL if text in KEYWORDS else TokenKind.NAME, text.translate(_SPELLINGS)
    return TokenKind.FLOAT if group == "float" else TokenKind.INTEGER, text


def _unquoted(text: str) -> str:
    """A backslash that starts no escape stays, as in a Windows path."""
    quote = text[0]

    def unescaped(match: re.Match[str]) -> str:
        return quote if match[1] is None else _ESCAPES.get(match[1], match[0])

    return re.sub(rf"\\([\s\S])|{quote}{quote}", unescaped, text[1:-1])


def _describe(character: str) -> str:
    name = unicodedata.name(character, f"U+{ord(character):04X}").lower()
    shown = f"{character} ({name})" if character.isprintable() else name
    if "quotation mark" in name:
        return f"unexpected character {shown}; type a plain quote"
    if "superscript" in name:
        return f"unexpected character {shown}; write a power with ^"
    if character == ".":
        return "unexpected '.'; multiply with *, and join names with ||"
    return f"unexpected character {shown}"
