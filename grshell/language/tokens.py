"""The lexer: it cuts text into tokens, and drops spaces and comments.

Each token knows where it starts and ends. Its text is in one standard spelling, so that the parser
sees no difference between θ and theta, or between ** and ^.

>>> [token.text for token in tokens(Source("example", "θ**2;  # a comment"))]
['theta', '^', '2', ';', '']

In the text of a grdef, braces after a name hold indices and not a set:

>>> [token.kind.name for token in tokens(Source("example", "g<1>{a b}"), has_indices=True)]
['NAME', 'BINDING', 'INDICES', 'END']
"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator
from enum import Enum, auto
from typing import NamedTuple

from grshell.errors import GrshellError, Place, QuotedSource, Source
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
    INDICES = auto()  # {a ^b}, only in a grdef.
    BINDING = auto()  # The <1> of g<1>{a b}, only in a grdef.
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
# A backslash at the end of a line joins it to the next, even within a name or a number.
_JOIN = r"(?:\\\n)"
# Repeats are possessive (++ and *+). A plain one keeps a way back from every character, which
# takes over a hundred times the memory of the text.
_DIGITS = rf"[0-9]++(?:{_JOIN}[0-9]++)*+"
_DECIMAL = rf"(?:{_DIGITS}\.(?!\.)(?:{_DIGITS})?|\.{_DIGITS})"
_EXPONENT = r"[eE][-+]?[0-9]+"
PATTERNS = {
    "space": rf"(?:[\s\u200b\ufeff]++|{_JOIN})++",
    "comment": r"\#[^\n]*|\(\*(?!\))[\s\S]*?\*\)",
    "help": r"\?[^\n;]*",
    "float": rf"{_DECIMAL}(?:{_EXPONENT})?|{_DIGITS}{_EXPONENT}",
    "integer": _DIGITS,
    "name": rf"[{_LETTER}](?:{_JOIN}?[{_LETTER}0-9]++)*+(?:~(?![(\[]))?",
    "backquoted": r"`(?:[^`\\]++|\\[\s\S]|``)*+`",
    "string": r'"(?:[^"\\]++|\\[\s\S]|"")*+"',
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
_INDICES = re.compile(r"\{([^{}]*)\}")
_BINDING = re.compile(r"<\s*(\d+)\s*>")


def tokens(source: Source, has_indices: bool = False) -> Iterator[Token]:
    """The tokens one at a time, so that an error waits until the parser reaches it."""
    text, position = source.text, 0
    token: Token | None = None
    while position < len(text):
        if has_indices and token and (suffix := _index_token(source, position, token)):
            token, position = suffix, suffix.end
            yield token
            continue
        match = _TOKEN.match(text, position)
        if match is None:
            raise GrshellError(_describe(text[position]), source.place(position))
        start, position = match.span()
        if match.lastgroup == "unclosed":
            message = f"this {_UNCLOSED[match[0]]} is never closed"
            if "\\" + match[0] in text[start:].partition("\n")[0]:
                message += "; a backslash hides the quote after it, so write a path with /"
            raise IncompleteInputError(message, source.place(start))
        if match.lastgroup not in ("space", "comment"):
            token = Token(*_read(str(match.lastgroup), match[0]), start, position)
            yield token
    end = len(text.rstrip())
    yield Token(TokenKind.END, "", end, end)


def _index_token(source: Source, position: int, previous: Token) -> Token | None:
    """The indices or the binding that start at `position`, if they can follow `previous`."""
    if previous.kind is TokenKind.SYMBOL and previous.text != "]":
        # A reserved word that comes first is the name being defined.
        is_defined = previous.text in KEYWORDS and not source.text[: previous.start].strip()
        if not is_defined:
            return None
    if match := _BINDING.match(source.text, position):
        return Token(TokenKind.BINDING, match[1], *match.span())
    if match := _INDICES.match(source.text, position):
        return Token(TokenKind.INDICES, match[1], *match.span())
    if source.text[position] == "{":
        is_nested = "{" in source.text[position + 1 :]
        fault = "is not closed before the next '{'" if is_nested else "is never closed"
        raise GrshellError(f"this '{{' {fault}", source.place(position))
    return None


def source_of_argument(text: str, place: Place) -> Source:
    """The text that the argument at `place` gave, as a source to be parsed.

    If it is written there in quotes, its errors point into the script. If it came from a variable
    or a function, they point into the text itself, under a name that says where it was given.
    """
    outer = place.source
    match = _TOKEN.match(outer.text, place.offset)
    if match and match.lastgroup in ("backquoted", "string") and _unquoted(match[0]) == text:
        offsets = tuple(place.offset + offset for offset in _unquoted_offsets(match[0]))
        return QuotedSource(outer.name, text, outer, offsets)
    return Source(f"<text given at {place}>", text)


def pieces(text: str) -> Iterator[tuple[str, int, str]]:
    """All of any text, for an editor: the pattern, the start and the text of each piece."""
    position = 0
    while position < len(text):
        match = _TOKEN.match(text, position)
        group, piece = (str(match.lastgroup), match[0]) if match else ("other", text[position])
        yield group, position, piece
        position += len(piece)


def standard_spelling(name: str) -> str:
    """A name with its Greek letters spelt out."""
    return name.translate(_SPELLINGS)


def _read(group: str, text: str) -> tuple[TokenKind, str]:
    if group == "backquoted":
        return TokenKind.NAME, _unquoted(text)
    if group == "string":
        return TokenKind.STRING, _unquoted(text)
    if group == "symbol":
        return TokenKind.SYMBOL, ".." if text[0] == "." else _SAME_OPERATOR.get(text, text)
    if group == "help":
        return TokenKind.HELP, text[1:].strip().rstrip(":")
    # A name may be pasted with the tilde that marks it as assumed.
    text = text.replace("\\\n", "").removesuffix("~")
    if group == "name":
        return TokenKind.SYMBOL if text in KEYWORDS else TokenKind.NAME, standard_spelling(text)
    return TokenKind.FLOAT if group == "float" else TokenKind.INTEGER, text


def _escape_pattern(quote: str) -> re.Pattern[str]:
    """A backslash with the character after it, or a doubled quote."""
    return re.compile(rf"\\([\s\S])|{quote}{quote}")


def _unescaped(escape: re.Match[str]) -> str:
    """A backslash that starts no escape stays, as in a Windows path."""
    if escape[1] is None:
        return escape[0][0]
    return _ESCAPES.get(escape[1], escape[0])


def _unquoted(quoted: str) -> str:
    return _escape_pattern(quoted[0]).sub(_unescaped, quoted[1:-1])


def _unquoted_offsets(quoted: str) -> list[int]:
    """Where each character of the unquoted text is in `quoted`, and then the closing quote."""
    offsets: list[int] = []
    position = 1
    for escape in _escape_pattern(quoted[0]).finditer(quoted, 1, len(quoted) - 1):
        offsets += range(position, escape.start() + len(_unescaped(escape)))
        position = escape.end()
    return [*offsets, *range(position, len(quoted))]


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
