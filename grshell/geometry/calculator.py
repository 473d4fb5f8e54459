"""Calculating what a store lacks, precursors first, from the stored values of those."""

from __future__ import annotations

import time
from collections.abc import Callable
from dataclasses import dataclass

from grshell.algebra.scalars import Scalar, calculated
from grshell.algebra.series import Truncation
from grshell.errors import GrshellError
from grshell.geometry.arrangements import recipe_for
from grshell.geometry.indices import ObjectName
from grshell.geometry.recipe import Assembly, Recipe
from grshell.geometry.spacetime import Spacetime
from grshell.geometry.symmetry import Index
from grshell.geometry.tensor import Tensor
from grshell.geometry.workspace import open_workspace

MAX_COMPONENTS = 20_000_000


def _unchanged(value: Scalar) -> Scalar:
    return value


@dataclass
class Calculator:
    spacetime: Spacetime
    # Gives a stored value as it stands now, with the names assigned since then put in.
    refresh: Callable[[Scalar], Scalar] = _unchanged
    # Applied to each new component that is not zero.
    finish: Callable[[Scalar], Scalar] = _unchanged
    truncation: Truncation | None = None
    on_component: Callable[[ObjectName, Index], None] = lambda name, index: None
    on_object: Callable[[ObjectName, float], None] = lambda name, seconds: None

    def calculate(self, name: ObjectName) -> None:
        store = self.spacetime.store
        if name in store:
            return
        if self.spacetime.dimension**name.rank > MAX_COMPONENTS:
            raise GrshellError(f"{name} has too many components to calculate")
        recipe = recipe_for(name, store)
        for precursor in recipe.precursors:
            self.calculate(precursor)
        started = time.process_time()
        precursors = {each: store[each].map_nonzero(self.refresh) for each in recipe.precursors}
        if isinstance(recipe, Assembly):
            store[name] = recipe.assemble(self.spacetime.coordinates, precursors)
        else:
            store[name] = self._from_formula(name, recipe, precursors)
        self.on_object(name, time.process_time() - started)

    def _from_formula(
        self, name: ObjectName, recipe: Recipe, precursors: dict[ObjectName, Tensor]
    ) -> Tensor:
        coordinates, dimension = self.spacetime.coordinates, self.spacetime.dimension
        for coordinate in coordinates if recipe.differentiates else ():
            if self.refresh(coordinate) != coordinate:
                raise GrshellError(
                    f"cannot differentiate by the coordinate {coordinate.name}, which has been "
                    f"given a value; take it back with {coordinate.name} := '{coordinate.name}'"
                )
        workspace = open_workspace(coordinates, precursors, recipe.differentiates, self.truncation)
        component = recipe.formula(workspace)
        values = []
        for index in recipe.symmetry.independent(dimension):
            if (form := component(index)) is not None:
                values.append((index, self.finish(calculated(form))))
                self.on_component(name, index)
        return Tensor(recipe.symmetry, dimension, values)
