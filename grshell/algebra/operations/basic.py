"""Differentiation, substitution and Taylor expansion of scalars, in the field where possible."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import sympy
from sympy import Add, Expr, Symbol

from grshell.algebra.caveats import caveat
from grshell.algebra.jumps import check_for_steps, differentiate_with_care
from grshell.algebra.operations.known_orders import to_order, truncation_of
from grshell.algebra.scalars import (
    Calculated,
    Scalar,
    as_element,
    as_tree,
    calculated,
    is_unshaped,
    rewritten,
    scalar_names,
)
from grshell.algebra.series import Series, Truncation
from grshell.algebra.substitution import Replacement
from grshell.algebra.to_tree.fraction import Numerator, compact
from grshell.algebra.trees.known_functions import finite
from grshell.algebra.trees.unknown_functions import as_call


def diff(value: Scalar, variables: Sequence[Symbol]) -> Scalar:
    if not isinstance(value, Calculated):
        return differentiate_with_care(value, variables)
    element = value.element
    for variable in variables:
        check_for_steps(element, variable)
        element = element.diff(variable)
    return calculated(element)


def substitute(value: Scalar, replacements: Mapping[Expr, Expr]) -> Scalar:
    """Maple's subs with one list of equations."""
    names = scalar_names(value)
    replacements = {old: new for old, new in replacements.items() if scalar_names(old) <= names}
    if not replacements:
        return value
    replacement = Replacement(replacements)
    if all(old.is_Symbol or as_call(old) for old in replacements):
        inexact = any(new.has(sympy.Float, sympy.oo, -sympy.oo) for new in replacements.values())
        if not inexact:
            return rewritten(value, replacement)
    if is_unshaped(value) and any(old.is_Pow and not old.base.is_Add for old in replacements):
        # Factoring could hide a power, as a^2 - b^2 is hidden in (a-b)*(a+b).
        result = replacement.tree(compact(value.element, Numerator.EXPANDED))
    else:
        result = replacement.tree(as_tree(value))
    limit = truncation_of(value)
    if limit is None or replacement.tree(limit.parameter).is_zero:
        return result
    if limit.parameter in replacements:
        caveat(limit.warning)
        return result
    return to_order(result, limit, limit)


def as_series(value: Scalar, truncation: Truncation) -> Series:
    form = value.form if isinstance(value, Calculated) else None
    if isinstance(form, Series) and form.truncation == truncation:
        return form
    own = truncation_of(value)
    if own and own.parameter == truncation.parameter and own.order < truncation.order:
        caveat(own.warning)
    return truncation.expand(as_element(value))


def taylor_polynomial(
    value: Scalar, variable: Symbol, order: int, about: Expr = sympy.S.Zero
) -> Expr:
    """The terms up to and including `order`, each with a compact coefficient."""
    if about != 0:
        value = substitute(value, {variable: variable + about})
    series = as_series(value, Truncation(variable, order))
    terms = (compact(part) * (variable - about) ** n for n, part in enumerate(series.coefficients))
    return finite(Add(*terms))
