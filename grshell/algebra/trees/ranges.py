"""The values that a function or a constant can take, whatever its real argument."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import sympy
from flint import fmpq
from sympy import Expr

from grshell.algebra.kernel.polynomials import Polynomial
from grshell.algebra.kernel.positivity import Inequality


class _Range(NamedTuple):
    least: fmpq | None = None
    greatest: fmpq | None = None
    excludes_ends: bool = False


_ZERO, _ONE = fmpq(0), fmpq(1)
_RANGES: dict[type, _Range] = {
    sympy.sin: _Range(-_ONE, _ONE),
    sympy.cos: _Range(-_ONE, _ONE),
    sympy.sign: _Range(-_ONE, _ONE),
    sympy.tanh: _Range(-_ONE, _ONE, excludes_ends=True),
    sympy.erf: _Range(-_ONE, _ONE, excludes_ends=True),
    sympy.cosh: _Range(_ONE),
    sympy.sech: _Range(_ZERO, _ONE),
    sympy.exp: _Range(_ZERO, excludes_ends=True),
    sympy.Abs: _Range(_ZERO),
    sympy.acos: _Range(_ZERO),
    sympy.acosh: _Range(_ZERO),
    sympy.LambertW: _Range(-_ONE),
}
_DIGITS = 30


def inequalities_of(
    leaves: Sequence[Expr], variables: Sequence[Polynomial]
) -> Iterator[Inequality]:
    """What is known of each variable, from the real leaf that it stands for."""
    for leaf, variable in zip(leaves, variables, strict=True):
        least, greatest, is_strict = _range_of(leaf)
        if least is not None:
            yield Inequality(variable - least, is_strict)
        if greatest is not None:
            yield Inequality(greatest - variable, is_strict)


def _range_of(leaf: Expr) -> _Range:
    if leaf.is_number and (number := leaf.evalf(_DIGITS)).is_Float:
        exact = sympy.Rational(number)
        centre = fmpq(exact.p, exact.q)
        margin = abs(centre) / 10 ** (_DIGITS - 5)
        return _Range(centre - margin, centre + margin, excludes_ends=True)
    if leaf.is_Pow:
        # What stands under a root is taken as positive, but it may vanish.
        return _Range(_ZERO)
    return _RANGES.get(type(leaf), _Range())
