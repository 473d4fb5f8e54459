"""Completing a system of PDEs with its integrability conditions, after Riquier and Janet.

Each equation is solved for its highest-ranked jet. When every cross-derivative of two rules
reduces to zero the system is passive, and normal forms are unique.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from sympy import Symbol

from grshell.algebra.kernel.field import Element, Factor
from grshell.algebra.kernel.polynomials import split
from grshell.algebra.trees.unknown_functions import Call
from grshell.errors import GrshellError
from grshell.solvers.pdes.jets import call_of, calls_in, check_calls, jet_element, variables_of
from grshell.solvers.pdes.rules import Overlap, Rules

Rank = tuple[int, ...]


class Ranking:
    """Jets compare by block of functions, then by derivatives, then by place in the block.

    Derivatives compare by their total order in each block of variables, and then in each
    variable. Whatever comes earlier ranks higher.
    """

    def __init__(
        self, functions: Sequence[Sequence[Call]], variables: Sequence[Sequence[Symbol]]
    ) -> None:
        self.functions = {call.function: call for block in functions for call in block}
        self.variables = [variable for block in variables for variable in block]
        self._variable_blocks = variables
        self._places = {
            call.function: (-number, -place)
            for number, block in enumerate(functions)
            for place, call in enumerate(block)
        }

    def rank(self, jet: Call) -> Rank:
        block, place = self._places[jet.function]
        by = [jet.arguments[slot] for slot in jet.slots]
        totals = (sum(map(by.count, group)) for group in self._variable_blocks)
        return (block, *totals, *map(by.count, self.variables), place)

    def leader(self, element: Element) -> Call | None:
        jets = (jet for jet in calls_in(element) if jet.function in self.functions)
        return max(jets, key=self.rank, default=None)


class UnmetConditionError(GrshellError):
    """A consequence of the system that cannot be made a rule."""

    def __init__(self, condition: Element, leader: Call | None) -> None:
        super().__init__("the equations imply a condition that cannot be solved as a rule")
        self.condition, self.leader = condition, leader


@dataclass
class Completion:
    ranking: Ranking
    rules: Rules = field(default_factory=Rules)
    # The factors that were divided by. The rules hold where none is zero.
    pivots: set[Factor] = field(default_factory=set)

    def complete(self, equations: Iterable[Element]) -> dict[Call, Element]:
        """The reduced rules, highest first. Lower-ranked functions may enter nonlinearly."""
        pending = [self._checked(equation) for equation in equations]
        examined: set[Overlap] = set()
        while True:
            pending = self._absorb(pending)
            fresh = [o for o in self.rules.overlaps(self.ranking.variables) if o not in examined]
            if not fresh:
                break
            examined.update(fresh)
            pending += map(self.rules.condition, fresh)
        if pending:
            raise UnmetConditionError(pending[0], self.ranking.leader(pending[0]))
        leaders = sorted(self.rules.values, key=self.ranking.rank, reverse=True)
        return {leader: self.rules.normal_form(leader) for leader in leaders}

    def assumptions(self) -> list[Factor]:
        """The pivots that special parameters or given functions could make zero everywhere."""
        return [factor for factor in self.pivots if self._may_vanish(factor)]

    def _may_vanish(self, factor: Factor) -> bool:
        if any(map(call_of, factor.generators)):
            return True
        variables = set(self.ranking.variables)
        varying = [
            i for i, generator in enumerate(factor.generators) if generator.symbols & variables
        ]
        if any(factor.generators[index].symbols - variables for index in varying):
            return True
        return not any(part.is_constant() for part in split(factor.polynomial, varying).values())

    def _checked(self, equation: Element) -> Element:
        check_calls(equation, self.ranking.functions)
        for factor in equation.denominator:
            for jet in filter(None, map(call_of, factor.generators)):
                if jet.function in self.ranking.functions:
                    raise GrshellError(f"an equation divides by {jet.function}, so is not linear")
        return equation

    def _absorb(self, pending: list[Element]) -> list[Element]:
        """Make rules of the equations, lowest first, and return those that cannot be solved."""
        while True:
            pending = [reduced for each in pending if (reduced := self.rules.reduce(each))]
            solvable = [
                (self.ranking.rank(leader), len(equation.numerator), position, leader)
                for position, equation in enumerate(pending)
                if (leader := self.ranking.leader(equation)) and self._is_linear(equation, leader)
            ]
            if not solvable:
                return pending
            *_, position, leader = min(solvable)
            displaced = self.rules.add(leader, self._solved(pending.pop(position), leader))
            pending += [jet_element(jet) - value for jet, value in displaced.items()]

    def _is_linear(self, equation: Element, leader: Call) -> bool:
        return self.ranking.leader(_coefficient(equation, leader)) is None

    def _solved(self, equation: Element, leader: Call) -> Element:
        inverse = _coefficient(equation, leader).inverse()
        self.pivots.update(inverse.denominator)
        return jet_element(leader) - equation.without_denominator() * inverse


def _coefficient(equation: Element, jet: Call) -> Element:
    """The derivative of the numerator by a jet."""
    index = equation.field.index[calls_in(equation)[jet]]
    return Element(equation.field, equation.numerator.derivative(index), {})


def sources_in(equations: Sequence[Element], ranked: Iterable[str]) -> list[Call]:
    """The other functions that enter only linearly. They can be ranked last, so that a condition
    on them becomes a rule; any function that is left counts as a given coefficient."""
    calls: dict[str, set[Call]] = {}
    excluded = set(ranked)
    for equation in equations:
        below = {generator for factor in equation.denominator for generator in factor.generators}
        for jet, generator in calls_in(equation).items():
            calls.setdefault(jet.function, set()).add(jet.undifferentiated())
            if generator in below or calls_in(_coefficient(equation, jet)):
                excluded.add(jet.function)
    candidates = [call for name in sorted(calls.keys() - excluded) for call in calls[name]]
    return [call for call in candidates if _is_plain_throughout(call, equations)]


def _is_plain_throughout(call: Call, equations: Sequence[Element]) -> bool:
    try:
        for equation in equations:
            check_calls(equation, {call.function: call})
    except GrshellError:
        return False
    return bool(variables_of(call))
