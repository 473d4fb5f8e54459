"""Standard worksheets, .mw: XML, in which input is plain text or a typeset formula."""

from __future__ import annotations

import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from grshell.language.worksheets.cells import (
    MAX_DEPTH,
    Cell,
    DamagedWorksheetError,
    group_cells,
    stop,
    terminated,
)
from grshell.language.worksheets.implicit_products import as_plain_input
from grshell.language.worksheets.mathml import linear_text
from grshell.language.worksheets.prefix_code import UnreadableFormulaError, decoded

_INPUT_STYLES = ("Maple Input", "2D Input")
_SKIPPED = ("Output", "Styles", "Image", "Plot")
# A backslash, and the bytes of a character outside ASCII, are written in octal.
_OCTAL = re.compile(r"(?:\\(?:134|[23][0-7]{2}))+")
_DEFINED = re.compile(r"([A-Za-z_]\w*)`?\s*(?::=|,)\s*(?:proc\b|[\w\s,()]*->)")
_NOTE = "this typeset input was run from its linear form, which may lack later statements"


def standard_cells(text: str) -> list[Cell]:
    root = _parsed(text)
    if root.tag != "Worksheet":
        raise DamagedWorksheetError("it is XML, but no worksheet")
    return list(_cells(root, 0))


def _parsed(text: str) -> Element:
    def refuse(*_: object) -> None:
        raise DamagedWorksheetError("it declares a document type, which no worksheet does")

    builder, parser = TreeBuilder(), expat.ParserCreate()
    parser.StartElementHandler, parser.EndElementHandler = builder.start, builder.end
    parser.CharacterDataHandler = builder.data
    # Entities can be declared only within a document type, so none is ever expanded.
    parser.StartDoctypeDeclHandler = refuse
    try:
        parser.Parse(text, True)
    except expat.ExpatError as error:
        raise DamagedWorksheetError(f"its XML has a fault: {error}") from None
    return builder.close()


def _cells(element: Element, depth: int, is_input: bool = False) -> Iterator[Cell]:
    if depth > MAX_DEPTH:
        raise DamagedWorksheetError(f"its elements are nested more than {MAX_DEPTH} deep")
    for child in element:
        if child.tag == "Text-field":
            yield from _field(child, is_input)
        elif child.tag == "EC-CodeEditor":
            yield Cell(_unescaped("".join(child.itertext())), True)
        elif child.tag == "Group":
            yield from group_cells(list(_cells(child, depth + 1)))
        elif child.tag not in _SKIPPED:
            yield from _cells(child, depth + 1, is_input or child.tag == "Input")


def _unescaped(text: str) -> str:
    def characters(run: re.Match[str]) -> str:
        data = bytes(int(digits, 8) for digits in run[0].split("\\")[1:])
        try:
            return data.decode("utf-8")
        except UnicodeDecodeError:
            return data.decode("cp1252", errors="replace")

    return _OCTAL.sub(characters, text)


def _runs(field: Element) -> Iterator[tuple[str | Element, str]]:
    """The pieces of text and the formulas of a line, each with its style."""
    style = field.get("style", "")
    yield field.text or "", style
    for child in field:
        own = child.get("style", style)
        if child.tag == "Equation":
            yield child, style
        elif child.tag not in _SKIPPED:
            yield "".join(child.itertext()), own
        yield child.tail or "", style


def _field(field: Element, in_input: bool) -> Iterator[Cell]:
    runs = list(_runs(field))
    # In a document, a formula that stands alone on its line is input whatever the style.
    is_alone = not any(isinstance(run, str) and run.strip() for run, _ in runs)
    code, prose = "", ""
    for run, style in runs:
        is_code = in_input and style in _INPUT_STYLES
        if isinstance(run, str):
            code, prose = (
                (code + _unescaped(run), prose) if is_code else (code, prose + _unescaped(run))
            )
        elif run.get("executable") == "true" and (is_code or (in_input and is_alone)):
            code = terminated(code + _formula(run))
        else:
            prose += _formula_as_prose(run)
    if prose.strip():
        yield Cell(prose)
    if code.strip():
        yield Cell(code, True)


def _display(equation: Element) -> str:
    return equation.get("display") or equation.text or ""


def _formula(equation: Element) -> str:
    linear = _unescaped(equation.get("input-equation", "")).strip()
    if not _display(equation).strip():
        return linear
    try:
        return as_plain_input(
            linear_text(decoded(_display(equation))), set(_DEFINED.findall(linear))
        )
    except UnreadableFormulaError as error:
        if linear:
            return f'WARNING("{_NOTE}");\n{linear}'
        return stop(f"this typeset input holds {error}, which cannot be read; retype it as text")


def _formula_as_prose(equation: Element) -> str:
    try:
        return as_plain_input(linear_text(decoded(_display(equation))), set())
    except UnreadableFormulaError:
        return equation.get("input-equation") or "(formula)"
