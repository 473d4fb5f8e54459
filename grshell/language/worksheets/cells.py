"""What a worksheet holds, in either format: execution groups, and the prose around them."""

from __future__ import annotations

from dataclasses import dataclass

from grshell.errors import GrshellError, Source
from grshell.language.parser import statements
from grshell.language.tokens import TokenKind, tokens

# Of sections, records and formulas within one another.
MAX_DEPTH = 400


@dataclass(frozen=True)
class Cell:
    text: str
    is_input: bool = False


class DamagedWorksheetError(GrshellError):
    """The message gives the cause; the reader adds the name of the file."""


def parses(code: str) -> bool:
    try:
        list(statements(Source("", code)))
    except GrshellError:
        return False
    return True


def terminated(code: str) -> str:
    """With a ';' after the last statement, if that is complete and has no terminator."""
    if not parses(code):
        return code
    *found, _ = tokens(Source("", code))
    if not found or (found[-1].kind is TokenKind.SYMBOL and found[-1].text in (";", ":")):
        return code
    return f"{code[: found[-1].end]};{code[found[-1].end :]}"


def stop(reason: str) -> str:
    """A statement in place of input that cannot be read. `reason` holds no quotes."""
    return f'ERROR("{reason}");'


def group_cells(lines: list[Cell]) -> list[Cell]:
    """One cell for the input of a group, at the place of its first line."""
    code = [line.text for line in lines if line.is_input]
    first = next((n for n, line in enumerate(lines) if line.is_input), len(lines))
    after = [line for line in lines[first:] if not line.is_input]
    return [*lines[:first], *([Cell("\n".join(code), True)] if code else []), *after]
