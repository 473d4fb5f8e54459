"""A result that is too big to be worth typesetting is shown by its size."""

from __future__ import annotations

from sympy import Expr, Integer, Rational

from grshell.algebra.scalars import Calculated, term_count
from grshell.events import DisplayOptions, Event, Prose, Result
from grshell.printing.maple import maple_text
from grshell.session.core.options import PREFIX
from grshell.session.core.session import Session
from grshell.values import Compound, Table, Value, is_operation

# So much of a number or a string counts as one term.
_CHARACTERS_IN_A_TERM = 20
_DIGITS_IN_A_BIT = 0.30103


def summarised(event: Event, session: Session) -> Event:
    if not isinstance(event, Result):
        return event
    given = session.namespace.values.get(PREFIX + "DisplayLimit")
    limit = int(given) if isinstance(given, Integer) else DisplayOptions.size_limit
    label, value = "", event.value
    if is_operation(value, ":="):
        label, value = f"{maple_text(value.parts[0])} := ", value.parts[1]
    terms = _terms(value, {})
    if terms < max(limit, 2):
        return event
    if isinstance(value, Rational):
        size = f"about {_digits(value):,} digits"
    else:
        size = f"{len(value):,} characters" if isinstance(value, str) else f"{terms:,} terms"
    return Prose(f"{label}({size}: over grOptionDisplayLimit; lprint shows it whole)")


def _digits(number: Rational) -> int:
    return round((number.p.bit_length() + number.q.bit_length() - 1) * _DIGITS_IN_A_BIT)


def _terms(value: Value, known: dict[int, int]) -> int:
    """As written out. A part that is shared counts each time, but is visited once."""
    if id(value) not in known:
        known[id(value)] = max(1, _count(value, known))
    return known[id(value)]


def _count(value: Value, known: dict[int, int]) -> int:
    if isinstance(value, Calculated):
        # A shape, such as a factored one, may be far shorter than the expanded form.
        is_shaped = value.shape and term_count(value) < 20 * DisplayOptions.size_limit
        return _terms(value.tree, known) if is_shaped else term_count(value)
    if isinstance(value, Rational | str):
        return (len(value) if isinstance(value, str) else _digits(value)) // _CHARACTERS_IN_A_TERM
    if isinstance(value, Compound | Table):
        parts = value.entries.values() if isinstance(value, Table) else value.operands
        return sum(_terms(part, known) for part in parts)
    if not isinstance(value, Expr):
        return 1
    inner = sum(_terms(part, known) for part in value.args)
    return inner if value.is_Add else inner - len(value.args) + 1
