from pathlib import Path

import pytest

import grshell.plugins

PLUGIN = '''
import sympy
from grshell.plugins import GrshellError, routine, simplify

r, m = sympy.symbols("r m")

@routine
def horizon(expr):
    """The value at r = 2m."""
    return simplify(expr.subs(r, 2 * m))

@routine(name="dr", example="dr(r^2);")
def derivative(expr, times=1):
    return sympy.diff(expr, r, times)

@routine
def echo(*values):
    return values

@routine
def positive():
    return sympy.Symbol("m", positive=True)

@routine
def refuse():
    raise GrshellError("not today")

@routine
def crash():
    return 1 // 0

@routine
def matrix():
    return sympy.eye(2)

def hidden():
    return 1
'''


@pytest.fixture
def loaded(shell):
    Path("mine.py").write_text(PLUGIN)
    shell.run('read "mine.py":')
    return shell


def test_public_names():
    promised = {"GrshellError", "expand", "factor", "monomials", "routine", "simplify", "taylor"}
    promised |= {"Shell", "command", "define", "spacetime_folder"}
    assert promised <= set(grshell.plugins.__all__)


def test_routine_alters_an_object(loaded):
    loaded.run("qload(schw): grcalc(RiemSq): gralter(RiemSq, horizon):")
    assert loaded.text("grcomponent(RiemSq)") == "3/4/m^4"


def test_sympy_derivatives_come_back_in_our_forms(loaded):
    assert loaded.text("dr(f(t,r), 2) - diff(f(t,r),r,r)") == "0"
    assert loaded.text("dr(diff(f(t,r),t)) - diff(f(t,r),r,t)") == "0"
    assert loaded.text("dr(f(r^2)), dr(f(g(r)))") == "2*r*D(f)(r^2), D(f)(g(r))*diff(g(r),r)"
    assert loaded.text("horizon(diff(f(r),r))") == "D(f)(2*m)"
    assert loaded.text("positive() - m") == "0"


def test_values_cross_in_both_directions(loaded):
    assert loaded.text('echo([a, 1/2], a = b, "text", true)') == '[a, 1/2], a = b, "text", true'


def test_only_marked_functions_load_and_they_have_help(loaded):
    assert loaded.text("hidden()") == "hidden()"
    assert "The value at r = 2m." in loaded.run("?horizon")
    assert "dr(expr [, times])" in loaded.run("?dr")


def test_failures_name_the_routine_and_the_line(loaded):
    assert loaded.error("refuse();") == "test:1:1: refuse: not today"
    assert "crash failed at mine.py:30: ZeroDivisionError" in loaded.error("crash();")
    assert "not a value of the shell" in loaded.error("matrix();")


@pytest.mark.parametrize(
    ("code", "message"),
    [
        ("x = 1\ndef f(:\n", "bad.py:2:7: the plugin is not valid Python"),
        ("\nimport nothing_of_this_name\n", "bad.py:2:1: the plugin failed to load"),
        ("raise SystemExit(3)", "the plugin failed to load"),
        ("def f(): pass", "no function marked with @routine"),
    ],
)
def test_broken_plugin(shell, code, message):
    Path("bad.py").write_text(code)
    assert message in shell.error("read `bad.py`;")


def test_a_real_myutils_file_comes_before_the_bundled_one(shell):
    Path("myutils.mpl").write_text("""
        linpert := proc(e) 1 + convert(taylor(e, epsilon, 2), polynom) end:
        termsimp := proc(e) local s, t; s := 0;
            for t in e do s := s + factor(simplify(t)) od; RETURN(s) end:
    """)
    shell.run("read `myutils.mpl`;")
    assert shell.text("linpert(exp(epsilon))") == "2+epsilon"
    assert shell.text("termsimp((x^2-1)*a + b/x)") == "a*(x-1)*(x+1)+b/x"
    assert shell.text("quadpert(epsilon^3)") == "0"


def test_restart_keeps_only_the_bundled_routines(loaded):
    loaded.run("restart:")
    assert loaded.text("horizon(r), linpert(epsilon^2)") == "horizon(r), 0"


def test_a_metric_file_cannot_load_python(shell):
    Path("code.py").write_text("open('ran', 'w')")
    Path("sly.mpl").write_text("read `code.py`: Ndim_ := 1: x1_ := x: g11_ := 1:")
    assert "may not load Python" in shell.error("qload(sly);")
    assert not Path("ran").exists()


@pytest.mark.parametrize("relation", ["a = b", "a <> b", "a < b", "a <= b", "a > b"])
def test_a_relation_crosses_both_ways(loaded, relation):
    assert loaded.text(f"echo({relation})") == loaded.text(relation)


def test_a_table_crosses_as_a_dictionary_and_its_name_as_a_symbol(shell):
    Path("tables.py").write_text(
        "from grshell.plugins import routine\n"
        "@routine\ndef shown(value):\n    return repr(value)\n"
        "@routine\ndef positive(value):\n    return value > 0\n"
    )
    shell.run('read "tables.py": T[1] := y: T[2,3] := [y]: y := 7: A := array(1..2, [u, v]):')
    assert shell.text("shown(eval(T))") == '"{1: 7, (2, 3): [7]}"'
    assert shell.text("shown(A)") == '"{1: u, 2: v}"'
    assert shell.text("shown(T)") == '"T"'
    assert shell.text("positive(x)") == "0 < x"
