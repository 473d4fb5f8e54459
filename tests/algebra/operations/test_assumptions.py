"""What follows from assume, and what does not."""

import pytest
import sympy
from domains import ABOVE_0, ALL_SIGNS, BELOW_0, Domain
from support import assert_equal

CASES = [
    ("assume(r > 0)", "sqrt(r^2*a^2), abs(r), signum(-r), csgn(r), (r^2)^a", "r*sqrt(a^2), r, -1, 1, r^(2*a)"),
    ("assume(r < 0)", "sqrt(r^2), abs(r)", "-r, -r"),
    ("assume(r > 0); assume(r < 0)", "sqrt(r^2)", "-r"),
    ("assume(r > 0); r := 'r'", "sqrt(r^2)", "sqrt(r^2)"),
    ("assume(r > 0); restart", "sqrt(r^2)", "sqrt(r^2)"),
    ("assume(r >= 0)", "sqrt(r^2), signum(r)", "r, signum(r)"),
    ("assume(cos(X) > 0, f(r) > 0)", "sqrt(1-sin(X)^2), sqrt(f(r)^2), sqrt(X^2)", "cos(X), f(r), sqrt(X^2)"),
    ("assume(m > 0, r > 2*m)", "sqrt((m-r)^2), abs(r-3*m), is(r > m), is(r < m), is(r > 3*m)", "r-m, abs(r-3*m), true, false, FAIL"),
    ("assume(r > 0, 1-2*m/r > 0)", "abs(r-2*m), abs(m)", "r-2*m, abs(m)"),
    ("assume(r*m > 0)", "abs(r), abs(r*m)", "abs(r), m*r"),
    ("assume(m > 0); additionally(r > 2*m)", "abs(r)", "r"),
    ("assume(0 < theta and theta < Pi)", "sqrt(1-cos(theta)^2), abs(cos(theta))", "sin(theta), abs(cos(theta))"),
    ("assume(x, RealRange(Open(0), 1))", "sqrt((x-1)^2), signum(x)", "1-x, 1"),
    ("assume(n::integer, a, positive)", "sin(n*Pi), sqrt(a^2)", "0, a"),
    ("assume(n, integer, x < 0)", "abs((-1)^n), abs(sqrt(x))", "abs((-1)^n), abs(I*sqrt(-x))"),
    ("e := sqrt(r^2*m^2)", "(e assuming positive), (e assuming r < 0, m > 0), e", "m*r, -m*r, sqrt(m^2*r^2)"),
]  # fmt: skip


@pytest.mark.parametrize(("setting", "values", "expected"), CASES, ids=[c[0] for c in CASES])
def test_what_follows(shell, setting, values, expected):
    wanted = shell.text(expected)
    shell.run(setting + ":")
    assert shell.text(values) == wanted


# What is assumed, and a domain where it holds. The first assumes nothing of these names.
SETTINGS = {
    "z > 0": ALL_SIGNS,
    "x > 0": Domain(x=ABOVE_0),
    "x < 0": Domain(x=BELOW_0),
    "x < 0, y < 0": Domain(x=BELOW_0, y=BELOW_0),
    "x < 0, y > 0": Domain(x=BELOW_0, y=ABOVE_0),
    "x > y": Domain(x=(-1, 1), y=(-3, -1)),
    "x*y > 0": Domain(x=BELOW_0, y=BELOW_0),
    "x > 0, x < Pi": Domain(x=(0, 3.14)),
}
SIGNED = [
    "sqrt(x^2)", "sqrt(x^2*y^2)", "sqrt(x^4*y^2)/y", "sqrt(x^2 - 2*x*y + y^2)", "(x^2)^(3/2)",
    "(x^2)^y", "(x^6)^(1/3)", "sqrt(1 - cos(x)^2)", "sqrt(1 - sin(x)^2)", "sqrt(1 + y^2/x^2)",
    "abs(x*y)", "abs(x - y)", "abs(x)^3/x", "abs(x^2*y)", "signum(x*y^2)", "signum(x - y)*abs(y)",
    "ln(x^2)", "ln(x^2*y^2)", "exp(ln(x^2)/2)",
]  # fmt: skip


@pytest.mark.parametrize("facts", SETTINGS)
@pytest.mark.parametrize("operation", ["", "simplify", "normal", "expand", "factor", "combine"])
def test_roots_and_abs_keep_their_values_where_the_assumptions_hold(shell, facts, operation):
    shell.run(f"assume({facts}):")
    for typed in SIGNED:
        expected = sympy.sympify(typed, {"signum": sympy.sign})
        assert_equal(shell.value(f"{operation}({typed})"), expected, SETTINGS[facts])


def test_contradictions_are_refused(shell):
    assert "contradict" in shell.error("assume(m > 0, r > m); additionally(r < 0);")
