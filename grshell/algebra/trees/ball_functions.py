"""The known functions in FLINT's ball arithmetic, where a number carries a bound on its error.

Each works at FLINT's present precision. Where it has no value, the ball is not finite.

>>> with ctx.workprec(53):
...     function_ball(sympy.log, [acb(2)]).real.str(10, radius=False)
'0.6931471806'
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

import flint
import sympy

from grshell.algebra.trees.special_functions import LegendreP, LegendreQ

# FLINT's arb, a real ball, or its acb, a complex one.
Ball = Any
acb: Any = flint.acb
arb: Any = flint.arb
ctx: Any = flint.ctx

NO_VALUE: Ball = acb(arb.nan(), arb.nan())
# An imaginary part that is zero to so many bits is taken for zero, where a branch hangs on it.
_ZERO_BITS = 1000


def power_ball(base: Ball, exponent: Ball, analytic: bool = False) -> Ball:
    if exponent.is_exact() and exponent.imag.is_zero() and exponent.real.is_integer():
        return base**exponent
    if analytic and _meets_negative_axis(base):
        return NO_VALUE
    if exponent == 0.5:
        return base.sqrt()
    if base.contains(0) and exponent.imag.is_zero() and exponent.real > 0:
        size = arb(0, (base.abs_upper() ** exponent.real).abs_upper())
        return acb(0) if base.is_zero() else acb(size, size)
    return base**exponent


def _angle(y: Ball, x: Ball) -> Ball:
    if y.imag.is_zero() and x.imag.is_zero() and not (y.is_zero() and x.is_zero()):
        return acb(arb.atan2(y.real, x.real))
    return -acb(0, 1) * ((x + acb(0, 1) * y) / (x * x + y * y).sqrt()).log()


def _binomial(n: Ball, k: Ball) -> Ball:
    return (n - k + 1).rising(k) * (k + 1).rgamma()


def _legendre_p(degree: Ball, *rest: Ball) -> Ball:
    *order, z = rest
    # Of order 0 the two types agree, and only type 2 is smooth from -1 to 1.
    return z.legendre_p(degree, sum(order), type=3 if order else 2)


def _legendre_q(degree: Ball, *rest: Ball) -> Ball:
    *order, z = rest
    return z.legendre_q(degree, sum(order), type=3)


def _meets_negative_axis(z: Ball) -> bool:
    return bool(z.imag.contains(0) and not z.real > 0)


def _meets_axis_below_one(z: Ball) -> bool:
    return _meets_negative_axis(z - 1)


def _meets_axis_beyond_one(z: Ball) -> bool:
    return _meets_negative_axis(1 - z) or _meets_negative_axis(1 + z)


def _meets_imaginary_axis_beyond_one(z: Ball) -> bool:
    return _meets_axis_beyond_one(z * acb(0, 1))


_FORMS: dict[Any, Callable[..., Ball]] = {
    getattr(sympy, name): getattr(acb, name.lower())
    for names in (
        ("sin", "cos", "tan", "cot", "sec", "csc", "sinh", "cosh", "tanh", "coth", "sech", "csch"),
        ("asin", "acos", "atan", "asinh", "acosh", "atanh", "exp", "log", "gamma"),
        ("erf", "erfc", "erfi", "Ei", "Si", "Ci", "Shi", "LambertW"),
    )
    for name in names
}
_FORMS |= {
    sympy.factorial: lambda z: (z + 1).gamma(),
    sympy.binomial: _binomial,
    sympy.atan2: _angle,
    sympy.expint: lambda order, z: z.expint(order),
    sympy.besselj: lambda order, z: z.bessel_j(order),
    sympy.bessely: lambda order, z: z.bessel_y(order),
    sympy.besseli: lambda order, z: z.bessel_i(order),
    sympy.besselk: lambda order, z: z.bessel_k(order),
    sympy.Abs: lambda z: acb(abs(z)),
    sympy.sign: acb.sgn,
    LegendreP: _legendre_p,
    LegendreQ: _legendre_q,
}
# f(z) is g(1/z).
_AT_RECIPROCAL: dict[Any, Any] = {
    sympy.asec: sympy.acos,
    sympy.acsc: sympy.asin,
    sympy.acoth: sympy.atanh,
    sympy.asech: sympy.acosh,
    sympy.acsch: sympy.asinh,
}
# Whether the last argument meets the function's branch cut.
_CUTS: dict[Any, Callable[[Ball], bool]] = {
    sympy.log: _meets_negative_axis,
    sympy.Ci: _meets_negative_axis,
    sympy.Ei: _meets_negative_axis,
    sympy.expint: _meets_negative_axis,
    sympy.besselj: _meets_negative_axis,
    sympy.bessely: _meets_negative_axis,
    sympy.besseli: _meets_negative_axis,
    sympy.besselk: _meets_negative_axis,
    sympy.LambertW: lambda z: _meets_negative_axis(z + arb(-1).exp()),
    sympy.asin: _meets_axis_beyond_one,
    sympy.acos: _meets_axis_beyond_one,
    sympy.atanh: _meets_axis_beyond_one,
    sympy.atan: _meets_imaginary_axis_beyond_one,
    sympy.asinh: _meets_imaginary_axis_beyond_one,
    sympy.acosh: _meets_axis_below_one,
    LegendreP: _meets_axis_below_one,
    LegendreQ: _meets_axis_below_one,
}


def has_ball_form(kind: object) -> bool:
    return kind is sympy.Pow or kind in _FORMS or kind in _AT_RECIPROCAL


def function_ball(kind: Any, arguments: Sequence[Ball], analytic: bool = False) -> Ball:
    """`kind` is the class of the call's tree.

    With `analytic` there is no value unless the function is analytic throughout the balls. The
    error bound of a quadrature rests on that.
    """
    if not analytic and ctx.prec > _ZERO_BITS and (kind is sympy.Pow or kind in _CUTS):
        arguments = [_real_if_nearly(each) for each in arguments]
    z = arguments[-1]
    if kind is sympy.Pow:
        return power_ball(arguments[0], z, analytic)
    if kind in _AT_RECIPROCAL:
        return function_ball(_AT_RECIPROCAL[kind], [1 / z], analytic)
    if analytic:
        if kind is sympy.Abs:
            return z.real_abs(analytic=True)
        if kind is sympy.sign:
            return z.real_sgn(analytic=True)
        if not _is_analytic(kind, arguments):
            return NO_VALUE
    return _FORMS[kind](*arguments)


def _real_if_nearly(z: Ball) -> Ball:
    """Ferrari's formula takes the root of a negative sum of complex numbers.

    Its ball would lie on both sides of the cut, and the root would hold both signs.
    """
    is_real = z.imag.contains(0) and z.imag.rad() * 2**_ZERO_BITS < abs(z.real)
    return acb(z.real) if is_real else z


def _is_analytic(kind: Any, arguments: Sequence[Ball]) -> bool:
    first, z = arguments[0], arguments[-1]
    if kind is sympy.atan2:
        return not _meets_negative_axis(z + acb(0, 1) * first) and not _meets_negative_axis(
            z - acb(0, 1) * first
        )
    if kind in (sympy.besselj, sympy.besseli) and first.is_exact() and first.contains_integer():
        return True
    if kind is LegendreP and len(arguments) == 2:
        return not _meets_negative_axis(z + 1)
    return kind not in _CUTS or not _CUTS[kind](z)
