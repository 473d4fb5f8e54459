"""RootOf: one root of a polynomial, held as a function of the coefficients.

Roots are numbered as in Maple: anticlockwise from the positive real axis, and outwards along a ray.

>>> root = root_of([sympy.Integer(n) for n in (-2, 0, 0, 0, 0, 1)], index=1)
>>> root**5, root.evalf(5)
(2, 1.1487)
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from typing import Any

import flint
import mpmath
import sympy
from sympy import Add, Expr, Function, S, Symbol

from grshell.errors import DivisionByZeroError, GrshellError

VARIABLE = Symbol("_Z")
_GUARD_BITS = 64
# A higher power is left as it is, since its coefficients would be large.
_MOST_REDUCTIONS = 64


class RootOf(Function):
    """The arguments are the coefficients from the constant upwards, the index, and the turn.

    The turn is 0 for a root that is known to be real, and otherwise I. The shell takes whatever is
    free of I as real, so the turn stops it from doing so here. Conjugation makes it -I, which
    numbers the roots clockwise.
    """

    @property
    def coefficients(self) -> tuple[Expr, ...]:
        return self.args[:-2]

    @property
    def root_index(self) -> int:
        return int(self.args[-2])

    @property
    def is_clockwise(self) -> bool:
        return bool(self.args[-1] == -sympy.I)

    @property
    def polynomial(self) -> Expr:
        return Add(*(c * VARIABLE**n for n, c in enumerate(self.coefficients)))

    @classmethod
    def eval(cls, *arguments: Expr) -> Expr | None:
        *coefficients, index, turn = arguments
        if not (index.is_Number and index >= 1 and index < len(coefficients)):
            raise GrshellError("the index of a RootOf must be from 1 to the degree")
        if coefficients[-1].is_zero:
            raise DivisionByZeroError("the leading coefficient of a RootOf is zero")
        if any(c.has(sympy.oo, -sympy.oo, sympy.zoo, sympy.nan) for c in coefficients):
            raise GrshellError("a coefficient of a RootOf is infinite")
        # evalf turns the index and the turn into floats too.
        position, is_clockwise = int(index), bool(turn.could_extract_minus_sign())
        exact_turn = -sympy.I if is_clockwise else sympy.I
        if all(c.is_Rational for c in coefficients):
            root = _roots(tuple(coefficients), _GUARD_BITS, is_clockwise)[position - 1]
            if (rational := _as_rational(coefficients, root)) is not None:
                return rational
            if is_clockwise:
                position = _roots(tuple(coefficients), _GUARD_BITS, False).index(root) + 1
            exact_turn = sympy.I if root.imag else S.Zero
        elif all(c.is_number for c in coefficients):
            floats = [number for c in coefficients for number in c.atoms(sympy.Float)]
            if floats:
                precision = max(number._prec for number in floats)
                return _value(tuple(coefficients), position, is_clockwise, precision)
        if index.is_Integer and turn == exact_turn:
            return None
        return cls(*coefficients, sympy.Integer(position), exact_turn)

    def _eval_evalf(self, precision: int) -> Expr | None:
        if not self.is_number:
            return None
        return _value(self.coefficients, self.root_index, self.is_clockwise, precision)

    def _eval_is_extended_real(self) -> bool | None:
        return True if self.args[-1] == 0 else None

    def _eval_power(self, exponent: Expr) -> Expr | None:
        """The polynomial lowers each power to less than its degree."""
        *lower, leading = self.coefficients
        degree = len(lower)
        if not (exponent.is_Integer and degree <= int(exponent) <= degree + _MOST_REDUCTIONS):
            return None
        parts: list[Expr] = [*[S.Zero] * (degree - 1), S.One]
        for _ in range(int(exponent) - degree + 1):
            top = parts[-1] / leading
            shifted = zip([S.Zero, *parts[:-1]], lower, strict=True)
            parts = [sympy.expand_mul(part - top * c) for part, c in shifted]
        return Add(*(part * self**n for n, part in enumerate(parts)))

    def fdiff(self, argindex: int = 1) -> Expr:
        """From p(z) = 0: dz/dc_n = -z^n/p'(z)."""
        if argindex > len(self.coefficients):
            return S.Zero
        slope = Add(*(n * c * self ** (n - 1) for n, c in enumerate(self.coefficients) if n))
        return -(self ** (argindex - 1)) / slope


def root_of(coefficients: Sequence[Expr], index: int) -> Expr:
    """The coefficients are from the constant upwards, and the index counts from 1."""
    return RootOf(*coefficients, sympy.Integer(index), sympy.I)


def anticlockwise(root: RootOf) -> RootOf:
    """The conjugate of a root that is numbered clockwise."""
    mirrored = [c.xreplace({sympy.I: -sympy.I}) for c in root.coefficients]
    return RootOf(*mirrored, root.args[-2], sympy.I, evaluate=False)


def _as_rational(coefficients: Sequence[Expr], root: Any) -> Expr | None:
    polynomial = flint.fmpq_poly([flint.fmpq(c.p, c.q) for c in coefficients])
    for number, _ in polynomial.roots():
        exact = sympy.Rational(int(number.p), int(number.q))
        with mpmath.workprec(4 * _GUARD_BITS):
            if abs(root * exact.q - exact.p) <= mpmath.ldexp(abs(exact.p), -2 * _GUARD_BITS):
                return exact
    return None


def _value(coefficients: tuple[Expr, ...], index: int, is_clockwise: bool, bits: int) -> Expr:
    root = _roots(coefficients, bits, is_clockwise)[index - 1]
    real, imaginary = (sympy.Float(part, precision=bits) for part in (root.real, root.imag))
    return (real if root.real else S.Zero) + (sympy.I * imaginary if root.imag else S.Zero)


@lru_cache(maxsize=256)
def _roots(coefficients: tuple[Expr, ...], bits: int, is_clockwise: bool) -> list[Any]:
    """All the roots in their order, each as often as its multiplicity."""
    trusted = bits + _GUARD_BITS
    # A root of multiplicity n has only 1/n of the digits of the coefficients.
    is_exact = all(c.is_Rational for c in coefficients)
    working = trusted * (2 if is_exact else len(coefficients))
    with mpmath.workprec(working):
        roots = [_cleaned(root, trusted) for root in _unordered_roots(coefficients, working)]

        def position(root: Any) -> tuple[Any, Any]:
            angle = mpmath.arg(root.conjugate() if is_clockwise else root) % (2 * mpmath.pi)
            return mpmath.nint(mpmath.ldexp(angle, trusted)), abs(root)

        return sorted(roots, key=position)


def _unordered_roots(coefficients: tuple[Expr, ...], bits: int) -> list[Any]:
    digits = bits // 3
    parts = [(c, S.Zero) if c.is_Rational else c.evalf(digits).as_real_imag() for c in coefficients]
    if not all(part.is_Number for pair in parts for part in pair) or not any(parts[-1]):
        raise GrshellError("the coefficients of a RootOf have no numerical value")
    if any(imaginary for _, imaginary in parts):
        numbers = [mpmath.mpc(*(sympy.Float(part, digits) for part in pair)) for pair in parts]
        try:
            return list(mpmath.polyroots(numbers[::-1], maxsteps=4 * bits, extraprec=2 * bits))
        except mpmath.libmp.NoConvergence:
            raise GrshellError("no numerical value was found for a RootOf") from None
    rationals = [sympy.Rational(real) for real, _ in parts]
    polynomial: Any = flint.fmpq_poly([flint.fmpq(c.p, c.q) for c in rationals])
    with flint.ctx.workprec(bits):
        return [
            mpmath.mpc(mpmath.mpf(ball.real.mid()), mpmath.mpf(ball.imag.mid()))
            for ball, multiplicity in polynomial.complex_roots()
            for _ in range(multiplicity)
        ]


def _cleaned(root: Any, bits: int) -> Any:
    """Without a real or imaginary part that comes of rounding."""
    noise = mpmath.ldexp(abs(root), -bits)
    return mpmath.mpc(*(part if abs(part) > noise else 0 for part in (root.real, root.imag)))
