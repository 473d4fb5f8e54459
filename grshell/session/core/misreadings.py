"""Warnings about names that are read otherwise than they were probably meant, each given once."""

from __future__ import annotations

import re
from collections.abc import Hashable, Sequence
from typing import NamedTuple

from sympy import Integer, Number, Rational, Symbol

from grshell.algebra.trees.known_functions import FUNCTIONS
from grshell.errors import Place, Source
from grshell.events import Notice
from grshell.language.builtins.missing import UNKNOWN_FUNCTIONS
from grshell.language.scope import Scope
from grshell.language.syntax import Name
from grshell.language.tokens import PATTERNS, pieces, standard_spelling
from grshell.printing.glyphs import GREEK
from grshell.session.core.likely_mistakes import OTHER_SPELLINGS
from grshell.values import Value

FUNCTION_NAMES = frozenset(function.name for function in FUNCTIONS)
CONSTANT_MEANT = {
    **dict.fromkeys(("pi", "PI"), "Pi"),
    **dict.fromkeys(("inf", "Inf", "infty", "Infinity", "oo"), "infinity"),
}
# A charge or an eccentricity may well be raised to one of these.
COUNTS = frozenset("ijklmnpDN")
# Longest first, so that sinhx is sinh(x).
_GLUED_FUNCTIONS = "sinh cosh tanh coth sech csch sqrt sin cos tan cot sec csc exp log ln".split()  # noqa: SIM905
_SECOND_SHAPES = str.maketrans("ϕϑϵϱ", "φθερ")
_NAME = re.compile(PATTERNS["name"])
_BRACKET = re.compile(r"\s*[(\[]")
_BRACKETED_SUM = re.compile(r"\([^(),]*\w\s*[-+]")
_POWER = re.compile(r"\s*(?:\^|\*\*)\s*(\([^()]*|\w+)")
_ARITHMETIC = tuple("+-*/^")


class Sighting(NamedTuple):
    """Where a name without a value was evaluated."""

    place: Place
    is_in_metric_file: bool


class Misreadings:
    def __init__(self, scope: Scope) -> None:
        self._scope = scope
        self._given: set[Hashable] = set()
        # The last of each name, from which a warning about a metric finds its place.
        self.sightings: dict[str, Sighting] = {}
        # How each name with a Greek letter was first written, by its form with the usual shapes.
        self._spellings: dict[str, str] = {}
        self._checked_source: Source | None = None

    def warn(self, text: str, place: Place | None, key: Hashable = None) -> None:
        """Once for each key, which by default is the text. It also uses up (text, source)."""
        if (key or text) not in self._given:
            self._given.update((key or text, (text, place and place.source)))
            self._scope.emit(Notice(text, place))

    def check_letters(self, source: Source) -> None:
        """Both shapes of phi, theta, epsilon or rho are one name, though a paper may have two."""
        if source is self._checked_source or source.text.isascii():
            return
        self._checked_source = source
        for kind, offset, written in pieces(source.text):
            if kind == "name" and not written.isascii():
                first = self._spellings.setdefault(written.translate(_SECOND_SHAPES), written)
                if first != written:
                    name = standard_spelling(written)
                    self.warn(
                        f"{first} and {written} are the same name, {name}; "
                        f"if they are two quantities, call one var{name}",
                        source.place(offset),
                    )

    def check_name(self, node: Name, value: Value) -> None:
        """A global name that has just been evaluated."""
        name, place = node.text, node.place
        if isinstance(value, Symbol) and value.name == name:
            is_new = name not in self.sightings
            self.sightings[name] = Sighting(place, self._scope.is_loading_metric)
            if (is_new or name in CONSTANT_MEANT) and (meant := self._meant_by(node)):
                self.warn(plain_name(name, meant), place)
            if name == "e" and _is_exponential(place):
                self.warn(letter_e(name), place)
        elif (
            isinstance(value, Number)
            and _BRACKETED_SUM.match(place.source.text, place.offset + len(name))
            and value != 0
        ):
            self.warn(
                f"{name}(...) is a call, which gives just the number {name}; is a '*' missing?",
                place,
            )

    def _meant_by(self, node: Name) -> str | None:
        name, text, start = node.text, node.place.source.text, node.place.offset
        match = _NAME.match(text, start)
        if match is None or standard_spelling(match[0]) != name:
            return None
        written = match[0]
        if _BRACKET.match(text, match.end()) and "π" not in written:
            return None
        meant = CONSTANT_MEANT.get(name) or _product_with_pi(written)
        # A name such as costheta that first stands alone is being introduced, as a coordinate is.
        neighbours = (text[:start].rstrip()[-1:], text[match.end() :].lstrip()[:1])
        if not written.isascii() or any(each in _ARITHMETIC for each in neighbours):
            meant = meant or glued_function(name, list(GREEK))
        if meant is None or name in self._scope.namespace.values or _is_assigned(written, text):
            return None
        return meant

    def check_function(self, name: str, arguments: Sequence[Value]) -> None:
        """A call that is about to be left as that of an unknown function."""
        sighting = self.sightings.get(name)
        place = sighting.place if sighting else None
        if name in UNKNOWN_FUNCTIONS or _is_special_value(name, arguments):
            self.warn(
                f"Maple's function {name} is not available in grshell, so this is an unknown "
                "function; define it, or rename it if it is your own",
                place,
            )
        elif not self._scope.is_loading_metric and (meant := _function_meant(name, arguments)):
            # A metric file's own check names the key as well.
            self.warn(f"{name} is an unknown function; did you mean {meant}?", place)


def _is_assigned(written: str, text: str) -> bool:
    """A script may use a name first and give it its value later."""
    return bool(re.search(rf"(?<!\w){re.escape(written)}\s*:=", text))


def _is_exponential(place: Place) -> bool:
    """Whether the e at this place is raised to more than a number or a count."""
    power = _POWER.match(place.source.text, place.offset + 1)
    if power is None or _is_assigned("e", place.source.text):
        return False
    return not COUNTS.issuperset(_NAME.findall(power[1]))


def plain_name(name: str, meant: str) -> str:
    return f"{name} is a name like any other, and counts as an unknown constant; write {meant}"


def letter_e(name: str) -> str:
    return f"{name} is a name like any other, and not 2.718...; for the exponential write exp(...)"


def glued_function(name: str, variables: Sequence[str]) -> str | None:
    """sin(theta) for sintheta, sin(theta)^2 for sin2theta, and r*sin(phi) for rsinphi."""
    if not any(function in name for function in _GLUED_FUNCTIONS):
        return None
    variable = "|".join(map(re.escape, sorted(variables, key=len, reverse=True)))
    call = re.compile(rf"({'|'.join(_GLUED_FUNCTIONS)})(\d?)({variable})")
    match = re.fullmatch(rf"([A-Za-z]|{variable})??((?:{call.pattern})+)", name)
    if match is None:
        return None
    factors = [match[1]] if match[1] else []
    for function, power, argument in call.findall(match[2]):
        factors.append(f"{function}({argument})^{power}" if power else f"{function}({argument})")
    return "*".join(factors)


def _product_with_pi(written: str) -> str | None:
    """Pi*r for πr. With a digit or an underscore, as in π0, it is more likely a name."""
    if "π" not in written or written == "π" or not written.isalpha():
        return None
    return "*".join(map(standard_spelling, re.findall(r"[A-Za-z]+|.", written)))


def _is_special_value(name: str, arguments: Sequence[Value]) -> bool:
    """Zeta(3) and Beta(1/2,3/2) are Maple's, while Zeta(t), Zeta(0) and Beta(r) are the user's."""
    numbers = [each for each in arguments if isinstance(each, Rational) and each > 0]
    if len(numbers) < len(arguments):
        return False
    if name == "Zeta":
        return len(numbers) == 1 and numbers[0] > 1
    return name == "Beta" and len(numbers) == 2


def _function_meant(name: str, arguments: Sequence[Value]) -> str | None:
    if name == "Gamma":
        is_fraction = len(arguments) == 1 and isinstance(arguments[0], Rational)
        return "GAMMA" if is_fraction and not isinstance(arguments[0], Integer) else None
    # Sin and ArcTan, as Mathematica has them. Two letters, as in Ln or tg, may be anyone's.
    if len(name) > 2 and name != name.upper() and name.lower() in FUNCTION_NAMES:
        return name.lower()
    return OTHER_SPELLINGS.get(name.lower()) if len(name) > 2 else None
