"""Values and limits where clearing a denominator of its roots has left 0/0."""

import pytest
import sympy
from support import Shell

from grshell.algebra.scalars import Calculated, as_tree
from grshell.algebra.substitution import Replacement
from grshell.algebra.to_element import to_element
from grshell.errors import DivisionByZeroError, GrshellError

a, m, x, y = sympy.symbols("a m x y")
sqrt = sympy.sqrt


def without_hints(expr, point):
    element = to_element(expr).with_divisors(frozenset())
    values = {name: sympy.sympify(value) for name, value in point.items()}
    return as_tree(Calculated(Replacement(values).element(element)))


@pytest.mark.parametrize(
    ("expr", "point"),
    [
        (1 / (1 + sqrt(1 + x)) + 1 / (2 + sqrt(4 + x)) + 1 / (1 + sympy.cbrt(1 + x)), {x: 0}),
        (y / (1 + sqrt(1 - a**2)) + a / (1 + sqrt(1 - a**2)) ** 2 + 1, {a: 0, y: 0}),
        (1 / (sqrt(x) + sqrt(y)) ** 3 + sqrt(x + 5), {x: 4, y: 4}),
        (1 / (2 + sqrt(3 + sqrt(1 + x))) + (1 - sqrt(1 + x)), {x: 0}),
        (sqrt(y) / (1 + sympy.sin(x)) ** 2 + sympy.sin(x) - 1, {x: sympy.pi / 2}),
    ],
)
def test_the_value_is_that_of_the_expression_as_written(expr, point):
    assert to_element(without_hints(expr, point)) == to_element(expr.subs(point))


@pytest.mark.parametrize(
    "expr",
    [
        1 / (1 - sqrt(1 + x)),
        x * sqrt(2 + x) / y,
        sympy.Abs(x) / x,
        y / (1 - sqrt(1 + x)),
        1 / sqrt(x),
    ],
)
def test_a_pole_or_a_jump_has_no_value(expr):
    with pytest.raises(DivisionByZeroError):
        without_hints(expr, {x: 0, y: 0})


def test_a_sign_is_not_chosen_when_nobody_would_hear():
    with pytest.raises(GrshellError, match="m > 0"):
        without_hints(1 / (m + sqrt(m**2 - a**2)), {a: 0})


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("limit(a/(2*m*(m+w)), a=0)", "0"),
        ("limit(w/(2*m*(m+w)), a=0)", "1/(4*m)"),
        ("convert(taylor(a/(m+w), a, 4), polynom)", "a/(2*m) + a^3/(8*m^3)"),
        ("subs(a=0, (m-w)/a^2)", "1/(2*m)"),
        ("subs(a=0, a/(m+w))", "0"),
        ("limit(sqrt(m^2*r^2+r) - m*r, r=infinity)", "1/(2*m)"),
    ],
)
def test_a_sign_that_is_taken_is_named_unless_it_was_assumed(expression, expected):
    shell = Shell()
    shell.run("w := sqrt(m^2-a^2):")
    assert shell.text(f"simplify({expression} - ({expected}))") == "0"
    assert "taking m > 0" in shell.warnings
    assert shell.text(f"simplify(({expression} - ({expected})) assuming m > 0)") == "0"
    assert not shell.warnings


def test_zero_over_a_hidden_zero_is_not_zero():
    shell = Shell()
    shell.check("subs(a=0, a^2/(m-sqrt(m^2-a^2)))", "m + abs(m)")
    assert "division by zero" in shell.error("subs(a=0, a/(m-sqrt(m^2-a^2)));")
    assert shell.text("limit(1/(m-sqrt(m^2-a^2)), a=0) assuming m < 0") == "1/2/m"


def test_a_zero_that_the_kernel_misses_makes_no_pole():
    text = Shell().text("limit((arctan(y)+arctan(1/y)-Pi/2)/x^2, x=0) assuming y > 0")
    assert "infinity" not in text


def test_kerr_in_cartesian_coordinates_becomes_schwarzschild():
    """g^tx = 2*m*x/r^2 in the Kerr-Schild form."""
    shell = Shell()
    shell.run("qload(kerrcart): grcalc(g(up,up)): a := 0:")
    shell.check("grcomponent(g(up,up), [t,x])", "2*m*x/(x^2+y^2+z^2)")
