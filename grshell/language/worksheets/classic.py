"""Classic worksheets, .mws: nested {TAG ...} records of numbers and strings."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from grshell.language.tokens import PATTERNS
from grshell.language.worksheets.cells import (
    MAX_DEPTH,
    Cell,
    DamagedWorksheetError,
    group_cells,
    parses,
    terminated,
)

_PIECE = re.compile(
    r'\{(?P<tag>[A-Z_]*)|(?P<close>\})|"(?P<string>(?:[^"\\]|\\.)*+)"|(?P<number>-?\d{1,9})|(?P<quote>")'
)
_ESCAPE = re.compile(r"\\(?:([0-3][0-7]{2})|(.))")
# In the VERSION record, 2 is Maple V Release 4, 3 is Release 5, and 4 is Maple 6.
_FIRST_WITH_STRINGS, _FIRST_WITH_BARS = 3, 4
_UNTOUCHED = rf"\#[^\n]*|\?[^\n]*|{PATTERNS['float']}"
_DITTO = re.compile(rf'{_UNTOUCHED}|{PATTERNS["backquoted"]}|(?P<ditto>"+)')
_DOTTED = re.compile(
    rf"{_UNTOUCHED}|(?:[A-Za-z_]\w*|{PATTERNS['backquoted']}|{PATTERNS['string']}|\))"
    r"(?P<dots>(?:\.\d+)*(?:\.(?=[A-Za-z_`(\"]))?)"
)


@dataclass
class _Record:
    tag: str
    numbers: list[int] = field(default_factory=list)
    strings: list[str] = field(default_factory=list)
    children: list[_Record] = field(default_factory=list)


def classic_cells(text: str) -> list[Cell]:
    top = _records(text.replace("\n", ""))
    version = next(iter(top.children[0].numbers), _FIRST_WITH_BARS) if top.children else 0
    return [
        Cell(_modernised(cell.text, version), True) if cell.is_input else cell
        for cell in _cells(top, in_group=False)
    ]


def _records(text: str) -> _Record:
    open_records = [_Record("")]
    for piece in _PIECE.finditer(text):
        current = open_records[-1]
        if piece["tag"] is not None:
            current.children.append(_Record(piece["tag"]))
            open_records.append(current.children[-1])
            if len(open_records) > MAX_DEPTH:
                raise DamagedWorksheetError(f"its records are nested more than {MAX_DEPTH} deep")
        elif piece["string"] is not None:
            current.strings.append(_ESCAPE.sub(_unescaped, piece["string"]))
        elif piece["number"]:
            current.numbers.append(int(piece["number"]))
        elif piece["quote"] or len(open_records) == 1:
            raise DamagedWorksheetError("its quotes or braces do not match")
        else:
            open_records.pop()
    if len(open_records) > 1:
        raise DamagedWorksheetError("it ends in the middle of a record")
    return open_records[0]


def _unescaped(escape: re.Match[str]) -> str:
    if escape[1]:
        return bytes([int(escape[1], 8)]).decode("cp1252", errors="replace")
    return {"+": "", "n": "\n"}.get(escape[2], escape[2])


def _cells(record: _Record, in_group: bool) -> Iterator[Cell]:
    for child in record.children:
        if child.tag == "EXCHG":
            yield from group_cells(list(_cells(child, in_group=True)))
        elif child.tag == "PARA":
            yield from _line(child, in_group)
        else:
            yield from _cells(child, in_group)


def _line(paragraph: _Record, in_group: bool) -> Iterator[Cell]:
    code, prose = "", ""
    for part in paragraph.children:
        if not part.strings:
            continue
        if in_group and part.tag == "MPLTEXT" and part.numbers[:1] == [1]:
            code += part.strings[0]
        elif in_group and part.tag == "XPPEDIT" and part.numbers[:2] == [19, 1]:
            code = terminated(code + part.strings[0])
        elif part.tag in ("TEXT", "MPLTEXT", "XPPEDIT", "HYPERLNK", "URLLINK"):
            prose += part.strings[0]
    # A paragraph's second number marks it as output.
    if prose.strip() and paragraph.numbers[1:2] != [1]:
        yield Cell(prose)
    if code:
        yield Cell(code, True)


def _modernised(code: str, version: int) -> str:
    """The old ditto " becomes %, and the old a.b becomes a||b."""
    dotted = _with_bars(code) if version < _FIRST_WITH_BARS else code
    with_dittos = _DITTO.sub(lambda m: "%" * len(m[0]) if m["ditto"] else m[0], code)
    old = _with_bars(with_dittos) if version < _FIRST_WITH_BARS else with_dittos
    # A worksheet may be older or newer than its header, so the reading that parses is taken.
    readings = (old, dotted) if version < _FIRST_WITH_STRINGS else (dotted, old)
    return next((each for each in readings if parses(each)), readings[0])


def _with_bars(code: str) -> str:
    def joined(match: re.Match[str]) -> str:
        dots = match["dots"] or ""
        return match[0].removesuffix(dots) + dots.replace(".", "||")

    return _DOTTED.sub(joined, code)
