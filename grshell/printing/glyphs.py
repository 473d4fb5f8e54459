"""Unicode letters for names, subscripts and superscripts."""

from __future__ import annotations

import re
import unicodedata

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


def spelt(name: str) -> str:
    """theta as θ, and Psi2 as Ψ2. Digits stay on the line, since H0 and H[0] are not the same."""
    match = re.fullmatch(r"([A-Za-z]+)(\d*[~'*.]*)", name)
    return GREEK.get(match[1], match[1]) + match[2] if match else printable(name)


def printable(text: str) -> str:
    """Text with its control characters spelt out, so that it cannot steer the terminal."""
    if text.isprintable():
        return text
    keep = "\n\t"
    return "".join(
        c if c in keep or unicodedata.category(c) != "Cc" else repr(c)[1:-1] for c in text
    )


def subscript(text: str) -> str | None:
    return _translated(text, _SUBSCRIPTS)


def superscript(text: str) -> str | None:
    return _translated(text, _SUPERSCRIPTS)


def _translated(text: str, table: dict[str, str]) -> str | None:
    return "".join(table[c] for c in text) if all(c in table for c in text) else None
