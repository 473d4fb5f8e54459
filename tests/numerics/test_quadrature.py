"""evalf of integrals. Each is compared with its closed form from the standard tables."""

import pytest

VOUCHED_FOR = [
    ("exp(-(x-100)^2), x = 0..infinity", "sqrt(Pi)"),
    ("exp(-(x-10^6)^2) + exp(-x), x = 0..infinity", "sqrt(Pi) + 1"),
    ("exp(-10^40*x)/sqrt(x), x = 0..1", "sqrt(Pi)/10^20"),
    ("exp(-10^12*(x-1/3)^2), x = 0..1", "sqrt(Pi)/10^6"),
    ("(1.0e-21*exp(-t^2)*cos(20*t))^2, t = -10..10", "sqrt(Pi/8)/10^42"),
    ("exp(-t^2)*cos(20*t), t = -infinity..infinity", "sqrt(Pi)*exp(-100)"),
    ("x*sin(100*x), x = 0..10", "sin(1000)/10^4 - cos(1000)/10"),
    ("1/sqrt(1 - 2/r), r = 2..4", "sqrt(8) + 2*ln(1 + sqrt(2))"),
    ("x^3/(exp(x) - 1), x = 0..infinity", "Pi^4/15"),
    ("1/cosh(x)^2, x = infinity..0", "-1"),
    ("sin(x)/x, x = -1..1", "2*Si(1)"),
    ("abs(x - 1/3), x = 0..1", "5/18"),
    ("1/z, z = 1..I", "I*Pi/2"),
    ("Int(x*exp(x*y), y = 0..x), x = 0..1", "sqrt(Pi)*erfi(1)/2 - 1"),
]


@pytest.mark.parametrize(("integral", "value"), VOUCHED_FOR)
def test_values(shell, integral, value):
    assert shell.text(f"evalf(Int({integral}))") == shell.text(f"evalf({value})")
    assert not shell.warnings


def test_it_follows_digits(shell):
    shell.run("Digits := 25:")
    assert shell.text("evalf(Int(1/sqrt(1 - x^2), x = -1..1))") == "3.141592653589793238462643"


@pytest.mark.parametrize(
    "integral",
    [
        "6.674e-21/r, r = 0..1",
        "1/(x-1), x = 0..2",
        "1e-30/(x-1/3)^2, x = 0..1",
        "1/x, x = 1..infinity",
    ],
)
def test_what_diverges_has_no_value(shell, integral):
    assert "may diverge" in shell.error(f"evalf(Int({integral}));")


def test_an_error_that_is_only_estimated_is_called_so(shell):
    expected = shell.text("evalf(5 + 4*sin(1))")
    assert shell.text("evalf(Int(abs(exp(I*t) + 2)^2, t = 0..1))") == expected
    assert "cannot vouch" in shell.warnings


def test_a_faint_divergence_is_not_passed_in_silence(shell):
    shell.text("evalf(Int(exp(-x) + 1e-40/(1+x), x = 0..infinity))")
    assert "cannot vouch" in shell.warnings


def test_an_integral_that_cancels(shell):
    assert shell.text("evalf(Int(sin(x), x = 0..2*Pi))") == "0"
    assert "cannot be told from 0" in shell.warnings
