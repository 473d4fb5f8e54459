"""Long texts and long sequences cost in proportion to their length."""

import tracemalloc

import pytest

from grshell import values
from grshell.errors import Source
from grshell.language.late_evaluation import Refresher
from grshell.language.tokens import tokens

SIZE = 200_000
TEXTS = {
    "spaces": " " * SIZE + "x",
    "continuation lines": " \\\n" * SIZE + "x",
    "comment": "#" + "c" * SIZE + "\nx",
    "block comment": "(*" + "c*" * SIZE + "*) x",
    "integer": "1" * SIZE,
    "continued integer": "12\\\n" * SIZE + "3",
    "float": "1" * SIZE + "." + "1" * SIZE,
    "name": "a" * SIZE,
    "continued name": "a\\\n" * SIZE + "a",
    "string": '"' + "s" * SIZE + '"',
    "backquoted name": "`" + "s" * SIZE + "`",
}


@pytest.mark.parametrize("kind", TEXTS)
def test_one_long_token(kind):
    text = TEXTS[kind]
    tracemalloc.start()
    try:
        token, _end = tokens(Source("long", text))
        _, peak = tracemalloc.get_traced_memory()
    finally:
        tracemalloc.stop()
    assert token.end == len(text)
    assert peak < 5 * len(text)


@pytest.mark.parametrize("step", ["s, s", "op([s, s])"])
def test_a_doubled_sequence_is_refused_without_evaluating_each_item(shell, monkeypatch, step):
    monkeypatch.setattr(values, "MAX_SEQUENCE_LENGTH", 100_000)
    evaluated, evaluate = [], Refresher.value
    monkeypatch.setattr(Refresher, "value", lambda *given: evaluated.append(1) or evaluate(*given))
    assert "at most 100,000 items" in shell.error(f"s := a, 1: do s := {step} od:")
    assert len(evaluated) < 1000


@pytest.mark.parametrize("step", ["[s, s]", "[s, [s]]"])
def test_a_list_that_repeats_itself_is_evaluated_once(shell, step):
    shell.run(f"s := [a]: to 60 do s := {step} od:")
    assert shell.text("nops(s)") == "2"


def test_repeated_items_take_in_later_values(shell):
    shell.run("s := a, 'count([])': s := s, s: n := 0: count := proc() global n; n := n + 1 end:")
    assert shell.text("s") == "a, 1, a, 2"
