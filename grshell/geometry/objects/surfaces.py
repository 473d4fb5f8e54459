"""Hypersurfaces and junctions, in the conventions of Poisson's Toolkit, chapter 3."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

import sympy
from flint import fmpq
from sympy import Rational, S, Symbol

from grshell.algebra.element import Element
from grshell.algebra.scalars import Scalar, as_element, calculated
from grshell.errors import GrshellError
from grshell.geometry.definitions import Definition, Entries, Inputs
from grshell.geometry.expressions import Expression, Reference, formal_root
from grshell.geometry.hypersurfaces import NORMAL, TRANSVERSE, Surface, total
from grshell.geometry.indices import METRIC, Kind, ObjectName
from grshell.geometry.notation import Named
from grshell.geometry.objects import curvature  # noqa: F401  (the surfaces reuse its definitions)
from grshell.geometry.objects.registry import (
    PREDEFINED,
    Context,
    Role,
    Takes,
    by_formula,
    with_operands,
)
from grshell.geometry.symmetry import SCALAR, SYMMETRIC, VECTOR, Index, Symmetry
from grshell.geometry.tensor import Entry

g, K, S3, sigma = map(Named, ("g", "K", "S3", "sigma"))
eps, trace = Named("ntype")(), Named("trK")
_8_PI = 8 * sympy.pi
_SYMMETRIES = {0: SCALAR, 1: VECTOR, 2: SYMMETRIC}


def _of_surface(
    is_ambient: bool,
    name: str,
    kinds: str,
    title: str,
    meaning: str,
    value: Callable[..., Element | Scalar],
) -> Definition:
    """An object whose components are value(surface, *index)."""

    def formula(inputs: Inputs) -> Entries:
        surface = Surface.seen_from(inputs, is_ambient)

        def component(index: Index) -> Entry:
            found = value(surface, *index)
            return calculated(found) if isinstance(found, Element) else found

        return component

    own = ObjectName.of(name, kinds)
    symmetry = Symmetry.generated(2) if name == "es" else _SYMMETRIES[own.rank]
    return Definition(own, title, meaning, symmetry, formula)


_on_ambient, _on_surface = partial(_of_surface, True), partial(_of_surface, False)


def _given_vector(name: str, kind: str, title: str) -> Definition:
    def component(surface: Surface, i: int) -> Scalar | Element:
        return surface.given_vector(name, Kind(kind))[i]

    return _on_ambient(
        name, kind, title, f"{name}{'^' if kind == 'up' else '_'}i, as given", component
    )


def _tangent_vector(name: str, row: int, title: str) -> Definition:
    return _on_ambient(name, "up", title, f"e_{row + 1}^i", lambda s, i: s.null_tangent(row, i))


def _product(name: str, first: str, second: str) -> Definition:
    def body() -> Expression:
        return g("a b") * Named(first)("^a") * Named(second)("^b")

    return by_formula(Named(name)(), "Inner product", f"{first}.{second}", body)


def _projections(declare: Callable[..., Definition]) -> Iterator[Definition]:
    """These live on the surface, and are accepted on the spacetime around it too."""
    yield declare(
        "ntype", "", "Type of the surface", "eps = n.n", lambda s: S.One * s.embedding.epsilon
    )
    yield declare("ndiv", "", "Divergence of the normal", "n^i_;i", Surface.divergence)
    for letter in "GT":
        tensor = ObjectName.of(letter, "dn dn")
        title = f"Projection of {letter}"
        yield declare(
            f"{letter}nn",
            "",
            title,
            f"{letter}_ij n^i n^j",
            partial(Surface.normal_normal, name=tensor),
        )
        yield declare(
            f"{letter}xn",
            "dn",
            title,
            f"{letter}_ij e_a^i n^j",
            partial(Surface.tangent_normal, name=tensor),
        )


def _level_set(surface: Surface) -> Scalar:
    if surface.embedding.level_set is None:
        raise GrshellError("this surface was given by its normal, and not by surf=...")
    return surface.embedding.level_set


PREDEFINED.add(
    _on_ambient(
        "xform", "up", "Position of the surface", "x^i(y)", lambda s, i: s.embedding.position[i]
    ),
    _on_ambient("surface", "", "Equation of the surface", "F(x)", _level_set),
    _on_ambient(
        "es",
        "bdn up",
        "Tangents of the surface",
        "e_a^i, with a last row of zeros",
        Surface.tangent,
    ),
    *(_given_vector(NORMAL, kind, "Normal") for kind in ("dn", "up")),
    *(_given_vector(TRANSVERSE, kind, "Transverse vector") for kind in ("dn", "up")),
    _tangent_vector("k", 0, "Null generator"),
    _tangent_vector("eA", 1, "Tangent"),
    _tangent_vector("eB", 2, "Tangent"),
    _product("ndotn", "n", "n"),
    _product("kdotk", "k", "k"),
    _product("kdotN", "k", "N"),
    _product("NdotN", "N", "N"),
    *_projections(_on_ambient),
    role=Role.AMBIENT,
)


def _equation(
    head: Reference, title: str, meaning: str, sides: Callable[[], tuple[Expression, Expression]]
) -> Definition:
    return by_formula(head, title, meaning, sides, is_equation=True)


gauss, codazzi = Named("C1eqnRHS"), Named("C2eqnRHS")
PREDEFINED.add(
    *_projections(_on_surface),
    _on_surface("g", "dn dn", "Induced metric", "g_ij e_a^i e_b^j", Surface.induced_metric),
    PREDEFINED.definitions[ObjectName.of("g", "up up")],
    _on_surface(
        "K",
        "dn dn",
        "Extrinsic curvature",
        "-n_i (d e_a^i/dy^b + Chr_jk^i e_a^j e_b^k)",
        partial(Surface.bending, vector=NORMAL),
    ),
    _on_surface("K2", "dn dn", "Extrinsic curvature", "n_i;j e_a^i e_b^j", Surface.normal_gradient),
    by_formula(trace(), "Trace of K", "K^a_a", lambda: K("a ^a")),
    by_formula(Named("Ksq")(), "Square of K", "K_ab K^ab", lambda: K("a ^b") * K("b ^a")),
    by_formula(
        gauss(),
        "Gauss constraint",
        "R + eps (Ksq - trK^2)",
        lambda: Named("Ricciscalar")() + eps * (Named("Ksq")() - trace() ** 2),
    ),
    by_formula(
        codazzi("a"), "Codazzi constraint", "K_a^b|b - trK_,a", lambda: K("a ^b ;b") - trace(",a")
    ),
    _equation(
        Named("C1Geqn")(),
        "Gauss equation",
        "-2 eps Gnn = C1eqnRHS",
        lambda: (-2 * eps * Named("Gnn")(), gauss()),
    ),
    _equation(
        Named("C2Geqn")("a"),
        "Codazzi equation",
        "Gxn = C2eqnRHS",
        lambda: (Named("Gxn")("a"), codazzi("a")),
    ),
    _equation(
        Named("C1Teqn")(),
        "Gauss equation",
        "-16 Pi eps Tnn = C1eqnRHS",
        lambda: (eps * Named("Tnn")() * (-2 * _8_PI), gauss()),
    ),
    _equation(
        Named("C2Teqn")("a"),
        "Codazzi equation",
        "8 Pi Txn = C2eqnRHS",
        lambda: (Named("Txn")("a") * _8_PI, codazzi("a")),
    ),
    role=Role.SURFACE,
)
PREDEFINED.renamed |= {("C1GeqnRHS", 0): "C1eqnRHS", ("C2GeqnRHS", 1): "C2eqnRHS"}


def _across(
    name: str, weights: tuple[fmpq, fmpq], context: Context, tensor: ObjectName, other: str = ""
) -> Iterator[Definition]:
    def formula(inputs: Inputs) -> Entries:
        here, partner = inputs.spacetime, other or inputs.spacetime.partner
        if not partner:
            raise GrshellError(
                f"{here.name} is joined to nothing; use join, or {name}[{tensor},other]"
            )
        there = inputs.other(partner)
        if there.dimension != here.dimension:
            raise GrshellError(f"{here.name} and {there.name} differ in dimension")
        sides = inputs.tensor(tensor), inputs.tensor(tensor, there)
        return lambda i: calculated(
            total(as_element(t[i]) * w for t, w in zip(sides, weights, strict=True))
        )

    own = with_operands(name, tensor, *filter(None, [other]))
    yield Definition(own, f"{name} across the junction", "", context.symmetry_of(tensor), formula)


for _name, _weights, _meaning in (
    ("Jump", (fmpq(1), fmpq(-1)), "T here less T on the partner, or on the spacetime named"),
    ("Mean", (fmpq(1, 2), fmpq(1, 2)), "the mean of T here and on the partner"),
):
    _declare = PREDEFINED.operator(
        _name, (Takes.OBJECT, Takes.SPACETIME), {f"{_name}[T [,other]]": _meaning}
    )
    _declare(partial(_across, _name, _weights))


def across(operator: str, inner: Reference) -> Reference:
    return replace(inner, name=operator, operands=(inner.object,))


def _jump(name: str, indices: str = "") -> Reference:
    return across("Jump", Named(name)(indices))


def _work_done() -> Expression:
    return -S3("a ^b") * across("Mean", K("b ^a"))


divergence = Named("divS3")
PREDEFINED.add(
    by_formula(
        S3("(a b)"),
        "Stress-energy of the shell",
        "-eps ([K_ab] - g_ab [trK])/(8 Pi)",
        lambda: -eps * (_jump("K", "a b") - g("a b") * _jump("trK")) / _8_PI,
    ),
    by_formula(
        S3("a ^b"),
        "Stress-energy of the shell",
        "-eps ([K_a^b] - delta_a^b [trK])/(8 Pi)",
        lambda: -eps * (_jump("K", "a ^b") - Named("kdelta")("a ^b") * _jump("trK")) / _8_PI,
    ),
    by_formula(
        divergence("a"),
        "Divergence of the shell's stress-energy",
        "S3_a^b|b",
        lambda: S3("a ^b ;b"),
    ),
    _equation(
        Named("divSGeqn")("a"),
        "Conservation on the shell",
        "-eps divS3 = [Gxn]/(8 Pi)",
        lambda: (-eps * divergence("a"), _jump("Gxn", "a") / _8_PI),
    ),
    _equation(
        Named("divSTeqn")("a"),
        "Conservation on the shell",
        "-eps divS3 = [Txn]",
        lambda: (-eps * divergence("a"), _jump("Txn", "a")),
    ),
    _equation(
        Named("SKGeqn")(),
        "Balance of the shell",
        "-S3_a^b Mean[K_b^a] = -eps [Gnn]/(8 Pi)",
        lambda: (_work_done(), -eps * _jump("Gnn") / _8_PI),
    ),
    _equation(
        Named("SKTeqn")(),
        "Balance of the shell",
        "-S3_a^b Mean[K_b^a] = -eps [Tnn]",
        lambda: (_work_done(), -eps * _jump("Tnn")),
    ),
    role=Role.JOINED,
)


def _no_metric(inputs: Inputs) -> Entries:
    raise GrshellError(
        f"{inputs.spacetime.name} is null and has no inverse metric, so no index can be moved and "
        "there is no curvature; use sigma(dn,dn) and sigma(up,up)"
    )


def _inverse_sigma(inputs: Inputs) -> Entries:
    lower = inputs.tensor(ObjectName.of("sigma", "dn dn"))
    a, b, c = (as_element(lower[index]) for index in ((1, 1), (1, 2), (2, 2)))
    reciprocal = (a * c - b * b).inverse()
    return {i: calculated(v * reciprocal) for i, v in (((1, 1), c), ((1, 2), -b), ((2, 2), a))}.get  # type: ignore[return-value]


PREDEFINED.add(
    next(_projections(_on_surface)),
    *(
        replace(PREDEFINED.definitions[name], formula=_no_metric)
        for name in (METRIC, ObjectName.of("g", "up up"))
    ),
    _on_surface("sigma", "dn dn", "Induced metric", "g_ij e_a^i e_b^j", Surface.induced_metric),
    Definition(
        ObjectName.of("sigma", "up up"),
        "Inverse induced metric",
        "of the AB block",
        SYMMETRIC,
        _inverse_sigma,
    ),
    _on_surface(
        "C",
        "dn dn",
        "Transverse curvature",
        "-N_i (d e_a^i/dy^b + Chr_jk^i e_a^j e_b^k)",
        partial(Surface.bending, vector=TRANSVERSE),
    ),
    by_formula(
        Named("mu_null")(),
        "Density of the null shell",
        "-sigma^AB [C_AB]/(8 Pi)",
        lambda: -sigma("^a ^b") * _jump("C", "a b") / _8_PI,
    ),
    by_formula(
        Named("j_null")("^a"),
        "Current of the null shell",
        "sigma^AB [C_1B]/(8 Pi)",
        lambda: sigma("^a ^b") * _jump("C", "$1 b") / _8_PI,
    ),
    by_formula(
        Named("p_null")(),
        "Pressure of the null shell",
        "-[C_11]/(8 Pi)",
        lambda: -_jump("C", "$1 $1") / _8_PI,
    ),
    role=Role.NULL_SURFACE,
)


def _spherical(inputs: Inputs) -> None:
    if not {Symbol("theta"), Symbol("phi")} <= set(inputs.spacetime.coordinates):
        raise GrshellError(
            "the mass function needs spherical symmetry, with coordinates theta and phi"
        )


def _mass() -> Expression:
    area = g("$theta $theta")
    return area * formal_root(area) * Named("R")("$theta $phi ^$theta ^$phi") * Rational(1, 2)


PREDEFINED.add(
    by_formula(
        Named("mass")(),
        "Misner-Sharp mass",
        "g_theta,theta^(3/2) R_theta,phi^theta,phi/2",
        _mass,
        _spherical,
    )
)
