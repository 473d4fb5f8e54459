"""Harmonics and projection, against SymPy's functions and integrals."""

from itertools import product

import pytest
import sympy
from paper_values import LINEAR
from support import assert_equal
from sympy.physics.wigner import clebsch_gordan

from grshell.perturbation.modes import Coupling, Mode, Parity

THETA, PHI, X = sympy.symbols("theta phi x")


def racah(degree, order):
    norm = sympy.sqrt(4 * sympy.pi / (2 * degree + 1))
    return norm * sympy.Ynm(degree, order, THETA, PHI).expand(func=True)


@pytest.mark.parametrize(("degree", "order"), [(0, 0), (5, 0), (3, 1), (3, -1), (4, -2), (6, 6)])
def test_scalar_functions(shell, degree, order):
    expected = sympy.assoc_legendre(degree, order, X)
    assert_equal(shell.value(f"legendre({degree},{order},x/2)"), expected.subs(X, X / 2))
    on_sphere = shell.value(f"legendre({degree},{order},cos(theta))")
    assert_equal(on_sphere, expected.subs(X, sympy.cos(THETA)))
    assert_equal(shell.value(f"sphericalharmonic([{degree},{order}])"), racah(degree, order))


@pytest.mark.parametrize(("degree", "order"), [(2, 0), (3, 2), (4, -3)])
def test_vectors_and_tensors_are_those_of_martel_and_poisson(shell, degree, order):
    y, sine, cosine = racah(degree, order), sympy.sin(THETA), sympy.cos(THETA)
    y_t, y_p, half = y.diff(THETA), y.diff(PHI), sympy.Rational(degree * (degree + 1), 2)
    mixed = y_t.diff(PHI) - cosine / sine * y_p
    expected = {
        ("even", 1): [y_t, y_p],
        ("odd", 1): [-y_p / sine, sine * y_t],
        ("even", 2): [
            y_t.diff(THETA) + half * y,
            mixed,
            y_p.diff(PHI) + sine * cosine * y_t + half * sine**2 * y,
        ],
        ("odd", 2): [
            -mixed / sine,
            (sine * y_t.diff(THETA) - y_p.diff(PHI) / sine - cosine * y_t) / 2,
            sine * mixed,
        ],
    }
    for (parity, rank), components in expected.items():
        actual = shell.value(f"sphericalharmonic([{degree},{order},{parity}], {rank})").items
        for ours, theirs in zip(actual, components, strict=True):
            assert_equal(ours, theirs)


@pytest.mark.parametrize("rank", [1, 2])
def test_harmonics_are_orthogonal(shell, rank):
    modes = [f"[{a},{b},{c}]" for a, b, c in product([2, 3], [-1, 0, 1], ["even", "odd"])]
    for one, other in product(modes, modes):
        part = shell.value(f"harmonicpart(sphericalharmonic({one},{rank}), {other})")
        assert part == int(one == other)


@pytest.mark.parametrize("degree", range(1, 7))
def test_a_product_follows_the_clebsch_gordan_series(shell, degree):
    part = f"harmonicpart(f(r)*sphericalharmonic([2,-1])*sphericalharmonic([3,2]), [{degree},1])"
    expected = clebsch_gordan(2, 3, degree, -1, 2, 1) * clebsch_gordan(2, 3, degree, 0, 0, 0)
    assert_equal(shell.value(f"{part}/f(r)"), expected)


@pytest.mark.parametrize(
    ("text", "degree", "order"),
    [
        ("sin(theta)^3", 2, 0),
        ("cos(3*theta)*sin(phi)^2", 3, -2),
        ("sin(2*theta)*cos(phi-a)/(1+a)", 2, 1),
        ("cos(theta)^2*exp(I*phi)*cos(2*phi)", 1, -1),
    ],
)
def test_projection_is_the_integral(shell, text, degree, order):
    conjugate = racah(degree, order).subs(sympy.I, -sympy.I)
    a = sympy.Rational(1, 3)
    integrand = shell.value(text).subs("a", a) * conjugate * sympy.sin(THETA)
    # The rule of equal steps is exact in phi for so low a degree.
    mean = sum(integrand.subs(PHI, sympy.pi * step / 4) for step in range(8)) / 8
    expected = (
        sympy.Integral(mean, (THETA, 0, sympy.pi)).evalf(20, chop=True) * (2 * degree + 1) / 2
    )
    actual = shell.value(f"harmonicpart({text}, [{degree},{order}])").subs("a", a)
    assert abs(expected) > 0.01
    assert abs((actual - expected).evalf(20)) < 1e-15


def test_projecting_gives_the_linear_equations_of_the_paper(shell):
    shell.run("u := x -> legendre(3, cos(x)): j := 12: qload(lpschw): grcalcalter(R(dn,dn), 13):")
    shell.run("E := map(coeff, grproject(R(dn,dn), 3), epsilon): Y := u(theta):")
    tensor = "(diff(Y,theta,theta) - cot(theta)*diff(Y,theta))"
    shapes = ["Y", "Y", "Y", "diff(Y,theta)", "diff(Y,theta)", "Y", tensor]
    names = ["e1", "d1", "f1", "b1", "c1", "sum", "difference"]
    for position, (name, shape) in enumerate(zip(names, shapes, strict=True), 1):
        shell.check(f"E[{position}]*{shape}", LINEAR[name])
    assert shell.text("grproject(R(dn,dn), 2), grproject(R(dn,dn), [3,0,odd])").count("0") == 10


def test_the_order_of_the_coordinates_does_not_matter(shell):
    shell.run("spacetime(s, coord=[t,phi,r,theta], ds=a*d[t]^2 + b*d[r]^2 + 2*c*d[r]*d[t] + e*(d[theta]^2 + sin(theta)^2*d[phi]^2)):")  # fmt: skip
    assert shell.text("grproject(g(dn,dn), 0)").replace(" ", "") == "[b,c,a,0,0,2*e,0]"


def test_selection_rules_agree_with_the_coefficients():
    for l1, l2, degree in product([2, 3], [2, 3, 4], range(1, 8)):
        for m1, m2 in product(range(-l1, l1 + 1), range(-l2, l2 + 1)):
            if abs(m1 + m2) <= degree:
                parity = Parity.ODD if (l1 + l2 + degree) % 2 else Parity.EVEN
                coupling = Coupling(Mode(l1, m1), Mode(l2, m2), Mode(degree, m1 + m2, parity))
                vanishes = clebsch_gordan(l1, l2, degree, m1, m2, m1 + m2) == 0
                assert bool(coupling.broken_rule()) == vanishes


def test_a_harmonic_takes_the_value_of_an_angle(shell):
    assert shell.text("sphericalharmonic(2)") != "-1/2"
    shell.run("theta := Pi/2:")
    assert shell.text("sphericalharmonic(2)") == "-1/2"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("legendre(l, x);", "must be an integer"),
        ("sphericalharmonic([2,3]);", "m must be from -l to l"),
        ("sphericalharmonic([2,m]);", "a mode's m must be an integer"),
        ("sphericalharmonic(-1);", "l must be from 0"),
        ("sphericalharmonic({2,1});", "must be a mode"),
        ("sphericalharmonic([2,0,polar]);", "even or odd"),
        ("sphericalharmonic([2,0,odd]);", "scalar harmonic has even parity"),
        ("sphericalharmonic(1, 2);", "needs l >= 2"),
        ("sphericalharmonic(2, 3);", "0, 1 or 2"),
        ("harmonicpart(u(theta), 2);", "dependence on theta"),
        ("harmonicpart(theta, 2);", "dependence on theta"),
        ("harmonicpart(1/(2+cos(theta)), 2);", "dependence on theta"),
        ("harmonicpart(1/sin(theta)^2, 0);", "regular at the poles"),
        ("harmonicpart(cos(theta/2), 0);", "dependence on theta"),
        ("harmonicpart(exp(cos(theta)), 0);", "dependence on theta"),
        ("harmonicpart(phi, 0);", "dependence on phi"),
        ("harmonicpart(exp(phi), 0);", "dependence on phi"),
        ("harmonicpart(sin(phi/2), 0);", "dependence on phi"),
        ("harmonicpart(sin(n*phi), 0);", "dependence on phi"),
        ("harmonicpart(1/(2+cos(phi)), 0);", "dependence on phi"),
        ("harmonicpart(1/(2+exp(I*phi)), 0);", "dependence on phi"),
        ("harmonicpart([1], 2);", "two or three components"),
        ("theta := 1: harmonicpart(cos(theta), 1);", "cannot integrate over theta"),
        ("qload(schw): phi := 0: grproject(g(dn,dn), 0);", "cannot integrate over phi"),
        ("qload(schw): grproject(R(dn,dn), 0);", "use grcalc first"),
        ("qload(schw): grproject(g(dn,dn));", "one object and one mode"),
        ("qload(schw): grcalc(g(up,up)): grproject(g(up,up), 0);", "two lower indices"),
        ("spacetime(p, coord=[x,y], ds=d[x]^2+d[y]^2): grproject(g(dn,dn), 0);", "theta and phi"),
    ],
)
def test_refusals(shell, text, message):
    assert message in shell.error(text)
