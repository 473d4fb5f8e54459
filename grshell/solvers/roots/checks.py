"""Putting a candidate back into an equation: exactly where the field can, and else at points."""

from __future__ import annotations

import cmath
import random
from contextlib import suppress
from enum import Enum

import sympy
from sympy import Expr, Symbol

from grshell.algebra.kernel.field import Element
from grshell.algebra.operations.assumptions import Assumptions
from grshell.algebra.operations.basic import substitute
from grshell.algebra.scalars import Calculated, Scalar, as_element, as_tree, calculated
from grshell.algebra.substitution import Replacement
from grshell.algebra.to_element import opaque
from grshell.algebra.trees.root_of import RootOf
from grshell.errors import DivisionByZeroError
from grshell.numerics.balls import enclosure
from grshell.numerics.spot_checks import Point, number_at, unknowns_in, vanishes_at
from grshell.solvers.roots.polynomials import UnsolvedError, is_rational

Values = dict[Symbol, Scalar]

_POINTS = 24
_TRIES = 600
# A ball has 500 digits beyond those asked for. It is taken for zero if it is 0 to so many places.
_BALL_DIGITS = 10
_ZERO_DIGITS = 300


class Verdict(Enum):
    HOLDS = "holds"
    SOMETIMES = "holds for some values of the other names"
    UNSEEN = "fails for each value of the other names that was tried"
    FAILS = "fails"


def has_high_roots(values: Values) -> bool:
    """The field is no place for these: it takes radicands as positive, and has no RootOf."""
    return any(_is_high(value) for value in values.values() if isinstance(value, Expr))


def _is_high(tree: Expr) -> bool:
    return has_high_radicals(tree) or bool(tree.has(RootOf))


def has_high_radicals(tree: Expr) -> bool:
    """Nested roots, and cube and higher roots of anything but a positive rational number."""
    roots = [power for power in tree.atoms(sympy.Pow) if _is_root(power)]
    if any(_is_root(inner) for root in roots for inner in root.base.atoms(sympy.Pow)):
        return True
    return any(root.exp.q > 2 and not (root.base.is_Rational and root.base > 0) for root in roots)


def _is_root(power: Expr) -> bool:
    return bool(power.exp.is_Rational and power.exp.q > 1)


def put(element: Element, values: Values) -> Element:
    if is_rational(element, list(values)):
        return element.substitute({opaque(x): as_element(each) for x, each in values.items()})
    return Replacement({x: as_tree(each) for x, each in values.items()}).element(element)


def put_into(value: Scalar, values: Values) -> Scalar:
    if has_high_roots(values):
        value = as_tree(value)
    if isinstance(value, Calculated):
        return calculated(put(value.element, values))
    return substitute(value, {x: as_tree(each) for x, each in values.items()})


def vanishes(polynomial: Element, values: Values) -> bool:
    """For general values of the other names."""
    if not has_high_roots(values):
        return not put(polynomial, values)
    residual = as_tree(put_into(Calculated(polynomial), values))
    return _at_points(residual, Assumptions(), count=3) == {True}


def are_same(first: Values, second: Values) -> bool:
    if first.keys() != second.keys():
        return False
    if not (has_high_roots(first) or has_high_roots(second)):
        return all(as_element(first[x]) == as_element(second[x]) for x in first)
    differences = (as_tree(first[x]) - as_tree(second[x]) for x in first)
    return all(_at_points(each, Assumptions(), count=2) == {True} for each in differences)


def verdict(expression: Scalar, values: Values, assumptions: Assumptions) -> Verdict:
    try:
        # The written form may be 0/0 where the cancelled one is not, and the reverse.
        residual = as_tree(put_into(as_tree(expression), values))
    except DivisionByZeroError:
        return Verdict.FAILS
    element = as_element(expression)
    if not has_high_roots(values):
        with suppress(DivisionByZeroError):
            if assumptions.is_zero(put(element, values)):
                return Verdict.HOLDS
    is_plain = is_rational(element, list(values))
    if _is_at_a_pole(as_tree(expression), values):
        return Verdict.FAILS
    seen = _at_points(residual, assumptions, count=3 if is_plain else _POINTS)
    if not seen:
        raise UnsolvedError
    if True in seen:
        return Verdict.SOMETIMES if False in seen else Verdict.HOLDS
    if is_plain:
        # A candidate solves each rational equation, so its failure is no proof of anything.
        return Verdict.UNSEEN
    if not unknowns_in([residual]) or _needs_negative_root(element, values, assumptions):
        return Verdict.FAILS
    return Verdict.UNSEEN


def _divisors(tree: Expr) -> list[Expr]:
    return [power.base for power in tree.atoms(sympy.Pow) if power.exp.is_negative]


def _is_at_a_pole(tree: Expr, values: Values) -> bool:
    below = (as_tree(put_into(each, values)) for each in _divisors(tree) if each.has(*values))
    return any(_at_points(each, Assumptions(), count=6) == {True} for each in below)


def _needs_negative_root(element: Element, values: Values, assumptions: Assumptions) -> bool:
    """Whether the equation is a + b*sqrt(c) = 0 with a/b > 0, which no square root can meet."""
    roots = [g for g in element.generators if g.expr.is_Pow and g.expr.has(*values)]
    if len(roots) != 1 or roots[0].expr.exp != sympy.S.Half or has_high_roots(values):
        return False
    field = element.field
    slope, rest = divmod(element.numerator, field.context.gen(field.index[roots[0]]))
    with suppress(DivisionByZeroError):
        ratio = put(Element(field, rest, {}), values) / put(Element(field, slope, {}), values)
        return assumptions.sign(as_tree(calculated(ratio))) == 1
    return False


def _at_points(residual: Expr, assumptions: Assumptions, count: int) -> set[bool]:
    """Whether it vanishes, at each point where it has a value."""
    points = _points(residual, assumptions, count) or _points(residual, Assumptions(), count)
    # Each RootOf gets a name, so that it is evaluated once at a point, and not at each place.
    names = {root: sympy.Dummy() for root in residual.atoms(RootOf)}
    named = residual.xreplace(names)
    seen = set()
    for point in points:
        with suppress(DivisionByZeroError):
            roots = {name: root.xreplace(point) for root, name in names.items() if named.has(name)}
            seen.add(_vanishes_at(named, {**point, **roots}))
    return {each for each in seen if each is not None}


def _vanishes_at(expr: Expr, point: Point) -> bool | None:
    """None near a pole, where the value is all rounding and may shrink as that of a zero does."""
    if expr.is_number and has_high_radicals(expr):
        # SymPy's evalf takes minutes over the nested roots of a quartic.
        ball = enclosure(expr, _BALL_DIGITS, attempts=1).ball
        if ball.is_finite() and (not ball.contains(0) or ball.rad() * 10**_ZERO_DIGITS < 1):
            return bool(ball.contains(0))
    verdict = vanishes_at(expr, point)
    if verdict:
        for divisor in _divisors(expr):
            coarse, fine = number_at(divisor, point), number_at(divisor, point, digits=80)
            if not coarse or not fine or not cmath.isclose(coarse, fine):
                return None
    return verdict


def _points(residual: Expr, assumptions: Assumptions, count: int) -> list[Point]:
    """Of both signs and of many sizes, since sqrt(x) = a - 100 has a root only for a large a."""
    if not unknowns_in([residual]):
        return [{}]
    trees = [residual, *(fact.expr for fact in assumptions.facts)]
    numbers = {abs(number) for tree in trees for number in tree.atoms(sympy.Rational) if number}
    largest = max([sympy.Integer(10), *numbers])
    scales = [sympy.S.One, 1 / largest, largest, sympy.Integer(5), *sorted(numbers)[-3:]]
    unknowns, generator = unknowns_in(trees), random.Random(0)
    points: list[Point] = []
    for attempt in range(_TRIES):
        point = {}
        for unknown in unknowns:
            size: Expr = sympy.Rational(generator.randrange(101, 997), 331)
            size *= generator.choice(scales) if attempt > 3 else 1
            size = sympy.ceiling(size) if unknown in assumptions.integers else size
            # The first point is all positive and the second all negative.
            is_negative = attempt == 1 or (attempt % 2 == 1 and generator.random() < 0.5)
            point[unknown] = -size if is_negative else size
        facts = (number_at(fact.expr, point) for fact in assumptions.facts)
        if all(value is not None and value.real > 0 for value in facts):
            points.append(point)
        if len(points) == count:
            break
    return points
