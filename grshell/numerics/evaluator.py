"""The one route from a tree to floating point.

An `Evaluator` takes trees apart once, into a list of steps in which equal parts are one step. It
then runs the steps at any number of points, and with any number of digits. The steps are mpmath's
arithmetic and the `numerical` field of each known function; no text is ever evaluated.

>>> r, m = sympy.symbols("r m")
>>> lapse = Evaluator([sympy.sqrt(1 - 2 * m / r)], [r, m])
>>> [float(lapse.at([radius, 9], digits=30)[0]) for radius in (24, 50)]
[0.5, 0.8]

A part with no variables in it is a constant. `rounded` evaluates it, once for each precision.

>>> rounded(1 - sympy.cos(sympy.Rational(1, 10**20)), digits=5)
5.0000e-41
"""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, NamedTuple

import mpmath
import sympy
from sympy import Expr

from grshell.algebra.trees.decimals import spelt_fraction
from grshell.algebra.trees.known_functions import InertDiff, known_function
from grshell.algebra.trees.unknown_functions import DerivativeAtPoint

# mpmath's mpf or mpc. A coordinate of a point may also be an int or a float.
Number = Any

# A float with a larger exponent is not worth spelling out as a fraction.
_LARGEST_EXACT_EXPONENT = 5000
# How often `settled_at` may double its precision.
_DOUBLINGS = 3
_GUARD_DIGITS = 7


class NoValueError(ArithmeticError):
    """The tree is singular at the point, or is not a number."""


def is_plain_number(expr: Expr) -> bool:
    """SymPy counts D(f)(0) as a number too, and integrals whose quadrature may be wrong."""
    return bool(expr.is_number) and not expr.has(DerivativeAtPoint, InertDiff, sympy.Integral)


def with_exact_decimals(expr: Expr) -> Expr:
    """0.1 as 1/10. Its binary value is right only to as many digits as it was given."""
    exact: dict[Expr, Expr] = {}
    for number in expr.atoms(sympy.Float):
        text = str(number)
        if abs(int(text.partition("e")[2] or 0)) <= _LARGEST_EXACT_EXPONENT:
            exact[number] = spelt_fraction(number)
    return expr.xreplace(exact)


def rounded(constant: Expr, digits: int, most_digits: int | None = None) -> Expr:
    """A constant as SymPy's floats. Where terms cancel, up to `most_digits` more are carried."""
    number: Expr = constant.evalf(digits, maxn=most_digits or max(100, 3 * digits))
    return number


def rounded_parts(constant: Expr, digits: int) -> tuple[Expr, Expr]:
    """The real and the imaginary part of a constant, which must be finite."""
    real, imaginary = rounded(constant, digits).as_real_imag()
    if not all(part.is_Number and part.is_finite for part in (real, imaginary)):
        raise NoValueError
    return real, imaginary


def as_number(constant: Expr, digits: int) -> Number:
    """A constant as mpmath's number."""
    with mpmath.workdps(digits):
        if constant.is_Rational:
            return mpmath.fdiv(constant.p, constant.q)
        real, imaginary = rounded_parts(constant, digits)
        return mpmath.mpf(real) if imaginary.is_zero else mpmath.mpc(real, imaginary)


class _Step(NamedTuple):
    operation: Callable[..., Number]
    # Positions in the list of values, which begins with the variables.
    operands: Sequence[int]
    result: int


class Evaluator:
    """Trees as functions of `variables`, which may be names, unknown calls or their derivatives.

    With `exact_decimals`, 0.1 means 1/10 and not the binary float that holds it. mpmath has no
    overflow, and would spend hours on exp(exp(exp(x))). So there is no value where an exponent,
    or the last argument of a function, is beyond 2^`overflow_bits`.
    """

    def __init__(
        self,
        trees: Sequence[Expr],
        variables: Sequence[Expr],
        *,
        exact_decimals: bool = False,
        overflow_bits: float = math.inf,
    ) -> None:
        self._variables = variables
        self._exact_decimals = exact_decimals
        self._overflow_bits = overflow_bits
        self._positions = {variable: n for n, variable in enumerate(variables)}
        self._size = len(variables)
        self._constants: dict[int, Expr] = {}
        self._steps: list[_Step] = []
        # For each precision, the list of values with only the constants filled in.
        self._prepared: dict[int, list[Number]] = {}
        # Parts such as integrals, which are neither arithmetic nor known functions.
        self.left_to_sympy: list[Expr] = []
        self._results = [self._position(tree) for tree in trees]

    def at(self, point: Sequence[Number], digits: int) -> list[Number]:
        """The value of each tree. Every step keeps `digits` digits, so a cancellation loses some.

        Raises NoValueError unless all the values are finite.
        """
        return self._results_in(self._run(point, digits))

    def settled_at(self, point: Sequence[Number], digits: int) -> list[Number]:
        """As `at`, but the precision is doubled until two results agree to `digits` digits.

        A zero or a singularity may come of rounding, so it is believed only at the highest
        precision. What has not settled by then is returned as it is: this is no proof.
        """
        precision = digits + _GUARD_DIGITS
        earlier = None
        for _ in range(_DOUBLINGS):
            try:
                values = self._run(point, precision)
                results = self._results_in(values)
            except NoValueError:
                earlier = None
            else:
                has_agreed = earlier is not None and _agree(earlier, results, digits)
                if has_agreed and not self._has_cancelled(values, precision - digits):
                    return results
                earlier = results
            precision *= 2
        return self.at(point, precision)

    def unless_cancelled_at(self, point: Sequence[Number], digits: int) -> list[Number]:
        """As `at`, but there is no value where a sum has lost two thirds of the digits."""
        values = self._run(point, digits)
        for operation, operands, result in self._steps:
            if operation is _sum:
                largest = max(abs(values[n]) for n in operands)
                if largest > abs(values[result]) * 10 ** (2 * digits // 3):
                    raise NoValueError
        return self._results_in(values)

    def prepare(self, digits: int) -> list[Number]:
        """Evaluate the constants. Raises NoValueError if one of them is not finite."""
        if digits not in self._prepared:
            values = [None] * self._size
            for position, constant in self._constants.items():
                values[position] = as_number(constant, digits)
            self._prepared[digits] = values
        return self._prepared[digits]

    def _run(self, point: Sequence[Number], digits: int) -> list[Number]:
        """The values of the variables, the constants and all the steps."""
        with mpmath.workdps(digits):
            try:
                values = self.prepare(digits).copy()
                values[: len(self._variables)] = map(mpmath.mpmathify, point)
                for operation, operands, result in self._steps:
                    values[result] = operation(*[values[n] for n in operands])
            except (ArithmeticError, ValueError, mpmath.libmp.NoConvergence) as error:
                raise NoValueError from error
        return values

    def _results_in(self, values: Sequence[Number]) -> list[Number]:
        results = [values[n] for n in self._results]
        if not all(map(mpmath.isfinite, results)):
            raise NoValueError
        return results

    def _has_cancelled(self, values: Sequence[Number], spare_digits: int) -> bool:
        """Whether a step gave zero, or a sum lost more than the spare digits.

        Two precisions can then agree on a wrong value: for a huge x, both find that
        sqrt(x^2 + 1) - x - 1/x is -1/x.
        """
        for operation, operands, result in self._steps:
            if not values[result]:
                return True
            if operation is _sum:
                largest = max(abs(values[n]) for n in operands)
                if largest > abs(values[result]) * 10**spare_digits:
                    return True
        return False

    def _position(self, expr: Expr) -> int:
        """Where the value of `expr` will be. The steps that it needs are added first."""
        if expr in self._positions:
            return self._positions[expr]
        position = self._positions[expr] = self._size
        self._size += 1
        if self._is_constant(expr):
            self._constants[position] = with_exact_decimals(expr) if self._exact_decimals else expr
        elif operation := self._operation(expr):
            operands = [self._position(operand) for operand in expr.args]
            self._steps.append(_Step(operation, operands, position))
        else:
            self.left_to_sympy.append(expr)
            self._steps.append(_Step(self._whole(expr), range(len(self._variables)), position))
        return position

    def _is_constant(self, expr: Expr) -> bool:
        return is_plain_number(expr)

    def _whole(self, expr: Expr) -> Callable[..., Number]:
        """A part that cannot be taken apart, as a function of all the variables."""
        return partial(_by_substitution, expr, self._variables)

    def _operation(self, expr: Expr) -> Callable[..., Number] | None:
        if expr.is_Add:
            return _sum
        if expr.is_Mul:
            return _product
        if expr.is_Pow:
            return partial(self._unless_overflowing, mpmath.power)
        if (function := known_function(expr)) and function.numerical:
            return partial(self._unless_overflowing, function.numerical)
        return None

    def _unless_overflowing(self, function: Callable[..., Number], *arguments: Number) -> Number:
        if mpmath.mag(arguments[-1]) > self._overflow_bits:
            raise OverflowError
        return function(*arguments)


def _sum(*terms: Number) -> Number:
    return mpmath.fsum(terms)


def _product(*factors: Number) -> Number:
    return mpmath.fprod(factors)


def _agree(coarse: Sequence[Number], fine: Sequence[Number], digits: int) -> bool:
    """Whether each pair has its first `digits` digits in common."""
    return all(abs(a - b) * 10**digits <= abs(b) for a, b in zip(coarse, fine, strict=True))


def _by_substitution(expr: Expr, variables: Sequence[Expr], *point: Number) -> Number:
    digits = mpmath.mp.dps
    floats = {
        variable: sympy.Float(number.real, digits) + sympy.I * sympy.Float(number.imag, digits)
        for variable, number in zip(variables, point, strict=True)
    }
    try:
        return as_number(expr.xreplace(floats), digits)
    except (TypeError, AttributeError) as error:
        # SymPy's answer to a float in the place of a bound variable.
        raise NoValueError from error
