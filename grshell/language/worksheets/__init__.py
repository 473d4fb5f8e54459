"""Maple worksheets, read for their input. See docs/worksheets.md."""

from __future__ import annotations

import re

from grshell.errors import GrshellError, Source
from grshell.language.numbered_roots import WorksheetGroup
from grshell.language.program import Compilation
from grshell.language.tokens import PATTERNS
from grshell.language.worksheets.cells import Cell, DamagedWorksheetError, parses, stop, terminated
from grshell.language.worksheets.classic import classic_cells
from grshell.language.worksheets.standard import standard_cells
from grshell.printing.glyphs import printable

_HELP = re.compile(
    "|".join(PATTERNS[kind] for kind in ("comment", "backquoted", "string"))
    + r"|(?P<help>\?[^\n]*)"
)


def read_worksheet(source: Source) -> Compilation:
    """Each execution group is a source of its own; the text of the whole is a script."""
    text = source.text.lstrip()
    try:
        if not text.startswith(("{", "<")):
            raise DamagedWorksheetError("it starts neither with {VERSION nor as XML")
        cells = classic_cells(text) if text.startswith("{") else standard_cells(text)
    except DamagedWorksheetError as error:
        raise GrshellError(f"cannot read the worksheet {source.name}: {error.message}") from None
    codes: list[str] = []
    paragraphs = []
    for cell in cells:
        if not cell.is_input:
            paragraphs.append(_comment(cell.text))
        elif code := _runnable(cell):
            codes.append(code)
            paragraphs.append(_in_script(code, len(codes)) + "\n")
    whole, start = "\n".join(codes), 0
    groups = []
    for number, code in enumerate(codes, 1):
        groups.append(WorksheetGroup(f"{source.name} (group {number})", code, whole, start))
        start += len(code) + 1
    return Compilation(source.name, "\n".join(paragraphs).rstrip("\n") + "\n", tuple(groups))


def _runnable(group: Cell) -> str:
    """?topic opens a window in Maple, and is no part of the calculation."""
    code = group.text.replace("\r\n", "\n").replace("\r", "\n")
    return terminated(_HELP.sub(lambda m: f"# {m[0]}" if m["help"] else m[0], code).strip())


def _comment(text: str) -> str:
    return "\n".join(f"# {printable(line)}".rstrip() for line in text.strip().splitlines())


def _in_script(code: str, number: int) -> str:
    """An open quote or comment must not reach into what follows, and turn prose into input."""
    if parses(code) and "\0" not in code:
        return code
    return f"{_comment(code)}\n{stop(f'group {number} of the worksheet has a syntax error')}"
