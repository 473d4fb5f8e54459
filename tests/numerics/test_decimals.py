"""Floats. Expected values are from series expansions, tables, or mpmath at a higher precision."""

import pickle
from itertools import product

import mpmath
import pytest
import sympy
from sympy import I, Rational

from grshell.algebra.trees.ball_functions import has_ball_form
from grshell.algebra.trees.known_functions import FUNCTIONS
from grshell.numerics.balls import enclosure

ROOT_2 = "1.41421356237309504880168872421"
WITH_BALLS = [
    each for each in FUNCTIONS if each.numerical and has_ball_form(each.tree_class or each.build)
]


@pytest.mark.parametrize(
    ("setup", "expression", "expected"),
    [
        ("", "sqrt(2.0), 1/3.0, 2^0.5*r", "1.414213562, 0.3333333333, 1.414213562*r"),
        ("", "1.23456789012345, 0.1 + 0.2 - 0.3", "1.23456789012345, 0"),
        ("Digits := 30:", "evalf(sqrt(2.0))", ROOT_2),
        ("Digits := 50:", "evalf[22](1 - sqrt(1 - 2*1.0e-20))", "1.000000000000000000005e-20"),
        ("", "evalf[30](sqrt(2.0)), evalf(r*2^0.5, 30)", f"{ROOT_2}, {ROOT_2}*r"),
        ("x := sqrt(2.0): Digits := 30:", "x, evalf(x), x*1", f"1.414213562, {ROOT_2}, {ROOT_2}"),
        ("", "1 - sqrt(1 - 2*1.0e-20), subs(x = 1e-9, 1 - cos(x))", "1.0e-20, 5.0e-19"),
        ("f := exp(x + 1e-20) - 1:", "subs(x = 0, f)", "1.0e-20"),
        ("", "solve(x*evalf(Pi) = 1, x), convert(1/3.0, rational)", "0.3183098862, 1/3"),
        ("f := 2^x - 1: x := 1e-20:", "f", "6.931471806e-21"),
        ("", "sqrt(-4.0), ln(-1.0), 1/(1.0 + 2*I)", "2.0*I, 3.141592654*I, 0.2-0.4*I"),
        ("", "log10(1000.0), GAMMA(0.5), sin(1.0*Pi)", "3.0, 1.772453851, 0"),
        ("", "floor(sqrt(2.0)^2), evalb(0.1 <= 1/10), evalb(1.0 + 1e-99 > 1)", "2, true, true"),
        ("", "convert(1.234567*7.654321, rational)*10^12", "9449772114007"),
        ("", "evalf(sin(1)^2 + cos(1)^2 - 1), evalf(1 - erf(30), 3)", "0, 2.56e-393"),
    ],
)
def test_every_digit_is_right(shell, setup, expression, expected):
    shell.run(setup)
    assert shell.text(expression) == expected
    assert not shell.warnings


def test_a_zero_that_is_not_proved_is_called_so(shell):
    assert shell.text("evalf(arctan(1/2) + arctan(1/3) - Pi/4)") == "0"
    assert "cannot be told from 0" in shell.warnings


@pytest.mark.parametrize(
    "pole",
    ["evalf(LegendreQ(-1, 2), 5)", "GAMMA(-1.0)", "evalf(1/(sin(1)^2 + cos(1)^2 - 1))"],
)
def test_a_pole_has_no_value(shell, pole):
    assert "singular point" in shell.error(f"{pole};")


def test_chaos_is_followed_until_no_digit_is_left(shell):
    shell.run("x := 0.3: for i to 200 do x := 4*x*(1 - x) od:")
    with mpmath.workdps(200):
        expected = mpmath.sin(2**200 * mpmath.asin(mpmath.sqrt(mpmath.mpf(3) / 10))) ** 2
    assert shell.text("x") == mpmath.nstr(expected, 10)
    assert "raise Digits" in shell.error("for i to 3000 do x := 4*x*(1 - x) od:")


def test_digits_that_are_not_known_are_not_made_up(shell):
    shell.run("x := evalf(Int(exp(-t^2), t = 0..1)):")
    with mpmath.workdps(60):
        expected = str(mpmath.sqrt(mpmath.pi) / 2 * mpmath.erf(1))
    shown = shell.text("evalf(x, 50)")
    assert expected.startswith(shown[:-2])
    assert "of the 50 digits are known" in shell.warnings


def test_a_float_can_be_sent_to_a_worker(shell):
    number = shell.value("1 + sqrt(2.0)*1e-100")
    assert sympy.sstr(pickle.loads(pickle.dumps(number)) - 1) == "1.414213562e-100"


@pytest.mark.parametrize("function", WITH_BALLS, ids=lambda each: f"{each.name}/{each.arity}")
def test_balls_agree_with_mpmath_also_on_the_cuts(function):
    orders = [Rational(1, 3), Rational(1, 5)][: function.arity - 1]
    for size, direction in product([Rational(1, 2), Rational(5, 2)], [1, -1, I, -I, 1 + I]):
        arguments = [*orders, size * direction]
        call = (function.tree_class or function.build)(*arguments, evaluate=False)
        expected = function.numerical(*(mpmath.mpmathify(each.evalf(20)) for each in arguments))
        found = enclosure(call, 15, attempts=1).ball
        assert complex(found) == pytest.approx(complex(expected), rel=1e-12), arguments
