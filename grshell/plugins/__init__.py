"""The public API for plugins. Everything in `__all__` keeps working in later releases.

A plugin is a Python module. It marks functions with `routine` or `command`, and calls `define` and
`spacetime_folder`. The other functions here do on the fast kernel what their Maple namesakes do.
"""

from __future__ import annotations

import os
import re
import sys
from collections.abc import Callable, Sequence
from pathlib import Path
from types import FunctionType
from typing import Any, TypeVar, overload

from sympy import Expr, Symbol

from grshell.algebra.from_sympy import adopted as _adopted
from grshell.algebra.operations import basic as _operations
from grshell.algebra.operations import coefficients as _coefficients
from grshell.algebra.operations import normal_forms as _shapes
from grshell.algebra.scalars import Scalar as _Scalar
from grshell.algebra.scalars import as_tree as _as_tree
from grshell.algebra.scalars import origin as _origin
from grshell.errors import GrshellError
from grshell.session.plugin_host import modules as _files
from grshell.session.plugin_host.shell import Shell

__all__ = [
    "GrshellError",
    "Shell",
    "command",
    "define",
    "expand",
    "factor",
    "monomials",
    "routine",
    "simplify",
    "spacetime_folder",
    "taylor",
]

_Function = TypeVar("_Function", bound=Callable[..., Any])


@overload
def routine(function: _Function, /) -> _Function: ...
@overload
def routine(*, name: str | None = None, example: str = "") -> Callable[[_Function], _Function]: ...
def routine(function: Any = None, /, *, name: str | None = None, example: str = "") -> Any:
    """Make a function callable from the shell. Its docstring and `example` become its help."""
    return _marked(function, name, example, is_command=False)


@overload
def command(function: _Function, /) -> _Function: ...
@overload
def command(*, name: str | None = None, example: str = "") -> Callable[[_Function], _Function]: ...
def command(function: Any = None, /, *, name: str | None = None, example: str = "") -> Any:
    """As `routine`, for a function whose first argument is the `Shell`."""
    return _marked(function, name, example, is_command=True)


def _marked(function: Any, name: str | None, example: str, is_command: bool) -> Any:
    def mark(marked: _Function) -> _Function:
        if not isinstance(marked, FunctionType):
            raise GrshellError("only a function can be marked; give a name as name=...")
        if not re.fullmatch(r"[^(`]+", own_name := name or marked.__name__):
            raise GrshellError(f"{own_name} cannot be the name of a routine or a command")
        setattr(marked, _files.MARK, _files.Mark(own_name, str(example), is_command))
        return marked

    return mark if function is None else mark(function)


def define(text: str, *, title: str = "") -> None:
    """Add an object, given as to grdef. Call it at the top level of the plugin."""
    _additions(sys._getframe(1).f_globals).append(_files.ObjectText(str(text), str(title)))


def spacetime_folder(path: str | os.PathLike[str]) -> None:
    """Add a folder of metric files. A relative path starts from the plugin's own folder."""
    names = sys._getframe(1).f_globals
    folder = Path(names.get("__file__", "")).absolute().parent / path
    if not folder.is_dir():
        raise GrshellError(f"there is no folder {folder}")
    _additions(names).append(_files.Folder(folder))


def _additions(module_names: dict[str, Any]) -> list[object]:
    additions: list[object] = module_names.setdefault(_files.ADDITIONS, [])
    return additions


def _expression(expr: Expr) -> Expr:
    if not isinstance(expr, Expr):
        raise GrshellError(f"expected an algebraic expression, not a {type(expr).__name__}")
    return _adopted(expr)


def _scalar(expr: Expr) -> _Scalar:
    """A value that the shell handed over is taken up again in its field."""
    return (isinstance(expr, Expr) and _origin(expr)) or _expression(expr)


def simplify(expr: Expr) -> Expr:
    """The exact normal form, as one factored fraction. Zero is always recognised."""
    return _as_tree(_shapes.simplify(_scalar(expr)))


def factor(expr: Expr) -> Expr:
    """Numerator and denominator factored over the rationals, in the calls as they are written."""
    return _as_tree(_shapes.factor(_scalar(expr)))


def expand(expr: Expr) -> Expr:
    """Multiplied out, with denominators left as they are."""
    return _as_tree(_shapes.expand(_expression(expr)))


def monomials(expr: Expr, variables: Sequence[Expr]) -> dict[tuple[int, ...], Expr]:
    """The coefficient of each product of powers of `variables`, keyed by the exponents.

    A variable is a symbol, a call or a derivative. One inside a call, or in a sum in a
    denominator, stays in the coefficient.
    """
    parts = _coefficients.monomials(_scalar(expr), [_expression(v) for v in variables])
    return {exponents: _as_tree(part) for exponents, part in parts.items()}


def taylor(expr: Expr, variable: Symbol, order: int) -> Expr:
    """The Taylor polynomial about variable = 0, up to and including `order`."""
    return _operations.taylor_polynomial(_scalar(expr), Symbol(variable.name), order)
