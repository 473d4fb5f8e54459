"""What a metric or a definition probably does not mean: e^x, r(1+r), sinx, pi and Lambdar."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, product
from typing import NamedTuple

from sympy import Expr, Function, Pow, Symbol

from grshell.algebra.scalars import as_tree
from grshell.algebra.trees.unknown_functions import as_call
from grshell.errors import Place
from grshell.geometry.spacetime import Spacetime
from grshell.language.tokens import PATTERNS, standard_spelling
from grshell.printing.glyphs import GREEK
from grshell.session.core import likely_mistakes
from grshell.session.core.misreadings import (
    CONSTANT_MEANT,
    COUNTS,
    FUNCTION_NAMES,
    Misreadings,
    glued_function,
    letter_e,
    plain_name,
)
from grshell.session.core.session import Session

# Omegar and rhor are densities of radiation.
_GREEK_FACTORS = frozenset(GREEK) - {"Omega", "rho"}


class _Suspect(NamedTuple):
    name: str
    warning: str
    # What follows the name where it is misused, if that tells the place from its other uses.
    followed_by: tuple[str, ...] = ()


def check_metric(session: Session, spacetime: Spacetime, place: Place) -> None:
    """Warn of each likely mistake in a new spacetime, where it was written."""
    misreadings = session.misreadings
    for warning in likely_mistakes.functions_written_as_constants(spacetime):
        misreadings.warn(warning, place, key=(warning, place))
    trees = [as_tree(value) for value in chain(*spacetime.defining_values().values())]
    check_formulas(misreadings, trees, spacetime.coordinates, place)
    _report(misreadings, _products_as_names(trees, spacetime.coordinates), place)
    for warning in chain(*map(likely_mistakes.misspelt_functions, trees)):
        # A metric file's keys have been checked for these as they were read.
        sighting = misreadings.sightings.get(warning.split()[0])
        if sighting and not sighting.is_in_metric_file:
            misreadings.warn(warning, sighting.place)


def check_formulas(
    misreadings: Misreadings, trees: Sequence[Expr], coordinates: Sequence[Symbol], place: Place
) -> None:
    variables = [coordinate.name for coordinate in coordinates]
    names = {symbol.name for tree in trees for symbol in tree.free_symbols}
    suspects = chain(
        _powers_of_e(trees, variables),
        _products_as_calls(trees, variables, names),
        _constants(variables, names),
    )
    _report(misreadings, suspects, place)


def _report(misreadings: Misreadings, suspects: Iterable[_Suspect], place: Place) -> None:
    for suspect in suspects:
        sighting = misreadings.sightings.get(suspect.name)
        found = _place_of(suspect, sighting.place) if sighting else place
        misreadings.warn(suspect.warning, found, key=(suspect.warning, found.source))


def _place_of(suspect: _Suspect, last: Place) -> Place:
    """The last misuse of the name up to the place where it was last evaluated."""
    if not suspect.followed_by:
        return last
    found = last
    # The text is searched, and not its tokens, since a definition stands within a string.
    text = last.source.text
    for match in re.finditer(rf"({PATTERNS['name']})\s*", text):
        if match.start() > last.offset:
            break
        is_misused = text.startswith(suspect.followed_by, match.end())
        if is_misused and standard_spelling(match[1]) == suspect.name:
            found = last.source.place(match.start())
    return found


def _powers_of_e(trees: Sequence[Expr], coordinates: Sequence[str]) -> Iterator[_Suspect]:
    """A charge or an eccentricity is raised to a number, or to a constant such as n."""
    for power in chain(*(tree.atoms(Pow) for tree in trees)):
        base = power.base
        if isinstance(base, Symbol) and base.name in ("e", "E") and base.name not in coordinates:
            names = {symbol.name for symbol in power.exp.free_symbols}
            if not names.isdisjoint(coordinates) or not names <= COUNTS:
                yield _Suspect(base.name, letter_e(base.name), ("^", "**"))


def _products_as_calls(
    trees: Sequence[Expr], coordinates: Sequence[str], names: set[str]
) -> Iterator[_Suspect]:
    """f(t-z) is a function; r(1+r), m(r-a) beside a plain m, and a(1-cos(eta)) are products."""
    calls = (as_call(atom) for tree in trees for atom in tree.atoms(Function))
    suspects = set()
    for call in calls:
        if call is None or len(call.arguments) != 1 or not call.function.isidentifier():
            continue
        inside = call.arguments[0]
        has_number = any(term.is_Number for term in inside.args)
        is_factor = inside.is_Add and (call.function in names or has_number)
        # r(p) is a point of a curve.
        is_on_curve = inside.is_Symbol and inside != Symbol(call.function)
        if is_factor or (call.function in coordinates and not is_on_curve):
            suspects.add(call.function)
    for name in sorted(suspects):
        warning = f"{name}(...) is an unknown function; for a product write {name}*(...)"
        yield _Suspect(name, warning, ("(",))


def _constants(coordinates: Sequence[str], names: set[str]) -> Iterator[_Suspect]:
    for name in sorted(names.difference(coordinates)):
        if meant := _meant_by_constant(name, coordinates):
            yield _Suspect(name.partition("[")[0], plain_name(name, meant))


def _meant_by_constant(name: str, coordinates: Sequence[str]) -> str | None:
    if name in CONSTANT_MEANT:
        return CONSTANT_MEANT[name]
    if call := glued_function(name, [*coordinates, *GREEK]):
        return call
    # sin^2*theta, exp^x and Sin[theta].
    base = name.partition("[")[0]
    if len(base) > 2 and base != base.upper() and base.lower() in FUNCTION_NAMES:
        return f"{base.lower()}(...)"
    if name[:2] in ("Pi", "pi") and name[2:] in coordinates:
        return f"Pi*{name[2:]}"
    return None


def _products_as_names(trees: Sequence[Expr], coordinates: Sequence[Symbol]) -> Iterator[_Suspect]:
    """Only for a metric: in a vector, ur and ut are components."""
    variables = [coordinate.name for coordinate in coordinates]
    names = {symbol.name for tree in trees for symbol in tree.free_symbols}
    for name, variable in product(sorted(names.difference(variables, GREEK)), variables):
        factor = name.removesuffix(variable)
        if factor == name:
            continue
        # exp(2*Ht), with no other t in the metric.
        is_only_use = len(factor) == 1 and variable not in names
        is_likely = factor in names or factor in _GREEK_FACTORS or is_only_use
        # kx, vy and Lz are more likely components than products.
        if factor in variables or (is_likely and variable in ("r", "t")):
            yield _Suspect(name, plain_name(name, f"{factor}*{variable}"))
