"""Exact algebra keeps the relations between floats, or warns."""

import pickle

import mpmath
import pytest
import sympy
from flint import fmpq

from grshell.algebra.to_element import without_floats
from grshell.algebra.trees.decimals import decimal_of_fraction

ISCO = "E0 := sqrt(8/9.0): L := sqrt(12.0): V := E0^2 - (1-2/r)*(1+L^2/r^2):"
SUN = "M := 6.6743e-11*1.98847e30/299792458^2: b := sqrt(27.0)*M:"
HORIZON = "1 - 2*M/r + M^2/r^2"
SPEED = "solve(1/sqrt(1-v^2) = 1/k, v)"


@pytest.mark.parametrize(
    ("setup", "call", "expected"),
    [
        (ISCO, "[solve({V, diff(V,r)}, r)], solve(V, r)", "[{r = 6.0}], 6.0, 6.0, 6.0"),
        # The photon sphere: -6*M, and 3*M twice.
        (SUN, "solve(1/b^2 - (1-2*M/r)/r^2, r)", "-8860.018146, 4430.009073, 4430.009073"),
        ("M := evalf(sqrt(2)):", f"solve({HORIZON}, r)", "1.414213562, 1.414213562"),
        ("M := sin(0.351):", f"solve({HORIZON}, r)", "0.3438370086, 0.3438370086"),
        ("M := sin(0.351):", "isolate(x = M*y, x)", "x = 0.3438370086*y"),
        ("k := sqrt(1 - 2*4.435e-3/6.371e6):", SPEED, "-3.731281436e-5, 3.731281436e-5"),
        ("k := sqrt(1 - 2*1.0e-20):", SPEED, "-1.414213562e-10, 1.414213562e-10"),
        ("k := exp(-1.0e-20):", SPEED, "-1.414213562e-10, 1.414213562e-10"),
        ("M := sqrt(2.0):", "limit((r^2-M^2)/(r-M), r = M)", "2*sqrt(2)"),
        ("M := sqrt(2.0):", f"limit(({HORIZON})/(r-M)^2, r = M)", "1/2"),
        (
            "M := sqrt(2.0):",
            f"series({HORIZON}, r = M, 3)",
            "1/2*(r-1.414213562)^2+O((r-1.414213562)^3)",
        ),
        ("", "simplify((1 - exp(-1.0e-20))*r)*10^20", "r"),
        ("", "simplify(2^0.123456789*r)*10^14", "108934187034868*r"),
        (
            'M := evalf(sqrt(2)): N := M^2/3: grsavestore("s"): restart: grloadstore("s"):',
            "simplify([M*r, N*r])",
            "[sqrt(2)*r, 2/3*r]",
        ),
    ],
)
def test_related_floats_stay_related(shell, setup, call, expected):
    shell.run(setup)
    assert shell.text(call) == expected
    assert not shell.warnings


@pytest.mark.parametrize("spin", ["sqrt(0.5)", "sin(0.3)", "evalf(Pi/4)", "sin(0.351)"])
@pytest.mark.parametrize("order", ["qload(kerr): {}", "{} qload(kerr):"])
def test_kerr_is_a_vacuum(shell, spin, order):
    shell.run(order.format(f"m := 1: a := {spin}:") + " grcalc(R(dn,dn)):")
    components = "{seq(seq(grcomponent(R(dn,dn), [i,j]), i = 1..4), j = 1..4)}"
    assert shell.text(components) == "{0}"


@pytest.mark.parametrize(
    "call",
    [
        "solve(r^2 - 2*s*r + 1 - c^2, r)",
        "solve({r = s, r^2 = 1 - c^2}, r)",
        "solve(1/sqrt(1-v^2) = exp(1.0e-200), v)",
        "limit((r^2 - 1 + c^2)/(r - s), r = s)",
        "series(r^2 - 1 + c^2, r = s, 2)",
    ],
)
def test_a_relation_that_rounding_may_spoil_gives_a_warning(shell, call):
    shell.run(f"s := sin(0.351): c := cos(0.351): {call}:")
    assert "cancellation" in shell.warnings


def test_a_pickled_float_keeps_its_exact_value():
    number = 1 / (1 + sympy.sqrt(decimal_of_fraction(fmpq(2), 10)))
    assert without_floats(pickle.loads(pickle.dumps(number))) == 1 / (1 + sympy.sqrt(2))


def test_a_long_loop_does_not_keep_its_past():
    number = sympy.sqrt(decimal_of_fraction(fmpq(2), 10))
    for _ in range(2000):
        number += 1
    assert len(pickle.dumps(number)) < 100_000


@pytest.mark.parametrize(
    ("call", "coefficients"),
    [
        ("[solve(r^4 + 0.3*r + 1, r)]", [1, 0, 0, 0.3, 1]),
        ("evalf([solve(r^4 + 3/10*r + 1, r)])", [1, 0, 0, 0.3, 1]),
        ("[solve(sqrt(2.0)*r^4 + r^3 + sqrt(3.0)*r - 3, r)]", [2**0.5, 1, 0, 3**0.5, -3]),
    ],
)
def test_a_quartic_has_its_four_roots(shell, call, coefficients):
    found = [complex(each) for each in sympy.sympify(shell.text(call))]
    assert len(found) == 4
    assert all(min(abs(x - root) for x in found) < 1e-8 for root in mpmath.polyroots(coefficients))
