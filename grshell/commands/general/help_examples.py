"""An example for each predefined object, operator and group, made from its declaration."""

from __future__ import annotations

import re

from grshell.geometry.indices import METRIC, ObjectName
from grshell.geometry.objects import PREDEFINED
from grshell.geometry.objects.registry import Role

_METRIC, _TETRAD = "qload(rn):", "qload(nprn):"
_NEEDS_TETRAD = re.compile(r"NP\w+|Psi\d\w*|Phi\d\d|Lambda|Petrov|[ew]\d|detb|D[lnm]|Dmbar")
_SHELL = (
    "type=timelike, coord=[theta,phi,tau], surf=r-a, xform=[r=a,theta=theta,phi=phi,t=tau{rate}]"
)
_OUTER = f"qload(schw): hypersurf(outer, {_SHELL.format(rate='/sqrt(1-2*m/a)')}):"
_INNER = f"qload(minksph): hypersurf(inner, {_SHELL.format(rate='')}):"
_CONE = (
    "qload(minksph): hypersurf(cone, type=null, coord=[lambda,theta,phi], "
    "xform=[r=lambda,theta=theta,phi=phi,t=lambda], Nup=[-1/2,0,0,1/2]):"
)
_SETTINGS = {
    Role.AMBIENT: f"{_OUTER} grmetric(schw):",
    Role.SURFACE: _OUTER,
    Role.NULL_SURFACE: _CONE,
    Role.JOINED: f"{_INNER} {_OUTER} join(outer, inner):",
}
_OF_NULL_SURFACES = ("N", "k", "eA", "eB", "kdotk", "kdotN", "NdotN")
_OF_NULL_SHELLS = ("mu_null", "j_null", "p_null")
_NULL_SHELL = (
    "for M in [0, m] do spacetime(cat(side, M), coord=[v,r,theta,phi], "
    "ds=-(1-2*M/r)*d[v]^2+2*d[v]*d[r]+r^2*(d[theta]^2+sin(theta)^2*d[phi]^2)); "
    "hypersurf(cat(shell, M), type=null, coord=[lambda,theta,phi], "
    "xform=[v=0,r=-lambda,theta=theta,phi=phi], Ndn=[-(1-2*M/r)/2,1,0,0]) od: join(shellm, shell0):"
)
_NEEDS_MATTER = re.compile(r"T[nx]n|\w+Teqn\w*")
_MATTER = ' grdef("T{(a b)} := G{a b}/(8*Pi)"):'
_OBSERVER = 'qload(rn): grdef("v{^a} := [0,0,0,1/sqrt(1-2*m/r+Q^2/r^2)]"):'
_RAY = 'qload(schw): grdef("v{^a} := [1,0,0,1/(1-2*m/r)]"):'
# Where an operator's operands ask for more than their kinds say.
_OPERATOR_SETTINGS = {
    "Jump": _SETTINGS[Role.JOINED],
    "Mean": _SETTINGS[Role.JOINED],
    "geodesic": 'qload(schw): grdef("v{^a} := [r(p),Pi/2,0,t(p)]"):',
    "Order": "qload(lpschw): grperturb(epsilon, 1):",
}
_OPERANDS = {"f": "RiemSq", "n": "1"}


def object_example(name: ObjectName, role: Role | None = None) -> str:
    if role is Role.NULL_SURFACE and name.name == METRIC.name:
        # It is declared only to be refused, with a pointer to this.
        name = ObjectName("sigma", name.kinds)
    matter = _MATTER if role and _NEEDS_MATTER.fullmatch(name.name) else ""
    return f"{_setting(name, role)}{matter} grcalcd({name});"


def group_example(group: str) -> str:
    return f"{_setting(PREDEFINED.groups[group][0], None)} grcalcd({group});"


def operator_example(form: str) -> str:
    name, operands, kinds = re.split(r"\[|\](?!\])", form.replace(" [,other]", ""))
    given = operands.split(",")
    if name in _OPERATOR_SETTINGS:
        setting = _OPERATOR_SETTINGS[name]
        tensor = "g(dn,dn)" if name == "Order" else "K(dn,dn)"
    else:
        vector = _RAY if name.startswith("Op") else _OBSERVER
        setting = vector if "v" in given else _setting(ObjectName(name), None)
        tensor = "g(dn,dn)" if "v" in given else "RiemSq"
    chosen = (tensor if each == "T" else _OPERANDS.get(each, each) for each in given)
    return f"{setting} grcalcd({name}[{','.join(chosen)}]{kinds});"


def _setting(name: ObjectName, role: Role | None) -> str:
    if role is Role.AMBIENT and name.name in _OF_NULL_SURFACES:
        return f"{_CONE} grmetric(minksph):"
    if role:
        return _NULL_SHELL if name.name in _OF_NULL_SHELLS else _SETTINGS[role]
    has_basis = any(kind.is_basis for kind in name.kinds) or _NEEDS_TETRAD.fullmatch(name.name)
    return _TETRAD if has_basis else _METRIC
