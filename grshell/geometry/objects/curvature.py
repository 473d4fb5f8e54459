"""The metric, the connection and the curvature tensors."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache, partial
from itertools import combinations
from typing import Any

import sympy
from flint import fmpq
from sympy import Add, Mul

from grshell.algebra.scalars import as_tree
from grshell.errors import DivisionByZeroError, GrshellError
from grshell.geometry.definitions import Definition, Entries, Inputs, in_field
from grshell.geometry.indices import (
    CONNECTION,
    COORDINATES,
    INVERSE_METRIC,
    LINE_ELEMENT,
    METRIC,
    Kind,
    ObjectName,
)
from grshell.geometry.matrices import Matrix
from grshell.geometry.notation import Named
from grshell.geometry.objects.conditions import a_basis, three_or_more_dimensions
from grshell.geometry.objects.registry import PREDEFINED, Condition, by_formula, guarded
from grshell.geometry.spacetime import Spacetime, differential
from grshell.geometry.symmetry import RIEMANN, SCALAR, SYMMETRIC, VECTOR, Index, Symmetry, permuting
from grshell.geometry.workspace import Component, N, Workspace

DETERMINANT = ObjectName.of("detg")
METRIC_DERIVATIVE = ObjectName.of("g", "dn dn pdn")
FIRST_KIND = ObjectName.of("Chr", "dn dn dn")
RIEMANN_TENSOR = ObjectName.of("R", "dn dn dn dn")
MIXED_RIEMANN = ObjectName.of("R", "dn dn up up")
RICCI = ObjectName.of("R", "dn dn")
RICCI_SCALAR = ObjectName.of("Ricciscalar")
# The permutation symbol has n! symmetries.
MAX_LEVI_CIVITA_DIMENSION = 7

PREDEFINED.renamed |= {("R2", 2): "R", ("R3", 2): "R", ("R2", 4): "R"}
PREDEFINED.synonyms |= {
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


FieldFormula = Callable[[Workspace[Any]], Component[Any]]


def _define(
    name: ObjectName,
    title: str,
    meaning: str,
    symmetry: Symmetry,
    *precursors: ObjectName,
    differentiates: bool = False,
    conditions: tuple[Condition, ...] = (),
) -> Callable[[FieldFormula], FieldFormula]:
    def register(formula: FieldFormula) -> FieldFormula:
        run = in_field(formula, *precursors, differentiates=differentiates)
        PREDEFINED.add(Definition(name, title, meaning, symmetry, guarded(run, *conditions)))
        return formula

    return register


def _line_element(inputs: Inputs) -> Entries:
    """From the metric as it is written."""
    steps = [differential(coordinate) for coordinate in inputs.spacetime.coordinates]
    terms = [
        Mul(1 if a == b else 2, as_tree(value), steps[a], steps[b])
        for (a, b), value in inputs.tensor(METRIC).components.items()
    ]
    return lambda _: Add(*terms)


_e = Named("e")
PREDEFINED.add(
    Definition(COORDINATES, "Coordinates", "x^a", VECTOR),
    Definition(ObjectName("dimension"), "Dimension", "n", SCALAR),
    Definition(ObjectName("sig"), "Signature", "plus signs less minus signs", SCALAR),
    by_formula(
        Named("g")("(i j)"),
        "Metric",
        "g_ab; from a basis, eta^(a)(b) e_(a)i e_(b)j",
        lambda: Named("eta")("^(a) ^(b)") * _e("(a) i") * _e("(b) j"),
        a_basis,
    ),
    Definition(
        LINE_ELEMENT, "Line element", "g_ab dx^a dx^b", SCALAR, _line_element, is_written=True
    ),
    Definition(
        ObjectName.of("kdelta", "up dn"),
        "Kronecker delta",
        "the identity matrix, in every arrangement",
        SYMMETRIC,
        lambda _: lambda index: sympy.S.One if index[0] == index[1] else None,
        in_every_pattern=True,
    ),
)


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
    conditions=(three_or_more_dimensions,),
)
def _weyl(work: Workspace[N]) -> Component[N]:
    """R_abcd - g_ac P_bd + g_ad P_bc + g_bc P_ad - g_bd P_ac, with P the Schouten tensor."""
    n, metric = work.dimension, work[METRIC]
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


def _volume_element(inputs: Inputs) -> Entries:
    determinant = inputs.tensor(DETERMINANT)[()]
    return lambda _: inputs.signs().volume_element(determinant, inputs.truncation)


@cache
def _levi_civita(name: str, dimension: int) -> Definition:
    """Its one independent component is the one with ascending indices."""
    if dimension > MAX_LEVI_CIVITA_DIMENSION:
        raise GrshellError(f"{name} is available in at most {MAX_LEVI_CIVITA_DIMENSION} dimensions")
    symmetry = Symmetry.generated(dimension, permuting(dimension, range(dimension), -1))
    own = ObjectName(name, (Kind.DN,) * dimension)
    if name == "LevC":
        meaning = "sqrt(|detg|) LevCS, with n indices"
        return Definition(own, "Levi-Civita tensor", meaning, symmetry, _volume_element)
    meaning = "+1 at [1,..,n], with n indices, in every arrangement"
    return Definition(
        own,
        "Permutation symbol",
        meaning,
        symmetry,
        lambda _: lambda _: sympy.S.One,
        in_every_pattern=True,
    )


def _adapted_levi_civita(name: str, spacetime: Spacetime) -> Definition:
    return _levi_civita(name, spacetime.dimension)


for _name in ("LevCS", "LevC"):
    PREDEFINED.add(_levi_civita(_name, 4))
    PREDEFINED.adapted[_name] = partial(_adapted_levi_civita, _name)
