"""The predefined objects, each declared once. Signs are those of Misner, Thorne and Wheeler."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations

from flint import fmpq
from sympy import Add, Mul, Symbol

from grshell.algebra.scalars import as_tree
from grshell.errors import DivisionByZeroError, GrshellError
from grshell.geometry.indices import (
    CONNECTION,
    COORDINATES,
    INVERSE_METRIC,
    LINE_ELEMENT,
    METRIC,
    ObjectName,
)
from grshell.geometry.matrices import Matrix
from grshell.geometry.recipe import Assembly, Component, Formula, Recipe
from grshell.geometry.spacetime import differential
from grshell.geometry.symmetry import RIEMANN, SCALAR, SYMMETRIC, VECTOR, Index, Symmetry
from grshell.geometry.tensor import Tensor
from grshell.geometry.workspace import N, Workspace

DETERMINANT = ObjectName.of("detg")
METRIC_DERIVATIVE = ObjectName.of("g", "dn dn pdn")
FIRST_KIND = ObjectName.of("Chr", "dn dn dn")
RIEMANN_TENSOR = ObjectName.of("R", "dn dn dn dn")
MIXED_RIEMANN = ObjectName.of("R", "dn dn up up")
RICCI = ObjectName.of("R", "dn dn")
RICCI_SCALAR = ObjectName.of("Ricciscalar")


@dataclass(frozen=True)
class Definition:
    """An object in the arrangement in which it is defined. With no recipe it must be given."""

    name: ObjectName
    title: str
    meaning: str
    symmetry: Symmetry
    recipe: Recipe | Assembly | None = None


DEFINITIONS: dict[ObjectName, Definition] = {}

SYNONYMS = {
    synonym: ObjectName.of(name, kinds)
    for synonym, name, kinds in (
        ("metric", "g", "dn dn"),
        ("invmetric", "g", "up up"),
        ("Chr1", "Chr", "dn dn dn"),
        ("Chr2", "Chr", "dn dn up"),
        ("Riemann", "R", "dn dn dn dn"),
        ("NRiemann", "R", "up dn dn dn"),
        ("MRiemann", "R", "up up dn dn"),
        ("URiemann", "R", "up up up up"),
        ("Weyl", "C", "dn dn dn dn"),
        ("MWeyl", "C", "up up dn dn"),
        ("UWeyl", "C", "up up up up"),
        ("Ricci", "R", "dn dn"),
        ("MRicci", "R", "up dn"),
        ("URicci", "R", "up up"),
        ("Einstein", "G", "dn dn"),
        ("MEinstein", "G", "up dn"),
        ("UEinstein", "G", "up up"),
    )
}


def _declare(definition: Definition) -> None:
    DEFINITIONS[definition.name] = definition


def _define(
    name: ObjectName,
    title: str,
    meaning: str,
    symmetry: Symmetry,
    *precursors: ObjectName,
    differentiates: bool = False,
) -> Callable[[Formula], Formula]:
    def register(formula: Formula) -> Formula:
        recipe = Recipe(symmetry, precursors, formula, differentiates)
        _declare(Definition(name, title, meaning, symmetry, recipe))
        return formula

    return register


def _line_element(coordinates: Sequence[Symbol], known: Mapping[ObjectName, Tensor]) -> Tensor:
    steps = [differential(coordinate) for coordinate in coordinates]
    terms = [
        Mul(1 if a == b else 2, as_tree(value), steps[a], steps[b])
        for (a, b), value in known[METRIC].components.items()
    ]
    return Tensor.scalar(Add(*terms), len(coordinates))


_declare(Definition(COORDINATES, "Coordinates", "x^a", VECTOR))
_declare(Definition(ObjectName("dimension"), "Dimension", "n", SCALAR))
_declare(Definition(ObjectName("sig"), "Signature", "plus signs less minus signs", SCALAR))
_declare(Definition(METRIC, "Metric", "g_ab", SYMMETRIC))
_LINE_ELEMENT = Assembly(SCALAR, (METRIC,), _line_element)
_declare(Definition(LINE_ELEMENT, "Line element", "g_ab dx^a dx^b", SCALAR, _LINE_ELEMENT))


@_define(DETERMINANT, "Determinant of the metric", "det g_ab", SCALAR, METRIC)
def _determinant(work: Workspace[N]) -> Component[N]:
    return lambda _: Matrix(work, work[METRIC]).determinant()


# detg is a precursor so that it is stored, as scripts expect; the inverse needs only the metric.
@_define(INVERSE_METRIC, "Inverse metric", "g^ab", SYMMETRIC, METRIC, DETERMINANT)
def _inverse_metric(work: Workspace[N]) -> Component[N]:
    matrix = Matrix(work, work[METRIC])

    def component(index: Index) -> N | None:
        try:
            return matrix.inverse_entry(*index)
        except DivisionByZeroError:
            empty = [x.name for a, x in enumerate(work.coordinates) if matrix.is_zero_row(a)]
            reason = f"its row for {empty[0]} is zero" if empty else "its determinant is zero"
            raise GrshellError(f"the metric is singular: {reason}") from None

    return component


@_define(
    FIRST_KIND,
    "Christoffel symbols",
    "(g_ac,b + g_bc,a - g_ab,c)/2, with the symmetric pair first",
    SYMMETRIC.extended(),
    METRIC_DERIVATIVE,
)
def _first_kind(work: Workspace[N]) -> Component[N]:
    derivative, half = work[METRIC_DERIVATIVE], fmpq(1, 2)

    def component(index: Index) -> N | None:
        a, b, c = index
        total = work.total()
        total.add(derivative.get((a, c, b)), half)
        total.add(derivative.get((b, c, a)), half)
        total.add(derivative.get((a, b, c)), -half)
        return total.result()

    return component


@_define(
    RIEMANN_TENSOR,
    "Riemann tensor",
    "Chr_bda,c - Chr_bca,d + Chr_ade Chr_bc^e - Chr_ace Chr_bd^e",
    RIEMANN,
    FIRST_KIND,
    CONNECTION,
    differentiates=True,
)
def _riemann(work: Workspace[N]) -> Component[N]:
    first, second = work[FIRST_KIND], work[CONNECTION]

    def component(index: Index) -> N | None:
        a, b, c, d = index
        total = work.total()
        total.add_derivative(first.get((b, d, a)), c)
        total.add_derivative(first.get((b, c, a)), d, -1)
        for e in work.axes:
            total.add_product(first.get((a, d, e)), second.get((b, c, e)))
            total.add_product(first.get((a, c, e)), second.get((b, d, e)), -1)
        return total.result()

    return component


@_define(RICCI, "Ricci tensor", "R^c_acb", SYMMETRIC, CONNECTION, differentiates=True)
def _ricci(work: Workspace[N]) -> Component[N]:
    """Chr_ab^c,c - Chr_ac^c,b + Chr_ab^c Chr_cd^d - Chr_ad^c Chr_bc^d"""
    connection, traces = work[CONNECTION], []
    for a in work.axes:
        trace = work.total()
        for c in work.axes:
            trace.add(connection.get((a, c, c)))
        traces.append(trace.result())

    def component(index: Index) -> N | None:
        a, b = index
        total = work.total()
        total.add_derivative(traces[a], b, -1)
        for c in work.axes:
            total.add_derivative(connection.get((a, b, c)), c)
            total.add_product(connection.get((a, b, c)), traces[c])
            for d in work.axes:
                total.add_product(connection.get((a, d, c)), connection.get((b, c, d)), -1)
        return total.result()

    return component


@_define(RICCI_SCALAR, "Ricci scalar", "g^ab R_ab", SCALAR, INVERSE_METRIC, RICCI)
def _ricci_scalar(work: Workspace[N]) -> Component[N]:
    total = work.total()
    for (a, b), value in work[RICCI].items():
        if a <= b:
            total.add_product(work[INVERSE_METRIC].get((a, b)), value, 1 if a == b else 2)
    return lambda _: total.result()


@_define(
    ObjectName.of("G", "dn dn"),
    "Einstein tensor",
    "R_ab - R g_ab/2",
    SYMMETRIC,
    METRIC,
    RICCI,
    RICCI_SCALAR,
)
def _einstein(work: Workspace[N]) -> Component[N]:
    def component(index: Index) -> N | None:
        total = work.total()
        total.add(work[RICCI].get(index))
        total.add_product(work[METRIC].get(index), work[RICCI_SCALAR].get(()), fmpq(-1, 2))
        return total.result()

    return component


@_define(
    ObjectName.of("C", "dn dn dn dn"),
    "Weyl tensor",
    "the trace-free part of R_abcd, for n >= 3",
    RIEMANN,
    METRIC,
    RIEMANN_TENSOR,
    RICCI,
    RICCI_SCALAR,
)
def _weyl(work: Workspace[N]) -> Component[N]:
    """R_abcd - g_ac P_bd + g_ad P_bc + g_bc P_ad - g_bd P_ac, with P the Schouten tensor."""
    n, metric = work.dimension, work[METRIC]
    if n < 3:
        raise GrshellError("the Weyl tensor needs three or more dimensions")
    schouten: dict[Index, N | None] = {}
    for a, b in SYMMETRIC.independent(n):
        part = work.total()
        part.add(work[RICCI].get((a, b)), fmpq(1, n - 2))
        part.add_product(
            metric.get((a, b)), work[RICCI_SCALAR].get(()), fmpq(-1, 2 * (n - 1) * (n - 2))
        )
        schouten[a, b] = schouten[b, a] = part.result()

    def component(index: Index) -> N | None:
        a, b, c, d = index
        total = work.total()
        total.add(work[RIEMANN_TENSOR].get(index))
        total.add_product(metric.get((a, c)), schouten[b, d], -1)
        total.add_product(metric.get((a, d)), schouten[b, c])
        total.add_product(metric.get((b, c)), schouten[a, d])
        total.add_product(metric.get((b, d)), schouten[a, c], -1)
        return total.result()

    return component


@_define(ObjectName.of("RiemSq"), "Kretschmann scalar", "R_abcd R^abcd", SCALAR, MIXED_RIEMANN)
def _kretschmann(work: Workspace[N]) -> Component[N]:
    """Four times the trace of the square of R_ab^cd, as a matrix on bivectors."""
    mixed, total = work[MIXED_RIEMANN], work.total()
    bivectors = list(combinations(work.axes, 2))
    for position, row in enumerate(bivectors):
        for column in bivectors[position:]:
            scale = 4 if row == column else 8
            total.add_product(mixed.get(row + column), mixed.get(column + row), scale)
    return lambda _: total.result()
