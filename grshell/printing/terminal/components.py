"""The display of an object's components: a labelled list, or a matrix where that is small."""

from __future__ import annotations

from collections.abc import Sequence

from sympy import S

from grshell.algebra.scalars import Calculated, as_tree, term_count
from grshell.events import Components
from grshell.geometry.indices import LINE_ELEMENT
from grshell.geometry.tensor import Entry, Equation
from grshell.printing import glyphs
from grshell.printing.index_marks import derivative_marks
from grshell.printing.maple import maple_text
from grshell.printing.terminal.boxes import Box, bracket, row, stacked, text
from grshell.printing.terminal.typeset import Typesetter, name_box, typeset
from grshell.values import ListValue, as_value

_SYMBOLS = {"Chr": "Γ"}
_ABSTRACT_INDICES = "abcdefghijklmnopqrstuvwxyz"


def component_lines(event: Components, width: int) -> list[str]:
    if not event.components:
        if not event.name.rank:
            return typeset(S.Zero, width, _label(event, ()))
        return [f"All components of {event.name} are 0."]
    if not event.name.rank and isinstance(verdict := event.components[()], str):
        return [f"{event.name.symbol} = {verdict}"]
    sizes = {
        index: _size(value, event.options.size_limit) for index, value in event.components.items()
    }
    grid = _as_grid(event, sizes) if max(sizes.values()) < event.options.size_limit else None
    if grid and grid.width <= width:
        return [line.rstrip() for line in grid.lines]
    lines: list[str] = []
    for index, value in event.components.items():
        label = _label(event, [_axis_names(event, slot)[axis] for slot, axis in enumerate(index)])
        if sizes[index] >= event.options.size_limit:
            lines += ["", *_summary(label, value, sizes[index])]
        else:
            lines += ["", *typeset(as_value(value), width, label)]
    return lines[1:]


def _axis_names(event: Components, slot: int) -> Sequence[str]:
    if event.name.kinds[slot].is_basis:
        return [f"({axis + 1})" for axis in range(len(event.axis_names))]
    return event.axis_names


def _summary(label: Box, value: Entry, size: int) -> list[str]:
    terms = term_count(value) if isinstance(value, Calculated) else 0
    extent = f"{terms:,} terms" if terms > 1 else f"{size:,} characters"
    return [line.rstrip() for line in row([label, f"({extent}: over grOptionDisplayLimit)"]).lines]


def _size(value: Entry, limit: int) -> int:
    """The printed length; a value with more terms than the limit is not converted to find it."""
    if isinstance(value, Calculated) and not value.shape and term_count(value) >= limit:
        return term_count(value)
    return len(maple_text(as_value(value)))


def _label(event: Components, indices: Sequence[str]) -> Box:
    """The object's symbol with each index on the upper or the lower line, then an equals sign."""
    name = event.name
    sign = (
        ": " if any(isinstance(entry, Equation) for entry in event.components.values()) else " = "
    )
    if name == LINE_ELEMENT:
        return text("ds² = ")
    are_upper = [kind.is_upper for kind in name.kinds]
    marked = list(zip(are_upper, derivative_marks(name), indices, strict=True))
    if not event.options.raised_labels:
        labels = [mark + ("^" if is_upper else "") + index for is_upper, mark, index in marked]
        return text(" ".join([name.symbol, *labels]) + sign)
    spelt = [(is_upper, mark + glyphs.spelt(index)) for is_upper, mark, index in marked]
    gap = " " if any(len(glyphs.spelt(axis)) > 1 for axis in event.axis_names) else ""
    upper = gap.join(index if is_upper else " " * len(index) for is_upper, index in spelt)
    lower = gap.join(" " * len(index) if is_upper else index for is_upper, index in spelt)
    above, below = ([line] if line.strip() else [] for line in (upper, lower))
    scripts = Box((*above, " " * len(upper), *below), len(above))
    return row([_SYMBOLS.get(name.name, glyphs.spelt(name.symbol)), scripts, sign])


def _as_grid(event: Components, sizes: dict[tuple[int, ...], int]) -> Box | None:
    """A vector, or a matrix with a dot for a zero and nothing for an entry given by symmetry."""
    rank, axes = event.name.rank, range(len(event.axis_names))
    budget = len(axes) * event.options.matrix_term_size
    row_sizes = [sum(n for index, n in sizes.items() if index[:-1] in ((), (a,))) for a in axes]
    trees = {
        i: as_tree(entry)
        for i, entry in event.components.items()
        if not isinstance(entry, Equation | str)
    }
    if rank not in (1, 2) or len(trees) < len(event.components) or max(row_sizes) >= budget:
        return None
    typesetter = Typesetter(ListValue(tuple(trees.values())), budget)
    pairs = zip(event.name.kinds, _ABSTRACT_INDICES, strict=False)
    label = _label(event, [f"({letter})" if kind.is_basis else letter for kind, letter in pairs])
    if rank == 1:
        return row([label, typesetter.box(ListValue(tuple(trees.get((a,), S.Zero) for a in axes)))])

    def entry(a: int, b: int) -> Box:
        if (a, b) in trees:
            return typesetter.box(trees[a, b])
        return text("" if event.is_symmetric_matrix and a > b else "·")

    names, columns = ([name_box(axis) for axis in _axis_names(event, slot)] for slot in (0, 1))
    table = [columns, *([entry(a, b) for b in axes] for a in axes)]
    widths = [max(cells[b].width for cells in table) + 2 for b in axes]
    header, *rows = (row(map(Box.centred, cells, widths)) for cells in table)
    gap = int(any(each.height > 1 for each in rows))
    body = stacked(rows, gap)
    margin = stacked([row([" ", names[a], _strut(rows[a])]) for a in axes], gap)
    matrix = row([bracket("[", body), body, bracket("]", body), Box(margin.lines, body.baseline)])
    lines = stacked([row([" ", header]), matrix]).lines
    return row([label, Box(lines, header.height + body.baseline)])


def _strut(like: Box) -> Box:
    return Box(("",) * like.height, like.baseline)
