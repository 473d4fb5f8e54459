"""Arrays: tables whose indices are integers within bounds."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from itertools import product

import sympy

from grshell.errors import GrshellError
from grshell.values import Table, Value, check_length, written


def array_of(shape: Sequence[int], entries: Mapping[tuple[int, ...], Value]) -> Table:
    """An array that is read from 1, of entries indexed from 0. The others are zero."""
    array = filled([range(1, size + 1) for size in shape], sympy.S.Zero)
    for index, entry in entries.items():
        array.entries[tuple(sympy.Integer(position + 1) for position in index)] = entry
    return array


def filled(bounds: Sequence[range], entry: Value | None, is_symmetric: bool = False) -> Table:
    check_length(math.prod(max(each.stop - each.start, 0) for each in bounds))
    array = Table({}, tuple(bounds), is_symmetric)
    if entry is not None:
        for index in product(*bounds):
            array.entries[key_in(array, list(map(sympy.Integer, index)))] = entry
    return array


def key_in(table: Table, indices: Sequence[Value]) -> tuple[Value, ...]:
    """The key under which an entry is held. An index that is no number yet is left alone."""
    key = tuple(map(written, indices))
    if table.bounds and len(key) != len(table.bounds):
        raise GrshellError(f"this array takes {len(table.bounds)} indices, not {len(key)}")
    for index, bounds in zip(key, table.bounds, strict=False):
        is_number = isinstance(index, sympy.Expr) and index.is_number
        if is_number and not (isinstance(index, sympy.Integer) and index.p in bounds):
            raise GrshellError(f"the index {index} is outside {bounds.start} .. {bounds.stop - 1}")
    return tuple(sorted(key, key=sympy.default_sort_key)) if table.is_symmetric else key
