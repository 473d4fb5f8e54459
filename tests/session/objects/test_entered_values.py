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
