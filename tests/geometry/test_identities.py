"""Identities that hold for any metric, on metrics with nothing special about them."""

import functools
import re

import pytest
from known_values import GENERIC_TETRAD
from support import Shell

SPACETIMES = {
    "tetrad": GENERIC_TETRAD,
    "functions": """spacetime(s, coord=[t,r,x,y],
        ds=-A(r,t)*d[t]^2 + B(r)*d[r]^2 + r^2*d[x]^2 + W(r)*(d[y]+t*d[x])^2):""",
    "five": """spacetime(s, coord=[t,w,x,y,z],
        ds=-(d[t]+x*d[w])^2 + y*d[w]^2 + d[x]^2 + (d[y]+t*d[z])^2 + x*d[z]^2):""",
    "three": "spacetime(s, coord=[x,y,z], ds=d[x]^2 + x^2*z*d[y]^2 + (d[z]+x*y*d[y])^2):",
    "varying eta": """spacetime(s, coord=[x,y,z], eta=[[1,z,0],[z,y,0],[0,0,x]],
        basis=[[1,0,y], [0,x,0], [0,z,1]]):""",
}


@functools.cache
def prepared(case):
    shell = Shell()
    shell.run(SPACETIMES[case])
    return shell


def vanishes(shell, indices, formula):
    shell.run(f'grdef("X{{{indices}}} := {formula}"): grcalc(`X{{{indices}}}`):')
    ((_, name),) = shell.session.last_objects
    is_zero = not shell.session.default.store[name].entries
    shell.run("grundef(_):")
    return is_zero


def assert_identity(shell, indices, left, right):
    """Neither side may vanish by itself."""
    assert not vanishes(shell, indices, left)
    assert vanishes(shell, indices, f"{left} - ({right})")


@pytest.mark.parametrize("case", ["tetrad", "functions", "five"])
@pytest.mark.parametrize(
    ("indices", "left", "right"),
    [
        ("a b c d", "R{a b c d}", "-R{a c d b} - R{a d b c}"),
        ("a b c d e", "R{a b c d;e}", "-R{a b d e;c} - R{a b e c;d}"),
        ("a", "R{a ^b ;b}", "Ricciscalar{,a}/2"),
        ("a b c", "C{^d a b c;d}", "-(dimension-3)/(dimension-2)*Cotton{a b c}"),
        ("a b", "R{^c a c b}", "R{a b}"),
    ],
)
def test_bianchi_identities(case, indices, left, right):
    assert_identity(prepared(case), indices, left, right)


@pytest.mark.parametrize("case", ["tetrad", "functions", "five"])
def test_the_weyl_tensor_is_trace_free(case):
    shell = prepared(case)
    assert not vanishes(shell, "a b c d", "C{a b c d}")
    assert vanishes(shell, "a b", "C{^c a c b}")
    assert vanishes(shell, "a b c d", "C{a [b c d]}")


def test_in_three_dimensions_cotton_takes_the_place_of_weyl():
    shell = prepared("three")
    assert vanishes(shell, "a b c d", "C{a b c d}")
    assert not vanishes(shell, "a b c", "Cotton{a b c}")
    assert vanishes(shell, "c", "Cotton{^a a c}")
    assert vanishes(shell, "a b c", "Cotton{[a b c]}")


def test_the_bach_tensor_is_the_second_divergence_of_weyl_and_is_conserved():
    shell = prepared("tetrad")
    assert_identity(shell, "a b", "Bach{a b}", "C{a c b d ;^d ^c} + R{^c ^d}*C{a c b d}/2")
    assert vanishes(shell, "", "Bach{^a a}")
    assert vanishes(shell, "a", "Bach{a ^b ;b}")


def test_the_gauss_bonnet_tensor_is_conserved_and_vanishes_in_four_dimensions():
    assert vanishes(prepared("functions"), "a b", "GaussBonnet{a b}")
    assert_identity(prepared("five"), "", "GaussBonnet{^a a}", "-GaussBonnet/2")
    assert vanishes(prepared("five"), "a", "GaussBonnet{a ^b ;b}")


def test_the_added_objects_do_not_depend_on_a_users_definitions_of_their_names(shell):
    shell.run("""spacetime(s, coord=[s,v,x,y], ds=x^4*d[s]^2+2*d[s]*d[v]+d[x]^2+d[y]^2): grcalc(Schouten(dn,dn)):
        grdef("Schouten{a b} := 7*g{a b}"): grdef("Cotton{a b c} := g{a b ,c}"): grdef("GaussBonnet := 5"):
        grcalc(Schouten(dn,dn), Bach(dn,dn), GaussBonnet, GaussBonnet(dn,dn)):""")
    assert shell.warnings == ""
    assert shell.text("grcomponent(Schouten(dn,dn),[x,x]), grcomponent(GaussBonnet)") == "7, 5"
    assert shell.text("grcomponent(Bach(dn,dn),[s,s]), grcomponent(GaussBonnet(dn,dn),[x,x])") == "-6, 0"  # fmt: skip


@pytest.mark.parametrize("case", ["tetrad", "varying eta"])
@pytest.mark.parametrize(
    ("indices", "left", "right"),
    [
        ("(a) (b)", "R{(a) (b)}", "e{(a) ^i}*e{(b) ^j}*R{i j}"),
        ("^(a) (b)", "G{^(a) (b)}", "e{^(a) i}*e{(b) ^j}*G{^i j}"),
        ("(a) (b)", "eta{(a) (b)}", "g{i j}*e{(a) ^i}*e{(b) ^j}"),
        ("(a) (b) (c)", "rot{(a) (b) (c)}", "e{(a) ^i}*e{(b) i;j}*e{(c) ^j}"),
        ("(a) (b) (c)", "str{(a) (b) (c)}", "e{(a) i}*(e{(b) ^j}*e{(c) ^i ,j} - e{(c) ^j}*e{(b) ^i ,j})"),
        ("(a) ^(b) (c)", "R{(a) ^(b) ;(c)}", "e{(a) ^i}*e{^(b) j}*e{(c) ^k}*R{i ^j ;k}"),
        ("(a) ^(b)", "Ricciscalar{;(a) ^(b)}", "e{(a) ^i}*e{^(b) j}*Ricciscalar{;i ^j}"),
        ("(a) (b) (c)", "R{(a) (b) ,(c)}", "e{(c) ^k}*diff(R{(a) (b)}, x{^k})"),
        ("(a) i", "LieD[e1, R{(a) i}]", "e{(a) ^j}*LieD[e1, R{j i}]"),
        ("(a) ^i", "LieD[e1, e{(a) ^i}]", "e1{^j}*e{(a) ^i ,j} - e{(a) ^j}*e1{^i ,j}"),
    ],
)  # fmt: skip
def test_basis_components_are_projections(case, indices, left, right):
    assert_identity(prepared(case), indices, left, right)


def test_the_riemann_tensor_from_the_rotation_coefficients():
    right = """2*rot{(a) (b) [(d) ,(c)]} + rot{(a) (f) (c)}*rot{^(f) (b) (d)}
        - rot{(a) (f) (d)}*rot{^(f) (b) (c)} - rot{(a) (b) (f)}*str{^(f) (c) (d)}"""
    assert_identity(prepared("tetrad"), "(a) (b) (c) (d)", "R{(a) (b) (c) (d)}", right)


# Newman and Penrose (1962), equations 4.2a to 4.2r. A ~ marks a conjugate.
NEWMAN_PENROSE = """
Dl[rho] - Dmbar[kappa] = rho^2 + sigma*sigma~ + (epsilon+epsilon~)*rho - kappa~*tau - kappa*(3*alpha+beta~-pi) + Phi00
Dl[sigma] - Dm[kappa] = (rho+rho~)*sigma + (3*epsilon-epsilon~)*sigma - (tau-pi~+alpha~+3*beta)*kappa + Psi0
Dl[tau] - Dn[kappa] = (tau+pi~)*rho + (tau~+pi)*sigma + (epsilon-epsilon~)*tau - (3*gamma+gamma~)*kappa + Psi1 + Phi01
Dl[alpha] - Dmbar[epsilon] = (rho+epsilon~-2*epsilon)*alpha + beta*sigma~ - beta~*epsilon - kappa*lambda - kappa~*gamma + (epsilon+rho)*pi + Phi10
Dl[beta] - Dm[epsilon] = (alpha+pi)*sigma + (rho~-epsilon~)*beta - (mu+gamma)*kappa - (alpha~-pi~)*epsilon + Psi1
Dl[gamma] - Dn[epsilon] = (tau+pi~)*alpha + (tau~+pi)*beta - (epsilon+epsilon~)*gamma - (gamma+gamma~)*epsilon + tau*pi - nu*kappa + Psi2 - Lambda + Phi11
Dl[lambda] - Dmbar[pi] = rho*lambda + sigma~*mu + pi^2 + (alpha-beta~)*pi - nu*kappa~ - (3*epsilon-epsilon~)*lambda + Phi20
Dl[mu] - Dm[pi] = rho~*mu + sigma*lambda + pi*pi~ - (epsilon+epsilon~)*mu - (alpha~-beta)*pi - nu*kappa + Psi2 + 2*Lambda
Dl[nu] - Dn[pi] = (pi+tau~)*mu + (pi~+tau)*lambda + (gamma-gamma~)*pi - (3*epsilon+epsilon~)*nu + Psi3 + Phi21
Dn[lambda] - Dmbar[nu] = -(mu+mu~)*lambda - (3*gamma-gamma~)*lambda + (3*alpha+beta~+pi-tau~)*nu - Psi4
Dm[rho] - Dmbar[sigma] = rho*(alpha~+beta) - sigma*(3*alpha-beta~) + (rho-rho~)*tau + (mu-mu~)*kappa - Psi1 + Phi01
Dm[alpha] - Dmbar[beta] = mu*rho - lambda*sigma + alpha*alpha~ + beta*beta~ - 2*alpha*beta + gamma*(rho-rho~) + epsilon*(mu-mu~) - Psi2 + Phi11 + Lambda
Dm[lambda] - Dmbar[mu] = (rho-rho~)*nu + (mu-mu~)*pi + mu*(alpha+beta~) + lambda*(alpha~-3*beta) - Psi3 + Phi21
Dm[nu] - Dn[mu] = mu^2 + lambda*lambda~ + (gamma+gamma~)*mu - nu~*pi + (tau-3*beta-alpha~)*nu + Phi22
Dm[gamma] - Dn[beta] = (tau-alpha~-beta)*gamma + mu*tau - sigma*nu - epsilon*nu~ - beta*(gamma-gamma~-mu) + alpha*lambda~ + Phi12
Dm[tau] - Dn[sigma] = mu*sigma + lambda~*rho + (tau+beta-alpha~)*tau - (3*gamma-gamma~)*sigma - kappa*nu~ + Phi02
Dn[rho] - Dmbar[tau] = -rho*mu~ - sigma*lambda + (beta~-alpha-tau~)*tau + (gamma+gamma~)*rho + nu*kappa - Psi2 - 2*Lambda
Dn[alpha] - Dmbar[gamma] = (rho+epsilon)*nu - (tau+beta)*lambda + (gamma~-mu~)*alpha + (beta~-tau~)*gamma - Psi3
""".strip().split("\n")


@pytest.mark.parametrize("number", range(18))
def test_newman_penrose_field_equations(number):
    equation = re.sub(r"\b[a-z]+\b", r"NP\g<0>", NEWMAN_PENROSE[number]).replace("~", "bar")
    assert_identity(prepared("tetrad"), "", *equation.split(" = "))


def test_the_generic_tetrad_is_of_type_one_and_its_invariants_are_those_of_the_weyl_quartic():
    shell = prepared("tetrad")
    shell.run("grcalc(Petrov, LevC(bdn,bdn,bdn,bdn)):")
    assert shell.value("grcomponent(Petrov)") == "I (or simpler)"
    handedness = shell.text("I*grcomponent(LevC(bdn,bdn,bdn,bdn), [1,2,3,4])")
    assert_identity(
        shell, "", f"W1R + ({handedness})*I*W1I", "2*(Psi0*Psi4 - 4*Psi1*Psi3 + 3*Psi2^2)"
    )


@pytest.mark.parametrize(
    ("sign", "vector"), [(1, "[1,0,0,0]"), (-1, "[1,0,0,0]"), (1, "[0,1,0,0]")]
)
def test_the_raychaudhuri_equation_in_either_signature(shell, sign, vector):
    shell.run(f"""spacetime(s, coord=[t,x,y,z], ds={sign}*(-x^2*(d[t]+t*z*d[y])^2+t^2*d[x]^2+d[y]^2+t^4*d[z]^2)):
        grdef("u{{^a}} := {vector}"): grcalc(vnorm[u]):""")
    assert "needs vnorm[u] to be 1 or -1" in shell.error("grcalc(RayEqn[u]);")
    norm = -sign if vector[1] == "1" else sign
    shell.run(
        f"grnormalize(u(up), {norm}): grclear(vnorm[u]): grcalc(RayEqn[u]): eq := grcomponent(_):"
    )
    assert shell.text("lhs(eq)") != "0"
    shell.check("lhs(eq)", "rhs(eq)")


@pytest.mark.parametrize(
    "surface",
    [
        "type=spacelike, coord=[x,y,z], xform=[t=2+x, x=x, y=y, z=z], surf=t-x",
        "type=timelike, coord=[p,y,z], xform=[t=p, x=y^2, y=y, z=z], surf=x-y^2",
    ],
)
def test_gauss_and_codazzi(shell, surface):
    shell.run(f"""spacetime(s, coord=[t,x,y,z], ds=-d[t]^2+t^2*d[x]^2+d[y]^2+(1+t*x)*d[z]^2, region=[t>0]):
        hypersurf(cut, {surface}):""")
    assert shell.warnings == ""
    assert_identity(shell, "", "-2*ntype*Gnn", "C1eqnRHS")
    assert_identity(shell, "a", "Gxn{a}", "C2eqnRHS{a}")
    assert_identity(shell, "a b", "K{a b}", "K2{a b}")
    assert_identity(shell, "", "trK", "ndiv")
