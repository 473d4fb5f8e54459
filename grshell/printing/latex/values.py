"""Values and components as LaTeX maths that both pdflatex, with amsmath, and MathJax accept.

The maths comes without delimiters such as $$. Widths are in em.
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby
from string import ascii_lowercase

from sympy import Expr

from grshell.algebra.scalars import Calculated, term_count
from grshell.events import Components, Event, Result
from grshell.geometry.indices import LINE_ELEMENT, ObjectName
from grshell.geometry.tensor import Entry, Equation, scalars_of
from grshell.printing import glyphs
from grshell.printing.index_marks import derivative_marks
from grshell.printing.latex.expressions import ExpressionSetter, indices
from grshell.printing.latex.line_breaks import Breaker, operator_sign, trees_in
from grshell.printing.latex.names import spelling, text_piece, word
from grshell.printing.latex.pieces import EMPTY, Piece, enclosed, filled, glued, scripted
from grshell.printing.maple import maple_text
from grshell.values import ListValue, Value, as_value, is_operation, written

# The line of LaTeX's article class.
LINE_WIDTH = 34
_NOTEBOOK_WIDTH = 48
_INDENT = 1.3
_SYMBOLS = {"Chr": "Gamma", "kdelta": "delta"}
_SPIN_COEFFICIENT = re.compile(rf"NP({'|'.join(glyphs.GREEK)}|pi)(bar)?")


def latex_text(value: Value, width: float = LINE_WIDTH) -> str:
    """One line, or an `aligned` environment if the value is wider than `width`."""
    return _as_maths(value_rows(value, width))


def event_latex(event: Event) -> str | None:
    """The maths of a result or of a table of components, without its title."""
    rows = event_rows(event, _NOTEBOOK_WIDTH)
    return None if rows is None else _as_maths(rows)


def event_rows(event: Event, width: float) -> list[str] | None:
    if isinstance(event, Result):
        return value_rows(event.value, width)
    return component_rows(event, width) if isinstance(event, Components) else None


def environment(name: str, rows: Sequence[str]) -> str:
    return "\n".join([rf"\begin{{{name}}}", " \\\\\n".join(rows), rf"\end{{{name}}}"])


def _as_maths(rows: Sequence[str]) -> str:
    if len(rows) > 1:
        return environment("aligned", rows)
    return re.sub(r"(?<!\\)&", "", rows[0], count=1).strip()


def value_rows(value: Value, width: float) -> list[str]:
    """Rows for an alignment: each has one &."""
    value = written(value)
    setter = ExpressionSetter(trees_in(value))
    if is_operation(value, "=", ":=") and isinstance(value.parts[0], Expr):
        label = setter.expression(value.parts[0])
        if label.width <= width / 5 and not is_operation(value.parts[1], "=", "<>", "<", "<="):
            sign = operator_sign(value.operator)
            return _rows(label, sign, value.parts[1], setter, width - label.width)
    return _rows(EMPTY, EMPTY, value, setter, width)


def _rows(
    label: Piece, sign: Piece, value: Value, setter: ExpressionSetter, width: float
) -> list[str]:
    pieces = Breaker(setter, width - _INDENT).pieces(value)
    first, *rest = filled(pieces, width - sign.width, _INDENT - sign.width)
    start = " ".join(filter(None, [label.tex, f"&{sign.tex}", first]))
    return [start, *(rf"&\quad {line}" for line in rest)]


def component_rows(event: Components, width: float) -> list[str]:
    name = event.name
    if not event.components:
        letters = [word(letter) for letter in ascii_lowercase[: name.rank]]
        return [f"{_label(name, letters).tex} &= 0"]
    values = {i: _shown(e, event.options.size_limit) for i, e in event.components.items()}
    setter = ExpressionSetter(trees_in(ListValue(tuple(values.values()))))

    def axis(slot: int, number: int) -> Piece:
        text = str(number + 1) if name.kinds[slot].is_basis else event.axis_names[number]
        return word(text) if text.isdigit() else setter.name(text).piece

    labels = {i: _label(name, [axis(*pair) for pair in enumerate(i)]) for i in values}
    width -= max(label.width for label in labels.values())
    rows: list[str] = []
    for index, value in values.items():
        is_equation = isinstance(event.components[index], Equation)
        sign = Piece(r"\colon\quad", 1.8) if is_equation else operator_sign("=")
        rows += _rows(labels[index], sign, value, setter, width)
    return rows


def _shown(entry: Entry, limit: int) -> Value:
    """As on the console, a component over the limit is given by its size."""
    terms = sum(
        term_count(s) for s in scalars_of(entry) if isinstance(s, Calculated) and not s.shape
    )
    if terms >= limit:
        return f"({terms:,} terms: over grOptionDisplayLimit)"
    value = as_value(entry)
    if (size := len(maple_text(value))) >= limit:
        return f"({size:,} characters: over grOptionDisplayLimit)"
    return value


def _label(name: ObjectName, axes: Sequence[Piece]) -> Piece:
    """The symbol with staggered indices, so that their order shows."""
    if name == LINE_ELEMENT:
        return Piece(r"\mathrm{d}s^{2}", 1.5)
    marked = []
    for kind, mark, axis in zip(name.kinds, derivative_marks(name), axes, strict=True):
        index = enclosed(axis) if kind.is_basis else axis
        marked.append((kind.is_upper, glued(Piece(mark, 0.3), index) if mark else index))
    label = _symbol(name)
    for position, (is_upper, group) in enumerate(groupby(marked, lambda pair: pair[0])):
        script = indices([index for _, index in group])
        label = glued(label, Piece("{}", 0)) if position else label
        label = scripted(label, upper=script) if is_upper else scripted(label, script)
    return label


def _symbol(name: ObjectName) -> Piece:
    if name.operands:
        whole = text_piece(name.symbol)
        return replace(whole, tex=f"{{{whole.tex}}}")
    if spin := _SPIN_COEFFICIENT.fullmatch(name.name):
        letter = rf"\{spin[1]}"
        return Piece(rf"\bar{{{letter}}}" if spin[2] else letter, 0.7)
    symbol = spelling(_SYMBOLS.get(name.name, name.name))
    if not name.rank:
        return symbol.piece
    # A subscript of the name would pass for an index.
    return word(name.name) if symbol.lower.tex or symbol.upper.tex else symbol.stem
