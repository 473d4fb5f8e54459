"""What a plugin's command is given: a few calls on the session, in SymPy's terms."""

from __future__ import annotations

from typing import Any

from sympy import Expr, Symbol

from grshell.errors import Place, Source
from grshell.events import Prose, Result
from grshell.language.declarations import Invocation
from grshell.language.parser import parse_expression
from grshell.printing.maple import maple_text
from grshell.session.arguments.object_names import CONSTRAINTS, INFO
from grshell.session.arguments.targets import read_one_object
from grshell.session.core.session import Session
from grshell.session.objects.python_components import python_components
from grshell.session.python_values import PLUGIN, from_python, to_python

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
        source = Source(_ORIGIN, expression)
        with self._session.in_frame(None), self._session.running_text(source):
            value = self._session.evaluate(parse_expression(source))
        return to_python(value, self._session, PLUGIN)

    def components(self, name: str | Expr) -> dict[tuple[int, ...], Any]:
        """Every component of an object, such as "R(dn,dn)", by its indices from 0.

        The object is calculated first if it is not stored.
        """
        text = name if isinstance(name, str) else maple_text(name)
        session, node = self._session, parse_expression(Source(_ORIGIN, text))
        with session.in_frame(None):
            # As a typed grcalc does, this sets _ and reports its progress.
            session.builtins["grcalc"].call(session, [node], self._place)
            call = Invocation(session, session.builtins["grcomponent"], [node], self._place)
            target, _ = read_one_object(call)
            if target.name in (INFO, CONSTRAINTS):
                text_or_list = call.builtin.call(session, [node], self._place)
                return {(): to_python(text_or_list, session, PLUGIN)}
            return python_components(session, target, PLUGIN, independent_only=False)

    def show(self, value: Any) -> None:
        """Typeset a value, or write a string as a paragraph."""
        if isinstance(value, str):
            self._session.emit(Prose(value))
        else:
            self._session.emit(Result(from_python(value, PLUGIN)))
