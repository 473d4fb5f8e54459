"""A name that counts as a constant or an unknown function, and was meant otherwise."""

import pytest

MISREAD = {
    "-f(r)*d[t]^2+d[r]^2/f": "both f(r) and a plain f",
    "-d[t]^2+a[t]^2*d[r]^2": "write a(t)",
    "-A[r,t]*d[t]^2+d[r]^2": "write A(r,t)",
    "-d[t]^2+exp(2*H0t)*d[r]^2": "write H0*t",
    "-t*d[t]^2+exp(2*H_0t)*d[r]^2": "write H_0*t",
    "-d[t]^2+sin(theta)^2*d[r]^2": "write Theta for the coordinate",
    "-d[t]^2+a(T)^2*d[r]^2": "write t for the coordinate",
}
MEANT = [
    "-f(r)*d[t]^2+d[r]^2/f, cons=[f=f(r)]",
    "-F[r](r)*d[t]^2+d[r]^2",
    "-k[t]*d[t]^2+k[r]*d[r]^2",
    "-d[t]^2+(Omega[r]+t)*d[r]^2",
    "-sin(r/R)*d[t]^2+R^2*d[r]^2",
    "-ln(R)*r*d[t]^2+d[r]^2",
    "-d[t]^2+exp(2*H0*t)*d[r]^2",
]


@pytest.mark.parametrize(("ds", "words"), MISREAD.items())
def test_a_metric_is_warned_of(shell, ds, words):
    shell.run(f"spacetime(s, coord=[t,r,Theta], ds=d[Theta]^2{ds}):")
    assert words in shell.warnings


@pytest.mark.parametrize("ds", MEANT)
def test_ordinary_metrics_are_not(shell, ds):
    shell.run(f"spacetime(s, coord=[t,r,Theta], ds=d[Theta]^2{ds}):")
    assert not shell.warnings


@pytest.mark.parametrize(
    ("call", "meant"),
    [
        ("artanh(x)", "arctanh"),
        ("arsinh(x)", "arcsinh"),
        ("arcosh(x)", "arccosh"),
        ("atan2(y,x)", "arctan"),
        ("sgn(x)", "signum"),
        ("pow(x,2)", "x^y"),
        ("cbrt(x)", "x^(1/3)"),
    ],
)
def test_another_language_s_function_is_warned_of(shell, call, meant):
    shell.run(f"u := {call}:")
    assert f"did you mean {meant}?" in shell.warnings
