"""What `assume` has been told, the signs that follow, and the rewriting that those allow."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache

import sympy
from sympy import Expr, Mul, Symbol

from grshell.algebra.kernel.field import Element, common_field
from grshell.algebra.kernel.polynomials import Polynomial
from grshell.algebra.kernel.positivity import Inequality, proved_sign
from grshell.algebra.operations.normal_forms import shown_factors
from grshell.algebra.scalars import Calculated, Scalar, as_element, rewritten, scalar_names
from grshell.algebra.substitution import Rewriter
from grshell.algebra.to_element import leaves, to_element, to_free_element
from grshell.algebra.to_tree.fraction import Numerator, compact
from grshell.algebra.trees.ranges import inequalities_of
from grshell.algebra.trees.unknown_functions import as_call, names_in

# Where an interval of positive values starts, and its width, in units of Pi.
_HALF = sympy.S.Half
_POSITIVE_ANGLES: dict[type, tuple[Expr | int, Expr | int]] = {
    sympy.sin: (0, 1),
    sympy.csc: (0, 1),
    sympy.cos: (-_HALF, 1),
    sympy.sec: (-_HALF, 1),
    sympy.tan: (0, _HALF),
    sympy.cot: (0, _HALF),
}
# Functions that have the sign of their argument.
_ODD_AND_RISING = (
    sympy.sinh,
    sympy.tanh,
    sympy.asin,
    sympy.atan,
    sympy.asinh,
    sympy.atanh,
    sympy.erf,
    sympy.LambertW,
)


@dataclass(frozen=True)
class Fact:
    """expr > 0, or expr >= 0."""

    expr: Expr
    is_strict: bool = True


@dataclass(frozen=True)
class Assumptions:
    facts: tuple[Fact, ...] = ()
    integers: frozenset[Symbol] = frozenset()
    # Those that are shown with a tilde.
    marked: frozenset[Symbol] = frozenset()

    @staticmethod
    def positive(symbols: Iterable[Expr]) -> Assumptions:
        return Assumptions(tuple(Fact(symbol) for symbol in sorted(symbols, key=str)))

    def __or__(self, other: Assumptions) -> Assumptions:
        facts = tuple(dict.fromkeys(self.facts + other.facts))
        return Assumptions(facts, self.integers | other.integers, self.marked | other.marked)

    def without(self, subjects: frozenset[Expr]) -> Assumptions:
        """Forget what is known of these names and calls."""
        facts = tuple(fact for fact in self.facts if subjects.isdisjoint(leaves(fact.expr)))
        return Assumptions(facts, self.integers - subjects, self.marked - subjects)

    @cached_property
    def names(self) -> frozenset[str]:
        trees = [*(fact.expr for fact in self.facts), *self.integers]
        return frozenset[str]().union(*map(names_in, trees))

    def applied(self, value: Scalar) -> Scalar:
        """With what is known to be positive taken out of roots, powers, abs and signum."""
        if not self.names or self.names.isdisjoint(scalar_names(value)):
            return value
        return rewritten(value, _Refinement(self))

    def is_zero(self, element: Element) -> bool:
        return not element or not as_element(self.applied(Calculated(element)))

    def sign(self, expr: Expr, strict: bool = True) -> int | None:
        """1 or -1 where that is certain. Unless `strict`, the value may also be zero."""
        if expr.is_infinite and expr.is_extended_real:
            return 1 if expr > 0 else -1
        if not to_element(expr):
            return None if strict else 1
        if sign := _as_stated(self.facts, expr, strict):
            return sign
        coefficient, factors = _factored(expr)
        sign = 1 if coefficient > 0 else -1
        for part, multiplicity in factors:
            is_square = multiplicity % 2 == 0 and not strict and not part.has(sympy.I)
            own = 1 if is_square else _sign_of_factor(self, part, strict)
            if own is None:
                return None
            sign *= own ** (multiplicity % 2)
        return sign

    @cached_property
    def bounds(self) -> tuple[Fact, ...]:
        """The facts, and those that remain when the factors of known sign are divided out."""
        found = list(self.facts)
        for fact in self.facts:
            coefficient, factors = _factored(fact.expr)
            if sum(abs(multiplicity) for _, multiplicity in factors) > 1:
                others = Assumptions(tuple(each for each in self.facts if each != fact))
                signs = [(part, n, _sign_of_factor(others, part, True)) for part, n in factors]
                rest = (sign**n if sign else part ** (n % 2) for part, n, sign in signs)
                is_safe = fact.is_strict or all(sign or n % 2 for _, n, sign in signs)
                if is_safe:
                    found.append(Fact(Mul(sympy.sign(coefficient), *rest), fact.is_strict))
        return tuple(dict.fromkeys(found))


def _factored(expr: Expr) -> tuple[Expr, list[tuple[Expr, int]]]:
    return shown_factors(to_element(expr))


@lru_cache(maxsize=1 << 10)
def _sign_of_factor(assumptions: Assumptions, part: Expr, strict: bool) -> int | None:
    if part.has(sympy.I):
        return None
    known = assumptions.bounds + tuple(_facts_on_leaves(assumptions, part))
    facts = _relevant(known, part)
    if sign := _as_stated(facts, part, strict):
        return sign
    # Each leaf counts as an independent variable.
    elements = [to_free_element(tree) for tree in (part, *(fact.expr for fact in facts))]
    field = common_field(elements)
    variables = [generator.expr for generator in field.generators]
    if any(_is_complex(assumptions, leaf) for leaf in variables):
        return None
    value, *others = (_with_the_same_sign(each.lift(field)) for each in elements)
    inequalities = [Inequality(p, fact.is_strict) for p, fact in zip(others, facts, strict=True)]
    inequalities += inequalities_of(variables, field.context.gens())
    return proved_sign(value, inequalities, strict) or None


def _with_the_same_sign(element: Element) -> Polynomial:
    polynomial = element.numerator
    for factor, exponent in element.denominator.items():
        if exponent % 2:
            polynomial = polynomial * element.field.power(factor)
    return polynomial


def _as_stated(facts: Iterable[Fact], expr: Expr, strict: bool) -> int | None:
    """The sign of a multiple of something that a fact is about."""
    for fact in facts:
        if (fact.is_strict or not strict) and names_in(fact.expr) == names_in(expr):
            stated = to_element(fact.expr)
            if stated and (ratio := (to_element(expr) / stated).as_rational()):
                return 1 if ratio > 0 else -1
    return None


def _relevant(facts: Iterable[Fact], part: Expr) -> list[Fact]:
    """The facts that a chain of shared names and calls ties to `part`."""
    reached, found, rest = set(leaves(part)), [], list(facts)
    while near := [fact for fact in rest if not reached.isdisjoint(leaves(fact.expr))]:
        found += near
        rest = [fact for fact in rest if fact not in near]
        reached.update(leaf for fact in near for leaf in leaves(fact.expr) if not leaf.is_number)
    return found


def _about_inner_parts(assumptions: Assumptions, leaf: Expr) -> Assumptions:
    """The facts that may bear on a leaf's argument. Each step has fewer, so the search ends."""
    inner = {part for argument in leaf.args for part in sympy.preorder_traversal(argument)}
    usable = (
        fact
        for fact in assumptions.facts
        if all(part.is_Atom or part in inner for part in leaves(fact.expr))
    )
    return Assumptions(tuple(usable))


def _is_complex(assumptions: Assumptions, leaf: Expr) -> bool:
    if leaf.is_Pow or isinstance(leaf, sympy.log):
        return _about_inner_parts(assumptions, leaf).sign(leaf.args[0], strict=False) == -1
    return bool(leaf.is_number and leaf.is_real is False)


def _facts_on_leaves(assumptions: Assumptions, part: Expr) -> Iterator[Fact]:
    """Such as sin(x) > 0 for 0 < x < Pi, or exp(x) > 1 for x > 0."""
    for leaf in leaves(part):
        if leaf.is_Atom or leaf.is_number or as_call(leaf):
            continue
        known = _about_inner_parts(assumptions, leaf)
        for strict in (True, False):
            if (signed := _positive_by_argument(known, leaf, strict)) is not None:
                yield Fact(signed, strict)
                break


def _positive_by_argument(known: Assumptions, leaf: Expr, strict: bool) -> Expr | None:
    x, pi = leaf.args[0], sympy.pi

    def is_between(low: Expr, high: Expr) -> bool:
        return known.sign(x - low, strict) == 1 and known.sign(high - x, strict) == 1

    if type(leaf) in _POSITIVE_ANGLES:
        # The sign alternates from one such interval to the next.
        start, width = (pi * each for each in _POSITIVE_ANGLES[type(leaf)])
        for step in (0, 1, -1):
            if is_between(start + step * width, start + (step + 1) * width):
                return -leaf if step else leaf
        return None
    if leaf.is_Pow:
        return leaf if known.sign(x, strict) == 1 else None
    if isinstance(leaf, sympy.exp):
        compared, sign = leaf - 1, known.sign(x, strict)
    elif isinstance(leaf, sympy.log):
        compared, sign = leaf, known.sign(x - 1, strict)
    elif isinstance(leaf, _ODD_AND_RISING):
        compared, sign = leaf, known.sign(x, strict)
    else:
        return None
    return compared * sign if sign else None


class _Refinement(Rewriter):
    def __init__(self, assumptions: Assumptions) -> None:
        super().__init__()
        self._assumptions = assumptions

    def _rewrite(self, expr: Expr) -> Expr:
        expr = super()._rewrite(expr)
        is_root = expr.is_Pow and not expr.exp.is_Integer
        if not (is_root or expr.is_Function) or expr.has(sympy.oo, -sympy.oo):
            return expr
        if self._assumptions.names.isdisjoint(names_in(expr)):
            return expr
        if is_root and not expr.base.is_number:
            if expr.exp.is_Rational and self._assumptions.sign(expr.base, strict=False) == -1:
                # The kernel would take what stands under the root as positive.
                return self.tree(Mul((-expr.base) ** expr.exp, (-1) ** expr.exp))
            return self._power(expr)
        if isinstance(expr, sympy.log) and self._assumptions.sign(expr.args[0]) == -1:
            return sympy.Add(sympy.log(-expr.args[0]), sympy.I * sympy.pi)
        if isinstance(expr, sympy.Abs | sympy.sign):
            return self._magnitude_or_sign(expr)
        if isinstance(expr, sympy.sin | sympy.cos | sympy.exp) or is_root:
            whole = {n: sympy.Dummy(integer=True) for n in self._assumptions.integers}
            return expr.xreplace(whole).xreplace({new: n for n, new in whole.items()})
        return expr

    def _power(self, power: Expr) -> Expr:
        """(p^k*x)^e is p^(k*e)*x^e for p >= 0. Only whole powers of p leave a root."""
        rest, factors = _factored(power.base)
        step = power.exp.q if power.exp.is_Rational else 1
        outside = []
        for part, multiplicity in factors:
            taken = abs(multiplicity) // step * step * (1 if multiplicity > 0 else -1)
            is_worthwhile = taken and abs(multiplicity) > 1
            sign = _sign_of_factor(self._assumptions, part, False) if is_worthwhile else None
            if sign:
                outside.append((part * sign) ** (taken * power.exp))
                rest *= sign ** abs(taken) * part ** (multiplicity - taken)
            else:
                rest *= part**multiplicity
        if not outside:
            return power
        return Mul(*outside, compact(to_element(rest), Numerator.EXPANDED) ** power.exp)

    def _magnitude_or_sign(self, expr: Expr) -> Expr:
        is_magnitude = isinstance(expr, sympy.Abs)
        sign = self._assumptions.sign(expr.args[0], strict=not is_magnitude)
        if sign is None:
            return expr
        return expr.args[0] * sign if is_magnitude else sympy.Integer(sign)
