"""GRTensor's commands, a module for each family. Each reads its arguments and calls down."""

from grshell.commands import (
    aliases,
    altering,
    calculating,
    clearing,
    constraining,
    creating,
    defining,
    extracting,
    helping,
    junctions,
    loading,
    makeg,
    perturbing,
    reading,
    saving,
    startup,
    tetrads,
)

CATALOGUES = [
    module.catalogue
    for module in (
        loading, creating, saving, calculating, extracting, altering, clearing, defining,
        constraining, tetrads, junctions, perturbing, aliases, makeg, reading, helping, startup,
    )
]  # fmt: skip
