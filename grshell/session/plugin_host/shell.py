"""What a plugin's command is given: a few calls on the session, in SymPy's terms."""

from __future__ import annotations

from itertools import product
from typing import Any

from sympy import Expr, Symbol

from grshell.errors import Place, Source
from grshell.events import Prose, Result
from grshell.language.parser import parse_expression
from grshell.printing.maple import maple_text
from grshell.session.core.session import Session
from grshell.session.python_values import PLUGIN, from_python, to_python
from grshell.values import Value

_ORIGIN = "<plugin>"


class Shell:
    """The first argument of a command. Text is in the shell's language; values are SymPy's."""

    def __init__(self, session: Session, place: Place) -> None:
        self._session, self._place = session, place

    @property
    def coordinates(self) -> tuple[Symbol, ...]:
        """Those of the default spacetime."""
        return self._session.default.coordinates

    def run(self, statements: str) -> None:
        """Run statements as if they were typed."""
        self._session.run(Source(_ORIGIN, statements))

    def evaluate(self, expression: str) -> Any:
        """The value of an expression: a tuple for a sequence, and None for NULL."""
        with self._session.in_frame(None):
            value = self._session.evaluate(parse_expression(Source(_ORIGIN, expression)))
        return to_python(value, self._session, PLUGIN)

    def components(self, name: str | Expr) -> dict[tuple[int, ...], Any]:
        """Every component of an object, such as "R(dn,dn)", by its indices from 0.

        The object is calculated first if it is not stored.
        """
        text = name if isinstance(name, str) else maple_text(name)
        session, node = self._session, parse_expression(Source(_ORIGIN, text))
        with session.in_frame(None):
            session.builtins["grcalc"].call(session, [node], self._place)
            where, stored = session.last_objects[0]
            if not stored.rank:
                return {(): to_python(self._call("grcomponent", node), session, PLUGIN)}
            array: Any = self._call("grarray", node)
        size = (session.spacetime(where) if where else session.default).dimension
        indices = product(range(size), repeat=stored.rank)
        values = [to_python(entry, session, PLUGIN) for entry in array.entries.values()]
        return dict(zip(indices, values, strict=True))

    def show(self, value: Any) -> None:
        """Typeset a value, or write a string as a paragraph."""
        if isinstance(value, str):
            self._session.emit(Prose(value))
        else:
            self._session.emit(Result(from_python(value, PLUGIN)))

    def _call(self, command: str, node: Any) -> Value:
        return self._session.builtins[command].call(self._session, [node], self._place)
