import pytest
from support import Shell


@pytest.fixture
def schw(shell):
    shell.run("qload(schw):")
    return shell


def test_an_altered_object_feeds_what_is_calculated_later(shell):
    shell.run("qload(kerr): grmap(g(dn,dn), subs, a=0, 'x'): grcalc(RiemSq):")
    assert shell.text("grcomponent(RiemSq)") == "48*m^2/r^6"


def test_an_altered_object_is_not_recalculated_until_it_is_cleared(schw):
    schw.run("grcalc(RiemSq): gralter(_, factor): grmap(g(dn,dn), subs, m=1, 'x'):")
    schw.run("grcalc(RiemSq):")
    assert schw.text("grcomponent(RiemSq)") == "48*m^2/r^6"
    schw.run("grclear(RiemSq): grcalc(RiemSq):")
    assert schw.text("grcomponent(RiemSq)") == "48/r^6"


def test_stored_components_are_evaluated_at_each_use(shell):
    shell.run("""spacetime(s, coord=[t,r,theta,phi],
        ds=-f(r)*d[t]^2 + d[r]^2/f(r) + r^2*(d[theta]^2+sin(theta)^2*d[phi]^2)): grcalc(G(up,dn)):""")
    shell.run("f := r -> 1 - 2*m/r + Q^2/r^2:")
    assert shell.text("grcomponent(G(up,dn),[t,t])") == "-Q^2/r^4"
    assert "All components of G(up,dn) are 0." in shell.run("Q := 0: grdisplay(_);")
    shell.run("f := 'f':")
    shell.check("grcomponent(G(up,dn),[t,t])", "(r*diff(f(r),r) + f(r) - 1)/r^2")


def test_a_coordinate_with_a_value_can_be_read_but_not_differentiated_by(schw):
    schw.run("theta := Pi/2:")
    assert (
        schw.text("grcomponent(g(dn,dn),[phi,phi]), grcomponent(g(dn,dn),[theta,2])") == "r^2, r^2"
    )
    assert "cannot differentiate by the coordinate theta" in schw.error("grcalc(RiemSq);")


def test_ways_to_name_objects(schw):
    schw.run("qload(kerr): R := 5: G := 1: wanted := [Chr2, detg]:")
    schw.run("grcalc(R[schw](dn,dn), schw, `G{a ^b}`, MRicci, wanted, Ricciscalar(pdn)):")
    stored = set(map(str, schw.session.spacetimes["schw"].store))
    assert {"R(dn,dn)", "G(dn,up)", "R(up,dn)", "Chr(dn,dn,up)", "Ricciscalar(pdn)"} <= stored
    assert "detg has not been calculated for kerr" in schw.error("grcomponent(detg);")


def test_underscore_is_taken_in_the_present_default(schw):
    schw.run("qload(kerr): grcalc(detg): grmetric(schw): grcalc(_):")
    assert schw.text("grcomponent(_)") == "-r^4*sin(theta)^2"


def test_objects_in_a_procedure(schw):
    schw.run("peek := proc(o, i) grcalc(o); grcomponent(o, [i,i]) end:")
    assert schw.text("peek(g(up,up), theta)") == "1/r^2"


@pytest.mark.parametrize(
    ("routines", "expected"),
    [
        ("none", "r^2*(1-cos(x)^2)*sqrt(r^2)"),
        ("1", "(r^2)^(3/2)*sin(x)^2"),
        ("expand", "r^2*sqrt(r^2)-r^2*sqrt(r^2)*cos(x)^2"),
        ("power, 4, radical, 9", "(r^2)^(3/2)*sin(x)^2"),
        ("10", "r^3*sin(x)^2"),
        ("sqrt, trig", "r^3*(1-cos(x))*(cos(x)+1)"),
        ("radsimp, 2, 11", "r^3*sin(x)^2"),
        ("e -> 2*e, radsimp", "2*r^3*sin(x)^2"),
    ],
)
def test_routines(shell, routines, expected):
    shell.run("spacetime(s, coord=[x], g[x,x]=r^2*(1-cos(x)^2)*sqrt(r^2)):")
    shell.run(f"gralter(g(dn,dn), {routines}):")
    assert shell.value("grcomponent(g(dn,dn),[1,1])") == shell.value(expected)


def test_cons_is_one_syntactic_substitution_and_consr_repeats(shell):
    shell.run("spacetime(s, coord=[x], g[x,x]=a + e^2 + e^3, cons=[b=c, a=b, e^2=0]):")
    assert shell.text("gralter(g(dn,dn), cons), grcomponent(_,[1,1])") == "b+e^3"
    shell.run("spacetime(s2, coord=[x], g[x,x]=a + (1+e)^2, cons=[b=c, a=b, e^2=0]):")
    assert shell.text("gralter(g(dn,dn), consr), grcomponent(_,[1,1])") == "c+2*e+1"


def test_one_constraint_truncates_a_whole_calculation(shell):
    shell.run("""spacetime(s, coord=[x,y], ds=(d[x]^2+d[y]^2)*exp(a*x^2), cons=[a^3=0]):
        grcalcalter(Ricciscalar, consr):""")
    shell.check("grcomponent(Ricciscalar)", "-2*a + 2*a^2*x^2")


def test_two_small_parameters(shell):
    shell.run("""spacetime(s, coord=[x,y], ds=(d[x]^2+d[y]^2)*exp((a+b)*x^2), cons=[a^2=0, b^2=0]):
        grcalcalter(Ricciscalar, 13):""")
    shell.check("grcomponent(Ricciscalar)", "-2*a - 2*b + 4*a*b*x^2")


def test_grcalcalter_applies_all_routines_to_new_objects_only(schw):
    schw.run("grcalc(detg): grcalcalter(g(up,up), e -> subs(m=k, e), e -> subs(k=1, e), expand):")
    assert schw.text("grcomponent(g(up,up),[r,r]), grcomponent(g(dn,dn),[t,t])") == "1-2/r, 2*m/r-1"


def test_default_simplification(schw):
    schw.run("grOptionDefaultSimp := expand: grcalc(g(up,up)):")
    assert schw.text("grcomponent(g(up,up),[r,r])") == "1-2*m/r"


def test_grmap_replaces_only_the_first_x_and_reaches_zeros(shell):
    shell.run("spacetime(s, coord=[x,y], ds=x^3*d[x]^2+d[y]^2): grmap(g(dn,dn), diff, 'x', x):")
    shell.run("x := 5: grmap(_, (p, q) -> p + q, `x`, 1): x := 'x':")
    assert shell.text("grcomponent(_,[x,x]), grcomponent(_,[y,x])") == "76, 1"


def test_a_failed_alteration_changes_nothing(schw):
    schw.run("grcalc(g(up,up)):")
    assert "division by zero" in schw.error("grmap(g(up,up), g(dn,dn), subs, r=2*m, 'x');")
    assert schw.text("grcomponent(g(up,up),[r,r])") == "(r-2*m)/r"


def test_an_uncalculated_object_is_reported_and_the_rest_go_on(schw):
    assert "Metric g(dn,dn)" in schw.run("grdisplay(RiemSq, metric);")
    assert "test:1:11: warning: RiemSq has not been calculated" in schw.warnings


def test_clearing_a_spacetime(schw):
    schw.run("qload(kerr): grclear(spacetime, 1):")
    assert schw.session.default.name == "schw"
    assert "no spacetime is loaded" in schw.error("grclear(schw, metric): grcalc(detg);")


def test_progress_and_its_options():
    shell = Shell(quiet=False)
    assert "Line element" in shell.run("qload(schw):")
    assert "Calculated detg for schw" in shell.run("grcalc(detg):")
    assert "g(up,up)[t,t]" in shell.run(
        "grOptionVerbose := true: grcalc(g(up,up)): grOptionVerbose := false:"
    )
    assert "Calculated" not in shell.run("grOptionTrace := false: grcalc(Chr1):")
    assert "characters" in shell.run("grOptionAlterSize := true: gralter(detg, factor):")
    assert shell.run("grOptionMessageLevel := 0: grcalc(Ricci):") == ""
    assert "grOptionDisplayLimit  5000" in shell.run("groptions();")
    shell.run("grOptionTermsize := 0:")
    assert "did you mean grOptionTermSize" in shell.warnings


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("grcalc(Riemsq);", "1:8: unknown object Riemsq; did you mean RiemSq"),
        ("grcalc(detg, Rici(dn,dn));", "1:14: unknown object Rici; did you mean Ricci"),
        ("grcalc(R(dn));", "there is no R with 1 index; did you mean R(dn,dn) or R(dn,dn,dn,dn)?"),
        ("grcalc(R(dn,down));", "unknown kind of index down; did you mean dn"),
        ("grcalc(R(dn,cdn,dn));", "the derivative indices must come last"),
        ("grcalc(G[shw](dn,dn));", "no spacetime named shw is loaded; did you mean schw?"),
        ("grcalc(3);", "expected an object, but found 3"),
        ("grcalc();", "no object is named"),
        ("grcalk(R(dn,dn));", "1:1: unknown command grcalk; did you mean grcalc"),
        ("e := grcomp(g(dn,dn),[1,1]);", "1:6: unknown command grcomp; did you mean grcomponent"),
        ("qlaod(kerr);", "unknown command qlaod; did you mean qload"),
        ("qload(ker);", "did you mean kerr"),
        ("grmetric(sch);", "1:10: no spacetime named sch is loaded; did you mean schw?"),
        ("gralter(metric, factr);", "did you mean factor"),
        ("gralter(metric, 99);", "there is no routine 99"),
        ("gralter(metric);", "no answer to: Which routine? [0 none, 1 simplify"),
        ("gralter(metric, e -> [e]);", "must be an algebraic expression, not a list"),
        ("grmap(metric, subs, m=0);", "needs 'x'"),
        ("grcomponent(metric, [t]);", "needs 2 indices, but 1"),
        ("grcomponent(metric, [t, thta]);", "did you mean theta?"),
        ("grcomponent(metric, [0, 1]);", "0 is not an index of schw"),
        ("?grcalk", "did you mean grcalc"),
    ],
)
def test_mistakes(schw, text, expected):
    assert expected in schw.error(text)
