"""A series has every term below its order, on the side where it is meant to hold."""

import mpmath
import pytest
import sympy
from support import Shell

from grshell.algebra.operations.assumptions import Assumptions
from grshell.solvers.series_expansions import Neighbourhood
from grshell.solvers.sided_series import _has_every_term

M = {"m": "7/5"}
# What is assumed, the value, the point, the side, the other names, and the side that is announced.
CASES = [
    ("m>0,a>0,a<m", "m+sqrt(m^2-a^2)", "a=m", -1, M, ""),
    ("a>0,a<m", "m+sqrt(m^2-a^2)", "a=m", -1, M, ""),
    ("m<0,a<0,a>m", "m+sqrt(m^2-a^2)", "a=m", 1, {"m": "-2"}, ""),
    ("v>0,v<1", "1/sqrt(1-v^2)", "v=1", -1, {}, ""),
    ("v>1", "1/sqrt(1-v^2)", "v=1", 1, {}, ""),
    ("x<0", "sqrt(-x)", "x=0", -1, {}, ""),
    ("x<0", "abs(sin(x))", "x=0", -1, {}, ""),
    ("m>0,r>0,r<2*m", "sqrt(2*m/r-1)", "r=2*m", -1, M, ""),
    ("m>0,r>0,r<2*m", "ln(1-r/(2*m))", "r=2*m", -1, M, ""),
    ("m>0,r>0,r<2*m", "r+2*m*ln(abs(r/(2*m)-1))", "r=2*m", -1, M, ""),
    ("m>0", "sqrt(1-2*m/r)", "r=2*m", 1, M, ""),
    ("m<0", "sqrt(1-2*m/r)", "r=2*m", -1, {"m": "-2"}, ""),
    ("", "1+sqrt(1-a^2)", "a=1", -1, {}, ""),
    ("", "1+sqrt(1-a^2)", "a=-1", 1, {}, ""),
    ("", "sqrt(1-a^2)/(2*(1+sqrt(1-a^2)))", "a=1", -1, {}, ""),
    ("", "1/(1+sqrt(2*x-x^2))", "x=0", 1, {}, ""),
    ("", "x^2*sqrt(x+x^2)", "x=0", 1, {}, ""),
    ("", "(1-x^2)^(2/3)", "x=1", -1, {}, ""),
    ("", "arccos(x)", "x=1", -1, {}, ""),
    ("", "x*ln(x)/(1-x)", "x=0", 1, {}, ""),
    ("", "sqrt(x^2+x^3)/x", "x=0", 1, {}, "x > 0"),
    ("", "abs(x)*exp(x)/x", "x=0", 1, {}, "x > 0"),
    ("", "sqrt(2*m/r-1)", "r=2*m", -1, M, "r < 2*m"),
    ("", "sqrt(1-2*m/r)", "r=2*m", 1, M, "r > 2*m"),
    ("", "sqrt(1-x)", "x=-infinity", -1, {}, ""),
    ("x<0", "sqrt(x^2+m*x)", "x=-infinity", -1, {"m": "-2"}, ""),
    ("", "1/(1+sqrt(r))", "r=infinity", 1, {}, ""),
]


def remainder(value, terms, place, side, names, order, digits):
    """(value - terms)/distance^order by mpmath, at 10^-digits from the point."""
    x, about = place.split("=")
    numbers = {name: sympy.Rational(number) for name, number in names.items()}
    step = sympy.Rational(1, 10**digits)
    numbers[x] = side / step if "inf" in about else sympy.sympify(about, numbers) + side * step
    text = f"({value}) - ({terms})".replace("arc", "a").replace("Pi", "pi")
    error = sympy.lambdify(list(numbers), sympy.sympify(text), "mpmath")
    with mpmath.workdps(600):
        point = (mpmath.mpf(sympy.N(number, 600)) for number in numbers.values())
        return abs(error(*point)) * 10 ** (digits * order)


@pytest.mark.parametrize("order", [1, 3])
@pytest.mark.parametrize(("facts", "value", "place", "side", "names", "told"), CASES)
def test_the_remainder_is_of_the_order_claimed(facts, value, place, side, names, told, order):
    shell = Shell()
    shell.run(f"assume({facts}):" if facts else "")
    terms = shell.text(f"convert(series({value}, {place}, {order}), polynom)")
    assert f"taking {told};" in shell.warnings if told else not shell.warnings
    coarse, fine = (remainder(value, terms, place, side, names, order, n) for n in (20, 60))
    assert fine <= 1.01 * coarse + 1e-100


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("limit(1/sqrt(1-v^2), v=1)", "infinity"),
        ("limit(ln(1-x), x=1)", "-infinity"),
        ("limit(abs(sin(x))/x, x=0) assuming x < 0", "-1"),
        ("limit(1/(r-2*m), r=2*m) assuming r < 2*m", "-infinity"),
        ("limit(sqrt(x^2)/x, x=0)", "undefined"),
        ("taylor(abs(sin(x)), x, 2) assuming x < 0", "-x+O(x^2)"),
        ("series(f(x)*sqrt(-x), x, 1)", "sqrt(-x)*f(0)+O(x)"),
        ("subs(x=0, taylor(exp(x), x, 3))", "1"),
        ("eval(series(1+sqrt(1-a^2), a=1, 2), a=1)", "1"),
    ],
)
def test_values_that_need_no_warning(expression, expected):
    shell = Shell()
    assert shell.text(f"({expression})") == expected
    assert not shell.warnings


@pytest.mark.parametrize("expression", ["x^2*sqrt(x+x^2), x, 3", "abs(x), x, 2"])
def test_taylor_refuses_what_is_no_power_series(expression):
    assert "no Taylor series" in Shell().error(f"taylor({expression});")


@pytest.mark.parametrize(
    "statements",
    [
        "assume(x<0): limit(abs(x)/x, x=0, right):",
        "assume(m>0, r>2*m): series(sqrt(2*m/r-1), r=0, 1):",
    ],
)
def test_a_point_outside_the_assumptions_warns(statements):
    shell = Shell()
    shell.run(statements)
    assert "does not hold on the way to 0" in shell.warnings


def test_the_check_sees_a_missing_term_and_a_wrong_sign():
    x = sympy.Symbol("x")
    last = sympy.Rational(19, 10)
    value = sympy.sqrt(-x) + (-x) ** last / 10**15 + x**3
    near = Neighbourhood.of(value, x, sympy.S.Zero, Assumptions(), -1)
    root, small = sympy.sqrt(near.u), near.u**last / 10**15
    assert _has_every_term(value, root + small, near, 2)
    assert not _has_every_term(value, root, near, 2)
    assert not _has_every_term(value, small - root, near, 2)
