"""Values on their way between the shell and Python, for both the API and plugins."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import sympy

from grshell.algebra.from_sympy import adopted
from grshell.errors import GrshellError, Place, Source
from grshell.language.operators import describe
from grshell.session.core.session import Session
from grshell.values import (
    FALSE,
    NULL,
    TRUE,
    ExpressionSequence,
    ListValue,
    Operation,
    SetValue,
    Table,
    Value,
    flatten,
    sequence,
    set_of,
    truth,
    written,
)

_RELATIONS = {"=": sympy.Eq, "<>": sympy.Ne, "<": sympy.Lt, "<=": sympy.Le}
_PLACE = Place(Source("<python>", ""), 0)
# Far deeper nesting would overflow the stack of the C code that hashes and compares values.
_MAX_DEPTH = 1000


@dataclass(frozen=True)
class Conventions:
    """The points on which the API and plugins differ. Released programs rely on both."""

    # Whether Python gets the entries for the name of a table, or else a Symbol.
    follows_table_names: bool
    # Whether a tuple from Python is a sequence and None is NULL. If not, a tuple is a list.
    takes_sequences: bool
    # The errors for what cannot cross.
    cannot_give: str
    cannot_take: str


API = Conventions(
    follows_table_names=True,
    takes_sequences=False,
    cannot_give="{} has no counterpart in Python",
    cannot_take="a {} cannot be given to the shell",
)
PLUGIN = Conventions(
    follows_table_names=False,
    takes_sequences=True,
    cannot_give="a plugin cannot be given {}",
    cannot_take="it returned a {}, which is not a value of the shell",
)


def to_python(
    value: Value, session: Session, conventions: Conventions, within: tuple[int, ...] = ()
) -> Any:
    """`within` has the ids of the lists and tables that this value is inside."""
    if conventions.follows_table_names and isinstance(table := session.contents(value), Table):
        value = table
    value = written(value)
    if isinstance(value, sympy.Expr | str):
        return bool(value == TRUE) if value in (TRUE, FALSE) else value
    if value == NULL:
        return None
    if isinstance(value, ListValue | SetValue | ExpressionSequence):
        within = _entering(value, "list", within)
        items = [to_python(item, session, conventions, within) for item in value.items]
        return tuple(items) if isinstance(value, ExpressionSequence) else items
    if isinstance(value, Table):
        return _as_dictionary(value, session, conventions, _entering(value, "table", within))
    if isinstance(value, Operation) and value.operator in _RELATIONS:
        return _as_relation(value, conventions)
    raise GrshellError(conventions.cannot_give.format(describe(value)))


def _entering(container: object, kind: str, within: tuple[int, ...]) -> tuple[int, ...]:
    if id(container) in within:
        raise GrshellError(f"a {kind} that holds itself cannot pass between Python and the shell")
    if len(within) >= _MAX_DEPTH:
        raise GrshellError(f"a {kind} is nested more than {_MAX_DEPTH:,} deep")
    return (*within, id(container))


def _as_relation(relation: Operation, conventions: Conventions) -> Any:
    if all(isinstance(side, sympy.Expr) for side in relation.parts):
        return _RELATIONS[relation.operator](*relation.parts, evaluate=False)
    raise GrshellError(conventions.cannot_give.format(describe(relation)))


def _as_dictionary(
    table: Table, session: Session, conventions: Conventions, within: tuple[int, ...]
) -> dict[Any, Any]:
    """The key of T[1] is 1, and that of T[1,2] is (1, 2)."""
    found = {}
    for indices, entry in table.entries.items():
        parts = tuple(
            _hashable(to_python(index, session, conventions, within)) for index in indices
        )
        key = parts[0] if len(parts) == 1 else parts
        found[key] = to_python(session.refresh(entry, _PLACE), session, conventions, within)
    return found


def _hashable(key: Any) -> Any:
    return tuple(map(_hashable, key)) if isinstance(key, list) else key


def from_python(given: Any, conventions: Conventions, within: tuple[int, ...] = ()) -> Value:
    if given is None and conventions.takes_sequences:
        return NULL
    if isinstance(given, bool) or given is sympy.true or given is sympy.false:
        return truth(bool(given))
    if isinstance(given, str):
        return given
    if isinstance(given, int):
        return sympy.Integer(given)
    if isinstance(given, float):
        return adopted(sympy.Float(given))
    if isinstance(given, sympy.Expr):
        return adopted(given)
    if isinstance(given, sympy.Gt | sympy.Ge):
        # The shell, like Maple, holds a > b as b < a.
        given = given.reversed
    for operator, relation in _RELATIONS.items():
        if isinstance(given, relation):
            return Operation(operator, (adopted(given.lhs), adopted(given.rhs)))
    if isinstance(given, list | tuple | set | frozenset):
        within = _entering(given, type(given).__name__, within)
        items = flatten([from_python(item, conventions, within) for item in given])
        if isinstance(given, set | frozenset):
            return set_of(items)
        if isinstance(given, tuple) and conventions.takes_sequences:
            return sequence(items)
        return ListValue(items)
    raise GrshellError(conventions.cannot_take.format(type(given).__name__))
