"""A value as a polynomial in some of its parts: coeff, collect and degree."""

from __future__ import annotations

from collections.abc import Callable, Sequence

import sympy
from sympy import Add, Expr, Mul, Symbol

from grshell.algebra.kernel.field import Element, Generator, Sum
from grshell.algebra.kernel.polynomials import split
from grshell.algebra.operations.normal_forms import is_rational_in_unknowns
from grshell.algebra.scalars import Calculated, Scalar, as_tree, calculated, is_unshaped
from grshell.algebra.series import Series
from grshell.algebra.substitution import contains
from grshell.algebra.to_element import evaluate_rational, free_leaf, leaves, opaque
from grshell.algebra.to_tree.fraction import compact
from grshell.algebra.trees.known_functions import maple_name
from grshell.algebra.trees.ordering import atom_key
from grshell.algebra.trees.unknown_functions import as_call
from grshell.errors import GrshellError

Exponents = tuple[int, ...]


def monomials(value: Scalar, variables: Sequence[Expr]) -> dict[Exponents, Scalar]:
    """The coefficient of each product of powers of `variables`, which are names or calls.

    Exponents may be negative. A variable inside a call or in a sum below the line stays in the
    coefficient.
    """
    for variable in variables:
        if variable.is_Add or variable.is_Mul or variable.is_Number:
            raise GrshellError("a variable here must be a name or a call, such as r or f(r)")
    if isinstance(value, Calculated) and all(map(_is_unknown, variables)):
        parts = split_element(value.element, [opaque(variable) for variable in variables])
        return {exponents: calculated(part) for exponents, part in parts.items()}
    tree = as_tree(value)
    wanted = set(variables)

    def is_leaf(node: Expr) -> bool:
        """A sum below the line that holds a variable must not become a common denominator."""
        below = node.is_Pow and node.base.is_Add and node.exp.is_Integer and node.exp < 0
        return node in wanted or bool(below and not wanted.isdisjoint(leaves(node.base)))

    def leaf(node: Expr) -> Element:
        return Element.of(opaque(node)) if is_leaf(node) else free_leaf(node)

    parts = split_element(evaluate_rational(tree, leaf, is_leaf), list(map(opaque, variables)))
    return {exponents: compact(part) for exponents, part in parts.items()}


def written_monomials(expr: Expr, variables: Sequence[Symbol]) -> dict[Exponents, Scalar]:
    """As `monomials`, but a coefficient that needs no multiplying out stays as it is written."""
    parts: dict[Exponents, Scalar] = monomials(expr, variables)
    plain: dict[Exponents, list[Expr]] = {}
    for term in Add.make_args(expr):
        free, rest = term.as_independent(*variables, as_Add=False)
        for exponents, inner in monomials(rest, variables).items():
            plain.setdefault(exponents, []).append(free * inner)
    return {n: plain[n][0] if len(plain[n]) == 1 else part for n, part in parts.items()}


def _is_unknown(variable: Expr) -> bool:
    return not variable.is_Pow and is_rational_in_unknowns(variable)


def split_element(element: Element, generators: list[Generator]) -> dict[Exponents, Element]:
    field = element.field
    present = [generator for generator in generators if generator in element.generators]
    denominator, below = dict(element.denominator), {}
    for factor in element.denominator:
        if len(factor.polynomial) == 1 and factor.generators[0] in present:
            below[factor.generators[0]] = denominator.pop(factor)
    parts = {}
    for exponents, polynomial in split(
        element.numerator, [field.index[g] for g in present]
    ).items():
        above = dict(zip(present, exponents, strict=True))
        total = Sum(field, element.divisors)
        total.add_fraction(polynomial, denominator)
        parts[tuple(above.get(g, 0) - below.get(g, 0) for g in generators)] = total.result()
    return parts


def _atoms(value: Scalar) -> list[Expr]:
    if isinstance(value, Calculated):
        return [generator.expr for generator in value.element.generators]
    return leaves(value)


def polynomial_parts(value: Scalar, variable: Expr) -> dict[int, Scalar]:
    """Coefficients by exponent; an error unless the value is polynomial in x and 1/x."""
    parts = {exponent: part for (exponent,), part in monomials(value, [variable]).items()}
    for part in parts.values():
        # Maple takes f(r) and diff(f(r), r) as constants in r and in f(r); 1/(1+r) it refuses.
        roots = [atom.base for atom in _atoms(part) if atom.is_Pow]
        if variable in _atoms(part) or any(variable in leaves(root) for root in roots):
            raise GrshellError("the expression is not a polynomial in that variable")
        if variable.is_Symbol and any(
            as_call(atom) is None and contains(atom, variable) for atom in _atoms(part)
        ):
            raise GrshellError("the expression is not a polynomial in that variable")
    return parts


def coefficient(value: Scalar, variable: Expr, exponent: int) -> Scalar:
    form = value.form if isinstance(value, Calculated) else None
    if isinstance(form, Series) and form.truncation.parameter == variable:
        if exponent > form.truncation.order:
            raise GrshellError(
                f"the value is known only to order {form.truncation.order} in {variable}"
            )
        return calculated(form.coefficients[exponent]) if exponent >= 0 else sympy.S.Zero
    return polynomial_parts(value, variable).get(exponent, sympy.S.Zero)


def variables_for(value: Scalar, named: Expr) -> list[Expr]:
    """What collect gathers: `named` itself, the calls of that function, or for diff derivatives."""
    if not named.is_Symbol:
        return [named]
    name: str = named.name

    def matches(atom: Expr) -> bool:
        if call := as_call(atom):
            return name == ("diff" if call.slots else call.function)
        return maple_name(atom) == name

    atoms = _atoms(value) if is_unshaped(value) else leaves(as_tree(value))
    return [named] if named in atoms else sorted(filter(matches, atoms), key=atom_key)


def collect(
    value: Scalar,
    variables: Sequence[Expr],
    finish: Callable[[Scalar], Scalar] | None = None,
    distributed: bool = False,
) -> Scalar:
    """A sum over the powers of the first variable, each coefficient collected in the rest."""
    if isinstance(value, Calculated) and finish is None:
        # Checks the variables now, since the shape is built only when it is shown.
        monomials(sympy.S.Zero, variables)
        return Calculated(value.form, lambda: _collected(value, variables, as_tree, distributed))
    return _collected(value, variables, finish or as_tree, distributed)


def _collected(
    value: Scalar, variables: Sequence[Expr], finish: Callable[[Scalar], Scalar], distributed: bool
) -> Expr:
    parts = {n: as_tree(finish(part)) for n, part in monomials(value, variables).items()}
    if distributed:
        return Add(*(Mul(part, *map(pow, variables, n)) for n, part in parts.items()))
    for variable in reversed(variables):
        outer: dict[Exponents, list[Expr]] = {}
        for exponents, part in parts.items():
            outer.setdefault(exponents[:-1], []).append(part * variable ** exponents[-1])
        parts = {exponents: Add(*terms) for exponents, terms in outer.items()}
    return parts.get((), sympy.S.Zero)
