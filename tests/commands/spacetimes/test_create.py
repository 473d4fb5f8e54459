"""Spacetimes from dialogues, transformations and rotations."""

from pathlib import Path

import pytest

NULL_ETA = "0, 1, 0, 0, 1, 0, 0, 0, 0, 0, 0, -1, 0, 0, -1, 0"


def entries(shell, name, size):
    return shell.text(f"grcalc({name}), seq(seq(grcomponent(_,[i,j]), j=1..{size}), i=1..{size})")


@pytest.mark.parametrize(
    "answers",
    [
        "1; [r,phi]; 1; 1; r^2; {}; 0;",
        "1; [r,phi]; 2; 1; 0; r^2; {}; 0;",
        "1; r; [r,phi]; 3; 1; 1; 5; {}; 2; [phi,phi]; r^2; 4; [a=b]; 5; `The plane`; 0;",
        "2; [r,phi]; d[r]; d[r]^2; {}; 0; 3; d[r]^2+r^2*d[phi]^2; 0;",
        "3; [r,phi]; 1; [1,0]; r*d[phi]; 1; 1; 1; {}; 0;",
        "3; [r,phi]; 2; d[r]; [0,5]; 1; 1; 2; {}; 2; 2; [0,1/r]; 3; 2; 1; 0; 1; 0;",
        "3; [r,phi]; 3; [1,0]; [0,r]; [1,0]; [0,1/r]; 1; 1; 1; {}; 1; 1;",
    ],
)
@pytest.mark.parametrize("is_queued", [False, True])
def test_makeg(shell, answers, is_queued):
    queue = answers.rstrip(";").replace(";", ",")
    shell.run(f"grtestinput([{queue}]): makeg(plane);" if is_queued else f"makeg(plane); {answers}")
    assert entries(shell, "metric", 2) == "1, 0, 0, r^2"


def test_makeg_of_a_tetrad_with_complex_coordinates_saves_a_file(shell):
    shell.run("makeg(wave); 4; [u,v,z,zbar]; 2; d[v]; d[u]-(z^2+zbar^2)*d[v]; d[z]; {z}; 1; 0;")
    assert shell.session.spacetimes == {}
    shell.run("qload(wave): grcalc(Petrov):")
    assert (
        shell.text("grcomponent(NPmbar(up),[zbar]), grcomponent(sig), grcomponent(Petrov)")
        == '1, -2, "N (or simpler)"'
    )


@pytest.mark.parametrize("answers", ["1; [x]; exit;", "2; [x]; d[x]^2; {}; 6;"])
def test_makeg_can_be_abandoned(shell, answers):
    shell.run(f"makeg(s); {answers}")
    assert shell.session.spacetimes == {}
    assert not list(Path().iterdir())


def test_makeg_asks_for_the_signature_only_without_llsc(shell):
    shell.run("grOptionLLSC := false: makeg(s); 2; [x]; -1; -d[x]^2; {}; 0;")
    assert shell.text("grcomponent(sig)") == "-1"
    assert "no answer to: The coordinates" in shell.error("makeg(other);")


@pytest.mark.parametrize(
    "equations",
    ["[x(p,q)=p*cos(q), y(p,q)=p*sin(q)]", "[y(p,q)=p*sin(q), x(p,q)=p*cos(q)]"],
)
def test_old_coordinates_in_terms_of_new(shell, equations):
    shell.run(f"""spacetime(s, coord=[x,y], eta=[1,1], basis=[[1,0],[0,1]]): grcalc(metric):
        grtransform(s, polar, {equations}):""")
    assert entries(shell, "metric", 2) == "1, 0, 0, p^2"
    assert entries(shell, "e(bdn,up)", 2) == "cos(q), -sin(q)/p, sin(q), cos(q)/p"
    assert entries(shell, "e(bdn,dn)", 2) == "cos(q), -p*sin(q), sin(q), p*cos(q)"


def test_new_coordinates_in_terms_of_old(shell):
    shell.run("""qload(schw): grconstraint(add, m=1):
        grtransform(schw, ingoing, [v(t,r)=t+r+2*m*ln(r-2*m), r=r, theta=theta, phi=phi]):""")
    assert shell.warnings == ""
    assert (
        shell.text(
            "grcomponent(metric,[1,2]), grcomponent(metric,[r,r]), grcomponent(sig), grcomponent(constraint)"
        )
        == "1, 0, 2, []"
    )
    shell.check("grcomponent(metric,[v,v])", "2*m/r-1")


@pytest.mark.parametrize(("new", "counts_as"), [("R", "a constant"), ("r", "the new r")])
def test_old_coordinates_are_not_substituted_away(shell, new, counts_as):
    shell.run(f"qload(schw): grtransform(schw, s, [r({new})={new}+m, theta=theta, phi=phi, t=t]):")
    assert f"still holds the old r, which now counts as {counts_as}" in shell.warnings
    shell.run(f"grmap(metric, subs, r={new}+m, 'x'): grcalc(RiemSq):")
    shell.check("grcomponent(RiemSq)", f"48*m^2/({new}+m)^6")


@pytest.mark.parametrize(
    ("equations", "expected"),
    [
        ("[u(x,y)=x+y, v(x,y)=2*x+2*y]", "Jacobian of this transformation is singular"),
        ("[u(x,y)=x]", "there must be 2 equations"),
        ("[u=x, v=y]", "name(arguments) = e"),
        ("[u(a,b)=a, v(a,b)=b]", "must be the coordinates of s"),
    ],
)
def test_bad_transformations(shell, equations, expected):
    assert expected in shell.error(
        f"spacetime(s, coord=[x,y], ds=d[x]*d[y]): grtransform(s, new, {equations});"
    )


def test_a_transformed_basis_with_a_varying_eta_has_the_same_curvature(shell):
    shell.run("""spacetime(s, coord=[x,y], eta=[[x,1],[1,y]], cobasis=[[1,y],[0,x]]): grcalc(Ricciscalar):
        old := grcomponent(_): grtransform(s, new, [x(p,q)=p+q, y(p,q)=p*q]):""")
    assert "grmap(g(dn,dn), eta(bup,bup), e(bdn,dn), subs, ...)" in shell.warnings
    shell.run("grmap(_, subs, x=p+q, y=p*q, 'x'): grclear(metric, 1): grcalc(Ricciscalar):")
    shell.check("grcomponent(_)", "subs(x=p+q, y=p*q, old)")


def test_grnewmetric(shell):
    shell.run("""spacetime(s, coord=[x,y], ds=d[x]^2+d[y]^2, cons=[a=1]): grdef("q{a b} := g{a b}/y^2"): grcalc(q(dn,dn)):
        grnewmetric(hyperbolic, q(dn,dn), [w,y]): grcalc(Ricciscalar):""")
    assert (
        shell.text("grcomponent(Ricciscalar), grcomponent(x(up),[1]), grcomponent(constraint)")
        == "-2, w, []"
    )
    assert "two lower indices" in shell.error("grnewmetric(other, g(up,up));")


@pytest.mark.parametrize(
    ("setup", "plane", "petrov"),
    [
        ("qload(kerr):", "[t,r]", "D"),
        ("qload(kerr):", "", "D"),
        ("spacetime(s, coord=[u,v,x,y], ds=(x^2-y^2)*d[u]^2+2*d[u]*d[v]-d[x]^2-d[y]^2):", "", "N"),
        (
            "spacetime(s, coord=[u,v,x,y], ds=-2*d[u]*d[v]+u^2*(d[x]+u*d[y])^2+d[y]^2):",
            "[1,2]",
            "N",
        ),
        ("spacetime(s, coord=[t,x,y,z], ds=d[t]^2-t*d[x]^2-t^4*d[y]^2-d[z]^2):", "[z,t]", "I"),
    ],
)
def test_nptetrad(shell, setup, plane, petrov):
    shell.run(f"{setup} nptetrad({plane}): grcalc(Petrov):")
    assert shell.value("grcomponent(Petrov)") == f"{petrov} (or simpler)"
    assert entries(shell, "testNP(bdn,bdn)", 4) == entries(shell, "g(bdn,bdn)", 4) == NULL_ETA
    assert (
        shell.text("seq(has(grcomponent(e(bdn,dn),[1,i]), I), i=1..4)")
        == "false, false, false, false"
    )
    for i in range(1, 5):
        shell.check(f"grcomponent(NPmbar(dn),[{i}])", f"subs(I=-I, grcomponent(NPm(dn),[{i}]))")


def test_nptetrad_in_complex_coordinates(shell):
    shell.run("""spacetime(s, coord=[z,zbar,u,v], ds=2*d[u]*d[v]+(z^2+zbar^2)*d[u]^2-2*d[z]*d[zbar]):
        nptetrad(-2): grcalc(Psi4):""")
    assert entries(shell, "testNP(bdn,bdn)", 4) == NULL_ETA
    assert shell.text("grcomponent(NPm(up),[z]), grcomponent(Psi4)") == "1, 1"


def test_nptetrad_drops_what_the_old_signature_gave_and_keeps_what_was_entered(shell):
    shell.run("""qload(schw): grdef("u{^a}"): setcmpt(u(up), [theta]=1): grcalc(u(dn), Riemann):
        nptetrad([t,r]); 1; grcalc(u(dn), Riemann, Psi2):""")
    assert (
        shell.text("grcomponent(u(dn),[2]), grcomponent(Riemann,[t,r,t,r]), grcomponent(Psi2)")
        == "-r^2, 2*m/r^3, -m/r^3"
    )


def test_nptetrad_takes_no_for_an_answer(shell):
    shell.run("qload(schw): nptetrad(); 0;")
    assert "has no null tetrad" in shell.error("grcalc(Psi2);")
    shell.run(
        "nptetrad([t,r], 1): nprotate(III, 5, 0): before := grcomponent(NPl(dn),[t]): nptetrad():"
    )
    shell.check("grcomponent(NPl(dn),[t])", "before")
    assert "holds no pair of null vectors" in shell.error("nptetrad([theta,phi], 1);")


@pytest.mark.parametrize(
    ("rotation", "name", "expected"),
    [
        ("I, p, q", "Psi1", "(p-I*q)*old0"),
        ("II, p, q", "Psi3", "(p+I*q)*old4"),
        ("III, p, q", "Psi0", "(exp(I*q)/p)^2*old0"),
        ("turned, III, p, q", "Psi4", "(exp(I*q)/p)^(-2)*old4"),
    ],
)
def test_nprotate(shell, rotation, name, expected):
    shell.run(f"""spacetime(s, coord=[t,x,y,z], tetrad=[[1,1,0,0], [1,-1,0,0]/2, [0,0,1/t^2,I]/sqrt(2)]):
        grcalc(WeylSc): old0 := grcomponent(Psi0): old4 := grcomponent(Psi4): nprotate({rotation}): grcalc(WeylSc):""")
    assert shell.text(f"grcomponent({name})") != "0"
    shell.check(f"grcomponent({name})", expected)


def test_the_null_vectors_are_views_of_the_basis(shell):
    shell.run("""spacetime(s, coord=[u,v,x,y], tetrad=[[0,a,0,0], [1/a,0,0,0], [0,0,1,I]]):
        grmap(e(bdn,up), subs, a=b, 'x'): grmap(NPn(up), subs, b=c, 'x'):""")
    assert shell.text("grcomponent(NPl(up),[v]), grcomponent(e(bdn,up),[2,u])") == "b, 1/c"


def test_petrov_report(shell):
    shown = shell.run("qload(schw): nptetrad([t,r], 1): grcalc(Petrov): PetrovReport();")
    assert "Not type O\nZero: Psi0, Psi1, Psi3, Psi4" in shown
    assert shown.endswith("Petrov type D (or simpler)\n")
