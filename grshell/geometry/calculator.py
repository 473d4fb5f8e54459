"""Calculating what a store lacks, precursors first, from the stored values of those."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field

from sympy import S, Symbol

from grshell.algebra.operations.constraints import truncated
from grshell.algebra.scalars import Calculated, Scalar
from grshell.algebra.series import Series, Truncation
from grshell.errors import GrshellError
from grshell.geometry.definitions import Entries, Inputs, equations
from grshell.geometry.indices import ObjectName
from grshell.geometry.library import Library
from grshell.geometry.spacetime import Record, Spacetime
from grshell.geometry.symmetry import Index
from grshell.geometry.tensor import Entry, Tensor, on_scalars, scalars_of
from grshell.geometry.views import update_views

MAX_COMPONENTS = 20_000_000
Finishing = tuple[Callable[[Scalar], Scalar], Truncation | None]


def _unchanged(value: Scalar) -> Scalar:
    return value


def _cannot_ask(spacetime: Spacetime, name: ObjectName, index: Index) -> Scalar:
    raise GrshellError(f"{name} has no formula, and no components for {spacetime.name}")


@dataclass
class Calculator:
    spacetime: Spacetime
    # Gives a stored value as it stands now, with the names assigned since then put in.
    refresh: Callable[[Scalar], Scalar] = _unchanged
    # Applied to each new component that is not zero.
    finish: Callable[[Scalar], Scalar] = _unchanged
    truncation: Truncation | None = None
    # Those two for a precursor in another spacetime, which has constraints of its own.
    elsewhere: Callable[[Spacetime], Finishing] | None = None
    library: Library = field(default_factory=Library)
    # The other spacetimes, by name, and by the numbers that a call has bound to them.
    others: Mapping[str | int, Spacetime] = field(default_factory=dict)
    ask: Callable[[Spacetime, ObjectName, Index], Scalar] = _cannot_ask
    # Called before each component, with how many are done and how many there are.
    on_step: Callable[[Spacetime, ObjectName, Index, int, int], None] = lambda *_: None
    on_component: Callable[[Spacetime, ObjectName, Index], None] = lambda *_: None
    on_object: Callable[[Spacetime, ObjectName, float], None] = lambda *_: None
    _begun: set[tuple[str, ObjectName]] = field(default_factory=set)

    def calculate(self, name: ObjectName, spacetime: Spacetime | None = None) -> None:
        spacetime = spacetime or self.spacetime
        if name in spacetime.store:
            return
        if spacetime.dimension**name.rank > MAX_COMPONENTS:
            raise GrshellError(f"{name} has too many components to calculate")
        symmetry, inputs = self.library.symmetry(name, spacetime), _Inputs(self, spacetime)
        started = time.process_time()
        entries = self._entries(name, inputs, symmetry.independent(spacetime.dimension))
        seconds = time.process_time() - started - inputs.usage.seconds
        tensor = Tensor(symmetry, spacetime.dimension, entries)
        spacetime.put(name, tensor, tuple(inputs.usage.precursors), seconds)
        update_views(spacetime, name, self.library.own)
        self.on_object(spacetime, name, seconds)

    def calculate_one(self, name: ObjectName, index: Index) -> None:
        """The precursors and one component. The object still counts as uncalculated."""
        spacetime = self.spacetime
        sign, index = self.library.symmetry(name, spacetime).canonical(index)
        if name not in spacetime.store:
            found = dict(self._entries(name, _Inputs(self, spacetime), [index] if sign else []))
            spacetime.fragments[name, index] = found.get(index, S.Zero)

    def inputs(self) -> Inputs:
        """What a formula in this spacetime would be given."""
        return _Inputs(self, self.spacetime)

    def _entries(
        self, name: ObjectName, inputs: _Inputs, indices: Iterable[Index]
    ) -> list[tuple[Index, Entry]]:
        spacetime, indices = inputs.spacetime, list(indices)
        if (spacetime.name, name) in self._begun:
            raise GrshellError(f"{name} is defined in terms of itself")
        self._begun.add((spacetime.name, name))
        try:
            formula = self.library.formula(name, spacetime)
            try:
                return self._run(name, formula(inputs), inputs, indices)
            except _MeetsEquationsError:
                left, right = (formula(inputs.on_side(side)) for side in (0, 1))
                return self._run(name, equations(left, right), inputs, indices)
        finally:
            self._begun.remove((spacetime.name, name))

    def _run(
        self, name: ObjectName, component: Entries, inputs: _Inputs, indices: list[Index]
    ) -> list[tuple[Index, Entry]]:
        definition = self.library.definition(name, inputs.spacetime)
        finish = _unchanged if definition.is_written and name == definition.name else inputs.finish
        entries = []
        for done, index in enumerate(indices):
            self.on_step(inputs.spacetime, name, index, done, len(indices))
            if (entry := component(index)) is not None:
                entries.append((index, on_scalars(entry, finish)))
                self.on_component(inputs.spacetime, name, index)
        return entries


class _MeetsEquationsError(Exception):
    """A precursor holds equations, so the formula must be run on each of their sides."""


@dataclass
class _Usage:
    precursors: dict[tuple[str, ObjectName, int], None] = field(default_factory=dict)
    # Spent on calculating them.
    seconds: float = 0.0


class _Inputs:
    """One object's view of the stores. It notes what the formula uses."""

    def __init__(self, calculator: Calculator, spacetime: Spacetime) -> None:
        self._calculator, self.spacetime = calculator, spacetime
        self._finish, truncation = calculator.finish, calculator.truncation
        if calculator.elsewhere and spacetime is not calculator.spacetime:
            self._finish, truncation = calculator.elsewhere(spacetime)
        self.truncation = spacetime.truncation or truncation
        self.usage = _Usage()
        self._side: int | None = None
        small = self.truncation.parameter if self.truncation else None
        if small is not None and self.refresh(small) not in (small, S.Zero):
            raise GrshellError(
                f"cannot expand in {small.name}, which has been given a value; "
                f"take it back with {small.name} := '{small.name}'"
            )

    def on_side(self, side: int) -> _Inputs:
        view = _Inputs(self._calculator, self.spacetime)
        view.usage, view._side = self.usage, side
        return view

    def tensor(self, name: ObjectName, spacetime: Spacetime | None = None) -> Tensor:
        home, started = spacetime or self.spacetime, time.process_time()
        self._calculator.calculate(name, home)
        self.usage.seconds += time.process_time() - started
        record, stored = home.records.get(name, Record(0)), home.store[name]
        self.usage.precursors[home.name, name, record.version] = None
        if record.alterations and stored.symmetry != self._calculator.library.symmetry(name, home):
            raise GrshellError(
                f"{name} no longer has its declared symmetry; "
                "set the partners of its components too, as setcmpt does"
            )
        if self.truncation or home is not self.spacetime:
            self._check_order(name, home, record)
        if stored.is_equation and self._side is None:
            raise _MeetsEquationsError
        return stored.side(self._side or 0).map_nonzero(self.refresh)

    def _check_order(self, name: ObjectName, home: Spacetime, record: Record) -> None:
        """A precursor that stops at a lower order would leave the higher ones incomplete."""
        values = (
            value for entry in home.store[name].entries.values() for value in scalars_of(entry)
        )
        forms = (value.form for value in values if isinstance(value, Calculated))
        limits = {form.truncation for form in forms if isinstance(form, Series)}
        if home.truncation and record.precursors and name.name != "Order":
            limits.add(home.truncation)
        for limit in limits:
            own = self.truncation
            if own and own.parameter == limit.parameter:
                is_enough = own.order <= limit.order
            else:
                # A second small parameter of one spacetime is cut off by its constraints.
                is_enough = home is self.spacetime
            if not is_enough:
                parameter = limit.parameter.name
                raise GrshellError(
                    f"{name} of {home.name} is known only to order {limit.order} in {parameter}; "
                    f"use grperturb({parameter}, {limit.order}) on {self.spacetime.name}"
                )

    def other(self, name: str | int) -> Spacetime:
        if name not in self._calculator.others:
            if isinstance(name, int):
                raise GrshellError(f"<{name}> stands for no spacetime; put {name}=name in the call")
            raise GrshellError(f"the spacetime {name} is no longer loaded")
        return self._calculator.others[name]

    def refresh(self, value: Scalar) -> Scalar:
        return self._calculator.refresh(value)

    def variable(self, symbol: Symbol) -> Symbol:
        if self.refresh(symbol) != symbol:
            what = "the coordinate " * (symbol in self.spacetime.coordinates) + symbol.name
            raise GrshellError(
                f"cannot differentiate by {what}, which has been given a value; "
                f"take it back with {symbol.name} := '{symbol.name}'"
            )
        return symbol

    def ask(self, name: ObjectName, index: Index) -> Scalar:
        return self._calculator.ask(self.spacetime, name, index)

    def finish(self, value: Scalar) -> Scalar:
        return self._finish(truncated(value, self.truncation) if self.truncation else value)
