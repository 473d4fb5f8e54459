"""int. Expected values are those of the standard tables of integrals."""

from pathlib import Path

import pytest

TABLE = [
    ("int(1/(1-2*m/r), r)", "r + 2*m*ln(r-2*m)"),
    ("int(1/(1-x), x)", "-ln(1-x)"),
    ("int(1/(x^2+a^2), x)", "arctan(x/a)/a"),
    ("int(1/(x^2+a^2)^2, x)", "x/(2*a^2*(x^2+a^2)) + arctan(x/a)/(2*a^3)"),
    ("int(x^2/(x^3+a), x)", "ln(x^3+a)/3"),
    ("int(1/sqrt(x^2+a^2), x)", "ln(x+sqrt(x^2+a^2))"),
    ("int(x^n, x)", "x^(n+1)/(n+1)"),
    ("int(exp(-x^2), x)", "sqrt(Pi)*erf(x)/2"),
    ("int(M(t)*sin(r), r)", "-M(t)*cos(r)"),
    ("int(diff(f(r),r)/f(r), r)", "ln(f(r))"),
    ("int(r^2*diff(f(r),r,r) + 2*r*diff(f(r),r) + 1, r)", "r^2*diff(f(r),r) + r"),
    ("int(int(r^2*sin(theta), theta=0..Pi), phi=0..2*Pi)", "4*Pi*r^2"),
    ("int(1/(x-3), x=1..2)", "-ln(2)"),
    ("int(1/(2+cos(x)), x=0..2*Pi)", "2*Pi/sqrt(3)"),
    ("int(exp(-x^2), x=-infinity..infinity)", "sqrt(Pi)"),
    ("int(x, x=0..x)", "x^2/2"),
    ("value(Int(Int(x*y, x=0..1), y=0..b))", "b^2/4"),
]


@pytest.mark.parametrize(("integral", "expected"), TABLE)
def test_closed_forms(shell, integral, expected):
    shell.check(integral, expected)


@pytest.mark.parametrize("integrand", ["f(r), r", "sin(sin(x)), x", "1/x, x = -1 .. 1"])
def test_no_closed_form(shell, integrand):
    assert shell.text(f"int({integrand})") == f"Int({integrand})"


def test_a_pole_within_the_range_is_not_stepped_over(shell):
    assert shell.text("int(1/x^2, x=-1..1)") == "infinity"
    assert shell.text("int(1/r^2, r=a..b)") == "1/a-1/b"
    assert "no singularity in its range" in shell.warnings


def test_a_sign_that_matters_is_not_guessed(shell):
    assert shell.text("int(1/(x^2+a^2), x=0..infinity)").startswith("Int(")


def test_a_metric_file_does_only_what_is_instant(shell):
    Path("flat.mpl").write_text(
        "Ndim_ := 2: x1_ := r: x2_ := t: g11_ := 1: g22_ := 1: a := int(1/r, r): b := int(tan(r), r):"
    )
    assert (
        shell.run("qload(flat): lprint(a, b, value(b));") == "ln(r), Int(tan(r), r), -ln(cos(r))\n"
    )


def test_a_call_of_an_expression_is_kept(shell):
    assert shell.text("ln(x)(y)") == "ln(x)(y)"
    assert "is a '*' missing?" in shell.warnings
    assert shell.text("subs(x=2*z, ln(x)(y))") == "ln(2*z)(y)"


def test_a_tiny_integral_is_checked_as_strictly(shell):
    """The antiderivative jumps at Pi, and is the same at both ends."""
    shell.check("10^30*int(1e-30/(2+cos(x)), x=0..2*Pi)", "2*Pi/sqrt(3)")


def test_a_jump_beyond_the_first_sample_points_is_seen(shell):
    assert shell.text("int(1/(2+cos(x)), x=0..b)").startswith("Int(")
