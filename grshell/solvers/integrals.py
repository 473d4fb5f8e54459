"""Integrals. A definite one is compared with quadrature, since an antiderivative may jump."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import sympy
from sympy import Expr, Integral, Symbol

from grshell.algebra.kernel.field import Element
from grshell.algebra.operations.assumptions import Assumptions
from grshell.algebra.operations.sympy_fallback import (
    adopted_if_possible,
    attempt,
    cases,
    spare_symbol,
    with_properties,
)
from grshell.algebra.scalars import as_tree
from grshell.algebra.substitution import Replacement
from grshell.algebra.to_element import leaves, to_element, without_floats
from grshell.algebra.to_tree.fraction import compact
from grshell.algebra.trees.derivatives import differentiate
from grshell.algebra.trees.unknown_functions import as_call
from grshell.errors import GrshellError
from grshell.numerics.spot_checks import (
    Point,
    lies_in,
    number_at,
    quadrature,
    sample_points,
    unknowns_in,
    vanishes_at,
)
from grshell.solvers.antiderivatives import antiderivative

_POINTS = 6
_PROVISO = "this value holds only where the integral converges, with no singularity in its range"
_OWN_ROOTS = "this integral holds where what stands under each of its roots is positive"


@dataclass(frozen=True)
class Integrated:
    value: Expr
    proviso: str = ""


def integral(
    integrand: Expr, x: Symbol, ends: Sequence[Expr], assumptions: Assumptions, instant: bool
) -> Integrated:
    """The closed form, or else the inert integral. `instant` is as for `antiderivative`."""
    inert = Integrated(Integral(integrand, (x, *ends)))
    if integrand.has(sympy.oo, -sympy.oo):
        return inert
    if not ends:
        found = antiderivative(integrand, x, assumptions, instant)
        if found is None:
            return inert
        is_general = instant or _holds_for_either_sign(found, integrand, x, assumptions)
        return Integrated(found, "" if is_general else _OWN_ROOTS)
    # The variable is bound: what is assumed of its name does not apply, and a limit may hold it.
    bound = spare_symbol("_z", integrand, *ends)
    exact = Replacement({x: bound}).tree(without_floats(integrand))
    start, end = map(without_floats, ends)
    return _Definite(exact, bound, start, end, assumptions).closed_form(instant) or inert


def _holds_for_either_sign(
    primitive: Expr, integrand: Expr, x: Symbol, assumptions: Assumptions
) -> bool:
    """The kernel's check takes the radicands of the result as positive, beside those given."""
    if all(power.exp.is_Integer for power in primitive.atoms(sympy.Pow)):
        return True
    error = differentiate(primitive, [x]) - without_floats(integrand)
    return all(
        vanishes_at(error, point) is not False
        for point in sample_points([error], assumptions, 6 * _POINTS)
        if (value := number_at(integrand, point)) is not None and not value.imag
    )


@dataclass(frozen=True)
class _Definite:
    integrand: Expr
    x: Symbol
    start: Expr
    end: Expr
    assumptions: Assumptions

    def closed_form(self, instant: bool) -> Integrated | None:
        if self.start == self.end or not to_element(self.integrand):
            return Integrated(sympy.S.Zero)
        primitive = antiderivative(self.integrand, self.x, self.assumptions, instant)
        is_finite = not (self.start.is_infinite or self.end.is_infinite)
        if primitive is not None and is_finite and _is_continuous(primitive, self.x):
            start, end = (Replacement({self.x: at}).tree(primitive) for at in self._ends)
            return Integrated(as_tree(self.assumptions.applied(end - start)))
        varying = [each for each in unknowns_in([self.integrand]) if each.has(self.x)]
        if instant or any(map(as_call, varying)) or self.integrand.has(Integral):
            return None
        for candidate in self._candidates(primitive):
            if (found := self._confirmed(candidate)) is not None:
                return found
        return None

    @property
    def _ends(self) -> tuple[Expr, Expr]:
        return self.start, self.end

    def _candidates(self, primitive: Expr | None) -> Iterator[Expr]:
        names = self.integrand.free_symbols | self.start.free_symbols | self.end.free_symbols
        unsigned = [name for name in names - {self.x} if self.assumptions.sign(name) is None]
        hopeful = self.assumptions | Assumptions.positive(unsigned)
        if primitive is not None:
            start, end = (self._value_at(primitive, at, hopeful) for at in self._ends)
            if start is not None and end is not None and end - start is not sympy.nan:
                yield _with_real_logarithms(end - start)
        whole = with_properties(Integral(self.integrand, (self.x, *self._ends)), hopeful)
        yield from (case for case in cases(attempt(whole.doit)) if not case.has(Integral))

    def _value_at(self, primitive: Expr, at: Expr, hopeful: Assumptions) -> Expr | None:
        if not at.is_infinite:
            try:
                return Replacement({self.x: at}).tree(primitive)
            except GrshellError:
                pass
        is_backwards = (self.end - self.start).is_extended_negative
        side = "+" if (at == self.start) != bool(is_backwards) else "-"
        parts = (with_properties(each, hopeful) for each in (primitive, self.x, at))
        return adopted_if_possible(attempt(sympy.limit, *parts, side))

    def _confirmed(self, candidate: Expr) -> Integrated | None:
        """It must agree with quadrature wherever that converges, and that must be somewhere."""
        whole = Integral(self.integrand, (self.x, *self._ends))
        if candidate.has(sympy.oo, -sympy.oo):
            is_plain = candidate.is_Number and not whole.free_symbols and self._keeps_its_sign()
            is_infinite = is_plain and quadrature(self.integrand, self.x, *self._ends) is None
            return Integrated(candidate) if is_infinite else None
        agreements = 0
        points = sample_points([whole], self.assumptions, _POINTS)
        points += self._far_points(points)
        for point in points:
            integrand, start, end = (e.xreplace(point) for e in (self.integrand, *self._ends))
            if (expected := quadrature(integrand, self.x, start, end)) is not None:
                if not lies_in(candidate.xreplace(point), expected):
                    return None
                agreements += 1
        if not agreements:
            return None
        is_certain = not whole.free_symbols or (agreements == len(points) and self._has_no_pole())
        return Integrated(
            as_tree(self.assumptions.applied(candidate)), "" if is_certain else _PROVISO
        )

    def _far_points(self, points: Sequence[Point]) -> list[Point]:
        """Sample points are small, and an antiderivative's first jump may lie beyond them."""
        moving = (self.start.free_symbols | self.end.free_symbols) - self.integrand.free_symbols
        far = [
            {name: number * 11 if name in moving else number for name, number in point.items()}
            for point in (points[:2] if moving else ())
        ]
        return [
            point
            for point in far
            if all((number_at(fact.expr, point) or 0).real > 0 for fact in self.assumptions.facts)
        ]

    def _within_range(self) -> Assumptions:
        from_start, to_end = self.x - self.start, self.end - self.x
        gaps = [gap for gap in (from_start, to_end) if not gap.has(sympy.oo, -sympy.oo)]
        span = self.end - self.start
        direction = self.assumptions.sign(self.end if span.has(sympy.oo, -sympy.oo) else span)
        if span.has(sympy.oo, -sympy.oo) and not self.end.is_infinite:
            direction = 1 if self.start < 0 else -1
        return self.assumptions | Assumptions.positive(g * direction for g in gaps if direction)

    def _keeps_its_sign(self) -> bool:
        return self._within_range().sign(self.integrand, strict=False) is not None

    def _has_no_pole(self) -> bool:
        within = self._within_range()
        factors = (Element.of_factors(1, {f: 1}) for f in to_element(self.integrand).denominator)
        return all(within.sign(t) for t in map(compact, factors) if self.x in t.free_symbols)


def _is_continuous(expr: Expr, x: Symbol) -> bool:
    """Whether it is a polynomial in x, and in entire or unknown functions of such polynomials."""
    if x not in expr.free_symbols or expr == x:
        return True
    if expr.is_Pow:
        return bool(expr.exp.is_Integer and expr.exp > 0) and _is_continuous(expr.base, x)
    entire = (sympy.exp, sympy.sin, sympy.cos, sympy.sinh, sympy.cosh, sympy.erf)
    if call := as_call(expr):
        return all(_is_continuous(argument, x) for argument in call.arguments)
    is_smooth = expr.is_Add or expr.is_Mul or isinstance(expr, entire)
    return is_smooth and all(_is_continuous(operand, x) for operand in expr.args)


def _with_real_logarithms(expr: Expr) -> Expr:
    """ln(-1) at both ends cancels only once the difference is multiplied out."""
    return compact(to_element(expr)) if sympy.I in leaves(expr) and expr.is_finite else expr
