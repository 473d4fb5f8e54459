"""A region as the user gives it and is shown it: a list of inequalities."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

import sympy
from sympy import Add, Expr

from grshell.algebra.operations.assumptions import Fact
from grshell.algebra.to_element import without_floats
from grshell.language.declarations import Argument
from grshell.values import ListValue, Operation, is_operation


def read_facts(arguments: Iterable[Argument]) -> tuple[Fact, ...]:
    """Each argument is an inequality, a range such as theta = 0..Pi, or a list of those."""
    facts = (fact for each in arguments for item in each.items() for fact in _facts_of(item))
    return tuple(dict.fromkeys(facts))


def _facts_of(item: Argument) -> Iterator[Fact]:
    if is_operation(item.value, "<", "<="):
        smaller, larger = item.sides(item.value.operator)
        yield from _fact(item, smaller.tree(), larger.tree(), item.value.operator == "<")
    elif is_operation(item.value, "=") and is_operation(item.sides()[1].value, ".."):
        subject, span = item.sides()
        low, high = span.sides("..")
        yield from _fact(item, low.tree(), subject.tree(), is_strict=True)
        yield from _fact(item, subject.tree(), high.tree(), is_strict=True)
    else:
        raise item.error("an inequality such as r > 2*m, or a range such as theta = 0..Pi")


def _fact(item: Argument, smaller: Expr, larger: Expr, is_strict: bool) -> Iterator[Fact]:
    if smaller.has(sympy.I) or larger.has(sympy.I):
        raise item.error("an inequality between real quantities")
    if smaller != -sympy.oo and larger != sympy.oo:
        if smaller.has(sympy.oo, -sympy.oo) or larger.has(sympy.oo, -sympy.oo):
            raise item.error("an inequality that can hold")
        yield Fact(without_floats(larger - smaller), is_strict)


def as_inequalities(facts: Iterable[Fact]) -> ListValue:
    """With the negative terms on the other side, so that r - 2*m > 0 is 2*m < r again."""
    inequalities = []
    for fact in facts:
        terms = Add.make_args(fact.expr)
        smaller = Add(*(-term for term in terms if term.as_coeff_Mul()[0] < 0))
        larger = Add(*(term for term in terms if term.as_coeff_Mul()[0] > 0))
        inequalities.append(Operation("<" if fact.is_strict else "<=", (smaller, larger)))
    return ListValue(tuple(inequalities))
