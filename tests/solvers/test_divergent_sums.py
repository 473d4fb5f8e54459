"""A sum or a product with an undefined term, or one that diverges, has no finite value."""

import pytest


@pytest.mark.parametrize(
    ("call", "index"),
    [
        ("sum(1/(l*(l-1)), l = 0..infinity)", "l = 0"),
        ("sum(1/((l-50)*(l-51)), l = 0..infinity)", "l = 50"),
        ("sum(1/l^2, l = -infinity..infinity)", "l = 0"),
        ("product(1 - 1/l^2, l = 0..infinity)", "l = 0"),
    ],
)
def test_an_undefined_term_is_named(shell, call, index):
    assert f"the term with {index} is infinite or undefined" in shell.error(f"{call};")


@pytest.mark.parametrize(
    "series",
    ["1/((k-50)*(k-51)), k = 0..n", "(-1)^k, k = 0..infinity", "a*(-2)^k, k = 0..infinity"],
)
def test_no_closed_form(shell, series):
    assert shell.text(f"sum({series})").startswith("Sum(")


@pytest.mark.parametrize(
    ("series", "value"),
    [("1/(k*(k-1)), k = 2..infinity", "1"), ("(-1)^k/k, k = 1..infinity", "-ln(2)")],
)
def test_what_converges(shell, series, value):
    assert shell.text(f"sum({series})") == value
