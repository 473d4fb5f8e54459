"""The public API for plugins. Everything in `__all__` keeps working in later releases.

A plugin is a Python file whose functions, marked with `routine`, take and return SymPy
expressions. The other functions here do on the fast kernel what their Maple namesakes do.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any, TypeVar, overload

from sympy import Expr, Symbol

from grshell.algebra import coefficients as _coefficients
from grshell.algebra import operations as _operations
from grshell.algebra import shapes as _shapes
from grshell.algebra.adoption import adopted as _adopted
from grshell.algebra.scalars import as_tree as _as_tree
from grshell.commands.plugin_files import MARK as _MARK
from grshell.errors import GrshellError

__all__ = ["GrshellError", "expand", "factor", "monomials", "routine", "simplify", "taylor"]

_Function = TypeVar("_Function", bound=Callable[..., Any])


@overload
def routine(function: _Function, /) -> _Function: ...
@overload
def routine(*, name: str | None = None, example: str = "") -> Callable[[_Function], _Function]: ...
def routine(function: Any = None, /, *, name: str | None = None, example: str = "") -> Any:
    """Make a function callable from the shell. Its docstring and `example` become its help."""

    def mark(marked: _Function) -> _Function:
        setattr(marked, _MARK, (name or marked.__name__, example))
        return marked

    return mark if function is None else mark(function)


def _expression(expr: Expr) -> Expr:
    if not isinstance(expr, Expr):
        raise GrshellError(f"expected an algebraic expression, not a {type(expr).__name__}")
    return _adopted(expr)


def simplify(expr: Expr) -> Expr:
    """The exact normal form, as one factored fraction. Zero is always recognised."""
    return _as_tree(_shapes.simplify(_expression(expr)))


def factor(expr: Expr) -> Expr:
    """Numerator and denominator factored over the rationals, in the calls as they are written."""
    return _as_tree(_shapes.factor(_expression(expr)))


def expand(expr: Expr) -> Expr:
    """Multiplied out, with denominators left as they are."""
    return _as_tree(_shapes.expand(_expression(expr)))


def monomials(expr: Expr, variables: Sequence[Expr]) -> dict[tuple[int, ...], Expr]:
    """The coefficient of each product of powers of `variables`, keyed by the exponents.

    A variable is a symbol, a call or a derivative. One inside a call, or in a sum in a
    denominator, stays in the coefficient.
    """
    parts = _coefficients.monomials(_expression(expr), [_expression(v) for v in variables])
    return {exponents: _as_tree(part) for exponents, part in parts.items()}


def taylor(expr: Expr, variable: Symbol, order: int) -> Expr:
    """The Taylor polynomial about variable = 0, up to and including `order`."""
    return _operations.taylor_polynomial(_expression(expr), Symbol(variable.name), order)
