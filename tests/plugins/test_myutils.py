"""Appendix A of the paper. A shape is compared as a tree with the expression that it prints."""

import pytest


@pytest.fixture
def appendix(shell):
    shell.run("""
        A := r^2+M*r+M^2: B := 2*r^2-6*M*r-3*M^2: mu := r-2*M: nu := 2*r+3*M:
        p1 := A^2*mu^2/r^2/nu^2: p2 := B^2/r/nu: v := u(r): w := diff(u(r),r):
    """)
    return shell


def test_termsimp_factors_each_term(appendix):
    appendix.run("e := expand(p1)*H[0] + expand(p2)*H[1]:")
    assert appendix.text("nops(e), nops(expand(p1)), nops(expand(p2))") == "2, 7, 5"
    assert appendix.value("termsimp(e)") == appendix.value("p1*H[0] + p2*H[1]")
    assert appendix.text("nops(numer(simplify(e)))") == "13"
    assert appendix.value("denom(simplify(e))") == appendix.value("r^2*nu^2")


def test_hcollect_keeps_the_outer_collection(appendix):
    appendix.run("e := expand(p1*(v + mu/r*w)*H[0] + p2*(v + nu*w)*H[1]):")
    printed = "(p1*mu/r*H[0] + B^2/r*H[1])*w + (p1*H[0] + p2*H[1])*v"
    assert appendix.value("hcollect(e, {v,w}, {H[0],H[1]})") == appendix.value(printed)


def test_mcollect_gives_three_terms(appendix):
    appendix.run("e := expand(p1*(v + mu/r*w)^2):")
    collected = appendix.value("mcollect(mcollect(mcollect(mcollect(e,{w}),{w,v}),{v}),{w})")
    assert collected == appendix.value("p1*v^2 + 2*p1*mu/r*v*w + p1*mu^2/r^2*w^2")


def test_mcollect_leaves_other_products_alone(shell):
    assert shell.value("mcollect(a*f*g + b*f*g + a*f^2 + b*f^2, {f,g})") == shell.value(
        "(a+b)*f*g + a*f^2 + b*f^2"
    )
    shell.check("mcollect((f+g)^2/r, {f})", "(f+g)^2/r")


def test_kfactor(appendix):
    printed = "A^2*mu^2*(H[0]/r^2/nu^2 + p2*H[1]/A^2/mu^2)"
    assert appendix.value("kfactor(p1*H[0] + p2*H[1], A^2*mu^2)") == appendix.value(printed)
    assert appendix.text("kfactor(2*a + 4*b, 2)") == "2*(a+2*b)"


def test_linpert_and_quadpert(shell):
    shell.run("F := f(r,theta,phi,t): e := 1/sqrt(1 + epsilon*F):")
    assert shell.value("linpert(e)") == shell.value("1 - epsilon*F/2")
    assert shell.value("quadpert(e)") == shell.value("1 - epsilon*F/2 + 3/8*epsilon^2*F^2")
    shell.check(
        "quadpert(f(r+epsilon*x))", "f(r) + epsilon*x*diff(f(r),r) + epsilon^2*x^2*diff(f(r),r,r)/2"
    )


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("linpert(1/epsilon);", "no Taylor series about epsilon = 0"),
        ("quadpert(sqrt(epsilon));", "no Taylor series about epsilon = 0"),
        ("kfactor(a, 0);", "factor that is zero"),
        ("mcollect(a, {b,c,d});", "one or two factors"),
        ("hcollect(a, {b});", "hcollect(expr, outer, inner)"),
        ("hcollect(a, {b+c}, {d});", "must be a name or a call"),
        ("termsimp([a]);", "expected an algebraic expression"),
    ],
)
def test_refusals(shell, text, message):
    assert message in shell.error(text)
