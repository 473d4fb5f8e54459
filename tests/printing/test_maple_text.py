"""What lprint writes reads back to the same value."""

import pytest
from hypothesis import given
from strategies import examples, expressions
from support import Shell


@examples(300)
@given(expressions())
def test_lprint_reads_back_to_the_same_value(typed):
    shell = Shell()
    printed = shell.text(typed)
    assert "\n" not in printed
    assert shell.text(f"simplify(({printed}) - ({typed}))") == "0"
    assert shell.run(f"{typed};")


@pytest.mark.parametrize(
    "typed", ['"a\\\\b\\n`"', "[{a = (b = c)}, 1 .. 2, [], 1.5e-30, -infinity]", "f([x], a < b)"]
)
def test_lprint_of_other_values(shell, typed):
    assert shell.value(shell.text(typed)) == shell.value(typed)
