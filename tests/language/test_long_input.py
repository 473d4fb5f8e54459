"""The lexer's memory stays in proportion to the text."""

import tracemalloc

import pytest

from grshell.errors import Source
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
