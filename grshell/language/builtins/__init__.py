"""Maple's functions, a module for each family."""

from grshell.language.builtins import (
    arrays,
    assuming,
    calculus,
    conversions,
    elementary,
    forms,
    limits,
    output,
    polynomials,
    programs,
    solving,
    structures,
    substituting,
    synonyms,
    types,
)
from grshell.language.builtins.dropped_orders import mind_dropped_orders

CATALOGUES = [
    forms.catalogue,
    substituting.catalogue,
    polynomials.catalogue,
    conversions.catalogue,
    assuming.catalogue,
    calculus.catalogue,
    limits.catalogue,
    solving.catalogue,
    structures.catalogue,
    types.catalogue,
    arrays.catalogue,
    output.catalogue,
    programs.catalogue,
    elementary.catalogue,
    synonyms.catalogue,
]
for _catalogue in CATALOGUES:
    mind_dropped_orders(_catalogue)
