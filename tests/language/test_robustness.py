"""Whatever is typed gives a value or a message of our own, and what is too large is refused."""

from pathlib import Path

import pytest
import random_programs as programs
from hypothesis import given
from strategies import examples
from worksheet_files import (
    equation,
    execution_group,
    field,
    group,
    mw,
    mws,
    prefix_code,
    prose,
    tag,
)

from grshell.errors import GrshellError

INTERNAL = ("could not be carried out", "has no Maple form", "out of memory")


def runs(shell, text):
    """Whether the text runs in a fresh session. If it does not, the message must be ours."""
    shell.session.restart()
    try:
        shell.run(text)
    except GrshellError as error:
        assert error.place is not None, text  # noqa: PT017
        assert not any(sign in error.message for sign in INTERNAL), text  # noqa: PT017
        return False
    return True


def alone(texts):
    return texts.map(lambda text: [text])


# Lists of programs, and how many lists to try.
INPUTS = {
    "text": (alone(programs.texts()), 1500),
    "expressions": (alone(programs.expressions()), 800),
    "calls": (programs.calls(), 20),
    "examples": (programs.varied_examples(), 6),
    "scripts": (alone(programs.damaged(programs.SCRIPT)), 120),
}


@pytest.mark.parametrize("kind", INPUTS)
def test_random_input(shell, kind):
    inputs, count = INPUTS[kind]
    outcomes = set()

    @examples(count)
    @given(inputs)
    def run(texts):
        outcomes.update(runs(shell, text) for text in texts)

    run()
    assert outcomes == {True, False}


def typeset(code):
    return mw(execution_group(field(equation(code=code))))


FORMULA = ["f:=", tag("mfrac", "x", tag("msup", "sin", "2")), tag("mfenced", "x"), "&semi;"]
CLASSIC = mws(prose("A note"), group('a := "x";', "b := a.1:"), version="3 0")
STANDARD = mw(execution_group(field("a := 1;"), field("A note", "Text")))
WORKSHEETS = {
    "classic.mws": programs.spoilt(CLASSIC),
    "standard.mw": programs.spoilt(STANDARD),
    "typeset.mw": programs.spoilt(prefix_code(tag("mrow", *FORMULA))).map(typeset),
}


@pytest.mark.parametrize("name", WORKSHEETS)
def test_damaged_worksheets(shell, name):
    outcomes = set()

    @examples(150)
    @given(WORKSHEETS[name])
    def read(content):
        Path(name).write_text(content)
        outcomes.add(runs(shell, f"read `{name}`;"))

    read()
    assert outcomes == {True, False}


TOO_LARGE = [
    ("[$1..10^8]", "at most 10,000,000 items"),
    ("seq(i, i=1..infinity)", "at most 10,000,000 items"),
    ("a||(1..10^4)||(1..10^4)", "at most 10,000,000 items"),
    ("for i from infinity do od", "must be finite"),
    ('s := "a": to 100 do s := cat(s, s) od', "at most 67,108,864 characters"),
    ("s := 2^(10^7): s*s", "at most 16,777,216 bits"),
    ("sqrt(10^10000 + 1)", "8,192 bits"),
    ("expand((a+b+c+d+e+f+g)^1000)", "over 100,000,000 terms"),
    ("x^(10^100)", "at most 1,000,000"),
    ("x^(1/10^9)", "at most 1,000,000"),
    ("2^(x + 10^12)", "at most 1,000,000"),
    ("exp(10^12*ln(2))", "at most 1,000,000"),
    ("e := 2^n: n := 10^12: e", "at most 1,000,000"),
    ("subs(n=10^9, n!)", "over 100,000"),
    ("exp(1e300)", "too large"),
    ("evalf(exp(exp(exp(100))))", "too large"),
    ("diff(exp(x^2), x$10^5)", "at most 1000"),
    ("(sin@@(10^12))(x)", "at most 1000"),
    ("taylor(exp(x), x, 10^6)", "from 1 to 1000"),
    ("expand(sin(10^6*x))", "up to the multiple 1000"),
    ("T[1] := 1: T[2] := [eval(T)]", "in terms of itself"),
]


@pytest.mark.parametrize(("program", "limit"), TOO_LARGE)
def test_limits(shell, program, limit):
    assert limit in shell.error(program + ":")


def test_substitution_into_a_high_derivative(shell):
    assert shell.text("subs(h(x) = sin(x), diff(h(x), x$40))") == "sin(x)"
