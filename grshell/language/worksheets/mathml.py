"""A typeset formula as a line of text, in which products are still implicit."""

from __future__ import annotations

import html
import re

from grshell.language.worksheets.cells import MAX_DEPTH
from grshell.language.worksheets.prefix_code import Tag, UnreadableFormulaError
from grshell.printing.glyphs import GREEK

# Marks for `implicit_products`: a place where a product may be meant, and a raised exponent.
BREAK, RAISED = "\ue000", "\ue001"
# Shared parts can make a short code stand for a vast formula.
_MOST_STEPS = 500_000

_ENTITY = re.compile(r"&(#?\w+);")
_MAPLE_ENTITIES = {
    "uminus0": "-",
    "srarr": "->",
    "pi": "Pi",
    "Pi": "Pi",
    "epsiv": "varepsilon",
    "phiv": "varphi",
    "thetav": "vartheta",
    "ExponentialE": "exp(1)",
    "exponentiale": "exp(1)",
    "ee": "exp(1)",
    **{each: each for name in GREEK for each in (name, name.capitalize())},
    **{f"var{name}": f"var{name}" for name in ("phi", "theta", "epsilon", "rho", "sigma", "pi")},
}
_CHARACTERS = str.maketrans(
    {
        "≔": ":=", "→": "->", "↦": "->", "−": "-", "⋅": "*", "·": "*", "×": "*", "∗": "*",
        "\u2062": " ", "\u2061": "", "\u2063": ",", "\u00a0": " ", "\u2009": " ", "⩵": "=",
        "ⅈ": "I", "∞": "infinity", "ˆ": "^", "∼": "~", "’": "'", "′": "'", "“": '"', "”": '"',
        "∧": " and ", "∨": " or ", "¬": " not ", "∪": " union ", "∩": " intersect ", "‥": "..",
        "⁄": "/", "∣": "|", "\r": "\n",
    }
)  # fmt: skip
_UNREAD_SIGNS = {
    "ⅆ": "a derivative or an integral sign",
    "∂": "a derivative sign",
    "∫": "an integral sign",
    "∑": "a sum sign",
    "∏": "a product sign",
}
_ROWS = ("mrow", "mstyle", "mpadded", "math", "mtext", "mverbatim")
_BARS = ("|", "&LeftBracketingBar;")


def linear_text(formula: Tag) -> str:
    return _Writer().text(formula, 0)


def _plain(text: str) -> str:
    def character(entity: re.Match[str]) -> str:
        return _MAPLE_ENTITIES.get(entity[1]) or html.unescape(entity[0])

    return _ENTITY.sub(character, text).translate(_CHARACTERS)


class _Writer:
    def __init__(self) -> None:
        self._steps = 0

    def text(self, tag: Tag | str, depth: int) -> str:
        self._steps += 1 + (len(tag) // 16 if isinstance(tag, str) else 0)
        if depth > MAX_DEPTH or self._steps > _MOST_STEPS:
            raise UnreadableFormulaError("a formula that is too large")
        if isinstance(tag, str):
            return _plain(tag)
        parts = [self.text(child, depth + 1) for child in tag.children]
        if tag.name in ("mi", "mn", "mo"):
            text = "".join(parts)
            if text in _UNREAD_SIGNS:
                raise UnreadableFormulaError(_UNREAD_SIGNS[text])
            return text
        if tag.name == "ms":
            return _string("".join(parts))
        if tag.name == "mspace":
            is_break = tag.attributes.get("linebreak", "").endswith("newline")
            return (
                "\n"
                if is_break
                else " " * (not re.match(r"0*\.?0*(em|ex|$)", tag.attributes.get("width", "")))
            )
        if tag.name == "msemantics" and parts:
            return parts[0]
        if tag.name == "msub" and tag.attributes.get("semantics") == "atomic":
            return "__".join(parts)
        if tag.name == "mfenced":
            return _fenced(tag, parts)
        return _joined(parts) if tag.name in _ROWS else _structure(tag.name, parts)


def _string(text: str) -> str:
    is_quoted = len(text) > 1 and text[0] == text[-1] == '"'
    # The text is as it was typed, with its backslashes.
    inside = re.sub(
        r'(\\.)|["\\]',
        lambda m: m[1] or "\\" + m[0],
        text[1:-1] if is_quoted else text,
        flags=re.DOTALL,
    )
    return f'"{inside}"'


def _joined(parts: list[str]) -> str:
    """Two names side by side are not one name."""
    pieces: list[str] = []
    for part in filter(None, parts):
        is_adjacent = pieces and re.fullmatch(r"\w\w", pieces[-1][-1] + part[0])
        pieces += [BREAK, part] if is_adjacent else [part]
    return "".join(pieces)


def _fenced(tag: Tag, parts: list[str]) -> str:
    opening, closing = (
        _plain(tag.attributes.get(k, d)) for k, d in (("open", "("), ("close", ")"))
    )
    inside = ",".join(filter(None, parts))
    return f"{BREAK}abs({inside}){BREAK}" if opening in _BARS else opening + inside + closing


def _structure(name: str, parts: list[str]) -> str:
    match name, parts:
        case "mfrac", [above, below]:
            return f"{BREAK}(({above})/({below})){BREAK}"
        case "msqrt", _:
            return f"{BREAK}sqrt({_joined(parts)}){BREAK}"
        case "mroot", [radicand, degree]:
            return f"{BREAK}(({radicand})^(1/({degree}))){BREAK}"
        case "msup", ["exp(1)", exponent]:
            return f"{BREAK}exp({exponent}){BREAK}"
        case "msup", [base, exponent]:
            return f"{base}{RAISED}({exponent})"
        case "msub", [base, index]:
            return f"{base}[{index}]"
        case "msubsup", [base, index, exponent]:
            return f"{base}[{index}]{RAISED}({exponent})"
    raise UnreadableFormulaError(f"the element {''.join(filter(str.isalnum, name))[:20]}")
