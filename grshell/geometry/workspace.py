"""The arithmetic of one object's calculation: its precursors, all in one field.

A formula sees either exact elements or truncated series, and cannot tell which.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Generic, Protocol, Self, TypeVar

from sympy import Symbol

from grshell.algebra.caveats import caveat
from grshell.algebra.jumps import check_for_steps, has_kinks
from grshell.algebra.kernel.field import Element, Field, Rational, Sum, common_field
from grshell.algebra.operations.basic import as_series
from grshell.algebra.scalars import Scalar, as_element
from grshell.algebra.series import SeriesSum, Truncation
from grshell.algebra.trees.ordering import is_order_term
from grshell.geometry.indices import ObjectName
from grshell.geometry.symmetry import Index
from grshell.geometry.tensor import Tensor


class Number(Protocol):
    def __bool__(self) -> bool: ...
    def __neg__(self) -> Self: ...
    def __mul__(self, other: Self, /) -> Self: ...
    def inverse(self) -> Self: ...
    def lift(self, field: Field) -> Self: ...


N = TypeVar("N", bound=Number)
# Gives the component at an index, or None for zero.
Component = Callable[[Index], N | None]


class Accumulator(Protocol[N]):
    def add(self, first: N, second: N | None = None, scale: Rational = 1, /) -> None: ...
    def add_derivative(self, value: N, variable: Symbol, scale: Rational = 1, /) -> None: ...
    def result(self) -> N: ...


class Total(Generic[N]):
    """A sum in which a missing component, None, counts as zero."""

    def __init__(self, workspace: Workspace[N]) -> None:
        self._accumulator = workspace.accumulator()
        self._coordinates = workspace.coordinates

    def add(self, value: N | None, scale: Rational = 1) -> None:
        if value is not None:
            self._accumulator.add(value, None, scale)

    def add_product(self, first: N | None, second: N | None, scale: Rational = 1) -> None:
        if first is not None and second is not None:
            self._accumulator.add(first, second, scale)

    def add_derivative(self, value: N | None, coordinate: int, scale: Rational = 1) -> None:
        if value is not None:
            self._accumulator.add_derivative(value, self._coordinates[coordinate], scale)

    def result(self) -> N | None:
        return self._accumulator.result() or None


class Workspace(Generic[N]):
    def __init__(
        self,
        coordinates: Sequence[Symbol],
        tensors: Mapping[ObjectName, dict[Index, N]],
        accumulator: Callable[[], Accumulator[N]],
        one: N,
    ) -> None:
        self.coordinates = coordinates
        self.dimension = len(coordinates)
        self.axes = range(self.dimension)
        self.accumulator = accumulator
        self.one = one
        self._tensors = tensors

    def __getitem__(self, name: ObjectName) -> dict[Index, N]:
        """All the non-zero components of a precursor, the dependent ones too."""
        return self._tensors[name]

    def total(self) -> Total[N]:
        return Total(self)


class _SumWithSteps(Sum):
    """A sum in a field that has abs, where a derivative may lack a delta function."""

    def add_derivative(self, element: Element, variable: Symbol, scale: Rational = 1) -> None:
        check_for_steps(element, variable)
        super().add_derivative(element, variable, scale)


@dataclass(frozen=True)
class Arithmetic:
    """Exact elements, or with a truncation, series."""

    truncation: Truncation | None

    def number(self, value: Scalar) -> Any:
        return as_series(value, self.truncation) if self.truncation else as_element(value)

    def elements(self, numbers: Iterable[Any]) -> list[Element]:
        if self.truncation:
            return [part for series in numbers for part in series.coefficients]
        return list(numbers)

    def accumulator(self, field: Field) -> Accumulator[Any]:
        new_sum = _SumWithSteps if has_kinks(field) else Sum
        return SeriesSum(self.truncation, field, new_sum) if self.truncation else new_sum(field)

    def one(self, field: Field) -> Any:
        one = Element.constant(1, field)
        return self.truncation.expand(one) if self.truncation else one


def open_workspace(
    coordinates: Sequence[Symbol],
    precursors: Mapping[ObjectName, Tensor],
    differentiates: bool,
    truncation: Truncation | None,
) -> Workspace[Any]:
    arithmetic = Arithmetic(truncation)
    forms = {
        name: {index: arithmetic.number(value) for index, value in tensor.components.items()}
        for name, tensor in precursors.items()
    }
    elements = arithmetic.elements(form for each in forms.values() for form in each.values())
    field = common_field(elements, coordinates if differentiates else ())
    if any(is_order_term(generator.expr) for generator in field.generators):
        caveat(
            "O(...) in a component is taken as an unknown function, the same wherever it is "
            "written; use convert(s, polynom) and grperturb to calculate a series"
        )
    tensors = {name: _all_components(precursors[name], forms[name], field) for name in forms}
    return Workspace(
        coordinates, tensors, lambda: arithmetic.accumulator(field), arithmetic.one(field)
    )


def _all_components(tensor: Tensor, independent: dict[Index, N], field: Field) -> dict[Index, N]:
    components = {}
    for index, form in independent.items():
        if lifted := form.lift(field):
            signed = {1: lifted}
            for other, sign in tensor.symmetry.orbit(index):
                if sign not in signed:
                    signed[sign] = -lifted
                components[other] = signed[sign]
    return components
