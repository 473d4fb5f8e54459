"""Series about a point. A Laurent series is found in the field; any other is SymPy's, checked."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import sympy
from sympy import Add, Expr, Symbol

from grshell.algebra.kernel.cleared_roots import value_at
from grshell.algebra.kernel.field import Element, common_field
from grshell.algebra.operations.assumptions import Assumptions
from grshell.algebra.operations.basic import substitute
from grshell.algebra.operations.known_orders import truncation_of
from grshell.algebra.operations.sympy_fallback import (
    adopted_if_possible,
    attempt,
    spare_symbols,
    with_properties,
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
from grshell.numerics.spot_checks import number_at, sample_points, unknowns_in

# The order of a zero is sought this far.
_DEEPEST_ZERO = 64
_POINTS = 6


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

    def local(self, value: Scalar) -> Scalar:
        side = self.side or 1
        place = side / self.u if self.about.is_infinite else self.about + side * self.u
        return self.assumptions.applied(substitute(value, {self.x: place}))

    @property
    def distance(self) -> Expr:
        """u, in terms of x."""
        side = self.side or 1
        return side / self.x if self.about.is_infinite else side * (self.x - self.about)


def laurent(element: Element, u: Symbol, order: int) -> dict[int, Element] | None:
    """The non-zero coefficients below `order`; None where there is no such series."""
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


def terms_near(local: Scalar, near: Neighbourhood, order: int) -> dict[int, Element] | None:
    """As `laurent`, with the signs that are known. A pole for one sign only needs a choice."""
    terms = laurent(as_element(local), near.u, order)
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


def series(
    value: Scalar, x: Symbol, about: Expr, order: int, known: Assumptions, is_taylor: bool
) -> Expr:
    """The terms below `order`, and O(...) unless they are the whole value."""
    near = Neighbourhood.of(value, x, about, known)
    limit = truncation_of(value)
    is_truncated = limit is not None and limit.parameter == x and about == 0
    if limit and is_truncated:
        order = min(order, limit.order + 1)
    if markers := order_terms(value, x):
        order = min(order, known_order(value, markers, near, order))
    local = near.local(without_order_terms(value) if markers else value)
    terms = terms_near(local, near, order)
    if terms is not None and (not is_taylor or min(terms, default=0) >= 0):
        total: Expr = Add(*(compact(part) * near.distance**n for n, part in terms.items()))
    elif (found := _from_sympy(as_tree(local), near, order)) is not None and (
        not is_taylor or found.is_polynomial(near.u)
    ):
        total = Replacement({near.u: near.distance}).tree(found)
    elif is_taylor:
        raise GrshellError("there is no Taylor series about that point; try series")
    else:
        raise GrshellError("no series was found that holds for every sign of the names; try assume")
    if not (markers or is_truncated) and as_element(total) == as_element(value):
        return total
    return total + Call("O", (near.distance**order,)).tree()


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


def _from_sympy(local: Expr, near: Neighbourhood, order: int) -> Expr | None:
    """What is left over must be as small as is claimed, on each side and for each sign."""
    u = near.u
    if any(as_call(each) and each.has(u) for each in unknowns_in([local])):
        return None
    hopeful = near.assumptions | Assumptions.positive([u])
    result = attempt(
        sympy.series, with_properties(local, hopeful), with_properties(u, hopeful), 0, order
    )
    found = None if result is None else adopted_if_possible(result.removeO())
    if found is None or (not near.side and any(f.has(u) for f in found.atoms(sympy.exp))):
        return None
    error = (local - found) / u**order
    step = sympy.Rational(1, 10**40)
    # Each order of the series cancels 40 digits.
    digits = 40 * (order + 20)
    is_two_sided = not near.side and found.is_rational_function(u)
    sizes = [
        number_at(error, {**point, u: sign * step}, digits)
        for point in sample_points([local], near.assumptions, _POINTS)
        for sign in ((1, -1) if is_two_sided else (1,))
    ]
    is_small = all(size is not None and abs(size) < 1e12 for size in sizes)
    return found if sizes and is_small else None
