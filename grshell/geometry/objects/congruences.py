"""The kinematics of a vector field, and Killing tests."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from sympy import Symbol

from grshell.algebra import scalars
from grshell.algebra.operations import diff
from grshell.algebra.scalars import as_element, calculated
from grshell.errors import GrshellError
from grshell.geometry.definitions import Definition, Entries, Inputs
from grshell.geometry.expressions import Expression, formal_root
from grshell.geometry.indices import Kind, ObjectName
from grshell.geometry.notation import Named
from grshell.geometry.objects.conditions import four_dimensions
from grshell.geometry.objects.registry import PREDEFINED, Context, Takes, by_formula
from grshell.geometry.symmetry import SCALAR, Index
from grshell.geometry.tensor import Entry, Equation

g, R, n = Named("g"), Named("R"), Named("dimension")()
Definitions = Iterator[Definition]


def _not_null(vector: str, inputs: Inputs) -> None:
    if not inputs.tensor(ObjectName("vnorm", operands=(vector,))).entries:
        raise GrshellError(f"{vector} is null; use Opexpsc, Opshear and Opvor")


def _unit(vector: str, inputs: Inputs) -> None:
    norm = as_element(inputs.tensor(ObjectName("vnorm", operands=(vector,)))[()])
    if norm.as_rational() not in (None, 1, -1):
        raise GrshellError(
            f"the Raychaudhuri equation needs a unit vector; use grnormalize({vector}(up), -1)"
        )


def _congruence(_: Context, vector: str) -> Definitions:
    v, not_null = Named(vector), partial(_not_null, vector)
    vnorm, h, acc, expsc, shear, vor, conf, optical, optical_shear, twist = (
        Named(name, (vector,))
        for name in (
            "vnorm",
            "h",
            "acc",
            "expsc",
            "shear",
            "vor",
            "conf",
            "Opexpsc",
            "Opshear",
            "Opvor",
        )
    )

    def of(name: str) -> Named:
        return Named(name, (vector,))

    def projected(gradient: Expression) -> Expression:
        return h("a ^c") * h("b ^d") * gradient

    def square(tensor: Named) -> Expression:
        return tensor("a b") * tensor("^a ^b")

    def focusing() -> Expression:
        return -R("a b") * v("^a") * v("^b")

    yield from (
        by_formula(vnorm(), "Norm", "", lambda: v("a") * v("^a")),
        by_formula(
            h("(a b)"),
            "Projection tensor",
            "",
            lambda: g("a b") - v("a") * v("b") / vnorm(),
            not_null,
        ),
        by_formula(acc("^a"), "Acceleration", "", lambda: v("^b") * v("^a ;b")),
        by_formula(expsc(), "Expansion", "", lambda: v("^a ;a")),
        by_formula(
            shear("(a b)"),
            "Shear tensor",
            "",
            lambda: projected(v("(c ;d)")) - h("a b") * h("^c ^d") * v("c ;d") / (n - 1),
        ),
        by_formula(shear(), "Shear", "", lambda: formal_root(square(shear))),
        by_formula(vor("[a b]"), "Vorticity tensor", "", lambda: projected(v("[c ;d]"))),
        by_formula(
            vor("^a"),
            "Vorticity vector",
            "",
            lambda: Named("LevC")("^a ^b ^c ^d") * v("b") * vor("c d") / 2,
            four_dimensions,
        ),
        by_formula(vor(), "Vorticity", "", lambda: formal_root(square(vor))),
        by_formula(
            of("E")("(a b)"),
            "Electric Weyl tensor",
            "",
            lambda: Named("C")("a c b d") * v("^c") * v("^d"),
        ),
        by_formula(
            of("H")("(a b)"),
            "Magnetic Weyl tensor",
            "",
            lambda: Named("Cstar")("a c b d") * v("^c") * v("^d"),
        ),
        by_formula(
            of("RayEqn")(),
            "Raychaudhuri equation",
            "",
            lambda: (
                focusing(),
                v("^a") * expsc(",a")
                - acc("^a ;a")
                + expsc() ** 2 / (n - 1)
                + square(shear)
                - square(vor),
            ),
            partial(_unit, vector),
            is_equation=True,
        ),
        by_formula(optical(), "Optical expansion", "", lambda: v("^a ;a") / 2, four_dimensions),
        by_formula(
            optical_shear(),
            "Optical shear squared",
            "",
            lambda: v("(a ;b)") * v("^a ;^b") / 2 - optical() ** 2,
        ),
        by_formula(
            twist(),
            "Optical twist squared",
            "",
            lambda: v("[a ;b]") * v("^a ;^b") / 2,
            four_dimensions,
        ),
        by_formula(
            of("OpRayEqn")(),
            "Optical Raychaudhuri equation",
            "",
            lambda: (
                focusing() / 2,
                v("^a") * optical(",a") + optical() ** 2 + optical_shear() - twist(),
            ),
            is_equation=True,
        ),
        by_formula(conf(), "Conformal factor", "", lambda: v("^a ;a") / n),
        by_formula(
            of("ktest")("(a b)"),
            "Conformal Killing tensor",
            "",
            lambda: 2 * (v("(a ;b)") - conf() * g("a b")),
        ),
        Definition(
            ObjectName("KillingTest", (), (vector,)),
            "Killing test",
            "",
            SCALAR,
            partial(_killing_test, vector),
        ),
    )


def _killing_test(vector: str, inputs: Inputs) -> Entries:
    def verdict(_: Index) -> Entry:
        if inputs.tensor(ObjectName("ktest", (Kind.DN, Kind.DN), (vector,))).entries:
            return "not Killing"
        factor = calculated(as_element(inputs.tensor(ObjectName("conf", (), (vector,)))[()]))
        if scalars.is_literal_zero(factor):
            return "Killing"
        is_constant = all(
            scalars.is_literal_zero(diff(factor, [x])) for x in inputs.spacetime.coordinates
        )
        return Equation(
            Symbol(f"{'homothetic' if is_constant else 'conformal Killing'}, with conf"), factor
        )

    return verdict


_CONGRUENCE_FORMS = {
    "vnorm": {"vnorm[v]": "N = v_a v^a"},
    "h": {"h[v](dn,dn)": "g_ab - v_a v_b/N"},
    "acc": {"acc[v](up)": "v^b v^a_;b"},
    "expsc": {"expsc[v]": "v^a_;a"},
    "shear": {
        "shear[v](dn,dn)": "B_(ab) - h_ab B^c_c/(n-1), with B_ab = h_a^c h_b^d v_c;d",
        "shear[v]": "sqrt(shear_ab shear^ab)",
    },
    "vor": {
        "vor[v](dn,dn)": "B_[ab]",
        "vor[v](up)": "LevC^abcd v_b vor_cd/2",
        "vor[v]": "sqrt(vor_ab vor^ab)",
    },
    "E": {"E[v](dn,dn)": "C_acbd v^c v^d"},
    "H": {"H[v](dn,dn)": "Cstar_acbd v^c v^d"},
    "RayEqn": {
        "RayEqn[v]": "-R_ab v^a v^b = v^a expsc_,a - acc^a_;a + expsc^2/(n-1) + shear^2 - vor^2"
    },
    "Opexpsc": {"Opexpsc[v]": "v^a_;a/2, for an affinely parametrised null geodesic field"},
    "Opshear": {"Opshear[v]": "v_(a;b) v^a;b/2 - Opexpsc^2, the shear squared"},
    "Opvor": {"Opvor[v]": "v_[a;b] v^a;b/2, the twist squared"},
    "OpRayEqn": {"OpRayEqn[v]": "-R_ab v^a v^b/2 = v^a Opexpsc_,a + Opexpsc^2 + Opshear - Opvor"},
    "conf": {"conf[v]": "v^a_;a/n"},
    "ktest": {"ktest[v](dn,dn)": "v_a;b + v_b;a - 2 conf g_ab"},
    "KillingTest": {"KillingTest[v]": "Killing, homothetic, conformal Killing, or not Killing"},
}
for _name, _forms in _CONGRUENCE_FORMS.items():
    PREDEFINED.operator(_name, (Takes.VECTOR,), _forms)(_congruence)
