"""Constraints, and calculating in series."""

import pytest

SPHERE = "(d[theta]^2+sin(theta)^2*d[phi]^2)"
# Kruskal's r(u,v) has (1 - r/2m) exp(r/2m) = u v. Its derivatives follow.
KRUSKAL = f"""spacetime(s, coord=[u,v,theta,phi], ds=16*m^2*(r(u,v)-2*m)/(u*v*r(u,v))*d[u]*d[v] + r(u,v)^2*{SPHERE},
    cons=[seq(diff(r(u,v),w) = 2*m*(r(u,v)-2*m)/(w*r(u,v)), w=[u,v])]):"""
FLRW = """spacetime(s, coord=[t,x,y,z], ds=-(1+2*epsilon*A(t,x))*d[t]^2 + a(t)^2*(1-2*epsilon*B(t,x))*(d[x]^2+d[y]^2+d[z]^2)):"""


@pytest.mark.parametrize(
    "way", ["grcalc(Ricci, RiemSq): gralter(_, consr):", "grcalcalter(Ricci, RiemSq, 13):"]
)
def test_kruskal(shell, way):
    shell.run(KRUSKAL + way)
    assert "are 0" in shell.run("grdisplay(Ricci);")
    assert shell.text("grcomponent(RiemSq)") == "48*m^2/r(u,v)^6"


@pytest.mark.parametrize("constraint", [
    "diff(R(r,t),t) = sqrt(2*M(r)/R(r,t)+E(r))",
    "[diff(R(r,t),t,t) = -M(r)/R(r,t)^2, diff(R(r,t),t) = -sqrt(2*M(r)/R(r,t)+E(r))]",
])  # fmt: skip
def test_tolman_bondi_is_dust(shell, constraint):
    shell.run(f"""spacetime(s, coord=[t,r,theta,phi], ds=-d[t]^2 + diff(R(r,t),r)^2/(1+E(r))*d[r]^2 + R(r,t)^2*{SPHERE}):
        grconstraint(add, {constraint}): grcalc(G(dn,up)): gralter(_, consr):""")
    assert shell.text("seq(grcomponent(_,[i,i]), i=2..4), grcomponent(_,[1,2])") == "0, 0, 0, 0"
    shell.check("grcomponent(_,[t,t])", "-2*diff(M(r),r)/(R(r,t)^2*diff(R(r,t),r))")


def test_a_function_that_the_metric_writes_as_a_constant(shell):
    shell.run("spacetime(s, coord=[u,v], ds=r*d[u]*d[v], cons=[diff(r(u,v),u)=v]):")
    assert "has a plain r, which counts as a constant" in shell.warnings


def test_grconstraint(shell):
    shell.run(
        "qload(schw): grconstraint(add, a=1, [b=2*c, c=3]): grconstraint(remove, 1): grconstraint(solve, 1, c):"
    )
    assert shell.text("grcomponent(constraint)") == "[c = 1/2*b, c = 3]"
    shell.run("grconstraint(schw); 2; 2; 1; m=1; 4; 5;")
    assert shell.text("grcomponent(constraint)") == "[c = 1/2*b, m = 1]"
    assert "must be an equation" in shell.error("grconstraint(add, m); k=1;")
    assert "from 1 to 2" in shell.error("grconstraint(remove, 3);")


def test_each_precursor_takes_the_constraints_of_its_own_spacetime(shell):
    shell.run("""spacetime(one, coord=[x], ds=k*d[x]^2, cons=[k=2]): spacetime(two, coord=[x], ds=k*d[x]^2, cons=[k=7]):
        grcalcalter(Jump[detg,one], cons):""")
    assert shell.text("grcomponent(_), grcomponent(detg[one])") == "5, 2"


def test_a_constraint_on_a_coordinate_within_a_calculation(shell):
    shell.run("qload(schw): grconstraint(add, theta=Pi/2): grcalcalter(Ricci, cons):")
    assert "replaces the coordinate theta in each precursor" in shell.warnings


def test_perturbed_flrw(shell):
    """The energy constraint in the longitudinal gauge."""
    shell.run(f"{FLRW} grperturb(epsilon, 1): grcalc(Order[1,G(up,dn)]): H := diff(a(t),t)/a(t):")
    shell.check("grcomponent(_,[t,t])", "6*H*(diff(B(t,x),t)+H*A(t,x)) - 2*diff(B(t,x),x,x)/a(t)^2")
    shell.run(
        'grdef("u{^a} := [1,0,0,0]"): grnormalize(u(up), -1): grcalc(expsc[u], LevC(dn,dn,dn,dn)):'
    )
    shell.check("grcomponent(expsc[u])", "3*H - 3*epsilon*(H*A(t,x)+diff(B(t,x),t))")
    shell.check("grcomponent(LevC(dn,dn,dn,dn),[1,2,3,4])", "a(t)^3*(1+epsilon*(A(t,x)-3*B(t,x)))")


def test_a_series_in_five_dimensions_is_the_taylor_polynomial_of_the_exact_value(shell):
    shell.run("""spacetime(s, coord=[t,w,x,y,z], ds=-(d[t]+k*x*d[w])^2+d[w]^2/(1+k*y)+exp(k*z)*d[x]^2+d[y]^2+d[z]^2):
        grcalc(Box[Ricciscalar], GaussBonnet): exact := [grcomponent(Box[Ricciscalar]), grcomponent(GaussBonnet)]:
        grperturb(k, 4): grcalc(Box[Ricciscalar], GaussBonnet):""")
    shell.check("grcomponent(Box[Ricciscalar])", "convert(taylor(exact[1], k, 5), polynom)")
    shell.check("grcomponent(GaussBonnet)", "convert(taylor(exact[2], k, 5), polynom)")


def test_a_higher_order_forgets_what_was_cut_off_and_keeps_what_was_entered(shell):
    shell.run("""spacetime(s, coord=[x,y], eta=[1,1], cobasis=[[1+k*x,0],[0,1]]): grdef("A{a}"): setcmpt(A(dn), [x]=7):
        grperturb(k, 1): grdef("v{^a} := [exp(k),0]"): grcalc(metric, e1(up)): grperturb(k, 2): grcalc(metric, e1(up), v(up)):""")
    shell.check("grcomponent(metric,[x,x])", "(1+k*x)^2")
    shell.check("grcomponent(e1(up),[x])", "1-k*x+k^2*x^2")
    shell.check("grcomponent(v(up),[x])", "1+k+k^2/2")
    assert shell.text("grcomponent(A(dn),[x])") == "7"


def test_a_new_metric_from_a_series_is_a_series(shell):
    shell.run("""spacetime(s, coord=[x,y], ds=(d[x]^2+d[y]^2)*exp(k*x^2), perturb=[k,1]): grdef("q{(a b)} := 2*g{a b}"):
        grcalc(q(dn,dn)): grnewmetric(twice, _): grcalc(Ricciscalar):""")
    assert shell.text("grcomponent(Ricciscalar)") == "-k"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("grcalc(Order[2,Ricciscalar]);", "has the orders 0 to 1"),
        ('grdef("u{^a} := [1,epsilon*x,0,0]"): grcalc(shear[u]);', "is no series in epsilon"),
        ('grdef("X := sqrt(g{$t $x})"): grcalc(X);', "is no series in epsilon"),
        ("epsilon := 1/10: grcalc(detg);", "cannot expand in epsilon"),
        ('spacetime(other, coord=[t], ds=d[t]^2): grdef("X := detg<1>^2"): grcalc(1=s, X);', "known only to order 1"),
        ("grperturb(): grconstraint(add, epsilon^2=0): grcalcalter(detg, 13): gralter(detg, none): grconstraint(remove, 1): grcalc(Order[2,detg]);", "known only to order 1"),
    ],
)  # fmt: skip
def test_orders_that_were_dropped_never_pass_for_zero(shell, text, expected):
    assert expected in shell.error(f"{FLRW} grperturb(epsilon, 1): {text}")
