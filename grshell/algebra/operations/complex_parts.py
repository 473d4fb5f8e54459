"""Real and imaginary parts, with names and unknown functions taken as real."""

from __future__ import annotations

import sympy
from sympy import Expr

from grshell.algebra.generators.trigonometric import IMAGINARY_UNIT
from grshell.algebra.operations.assumptions import Assumptions
from grshell.algebra.operations.coefficients import split_element
from grshell.algebra.operations.convert_combine import in_sines_and_cosines
from grshell.algebra.scalars import Calculated, Scalar, as_element, as_tree, calculated, rewritten
from grshell.algebra.substitution import Rewriter
from grshell.algebra.to_element import to_element
from grshell.algebra.trees.known_functions import maple_name
from grshell.errors import GrshellError


def real_and_imaginary(value: Scalar) -> tuple[Scalar, Scalar]:
    value = rewritten(value, _Separation())
    if isinstance(value, Expr) and not value.has(sympy.I):
        return value, sympy.S.Zero
    # A denominator in the field is free of I.
    parts = split_element(as_element(value), [IMAGINARY_UNIT])
    real, imaginary = (calculated(parts[n,]) if (n,) in parts else sympy.S.Zero for n in (0, 1))
    if isinstance(value, Calculated):
        return real, imaginary
    return as_tree(real), as_tree(imaginary)


def _parts(expr: Expr) -> tuple[Expr, Expr]:
    real, imaginary = real_and_imaginary(expr)
    return as_tree(real), as_tree(imaginary)


class _Separation(Rewriter):
    """Leaves I nowhere inside a function or a root."""

    def _rewrite(self, expr: Expr) -> Expr:
        if expr.is_Atom or expr.is_Add or expr.is_Mul or (expr.is_Pow and expr.exp.is_Integer):
            return super()._rewrite(expr)
        if expr.is_Pow or isinstance(expr, sympy.log):
            return self._polar(expr)
        if not expr.has(sympy.I):
            if expr.is_number and expr.is_real is False:
                raise _inseparable(expr)
            return expr
        if (plain := in_sines_and_cosines(expr)) != expr:
            return self.tree(plain)
        if len(expr.args) != 1:
            raise _inseparable(expr)
        return _of_complex_argument(expr, *_parts(expr.args[0]))

    def _polar(self, expr: Expr) -> Expr:
        """A logarithm or a power of x + I*y, which is size*exp(I*phase)."""
        x, y = _parts(expr.args[0])
        is_negative = y == 0 and Assumptions().sign(x, strict=False) == -1
        if y == 0 and not is_negative and not expr.has(sympy.I):
            return expr
        square = sympy.expand(x**2 + y**2)
        if is_negative:
            size, phase = -x, sympy.pi
        elif y == 0:
            size, phase = x, sympy.S.Zero
        else:
            size, phase = sympy.sqrt(square), sympy.atan2(y, x)
        if not expr.is_Pow:
            return (sympy.log(size) if y == 0 else sympy.log(square) / 2) + sympy.I * phase
        p, q = _parts(expr.exp)
        angle = p * phase + q * sympy.log(size)
        return size**p * sympy.exp(-q * phase) * (sympy.cos(angle) + sympy.I * sympy.sin(angle))


def _of_complex_argument(expr: Expr, x: Expr, y: Expr) -> Expr:
    """The call `expr`, whose argument is x + I*y, with I outside every function."""
    sin, cos, sinh, cosh, i = sympy.sin, sympy.cos, sympy.sinh, sympy.cosh, sympy.I
    formulas: dict[str | None, Expr] = {
        "exp": sympy.exp(x) * (cos(y) + i * sin(y)),
        "sin": sin(x) * cosh(y) + i * cos(x) * sinh(y),
        "cos": cos(x) * cosh(y) - i * sin(x) * sinh(y),
        "sinh": sinh(x) * cos(y) + i * cosh(x) * sin(y),
        "cosh": cosh(x) * cos(y) + i * sinh(x) * sin(y),
        "abs": sympy.sqrt(as_tree(Calculated(to_element(x**2 + y**2)))),
    }
    if maple_name(expr) not in formulas:
        raise _inseparable(expr)
    return formulas[maple_name(expr)]


def _inseparable(expr: Expr) -> GrshellError:
    name = maple_name(expr) or "an unknown function or an integral"
    return GrshellError(f"cannot find the real and imaginary parts of {name} here")
