"""Handing a problem to SymPy's solvers. What comes back is a candidate, to be checked."""

from __future__ import annotations

import signal
import threading
import warnings
from collections.abc import Callable, Iterable, Iterator
from typing import Any

import sympy
from sympy import Expr, Symbol

from grshell.algebra.from_sympy import adopted
from grshell.algebra.operations.assumptions import Assumptions
from grshell.algebra.trees.unknown_functions import names_in
from grshell.errors import GrshellError

# Of processor time.
_BRIEF_SECONDS = 8


class OutOfTimeError(GrshellError):
    def __init__(self) -> None:
        super().__init__(f"no solution was found in {_BRIEF_SECONDS} seconds of search")


class _Alarm(BaseException):
    """It is no Exception, which SymPy would catch."""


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


def attempt_briefly(solver: Callable[..., Any], *arguments: Any, **options: Any) -> Any:
    """As `attempt`, for a solver that may never end. Only the main thread can be given a limit."""
    if not hasattr(signal, "setitimer") or threading.current_thread() != threading.main_thread():
        return attempt(solver, *arguments, **options)

    def ring(*_: object) -> None:
        raise _Alarm

    earlier = signal.signal(signal.SIGVTALRM, ring)
    try:
        try:
            signal.setitimer(signal.ITIMER_VIRTUAL, _BRIEF_SECONDS, 1)
            return attempt(solver, *arguments, **options)
        finally:
            signal.setitimer(signal.ITIMER_VIRTUAL, 0)
    except _Alarm:
        raise OutOfTimeError from None
    finally:
        signal.signal(signal.SIGVTALRM, earlier)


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
