"""A proved sign holds at every point that obeys the facts."""

from itertools import product

import pytest
from flint import fmpq
from hypothesis import given
from hypothesis import strategies as st
from strategies import examples

from grshell.algebra.kernel.polynomials import context_of
from grshell.algebra.kernel.positivity import Inequality, proved_sign

x, y = context_of(2).gens()
GRID = list(product([fmpq(n, 2) for n in (-9, -4, -3, -2, -1, 0, 1, 2, 3, 4, 9)], repeat=2))


def polynomials(*monomials):
    numbers = st.tuples(*[st.integers(-2, 3)] * len(monomials))
    return numbers.map(lambda each: sum(map(lambda n, term: n * term, each, monomials)))


FACTS = st.builds(Inequality, polynomials(x**0, x, y) | polynomials(x**0, x * y), st.booleans())


@examples(400)
@given(polynomials(x**0, x, y, x**2, x * y, y**2), st.lists(FACTS, max_size=3), st.booleans())
def test_a_proof_is_never_wrong(value, facts, strict):
    sign = proved_sign(value, facts, strict)
    for point in GRID if sign else ():
        if all(each(*point) > 0 if is_strict else each(*point) >= 0 for each, is_strict in facts):
            assert value(*point) * sign > 0 if strict else value(*point) * sign >= 0


@pytest.mark.parametrize(
    ("value", "strict", "expected"),
    [(1 - x**2, False, 1), (1 - x**2, True, 0), (x - 2, True, -1), (x, False, 0), (x**2 + y**2 + 2 * x * y + 1, True, 1)],
)  # fmt: skip
def test_on_a_closed_interval(value, strict, expected):
    facts = [Inequality(x + 1, is_strict=False), Inequality(1 - x, is_strict=False)]
    assert proved_sign(value, facts, strict) == expected
