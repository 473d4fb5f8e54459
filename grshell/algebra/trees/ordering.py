"""The fixed order of names, factors and terms, so that a value prints alike on every run.

Names that are usually coordinates lead, which gives r - 2*m and r^2 + a^2*cos(theta)^2.
"""

from __future__ import annotations

from collections.abc import Iterable
from functools import lru_cache
from typing import Any

from sympy import Expr, S, Symbol, default_sort_key

from grshell.algebra.trees.large_sums import CANONICAL_ORDER
from grshell.algebra.trees.unknown_functions import as_call

_COORDINATES = ("r", "rho", "x", "y", "z", "t", "tau", "u", "v", "w", "theta", "phi", "psi", "chi")
_RANK = {name: rank for rank, name in enumerate(_COORDINATES)}
_LINE_ELEMENT_ORDER = (
    "t",
    "T",
    "tau",
    "eta",
    "u",
    "v",
    "r",
    "rho",
    "x",
    "y",
    "z",
    "chi",
    "theta",
    "phi",
    "psi",
)
_LINE_ELEMENT_RANK = {name: rank for rank, name in enumerate(_LINE_ELEMENT_ORDER)}
# By convention the small parameter: its powers ascend.
EPSILON = Symbol("epsilon")

# In terms. SymPy's key for a longer sum costs as much as printing it.
_LONG_SUM = 12

Key = tuple[Any, ...]


def name_key(name: str) -> Key:
    """The tilde with which an assumed name is shown does not move it."""
    plain = name.removesuffix("~")
    return (_RANK.get(plain, len(_RANK)), plain.lower(), name)


@lru_cache(maxsize=1 << 16)
def atom_key(atom: Expr) -> Key:
    """Symbols, then unknown functions with their highest derivatives first, then the rest."""
    if atom.is_Symbol:
        return (0, name_key(atom.name))
    if call := as_call(atom):
        arguments = tuple(map(default_sort_key, call.arguments))
        return (1, call.function.lower(), call.function, arguments, -len(call.slots), call.slots)
    if atom.is_Add and len(atom.args) > _LONG_SUM:
        return (3, len(atom.args), CANONICAL_ORDER(atom))
    return (2, default_sort_key(atom))


def ordered_terms(terms: Iterable[Expr]) -> list[Expr]:
    """The terms of a sum in the order in which they are printed."""
    powers = {term: _powers(term) for term in terms}
    atoms = {atom for found in powers.values() for atom in found}
    # Unknown functions come before symbols here, so that like derivatives stand together.
    ranked = sorted(atoms, key=lambda atom: (atom_key(atom)[0] != 1, atom_key(atom)))
    rank = {atom: position for position, atom in enumerate(ranked)}
    # The terms of a series get smaller.
    markers = [term for term in powers if is_order_term(term) and len(term.args) == 1]
    small = _powers(markers[0].args[0]) if len(markers) == 1 else {}

    def lexicographic(term: Expr) -> Key:
        exponents = sorted((rank[atom], n) for atom, n in powers[term].items() if n)
        # An absent atom has exponent 0: it sorts after positive powers and before negative ones.
        steps = [(0, place, -n) if n > 0 else (2, -place, -n) for place, n in exponents]
        differentials = [
            _differential_key(a)
            for a, n in powers[term].items()
            if _is_differential(a)
            for _ in range(int(n))
        ]
        epsilon = powers[term].get(EPSILON, 0)
        in_series = [powers[term].get(base, 0) * n for base, n in small.items()]
        return (is_order_term(term), sorted(differentials), in_series, epsilon, [*steps, (1,)])

    result = sorted(powers, key=lexicographic)
    if len(result) == 2 and is_negative(result[0]) and not is_negative(result[1]):
        is_fixed = EPSILON in atoms or any(map(_is_differential, atoms)) or is_order_term(result[1])
        return result if is_fixed else result[::-1]
    return result


def _is_differential(atom: Expr) -> bool:
    return bool(atom.is_Symbol and atom.name.startswith("d["))


def _differential_key(atom: Expr) -> Key:
    name = atom.name[2:-1]
    return (_LINE_ELEMENT_RANK.get(name, _LINE_ELEMENT_RANK["z"]), name_key(name))


def is_order_term(term: Expr) -> bool:
    """O(x^n), which ends a Taylor series."""
    return bool(term.is_Function and term.func.__name__ == "O")


def _powers(term: Expr) -> dict[Expr, Any]:
    found: dict[Expr, Any] = {}
    for factor in term.args if term.is_Mul else (term,):
        if factor.is_Pow and factor.exp.is_Rational:
            exponent = factor.exp
            found[factor.base] = exponent.p if exponent.q == 1 else exponent.p / exponent.q
        elif not factor.is_Number:
            found[factor] = 1
    return found


def is_negative(term: Expr) -> bool:
    """Whether the term is printed with a minus sign."""
    leading = term.args[0] if term.is_Mul else term
    if leading.is_Rational:
        return bool(leading.p < 0)
    return leading is S.NegativeInfinity or bool(leading.is_Float and leading < 0)


def ordered_factors(factors: Iterable[Expr]) -> list[Expr]:
    """The factors of a product in printing order: constants, symbols, sums, then functions."""
    return sorted(factors, key=_factor_key)


@lru_cache(maxsize=1 << 16)
def _factor_key(factor: Expr) -> Key:
    base = factor.base if factor.is_Pow else factor
    if base.is_Symbol:
        if _is_differential(base):
            return (6, _differential_key(base))
        if base.name.endswith("]"):
            return (3, name_key(base.name))
        return (1, base != EPSILON, base.name.removesuffix("~") in _RANK, name_key(base.name))
    if base.is_Add or base.is_Mul:
        return (2, len(base.args), [_shallow_key(term) for term in base.args[:4]])
    if not base.args:
        return (0, default_sort_key(base))
    if call := as_call(base):
        return (5, call.function.lower(), call.function, len(call.slots), atom_key(base))
    return (4, default_sort_key(base))


def _shallow_key(term: Expr) -> str:
    """Enough to order the sums of a product, without descending into a large one."""
    coefficient = term.args[0] if term.is_Mul else term
    return str(coefficient) if coefficient.is_Atom else ""
