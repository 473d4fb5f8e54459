"""What the literature says of each file in spacetimes/.

`source` is 8 Pi T_ab - Lambda g_ab, which the Einstein tensor must equal; an ansatz has none.
`facts` are equations, separated by `;`, that pin what the field equations cannot see. Both are in
the shell's language, with the procedures of VOCABULARY, and both hold under the file's constraints.
"""

from dataclasses import dataclass

VOCABULARY = """
# A component of an object, calculated when it is first asked for.
at := proc(object) grcalc(object); grcomponent(object, [args[2..nargs]]) end:

# Symmetric tensors are quadratic forms in the d[x], and covectors are linear forms.
pairs := proc(F) local x, y; add(add(F(x, y)*d[x]*d[y], x = coordinates), y = coordinates) end:
form := object -> pairs((x, y) -> at(object, x, y)):
exterior := proc(e) local x; add(diff(e, x)*d[x], x = coordinates) end:
dot := proc(A, B) local x, y;
    add(add(at(g(up,up), x, y)*coeff(A, d[x])*coeff(B, d[y]), x = coordinates), y = coordinates) end:

# The line element of another file, with its coordinates and parameters replaced.
line := proc(name) local old, new, i, j, e;
    qload(name); grcalc(g(dn,dn));
    old := [seq(at(x(up), i), i = 1..at(dimension))];
    new := map(exterior, subs([args[2..nargs]], old));
    e := add(add(eval(at(g(dn,dn), i, j), [args[2..nargs]])*new[i]*new[j], i = 1..nops(old)), j = 1..nops(old));
    grmetric(tested); e end:

# Sources. A fluid's velocity is along the last coordinate; its arguments are 8 Pi rho and 8 Pi p.
cosmological := L -> -L*form(g(dn,dn)):
fluid := proc(density, pressure) local x, T;
    T := coordinates[-1];
    -(density + pressure)*add(at(g(dn,dn), T, x)*d[x], x = coordinates)^2/at(g(dn,dn), T, T)
        + pressure*form(g(dn,dn)) end:
anisotropic := (density, radial, tangential) ->
    fluid(density, tangential) + (radial - tangential)*at(g(dn,dn), r, r)*d[r]^2:
massfunction := M -> anisotropic(2*diff(M,r)/r^2, -2*diff(M,r)/r^2, -diff(M,r,r)/r):
scalar := f -> 2*exterior(f)^2 - dot(exterior(f), exterior(f))*form(g(dn,dn)):
# Gaussian units, in either signature. It also defines the current Jmax.
maxwell := proc(A) local x; global potential;
    potential := [seq(coeff(A, d[x]), x = coordinates)];
    grdef("Amax{a} := potential"); grdef("Fmax{[a b]} := Amax{b,a} - Amax{a,b}");
    grdef("Jmax{^a} := Fmax{^a ^b;b}"); grdef("Fsq := Fmax{a b}*Fmax{^a ^b}");
    grdef("Tmax{(a b)} := 2*Fmax{a c}*Fmax{b ^c} - g{a b}*Fsq/2");
    at(sig)/2*form(Tmax(dn,dn)) end:
current := proc() local x; add(at(Jmax(up), x)*d[x], x = coordinates) end:

box := proc(f) local e; global field;
    field := f; grdef("Boxed := field"); e := at(Box[Boxed]); grundef(Boxed); e end:
# The square of (circumference)/(2 Pi radius), where the circle of an angle shrinks to a point.
cone := (x, angle) -> simplify(diff(at(metric,angle,angle), x)^2/(4*at(metric,angle,angle)*at(metric,x,x))):
"""

KERR_POTENTIAL = "-Q*r*(d[t] - a*sin(theta)^2*d[phi])/(r^2 + a^2*cos(theta)^2)"
DELTA = "(r^2 - 2*m*r + a^2)"
SIGMA = "(r^2 + a^2*cos(theta)^2)"
SPHERE = "(d[theta]^2 + sin(theta)^2*d[phi]^2)"
RADIUS = "sqrt(x^2 + y^2 + z^2)"
POLAR = "x = r*sin(theta)*cos(phi), y = r*sin(theta)*sin(phi), z = r*cos(theta)"
STEREOGRAPHIC = "theta = arccos((1 - x^2 - y^2)/(1 + x^2 + y^2)), phi = arctan(y/x)"
NO_CURRENT = "current() = 0"
HUBBLE = "(diff(a(t),t)/a(t))"
HA, HB, HC = (f"diff({f}(t),t)/{f}(t)" for f in "abc")
RATES = f"{HA}*{HB} + {HA}*{HC} + {HB}*{HC}"
TYPE_D = "at(Psi0) = 0; at(Psi1) = 0; at(Psi3) = 0; at(Psi4) = 0; at(NPepsilon) = 0"
# The axis has no conical singularity.
REGULAR_AXIS = (
    "eval(simplify(at(metric,phi,phi)/at(metric,theta,theta)/sin(theta)^2), theta = 0) = 1"
)
SZEKERES = (
    "(diff(((x-P(r))^2 + (y-Q(r))^2)/S(r) + S(r), r)/(((x-P(r))^2 + (y-Q(r))^2)/S(r) + S(r)))"
)
TOLMAN7 = "sqrt(1 - r^2/R^2 + 4*r^4/A^4)"


def friedmann(k):
    return f"fluid(3*({HUBBLE}^2 + {k}/a(t)^2), -2*diff(a(t),t,t)/a(t) - {HUBBLE}^2 - {k}/a(t)^2)"


def laplacian(e):
    return f"P(x,y,u)^2*(diff({e},x,x) + diff({e},y,y))"


def frame(*signs):
    """The basis is orthonormal, with these norms."""
    return "; ".join(f"at(eta(bdn,bdn),{i},{i}) = {s}" for i, s in enumerate(signs, 1))


@dataclass(frozen=True)
class Known:
    source: str | None
    facts: str


VACUUM = "0"
KNOWN = {
    "mink": Known(VACUUM, "ds2 = d[x]^2 + d[y]^2 + d[z]^2 - d[t]^2"),
    "minksph": Known(VACUUM, f"ds2 = line(mink, {POLAR})"),
    "rindler": Known(VACUUM, "ds2 = line(mink, x = x*cosh(a*t), t = x*sinh(a*t))"),
    "milne": Known(VACUUM, "ds2 = line(minksph, r = t*sinh(chi), t = t*cosh(chi))"),
    "sphere2": Known(VACUUM, f"at(Ricciscalar) = 2/a^2; {REGULAR_AXIS}"),
    # Spherical black holes
    "schw": Known(
        VACUUM,
        f"at(mass) = m; at(RiemSq) = 48*m^2/r^6; at(metric,t,t) = 2*m/r - 1; at(metric,theta,theta) = r^2; {REGULAR_AXIS}",
    ),
    "schwiso": Known(VACUUM, "ds2 = line(schw, r = r*(1 + m/(2*r))^2)"),
    "schwharm": Known(VACUUM, "ds2 = line(schw, r = r + m); box(r*cos(theta)) = 0"),
    "schwef": Known(VACUUM, "ds2 = line(schw, t = v - r - 2*m*ln(r - 2*m))"),
    "schwefout": Known(VACUUM, "ds2 = line(schw, t = u + r + 2*m*ln(r - 2*m))"),
    "schwpg": Known(VACUUM, "ds2 = line(schw, t = t - Int(sqrt(2*m/r)/(1 - 2*m/r), r))"),
    "schwks": Known(VACUUM, f"ds2 = line(mink) + 2*m/{RADIUS}*exterior(t + {RADIUS})^2"),
    "lemaitre": Known(VACUUM, "ds2 = line(schwpg, t = tau, r = (9*m*(rho - tau)^2/2)^(1/3))"),
    "kruskalw": Known(
        VACUUM,
        "ds2 = line(schw, r = 2*m*(1 + LambertW(-u*v/exp(1))), t = 2*m*ln(-v/u)); at(RiemSq) = 3/(4*m^4*(1 + LambertW(-u*v/exp(1)))^6)",
    ),
    "kruskal": Known(
        VACUUM,
        "ds2 = line(schw, r = r(u,v), t = 2*m*ln(-v/u)); at(RiemSq) = 48*m^2/r(u,v)^6; exterior(ln(u*v)) = exterior(ln(2*m - r(u,v)) + r(u,v)/(2*m))",
    ),
    "israel": Known(VACUUM, "ds2 = line(schwef, r = 2*m + u*w/(4*m), v = 4*m*ln(u))"),
    "schwb": Known(
        VACUUM,
        f"ds2 = line(schw); {frame(1, 1, 1, -1)}; at(R(bdn,bdn,bdn,bdn),4,1,4,1) = -2*m/r^3; at(e(bdn,up),4,r) = 0; at(e(bdn,up),4,t) = 1/sqrt(1 - 2*m/r)",
    ),
    "npschw": Known(
        VACUUM,
        f"ds2 = -line(schw); {TYPE_D}; at(Psi2) = -m/r^3; at(NPrho) = -1/r; at(NPgamma) = m/(2*r^2); at(NPbeta) = cot(theta)/(2*sqrt(2)*r); at(NPl(up),t) = r/(r - 2*m); at(NPm(up),phi) = I/(sqrt(2)*r*sin(theta))",
    ),
    "schwds": Known(
        "cosmological(Lambda)", "at(mass) = m + Lambda*r^3/6; line(schwds, Lambda = 0) = line(schw)"
    ),
    "schwads": Known(
        "cosmological(-3/l^2)",
        "line(schwads, k = 1, x = sin(theta)) = line(schwds, Lambda = -3/l^2); at(WeylSq) = 48*m^2/r^6; at(metric,x,x) = r^2/(1 - k*x^2)",
    ),
    "rn": Known(
        "maxwell(-Q/r*d[t])",
        f"{NO_CURRENT}; at(mass) = m - Q^2/(2*r); line(rn, Q = 0) = line(schw)",
    ),
    "rnef": Known(
        "maxwell(-Q/r*d[v])",
        f"{NO_CURRENT}; ds2 = line(rn, t = v - Int(1/(1 - 2*m/r + Q^2/r^2), r))",
    ),
    "nprn": Known(
        "maxwell(-Q/r*d[t])",
        f"{NO_CURRENT}; ds2 = -line(rn); {TYPE_D}; at(Psi2) = -m/r^3 + Q^2/r^4; at(Phi11) = Q^2/(2*r^4); at(NPrho) = -1/r; at(NPl(up),t) = r^2/(r^2 - 2*m*r + Q^2); at(NPm(up),phi) = I/(sqrt(2)*r*sin(theta))",
    ),
    "rnds": Known(
        "maxwell(-Q/r*d[t]) + cosmological(Lambda)",
        f"{NO_CURRENT}; line(rnds, Lambda = 0) = line(rn); line(rnds, Q = 0) = line(schwds)",
    ),
    "majumdar": Known(
        "maxwell(d[t]/U(x,y,z))", f"{NO_CURRENT}; subs(U(x,y,z) = 1, ds2) = line(mink)"
    ),
    "ghs": Known(
        "scalar(ln(1 - Q^2/(m*r))/2) + (1 - Q^2/(m*r))*maxwell(-Q*cos(theta)*d[phi])",
        f"{NO_CURRENT}; box(-ln(1 - Q^2/(m*r))/2) = -(1 - Q^2/(m*r))*at(Fsq)/2; line(ghs, Q = 0) = line(schw)",
    ),
    "bardeen": Known(
        "massfunction(m*r^3/(r^2 + q^2)^(3/2))",
        "at(mass) = m*r^3/(r^2 + q^2)^(3/2); radsimp(line(bardeen, q = 0)) = line(schw)",
    ),
    "hayward": Known(
        "massfunction(m*r^3/(r^3 + 2*m*l^2))",
        "line(hayward, l = 0) = line(schw); eval(at(Ricciscalar), r = 0) = 12/l^2",
    ),
    "vaidya": Known(
        "2*diff(m(v),v)/r^2*d[v]^2", "at(mass) = m(v); subs(m(v) = m, ds2) = line(schwef)"
    ),
    "vaidyaout": Known(
        "-2*diff(m(u),u)/r^2*d[u]^2", "at(mass) = m(u); subs(m(u) = m, ds2) = line(schwefout)"
    ),
    "bonnorvaidya": Known(
        "maxwell(-Q(v)/r*d[v]) + 2*diff(m(v) - Q(v)^2/(2*r), v)/r^2*d[v]^2",
        "subs(m(v) = m, Q(v) = Q, ds2) = line(rnef); current() = -diff(Q(v),v)/r^2*d[r]",
    ),
    "mcvittie": Known(
        f"fluid(3*{HUBBLE}^2, -3*{HUBBLE}^2 - 2*diff({HUBBLE},t)*(2*a(t)*r + m)/(2*a(t)*r - m))",
        "subs(a(t) = 1, ds2) = line(schwiso); line(mcvittie, m = 0) = line(rw, k = 0)",
    ),
    # Rotating and accelerating black holes
    "kerr": Known(
        VACUUM,
        f"line(kerr, a = 0) = line(schw); {REGULAR_AXIS}; at(metric,phi,t) = -2*m*a*r*sin(theta)^2/{SIGMA}; at(RiemSq) = 24*m^2*((r + I*a*cos(theta))^(-6) + (r - I*a*cos(theta))^(-6))",
    ),
    "kerref": Known(
        VACUUM,
        f"ds2 = line(kerr, t = v - Int((r^2 + a^2)/{DELTA}, r), phi = phi - Int(a/{DELTA}, r))",
    ),
    "kerrks": Known(
        VACUUM,
        "ds2 = line(kerref, v = t + r); line(kerrks, m = 0) = line(mink, x = (r*cos(phi) - a*sin(phi))*sin(theta), y = (r*sin(phi) + a*cos(phi))*sin(theta), z = r*cos(theta))",
    ),
    # Both points of the second and third facts have r = 4: on the equator, and on the axis.
    "kerrcart": Known(
        VACUUM,
        "radsimp(line(kerrcart, a = 0)) = line(schwks); eval(ds2, [a = 3, x = 5, y = 0, z = 0]) = line(mink) + m/2*(d[t] + 4/5*d[x] - 3/5*d[y])^2; eval(ds2, [a = 3, x = 0, y = 0, z = 4]) = line(mink) + 8*m/25*(d[t] + d[z])^2",
    ),
    "doran": Known(
        VACUUM,
        f"ds2 = line(kerr, t = t - Int(sqrt(2*m*r*(r^2 + a^2))/{DELTA}, r), phi = phi - Int(a*sqrt(2*m*r/(r^2 + a^2))/{DELTA}, r)); at(g(up,up),t,t) = -1",
    ),
    "kerrb": Known(
        VACUUM,
        f"ds2 = line(kerr); {frame(1, 1, 1, -1)}; at(e(bdn,up),4,phi)/at(e(bdn,up),4,t) = a/(r^2 + a^2); at(R(bdn,bdn,bdn,bdn),4,1,4,1) = -2*m*r*(r^2 - 3*a^2*cos(theta)^2)/{SIGMA}^3",
    ),
    "npkerr": Known(
        VACUUM,
        f"ds2 = -line(kerr); {TYPE_D}; at(Psi2) = -m/(r - I*a*cos(theta))^3; at(NPrho) = -1/(r - I*a*cos(theta)); at(NPtau) = -I*a*sin(theta)/(sqrt(2)*{SIGMA}); at(NPl(up),t) = (r^2 + a^2)/{DELTA}",
    ),
    "newman": Known(
        f"maxwell({KERR_POTENTIAL})",
        f"{NO_CURRENT}; line(newman, Q = 0) = line(kerr); line(newman, a = 0) = line(rn)",
    ),
    "newkn": Known(
        "maxwell(-Q*r*(d[t] - (a^2 - u^2)/a*d[phi])/(r^2 + u^2))",
        f"{NO_CURRENT}; ds2 = line(newman, theta = arccos(u/a))",
    ),
    "npnewman": Known(
        f"maxwell({KERR_POTENTIAL})",
        f"{NO_CURRENT}; ds2 = -line(newman); {TYPE_D}; at(Psi2) = -(m - Q^2/(r + I*a*cos(theta)))/(r - I*a*cos(theta))^3; at(Phi11) = Q^2/(2*{SIGMA}^2); at(NPrho) = -1/(r - I*a*cos(theta)); at(NPtau) = -I*a*sin(theta)/(sqrt(2)*{SIGMA})",
    ),
    "kerrds": Known(
        "cosmological(Lambda)",
        f"line(kerrds, Lambda = 0) = line(kerr); line(kerrds, a = 0) = line(schwds); {REGULAR_AXIS}; at(detg) = -{SIGMA}^2*sin(theta)^2/(1 + Lambda*a^2/3)^4",
    ),
    "knds": Known(
        f"maxwell({KERR_POTENTIAL}/(1 + Lambda*a^2/3)) + cosmological(Lambda)",
        f"{NO_CURRENT}; line(knds, Lambda = 0) = line(newman); line(knds, Q = 0) = line(kerrds)",
    ),
    "taubnut": Known(
        VACUUM,
        "line(taubnut, l = 0) = line(schw); at(metric,phi,t)/at(metric,t,t) = 2*l*cos(theta); at(RiemSq) = 24*((m + I*l)^2/(r + I*l)^6 + (m - I*l)^2/(r - I*l)^6)",
    ),
    "kerrnut": Known(
        VACUUM, "line(kerrnut, l = 0) = line(kerr); line(kerrnut, a = 0) = line(taubnut)"
    ),
    "cmetric": Known(
        VACUUM,
        "line(cmetric, alpha = 0) = line(schw); at(RiemSq) = 48*m^2*(1/r + alpha*cos(theta))^6",
    ),
    "cmetricxy": Known(
        VACUUM, "ds2 = line(cmetric, r = -1/(alpha*y), theta = arccos(x), t = t/alpha)"
    ),
    "plebanski": Known(
        "maxwell(-(Q*r*(d[tau] - p^2*d[sigma]) + P*p*(d[tau] + r^2*d[sigma]))/(r^2 + p^2)) + cosmological(Lambda)",
        f"{NO_CURRENT}; eval(at(C(up,up,dn,dn),r,p,r,p), [Q = 0, P = 0]) = -(1 - p*r)^3*((m + I*n)/(r + I*p)^3 + (m - I*n)/(r - I*p)^3)/2; eval(at(g(up,up),p,p), p = 0) = k/r^2",
    ),
    # Other dimensions and signatures
    "btz": Known(
        "cosmological(-1/l^2)",
        "at(metric,phi,t)/at(metric,phi,phi) = -J/(2*r^2); at(detg) = -r^2; eval(at(g(up,up),r,r), [m = (r^2 + b^2)/l^2, J = 2*r*b/l]) = 0",
    ),
    "tangherlini": Known(
        VACUUM, "at(RiemSq) = 72*mu^2/r^8; at(metric,t,t) = mu/r^2 - 1; " + REGULAR_AXIS
    ),
    "tangherlini6": Known(
        VACUUM, "at(RiemSq) = 240*mu^2/r^10; at(metric,t,t) = mu/r^3 - 1; " + REGULAR_AXIS
    ),
    "myersperry": Known(
        VACUUM,
        "eval(at(metric,t,t), [a = 0, b = 0]) = mu/r^2 - 1; at(metric,phi,t) = -a*sin(theta)^2*(1 + at(metric,t,t)); at(metric,psi,t) = -b*cos(theta)^2*(1 + at(metric,t,t)); eval(at(g(up,up),r,r), mu = (r^2 + a^2)*(r^2 + b^2)/r^2) = 0; "
        + REGULAR_AXIS,
    ),
    "blackstring": Known(VACUUM, "ds2 = line(schw) + d[z]^2"),
    "blackring": Known(
        VACUUM,
        "eval(at(g(up,up),y,y), y = -1/nu) = 0; eval(at(metric,t,t), y = -1/lambda) = 0; eval(at(metric,psi,t), [x = 0, y = -2]) = -R*sqrt(lambda*(lambda - nu)*(1 + lambda)/(1 - lambda)); eval(cone(x, phi), [x = 1, lambda = 2*nu/(1 + nu^2)]) = eval(cone(x, phi), [x = -1, lambda = 2*nu/(1 + nu^2)]); eval(cone(x, phi), x = -1) = (1 - nu)^2/(1 - lambda)",
    ),
    "eguchihanson": Known(
        VACUUM,
        "at(RiemSq) = 384*a^8/r^12; eval(cone(r, psi), r = a) = 1; at(metric,phi,psi) = cos(theta)*at(metric,psi,psi)",
    ),
    # Other static fields
    "curzon": Known(
        VACUUM,
        "at(metric,t,t) = -exp(-2*m/sqrt(rho^2 + z^2)); eval(simplify(at(metric,phi,phi)/at(metric,rho,rho)/rho^2), rho = 0) = 1",
    ),
    "zipoy": Known(
        VACUUM,
        f"line(zipoy, delta = 1) = line(schw); eval(diff(at(metric,t,t), m), m = 0) = 2*delta/r; {REGULAR_AXIS}",
    ),
    "levicivita": Known(
        VACUUM,
        "at(metric,t,t) = -exp(4*sigma*ln(rho)); at(RiemSq) = 64*sigma^2*(2*sigma - 1)^2*(4*sigma^2 - 2*sigma + 1)/rho^(4*(4*sigma^2 - 2*sigma + 1)); line(levicivita, sigma = 0) = line(mink, x = rho*cos(phi), y = rho*sin(phi))",
    ),
    "melvin": Known(
        "maxwell(B*rho^2/(2 + B^2*rho^2/2)*d[phi])",
        f"{NO_CURRENT}; eval(at(Fsq), rho = 0) = 2*B^2; line(melvin, B = 0) = line(mink, x = rho*cos(phi), y = rho*sin(phi))",
    ),
    "bertotti": Known("maxwell(Q/r*d[t])", f"{NO_CURRENT}; ds2 = Q^2/r^2*line(minksph)"),
    "jnw": Known(
        "scalar(sqrt(1 - gamma^2)/2*ln(1 - 2*m/(gamma*r)))",
        "box(ln(1 - 2*m/(gamma*r))) = 0; line(jnw, gamma = 1) = line(schw); eval(diff(at(metric,t,t), m), m = 0) = 2/r",
    ),
    # Cosmologies
    "rw": Known(
        friedmann("k"),
        "subs(a(t) = 1, k = 0, ds2) = line(minksph); at(WeylSq) = 0; at(metric,theta,theta) = a(t)^2*r^2",
    ),
    "rwconf": Known(
        "fluid(3*(diff(a(eta),eta)^2 + k*a(eta)^2)/a(eta)^4, (diff(a(eta),eta)^2 - 2*a(eta)*diff(a(eta),eta,eta) - k*a(eta)^2)/a(eta)^4)",
        "ds2 = a(eta)^2*subs(a(eta) = 1, line(rw, t = eta))",
    ),
    "rwflat": Known(friedmann(0), "subs(a(t) = 1, ds2) = line(mink); at(detg) = -a(t)^6"),
    "rwclosed": Known(friedmann(1), "ds2 = line(rw, k = 1, r = sin(chi))"),
    "eds": Known("fluid(4/(3*t^2), 0)", "ds2 = subs(a(t) = t^(2/3), line(rwflat))"),
    "lcdm": Known(
        "fluid(3/(l*sinh(3*t/(2*l)))^2, 0) + cosmological(3/l^2)", "at(detg) = -sinh(3*t/(2*l))^4"
    ),
    "einstatic": Known(
        "fluid(2/a^2, 0) + cosmological(1/a^2)", "ds2 = subs(a(t) = a, line(rwclosed))"
    ),
    "desitter": Known("cosmological(3/l^2)", "ds2 = line(schwds, m = 0, Lambda = 3/l^2)"),
    "dsflat": Known("cosmological(3/l^2)", "ds2 = subs(a(t) = exp(t/l), line(rwflat))"),
    "dsglobal": Known("cosmological(3/l^2)", "ds2 = subs(a(t) = l*cosh(t/l), line(rwclosed))"),
    "ads": Known("cosmological(-3/l^2)", "ds2 = line(schwds, m = 0, Lambda = -3/l^2)"),
    "adspoincare": Known("cosmological(-3/l^2)", "ds2 = l^2/z^2*line(mink)"),
    "adsbrane": Known(
        "cosmological(-6/l^2)",
        "at(RiemSq) = (40 + 72*z^8/z0^8)/l^4; eval(at(metric,t,t), z = z0) = 0; at(detg) = -l^10/z^10",
    ),
    "nariai": Known(
        "cosmological(Lambda)",
        f"at(RiemSq) = 8*Lambda^2; at(metric,t,t) = Lambda*r^2 - 1; {REGULAR_AXIS}",
    ),
    "kasner": Known(
        VACUUM,
        "at(RiemSq) = 16*u^2*(1 + u)^2/((1 + u + u^2)^3*t^4); line(kasner, u = 2) = t^(-4/7)*d[x]^2 + t^(6/7)*d[y]^2 + t^(12/7)*d[z]^2 - d[t]^2",
    ),
    "bianchi1": Known(
        None,
        f"at(G(dn,dn),t,t) = {RATES}; at(G(up,dn),x,x) = -diff(b(t),t,t)/b(t) - diff(c(t),t,t)/c(t) - {HB}*{HC}; subs(b(t) = a(t), c(t) = a(t), ds2) = line(rwflat)",
    ),
    "bianchi2": Known(
        VACUUM,
        "line(bianchi2, b = 0) = line(kasner); eval(at(metric,x,y)/at(metric,x,x), u = 1) = -4*b*z/3",
    ),
    "bianchi5": Known(
        None,
        f"at(G(dn,dn),t,t) = {RATES} - 3/a(t)^2; at(G(dn,dn),x,t) = 2*{HA} - {HB} - {HC}; subs(exp(2*x) = 1, ds2) = line(bianchi1)",
    ),
    "bianchi9": Known(
        None,
        f"{frame(1, 1, 1, -1)}; at(G(bdn,bdn),4,4) = {RATES} + (2*(a(t)^2*b(t)^2 + a(t)^2*c(t)^2 + b(t)^2*c(t)^2) - a(t)^4 - b(t)^4 - c(t)^4)/(2*a(t)*b(t)*c(t))^2; at(R(bdn,bdn),1,1) = diff(diff(a(t),t)*b(t)*c(t), t)/(a(t)*b(t)*c(t)) + (a(t)^4 - (b(t)^2 - c(t)^2)^2)/(2*a(t)^2*b(t)^2*c(t)^2); at(R(bdn,bdn),1,2) = 0; at(detg) = -(a(t)*b(t)*c(t)*sin(theta))^2",
    ),
    "kantowski": Known(
        None,
        f"at(G(dn,dn),t,t) = 2*{HA}*{HB} + (1 + diff(b(t),t)^2)/b(t)^2; at(G(up,dn),r,r) = -2*diff(b(t),t,t)/b(t) - (1 + diff(b(t),t)^2)/b(t)^2; at(metric,r,r) = a(t)^2; {REGULAR_AXIS}",
    ),
    "godel": Known(
        "fluid(1/a^2, 0) + cosmological(-1/(2*a^2))",
        "ds2 = a^2*(d[x]^2 + exp(2*x)/2*d[y]^2 + d[z]^2 - (d[t] + exp(x)*d[y])^2)",
    ),
    "ltb": Known(
        "fluid(2*diff(m(r),r)/(R(r,t)^2*diff(R(r,t),r)), 0)",
        "at(mass) = m(r); eval(ds2, [R(r,t) = a(t)*r, E(r) = -k*r^2/2]) = line(rw)",
    ),
    "szekeres": Known(
        f"fluid(2*(diff(m(r),r) - 3*m(r)*{SZEKERES})/(R(r,t)^2*(diff(R(r,t),r) - R(r,t)*{SZEKERES})), 0)",
        f"eval(ds2, [P(r) = 0, Q(r) = 0, S(r) = 1]) = line(ltb, {STEREOGRAPHIC})",
    ),
    "gowdy": Known(
        VACUUM,
        "at(metric,x,x)*at(metric,y,y) - at(metric,x,y)^2 = t^2; at(metric,x,x) = t*exp(P(z,t)); at(metric,x,y) = Q(z,t)*at(metric,x,x)",
    ),
    # Waves
    "ppwave": Known(
        "-(diff(H(x,y,u),x,x) + diff(H(x,y,u),y,y))/2*d[u]^2",
        "subs(H(x,y,u) = 0, ds2) = line(mink, t = (v + u)/sqrt(2), z = (v - u)/sqrt(2)); at(R(dn,dn,dn,dn),u,x,u,y) = -diff(H(x,y,u),x,y)/2",
    ),
    "npppwave": Known(
        "-(diff(H(x,y,u),x,x) + diff(H(x,y,u),y,y))/2*d[u]^2",
        "ds2 = -line(ppwave); at(Psi0) = 0; at(Psi2) = 0; at(Psi4) = -(diff(H(x,y,u),x,x) - diff(H(x,y,u),y,y) - 2*I*diff(H(x,y,u),x,y))/4",
    ),
    "planewave": Known(
        VACUUM,
        "at(R(dn,dn,dn,dn),u,x,u,x) = -A(u); at(R(dn,dn,dn,dn),u,x,u,y) = -B(u); subs(A(u) = 0, B(u) = 0, ds2) = subs(H(x,y,u) = 0, line(ppwave))",
    ),
    "rosen": Known(
        VACUUM,
        "at(R(up,dn,dn,dn),x,u,x,u) = -diff(beta(u),u,u) - 2*diff(L(u),u)/L(u)*diff(beta(u),u); subs(L(u) = 1, beta(u) = 0, ds2) = line(mink, t = (v + u)/2, z = (v - u)/2)",
    ),
    "einsteinrosen": Known(
        VACUUM,
        "at(metric,z,z) = exp(2*psi(rho,t)); box(psi(rho,t)) = 0; subs(psi(rho,t) = 0, gamma(rho,t) = 0, ds2) = line(mink, x = rho*cos(phi), y = rho*sin(phi))",
    ),
    "robinson": Known(
        f"({laplacian(laplacian('ln(P(x,y,u))'))} + 12*m*diff(ln(P(x,y,u)),u))/(2*r^2)*d[u]^2",
        f"eval(ds2, P(x,y,u) = (1 + x^2 + y^2)/2) = line(schwefout, {STEREOGRAPHIC})",
    ),
    "khanpenrose": Known(
        VACUUM,
        "eval(ds2, v = 0) = (1 - u)^2*d[x]^2 + (1 + u)^2*d[y]^2 - 2*d[u]*d[v]",
    ),
    "siklos": Known(
        "cosmological(-3/l^2) - (diff(H(x,z,u),x,x) + diff(H(x,z,u),z,z) - 2*diff(H(x,z,u),z)/z)/2*d[u]^2",
        "subs(H(x,z,u) = 0, ds2) = line(adspoincare, t = (v + u)/sqrt(2), y = (v - u)/sqrt(2))",
    ),
    "bondi": Known(
        None,
        "at(R(dn,dn),r,r) = 4*diff(beta(r,theta,u),r)/r - 2*diff(gamma(r,theta,u),r)^2; at(g(up,up),r,r) = V(r,theta,u)*exp(-2*beta(r,theta,u))/r; at(g(up,up),r,theta) = -U(r,theta,u)*exp(-2*beta(r,theta,u)); at(metric,theta,theta) = r^2*exp(2*gamma(r,theta,u)); subs(V(r,theta,u) = r - 2*m, U(r,theta,u) = 0, beta(r,theta,u) = 0, gamma(r,theta,u) = 0, ds2) = line(schwefout)",
    ),
    # Stars
    "schwint": Known(
        "fluid(6*m/R^3, 6*m/R^3*(sqrt(1 - 2*m*r^2/R^3) - sqrt(1 - 2*m/R))/(3*sqrt(1 - 2*m/R) - sqrt(1 - 2*m*r^2/R^3)))",
        "eval(ds2, r = R) = eval(line(schw), r = R)",
    ),
    "tolman4": Known(
        "fluid((1 + 3*A^2/R^2 + 3*r^2/R^2)/(A^2 + 2*r^2) + 2*A^2*(1 - r^2/R^2)/(A^2 + 2*r^2)^2, (1 - A^2/R^2 - 3*r^2/R^2)/(A^2 + 2*r^2))",
        "eval(at(metric,t,t), r = 0) = -B^2; " + REGULAR_AXIS,
    ),
    "tolman7": Known(
        f"fluid(3/R^2 - 20*r^2/A^4, -1/R^2 + 4*r^2/A^4 + 4*{TOLMAN7}/A^2*cot(ln(({TOLMAN7} + 2*r^2/A^2 - A^2/(4*R^2))/C)/2))",
        "at(mass) = r^3/(2*R^2) - 2*r^5/A^4; eval(at(metric,t,t), [r = 0, A = R, C = 3/4*exp(-Pi)]) = -B^2; "
        + REGULAR_AXIS,
    ),
    "isothermal": Known(
        "fluid(4*w/((1 + 6*w + w^2)*r^2), 4*w^2/((1 + 6*w + w^2)*r^2))",
        "eval(at(mass), w = 1/3) = 3*r/14; line(isothermal, w = 0) = line(minksph)",
    ),
    "tov": Known(
        "fluid(8*Pi*rho(r), 8*Pi*p(r))",
        "at(mass) = m(r); subs(Phi(r) = ln(1 - 2*m/r)/2, m(r) = m, ds2) = line(schw)",
    ),
    "vanstockum": Known(
        "fluid(4*a^2*exp(a^2*rho^2), 0)",
        "at(metric,phi,t) = a*rho^2; eval(at(metric,phi,phi), rho = 1/a) = 0; line(vanstockum, a = 0) = line(mink, x = rho*cos(phi), y = rho*sin(phi))",
    ),
    # Wormholes and the warp drive
    "morristhorne": Known(
        None,
        "at(G(up,dn),t,t) = -diff(b(r),r)/r^2; at(G(up,dn),r,r) = -(b(r)/r - 2*(r - b(r))*diff(Phi(r),r))/r^2; subs(Phi(r) = ln(1 - 2*m/r)/2, b(r) = 2*m, ds2) = line(schw)",
    ),
    "ellis": Known(
        "-scalar(arctan(r/b))",
        "box(arctan(r/b)) = 0; ds2 = subs(b(sqrt(r^2 + b^2)) = b^2/sqrt(r^2 + b^2), Phi(sqrt(r^2 + b^2)) = 0, line(morristhorne, r = sqrt(r^2 + b^2)))",
    ),
    "erbridge": Known(VACUUM, "ds2 = line(schw, r = 2*m + u^2)"),
    "simpsonvisser": Known(
        "anisotropic(-a^2*(sqrt(r^2 + a^2) - 4*m)/(r^2 + a^2)^(5/2), -a^2/(r^2 + a^2)^2, a^2*(sqrt(r^2 + a^2) - m)/(r^2 + a^2)^(5/2))",
        "radsimp(line(simpsonvisser, a = 0)) = line(schw); line(simpsonvisser, m = 0) = line(ellis, b = a)",
    ),
    "alcubierre": Known(
        None,
        "at(G(up,up),t,t) = -v(t)^2*(diff(f(x,y,z,t),y)^2 + diff(f(x,y,z,t),z)^2)/4; subs(f(x,y,z,t) = 1, ds2) = line(mink, x = x - Int(v(t), t))",
    ),
    # Ansaetze and perturbations
    "statsph": Known(
        None,
        "at(G(up,dn),t,t) = exp(-lambda(r))*(1/r^2 - diff(lambda(r),r)/r) - 1/r^2; at(G(up,dn),r,r) = exp(-lambda(r))*(1/r^2 + diff(nu(r),r)/r) - 1/r^2; subs(nu(r) = 0, lambda(r) = 0, ds2) = line(minksph)",
    ),
    "spherical": Known(
        None,
        "at(mass) = R(r,t)/2*(1 + exp(-2*Phi(r,t))*diff(R(r,t),t)^2 - exp(-lambda(r,t))*diff(R(r,t),r)^2); at(G(dn,dn),r,t) = -(2*diff(R(r,t),r,t) - diff(lambda(r,t),t)*diff(R(r,t),r) - 2*diff(Phi(r,t),r)*diff(R(r,t),t))/R(r,t); "
        + REGULAR_AXIS,
    ),
    "doublenull": Known(
        None,
        "at(R(dn,dn),u,u) = -2*Omega(u,v)^2*diff(diff(r(u,v),u)/Omega(u,v)^2, u)/r(u,v); at(mass) = r(u,v)/2*(1 + 4*diff(r(u,v),u)*diff(r(u,v),v)/Omega(u,v)^2); "
        + REGULAR_AXIS,
    ),
    "weyl": Known(
        VACUUM,
        "box(U(rho,z)) = 0; subs(U(rho,z) = -m/sqrt(rho^2 + z^2), gamma(rho,z) = -m^2*rho^2/(2*(rho^2 + z^2)^2), ds2) = line(curzon)",
    ),
    "papapetrou": Known(
        VACUUM,
        "at(metric,phi,t) = -omega(rho,z)*at(metric,t,t); subs(omega(rho,z) = 0, ds2) = line(weyl)",
    ),
    "lpschw": Known(
        None,
        f"line(lpschw, epsilon = 0) = line(schw); diff(ds2, epsilon) = u(theta)*((1 - 2*m/r)*H[0](r,t)*d[t]^2 + 2*H[1](r,t)*d[t]*d[r] + H[2](r,t)*d[r]^2/(1 - 2*m/r) + r^2*K(r,t)*{SPHERE})",
    ),
    "qschw": Known(
        None,
        "ds2 = subs(u(theta) = legendre(2, cos(theta)), K(r,t) = k(r,t) + epsilon*K(r,t), seq(H[i](r,t) = h[i](r,t) + epsilon*H[i](r,t), i = 0..2), line(lpschw))",
    ),
}
