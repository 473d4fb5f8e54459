"""The region of a spacetime that is made from another."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace

import sympy
from sympy import Expr

from grshell.algebra.substitution import Replacement
from grshell.errors import GrshellError
from grshell.geometry.regions.written_factors import factors_in, written_components
from grshell.geometry.spacetime import Region, Spacetime


def inherited_region(
    old: Spacetime,
    positions: Mapping[Expr, Expr],
    unknown: Collection[Expr] = (),
    also_written: Iterable[Expr] = (),
) -> Region:
    """`positions` gives old coordinates in the new ones. Nothing is kept of those `unknown`."""
    substitution = Replacement({x: value for x, value in positions.items() if x != value})

    def carried_over(tree: Expr) -> Expr:
        """A number if nothing is left to say."""
        if not tree.free_symbols.isdisjoint(unknown):
            return sympy.S.One
        try:
            return substitution.tree(tree)
        except GrshellError:
            return sympy.S.One

    facts = (replace(fact, expr=carried_over(fact.expr)) for fact in old.region.facts)
    written = [*old.region.written, *factors_in(written_components(old), old.coordinates)]
    written = [*map(carried_over, written), *also_written]
    return Region(
        tuple(dict.fromkeys(fact for fact in facts if not fact.expr.is_number)),
        tuple(dict.fromkeys(each for each in written if not each.is_number)),
    )
