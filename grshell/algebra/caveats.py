"""How exact algebra tells the user that a result rests on a choice, or lacks something.

The interpreter listens while a statement runs. Nothing that is cached may give a caveat, since
the second caller would not hear it.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field

from sympy import Expr


@dataclass
class Audience:
    warn: Callable[[str], None]
    # Rewrites a tree with the signs that the user has given.
    with_known_signs: Callable[[Expr], Expr]
    heard: set[str] = field(default_factory=set)


_audience: ContextVar[Audience | None] = ContextVar("audience", default=None)


@contextmanager
def telling(audience: Audience) -> Iterator[None]:
    token = _audience.set(audience)
    try:
        yield
    finally:
        _audience.reset(token)


def has_audience() -> bool:
    return _audience.get() is not None


def caveat(text: str) -> None:
    """Give a warning, once in a statement."""
    audience = _audience.get()
    if audience and text not in audience.heard:
        audience.heard.add(text)
        audience.warn(text)


def with_known_signs(expr: Expr) -> Expr:
    audience = _audience.get()
    return audience.with_known_signs(expr) if audience else expr


def plain_text(expr: Expr) -> str:
    """A short expression, for a message."""
    return str(expr).replace("**", "^")
