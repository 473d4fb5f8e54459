"""The Python API: a session of the shell whose values are SymPy objects."""

from __future__ import annotations

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TextIO, TypeAlias

import sympy
from sympy import Symbol

from grshell.engine import new_session
from grshell.errors import GrshellError
from grshell.events import Notice
from grshell.geometry.symmetry import Index
from grshell.language.declarations import located
from grshell.language.files import source_of
from grshell.language.interpreter import Quit
from grshell.language.parser import parse_expression
from grshell.language.syntax import Assignment, Literal, Name, Node, Statement
from grshell.printing.terminal.console import Console
from grshell.session.arguments.object_names import CONSTRAINTS, INFO, ObjectReader
from grshell.session.arguments.targets import Target
from grshell.session.objects.python_components import python_components
from grshell.session.python_values import API, from_python, to_python

Result: TypeAlias = (
    "sympy.Basic | str | bool | list[Result] | tuple[Result, ...] | dict[Result, Result] | None"
)
Given: TypeAlias = "sympy.Basic | str | bool | int | float | list[Given] | tuple[Given, ...]"

_NAME = "<python>"


@contextmanager
def _only_grshell_errors() -> Iterator[None]:
    """Any call may run the user's procedures, and some do so outside a statement."""
    try:
        yield
    except Quit:
        raise GrshellError("quit was reached before there was a result") from None
    except RecursionError:
        raise GrshellError("too many levels of recursion or nesting") from None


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

    @_only_grshell_errors()
    def evaluate(self, expression: str) -> Result:
        """The value of one expression. `%` is left as it was."""
        statement = Statement(_parsed(expression), shown=False)
        earlier = self._session.namespace.results
        self._session.run_statements([statement])
        results, self._session.namespace.results = self._session.namespace.results, earlier
        if results is earlier or not results:
            # The value was NULL, which does not become %.
            return None
        result: Result = to_python(results[0], self._session, API)
        return result

    @_only_grshell_errors()
    def assign(self, name: str, value: Given) -> None:
        """Carry out `name := value`. A string stays a string, and is not parsed."""
        target = _parsed(name)
        if not isinstance(target, Name):
            raise GrshellError(f"{name} is not a name")
        literal = Literal(target.place, from_python(value, API))
        assignment = Assignment(target.place, target, literal)
        self._session.run_statements([Statement(assignment, shown=False)])

    @property
    def coordinates(self) -> tuple[Symbol, ...]:
        """Those of the default spacetime, in the order of the indices."""
        return self._session.default.coordinates

    @_only_grshell_errors()
    def components(self, name: str) -> dict[Index, Result]:
        """The independent non-zero components of an object, with indices from 0.

        The object is written as in `grcalc`, and is calculated unless it is stored already.
        """
        return self._components(self._target(name), independent_only=True)

    @_only_grshell_errors()
    def tensor(self, name: str) -> Result:
        """All the components of an object as a SymPy `Array`, or the value of a scalar."""
        target = self._target(name)
        entries = list(self._components(target, independent_only=False).values())
        shape = (target.spacetime.dimension,) * target.name.rank
        return sympy.ImmutableDenseNDimArray(entries, shape) if shape else entries[0]

    def _target(self, name: str) -> Target:
        node, reader = _parsed(name), ObjectReader(self._session)
        with located(node.place):
            found = reader.read(node)
            if len(found) != 1 or found[0].name in (INFO, CONSTRAINTS):
                raise GrshellError(f"{name} is not one object with components")
            return Target(reader.spacetime_at(found[0].spacetime_name), found[0].name, node.place)

    def _components(self, target: Target, independent_only: bool) -> dict[Index, Result]:
        with located(target.place):
            return python_components(self._session, target, API, independent_only=independent_only)


def _parsed(text: str) -> Node:
    return parse_expression(source_of(text.rstrip().removesuffix(";"), _NAME))
