"""What a statement prints does not depend on the statements before it."""

import multiprocessing

import pytest
from hypothesis import example, given
from hypothesis import strategies as st
from strategies import examples
from support import Shell

from grshell.errors import GrshellError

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


def printed_after(earlier, later):
    shell, outputs = Shell(), []
    for statement in [*earlier, *later]:
        try:
            outputs.append(shell.run(statement))
        except GrshellError as error:
            outputs.append(error.message)
        shell.run("restart:")
    return outputs[len(earlier) :]


@pytest.fixture(scope="module")
def new_processes():
    """Each call runs in a process that has imported grshell and calculated nothing."""
    context = multiprocessing.get_context("forkserver")
    context.set_forkserver_preload(["grshell.engine", "pytest"])
    with context.Pool(1, maxtasksperchild=1) as pool:
        yield pool


def in_new_process(pool, earlier, later):
    # A test's module cannot be imported by name, so the process runs this file.
    program = f"__import__('runpy').run_path({__file__!r})['printed_after']({earlier}, {later})"
    return pool.apply(eval, (program,))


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
def test_statements_print_as_in_a_new_process(new_processes, run):
    earlier, later = run
    alone = [in_new_process(new_processes, [], [each])[0] for each in later]
    assert in_new_process(new_processes, earlier, later) == alone


def test_a_value_keeps_the_divisor_that_it_was_given(shell):
    shell.run("spacetime(s, coord=[x,z], ds=(x+sqrt(y))^3*d[x]^2+d[z]^2): grcalc(g(up,up)):")
    assert shell.text("grcomponent(g(up,up),[x,x])") == "1/(x+sqrt(y))^3"
    shell.run('grsavestore("s.store"): restart: grloadstore("s.store"):')
    assert shell.text("grcomponent(g(up,up),[x,x])") == "1/(x+sqrt(y))^3"
    assert shell.text("simplify((x-sqrt(y))/(x^2-y))") == "(x-sqrt(y))/(x^2-y)"
