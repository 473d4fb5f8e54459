import pytest

from grshell.algebra.operations.conjugation import conjugate
from grshell.algebra.scalars import Calculated, as_element
from grshell.algebra.to_element import to_element

CASES = [
    ("1/(r - I*a*cos(theta))", "1/(r + I*a*cos(theta))"),
    ("exp(I*phi)*sqrt(r + I*a)", "exp(-I*phi)*sqrt(r - I*a)"),
    ("z^2*zbar + I*f(u) + g(u)", "zbar^2*z - I*fbar(u) + g(u)"),
    ("diff(f(z), z)", "diff(fbar(zbar), zbar)"),
    ("P(u,z,zbar)*diff(P(u,z,zbar), z, u)", "P(u,z,zbar)*diff(P(u,z,zbar), zbar, u)"),
    ("(-1)^(1/3)", "1/(-1)^(1/3)"),
    ("sqrt(-1-x^2)", "-I*sqrt(1+x^2)"),
]


@pytest.mark.parametrize(("given", "expected"), CASES)
def test_trees_and_field_values(shell, given, expected):
    tree, wanted = shell.value(given), to_element(shell.value(expected))
    for value in (tree, Calculated(to_element(tree))):
        assert as_element(conjugate(value, frozenset({"z", "f"}))) == wanted
