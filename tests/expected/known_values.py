"""Published values: exact solutions, their tetrads, and junctions in Poisson's conventions."""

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
# Each case is its set-up, and its values. Indices follow an @, and == parts an equation's sides.
CASES = {
    "schw": (
        "static(s, f):",
        """RiemSq = 48*M^2/r^6; W1R = 6*M^2/r^6; W2R = -6*M^3/r^9; diRiem = 720*M^2*(r-2*M)/r^9;
        Chr(dn,dn,up)@[t,t,r] = M*f/r^2; R(dn,dn,dn,dn)@[t,r,t,r] = -2*M/r^3; mass = M;
        diWeyl = 720*M^2*f/r^8; diWeylstar = -720*M^2*f/r^8; WeylSq = 48*M^2/r^6; GaussBonnet = 48*M^2/r^6;
        Box[RiemSq] = diff(r^2*f*diff(48*M^2/r^6,r),r)/r^2; Dsq[RiemSq] = f*(288*M^2/r^7)^2;
        LevC(dn,dn,dn,dn)@[2,1,3,4] = -r^2*sin(theta); LevC(up,up,up,up)@[1,2,3,4] = -1/(r^2*sin(theta));
        x(up)@[2] = r; dimension = 4; detg = -r^4*sin(theta)^2; ds = -f*d[t]^2+d[r]^2/f+r^2*dO2;
        g(up,up)@[r,r] = f; Chr(dn,dn,dn)@[theta,theta,r] = -r; kdelta(up,dn)@[t,t] = 1; LevCS(dn,dn,dn,dn)@[2,1,3,4] = -1;
        GeodesicEqn(up)@[theta] = diff(theta(tau),tau,tau) + 2*diff(r(tau),tau)*diff(theta(tau),tau)/r(tau)
            - sin(theta(tau))*cos(theta(tau))*diff(phi(tau),tau)^2 == 0;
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
        e1(up)@[r] = -sqrt(f); e2(up)@[theta] = -1/r; e3(up)@[phi] = -1/(r*sin(theta)); e4(up)@[t] = 1/sqrt(f);
        w1(dn)@[r] = 1/sqrt(f); w2(dn)@[theta] = r; w3(dn)@[phi] = r*sin(theta); w4(dn)@[t] = sqrt(f);
        e(bdn,up)@[2,theta] = -1/r; e(bdn,dn)@[2,theta] = r; e(bup,dn)@[2,theta] = -r; g(dn,dn)@[t,t] = f;
        eta(bup,bup)@[1,1] = -1; eta(bdn,bdn)@[4,4] = 1; RiemSq(pbdn)@[1] = 288*M^2*sqrt(f)/r^7""",
    ),
    "kinn": (
        KINNERSLEY,
        """NPkappa = 0; NPsigma = 0; NPlambda = 0; NPnu = 0; NPepsilon = 0; NPrho = rh; NPrhobar = rb;
        NPtau = -I*a*sin(theta)/(sqrt(2)*Sig); NPpi = I*a*sin(theta)*rh^2/sqrt(2); NPmu = rh*Del/(2*Sig);
        NPgamma = (rh*Del+r-M)/(2*Sig); NPbeta = -rb*cot(theta)/(2*sqrt(2));
        NPalpha = (I*a*sin(theta)*rh^2+rh*cot(theta)/2)/sqrt(2); Psi2 = rh^3*(M+Q^2*rb);
        Psi2bar = rb^3*(M+Q^2*rh); Petrov = D; Phi11 = F; Lambda = 0; Phi00 = 0; Phi01 = 0; Phi02 = 0;
        Phi12 = 0; Phi22 = 0; Phi10 = 0; Phi20 = 0; Phi21 = 0; Dn[NPrho] = -Del*rh^2/(2*Sig);
        Dm[NPrho] = -I*a*sin(theta)*rb*rh^2/sqrt(2); Dmbar[NPrho] = -I*a*sin(theta)*rh^3/sqrt(2);
        NPl(up)@[t] = (r^2+a^2)/Del; NPn(up)@[r] = -Del/(2*Sig); NPm(up)@[theta] = -rb/sqrt(2);
        NPmbar(up)@[theta] = -rh/sqrt(2); NPl(dn)@[r] = -Sig/Del; NPn(dn)@[r] = 1/2; sig = -2;
        NPm(dn)@[theta] = Sig*rb/sqrt(2); NPmbar(dn)@[theta] = Sig*rh/sqrt(2); Psi0 = 0; Psi1 = 0; Psi3 = 0; Psi4 = 0; Dl[NPrho] = rh^2; Crho = rh""",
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
        Mean[K(dn,up)]@[phi,phi] = (bo+bi)/(2*R(tau));
        Jump[K(dn,up),inner]@[phi,phi] = (bo-bi)/R(tau); divS3(dn) = 0; Gnn = 0; Jump[mass[s]] = M""",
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
    # The cases below were worked by hand from the definitions.
    "static": (
        'static(s, f): grdef("w{^a} := [1/sqrt(f),0,0,0]"):',
        "acc[w](up)@[r] = M/r^2; vnorm[w] = -1; E[w](dn,up)@[r,r] = -2*M/r^3",
    ),
    "bianchi": (
        """spacetime(s, coord=[t,x,y,z], ds=-d[t]^2+t^2*d[x]^2+t^4*d[y]^2+d[z]^2): grdef("w{^a} := [1,0,0,0]"):
        grdef("l{^a} := [1,0,0,1]"): grdef("c{^a} := [p,p^2,0,0]"): grdef("z{^a} := [0,0,0,1]"):""",
        """expsc[w] = 3/t; shear[w](dn,dn)@[z,z] = -1/t; shear[w] = sqrt(2)/t; RayEqn[w] = 2/t^2 == 2/t^2;
        Opexpsc[l] = 3/(2*t); Opshear[l] = 1/(4*t^2); OpRayEqn[l] = 1/t^2 == 1/t^2; conf[w] = 3/(4*t);
        ktest[w](dn,dn)@[x,x] = t/2; LieD[w,g(dn,dn)]@[x,x] = 2*t; LieD[w,g(up,up)]@[x,x] = -2/t^3;
        CDsq[w(dn)]@[x] = 1; geodesic[c,p](up)@[t] = 4*p^3; KillingTest[z] = "Killing";
        KillingTest[w] = "not Killing"; Box[w(up)]@[t] = 5/t^2""",
    ),
    "pp": (
        "spacetime(s, coord=[s,v,x,y], ds=x^4*d[s]^2+2*d[s]*d[v]+d[x]^2+d[y]^2):",
        """R(dn,dn)@[s,s] = -6*x^2; Schouten(dn,dn)@[s,s] = -3*x^2; Cotton(dn,dn,dn)@[s,s,x] = -12*x;
        Bach(dn,dn)@[s,s] = -6""",
    ),
    "ads5": (
        "spacetime(s, coord=[t,w,x,y,z], ds=(-d[t]^2+d[w]^2+d[x]^2+d[y]^2+d[z]^2)/z^2):",
        """GaussBonnet = 120; GaussBonnet(dn,dn)@[x,x] = -12/z^2; Schouten(dn,up)@[x,x] = -1/2;
        Cotton(dn,dn,dn) = 0; LevC(dn,dn,dn,dn,dn)@[1,2,3,4,5] = 1/z^5""",
    ),
    "slow": (
        f"Q := 0: {KERR_NEWMAN} grperturb(a, 2):",
        """Order[2,RiemSq] = -1008*M^2*cos(theta)^2/r^8; Order[1,g(dn,dn)]@[t,phi] = -2*M*sin(theta)^2/r;
        R(dn,dn) = 0; Order[1,W1I] = -36*M^2*cos(theta)/r^7""",
    ),
    "slice": (
        """spacetime(frw, coord=[t,x,y,z], ds=-d[t]^2+t^4*(d[x]^2+d[y]^2+d[z]^2)):
        grdef("T{a b} := rho*kdelta{a $t}*kdelta{b $t}"):
        hypersurf(now, type=spacelike, coord=[x,y,z], xform=[t=b,x=x,y=y,z=z], surf=t-b):""",
        """n[frw](dn)@[t] = -1; n[frw](up)@[t] = 1; ndotn[frw] = -1; ntype = -1; surface[frw] = t-b;
        xform[frw](up)@[t] = b; es[frw](bdn,up)@[1,x] = 1; K(dn,dn)@[x,x] = 2*b^3; K2(dn,dn)@[x,x] = 2*b^3;
        trK = 6/b; ndiv = 6/b; ndiv[frw] = 6/b; Ksq = 12/b^2; Gnn = 12/b^2; Tnn[frw] = rho; C1eqnRHS = 24/b^2;
        C1GeqnRHS = 24/b^2; C1Geqn = 24/b^2 == 24/b^2; C1Teqn = 16*Pi*rho == 24/b^2; g(up,up)@[x,x] = 1/b^4""",
    ),
    # A sphere of radius L that absorbs Vaidya's radiation, with g_vv = -v^2 on it.
    "absorber": (
        """grdef("T{a b} := G{a b}/(8*Pi)"): static(flat, 1): m := L*(1-v^2)/2:
        hypersurf(inner, type=timelike, coord=[v,theta,phi], xform=[t=v^2/2,r=L,theta=theta,phi=phi], nup=[0,1,0,0]):
        spacetime(va, coord=[v,r,theta,phi], ds=-(1-2*m/r)*d[v]^2+2*d[v]*d[r]+r^2*dO2):
        hypersurf(outer, type=timelike, coord=[v,theta,phi], xform=[v=v,r=L,theta=theta,phi=phi], nup=[1/v,v,0,0]):
        grcalc(n[va](dn)): gralter(_, x -> subs(r=L, x)): join(outer, inner):""",
        """K(dn,up)@[v,v] = m/(L^2*v)-1/v^2; Gxn(dn)@[v] = -2/L; Gxn[va](dn)@[v] = -2/L; Txn(dn)@[v] = -1/(4*Pi*L);
        C2eqnRHS(dn)@[v] = -2/L; C2GeqnRHS(dn)@[v] = -2/L; C2Geqn(dn)@[v] = -2/L == -2/L; C2Teqn(dn)@[v] = -2/L == -2/L;
        C1Teqn = 4/(L*v) == 4/(L*v); divS3(dn)@[v] = 1/(4*Pi*L); Jump[g(dn,dn)] = 0; Jump[mass[va]] = m;
        divSGeqn(dn)@[v] = -1/(4*Pi*L) == -1/(4*Pi*L); divSTeqn(dn)@[v] = -1/(4*Pi*L) == -1/(4*Pi*L);
        S3(dn,dn)@[v,v] = v^2*(1-v)/(4*Pi*L); SKGeqn = 1/(4*Pi*L*v) == 1/(4*Pi*L*v); SKTeqn = 1/(4*Pi*L*v) == 1/(4*Pi*L*v)""",
    ),
    # Two halves of flat space, soldered by v = V(lambda, x). Then C_ab = V_,ab/V_,lambda.
    "solder": (
        """half := proc(name, V) local rate, slope; rate := diff(V,lambda); slope := diff(V,x);
            spacetime(name||0, coord=[w,v,x,y], ds=-2*d[w]*d[v]+d[x]^2+d[y]^2);
            hypersurf(name, type=null, coord=[lambda,x,y], xform=[w=0,v=V,x=x,y=y],
                Nup=[1, slope^2/2, slope, 0]/rate) end:
        half(inner, lambda): half(outer, lambda*exp(x)+lambda^2): join(outer, inner): Vl := exp(x)+2*lambda:""",
        """C(dn,dn)@[lambda,x] = exp(x)/Vl; mu_null = -lambda*exp(x)/(8*Pi*Vl); p_null = -1/(4*Pi*Vl);
        j_null(up)@[x] = exp(x)/(8*Pi*Vl); j_null(up)@[lambda] = 0; sigma(dn,dn)@[x,x] = 1; ntype = 0;
        k[outer0](up)@[v] = Vl; eB[outer0](up)@[y] = 1; N[outer0](up)@[w] = 1/Vl; N[outer0](dn)@[v] = -1/Vl""",
    ),
    "askew": (
        """spacetime(flat, coord=[w,v,x,y], ds=-2*d[w]*d[v]+d[x]^2+d[y]^2):
        hypersurf(s, type=null, coord=[lambda,x,y], xform=[w=lambda,v=lambda,x=x,y=y], Nup=[0,0,3,0]):""",
        "kdotk[flat] = -2; NdotN[flat] = 9",
    ),
}


def _values(case):
    values = dict(map(str.strip, line.split(" = ")) for line in CASES[case][1].split(";"))
    # Where the Petrov type is given, any Weyl scalar left out is 0.
    return ({f"Psi{k}": "0" for k in range(5)} if "Petrov" in values else {}) | values


VALUES = [(case, *pair) for case in CASES for pair in _values(case).items()]

# Of Petrov type I, with no vanishing spin coefficient or curvature scalar.
GENERIC_TETRAD = """spacetime(generic, coord=[s,v,x,y],
    cotetrad=[[1,0,y,0], [x*v,1,s,0], [I*x*y-v, I*s, 1+I*v, I]]):"""
