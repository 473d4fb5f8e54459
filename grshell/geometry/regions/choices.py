"""The sign of each factor: proved from the facts, or else chosen, with a note of the choice.

Choices are made one after another, and each must leave a point at which all hold. They come in
this order: what the result demands, such as a positive radicand; the factors as they were written;
names and unknown functions; and last a rule that looks at a factor's shape but not at its letters.

>>> mu = sympy.Symbol("mu")
>>> chooser = Chooser(Premises(written=(1 - 4 * mu,)))
>>> chooser.sign_of_product([4 * mu - 1]), chooser.choices
(-1, [1 - 4*mu])
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import prod

import sympy
from sympy import Add, Expr, Mul

from grshell.algebra.operations.assumptions import Assumptions, Fact
from grshell.algebra.operations.normal_forms import shown_factors
from grshell.algebra.to_element import to_element
from grshell.algebra.trees.unknown_functions import as_call
from grshell.errors import GrshellError
from grshell.geometry.regions.real_variables import in_real_variables
from grshell.numerics.feasible_points import Point, point_where_positive, variables_in


@dataclass(frozen=True)
class Premises:
    facts: tuple[Fact, ...] = ()
    written: tuple[Expr, ...] = ()
    coordinates: tuple[Expr, ...] = ()
    complex_names: frozenset[str] = frozenset()


class Chooser:
    """It serves one result. Afterwards `choices` has what was taken as positive without proof."""

    def __init__(
        self, premises: Premises, demands: Sequence[Expr] = (), must_choose: bool = False
    ) -> None:
        self._premises, self._demands = premises, demands
        # Even between a - b and b - a, which it then takes as they are shown.
        self._must_choose = must_choose
        facts = (Fact(self._real(fact.expr), fact.is_strict) for fact in premises.facts)
        self._known = Assumptions(tuple(facts))
        self.choices: list[Expr] = []

    def proved_sign(self, value: Expr) -> int:
        """1 or -1 if the facts show it, zeros apart; else 0."""
        return self._known.sign(self._real(value), strict=False) or 0

    def is_real(self, value: Expr) -> bool:
        return not self._real(value).has(sympy.I)

    def can_be_positive(self, value: Expr) -> bool:
        """Somewhere that the facts allow."""
        if sign := self.proved_sign(value):
            return sign > 0
        return self._given.with_condition(self._real(value)) is not None

    def positive_if_possible(self, value: Expr) -> int:
        """Its sign, with no regard to how anything was written. 0 if it is complex."""
        if not self.is_real(value):
            return 0
        if sign := self.proved_sign(value):
            return sign
        longer = self._given.with_condition(self._real(value))
        self._given = longer or self._given
        self.choices.append(value if longer else -value)
        return 1 if longer else -1

    def sign(self, value: Expr) -> int:
        """0 if it is zero or complex, or if nothing but the letters could decide."""
        if not to_element(value):
            return 0
        number, factors = shown_factors(to_element(value))
        sign = 1 if number > 0 else -1
        odd = [part for part, multiplicity in factors if multiplicity % 2 and self.is_real(part)]
        # z*zbar is real, though its factors are not.
        rest = Mul(
            *(part**multiplicity for part, multiplicity in factors if not self.is_real(part))
        )
        return sign * self.sign_of_product([*odd, rest]) if self.is_real(rest) else 0

    def sign_of_product(self, parts: Iterable[Expr]) -> int:
        """Only the product is vouched for, so l - a and l + a can be noted as 1 - a^2/l^2."""
        proved = {part: self.proved_sign(part) for part in parts}
        unproved = [part for part, sign in proved.items() if not sign]
        if len(unproved) > 1 and (sign := self._proved_together(unproved, proved)):
            return sign
        chosen = {part: self._choose(part) for part in unproved}
        sign = prod((proved | chosen).values())
        if sign and chosen:
            self._note(chosen)
        return sign

    def _proved_together(self, unproved: list[Expr], proved: dict[Expr, int]) -> int:
        """A fact such as u*v < 0 gives the sign of a product, but not of its factors."""
        sign, left = prod(filter(None, proved.values())), unproved
        for fact in self._premises.facts:
            number, factors = shown_factors(to_element(fact.expr))
            odd = [part for part, multiplicity in factors if multiplicity % 2]
            others = [self.proved_sign(part) for part in odd if part not in left]
            if all(others) and len(others) < len(odd):
                sign *= prod(others, start=1 if number > 0 else -1)
                left = [part for part in left if part not in odd]
        return 0 if left else sign

    def point(self) -> Point:
        """One at which all the choices so far hold, in real variables."""
        return point_where_positive(self._taken.conditions) or {}

    def demands_against_the_written(self) -> list[Expr]:
        """The demands that hold only where some written factor, or some name, is negative."""
        taken = self._given.with_all(self._written)
        found = []
        for demand in (each for each in self._demands if not self.proved_sign(each)):
            real = self._real(demand)
            if taken.with_all(variables_in(real)).with_condition(real) is None:
                found.append(demand)
        return found

    def _real(self, value: Expr) -> Expr:
        return in_real_variables(value, self._premises.complex_names)

    @cached_property
    def _given(self) -> _Conditions:
        return _Conditions().with_all(fact.expr for fact in self._known.facts)

    @cached_property
    def _written(self) -> list[Expr]:
        return [self._real(each) for each in self._premises.written if self.is_real(each)]

    @cached_property
    def _taken(self) -> _Conditions:
        taken = self._given.with_all([*map(self._real, self._demands), *self._written])
        present = {each for condition in taken.conditions for each in variables_in(condition)}
        first = [x for x in self._premises.coordinates if x in present]
        return taken.with_all([*first, *sorted(present - set(first), key=str)])

    def _choose(self, part: Expr) -> int:
        """Its usual sign if that is possible, and else the other."""
        real = self._real(part)
        taken = self._taken.with_all(variables_in(real))
        usual = _usual_sign(real, self._premises.coordinates) or int(self._must_choose)
        outcomes = {}
        for sign in (usual, -usual) if usual else (1, -1):
            if (outcome := taken.with_condition(real * sign)) is not None:
                outcomes[sign] = outcome
                if usual:
                    break
        if len(outcomes) != 1:
            return 0
        ((sign, self._taken),) = outcomes.items()
        return sign

    def _note(self, signs: dict[Expr, int]) -> None:
        for written in self._premises.written:
            is_short = written.is_Add and len(written.args) <= max([2, *map(_term_count, signs)])
            if is_short and (covered := self._factors_among(written, signs)):
                self.choices.append(written)
                signs = {part: sign for part, sign in signs.items() if part not in covered}
        self.choices += [part * sign for part, sign in signs.items()]

    def _factors_among(self, written: Expr, signs: dict[Expr, int]) -> list[Expr]:
        """The factors that decide a written sum's sign, if all are here and make it positive."""
        number, factors = shown_factors(to_element(written))
        sign, covered = 1 if number > 0 else -1, []
        for part in (part for part, multiplicity in factors if multiplicity % 2):
            if part in signs or -part in signs:
                covered.append(part if part in signs else -part)
                sign *= signs[part] if part in signs else -signs[-part]
            else:
                sign *= self.proved_sign(part)
        return covered if sign > 0 else []


class ChooserOnSurface:
    """For a normal: what counts is a factor's sign where the surface lies."""

    def __init__(
        self, ambient: Chooser, surface: Chooser, restrict: Callable[[Expr], Expr]
    ) -> None:
        self._ambient, self._surface, self._restrict = ambient, surface, restrict
        self.is_real = ambient.is_real

    def sign_of_product(self, parts: Iterable[Expr]) -> int:
        return prod(map(self._sign, parts))

    def _sign(self, part: Expr) -> int:
        try:
            restricted = self._restrict(part)
        except GrshellError:
            restricted = sympy.S.Zero
        if not to_element(restricted):
            return self._ambient.sign_of_product([part])
        proved = self._surface.proved_sign(restricted) or self._ambient.proved_sign(part)
        if proved:
            return proved
        if any(factor.is_Add for factor in Mul.make_args(restricted)):
            # On r = L + k*cos(theta) it is r that the user thinks of as positive.
            return self._ambient.sign_of_product([part])
        return self._surface.sign(restricted)


@dataclass(frozen=True)
class _Conditions:
    """Expressions that are all positive at some point."""

    conditions: tuple[Expr, ...] = ()

    def with_condition(self, condition: Expr) -> _Conditions | None:
        if condition in self.conditions:
            return self
        if -condition in self.conditions:
            return None
        longer = (*self.conditions, condition)
        return None if point_where_positive(longer) is None else _Conditions(longer)

    def with_all(self, conditions: Iterable[Expr]) -> _Conditions:
        """Those that contradict earlier ones are left out."""
        taken = self
        for condition in conditions:
            taken = taken.with_condition(condition) or taken
        return taken


def possible_facts(facts: Iterable[Fact], complex_names: frozenset[str]) -> list[Fact]:
    """Those that do not contradict earlier ones."""
    taken, possible = _Conditions(), []
    for fact in facts:
        try:
            longer = taken.with_condition(in_real_variables(fact.expr, complex_names))
        except GrshellError:
            continue
        if longer is not None:
            taken = longer
            possible.append(fact)
    return possible


def _usual_sign(part: Expr, coordinates: Sequence[Expr]) -> int:
    """That of the leading term when parameters are small: r - 2*m, 1 - 4*mu. 0 for a - b."""
    ranked: dict[tuple[object, ...], set[int]] = {}
    for term in Add.make_args(part):
        number, rest = term.as_coeff_Mul()
        powers = rest.as_powers_dict()
        degrees = [_number_or_one(powers.get(x, sympy.S.Zero)) for x in coordinates]
        parameters = sum(
            _number_or_one(exponent)
            for base, exponent in powers.items()
            if as_call(base) or (base.is_Symbol and base not in coordinates)
        )
        # A term with a sine or a cosine is a correction, as in a - b*cos(theta).
        waves = rest.has(sympy.sin, sympy.cos)
        size = (abs(number), not rest.is_number, -sum(degrees), *(-n for n in degrees))
        rank = (parameters, waves, *size)
        ranked.setdefault(rank, set()).add(1 if number > 0 else -1)
    signs = ranked[min(ranked)]
    return signs.pop() if len(signs) == 1 else 0


def _term_count(tree: Expr) -> int:
    return len(Add.make_args(tree))


def _number_or_one(exponent: Expr | int) -> float:
    return float(exponent) if isinstance(exponent, int) or exponent.is_Rational else 1.0
