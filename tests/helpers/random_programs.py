"""Seeded nonsense: random text, random expressions and calls, and damaged scripts."""

import re

from grshell.language.builtins import CATALOGUES

FUNCTIONS = sorted(name for family in CATALOGUES for name in family.builtins if name != "time")
EXAMPLES = [each.example for family in CATALOGUES for each in family.builtins.values()]
WORDS = [
    "a",
    "b",
    "r",
    "x",
    "f",
    "g",
    "T",
    "0",
    "1",
    "2",
    "3",
    "1.5",
    "1e3",
    "Pi",
    "I",
    "infinity",
    "NULL",
    "true",
    "D",
    "sin",
    "diff",
    "subs",
    "op",
    "seq",
    "%",
    "%%",
    '"',
    "`",
    "'",
    "'",
    "(",
    "(",
    ")",
    ")",
    "[",
    "]",
    "{",
    "}",
    ",",
    ",",
    ";",
    ";",
    ":",
    ":=",
    "=",
    "<>",
    "<",
    ">=",
    "..",
    "$",
    "+",
    "-",
    "*",
    "/",
    "^",
    "!",
    "@",
    "@@",
    "||",
    "::",
    ":-",
    "->",
    "#",
    "(*",
    "*)",
    "\\",
    "?",
    ".",
    "~",
    "θ",
    "−",
    "é",
    "if",
    "then",
    "else",
    "elif",
    "fi",
    "for",
    "in",
    "to",
    "od",
    "proc",
    "end",
    "local",
    "return",
    "break",
    "and",
    "or",
    "not",
    "mod",
    "union",
    "minus",
    "assuming",
]
ATOMS = [
    "0", "1", "-1", "2", "1/2", "2.5", "x", "x", "x", "y", "Pi", "I", "infinity", "f(x)", "f", "x^2",
    "diff(f(x),x)", "sqrt(x)", "1/x", "exp(x)", "sin(x)", "x+y", "x*y", "H[0]", "NULL", "true", '"s"',
    "'x'", "[]", "{}", "[x,y]", "{x,y}", "x=0", "x=y", "x=infinity", "x=0..1", "1..2", "x>0",
    "(x->x^2)", "sin", "table([1=x])", "vector([x,1])", "Int(f(x),x)", "Diff(f(x),x)", "D(f)", "O(x^2)",
    "f([1])", "trig", "exp", "list", "positive", "abs(x)", "ln(x)", "0.0", "Int(x,x=0..y)",
]  # fmt: skip
OPERATORS = [
    "+",
    "-",
    "*",
    "/",
    "^",
    "=",
    "<",
    "..",
    "$",
    "@",
    "@@",
    "||",
    ",",
    " mod ",
    " union ",
    " and ",
]
SCRIPT = """f := proc(n) local s, i; s := 0;
    for i from 1 to n do if i mod 2 = 0 then s := s + x^i else s := s - i fi od; s end:
e := diff(f(4)*h(x), x$2): T[1] := [a, {b, c}]: g := (u, v) -> u/v:
lprint(collect(subs(h(x) = sin(x), e), x), op(1, T[1]), g(1, 2), "text", `a name`);
qload(schw): grcalc(R(dn,dn), RiemSq): gralter(_, factor): grdisplay(_);
s := solve({a + b = 1, a - b = 2}, {a, b}): assume(r > 0): taylor(sqrt(r^2 + m), m = 0, 3);
"""


def random_text(generator):
    return generator.choice([" ", " ", ""]).join(
        generator.choices(WORDS, k=generator.randint(1, 12))
    )


def random_expression(generator, depth=2):
    def inner():
        return random_expression(generator, depth - 1)

    kind = generator.random()
    if not depth or kind < 0.35:
        return generator.choice(ATOMS)
    if kind < 0.65:
        return f"({inner()}){generator.choice(OPERATORS)}({inner()})"
    if kind < 0.75:
        return generator.choice(["({})({})", "({})[{}]", "[{}, {}]", "{{{}, {}}}"]).format(
            inner(), inner()
        )
    return random_call(generator, depth - 1)


def random_call(generator, depth=1):
    count = generator.choice([0, 1, 1, 1, 2, 2, 2, 2, 3, 3, 4])
    arguments = (
        random_expression(generator, depth * generator.randint(0, 1)) for _ in range(count)
    )
    return f"`{generator.choice(FUNCTIONS)}`({', '.join(arguments)})"


def damaged(generator, text):
    """With a few pieces dropped, doubled or replaced; a loop keeps its end."""
    pieces = re.findall(r"for i from 1 to n do|\w+|\s+|.", text)
    for _ in range(generator.randint(1, 3)):
        position = generator.randrange(len(pieces))
        pieces[position] = generator.choice(
            ["", pieces[position] * 2, generator.choice(WORDS), generator.choice(ATOMS)]
        )
    text = "".join(pieces)
    return text[: generator.randrange(len(text))] if generator.random() < 0.1 else text


def varied_example(generator):
    """The example of a function, with other values in place of some names and numbers."""
    example = generator.choice(EXAMPLES)
    places = list(re.finditer(r"(?<![\w`%])\w+(?![\w(`]|\s*:=)", example))
    for place in sorted(
        generator.sample(places, min(len(places), generator.randint(1, 2))),
        key=lambda p: -p.start(),
    ):
        new = (
            generator.choice(ATOMS[:22])
            if generator.random() < 0.6
            else random_expression(generator, 1)
        )
        example = f"{example[: place.start()]}({new}){example[place.end() :]}"
    return example
