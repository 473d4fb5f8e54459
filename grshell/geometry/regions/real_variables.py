"""Signs are a matter of real numbers, so each complex z and its zbar become x + I y and x - I y."""

from __future__ import annotations

from collections.abc import Set

import sympy
from sympy import Expr, Symbol

from grshell.algebra.operations.conjugation import conjugate
from grshell.algebra.scalars import as_tree
from grshell.algebra.substitution import Renaming
from grshell.algebra.to_element import to_element
from grshell.algebra.to_tree.fraction import compact
from grshell.numerics.feasible_points import variables_in


def in_real_variables(tree: Expr, complex_names: Set[str]) -> Expr:
    images = {each: _image(each, complex_names) for each in variables_in(tree) if complex_names}
    if any(image.has(sympy.I) for image in images.values()):
        tree = Renaming(images).tree(tree)
    return compact(to_element(tree)) if tree.has(sympy.I) else tree


def _image(variable: Expr, complex_names: Set[str]) -> Expr:
    partner = as_tree(conjugate(variable, complex_names))
    if partner == variable:
        return variable
    first = min(variable, partner, key=str)
    real, imaginary = Symbol(f"Re({first})"), Symbol(f"Im({first})")
    return real + sympy.I * imaginary if variable == first else real - sympy.I * imaginary
