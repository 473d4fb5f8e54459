"""GRTensor's commands, a module for each family. Each reads its arguments and calls down."""

from grshell.commands import (
    aliases,
    altering,
    calculating,
    clearing,
    constraining,
    creating,
    defining,
    exporting,
    extracting,
    helping,
    junctions,
    loading,
    makeg,
    perturbing,
    reading,
    saving,
    setting,
    startup,
    storing,
    tetrads,
    transforming,
)

CATALOGUES = [
    module.catalogue
    for module in (
        loading, creating, transforming, saving, calculating, extracting, altering, setting,
        clearing, defining,
        constraining, tetrads, junctions, perturbing, aliases, makeg, storing, exporting, reading,
        helping, startup,
    )
]  # fmt: skip
