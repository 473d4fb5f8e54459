"""A Pygments lexer on the language's own tokens, and its colours at the prompt."""

from __future__ import annotations

import re
from collections.abc import Callable, Hashable, Iterator
from typing import Any

from prompt_toolkit.document import Document
from prompt_toolkit.formatted_text import StyleAndTextTuples
from prompt_toolkit.formatted_text.utils import split_lines
from prompt_toolkit.lexers import Lexer
from pygments import lexer
from pygments.token import Comment, Error, Keyword, Name, Number, String, Text

from grshell.language.tokens import pieces
from grshell.printing.keywords import KEYWORDS
from grshell.shell.messages import Vocabulary

_KINDS = {
    "comment": Comment, "help": Keyword, "float": Number, "integer": Number,
    "backquoted": String, "string": String, "other": Error, "name": Name,
}  # fmt: skip
# The terminal's own colours, which suit both dark and light backgrounds.
_STYLES = {
    Comment: "ansibrightblack", Keyword: "ansimagenta", Number: "ansiblue", String: "ansiyellow",
    Error: "ansired", Name.Class: "ansicyan", Name.Builtin: "ansigreen",
}  # fmt: skip


class GrshellLexer(lexer.Lexer):
    """Also for other tools, as the Pygments language `grshell`."""

    name = "grshell"
    aliases = ("grshell", "grs")
    filenames = ("*.grs",)

    def __init__(self, known: Vocabulary | None = None, **options: Any) -> None:
        super().__init__(**options)
        known = known or Vocabulary()
        objects = (re.split(r"[(\[]", form)[0] for form in known.objects)
        self._names = dict.fromkeys([*objects, *known.kinds], Name.Class)
        self._names |= dict.fromkeys(known.functions, Name.Builtin)
        self._names |= dict.fromkeys(KEYWORDS, Keyword)

    def get_tokens_unprocessed(self, text: str) -> Iterator[tuple[int, Any, str]]:
        for group, start, piece in pieces(text):
            if group == "unclosed":
                yield start, Comment if piece == "(*" else String, text[start:]
                return
            kind = _KINDS.get(group, Text)
            yield start, self._names.get(piece, kind) if kind is Name else kind, piece


class Highlighter(Lexer):
    def __init__(self, vocabulary: Callable[[], Vocabulary]) -> None:
        self._vocabulary = vocabulary

    def invalidation_hash(self) -> Hashable:
        return id(self._vocabulary())

    def lex_document(self, document: Document) -> Callable[[int], StyleAndTextTuples]:
        tokens = GrshellLexer(self._vocabulary()).get_tokens_unprocessed(document.text)
        lines = list(split_lines([(_STYLES.get(kind, ""), piece) for _, kind, piece in tokens]))
        return lambda number: lines[number] if number < len(lines) else []
