"""Lists, arrays and tensors as rectangular blocks of values, which other languages have too."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import product

from sympy import Integer

from grshell.errors import GrshellError
from grshell.printing.maple import maple_text
from grshell.values import ListValue, Table, Value


@dataclass(frozen=True)
class Grid:
    """The last index runs fastest. A single value has the shape ()."""

    shape: tuple[int, ...]
    entries: tuple[Value, ...]


def as_grid(value: Value) -> Grid:
    if isinstance(value, Table):
        value = as_lists(value)
    if not isinstance(value, ListValue):
        return Grid((), (value,))
    parts = [as_grid(item) for item in value.items]
    if len({part.shape for part in parts}) != 1:
        raise GrshellError("a list must not be empty, and lists within it must be of one length")
    return Grid((len(parts), *parts[0].shape), tuple(e for part in parts for e in part.entries))


def as_lists(table: Table) -> Value:
    """An array, or a table such as grarray gives, as lists within lists."""
    bounds = table.bounds or _bounds_of(table)

    def block(start: tuple[int, ...]) -> Value:
        if len(start) < len(bounds):
            return ListValue(tuple(block((*start, n)) for n in bounds[len(start)]))
        key = tuple(map(Integer, sorted(start) if table.is_symmetric else start))
        if key not in table.entries:
            raise GrshellError(f"the entry {maple_text(ListValue(key))} has no value")
        return table.entries[key]

    return block(())


def _bounds_of(table: Table) -> tuple[range, ...]:
    keys = [[int(n) for n in key if isinstance(n, Integer)] for key in table.entries]
    ranks = {*map(len, keys), *map(len, table.entries)}
    if len(ranks) != 1 or 0 in ranks:
        raise GrshellError(
            "a table must have entries, each with the same number of integer indices"
        )
    return tuple(range(min(axis), max(axis) + 1) for axis in zip(*keys, strict=True))


def positions(shape: tuple[int, ...]) -> list[tuple[int, ...]]:
    return list(product(*map(range, shape)))
