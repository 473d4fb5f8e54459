"""Maple's functions, a module for each family."""

from grshell.language.builtins import calculus, elementary, forms, programs, structures

CATALOGUES = [
    forms.catalogue,
    calculus.catalogue,
    structures.catalogue,
    programs.catalogue,
    elementary.catalogue,
]
