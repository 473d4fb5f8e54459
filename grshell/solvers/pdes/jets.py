"""Jets: unknown functions of plain variables and their derivatives, as generators of elements."""

from __future__ import annotations

from collections import Counter
from collections.abc import Container, Iterable, Mapping
from functools import lru_cache

from sympy import Symbol

from grshell.algebra.kernel.field import Element, Generator, Sum
from grshell.algebra.to_element import opaque
from grshell.algebra.trees.unknown_functions import Call, as_call
from grshell.errors import GrshellError


def jet_element(jet: Call) -> Element:
    return Element.of(opaque(jet.tree()))


@lru_cache(maxsize=1 << 14)
def call_of(generator: Generator) -> Call | None:
    return as_call(generator.expr)


def calls_in(element: Element) -> dict[Call, Generator]:
    """In a fixed order, so that every run takes the same steps."""
    ordered = sorted(element.generators, key=lambda generator: generator.order)
    return {call: generator for generator in ordered if (call := call_of(generator))}


def variables_of(jet: Call) -> list[Symbol]:
    return [argument for argument in jet.arguments if isinstance(argument, Symbol)]


def is_jet(call: Call) -> bool:
    """Whether the arguments are distinct names."""
    return len(set(variables_of(call))) == len(call.arguments)


def steps_between(lower: Call, higher: Call) -> list[int] | None:
    """The slots by which to differentiate one jet to reach another, if that can be done."""
    if lower.function != higher.function:
        return None
    steps = list(higher.slots)
    for slot in lower.slots:
        if slot not in steps:
            return None
        steps.remove(slot)
    return steps


def least_common_derivative(first: Call, second: Call) -> Call:
    slots = Counter(first.slots) | Counter(second.slots)
    return Call(first.function, first.arguments, tuple(sorted(slots.elements())))


def without(element: Element, functions: Container[str]) -> Element:
    """A polynomial in some functions, with those set to zero."""
    field, jets = element.field, calls_in(element)
    absent = [field.index[g] for jet, g in jets.items() if jet.function in functions]
    total = Sum(field, element.divisors)
    total.add_fraction(element.numerator.subs(dict.fromkeys(absent, 0)), element.denominator)
    return total.result()


def signatures(jets: Iterable[Call]) -> dict[str, Call]:
    """Each function's one undifferentiated call."""
    found: dict[str, Call] = {}
    for jet in jets:
        if not is_jet(jet):
            raise GrshellError(
                f"the arguments of {jet.function} must be distinct names that have no value"
            )
        if found.setdefault(jet.function, jet.undifferentiated()).arguments != jet.arguments:
            raise GrshellError(f"{jet.function} is called with different arguments")
    return found


def check_calls(element: Element, functions: Mapping[str, Call]) -> None:
    """Refuse a function where rewriting its jets would miss it."""
    for generator in element.generators:
        call = call_of(generator)
        if call and call.function in functions:
            signatures([functions[call.function], call])
        elif hidden := _functions_inside(generator) & functions.keys():
            raise GrshellError(
                f"{min(hidden)} is inside a call or a root, but must enter as in a polynomial"
            )


@lru_cache(maxsize=1 << 14)
def _functions_inside(generator: Generator) -> frozenset[str]:
    call = call_of(generator)
    found, pending = set(), list(call.arguments if call else generator.expr.args)
    while pending:
        node = pending.pop()
        if inner := as_call(node):
            found.add(inner.function)
        pending.extend(node.args)
    return frozenset(found)
