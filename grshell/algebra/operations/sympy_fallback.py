"""Handing a problem to SymPy's solvers. What comes back is a candidate, to be checked."""

from __future__ import annotations

import warnings
from collections.abc import Callable, Iterable, Iterator
from typing import Any

import sympy
from sympy import Expr, Symbol

from grshell.algebra.from_sympy import adopted
from grshell.algebra.operations.assumptions import Assumptions
from grshell.algebra.trees.unknown_functions import names_in
from grshell.errors import GrshellError


def attempt(solver: Callable[..., Any], *arguments: Any, **options: Any) -> Any:
    """None if SymPy gives up, which it does with exceptions of many kinds."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            return solver(*arguments, **options)
    except (MemoryError, OSError):
        raise
    except Exception:
        return None


def adopted_if_possible(result: Any) -> Expr | None:
    """None for no result, and for one that the shell could not print."""
    try:
        return adopted(result) if isinstance(result, Expr) else None
    except GrshellError:
        return None


def with_properties(expr: Expr, assumptions: Assumptions) -> Expr:
    """Each name as a SymPy symbol that is real, and has the sign that is known."""

    def symbol(plain: Symbol) -> Symbol:
        sign = assumptions.sign(plain) if plain.name in assumptions.names else None
        kind = "real" if sign is None else "positive" if sign > 0 else "negative"
        whole = {"integer": True} if plain in assumptions.integers else {}
        return Symbol(plain.name, **{kind: True}, **whole)

    return expr.xreplace({plain: symbol(plain) for plain in expr.atoms(Symbol)})


def cases(result: Any) -> Iterator[Expr]:
    """The adopted result; of one with case distinctions, each case in turn."""
    if isinstance(result, Expr) and result.has(sympy.Piecewise):
        folded = attempt(sympy.piecewise_fold, result)
        pieces = [piece for piece, _ in folded.args] if isinstance(folded, sympy.Piecewise) else []
    else:
        pieces = [result]
    return (tree for tree in map(adopted_if_possible, pieces) if tree is not None)


def spare_symbols(stem: str, taken: Iterable[str]) -> Iterator[Symbol]:
    used = set(taken)
    return (x for x in sympy.numbered_symbols(stem, start=1) if x.name not in used)


def spare_symbol(stem: str, *trees: Expr) -> Symbol:
    return next(spare_symbols(stem, (name for tree in trees for name in names_in(tree))))
