"""The Python API: a session of the shell whose values are SymPy objects."""

from __future__ import annotations

import sys
from itertools import product
from typing import TextIO, TypeAlias

import sympy
from sympy import Expr, Symbol

from grshell.algebra.from_sympy import adopted
from grshell.engine import new_session
from grshell.errors import GrshellError, Place, Source
from grshell.events import Notice
from grshell.geometry.symmetry import Index
from grshell.geometry.tensor import Tensor
from grshell.language.declarations import located
from grshell.language.files import source_of
from grshell.language.interpreter import Quit
from grshell.language.operators import describe
from grshell.language.parser import parse_expression
from grshell.language.syntax import Assignment, Literal, Name, Node, Statement
from grshell.printing.terminal.console import Console
from grshell.session.arguments.object_names import CONSTRAINTS, INFO, ObjectReader
from grshell.session.arguments.targets import Target
from grshell.session.objects.calculation import calculate
from grshell.session.objects.staleness import watched
from grshell.values import (
    FALSE,
    NULL,
    TRUE,
    Collection,
    ExpressionSequence,
    ListValue,
    Operation,
    Table,
    Value,
    as_value,
    equation,
    truth,
    written,
)

Result: TypeAlias = (
    "sympy.Basic | str | bool | list[Result] | tuple[Result, ...] | dict[Result, Result] | None"
)
Given: TypeAlias = "sympy.Basic | str | bool | int | float | list[Given] | tuple[Given, ...]"

_RELATIONS = {"=": sympy.Eq, "<>": sympy.Ne, "<": sympy.Lt, "<=": sympy.Le}
_NAME = "<python>"


class Session:
    """Spacetimes, objects and names, as at the prompt. Bad input raises `GrshellError`.

    What statements show is written to `output`, or else dropped. Warnings go to standard error.
    """

    def __init__(self, output: TextIO | None = None) -> None:
        console = Console(output or sys.stdout, sys.stderr, quiet=True)
        self._session = new_session(
            lambda event: console(event) if output or isinstance(event, Notice) else None
        )

    def run(self, statements: str) -> None:
        """Run statements of the shell's language, up to the first error or `quit`."""
        try:
            self._session.run(source_of(statements, _NAME))
        except Quit:
            return

    def evaluate(self, expression: str) -> Result:
        """The value of one expression. `%` is left as it was."""
        statement = Statement(_parsed(expression), shown=False)
        earlier = self._session.namespace.results
        self._session.run_statements([statement])
        results, self._session.namespace.results = self._session.namespace.results, earlier
        return None if results is earlier or not results else self._result(results[0])

    def assign(self, name: str, value: Given) -> None:
        """Carry out `name := value`. A string stays a string, and is not parsed."""
        target = _parsed(name)
        if not isinstance(target, Name):
            raise GrshellError(f"{name} is not a name")
        assignment = Assignment(target.place, target, Literal(target.place, _value(value)))
        self._session.run_statements([Statement(assignment, shown=False)])

    @property
    def coordinates(self) -> tuple[Symbol, ...]:
        """Those of the default spacetime, in the order of the indices."""
        return self._session.default.coordinates

    def components(self, name: str) -> dict[Index, Result]:
        """The independent non-zero components of an object, with indices from 0.

        The object is written as in `grcalc`, and is calculated unless it is stored already.
        """
        entries = self._tensor(name).entries
        return {index: self._result(as_value(entry)) for index, entry in entries.items()}

    def tensor(self, name: str) -> Result:
        """All the components of an object as a SymPy `Array`, or the value of a scalar."""
        tensor = self._tensor(name)
        shape = (tensor.dimension,) * tensor.symmetry.rank
        indices = product(*map(range, shape))
        entries = [self._result(as_value(tensor.entry(index))) for index in indices]
        return sympy.ImmutableDenseNDimArray(entries, shape) if shape else entries[0]

    def _tensor(self, name: str) -> Tensor:
        node, reader = _parsed(name), ObjectReader(self._session)
        with located(node.place):
            found = reader.read(node)
            if len(found) != 1 or found[0][1] in (INFO, CONSTRAINTS):
                raise GrshellError(f"{name} is not one object with components")
            target = Target(reader.spacetime_at(found[0][0]), found[0][1], node.place)
            if target.name not in target.spacetime.store:
                calculate(self._session, [target])
            return watched(self._session, target)

    def _result(self, value: Value) -> Result:
        behind = self._session.contents(value)
        value = behind if isinstance(behind, Table) else written(value)
        if isinstance(value, Expr | str):
            return bool(value == TRUE) if value in (TRUE, FALSE) else value
        if isinstance(value, Collection):
            items = [self._result(item) for item in value.items]
            if isinstance(value, ExpressionSequence):
                return None if value == NULL else tuple(items)
            return items
        if isinstance(value, Table):
            return self._table(value)
        if isinstance(value, Operation) and value.operator in _RELATIONS:
            sides = [self._result(side) for side in value.parts]
            if all(isinstance(side, Expr) for side in sides):
                relation: Result = _RELATIONS[value.operator](*sides, evaluate=False)
                return relation
        raise GrshellError(f"{describe(value)} has no counterpart in Python")

    def _table(self, table: Table) -> Result:
        place = Place(Source(_NAME, ""), 0)
        found: dict[Result, Result] = {}
        for key, entry in table.entries.items():
            parts = tuple(_hashable(self._result(part)) for part in key)
            value = self._result(self._session.refresh(entry, place))
            found[parts[0] if len(parts) == 1 else parts] = value
        return found


def _parsed(text: str) -> Node:
    return parse_expression(source_of(text.rstrip().removesuffix(";"), _NAME))


def _hashable(key: Result) -> Result:
    return tuple(map(_hashable, key)) if isinstance(key, list) else key


def _value(given: Given) -> Value:
    if isinstance(given, bool):
        return truth(given)
    if isinstance(given, int | float):
        return adopted(sympy.Integer(given) if isinstance(given, int) else sympy.Float(given))
    if isinstance(given, list | tuple):
        return ListValue(tuple(map(_value, given)))
    if isinstance(given, sympy.Eq):
        return equation(adopted(given.lhs), adopted(given.rhs))
    if isinstance(given, Expr | str):
        return given if isinstance(given, str) else adopted(given)
    raise GrshellError(f"a {type(given).__name__} cannot be given to the shell")
