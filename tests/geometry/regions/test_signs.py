"""Signs, against values from the textbooks or worked by hand."""

import re

import pytest
from domains import POSITIVE, Domain
from hypothesis import given
from hypothesis import strategies as st
from strategies import examples
from support import Shell

SPHERE = "(d[theta]^2+sin(theta)^2*d[phi]^2)"
LEVC = "grcomponent(LevC(dn,dn,dn,dn),[1,2,3,4])"
DUST = f"spacetime(s,coord=[chi,theta,phi,eta],ds=A^2*(1-cos(eta))^2*(d[chi]^2+sin(chi)^2*{SPHERE}-d[eta]^2)):"
CLOSED = f"spacetime(s,coord=[r,theta,phi,t],ds=-d[t]^2+a(t)^2*(d[r]^2/(1-r^2)+r^2*{SPHERE})"
CONE = "spacetime(s,coord=[r,phi,z,t],ds=d[r]^2+({})^2*r^2*d[phi]^2+d[z]^2-d[t]^2{}): grcalc(LevC(dn,dn,dn,dn)):"
AT_REST = 'grdef("u{^a}:=[0,0,0,1]"): grnormalize(u(up),-1):'
PHI11 = "(diff(a(t),t)^2+1-a(t)*diff(a(t),t,t))/(4*a(t)^2)"
KERR_ADS = """Sg:=r^2+a^2*cos(theta)^2: De:=(r^2+a^2)*(1+r^2/l^2)-2*m*r: Dt:=1-a^2*cos(theta)^2/l^2: Xi:=1-a^2/l^2:
    spacetime(kads,coord=[r,theta,phi,t],ds=-De/Sg*(d[t]-a*sin(theta)^2/Xi*d[phi])^2+Sg/De*d[r]^2+Sg/Dt*d[theta]^2
    +Dt*sin(theta)^2/Sg*(a*d[t]-(r^2+a^2)/Xi*d[phi])^2): grcalc(W1I):"""
# Im(6 Psi2^2), with Psi2 = -m/(r - I a cos(theta))^3 whatever the cosmological constant.
W1I = "12*a*m^2*r*(r^2-3*a^2*cos(theta)^2)*(3*r^2-a^2*cos(theta)^2)*cos(theta)/(r^2+a^2*cos(theta)^2)^6"


def choices(shell):
    """What the last statements said that they took as positive."""
    return sorted(re.findall(r"(?:taking|,) (\S+) > 0", shell.warnings))


@pytest.mark.parametrize(
    ("setting", "value", "expected"),
    [
        ("", "radsimp(sqrt(sin(x)^4))", "sin(x)^2"),
        ("", "simplify(abs(sin(x)^2),symbolic)", "sin(x)^2"),
        ("", "radsimp(sqrt((1-cos(x))^2))", "1-cos(x)"),
        ("", "radsimp(sqrt((sin(x)-2)^2))", "2-sin(x)"),
        ("", "simplify(sqrt((cos(x)-1)^6))", "(1-cos(x))^3"),
        ("", "simplify(sqrt((1-cosh(x))^2))", "cosh(x)-1"),
        ("", "simplify(sqrt((x^2-x*y+y^2)^2))", "x^2-x*y+y^2"),
        ("", "simplify(sqrt((x^4-3*x+3)^2))", "x^4-3*x+3"),
        ("", "simplify(sqrt((2*x*cos(y)-x^2-1)^2))", "1-2*x*cos(y)+x^2"),
        ("", "expandsqrt(sqrt(r*(cos(x)-1)^2))", "sqrt(r)*(1-cos(x))"),
        ("", "simplify(sqrt(546231542263761002089541341))^2", "546231542263761002089541341"),
        ("assume(x<0):", "radsimp(sqrt(x^2))", "-x"),
        ("assume(a>0,l>a):", "sqrt((a^2*cos(x)^2-l^2)^2)", "l^2-a^2*cos(x)^2"),
        ("qload(schw):", "radsimp(sqrt((2*m-r)^2))", "r-2*m"),
        ("assume(m>0, c>0, r>2*m/c):", "sqrt((1-2*m/(c*r))^2)", "1-2*m/(c*r)"),
        ("qload(schw):", "Im(sqrt(1-2*m/r))", "0"),
        ("qload(schw): grregion(m>0, r=0..2*m):", "radsimp(sqrt((r-2*m)^2))", "2*m-r"),
        ("qload(schw): grregion(m>0, r=0..2*m):", "Im(ln(1-2*m/r))", "Pi"),
        ("qload(schw): grregion(m>0, r=0..2*m):", "conj(sqrt(r-2*m))/sqrt(2*m-r)", "-I"),
        ("assume(m>0,r>0,r<2*m):", "Im(sqrt(1-2*m/r))^2", "2*m/r-1"),
        ("qload(npschw): grcalc(mass):", "grcomponent(mass)", "m"),
        ("qload(einstatic): grcalc(detg):",
         "int(int(int(radsimp(sqrt(-grcomponent(detg))),chi=0..Pi),theta=0..Pi),phi=0..2*Pi)", "2*Pi^2*a^3"),
        ("qload(rwclosed): grcalc(LevC(dn,dn,dn,dn)):", LEVC, "a(t)^3*sin(chi)^2*sin(theta)"),
        (CONE.format("1-4*mu", ", region=[r>0, mu>1/4]"), LEVC, "(4*mu-1)*r"),
        (CONE.format("1-4*mu", ", region=[r<0, mu<0]"), LEVC, "(4*mu-1)*r"),
        ("assume(eta<0,H>0): spacetime(s,coord=[x,y,z,eta],ds=(d[x]^2+d[y]^2+d[z]^2-d[eta]^2)/(H*eta)^2):"
         f"{AT_REST} grcalc(expsc[u]):", "grcomponent(expsc[u])", "3*H"),
        (f"spacetime(w,coord=[s,theta,phi,t],ds=-(1-2*m/s)*d[t]^2+d[s]^2/(1-2*m/s)+s^2*{SPHERE}):"
         f"assume(m>0,s>2*m): {AT_REST}", "grcomponent(u(up),[t])^2", "1/(1-2*m/s)"),
        ("k:=1: qload(rw): nptetrad([t,r],1): grcalc(Phi11):", "grcomponent(Phi11)", PHI11),
    ],
)  # fmt: skip
def test_signs_that_need_no_choice(shell, setting, value, expected):
    shell.run(f"{setting} value_ := {value}:")
    assert not shell.warnings
    assert shell.text(f"simplify(value_ - ({expected}))") == "0"


@pytest.mark.parametrize(
    ("setting", "value", "expected", "told"),
    [
        (CONE.format("1-4*mu", ""), LEVC, "(1-4*mu)*r", ["1-4*mu", "r"]),
        (CONE.format("4*mu-1", ""), LEVC, "(4*mu-1)*r", ["4*mu-1", "r"]),
        (CONE.format("b-a", ""), LEVC, "(b-a)*r", ["b-a", "r"]),
        (CONE.format("1-4*mu", ", region=[r>0]"), LEVC, "(1-4*mu)*r", ["1-4*mu"]),
        # Multiplied out, a - b and b - a are alike, and neither is taken.
        (CONE.format("sqrt(a^2-2*a*b+b^2)", ""), LEVC, "abs(a-b)*r", ["r"]),
        (KERR_ADS, "grcomponent(W1I)", W1I, ["1-a^2/l^2", "sin(theta)"]),
        (f"assume(a>0,l>a): {KERR_ADS}", "grcomponent(W1I)", W1I, ["sin(theta)"]),
        (f"{DUST} grcalc(mass):", "grcomponent(mass)", "A*sin(chi)^3", ["A", "sin(chi)"]),
        (f"{DUST} {AT_REST} grcalc(expsc[u]):", "grcomponent(expsc[u])", "3*sin(eta)/(A*(1-cos(eta))^2)", ["A"]),
        (f"{CLOSED}): grcalc(LevC(dn,dn,dn,dn)):", f"{LEVC}^2", "a(t)^6*r^4*sin(theta)^2/(1-r^2)",
         ["1-r^2", "a(t)", "sin(theta)"]),
        (f"{CLOSED},sig=2): grtestinput([1]): nptetrad(): grcalc(Phi11):", "grcomponent(Phi11)", PHI11,
         ["1-r^2", "a(t)", "r", "sin(theta)"]),
        # In the ergoregion the plane of t and r holds no null vectors.
        ("qload(kerr): nptetrad([t,r],1): grcalc(Phi11):", "grcomponent(Phi11)", "0", ["1-2*m*r/(r^2+a^2*cos(theta)^2)"]),
        ("", "radsimp(sqrt((1-x)^2*y^2))", "(1-x)*y", ["1-x"]),
        ("qload(kerr):", "radsimp(sqrt(cos(theta)^2))", "cos(theta)", ["cos(theta)"]),
        ("", "Im(arcsin(x))", "0", ["1-x^2"]),
        ("", "Re(sqrt(1-x))", "sqrt(1-x)", ["1-x"]),
    ],
)  # fmt: skip
def test_choices_are_told(shell, setting, value, expected, told):
    shell.run(f"{setting} value_ := {value}:")
    assert choices(shell) == told
    assert shell.text(f"simplify(value_ - ({expected}))") == "0"


def test_a_choice_is_told_once(shell):
    shell.run(CONE.format("1-4*mu", ""))
    shell.run("grclear(LevC(dn,dn,dn,dn)): grcalc(LevC(dn,dn,dn,dn)):")
    assert not shell.warnings


def test_kruskal_on_both_sides_of_the_horizon(shell):
    shell.run("qload(kruskalw): grcalc(LevC(dn,dn,dn,dn)): R := 2*m*(1+LambertW(-u*v/exp(1))):")
    assert not shell.warnings
    where = Domain(u=(-0.9, 0.9), v=(0.1, 0.9))
    shell.check(LEVC, "16*m^3*exp(-R/(2*m))*R*sin(theta)", where)


def test_an_assumption_wins_over_the_region(shell):
    shell.run("qload(schw): assume(m>0, r>0, r<2*m): value_ := radsimp(sqrt((r-2*m)^2)):")
    assert "leaving r-2*m > 0 out of the region" in shell.warnings
    shell.check("value_", "2*m-r")


@pytest.mark.parametrize(
    ("metric", "signature"),
    [
        (f"coord=[r,theta,phi,t], ds=(1-2*m/r)*d[t]^2-d[r]^2/(1-2*m/r)-r^2*{SPHERE}", -2),
        (f"coord=[r,theta,phi,t], ds=(-1+2*P(r))*d[t]^2+(1+2*P(r))*(d[r]^2+r^2*{SPHERE})", 2),
        ("coord=[r,t], ds=(1-r^2)*d[t]^2+d[r]^2", 2),
        ("coord=[r,t], ds=(1-r^2)*d[t]^2+d[r]^2, region=[r>1]", 0),
        ("coord=[u,v,z,zbar], ds=-2*d[u]*d[v]+2*d[z]*d[zbar]/(1+z*zbar)^2, complex={z}", 2),
        ("coord=[t,x,y,z], eta=[1,-1,-1,-1], cobasis=[d[t],t*d[x],d[y],d[z]]", -2),
    ],
)
def test_the_signature(shell, metric, signature):
    shell.run(f"spacetime(s, {metric}):")
    assert shell.text("grcomponent(sig)") == str(signature)


def test_a_wrong_signature_is_not_believed(shell):
    shell.run("spacetime(s, coord=[x,y], ds=d[x]^2+exp(2*x)*d[y]^2, sig=0): grcalc(LevC(dn,dn)):")
    assert "cannot have the signature 0" in shell.warnings
    assert shell.text("grcomponent(LevC(dn,dn),[x,y])") == "exp(x)"


def test_the_volume_element_in_complex_coordinates(shell):
    """dx dy = (I/2) dz dzbar."""
    shell.run("spacetime(s, coord=[z,zbar], ds=d[z]*d[zbar], complex={z}): grcalc(LevC(dn,dn)):")
    assert shell.text("2*grcomponent(LevC(dn,dn),[z,zbar])") == "I"


def test_a_region_resolves_abs_in_the_metric(shell):
    shell.run("""spacetime(s, coord=[y,x], ds=d[y]^2+exp(-2*k*abs(y))*d[x]^2, region=[y<0]):
        grcalc(Chr(dn,dn,up)):""")
    assert shell.text("grcomponent(Chr(dn,dn,up),[y,x,x])") == "k"


def test_the_normal_of_a_surface(shell):
    """A sphere in the throat's other half, where the areal radius grows as x falls."""
    shell.run(f"""spacetime(w, coord=[x,theta,phi,t], ds=-d[t]^2+x^2*d[x]^2+x^4*{SPHERE}, region=[x<0]):
        hypersurf(s, type=timelike, coord=[theta,phi,t], xform=[x=b,theta=theta,phi=phi,t=t], surf=x-b):
        grcalc(trK):""")
    assert shell.text("grcomponent(trK), grregion()") == "-4/b^2, [b < 0]"


def test_a_normal_that_would_be_imaginary(shell):
    tube = (
        "hypersurf(s, type={}, coord=[theta,phi,t], xform=[r=b,theta=theta,phi=phi,t=t], surf=r-b):"
    )
    shell.run("qload(npschw):")
    assert "npschw is mostly minus" in shell.error(tube.format("timelike"))
    shell.run("qload(schw):" + tube.format("spacelike"))
    assert "within the region, the surface that surf describes is timelike" in shell.warnings


@pytest.mark.parametrize("lapse", ["1-tanh(x)", "cosh(x)-sinh(x)", "sqrt(x^2+y^2)-x"])
def test_a_square_that_cancels_is_not_taken_as_negative(shell, lapse):
    shell.run(
        f"spacetime(s,coord=[x,y,z,t],ds=-({lapse})^2*d[t]^2+d[x]^2+d[y]^2+d[z]^2): grcalc(LevC(dn,dn,dn,dn)):"
    )
    assert shell.text("grcomponent(sig)") == "2"
    shell.check(LEVC, lapse, POSITIVE)


@pytest.mark.parametrize("value", ["Im(arctanh(r/(2*m)))", "Re(arcsin(r/m))", "conj(arccosh(m/r))"])
def test_a_function_on_its_branch_cut_is_not_taken_as_real(shell, value):
    assert "is on its branch cut" in shell.error(f"qload(schw): {value};")


def test_a_normal_takes_its_signs_where_the_surface_lies(shell):
    """De Sitter space expands at the rate 3 H where eta is negative."""
    shell.run("""spacetime(s,coord=[x,y,z,eta],ds=(d[x]^2+d[y]^2+d[z]^2-d[eta]^2)/(H*eta)^2):
        hypersurf(S,type=spacelike,coord=[x,y,z],xform=[x=x,y=y,z=z,eta=-1],surf=eta+1): grcalc(trK):""")
    assert choices(shell) == ["H"]
    assert shell.text("grcomponent(trK)") == "3*H"


def test_a_new_coordinate_has_the_sign_of_its_formula(shell):
    shell.run("""qload(schw): grtransform(schw,n,[u(r)=-1/r,t=t,theta=theta,phi=phi]):
        grmap(g(dn,dn),subs,r=-1/u,'x'): grcalc(mass):""")
    assert shell.text("grcomponent(mass)") == "m"


def test_a_given_signature_decides_the_sign_of_the_spheres(shell):
    shell.run(
        f"spacetime(s,coord=[r,theta,phi,t],ds=A(r)*d[t]^2+B(r)*d[r]^2+C(r)*{SPHERE},sig=-2): grcalc(LevC(dn,dn,dn,dn)):"
    )
    assert "-C(r)" in choices(shell)
    assert shell.text(f"simplify({LEVC}/sqrt(-A(r)*B(r)))") == "-sin(theta)*C(r)"


def test_a_region_follows_a_change_of_coordinates(shell):
    shell.run("""spacetime(s, coord=[r,phi], ds=d[r]^2+r^2*d[phi]^2, region=[r>0]):
        grtransform(s, new, [r(x)=-x^3, phi=phi]): grmap(g(dn,dn), subs, r=-x^3, 'x'):""")
    shell.run("grcalc(LevC(dn,dn)):")
    assert not shell.warnings
    shell.check("grcomponent(LevC(dn,dn),[1,2])", "-3*x^5", POSITIVE)


def test_a_region_is_shown_saved_and_checked(shell):
    shell.run(
        "qload(schw): grregion(m > 0, r = 2*m..infinity): grsaveg(kept): restart: qload(kept):"
    )
    assert shell.text("grregion()") == "[0 < m, 2*m < r]"
    assert "found no point at which r < m holds" in shell.error("grregion(m>0, r>2*m, r<m);")
    assert "must be an inequality" in shell.error("grregion(r);")
    assert shell.text("grregion(kept)") == "[0 < m, 2*m < r]"


# Metrics in {0} to {3}, with the parameters {4} and {5}.
TEMPLATES = [
    "-(1-2*{4}/{0})*d[{3}]^2+d[{0}]^2/(1-2*{4}/{0})+{0}^2*(d[{1}]^2+sin({1})^2*d[{2}]^2)",
    "-d[{3}]^2+{5}({3})^2*(d[{0}]^2/(1-{4}*{0}^2)+{0}^2*(d[{1}]^2+sin({1})^2*d[{2}]^2))",
    "({4}-{5})^2*d[{3}]^2-d[{0}]^2-(1-{4}*{0})^2*d[{1}]^2-({0}-{1})^2*d[{2}]^2",
    "(-d[{3}]^2+d[{0}]^2+d[{1}]^2+d[{2}]^2)/({3}^2-{0}^2-{4})^2",
    "-({4}^2-2*{4}*{5}+{5}^2)*d[{3}]^2+({0}^2-4*{0}*{5}+4*{5}^2)*d[{1}]^2+d[{0}]^2+d[{2}]^2",
    "-({0}^2/{4}^2-{5})*d[{3}]^2+d[{0}]^2/({0}^2/{4}^2-{5})+{0}^2*d[{1}]^2+({4}-{0})^2*d[{2}]^2",
]
NAMES = ["r", "R", "k", "K", "Lambda", "a", "m", "s", "t", "x", "z", "theta", "mu", "epsilon"]
NEUTRAL = ["p0", "p1", "p2", "p3", "p4", "p5"]


def signs_with_names(template, names):
    """Results and choices as text in the neutral names."""
    shell = Shell()
    shell.run(f"""spacetime(home_, coord=[{",".join(names[:4])}], ds={template.format(*names)}):
        grcalc(LevC(dn,dn,dn,dn)): grdef("u{{^a}}:=[0,0,0,1]"): s_ := grcomponent(sig):
        grnormalize(u(up), -s_/2): found_ := [s_, {LEVC}, grcomponent(u(up),[4])]:""")
    told, others = choices(shell), shell.warnings.count("warning:") - shell.warnings.count("taking")
    back = ",".join(f"{old}={new}" for old, new in zip(names, NEUTRAL, strict=True))
    results = shell.text(f"simplify(subs({{{back}}}, found_))")
    return results, shell.text(f"subs({{{back}}}, {{{','.join(told)}}})"), others


@examples(25)
@given(st.sampled_from(TEMPLATES), st.permutations(NAMES))
def test_renaming_changes_no_result_and_no_warning(template, names):
    assert signs_with_names(template, names[:6]) == signs_with_names(template, NEUTRAL)
