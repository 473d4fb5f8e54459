"""Calculating what a store lacks, precursors first, from the stored values of those."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field

from sympy import S, Symbol

from grshell.algebra.constraints import truncated
from grshell.algebra.scalars import Scalar
from grshell.algebra.series import Truncation
from grshell.errors import GrshellError
from grshell.geometry.definitions import Entries, equations
from grshell.geometry.indices import LINE_ELEMENT, ObjectName
from grshell.geometry.library import Library
from grshell.geometry.spacetime import Spacetime
from grshell.geometry.symmetry import Index
from grshell.geometry.tensor import Entry, Tensor, on_scalars
from grshell.geometry.views import update_views

MAX_COMPONENTS = 20_000_000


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
        seconds = time.process_time() - started - inputs.seconds_elsewhere
        is_equation = self.library.definition(name, spacetime).is_equation
        tensor = Tensor(symmetry, spacetime.dimension, entries, is_equation)
        spacetime.put(name, tensor, tuple(inputs.used), seconds)
        update_views(spacetime, name, self.library.own)
        self.on_object(spacetime, name, seconds)

    def calculate_one(self, name: ObjectName, index: Index) -> None:
        """The precursors and one component. The object still counts as uncalculated."""
        spacetime = self.spacetime
        sign, index = self.library.symmetry(name, spacetime).canonical(index)
        if name not in spacetime.store:
            found = dict(self._entries(name, _Inputs(self, spacetime), [index] if sign else []))
            spacetime.fragments[name, index] = found.get(index, S.Zero)

    def _entries(
        self, name: ObjectName, inputs: _Inputs, indices: Iterable[Index]
    ) -> list[tuple[Index, Entry]]:
        spacetime, indices = inputs.spacetime, list(indices)
        if (spacetime.name, name) in self._begun:
            raise GrshellError(f"{name} is defined in terms of itself")
        self._begun.add((spacetime.name, name))
        try:
            component, entries = self._component_function(name, inputs), []
            for done, index in enumerate(indices):
                self.on_step(spacetime, name, index, done, len(indices))
                if (entry := component(index)) is not None:
                    is_written = name == LINE_ELEMENT
                    entries.append(
                        (index, entry if is_written else on_scalars(entry, inputs.finish))
                    )
                    self.on_component(spacetime, name, index)
            return entries
        finally:
            self._begun.remove((spacetime.name, name))

    def _component_function(self, name: ObjectName, inputs: _Inputs) -> Entries:
        formula = self.library.formula(name, inputs.spacetime)
        definition = self.library.definition(name, inputs.spacetime)
        if not definition.is_equation or name == definition.name:
            return formula(inputs)
        # Another arrangement of an equation is that arrangement of each side.
        sides = []
        for side in (0, 1):
            inputs.side = side
            sides.append(formula(inputs))
        return equations(*sides)


class _Inputs:
    """One object's view of the stores. It notes what the formula uses."""

    def __init__(self, calculator: Calculator, spacetime: Spacetime) -> None:
        self._calculator, self.spacetime = calculator, spacetime
        self.truncation = calculator.truncation or spacetime.truncation
        self.used: dict[tuple[str, ObjectName, int], None] = {}
        self.seconds_elsewhere = 0.0
        self.side: int | None = None

    def tensor(self, name: ObjectName, spacetime: Spacetime | None = None) -> Tensor:
        spacetime, started = spacetime or self.spacetime, time.process_time()
        self._calculator.calculate(name, spacetime)
        self.seconds_elsewhere += time.process_time() - started
        record = spacetime.records.get(name)
        self.used[spacetime.name, name, record.version if record else 0] = None
        tensor = spacetime.store[name].map_nonzero(self.refresh)
        return tensor if self.side is None else tensor.side(self.side)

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
        return self._calculator.finish(
            truncated(value, self.truncation) if self.truncation else value
        )
