"""Assumptions and aliases in a session: what they reach, and how they are shown and typed."""

from pathlib import Path


def load(shell, g22):
    Path("plane.mpl").write_text(f"Ndim_ := 2: x1_ := r: x2_ := t: g11_ := 1: g22_ := {g22}:")
    shell.run("qload(plane):")


def test_an_assumption_reaches_stored_components(shell):
    load(shell, "sqrt(r^2)")
    shell.run("grcalc(g(up,up)): assume(r > 0):")
    assert shell.text("grcomponent(g(dn,dn), [t,t]), grcomponent(g(up,up), [t,t])") == "r, 1/r"
    assert "r~" in shell.run("grdisplay(g(up,up));")


def test_the_tilde_is_shown_and_may_be_typed(shell):
    assert shell.run("assume(theta > 0); theta~ + a; lprint(theta);") == "θ~ + a\ntheta\n"


def test_alias(shell):
    assert shell.run("alias(f = f(r,t)): f^2; lprint(f, f(R,T));") == "f²\nf(r,t), f(R,T)\n"
    assert shell.text("D[1](f)(0,t)") == "D[1](f)(0,t)"
    assert shell.run("e := diff(f, r): f := r^2: e;") == "2 r\n"
    assert shell.run("f := 'f': alias(f = f): f(r,t);") == "f(r,t)\n"


def test_an_alias_does_not_reach_a_metric_file(shell):
    shell.run("alias(m = m(r)):")
    load(shell, "m")
    assert shell.text("grcomponent(g(dn,dn), [t,t])") == "m"


def test_auto_alias(shell):
    load(shell, "A(r)")
    shell.run("grcalc(Chr(dn,dn,dn)): grmap(_, autoAlias, 'x'):")
    assert "Aᵣ" in shell.run("grdisplay(_);")
    assert shell.text("A[r], A") == "diff(A(r),r), A(r)"


def test_auto_alias_spares_names_in_use(shell):
    assert shell.run("autoAlias(diff(R(r),r) + R(r)): lprint(R); R(r);") == "R\nR(r)\n"
    assert shell.run("autoAlias(r*diff(r(u),u)): lprint(r, r[u]);") == "r, diff(r(u),u)\n"


def test_marks_and_subscripts(shell):
    shell.run("grDalias(f(r,t), h(t), r, `'`, t, `*`): diffAlias([r,t], p):")
    shown = shell.run("diff(f(r,t),t,r), diff(h(t),t,t), diff(p(r,t),r,r,t);")
    assert shown == "f'*, h**, pᵣ,ᵣ,ₜ\n"
    assert shell.text("`f'`, p[t]") == "diff(f(r,t),r), diff(p(r,t),t)"
    assert "the variable t of f needs a mark" in shell.error("grDalias(f(r,t), r, `'`);")


def test_difftool_spares_higher_derivatives(shell):
    load(shell, "diff(f(r),r) + diff(f(r),r,r)")
    shell.run("grmap(g(dn,dn), difftool, 'x'): grmap(_, subs, diff(f(r),r) = r^3, 'x'):")
    shell.check("value(grcomponent(g(dn,dn), [t,t]))", "r^3 + diff(f(r),r,r)")


def test_helpers(shell):
    assert shell.text("expandtb((a+b)^2/(a*(a-b)))") == "(a^2+2*a*b+b^2)/(a^2-a*b)"
    assert shell.text("expandsqrt(sqrt(r^2*(r-2*m))), conj(r+I*a)") == "r*sqrt(r-2*m), r-I*a"
