"""Finding a point at which some expressions are all positive.

Names, unknown calls and integrals are independent variables. The search is random, but seeded, and
a failure is no proof that there is no such point.

>>> r, m = sympy.symbols("r m")
>>> point = point_where_positive((m, 1 - 2 * m / r, 3 * m - r))
>>> 2 < value_at(r / m, point).real < 3
True
"""

from __future__ import annotations

import random
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

import sympy
from sympy import Expr

from grshell.algebra.trees.known_functions import InertDiff
from grshell.algebra.trees.ordering import atom_key
from grshell.algebra.trees.unknown_functions import as_call
from grshell.numerics.evaluator import Evaluator, NoValueError, Number

Point = Mapping[Expr, float]

_DIGITS = 30
_STEPS = 250
# With special functions, each of whose values may take a hundred times as long.
_STEPS_WHEN_SLOW = 25
_HALVINGS = 14
# How often a step is kept although it breaks more conditions than it mends.
_DARING = 0.1


@lru_cache(maxsize=1 << 12)
def variables_in(tree: Expr) -> tuple[Expr, ...]:
    if tree.is_Symbol or as_call(tree) or isinstance(tree, sympy.Integral | InertDiff):
        return (tree,)
    return tuple(sorted({each for part in tree.args for each in variables_in(part)}, key=atom_key))


@lru_cache(maxsize=1 << 10)
def _evaluator(tree: Expr) -> Evaluator:
    return Evaluator([tree], variables_in(tree), overflow_bits=20)


def value_at(tree: Expr, point: Point) -> Number | None:
    """None where it is singular. A variable that the point lacks is positive, and below 1."""
    numbers = [_coordinate(point, variable) for variable in variables_in(tree)]
    try:
        return _evaluator(tree).at(numbers, _DIGITS)[0]
    except NoValueError:
        return None


def _coordinate(point: Point, variable: Expr) -> float:
    return point[variable] if variable in point else _generic_number(variable)


@lru_cache(maxsize=1 << 12)
def _generic_number(variable: Expr) -> float:
    return random.Random(str(variable)).uniform(0.3, 0.9)


def is_positive_at(tree: Expr, point: Point) -> bool:
    """Not where rounding could have given the sign, as in cosh(x) - sinh(x) for a large x."""
    numbers = [_coordinate(point, variable) for variable in variables_in(tree)]
    try:
        [value] = _evaluator(tree).unless_cancelled_at(numbers, _DIGITS)
    except NoValueError:
        return False
    return bool(value.real > abs(value.imag) * 1e15)


@lru_cache(maxsize=1 << 12)
def point_where_positive(conditions: tuple[Expr, ...]) -> Point | None:
    """The search starts from a point for all the conditions but the last."""
    if not conditions:
        return {}
    start = point_where_positive(conditions[:-1])
    if start is None or is_positive_at(conditions[-1], start):
        return start
    return _search(conditions, start) if variables_in(conditions[-1]) else None


class _Trial(NamedTuple):
    point: Point
    broken: frozenset[int]


def _search(conditions: Sequence[Expr], start: Point) -> Point | None:
    """Move one variable of one broken condition at a time."""
    chance = random.Random(0)
    present = _Trial(start, frozenset({len(conditions) - 1}))
    for _ in range(_STEPS_WHEN_SLOW if _is_slow(conditions[-1]) else _STEPS):
        wanted = chance.choice(sorted(present.broken))
        variable = chance.choice(variables_in(conditions[wanted]))
        old = _coordinate(present.point, variable)
        new = _another_number(old, chance)
        if is_positive_at(conditions[wanted], {**present.point, variable: new}):
            trial = _moved(present, variable, new, conditions)
            if trial.broken:
                # The region may be narrow: go no further than this condition needs.
                new = _just_far_enough(conditions[wanted], present.point, variable, new)
                trial = min(trial, _moved(present, variable, new, conditions), key=_count)
        else:
            trial = _moved(present, variable, new, conditions)
        if not trial.broken:
            return trial.point
        if _count(trial) <= _count(present) or chance.random() < _DARING:
            present = trial
    return None


def _is_slow(tree: Expr) -> bool:
    """Functions with an order, such as Bessel's and Legendre's."""
    calls = tree.atoms(sympy.Function)
    return any(len(each.args) > 1 and not as_call(each) for each in calls)


def _count(trial: _Trial) -> int:
    return len(trial.broken)


def _another_number(old: float, chance: random.Random) -> float:
    kind = chance.random()
    if kind < 0.15:
        return -old
    if kind < 0.5:
        return old * chance.uniform(0.3, 3)
    # Mostly of order one, but now and then as large as a radius in metres.
    decades = 2 if kind < 0.9 else 12
    return chance.choice((1, 1, 1, -1)) * 10 ** chance.uniform(-decades, decades)


def _moved(trial: _Trial, variable: Expr, number: float, conditions: Sequence[Expr]) -> _Trial:
    point, broken = {**trial.point, variable: number}, set(trial.broken)
    for position, condition in enumerate(conditions):
        if variable in variables_in(condition):
            broken.discard(position)
            if not is_positive_at(condition, point):
                broken.add(position)
    return _Trial(point, frozenset(broken))


def _just_far_enough(condition: Expr, point: Point, variable: Expr, good: float) -> float:
    bad = _coordinate(point, variable)
    for _ in range(_HALVINGS):
        middle = (good + bad) / 2
        if is_positive_at(condition, {**point, variable: middle}):
            good = middle
        else:
            bad = middle
    return good
