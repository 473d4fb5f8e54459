"""Deeply nested values. A printer that took each level twice would never finish these."""

import json
import math
from io import StringIO
from pathlib import Path

import pytest

from grshell.events import Result
from grshell.printing.json_lines import JsonLines

DEPTH = 40
STEPS = ["1/(1+x)", "(1+x)/b", "sqrt(1+x)/b", "b^(1/(c+x))", "(1+x)^2/b", "ln(1+x)/b", "f(1/(1+x))"]


def nest(shell, step):
    shell.run(f"x := z: for i to {DEPTH} do x := {step} od:")


@pytest.mark.parametrize("step", STEPS)
def test_every_printer_reaches_the_innermost_name_once(shell, step):
    nest(shell, step)
    for command in ("x", "lprint(x)", "latex(x)", "mathematica(x)"):
        assert shell.run(f"{command};").count("z") == 1, command
    stream = StringIO()
    JsonLines(stream)(Result(shell.value("x")))
    assert json.loads(stream.getvalue())["value"].count("z") == 1


def test_a_continued_fraction_is_shown_whole(shell):
    nest(shell, "1/(1+x)")
    shown = shell.run("x;")
    assert (shown.count("1"), shown.count("+")) == (2 * DEPTH, DEPTH)


def test_code_for_a_continued_fraction_gives_the_golden_ratio(shell):
    nest(shell, "1/(1+x)")
    shell.run('numpycode(x, name=golden, file="golden.txt"):')
    module = {}
    exec(Path("golden.txt").read_text("utf-8"), module)  # noqa: S102
    assert module["golden"](1.0) == pytest.approx((math.sqrt(5) - 1) / 2)
