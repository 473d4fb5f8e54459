"""The evaluator's steps in ball arithmetic, so that each value comes with a bound on its error.

>>> value = enclosure(1 - sympy.cos(sympy.Rational(1, 10**20)), digits=5)
>>> value.ball.real.str(5, radius=False)
'5.0000e-41'
"""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

import sympy
from sympy import Expr, Integral

from grshell.algebra.trees.ball_functions import (
    NO_VALUE,
    Ball,
    acb,
    arb,
    ctx,
    function_ball,
    has_ball_form,
)
from grshell.algebra.trees.decimals import BITS_PER_DIGIT, binary_size, real_ball, working_bits
from grshell.numerics.evaluator import Evaluator, is_plain_number, rounded_parts
from grshell.numerics.quadrature import Effort, End, Quadrature

# How often the integrands of one value may be evaluated, for each digit and in each attempt.
_EVALUATIONS_PER_DIGIT = 40_000
_ATTEMPTS = 4
# A ball with fewer good bits stands for a range of numbers, and not for one number.
_NARROW_BITS = 24
_SLICES = 8


class _Either(sympy.Function):
    """Forms of one value. The first that has a finite ball is used."""


def _is_reciprocal(expr: Expr) -> bool:
    return bool(expr.is_Pow and expr.exp.is_Integer and expr.exp < 0 and expr.free_symbols)


def _with_decaying_form(power: Expr) -> Expr:
    """Over a wide range the ball of exp(x) holds 0, so that 1/(exp(x) - 1) has no bound.

    exp(-x)/(1 - exp(-x)) has one.
    """
    base = power.base
    if isinstance(base, sympy.cosh | sympy.sinh):
        base = base.rewrite(sympy.exp)
    terms = sympy.Add.make_args(base)
    forms = [
        growing**power.exp * sympy.Add(*(term / growing for term in terms)) ** power.exp
        for term in (terms if base.is_Add else ())
        for growing in sympy.Mul.make_args(term)
        if isinstance(growing, sympy.exp)
    ]
    return _Either(power, *forms) if forms else power


class BallEvaluator(Evaluator):
    """Integrals are found to a relative tolerance of 2^-`bits`."""

    def __init__(self, tree: Expr, variables: Sequence[Expr], bits: int, effort: Effort) -> None:
        self._bits, self._effort = bits, effort
        self._analytic = False
        self._is_integrand = bool(variables)
        if self._is_integrand and not tree.has(Integral):
            tree = tree.replace(_is_reciprocal, _with_decaying_form)
        super().__init__([tree], variables)

    def ball_at(self, point: Sequence[Ball], analytic: bool = False) -> Ball:
        """At FLINT's present precision. `analytic` is as for `function_ball`."""
        self._analytic = analytic
        values = self._constant_balls().copy()
        values[: len(point)] = point
        for operation, operands, result in self._steps:
            values[result] = operation(*[values[n] for n in operands])
        return values[self._results[0]]

    def octaves_of_constants(self) -> int:
        """How far from 1 the constants lie, all together."""
        balls = [ball for ball in self._constant_balls() if ball is not None and ball.is_finite()]
        return sum({abs(binary_size(ball)) for ball in balls})

    def _constant_balls(self) -> list[Ball]:
        if ctx.prec not in self._prepared:
            values = [None] * self._size
            for position, constant in self._constants.items():
                values[position] = self._constant_ball(constant)
            self._prepared[ctx.prec] = values
        return self._prepared[ctx.prec]

    def _constant_ball(self, constant: Expr) -> Ball:
        if constant.is_Rational or constant.is_Float:
            return acb(real_ball(constant))
        if constant is sympy.pi:
            return acb.pi()
        if constant is sympy.I:
            return acb(0, 1)
        if constant is sympy.E:
            return acb(1).exp()
        if self._is_integrand:
            return BallEvaluator(constant, [], self._bits, self._effort).ball_at([])
        return _from_sympy(constant)

    def _is_constant(self, expr: Expr) -> bool:
        if self._is_integrand:
            return bool(expr.is_number)
        return is_plain_number(expr) and not self._operation(expr)

    def _operation(self, expr: Expr) -> Callable[..., Ball] | None:
        if isinstance(expr, _Either):
            return lambda *forms: next((ball for ball in forms if ball.is_finite()), NO_VALUE)
        if expr.is_Add:
            return lambda first, *terms: sum(terms, first)
        if expr.is_Mul:
            return lambda first, *factors: math.prod(factors, start=first)
        return partial(self._function, type(expr)) if has_ball_form(type(expr)) else None

    def _function(self, kind: type, *arguments: Ball) -> Ball:
        # Quadrature takes abs(z) as z or -z, which holds only for a real z.
        may_mislead = kind in (sympy.Abs, sympy.sign) and self._is_integrand and not self._analytic
        if may_mislead and not arguments[0].imag.contains(0):
            self._effort.is_estimated = True
        return function_ball(kind, arguments, self._analytic)

    def _whole(self, expr: Expr) -> Callable[..., Ball]:
        if isinstance(expr, Integral) and all(len(limit) == 3 for limit in expr.limits):
            integral = _DefiniteIntegral(expr, self._variables, self._bits, self._effort)
            return lambda *point: integral.ball_at(point, self._analytic)
        return partial(self._by_sympy, expr)

    def _by_sympy(self, expr: Expr, *point: Ball) -> Ball:
        """A function with no ball form has a value at a point, but no bound over a range."""
        if self._analytic or not all(map(_is_narrow, point)):
            return NO_VALUE
        digits = int(ctx.prec / BITS_PER_DIGIT)
        floats = {
            x: sympy.Float(z.real.mid()._mpf_, digits)
            + sympy.I * sympy.Float(z.imag.mid()._mpf_, digits)
            for x, z in zip(self._variables, point, strict=True)
        }
        return _from_sympy(expr.xreplace(floats))


def _from_sympy(constant: Expr) -> Ball:
    try:
        return acb(*map(real_ball, rounded_parts(constant, int(ctx.prec / BITS_PER_DIGIT))))
    except (ArithmeticError, ValueError, TypeError):
        return NO_VALUE


def _is_narrow(ball: Ball) -> bool:
    return bool(ball.rel_accuracy_bits() > _NARROW_BITS)


class _DefiniteIntegral:
    """An integral as a function of the variables of the integrals around it."""

    def __init__(self, tree: Integral, outer: Sequence[Expr], bits: int, effort: Effort) -> None:
        *inner, (x, *ends) = tree.limits
        integrand = Integral(tree.function, *inner) if inner else tree.function
        # An outer variable of the same name is hidden by x, which comes after it.
        self._integrand = BallEvaluator(integrand, [*outer, x], bits + 8, effort)
        self._ends = [
            float(end) if end in (sympy.oo, -sympy.oo) else BallEvaluator(end, outer, bits, effort)
            for end in ends
        ]
        self._bits, self._effort = bits, effort

    def ball_at(self, point: Sequence[Ball], analytic: bool) -> Ball:
        # A singular end must be known far better than the integral is wanted.
        with ctx.workprec(max(ctx.prec, 8 * self._bits + 500)):
            ends = [
                end if isinstance(end, float) else end.ball_at(point, analytic)
                for end in self._ends
            ]
            finite_ends = [end for end in ends if not isinstance(end, float)]
            if not all(end.is_finite() for end in finite_ends):
                return NO_VALUE
            if analytic or not all(map(_is_narrow, point)):
                return self._bound(point, ends, analytic) if len(finite_ends) == 2 else NO_VALUE
            octaves = sum(abs(binary_size(each)) for each in (*finite_ends, *point))
            reach = 24 + 2 * (octaves + self._integrand.octaves_of_constants())
            return self._value(point, ends, min(reach, 4000))

    def _value(self, point: Sequence[Ball], ends: Sequence[End], reach: int) -> Ball:
        def integrand(x: Ball, analytic: bool) -> Ball:
            return self._integrand.ball_at([*point, x], analytic)

        quadrature = Quadrature(integrand, self._bits, reach, self._effort)
        # Some effort is kept back for the estimate.
        kept = 0 if point else self._effort.evaluations_left // 3
        self._effort.evaluations_left -= kept
        value = quadrature.bounded(*ends)
        self._effort.evaluations_left = max(self._effort.evaluations_left, 0) + kept
        return value if value.is_finite() else quadrature.estimated(*ends)

    def _bound(self, point: Sequence[Ball], ends: Sequence[Ball], analytic: bool) -> Ball:
        """A rough enclosure, for a whole range of the outer variables."""
        start, end = ends
        with ctx.workprec(self._bits + 40):
            width = (end - start) / _SLICES
            slices = (start + width * arb(n + 0.5, 0.5) for n in range(_SLICES))
            self._effort.evaluations_left -= _SLICES
            return width * sum(self._integrand.ball_at([*point, x], analytic) for x in slices)


class Enclosure(NamedTuple):
    ball: Ball
    # Whether the error of an integral in it is only an estimate.
    is_estimated: bool


def enclosure(
    constant: Expr, digits: int, evaluations: int | None = None, attempts: int = _ATTEMPTS
) -> Enclosure:
    """The precision is raised until the real and the imaginary part each have `digits` digits.

    The last attempt is returned as it is: it may hold zero, have fewer digits, or not be finite.
    """
    wanted = math.ceil(digits * BITS_PER_DIGIT) + 10
    has_integral = constant.has(Integral)
    bits = wanted + 14 if has_integral else working_bits(digits)
    best = Enclosure(NO_VALUE, is_estimated=False)
    for _ in range(attempts):
        effort = Effort(evaluations or _EVALUATIONS_PER_DIGIT * max(digits, 10))
        with ctx.workprec(bits + 40):
            ball = BallEvaluator(constant, [], bits, effort).ball_at([])
        # Nothing is gained where the error comes from a float, or from the method.
        if best.ball.is_finite() and not (ball.is_finite() and ball.rad() * 4 < best.ball.rad()):
            break
        best = Enclosure(ball, effort.is_estimated)
        if has_integral and not ball.is_finite():
            break
        parts = (ball.real, ball.imag)
        if ball.is_finite() and all(p.is_zero() or p.rel_accuracy_bits() >= wanted for p in parts):
            break
        bits *= 2 if has_integral else 3
    return best
