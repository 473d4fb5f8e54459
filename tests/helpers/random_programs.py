"""Strategies for nonsense: random text, random expressions and calls, and damaged scripts."""

import re

from hypothesis import strategies as st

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


_words = st.sampled_from(WORDS)
_atoms = st.sampled_from(ATOMS)
_operators = st.sampled_from(OPERATORS)
_functions = st.sampled_from(FUNCTIONS)
_brackets = st.sampled_from(["({})({})", "({})[{}]", "[{}, {}]", "{{{}, {}}}"])
# What is listed more often is drawn more often.
_kinds = st.sampled_from(["atom"] * 7 + ["operator"] * 6 + ["brackets"] * 2 + ["call"] * 5)
_argument_counts = st.sampled_from([0, 1, 1, 1, 2, 2, 2, 2, 3, 3, 4])


@st.composite
def texts(draw):
    separator = draw(st.sampled_from([" ", " ", ""]))
    return separator.join(draw(_words) for _ in range(draw(st.integers(1, 12))))


def _expression(draw, depth):
    kind = draw(_kinds) if depth else "atom"
    if kind == "atom":
        return draw(_atoms)
    if kind == "call":
        return f"`{draw(_functions)}`({_arguments(draw, depth - 1)})"
    left, right = _expression(draw, depth - 1), _expression(draw, depth - 1)
    if kind == "operator":
        return f"({left}){draw(_operators)}({right})"
    return draw(_brackets).format(left, right)


def _arguments(draw, depth):
    count = draw(_argument_counts)
    return ", ".join(_expression(draw, depth if draw(st.booleans()) else 0) for _ in range(count))


@st.composite
def expressions(draw):
    return _expression(draw, 3) + ";"


@st.composite
def calls(draw):
    """A call of every function on the same arguments. Drawn one by one, some would be missed."""
    arguments = _arguments(draw, 1)
    return [f"`{function}`({arguments}); lprint(%);" for function in FUNCTIONS]


@st.composite
def damaged(draw, text):
    """With a few pieces dropped, doubled or replaced; a loop keeps its end."""
    pieces = re.findall(r"for i from 1 to n do|\w+|\s+|.", text)
    for _ in range(draw(st.integers(1, 3))):
        position = draw(st.sampled_from(range(len(pieces))))
        pieces[position] = draw(st.just("") | st.just(pieces[position] * 2) | _words | _atoms)
    text = "".join(pieces)
    is_cut_short = draw(st.integers(1, 10)) == 10
    return text[: draw(st.sampled_from(range(len(text))))] if is_cut_short else text


@st.composite
def spoilt(draw, text):
    """With one character dropped, or replaced by one that means something in a worksheet."""
    position = draw(st.sampled_from(range(len(text))))
    new = draw(st.sampled_from(["", *'{}"\\<>&F6Q-/|z9']))
    return text[:position] + new + text[position + 1 :]


def _varied(example, changes):
    places = [each.span() for each in re.finditer(r"(?<![\w`%])\w+(?![\w(`]|\s*:=)", example)]
    chosen = {places[position % len(places)]: new for position, new in changes if places}
    for (start, end), new in sorted(chosen.items(), reverse=True):
        example = f"{example[:start]}({new}){example[end:]}"
    return example


@st.composite
def varied_examples(draw):
    """The example of every function, with other values in place of one or two names or numbers."""
    changes = []
    for _ in range(draw(st.integers(1, 2))):
        new = _expression(draw, 1) if draw(st.booleans()) else draw(st.sampled_from(ATOMS[:22]))
        changes.append((draw(st.integers(0, 59)), new))
    return [_varied(example, changes) for example in EXAMPLES]
