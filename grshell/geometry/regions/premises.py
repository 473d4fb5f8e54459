"""Gathering the facts and the written factors from which signs are decided."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import cached_property
from typing import Self

import sympy
from sympy import Expr

from grshell.algebra.operations.assumptions import Assumptions, Fact
from grshell.algebra.scalars import Scalar, as_tree
from grshell.algebra.substitution import Replacement
from grshell.errors import GrshellError
from grshell.geometry.regions.choices import Chooser, Premises, possible_facts
from grshell.geometry.regions.written_factors import factors_in, written_components
from grshell.geometry.spacetime import Region, Spacetime

# Given a message and the expressions for its {}, each of which stands for "that > 0".
Teller = Callable[[str, Sequence[Expr]], None]


class KnownSigns:
    """What has been said of signs, as it stands now, and the way to tell of further choices."""

    def __init__(
        self,
        spacetime: Spacetime | None,
        assumptions: Assumptions | None = None,
        refresh: Callable[[Scalar], Scalar] = lambda value: value,
        tell: Teller = lambda message, expressions: None,
    ) -> None:
        self._spacetime, self._refresh, self._tell = spacetime, refresh, tell
        self._assumptions = assumptions or Assumptions()
        self._region = spacetime.region if spacetime else Region()
        self._complex_names = spacetime.complex_names if spacetime else frozenset()
        self._untold: list[Expr] | None = None

    @property
    def premises(self) -> tuple[Fact, ...]:
        """All that the user has said of signs. A result that asked for one depends on these."""
        return (*self._assumptions.facts, *self.own_facts)

    @cached_property
    def own_facts(self) -> list[Fact]:
        """As they stand now. With a := 0, the fact a > 0 has nothing left to say."""
        facts = (replace(fact, expr=self._current(fact.expr)) for fact in self._region.facts)
        return [fact for fact in facts if not fact.expr.is_number]

    def _current(self, tree: Expr) -> Expr:
        """On the background, if the spacetime is perturbed; 0 where it is now singular."""
        try:
            tree = as_tree(self._refresh(tree))
            if self._spacetime and (small := self._spacetime.truncation):
                return Replacement({small.parameter: sympy.S.Zero}).tree(tree)
        except GrshellError:
            return sympy.S.Zero
        return tree

    @cached_property
    def facts(self) -> tuple[Fact, ...]:
        """Where they clash, an assumption or an assigned value wins over the region."""
        assumed, own = self._assumptions.facts, self.own_facts
        if assumed or not set(own) <= set(self._region.facts):
            possible = possible_facts([*assumed, *own], self._complex_names)
            if clashing := [fact.expr for fact in own if fact not in possible]:
                message = "leaving {} out of the region: it contradicts an assumption or a value"
                self._tell(message, clashing)
            own = [fact for fact in own if fact in possible]
        return (*assumed, *own)

    @cached_property
    def _premises(self) -> Premises:
        if self._spacetime is None:
            return Premises(self.facts)
        coordinates = self._spacetime.coordinates
        # The metric may have been altered, or a name in it may stand for a sum by now.
        stored = (self._current(each) for each in written_components(self._spacetime))
        written = [*map(self._current, self._region.written), *factors_in(stored, coordinates)]
        written = [each for each in dict.fromkeys(written) if not each.is_number]
        return Premises(self.facts, tuple(written), coordinates, self._complex_names)

    @contextmanager
    def _choosing(self, *demands: Expr) -> Iterator[Chooser]:
        chooser = Chooser(self._premises, demands)
        yield chooser
        self._tell_choices(chooser.choices)

    @contextmanager
    def in_one_message(self) -> Iterator[Self]:
        """The choices made within this are told together at its end."""
        untold: list[Expr] = []
        self._untold = untold
        try:
            yield self
        finally:
            self._untold = None
        self._tell_choices(untold)

    def warn(self, message: str) -> None:
        self._tell(message, ())

    def _tell_choices(self, choices: Iterable[Expr]) -> None:
        if self._untold is not None:
            self._untold += choices
        elif choices := list(dict.fromkeys(choices)):
            if self._spacetime is None:
                self._tell("taking {}; assume(...) can say otherwise", choices)
            else:
                name = self._spacetime.name.replace("{", "{{").replace("}", "}}")
                self._tell(f"taking {{}} in {name}; grregion sets where the chart holds", choices)
