"""subs takes no sign that a later equation denies."""

import pytest

from grshell.errors import GrshellError

CUBIC = "s := [solve(r^3 + p*r + q, r)]:"


@pytest.mark.parametrize("later", ["q = -8", "x = 1, q = -8", "q = z, z = -8"])
def test_cardanos_formula_is_refused_where_it_has_no_value(shell, later):
    shell.run(CUBIC)
    with pytest.raises(GrshellError, match="division by zero"):
        shell.text(f"evalf(subs(p = 0, {later}, s))")


def test_a_later_value_settles_the_sign(shell):
    shell.run(CUBIC)
    assert shell.text("subs(p = 0, q = 8, s[1])") == "-2"
    assert not shell.warnings
