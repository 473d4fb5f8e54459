"""Names and text in LaTeX. Nothing that a user wrote is ever read as a command."""

from __future__ import annotations

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, replace
from itertools import groupby

from grshell.algebra.trees.unknown_functions import split_indexed
from grshell.printing import glyphs
from grshell.printing.latex.pieces import COMMA, EMPTY, Piece, glued, row, scripted

_GREEK = {name: f"\\{name}" for name in glyphs.GREEK}
_LETTERS = {letter: _GREEK[name] for name, letter in glyphs.GREEK.items()}
_LETTERS |= {"ς": r"\varsigma", "ϕ": r"\phi", "ϵ": r"\epsilon", "ϑ": r"\vartheta", "ℓ": r"\ell"}
_VARIANTS = ("varepsilon", "vartheta", "varphi", "varrho", "varpi", "ell", "Upsilon")
_SYMBOLS = _GREEK | _LETTERS | {name: f"\\{name}" for name in _VARIANTS}
# These are set in maths mode, where pdflatex and MathJax agree on how to escape them.
_SIGNS = _LETTERS | {sign: f"\\{sign}" for sign in "#$%&_{}"} | {
    "\\": r"\backslash", "^": r"\hat{\ }", "~": r"{\sim}", "<": "{<}", ">": "{>}", "|": "{|}",
    '"': "{}''", "`": r"\grave{\ }", "π": r"\pi", "Π": r"\Pi", "Υ": r"\Upsilon", "∞": r"\infty",
    "∂": r"\partial", "±": r"{\pm}", "×": r"{\times}", "≤": r"{\le}", "≥": r"{\ge}",
    "≠": r"{\ne}", "→": r"{\to}", "·": r"{\cdot}", "−": "{-}", "²": "{}^{2}", "³": "{}^{3}",
    "°": r"{}^{\circ}",
} | {
    greek: rf"\mathrm{{{latin}}}"
    for greek, latin in zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "ABEZHIKMNOPTXo", strict=True)
}  # fmt: skip
# The letters beyond ASCII that pdflatex can set with no further fonts.
_ACCENTED = frozenset(map(chr, range(0xC0, 0x17F))) - frozenset("×÷ÐÞðþĄąĘęĮįŲųĐđĦħĸĿŀŉŊŋŦŧ")
_PARTS = re.compile(r"([^\W\d_]+?)(\d*)(bar)?(?:_([^\W_]+))?")
_MARKS = re.compile(r"(.+?)(['*]+|\.{1,2})")


def _is_plain(character: str) -> bool:
    is_printable = " " <= character <= "~" or character in _ACCENTED or character in "–—‘’“”"
    return is_printable and character not in _SIGNS


def _character_width(character: str) -> float:
    """In em, roughly."""
    if character in "MWŒÆ—":
        return 1.09
    if character.isupper() or character in "mw@%&#+=œæ":
        return 0.89
    if character.isdigit() or character in "rcet":
        return 0.5
    return 0.63


def _width(text: str) -> float:
    return sum(map(_character_width, text))


def _runs(text: str) -> Iterable[tuple[bool, str]]:
    """Stretches of plain text, and the maths for each other character."""
    text = re.sub(r"[\t\n\r]", " ", unicodedata.normalize("NFC", text))
    for is_plain, characters in groupby(text, _is_plain):
        if is_plain:
            yield True, "".join(characters)
        else:
            for c in characters:
                yield (False, _SIGNS[c]) if c in _SIGNS else (True, f"[U+{ord(c):04X}]")


def text_piece(text: str, font: str = r"\text") -> Piece:
    """Text within maths. A character that pdflatex has no font for is given as its code point."""
    pieces = []
    for is_plain, run in _runs(text):
        # TeX would join two hyphens into a dash.
        for part in re.split(r"(?<=-)(?=-)", run) if is_plain else ():
            pieces.append(Piece(f"{font}{{{part}}}", _width(part)))
        if not is_plain:
            pieces.append(Piece(run, 0.85))
    return row(pieces)


def prose(text: str) -> str:
    """Text for a paragraph of a document."""
    return "".join(
        run.replace("-", "-{}").replace("[", "{[}") if is_plain else rf"\({run}\)"
        for is_plain, run in _runs(text)
    )


def operator_name(name: str) -> Piece:
    return Piece(rf"\operatorname{{{name}}}", _width(name) + 0.17)


def digits(text: str) -> Piece:
    return Piece(text, 0.5 * len(text) + 0.3 * text.count("-"))


def word(name: str) -> Piece:
    """A name as one symbol, with no subscript."""
    if name in _SYMBOLS:
        return Piece(_SYMBOLS[name], 0.85 if name[0].isupper() else 0.69)
    if name.isascii() and name.isdigit():
        return digits(name)
    return Piece(name, _width(name)) if _is_symbol(name) else _verbatim(name)


def _verbatim(name: str) -> Piece:
    if name.isascii() and name.isalnum():
        return text_piece(name, r"\mathit")
    piece = text_piece(name or "``")
    return replace(piece, tex=f"{{{piece.tex}}}")


def _is_symbol(name: str) -> bool:
    return name in _SYMBOLS or (len(name) == 1 and name.isascii() and name.isalpha())


@dataclass(frozen=True)
class Spelling:
    """A name, in parts, so that a derivative or a power can be added to it."""

    stem: Piece
    lower: Piece = EMPTY
    upper: Piece = EMPTY

    @property
    def piece(self) -> Piece:
        if self.upper.tex and not self.upper.tex.replace(r"\prime", "").strip():
            primes = Piece("'" * self.upper.tex.count(r"\prime"), self.upper.width)
            return glued(scripted(self.stem, self.lower), primes)
        return scripted(self.stem, self.lower, self.upper)


def marks(text: str) -> Piece:
    return row(Piece(r"\prime", 0.33) if mark == "'" else Piece("*", 0.5) for mark in text)


def spelling(name: str) -> Spelling:
    """Psi2, Psi_2 and Psi[2] have a subscript, zbar a bar, and d[t] is a differential."""
    name = name.removesuffix(glyphs.ASSUMED) or name
    if (marked := _MARKS.fullmatch(name)) and not (inner := spelling(marked[1])).upper.tex:
        if marked[2][0] != ".":
            return replace(inner, upper=marks(marked[2]))
        return replace(inner, stem=_accented("d" * len(marked[2]) + "ot", inner.stem))
    if indexed := split_indexed(name):
        base, indices = indexed
        if base == "d" and re.fullmatch(r"[^\W\d]\w*(\[\w+\])?", indices):
            inner = spelling(indices)
            return replace(inner, stem=row([Piece(r"\mathrm{d}", 0.56), inner.stem]))
        inner = spelling(base)
        lower = row(map(_index, indices.split(",")), COMMA)
        if lower.tex:
            return Spelling(word(base) if inner.lower.tex else inner.stem, lower)
    parts = _PARTS.fullmatch(name)
    if not parts or not _is_symbol(parts[1]) or (parts[2] and parts[4]):
        return Spelling(_verbatim(name))
    stem = _accented("bar", word(parts[1])) if parts[3] else word(parts[1])
    return Spelling(stem, word(script) if (script := parts[2] or parts[4]) else EMPTY)


def _accented(accent: str, stem: Piece) -> Piece:
    return replace(stem, tex=f"\\{accent}{{{stem.tex}}}")


def _index(text: str) -> Piece:
    tokens = re.findall(r"\w+|.", text)
    return row(Piece(t, 0.78) if t in "+-/()[]" else word(t) for t in tokens)


def distinct_spellings(names: Iterable[str], taken: Iterable[str] = ()) -> dict[str, Spelling]:
    """Names that would look alike, as H0 and H[0] would, are set as they were typed."""
    found = {name: spelling(name) for name in names}
    uses = Counter([*(each.piece.tex for each in found.values()), *taken])
    for name, each in found.items():
        is_usual = name.endswith("]") or (name.isascii() and len(name) == 1)
        if uses[each.piece.tex] > 1 and not is_usual:
            found[name] = Spelling(_verbatim(name))
    uses = Counter(each.piece.tex for each in found.values())
    return {n: s if uses[s.piece.tex] == 1 else Spelling(_verbatim(n)) for n, s in found.items()}
