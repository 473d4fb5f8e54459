"""Mathematica's syntax: read back by SymPy's parser of it, or as Wolfram's manual defines it."""

import re
from pathlib import Path

import pytest
import sympy
from support import assert_equal
from sympy.parsing.mathematica import parse_mathematica


def exported(shell, typed):
    """Without the comments."""
    return re.sub(r"\(\*.*\*\)\n", "", shell.run(f"mathematica({typed});")).strip()


@pytest.mark.parametrize(
    "typed",
    [
        "-(r-2*m)^3/(7*r^2*(2*r+3*m)) + 10^30/3",
        "(1-2*m/r)^(-3/2) + (x^a)^b - x^(a^b) + 2^(-x) + (2/3)^x + (-2)^x - 1/sqrt(x)",
        "exp(I*Pi*x)*exp(1) + ln(x)^2 - sin(x)*cot(y)/cosh(x)",
        "arctan(y, -x) + arcsin(x/2) + arccot(-x) + arctanh(x/2)",
    ],
)
def test_sympy_reads_the_same_value(shell, typed):
    assert_equal(parse_mathematica(exported(shell, typed)), shell.value(typed))


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        ("diff(f(r,t),t,r,t)", "Derivative[1, 2][f][r, t]"),
        ("diff(f(t,r),t)", "Derivative[1, 0][f][t, r]"),
        ("D(f)(r^2)", "Derivative[1][f][r^2]"),
        ("[LegendreQ(l,x), LegendreP(l,m,x)]", "{LegendreQ[l, 0, 3, x], LegendreP[l, m, 3, x]}"),
        ("[Ei(x), Ei(n,x), LambertW(x)]", "{ExpIntegralEi[x], ExpIntegralE[n, x], ProductLog[x]}"),
        ("[GAMMA(x), Gamma(x), BesselK(n,x)]", "{Gamma[x], grGamma[x], BesselK[n, x]}"),
        (
            "[E, N, C, D, K, O, M, Pi, pi, Beta]",
            "{grE, grN, grC, grD, grK, grO, M, Pi, pi, grBeta}",
        ),
        ("[r_s, _C1, H[0], H0, H_0, Psi2, Log2]", "{r$s, gr$C1, H$$0, H0, H$0, Psi2, grLog2}"),
        ("{a = b, a <> 1.5e-30}", "{a != (1.5*10^(-30)), a == b}"),
        ("Int(f(x), x=0..infinity)", "Inactive[Integrate][f[x], {x, 0, Infinity}]"),
        ("series(exp(x), x, 2)", "1 + x + (O[x]^2)"),
        (r'"a\"\\é"', r'"a\"\\\:00e9"'),
        ("matrix([[a,b],[c,d]]), name=A", "A = {{a, b},\n {c, d}};"),
    ],
)
def test_conventions(shell, typed, expected):
    assert exported(shell, typed) == expected


def test_a_tensor_has_all_its_components(shell):
    shell.run('qload(schw): grcalc(R(dn,dn,dn,dn)): mathematica(_, file="riemann.m");')
    remark, text = Path("riemann.m").read_text().split("\n", 1)
    assert "r, theta, phi, t" in remark
    riemann, (m, r) = parse_mathematica(text.replace("\n", "")), sympy.symbols("m r")
    assert (riemann[3][0][3][0], riemann[0][3][3][0]) == (-2 * m / r**3, 2 * m / r**3)


def test_a_name_cannot_end_its_comment(shell):
    comment, text = shell.run("mathematica(`a*) Quit[] (*`);").splitlines()
    assert comment.count("*)") == comment.count("(*") == 1
    assert re.fullmatch(r"[a-z][\w$]*", text)


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        ("x -> x", "no Mathematica form"),
        ("1..2", "no Mathematica form"),
        ("E + grE", "would both be grE"),
        ("x^2, name=x", "occurs in the value"),
        ("series(ln(x), x=1, 3)", "convert"),
    ],
)
def test_refusals(shell, typed, message):
    assert message in shell.error(f"mathematica({typed});")
