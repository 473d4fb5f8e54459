"""Random expressions, held to the field axioms, Leibniz's rule and numerical values."""

import itertools

import pytest
import sympy
from domains import ABOVE_0, ALL_SIGNS, BELOW_0, Domain
from hypothesis import assume, given
from hypothesis import strategies as st
from strategies import examples, fractions
from support import assert_equal
from sympy import I, Rational, cos, cosh, exp, log, sin, sinh, sqrt, tan

from grshell.algebra.scalars import Calculated, term_count
from grshell.algebra.series import Truncation
from grshell.algebra.to_element import evaluate_rational, to_element
from grshell.algebra.to_tree.fraction import Numerator, compact, expanded_terms
from grshell.algebra.to_tree.trig_squares import Trig
from grshell.algebra.trees.special_functions import LegendreP, LegendreQ
from grshell.errors import DivisionByZeroError

r, m, x, n, epsilon = sympy.symbols("r m x n epsilon")
f = sympy.Function("f")
FAMILIES = {
    "rational": [r, m, x, f(r), f(r).diff(r)],
    "circular": [r, sin(x), cos(x), tan(x), sin(2 * x), cos(x / 2), sin(x + r)],
    "sines": [r, sin(x), sin(r), 1 / sin(x), sin(x) ** 2, sinh(m), sqrt(2 + sin(x))],
    "orders": [
        x,
        *(
            kind(n + k, x)
            for k in (-1, 2)
            for kind in (sympy.besselj, sympy.besseli, sympy.besselk)
        ),
    ],
    "legendre": [
        r,
        LegendreP(n - 1, r),
        LegendreP(n + 2, m, r),
        LegendreQ(n - 2, r),
        LegendreQ(3, r),
    ],
    "exponential": [x, exp(x), exp(-x / 2), exp(2 * x + r), sinh(x), cosh(2 * x)],
    "powers": [r, r**n, r ** (2 * n - 1), (r * x) ** (n / 2), x**r, log(r), log(r**2 * x)],
    "roots": [r, sqrt(r), sqrt(r - 2 * m), sqrt(1 - 2 * m / r), sqrt(2), r ** Rational(1, 3)],
    "nested": [x, sqrt(x), sqrt(1 + sqrt(x)), sqrt(1 + exp(x)), exp(x / 2), sqrt(2 + cos(x))],
    "complex": [r, I, exp(I * x), cos(x), sqrt(3)],
    "special": [x, sympy.erf(x), sympy.LambertW(x), exp(sympy.LambertW(x)), sympy.atan(r * x)],
    "signs": [x, m, sqrt(x**2), sqrt((x - m) ** 2), sqrt(x**2 * m**4), (x**2) ** n, log(m**2)],
}
# The kernel may take the radicands that were written as positive. All else takes both signs.
DOMAINS = {
    "legendre": Domain(r=(3, 4)),
    "powers": Domain(r=ABOVE_0, x=ABOVE_0),
    "roots": Domain(r=(2, 4), m=(-3, 1)),
    "nested": Domain(x=ABOVE_0),
}


def for_each_family(test):
    """Runs `test(family, data)` on nine examples from each family."""
    return pytest.mark.parametrize("family", FAMILIES)(examples(9)(given(data=st.data())(test)))


@for_each_family
def test_field_axioms(family, data):
    a, b, c = map(to_element, data.draw(fractions(FAMILIES[family], 3)))
    assert (a + b) + c == a + (c + b)
    assert (a * b) * c == a * (c * b)
    assert a * (b + c) == a * b + a * c
    assert a + 1 != a
    assert not a or a * a.inverse() == 1


@for_each_family
def test_derivatives(family, data):
    trees = data.draw(fractions(FAMILIES[family], 2))
    a, b = map(to_element, trees)
    domain = DOMAINS.get(family, ALL_SIGNS)
    for variable in (r, x):
        assert (a * b).diff(variable) == a.diff(variable) * b + a * b.diff(variable)
        assert_equal(compact(a.diff(variable)), trees[0].diff(variable), domain)
    assert a.diff(r).diff(x) == a.diff(x).diff(r)


@for_each_family
def test_every_written_form_has_the_value(family, data):
    first, second = data.draw(fractions(FAMILIES[family], 2))
    element = to_element(first) - to_element(second)
    forms = [compact(element, style, trig) for style, trig in zip(Numerator, itertools.cycle(Trig))]
    for form in [*forms, expanded_terms(element)]:
        assert_equal(form, first - second, DOMAINS.get(family, ALL_SIGNS))
        assert evaluate_rational(form, to_element) == element


@pytest.mark.parametrize(
    "zero",
    [
        1 / sin(x) ** 2 - 1 / ((1 - cos(x)) * (1 + cos(x))),
        sin(x) / (1 + cos(x)) - tan(x / 2),
        sin(3 * x) - 3 * sin(x) + 4 * sin(x) ** 3,
        cos(x + r) + cos(x - r) - 2 * cos(x) * cos(r),
        sin(x + sympy.pi / 3) + sin(x - sympy.pi / 3) - sin(x),
        cosh(x) + sinh(x) - exp(x),
        exp(2 * I * x) - (cos(x) + I * sin(x)) ** 2,
        exp(1 / (1 - x)) - sympy.E * exp(x / (1 - x)),
        exp(n * log(r) + x) - r**n * exp(x),
        sqrt(r) * sqrt(1 - 2 * m / r) - sqrt(r - 2 * m),
        sqrt(r**2 - m**2) - sqrt(r - m) * sqrt(r + m),
        sqrt(6 * x) / sqrt(3) - sqrt(2) * sqrt(x),
        sqrt((r**2 + m**2) ** 2) - r**2 - m**2,
        (r**2) ** n - r ** (2 * n),
        log(r**2 / x) - 2 * log(r) + log(x),
        f((r**2 - m**2) / (r - m)) - f(r + m),
        sin(2 * sympy.atan(x)) - 2 * x / (1 + x**2),
        cos(2 * sympy.acos(x) + r) - (2 * x**2 - 1) * cos(r) + 2 * x * sqrt(1 - x**2) * sin(r),
        2 * cosh(log(r) / 2) - sqrt(r) - 1 / sqrt(r),
        x * (sympy.besselj(n + 2, x) + sympy.besselj(n, x)) - 2 * (n + 1) * sympy.besselj(n + 1, x),
        sympy.gamma(x + 2) - x * (x + 1) * sympy.gamma(x),
        sympy.erf(x) + sympy.erfc(x) - 1,
        sympy.Float("0.1") * x - x / 10,
    ],
    ids=str,
)
def test_zero_is_recognised(zero):
    assert not to_element(zero)


@pytest.mark.parametrize(
    "expr",
    [
        sqrt(x**2),
        sqrt(x * m),
        sqrt(x**2 * m**4) + x,
        sqrt(x / m) * sqrt(x * m),
        (x**2) ** n,
        log(x * m),
    ],
    ids=str,
)
def test_roots_stay_right_for_negative_names(expr):
    assert_equal(compact(to_element(expr)), expr, Domain(x=BELOW_0, m=BELOW_0))


def test_radicands_that_cannot_all_be_positive_are_not_related():
    expr = sqrt(x) - sqrt(-x) + sqrt(r - 2 * m) / sqrt(2 * m - r)
    assert_equal(compact(to_element(expr)), expr)


def test_hidden_zero_cannot_be_divided_by():
    with pytest.raises(DivisionByZeroError):
        to_element(1 / (sin(x) ** 2 + cos(x) ** 2 - 1))


def test_sparse_high_degrees_are_not_factored():
    expr = (exp(Rational(1, 997)) + exp(Rational(5, 991)) * x + exp(Rational(3, 983))) / (
        1 + r**100_000
    )
    assert_equal(compact(to_element(expr)), expr)


def test_large_coefficients_factor():
    assert compact(to_element(sympy.expand((x + 2**31 * m) * (x + 3 * m)))) == (x + 2**31 * m) * (
        x + 3 * m
    )


@pytest.mark.parametrize(
    "expr",
    [
        (1 + epsilon * r) / (r - epsilon * x - epsilon**2) ** 2,
        sqrt(r + epsilon * x) * exp(epsilon * m),
        cos(x + epsilon) / (1 + sin(epsilon)),
    ],
    ids=str,
)
def test_series(expr):
    series = Truncation(epsilon, 3).expand(to_element(expr))
    for order, coefficient in enumerate(series.coefficients):
        expected = expr.diff(epsilon, order).subs(epsilon, 0) / sympy.factorial(order)
        assert_equal(compact(coefficient), expected)
    assert (series * series.inverse()).total() == 1


def rebuilt(tree):
    """The same operations carried out by SymPy's own rules."""
    is_operation = tree.is_Add or tree.is_Mul or tree.is_Pow
    return tree.func(*map(rebuilt, tree.args)) if is_operation else tree


@for_each_family
def test_quickly_built_trees_are_sympys_own(family, data):
    first, second = data.draw(fractions(FAMILIES[family], 2))
    element = to_element((first + f(x) * second + 1) * (f(r, x).diff(x) + Rational(1, 2) - r))
    # SymPy takes seconds to rebuild the longest.
    assume(term_count(Calculated(element)) < 1000)
    for tree in [expanded_terms(element), *(compact(element, style) for style in Numerator)]:
        assert tree == rebuilt(tree)


@pytest.mark.parametrize("kind", [LegendreP, LegendreQ])
def test_legendre_functions_solve_their_equation(kind):
    u = to_element(kind(n, m, x))
    assert not (u.diff(x) * to_element(1 - x**2)).diff(x) + u * to_element(
        n * (n + 1) - m**2 / (1 - x**2)
    )


@pytest.mark.parametrize(
    "short",
    [
        -m / (r - I * n * cos(x)) ** 3,
        x / (3 * sqrt(m + 1) - sqrt(r + 1)) ** 2,
        (sqrt(m + 1) - sqrt(r + 2))
        / sympy.Mul(x, (sqrt(m + 1) - 5 * sqrt(r + 2)) ** 2, evaluate=False),
        r / (n * sin(x) + m * cos(x)),
        x ** (2 * n - 2) * m,
        sqrt((m - n) / r),
        sin(x) ** 4 * sin(r) ** 3 / sin(m) ** 2,
    ],
    ids=str,
)
def test_a_short_form_comes_back_as_short(short):
    written = compact(to_element(short))
    assert_equal(written, short)
    assert sympy.count_ops(written) <= sympy.count_ops(short) + 1


@pytest.mark.parametrize("odd", [sin, tan, sinh, sympy.atan, sympy.asinh, sympy.erf])
@pytest.mark.parametrize("below", [r, sqrt(n**2 - m**2), 1 - x])
def test_an_odd_function_is_odd_however_its_argument_is_written(odd, below):
    one, other = odd((r - m) / below), odd((m - r) / below)
    assert not to_element(one) + to_element(other)
    assert_equal(compact(to_element(one)), one)
