"""Legendre functions, and the recurrences that relate special functions of neighbouring orders."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, ClassVar

import mpmath
import sympy
from sympy import Expr, Function, S

# The greatest difference of orders that is worked through.
MAX_SHIFT = 64
_ERF: type[Expr] = sympy.erf
_GAMMA: type[Expr] = sympy.gamma


class _Legendre(Function):
    """Of (degree, z) or (degree, order, z), with Maple's usual cut from -infinity to 1."""

    nargs = (2, 3)
    mpmath_name: ClassVar[str]

    @classmethod
    def numerical(cls, *arguments: Any) -> Any:
        """The value for mpmath's numbers."""
        degree, *order, z = arguments
        return getattr(mpmath, cls.mpmath_name)(degree, sum(order), z, type=3)

    def fdiff(self, argindex: int = 1) -> Expr:
        degree, *order, z = self.args
        if argindex != len(self.args):
            raise sympy.core.function.ArgumentIndexError(self, argindex)
        above = self.func(degree + 1, *order, z)
        return ((degree - sum(order, S.Zero) + 1) * above - (degree + 1) * z * self) / (z**2 - 1)

    def _eval_evalf(self, precision: int) -> Any:
        if not self.is_number:
            return None
        arguments = [argument._to_mpmath(precision + 10) for argument in self.args]
        with mpmath.workprec(precision):
            value = self.numerical(*arguments)
        return Expr._from_mpmath(value, precision)  # type: ignore[attr-defined]


class LegendreP(_Legendre):
    mpmath_name = "legenp"


class LegendreQ(_Legendre):
    mpmath_name = "legenq"

    @classmethod
    def numerical(cls, *arguments: Any) -> Any:
        degree, *order, _ = arguments
        # Q has the poles of GAMMA(degree + order + 1), which mpmath is slow to give up on.
        if mpmath.mp.isnpint(degree + sum(order) + 1):
            return mpmath.nan
        return super().numerical(*arguments)


def legendre_p(degree: Expr, *rest: Expr) -> Expr:
    is_polynomial = degree.is_Integer and abs(degree) <= 1000 and rest[:-1] in ((), (S.Zero,))
    polynomial: Callable[[Expr, Expr], Expr] = sympy.legendre
    return polynomial(degree, rest[-1]) if is_polynomial else LegendreP(degree, *rest)


def _recurrence(call: Expr, order: Expr) -> tuple[Expr, Expr, Expr] | None:
    """(a, b, c) for which a F(order + 1) + b F(order) + c F(order - 1) = 0."""
    z = call.args[-1]
    if isinstance(call, _Legendre):
        mu = sum(call.args[1:-1], S.Zero)
        return order - mu + 1, -(2 * order + 1) * z, order + mu
    signs = {
        sympy.besselj: (-1, 1),
        sympy.bessely: (-1, 1),
        sympy.besseli: (1, -1),
        sympy.besselk: (-1, -1),
    }
    if type(call) not in signs:
        return None
    middle, last = signs[type(call)]
    return z, 2 * order * middle, z * last


def in_lowest_orders(call: Expr) -> Expr | None:
    """One step towards the functions of a family that are independent; None if this is one."""
    kind: type[Expr] = type(call)
    order, *rest = call.args
    shift = int(sympy.floor(order.as_coeff_Add(rational=True)[0]))
    if kind is sympy.erfc:
        return 1 - _ERF(order)
    if kind is sympy.factorial:
        return _GAMMA(order + 1)
    if abs(shift) > MAX_SHIFT:
        return None
    if isinstance(call, _GAMMA) and shift:
        return (order - 1) * _GAMMA(order - 1) if shift > 0 else _GAMMA(order + 1) / order
    if kind is LegendreQ and order == 1 and len(rest) == 1:
        return rest[0] * kind(S.Zero, *rest) - 1
    if shift in (0, 1):
        return None
    step = -1 if shift > 0 else 1
    weights = _recurrence(call, order + step)
    if weights is None:
        return None
    own, middle, far = weights if shift > 0 else weights[::-1]
    if own == 0:
        return None
    return -(middle * kind(order + step, *rest) + far * kind(order + 2 * step, *rest)) / own
