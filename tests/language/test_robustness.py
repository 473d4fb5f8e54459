"""Whatever is typed gives a value or a message of our own, and what is too large is refused."""

import random
from pathlib import Path

import pytest
import random_programs as programs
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


def outcomes(shell, texts):
    """The number that run and the number that are refused."""
    refused = 0
    for text in texts:
        shell.session.restart()
        try:
            shell.run(text)
        except GrshellError as error:
            assert error.place is not None, text  # noqa: PT017
            assert not any(sign in error.message for sign in INTERNAL), text  # noqa: PT017
            refused += 1
    return len(texts) - refused, refused


MAKERS = {
    "text": (programs.random_text, 1500),
    "expressions": (lambda generator: programs.random_expression(generator, 3) + ";", 800),
    "calls": (lambda generator: programs.random_call(generator) + "; lprint(%);", 1500),
    "examples": (programs.varied_example, 600),
    "scripts": (lambda generator: programs.damaged(generator, programs.SCRIPT), 120),
}


@pytest.mark.parametrize("kind", MAKERS)
def test_random_input(shell, kind):
    (make, count), generator = MAKERS[kind], random.Random(kind)
    ran, refused = outcomes(shell, [make(generator) for _ in range(count)])
    assert ran > 0
    assert refused > 0


def test_damaged_worksheets(shell):
    generator = random.Random(0)
    formula = ["f:=", tag("mfrac", "x", tag("msup", "sin", "2")), tag("mfenced", "x"), "&semi;"]
    code = prefix_code(tag("mrow", *formula))
    classic = mws(prose("A note"), group('a := "x";', "b := a.1:"), version="3 0")
    standard = mw(execution_group(field("a := 1;"), field("A note", "Text")))

    def spoilt(text):
        position = generator.randrange(len(text))
        return text[:position] + generator.choice(["", *'{}"\\<>&F6Q-/|z9']) + text[position + 1 :]

    reads = []
    for n in range(150):
        typeset = mw(execution_group(field(equation(code=spoilt(code)))))
        for name, text in (
            (f"a{n}.mws", spoilt(classic)),
            (f"b{n}.mw", spoilt(standard)),
            (f"c{n}.mw", typeset),
        ):
            Path(name).write_text(text)
            reads.append(f"read `{name}`;")
    assert min(outcomes(shell, reads)) > 0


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
