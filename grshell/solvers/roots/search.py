"""Candidates for the solutions of a system. Every solution is among them, or a gap is noted."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from enum import Enum, IntEnum

import sympy
from sympy import Expr, Symbol

from grshell.algebra.generators.radicals import Radical
from grshell.algebra.kernel.field import Element
from grshell.algebra.operations.sympy_fallback import adopted_if_possible, spare_symbol
from grshell.algebra.scalars import Calculated, Scalar, as_tree, calculated
from grshell.algebra.substitution import Renaming
from grshell.algebra.to_element import leaves, opaque, to_element
from grshell.algebra.to_tree.fraction import Numerator, compact
from grshell.algebra.trees.root_of import RootOf
from grshell.errors import DivisionByZeroError
from grshell.solvers.roots.checks import (
    Values,
    are_same,
    has_high_radicals,
    has_high_roots,
    put,
    put_into,
    vanishes,
)
from grshell.solvers.roots.elimination import Elimination, Step, Triangle
from grshell.solvers.roots.order import by_sympy, in_order, in_order_of_roots
from grshell.solvers.roots.polynomials import (
    UnsolvedError,
    coefficients,
    degree,
    factors,
    is_rational,
    numerator,
    occurring,
    polynomial_roots,
)

_INVERSES: dict[type, Callable[[Expr], Expr]] = {
    sympy.exp: sympy.log,
    sympy.log: sympy.exp,
    sympy.LambertW: lambda w: w * sympy.exp(w),
    **{
        getattr(sympy, first): getattr(sympy, second)
        for name in ("sin", "cos", "tan", "sinh", "cosh", "tanh")
        for first, second in ((name, f"a{name}"), (f"a{name}", name))
    },
}
_CIRCULAR = (sympy.sin, sympy.cos, sympy.tan)
_HYPERBOLIC = (sympy.sinh, sympy.cosh, sympy.tanh, sympy.coth, sympy.sech, sympy.csch)


class Gap(Enum):
    """Why solutions may be missing."""

    PRINCIPAL = "only principal values are given; other periods and branches give more solutions"
    TRANSCENDENTAL = "the equation is transcendental, and some solutions may be missing"


class _Difficulty(IntEnum):
    """Of solving one equation for one of its unknowns. The easiest comes first."""

    LINEAR_WITH_KNOWN_SLOPE = 0
    ONLY_UNKNOWN = 1
    LINEAR = 2
    OTHER = 3


def _difficulty(element: Element, x: Symbol, unknowns: Sequence[Symbol]) -> _Difficulty:
    parts = coefficients(element, x) if element.is_rational_in(x) else {}
    is_linear = max(parts, default=0) == 1
    if is_linear and not occurring(parts[1], unknowns):
        return _Difficulty.LINEAR_WITH_KNOWN_SLOPE
    if len(occurring(element, unknowns)) == 1:
        return _Difficulty.ONLY_UNKNOWN
    return _Difficulty.LINEAR if is_linear else _Difficulty.OTHER


def _easiest(element: Element, unknowns: Sequence[Symbol]) -> tuple[_Difficulty, Symbol]:
    choices = ((_difficulty(element, x, unknowns), x) for x in occurring(element, unknowns))
    return min(choices, key=lambda choice: choice[0])


class Search:
    def __init__(self) -> None:
        self.gaps: list[Gap] = []
        # The equations free of unknowns that ended a case. They may hold for special parameters.
        self.obstacles: list[Element] = []

    def candidates(
        self, elements: Sequence[Element], unknowns: Sequence[Symbol]
    ) -> Iterator[Values]:
        """An unknown that has no value is free."""
        equations = [numerator(element) for element in elements if element]
        if not equations:
            yield {}
            return
        if obstacles := [each for each in equations if not occurring(each, unknowns)]:
            self.obstacles.append(min(obstacles, key=lambda each: len(each.generators)))
            return
        first, *others = sorted(
            equations, key=lambda each: (_easiest(each, unknowns)[0], len(each.numerator))
        )
        difficulty, x = _easiest(first, unknowns)
        # exp(2*x) = 1 is inverted whole: its factor exp(x) + 1 would bring in x = I*Pi.
        is_inverted = difficulty is _Difficulty.ONLY_UNKNOWN and not first.is_rational_in(x)
        is_direct = difficulty is _Difficulty.LINEAR_WITH_KNOWN_SLOPE
        is_whole = is_direct or (is_inverted and len(_leaves_with(first, x)) == 1)
        for factor in [first] if is_whole else factors(first, unknowns):
            yield from self._with_factor(factor, others, unknowns)

    def _with_factor(
        self, factor: Element, others: list[Element], unknowns: Sequence[Symbol]
    ) -> Iterator[Values]:
        difficulty, x = _easiest(factor, unknowns)
        if difficulty is _Difficulty.OTHER and others:
            yield from self._together([factor, *others], unknowns)
            return
        is_polynomial = all(is_rational(each, unknowns) for each in (factor, *others))
        roots = self._roots(factor, x)
        if others and is_polynomial and degree(factor, x) > 2 and _any_is_high(roots):
            found = self._by_elimination([factor, *others], unknowns)
            yield from in_order_of_roots(found, x, roots)
            return
        for root in roots:
            try:
                remaining = [_put_in_numerator(each, x, root) for each in others]
            except DivisionByZeroError:
                continue
            for values in self.candidates(remaining, [each for each in unknowns if each != x]):
                with suppress(DivisionByZeroError):
                    yield {x: _normal(put_into(root, values)) if values else root, **values}
        if difficulty >= _Difficulty.LINEAR and factor.is_rational_in(x):
            # The roots were found by dividing by the leading coefficient, which may vanish too.
            highest = degree(factor, x)
            leading = coefficients(factor, x)[highest]
            if occurring(leading, unknowns):
                lower = factor - leading * Element.of(opaque(x)) ** highest
                yield from self.candidates([leading, lower, *others], unknowns)

    def _together(self, equations: list[Element], unknowns: Sequence[Symbol]) -> list[Values]:
        """Equations of which none can be solved by itself."""
        polynomials, roots = _without_radicals(equations, unknowns)
        if not all(is_rational(each, unknowns) for each in polynomials):
            return self._from_sympy(equations, unknowns)
        found = self._by_elimination(polynomials, [*roots, *unknowns], eliminated_first=roots)
        wanted = [{x: each[x] for x in unknowns if x in each} for each in found]
        if any(as_tree(value).has(*roots) for each in wanted for value in each.values()):
            raise UnsolvedError
        return in_order(wanted, equations, unknowns)

    def _by_elimination(
        self,
        equations: list[Element],
        unknowns: Sequence[Symbol],
        eliminated_first: Sequence[Symbol] = (),
    ) -> list[Values]:
        elimination = Elimination(unknowns, eliminated_first)
        triangles = list(elimination.triangles(equations))
        self.obstacles += elimination.obstacles
        found = [values for triangle in triangles for values in self._of_triangle(triangle)]
        return [each for each in found if not any(_is_special_case(each, f) for f in found)]

    def _of_triangle(self, triangle: Triangle) -> list[Values]:
        found: list[Values] = [{}]
        for step in triangle.steps:
            found = [{**known, step.unknown: r} for known in found for r in _of_step(step, known)]
        return [each for each in found if not any(vanishes(e, each) for e in triangle.nonzero)]

    def _roots(self, element: Element, x: Symbol) -> list[Scalar]:
        if element.is_rational_in(x):
            return polynomial_roots(element, x)
        tree, (leaf, *more) = compact(element, Numerator.EXPANDED), _leaves_with(element, x)
        if not more and _is_invertible(leaf, x):
            u = spare_symbol("_w", tree)
            return self._inverted(to_element(Renaming({leaf: u}).tree(tree)), u, leaf, x)
        given = element
        if tree.has(*_HYPERBOLIC):
            in_exponentials = numerator(to_element(tree.rewrite(list(_HYPERBOLIC), sympy.exp)))
            if not in_exponentials:
                raise UnsolvedError
            if len(_generators_with(in_exponentials, x)) == 1:
                element = in_exponentials
        inner, *rest = _generators_with(element, x)
        if not rest and isinstance(inner, sympy.exp):
            u = spare_symbol("_w", tree)
            images = {g: to_element(u) for g in element.generators if g.expr == inner}
            outer = element.substitute(images)
            if tree.has(*_HYPERBOLIC):
                outer, inner = _in_fewest_branches(outer, u, inner)
            roots = self._inverted(outer, u, inner, x)
            return [each[x] for each in in_order([{x: root} for root in roots], [given], [x])]
        found = self._together([given], [x])
        return [values.get(x, x) for values in found]

    def _inverted(self, outer: Element, u: Symbol, leaf: Expr, x: Symbol) -> list[Scalar]:
        """Where `outer` vanishes, with u for the function `leaf` of x."""
        (operand,) = (each for each in leaf.args if x in each.free_symbols)
        heights = [as_tree(values[u]) for values in self.candidates([outer], [u])]
        inverses = [self._inverse(leaf, operand, height) for height in heights]
        if isinstance(leaf, sympy.cosh):
            inverses += [-each for each in inverses]
        roots: list[Scalar] = []
        for inverse in inverses:
            if inverse.is_finite is False or inverse.has(sympy.zoo, sympy.nan):
                continue
            # A name stands for the value, which may be too costly for the field.
            value = u if has_high_roots({u: inverse}) and inverse.is_Function else inverse
            for values in self.candidates([to_element(operand - value)], [x]):
                with suppress(DivisionByZeroError):
                    root = values.get(x, x)
                    roots.append(put_into(as_tree(root), {u: inverse}) if value == u else root)
        return roots

    def _inverse(self, leaf: Expr, operand: Expr, value: Expr) -> Expr:
        """The principal value. An imaginary period is no gap while the solution is real."""
        if leaf.is_Pow and operand == leaf.base:
            is_single = leaf.exp.is_Rational and (
                abs(leaf.exp) < 1 or (abs(leaf.exp) < 2 and value.is_positive is not False)
            )
            if not is_single and value != 0:
                self.gaps.append(Gap.PRINCIPAL)
            return value if value == 0 else value ** (1 / leaf.exp)
        if leaf.is_Pow:
            inverse: Expr = sympy.log(value) / sympy.log(leaf.base)
        else:
            inverse = _INVERSES[type(leaf)](value)
        if inverse.is_finite is False or inverse.has(sympy.zoo, sympy.nan):
            return inverse
        has_imaginary_period = leaf.is_Pow or isinstance(leaf, (sympy.exp, *_HYPERBOLIC))
        is_complex = leaf.has(sympy.I) or inverse.has(sympy.I) or inverse.is_real is False
        if isinstance(leaf, _CIRCULAR) or (has_imaginary_period and is_complex):
            self.gaps.append(Gap.PRINCIPAL)
        return inverse

    def _from_sympy(self, elements: list[Element], unknowns: Sequence[Symbol]) -> list[Values]:
        if not (found := by_sympy(elements, unknowns)):
            raise UnsolvedError
        waves = (wave for element in elements for wave in compact(element).atoms(*_CIRCULAR))
        is_periodic = any(wave.has(*unknowns) for wave in waves)
        self.gaps.append(Gap.PRINCIPAL if is_periodic else Gap.TRANSCENDENTAL)
        finite = (s for s in found if not any(v.has(sympy.zoo, sympy.oo) for v in s.values()))
        return [{x: _adopted(value) for x, value in each.items()} for each in finite]


def _in_fewest_branches(outer: Element, u: Symbol, leaf: Expr) -> tuple[Element, Expr]:
    """A polynomial in u = exp(y), written in exp(2*y) or tanh(y) if it is even.

    In exp(y) it would have a negative root, and so a complex y, beside each real solution.
    """
    parts = coefficients(numerator(outer), u)
    lowest = min(parts)
    stride = math.gcd(*(n - lowest for n in parts))
    if stride < 2:
        return outer, leaf
    exponent, w = stride * leaf.args[0], to_element(u)

    def at(power: Element) -> Element:
        terms = (part * power ** ((n - lowest) // stride) for n, part in parts.items())
        return numerator(sum(terms, Element.constant(0)))

    # tanh(y) = v gives arctanh(v), which unlike its logarithms is plainly real for |v| < 1.
    in_tanh = at((w + 1) / (-w + 1))
    others = [g.expr for g in in_tanh.generators if g.expr != u and not g.expr.is_number]
    if others and len(coefficients(in_tanh, u)) == 2 and not any(e.has(sympy.exp) for e in others):
        return in_tanh, sympy.tanh(exponent / 2, evaluate=False)
    return at(w), sympy.exp(exponent)


def _any_is_high(roots: list[Scalar]) -> bool:
    return any(has_high_roots({Symbol("x"): root}) for root in roots)


def _adopted(result: Expr) -> Scalar:
    if (tree := adopted_if_possible(result)) is None:
        raise UnsolvedError
    return as_tree(_normal(tree))


def _normal(value: Scalar) -> Scalar:
    if isinstance(value, Calculated) or has_high_radicals(value):
        return value
    # A tree lowers the powers of a RootOf, which the field does not.
    return compact(to_element(value)) if value.has(RootOf) else calculated(to_element(value))


def _put_in_numerator(equation: Element, x: Symbol, root: Scalar) -> Element:
    """Refuses a root that the field cannot test for zero, if the equation needs that test."""
    if occurring(equation, [x]) and has_high_roots({x: root}):
        written = as_tree(put_into(Calculated(equation), {x: root}))
        if written.is_number:
            return Element.constant(0 if vanishes(equation, {x: root}) else 1)
    return put(equation, {x: root})


def _of_step(step: Step, known: Values) -> list[Scalar]:
    """The roots of a step, with the values of the earlier unknowns put in."""
    x, polynomial = step
    if vanishes(coefficients(polynomial, x)[degree(polynomial, x)], known):
        return []
    known = {y: known[y] for y in occurring(polynomial, list(known))}
    if has_high_roots(known):
        roots = polynomial_roots(polynomial, x, by_cardano=False)
        return [_normal(put_into(root, known)) for root in roots]
    parts = factors(put(polynomial, known), [x])
    return [root for part in parts for root in polynomial_roots(part, x, by_cardano=False)]


def _is_special_case(values: Values, family: Values) -> bool:
    if not family.keys() < values.keys():
        return False
    with suppress(DivisionByZeroError):
        members = {x: put_into(as_tree(value), values) for x, value in family.items()}
        return are_same(members, {x: values[x] for x in family})
    return False


def _without_radicals(
    equations: list[Element], unknowns: Sequence[Symbol]
) -> tuple[list[Element], list[Symbol]]:
    """Each root of an unknown becomes a new unknown u, with the equation u^n = radicand."""
    roots: list[Symbol] = []
    while radicals := {
        g
        for each in equations
        for g in each.generators
        if isinstance(g, Radical) and not g.symbols.isdisjoint(unknowns)
    }:
        outermost = max(radicals, key=lambda g: g.order)
        u = spare_symbol("_r", *unknowns, *(g.expr for e in equations for g in e.generators))
        roots.append(u)
        equations = [each.substitute({outermost: to_element(u)}) for each in equations]
        equations.append(numerator(to_element(u) ** outermost.degree - outermost.base.value))
    return equations, roots


def _is_invertible(leaf: Expr, x: Symbol) -> bool:
    varying = [operand for operand in leaf.args if x in operand.free_symbols]
    return len(varying) == 1 and (leaf.is_Pow or type(leaf) in _INVERSES)


def _leaves_with(element: Element, x: Symbol) -> list[Expr]:
    return [leaf for leaf in leaves(compact(element, Numerator.EXPANDED)) if x in leaf.free_symbols]


def _generators_with(element: Element, x: Symbol) -> list[Expr]:
    return [g.expr for g in element.generators if x in g.symbols]
