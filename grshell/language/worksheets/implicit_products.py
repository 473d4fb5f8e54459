"""The rules of typeset input that plain input lacks: juxtaposition, sin^2(x), and definitions."""

from __future__ import annotations

import re
from collections.abc import Set
from dataclasses import dataclass

from grshell.algebra.trees.known_functions import FUNCTIONS
from grshell.language.tokens import PATTERNS
from grshell.language.worksheets.mathml import BREAK, RAISED
from grshell.language.worksheets.prefix_code import UnreadableFormulaError
from grshell.printing.keywords import KEYWORDS

_TOKEN = re.compile(
    "|".join(f"(?P<{name}>{pattern})" for name, pattern in PATTERNS.items()) + r"|(?P<other>[\s\S])"
)
_NAMES, _NUMBERS = ("name", "backquoted"), ("integer", "float")
_CLOSERS = {"(": ")", "[": "]", "{": "}"}
_MATHEMATICAL = frozenset(known.name for known in FUNCTIONS)
# After a space Maple would multiply these by their brackets, which nobody means.
_COMMAND = re.compile(
    r"gr[a-z]{3,}\w*|qload|with|spacetime|makeg|simplify|expand|factor|normal|diff|print"
)


@dataclass
class _Token:
    kind: str
    text: str
    # The spaces, comments and breaks before it.
    gap: str = ""

    @property
    def is_name(self) -> bool:
        return self.kind in _NAMES and self.text not in KEYWORDS


def as_plain_input(text: str, functions: Set[str]) -> str:
    """`functions` are the names for which f(x) := e was meant as f := x -> e."""
    *tokens, end = _tokens(text)
    tokens = _with_definitions(_with_powers(tokens), functions)
    pieces, open_quotes, is_after_operand = [], 0, False
    for position, token in enumerate(tokens):
        is_opening_quote = token.text == "'" and not (is_after_operand and open_quotes)
        if is_after_operand and _starts_factor(tokens, position):
            pieces.append("*" + token.gap.replace(BREAK, "").lstrip(" "))
        else:
            is_word = token.text[0].isalnum() and pieces and pieces[-1][-1:].isalnum()
            pieces.append(token.gap.replace(BREAK, " " if is_word else ""))
        pieces.append(token.text)
        if token.text == "'":
            open_quotes += 1 if is_opening_quote else -1
        is_after_operand = not is_opening_quote and _ends_operand(tokens, position)
    return "".join([*pieces, end.gap]).replace(BREAK, "").replace(RAISED, "^")


def _tokens(text: str) -> list[_Token]:
    tokens: list[_Token] = []
    gap = ""
    for match in _TOKEN.finditer(text):
        if match.lastgroup in ("space", "comment", "help") or match[0] == BREAK:
            gap += match[0]
        elif match.lastgroup == "unclosed":
            return [*tokens, _Token("end", "", gap + text[match.start() :])]
        elif RAISED in match[0] and match[0] != RAISED:
            raise UnreadableFormulaError("a superscript between quotes")
        else:
            tokens.append(_Token(str(match.lastgroup), match[0], gap))
            gap = ""
    return [*tokens, _Token("end", "", gap)]


def _after_bracket(tokens: list[_Token], start: int) -> int:
    """The position after the bracket that closes the one at `start`."""
    depth = 0
    for position in range(start, len(tokens)):
        depth += (tokens[position].text in _CLOSERS) - (tokens[position].text in _CLOSERS.values())
        if depth <= 0:
            return position + 1
    return len(tokens)


def _only_names(tokens: list[_Token]) -> bool:
    return (
        bool(tokens)
        and all(each.is_name for each in tokens[::2])
        and all(each.text == "," for each in tokens[1::2])
    )


def _with_powers(tokens: list[_Token]) -> list[_Token]:
    """sin^2(x) and a^2(t) are powers of calls, but r^2(1-x) is a product."""
    tokens = list(tokens)
    for mark in [token for token in tokens if token.text == RAISED]:
        start = next(n for n, token in enumerate(tokens) if token is mark)
        end = _after_bracket(tokens, start + 1)
        if not start or end == len(tokens) or tokens[end].text != "(":
            continue
        base, last = tokens[start - 1], _after_bracket(tokens, end)
        exponent, arguments = tokens[start:end], tokens[end:last]
        is_unknown_call = base.is_name and not arguments[0].gap and _only_names(arguments[1:-1])
        if base.text in _MATHEMATICAL or is_unknown_call:
            arguments[0].gap = ""
            if [each.text for each in exponent[2:-1]] == [
                "-",
                "1",
            ] and f"arc{base.text}" in _MATHEMATICAL:
                base.text, exponent = f"arc{base.text}", []
            tokens[start:last] = [*arguments, *exponent]
            last -= end - start - len(exponent)
            if last < len(tokens):
                tokens[last].gap += BREAK
        else:
            arguments[0].gap += BREAK
    return tokens


def _with_definitions(tokens: list[_Token], functions: Set[str]) -> list[_Token]:
    for start in reversed(range(len(tokens) - 1)):
        is_first = not start or tokens[start - 1].text in (";", ":")
        if (
            is_first
            and tokens[start].text.strip("`") in functions
            and tokens[start + 1].text == "("
        ):
            end = _after_bracket(tokens, start + 1)
            if (
                end < len(tokens)
                and tokens[end].text == ":="
                and _only_names(tokens[start + 2 : end - 1])
            ):
                tokens[start + 1].gap = " "
                tokens[start + 1 : end + 1] = [
                    tokens[end],
                    *tokens[start + 1 : end],
                    _Token("symbol", "->", " "),
                ]
    return tokens


def _ends_operand(tokens: list[_Token], position: int) -> bool:
    token = tokens[position]
    if token.text == ")":
        return not _closes_parameters(tokens, position)
    return (
        token.is_name or token.kind in _NUMBERS or token.text in ("]", "!", "'", "%", "%%", "%%%")
    )


def _closes_parameters(tokens: list[_Token], position: int) -> bool:
    """In proc(x) x^2 end the body follows the parameters with no operator."""
    depth = 0
    for before in range(position, 0, -1):
        depth += (tokens[before].text == ")") - (tokens[before].text == "(")
        if not depth:
            return tokens[before - 1].text == "proc"
    return False


def _starts_factor(tokens: list[_Token], position: int) -> bool:
    previous, token = tokens[position - 1], tokens[position]
    if token.text != "(":
        return token.is_name or token.kind in _NUMBERS or token.text in ("%", "%%", "%%%")
    if previous.kind in _NUMBERS:
        return True
    is_function = previous.text in _MATHEMATICAL or _COMMAND.fullmatch(previous.text)
    return bool(token.gap) and not is_function
