"""Unicode letters for names, subscripts and superscripts, and their stand-ins in ASCII."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_GREEK_NAMES = """alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron
    pi rho sigma tau upsilon phi chi psi omega""".split()  # noqa: SIM905
# Capitals that look like Latin letters stay spelt out, and so does pi: π is the constant Pi.
_CAPITALS = ("Gamma", "Delta", "Theta", "Lambda", "Xi", "Sigma", "Phi", "Psi", "Omega")


def _letter(name: str) -> str:
    size = "CAPITAL" if name[0].isupper() else "SMALL"
    return unicodedata.lookup(f"GREEK {size} LETTER {name.upper().replace('LAMBDA', 'LAMDA')}")


GREEK = {n: _letter(n) for n in (*_GREEK_NAMES, *_CAPITALS) if n not in ("pi", "omicron")}

ASSUMED = "~"
_SUBSCRIPTS = dict(
    zip("0123456789+-,aehijklmnoprstuvx", "₀₁₂₃₄₅₆₇₈₉₊₋,ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ", strict=True)
)
_SUPERSCRIPTS = dict(zip("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻", strict=True))

_IS_ASCII = ContextVar("is_ascii", default=False)
_STAND_INS = str.maketrans(
    {letter: name for name, letter in GREEK.items()}
    | {"π": "Pi", "ⅈ": "I", "∞": "infinity", "≠": "<>", "≤": "<=", "√": "sqrt", "∂": "D", "·": "."}
    | {"′": "'", "″": "''", "‴": "'''", "²": "^2", "─": "-"}
)


@contextmanager
def ascii_only(is_wanted: bool) -> Iterator[None]:
    token = _IS_ASCII.set(is_wanted)
    try:
        yield
    finally:
        _IS_ASCII.reset(token)


def is_ascii() -> bool:
    return _IS_ASCII.get()


def showable(text: str) -> str:
    """In ASCII mode, the text with a stand-in or an escape for each other character."""
    if not is_ascii() or text.isascii():
        return text
    return text.translate(_STAND_INS).encode("ascii", "backslashreplace").decode()


def spelt(name: str) -> str:
    """theta as θ, and Psi2 as Ψ2. Digits stay on the line, since H0 and H[0] are not the same."""
    match = re.fullmatch(r"([A-Za-z]+)(\d*[~'*.]*)", name)
    return showable(GREEK.get(match[1], match[1]) + match[2] if match else printable(name))


def printable(text: str) -> str:
    """Text with its control characters spelt out, so that it cannot steer the terminal."""
    if text.isprintable():
        return text
    keep = "\n\t"
    return "".join(
        c if c in keep or unicodedata.category(c) != "Cc" else repr(c)[1:-1] for c in text
    )


def excerpt(text: str, length: int) -> str:
    """On one line, and no longer than this."""
    line = printable(" ".join(text.split()))
    if len(line) <= length:
        return line
    return line[: length - 3] + "..." if length > 3 else ""


def subscript(text: str) -> str | None:
    return f"[{text}]" if is_ascii() else _translated(text, _SUBSCRIPTS)


def superscript(text: str) -> str | None:
    if is_ascii():
        return f"^{text}" if text.isdigit() else f"^({text})"
    return _translated(text, _SUPERSCRIPTS)


def _translated(text: str, table: dict[str, str]) -> str | None:
    return "".join(table[c] for c in text) if all(c in table for c in text) else None
