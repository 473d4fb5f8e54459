"""Calculating with the O term of a series.

Each O(u^n) stands for c*u^n with an unknown c of its own, so two of them never cancel. The result
is known up to the first power of u that holds a c.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, NamedTuple

import sympy
from sympy import Add, Expr, Mul, Symbol

from grshell.algebra.caveats import caveat
from grshell.algebra.operations.assumptions import Assumptions
from grshell.algebra.operations.sympy_fallback import spare_symbols
from grshell.algebra.scalars import Calculated, Scalar, as_element, as_tree, scalar_names
from grshell.algebra.substitution import Renaming, Rewriter
from grshell.algebra.to_tree.fraction import compact
from grshell.algebra.trees.ordering import is_order_term
from grshell.algebra.trees.unknown_functions import Call
from grshell.errors import GrshellError

if TYPE_CHECKING:
    from grshell.solvers.series_expansions import Neighbourhood

AS_FUNCTIONS = (
    "O(...) is taken here as an unknown function, so two O terms may cancel or be lost; "
    "convert(s, polynom) drops them"
)
# How many orders beyond the highest O term the error is sought.
_MARGINS = (1, 6, 24)


class _Size(NamedTuple):
    """The argument of an O term: a power of the distance of x from a point."""

    x: Symbol
    about: Expr
    power: int


def order_terms_of(value: Scalar) -> list[Expr]:
    """The O terms that are terms of a sum, or factors of its terms."""
    if isinstance(value, Calculated) and "O" not in value.names:
        return []
    factors = (factor for term in Add.make_args(as_tree(value)) for factor in Mul.make_args(term))
    return [factor for factor in factors if is_order_term(factor) and len(factor.args) == 1]


def with_order_terms(
    operation: Callable[[Sequence[Scalar]], Scalar],
    operands: Sequence[Scalar],
    varying_with: Sequence[Symbol] = (),
) -> Scalar:
    """`varying_with` are the variables of a derivative, on which each c must then depend."""
    from grshell.solvers.series_expansions import Neighbourhood  # noqa: PLC0415

    markers = [order_terms_of(operand) for operand in operands]
    names = frozenset[str]().union(*map(scalar_names, operands))
    if any(name.startswith("d[") for name in names):
        # An O term must not swallow the differentials of a line element.
        return operation(operands)
    sizes = {marker: _size(marker) for each in markers for marker in each}
    known = [size for size in sizes.values() if size]
    if len(known) == len(sizes) and len({(size.x, size.about) for size in known}) == 1:
        near = Neighbourhood.of(Add(*map(Symbol, names)), known[0].x, known[0].about, Assumptions())
        spare = spare_symbols("_o", names)
        arguments = (near.distance, *dict.fromkeys(x for x in varying_with if x != near.x))
        unknowns, tagged = set(), []
        for operand, own in zip(operands, markers, strict=True):
            tags = {}
            for marker in own:
                name = next(spare)
                unknowns.add(name.name)
                factor = Call(name.name, arguments).tree() if varying_with else name
                tags[marker] = factor * marker.args[0]
            tagged.append(Renaming(tags).tree(as_tree(operand)) if tags else operand)
        highest = sum(size.power for size in known)
        found = _as_series(as_tree(operation(tagged)), unknowns, near, highest)
        if found is not None:
            return found
    caveat(AS_FUNCTIONS)
    return operation(operands)


def _size(marker: Expr) -> _Size | None:
    number, size = marker.args[0].as_coeff_Mul()
    base, power = size.as_base_exp()
    if not power.is_Integer:
        return None
    if isinstance(base, Symbol):
        infinity = -sympy.oo if number < 0 else sympy.oo
        return _Size(base, sympy.S.Zero if power > 0 else infinity, abs(int(power)))
    for x in Add.make_args(base):
        if isinstance(x, Symbol) and power > 0 and not (x - base).has(x):
            return _Size(x, x - base, int(power))
    return None


class _WithoutUnknowns(Rewriter):
    def __init__(self, names: set[str]) -> None:
        super().__init__()
        self._names = names

    def symbol(self, symbol: Symbol) -> Expr:
        return sympy.S.Zero if symbol.name in self._names else symbol

    def call(self, call: Call) -> Expr:
        return sympy.S.Zero if call.function in self._names else super().call(call)


def _as_series(result: Expr, unknowns: set[str], near: Neighbourhood, highest: int) -> Expr | None:
    """None where the error is no power of the distance."""
    from grshell.solvers.series_expansions import laurent  # noqa: PLC0415

    if unknowns.isdisjoint(scalar_names(result)):
        return result
    try:
        exact = _WithoutUnknowns(unknowns).tree(result)
        error, local = (as_element(near.local(each)) for each in (result - exact, exact))
    except GrshellError:
        return None
    searches = (laurent(error, near.u, highest + margin) for margin in _MARGINS)
    lacking = next((terms for terms in searches if terms != {}), None)
    if lacking is None:
        return None
    order = min(lacking)
    terms = laurent(local, near.u, order)
    if terms is not None:
        exact = Add(*(compact(part) * near.distance**n for n, part in terms.items()))
    if order > 0:
        return exact + near.order_term(order)
    # O(1/x) would be read as a series about infinity, and O(1) names no variable.
    return exact + near.order_term(1) * near.distance ** (order - 1)
