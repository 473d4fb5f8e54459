"""The neighbourhood of a point, and Laurent series there, which are found in the field."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace

import sympy
from sympy import Expr, Symbol

from grshell.algebra.kernel.cleared_roots import value_at
from grshell.algebra.kernel.field import Element, common_field
from grshell.algebra.operations.assumptions import Assumptions
from grshell.algebra.operations.basic import substitute
from grshell.algebra.operations.known_orders import truncation_of
from grshell.algebra.operations.sympy_fallback import (
    spare_symbols,
)
from grshell.algebra.scalars import Calculated, Scalar, as_element, as_tree, rewritten, scalar_names
from grshell.algebra.series import Series, Truncation
from grshell.algebra.squares import PositiveSquares, has_root_of_square
from grshell.algebra.substitution import Replacement, Rewriter
from grshell.algebra.to_element import to_element
from grshell.algebra.to_tree.fraction import compact
from grshell.algebra.trees.known_functions import maple_name
from grshell.algebra.trees.unknown_functions import Call, as_call
from grshell.errors import DivisionByZeroError, GrshellError
from grshell.numerics.spot_checks import Point, unknowns_in

# The order of a zero is sought this far.
_DEEPEST_ZERO = 64

_Expansion = Callable[[Element, Symbol, int], dict[int, Element] | None]


class _WithoutOrderTerms(Rewriter):
    def call(self, call: Call) -> Expr:
        return sympy.S.Zero if call.function == "O" else super().call(call)


def without_order_terms(value: Scalar) -> Scalar:
    if isinstance(value, Calculated) and truncation_of(value):
        value = Calculated(value.element, value.shape) if value.form else sympy.S.Zero
    return rewritten(value, _WithoutOrderTerms()) if "O" in scalar_names(value) else value


def order_terms(value: Scalar, x: Expr) -> list[Expr]:
    """The markers O(...) of a series in x, and their derivatives."""
    calls = unknowns_in([as_tree(value)]) if "O" in scalar_names(value) else []
    return [c for c in calls if (call := as_call(c)) and call.function == "O" and c.has(x)]


@dataclass(frozen=True)
class Neighbourhood:
    """x = about + side*u for a small u; at infinity, x = 1/u or -1/u."""

    x: Symbol
    about: Expr
    u: Symbol
    side: int
    assumptions: Assumptions

    @staticmethod
    def of(
        value: Scalar, x: Symbol, about: Expr, known: Assumptions, side: int = 0
    ) -> Neighbourhood:
        """`side` is 1 or -1 for an approach from the right or the left, and 0 for both."""
        if x in about.free_symbols or not (about.is_Number or not about.has(sympy.oo, -sympy.oo)):
            raise GrshellError("the point must be infinity, -infinity, or free of the variable")
        u = next(spare_symbols("_u", scalar_names(value) | scalar_names(about)))
        if about.is_infinite:
            side = 1 if about > 0 else -1
        return Neighbourhood(x, about, u, side, known | Assumptions.positive([u] if side else []))

    def assuming(self, assumptions: Assumptions) -> Neighbourhood:
        return replace(self, assumptions=assumptions)

    def order_term(self, order: int) -> Expr:
        """About -infinity it has a minus sign at every order, which is how it is known again."""
        size = -(self.x**-order) if self.about == -sympy.oo else self.distance**order
        return Call("O", (size,)).tree()

    def opposite(self) -> Neighbourhood:
        return replace(self, side=-self.side)

    def local(self, value: Scalar) -> Scalar:
        return self.assumptions.applied(substitute(value, {self.x: self.place}))

    def point(self, others: Point, distance: Expr) -> Point:
        """Numbers for x and u, beside those for the other names."""
        point = {**others, self.u: distance}
        return {**point, self.x: self.place.xreplace(point)}

    @property
    def place(self) -> Expr:
        """x, in terms of u."""
        side = self.side or 1
        return side / self.u if self.about.is_infinite else self.about + side * self.u

    @property
    def distance(self) -> Expr:
        """u, in terms of x."""
        side = self.side or 1
        return side / self.x if self.about.is_infinite else side * (self.x - self.about)


def laurent(element: Element, u: Symbol, order: int) -> dict[int, Element] | None:
    """The non-zero coefficients below `order`; None unless the rest is O(u^order).

    The derivatives of u^(5/2) below the third vanish at 0. Only the third shows that it is there.
    """
    is_rational = all(g.expr == u or u not in g.symbols for g in element.generators)
    terms = first_terms(element, u, order if is_rational else order + 1)
    return None if terms is None else {n: part for n, part in terms.items() if n < order}


def first_terms(element: Element, u: Symbol, order: int) -> dict[int, Element] | None:
    """As `laurent`, but the rest is only known to be smaller than u^(order - 1)."""
    above = element.without_denominator()
    below = Element.of_factors(1, element.denominator)
    try:
        if any(
            _crosses_a_cut(part, u)
            for g in element.generators
            for part in g.expr.atoms(sympy.Pow, sympy.Function)
        ):
            return None
        if (leading := leading_term(below, u)) is None:
            return None
        shift = leading[0]
        if order + shift < 1:
            return {}
        truncation = Truncation(u, order + shift - 1)
        divisor = Truncation(u, order + 2 * shift - 1).expand(below).coefficients[shift:]
        dividend = truncation.expand(above)
        field = common_field([*dividend.coefficients, *divisor])
        quotient = dividend.lift(field) * Series(truncation, divisor).lift(field).inverse()
    except GrshellError:
        return None
    return {n - shift: part for n, part in enumerate(quotient.coefficients) if part}


def terms_near(
    local: Scalar, near: Neighbourhood, order: int, expand: _Expansion = laurent
) -> dict[int, Element] | None:
    """As `laurent`, with the signs that are known. A pole for one sign only needs a choice."""
    terms = expand(as_element(local), near.u, order)
    if terms is None:
        return None
    terms = _each_rewritten(terms, lambda tree: as_tree(near.assumptions.applied(tree)))
    if min(terms, default=0) < 0 and _vanishes_for_one_sign(terms[min(terms)]):
        squares = PositiveSquares()
        terms = _each_rewritten(terms, squares.tree)
        if not squares:
            return None
        squares.announce()
    return terms


def _each_rewritten(
    terms: dict[int, Element], rewrite: Callable[[Expr], Expr]
) -> dict[int, Element]:
    """Each generator is rewritten, and the terms that then vanish are left out."""
    generators = {generator for part in terms.values() for generator in part.generators}
    trees = {generator: rewrite(generator.expr) for generator in generators}
    images = {g: to_element(tree) for g, tree in trees.items() if tree != g.expr}
    return {n: value for n, part in terms.items() if (value := value_at(part, images))}


def _vanishes_for_one_sign(element: Element) -> bool:
    if not any(has_root_of_square(generator.expr) for generator in element.generators):
        return False
    try:
        element.inverse()
    except DivisionByZeroError:
        return True
    return False


def _crosses_a_cut(part: Expr, u: Symbol) -> bool:
    """Whether a function jumps at u = 0, as ln(-1 + I*u) does, though its derivatives do not."""
    at_zero = Replacement({u: sympy.S.Zero})
    if isinstance(part, sympy.atan2) and part.has(u):
        y, x = map(at_zero.tree, part.args)
        return not to_element(y) and Assumptions().sign(x) != 1
    is_root = isinstance(part, sympy.log) or (part.is_Pow and not part.exp.is_Integer)
    is_inverse = (maple_name(part) or "").startswith(("arc", "Lambert", "Ei", "Ci", "Bessel"))
    if not (is_root or is_inverse) or not part.has(u):
        return False
    argument = part.args[0 if is_root else -1]
    if not argument.has(sympy.I):
        return False
    place = compact(to_element(at_zero.tree(argument)))
    return Assumptions().sign(place) == -1 if is_root else bool(place.is_number and place != 0)


def leading_term(polynomial: Element, u: Symbol) -> tuple[int, Element] | None:
    """The first non-zero term of a Taylor series."""
    for order in (0, 2, 8, _DEEPEST_ZERO):
        for n, part in enumerate(Truncation(u, order).expand(polynomial).coefficients):
            if part:
                return n, part
        roots = (p for g in polynomial.generators for p in g.expr.atoms(sympy.Pow) if p.has(u))
        at_zero = Replacement({u: sympy.S.Zero})
        if any(not (root.exp.is_Integer or to_element(at_zero.tree(root.base))) for root in roots):
            break
    return None


def known_order(value: Scalar, markers: list[Expr], near: Neighbourhood, order: int) -> int:
    """Each O(u^n) is taken as c*u^n; the series is known up to the first term that holds a c."""
    spare = spare_symbols("_o", scalar_names(value))
    sizes = {
        Call("O", marker.args if marker.is_Function else marker.expr.args).tree()
        for marker in markers
    }
    constants = dict(zip(sizes, spare, strict=False))

    class Estimate(Rewriter):
        def call(self, call: Call) -> Expr:
            constant = constants.get(call.undifferentiated().tree())
            if constant is None:
                return super().call(call)
            return constant * call.arguments[0] ** (1 - len(call.slots))

    terms = laurent(as_element(near.local(Estimate().tree(as_tree(value)))), near.u, order)
    if terms is None:
        raise GrshellError("cannot expand this with its O term; drop that with convert(s, polynom)")
    unknown = set(constants.values())
    tainted = (n for n, part in terms.items() if any(unknown & g.symbols for g in part.generators))
    return min(tainted, default=order)
