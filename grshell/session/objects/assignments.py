"""What the assignments since an object was made mean for it.

A stored object takes in new values late, when it is read. That is right for a name that had no
value and now has a constant one. It is wrong for a name that had another value, and for a constant
that has become a function of what the formula differentiated by.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import NamedTuple

import sympy
from sympy import Expr, Symbol

from grshell.algebra.trees.unknown_functions import Call, as_call, names_in
from grshell.errors import GrshellError
from grshell.geometry.origins import Origin
from grshell.session.objects.comparison import are_equal

# What a part stands for now.
Present = Callable[[Expr], Expr]


class Assignments(NamedTuple):
    """Names and calls, in three kinds."""

    # They had another value, which is part of the object.
    changed: list[Expr]
    # They now depend on a variable, and the formula took them not to.
    varying: list[Expr]
    # They can be put in late. Coordinates are left out: a value for one only picks a point.
    late: list[Expr]


def assignments_since(origin: Origin, coordinates: Sequence[Symbol], now: Present) -> Assignments:
    found = Assignments([], [], [])
    for part, earlier in origin.readings:
        try:
            if earlier == part == now(part):
                continue
            if earlier != part and not are_equal(now(earlier), now(part)):
                found.changed.append(part)
                continue
            points = origin.variables | {x.name for x in coordinates}
            for unknown in unknowns_in(earlier):
                if now(unknown) == unknown or _only_picks_a_point(unknown, points, now):
                    continue
                if _gains_a_variable(unknown, origin.variables, now):
                    found.varying.append(unknown)
                else:
                    found.late.append(unknown)
        except GrshellError:
            # It has no value at all now, which reading the object will report.
            if earlier != part:
                found.changed.append(part)
    return found


@lru_cache(maxsize=1 << 12)
def unknowns_in(expr: Expr) -> tuple[Expr, ...]:
    """Its names, and its calls of unknown functions."""
    nodes = sympy.preorder_traversal(expr)
    return tuple(dict.fromkeys(node for node in nodes if node.is_Symbol or as_call(node)))


def _only_picks_a_point(unknown: Expr, coordinates: frozenset[str], now: Present) -> bool:
    """As r and f(r) do after r := 3."""
    if call := as_call(unknown):
        return (
            now(unknown) == Call(call.function, tuple(map(now, call.arguments)), call.slots).tree()
        )
    return unknown.name in coordinates


def _gains_a_variable(unknown: Expr, variables: frozenset[str], now: Present) -> bool:
    """f(r) may become any function of r, but not one of t."""
    own = [Symbol(name) for name in names_in(unknown) & variables] if as_call(unknown) else []
    allowed = frozenset[str]().union(*(names_in(now(x)) for x in own))
    return bool(names_in(now(unknown)) & variables - allowed)
