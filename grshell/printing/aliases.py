"""Aliases and the tilde of an assumed name. They change displays, and never lprint."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Set
from dataclasses import replace

import sympy
from sympy import Expr, Symbol

from grshell.algebra.scalars import Calculated, Scalar, as_tree, term_count
from grshell.algebra.trees.unknown_functions import Call, as_call
from grshell.events import Components, Event, LoadReport, Result
from grshell.geometry.tensor import Entry, on_scalars, scalars_of
from grshell.printing.glyphs import ASSUMED
from grshell.values import Operation, Value, is_scalar, leaves_of, map_scalars


def abbreviated(event: Event, aliases: Mapping[str, Expr], assumed: Set[Symbol]) -> Event:
    """The event with names in place of what they stand for; fit only to be shown."""
    if not (aliases or assumed):
        return event
    if isinstance(event, LoadReport):
        return replace(event, event=abbreviated(event.event, aliases, assumed))
    if isinstance(event, Result):
        return replace(
            event, value=_Abbreviation([event.value], aliases, assumed).value(event.value)
        )
    if isinstance(event, Components):
        shown = {i: e for i, e in event.components.items() if _fits(e, event.options.size_limit)}
        short = _Abbreviation([s for e in shown.values() for s in scalars_of(e)], aliases, assumed)
        changed = {index: on_scalars(entry, short.scalar) for index, entry in shown.items()}
        return replace(event, components={**event.components, **changed})
    return event


def _fits(entry: Entry, limit: int) -> bool:
    """A value that is too large to be shown is not converted to a tree."""
    return not any(isinstance(s, Calculated) and term_count(s) >= limit for s in scalars_of(entry))


class _Abbreviation:
    def __init__(
        self, values: Iterable[Value], aliases: Mapping[str, Expr], assumed: Set[Symbol]
    ) -> None:
        trees = [as_tree(leaf) for value in values for leaf in leaves_of(value) if is_scalar(leaf)]
        # r is no abbreviation of r(u,v) where the name r is shown too.
        present = {symbol.name for tree in trees for symbol in tree.atoms(Symbol)}
        self._known: dict[Expr, Expr] = {x: Symbol(x.name + ASSUMED) for x in assumed}
        for name, meaning in aliases.items():
            if name not in present and not meaning.is_Number:
                self._known[meaning] = Symbol(name)

    def value(self, value: Value) -> Value:
        if isinstance(value, Operation) and value.operator == ":=":
            target, assigned = value.parts
            return value.with_operands([target, self.value(assigned)])
        return map_scalars(value, self.scalar)

    def scalar(self, value: Scalar) -> Expr:
        expr = as_tree(value)
        if expr not in self._known:
            self._known[expr] = self._rebuilt(expr)
        return self._known[expr]

    def _rebuilt(self, expr: Expr) -> Expr:
        if call := as_call(expr):
            return Call(call.function, tuple(map(self.scalar, call.arguments)), call.slots).tree()
        if isinstance(expr, sympy.Integral):
            limits = [tuple(map(self.scalar, each.args)) for each in expr.limits]
            is_sound = all(each[0].is_Symbol for each in limits)
            return sympy.Integral(self.scalar(expr.function), *limits) if is_sound else expr
        operands = tuple(map(self.scalar, expr.args))
        return expr if operands == expr.args else expr.func(*operands, evaluate=False)
