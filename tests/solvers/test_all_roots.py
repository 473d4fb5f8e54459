"""solve and dsolve give every solution, or say what may be missing."""

from itertools import permutations, product
from math import prod

import mpmath
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st
from strategies import examples
from support import Shell

from grshell.solvers.equations import solve

COMPLETE = [
    ("assume(a>20):", "solve(sqrt(x)=a-10, x)", "(a-10)^2"),
    ("", "solve(1/(1+sqrt(x))=1/2, x)", "1"),
    ("", "solve(cosh(x)=2, x)", "arccosh(2), -arccosh(2)"),
    ("", "solve(tanh(x)=3/5, x), solve(coth(x)=5/3, x)", "ln(2), ln(2)"),
    ("", "solve(tanh(x)=v, x), solve(coth(x)=v, x)", "arctanh(v), arctanh(1/v)"),
    ("", "solve(c*tanh(a*x/c)=v, x), solve(tanh(x)=tanh(y), x)", "c*arctanh(v/c)/a, y"),
    ("", "solve(abs(x-1)=2, x), solve(sqrt(x+1)+sqrt(x-2)=3, x)", "-1, 3, 3"),
    ("", "nops([solve((x^3-2)^2, x)]), solve(x^2-2*sqrt(2)*x+2, x)", "6, sqrt(2), sqrt(2)"),
    ("", "solve({sqrt(x)+y=3, x+y^2=5}, {x,y})", "{x=1, y=2}, {x=4, y=1}"),
    # The innermost stable circular orbit of Schwarzschild: r = 6, E^2 = 8/9, L^2 = 12.
    (
        "V := E^2-(1-2/r)*(1+L^2/r^2): s := [solve({V, diff(V,r), diff(V,r,r)}, {r,E,L})]:",
        "map(each -> eval([r, E^2, L^2], each), s)",
        "[[6, 8/9, 12]$4]",
    ),
    ("", "dsolve({diff(p(s),s)=-p(s), q(s)=2*p(s), p(0)=1})", "{p(s)=exp(-s), q(s)=2*exp(-s)}"),
    ("", "dsolve({diff(p(t),t)=q(t), q(t)=2*p(t)})", "{p(t)=_C1*exp(2*t), q(t)=2*_C1*exp(2*t)}"),
    ("", "dsolve({diff(y(x),x)=y(x)^2, y(0)=0})", "y(x)=0"),
    ("", "[dsolve(diff(y(x),x)^2=1-y(x)^2)][-2..-1]", "[y(x)=-1, y(x)=1]"),
]


@pytest.mark.parametrize(("setup", "call", "expected"), COMPLETE)
def test_a_complete_answer_has_no_warning(shell, setup, call, expected):
    shell.run(setup)
    assert shell.text(expected) == shell.text(call)
    assert not shell.warnings


GAPS = [
    ("solve(cos(x)=1/2, x)", "1/3*Pi", "only principal values"),
    ("solve(exp(x)=-1, x)", "I*Pi", "only principal values"),
    ("solve(x*exp(x)=a, x)", "LambertW(a)", "may be missing"),
    ("solve(sqrt(x)=a-1000, x)", "(a-1000)^2", "only for some values"),
    ("[solve({r^2-2*m*r+Q^2, r-m}, r)]", "[]", "no solution for general values"),
    ("[dsolve({diff(y(x),x)=1, diff(y(x),x)=k})]", "[]", "no solution for general values"),
    ("dsolve(diff(y(x),x)=y(x)^2)", "y(x)=-1/(x+_C1)", "leaves out: y(x) = 0"),
]


@pytest.mark.parametrize(("call", "expected", "warning"), GAPS)
def test_what_may_be_missing_is_said(shell, call, expected, warning):
    assert shell.text(expected) == shell.text(call)
    assert warning in shell.warnings


def numbers(shell, text):
    return [complex(each) for each in shell.value(f"evalf({text}, 15)").items]


def test_both_signs_of_an_even_function(shell):
    roots = numbers(shell, "[solve(sinh(x)^2=4, x)]")
    real = sorted(root.real for root in roots if not root.imag)
    assert real == pytest.approx([-float(mpmath.asinh(2)), float(mpmath.asinh(2))])


def test_the_horizons_of_bardeens_black_hole(shell):
    shell.run("qload(bardeen): s := [solve(grcomponent(g(dn,dn), [t,t]), r)]:")
    roots = numbers(shell, "subs(m=1, q=1/2, s)")
    expected = [
        float(mpmath.findroot(lambda r: 1 - 2 * r**2 / (r**2 + 0.25) ** 1.5, start))
        for start in (0.3, 1.8)
    ]
    assert [z.real for z in roots if z.real > 0] == pytest.approx(expected)


def test_a_branch_that_needs_the_other_sign_of_a_constant(shell):
    shell.check("rhs(dsolve({diff(v(t),t) = 1-v(t)^2, v(0) = 0}))", "tanh(t)")


def test_a_pole_on_a_branch_cut_is_no_solution(shell):
    shell.run("s := [solve(Omega = sqrt(m)/(r^(3/2)+a*sqrt(m)), r)]:")
    assert shell.text("remove(has, s, Omega)") == "[]"
    # Kepler's law in Kerr: r^(3/2) = sqrt(m)*(1/Omega - a).
    assert numbers(shell, "subs(m=1, a=1, Omega=1/9, s)")[-1] == pytest.approx(4)


def test_exponents_that_have_no_formula(shell):
    shell.run("y := rhs(dsolve(diff(f(x),x$5) + diff(f(x),x) + 3*f(x))):")
    assert shell.text("simplify(diff(y,x$5) + diff(y,x) + 3*y), nops(indets(y, name))") == "0, 6"


def test_the_order_of_roots_is_that_of_the_release(shell):
    assert shell.text("[solve({x^4=2, y^2=4}, {x,y})][2]") == "{x = -2^(1/4), y = 2}"
    # Kerr's innermost stable circular orbit for a = 1/2 (Bardeen, Press and Teukolsky 1972).
    roots = numbers(shell, "[solve(r^2-6*r+4*sqrt(r)-3/4, r)]")
    assert roots[2] == pytest.approx(4.2330, abs=1e-4)


def test_roots_are_numbered_anticlockwise(shell):
    expected = [complex(mpmath.root(2, 5, k)) for k in range(5)]
    assert numbers(shell, "[allvalues(RootOf(_Z^5-2))]") == pytest.approx(expected)


def test_a_quintic_has_five_roots(shell):
    roots = numbers(shell, "[solve(x^5+x+3, x)]")
    assert len(set(roots)) == 5
    assert [z**5 + z + 3 for z in roots] == pytest.approx([0] * 5, abs=1e-12)


def test_calculating_with_a_root(shell):
    shell.run("R := RootOf(x^5+a*x+3, x, index=2):")
    assert shell.text("R") == "RootOf(_Z^5+_Z*a+3, index = 2)"
    assert shell.text("simplify(R^5+a*R+3), simplify(diff(R,a)*(5*R^4+a)+R)") == "0, 0"
    # The positive roots of x^5 - 4x + 3 are 0.888 and 1.
    assert shell.text("subs(a=-4, R)") == "1"
    root, mirrored, size = numbers(shell, "subs(a=1, [R, conjugate(R), simplify(abs(R))])")
    assert root.imag > 0
    assert (mirrored, size) == pytest.approx((root.conjugate(), abs(root)))


def test_a_root_is_stored_and_read_back(shell):
    shell.run("R := RootOf(_Z^5+a*_Z+3, index=2): s := [R, conjugate(R), subs(a=1, R)]:")
    shell.run('grsavestore("roots"):')
    other = Shell()
    other.run('grloadstore("roots"):')
    assert other.value("s") == shell.value("s") == other.value(shell.text("s"))


@pytest.mark.parametrize(
    ("groups", "is_picked"),
    [
        (["s := solve(x^2=a, x):", "b := s[2]:"], True),
        (["b := solve(x^2=a, x)[1]:"], True),
        (["b := op(1, [solve(x^2=a, x)]):"], True),
        (["solve(x^2=a, x):", "b := %[1]:"], True),
        (["s := [solve(x^2=2, x)]: t := evalf(s):", "b := op(2, t):"], True),
        (["s := solve(x^2=a, x):", "s := [1, 2]: b := s[2]:"], False),
        (["s := solve({x+y=1, x-y=2}):", "b := s[2]:"], False),
    ],
)
def test_a_worksheet_that_picks_a_root_by_number(shell, tmp_path, groups, is_picked):
    cells = "".join(
        f'<Group><Input><Text-field style="Maple Input" prompt="&gt; ">{code}</Text-field>'
        "</Input></Group>"
        for code in groups
    )
    (tmp_path / "roots.mw").write_text(f"<Worksheet>{cells}</Worksheet>")
    shell.run('read "roots.mw":')
    assert ("by its number" in shell.warnings) == is_picked


def test_a_script_may_pick_a_root_by_number(shell):
    assert shell.text("solve(x^2=a^2, x)[1]^2") == "a^2"
    assert not shell.warnings


X, Y = sympy.symbols("x y")
small = st.integers(-4, 4)


@examples(15)
@given(
    points=st.lists(st.tuples(small, small), min_size=1, max_size=3, unique=True),
    line=st.none() | st.tuples(small, small),
    mix=st.tuples(small, small),
)
def test_a_system_built_from_known_roots_gives_them_all_back(points, line, mix):
    # The products of one factor for each point vanish together at those points and nowhere else.
    pairs = [(X - a + mix[0] * (Y - b), Y - b + (X - a + mix[0] * (Y - b)) ** 2) for a, b in points]
    equations = [prod(choice) for choice in product(*pairs)]
    equations[0] += mix[1] * equations[-1]
    family = 1 if line is None else Y - line[0] * X - line[1]
    solutions = solve([sympy.expand(each * family) for each in equations], [X, Y])
    values = [(each.values[X], each.values[Y]) for each in solutions.found]
    isolated = {(x, y) for x, y in values if x.is_number and y.is_number}
    families = [(x, y) for x, y in values if (x, y) not in isolated]

    def is_on_line(x, y):
        return line is not None and sympy.expand(family.xreplace({X: x, Y: y})) == 0

    assert {p for p in isolated if not is_on_line(*p)} == {p for p in points if not is_on_line(*p)}
    assert len(families) == (line is not None)
    assert all(is_on_line(*each) for each in families)
    assert not solutions.gaps


@examples(15)
@given(roots=st.lists(small, min_size=3, max_size=3))
def test_symmetric_functions_give_every_order_of_the_roots(roots):
    names = sympy.symbols("x y z")
    equations = [sum(x**n for x in names) - sum(r**n for r in roots) for n in (1, 2, 3)]
    found = [tuple(each.values[x] for x in names) for each in solve(equations, names).found]
    assert sorted(found) == sorted(set(permutations(roots)))


def test_a_real_constant_gives_the_tanh_branch(shell):
    shell.run("h := rhs(dsolve(diff(H(t),t) = 1 - H(t)^2, H(t))): c := solve(subs(t=0, h), _C1):")
    assert shell.text("c, simplify(convert(subs(_C1=c, h) - tanh(t), exp))") == "-1, 0"
