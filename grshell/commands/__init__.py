"""What a user types, a folder for each family. Each command reads its arguments and calls down."""

from grshell.commands.export import declarations as exporting
from grshell.commands.general import aliases, help, read, restart, store
from grshell.commands.objects import alter, assign, calculate, clear, components, define
from grshell.commands.perturbation import declarations as perturbing
from grshell.commands.spacetimes import (
    constraints,
    create,
    hypersurfaces,
    load,
    makeg,
    region,
    save,
    tetrads,
    transform,
)

# In the order of the reference.
CATALOGUES = [
    module.catalogue
    for module in (
        load, create, transform, save, calculate, components, alter, assign, clear, define,
        constraints, region, tetrads, hypersurfaces, perturbing, aliases, makeg, store, exporting,
        read, help, restart,
    )
]  # fmt: skip
