"""The timings that have no peer: whole derivations, invariants, and large values."""

from __future__ import annotations

from dataclasses import dataclass

from contenders import grshell_setup
from problems import perturbed


@dataclass(frozen=True)
class Workload:
    name: str
    setup: str
    calculation: str
    # Must simplify to zero afterwards, so that a wrong answer is never timed.
    residual: str


# The terms of the second-order R[t,theta] that are linear in the second-order functions.
_SECOND_ORDER = (
    "subs({h[0](r,t)=0, h[1](r,t)=0, h[2](r,t)=0, k(r,t)=0},"
    " coeff(grcomponent(R(dn,dn),[t,theta]),epsilon,2)) + 3/2*sin(theta)*cos(theta)"
    "*(diff((1-2*m/r)*H[1](r,t),r) - diff(H[2](r,t)+K(r,t),t))"
)
_SQUARED_RESIDUALS = "add(each^2, each = residual)"
# One coefficient each of Davies's source and of an independent calculation for 2 x 2 -> 4.
_PAPER = "coeff(source, diff(psi(r,t),t), 2) + 144/7*(r^2+m*r+m^2)^2/(r^4*(2*r+3*m)^2)"
_HEXADECAPOLE = (
    "coeff(coeff(S, diff(psi[2](r,t),r,r)), diff(psi[2](r,t),r,t))"
    " + 12/35*(3*r^3-64*r^2*m-32*r*m^2+2*m^3)*(r-2*m)^2/(r^3*(3*r+m)^2)"
)
# By the Wigner-Eckart theorem, sources are in the ratio of the products of their harmonics.
_WIGNER_ECKART = (
    "subs(psi[5,2,even] = psi[5], psi[6,1,even] = psi[6], S)"
    "*harmonicpart(sphericalharmonic(5)*sphericalharmonic(6), 7) - zerillisource([5,6], 7)"
    "*harmonicpart(sphericalharmonic([5,2])*sphericalharmonic([6,1]), [7,3])"
)

# The vacuum solution of Tomimatsu and Sato with delta = 2.
_TOMIMATSU_SATO = """q := sqrt(1-p^2): X := x^2-1: Y := 1-y^2:
    A := p^4*X^4 + q^4*Y^4 - 2*p^2*q^2*X*Y*(2*X^2 + 2*Y^2 + 3*X*Y):
    B := (p^2*(x^2+1)*X - q^2*(y^2+1)*Y + 2*p*x*X)^2 + 4*q^2*y^2*(p*x*X + (p*x+1)*Y)^2:
    C := q^2*(p*x+1)*Y^3 - p^3*x*X*(2*(x^2+1)*X + (x^2+3)*Y) - p^2*X*(4*x^2*X + (3*x^2+1)*Y):
    spacetime(ts, coord=[x,y,phi,t], ds=B/(4*p^2*(x^2-y^2)^3)*(d[x]^2/X + d[y]^2/Y)
        + p^2*X*Y*B/(4*A)*d[phi]^2 - A/B*(d[t] - 2*q*Y*C/A*d[phi])^2):"""
_KERR_NEWMAN_R1 = "grcomponent(R1) - Q^4/(r^2+a^2*cos(theta)^2)^4"


def _high_order(order: int) -> Workload:
    """Checked on the term of R[t,theta] that is linear in the last areal function."""
    problem = perturbed("", order)
    constant = "(3*cos(theta)^2-1)"
    others = [f"{call} = 0" for call in problem.functions if not call.startswith("ha")]
    others += [
        f"{call} = 0"
        for call in problem.functions
        if call.startswith("ha") and call != f"ha{order}(r,t)"
    ]
    component = (
        f"subs({{{', '.join(others)}}}, coeff(grcomponent(R(dn,dn),[t,theta]),epsilon,{order}))"
    )
    linear = f"diff(ha{order}(r,t),t)*diff({constant},theta)/4"
    return Workload(
        f"order_{order}_ricci",
        grshell_setup(problem),
        "grcalcalter(R(dn,dn),13):",
        f"{component} + {linear}",
    )


def _on_large_value(name: str, order: int, statement: str, residual: str) -> Workload:
    """The value `e` is R[r,r] of the paper's metric at a high order. `nops` forces any shape."""
    setup = f"""{grshell_setup(perturbed("", order))} grcalcalter(R(dn,dn),13):
        e := grcomponent(R(dn,dn),[r,r]): jets := [hr1(r,t), ha1(r,t), diff(ha1(r,t),r)]:"""
    return Workload(name, setup, statement, residual)


_ON_LARGE_VALUES = {
    "coeff": ("f := coeff(e, hr1(r,t)):", "f - coeff(e + 1, hr1(r,t))"),
    "subs": ("f := subs(m=r/3, e):", "subs(r=3*m, f - e)"),
    "collect": ("f := collect(e, jets): nops(f):", "f - e"),
    "hcollect": ("f := hcollect(e, {epsilon}, jets):", "f - e"),
    "normal": ("f := normal(e + 1/r): nops(f):", "f - e - 1/r"),
    "lprint": ("lprint(e):", "coeff(e, epsilon, 0)"),
}

WORKLOADS = [
    Workload(
        "second_order_quadpert",
        "qload(qschw):",
        "grcalc(g(up,up)): gralter(g(up,up),quadpert,simplify,factor): grcalcalter(R(dn,dn),13):",
        _SECOND_ORDER,
    ),
    Workload("linear_analysis", "", "read `davies_linear.grs`:", "subs(H[2]=H[0], difference)"),
    Workload(
        "tomimatsu_sato",
        _TOMIMATSU_SATO,
        "grcalc(R(dn,dn)):",
        "add(add(grcomponent(R(dn,dn),[i,j])^2, i=1..4), j=1..4)",
    ),
    Workload("kerr_newman_CM", "qload(newman):", "grcalc(CM):", _KERR_NEWMAN_R1),
    Workload(
        "kerr_newman_diRiem",
        "qload(newman):",
        "grcalc(diRiem):",
        "subs(a=0, Q=0, grcomponent(diRiem)) - 720*m^2*(r-2*m)/r^9",
    ),
    Workload(
        "kerr_newman_NP",
        "qload(npnewman):",
        "grcalc(NPSpin, WeylSc, Petrov):",
        "grcomponent(Psi2) + (m - Q^2/(r+I*a*cos(theta)))/(r-I*a*cos(theta))^3",
    ),
    _high_order(4),
    _high_order(6),
    *(
        _on_large_value(f"{name}_order_{order}", order, *parts)
        for name, parts in _ON_LARGE_VALUES.items()
        for order in (5, 7)
    ),
    Workload(
        "linear_script",
        "",
        'read "linear.grs":',
        "subs(l=2, regge_wheeler_potential) - 6*(r-2*m)*(r-m)/r^4",
    ),
    Workload(
        "second_order_script",
        "",
        'read "second_order.grs":',
        f"{_SQUARED_RESIDUALS} + ({_PAPER})^2",
    ),
    Workload("source_2_2_4", "", "S := zerillisource([2,2], 4);", _HEXADECAPOLE),
    Workload("source_5_6_7_any_m", "", "S := zerillisource([[5,2],[6,1]], [7,3]);", _WIGNER_ECKART),
    Workload("third_order_script", "", 'read "third_order.grs":', _SQUARED_RESIDUALS),
]
