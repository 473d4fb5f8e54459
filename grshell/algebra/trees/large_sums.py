"""Building large SymPy sums without SymPy's general rules, which cost 100 microseconds a term.

The result is the very tree that `Add` and `Mul` would give: the same operands in the same order.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cmp_to_key, lru_cache
from typing import Any

import sympy
from flint import fmpq_mpoly_ctx, fmpz
from sympy import Add, Expr, Mul

from grshell.algebra.kernel.polynomials import Polynomial

CANONICAL_ORDER: Any = cmp_to_key(lambda first, second: first.compare(second))
_TERMS_READ_AT_ONCE = 32
_SOME_PRODUCT = Mul(sympy.Dummy(), sympy.Dummy())


def written_terms(polynomial: Polynomial) -> Iterator[tuple[str, list[str]]]:
    """Each coefficient and its powers as FLINT writes them, such as ("-1/2", ["x0", "x3^2"]).

    This is ten times quicker than `terms`, which makes an object of every exponent.
    """
    for term in str(polynomial).replace(" - ", " + -").split(" + "):
        sign = "-" if term[0] == "-" else ""
        powers = term.removeprefix("-").split("*")
        yield (sign + "1", powers) if powers[0][0] == "x" else (sign + powers[0], powers[1:])


def polynomial_of(terms: Sequence[str], context: fmpq_mpoly_ctx) -> Polynomial:
    """The sum of terms written as FLINT does. In halves, as its reader takes quadratic time."""
    if len(terms) <= _TERMS_READ_AT_ONCE:
        return Polynomial(" + ".join(terms), context)
    half = len(terms) // 2
    return polynomial_of(terms[:half], context) + polynomial_of(terms[half:], context)


def index_and_exponent(power: str) -> tuple[int, int]:
    index, _, exponent = power[1:].partition("^")
    return int(index), int(exponent or 1)


@lru_cache(maxsize=1 << 12)
def number_tree(text: str) -> Expr:
    return sympy.Rational(*(int(fmpz(part)) for part in text.split("/")))


def is_inert(factor: Expr) -> bool:
    """Whether a product leaves it as it is beside any factor with another base."""
    base, exponent = factor.args if factor.is_Pow else (factor, sympy.S.One)
    return bool(exponent.is_Integer) and not (base.is_Mul or base.is_Pow or base.is_number)


def sum_of_products(
    terms: Sequence[tuple[Expr, Sequence[Expr]]], merge_powers: bool = False
) -> Expr:
    """The sum of rational * factors, for terms no two of which are alike.

    No two factors of a term may have the same base.
    """
    factors = {id(factor): factor for _, each in terms for factor in each}
    lone_sums = any(len(each) == 1 and each[0].is_Add for _, each in terms)
    if lone_sums or not all(map(is_inert, factors.values())):
        return Add(
            *(Mul(number, *(_merged(each) if merge_powers else each)) for number, each in terms)
        )
    one = sympy.S.One
    factors.update((id(number), number) for number, _ in terms)
    ordered = sorted(set(factors.values()), key=CANONICAL_ORDER)
    position = {factor: place for place, factor in enumerate(ordered)}
    rank = {key: position[factor] for key, factor in factors.items()}
    constants, singles, products = [], [], []
    for number, each in terms:
        places = sorted([rank[id(factor)] for factor in each])
        if not places:
            constants.append(number)
        elif number is not one:
            products.append((len(places) + 1, rank[id(number)], *places))
        elif len(places) > 1:
            products.append((len(places), *places))
        else:
            singles.append(places[0])
    lone = [ordered[place] for place in sorted(singles)]
    before = [term for term in lone if term.compare(_SOME_PRODUCT) < 0]
    built = [_node(Mul, [ordered[place] for place in key[1:]]) for key in sorted(products)]
    operands = [*constants, *before, *built, *lone[len(before) :]]
    return _node(Add, operands) if len(operands) > 1 else Add(*operands)


def _merged(factors: Sequence[Expr]) -> list[Expr]:
    """r^n/r^2 as r^(n-2)."""
    exponents: dict[Expr, list[Expr]] = {}
    for factor in factors:
        base, exponent = factor.args if factor.is_Pow else (factor, sympy.S.One)
        exponents.setdefault(base, []).append(exponent)
    return [base ** Add(*each) for base, each in exponents.items()]


def _node(kind: Any, operands: Sequence[Expr]) -> Expr:
    node: Expr = kind._from_args(operands, is_commutative=True)
    return node
