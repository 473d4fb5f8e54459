"""A Pygments lexer made from the language's own token patterns."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator
from typing import Any

from pygments.lexer import Lexer
from pygments.token import Comment, Error, Keyword, Name, Number, Operator, String, Text

from grshell.geometry.indices import Kind
from grshell.language.tokens import PATTERNS
from grshell.printing.maple import KEYWORDS

_TOKEN = re.compile("|".join(f"(?P<{name}>{p})" for name, p in {**PATTERNS, "other": "."}.items()))
_STYLES = {
    "space": Text, "comment": Comment, "help": Keyword, "float": Number, "integer": Number,
    "backquoted": String, "string": String, "unclosed": String, "symbol": Operator, "other": Error,
}  # fmt: skip
_KINDS = {kind.value for kind in Kind}


def lexer_for(functions: Collection[str], objects: Collection[str]) -> type[Lexer]:
    def style_of(name: str) -> Any:
        if name in KEYWORDS:
            return Keyword
        if name in functions:
            return Name.Builtin
        return Name.Class if name in objects else Name.Constant if name in _KINDS else Name

    class GrshellLexer(Lexer):
        def get_tokens_unprocessed(self, text: str) -> Iterator[tuple[int, Any, str]]:
            for match in _TOKEN.finditer(text):
                style = _STYLES.get(str(match.lastgroup))
                yield match.start(), style_of(match[0]) if style is None else style, match[0]

    return GrshellLexer
