"""The table of values. A row refers to earlier rows, and what was shared is written once.

Tables and the variables of closures can hold themselves, so their contents come afterwards.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping

from sympy import Expr, Symbol

from grshell.algebra.scalars import Calculated, Scalar
from grshell.algebra.series import Series, Truncation
from grshell.errors import GrshellError
from grshell.language.namespace import Closure, Frame
from grshell.storage import procedures
from grshell.storage.data import (
    Json,
    fields,
    flag,
    integer,
    items,
    mapping,
    optional,
    require,
    row,
    text,
    unreadable,
)
from grshell.storage.fractions import FractionReader, FractionWriter
from grshell.storage.trees import tree_node, tree_of
from grshell.values import (
    RELATIONS,
    ExpressionSequence,
    InertCall,
    ListValue,
    Operation,
    Quoted,
    SetValue,
    Table,
    Value,
    flatten,
    is_scalar,
    sequence,
    set_of,
)

# A few rows that refer to one another can stand for a value that no memory would hold.
MAX_NODES = 200_000_000
MAX_DEPTH = 2000
_COLLECTIONS = {ExpressionSequence: "sequence", ListValue: "list", SetValue: "set"}
Entries = Mapping[tuple[Value, ...], Value]


class ValueWriter:
    def __init__(self) -> None:
        self._rows: list[Json] = []
        self._fractions = FractionWriter(self.value)
        self._trees: dict[Expr, int] = {}
        # By identity. Each value is kept, so that no other can take its number.
        self._others: dict[int, tuple[int, Value]] = {}
        self._frames: dict[Frame, int] = {}
        self._frame_rows: list[Json] = []
        self._unfilled: list[tuple[Json, Table | Frame]] = []
        self._tables: list[Json] = []

    def value(self, value: Value) -> int:
        if isinstance(value, Expr):
            if (known := self._trees.get(value)) is None:
                known = self._trees[value] = self._add(tree_node(value, self.value))
            return known
        if id(value) not in self._others:
            self._others[id(value)] = self._add(self._node(value)), value
        return self._others[id(value)][0]

    def each(self, values: Iterable[Value]) -> list[int]:
        return [self.value(value) for value in values]

    def named(self, values: Mapping[str, Value]) -> Json:
        written = {}
        for name, value in values.items():
            try:
                written[name] = self.value(value)
            except GrshellError as error:
                raise GrshellError(f"in {name}, {error.message}") from None
        return written

    def entries(self, entries: Entries) -> Json:
        return [[self.each(key), self.value(entry)] for key, entry in entries.items()]

    def finished(self) -> Json:
        while self._unfilled:
            written, holder = self._unfilled.pop()
            if isinstance(holder, Table):
                written += self.entries(holder.entries)
            else:
                written["values"] = self.named(holder.values)
        return {
            "rows": self._rows,
            "variables": self._fractions.variables,
            "factors": self._fractions.factors,
            "tables": self._tables,
            "scopes": self._frame_rows,
        }

    def _add(self, node: Json) -> int:
        self._rows.append(node)
        return len(self._rows) - 1

    def _node(self, value: Value) -> Json:
        match value:
            case Calculated():
                return self._calculated(value)
            case str():
                return ["string", value]
            case ExpressionSequence() | ListValue() | SetValue():
                return [_COLLECTIONS[type(value)], *self.each(value.items)]
            case Operation():
                return ["operation", value.operator, *self.each(value.parts)]
            case InertCall():
                return ["inert", value.function, *self.each(value.arguments)]
            case Quoted():
                return ["quoted", self.value(value.value)]
            case Table():
                self._tables.append([])
                self._unfilled.append((self._tables[-1], value))
                bounds = [[each.start, each.stop - 1] for each in value.bounds]
                return ["table", bounds, value.is_symmetric]
            case Closure():
                if (body := procedures.unapplied_value(value)) is not None:
                    return ["unapply", self.value(body), *value.node.parameters]
                return ["procedure", value.text, optional(self._frame, value.frame)]
        raise GrshellError(f"the format has no place for a {type(value).__name__}")

    def _calculated(self, value: Calculated) -> Json:
        variables, fractions = self._fractions.fractions(value.parts)
        shown = self.value(value.tree) if value.shape else None
        if isinstance(value.form, Series):
            return ["series", shown, variables, value.form.truncation.parameter.name, *fractions]
        return ["fraction", shown, variables, *fractions]

    def _frame(self, frame: Frame) -> int:
        if frame not in self._frames:
            written = {
                "outer": optional(self._frame, frame.parent),
                "names": sorted(frame.names),
                "parameters": list(frame.parameters),
                "globals": sorted(frame.global_names),
            }
            self._frames[frame] = len(self._frame_rows)
            self._frame_rows.append(written)
            self._unfilled.append((written, frame))
        return self._frames[frame]


class ValueReader:
    def __init__(self, data: Json) -> None:
        names = ("rows", "variables", "factors", "tables", "scopes")
        rows, variables, factors, tables, scopes = map(items, fields(data, *names))
        self._values: list[Value] = []
        self._fractions = FractionReader(variables, factors, self.tree)
        self._frames: list[Frame] = []
        for scope in scopes:
            self._frames.append(self._frame(scope))
        # The nodes and the depth of each value when written out, and of the row being read.
        self._extents: list[tuple[int, int]] = []
        for node in rows:
            self._nodes = self._depth = 0
            self._values.append(self._value_of(node))
            self._extents.append((self._nodes + 1, self._depth + 1))
        held = [value for value in self._values if isinstance(value, Table)]
        require(len(held) == len(tables), "the tables and their contents differ in number")
        for table, entries in zip(held, tables, strict=True):
            table.entries.update(self.entries(entries))
        for frame, scope in zip(self._frames, scopes, strict=True):
            frame.values.update(self.named(scope["values"]))

    def value(self, reference: Json) -> Value:
        return row(self._values, reference)

    def scalar(self, reference: Json) -> Scalar:
        if not is_scalar(value := self.value(reference)):
            raise GrshellError(f"row {reference} should be an algebraic expression")
        return value

    def tree(self, reference: Json) -> Expr:
        if not isinstance(value := self.value(reference), Expr):
            raise GrshellError(f"row {reference} should be a written expression")
        return value

    def trees(self, references: Json) -> tuple[Expr, ...]:
        return tuple(map(self.tree, items(references)))

    def named(self, data: Json) -> dict[str, Value]:
        return {name: self.value(reference) for name, reference in mapping(data).items()}

    def entries(self, data: Json) -> dict[tuple[Value, ...], Value]:
        return {tuple(map(self.value, items(key))): self.value(each) for key, each in items(data)}

    def _count(self, reference: Json) -> None:
        nodes, depth = row(self._extents, reference)
        self._nodes, self._depth = self._nodes + nodes, max(self._depth, depth)
        if self._nodes > MAX_NODES or depth >= MAX_DEPTH:
            raise GrshellError("a value is too large or too deeply nested")

    def _operand(self, reference: Json) -> Expr:
        self._count(reference)
        return self.tree(reference)

    def _parts(self, references: Iterable[Json]) -> tuple[Value, ...]:
        for reference in references:
            self._count(reference)
        return tuple(map(self.value, references))

    def _value_of(self, node: Json) -> Value:
        if (tree := tree_of(node, self._operand)) is not None:
            # A hash is remembered, so taking it now keeps a later one from recursing.
            hash(tree)
            return tree
        match node:
            case ["fraction", shown, variables, fraction]:
                (element,) = self._fractions.elements(variables, [fraction])
                return self._shown(Calculated(element), shown)
            case ["series", shown, variables, str(parameter), _, *_]:
                parts = self._fractions.elements(variables, node[4:])
                series = Series(Truncation(Symbol(parameter), len(parts) - 1), parts)
                return self._shown(Calculated(series), shown)
            case ["string", str(string)]:
                return string
            case ["sequence", *parts]:
                found = self._parts(parts)
                # The arguments of a call are a sequence even when there is one.
                return ExpressionSequence(found) if len(flatten(found)) == 1 else sequence(found)
            case ["list", *parts]:
                return ListValue(flatten(self._parts(parts)))
            case ["set", *parts]:
                return set_of(self._parts(parts))
            case ["operation", str(operator), _, *more] if (
                len(more) == 1 or operator not in RELATIONS
            ):
                return Operation(operator, self._parts(node[2:]))
            case ["inert", str(function), *parts]:
                return InertCall(function, self._parts(parts))
            case ["quoted", part]:
                return Quoted(*self._parts([part]))
            case ["table", list(bounds), is_symmetric]:
                ranges = tuple(range(integer(first), integer(last) + 1) for first, last in bounds)
                return Table({}, ranges, flag(is_symmetric))
            case ["procedure", str(source), scope]:
                return procedures.parsed_procedure(source, self._frame_at(scope))
            case ["unapply", body, *parameters]:
                return procedures.unapplied_procedure(self.value(body), [*map(text, parameters)])
        raise unreadable("a value", node)

    def _shown(self, value: Calculated, shown: Json) -> Calculated:
        tree = optional(self._operand, shown)
        return value if tree is None else Calculated(value.form, lambda: tree)

    def _frame_at(self, reference: Json) -> Frame | None:
        return None if reference is None else row(self._frames, reference)

    def _frame(self, data: Json) -> Frame:
        outer, *lists, _ = fields(data, "outer", "names", "parameters", "globals", "values")
        names, parameters, global_names = (tuple(map(text, items(each))) for each in lists)
        parent = self._frame_at(outer)
        return Frame(frozenset(names), {}, parent, parameters, frozenset(global_names))
