"""Rectangles of text with a baseline, and the ways to put them together."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from grshell.printing.glyphs import is_ascii, showable

# Alone, then the top, middle and bottom of a tall one.
_BRACKETS = {
    "(": "(⎛⎜⎝", ")": ")⎞⎟⎠", "[": "[⎡⎢⎣", "]": "]⎤⎥⎦", "{": "{⎧⎪⎩", "}": "}⎫⎪⎭", "|": "││││",
    "∫": "∫⌠⎮⌡",
}  # fmt: skip
_ASCII_BRACKETS = {
    "(": "(/|\\", ")": ")\\|/", "[": "[[[[", "]": "]]]]", "{": "{{{{", "}": "}}}}", "|": "||||",
}  # fmt: skip


@dataclass(frozen=True)
class Box:
    """Lines of equal width."""

    lines: tuple[str, ...]
    baseline: int = 0

    @property
    def width(self) -> int:
        return len(self.lines[0])

    @property
    def height(self) -> int:
        return len(self.lines)

    def centred(self, width: int) -> Box:
        left = " " * ((width - self.width) // 2)
        return Box(tuple((left + line).ljust(width) for line in self.lines), self.baseline)


def text(string: str) -> Box:
    lines = showable(string).expandtabs().split("\n")
    width = max(map(len, lines))
    return Box(tuple(line.ljust(width) for line in lines))


def row(parts: Iterable[Box | str]) -> Box:
    """Side by side, on one baseline."""
    boxes = [text(part) if isinstance(part, str) else part for part in parts]
    above = max((box.baseline for box in boxes), default=0)
    below = max((box.height - box.baseline for box in boxes), default=1)
    columns = []
    for box in boxes:
        blank = (" " * box.width,)
        padding = below - box.height + box.baseline
        columns.append(blank * (above - box.baseline) + box.lines + blank * padding)
    return Box(tuple(map("".join, zip(*columns, strict=True))) or ("",), above)


def separated(boxes: Sequence[Box], separator: str) -> Box:
    return row([part for box in boxes for part in (separator, box)][1:])


def fraction(above: Box, below: Box) -> Box:
    width = max(above.width, below.width)
    lines = (*above.centred(width).lines, showable("─") * width, *below.centred(width).lines)
    return Box(lines, above.height)


def raised(base: Box, script: Box) -> Box:
    lifted = Box(
        (*script.lines, *[" " * script.width] * (base.baseline + 1)), script.height + base.baseline
    )
    return row([base, lifted])


def lowered(base: Box, script: Box) -> Box:
    drop = base.height - base.baseline
    return row([base, Box((*[" " * script.width] * drop, *script.lines), 0)])


def bracket(kind: str, like: Box) -> Box:
    """A bracket as tall as a box."""
    alone, top, middle, bottom = tuple((_ASCII_BRACKETS if is_ascii() else _BRACKETS)[kind])
    if like.height == 1:
        return text(alone)
    return Box((top, *[middle] * (like.height - 2), bottom), like.baseline)


def enclosed(box: Box, brackets: str = "()") -> Box:
    return row([bracket(brackets[0], box), box, bracket(brackets[1], box)])


def stacked(boxes: Sequence[Box], gap: int = 0) -> Box:
    width = max(box.width for box in boxes)
    lines = [line.ljust(width) for box in boxes for line in (*[""] * gap, *box.lines)][gap:]
    return Box(tuple(lines), len(lines) // 2)


def filled(pieces: Iterable[Box], width: int, indent: int = 4) -> list[str]:
    """The lines of pieces set one after another, breaking between pieces."""
    rows: list[list[Box]] = [[]]
    used = 0
    for piece in pieces:
        for part in _cut(piece, width - indent):
            if rows[-1] and used + part.width > width:
                rows.append([text(" " * indent)])
                used = indent
            rows[-1].append(part)
            used += part.width
    boxes = [row(parts) for parts in rows]
    gap = int(any(box.height > 1 for box in boxes))
    return [line.rstrip() for line in stacked(boxes, gap).lines]


def _cut(box: Box, width: int) -> list[Box]:
    """The last resort, for a long number or name: a backslash joins the lines again."""
    if box.width <= width or box.height > 1 or width < 2:
        return [box]
    line, step = box.lines[0], width - 1
    chunks = [line[start : start + step] for start in range(0, len(line), step)]
    return [*(text(chunk + "\\") for chunk in chunks[:-1]), text(chunks[-1])]
