"""What a statement prints does not depend on the statements before it."""

import multiprocessing

import pytest
from hypothesis import example, given
from hypothesis import strategies as st
from new_processes import printed_after
from strategies import examples

# Within a family the generators are related, so that one statement could leave a trace in another.
FAMILIES = [
    ["x", "y", "sqrt(y)", "x+sqrt(y)", "x-sqrt(y)", "x^2-y", "y^(1/4)", "sqrt(1+sqrt(y))"],
    ["exp(x)", "exp(x/2)", "1+exp(x)", "sqrt(1+exp(x))", "ln(1+exp(x))", "cosh(x)", "sin(exp(x))"],
    ["sin(x)", "cos(x)", "sin(2*x)", "1+sin(x)", "1-sin(x)", "sqrt(2+cos(x))", "cos(x/2)", "y"],
    ["x+I*y", "x-I*y", "x^2+y^2", "1+I*x*y", "exp(I*x)", "cos(x)", "x^y", "x^(y/2)"],
]
SHAPES = ["{0}/{1}", "{0}*{1}/{2}", "1/{0}+{1}", "{0}^2-{1}", "({0}+{1})^3/{2}", "{0}+{1}-{0}/{2}"]
COMMANDS = [
    "simplify({0});",
    "lprint(normal({0}), simplify(normal({0})));",
    "lprint(factor(simplify({0})));",
    "lprint(simplify(diff({0}, x)));",
    "lprint(simplify({0}, symbolic));",
    "lprint(termsimp({0}), hcollect(({0})*f(x), {{f(x)}}, {{}}));",
    "spacetime(s, coord=[x,z], ds=d[x]^2+({0})*d[z]^2): grcalcd(g(up,up), Chr(dn,dn,up));",
]


@st.composite
def statements(draw, family):
    atoms = [f"({draw(st.sampled_from(family))})" for _ in range(3)]
    return draw(st.sampled_from(COMMANDS)).format(draw(st.sampled_from(SHAPES)).format(*atoms))


@st.composite
def runs(draw):
    """Some earlier statements, and some later ones."""
    some = st.lists(statements(draw(st.sampled_from(FAMILIES))), min_size=3, max_size=5)
    return draw(some), draw(some)


@pytest.fixture(scope="module")
def pool():
    """Each call runs in a process that has imported grshell and calculated nothing."""
    context = multiprocessing.get_context("forkserver")
    context.set_forkserver_preload(["grshell.engine", "pytest"])
    with context.Pool(1, maxtasksperchild=1) as processes:
        yield processes


def in_new_process(pool, earlier, later):
    return pool.apply(printed_after, (earlier, later))


@examples(8)
@given(runs())
@example((["simplify(1/(x+sqrt(y))):"], ["simplify((x-sqrt(y))/(x^2-y));"]))
@example((["normal(sin(2*x)*(sin(x)+1) - sin(2*x)*sin(x)):"], ["simplify(sin(2*x));"]))
@example(
    (
        ["simplify(sqrt(exp(x/2)*(exp(x/2)+1)-exp(x/2)+1)):"],
        ["simplify(sqrt(exp(x)+1)*(exp(x)-1));"],
    )
)
def test_statements_print_as_in_a_new_process(pool, run):
    earlier, later = run
    alone = [in_new_process(pool, [], [each])[0] for each in later]
    assert in_new_process(pool, earlier, later) == alone


def test_a_value_keeps_the_divisor_that_it_was_given(shell):
    shell.run("spacetime(s, coord=[x,z], ds=(x+sqrt(y))^3*d[x]^2+d[z]^2): grcalc(g(up,up)):")
    assert shell.text("grcomponent(g(up,up),[x,x])") == "1/(x+sqrt(y))^3"
    shell.run('grsavestore("s.store"): restart: grloadstore("s.store"):')
    assert shell.text("grcomponent(g(up,up),[x,x])") == "1/(x+sqrt(y))^3"
    assert shell.text("simplify((x-sqrt(y))/(x^2-y))") == "(x-sqrt(y))/(x^2-y)"


@pytest.mark.parametrize(
    ("value", "point", "expected"),
    [
        # Reflection at a potential step that is not there.
        ("solve({1+R=T, sqrt(E)*(1-R)=sqrt(E-V)*T}, {R,T})", "V=0", "{R = 0, T = 1}"),
        ("solve({A+B=1, sqrt(k)*A-sqrt(q)*B=0}, {A,B})", "q=k", "{A = 1/2, B = 1/2}"),
        ("convert(series(exp(x/(1+sqrt(k))), x, 3), polynom)", "k=1", "1 + x/2 + x^2/8"),
        ("simplify(x^2/(1+sqrt(k))^2, {x^2=y})", "k=1", "y/4"),
        ("rhs(dsolve({diff(f(x),x,x)=k*f(x), f(0)=1, D(f)(0)=1/(1+sqrt(k))}, f(x)))", "k=1", "cosh(x)+sinh(x)/2"),
        ("pdereduce(diff(u(x,t),t$3), [diff(u(x,t),t)=u(x,t)/(x+sqrt(y))])/u(x,t)", "x=1, y=1", "1/8"),
        ("int(x/(1+sqrt(k)), x)", "k=1", "x^2/4"),
        ("sum(n/(1+sqrt(k)), n=1..N)", "k=1", "N*(N+1)/4"),
        ("coeff(x/(1+sqrt(k)) + x^2, x)", "k=1", "1/2"),
        ("quo(x^2/(1+sqrt(k)), x+1, x)", "k=1", "(x-1)/2"),
    ],
)  # fmt: skip
def test_no_false_pole_is_left_by_clearing_roots(shell, value, point, expected):
    """The text is read again, so that only its written form counts."""
    text = shell.text(value)
    if expected.startswith("{"):
        assert shell.text(f"subs({point}, {text})") == expected
    else:
        assert shell.text(f"simplify(subs({point}, {text}) - ({expected}))") == "0"
    assert not shell.warnings
