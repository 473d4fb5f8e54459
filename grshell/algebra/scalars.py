"""Scalar values, each either a SymPy tree as it was written or a calculated field value.

Converting a large element to a tree costs more than calculating it, so a calculated value keeps
its field form until a tree is really needed.

>>> r = sympy.Symbol("r")
>>> add([1 / r, 1 / r**2])
1/r + r**(-2)
>>> as_tree(add([calculated(to_element(1 / r)), 1 / r**2]))
(r + 1)/r**2
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cached_property, lru_cache, reduce
from operator import mul
from typing import TypeAlias, TypeGuard

import sympy
from sympy import Add, Expr, Mul

from grshell.algebra.kernel.field import Element, Generator, Sum, common_field
from grshell.algebra.series import Series
from grshell.algebra.substitution import Rewriter
from grshell.algebra.to_element import leaves, remember, to_element
from grshell.algebra.to_tree.fraction import compact, rational_tree
from grshell.algebra.trees.decimals import decimal_call
from grshell.algebra.trees.known_functions import finite
from grshell.algebra.trees.size_checks import (
    check_exponent,
    check_power_of_number,
    check_power_of_sum,
    checked_number,
)
from grshell.algebra.trees.unknown_functions import names_in
from grshell.errors import DivisionByZeroError

# The terms of a lower power are not worth counting in advance.
_LOWEST_ESTIMATED = 8


class Calculated:
    """An element or a series, and the shape, if one was asked for, in which it is shown."""

    def __init__(self, form: Element | Series, shape: Callable[[], Expr] | None = None) -> None:
        self.form = form
        self.shape = shape

    @cached_property
    def element(self) -> Element:
        return self.form.total() if isinstance(self.form, Series) else self.form

    @property
    def parts(self) -> Sequence[Element]:
        return self.form.coefficients if isinstance(self.form, Series) else (self.form,)

    @cached_property
    def tree(self) -> Expr:
        if self.shape:
            tree = self.shape()
        elif isinstance(self.form, Series):
            parameter = self.form.truncation.parameter
            tree = Add(*(compact(part) * parameter**n for n, part in enumerate(self.parts)))
        else:
            tree = compact(self.form)
        remember(tree, lambda: self.element)
        return tree

    @cached_property
    def names(self) -> frozenset[str]:
        generators = {generator for part in self.parts for generator in part.generators}
        names = frozenset[str]().union(*map(_generator_names, generators))
        if isinstance(self.form, Series):
            return names | names_in(self.form.truncation.parameter)
        return names

    def shaped(self, shape: Callable[[], Expr] | None) -> Calculated:
        return Calculated(self.element, shape)


Scalar: TypeAlias = Expr | Calculated

_origins: ContextVar[dict[Expr, Calculated] | None] = ContextVar("origins", default=None)


@contextmanager
def noting_origins() -> Iterator[None]:
    """Within this, `origin` knows the calculated values that `as_tree` has written.

    It lasts for one call of a plugin, so that no statement leaves a trace in another.
    """
    token = _origins.set({})
    try:
        yield
    finally:
        _origins.reset(token)


def origin(tree: Expr) -> Calculated | None:
    """The calculated value whose usual form this tree is."""
    return (_origins.get() or {}).get(tree)


@lru_cache(maxsize=1 << 14)
def _generator_names(generator: Generator) -> frozenset[str]:
    return names_in(generator.expr)


def calculated(form: Element | Series) -> Scalar:
    """A field value as a scalar. A number is always a tree."""
    if not form:
        return sympy.S.Zero
    number = form.as_rational() if isinstance(form, Element) else None
    return Calculated(form) if number is None else rational_tree(number)


def as_tree(value: Scalar) -> Expr:
    if not isinstance(value, Calculated):
        return value
    origins = _origins.get()
    if origins is not None and (not value.shape or isinstance(value.form, Series)):
        origins[value.tree] = value
    return value.tree


def as_element(value: Scalar) -> Element:
    return value.element if isinstance(value, Calculated) else to_element(value)


def scalar_names(value: Scalar) -> frozenset[str]:
    return value.names if isinstance(value, Calculated) else names_in(value)


def is_literal_zero(value: Scalar) -> bool:
    return not value.form if isinstance(value, Calculated) else bool(value.is_Number and value == 0)


def is_unshaped(value: Scalar) -> TypeGuard[Calculated]:
    return isinstance(value, Calculated) and value.shape is None


def term_count(value: Calculated) -> int:
    return sum(len(part.numerator) for part in value.parts)


def rewritten(value: Scalar, rewriter: Rewriter) -> Scalar:
    """Apply a rewriter of names and calls: in the field, unless a shape is at stake."""
    if isinstance(value, Calculated) and isinstance(value.form, Series):
        form = value.form.rewritten(rewriter)
        if form is value.form:
            return value
        if isinstance(form, Series):
            tree = rewriter.tree(value.tree) if value.shape else None
            keeps_shape = tree is not None and to_element(tree) == form.total()
            return Calculated(form, (lambda: tree) if keeps_shape and tree is not None else None)
        if not value.shape:
            return calculated(form)
    if is_unshaped(value):
        element = rewriter.element(value.element)
        return value if element is value.element else calculated(element)
    return rewriter.tree(as_tree(value))


def _in_field(values: Sequence[Scalar]) -> bool:
    """Arithmetic on calculated values stays in the field, unless that would lose something."""
    held = [value for value in values if isinstance(value, Calculated)]
    if not held or any(value.shape for value in held):
        return False
    trees = [value for value in values if not isinstance(value, Calculated)]
    return not any(tree.has(sympy.Float, sympy.oo, -sympy.oo) for tree in trees)


def add(terms: Sequence[Scalar]) -> Scalar:
    if not _in_field(terms):
        return finite(Add(*map(as_tree, terms)))
    elements = [as_element(term) for term in terms]
    total = Sum(common_field(elements))
    for element in elements:
        total.add(element.lift(total.field))
    return calculated(total.result())


def multiply(factors: Sequence[Scalar]) -> Scalar:
    if not _in_field(factors):
        return checked_number(finite(Mul(*map(as_tree, factors))))
    return _checked(calculated(reduce(mul, map(as_element, factors))))


def negate(value: Scalar) -> Scalar:
    if isinstance(value, Calculated):
        return Calculated(-value.form, (lambda: -value.tree) if value.shape else None)
    return -value


def power(base: Scalar, exponent: Scalar) -> Scalar:
    """Refuses a power that is too large, before the time or the memory is spent."""
    exponent = as_tree(exponent)
    # A whole power of a number has a limit of its own, in bits.
    if not (isinstance(base, sympy.Rational) and exponent.is_Integer):
        check_exponent(base if isinstance(base, Expr) else sympy.pi, exponent)
    if exponent.is_Rational and abs(exponent) >= _LOWEST_ESTIMATED:
        check_power_of_sum(_independent_terms(base), int(abs(exponent)))
    if is_unshaped(base) and exponent.is_Integer:
        return _checked(calculated(base.element ** int(exponent)))
    base = as_tree(base)
    if exponent.is_Number and exponent.is_finite:
        if is_literal_zero(base) and exponent < 0:
            raise DivisionByZeroError
        check_power_of_number(base.as_coeff_Mul()[0], exponent)
    value = decimal_call(sympy.Pow, [base, exponent])
    if value is None:
        value = finite(base**exponent)
    if value.is_Pow and value.base is sympy.zoo:
        raise DivisionByZeroError
    return checked_number(value)


def _checked(value: Scalar) -> Scalar:
    return value if isinstance(value, Calculated) else checked_number(value)


def _independent_terms(base: Scalar) -> int:
    if isinstance(base, Calculated):
        return max(min(len(base.element.numerator), len(base.element.generators) + 1), 1)
    return min(len(base.args), len(leaves(base)) + 1) if base.is_Add else 1
