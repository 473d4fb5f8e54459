"""Reading what stands between the braces of R{a ^b ;c}.

The parser of grdef and the formulas of the predefined objects share this one grammar:

    indices = { index | "," | ";" | "(" | ")" | "[" | "]" | "|" }
    index   = [ "^" ] ( label | "(" [ "^" ] label ")" )
    label   = WORD | "$" COORDINATE

>>> found = read_indices("v", "[a ;b] ^(c)")
>>> [(slot.label, slot.kind.value) for slot in found.slots]
[('a', 'dn'), ('b', 'cdn'), ('c', 'cbup')]
>>> found.marks
((0, '['), (2, ']'))
"""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import NamedTuple

from grshell.errors import GrshellError, Place, placed
from grshell.geometry.expressions import Slot
from grshell.geometry.indices import Kind

# A coordinate after $ may be an indexed name, such as x[1].
_TOKEN = re.compile(r"\$\s*(?P<coordinate>\w+(?:\[\d+\])?)|(?P<word>\w+)|\S")
_DERIVATIVES = {",": "p", ";": "c"}
_MARKS = ("(", ")", "[", "]", "|")


class IndexList(NamedTuple):
    slots: tuple[Slot, ...] = ()
    # The brackets and bars, each with the number of slots before it.
    marks: tuple[tuple[int, str], ...] = ()


class _Token(NamedTuple):
    # "label", or the punctuation itself.
    kind: str
    text: str
    is_fixed: bool


class _Form(NamedTuple):
    """One way to write an index."""

    kinds: list[str]
    is_basis: bool
    is_upper: bool


# Round brackets around a single label make a basis index. Around more, they symmetrise.
_FORMS = (
    _Form(["label"], is_basis=False, is_upper=False),
    _Form(["^", "label"], is_basis=False, is_upper=True),
    _Form(["(", "label", ")"], is_basis=True, is_upper=False),
    _Form(["^", "(", "label", ")"], is_basis=True, is_upper=True),
    _Form(["(", "^", "label", ")"], is_basis=True, is_upper=True),
    _Form(["^", "(", "^", "label", ")"], is_basis=True, is_upper=True),
)


def read_indices(name: str, text: str, place_at: Callable[[int], Place] | None = None) -> IndexList:
    """The indices of the object `name`. `place_at` locates an offset in the text, for errors."""
    tokens = [_token(match, place_at) for match in _TOKEN.finditer(text)]
    kinds = [token.kind for token in tokens]
    slots: list[Slot] = []
    marks: list[tuple[int, str]] = []
    # A comma or a semicolon governs all the indices after it.
    derivative = ""
    position = 0
    while position < len(tokens):
        if form := _form_at(kinds, position):
            label = tokens[position + form.kinds.index("label")]
            kind = Kind.of(derivative, form.is_basis, form.is_upper)
            slots.append(Slot(label.text, kind, label.is_fixed))
            position += len(form.kinds)
            continue
        token = tokens[position]
        if token.kind in _DERIVATIVES:
            derivative = _DERIVATIVES[token.kind]
        elif token.kind in _MARKS:
            marks.append((len(slots), token.text))
        else:
            message = f"unexpected {token.text} among the indices of {name}{{{text}}}"
            raise GrshellError.about(token.text, message)
        position += 1
    return IndexList(tuple(slots), tuple(marks))


def _token(match: re.Match[str], place_at: Callable[[int], Place] | None) -> _Token:
    label = match["coordinate"] or match["word"]
    text = label or match[0]
    if place_at:
        text = placed(text, place_at(match.start()))
    return _Token("label" if label else match[0], text, is_fixed=bool(match["coordinate"]))


def _form_at(kinds: list[str], position: int) -> _Form | None:
    for form in _FORMS:
        if kinds[position : position + len(form.kinds)] == form.kinds:
            return form
    return None
