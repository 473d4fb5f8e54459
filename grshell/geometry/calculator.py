"""Calculating the objects that a spacetime's store lacks.

An object's formula asks for other objects, its precursors, as it needs them. One that is stored is
taken as it stands, with whatever the user did to it; one that is missing is calculated first.

>>> from sympy import sin, symbols
>>> from grshell.algebra.scalars import as_tree
>>> a, theta, phi = symbols("a theta phi")
>>> sphere = Spacetime("sphere", (theta, phi))
>>> sphere.set_metric({(0, 0): a**2, (1, 1): a**2 * sin(theta) ** 2})
>>> Calculator(sphere).calculate(ObjectName("Ricciscalar"))
>>> as_tree(sphere.store[ObjectName("Ricciscalar")][()])
2/a**2
>>> [str(each.name) for each in sphere.records[ObjectName("Ricciscalar")].precursors]
['g(up,up)', 'R(dn,dn)']
"""

from __future__ import annotations

import time
from collections.abc import Iterable

from sympy import S, Symbol

from grshell.algebra.operations.constraints import truncated
from grshell.algebra.scalars import Calculated, Scalar
from grshell.algebra.series import Series, Truncation
from grshell.errors import GrshellError
from grshell.geometry.definitions import Entries, Inputs, equations
from grshell.geometry.indices import ObjectName
from grshell.geometry.regions.signs import Signs
from grshell.geometry.spacetime import Precursor, Record, Spacetime, UsedValue
from grshell.geometry.surroundings import Surroundings
from grshell.geometry.symmetry import Index
from grshell.geometry.tensor import Entry, Tensor, on_scalars, scalars_of
from grshell.geometry.views import update_views

MAX_COMPONENTS = 20_000_000


class Calculator:
    """It serves one request: no object is altered while it runs."""

    def __init__(self, spacetime: Spacetime, surroundings: Surroundings | None = None) -> None:
        self.spacetime = spacetime
        self.surroundings = surroundings or Surroundings()
        self.library = self.surroundings.library
        # Objects, with the names of their spacetimes: those under way, and those found to be ready.
        self._begun: set[tuple[str, ObjectName]] = set()
        self._ready: set[tuple[str, ObjectName]] = set()

    def calculate(self, name: ObjectName, spacetime: Spacetime | None = None) -> None:
        spacetime = spacetime or self.spacetime
        if name not in spacetime.store:
            self._calculate_and_store(name, spacetime)
        elif (spacetime.name, name) not in self._ready:
            self.surroundings.on_stored_object(spacetime, name)
        self._ready.add((spacetime.name, name))

    def calculate_one(self, name: ObjectName, index: Index) -> None:
        """The precursors and one component. The object still counts as uncalculated."""
        spacetime = self.spacetime
        sign, index = self.library.symmetry(name, spacetime).canonical(index)
        if name not in spacetime.store:
            found = self._entries(name, _Inputs(self, spacetime), [index] if sign else [])
            spacetime.fragments[name, index] = found.get(index, S.Zero)

    def inputs(self) -> Inputs:
        """What a formula in this spacetime would be given."""
        return _Inputs(self, self.spacetime)

    def _calculate_and_store(self, name: ObjectName, spacetime: Spacetime) -> None:
        if spacetime.dimension**name.rank > MAX_COMPONENTS:
            raise GrshellError(f"{name} has too many components to calculate")
        symmetry = self.library.symmetry(name, spacetime)
        inputs = _Inputs(self, spacetime)
        started = time.process_time()
        entries = self._entries(name, inputs, symmetry.independent(spacetime.dimension))
        seconds = time.process_time() - started - inputs.seconds_in_precursors
        record = Record(0, tuple(inputs.used), seconds, used=tuple(inputs.used.values()))
        spacetime.put(name, Tensor(symmetry, spacetime.dimension, entries.items()), record)
        update_views(spacetime, name, self.library.own)
        self.surroundings.on_object(spacetime, name, seconds)

    def _entries(
        self, name: ObjectName, inputs: _Inputs, indices: Iterable[Index]
    ) -> dict[Index, Entry]:
        spacetime, indices = inputs.spacetime, list(indices)
        if (spacetime.name, name) in self._begun:
            raise GrshellError(f"{name} is defined in terms of itself")
        self._begun.add((spacetime.name, name))
        try:
            formula = self.library.formula(name, spacetime)
            try:
                return self._run(name, formula(inputs), inputs, indices)
            except _MeetsEquationsError:
                left, right = formula(_OneSide(inputs, 0)), formula(_OneSide(inputs, 1))
                return self._run(name, equations(left, right), inputs, indices)
        finally:
            self._begun.remove((spacetime.name, name))

    def _run(
        self, name: ObjectName, component: Entries, inputs: _Inputs, indices: list[Index]
    ) -> dict[Index, Entry]:
        spacetime = inputs.spacetime
        definition = self.library.definition(name, spacetime)
        keeps_its_form = definition.is_written and name == definition.name
        entries = {}
        for done, index in enumerate(indices):
            self.surroundings.on_step(spacetime, name, index, done, len(indices))
            entry = component(index)
            if entry is not None:
                entries[index] = entry if keeps_its_form else on_scalars(entry, inputs.finish)
                self.surroundings.on_component(spacetime, name, index)
        return entries


class _MeetsEquationsError(Exception):
    """A precursor holds equations, so the formula must be run on each of their sides."""


class _Inputs:
    """What one object's formula is given. It notes the precursors that the formula uses."""

    def __init__(self, calculator: Calculator, spacetime: Spacetime) -> None:
        self._calculator, self._surroundings = calculator, calculator.surroundings
        self.spacetime = spacetime
        self._routine, truncation = self._surroundings.finishing(spacetime)
        self.truncation = spacetime.truncation or truncation
        self.used: dict[Precursor, UsedValue] = {}
        self.seconds_in_precursors = 0.0
        small = self.truncation.parameter if self.truncation else None
        if small is not None and self.refresh(small) not in (small, S.Zero):
            raise GrshellError(
                f"cannot expand in {small.name}, which has been given a value; "
                f"take it back with {small.name} := '{small.name}'"
            )

    def tensor(self, name: ObjectName, spacetime: Spacetime | None = None) -> Tensor:
        stored = self.stored(name, spacetime or self.spacetime)
        if stored.is_equation:
            raise _MeetsEquationsError
        return stored.map_nonzero(self.refresh)

    def stored(self, name: ObjectName, home: Spacetime) -> Tensor:
        started = time.process_time()
        self._calculator.calculate(name, home)
        self.seconds_in_precursors += time.process_time() - started
        record, stored = home.records.get(name, Record(0)), home.store[name]
        self.used[Precursor(home.name, name, record.version)] = UsedValue(stored, record)
        if record.alterations and stored.symmetry != self._calculator.library.symmetry(name, home):
            raise GrshellError(
                f"{name} no longer has its declared symmetry; "
                "set the partners of its components too, as setcmpt does"
            )
        if self.truncation or home is not self.spacetime:
            for limit in _truncations_in(name, home):
                self._check_order(name, home, limit)
        return stored

    def _check_order(self, name: ObjectName, home: Spacetime, limit: Truncation) -> None:
        """A precursor that stops at a lower order would leave the higher ones incomplete."""
        if self.truncation and self.truncation.parameter == limit.parameter:
            is_enough = self.truncation.order <= limit.order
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
        if found := self._surroundings.spacetime(name):
            return found
        if isinstance(name, int):
            raise GrshellError(f"<{name}> stands for no spacetime; put {name}=name in the call")
        raise GrshellError(f"the spacetime {name} is no longer loaded")

    def refresh(self, value: Scalar) -> Scalar:
        return self._surroundings.refresh(value)

    def variable(self, symbol: Symbol) -> Symbol:
        if self.refresh(symbol) != symbol:
            is_coordinate = symbol in self.spacetime.coordinates
            what = f"the coordinate {symbol.name}" if is_coordinate else symbol.name
            raise GrshellError(
                f"cannot differentiate by {what}, which has been given a value; "
                f"take it back with {symbol.name} := '{symbol.name}'"
            )
        return symbol

    def signs(self, spacetime: Spacetime | None = None) -> Signs:
        return self._surroundings.signs(spacetime or self.spacetime)

    def ask(self, name: ObjectName, index: Index) -> Scalar:
        return self._surroundings.ask(self.spacetime, name, index)

    def finish(self, value: Scalar) -> Scalar:
        return self._routine(truncated(value, self.truncation) if self.truncation else value)


class _OneSide:
    """The same inputs, with the left (0) or the right (1) side of each equation."""

    def __init__(self, inputs: _Inputs, side: int) -> None:
        self._inputs, self._side = inputs, side
        self.spacetime, self.truncation = inputs.spacetime, inputs.truncation
        self.other, self.refresh = inputs.other, inputs.refresh
        self.variable, self.ask, self.signs = inputs.variable, inputs.ask, inputs.signs

    def tensor(self, name: ObjectName, spacetime: Spacetime | None = None) -> Tensor:
        stored = self._inputs.stored(name, spacetime or self.spacetime)
        return stored.side(self._side).map_nonzero(self.refresh)


def _truncations_in(name: ObjectName, home: Spacetime) -> set[Truncation]:
    """The orders at which a stored object was cut off."""
    limits = set()
    for entry in home.store[name].entries.values():
        for value in scalars_of(entry):
            if isinstance(value, Calculated) and isinstance(value.form, Series):
                limits.add(value.form.truncation)
    is_calculated = name in home.records and home.records[name].precursors
    if home.truncation and is_calculated and name.name != "Order":
        limits.add(home.truncation)
    return limits
