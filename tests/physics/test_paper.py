"""The paper's calculations, against its printed values and an independent calculation."""

from itertools import combinations_with_replacement

import mpmath
import pytest
import sympy
from oracle import Curvature, at, close, point_of, stored_metric
from paper_values import LINEAR, spelt_out
from support import SHARED, Shell, assert_equal, needs_shared
from sympy.core.function import AppliedUndef

# The number of terms that multiply each angular function in the paper.
TERMS = {"b1": [5], "c1": [4], "d1": [4], "e1": [9], "f1": [9], "a1": [2, 9], "sum": [9]}
COMPONENTS = {"b1": "r,theta", "c1": "t,theta", "d1": "t,r", "e1": "r,r", "f1": "t,t", "a1": "2,2"}


def assert_collected(value, name):
    sums = [[f for f in term.args if f.is_Add] for term in sympy.Add.make_args(value)]
    assert sorted(len(only.args) for (only,) in sums) == TERMS[name]


@pytest.fixture(scope="module")
def linear():
    shell = Shell()
    shell.run("""
        read `myutils.mpl`: qload(lpschw):
        grcalc(g(up,up)): gralter(_, linpert, simplify, factor): grcalcalter(R(dn,dn), 13):
        grmap(_, subs, diff(u(theta),theta$2) = -cot(theta)*diff(u(theta),theta)-j*u(theta), `x`):
        part := i -> hcollect(coeff(collect(grcomponent(R(dn,dn),i),epsilon),epsilon), ufuncs, lperts):
    """)
    return shell


@pytest.mark.parametrize("name", COMPONENTS)
def test_linear_component(linear, name):
    value = linear.value(f"part([{COMPONENTS[name]}])")
    assert_equal(value, linear.value(LINEAR[name]))
    assert_collected(value, name)


def test_angular_sum_and_difference(linear):
    linear.run("g1 := kfactor(part([phi,phi]), (cos(theta)-1)*(cos(theta)+1)): a1 := part([2,2]):")
    assert linear.value("cos(theta)+1") in linear.value("g1").args
    total = linear.value("hcollect(a1 + g1/sin(theta)^2, ufuncs, lperts)")
    assert_equal(total, linear.value(LINEAR["sum"]))
    assert_collected(total, "sum")
    difference = linear.value("factor(hcollect(a1 - g1/sin(theta)^2, ufuncs, lperts))")
    assert_equal(difference, linear.value(LINEAR["difference"]))
    assert linear.value(spelt_out("H2-H0")) in difference.args


def test_linearised_inverse_metric(linear):
    for index, printed in {
        "r,r": "(1-epsilon*H2*u)*mu/r",
        "r,t": "epsilon*H1*u",
        "phi,phi": "(1-epsilon*K*u)/(r*sin(theta))^2",
        "t,t": "-r*(1+epsilon*H0*u)/mu",
    }.items():
        linear.check(f"grcomponent(g(up,up),[{index}])", spelt_out(printed))


def test_bundled_linear_script(shell):
    shell.run("read `davies_linear.grs`:")
    names = ["r_theta", "t_theta", "t_r", "r_r", "t_t", "total", "difference"]
    for ours, printed in zip(
        names, ["b1", "c1", "d1", "e1", "f1", "sum", "difference"], strict=True
    ):
        shell.check(ours, LINEAR[printed])


@needs_shared
def test_linear_input_runs_unchanged(shell):
    shell.run(f'read "{SHARED}/paper/linear-input.grs": last := [%%, %]:')
    shell.run(f'read "{SHARED}/paper/results.grs":')
    for name in COMPONENTS:
        shell.check(name, f"paper_{name}")
        assert_collected(shell.value(name), name)
    shell.check("last[1]", "paper_sum")
    shell.check("last[2]", "paper_difference")


@needs_shared
def test_appendix_input_runs_unchanged(shell):
    shell.run(f'read "{SHARED}/paper/appendix-input.grs": last := %:')
    assert shell.text("nops(mtemp)") == "3"
    shell.check("mtemp", "p1*(u(r) + (r-2*M)/r*diff(u(r),r))^2")
    shell.check("last", "subs(y=epsilon*f(r,theta,phi,t), 1 - y/2 + 3*y^2/8)")


ROUTES = {
    "direct": "grcalcalter(R(dn,dn),13):",
    "quadpert": "grcalc(g(up,up)): gralter(g(up,up),quadpert,simplify,factor): grcalcalter(R(dn,dn),13):",
}


@pytest.mark.parametrize("route", ROUTES)
def test_second_order_ricci(shell, route):
    """Against differences in epsilon of the exact Ricci tensor, for sample functions."""
    shell.run(f"qload(qschw): {ROUTES[route]}")
    metric, coordinates = stored_metric(shell)
    r, t, epsilon = sympy.symbols("r t epsilon")
    functions = sorted(metric.atoms(AppliedUndef), key=str)
    samples = {f: sympy.sin(r / (n + 2) + t * (n + 1) / 3 + n) for n, f in enumerate(functions)}
    metric, step = metric.xreplace(samples), sympy.Rational(1, 10**15)
    point = point_of(metric, sympy.Tuple(*coordinates))
    low, middle, high = (
        Curvature(metric, coordinates, point | {epsilon: n * step}).ricci for n in (-1, 0, 1)
    )
    h = mpmath.mpf(10) ** -15
    assert "known only to order 2" in shell.error("coeff(grcomponent(R(dn,dn),[1,1]),epsilon,3);")
    for i in combinations_with_replacement(range(4), 2):
        expected = [
            middle[i],
            (high[i] - low[i]) / (2 * h),
            (high[i] - 2 * middle[i] + low[i]) / (2 * h**2),
        ]
        for order, wanted in enumerate(expected):
            part = shell.value(
                f"coeff(grcomponent(R(dn,dn),[{i[0] + 1},{i[1] + 1}]),epsilon,{order})"
            )
            jets = {d: samples[d.expr].diff(*d.variables) for d in part.atoms(sympy.Derivative)}
            assert close(at(part.xreplace(jets | samples), point), wanted, digits=25)


def test_kerr_needs_no_gralter(shell):
    shown = shell.run("qload(kerr): grcalcd(R(dn,dn), RiemSq);")
    assert "All components of R(dn,dn) are 0." in shown
    assert "48 m² (r - a cos(θ)) (r + a cos(θ))" in shown
    assert "(r² + a² cos²(θ))⁶" in shown
    shell.check(
        "grcomponent(RiemSq)",
        "subs(y=a*cos(theta), 48*m^2*(r^6-15*r^4*y^2+15*r^2*y^4-y^6)/(r^2+y^2)^6)",
    )
