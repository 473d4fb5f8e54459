"""Published values: exact solutions, their tetrads, and junctions in Poisson's conventions."""

import functools
import re

import pytest
from support import Shell, assert_equal

COMMON = """
    dO2 := d[theta]^2 + sin(theta)^2*d[phi]^2: f := 1-2*M/r:
    u := a*cos(theta): Sig := r^2+u^2: Del := r^2-2*M*r+a^2+Q^2:
    zr := -(M*(r^3-3*r*u^2) - Q^2*(r^2-u^2))/Sig^3: zi := (M*(3*r^2*u-u^3) - 2*Q^2*r*u)/Sig^3:
    F := Q^2/(2*Sig^2): z2 := zr^2+zi^2: rh := -1/(r-I*u): rb := -1/(r+I*u):
    ell := [(r^2+a^2)/Del, 1, 0, a/Del]: en := [(r^2+a^2), -Del, 0, a]/(2*Sig):
    em := [I*a*sin(theta), 0, 1, I/sin(theta)]*(-rb/sqrt(2)):
    Rd := diff(R(tau),tau): Rdd := diff(R(tau),tau,tau):
    bo := sqrt(Rd^2+1-2*M/R(tau)): bi := sqrt(Rd^2+1):
    static := proc(name, F) spacetime(name, coord=[t,r,theta,phi], ds=-F*d[t]^2+d[r]^2/F+r^2*dO2) end:
    bubble := proc(name, speed)
        hypersurf(name, type=timelike, coord=[tau,theta,phi],
            xform=[t=T(tau),r=R(tau),theta=theta,phi=phi], ndn=[-Rd,diff(T(tau),tau),0,0]);
        grconstraint(add, diff(T(tau),tau)=speed) end:
    ingoing := proc(name, F)
        spacetime(name||0, coord=[v,r,theta,phi], ds=-F*d[v]^2+2*d[v]*d[r]+r^2*dO2);
        hypersurf(name, type=null, coord=[lambda,theta,phi],
            xform=[v=0,r=-lambda,theta=theta,phi=phi], Ndn=[-F/2,1,0,0]) end:
    wave := W -> spacetime(pp, coord=[s,v,x,y], tetrad=[[0,1,0,0], [1,-W,0,0], [0,0,1,I]/sqrt(2)]):
"""
KERR_NEWMAN = """spacetime(kn, coord=[t,r,theta,phi], ds=-Del/Sig*(d[t]-a*sin(theta)^2*d[phi])^2
    + sin(theta)^2/Sig*((r^2+a^2)*d[phi]-a*d[t])^2 + Sig/Del*d[r]^2 + Sig*d[theta]^2):"""
KINNERSLEY = "spacetime(kinn, coord=[t,r,theta,phi], tetrad=[ell,en,em]):"
# Each case is its set-up, and its values. An object is written with its indices in brackets after @.
CASES = {
    "schw": (
        "static(s, f):",
        """RiemSq = 48*M^2/r^6; W1R = 6*M^2/r^6; W2R = -6*M^3/r^9; diRiem = 720*M^2*(r-2*M)/r^9;
        Chr(dn,dn,up)@[t,t,r] = M*f/r^2; R(dn,dn,dn,dn)@[t,r,t,r] = -2*M/r^3; mass = M;
        diWeyl = 720*M^2*f/r^8; diWeylstar = -720*M^2*f/r^8; WeylSq = 48*M^2/r^6; GaussBonnet = 48*M^2/r^6;
        Box[RiemSq] = diff(r^2*f*diff(48*M^2/r^6,r),r)/r^2; Dsq[RiemSq] = f*(288*M^2/r^7)^2;
        LevC(dn,dn,dn,dn)@[2,1,3,4] = -r^2*sin(theta); LevC(up,up,up,up)@[1,2,3,4] = -1/(r^2*sin(theta));
        LevCS(up,dn,up,up)@[2,3,1,4] = 1; kdelta(dn,dn)@[r,r] = 1; Bach(dn,dn) = 0; GaussBonnet(dn,dn) = 0""",
    ),
    "kerr": (
        f"""Q := 0: {KERR_NEWMAN} grdef("l{{^a}} := ell"): grdef("nn{{^a}} := en"):
        grdef("KT{{(a b)}} := 2*Sig*l{{(a}}*nn{{b)}} + r^2*g{{a b}}"): grdef("KK{{a b c}} := KT{{(a b;c)}}"):""",
        """RiemSq = 48*M^2*(r^2-u^2)*(Sig^2-16*r^2*u^2)/Sig^6; R(dn,dn) = 0; KK(dn,dn,dn) = 0;
        Opexpsc[l] = r/Sig; Opshear[l] = 0; Opvor[l] = u^2/Sig^2; vnorm[l] = 0""",
    ),
    "kn": (
        KERR_NEWMAN,
        """RiemSq = 48*(zr^2-zi^2)+32*F^2; RicciSq = 16*F^2; Ricciscalar = 0; R1 = 4*F^2; R2 = 0;
        R3 = 4*F^4; W1R = 6*(zr^2-zi^2); W1I = 12*zr*zi; W2R = 6*zr*(zr^2-3*zi^2);
        W2I = 6*zi*(3*zr^2-zi^2); M1R = 8*F^2*zr; M1I = 8*F^2*zi; M2R = 16*F^2*(zr^2-zi^2);
        M3 = 16*F^2*z2; M4 = 0; M5R = 32*F^2*z2*zr; M2I = 32*F^2*zr*zi; M5I = 32*F^2*z2*zi; M6R = 0;
        M6I = 0; S4(up,dn)@[r,r] = 16*F^4; S3(up,dn)@[r,r] = -8*F^3""",
    ),
    "tang": (
        """spacetime(s, coord=[t,r,chi,theta,phi],
        ds=-(1-M/r^2)*d[t]^2 + d[r]^2/(1-M/r^2) + r^2*(d[chi]^2+sin(chi)^2*dO2)):""",
        "RiemSq = 72*M^2/r^8; R(dn,dn) = 0",
    ),
    "godel": (
        """spacetime(s, coord=[t,x,y,z], ds=a^2*(-(d[t]+exp(x)*d[y])^2+d[x]^2+exp(2*x)/2*d[y]^2+d[z]^2)):
        grdef("w{^a} := [1/a,0,0,0]"):""",
        """Ricciscalar = -1/a^2; R1 = 3/(16*a^4); R2 = 3/(64*a^6); R3 = 21/(1024*a^8); W1R = 1/(6*a^4);
        W2R = -1/(36*a^6); M1R = 0; M2R = 1/(96*a^8); M3 = 1/(96*a^8); M4 = -1/(768*a^10);
        M5R = -1/(576*a^10); W1I = 0; W2I = 0; M1I = 0; M2I = 0; M5I = 0; vor[w] = 1/a; acc[w](up) = 0;
        expsc[w] = 0; shear[w](dn,dn) = 0; H[w](dn,dn) = 0; vor[w](dn,dn)@[x,y] = a*exp(x)/2;
        vor[w](up)@[z] = -1/(sqrt(2)*a^2); E[w](dn,dn)@[z,z] = -1/3; h[w](dn,dn)@[y,y] = a^2*exp(2*x)/2""",
    ),
    "frame": (
        """spacetime(s, coord=[r,theta,phi,t], eta=[-1,-1,-1,1],
        cobasis=[d[r]/sqrt(f), r*d[theta], r*sin(theta)*d[phi], sqrt(f)*d[t]]):""",
        """rot(bdn,bdn,bdn)@[1,2,2] = -sqrt(f)/r; rot(bdn,bdn,bdn)@[1,4,4] = M/(r^2*sqrt(f));
        rot(bdn,bdn,bdn)@[2,3,3] = -cot(theta)/r; lambda(bdn,bdn,bdn)@[1,2,2] = -sqrt(f)/r;
        str(bdn,bdn,bdn)@[2,1,2] = -sqrt(f)/r; detb = -1/(r^2*sin(theta)); testNP(bdn,bdn)@[1,1] = -1;
        e2(up)@[theta] = -1/r; w4(dn)@[t] = sqrt(f)""",
    ),
    "kinn": (
        KINNERSLEY,
        """NPkappa = 0; NPsigma = 0; NPlambda = 0; NPnu = 0; NPepsilon = 0; NPrho = rh; NPrhobar = rb;
        NPtau = -I*a*sin(theta)/(sqrt(2)*Sig); NPpi = I*a*sin(theta)*rh^2/sqrt(2); NPmu = rh*Del/(2*Sig);
        NPgamma = (rh*Del+r-M)/(2*Sig); NPbeta = -rb*cot(theta)/(2*sqrt(2));
        NPalpha = (I*a*sin(theta)*rh^2+rh*cot(theta)/2)/sqrt(2); Psi2 = rh^3*(M+Q^2*rb);
        Psi2bar = rb^3*(M+Q^2*rh); Petrov = D; Phi11 = F; Lambda = 0; Phi00 = 0; Phi01 = 0; Phi02 = 0;
        Phi12 = 0; Phi22 = 0; Psi0 = 0; Psi1 = 0; Psi3 = 0; Psi4 = 0; Dl[NPrho] = rh^2; Crho = rh""",
    ),
    "kinn0": (f"a := 0: Q := 0: {KINNERSLEY}", "Psi2 = -M/r^3; Petrov = D"),
    "kasner": (
        """spacetime(s, coord=[t,x,y,z],
        tetrad=[[1,t^(2/7),0,0], [1,-t^(2/7),0,0]/2, [0,0,t^(-3/7),I*t^(-6/7)]/sqrt(2)]):""",
        "Psi0 = 6/(49*t^2); Psi2 = -9/(49*t^2); Psi4 = 3/(98*t^2); Psi1 = 0; Psi3 = 0; Petrov = I",
    ),
    "waveII": ("wave(v^2+x^2-y^2):", "Psi2 = 1/3; Psi4 = 2; Psi3 = 0; Petrov = II"),
    "waveD": ("wave(v^2):", "Psi2 = 1/3; Phi11 = 1/2; Lambda = -1/6; Psi4 = 0; Petrov = D"),
    "waveIII": ("wave(v*x):", "Psi3 = sqrt(2)/4; Psi2 = 0; Psi4 = 0; Petrov = III"),
    "waveN": ("wave(x^2-y^2):", "Psi4 = 2; Psi3 = 0; Petrov = N"),
    "waveO": ("wave(x^2+y^2):", "Phi22 = 2; Psi4 = 0; Petrov = O"),
    "shell": (
        """static(flat, 1): bubble(inner, bi): grcalc(K(dn,up), trK): gralter(_, g(dn,dn), consr):
        static(s, f): bubble(outer, bo/(1-2*M/R(tau))): grcalc(K(dn,up), trK): gralter(_, g(dn,dn), consr):
        join(outer, inner):""",
        """g(dn,dn)@[tau,tau] = -1; K(dn,up)@[tau,tau] = (Rdd+M/R(tau)^2)/bo; Jump[g(dn,dn)] = 0;
        K(dn,up)@[theta,theta] = bo/R(tau); S3(dn,up)@[tau,tau] = (bo-bi)/(4*Pi*R(tau));
        S3(dn,up)@[theta,theta] = ((bo-bi)/R(tau)+(Rdd+M/R(tau)^2)/bo-Rdd/bi)/(8*Pi);
        Mean[K(dn,up)]@[phi,phi] = (bo+bi)/(2*R(tau)); divS3(dn) = 0; Gnn = 0; Jump[mass[s]] = M""",
    ),
    "os": (
        """spacetime(dust, coord=[tau,chi,theta,phi], ds=-d[tau]^2+A(tau)^2*(d[chi]^2+sin(chi)^2*dO2)):
        hypersurf(inner, type=timelike, coord=[tau,theta,phi], surf=chi-X0,
            xform=[tau=tau,chi=X0,theta=theta,phi=phi]):
        static(s, f): bubble(outer, cos(X0)/(1-2*M/R(tau))): join(outer, inner):
        grconstraint(add, [R(tau)=A(tau)*sin(X0), diff(A(tau),tau,tau)=-M/(A(tau)^2*sin(X0)^3),
            diff(A(tau),tau)^2=2*M/(A(tau)*sin(X0)^3)-1]):
        grcalc(Jump[K(dn,up)]): gralter(_, Jump[g(dn,dn)], consr):""",
        """K[inner](dn,up)@[tau,tau] = 0; K[inner](dn,up)@[theta,theta] = cot(X0)/A(tau);
        Jump[g(dn,dn)] = 0; Jump[K(dn,up)] = 0""",
    ),
    "flash": (
        "ingoing(inner, 1): ingoing(outer, f): join(outer, inner):",
        """C(dn,dn)@[theta,theta] = -lambda/2-M; C(dn,dn)@[lambda,lambda] = 0; p_null = 0; j_null(up) = 0;
        mu_null = M/(4*Pi*lambda^2); kdotN[outer0] = -1; kdotk[outer0] = 0; NdotN[outer0] = 0;
        sigma(up,up)@[theta,theta] = 1/lambda^2; eA[outer0](up)@[theta] = 1""",
    ),
}
VALUES = [
    (case, *(side.strip() for side in line.split(" = ")))
    for case in CASES
    for line in CASES[case][1].split(";")
]


@functools.cache
def prepared(case):
    shell = Shell()
    shell.run(COMMON + CASES[case][0])
    return shell


@pytest.mark.parametrize(("case", "component", "expected"), VALUES)
def test_value(case, component, expected):
    shell = prepared(case)
    name, _, index = component.partition("@")
    shell.run(f"grcalc({name}):")
    if name == "Petrov":
        assert shell.value("grcomponent(Petrov)") == (
            expected if expected == "O" else f"{expected} (or simpler)"
        )
    elif expected == "0" and not index:
        assert re.search(r"are 0\.$|= 0$", shell.run(f"grdisplay({name});"), re.MULTILINE)
    else:
        assert_equal(shell.value(f"grcomponent({name}, {index or '[]'})"), shell.value(expected))


@pytest.mark.parametrize("case", [case for case in CASES if "Petrov" in CASES[case][1]])
def test_rotations_keep_the_metric_and_the_type(shell, case):
    shell.run(
        COMMON
        + CASES[case][0]
        + "grcalc(Petrov, metric): before := grarray(metric): type0 := grcomponent(Petrov):"
    )
    shell.run(
        "nprotate(one, I, 1, 2): nprotate(II, 1/3, -1): nprotate(three, III, 2, Pi/2): grclear(metric, 1):"
    )
    shell.run("grcalc(Petrov, metric):")
    assert shell.value("grcomponent(Petrov)") == shell.value("type0")
    assert (
        shell.text("{seq(seq(simplify(before[i,j]-grcomponent(metric,[i,j])), i=1..4), j=1..4)}")
        == "{0}"
    )
    if case != "waveO":
        assert "0" not in shell.text("seq(grcomponent(Psi||k), k=0..4)").split(", ")
