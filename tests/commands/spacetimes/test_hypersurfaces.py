import pytest
from domains import POSITIVE

FLAT = "spacetime(flat, coord=[t,r,theta,phi], ds=-d[t]^2+d[r]^2+r^2*(d[theta]^2+sin(theta)^2*d[phi]^2)):"
TUBE = "type=timelike, coord=[t,theta,phi], xform=[t=t,r=L,theta=theta,phi=phi]"
SCHW_TUBE = "type=timelike, coord=[t,theta,phi], xform=[r=9,theta=theta,phi=phi,t=t]"


@pytest.mark.parametrize(
    "normal", ["surf=r-9", "ndn=[1/sqrt(1-2*m/r),0,0,0]", "nup=[sqrt(1-2*m/r),0,0,0]"]
)
def test_the_three_ways_to_give_a_normal_agree(shell, normal):
    shell.run(f"qload(schw): hypersurf(tube, {SCHW_TUBE}, {normal}): grcalc(K(dn,up), K2(dn,up)):")
    assert shell.warnings == ""
    shell.check("grcomponent(K(dn,up),[theta,theta])", "sqrt(1-2*m/9)/9")
    shell.check("grcomponent(K2(dn,up),[t,t])", "m/81/sqrt(1-2*m/9)")


def test_a_hyperboloid_expands_towards_the_future(shell):
    shell.run("""spacetime(s, coord=[t,x], ds=-d[t]^2+d[x]^2):
        hypersurf(h, type=spacelike, coord=[y], xform=[t=2*cosh(y), x=2*sinh(y)], surf=t^2-x^2): grcalc(trK):""")
    assert shell.text("grcomponent(trK)") == "1/2"


def test_a_spacetime_is_differentiated_before_it_is_restricted(shell):
    shell.run("""spacetime(s, coord=[t,r], ds=-f(r)*d[t]^2+d[r]^2):
        hypersurf(h, type=timelike, coord=[t], xform=[t=t, r=L], ndn=[0,1]): grcalc(trK):""")
    shell.check("grcomponent(trK)", "diff(f(L),L)/(2*f(L))")
    assert shell.text("grcomponent(constraint)") == "[r = L]"


def test_constraints_do_not_substitute_again_for_a_name_that_the_surface_reuses(shell):
    shell.run("""spacetime(s, coord=[t,r], ds=-t^2*d[t]^2+d[r]^2):
        hypersurf(h, type=timelike, coord=[t], xform=[t=2*t, r=L], surf=r): gralter(metric, cons):""")
    assert shell.text("grcomponent(metric,[t,t])") == "-16*t^2"


def test_constraints_of_a_surface_do_not_reach_the_spacetime_around_it(shell):
    shell.run(f"{FLAT} hypersurf(tube, {TUBE}, surf=r): grcalcalter(K(dn,dn), cons):")
    assert (
        shell.text("grcomponent(Chr[flat](dn,dn,up),[theta,theta,r]), grcomponent(K(dn,dn),[2,2])")
        == "-r, L"
    )


def test_a_perturbed_surface(shell):
    """The mean curvature of r = L + k P_l changes by k (l-1)(l+2) P_l/L^2."""
    shell.run(f"""{FLAT} grperturb(k, 1): P := (3*cos(theta)^2-1)/2: hypersurf(s, type=timelike, coord=[t,theta,phi],
        xform=[t=t,r=L+k*P,theta=theta,phi=phi], surf=r-k*P): grcalc(trK):""")
    shell.check("grcomponent(trK)", "2/L + 4*k*P/L^2", POSITIVE)


def test_an_earlier_surface_keeps_its_own_normal(shell):
    shell.run(
        f"{FLAT} hypersurf(one, {TUBE}, surf=r): grmetric(flat): hypersurf(two, {TUBE}, surf=-r): grcalc(trK[one], trK):"
    )
    assert shell.text("grcomponent(trK[one]), grcomponent(trK[two])") == "2/L, -2/L"


def test_joining_changes_the_meaning_of_s3_on_the_outer_surface_only(shell):
    shell.run(f"""{FLAT} hypersurf(inner, {TUBE}, surf=r): grmetric(flat): hypersurf(outer, {TUBE}, surf=-r):
        grcalc(S3(up,dn)): join(outer, inner): grcalc(S3(up,dn)):""")
    shell.check("grcomponent(_,[t,t])", "-1/(2*Pi*L)")
    assert "belongs to the outer surface" in shell.error("grcalc(S3[inner](dn,up));")


def test_a_spacelike_shell(shell):
    """Where the Hubble rate jumps from 1 to 2, S3 = [K_a^b] - delta [trK] over 8 Pi."""
    shell.run("""era := proc(name, a) spacetime(name||0, coord=[t,x,y,z], ds=-d[t]^2+a^2*(d[x]^2+d[y]^2+d[z]^2));
        hypersurf(name, type=spacelike, coord=[x,y,z], xform=[t=1,x=x,y=y,z=z], surf=t) end:
        era(past, t): era(future, t^2): join(future, past): grcalc(S3(dn,up), SKGeqn):""")
    shell.check("grcomponent(S3(dn,up),[x,x])", "-1/(4*Pi)")
    for side in ("lhs", "rhs"):
        shell.check(f"{side}(grcomponent(SKGeqn))", "(12-3)/(8*Pi)")


def test_a_surface_does_not_adopt_a_later_spacetime_of_the_same_name(shell):
    assert "is no longer loaded" in shell.error(f"""{FLAT} hypersurf(tube, {TUBE}, surf=r): grclear(flat, spacetime, 1):
        {FLAT} grcalc(trK[tube]);""")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (f"hypersurf(s, {TUBE}, ndn=[0,2,0,0]);", "n.n is 4, and should be 1"),
        (f"hypersurf(s, {TUBE}, ndn=[0,0,r,0]);", "n.e_theta is L, and should be 0"),
        (f"hypersurf(s, {TUBE}, surf=r-t/2);", "n.e_t is"),
        ("hypersurf(s, type=null, coord=[y,theta,phi], xform=[t=y,r=y,theta=theta,phi=phi], Nup=[1,-1,0,0]);", "N.e_y is -2, and should be -1"),
        (f'grdef("n{{^a}} := [1,0,0,0]"): hypersurf(s, {TUBE}, surf=r);', "n(up) is now the normal"),
    ],
)  # fmt: skip
def test_warnings(shell, text, expected):
    shell.run(FLAT + text)
    assert expected in shell.warnings


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (f"hypersurf(s, {TUBE});", "needs just one of ndn, nup, surf"),
        (f"hypersurf(s, {TUBE}, surf=t);", "surf describes is spacelike"),
        (f"hypersurf(s, {TUBE}, surf=t-r);", "the gradient of surf is null"),
        ("hypersurf(s, type=timelike, coord=[y,theta,phi], xform=[t=y,r=R(y),theta=theta,phi=phi], surf=r-R(y));", "it involves y"),
        ("hypersurf(s, type=timelike, coord=[y,theta,phi], xform=[t=y,r=1], surf=r);", "one equation for each of"),
        ("hypersurf(s, type=null, coord=[y,theta,phi], xform=[t=y,r=y,theta=theta,phi=phi], Nup=[1,-1,0,0]/2): grcalc(Ricciscalar);", "has no inverse metric"),
        ("hypersurf(s, type=timelike, coord=[y,theta,phi], xform=[t=y,r=R(t),theta=theta,phi=phi], surf=r-R(t));", "a right side involves t"),
        ("hypersurf(s, type=timelike, coord=[y,theta,phi], xform=[t=sinh(y),r=cosh(y),theta=theta,phi=phi], nup=[sinh(y),cosh(y),0,0]): grcalc(K2(dn,dn));", "needs n as a function"),
        ("hypersurf(s, type=timelike, coord=[y,theta,phi], xform=[t=sinh(y),r=cosh(y),theta=theta,phi=phi], nup=[sinh(y),cosh(y),0,0]): grcalc(flat, acc[n](up));", "needs n as a function"),
        (f"hypersurf(s, {TUBE}, surf=r): grcalc(Gxn[flat](up));", "must be calculated on the surface s"),
        ("grcalc(trK);", "defined only on a timelike or spacelike hypersurface"),
        ("grcalc(Jump[detg]);", "is joined to nothing"),
        ("join(flat, flat);", "flat is not a hypersurface"),
        ("qload(kerr): grcalc(mass);", "needs spherical symmetry"),
    ],
)  # fmt: skip
def test_mistakes(shell, text, expected):
    assert expected in shell.error(FLAT + text)
