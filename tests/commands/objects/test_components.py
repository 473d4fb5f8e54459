"""Reading, setting and showing components."""

from pathlib import Path

import pytest
from support import Shell


@pytest.fixture
def schw(shell):
    shell.run("qload(schw):")
    return shell


def test_grcalc1(schw):
    schw.run("grcalc1(R(dn,dn,dn,dn), [t,r,t,r]):")
    assert schw.text("grcomponent(Riemann, [r,4,t,1])") == "2*m/r^3"
    assert "has not been calculated" in schw.error("grcomponent(Riemann, [t,phi,t,phi]);")
    assert "has not been calculated" in schw.error("grarray(Riemann);")


def test_grarray(schw):
    assert schw.text("grcalc(Chr2), grarray(Chr2)[2,1,2]") == "1/r"
    assert "is a scalar" in schw.error("grarray(ds);")


def test_grapply_stores_nothing(schw):
    assert "9 m²" in schw.run("grapply(metric, subs, r=3*m, 'x');")
    schw.run("grapply(metric, subs, r=3*m, 'x', file=\"out.txt\");")
    assert "# g(dn,dn)[t,t]\n-1/3;\n" in Path("out.txt").read_text()
    assert schw.text("grcomponent(metric,[2,2])") == "r^2"


def test_gralterd_and_the_menu_of_routines(schw):
    assert "r - 2 m" in schw.run("gralterd(metric, factor);")
    schw.run("grcalc(detg): gralter(detg); 2;")
    assert "cos" in schw.text("grcomponent(detg)")
    schw.run("gralter(detg, simplify[trigsin]): gralter(detg); 14; subs, r=1, 'x';")
    assert schw.text("grcomponent(detg)") == "-sin(theta)^2"


def test_setcmpt_sets_partners_and_fills_with_zeros(schw):
    schw.run(
        'grdef("F{[a b]}"): setcmpt(F(dn,dn), [t,r]=q): setcmpt(_, [2,3]=p): grcalc(F(up,up)):'
    )
    assert schw.text("seq(grcomponent(F(dn,dn), i), i=[[r,t],[3,2],[1,2]])") == "-q, -p, 0"
    assert schw.text("grcomponent(F(up,up), [r,t])") == "q"
    assert "antisymmetry" in schw.error("setcmpt(F(dn,dn), [r,r]=1);")
    assert "are 0" in schw.run("initzero(F(dn,dn)): grdisplay(_);")


@pytest.mark.parametrize("use", ["A(up,up)", "A(dn,dn,cdn)", "Box[A(dn,dn)]"])
def test_nothing_is_built_on_a_symmetry_that_grassign_has_broken(schw, use):
    schw.run('grdef("A{(a b)}"): grassign(A(dn,dn), [t,r], q):')
    assert schw.text("grcomponent(_,[t,r]), grcomponent(_,[r,t])") == "q, 0"
    assert "no longer has its declared symmetry" in schw.error(f"grcalc({use});")
    schw.run(f"grassign(A(dn,dn), [r,t], q): grcalc({use}, A(up,up)):")
    assert schw.text("grcomponent(A(up,up),[t,r])") == "-q"


def test_grassign_on_the_diagonal_of_the_metric(schw):
    schw.run("grassign(metric, [t,t], -1): grassign(metric, [r,r], 1): grcalc(RiemSq):")
    assert schw.text("grcomponent(RiemSq)") == "0"


@pytest.mark.parametrize("given", ["u(up)", "u(dn)"])
@pytest.mark.parametrize("formula", ["[0,0,0,3]", "3*kdelta{^a $t}"])
def test_grnormalize_reaches_every_arrangement(schw, given, formula):
    schw.run(
        f'grdef("u{{^a}} := {formula}"): grcalc({given}): grnormalize({given}, -1): grcalc(vnorm[u]):'
    )
    assert schw.text("grcomponent(vnorm[u])") == "-1"
    schw.check("grcomponent(u(up),[t])", "1/sqrt(1-2*m/r)")


def test_grnormalize_of_the_wrong_kind_of_vector(schw):
    assert "is null" in schw.error('grdef("k{^a} := [1-2*m/r,0,0,1]"): grnormalize(k(up), 1);')
    schw.run('grdef("s{^a} := [0,1,0,0]"): grnormalize(s(up), -1):')
    assert "the other sign" in schw.warnings


def test_killing_verdicts(shell):
    shell.run("""spacetime(s, coord=[x,y], ds=d[x]^2+d[y]^2): grdef("a{^i} := [y,-x]"): grdef("b{^i} := [3*x,3*y]"):
        grdef("c{^i} := [x^2-y^2,2*x*y]"): grdef("f{^i} := [x,0]"):""")
    shown = shell.run("grcalcd(KillingTest[a], KillingTest[b], KillingTest[c], KillingTest[f]);")
    assert shown.splitlines()[1:] == [
        "KillingTest[a] = Killing",
        "KillingTest[b] = homothetic",
        "conf[b] = 3",
        "KillingTest[c] = conformal Killing",
        "conf[c] = 2 x",
        "KillingTest[f] = not Killing",
    ]


def test_killing_coordinates(schw):
    verdicts = [line.partition("along ")[2] for line in schw.run("KillingCoords();").splitlines()]
    assert verdicts == ["r: not Killing", "theta: not Killing", "phi: Killing", "t: Killing"]


def test_a_group_has_one_heading(shell):
    shell.run(
        "spacetime(pp, coord=[s,v,x,y], tetrad=[[0,1,0,0], [1,y^2-x^2,0,0], [0,0,1,I]/sqrt(2)]):"
    )
    assert (
        shell.run("grcalcd(WeylSc);")
        == "Weyl scalars of pp\nΨ0 = 0\nΨ1 = 0\nΨ2 = 0\nΨ3 = 0\nΨ4 = 2\n"
    )
    assert shell.run("grdisplay(nullt(up));").count(" of pp") == 1


def test_a_scalar_equation_that_holds_is_shown_as_an_equation(schw):
    assert "Eq: 0 = 0" in schw.run('grdef("Eq := Ricciscalar = 0"): grcalcd(Eq);')


def test_clearing(schw):
    schw.run("grcalc(RiemSq): grclear(results); 0;")
    assert schw.text("grcomponent(RiemSq)") == "48*m^2/r^6"
    schw.run("grclear(g(dn,dn), RiemSq):")
    assert "g(dn,dn) cannot be calculated again" in schw.warnings
    assert "has not been calculated" in schw.error("grcomponent(RiemSq);")
    schw.run("nptetrad([t,r], 1): grclear(schw, metric, 1): grcalc(metric):")
    assert schw.text("grcomponent(metric,[2,2])") == "-r^2"
    assert "no spacetime named schw" in schw.error(
        "grcalc(detg[schw]): qload(kerr): grclear(schw, spacetime, 1): grdisplay(_, detg[schw]);"
    )


def test_a_spacetime_may_have_the_name_of_an_object(shell):
    shell.run("spacetime(ds, coord=[x], ds=a*d[x]^2): qload(schw): grcalc(detg[ds]): grmetric(ds):")
    assert shell.text("grcomponent(detg), grcomponent(ds)") == "a, a*d[x]^2"


def test_the_calls_that_start_an_old_worksheet():
    shell = Shell()
    shell.run(
        "readlib(grii): grtensor(): grtw(): grinit(): with(grtensor): grlib(basis): grtensor:-qload(schw):"
    )
    assert shell.text("grtensor:-grcomponent(g(dn,dn),[2,2])") == "r^2"
    assert "no spacetime is loaded" in shell.error("restart: grcalc(detg);")
