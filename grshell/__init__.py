"""GRTensor without Maple.

The public Python API is the names in `__all__` here, and `grshell.plugins`. Every other module is
internal and may change.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from grshell.errors import GrshellError
from grshell.version import __version__

if TYPE_CHECKING:
    from grshell.api import Session

__all__ = ["GrshellError", "Session", "__version__"]


def __getattr__(name: str) -> Any:
    """The API loads on first use, so that the prompt does not wait for SymPy."""
    if name == "Session":
        from grshell.api import Session  # noqa: PLC0415

        return Session
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
