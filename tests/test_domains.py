"""The comparison that other tests rely on tells apart what differs only in sign."""

import pytest
from domains import ABOVE_0, BELOW_0, POSITIVE, Domain
from support import assert_equal
from sympy import sqrt, symbols

x, y, z = symbols("x y z")


@pytest.mark.parametrize("base", [x, -x, x * y, x * z, y * z, x * y * z], ids=str)
def test_by_default_a_root_of_a_square_is_not_its_base(base):
    with pytest.raises(AssertionError):
        assert_equal(sqrt(base**2) + x + y + z, base + x + y + z)


def test_an_interval_holds_only_the_name_that_it_is_given_for():
    assert_equal(sqrt(x**2), -x, Domain(x=BELOW_0))
    assert_equal(sqrt((x * y) ** 2), x * y, POSITIVE)
    with pytest.raises(AssertionError):
        assert_equal(sqrt((x * y) ** 2), x * y, Domain(x=ABOVE_0))
