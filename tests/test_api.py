import io
import subprocess
import sys

import pytest
import sympy
from support import ROOT
from sympy import Eq, Function, Rational, sin, symbols

import grshell
from grshell import GrshellError, Session

r, theta, phi, t, m, x = symbols("r theta phi t m x")


@pytest.fixture
def session():
    opened = Session()
    opened.run("qload(schw);")
    return opened


def test_importing_the_package_does_not_load_sympy():
    program = "import sys, grshell; assert 'sympy' not in sys.modules; grshell.Session"
    subprocess.run([sys.executable, "-c", program], check=True)
    assert set(grshell.__all__) <= set(dir(grshell))


def test_tensors_and_scalars(session, capsys):
    assert session.coordinates == (r, theta, phi, t)
    assert session.tensor("RiemSq") == 48 * m**2 / r**6
    assert session.components("Ricci") == {}
    f = 1 - 2 * m / r
    metric = sympy.diag(1 / f, r**2, r**2 * sin(theta) ** 2, -f)
    assert sympy.simplify(session.tensor("g(up,up)").tomatrix() * metric) == sympy.eye(4)
    riemann = session.tensor("R(dn,dn,dn,dn)")
    assert (riemann[3, 0, 3, 0], riemann[0, 3, 3, 0]) == (-2 * m / r**3, 2 * m / r**3)
    assert session.components("Chr(dn,dn,up)")[0, 1, 1] == 1 / r
    assert capsys.readouterr() == ("", "")


def test_stored_components_follow_later_assignments(session):
    session.tensor("RiemSq")
    session.assign("m", Rational(1, 2))
    assert session.tensor("RiemSq") == 12 / r**6


def test_an_object_of_equations(session):
    equations = session.tensor("GeodesicEqn(up)")
    assert [type(each) for each in equations] == [Eq] * 4


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("diff(f(x), x)", Function("f")(x).diff(x)),
        ("evalb(1 < 2)", True),
        ('[1, {x}, "a"]', [1, [x], "a"]),
        ("1, x = 2;", (1, Eq(x, 2))),
        ("x > 1", sympy.Lt(1, x)),
        ("table([1 = x, (2, 3) = 4])", {1: x, (2, 3): 4}),
        ("NULL", None),
        ("grcalc(Ricci)", None),
    ],
)
def test_values(session, text, value):
    session.run("7:")
    assert session.evaluate(text) == value
    assert session.evaluate("%") == 7


def test_assigning(session):
    session.assign("given", [sympy.Symbol("x", positive=True) ** 2, "1 + 1", Eq(x, 1), True, 3])
    assert session.evaluate("diff(given[1], x)") == 2 * x
    assert session.evaluate("given[2..5]") == ["1 + 1", Eq(x, 1), True, 3]


def test_output_and_quit():
    output = io.StringIO()
    Session(output).run("qload(schw); 6*7; quit; 1;")
    assert output.getvalue() == "42\n"


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda s: s.run("grcalc(Rici);"), "<python>:1:8: unknown object Rici"),
        (lambda s: s.tensor("CM"), "not one object"),
        (lambda s: s.tensor("Info"), "not one object"),
        (lambda s: s.evaluate("1/0"), "division by zero"),
        (lambda s: s.evaluate("x -> x"), "no counterpart"),
        (lambda s: s.assign("a+b", 1), "not a name"),
        (lambda s: s.assign("Pi", 1), "constant"),
        (lambda s: s.assign("a", object()), "cannot be given"),
        (lambda _: Session().coordinates, "no spacetime"),
    ],
)
def test_refusals(session, call, cause):
    with pytest.raises(GrshellError, match=cause):
        call(session)


def test_quit_within_a_call_is_an_error(session):
    session.run("leave := proc() quit end:")
    for call in (session.evaluate, session.tensor, session.components):
        with pytest.raises(GrshellError, match="quit"):
            call("R[leave()](dn,dn)" if call != session.evaluate else "leave()")
    assert session.evaluate("6*7") == 42


def test_values_that_hold_themselves_or_are_too_deep(session):
    circle, deep, shared = [1], [], [x]
    circle.append((circle,))
    for _ in range(100_000):
        deep = [deep]
    with pytest.raises(GrshellError, match="list that holds itself"):
        session.assign("a", circle)
    with pytest.raises(GrshellError, match="nested more than"):
        session.assign("a", deep)
    session.run("A[1] := B: B[1] := [A]:")
    with pytest.raises(GrshellError, match="table that holds itself"):
        session.evaluate("A")
    session.assign("a", [shared, shared])
    assert session.evaluate("a") == [[x], [x]]


def test_the_manuals_example():
    page = (ROOT / "docs" / "python.md").read_text("utf-8")
    example = page.partition("```python\n")[2].partition("```")[0]
    assert "assert" in example
    subprocess.run([sys.executable, "-c", example], check=True)
