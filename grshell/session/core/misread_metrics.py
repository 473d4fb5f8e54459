"""What a metric or a definition probably does not mean: e^x, r(1+r), sinx, pi and Lambdar."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, product
from typing import NamedTuple

from sympy import Expr, Function, Pow, Symbol, exp

from grshell.algebra.scalars import as_tree
from grshell.algebra.trees.unknown_functions import as_call, names_in, split_indexed
from grshell.errors import Place
from grshell.geometry.spacetime import Spacetime
from grshell.language.tokens import PATTERNS, standard_spelling
from grshell.printing.glyphs import GREEK
from grshell.printing.maple import maple_text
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
    _report(misreadings, _misused_names(trees, spacetime), place)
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


def _misused_names(trees: Sequence[Expr], spacetime: Spacetime) -> Iterator[_Suspect]:
    """Constants that were probably meant to vary. One that a constraint names is meant as it is."""
    coordinates = [x.name for x in spacetime.coordinates]
    sides = (side for each in spacetime.constraints for side in (each.left, each.right))
    explained = set(coordinates).union(*map(names_in, sides))
    constants = {symbol.name for tree in trees for symbol in tree.free_symbols} - explained
    applied = sorted({atom for tree in trees for atom in tree.atoms(Function)}, key=str)
    yield from _functions_as_constants(applied, coordinates, constants)
    yield from _calls_with_square_brackets(coordinates, constants)
    yield from _coordinates_in_other_case(applied, coordinates, constants)


def _functions_as_constants(
    applied: Sequence[Expr], coordinates: Sequence[str], constants: set[str]
) -> Iterator[_Suspect]:
    """f beside f(r). m(r-a) beside m has the warning for a product."""
    for call in filter(None, map(as_call, applied)):
        is_product = len(call.arguments) == 1 and call.arguments[0].is_Add
        varies = not names_in(call.tree()).isdisjoint(coordinates)
        if call.function in constants and varies and not is_product:
            name, written = call.function, maple_text(call.undifferentiated().tree())
            yield _Suspect(
                name,
                f"the metric has both {written} and a plain {name}, which counts as a constant; "
                f"write {written} throughout, or rename one",
            )


def _calls_with_square_brackets(
    coordinates: Sequence[str], constants: set[str]
) -> Iterator[_Suspect]:
    """a[t], as in Mathematica. k[x] beside k[y] is a component, and Omega[r] a density."""
    indexed = [parts for name in sorted(constants) if (parts := split_indexed(name))]
    bases = [base for base, _ in indexed]
    for base, indices in indexed:
        is_label = bases.count(base) > 1 or (base in ("Omega", "rho") and indices == "r")
        name = f"{base}[{indices}]"
        # Sin[theta] has a warning of its own.
        if is_label or _meant_by_constant(name, coordinates):
            continue
        if set(indices.split(",")) <= set(coordinates):
            yield _Suspect(base, plain_name(name, f"{base}({indices}) for a function"), ("[",))


def _coordinates_in_other_case(
    applied: Sequence[Expr], coordinates: Sequence[str], constants: set[str]
) -> Iterator[_Suspect]:
    """sin(theta) for sin(Theta), and a(t) for a(T). R beside r, as in sin(r/R), is a constant."""
    for function in applied:
        names = names_in(function)
        if not names.isdisjoint(coordinates):
            continue
        for name, x in product(sorted(names & constants), coordinates):
            if len(name) == 1 and not as_call(function):
                # As in ln(R) and exp(T).
                continue
            if name.lower() == x.lower() and Symbol(name) in function.args:
                yield _Suspect(name, plain_name(name, f"{x} for the coordinate"))


def _products_as_names(trees: Sequence[Expr], coordinates: Sequence[Symbol]) -> Iterator[_Suspect]:
    """Only for a metric: in a vector, ur and ut are components."""
    variables = [coordinate.name for coordinate in coordinates]
    names = {symbol.name for tree in trees for symbol in tree.free_symbols}
    exponents = [each.args[0] for tree in trees for each in tree.atoms(exp)]
    in_exponents = {x.name for each in exponents for x in each.free_symbols}
    for name, variable in product(sorted(names.difference(variables, GREEK)), variables):
        factor = name.removesuffix(variable)
        if factor == name:
            continue
        # exp(2*Ht), with no other t in the metric.
        is_only_use = len(factor) == 1 and variable not in names
        # exp(2*H0t) and cos(omega_0t).
        letter = factor.rstrip("0123456789").removesuffix("_")
        is_numbered = factor[-1:].isdigit() and (len(letter) == 1 or letter in _GREEK_FACTORS)
        is_likely = factor in names or factor in _GREEK_FACTORS or is_only_use
        if is_numbered and (name in in_exponents or variable not in names):
            is_likely = True
        # kx, vy and Lz are more likely components than products.
        if factor in variables or (is_likely and variable in ("r", "t")):
            yield _Suspect(name, plain_name(name, f"{factor}*{variable}"))
