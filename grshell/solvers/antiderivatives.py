"""Indefinite integrals. Each one that is returned has been differentiated back in the kernel."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress

import sympy
from sympy import Add, Expr, Integral, Mul, Symbol

from grshell.algebra.kernel.field import Element
from grshell.algebra.operations.assumptions import Assumptions
from grshell.algebra.operations.coefficients import collect, monomials
from grshell.algebra.operations.normal_forms import simplify
from grshell.algebra.operations.sympy_fallback import attempt, cases, spare_symbol, with_properties
from grshell.algebra.scalars import Calculated, as_tree
from grshell.algebra.substitution import Renaming, Replacement
from grshell.algebra.to_element import leaves, to_element, without_floats
from grshell.algebra.to_tree.fraction import Numerator, compact
from grshell.algebra.trees.derivatives import differentiate
from grshell.algebra.trees.ordering import atom_key
from grshell.algebra.trees.unknown_functions import Call, as_call
from grshell.errors import GrshellError
from grshell.numerics.spot_checks import unknowns_in
from grshell.solvers.rational_integrals import rational_antiderivative


def antiderivative(
    integrand: Expr, x: Symbol, assumptions: Assumptions, instant: bool = False
) -> Expr | None:
    """With `instant`, only the methods whose cost is that of arithmetic are tried."""
    integrand = without_floats(integrand)
    if x not in integrand.free_symbols:
        return integrand * x
    element = to_element(integrand)
    for candidate in _candidates(integrand, x, assumptions, instant):
        with suppress(GrshellError):
            if assumptions.is_zero(to_element(differentiate(candidate, [x])) - element):
                return _without_constant(candidate, x)
    return None


def _without_constant(expr: Expr, x: Symbol) -> Expr:
    return Add(*(term for term in Add.make_args(expr) if x in term.free_symbols))


def _candidates(
    integrand: Expr, x: Symbol, assumptions: Assumptions, instant: bool
) -> Iterator[Expr]:
    element = to_element(integrand)
    is_rational = element.is_rational_in(x)
    if is_rational and (found := rational_antiderivative(integrand, x, assumptions)) is not None:
        yield found
    if instant:
        return
    if _varying_calls(element, x):
        if (found := _as_total_derivative(element, x, assumptions)) is not None:
            yield found
    elif not any(x in each.free_symbols for each in integrand.atoms(Integral)):
        yield from _from_sympy(integrand, x)


def _varying_calls(element: Element, x: Symbol) -> list[Expr]:
    unknowns = unknowns_in(generator.expr for generator in element.generators)
    return [each for each in unknowns if as_call(each) and x in each.free_symbols]


def _as_total_derivative(element: Element, x: Symbol, assumptions: Assumptions) -> Expr | None:
    """A total derivative is linear in its highest derivative f'; integrate that term by f."""
    total: Expr = sympy.S.Zero
    done: set[Expr] = set()
    while calls := _varying_calls(element, x):
        highest = max(calls, key=lambda each: (len(_slots_by(each, x)), atom_key(each)))
        call, slots = as_call(highest), _slots_by(highest, x)
        if call is None or not slots or highest in done:
            return None
        done.add(highest)
        remaining = list(call.slots)
        remaining.remove(slots[0])
        lower = Call(call.function, call.arguments, tuple(remaining)).tree()
        parts = monomials(Calculated(element), [highest])
        slope = as_tree(parts.get((1,), sympy.S.Zero))
        if not parts.keys() <= {(0,), (1,)} or highest in leaves(slope) or slope.has(Integral):
            return None
        u = spare_symbol("_u", slope, lower)
        step = antiderivative(Renaming({lower: u}).tree(slope), u, assumptions)
        if step is None:
            return None
        step = Replacement({u: lower}).tree(step)
        total, element = total + step, element - to_element(step).diff(x)
    rest = antiderivative(compact(element), x, assumptions)
    return None if rest is None else total + rest


def _slots_by(tree: Expr, x: Symbol) -> list[int]:
    call = as_call(tree)
    return [slot for slot in call.slots if call.arguments[slot] == x] if call else []


def _from_sympy(integrand: Expr, x: Symbol) -> Iterator[Expr]:
    """SymPy does best with positive names; the check then rejects what holds only for those."""
    positive = Assumptions.positive(integrand.free_symbols)
    variable = with_properties(x, positive)
    constants = {
        each: spare_symbol(f"_k{n}_", integrand) for n, each in enumerate(_calls(integrand))
    }
    frozen = Renaming(constants).tree(integrand)
    positive |= Assumptions.positive(constants.values())
    thawed = Replacement({new: old for old, new in constants.items()})
    for form in dict.fromkeys([frozen, compact(to_element(frozen), Numerator.FACTORED)]):
        result = attempt(sympy.integrate, with_properties(form, positive), variable, conds="none")
        for case in cases(result):
            if not case.has(Integral):
                plain = case.replace(sympy.log, _plain_logarithm)
                yield thawed.tree(_tidied(plain))
                yield thawed.tree(_tidied(as_tree(positive.applied(_without_sign_of_scale(plain)))))
        if result is None or result.has(Integral):
            return


def _calls(expr: Expr) -> list[Expr]:
    return [each for each in unknowns_in([expr]) if not each.is_Symbol]


def _plain_logarithm(argument: Expr) -> Expr:
    """With no abs, and of a positive quantity where the sign is plain."""
    argument = argument.args[0] if isinstance(argument, sympy.Abs) else argument
    is_negative = Assumptions().sign(argument, strict=False) == -1
    return sympy.log(-argument if is_negative else argument)


def _tidied(expr: Expr) -> Expr:
    """A sum over the logarithms and inverse functions, each with a simplified coefficient."""
    kinds = (sympy.log, sympy.atan, sympy.asin, sympy.acos, sympy.asinh, sympy.acosh, sympy.erf)
    outer = [leaf for leaf in leaves(expr) if isinstance(leaf, kinds)]
    tidy = as_tree(collect(expr, outer, simplify, distributed=True))
    return min(expr, tidy, key=sympy.count_ops)


def _without_sign_of_scale(expr: Expr) -> Expr:
    """arcsin(x/a) holds for a > 0 only, but arctan(x/sqrt(a^2-x^2)) for any a."""
    expr = expr.replace(sympy.asin, lambda u: sympy.atan(u / sympy.sqrt(1 - u**2)))
    expr = expr.replace(sympy.acos, lambda u: -sympy.atan(u / sympy.sqrt(1 - u**2)))
    expr = expr.replace(sympy.asinh, lambda u: _logarithm(u, 1))
    return expr.replace(sympy.acosh, lambda u: _logarithm(u, -1))


def _logarithm(u: Expr, sign: int) -> Expr:
    """ln(u + sqrt(u^2 + sign)), with the denominator of u in a logarithm of its own."""
    square_above, square_below = sympy.fraction(sympy.together(u**2))
    above, below = sympy.fraction(sympy.together(u))
    if above.could_extract_minus_sign() or not square_below.is_polynomial():
        return sympy.log(u + sympy.sqrt(u**2 + sign))
    if any(factor.is_number and not factor.is_Rational for factor in Mul.make_args(above)):
        above, below = sympy.sqrt(square_above), sympy.sqrt(square_below)
    whole = sympy.log(above + sympy.sqrt(sympy.expand(square_above + sign * square_below)))
    return whole - sympy.log(below)
