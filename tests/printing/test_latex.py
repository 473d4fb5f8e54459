"""The LaTeX of values and components, as a relativist would write it."""

import re

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st
from strategies import examples
from support import assert_equal
from sympy.parsing.sympy_parser import implicit_multiplication, parse_expr, standard_transformations

from grshell.engine import new_session
from grshell.events import Components, Heading, Result, Text
from grshell.language.files import source_of
from grshell.printing.latex.values import event_latex, latex_text


def maths(text):
    events = []
    new_session(events.append).run(source_of(text, "test"))
    return event_latex([e for e in events if isinstance(e, Result | Components)][-1])


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        ("48*m^2/r^6", r"\frac{48 m^{2}}{r^{6}}"),
        ("r^2+a^2*cos(theta)^2", r"r^{2} + a^{2} \cos^{2} \theta"),
        ("-(a+b)^2/3", r"-\frac{(a + b)^{2}}{3}"),
        ("(1-2*m/r)^(3/2)", r"\left( 1 - \frac{2 m}{r} \right)^{3/2}"),
        ("2*3^x", r"2 \cdot 3^{x}"),
        ("(x^a)^b", r"(x^{a})^{b}"),
        ("(-2)^x", r"(-2)^{x}"),
        ("x^(a/(2*b))", r"x^{a/(2 b)}"),
        ("exp(I*Pi*x)", r"\mathrm{e}^{\mathrm{i}\,\pi x}"),
        ("ln(x)^2", r"(\ln x)^{2}"),
        ("sin(2*x)", r"\sin(2 x)"),
        ("1.5e-30*x", r"1.5 \times 10^{-30} x"),
        ("diff(H[0](r,t),r,t)", r"H_{0,rt}"),
        ("diff(f(r,theta),theta,r)^2", r"(f_{,r \theta})^{2}"),
        ("diff(f(r,t),r)+f(x,t)", r"f_{,r}(r,t) + f(x,t)"),
        ("diff(f(r),r,r)", "f''(r)"),
        ("D[2](f)(x,x)", r"(\mathrm{D}_{2} f)(x,x)"),
        ("Psi2bar*r_s", r"\bar{\Psi}_{2} r_{s}"),
        ("H0-H[0]", r"\mathit{H0} - H_{0}"),
        ("Gamma(x)-GAMMA(x)", r"\mathit{Gamma}(x) - \Gamma(x)"),
        ("LegendreQ(l,m,x)", r"\mathrm{Q}_{l}^{m}(x)"),
        ("Int(x+1,x=0..a)", r"\int_{0}^{a} (x + 1)\,\mathrm{d}x"),
        ("[a<>b,{c}]", r"[a \ne b, \{c\}]"),
        ("matrix([[a,b],[c,0]])", r"\begin{pmatrix} a & b \\ c & 0 \end{pmatrix}"),
        (r'"\\input{x} 5%"', r"\backslash \text{input} \{ \text{x} \} \text{ 5} \%"),
    ],
)
def test_a_value(shell, typed, expected):
    assert latex_text(shell.value(typed)) == expected


def test_indices_are_staggered():
    shown = maths("qload(schw): grcalc(R(up,dn,dn,dn)): grdisplay(_);")
    assert r"R^{r}{}_{\theta r \theta} &= -\frac{m}{r}" in shown


def test_derivative_and_basis_indices():
    assert r"g_{\theta \theta,r} &= 2 r" in maths(
        "qload(schw): grcalc(g(dn,dn,pdn)): grdisplay(_);"
    )
    assert r"\eta^{(1)(2)}" in maths("qload(npschw): grdisplay(eta(bup,bup));")


def test_a_tensor_that_vanishes():
    assert maths("qload(schw): grcalc(R(dn,dn)): grdisplay(_);") == "R_{ab} = 0"


def test_aliases_and_assumed_names():
    assert maths("grDalias(f(r), r, `'`): assume(a>0): a*diff(f(r),r)^2;") == "a (f')^{2}"


def test_a_component_over_the_limit_is_given_by_its_size():
    shown = maths("qload(kerr): grOptionDisplayLimit := 20: grdisplay(g(dn,dn));")
    assert "over grOptionDisplayLimit" in shown


def test_other_events_have_no_maths():
    assert event_latex(Text("x")) is event_latex(Heading("x")) is None


def test_a_long_numerator_is_broken_and_keeps_its_terms(shell):
    shown = latex_text(shell.value("expand((x+y)^20)/z"))
    assert shown.startswith("\\begin{aligned}\n& \\frac{1}{z} \\bigl(x^{20} + 20 x^{19} y")
    assert shown.count("+") == 20
    assert shown.count("\\\\\n") >= 3


def read_back(tex):
    """Algebra in single letters, read as a mathematician would."""
    tex = re.sub(r"\s*\\\\\n&\\quad \\hookrightarrow |(?<=\d) (?=\d)", "", tex)
    tex = re.sub(
        r"\\(begin|end)\{aligned\}|\\\\|&|\\quad|\\,|\\left|\\right|\\bigg?[lr]|\n", " ", tex
    )
    tex = re.sub(r"\\times|\\cdot", "*", tex).replace(r"\mathbin{{}^{\wedge}}", "**")
    while "{" in tex:
        tex = re.sub(r"\\frac\{([^{}]*)\}\{([^{}]*)\}", r"((\1)/(\2))", tex)
        tex = re.sub(r"\\sqrt\{([^{}]*)\}", r"((\1)**(1/2))", tex)
        tex = re.sub(r"\^\{([^{}]*)\}", r"**(\1)", tex)
    return parse_expr(tex, transformations=(*standard_transformations, implicit_multiplication))


def random_algebra(choose, depth):
    if not depth:
        return choose.choice([*sympy.symbols("a b x y"), sympy.Rational(choose.randint(1, 99), 7)])
    parts = [random_algebra(choose, choose.randrange(depth // 2, depth)) for _ in range(3)]
    if choose.random() < 0.5:
        return parts[0] - 2 * parts[1] + parts[2] / 3 + 11
    return parts[0] * parts[1] ** choose.choice([-2, -1, 3, sympy.S.Half, sympy.Rational(-3, 2)])


@examples(12)
@given(st.randoms(use_true_random=True))
def test_broken_lines_have_the_same_value(choose):
    value = random_algebra(choose, 5)
    assert_equal(read_back(latex_text(value, 20)), value)
