"""GRTensor's commands, a module for each family. Each reads its arguments and calls down."""

from grshell.commands import altering, calculating, helping, loading, reading, startup

CATALOGUES = [
    loading.catalogue,
    calculating.catalogue,
    altering.catalogue,
    reading.catalogue,
    helping.catalogue,
    startup.catalogue,
]
