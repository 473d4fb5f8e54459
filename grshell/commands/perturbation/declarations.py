"""Harmonics, systems of PDEs, and the sources of the master equations.

Only the declarations are here. Each body is imported on first use, which keeps start-up fast.
"""
# ruff: noqa: PLC0415

from __future__ import annotations

from grshell.language.declarations import Catalogue
from grshell.session.arguments.targets import CommandCall
from grshell.session.core.session import Session
from grshell.values import Value

catalogue: Catalogue[Session] = Catalogue("Perturbations")


@catalogue.declare(
    "legendre(l [, m], x)",
    "The Legendre polynomial, or the associated function on -1 <= x <= 1 with the factor (-1)^m, "
    "for integers l and m. At x = cos(theta) it is for 0 <= theta <= Pi.",
    "legendre(3, 1, cos(theta));",
    prints="3/2*(1-5*cos(theta)^2)*sin(theta)",
    least=2,
    most=3,
)
def _legendre(call: CommandCall) -> Value:
    from grshell.commands.perturbation.harmonics import legendre_function

    return legendre_function(call)


@catalogue.declare(
    "sphericalharmonic(mode [, rank])",
    "The harmonic of a mode l, [l,m] or [l,m,parity], scaled so that m = 0 gives P_l. Rank 1 "
    "gives the list of components theta and phi, and rank 2 those of the trace-free tensor: "
    "theta theta, theta phi and phi phi.",
    "sphericalharmonic(2, 1);",
    prints="[-3*sin(theta)*cos(theta), 0]",
    least=1,
    most=2,
)
def _sphericalharmonic(call: CommandCall) -> Value:
    from grshell.commands.perturbation.harmonics import spherical_harmonic

    return spherical_harmonic(call)


@catalogue.declare(
    "harmonicpart(e, mode)",
    "The exact coefficient of a harmonic in a scalar, or in a list of the two components of a "
    "vector or the three of a symmetric tensor.",
    "harmonicpart(legendre(2, cos(theta))^2, 4);",
    prints="18/35",
    least=2,
    most=2,
)
def _harmonicpart(call: CommandCall) -> Value:
    from grshell.commands.perturbation.harmonics import harmonic_part

    return harmonic_part(call)


@catalogue.declare(
    "grproject(object, mode)",
    "The list of a mode's amplitudes in a stored symmetric tensor with two lower indices. Even: "
    "rr, rt, tt, r theta, t theta, the angular trace and the trace-free part. Odd: r phi, t phi "
    "and the trace-free part.",
    "qload(qschw): grproject(g(dn,dn), 2)[2];",
    prints="epsilon*(h[1](r,t)+epsilon*H[1](r,t))",
)
def _grproject(call: CommandCall) -> Value:
    from grshell.commands.perturbation.harmonics import project_object

    return project_object(call)


@catalogue.declare(
    "pderules(equations, functions [, variables])",
    "Completes linear PDEs with their integrability conditions, and returns rewriting rules. "
    "Earlier functions, and derivatives by earlier variables, are eliminated first; those in an "
    "inner list share a rank.",
    "pderules([diff(u(x,y),x) = v(x,y), diff(u(x,y),y) = x*v(x,y)], [u, v]);",
    prints="[diff(u(x,y),x) = v(x,y), diff(u(x,y),y) = x*v(x,y), "
    "diff(v(x,y),x) = (diff(v(x,y),y)-v(x,y))/x]",
    least=2,
    most=3,
)
def _pderules(call: CommandCall) -> Value:
    from grshell.commands.perturbation.pdes import complete_system

    return complete_system(call)


@catalogue.declare(
    "pdereduce(e, rules)",
    "The unique normal form of e under complete rules and all their derivatives.",
    "pdereduce(diff(u(x,t),t$4)^2, [diff(u(x,t),t,t) = x*u(x,t)]);",
    prints="x^4*u(x,t)^2",
    least=2,
    most=2,
)
def _pdereduce(call: CommandCall) -> Value:
    from grshell.commands.perturbation.pdes import reduce_by_rules

    return reduce_by_rules(call)


@catalogue.declare(
    "zerillisource([mode1, mode2], mode [, moncrief])",
    "The source that two first-order modes of Schwarzschild give the Zerilli or Regge-Wheeler "
    "equation of a second-order mode. For L < 2, which has no wave equation, the list of "
    "equations for chi.",
    "S := zerillisource([2,2], 4): simplify(subs(psi[2](r,t) = c*psi[2](r,t), S)/S);",
    prints="c^2",
    least=2,
    most=3,
)
def _zerillisource(call: CommandCall) -> Value:
    from grshell.commands.perturbation.sources import coupling_source

    return coupling_source(call)


@catalogue.declare(
    "zerillimetric([[mode1, mode2],] mode [, moncrief])",
    "Rules for pdereduce that rebuild a mode's metric from its master function, with the wave "
    "equations: at first order, or at second order when two first-order modes are given.",
    "rules := zerillimetric([2,0,odd]): subs(m=0, rules[3]);",
    prints="diff(psi[2,0,odd](r,t),t,t) = "
    "(r^2*diff(psi[2,0,odd](r,t),r,r)-6*psi[2,0,odd](r,t))/r^2",
    least=1,
    most=3,
)
def _zerillimetric(call: CommandCall) -> Value:
    from grshell.commands.perturbation.sources import rebuilt_metric

    return rebuilt_metric(call)


@catalogue.declare(
    "sourcetable(couplings, folder [, workers])",
    "Writes zerillisource of each list of arguments to a file of its own, skips those already "
    "there, and returns the files. `workers` is a number of local processes, or the address of a "
    "Dask scheduler.",
    'nops(sourcetable([[[2,2], 4]], "sources", 1));',
    prints="1",
    least=2,
    most=3,
)
def _sourcetable(call: CommandCall) -> Value:
    from grshell.commands.perturbation.source_tables import source_table

    return source_table(call)
