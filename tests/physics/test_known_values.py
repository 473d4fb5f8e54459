import functools
import re

import pytest
from known_values import CASES, COMMON, VALUES
from support import Shell, assert_equal


@functools.cache
def prepared(case):
    shell = Shell()
    shell.run(COMMON + CASES[case][0])
    return shell


@pytest.mark.parametrize(("case", "component", "expected"), VALUES)
def test_value(case, component, expected):
    shell = prepared(case)
    name, _, index = component.partition("@")
    shell.run(f"grcalc({name}):")
    if name == "Petrov":
        assert shell.value("grcomponent(Petrov)") == (
            expected if expected == "O" else f"{expected} (or simpler)"
        )
    elif expected.startswith('"'):
        assert shell.text(f"grcomponent({name})") == expected
    elif "==" in expected:
        for side, value in zip(("lhs", "rhs"), expected.split("=="), strict=True):
            shell.check(f"{side}(grcomponent({name}, {index or '[]'}))", value)
    elif expected == "0" and not index:
        assert re.search(r"are 0\.$|= 0$", shell.run(f"grdisplay({name});"), re.MULTILINE)
    else:
        assert_equal(shell.value(f"grcomponent({name}, {index or '[]'})"), shell.value(expected))


@pytest.mark.parametrize("case", [case for case in CASES if "Petrov" in CASES[case][1]])
def test_rotations_keep_the_metric_and_the_type(shell, case):
    shell.run(
        COMMON
        + CASES[case][0]
        + "grcalc(Petrov, metric): before := grarray(metric): type0 := grcomponent(Petrov):"
    )
    shell.run(
        "nprotate(one, I, 1, 2): nprotate(II, 1/3, -1): nprotate(three, III, 2, Pi/2): grclear(metric, 1):"
    )
    shell.run("grcalc(Petrov, metric):")
    assert shell.value("grcomponent(Petrov)") == shell.value("type0")
    assert (
        shell.text("{seq(seq(simplify(before[i,j]-grcomponent(metric,[i,j])), i=1..4), j=1..4)}")
        == "{0}"
    )
    if case != "waveO":
        assert "0" not in shell.text("seq(grcomponent(Psi||k), k=0..4)").split(", ")
