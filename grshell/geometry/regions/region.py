"""Where a chart holds: the inequalities that were given, and the factors that were written."""

from __future__ import annotations

from dataclasses import dataclass

from sympy import Expr

from grshell.algebra.operations.assumptions import Fact


@dataclass(frozen=True)
class Region:
    # From region_, region=[...] or grregion. They are believed.
    facts: tuple[Fact, ...] = ()
    # Factors of the metric as the user wrote them, such as 1 - a^2/l^2. Where the facts leave a
    # sign open these are taken as positive, the earlier ones first, and the user is told.
    written: tuple[Expr, ...] = ()
