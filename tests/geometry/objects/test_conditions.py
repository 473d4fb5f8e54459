"""Objects whose formulas hold only under a condition, on both sides of that condition."""

import pytest
from support import Shell

BIANCHI = "spacetime(s, coord=[t,x,y,z], ds=({})*(-d[t]^2+t^2*d[x]^2+t^4*d[y]^2+d[z]^2)):"
SIGNS = pytest.mark.parametrize("sign", [1, -1])


def calculated(shell, name, index=""):
    shell.run(f"grcalc({name}):")
    return f"grcomponent({name}, [{index}])"


def is_zero(shell, name):
    shell.run(f"grcalc({name}):")
    store = shell.session.default.store
    return not next(tensor for key, tensor in store.items() if str(key) == name).entries


def test_a_geodesic_takes_the_connection_on_the_curve():
    shell = Shell()
    shell.run('qload(schw): grdef("v{^a} := [R(p),Pi/2,w*p,T(p)]"):')
    shell.check(calculated(shell, "geodesic[v,p](up)", "theta"), "0")
    shell.check(calculated(shell, "geodesic[v,p](dn)", "phi"), "diff(R(p)^2*w, p)")
    # Kepler's law, and the last circular orbit of light.
    shell.run('grdef("c{^a} := [b,Pi/2,w*t,t]"):')
    shell.check(calculated(shell, "geodesic[c,t](up)", "r"), "(b-2*m)*(m/b^3-w^2)")
    shell.run('grdef("light{^a} := [3*m,Pi/2,p,sqrt(27)*m*p]"):')
    assert is_zero(shell, "geodesic[light,p](up)")


def test_a_geodesic_may_run_along_an_axis():
    shell = Shell()
    shell.run('qload(minksph): grdef("v{^a} := [p,0,0,p]"):')
    assert is_zero(shell, "geodesic[v,p](up)")


@SIGNS
def test_optical_scalars_scale_with_the_vector(sign):
    shell = Shell()
    shell.run(BIANCHI.format(sign) + 'grdef("k{^a} := [f(t,x),0,0,f(t,x)]"):')
    # The beam's sides grow as t and t^2.
    shell.check(calculated(shell, "Opexpsc[k]"), "f(t,x)*(1/t+2/t)/2")
    shell.check(calculated(shell, "Opshear[k]"), "(f(t,x)*(2/t-1/t)/2)^2")
    shell.check(calculated(shell, "Opvor[k]"), "0")
    equation = calculated(shell, "OpRayEqn[k]")
    assert not shell.warnings
    shell.check(f"lhs({equation})", f"rhs({equation})")


def test_kerr_s_principal_rays_with_any_parameter():
    shell = Shell()
    shell.run('qload(kerr): De := r^2-2*m*r+a^2: grdef("k{^a} := [De,0,a,r^2+a^2]"):')
    shell.check(calculated(shell, "Opexpsc[k]"), "De*r/(r^2+a^2*cos(theta)^2)")
    shell.check(calculated(shell, "Opvor[k]"), "(De*a*cos(theta)/(r^2+a^2*cos(theta)^2))^2")
    shell.check(calculated(shell, "Opshear[k]"), "0")


def test_outgoing_rays_of_schwarzschild_in_its_time_have_no_shear():
    shell = Shell()
    shell.run('qload(schw): grdef("k{^a} := [1-2*m/r,0,0,1]"):')
    shell.check(calculated(shell, "Opshear[k]"), "0")


@pytest.mark.parametrize(
    ("vector", "name", "warning"),
    [
        ("[1,0,0,0]", "Opshear[v]", "not null"),
        ("[1,1/t,0,0]*t^2", "Opexpsc[v]", ""),
        ("[1,cos(x)/t,0,sin(x)]", "Opexpsc[v]", "not geodesic"),
        ("[t,0,0,0]", "expsc[v], acc[v](up), shear[v]", "grnormalize"),
        ("[1,0,0,0]", "expsc[v], acc[v](up), shear[v]", ""),
        ("[sqrt(1+t^2),0,0,t]", "expsc[v]", ""),
    ],
)
def test_a_vector_of_the_wrong_kind_gets_one_warning(vector, name, warning):
    shell = Shell()
    shell.run("assume(t>0):")
    shell.run(BIANCHI.format(1) + f'grdef("v{{^a}} := {vector}"): grcalc({name}):')
    assert warning in shell.warnings
    assert shell.warnings.count("warning:") == bool(warning)


@SIGNS
def test_kinematics_do_not_depend_on_the_signature(sign):
    shell = Shell()
    # Rigid rotation in flat space, with gamma^2 = 1/(1-w^2*r^2).
    shell.run(f"spacetime(s, coord=[t,r,phi,z], ds=({sign})*(-d[t]^2+d[r]^2+r^2*d[phi]^2+d[z]^2)):")
    shell.run('grdef("u{^a} := [1,0,w,0]/sqrt(1-w^2*r^2)"):')
    shell.check(calculated(shell, "acc[u](up)", "r"), "-w^2*r/(1-w^2*r^2)")
    shell.check(calculated(shell, "vor[u]") + "^2", "2*w^2/(1-w^2*r^2)^2")
    assert is_zero(shell, "shear[u](dn,dn)")
    equation = calculated(shell, "RayEqn[u]")
    shell.check(f"lhs({equation})", f"rhs({equation})")


@pytest.mark.parametrize(
    "name",
    [
        "Chr(dn,dn,up)", "Chr(dn,dn,dn)", "Chr(up,dn,up)", "Chr(dn,dn,up,pdn)", "g(dn,dn,pdn)",
        "detg", "detg(pdn)", "LevCS(dn,dn)", "LevCS(up,up)",
    ],
)  # fmt: skip
def test_a_rotation_of_the_sphere_changes_nothing_made_from_its_metric(name):
    shell = Shell()
    shell.run('qload(sphere2): grdef("v{^a} := [sin(phi),cot(theta)*cos(phi)]"):')
    assert is_zero(shell, f"LieD[v,{name}]")
    assert not shell.warnings


def test_lie_derivatives_of_the_connection_and_the_determinant():
    shell = Shell()
    shell.run('qload(minksph): grdef("v{^a} := [r^2,0,0,0]"):')
    shell.check(calculated(shell, "LieD[v,Chr(dn,dn,up)]", "r,r,r"), "2")
    # Under r -> r + e*r^2, -r^4*sin(theta)^2 gains the factors (1+e*r)^4 and (1+2*e*r)^2.
    shell.check(calculated(shell, "LieD[v,detg]"), "-8*r^5*sin(theta)^2")


@pytest.mark.parametrize("name", ["detg(cdn)", "Box[detg]", "LevCS(dn,dn,cdn)", "LevCS(up,up,cdn)"])
def test_the_metric_s_densities_are_covariantly_constant(name):
    shell = Shell()
    shell.run("qload(sphere2):")
    assert is_zero(shell, name)


@pytest.mark.parametrize(
    ("statement", "warning"),
    [
        ("grcalc(detg(cdn))", "detg is a density"),
        ("grcalc(Box[detg])", "detg is a density"),
        ("grcalc(Chr(up,dn,dn)): grdisplay(Chr(up,dn,dn))", "that is Chr(dn,dn,up)"),
        ("grcalc(Chr(up,dn,dn,pdn))", "textbook"),
        ('grdef("X{^a b c} := Chr{^a b c}")', "textbook"),
        ("grcalc(Chr(dn,dn,up,cdn))", "not a tensor"),
        ("grcalc(Box[v(up,pdn)])", "not a tensor"),
        ("grcalc(LieD[v,x(up)])", "not a tensor"),
        ("grcalc(kdelta(dn,dn,cdn))", "not a tensor"),
        ("grcalc(x(dn))", "Cartesian"),
        ('grdef("X{(a) (b) (c)} := Chr{(a) (b) (c)}")', "is rot"),
        ("grcalc(Chr(dn,dn,up), Chr(dn,dn,dn), Ricciscalar(pdn,cdn), v(dn,pup), x(up,pdn))", ""),
        ('grdef("X{^a} := Chr{b ^b ^a}"): grdef("Y{a b c} := v{[a ,b] ;c}")', ""),
    ],
)
def test_what_is_no_tensor_is_not_taken_for_one_in_silence(statement, warning):
    shell = Shell()
    shell.run(f'qload(sphere2): grdef("v{{^a}} := [1,0]"): {statement}:')
    assert warning in shell.warnings
    assert shell.warnings.count("warning:") == bool(warning)


def test_a_killing_test_says_to_what_order_it_holds():
    shell = Shell()
    shell.run("spacetime(s, coord=[t,x], ds=-d[t]^2+(1+epsilon^2*t*x)*d[x]^2):")
    shell.run('grperturb(epsilon, 1): grdef("v{^a} := [1,0]"): grdef("w{^a} := [x^2,0]"):')
    assert shell.value(calculated(shell, "KillingTest[v]")) == "Killing to order 1 in epsilon"
    assert shell.value(calculated(shell, "KillingTest[w]")) == "not Killing"


def test_a_killing_test_uses_the_constraints():
    shell = Shell()
    shell.run("spacetime(s, coord=[t,x], ds=-d[t]^2+f(t,x)*d[x]^2, cons=[diff(f(t,x),t)=0]):")
    shell.run('grdef("v{^a} := [1,0]"):')
    assert shell.value(calculated(shell, "KillingTest[v]")) == "Killing"
