"""The kinematics of a vector field, and Killing tests."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from itertools import combinations

from sympy import S

from grshell.algebra.caveats import caveat
from grshell.algebra.kernel.field import Element
from grshell.algebra.operations.basic import as_series
from grshell.algebra.scalars import as_element, calculated
from grshell.errors import GrshellError
from grshell.geometry.definitions import Definition, Entries, EquationFormula, Inputs
from grshell.geometry.expressions import Coefficient, Expression, Reference, formal_root
from grshell.geometry.indices import METRIC
from grshell.geometry.notation import Named
from grshell.geometry.objects.conditions import four_dimensions, orders_kept, vanishes
from grshell.geometry.objects.registry import PREDEFINED, Context, Takes, by_formula, index_formula
from grshell.geometry.symmetry import SCALAR
from grshell.geometry.vectors import vector_of

g, R, n = Named("g"), Named("R"), Named("dimension")()
KILLING, NOT_KILLING = "Killing", "not Killing"
# These have their physical meaning only for a unit vector.
_OF_OBSERVERS = ("acc", "expsc", "shear", "vor", "E", "H")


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


def _has_norm(v: _Field, inputs: Inputs, *norms: int) -> bool:
    norm = as_element(inputs.tensor(v.of("vnorm").object)[()])
    if norm.as_rational() is not None:
        return norm.as_rational() in norms
    return any(vanishes(calculated(norm - Element.constant(each)), inputs) for each in norms)


def _unit(v: _Field, inputs: Inputs) -> None:
    if not _has_norm(v, inputs, -1, 1):
        raise GrshellError(
            f"the Raychaudhuri equation needs vnorm[{v.name}] to be 1 or -1; use grnormalize, "
            "or apply the constraints to it with gralter"
        )


def _is_plainly_riemannian(inputs: Inputs) -> bool:
    """Then there are no observers, and expsc is just a divergence."""
    if inputs.spacetime.signature == inputs.spacetime.dimension:
        return True
    signs, components = inputs.signs(), inputs.tensor(METRIC).components
    return all(
        a == b and signs.likely_sign(as_element(value)) > 0 for (a, b), value in components.items()
    )


def _warn_unless_normalised(v: _Field, inputs: Inputs) -> None:
    if not _has_norm(v, inputs, -1, 1, 0) and not _is_plainly_riemannian(inputs):
        caveat(
            f"vnorm[{v.name}] is not 1 or -1, so acc, expsc, shear, vor, E and H of {v.name} are "
            f"not what its observers measure; for that use grnormalize({v.name}(up), ...) first"
        )


def _inaffinity(v: _Field, inputs: Inputs) -> Expression:
    """The kappa of v^b v^a_;b = kappa v^a. It is 0 for an affine parameter."""
    zero = Coefficient(S.Zero)
    if not _has_norm(v, inputs, 0):
        caveat(
            f"{v.name} is not null, so its optical scalars have no meaning; "
            f"see vnorm[{v.name}], or use expsc, shear and vor"
        )
        return zero
    tangent = vector_of(inputs.tensor(v("^a").object))
    acceleration = vector_of(inputs.tensor(v.of("acc", "^a").object))
    if not any(acceleration):
        return zero
    for a, b in combinations(range(len(tangent)), 2):
        across = acceleration[a] * tangent[b] - acceleration[b] * tangent[a]
        if not vanishes(calculated(across), inputs):
            caveat(
                f"{v.name} is not geodesic, so its optical scalars have no meaning; "
                f"see acc[{v.name}](up), or use the spin coefficients of a null tetrad"
            )
            return zero
    for a, component in enumerate(tangent):
        # A series can be divided by only if it starts at order 0.
        leading = calculated(component)
        if inputs.truncation:
            leading = calculated(as_series(leading, inputs.truncation).coefficients[0])
        if not vanishes(leading, inputs):
            return v.of("acc", f"^${a + 1}") / v(f"^${a + 1}")
    raise GrshellError(f"{v.name} vanishes at the lowest order, so it has no optical scalars")


def _four_dimensions(_: _Field, inputs: Inputs) -> None:
    four_dimensions(inputs)


def _shear(v: _Field) -> Expression:
    trace = v.of("h", "^c ^d") * v("c ;d")
    return v.projected("(c ;d)") - v.of("h", "a b") * trace / (n - 1)


def _raychaudhuri(v: _Field) -> tuple[Expression, Expression]:
    rate = v("^a") * v.of("expsc", ",a") - v.of("acc", "^a ;a")
    return v.focusing(), rate + v.of("expsc") ** 2 / (n - 1) + v.square("shear") - v.square("vor")


def _optical_raychaudhuri(v: _Field, kappa: Expression) -> tuple[Expression, Expression]:
    rate = v("^a") * v.of("Opexpsc", ",a") - kappa * v.of("Opexpsc")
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
        if self.name in _OF_OBSERVERS:
            conditions.append(partial(_warn_unless_normalised, v))
        head = v.of(self.name, self.indices)
        return by_formula(head, self.title, self.meaning, partial(self.body, v), *conditions)


@dataclass(frozen=True)
class _OpticalForm:
    """A scalar of a null geodesic field, whose formula also takes the field's kappa."""

    name: str
    title: str
    meaning: str
    body: Callable[[_Field, Expression], Expression | tuple[Expression, Expression]]
    indices: str = ""

    def definition(self, v: _Field) -> Definition:
        head = v.of(self.name)

        def formula(inputs: Inputs) -> Entries:
            four_dimensions(inputs)
            built = self.body(v, _inaffinity(v, inputs))
            if isinstance(built, tuple):
                return EquationFormula(*(index_formula(head, side) for side in built))(inputs)
            return index_formula(head, built)(inputs)

        return Definition(head.object, self.title, self.meaning, SCALAR, formula)


_FORMS: tuple[_Form | _OpticalForm, ...] = (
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
    _OpticalForm(
        "Opexpsc", "Optical expansion",
        "(v^a_;a - kappa)/2, for a null field with v^b v^a_;b = kappa v^a",
        lambda v, kappa: (v("^a ;a") - kappa) / 2,
    ),
    _OpticalForm(
        "Opshear", "Optical shear squared",
        "v_(a;b) v^a;b/2 - kappa^2/4 - Opexpsc^2, the shear squared",
        lambda v, kappa: v("(a ;b)") * v("^a ;^b") / 2 - kappa**2 / 4 - v.of("Opexpsc") ** 2,
    ),
    _OpticalForm(
        "Opvor", "Optical twist squared", "v_[a;b] v^a;b/2 + kappa^2/4, the twist squared",
        lambda v, kappa: v("[a ;b]") * v("^a ;^b") / 2 + kappa**2 / 4,
    ),
    _OpticalForm(
        "OpRayEqn", "Optical Raychaudhuri equation",
        "-R_ab v^a v^b/2 = v^a Opexpsc_,a - kappa Opexpsc + Opexpsc^2 + Opshear - Opvor",
        _optical_raychaudhuri,
    ),
    _Form("conf", "", "Conformal factor", "v^a_;a/n", lambda v: v("^a ;a") / n),
    _Form(
        "ktest", "(a b)", "Conformal Killing tensor", "v_a;b + v_b;a - 2 conf g_ab",
        lambda v: 2 * (v("(a ;b)") - v.of("conf") * g("a b")),
    ),
)  # fmt: skip


def _definitions(forms: list[_Form | _OpticalForm], _: Context, vector: str) -> list[Definition]:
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

    def kind_of_symmetry(inputs: Inputs) -> str:
        remainder = inputs.tensor(v.of("ktest", "a b").object)
        if not all(vanishes(value, inputs) for value in remainder.components.values()):
            return NOT_KILLING
        factor = inputs.tensor(v.of("conf").object)[()]
        if vanishes(factor, inputs):
            return KILLING
        gradient = (as_element(factor).diff(x) for x in inputs.spacetime.coordinates)
        is_constant = all(vanishes(calculated(each), inputs) for each in gradient)
        return "homothetic" if is_constant else "conformal Killing"

    def verdict(inputs: Inputs) -> str:
        kind = kind_of_symmetry(inputs)
        orders = [f"order {each.order} in {each.parameter.name}" for each in orders_kept(inputs)]
        # What fails at a low order fails exactly.
        if kind == NOT_KILLING or not orders:
            return kind
        return f"{kind} to {' and '.join(orders)}"

    name = v.of("KillingTest").object
    yield Definition(name, "Killing test", "", SCALAR, lambda inputs: lambda _: verdict(inputs))
