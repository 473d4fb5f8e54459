"""The worked scripts, against the textbooks and Teukolsky's paper of 1973."""

import functools

import pytest
from domains import POSITIVE
from support import Shell

DELTA = "(r^2 - 2*m*r + a^2)"
SIGMA = "(r^2 + a^2*cos(theta)^2)"
SPINS = ["2", "1", "1/2", "-1/2", "-1", "-2"]


@functools.cache
def after(script):
    shell = Shell()
    shell.run(f'read "{script}.grs":')
    assert shell.warnings == ""
    return shell


def assert_vanishes(shell, tensor):
    assert f"All components of {tensor} are 0." in shell.run(f"grdisplay({tensor});")


def assert_equation(shell, name, left, right):
    shell.check(f"lhs({name})", left)
    shell.check(f"rhs({name})", right)


def test_reissner_nordstrom():
    shell = after("reissner_nordstrom")
    shell.check("potential", "Q/r")
    shell.check("solution", "1 - 2*m/r + Q^2/r^2")
    shell.check("grcomponent(g(dn,dn), [t,t])", "-1 + 2*m/r - Q^2/r^2")
    shell.check("grcomponent(T(dn,dn), [theta,theta])", "Q^2/(8*Pi*r^2)")
    shell.check("grcomponent(RiemSq)", "48*m^2/r^6 - 96*m*Q^2/r^7 + 56*Q^4/r^8")
    assert shell.text("eval({horizons}, [m = 5, Q = 3])") == "{1, 9}"
    assert_vanishes(shell, "Maxwell(up)")
    assert_vanishes(shell, "Field(up,dn)")


def test_the_friedmann_equations():
    shell, rate = after("friedmann"), "(diff(a(t),t)/a(t))"
    assert_equation(shell, "friedmann", f"{rate}^2", "8*Pi*rho(t)/3 - k/a(t)^2 + Lambda/3")
    assert_equation(
        shell, "acceleration", "diff(a(t),t,t)/a(t)", "-4*Pi*(rho(t) + 3*p(t))/3 + Lambda/3"
    )
    assert_equation(shell, "continuity", "diff(rho(t),t)", f"-3*{rate}*(rho(t) + p(t))")
    assert shell.text("bianchi") == "0"


def test_solutions_of_the_friedmann_equations():
    shell = after("friedmann")
    shell.check("density", "rho0*x^(-3*(1 + w))")
    shell.check("exponent", "2/(3*(1 + w))")
    assert shell.text("dust, radiation") == "2/3, 1/2"
    assert_equation(shell, "de_sitter", "a(t)", "exp(H*t)")
    shell.check("subs(static, Lambda)", "1/a0^2")
    shell.check("subs(static, rho(t))", "1/(4*Pi*a0^2)")


def test_the_killing_tensor_of_kerr():
    """Walker and Penrose's 2 Sigma l_(a n_b) - r^2 g_ab, and Floyd's two-form up to its sign."""
    shell = after("kerr_killing_tensor")
    for tensor in ("Killing(dn,dn,dn)", "Yano(dn,dn,dn)", "Square(dn,dn)"):
        assert_vanishes(shell, tensor)
    shell.check("grcomponent(KT(dn,dn), [r,r])", f"-a^2*cos(theta)^2*{SIGMA}/{DELTA}")
    shell.check("grcomponent(KT(dn,dn), [theta,theta])", f"r^2*{SIGMA}")
    shell.check(
        "grcomponent(KT(dn,dn), [t,t])", f"a^2*({DELTA}*cos(theta)^2 + r^2*sin(theta)^2)/{SIGMA}"
    )
    for index, value in {
        "r,t": "a*cos(theta)",
        "r,phi": "-a^2*cos(theta)*sin(theta)^2",
        "theta,phi": "r*(r^2 + a^2)*sin(theta)",
        "theta,t": "-a*r*sin(theta)",
    }.items():
        shell.check(f"-grcomponent(KY(dn,dn), [{index}])", value)


def test_carters_constant():
    shell, angular = after("kerr_killing_tensor"), "(a*E*sin(theta) - L/sin(theta))^2"
    shell.check("carter", f"P[theta]^2 + {angular} + mu^2*a^2*cos(theta)^2")
    shell.check("radial_potential", f"(E*(r^2 + a^2) - a*L)^2 - {DELTA}*(mu^2*r^2 + K)")
    shell.check("polar_potential", f"K - {angular} - mu^2*a^2*cos(theta)^2")


def test_the_junction_of_oppenheimer_and_snyder():
    shell, radius = after("oppenheimer_snyder"), "(a(tau)*sin(chi0))"
    assert_equation(shell, "radius", "R(tau)", radius)
    assert_equation(shell, "time_rate", "diff(T(tau),tau)", f"cos(chi0)/(1 - 2*m/{radius})")
    shell.check("star_mass", f"4*Pi/3*rho(tau)*{radius}^3")
    shell.check("surface_speed", "cos(chi0)^2 - (1 - 2*m/R(tau))")
    for tensor in ("Jump[g(dn,dn)]", "Jump[K(dn,dn)]", "S3(dn,dn)"):
        assert_vanishes(shell, tensor)


def test_the_collapse_of_oppenheimer_and_snyder():
    shell = after("oppenheimer_snyder")
    assert_equation(shell, "angle", "sin(chi0)^2", "2*m/R0")
    shell.check("cycloid[1]", "R0*(1 + cos(eta))/2")
    shell.check("cycloid[2]", "R0*(eta + sin(eta))/(2*sin(chi0))")
    shell.check("collapse_time", "Pi*sqrt(R0^3/(8*m))", POSITIVE)
    assert_equation(shell, "horizon_phase", "cos(eta)", "4*m/R0 - 1")


@pytest.mark.parametrize("spin", SPINS)
def test_teukolskys_master_equation(spin):
    s, psi = f"({spin})", "psi(r,theta,phi,t)"
    after("teukolsky").check(
        f"master[{spin}]",
        f"""((r^2 + a^2)^2/{DELTA} - a^2*sin(theta)^2)*diff({psi},t,t) + 4*m*a*r/{DELTA}*diff({psi},t,phi)
        + (a^2/{DELTA} - 1/sin(theta)^2)*diff({psi},phi,phi)
        - {DELTA}^(-{s})*diff({DELTA}^({s} + 1)*diff({psi},r), r)
        - diff(sin(theta)*diff({psi},theta), theta)/sin(theta)
        - 2*{s}*(a*(r - m)/{DELTA} + I*cos(theta)/sin(theta)^2)*diff({psi},phi)
        - 2*{s}*(m*(r^2 - a^2)/{DELTA} - r - I*a*cos(theta))*diff({psi},t)
        + ({s}^2*cot(theta)^2 - {s})*{psi}""",
    )


@pytest.mark.parametrize("spin", SPINS)
def test_teukolskys_separated_equations(spin):
    shell, s, big_k = after("teukolsky"), f"({spin})", "((r^2 + a^2)*omega - a*k)"
    assert shell.text(f"mixed[{spin}]") == "0"
    shell.check(
        f"radial[{spin}]",
        f"""{DELTA}^(-{s})*diff({DELTA}^({s} + 1)*diff(R(r),r), r)
        + (({big_k}^2 - 2*I*{s}*(r - m)*{big_k})/{DELTA} + 4*I*{s}*omega*r - (A + a^2*omega^2 - 2*a*k*omega))*R(r)""",
    )
    shell.check(
        f"angular[{spin}]",
        f"""diff(sin(theta)*diff(S(theta),theta), theta)/sin(theta)
        + (a^2*omega^2*cos(theta)^2 - k^2/sin(theta)^2 - 2*a*omega*{s}*cos(theta)
           - 2*k*{s}*cos(theta)/sin(theta)^2 - {s}^2*cot(theta)^2 + {s} + A)*S(theta)""",
    )
