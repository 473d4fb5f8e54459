"""The derivations of black-hole perturbation theory."""

from __future__ import annotations

from workload import Workload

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

PERTURBATION_WORKLOADS = [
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
