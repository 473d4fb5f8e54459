"""GRTensor's commands, a module for each family. Each reads its arguments and calls down."""

from grshell.commands import (
    aliases,
    altering,
    calculating,
    helping,
    loading,
    perturbing,
    reading,
    startup,
)

CATALOGUES = [
    loading.catalogue,
    calculating.catalogue,
    altering.catalogue,
    perturbing.catalogue,
    aliases.catalogue,
    reading.catalogue,
    helping.catalogue,
    startup.catalogue,
]
