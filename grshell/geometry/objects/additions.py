"""Objects that GRTensor lacks. A user may take any of these names, so none is built on another."""

from __future__ import annotations

import sympy

from grshell.algebra.operations.basic import substitute
from grshell.algebra.scalars import as_tree, scalar_names
from grshell.algebra.trees.unknown_functions import Call
from grshell.geometry.definitions import Definition, Entries, Inputs
from grshell.geometry.expressions import Expression
from grshell.geometry.indices import CONNECTION, METRIC, ObjectName
from grshell.geometry.notation import Named
from grshell.geometry.objects.conditions import three_or_more_dimensions
from grshell.geometry.objects.registry import PREDEFINED, addition, by_formula
from grshell.geometry.symmetry import VECTOR, Index
from grshell.geometry.tensor import Entry, Equation

g, R, C = map(Named, ("g", "R", "C"))
scalar, n = Named("Ricciscalar"), Named("dimension")()
_PARAMETERS = tuple(map(sympy.Symbol, ("tau", "s", "lambda", "sigma", "_p")))


def _schouten(a: str, b: str, derivatives: str = "") -> Expression:
    trace = scalar(derivatives) * g(f"{a} {b}") / (n - 1) / 2
    return (R(f"{a} {b} {derivatives}") - trace) / (n - 2)


def _bach() -> Expression:
    divergence = _schouten("a", "b", ";c ^c") - _schouten("a", "^c", ";b c")
    return R("^c ^d") * C("a c b d") / (n - 2) + divergence


def _gauss_bonnet_scalar() -> Expression:
    return scalar() ** 2 - 4 * Named("RicciSq")() + Named("RiemSq")()


def _lanczos() -> Expression:
    return (
        2 * scalar() * R("a b")
        - 4 * R("a c") * R("^c b")
        - 4 * R("a c b d") * R("^c ^d")
        + 2 * R("a c d e") * R("b ^c ^d ^e")
        - _gauss_bonnet_scalar() * g("a b") / 2
    )


def _affine_parameter(inputs: Inputs) -> sympy.Symbol:
    values = inputs.tensor(METRIC).components.values()
    taken = {x.name for x in inputs.spacetime.coordinates}.union(*map(scalar_names, values))
    return next(p for p in _PARAMETERS if p.name not in taken and inputs.refresh(p) == p)


def _geodesic_equations(inputs: Inputs) -> Entries:
    coordinates, connection = inputs.spacetime.coordinates, inputs.tensor(CONNECTION)
    parameter = _affine_parameter(inputs)
    path = [Call(x.name, (parameter,)) for x in coordinates]
    along: dict[sympy.Expr, sympy.Expr] = {
        x: call.tree() for x, call in zip(coordinates, path, strict=True)
    }
    velocity = [call.differentiated(0).tree() for call in path]

    def component(index: Index) -> Entry:
        terms = [path[index[0]].differentiated(0).differentiated(0).tree()]
        for (a, b, c), value in connection.components.items():
            if (c,) == index:
                count = 1 if a == b else 2
                terms.append(count * as_tree(substitute(value, along)) * velocity[a] * velocity[b])
        return Equation(sympy.Add(*terms), sympy.S.Zero)

    return component


_ADDITIONS = (
    by_formula(
        Named("Schouten")("(a b)"),
        "Schouten tensor",
        "P_ab = (R_ab - R g_ab/(2(n-1)))/(n-2)",
        lambda: _schouten("a", "b"),
        three_or_more_dimensions,
    ),
    by_formula(
        Named("Cotton")("a [b c]"),
        "Cotton tensor",
        "(n-2) (P_ab;c - P_ac;b)",
        lambda: (n - 2) * (_schouten("a", "b", ";c") - _schouten("a", "c", ";b")),
        three_or_more_dimensions,
    ),
    by_formula(
        Named("Bach")("(a b)"),
        "Bach tensor",
        "P^cd C_acbd + Cotton_abc^;c/(n-2)",
        _bach,
        three_or_more_dimensions,
    ),
    by_formula(
        Named("GaussBonnet")(),
        "Gauss-Bonnet scalar",
        "R^2 - 4 RicciSq + RiemSq",
        _gauss_bonnet_scalar,
    ),
    by_formula(
        Named("GaussBonnet")("(a b)"),
        "Gauss-Bonnet (Lanczos) tensor",
        "2 (R R_ab - 2 R_ac R^c_b - 2 R_acbd R^cd + R_acde R_b^cde) - GaussBonnet g_ab/2",
        _lanczos,
    ),
    Definition(
        ObjectName.of("GeodesicEqn", "up"),
        "Geodesic equations",
        "x^a'' + Chr_bc^a x^b' x^c' = 0, in the first free name of tau, s, lambda, sigma",
        VECTOR,
        _geodesic_equations,
        is_written=True,
    ),
)
PREDEFINED.add(*map(addition, _ADDITIONS))
