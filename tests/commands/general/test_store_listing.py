"""grstore, and the warning about stale objects."""

import pytest

UNCHARGED = "qload(rn): grcalc(RiemSq, R(dn,dn)): grmap(g(dn,dn), subs, Q=0, 'x'):"


def rows(shell):
    return {
        line.split()[0]: line.split()[1:] for line in shell.run("grstore();").split("\n") if line
    }


def test_the_listing(shell):
    assert "Nothing is stored" in shell.run("grstore();")
    shell.run("qload(schw): grcalc(Chr(dn,dn,up), R(dn,dn)):")
    listed = rows(shell)
    # 1 - 2m/r and its inverse have two terms each; nine Christoffel symbols are independent.
    assert listed["g(dn,dn)"] == ["4", "6", "-"]
    assert listed["Chr(dn,dn,up)"][0] == "9"
    assert listed["R(dn,dn)"][:2] == ["0", "0"]
    assert 0 <= float(listed["R(dn,dn)"][2]) < 60
    shell.run(UNCHARGED)
    assert rows(shell)["g(dn,dn)"][-1] == "altered"
    assert rows(shell)["RiemSq"][-1] == "stale"


def test_one_object(shell):
    shell.run('qload(schw): grdef("w := 2*RiemSq"):')
    assert "has not been calculated" in shell.run("grstore(w);")
    shell.run("grcalc(w): gralter(w, expand, factor): gralter(w, normal):")
    shown = shell.run("grstore(w);")
    for part in ("w := 2*RiemSq", "from: RiemSq\n", "by: expand, factor; normal\n", "No precursor"):
        assert part in shown
    shell.run("grclear(RiemSq): grmap(g(dn,dn), subs, m=0, 'x'):")
    shown = shell.run("grstore(w);")
    assert "RiemSq (cleared)" in shown
    assert "Changed since: g(dn,dn)" in shown


@pytest.mark.parametrize(
    "use",
    [
        "grdisplay(RiemSq, RiemSq)",
        "to 3 do grcomponent(RiemSq) od",
        "grarray(R(dn,dn))",
        "grapply(RiemSq, factor, 'x')",
        "grcalcd(RiemSq)",
        "grcalc(w)",
        "grcalc1(w)",
    ],
)
def test_each_use_of_a_stale_object_warns_once(shell, use):
    shell.run(f'{UNCHARGED} gralter(RiemSq, factor): grdef("w := RiemSq + RiemSq^2"):')
    assert shell.warnings == ""
    shell.run(f"{use}:")
    assert shell.warnings.count("is stale: it was calculated from an earlier g(dn,dn)") == 1
    shell.check("grcomponent(RiemSq)", "(48*m^2*r^2 - 96*m*Q^2*r + 56*Q^4)/r^8")
    shell.run("grcomponent(RiemSq): grcomponent(RiemSq):")
    assert shell.warnings.count("is stale") == 2


@pytest.mark.parametrize(
    "harmless",
    [
        "gralter(g(dn,dn), expand): gralter(g(up,up), factor): gralter(Chr(dn,dn,up), trigsin)",
        "grmap(g(up,up), termsimp, 'x')",
        "grclear(g(up,up))",
        "grclear(g(up,up)): grcalc(g(up,up))",
        "Q := 0: gralter(g(dn,dn), simplify)",
        "grmap(g(dn,dn), subs, Q=0, 'x'): grundo()",
        "grmap(g(dn,dn), subs, Q=q, 'x'): grmap(g(dn,dn), subs, q=Q, 'x')",
        'gralter(g(dn,dn), expand): grsavestore("s"): grloadstore("s")',
    ],
)
def test_the_same_value_is_no_change(shell, harmless):
    shell.run(f"qload(rn): grcalc(RiemSq): {harmless}: grdisplay(RiemSq); grcalc(G(dn,dn)):")
    assert shell.warnings == ""


@pytest.mark.parametrize(
    "change",
    [
        "Q := 0: gralter(g(dn,dn), simplify): Q := 'Q'",
        "grclear(g(up,up), Chr(dn,dn,up)): grmap(g(dn,dn), subs, Q=0, 'x')",
        "grmap(g(dn,dn), subs, Q=0, 'x'): gralter(g(dn,dn), factor): gralter(RiemSq, factor)",
        "setcmpt(g(dn,dn), [r,t]=1)",
        "grmap(g(dn,dn), subs, Q=0, 'x'): grsavestore(s): restart: grloadstore(s)",
    ],
)
def test_changes_are_seen(shell, change):
    shell.run(f"qload(rn): grcalc(RiemSq): {change}:")
    shell.run("grdisplay(RiemSq);")
    assert "RiemSq of rn is stale" in shell.warnings


def test_clearing_and_calculating_again(shell):
    shell.run(f"{UNCHARGED} grclear(results, 1): grcalcd(RiemSq);")
    assert shell.warnings == ""
    shell.check("grcomponent(RiemSq)", "48*m^2/r^6")


def test_a_precursor_in_another_spacetime(shell):
    shell.run('qload(rn): qload(schw): grdef("w := RiemSq<1>"): grcalc(1=rn, w):')
    shell.run("grmap(g[rn](dn,dn), subs, Q=0, 'x'): grdisplay(w);")
    assert "an earlier g(dn,dn) of rn" in shell.warnings


def test_applying_the_constraints_is_no_change(shell):
    shell.run(
        "spacetime(s, coord=[t,r], ds=-f(r)*d[t]^2 + d[r]^2/f(r), cons=[f(r) = 1-2*m/r]): "
        "grcalc(Ricciscalar): gralter(g(dn,dn), consr): grdisplay(Ricciscalar);"
    )
    assert shell.warnings == ""
    shell.run("grmap(g(dn,dn), subs, m=0, 'x'): grdisplay(Ricciscalar);")
    assert "is stale" in shell.warnings
