"""What the exporting commands take, and where they put their text."""

from pathlib import Path

import pytest


def test_latex_prints_returns_or_writes(shell):
    assert shell.run("latex(x/y);") == "\\frac{x}{y}\n"
    assert shell.value("latex(x^2, output=string)") == "x^{2}"
    assert shell.run('latex(x = 1, "a.tex"); latex(y, file=`b.tex`);') == ""
    assert (Path("a.tex").read_text(), Path("b.tex").read_text()) == ("x = 1\n", "y\n")


def test_latex_uses_aliases(shell):
    assert shell.run("alias(f = f(r)): latex(f^2);") == "f^{2}\n"


def test_grapply_names_each_component(shell):
    shown = shell.run("qload(schw): grapply(g(dn,dn), latex, 'x');")
    assert "% g(dn,dn)[theta,theta]\nr^{2}\n" in shown


def test_an_object_is_written_whole(shell):
    shown = shell.run("qload(schw): grOptionDisplayLimit := 1: latex(g(dn,dn));")
    assert shown.startswith("\\begin{align*}\n")
    assert "g_{\\theta \\theta} &= r^{2} \\\\\n" in shown


def test_a_bare_name_is_an_object_only_if_it_is_stored_and_unassigned(shell):
    assert shell.run("latex(Psi2); latex(H[0]);") == "\\Psi_{2}\nH_{0}\n"
    shell.run("qload(npschw): grcalc(WeylSc):")
    assert r"\Psi_{2} &= -\frac{m}{r^{3}}" in shell.run("latex(Psi2);")
    assert r"\Psi_{4} &= 0" in shell.run("latex(WeylSc);")
    assert shell.run("latex('Psi2'); Psi2 := 5: latex(Psi2);") == "\\Psi_{2}\n5\n"


def test_later_assignments_reach_what_is_exported(shell):
    shell.run("qload(schw): A := grarray(g(dn,dn)): m := 0:")
    assert "{{1, 0, 0, 0}," in shell.run("mathematica(g(dn,dn));")
    assert "{{1, 0, 0, 0}," in shell.run("mathematica(A);")


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        ("latex()", "too few"),
        ("latex(x, y)", "an option such as"),
        ("latex(x, width=3)", "from 20"),
        ('latex(x, file="no/such/folder.tex")', "cannot write"),
        ("qload(schw): latex(R(dn,dn))", "use grcalc first"),
        ("qload(schw): numpycode(R(dn,dn))", "use grcalc first"),
    ],
)
def test_refusals(shell, typed, message):
    assert message in shell.error(f"{typed};")


def test_a_refusal_leaves_the_earlier_file(shell):
    Path("f.c").write_text("earlier")
    shell.error('ccode(LambertW(x), file="f.c");')
    assert Path("f.c").read_text() == "earlier"
