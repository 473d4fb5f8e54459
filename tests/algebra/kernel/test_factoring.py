"""Our factoring of long polynomials, against FLINT's and against known factors."""

import itertools
import math

import flint
import pytest
from hypothesis import given
from hypothesis import strategies as st
from strategies import examples

from grshell.algebra.kernel.factoring import factorise

GENERATORS = flint.fmpq_mpoly_ctx.get(("x", 6)).gens()
MONOMIALS = [
    math.prod(factors)
    for degree in range(5)
    for factors in itertools.combinations_with_replacement(GENERATORS, degree)
]


@st.composite
def polynomials(draw, length):
    """With this many different monomials."""
    monomials = st.lists(
        st.sampled_from(range(len(MONOMIALS))), min_size=length, max_size=length, unique=True
    )
    coefficients = st.integers(-9, 9).filter(bool)
    zero = GENERATORS[0] * 0
    return sum((MONOMIALS[place] * draw(coefficients) for place in draw(monomials)), zero)


@pytest.mark.parametrize(("power", "length"), list(itertools.product([0, 1, 2], [1, 2, 4])))
@examples(3)
@given(data=st.data())
def test_large_polynomials_factor_as_in_flint(power, length, data):
    long, repeated, short = (data.draw(polynomials(each)) for each in (90, 3, length))
    product = long * repeated**power * short * flint.fmpq(-3, 7)
    (number, factors), (expected_number, expected) = factorise(product), product.factor()
    assert (number, sorted(map(str, factors))) == (expected_number, sorted(map(str, expected)))


def test_a_long_polynomial_keeps_the_factors_of_its_content():
    context = flint.fmpq_mpoly_ctx.get(("x", 12))
    a, b, c, *others = context.gens()
    rest = (a + b) * (a - 1) * c + (a + b) * sum(others) ** 3 + 1
    number, factors = factorise(-3 * a**2 * (a + b) ** 2 * (a - 2) * rest / 2)
    assert number == flint.fmpq(-3, 2)
    expected = [(a, 2), (a + b, 2), (a - 2, 1), (rest, 1)]
    assert sorted(map(str, factors)) == sorted(map(str, expected))
