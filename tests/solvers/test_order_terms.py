import pytest


@pytest.mark.parametrize("order", [3, 4])
def test_arithmetic_on_a_series_about_minus_infinity_stays_on_that_side(shell, order):
    shell.run(f"s := series(1/(x+1), x=-infinity, {order}):")
    assert shell.text("limit(s*sqrt(x^2+1), x=-infinity)") == "-1"
