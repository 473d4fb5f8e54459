"""Linear differential equations that are solved by a formula."""

from __future__ import annotations

from collections.abc import Collection, Sequence

import sympy
from sympy import Add, Expr, Integral, Symbol

from grshell.algebra.operations.assumptions import Assumptions
from grshell.algebra.operations.coefficients import monomials
from grshell.algebra.operations.complex_parts import real_and_imaginary
from grshell.algebra.operations.normal_forms import simplify
from grshell.algebra.operations.sympy_fallback import spare_symbol
from grshell.algebra.scalars import as_tree
from grshell.algebra.trees.derivatives import differentiate
from grshell.algebra.trees.root_of import RootOf
from grshell.solvers.antiderivatives import antiderivative
from grshell.solvers.equations import solve
from grshell.solvers.roots.polynomials import UnsolvedError


def is_linear(equation: Expr, functions: Sequence[Expr], x: Symbol, order: int) -> bool:
    derivatives = [differentiate(f, [x] * n) for f in functions for n in range(order + 1)]
    parts = monomials(equation, derivatives).items()
    return not any(sum(n) > 1 or min(n) < 0 or as_tree(c).has(*functions) for n, c in parts)


def linear_solution(
    equation: Expr, f: Expr, x: Symbol, order: int, known: Assumptions
) -> tuple[Expr, list[Expr]] | None:
    """A particular solution, and a basis of the solutions of the homogeneous equation."""
    if not is_linear(equation, [f], x, order):
        return None
    derivatives = [differentiate(f, [x] * n) for n in range(order + 1)]
    parts = {n: as_tree(part) for n, part in monomials(equation, derivatives).items()}
    # The coefficient of each derivative. The term that is free of f is under None.
    by_order = {n.index(1) if any(n) else None: part for n, part in parts.items()}
    divided = {n: _simplified(part / by_order[order]) for n, part in by_order.items()}
    source = divided.get(None, sympy.S.Zero)
    coefficients = [divided.get(n, sympy.S.Zero) for n in range(order + 1)]
    if order == 1:
        # f' + p*f + q = 0 has the solution (C - int(q*w))/w, where w = exp(int(p)).
        weight = _simplified(sympy.exp(_integral(coefficients[0], x, known)))
        return _simplified(-_integral(source * weight, x, known) / weight), [1 / weight]
    basis = _by_exponents(coefficients, x) if source == 0 or order == 2 else None
    if basis is None:
        return None
    particular = _by_variation(source, basis, x, known) if source != 0 else source
    return None if particular.has(Integral) else (particular, basis)


def _by_variation(source: Expr, basis: list[Expr], x: Symbol, known: Assumptions) -> Expr:
    """u*int(v*s/W) - v*int(u*s/W) solves f'' + p*f' + q*f + s = 0, with W the Wronskian."""
    u, v = basis
    weight = source / (u * differentiate(v, [x]) - v * differentiate(u, [x]))
    return _simplified(u * _integral(v * weight, x, known) - v * _integral(u * weight, x, known))


def _simplified(expr: Expr) -> Expr:
    return as_tree(simplify(expr))


def _integral(integrand: Expr, x: Symbol, known: Assumptions) -> Expr:
    number, rest = _simplified(integrand).as_coeff_Mul()
    found = antiderivative(rest, x, known)
    return sympy.Mul(number, Integral(rest, x) if found is None else found)


def _by_exponents(coefficients: list[Expr], x: Symbol) -> list[Expr] | None:
    """exp(s*t), with t = x for constant coefficients, and t = ln(x) for Euler's equation."""
    s = spare_symbol("_s", x, *coefficients)
    for t in (x, sympy.log(x)):
        trial = sympy.exp(s * x) if t == x else x**s
        terms = (c * differentiate(trial, [x] * n) for n, c in enumerate(coefficients))
        scale = 1 if t == x else x ** (len(coefficients) - 1)
        indicial = _simplified(Add(*terms) * scale / trial)
        if x in indicial.free_symbols:
            continue
        try:
            exponents = solve([indicial], [s]).found
        except UnsolvedError:
            return None
        roots = {as_tree(each.values[s]): each.multiplicity for each in exponents}
        modes = [(_mode(root, trial, s, t, roots), count) for root, count in roots.items()]
        basis = [mode * t**n for mode, count in modes for n in range(count)]
        return basis if len(basis) == len(coefficients) - 1 else None
    return None


def _mode(root: Expr, trial: Expr, s: Symbol, t: Expr, roots: Collection[Expr]) -> Expr:
    """Of two conjugate roots, the first gives a sine and the second a cosine."""
    partner = root.xreplace({sympy.I: -sympy.I})
    if partner == root or partner not in roots or root.has(RootOf):
        return trial.xreplace({s: root})
    first = next(each for each in roots if each in (root, partner))
    growth, frequency = map(as_tree, real_and_imaginary(first))
    frequency = -frequency if frequency.could_extract_minus_sign() else frequency
    wave = sympy.sin(frequency * t) if root == first else sympy.cos(frequency * t)
    return trial.xreplace({s: growth}) * wave
