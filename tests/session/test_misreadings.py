"""Input that is likely to be misread gets one warning, at its place; its lookalikes get none."""

import pytest
from support import Shell

from grshell.errors import Source
from grshell.events import Notice


def notices(text):
    shell, events = Shell(), []
    shell.session.emit = events.append
    shell.session.run(Source("test", text))
    return [event for event in events if isinstance(event, Notice)]


def assert_one_warning(text, at, remedy):
    (notice,) = notices(text)
    assert remedy in notice.text
    assert notice.place.source.text[notice.place.offset :].startswith(at)


def metric(component):
    return f"spacetime(s, coord=[t,r,theta], ds=-d[t]^2+d[r]^2+({component})*d[theta]^2):"


MISTAKES = [
    ("e^(2*H*t)+e*r", "e^(", "exp("),
    ("E^r", "E^", "exp("),
    ("e^(2*nu(r))", "e^", "exp("),
    ("r(1+r)+r", "r(1", "r*("),
    ("m+m(r-a)", "m(r", "m*("),
    ("a(1-cos(t))", "a(1", "a*("),
    ("r^2*sinθ^2", "sinθ", "sin(theta)"),
    ("r^2*sintheta^2", "sintheta", "sin(theta)"),
    ("coshr", "coshr", "cosh(r)"),
    ("sin2theta", "sin2", "sin(theta)^2"),
    ("Sin[theta]", "Sin", "sin("),
    ("2*πr", "πr", "Pi*r"),
    ("1-8*pi*r^2", "pi", "write Pi"),
    ("1-Λr^2/3", "Λr", "Lambda*r"),
    ("exp(2*Ht)", "Ht", "H*t"),
    ("rθ", "rθ", "r*theta"),
    ("rsinθcosθ", "rsin", "r*sin(theta)*cos(theta)"),
    ("e^t+e^r", "e^t", "exp("),
    ("M^2-2*Mr", "Mr", "M*r"),
]


@pytest.mark.parametrize(("component", "at", "remedy"), MISTAKES)
def test_in_a_metric(component, at, remedy):
    assert_one_warning(metric(component), at, remedy)


@pytest.mark.parametrize(("component", "at", "remedy"), MISTAKES)
def test_in_a_metric_file(tmp_path, component, at, remedy):
    path = tmp_path / "m.mpl"
    path.write_text(
        f"Ndim_ := 3: x1_ := t: x2_ := r: x3_ := theta:\ng11_ := -1: g33_ := {component}: g22_ := r:",
        encoding="utf-8",
    )
    assert_one_warning(f'grload(m, "{path}"):', at, remedy)


@pytest.mark.parametrize(
    ("text", "at", "remedy"),
    [
        ("diff(e^x, x); e^y;", "e^x", "exp("),
        ("φ-ϕ; ϕ+φ;", "ϕ;", "varphi"),
        ("ε1*ϵ1;", "ϵ1", "same name"),
        ("sin(pi); cos(pi);", "pi);", "write Pi"),
        ("limit(1/r, r=inf);", "inf", "infinity"),
        ("diff(cosθ, θ);", "cosθ", "cos(theta)"),
        ("m := 2: m(1+r);", "m(1", "'*'"),
        ("x := Sum(k, k=1..3): y := Sum(k, k=1..4):", "Sum(k, k=1..3", "not available"),
        ("evalf(Zeta(3));", "Zeta", "not available"),
        ("2*Gamma(1/2);", "Gamma", "GAMMA"),
        ("2*ArcTan(x);", "ArcTan", "arctan"),
        (metric("asin(r)"), "asin", "arcsin"),
        (metric("r") + 'grdef("f := e^(I*w*t)"):', "e^", "exp("),
        (metric("r") + 'grdef("f := e^Ricciscalar"):', "e^", "exp("),
        (metric("r") + 'grdef("u{^a} := [r(1+r),0,0]"):', "r(1", "r*("),
        ("makeg(p); 2; [x,y]; d[x]^2+e^x*d[y]^2; {}; 0;", "e^", "exp("),
    ],
)
def test_elsewhere(text, at, remedy):
    assert_one_warning(text, at, remedy)


@pytest.mark.parametrize(
    "text",
    [
        metric("1-2*m/r+e^2/r^2+e^n"),
        metric("f(t-r)*Psi(r)*Chi(r)*Zeta(t)*Beta(r)*W(r)*Gamma(r)*pi(r)"),
        metric("rs+rh*r+Omegar+beta*eta+k*kx+cost0+sigma"),
        metric("r") + 'grdef("v{^a} := [t(p),r(p),0]"): grdef("w{^a} := [ut,ur,u]"):',
        "e := exp(1):" + metric("e^t"),
        "pi := 3: sinθ := sin(θ):" + metric("pi*sinθ"),
        "f := r*sintheta: sintheta := sin(theta):" + metric("f"),
        "spacetime(s, coord=[costheta,y], ds=d[costheta]^2/(1-costheta^2)+d[y]^2):",
        "f := proc(pi) 2*pi end: f(x); pi[1]; φ+phi+varphi; π*r; π0; Zeta(0); Psi(1);",
    ],
)
def test_no_false_alarm(text):
    assert notices(text) == []


def test_integrate_is_int_unless_the_user_defines_it():
    shell = Shell()
    shell.run("spacetime(w, coord=[x,y], ds=d[x]^2+integrate(cos(x),x)^2*d[y]^2):")
    shell.run("grcalc(Ricciscalar):")
    shell.check("grcomponent(Ricciscalar)", "2")
    shell.check("log2(8)", "3")
    shell.run("integrate := x -> x+1:")
    shell.check("integrate(1)", "2")
