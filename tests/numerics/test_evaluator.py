"""The evaluator, and the table of known functions that drives it."""

import math
from itertools import product

import mpmath
import pytest
import sympy
from sympy import Function, I, Integral, Rational, cos, exp, log, oo, pi, sin, sqrt

from grshell.algebra.trees.known_functions import FUNCTIONS, function_named, known_function
from grshell.numerics.evaluator import Evaluator, NoValueError
from grshell.numerics.spot_checks import number_at, quadrature, vanishes_at

x, y, z = sympy.symbols("x y z")
NUMERICAL = [function for function in FUNCTIONS if function.numerical]


def label(function):
    return f"{function.name}/{function.arity}"


def value(expr, at, digits=30, **options):
    return Evaluator([expr], [x], **options).at([at], digits)[0]


@pytest.mark.parametrize("function", FUNCTIONS, ids=label)
def test_every_call_is_evaluated_from_the_table(function):
    call = function.build(*(x, y, z)[: function.arity])
    assert Evaluator([call], [x, y, z]).left_to_sympy == []
    if function.numerical:
        assert known_function(call) is function
        assert function.mathematica


@pytest.mark.parametrize("function", NUMERICAL, ids=label)
def test_values_agree_with_sympy_also_on_the_cuts(function):
    orders = [Rational(1, 3), Rational(1, 5)][: function.arity - 1]
    for size, direction in product([Rational(1, 2), Rational(5, 2)], [1, -1, I, -I, 1 + I]):
        expected = complex(function.build(*orders, size * direction).evalf(20))
        found = number_at(function.build(*orders, x), {x: size * direction})
        assert found == pytest.approx(expected, rel=1e-14)


def test_a_function_that_code_lacks_is_defined_by_one_that_it_has():
    for function in FUNCTIONS:
        if name := function.reciprocal_of:
            expected = 1 / function_named(name, 1).numerical(0.3)
        elif name := function.at_reciprocal:
            expected = function_named(name, 1).numerical(1 / 0.3)
        else:
            continue
        assert function_named(name, 1).real_code
        assert complex(function.numerical(0.3)) == pytest.approx(complex(expected))


def test_one_evaluator_serves_any_precision():
    machin = Evaluator([16 * sympy.atan(x / 5) - 4 * sympy.atan(x / 239)], [x])
    usual = mpmath.mp.dps
    for digits in (20, 200, 20):
        [found] = machin.at([1], digits)
        assert mpmath.mp.dps == usual
        with mpmath.workdps(300):
            assert 10.0 ** -(digits + 5) < abs(found - mpmath.pi) < 10.0 ** -(digits - 2)


def test_several_trees_of_unknown_functions():
    f = Function("f")(x)
    evaluator = Evaluator([f.diff(x), -x * f, sympy.S(7)], [x, f, f.diff(x)])
    assert evaluator.at([2, 3, 5], 20) == [5, -6, 7]


@pytest.mark.parametrize("expr", [1 / x, log(x), sympy.gamma(x), x + y, x + oo, Integral(x, x)])
def test_no_value(expr):
    with pytest.raises(NoValueError):
        value(expr, 0)
    assert number_at(expr, {x: sympy.S.Zero}) is None


def test_overflow_only_where_it_is_asked_for():
    assert float(value(log(1 + exp(x)), 5000)) == 5000
    with pytest.raises(NoValueError):
        value(exp(exp(exp(x))), 10, overflow_bits=1024)


def test_exact_decimals():
    tenth = sympy.Float("0.1", 10)
    assert abs(value(tenth * x - 1, 10, exact_decimals=True)) < 1e-29
    assert abs(value(tenth * x - 1, 10)) > 1e-15


def test_an_integral_with_a_parameter_is_left_to_sympy():
    found = number_at(Integral(exp(-x * y), (y, 0, 1)), {x: sympy.S(2)})
    assert found == pytest.approx((1 - math.exp(-2)) / 2)


@pytest.mark.parametrize(
    ("expr", "at", "leading_term"),
    [
        ((1 - cos(x)) / x**2, 1e-30, 1 / 2),
        (x**3 / (x - sin(x)), 1e-30, 6),
        ((log(1 + x) - x) / x**2, 1e-60, -1 / 2),
        (x**3 * (sqrt(x**2 + 1) - x - 1 / (2 * x)), 1e30, -1 / 8),
    ],
)
def test_settled_values_outlast_cancellation(expr, at, leading_term):
    [found] = Evaluator([expr], [x]).settled_at([at], 18)
    assert float(found) == pytest.approx(leading_term, rel=1e-15)


def test_a_hidden_zero_is_told_from_a_small_value():
    point = {x: Rational(3, 7)}
    assert vanishes_at(sin(x) ** 2 + cos(x) ** 2 - 1, point)
    assert vanishes_at(sin(1) ** 2 + cos(1) ** 2 - 1, {})
    assert vanishes_at(x / 10**60, point) is False
    assert not vanishes_at(1 / (sin(1) ** 2 + cos(1) ** 2 - 1), {})


@pytest.mark.parametrize(
    ("integrand", "start", "end", "expected"),
    [
        (x**3 / (exp(x) - 1), 0, oo, math.pi**4 / 15),
        (log(1 + x) / x, 0, 1, math.pi**2 / 12),
        (sqrt(x**2 + 1) - x - 1 / (2 * x), 1, oo, (1.5 - 2**0.5 + math.log(2 / (1 + 2**0.5))) / 2),
        (exp(I * x), 0, pi, 2j),
    ],
)
def test_quadrature(integrand, start, end, expected):
    found = quadrature(integrand, x, sympy.S(start), sympy.S(end))
    assert complex(found) == pytest.approx(expected, rel=1e-12)


def test_no_quadrature_of_what_diverges_or_turns_complex():
    assert quadrature(1 / x, x, sympy.S.Zero, sympy.S.One) is None
    assert quadrature(sqrt(x), x, -sympy.S.One, sympy.S.One) is None
