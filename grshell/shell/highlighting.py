"""Colours for the input, from the language's own tokens."""

from __future__ import annotations

import re
from collections.abc import Callable, Hashable

from prompt_toolkit.document import Document
from prompt_toolkit.formatted_text import StyleAndTextTuples
from prompt_toolkit.formatted_text.utils import split_lines
from prompt_toolkit.lexers import Lexer

from grshell.language.tokens import KEYWORDS, pieces
from grshell.shell.messages import Vocabulary

# The terminal's own colours, which suit both dark and light backgrounds.
_STYLES = {
    "comment": "ansibrightblack", "help": "ansimagenta", "float": "ansiblue", "integer": "ansiblue",
    "backquoted": "ansiyellow", "string": "ansiyellow", "other": "ansired",
}  # fmt: skip


class Highlighter(Lexer):
    def __init__(self, vocabulary: Callable[[], Vocabulary]) -> None:
        self._vocabulary = vocabulary

    def invalidation_hash(self) -> Hashable:
        return id(self._vocabulary())

    def lex_document(self, document: Document) -> Callable[[int], StyleAndTextTuples]:
        known, text = self._vocabulary(), document.text
        objects = (re.split(r"[(\[]", form)[0] for form in known.objects)
        names = dict.fromkeys([*objects, *known.kinds], "ansicyan")
        names |= dict.fromkeys(known.functions, "ansigreen")
        names |= dict.fromkeys(KEYWORDS, "ansimagenta")
        fragments: StyleAndTextTuples = []
        for group, start, piece in pieces(text):
            if group == "unclosed":
                fragments.append((_STYLES["comment" if piece == "(*" else "string"], text[start:]))
                break
            style = names.get(piece, "") if group == "name" else _STYLES.get(group, "")
            fragments.append((style, piece))
        lines = list(split_lines(fragments))
        return lambda number: lines[number] if number < len(lines) else []
