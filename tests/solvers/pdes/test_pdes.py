"""Completion and normal forms, on systems whose solutions are known."""

from itertools import combinations_with_replacement

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st
from master_equations import zerilli_parts
from paper_values import LINEAR
from strategies import examples
from support import Shell, assert_equal


def parametric_count(shell, functions, variables, order):
    """How many derivatives are free at a point, which is the dimension of the solutions."""
    count = 0
    for function in functions:
        for total in range(order + 1):
            for by in combinations_with_replacement(variables, total):
                jet = f"diff({function},{','.join(by)})" if by else function
                count += shell.value(f"pdereduce({jet}, rules)") == shell.value(jet)
    return count


@pytest.mark.parametrize("variables", ["", ", [z,y,x]", ", [[z,y],x]", ", [y]"])
def test_janets_example_has_twelve_solutions(shell, variables):
    shell.run(f"U := u(x,y,z): rules := pderules([diff(U,z,z) + y*diff(U,x,x), diff(U,y,y)], [u]{variables}):")  # fmt: skip
    assert parametric_count(shell, ["U"], "xyz", 7) == 12
    solution = "x^3*z - x*y*z^3"
    assert (
        shell.text(f"simplify(subs(U = {solution}, {{op(map(e -> lhs(e)-rhs(e), rules))}}))")
        == "{0}"
    )


@pytest.mark.parametrize(("radius", "count"), [("sin(x)", 3), ("exp(x)", 3), ("(1+x^2)", 1)])
def test_killing_vectors_of_a_surface(shell, radius, count):
    shell.run(f"""w := {radius}: A := a(x,y): B := b(x,y):
        rules := pderules([diff(A,x), diff(A,y) + w^2*diff(B,x), w*diff(B,y) + diff(w,x)*A], [[a,b]]):""")
    assert parametric_count(shell, ["A", "B"], "xy", 3) == count


VARIABLES = sympy.symbols("x y z")
monomials = st.builds(
    lambda number, factors: number * sympy.Mul(*factors),
    st.sampled_from([1, -1, -2, 3]),
    st.lists(st.sampled_from(VARIABLES), min_size=1, max_size=3),
)
trinomials = st.builds(sympy.Add, monomials, monomials, monomials).filter(lambda total: total != 0)


@pytest.mark.parametrize(("order", "ranking"), [("lex", "[x,y,z]"), ("grlex", "[[x,y,z]]")])
@examples(10)
@given(polynomials=st.lists(trinomials, min_size=3, max_size=3, unique=True))
def test_constant_coefficients_give_the_groebner_basis(order, ranking, polynomials):
    def operator(polynomial):
        terms = sympy.Poly(polynomial, *VARIABLES).terms()
        return "+".join(f"({c})*diff(u(x,y,z), x${a}, y${b}, z${d})" for (a, b, d), c in terms)

    shell = Shell()
    shell.run(f"rules := pderules([{','.join(map(operator, polynomials))}], [u], {ranking}):")
    basis = sympy.groebner(polynomials, *VARIABLES, order=order, domain="QQ").exprs
    assert shell.value("nops(rules)") == len(basis)
    for position, polynomial in enumerate(basis, 1):
        shell.check(f"lhs(rules[{position}]) - rhs(rules[{position}])", operator(polynomial))


def test_the_seven_linear_equations(shell):
    shapes = dict.fromkeys(["d1", "e1", "f1", "sum"], "u(theta)")
    shapes |= dict.fromkeys(["b1", "c1"], "diff(u(theta),theta)")
    shapes["difference"] = "(j*u(theta) + 2*cot(theta)*diff(u(theta),theta))"
    equations = ",".join(f"simplify(({LINEAR[name]})/{shape})" for name, shape in shapes.items())
    shell.run(f"rules := pderules([{equations}], [H[2], [H[0],H[1],K]], [r,t]):")
    assert shell.text("rules[1]") == "H[2](r,t) = H[0](r,t)"
    assert shell.text("nops(rules)") == "5"
    relation = shell.value("subs(j = 12, lhs(rules[-1]) - rhs(rules[-1]))")
    r, t, s, value, slope = sympy.symbols("r t s value slope")
    assert {x for each in relation.atoms(sympy.Derivative) for x in each.variables} == {t}
    # It must hold on Zerilli's solution psi = value(r) exp(s t), and needs all three functions.
    a, b, v, n = map(shell.value, zerilli_parts(3))
    m = sympy.Symbol("m")
    f = 1 - 2 * m / r
    curvature = ((s**2 + v) * value / f - f.diff(r) * slope) / f
    k = a * value + f * slope
    k_r = k.diff(r) + k.diff(value) * slope + k.diff(slope) * curvature
    h0 = ((n + 1) * value - r * k) * (n * r + 3 * m) / (r**2 * f) + r * k_r
    solution = {"K": k, "H[0]": h0, "H[1]": s * (b * value + r * slope)}
    functions = {sympy.Function(name)(r, t): e * sympy.exp(s * t) for name, e in solution.items()}
    assert all(map(relation.has, functions))
    assert_equal(relation.subs(functions).doit(), sympy.S.Zero)


def test_a_condition_on_sources_becomes_a_rule(shell):
    shell.run("rules := pderules([diff(u(x,y),x) = p(x,y), diff(u(x,y),y) = x*q(x,y)], [u]):")
    shell.check("pdereduce(diff(p(x,y),y) - diff(x*q(x,y),x), rules)", "0")
    assert shell.text("nops(rules)") == "3"


def test_quadratic_sources_are_reduced_by_their_own_equations(shell):
    system = "diff(u(x,y),x) = v(x,y)^2, diff(u(x,y),y) = v(x,y)^2"
    assert "rank v too" in shell.error(f"pderules([{system}], [u]);")
    assert "not linear in its highest" in shell.error(f"pderules([{system}], [u,v]);")
    shell.run(f"rules := pderules([{system}, diff(v(x,y),x) = diff(v(x,y),y)], [u,v]):")
    shell.check("pdereduce(diff(u(x,y),x,y), rules)", "2*v(x,y)*diff(v(x,y),y)")


def test_a_function_of_fewer_variables_gives_a_condition(shell):
    shell.run("rules := pderules([v(x) = y*u(x,y)], [v,u]):")
    shell.check("pdereduce(diff(u(x,y),y), rules)", "-u(x,y)/y")


def test_what_was_divided_by_is_reported():
    shell = Shell(quiet=False)
    shown = (
        shell.run("pderules([(a-1)*(x-a)*(a*x+b)*f(x)*diff(u(x),x) = u(x)], [u]):") + shell.warnings
    )
    assert "Taken to be non-zero: a*x+b, a-1, f(x)\n" in shown


def test_reduction_reaches_into_lists_and_fractions(shell):
    shell.run("e := pdereduce([1/diff(u(x),x$3) = diff(u(x),x,x)^2], {diff(u(x),x,x) = x*u(x)}):")
    shell.check("lhs(e[1])", "1/(u(x) + x*diff(u(x),x))")
    shell.check("rhs(e[1])", "x^2*u(x)^2")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("pderules([diff(u(x,y),x) = y, diff(u(x,y),y) = 0], [u]);", "inconsistent"),
        ("pderules([diff(u(x),x)^2 = 1], [u]);", "not linear"),
        ("pderules([diff(u(x),x) = 1/u(x)], [u]);", "divides by u"),
        ("pderules([diff(u(x),x) = sin(u(x))], [u]);", "inside a call"),
        ("pderules([diff(u(x),x) = u(y)], [u]);", "different arguments"),
        ("pderules([u(x,x)], [u]);", "distinct names"),
        ("e := diff(u(x),x): x := 1: pderules([e], [u]);", "names that have no value"),
        ("pderules([u(x)], [v]);", "in none of the equations"),
        ("pderules([u(x)], [u, u(x)]);", "u is ranked twice"),
        ("pderules([u(x)], [u], [x, x]);", "x is ranked twice"),
        ("pderules([u(x)], {u});", "gives the order"),
        ("pderules([u(x)], [2]);", "an unknown function"),
        ("pderules([u(x) < 1], [u]);", "argument 1"),
        ("pdereduce(u(x), [u(x)]);", "must be an equation"),
        ("pdereduce(u(x), [x = 1]);", "an unknown function"),
        ("pdereduce(u(x), [u(x) = diff(u(x),x)]);", "without end"),
        ("pdereduce(u(x), [u(x) = v(x), v(x) = u(x)]);", "without end"),
        ("pdereduce(u(x), [u(x) = 1, u(x) = 2]);", "not be unique"),
        ("pdereduce(0, [diff(u(x,y),x) = y*u(x,y), diff(u(x,y),y) = 0]);", "not be unique"),
        ("pdereduce(0, [v(x) = u(x,y)]);", "not be unique"),
        ("pdereduce(u(y), [u(x) = x]);", "different arguments"),
        ("pdereduce(f(u(x)), [u(x) = x]);", "inside a call"),
        ("pdereduce(1/u(x), [u(x) = 0]);", "division by zero"),
    ],
)
def test_refusals(shell, text, message):
    assert message in shell.error(text)
