"""A calculation never mixes old with new, and a stale object that is kept or shown says so."""

import pytest
import strategies
from hypothesis import given
from hypothesis import strategies as st
from support import Shell, assert_equal

SPHERE = "r^2*(d[theta]^2+sin(theta)^2*d[phi]^2)"
FLAT = f"-d[t]^2+d[r]^2+{SPHERE}"
# Its Ricci scalar is -f''.
PLANE = "spacetime(s, coord=[t,r], ds=-{0}*d[t]^2+d[r]^2/({0})):"
SHELL = (
    "hypersurf({0}, type=timelike, coord=[theta,phi,t], "
    "xform=[r={1},theta=theta,phi=phi,t=t], surf=r):"
)
DIFFERENCE = 'qload(schw): grdef("X{a b} := g{a b} - g<1>{a b}"):'

# Statements, a component, and its value.
RENEWED = {
    "a mass function": (
        "qload(schwef): grcalc(R(dn,dn)): m := M(v): grcalc(G(dn,dn)):",
        "G(dn,dn), [v,v]",
        "2*diff(M(v),v)/r^2",
    ),
    "a scan": (
        "qload(rn): m := 1: grcalc(Chr(dn,dn,up)): m := 2: grcalc(RiemSq):",
        "RiemSq",
        "8*(24*r^2-24*Q^2*r+7*Q^4)/r^8",
    ),
    "a value taken back": (
        "qload(schw): m := 0: grcalc(RiemSq): m := 'm': grcalc(RiemSq):",
        "RiemSq",
        "48*m^2/r^6",
    ),
    "a chain of names": (
        "qload(schw): m := M: grcalc(RiemSq): M := 1: grcalc(RiemSq): M := 2: grcalc(RiemSq):",
        "RiemSq",
        "192/r^6",
    ),
    "a coordinate's value taken back": (
        "qload(sphere2): theta := Pi/2: grcalc(g(up,up)): theta := 'theta': grcalc(Ricciscalar):",
        "Ricciscalar",
        "2/a^2",
    ),
    "a bare f": (
        f"spacetime(s, coord=[t,r,theta,phi], ds=-f*d[t]^2+d[r]^2/f+{SPHERE}): "
        "grcalc(Ricciscalar): f := 1-2*m/r: grcalc(RiemSq):",
        "RiemSq",
        "48*m^2/r^6",
    ),
    "a fixed call": (
        PLANE.format("f(r)") + "f(r) := r^2: grcalc(Ricciscalar): f(r) := r^3: grcalc(_):",
        "Ricciscalar",
        "-6*r",
    ),
    "a procedure": (
        PLANE.format("f(r)") + "f := r -> k*r^2: k := 1: grcalc(Ricciscalar): k := 2: grcalc(_):",
        "Ricciscalar",
        "-4",
    ),
    "a function of another coordinate": (
        "spacetime(s, coord=[x,y], ds=d[x]^2+f(y)^2*d[y]^2): grcalc(Ricciscalar): "
        "f := y -> sin(x): grcalc(_):",
        "Ricciscalar",
        "2",
    ),
    "an assumption": (
        'qload(schw): grdef("w := abs(k)*r"): assume(k > 0): grcalc(w): assume(k < 0): grcalc(w):',
        "w",
        "-k*r",
    ),
    "a binding": (
        f"qload(minksph): qload(rn): {DIFFERENCE} grcalc(1=minksph, X(dn,dn)): grcalc(1=rn, _):",
        "X(dn,dn), [t,t]",
        "Q^2/r^2",
    ),
    "a hidden precursor": (
        'qload(schw): grdef("v{^a} := [k*r^2,0,0,0]"): grdef("w := v{^a ;a}"): grcalc(w): '
        "grmap(v(up), subs, k=2, 'x'): grclear(w): grcalc(w):",
        "w",
        "8*r",
    ),
    "a cleared precursor": (
        "qload(schw): m := 1: grcalc(Chr(dn,dn,up)): grclear(g(up,up), Chr(dn,dn,dn)): m := 3: "
        "grcalc(RiemSq):",
        "RiemSq",
        "432/r^6",
    ),
    "a cleared precursor that comes back": (
        'qload(schw): grdef("A := k"): grdef("B := 2*A"): grdef("W := B + A"): grcalc(A): '
        "grmap(A, subs, k=1, 'x'): grcalc(B): grclear(A): grcalc(W):",
        "W",
        "3*k",
    ),
    "a definition": (
        'qload(schw): grdef("A := r"): grdef("B := A^2"): grcalc(B): grundef(A): '
        'grdef("A := 2*r"): grcalc(B):',
        "B",
        "4*r^2",
    ),
    "a list of components": (
        'qload(schw): grdef("v{^a} := [k,0,0,0]"): grclear(v(up)): k := 1: grcalc(v(dn)): '
        "k := 2: grcalc(v(up)):",
        "v(up), [r]",
        "2",
    ),
    "arrangements that came from each other": (
        "qload(rn): Q := 1: grcalc(R(up,dn), R(up,up)): grclear(R(up,dn), R(dn,dn)): "
        "grcalc(R(up,dn)): Q := 2: grcalc(R(up,dn)):",
        "R(up,dn), [theta,theta]",
        "4/r^4",
    ),
    "a tetrad": (
        "qload(npschw): m := 1: grcalc(Psi2, nullt(up), nullt(dn)): m := 2: "
        "grcalc(nullt(up), nullt(dn), Psi2):",
        "Psi2",
        "-2/r^3",
    ),
    "a surface": (
        "qload(schw):" + SHELL.format("ball", "b") + "m := 1: grcalc(K(dn,dn)): m := 0: "
        "grcalc(K(dn,dn)): assume(b > 0):",
        "K(dn,dn), [theta,theta]",
        "b",
    ),
    "a fixed call on a surface": (
        f"spacetime(s, coord=[t,r,theta,phi], ds=-f(r)*d[t]^2+d[r]^2+{SPHERE}):"
        + SHELL.format("ball", "b")
        + "f(r) := r^2: grcalc(g(dn,dn)):",
        "g(dn,dn), [t,t]",
        "-b^2",
    ),
    "the routines of grcalcalter": (
        "spacetime(s, coord=[t,r], ds=-k*f(r)*d[t]^2+d[r]^2/f(r)/k, cons=[f(r)=r^2]): k := 1: "
        "grcalcalter(Ricciscalar, consr): k := 3: grcalc(Ricciscalar):",
        "Ricciscalar",
        "-6",
    ),
    "the order of coordinates": (
        f"spacetime(f, coord=[t,r,theta,phi], ds={FLAT}): {DIFFERENCE} grcalc(1=f, X(dn,dn)):",
        "X(dn,dn), [t,t]",
        "2*m/r",
    ),
    "the order of coordinates in a jump": (
        f"spacetime(f, coord=[t,r,theta,phi], ds={FLAT}): qload(schw): grcalc(Jump[g(dn,dn),f]):",
        "Jump[g(dn,dn),f], [t,t]",
        "2*m/r",
    ),
}


@pytest.mark.parametrize("case", RENEWED)
def test_a_calculation_takes_in_what_has_changed(shell, case):
    statements, component, value = RENEWED[case]
    shell.run(f"{statements} found := grcomponent({component}):")
    assert "stale" not in shell.warnings
    shell.check("found", value)


def test_a_verdict_is_for_the_present_values(shell):
    shell.run("qload(npschw): grcalc(Petrov): m := 1: grdisplay(Petrov);")
    assert shell.warnings == ""
    shell.run("m := 0: grdisplay(Petrov);")
    assert "an earlier value of m" in shell.warnings
    shell.run("grcalc(Petrov):")
    assert "O" in shell.text("grcomponent(Petrov)")


@pytest.mark.parametrize(
    "harmless",
    [
        "qload(rn): grcalc(R(dn,dn), RicciSq): grmap(R(dn,dn), RicciSq, subs, Q=2*m, 'x'): "
        "grdisplay(RicciSq)",
        "qload(rn): grcalc(RicciSq): grmap(RicciSq, subs, Q=0, 'x'): "
        "grmap(g(dn,dn), subs, Q=0, 'x'): gralter(_, factor): grcalcd(G(up,dn), RicciSq)",
        "qload(rn): grcalc(RiemSq): Q := 0: r := 3: grdisplay(RiemSq)",
        "qload(schw): m := 1: grcalc(RiemSq): m := 2: m := 1: grdisplay(RiemSq)",
        "qload(schwef): grcalc(g(up,up)): m := M(v): grdisplay(g(up,up), ds)",
        "qload(schw): grcalc(RiemSq): grclear(g(up,up)): m := 1: grcalc(g(up,up)): m := 'm': "
        "grdisplay(RiemSq)",
        PLANE.format("f(r)") + "grcalc(Ricciscalar): f := r -> r^2: grdisplay(_)",
        "qload(schw): grcalc(LevC(dn,dn,dn,dn)): assume(z > 0): m := 1: grdisplay(_)",
        'qload(schw): grdef("A := r"): grdef("B := A"): grcalc(B): grundef(A): grcalcd(B): '
        'grdef("A := r"): grdisplay(B)',
        "qload(npschw): grcalc(g(dn,dn)): nprotate(I, p, 0): grdisplay(g(dn,dn))",
        f"qload(schw): {SHELL.format('one', 'b')} grcalc(K(dn,dn)): grmetric(schw): "
        f"{SHELL.format('two', 'c').replace('surf=r', 'surf=-r')} grdisplay(K[one](dn,dn))",
    ],
)
def test_no_false_alarm(shell, harmless):
    shell.run(f"{harmless}:")
    assert "stale" not in shell.warnings


def test_a_general_result_stays_general(shell):
    shell.run("qload(schw): grcalc(RiemSq): m := 1: grcalc(RiemSq): m := 'm':")
    shell.check("grcomponent(RiemSq)", "48*m^2/r^6")
    assert shell.warnings == ""


def test_showing_warns_and_changes_nothing(shell):
    shell.run("qload(schw): m := 1: grcalc(RiemSq): m := 2: grdisplay(RiemSq);")
    assert "an earlier value of m; grcalc calculates it again" in shell.warnings
    shell.check("grcomponent(RiemSq)", "48/r^6")


def test_an_altered_object_is_kept(shell):
    shell.run('qload(schw): grdef("w := 2*RiemSq"): m := 1: grcalc(RiemSq): gralter(_, factor):')
    shell.run("m := 2: grcalc(w):")
    assert "RiemSq of schw is stale" in shell.warnings
    shell.run("grcalc(w):")
    assert "it rests on an altered object" in shell.warnings
    shell.check("grcomponent(w)", "96/r^6")


def test_a_value_that_an_alteration_put_into_the_metric(shell):
    shell.run("qload(schw): m := 1: gralter(g(dn,dn), factor): m := 2: grcalc(RiemSq):")
    assert "g(dn,dn) of schw is stale" in shell.warnings


def test_answers_are_not_asked_for_again(shell):
    shell.run('qload(sphere2): grdef("v{^a}"): grtestinput([a, 0]): grcalc(v(up)): a := 2:')
    shell.run("grcalc(v(dn)): a := 3: grcalc(v(dn)):")
    shell.check("grcomponent(v(dn), [theta])", "27")


def test_a_single_component(shell):
    shell.run("qload(schw): m := 1: grcalc1(R(dn,dn,dn,dn), [t,r,t,r]): m := 2:")
    shell.run("grcomponent(_, [t,r,t,r]):")
    assert "grcalc1 calculates it again" in shell.warnings
    shell.run("grcalc1(_, [t,r,t,r]):")
    shell.check("grcomponent(_, [t,r,t,r])", "-4/r^3")
    assert shell.warnings == ""


def test_a_saved_session_knows_what_its_objects_came_from(shell):
    shell.run('qload(schw): grdef("w := k*RiemSq"): m := 1: k := 1: grcalc(w): grsavestore(s):')
    shell.run("restart: grloadstore(s): grdisplay(w);")
    assert shell.warnings == ""
    shell.run("m := 2: k := 'k': grcalc(w):")
    shell.check("grcomponent(w)", "192*k/r^6")


def test_coordinates_with_other_names(shell):
    shell.run("spacetime(a, coord=[u,v], ds=d[u]^2+2*d[v]^2):")
    shell.run("spacetime(b, coord=[y,z], ds=d[y]^2+d[z]^2):")
    shell.run('spacetime(c, coord=[x,y], ds=d[x]^2+d[y]^2): grdef("X{a b} := g<1>{a b}"):')
    shell.run("grcalc(1=a, X(dn,dn)):")
    assert shell.warnings.count("matched by position") == 1
    shell.check("grcomponent(X(dn,dn), [y,y])", "2")
    assert "cannot match the coordinates" in shell.error("grcalc(1=b, X(dn,dn)):")


START = (
    "spacetime(one, coord=[r,t], ds=-d[t]^2+k*d[r]^2): "
    "spacetime(two, coord=[t,r], ds=-d[t]^2+t^2*d[r]^2): "
    "spacetime(s, coord=[t,r], ds=-f(r)*d[t]^2+(m+r^n)*d[r]^2): "
    'grdef("A := k*Ricciscalar"): grdef("v{^a} := [k,m*r]"): grdef("B := A + v{^a ;a}"): '
    'grdef("X{a b} := g{a b} - A*g<1>{a b}"): grcalc(1=one, x(up)):'
)
CHANGES = [
    *(f"m := {value}:" for value in ("1", "0", "'m'", "k", "M(t)", "t^2")),
    *(f"k := {value}:" for value in ("2", "'k'", "r")),
    *(f"n := {value}:" for value in ("0", "2", "'n'")),
    *(f"f := {value}:" for value in ("r -> r^2", "r -> m*r + t", "'f'")),
    "f := 'f': f(r) := r + k:",
    *(f'grundef(A): grdef("A := {value}"):' for value in ("m*r", "Box[detg]")),
    *(f"grcalc(1={name}, x(up)):" for name in ("one", "two")),
]
COMPONENTS = {
    "Ricciscalar": "",
    "B": "",
    "v(dn)": ", [r]",
    "X(dn,dn)": ", [r,r]",
    "X(up,dn)": ", [t,t]",
    "Chr(dn,dn,up)": ", [r,r,r]",
}
CLEARINGS = [f"grclear({name}):" for name in ("g(up,up)", "A", "v(up)", "X(dn,dn)")]
STEPS = st.tuples(st.sampled_from(CHANGES + CLEARINGS), st.sampled_from(list(COMPONENTS)))


@strategies.examples(8)
@given(st.lists(STEPS, min_size=3, max_size=6))
def test_each_result_is_that_of_a_new_session(steps):
    shell, changes = Shell(), ""
    shell.run(START)
    for change, name in steps:
        changes += change
        shell.run(f"{change} grcalc({name}):")
        assert "stale" not in shell.warnings
        new = Shell()
        new.run(f"{START} {changes} grcalc({name}):")
        component = f"grcomponent({name}{COMPONENTS[name]})"
        assert_equal(shell.value(component), new.value(component))
        assert shell.warnings == ""
