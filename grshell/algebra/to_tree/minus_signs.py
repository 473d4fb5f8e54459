"""Whether a sum is written as a - b or as b - a."""

from __future__ import annotations

from flint import fmpq
from sympy import Expr

from grshell.algebra.kernel.field import Field
from grshell.algebra.kernel.polynomials import used_indices
from grshell.algebra.to_tree.products import Power
from grshell.algebra.to_tree.styles import Numerator
from grshell.algebra.trees.ordering import EPSILON, name_key
from grshell.algebra.trees.unknown_functions import as_call


def reads_better_negated(power: Power, coefficient: fmpq, field: Field, style: Numerator) -> bool:
    """For one factor of a product with this coefficient. Its leading term is positive so far."""
    base = power.base
    if len(base) == 1:
        return False
    atoms = {index: field.generators[index].expr for index in used_indices(base)}
    for index, atom in atoms.items():
        if atom == EPSILON:
            # The background comes with a plus: 1 - epsilon*h.
            background = base.subs({index: 0})
            return bool(background) and background.leading_coefficient() < 0
    # Otherwise a factor is negated only to take up a minus sign in front of the product.
    if coefficient > 0 or power.exponent % 2 == 0:
        return False
    is_long_with_unknowns = len(base) > 2 and any(map(as_call, atoms.values()))
    if style is Numerator.RADICAND or is_long_with_unknowns:
        return any(number < 0 for number in base.coeffs())
    is_difference = len(base) == 2 and base.coefficient(1) < 0
    if not is_difference:
        return False
    # 1 - k*r^2 and b - a read well, but 2*m - r does not.
    has_constant_term = not any(base.monomial(1))
    return has_constant_term or not any(map(_is_usual_coordinate, atoms.values()))


def _is_usual_coordinate(atom: Expr) -> bool:
    return bool(atom.is_Symbol) and name_key(atom.name)[0] < name_key("")[0]
