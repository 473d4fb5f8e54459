"""Fragments of LaTeX that know their width, and the filling of lines with them.

Widths are in em, from the metrics of Computer Modern, and err on the wide side.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

# Seven-point type is wider than seven tenths of ten-point type.
_SCRIPT_SCALE = 0.83


@dataclass(frozen=True)
class Piece:
    """Maths that is never broken."""

    tex: str
    width: float
    is_tall: bool = False
    # What must go before it if it starts a line, such as the sign of a broken product.
    lead: str = ""


EMPTY = Piece("", 0)
THIN = Piece(r"\,", 0.17)
COMMA = Piece(",", 0.45)
LEAD_WIDTH = 1.7
TIMES, CONTINUED = r"\times", r"\hookrightarrow"


def row(pieces: Iterable[Piece], between: Piece = EMPTY) -> Piece:
    parts = [piece for piece in pieces if piece.tex]
    if not parts:
        return EMPTY
    texts = [parts[0].tex]
    for part in parts[1:]:
        is_tight = between is COMMA or between is THIN
        before = texts[-1] + between.tex
        is_tight = is_tight or before.endswith(("(", "[", r"\,")) or before in ("-", r"\mathrm{d}")
        is_tight = is_tight or part.tex.startswith((")", "]", ",", r"\,"))
        texts.append(between.tex + ("" if is_tight else " ") + part.tex)
    width = sum(part.width for part in parts) + between.width * (len(parts) - 1)
    return Piece("".join(texts), width, any(part.is_tall for part in parts), parts[0].lead)


def glued(left: Piece, right: Piece) -> Piece:
    """Side by side with no space in the source; `right` must not start with a letter."""
    return Piece(
        left.tex + right.tex, left.width + right.width, left.is_tall or right.is_tall, left.lead
    )


def scripted(base: Piece, lower: Piece = EMPTY, upper: Piece = EMPTY) -> Piece:
    marks = [f"{sign}{{{each.tex}}}" for sign, each in (("_", lower), ("^", upper)) if each.tex]
    width = max(lower.width, upper.width) * _SCRIPT_SCALE + 0.05 * bool(marks)
    return glued(base, Piece("".join(marks), width))


def fraction(above: Piece, below: Piece, command: str = r"\frac") -> Piece:
    width = max(above.width, below.width) + 0.24
    return Piece(f"{command}{{{above.tex}}}{{{below.tex}}}", width, is_tall=True)


def enclosed(inside: Piece, brackets: Sequence[str] = "()") -> Piece:
    left, right = brackets
    if inside.is_tall:
        return Piece(rf"\left{left} {inside.tex} \right{right}", inside.width + 1.9, True)
    gap = " " * left[-1].isalpha()
    return Piece(f"{left}{gap}{inside.tex}{right}", inside.width + (0.78 if left == "(" else 1))


def filled(pieces: Sequence[Piece], width: float, indent: float) -> list[str]:
    """Lines of at most `width`, less `indent` for all but the first."""
    lines: list[list[Piece]] = [[]]
    room = width
    for piece in pieces:
        if lines[-1] and piece.width > room:
            lines.append([Piece(piece.lead, LEAD_WIDTH)])
            room = width - indent - LEAD_WIDTH * bool(piece.lead)
        lines[-1].append(piece)
        room -= piece.width
    return [row(line).tex for line in lines]


def led_by(lead: str, pieces: Sequence[Piece]) -> list[Piece]:
    return [replace(pieces[0], lead=lead), *pieces[1:]]
