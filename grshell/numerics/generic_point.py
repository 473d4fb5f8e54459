"""The number that a value takes at one fixed, generic point.

It settles signs that algebra cannot, such as a metric's signature. Names and unknown functions are
positive there, angles are acute, and a radius lies well outside any horizon.
"""

from __future__ import annotations

import random

import sympy
from sympy import Expr

from grshell.algebra.scalars import Scalar, as_tree
from grshell.algebra.trees.unknown_functions import as_call
from grshell.numerics.spot_checks import number_at, unknowns_in

_RADII = ("r", "R")
_COSMOLOGICAL = ("Lambda", "k", "K")


def sample(value: Scalar) -> complex | None:
    """None if the value has no finite number there."""
    tree = as_tree(value)
    return number_at(tree, {atom: _number_for(atom) for atom in unknowns_in([tree])})


def sign_at_sample(value: Scalar) -> int:
    """1 or -1; 0 if the value is zero, complex or undefined there."""
    number = sample(value)
    if not number or abs(number.imag) > 1e-12 * abs(number):
        return 0
    return 1 if number.real > 0 else -1


def _number_for(atom: Expr) -> Expr:
    """It depends only on the name, so that separate samples are taken at the same point."""
    if call := as_call(atom):
        name = call.function
        seed = repr((name, call.slots, len(call.arguments)))
    else:
        name = atom.name if atom.is_Symbol else ""
        seed = repr(name)
    size = random.Random(seed).uniform(0.3, 0.9)
    if name in _RADII and not (call and call.slots):
        size += 6
    return sympy.Float(size / 1000 if name in _COSMOLOGICAL else size, 30)
