"""A hypersurface's view of the spacetime around it.

Objects are differentiated in that spacetime first and restricted afterwards, so that everything on
the surface is a function of its own coordinates alone.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property

import sympy

from grshell.algebra.kernel.field import Element
from grshell.algebra.scalars import Scalar, as_element, as_tree, calculated, scalar_names
from grshell.algebra.substitution import Replacement
from grshell.errors import GrshellError
from grshell.geometry.definitions import Inputs
from grshell.geometry.indices import CONNECTION, INVERSE_METRIC, METRIC, Kind, ObjectName
from grshell.geometry.spacetime import Spacetime
from grshell.geometry.symmetry import VECTOR, Index
from grshell.geometry.tensor import Tensor
from grshell.geometry.vectors import (
    ZERO,
    Vector,
    applied,
    dot,
    rows_of,
    total,
    vector_of,
)

NORMAL, TRANSVERSE = "n", "N"

SURFACE_VECTORS = (NORMAL, TRANSVERSE, "k", "eA", "eB")


def require_field(vector: ObjectName, inputs: Inputs) -> None:
    """The ambient spacetime would take a coordinate of its surface for a constant."""
    ambient = inputs.spacetime
    surface = inputs.other(str(ambient.surface))
    own = {y.name for y in surface.coordinates if y not in ambient.coordinates}
    values = inputs.tensor(vector).components.values()
    if used := own.intersection(name for value in values for name in scalar_names(value)):
        raise GrshellError(
            f"this needs {vector.name} as a function of the coordinates of {ambient.name}, but it "
            f"involves {min(used)}; use the surface's own objects, such as K(dn,dn) and trK"
        )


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
        return self._tangents[a][i] if a < self._surface.dimension else ZERO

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
            given = vector_of(self._ambient_tensor(ObjectName(name, (kind.dual,))))
            return list(map(calculated, self._moved(given, kind)))
        if embedding.level_set is None:
            return [self._inputs.refresh(value) for value in embedding.vector]
        return list(map(calculated, self._unit_gradient(embedding.level_set)))

    def _unit_gradient(self, level_set: Scalar) -> Vector:
        """eps F_,i/sqrt(eps g^jk F_,j F_,k)"""
        level, epsilon = as_element(self._inputs.refresh(level_set)), self.embedding.epsilon
        gradient = [level.diff(self._inputs.variable(x)) for x in self._ambient.coordinates]
        square = dot(gradient, self._moved(gradient, Kind.UP)) * epsilon
        if not square:
            raise GrshellError("the gradient of surf is null")
        signs = self._inputs.signs(self._ambient)
        is_doubtful = signs.likely_sign(square) < 0
        if is_doubtful and signs.is_mostly_minus(self._inputs.tensor(METRIC, self._ambient)):
            raise GrshellError(
                f"a hypersurface needs a metric that is mostly plus, and {self._ambient.name} "
                "is mostly minus; negate it with grnewmetric"
            )
        length = signs.root_near(square, self._inputs.signs(self._surface), self._restriction.tree)
        if signs.is_negative_throughout(square):
            actual = "spacelike" if epsilon > 0 else "timelike"
            if as_tree(calculated(length)).has(sympy.I):
                raise GrshellError(f"the surface that surf describes is {actual}")
            signs.warn(f"within the region, the surface that surf describes is {actual}")
        return [each * epsilon / length for each in gradient]

    def _moved(self, vector: Vector, kind: Kind) -> Vector:
        metric = self._inputs.tensor(INVERSE_METRIC if kind.is_upper else METRIC, self._ambient)
        return applied(rows_of(metric), vector)

    def products(self) -> Iterator[tuple[str, Element, int]]:
        """The inner products that the input must get right: name, value, and right value."""
        is_null = not self.embedding.epsilon
        name = TRANSVERSE if is_null else NORMAL
        lower, upper = (
            [self.restrict(value) for value in self.given_vector(name, kind)]
            for kind in (Kind.DN, Kind.UP)
        )
        yield f"{name}.{name}", dot(lower, upper), self.embedding.epsilon
        for a, y in enumerate(self._surface.coordinates):
            right = -1 if is_null and a == 0 else 0
            yield f"{name}.e_{y.name}", dot(lower, self._tangents[a]), right
            if is_null:
                yield f"k.e_{y.name}", self.induced_metric(0, a), 0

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

    def normal_gradient(self, a: int, b: int) -> Element:
        return self._pulled_back(ObjectName.of(NORMAL, "dn cdn"), a, b)

    def divergence(self) -> Element:
        gradient = self.restricted(ObjectName.of(NORMAL, "up cdn"))
        return total(value for (i, j), value in gradient.items() if i == j)

    def _along_normal(self, name: ObjectName, first: dict[Index, Element]) -> Element:
        normal = self.restricted(ObjectName.of(NORMAL, "up"))
        entries = self.restricted(name).items()
        return total(
            value * first.get((i,), ZERO) * normal.get((j,), ZERO) for (i, j), value in entries
        )

    def normal_normal(self, name: ObjectName) -> Element:
        return self._along_normal(name, self.restricted(ObjectName.of(NORMAL, "up")))

    def tangent_normal(self, a: int, name: ObjectName) -> Element:
        return self._along_normal(name, {(i,): self.tangent(a, i) for i in self._axes})
