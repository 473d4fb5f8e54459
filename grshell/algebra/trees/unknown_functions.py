"""Names, and calls of unknown functions with their derivatives, as SymPy trees."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import cast

from sympy import Derivative, Expr, Function
from sympy.core.function import AppliedUndef

IDENTIFIER = r"[^\W\d]\w*"
_INDEXED = re.compile(rf"({IDENTIFIER})\[([\w,+\-*/^()\[\]]*)\]")


def split_indexed(name: str) -> tuple[str, str] | None:
    """("H", "0") for the indexed name "H[0]"; None for a plain name."""
    match = _INDEXED.fullmatch(name) if name.endswith("]") else None
    return (match[1], match[2]) if match else None


class DerivativeAtPoint(Function):
    """D[1,2](f)(x, y): a derivative by position, where the arguments are not plain variables."""

    function: str
    slots: tuple[int, ...]

    def fdiff(self, argindex: int = 1) -> Expr:
        return Call(self.function, self.args, self.slots).differentiated(argindex - 1).tree()


@cache
def _derivative_class(function: str, slots: tuple[int, ...]) -> Callable[..., Expr]:
    # SymPy compares and sorts functions by class name, so it must be distinct.
    name = f"D{[slot + 1 for slot in slots]}({function})"
    return type(name, (DerivativeAtPoint,), {"function": function, "slots": slots})


@cache
def _function_class(name: str) -> Callable[..., Expr]:
    return cast("Callable[..., Expr]", Function(name))


@dataclass(frozen=True)
class Call:
    """function(arguments), differentiated once for each of `slots` (sorted, counted from 0)."""

    function: str
    arguments: tuple[Expr, ...]
    slots: tuple[int, ...] = ()

    def differentiated(self, slot: int) -> Call:
        return Call(self.function, self.arguments, tuple(sorted((*self.slots, slot))))

    def undifferentiated(self) -> Call:
        return Call(self.function, self.arguments)

    def is_plain(self, slot: int) -> bool:
        """Whether the argument in this slot is a name that no other argument involves."""
        argument = self.arguments[slot]
        others = self.arguments[:slot] + self.arguments[slot + 1 :]
        return bool(argument.is_Symbol) and not any(argument in a.free_symbols for a in others)

    def tree(self) -> Expr:
        return _tree(self)


@lru_cache(maxsize=1 << 14)
def _tree(call: Call) -> Expr:
    if not all(call.is_plain(slot) for slot in call.slots):
        return _derivative_class(call.function, call.slots)(*call.arguments)
    applied = _function_class(call.function)(*call.arguments)
    if not call.slots:
        return applied
    # The order by name is the one that SymPy's own diff gives.
    variables = sorted((call.arguments[slot] for slot in call.slots), key=lambda x: x.name)
    return Derivative(applied, *variables)


def as_call(expr: Expr) -> Call | None:
    """The call that a tree stands for, if it is an unknown function or a derivative of one."""
    if isinstance(expr, AppliedUndef):
        return Call(expr.func.__name__, expr.args)
    if isinstance(expr, DerivativeAtPoint):
        return Call(expr.function, expr.args, expr.slots)
    if isinstance(expr, Derivative):
        return _derivative_as_call(expr)
    return None


@lru_cache(maxsize=1 << 14)
def _derivative_as_call(expr: Derivative) -> Call | None:
    call = as_call(expr.expr)
    if call is None:
        return None
    for variable in expr.variables:
        if variable not in call.arguments or not call.is_plain(call.arguments.index(variable)):
            return None
        call = call.differentiated(call.arguments.index(variable))
    return call


@lru_cache(maxsize=1 << 12)
def names_in(expr: Expr) -> frozenset[str]:
    """The names of all symbols and unknown functions, and the parts of indexed ones."""
    found: set[str] = set()
    seen, pending = {expr}, [expr]
    while pending:
        node = pending.pop()
        if node.is_Symbol:
            found.add(node.name)
        elif isinstance(node, AppliedUndef):
            found.add(node.func.__name__)
        elif isinstance(node, DerivativeAtPoint):
            found.add(node.function)
        for argument in node.args:
            if argument not in seen:
                seen.add(argument)
                pending.append(argument)
    indexed = [name for name in found if split_indexed(name)]
    return frozenset(found.union(*(re.findall(IDENTIFIER, name) for name in indexed)))
