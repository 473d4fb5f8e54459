"""The kinematics of a vector field, and Killing tests."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial

from grshell.algebra.scalars import as_element
from grshell.errors import GrshellError
from grshell.geometry.definitions import Definition, Inputs
from grshell.geometry.expressions import Expression, Reference, formal_root
from grshell.geometry.notation import Named
from grshell.geometry.objects.conditions import four_dimensions
from grshell.geometry.objects.registry import PREDEFINED, Context, Takes, by_formula
from grshell.geometry.symmetry import SCALAR

g, R, n = Named("g"), Named("R"), Named("dimension")()
KILLING, NOT_KILLING = "Killing", "not Killing"


class _Field:
    """A vector's own indices, as v("^a"), and the operators on it, as v.of("shear", "a b")."""

    def __init__(self, name: str) -> None:
        self.name = name

    def __call__(self, indices: str) -> Reference:
        return Named(self.name)(indices)

    def of(self, operator: str, indices: str = "") -> Reference:
        return Named(operator, (self.name,))(indices)

    def square(self, operator: str) -> Expression:
        return self.of(operator, "a b") * self.of(operator, "^a ^b")

    def projected(self, gradient: str) -> Expression:
        return self.of("h", "a ^c") * self.of("h", "b ^d") * self(gradient)

    def focusing(self) -> Expression:
        return -R("a b") * self("^a") * self("^b")


def _not_null(v: _Field, inputs: Inputs) -> None:
    if not inputs.tensor(v.of("vnorm").object).entries:
        raise GrshellError(f"{v.name} is null; use Opexpsc, Opshear and Opvor")


def _unit(v: _Field, inputs: Inputs) -> None:
    norm = as_element(inputs.tensor(v.of("vnorm").object)[()])
    if norm.as_rational() not in (1, -1):
        raise GrshellError(
            f"the Raychaudhuri equation needs vnorm[{v.name}] to be 1 or -1; use grnormalize, "
            "or apply the constraints to it with gralter"
        )


def _four_dimensions(_: _Field, inputs: Inputs) -> None:
    four_dimensions(inputs)


def _shear(v: _Field) -> Expression:
    trace = v.of("h", "^c ^d") * v("c ;d")
    return v.projected("(c ;d)") - v.of("h", "a b") * trace / (n - 1)


def _raychaudhuri(v: _Field) -> tuple[Expression, Expression]:
    rate = v("^a") * v.of("expsc", ",a") - v.of("acc", "^a ;a")
    return v.focusing(), rate + v.of("expsc") ** 2 / (n - 1) + v.square("shear") - v.square("vor")


def _optical_raychaudhuri(v: _Field) -> tuple[Expression, Expression]:
    rate = v("^a") * v.of("Opexpsc", ",a")
    return v.focusing() / 2, rate + v.of("Opexpsc") ** 2 + v.of("Opshear") - v.of("Opvor")


@dataclass(frozen=True)
class _Form:
    name: str
    indices: str
    title: str
    meaning: str
    body: Callable[[_Field], Expression | tuple[Expression, Expression]]
    condition: Callable[[_Field, Inputs], None] | None = None

    def definition(self, v: _Field) -> Definition:
        conditions = [partial(self.condition, v)] if self.condition else []
        head = v.of(self.name, self.indices)
        return by_formula(head, self.title, self.meaning, partial(self.body, v), *conditions)


_FORMS = (
    _Form("vnorm", "", "Norm", "N = v_a v^a", lambda v: v("a") * v("^a")),
    _Form(
        "h", "(a b)", "Projection tensor", "g_ab - v_a v_b/N",
        lambda v: g("a b") - v("a") * v("b") / v.of("vnorm"), _not_null,
    ),
    _Form("acc", "^a", "Acceleration", "v^b v^a_;b", lambda v: v("^b") * v("^a ;b")),
    _Form("expsc", "", "Expansion", "v^a_;a", lambda v: v("^a ;a")),
    _Form(
        "shear", "(a b)", "Shear tensor",
        "B_(ab) - h_ab B^c_c/(n-1), with B_ab = h_a^c h_b^d v_c;d", _shear,
    ),
    _Form(
        "shear", "", "Shear", "sqrt(shear_ab shear^ab)", lambda v: formal_root(v.square("shear"))
    ),
    _Form("vor", "[a b]", "Vorticity tensor", "B_[ab]", lambda v: v.projected("[c ;d]")),
    _Form(
        "vor", "^a", "Vorticity vector", "LevC^abcd v_b vor_cd/2",
        lambda v: Named("LevC")("^a ^b ^c ^d") * v("b") * v.of("vor", "c d") / 2, _four_dimensions,
    ),
    _Form("vor", "", "Vorticity", "sqrt(vor_ab vor^ab)", lambda v: formal_root(v.square("vor"))),
    _Form(
        "E", "(a b)", "Electric Weyl tensor", "C_acbd v^c v^d",
        lambda v: Named("C")("a c b d") * v("^c") * v("^d"),
    ),
    _Form(
        "H", "(a b)", "Magnetic Weyl tensor", "Cstar_acbd v^c v^d",
        lambda v: Named("Cstar")("a c b d") * v("^c") * v("^d"),
    ),
    _Form(
        "RayEqn", "", "Raychaudhuri equation",
        "-R_ab v^a v^b = v^a expsc_,a - acc^a_;a + expsc^2/(n-1) + shear^2 - vor^2",
        _raychaudhuri, _unit,
    ),
    _Form(
        "Opexpsc", "", "Optical expansion",
        "v^a_;a/2, for an affinely parametrised null geodesic field",
        lambda v: v("^a ;a") / 2, _four_dimensions,
    ),
    _Form(
        "Opshear", "", "Optical shear squared", "v_(a;b) v^a;b/2 - Opexpsc^2, the shear squared",
        lambda v: v("(a ;b)") * v("^a ;^b") / 2 - v.of("Opexpsc") ** 2,
    ),
    _Form(
        "Opvor", "", "Optical twist squared", "v_[a;b] v^a;b/2, the twist squared",
        lambda v: v("[a ;b]") * v("^a ;^b") / 2, _four_dimensions,
    ),
    _Form(
        "OpRayEqn", "", "Optical Raychaudhuri equation",
        "-R_ab v^a v^b/2 = v^a Opexpsc_,a + Opexpsc^2 + Opshear - Opvor", _optical_raychaudhuri,
    ),
    _Form("conf", "", "Conformal factor", "v^a_;a/n", lambda v: v("^a ;a") / n),
    _Form(
        "ktest", "(a b)", "Conformal Killing tensor", "v_a;b + v_b;a - 2 conf g_ab",
        lambda v: 2 * (v("(a ;b)") - v.of("conf") * g("a b")),
    ),
)  # fmt: skip


def _definitions(forms: list[_Form], _: Context, vector: str) -> list[Definition]:
    return [form.definition(_Field(vector)) for form in forms]


for _name in dict.fromkeys(form.name for form in _FORMS):
    _forms = [form for form in _FORMS if form.name == _name]
    _meanings = {str(_Field("v").of(_name, form.indices).object): form.meaning for form in _forms}
    PREDEFINED.operator(_name, (Takes.VECTOR,), _meanings)(partial(_definitions, _forms))


@PREDEFINED.operator(
    "KillingTest",
    (Takes.VECTOR,),
    {"KillingTest[v]": "Killing, homothetic, conformal Killing, or not Killing"},
)
def _killing_test(_: Context, vector: str) -> Iterator[Definition]:
    v = _Field(vector)

    def verdict(inputs: Inputs) -> str:
        if inputs.tensor(v.of("ktest", "a b").object).entries:
            return NOT_KILLING
        factor = as_element(inputs.tensor(v.of("conf").object)[()])
        if not factor:
            return KILLING
        varies = any(factor.diff(x) for x in inputs.spacetime.coordinates)
        return "conformal Killing" if varies else "homothetic"

    name = v.of("KillingTest").object
    yield Definition(name, "Killing test", "", SCALAR, lambda inputs: lambda _: verdict(inputs))
