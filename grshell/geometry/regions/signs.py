"""Every sign that geometry needs, decided in a spacetime's region."""

from __future__ import annotations

from collections.abc import Callable

from grshell.algebra.operations.assumptions import Assumptions, Fact
from grshell.algebra.scalars import Scalar, as_tree
from grshell.geometry.spacetime import Spacetime


class Signs:
    def __init__(
        self,
        spacetime: Spacetime,
        assumptions: Assumptions | None = None,
        refresh: Callable[[Scalar], Scalar] = lambda value: value,
    ) -> None:
        self._spacetime, self._refresh = spacetime, refresh
        self._assumptions = assumptions or Assumptions()

    @property
    def premises(self) -> tuple[Fact, ...]:
        """All that the user has said of signs. A result that asked for one depends on these."""
        own = (
            Fact(as_tree(self._refresh(f.expr)), f.is_strict) for f in self._spacetime.region.facts
        )
        return (*self._assumptions.facts, *own)
