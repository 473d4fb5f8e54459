"""What `assume` has been told, the signs that follow, and the rewriting that those allow."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import islice, permutations

import sympy
from sympy import Expr, Mul, Symbol

from grshell.algebra.kernel.field import Element
from grshell.algebra.operations.normal_forms import shown_factors
from grshell.algebra.scalars import Calculated, Scalar, as_element, rewritten, scalar_names
from grshell.algebra.substitution import Rewriter
from grshell.algebra.to_element import leaves, to_element
from grshell.algebra.to_tree.fraction import Numerator, compact
from grshell.algebra.trees.unknown_functions import names_in

# Facts are used in this many orders, since one name can carry only one bound at a time.
_MOST_ORDERS = 24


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
            if len(factors) > 1:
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
    if isinstance(part, sympy.Add) and len(part.args) == 2:
        number, rest = part.as_coeff_Add()
        size, wave = rest.as_coeff_Mul()
        is_clear = abs(number) > abs(size) or (abs(number) == abs(size) and not strict)
        if isinstance(wave, sympy.sin | sympy.cos) and is_clear:
            return 1 if number > 0 else -1
    facts = _relevant(assumptions.bounds, part)
    if sign := _as_stated(facts, part, strict):
        return sign
    standins = {
        leaf: _standin(assumptions, leaf)
        for tree in (part, *(fact.expr for fact in facts))
        for leaf in leaves(tree)
        if not leaf.is_number
    }
    for rewriting in _parametrisations(facts, standins):
        value = sympy.expand(part.xreplace(rewriting))
        if value.is_positive or (not strict and value.is_nonnegative):
            return 1
        if value.is_negative or (not strict and value.is_nonpositive):
            return -1
    return None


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


def _standin(assumptions: Assumptions, leaf: Expr) -> Expr:
    """A SymPy symbol with the sign that a name, a call or a root has by itself."""
    # A stand-in is found with the facts on plain names alone, so that the search ends.
    plain = Assumptions(
        tuple(f for f in assumptions.facts if all(x.is_Atom for x in leaves(f.expr)))
    )
    if isinstance(leaf, sympy.sin | sympy.cos):
        angle = leaf.args[0] + (sympy.pi / 2 if isinstance(leaf, sympy.cos) else 0)
        for strict, kind in ((True, "positive"), (False, "nonnegative")):
            if plain.sign(angle, strict) == plain.sign(sympy.pi - angle, strict) == 1:
                return _symbol(kind)
    if isinstance(leaf, sympy.sinh) and (sign := plain.sign(leaf.args[0])):
        return _symbol("positive") * sign
    if isinstance(leaf, sympy.exp | sympy.cosh):
        return _symbol("positive")
    if (leaf.is_Pow or isinstance(leaf, sympy.log)) and plain.sign(leaf.args[0], False) == -1:
        return _symbol("complex")
    if leaf.is_Pow:
        # The kernel takes what stands under a root as positive, but it may vanish.
        return _symbol("positive" if plain.sign(leaf.base) == 1 else "nonnegative")
    return _symbol("real")


def _symbol(kind: str) -> Expr:
    symbol: Expr = sympy.Dummy(**{kind: True})
    return symbol


def _parametrisations(facts: list[Fact], standins: dict[Expr, Expr]) -> Iterator[dict[Expr, Expr]]:
    """r > 2*m and m > 0 become r = 2*p + q and m = p, for positive p and q."""
    rotations = (tuple(facts[n:] + facts[:n]) for n in range(len(facts)))
    for order in dict.fromkeys([*rotations, *islice(permutations(facts), _MOST_ORDERS)]):
        rewriting = dict(standins)
        for fact in order:
            value = sympy.expand(fact.expr.xreplace(rewriting))
            for unknown in standins.values():
                if unknown.is_Symbol and unknown.is_real and unknown.is_nonnegative is None:
                    slope = value.diff(unknown)
                    if slope.is_number and slope != 0:
                        slack = _symbol("positive" if fact.is_strict else "nonnegative")
                        solved = {unknown: (slack - value.xreplace({unknown: 0})) / slope}
                        rewriting = {k: v.xreplace(solved) for k, v in rewriting.items()}
                        break
        yield rewriting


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
            return self._power(expr)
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
