"""Arithmetic on values that are known only to some order in a small parameter.

A result is again a series, cut off where the first dropped term would enter it. If x is known to
order 2 in m, then m*x is known to order 3, and x/m and diff(x, m) to order 1.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar

from sympy import S, Symbol

from grshell.algebra.caveats import caveat
from grshell.algebra.kernel.field import Element
from grshell.algebra.scalars import Calculated, Scalar, as_element, as_tree, scalar_names
from grshell.algebra.series import Series, Truncation
from grshell.errors import GrshellError

# The lowest power of the parameter in an exact value is sought this far.
_DEEPEST_ZERO = 8

# The perturb= of the spacetime whose line element is being read.
_wanted: ContextVar[Truncation | None] = ContextVar("wanted", default=None)


@contextmanager
def wanting_only(truncation: Truncation | None) -> Iterator[None]:
    """Within this, a line element may be made of values that are known to that order."""
    token = _wanted.set(truncation)
    try:
        yield
    finally:
        _wanted.reset(token)


def truncation_of(value: object) -> Truncation | None:
    if isinstance(value, Calculated) and isinstance(value.form, Series):
        return value.form.truncation
    return None


def to_order(value: Scalar, limit: Truncation, source: Truncation) -> Scalar:
    """The value cut off at `limit`, even if it is zero. If that cannot be, warn of `source`."""
    if truncation_of(value) == limit:
        return value
    try:
        element = as_element(value)
        series = limit.expand(element) if limit.order >= 0 else None
    except GrshellError:
        series = None
    if series is None:
        caveat(source.warning)
        return value
    has_shape = value.shape if isinstance(value, Calculated) else not value.is_Rational
    if has_shape and series.total() == element:
        return Calculated(series, lambda: as_tree(value))
    return Calculated(series)


def of_sum(total: Scalar, terms: Sequence[Scalar]) -> Scalar:
    if (limit := _lowest_limit(terms)) is None:
        return total
    if any(_is_written_beyond(term, limit) for term in terms):
        # The user has put in a higher order on purpose, and it must not vanish.
        caveat(limit.warning)
        return total
    return to_order(total, limit, limit)


def of_product(product: Scalar, factors: Sequence[Scalar]) -> Scalar:
    if (limit := _lowest_limit(factors)) is None:
        return product
    if any(factor is S.Zero for factor in factors):
        return product
    powers = [lowest_power(factor, limit.parameter) for factor in factors]
    orders = [
        own.order + sum(powers) - power
        for factor, power in zip(factors, powers, strict=True)
        if (own := truncation_of(factor))
    ]
    known = Truncation(limit.parameter, min(orders))
    if any(name.startswith("d[") for name in scalar_names(product)):
        # A line element holds exact values, and its other terms must not be cut off.
        _check_line_element(known)
        return product
    return to_order(product, known, limit)


def _check_line_element(known: Truncation) -> None:
    wanted = _wanted.get()
    if wanted and wanted.parameter == known.parameter and wanted.order <= known.order:
        return
    name = known.parameter.name
    caveat(
        f"a value here is known only to order {known.order} in {name}, "
        f"so a spacetime made from it needs perturb=[{name},{known.order}]"
    )


def of_routine(result: Scalar, arguments: Sequence[Scalar]) -> Scalar:
    """The result of a routine that takes every value as exact.

    If it is an argument in another form, or the first orders of one, it is known to that order.
    Of anything else nothing can be said.
    """
    limits = [(each, limit) for each in arguments if (limit := truncation_of(each))]
    if not limits or truncation_of(result):
        return result
    if len(limits) == 1:
        argument, limit = limits[0]
        # A routine that picks out order 0 means the exact background.
        for order in (limit.order, *range(limit.order - 1, 0, -1)):
            lower = Truncation(limit.parameter, order)
            if _is_equal(result, lower.expand(as_element(argument)).total()):
                return to_order(result, lower, limit)
    for _, limit in limits:
        caveat(limit.warning)
    return result


def _is_equal(value: Scalar, element: Element) -> bool:
    try:
        return as_element(value) == element
    except GrshellError:
        return False


def of_power(power: Scalar, operands: Sequence[Scalar]) -> Scalar:
    if (limit := _lowest_limit(operands)) is None:
        return power
    base, exponent = operands
    lowest = lowest_power(base, limit.parameter)
    if lowest == 0:
        return to_order(power, limit, limit)
    if truncation_of(exponent) or not as_tree(exponent).is_Integer:
        caveat(limit.warning)
        return power
    order = limit.order + (int(as_tree(exponent)) - 1) * lowest
    return to_order(power, Truncation(limit.parameter, order), limit)


def _lowest_limit(values: Sequence[Scalar]) -> Truncation | None:
    """None where nothing is truncated. A series has one parameter, so two get a warning."""
    limits = [limit for limit in map(truncation_of, values) if limit]
    if len({limit.parameter for limit in limits}) > 1:
        for limit in limits:
            caveat(limit.warning)
        return None
    return min(limits, key=lambda limit: limit.order, default=None)


def _is_written_beyond(term: Scalar, limit: Truncation) -> bool:
    """Whether an exact term is a multiple of a power that is dropped."""
    return truncation_of(term) is None and lowest_power(term, limit.parameter) > limit.order


def lowest_power(value: Scalar, parameter: Symbol) -> int:
    """The power of the parameter that a value starts with, or a bound from below."""
    if isinstance(value, Calculated) and isinstance(value.form, Series):
        return value.form.lowest_power
    if parameter.name not in scalar_names(value):
        return 0
    limit = Truncation(parameter, _DEEPEST_ZERO)
    try:
        element = as_element(value)
        above = _first_power(element.without_denominator(), limit)
        return above - _first_power(Element.of_factors(1, element.denominator), limit)
    except GrshellError:
        return 0


def _first_power(polynomial: Element, limit: Truncation) -> int:
    if Truncation(limit.parameter, 0).expand(polynomial):
        return 0
    return limit.expand(polynomial).lowest_power
