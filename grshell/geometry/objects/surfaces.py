"""Hypersurfaces, in the conventions of Poisson's Toolkit, chapter 3."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

import sympy
from sympy import S

from grshell.algebra.kernel.field import Element
from grshell.algebra.scalars import Scalar, as_element, calculated
from grshell.errors import GrshellError
from grshell.geometry.definitions import Definition, Entries, Inputs
from grshell.geometry.expressions import Expression
from grshell.geometry.hypersurfaces import NORMAL, TRANSVERSE, Surface
from grshell.geometry.indices import METRIC, Kind, ObjectName
from grshell.geometry.notation import Named
from grshell.geometry.objects import curvature  # noqa: F401  (the surfaces reuse its definitions)
from grshell.geometry.objects.registry import (
    PREDEFINED,
    Role,
    by_formula,
)
from grshell.geometry.symmetry import SCALAR, SYMMETRIC, VECTOR, Index, Symmetry
from grshell.geometry.tensor import Entry

g, K = Named("g"), Named("K")
eps, trace = Named("ntype")(), Named("trK")
EIGHT_PI = 8 * sympy.pi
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
    is_foreign = is_ambient and name in ("Gxn", "Txn")
    return Definition(own, title, meaning, symmetry, formula, has_surface_index=is_foreign)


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
    by_formula(
        Named("C1Geqn")(),
        "Gauss equation",
        "-2 eps Gnn = C1eqnRHS",
        lambda: (-2 * eps * Named("Gnn")(), gauss()),
    ),
    by_formula(
        Named("C2Geqn")("a"),
        "Codazzi equation",
        "Gxn = C2eqnRHS",
        lambda: (Named("Gxn")("a"), codazzi("a")),
    ),
    by_formula(
        Named("C1Teqn")(),
        "Gauss equation",
        "-16 Pi eps Tnn = C1eqnRHS",
        lambda: (eps * Named("Tnn")() * (-2 * EIGHT_PI), gauss()),
    ),
    by_formula(
        Named("C2Teqn")("a"),
        "Codazzi equation",
        "8 Pi Txn = C2eqnRHS",
        lambda: (Named("Txn")("a") * EIGHT_PI, codazzi("a")),
    ),
    role=Role.SURFACE,
)
PREDEFINED.renamed |= {("C1GeqnRHS", 0): "C1eqnRHS", ("C2GeqnRHS", 1): "C2eqnRHS"}


def _no_metric(inputs: Inputs) -> Entries:
    raise GrshellError(
        f"{inputs.spacetime.name} is null and has no inverse metric, so no index can be moved and "
        "there is no curvature; use sigma(dn,dn) and sigma(up,up)"
    )


def _inverse_sigma(inputs: Inputs) -> Entries:
    lower = inputs.tensor(ObjectName.of("sigma", "dn dn"))
    a, b, c = (as_element(lower[index]) for index in ((1, 1), (1, 2), (2, 2)))
    reciprocal = (a * c - b * b).inverse()
    adjugate: dict[Index, Element] = {(1, 1): c, (1, 2): -b, (2, 2): a}
    return {index: calculated(entry * reciprocal) for index, entry in adjugate.items()}.get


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
    role=Role.NULL_SURFACE,
)
