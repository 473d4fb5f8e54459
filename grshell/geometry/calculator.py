"""Calculating the objects that a spacetime's store lacks.

An object's formula asks for other objects, its precursors, as it needs them. One that is missing
or outdated is calculated first; one that the user has altered is taken as it stands. Each object's
record notes all that its formula read, from which the surroundings tell when it is outdated.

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
from functools import partial

from sympy import Expr, S, Symbol

from grshell.algebra.operations.constraints import truncated
from grshell.algebra.scalars import Calculated, Scalar, as_tree
from grshell.algebra.series import Series, Truncation
from grshell.errors import GrshellError
from grshell.geometry.clearing import belongs_to_surface
from grshell.geometry.definitions import Entries, Inputs, equations
from grshell.geometry.indices import ObjectName
from grshell.geometry.origins import Binding, Origin, Premises, Reading, parts_of
from grshell.geometry.regions.signs import Signs
from grshell.geometry.spacetime import (
    Fragment,
    Precursor,
    Record,
    Spacetime,
    UsedValue,
    matching_axes,
)
from grshell.geometry.surroundings import Surroundings
from grshell.geometry.symmetry import Index
from grshell.geometry.tensor import Entry, Tensor, on_scalars, scalars_of
from grshell.geometry.views import VIEWS, update_views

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
        if (spacetime.name, name) in self._ready:
            return
        if name in spacetime.store and not self.surroundings.is_outdated(spacetime, name):
            self.surroundings.on_stored_object(spacetime, name)
        else:
            self._calculate_and_store(name, spacetime)
            if not self._begun and self.surroundings.is_outdated(spacetime, name):
                # A cleared object came back with another value, after one made from it was used.
                self._ready.clear()
                self._calculate_and_store(name, spacetime)
        self._ready.add((spacetime.name, name))

    def calculate_one(self, name: ObjectName, index: Index) -> None:
        """The precursors and one component. The object still counts as uncalculated."""
        spacetime = self.spacetime
        sign, index = self.library.symmetry(name, spacetime).canonical(index)
        if name in spacetime.store:
            self.calculate(name)
            return
        inputs = _Inputs(self, spacetime)
        found = self._entries(name, inputs, [index] if sign else [])
        spacetime.fragments[name, index] = Fragment(found.get(index, S.Zero), inputs.record(name))

    def inputs(self) -> Inputs:
        """What a formula in this spacetime would be given."""
        return _Inputs(self, self.spacetime)

    def _calculate_and_store(self, name: ObjectName, spacetime: Spacetime) -> None:
        if spacetime.dimension**name.rank > MAX_COMPONENTS:
            raise GrshellError(f"{name} has too many components to calculate")
        symmetry = self.library.symmetry(name, spacetime)
        inputs = _Inputs(self, spacetime, name)
        started = time.process_time()
        entries = self._entries(name, inputs, symmetry.independent(spacetime.dimension))
        seconds = time.process_time() - started - inputs.seconds_in_precursors
        record = inputs.record(name, seconds)
        spacetime.put(name, Tensor(symmetry, spacetime.dimension, entries.items()), record)
        # A calculated view has taken in the values of names, which must not reach its matrix.
        if name not in VIEWS:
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
            formula = self.library.formula(name, spacetime, partial(self._is_usable, spacetime))
            try:
                return self._run(name, formula(inputs), inputs, indices)
            except _MeetsEquationsError:
                left, right = formula(_OneSide(inputs, 0)), formula(_OneSide(inputs, 1))
                return self._run(name, equations(left, right), inputs, indices)
        finally:
            self._begun.remove((spacetime.name, name))

    def _is_usable(self, spacetime: Spacetime, name: ObjectName) -> bool:
        """An outdated arrangement may itself have come from the one that is wanted."""
        if (spacetime.name, name) in self._begun:
            return False
        is_ready = (spacetime.name, name) in self._ready
        return is_ready or not self.surroundings.is_outdated(spacetime, name)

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
    """What one object's formula is given. It notes all that the formula uses."""

    def __init__(
        self, calculator: Calculator, spacetime: Spacetime, name: ObjectName | None = None
    ) -> None:
        self._calculator, self._surroundings = calculator, calculator.surroundings
        self.spacetime = spacetime
        self._finishing = self._surroundings.finishing(spacetime, name)
        self.truncation = spacetime.truncation or self._finishing.truncation
        self.used: dict[Precursor, UsedValue] = {}
        # An ordered set.
        self._parts: dict[Expr, None] = {}
        self._variables: set[Symbol] = set()
        self._bindings: dict[int, str] = {}
        self._signs: dict[str, Signs] = {}
        self._has_asked = False
        self.seconds_in_precursors = 0.0
        small = self.truncation.parameter if self.truncation else None
        if small is not None and self.refresh(small) not in (small, S.Zero):
            raise GrshellError(
                f"cannot expand in {small.name}, which has been given a value; "
                f"take it back with {small.name} := '{small.name}'"
            )

    def record(self, name: ObjectName, seconds: float = 0.0) -> Record:
        spacetime, refresh = self.spacetime, self._surroundings.refresh
        origin = Origin(
            definition=self._calculator.library.own_definition(name, spacetime),
            readings=tuple(Reading(part, as_tree(refresh(part))) for part in self._parts),
            variables=frozenset(each.name for each in self._variables),
            bindings=tuple(Binding(*pair) for pair in self._bindings.items()),
            premises=tuple(Premises(home, signs.premises) for home, signs in self._signs.items()),
            routines=self._finishing.routines,
            constraints=self._finishing.constraints,
            truncation=spacetime.truncation,
            surface=spacetime.surface if belongs_to_surface(name) else None,
            is_entered=self._has_asked,
        )
        return Record(0, tuple(self.used), seconds, used=tuple(self.used.values()), origin=origin)

    def tensor(self, name: ObjectName, spacetime: Spacetime | None = None) -> Tensor:
        stored = self.stored(name, spacetime or self.spacetime)
        if stored.is_equation:
            raise _MeetsEquationsError
        return self.current(stored)

    def current(self, stored: Tensor) -> Tensor:
        """With the present values of names, and with abs(y) as y where the region says so."""
        signs = self._surroundings.signs(self.spacetime)

        def present(value: Scalar) -> Scalar:
            value = self.refresh(value)
            refined = signs.refined(value)
            if refined is not value:
                self._signs[self.spacetime.name] = signs
            return refined

        return stored.map_nonzero(present)

    def stored(self, name: ObjectName, home: Spacetime) -> Tensor:
        started = time.process_time()
        self._calculator.calculate(name, home)
        self.seconds_in_precursors += time.process_time() - started
        record, stored = home.record(name), home.store[name]
        self.used[Precursor(home.name, name, record.version)] = UsedValue(stored, record)
        if record.alterations and stored.symmetry != self._calculator.library.symmetry(name, home):
            raise GrshellError(
                f"{name} no longer has its declared symmetry; "
                "set the partners of its components too, as setcmpt does"
            )
        if self.truncation or home is not self.spacetime:
            for limit in _truncations_in(name, home):
                self._check_order(name, home, limit)
        if home is self.spacetime:
            return stored
        if home.dimension != self.spacetime.dimension:
            # A hypersurface replaces the coordinates of the spacetime around it.
            self._variables.update(home.coordinates)
            return stored
        return self._in_own_coordinates(name, home, stored)

    def _in_own_coordinates(self, name: ObjectName, home: Spacetime, tensor: Tensor) -> Tensor:
        own = self.spacetime
        slots = [slot for slot, kind in enumerate(name.kinds) if not kind.is_basis]
        if not slots or home.coordinates == own.coordinates:
            return tensor
        if self._calculator.library.has_surface_index(name, home):
            return tensor
        axes = matching_axes(home, own)
        if set(home.coordinates) != set(own.coordinates):
            self._surroundings.warn(
                f"the coordinates {list(home.coordinates)} of {home.name} are not those of "
                f"{own.name}, {list(own.coordinates)}; components are matched by position, and "
                "are not transformed"
            )
        return tensor.reordered(slots, axes)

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
            if isinstance(name, int):
                self._bindings[name] = found.name
            return found
        if isinstance(name, int):
            raise GrshellError(f"<{name}> stands for no spacetime; put {name}=name in the call")
        raise GrshellError(f"the spacetime {name} is no longer loaded")

    def refresh(self, value: Scalar) -> Scalar:
        self._parts.update(dict.fromkeys(parts_of(value)))
        return self._surroundings.refresh(value)

    def variable(self, symbol: Symbol) -> Symbol:
        if self.refresh(symbol) != symbol:
            is_coordinate = symbol in self.spacetime.coordinates
            what = f"the coordinate {symbol.name}" if is_coordinate else symbol.name
            raise GrshellError(
                f"cannot differentiate by {what}, which has been given a value; "
                f"take it back with {symbol.name} := '{symbol.name}'"
            )
        self._variables.add(symbol)
        return symbol

    def signs(self, spacetime: Spacetime | None = None) -> Signs:
        home = spacetime or self.spacetime
        self._signs[home.name] = self._surroundings.signs(home)
        return self._signs[home.name]

    def ask(self, name: ObjectName, index: Index) -> Scalar:
        self._has_asked = True
        return self._surroundings.ask(self.spacetime, name, index)

    def finish(self, value: Scalar) -> Scalar:
        if self.truncation:
            value = truncated(value, self.truncation)
        return self._finishing.routine(value)


class _OneSide:
    """The same inputs, with the left (0) or the right (1) side of each equation."""

    def __init__(self, inputs: _Inputs, side: int) -> None:
        self._inputs, self._side = inputs, side
        self.spacetime, self.truncation = inputs.spacetime, inputs.truncation
        self.other, self.refresh = inputs.other, inputs.refresh
        self.variable, self.ask, self.signs = inputs.variable, inputs.ask, inputs.signs

    def tensor(self, name: ObjectName, spacetime: Spacetime | None = None) -> Tensor:
        stored = self._inputs.stored(name, spacetime or self.spacetime)
        return self._inputs.current(stored.side(self._side))


def _truncations_in(name: ObjectName, home: Spacetime) -> set[Truncation]:
    """The orders at which a stored object was cut off."""
    limits = set()
    for entry in home.store[name].entries.values():
        for value in scalars_of(entry):
            if isinstance(value, Calculated) and isinstance(value.form, Series):
                limits.add(value.form.truncation)
    record = home.record(name)
    is_calculated = record.precursors and not record.origin.is_entered
    if home.truncation and is_calculated and name.name != "Order":
        limits.add(home.truncation)
    return limits
