"""Sources and rebuilt metrics, checked by putting them back into Einstein's equations."""

from typing import NamedTuple

import pytest
import sympy
from master_equations import tortoise, wave_operator, zerilli_parts
from support import SHARED, assert_equal, needs_shared
from sympy.physics.wigner import clebsch_gordan

EVEN, ODD = "even", "odd"
SPHERE = "(d[theta]^2 + sin(theta)^2*d[phi]^2)"


class Mode(NamedTuple):
    degree: int
    order: int = 0
    parity: str = EVEN

    def __str__(self):
        return f"[{self.degree},{self.order},{self.parity}]"

    def function(self, name):
        index = f"[{self.degree}]" if self[1:] == (0, EVEN) else self
        return f"{name}{index}(r,t)"

    def line_element(self, names):
        a0, a1, a2, k = map(self.function, names.split())
        if self.degree < 2:
            k, a1 = 0, a1 if self[::2] == (1, EVEN) else 0
        if self.parity == ODD:
            vector = f"sphericalharmonic({self}, 1)"
            return f"2*({a0}*d[t] + {a1}*d[r])*(op(1,{vector})*d[theta] + op(2,{vector})*d[phi])"
        return (
            f"((1-2*m/r)*{a0}*d[t]^2 + 2*{a1}*d[t]*d[r] + {a2}*d[r]^2/(1-2*m/r)"
            f" + r^2*{k}*{SPHERE})*sphericalharmonic({self})"
        )


def einstein_tensor(shell, first, second, targets, option=""):
    """Leaves `rules`, and `wanted`, which takes the part of a component that they should solve."""
    amounts = {first: "a", second: "b"}
    linear = "+".join(f"{x}*{mode.line_element('h0 h1 h2 k')}" for mode, x in amounts.items())
    quadratic = "+".join(mode.line_element("H0 H1 H2 K") for mode in targets)
    lists = [f"zerillimetric({mode})" for mode in amounts]
    lists += [f"zerillimetric([{first},{second}], {mode}{option})" for mode in targets]
    shell.run(f"""spacetime(s, coord=[t,r,theta,phi], cons=[epsilon^3=0],
            ds = -(1-2*m/r)*d[t]^2 + d[r]^2/(1-2*m/r) + r^2*{SPHERE}
                + epsilon*({linear}) + epsilon^2*{amounts[first]}*b*({quadratic})):
        grcalcalter(G(dn,dn), consr):
        rules := map(op, [{",".join(lists)}]):
        wanted := e -> {"coeff(e, b, 2)" if first == second else "coeff(coeff(e, a), b)"}:""")


def assert_zeros(shell, text, count):
    assert shell.value(text).items == (0,) * count
    assert shell.warnings == ""


KINDS = [
    (Mode(2), Mode(2), Mode(4)),
    (Mode(2), Mode(4), Mode(2)),
    (Mode(2, 2), Mode(2, 2), Mode(4, 4)),
    (Mode(2, 1), Mode(3, -3), Mode(2, -2, ODD)),
    (Mode(2, 0, ODD), Mode(2, 0, ODD), Mode(2)),
    (Mode(2, 2, ODD), Mode(2, -1, ODD), Mode(3, 1, ODD)),
    (Mode(2), Mode(2, 0, ODD), Mode(2, 0, ODD)),
    (Mode(3, 1, ODD), Mode(2, 1), Mode(2, 2)),
]
LOW_KINDS = [
    (Mode(2), Mode(2), Mode(0)),
    (Mode(3, 1, ODD), Mode(3, -1, ODD), Mode(0)),
    (Mode(2), Mode(3), Mode(1)),
    (Mode(2, 2), Mode(2, -1, ODD), Mode(1, 1)),
    (Mode(2, 2), Mode(2, -2), Mode(1, 0, ODD)),
    (Mode(2), Mode(3, 0, ODD), Mode(1, 0, ODD)),
]
CASES = [(*kind, "") for kind in KINDS + LOW_KINDS] + [(*kind, ", moncrief") for kind in KINDS]


@pytest.mark.parametrize(("first", "second", "target", "option"), CASES, ids=str)
def test_the_rebuilt_metric_solves_all_ten_equations(shell, first, second, target, option):
    einstein_tensor(shell, first, second, [target], option)
    parities = [EVEN, ODD] if target.degree else [EVEN]
    parts = [f"op(grproject(G(dn,dn), {target._replace(parity=p)}))" for p in parities]
    shell.run(f"equations := map(wanted, [{','.join(parts)}]):")
    assert_zeros(shell, "pdereduce(equations, rules)", 10 if target.degree else 7)
    shell.run(f"S := zerillisource([{first},{second}], {target}{option}):")
    if target.degree >= 2:
        operator = wave_operator(target.function("chi"), target.degree, target.parity)
        assert shell.text(f"evalb(S = 0), pdereduce({operator} - S, rules)") == "false, 0"
    else:
        count = 1 if target[::2] == (1, EVEN) else 2
        assert_zeros(shell, "pdereduce(map(e -> lhs(e) - rhs(e), S), rules)", count)
        assert shell.text("member(0, map(rhs, S))") == "false"


@pytest.mark.parametrize(
    ("first", "second", "targets"),
    [
        (Mode(2), Mode(2), [Mode(0), Mode(2), Mode(4)]),
        (Mode(2, 2), Mode(2, -1, ODD), [Mode(1, 1), Mode(2, 1, ODD), Mode(3, 1), Mode(4, 1, ODD)]),
    ],
    ids=str,
)
def test_all_the_driven_modes_solve_the_equations_unprojected(shell, first, second, targets):
    einstein_tensor(shell, first, second, targets)
    shell.run("components := [seq(seq(grcomponent(G(dn,dn), [i,j]), j=i..4), i=1..4)]:")
    assert_zeros(shell, "pdereduce(map(coeff, components, epsilon), rules)", 10)
    assert_zeros(shell, "pdereduce(map(wanted, components), rules)", 10)


@pytest.mark.parametrize("degree", [2, 3, 6])
def test_the_conventions(shell, degree):
    a, b, _, n = zerilli_parts(degree)
    psi, k, h0, h1, h2, chi = map(Mode(degree).function, ["psi", "k", "h0", "h1", "h2", "chi"])
    linear = [
        f"{k} - ({a})*{psi} - {tortoise(psi)}",
        f"{h1} - ({b})*diff({psi},t) - r*diff({psi},r,t)",
        f"{h0} - (({n}+1)*{psi} - r*{k})*({n}*r+3*m)/(r*(r-2*m)) - r*diff({k},r)",
        f"{h2} - {h0}",
        wave_operator(psi, degree),
    ]
    assert_zeros(shell, f"pdereduce([{','.join(linear)}], zerillimetric({degree}))", 5)
    eta = f"(diff(K[{degree}](r,t),t) - ({a})*{chi})"
    substitution = f"[H1[{degree}](r,t) - ({b})*{chi} - r^2*{eta}/(r-2*m)]"
    assert_zeros(shell, f"pdereduce({substitution}, zerillimetric([2,{degree}], {degree}))", 1)


def test_the_odd_conventions(shell):
    mode = Mode(3, 1, ODD)
    psi, h0, h1, chi, big_h1 = map(mode.function, ["psi", "h0", "h1", "chi", "H1"])
    linear = f"[{h0} - {tortoise(f'r*{psi}')}/2, {h1} - r*diff({psi},t)/(2-4*m/r), {wave_operator(psi, 3, ODD)}]"
    assert_zeros(shell, f"pdereduce({linear}, zerillimetric({mode}))", 3)
    rules = f"zerillimetric([2,{mode}], {mode})"
    assert_zeros(shell, f"pdereduce([{chi} - (1-2*m/r)*{big_h1}/r], {rules})", 1)


def test_the_low_modes_are_the_mass_and_the_spin(shell):
    """Schwarzschild with mass m + M, and Kerr to first order in J."""
    mass = "pdereduce(H2[0](r,t), zerillimetric([2,2], 0))"
    shell.check(mass, "chi[0](r,t)*(1-2*m/r)*diff(1/(1-2*m/r), m)")
    rule = "op(1, zerillimetric([[2,1],[2,-1]], [1,0,odd]))"
    shell.run(f"e := subs(H0[1,0,odd](r,t) = 2*J/r, chi[1,0,odd](r,t) = J, {rule}):")
    shell.check("lhs(e)", "rhs(e)")


@needs_shared
@pytest.mark.parametrize(("l1", "l2", "degree"), [(2, 2, 2), (2, 2, 4), (2, 3, 3)])
def test_the_independent_sources(shell, l1, l2, degree):
    shell.run(f'read "{SHARED}/paper/sources.grs": known := source_{l1}_{l2}_{degree}:')
    for pair in ([l1, l2], [l2, l1]):
        assert shell.text(f"simplify(zerillisource({pair}, {degree}) - known)") == "0"
    assert shell.text(f"nops(zerillisource([{l1},{l2}], {degree}) ) - nops(known)") == "0"


@pytest.mark.parametrize(
    ("first", "second", "degree"),
    [(Mode(2, 2), Mode(2, 2), 4), (Mode(2, -1), Mode(3, 2), 3), (Mode(2, 1, ODD), Mode(4, 1), 3)],
    ids=str,
)
def test_wigner_eckart(shell, first, second, degree):
    odd = (first.parity == ODD) != (second.parity == ODD)
    parity = ODD if (first.degree + second.degree + degree + odd) % 2 else EVEN
    # The axisymmetric coupling, or if that is forbidden the one with m1 = 2.
    shift = (first.degree + second.degree + degree) % 2
    references = (first._replace(order=2 * shift), second._replace(order=0))
    reduced = []
    for one, other in ((first, second), references):
        order = one.order + other.order
        names = {one.function("psi"): "p(r,t)", other.function("psi"): "q(r,t)"}
        renaming = ",".join(f"{old}={new}" for old, new in names.items())
        source = f"zerillisource([{one},{other}], {Mode(degree, order, parity)})"
        weight = clebsch_gordan(one.degree, other.degree, degree, one.order, other.order, order)
        reduced.append(shell.value(f"subs({renaming}, {source})") / weight)
    assert reduced[0] != 0
    assert_equal(*reduced)


@pytest.mark.parametrize(
    ("arguments", "rule"),
    [
        ("[2,2], 6", "triangle rule"),
        ("[2,5], 1", "triangle rule"),
        ("[2,2], 3", "parity rule"),
        ("[2,[2,0,odd]], 2", "parity rule"),
        ("[[2,1],[2,2]], [4,2]", "azimuthal rule"),
        ("[2,2], [3,0,odd]", "Clebsch-Gordan"),
        ("[[2,0],[3,2]], [3,2]", "Clebsch-Gordan"),
    ],
)
def test_a_forbidden_coupling_is_zero(shell, arguments, rule):
    assert shell.text(f"zerillisource({arguments})") == "0"
    assert rule in shell.warnings
    # The calculation from the Ricci tensor agrees.
    shell.run(f"rules := zerillimetric({arguments}):")
    driven = [each for each in shell.value("rules").items if "psi" not in str(each.parts[0])]
    assert driven
    assert not any("psi" in str(each.parts[1]) for each in driven)


def test_the_session_is_neither_needed_nor_disturbed(shell):
    plain = shell.value("zerillisource([2,3], 3)")
    assert not shell.session.spacetimes
    shell.run(
        "qload(kerr): epsilon := 5: theta := 0: phi := 1: K := 1: h0 := 2: chi := 7: m := 1/2:"
    )
    stored = dict(shell.session.default.store)
    assert_equal(shell.value("zerillisource([2,3], 3)"), plain.subs("m", sympy.S.Half))
    assert (list(shell.session.spacetimes), shell.session.default.store) == (["kerr"], stored)


def test_assigned_names_enter_the_finished_source(shell):
    plain = shell.value("zerillisource([2,2], 2)")
    r, t = sympy.symbols("r t")
    expected = plain.subs(sympy.Function("psi[2]")(r, t), r**4 * sympy.sin(t)).doit()
    shell.run("psi[2] := (x,y) -> x^4*sin(y): r := 5: t := 2:")
    assert_equal(shell.value("zerillisource([2,2], 2)"), expected.subs({r: 5, t: 2}))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("zerillisource([0,2], 2);", "changes the hole's mass"),
        ("zerillisource([2,1], 3);", "centre of mass"),
        ("zerillimetric([1,0,odd]);", "changes the hole's spin"),
        ("zerillisource([2,2], [0,0,odd]);", "no odd-parity mode with l = 0"),
        ("zerillisource(2, 2);", "a list of two modes"),
        ("zerillisource([2,2,2], 2);", "a list of two modes"),
        ("zerillisource([2,l], 2);", "l must be an integer"),
        ("zerillisource([2,2], 2, other);", "must be moncrief"),
        ("zerillisource([2,2], 1000);", "l must be from 0 to"),
    ],
)
def test_refusals(shell, text, message):
    assert message in shell.error(text)
