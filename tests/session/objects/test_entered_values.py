"""A value that went into a metric or a definition cannot change, and a calculation says so."""

from pathlib import Path

import pytest

PLANE = "spacetime({}, coord=[t,r], ds=-f*d[t]^2+d[r]^2/f):"
FILE = "Ndim_:=2: x1_:=t: x2_:=r: g11_:=-r^k: g22_:=1:"

WARNED = {
    "qload": ("m := 1: qload(schw): m := 2:", "schw was entered with m = 1"),
    "qload again": ("m := 1: qload(schw): m := 2: qload(schw):", "grclear(schw, spacetime)"),
    "grload": ('m := M: grload(s, "schw.mpl"): m := 2:', "s was entered with m = M"),
    "taken back": ("m := 1: qload(schw): m := 'm':", "m = 1"),
    "a mass function": ("m := 1: qload(schw): m := M(r):", "m = 1"),
    "through a helper": (f"f := 1-k*r^2: k := 1: {PLANE.format('s')} k := -1:", "with k = 1 and"),
    "an entry": (f"f := 1-c[1]*r^2: c[1] := 1: {PLANE.format('s')} c[1] := 2:", "c[1] = 1"),
    "makeg": ("k := 2: makeg(s, [2, [r,t], d[r]^2+r^k*d[t]^2, {}, 0]): k := 4:", "k = 2"),
    "a store": (
        'm := 1: qload(schw): grsavestore("s"): restart: grloadstore("s"): m := 2:',
        "m = 1",
    ),
}
SILENT = {
    "assigned afterwards": "qload(schw): m := 1: grcalc(Ricciscalar): m := 2:",
    "the value is back": "m := 1: qload(schw): m := 2: m := 1:",
    "a chain of names": "m := M: qload(schw): M := 2:",
    "another parameter": "Q := 1: qload(schw): Q := 2:",
    "the remedy": "m := 1: qload(schw): m := 2: grclear(schw, spacetime): qload(schw):",
    "a helper": f"f := 1-r^2: {PLANE.format('a')} f := 1+r^2: {PLANE.format('b')} grmetric(a):",
    "a constant helper": f"f := 'r-h': h := m+q: {PLANE.format('a')} h := m-q: "
    f"{PLANE.format('b')} grmetric(a):",
    "the file's own": "qload(own): k := 3:",
    "an index": "k := 7: spacetime(s, coord=[t,r], ds=add(r^k, k=0..1)*d[t]^2+d[r]^2): k := 8:",
    "an option": "qload(schw): grOptionLLSC := false:",
}


@pytest.mark.parametrize(("statements", "words"), WARNED.values(), ids=WARNED)
def test_the_next_calculation_warns_once(shell, statements, words):
    shell.run(statements)
    shell.run("grcalc(R(dn,dn), Ricciscalar): grcalc(G(dn,dn)):")
    assert words in shell.warnings
    assert shell.warnings.count("was entered with") == 1


@pytest.mark.parametrize("statements", SILENT.values(), ids=SILENT)
def test_there_is_no_needless_warning(shell, statements):
    Path("own.mpl").write_text(f"k := 2: {FILE}")
    shell.run(f"{statements} grcalc(Ricciscalar):")
    assert "entered" not in shell.warnings


def test_a_scan_warns_of_each_value_that_is_missed(shell):
    shell.run("for m in [1,2,3] do qload(schw); grcalc(RiemSq) od:")
    assert shell.warnings.count("schw was entered with m = 1") == 2


@pytest.mark.parametrize("between", ["", "grcalc(Y):", 'grsavestore("s"): grloadstore("s"):'])
def test_a_definition_warns_through_what_is_built_on_it(shell, between):
    shell.run(f'qload(schw): k := 1: grdef("X := k*r"): grdef("Y := X^2"): {between} k := 2:')
    shell.run("grcalc(Ricciscalar):")
    assert not shell.warnings
    shell.run("grcalc(Y): grcalc(X):")
    assert shell.warnings.count("X was defined with k = 1") == 1
    assert "grundef(X)" in shell.warnings


S = PLANE.format("s")
TUBE = "hypersurf(S, type=timelike, coord=[t,theta,phi], xform=[r=R,theta=theta,phi=phi,t=t], {}):"
NORMAL = TUBE.format("ndn=[1/sqrt(1-2*m/r),0,0,0]")
LEVEL = TUBE.format("surf=r-R")
SPIN = "grtransform(schw, n, [phi(Phi,t)=Phi+w*t, r=r, theta=theta, t=t]):"
FIELD = 'qload(schw): grdef("F{[a b]}"): q := 1:'
RELOAD = 'grsavestore("s"): restart: grloadstore("s"):'
TAKEN_IN = {
    "a normal": (f"qload(schw): m := 1: {NORMAL} grcalc(trK): m := 2:", "trK", "hypersurf again"),
    "a radius": (f"qload(schw): R := 3: {LEVEL} R := 4:", "trK", "S was entered with R = 3"),
    "seen from outside": (
        f"qload(schw): R := 3: {NORMAL} R := 4: grmetric(schw):",
        "n(up)",
        "R = 3",
    ),
    "the ambient": (f"m := 1: qload(schw): {LEVEL} m := 2:", "trK", "schw was entered with m = 1"),
    "a transformation": (
        f"qload(schw): w := 1: {SPIN} w := 2:",
        "detg",
        "n was entered with w = 1",
    ),
    "the old metric": (f"m := 1: qload(schw): {SPIN} m := 2:", "detg", "n was entered with m = 1"),
    "a constant that varies": (f"qload(schw): {SPIN} w := W(r):", "detg", "grclear(n, spacetime)"),
    "and two steps back": (
        f"qload(schw): {SPIN} grtransform(n, p, [t(T)=2*T, r=r, theta=theta, Phi=Phi]): w := W(r):",
        "detg",
        "meaning of w",
    ),
    "grnewmetric": (
        'qload(schw): k := 2: grdef("q{(a b)} := k*g{a b}"): grcalc(q(dn,dn)): '
        "grnewmetric(n, q(dn,dn)): k := 3:",
        "detg",
        "n was entered with k = 2",
    ),
    "a new tetrad": ("qload(npschw): p := 1: nprotate(n, I, p, 0): p := 2:", "Psi3", "p = 1"),
    "a rotation": ("qload(npschw): p := 1: nprotate(I, p, 0): p := 2:", "Psi3", "repeat nprotate"),
    "nptetrad": ("qload(schw): m := 1: nptetrad([t,r], 1): m := 2:", "Psi2", "call nptetrad again"),
    "setcmpt": (f"{FIELD} setcmpt(F(dn,dn), [r,t]=q/r^2): {RELOAD} q := 2:", "F(up,up)", "q = 1"),
    "grassign": (
        'qload(schw): grdef("A{a}"): q := 1: grassign(A(dn), [t], q/r): q := 2:',
        "A(up)",
        "A(dn) of schw was entered with q = 1",
    ),
    "a helper": (f"m := 1: f := 1-2*m/r: {S} m := 2:", "RiemSq", "assignment of f, then grclear"),
    "an old helper": (f"m := 1: f := 1-2*m/r: m := 2: {S}", "RiemSq", "m = 1"),
    "a stored helper": (f"m := 1: f := 1-2*m/r: {RELOAD} {S} m := 2:", "RiemSq", "m = 1"),
    "a chain": (
        f"m := 1: h := 2*m: u[1] := h/r: v(r) := u[1]: f := 1-v(r): {S} m := 2:",
        "detg",
        "m = 1",
    ),
    "a local": (f"m := 1: p := proc() local f; f := 1-m/r; {S} end: p(): m := 2:", "detg", "m = 1"),
    "a line element": (
        "m := 1: ds2 := -(1-m/r)*d[t]^2+d[r]^2: spacetime(s, coord=[t,r], ds=ds2): m := 2:",
        "detg",
        "s was entered with m = 1",
    ),
    "a helper in a grdef": (
        'qload(schw): k := 1: f := k*r: grdef("X := f"): k := 2:',
        "X",
        "k = 1",
    ),
}
HARMLESS = {
    "a late radius": (f"qload(schw): {LEVEL} R := 3: grcalc(trK): R := 4:", "trK"),
    "beside a surface": (f"qload(schw): R := 3: {LEVEL} R := 4: grmetric(schw):", "detg"),
    "a late constant": (f"qload(schw): {SPIN} w := 2: grcalc(detg): w := 3:", "detg"),
    "set again": (
        f"{FIELD} setcmpt(F(dn,dn), [r,t]=q): q := 2: setcmpt(F(dn,dn), [t,r]=q):",
        "F(up,up)",
    ),
    "set in a loop": (f"{FIELD} for i to 3 do setcmpt(F(dn,dn), [i,4]=i*r) od:", "F(up,up)"),
    "a helper used again": (
        f"m := 1: f := 1-m/r: {S} f := 1-r^2: {PLANE.format('b')} grmetric(s):",
        "detg",
    ),
    "a new formula": (f"m := 1: f := 1-m/r: f := 1-r^2: {S} m := 2:", "detg"),
    "a sum in a loop": (f"f := 1: for i to 3 do f := f+r^i od: {S} i := 9:", "detg"),
    "an index": (f"k := 7: f := add(r^k, k=0..2): {S} k := 8:", "detg"),
    "a name for each value": (
        "qload(schw): k := 3: " + LEVEL.replace("(S,", "(S||k,").replace("r=R", "r=k") + " k := 4:",
        "trK",
    ),
}


@pytest.mark.parametrize(("statements", "name", "words"), TAKEN_IN.values(), ids=TAKEN_IN)
def test_every_kind_of_input_warns(shell, statements, name, words):
    shell.run(statements)
    shell.run(f"grcalc({name}):")
    assert words in shell.warnings
    assert "altered" not in shell.warnings


@pytest.mark.parametrize(("statements", "name"), HARMLESS.values(), ids=HARMLESS)
def test_input_that_still_holds_gets_no_warning(shell, statements, name):
    shell.run(f"{statements} grcalc({name}):")
    assert "entered" not in shell.warnings
    assert "stale" not in shell.warnings


def test_building_the_tetrad_again_is_a_remedy(shell):
    shell.run("qload(schw): m := 1: nptetrad([t,r], 1): m := 2: grcalc(Psi2): nptetrad([t,r], 1):")
    shell.run("grcalc(Psi2): if simplify(grcomponent(Psi2, [])+2/r^3) <> 0 then error(wrong) fi:")
    assert "stale" not in shell.warnings
