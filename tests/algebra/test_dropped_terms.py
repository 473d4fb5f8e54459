"""What was dropped is not read as zero: higher orders, O terms and delta functions."""

import pytest
from support import Shell


@pytest.fixture(scope="module")
def first_order():
    """x is -1/(1-2*m/r) and K is 48*m^2/r^6, each to first order in m."""
    shell = Shell()
    shell.run(
        "qload(schw): grperturb(m,1): grcalc(RiemSq, g(up,up), R(dn,dn)):"
        "K := grcomponent(RiemSq): x := grcomponent(g(up,up), [t,t]): grperturb():"
    )
    return shell


@pytest.mark.parametrize(
    "value",
    [
        "K",
        "x^2",
        "1/x",
        "expand(x*x)",
        "sqrt(-x)",
        "exp(x)",
        "diff(x,r)",
        "subs(r=2.5, x)",
        "-K",
        "evalf(x)",
        "map(factor, x)",
        "convert(x, exp)",
    ],
)
def test_a_coefficient_beyond_the_order_is_refused(first_order, value):
    assert "only to order 1 in m" in first_order.error(f"coeff({value}, m, 2);")


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("x^2", "1 + 4*m/r"),
        ("x*(1-2*m/r)", "-1"),
        ("coeff(m*x, m, 2)", "-2/r"),
        ("limit((x+1)/m, m=0)", "-2/r"),
        ("subs(m=0, x)", "-1"),
        ("coeff(subs(m=2*M, x), M)", "-4/r"),
        ("taylor(x, m, 4)", "-1 - 2*m/r + O(m^2)"),
        ("convert(x, polynom)^2", "(1 + 2*m/r)^2"),
    ],
)
def test_the_orders_that_are_known_need_no_warning(first_order, expression, expected):
    assert first_order.text(f"expand({expression})") == first_order.text(f"expand({expected})")
    first_order.run(f"{expression}:")
    assert not first_order.warnings


@pytest.mark.parametrize(
    "expression",
    [
        "limit(K/m^2, m=0)", "diff(x,m,m)", "subs(m=1, K)", "subs(m=0.1, x)", "subs(r=2*m, x)",
        "sqrt(K)", "x + m^2", "solve(x, r)", "unapply(x, r)", "x*d[t]^2", "op(x)",
        "map(sin, x)",
    ],
)  # fmt: skip
def test_a_result_that_needs_a_dropped_order_warns(first_order, expression):
    first_order.run(f"{expression}:")
    assert "only to order 1 in m" in first_order.warnings


def test_a_second_order_expansion_of_a_first_order_value_warns(first_order):
    first_order.run('read "myutils.mpl": quadpert(subs(m=epsilon, K)):')
    assert "only to order 1 in epsilon" in first_order.warnings


@pytest.mark.parametrize(
    "value", ["quadpert(y)", "linpert(y)", "hcollect(y, {epsilon}, {r})", "quadpert(y - y)"]
)
def test_a_routine_keeps_the_order(first_order, value):
    first_order.run('read "myutils.mpl": y := subs(m=epsilon, x):')
    assert "only to order 1 in epsilon" in first_order.error(f"coeff({value}, epsilon, 2);")


@pytest.mark.parametrize(("perturb", "warns"), [("m,1", False), ("m,2", True), ("k,1", True)])
def test_a_line_element_warns_unless_its_order_is_enough(first_order, perturb, warns):
    first_order.run(
        f"spacetime(s{perturb[::2]}, coord=[t,r], ds=x*d[t]^2+d[r]^2/x^2, perturb=[{perturb}]):"
    )
    assert ("only to order 1 in m" in first_order.warnings) == warns


def test_a_projection_keeps_its_order():
    shell = Shell()
    shell.run("qload(schw): grperturb(m,1): grcalc(R(dn,dn)): E := grproject(R(dn,dn), 0):")
    assert "only to order 1 in m" in shell.error("coeff(E[1], m, 2);")


def test_slowly_rotating_kerr_is_of_type_d_to_its_order():
    shell = Shell()
    shell.run("qload(kerr): grperturb(a,1): nptetrad([t,r],1): grcalc(Petrov, R(dn,dn)):")
    assert shell.text("grcomponent(Petrov)") == '"D (or simpler)"'
    assert "only to order 1 in a" in shell.warnings
    shell.run("grdisplay(R(dn,dn));")
    assert "0 only to order 1 in a" in shell.warnings


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("s - taylor(1+x+x^2/2+x^3, x, 3)", "O(x^3)"),
        ("s*taylor(exp(-x), x, 3)", "1+O(x^3)"),
        ("(s-1)/x", "1+1/2*x+O(x^2)"),
        ("ln(s)", "x+O(x^3)"),
        ("diff(s, x)", "1+x+O(x^2)"),
        ("diff(s, y)", "O(x^3)"),
        ("int(s, x)", "x+1/2*x^2+1/6*x^3+O(x^4)"),
        ("asympt(1/(1-2*m/r), r, 3)*(1-2*m/r)", "1+O(1/r^3)"),
    ],
)
def test_order_terms_follow_the_calculation(expression, expected):
    shell = Shell()
    shell.run("s := taylor(exp(x), x, 3):")
    assert shell.text(expression) == expected
    assert not shell.warnings


@pytest.mark.parametrize(
    "statements",
    [
        "subs(x=1/10, taylor(exp(x),x,3)) - subs(x=1/10, taylor(cos(x),x,3)):",
        "spacetime(far, coord=[t,r], ds=-(1+O(1/r))*d[t]^2+d[r]^2): grcalc(Ricciscalar):",
    ],
)
def test_an_order_term_that_is_taken_as_a_function_warns(statements):
    shell = Shell()
    shell.run(statements)
    assert "unknown function" in shell.warnings


@pytest.mark.parametrize(
    ("expression", "place"),
    [
        ("diff(abs(y), y, y)", "y"),
        ("diff(signum(y-1), y)", "y - 1"),
        ("diff(exp(signum(y)), y)", "y"),
        ("diff(abs(sin(y)), y, y)", "sin(y)"),
        ("diff(abs(sqrt(x^2+y^2)-1), y, y)", "sqrt(x^2 + y^2)"),
        ("subs(f(y)=sqrt(y^2), diff(f(y),y,y))", "y"),
    ],
)
def test_a_missing_delta_function_is_placed(expression, place):
    shell = Shell()
    shell.run(f"{expression}:")
    assert "delta function" in shell.warnings
    assert place in shell.warnings.split("delta function")[0].split("step at")[1]


def test_a_derivative_with_no_delta_function_does_not_warn():
    shell = Shell()
    shell.run(
        "diff(abs(y),y), diff(abs(y)^3,y,y), diff(y*signum(y),y), diff(signum(y),x),"
        "diff(abs(y)^(3/2),y,y), (diff(abs(y),y,y) assuming y > 0):"
    )
    assert not shell.warnings


def test_the_brane_has_its_bulk_value_and_a_warning():
    shell = Shell()
    shell.run(
        "spacetime(w, coord=[t,x1,x2,x3,y],"
        "ds=exp(-2*k*abs(y))*(-d[t]^2+d[x1]^2+d[x2]^2+d[x3]^2)+d[y]^2): grcalc(G(up,dn)):"
    )
    assert "step at y = 0 has a delta function" in shell.warnings
    shell.check("grcomponent(G(up,dn), [t,t])", "6*k^2")
