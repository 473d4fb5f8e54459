"""Tables and arrays. They hold values; there is no matrix algebra."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import product

import sympy
from sympy import Symbol

from grshell.errors import GrshellError
from grshell.language.arrays import filled, key_in
from grshell.language.builtins.call import BuiltinCall
from grshell.language.declarations import Argument, Catalogue, Example, located
from grshell.language.interpreter import Interpreter
from grshell.values import (
    ListValue,
    SetValue,
    Table,
    Value,
    flatten,
    is_operation,
    sequence,
    written,
)

catalogue: Catalogue[Interpreter] = Catalogue("Tables and arrays")

_SYMMETRIC, _SPARSE = Symbol("symmetric"), Symbol("sparse")


@catalogue.declare(
    "table([eqs])", "A new table.", "T := table([1=a, 2=b]): T[2];", prints="b", least=0, most=1
)
def _table(call: BuiltinCall) -> Value:
    if len(call) and not isinstance(call[0].value, ListValue | SetValue):
        raise call[0].error("a list or a set")
    items = call[0].items() if len(call) else []
    if all(is_operation(item.value, "=") for item in items):
        pairs = [item.sides() for item in items]
        return Table({flatten([written(key.value)]): entry.value for key, entry in pairs})
    return Table({(sympy.Integer(n),): item.value for n, item in enumerate(items, 1)})


def _given_table(call: BuiltinCall) -> Table:
    if not isinstance(table := call.host.contents(call[0].value), Table):
        raise call[0].error("a table")
    return table


@catalogue.declare(
    "indices(T)",
    "The keys of a table, each in a list.",
    "T[a] := 1: indices(T);",
    prints="[a]",
    least=1,
    most=1,
)
def _indices(call: BuiltinCall) -> Value:
    return sequence(map(ListValue, _given_table(call).entries))


@catalogue.declare(
    "entries(T)",
    "The entries of a table, each in a list.",
    "T[a] := 1: entries(T);",
    prints="[1]",
    least=1,
    most=1,
)
def _entries(call: BuiltinCall) -> Value:
    entries = (call.host.refresh(each, call.place) for each in _given_table(call).entries.values())
    return sequence(ListValue(flatten([entry])) for entry in entries)


@catalogue.declare(
    "copy(T)",
    "A separate copy of a table.",
    "T[a] := 1: U := copy(T): U[a] := 2: T[a], U[a];",
    prints="1, 2",
    least=1,
    most=1,
)
def _copy(call: BuiltinCall) -> Value:
    value = call.host.contents(call[0].value)
    return value.mapped(lambda each: each) if isinstance(value, Table) else call[0].value


def _bounds(argument: Argument) -> range:
    if isinstance(argument.value, sympy.Integer):
        return range(1, argument.integer() + 1)
    low, high = argument.sides("..")
    return range(low.integer(), high.integer() + 1)


def _shape_of(value: Value, rank: int | None) -> list[range]:
    if not isinstance(value, ListValue) or rank == 0:
        return []
    inner = _shape_of(value.items[0], rank and rank - 1) if value.items else []
    return [range(1, len(value.items) + 1), *inner]


def _placed(
    given: Argument, bounds: Sequence[range], index: tuple[Value, ...] = ()
) -> Iterator[tuple[tuple[Value, ...], Value]]:
    """The entries of nested lists, with their indices."""
    if not bounds:
        yield index, given.value
        return
    if not isinstance(given.value, ListValue) or len(given.value.items) > len(bounds[0]):
        raise given.error(f"a list of at most {len(bounds[0])} items")
    for position, item in zip(bounds[0], given.items(), strict=False):
        yield from _placed(item, bounds[1:], (*index, sympy.Integer(position)))


def _array(call: BuiltinCall, rank: int | None, default: Value | None) -> Value:
    """Sizes or ranges, then entries: lists, equations, an array or a function of the indices."""
    options = [each for each in call.values if each in (_SYMMETRIC, _SPARSE)]
    rest = [each for each in call.arguments if each.value not in options]
    bounds: list[range] = []
    while rest and len(bounds) != rank:
        if not (isinstance(rest[0].value, sympy.Integer) or is_operation(rest[0].value, "..")):
            break
        bounds.append(_bounds(rest.pop(0)))
    given = rest.pop(0) if rest else None
    if given and not bounds:
        source = given.value
        bounds = list(source.bounds) if isinstance(source, Table) else _shape_of(source, rank)
    if rank == 2 and len(bounds) == 1 and not given:
        # Matrix(n) is square.
        bounds = [bounds[0], bounds[0]]
    if rest or not bounds or len(bounds) != (rank or len(bounds)):
        raise GrshellError(f"the form is {call.builtin.usage}")
    array = filled(bounds, sympy.S.Zero if _SPARSE in options else default, _SYMMETRIC in options)
    if given:
        with located(given.place):
            for index, entry in _given_entries(call, given, bounds):
                array.entries[key_in(array, index)] = entry
    return array


def _given_entries(
    call: BuiltinCall, given: Argument, bounds: list[range]
) -> Iterator[tuple[tuple[Value, ...], Value]]:
    value = given.value
    indices = (tuple(map(sympy.Integer, index)) for index in product(*bounds))
    if isinstance(value, Table):
        yield from (
            (i, value.entries[k]) for i in indices if (k := key_in(value, i)) in value.entries
        )
    elif call.host.is_callable(value):
        yield from ((index, call.apply(value, *index)) for index in indices)
    elif isinstance(value, sympy.Expr) and value.is_number:
        yield from ((index, value) for index in indices)
    elif not isinstance(value, ListValue | SetValue):
        raise given.error("a list of entries, or a procedure")
    elif all(map(_is_keyed, value.items)):
        pairs = (item.sides() for item in given.items())
        yield from ((flatten([key.value]), entry.value) for key, entry in pairs)
    elif len(bounds) > 1 and not isinstance(value.items[0], ListValue):
        if len(value.items) != math.prod(map(len, bounds)):
            raise given.error("a list of rows, or of all the entries")
        yield from zip(indices, value.items, strict=True)
    else:
        yield from _placed(given, bounds)


def _is_keyed(item: Value) -> bool:
    """Whether an entry is given with its indices, as in (1, 2) = x."""
    if not is_operation(item, "="):
        return False
    return all(isinstance(key, sympy.Integer) for key in flatten([item.parts[0]]))


def _declare(name: str, sizes: str, rank: int | None, example: Example) -> None:
    """In Maple a name with a capital, such as Matrix, fills the array with zeros."""
    if name[0].isupper():
        filler, others = sympy.S.Zero, "the others are 0."
    else:
        filler, others = None, "the others stay unassigned."
    declare = catalogue.declare(
        f"{name}([{sizes}] [, entries])",
        "An array, read as A[1,2]. The entries are nested lists or a procedure of the indices; "
        + others,
        example.statements,
        prints=example.prints,
        least=1,
    )
    declare(lambda call: _array(call, rank, filler))


_declare("array", "a..b, ...", None, Example("A := array(0..1, [a, b]): A[0];", "a"))
_declare("Array", "a..b, ...", None, Example("A := Array(0..1): A[0];", "0"))
_declare("matrix", "m, n", 2, Example("A := matrix([[a, b], [c, d]]): A[2,1];", "c"))
_declare("Matrix", "m, n", 2, Example("A := Matrix([[a, b], [c, d]]): A[2,1];", "c"))
_declare("vector", "n", 1, Example("v := vector(3, i -> x^i): v[2];", "x^2"))
_declare("Vector", "n", 1, Example("v := Vector(3, i -> x^i): v[2];", "x^2"))
