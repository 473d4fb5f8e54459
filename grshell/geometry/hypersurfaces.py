"""A hypersurface's view of the spacetime around it.

Objects are differentiated in that spacetime first and restricted afterwards, so that everything on
the surface is a function of its own coordinates alone.
"""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property

import sympy

from grshell.algebra import shapes
from grshell.algebra.element import Element
from grshell.algebra.rewriting import Replacement
from grshell.algebra.scalars import Scalar, as_element, as_tree, calculated, scalar_names
from grshell.errors import GrshellError
from grshell.geometry.definitions import Inputs
from grshell.geometry.indices import CONNECTION, INVERSE_METRIC, METRIC, Kind, ObjectName
from grshell.geometry.spacetime import Spacetime
from grshell.geometry.symmetry import VECTOR, Index
from grshell.geometry.tensor import Tensor

NORMAL, TRANSVERSE = "n", "N"
_ZERO = Element.constant(0)


def total(terms: Iterable[Element]) -> Element:
    return sum(terms, _ZERO)


class Surface:
    def __init__(self, inputs: Inputs, surface: Spacetime) -> None:
        assert surface.embedding is not None
        self._inputs, self._surface = inputs, surface
        self.embedding = surface.embedding
        self._ambient = inputs.other(surface.embedding.ambient)
        self._axes = range(self._ambient.dimension)
        self._position = [as_tree(inputs.refresh(x)) for x in self.embedding.position]
        pairs = zip(self._ambient.coordinates, self._position, strict=True)
        self._restriction = Replacement({x: value for x, value in pairs if x != value})
        self._restricted: dict[ObjectName, dict[Index, Element]] = {}

    @staticmethod
    def seen_from(inputs: Inputs, is_ambient: bool) -> Surface:
        home = inputs.spacetime
        return Surface(inputs, inputs.other(str(home.surface)) if is_ambient else home)

    def _ambient_tensor(self, name: ObjectName) -> Tensor:
        """The ambient spacetime stores the vectors of its latest surface only."""
        if name.name not in (NORMAL, TRANSVERSE) or self._ambient.surface == self._surface.name:
            return self._inputs.tensor(name, self._ambient)
        if name.rank > 1:
            raise GrshellError(
                f"{self._ambient.name} now has another surface, {self._ambient.surface}"
            )
        values = enumerate(self.given_vector(name.name, name.kinds[0]))
        return Tensor(VECTOR, self._ambient.dimension, (((i,), value) for i, value in values))

    def restrict(self, value: Scalar) -> Element:
        return self._restriction.element(as_element(value))

    def restricted(self, name: ObjectName) -> dict[Index, Element]:
        """All the non-zero components of an ambient object, on the surface."""
        if name not in self._restricted:
            tensor = self._ambient_tensor(name)
            found: dict[Index, Element] = {}
            for index, value in tensor.components.items():
                element = self.restrict(value)
                found.update(
                    (other, element * sign) for other, sign in tensor.symmetry.orbit(index)
                )
            self._restricted[name] = found
        return self._restricted[name]

    @cached_property
    def _tangents(self) -> list[list[Element]]:
        variables = map(self._inputs.variable, self._surface.coordinates)
        return [[as_element(x).diff(y) for x in self._position] for y in variables]

    def tangent(self, a: int, i: int) -> Element:
        return self._tangents[a][i] if a < self._surface.dimension else _ZERO

    def null_tangent(self, a: int, i: int) -> Element:
        self._require(TRANSVERSE)
        return self.tangent(a, i)

    def _require(self, vector: str) -> None:
        if (vector == NORMAL) != bool(self.embedding.epsilon):
            wanted = "not null" if vector == NORMAL else "null"
            raise GrshellError(
                f"this needs a surface that is {wanted}, unlike {self._surface.name}"
            )

    def given_vector(self, name: str, kind: Kind) -> list[Scalar]:
        """The normal or the transverse vector in the ambient spacetime, not restricted."""
        self._require(name)
        embedding = self.embedding
        if embedding.vector_is_upper != kind.is_upper:
            other = self._ambient_tensor(ObjectName(name, (kind.dual,)))
            return list(
                map(calculated, self._moved([as_element(other[i,]) for i in self._axes], kind))
            )
        if embedding.level_set is None:
            return [self._inputs.refresh(value) for value in embedding.vector]
        level = as_element(self._inputs.refresh(embedding.level_set))
        gradient = [level.diff(self._inputs.variable(x)) for x in self._ambient.coordinates]
        square = total(a * b for a, b in zip(gradient, self._moved(gradient, Kind.UP), strict=True))
        if not square:
            raise GrshellError("the gradient of surf is null")
        length = shapes.simplify(
            sympy.sqrt(as_tree(calculated(square * embedding.epsilon))), symbolic=True
        )
        return [calculated(each * embedding.epsilon / as_element(length)) for each in gradient]

    def _moved(self, vector: list[Element], kind: Kind) -> list[Element]:
        metric = self._inputs.tensor(INVERSE_METRIC if kind.is_upper else METRIC, self._ambient)
        return [total(as_element(metric[i, j]) * vector[j] for j in self._axes) for i in self._axes]

    def _pulled_back(self, name: ObjectName, a: int, b: int) -> Element:
        entries = self.restricted(name).items()
        return total(value * self.tangent(a, i) * self.tangent(b, j) for (i, j), value in entries)

    def induced_metric(self, a: int, b: int) -> Element:
        return self._pulled_back(METRIC, a, b)

    def bending(self, a: int, b: int, vector: str) -> Element:
        """-v_i (d e_a^i/dy^b + Chr_jk^i e_a^j e_b^k)"""
        covector = self.restricted(ObjectName.of(vector, "dn"))
        y = self._surface.coordinates[b]
        terms = [value * self.tangent(a, i).diff(y) for (i,), value in covector.items()]
        for (j, k, i), value in self.restricted(CONNECTION).items():
            if (i,) in covector and self.tangent(a, j) and self.tangent(b, k):
                terms.append(covector[i,] * value * self.tangent(a, j) * self.tangent(b, k))
        return -total(terms)

    def _differentiable_normal(self, kinds: str) -> ObjectName:
        own = {y.name for y in self._surface.coordinates if y not in self._ambient.coordinates}
        normal = self._ambient_tensor(ObjectName.of(NORMAL, "dn"))
        if used := own.intersection(
            name for v in normal.components.values() for name in scalar_names(v)
        ):
            raise GrshellError(
                f"this needs the normal as a function of the coordinates of {self._ambient.name}, "
                f"but it involves {min(used)}; use K(dn,dn) and trK"
            )
        return ObjectName.of(NORMAL, kinds)

    def normal_gradient(self, a: int, b: int) -> Element:
        return self._pulled_back(self._differentiable_normal("dn cdn"), a, b)

    def divergence(self) -> Element:
        gradient = self.restricted(self._differentiable_normal("up cdn"))
        return total(value for (i, j), value in gradient.items() if i == j)

    def _along_normal(self, name: ObjectName, first: dict[Index, Element]) -> Element:
        normal = self.restricted(ObjectName.of(NORMAL, "up"))
        entries = self.restricted(name).items()
        return total(
            value * first.get((i,), _ZERO) * normal.get((j,), _ZERO) for (i, j), value in entries
        )

    def normal_normal(self, name: ObjectName) -> Element:
        return self._along_normal(name, self.restricted(ObjectName.of(NORMAL, "up")))

    def tangent_normal(self, a: int, name: ObjectName) -> Element:
        return self._along_normal(name, {(i,): self.tangent(a, i) for i in self._axes})
