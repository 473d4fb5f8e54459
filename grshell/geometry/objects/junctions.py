"""Jumps across a junction, and the stress-energy of its shell."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

import sympy
from flint import fmpq
from sympy import Rational, Symbol

from grshell.algebra.operations.basic import as_series
from grshell.algebra.scalars import as_element, calculated
from grshell.errors import GrshellError
from grshell.geometry.definitions import Definition, Entries, Inputs
from grshell.geometry.expressions import Expression, Reference, formal_root
from grshell.geometry.indices import METRIC, ObjectName
from grshell.geometry.notation import Named
from grshell.geometry.objects.registry import (
    PREDEFINED,
    Context,
    Role,
    Takes,
    by_formula,
    index_formula,
    with_operands,
)
from grshell.geometry.objects.surfaces import EIGHT_PI, eps
from grshell.geometry.symmetry import SCALAR
from grshell.geometry.vectors import total

g, K, S3, sigma = map(Named, ("g", "K", "S3", "sigma"))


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
        if sides[0].symmetry != sides[1].symmetry:
            raise GrshellError(f"{tensor} has other symmetries in {there.name} than in {here.name}")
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


def _across_junction(operator: str, inner: Reference) -> Reference:
    return replace(inner, name=operator, operands=(inner.object,))


def _jump(name: str, indices: str = "") -> Reference:
    return _across_junction("Jump", Named(name)(indices))


def _work_done() -> Expression:
    return -S3("a ^b") * _across_junction("Mean", K("b ^a"))


def _is_outer(inputs: Inputs) -> None:
    """Seen from the inner surface, every jump has the other sign."""
    here = inputs.spacetime
    if here.embedding and here.embedding.is_inner and here.partner:
        raise GrshellError(f"the shell belongs to the outer surface; use grmetric({here.partner})")


def _of_shell(
    head: Reference, title: str, meaning: str, body: Callable[[], Expression]
) -> Definition:
    return by_formula(head, title, meaning, body, _is_outer)


divergence = Named("divS3")
PREDEFINED.add(
    _of_shell(
        S3("(a b)"),
        "Stress-energy of the shell",
        "-eps ([K_ab] - g_ab [trK])/(8 Pi)",
        lambda: -eps * (_jump("K", "a b") - g("a b") * _jump("trK")) / EIGHT_PI,
    ),
    _of_shell(
        S3("a ^b"),
        "Stress-energy of the shell",
        "-eps ([K_a^b] - delta_a^b [trK])/(8 Pi)",
        lambda: -eps * (_jump("K", "a ^b") - Named("kdelta")("a ^b") * _jump("trK")) / EIGHT_PI,
    ),
    by_formula(
        divergence("a"),
        "Divergence of the shell's stress-energy",
        "S3_a^b|b",
        lambda: S3("a ^b ;b"),
    ),
    by_formula(
        Named("divSGeqn")("a"),
        "Conservation on the shell",
        "-eps divS3 = [Gxn]/(8 Pi)",
        lambda: (-eps * divergence("a"), _jump("Gxn", "a") / EIGHT_PI),
    ),
    by_formula(
        Named("divSTeqn")("a"),
        "Conservation on the shell",
        "-eps divS3 = [Txn]",
        lambda: (-eps * divergence("a"), _jump("Txn", "a")),
    ),
    by_formula(
        Named("SKGeqn")(),
        "Balance of the shell",
        "-S3_a^b Mean[K_b^a] = -eps [Gnn]/(8 Pi)",
        lambda: (_work_done(), -eps * _jump("Gnn") / EIGHT_PI),
    ),
    by_formula(
        Named("SKTeqn")(),
        "Balance of the shell",
        "-S3_a^b Mean[K_b^a] = -eps [Tnn]",
        lambda: (_work_done(), -eps * _jump("Tnn")),
    ),
    role=Role.JOINED,
)


PREDEFINED.add(
    _of_shell(
        Named("mu_null")(),
        "Density of the null shell",
        "-sigma^AB [C_AB]/(8 Pi)",
        lambda: -sigma("^a ^b") * _jump("C", "a b") / EIGHT_PI,
    ),
    _of_shell(
        Named("j_null")("^a"),
        "Current of the null shell",
        "sigma^AB [C_1B]/(8 Pi)",
        lambda: sigma("^a ^b") * _jump("C", "$1 b") / EIGHT_PI,
    ),
    _of_shell(
        Named("p_null")(),
        "Pressure of the null shell",
        "-[C_11]/(8 Pi)",
        lambda: -_jump("C", "$1 $1") / EIGHT_PI,
    ),
    role=Role.NULL_SURFACE,
)


def _spherical(inputs: Inputs) -> None:
    coordinates, angles = inputs.spacetime.coordinates, (Symbol("theta"), Symbol("phi"))
    if set(angles) <= set(coordinates):
        theta, phi = map(coordinates.index, angles)
        metric = inputs.tensor(METRIC)
        area = as_element(metric[theta, theta])
        is_round = as_element(metric[phi, phi]) == area * as_element(sympy.sin(angles[0]) ** 2)
        is_mixed = any(a != b and {a, b} & {theta, phi} for a, b in metric.entries)
        if is_round and not is_mixed and not any(map(area.diff, angles)):
            return
    raise GrshellError("the mass function needs spherical symmetry, with coordinates theta and phi")


def _mass(inputs: Inputs) -> Entries:
    """With R^2 = |g_theta,theta|. Negating the metric negates both that and the curvature."""
    _spherical(inputs)
    coordinates = inputs.spacetime.coordinates
    theta = coordinates.index(Symbol("theta"))
    area = inputs.tensor(METRIC)[theta, theta]
    if inputs.truncation:
        area = calculated(as_series(area, inputs.truncation).coefficients[0])
    sign = inputs.signs().sign(as_element(area))
    if not sign:
        raise GrshellError("cannot tell the sign of g_theta,theta; give a region with grregion")
    sphere = g("$theta $theta")
    curvature = Named("R")("$theta $phi ^$theta ^$phi")
    body = sphere * formal_root(sphere * sign) * curvature * Rational(1, 2)
    return index_formula(Named("mass")(), body)(inputs)


PREDEFINED.add(
    Definition(
        ObjectName("mass"),
        "Misner-Sharp mass",
        "g_theta,theta |g_theta,theta|^(1/2) R_theta,phi^theta,phi/2",
        SCALAR,
        _mass,
    )
)
