"""Rewriting rules for jets, each of which also rewrites the derivatives of its left side."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations

from sympy import Symbol

from grshell.algebra.kernel.field import Element
from grshell.algebra.trees.unknown_functions import Call
from grshell.errors import GrshellError
from grshell.solvers.pdes.jets import (
    call_of,
    calls_in,
    check_calls,
    is_jet,
    least_common_derivative,
    signatures,
    steps_between,
    variables_of,
)


@dataclass(frozen=True)
class Overlap:
    """Two left sides with a common derivative, or one and a variable that it does not have."""

    leader: Call
    other: Call | Symbol


class Rules:
    def __init__(self, rules: Mapping[Call, Element] | None = None) -> None:
        self.values = dict(rules or {})
        # Derivatives of the rules. One may be reducible further by a rule that came after it.
        self._prolonged: dict[Call, Element] = {}
        self._in_progress: list[Call] = []

    @classmethod
    def checked(cls, pairs: Sequence[tuple[Call, Element]]) -> Rules:
        """Rules from outside, refused unless they give one normal form."""
        functions = signatures(leader for leader, _ in pairs)
        rules = cls(dict(pairs))
        for _, value in pairs:
            check_calls(value, functions)
        jets = [*rules.values, *(jet for _, value in pairs for jet in calls_in(value))]
        variables = dict.fromkeys(x for jet in jets if is_jet(jet) for x in variables_of(jet))
        gaps = [(jet, rules.reduce(value) - rules.normal_form(jet)) for jet, value in pairs]
        gaps += [(each.leader, rules.condition(each)) for each in rules.overlaps(variables)]
        for leader, gap in gaps:
            if gap:
                raise GrshellError(
                    f"the rules for {leader.function} lack an integrability condition, so the "
                    "result would not be unique; complete them first"
                )
        return rules

    def add(self, leader: Call, value: Element) -> dict[Call, Element]:
        """Add a rule, and hand back those whose left sides it rewrites."""
        covered = [jet for jet in self.values if steps_between(leader, jet) is not None]
        displaced = {jet: self.values.pop(jet) for jet in covered}
        self.values[leader] = value
        self._prolonged = {
            jet: known for jet, known in self._prolonged.items() if jet.function != leader.function
        }
        return displaced

    def reduce(self, element: Element) -> Element:
        images = {}
        for generator in element.generators:
            if (jet := call_of(generator)) and self._nearest_steps(jet) is not None:
                images[generator] = self.normal_form(jet)
        return element.substitute(images)

    def normal_form(self, jet: Call) -> Element:
        """The normal form of a jet that some rule rewrites."""
        # Under a ranking a jet never needs its own derivatives. By Dickson's lemma, rewriting
        # that passes this test ends.
        if any(steps_between(waiting, jet) is not None for waiting in self._in_progress):
            raise GrshellError(f"the rules rewrite {jet.function} without end")
        self._in_progress.append(jet)
        try:
            known = self._prolonged.get(jet)
            self._prolonged[jet] = self.reduce(self._prolong(jet) if known is None else known)
        finally:
            self._in_progress.pop()
        return self._prolonged[jet]

    def _nearest_steps(self, jet: Call) -> list[int] | None:
        routes = (steps_between(leader, jet) for leader in self.values)
        return min((steps for steps in routes if steps is not None), key=len, default=None)

    def _prolong(self, jet: Call) -> Element:
        steps = self._nearest_steps(jet)
        if not steps:
            return self.values[jet]
        slots = list(jet.slots)
        slots.remove(steps[0])
        parent = Call(jet.function, jet.arguments, tuple(slots))
        return self.normal_form(parent).diff(variables_of(jet)[steps[0]])

    def overlaps(self, variables: Iterable[Symbol]) -> Iterator[Overlap]:
        for first, second in combinations(self.values, 2):
            if first.function == second.function:
                yield Overlap(first, second)
        for variable in variables:
            yield from (
                Overlap(jet, variable) for jet in self.values if variable not in jet.arguments
            )

    def condition(self, overlap: Overlap) -> Element:
        """What must vanish for the overlap to be consistent, in normal form."""
        leader, other = overlap.leader, overlap.other
        if isinstance(other, Symbol):
            return self.reduce(self.values[leader].diff(other))
        common = least_common_derivative(leader, other)
        return self._by_rule(leader, common) - self._by_rule(other, common)

    def _by_rule(self, leader: Call, jet: Call) -> Element:
        value = self.reduce(self.values[leader])
        for slot in steps_between(leader, jet) or ():
            value = self.reduce(value.diff(variables_of(jet)[slot]))
        return value
