"""Well-known Maple functions that grshell lacks, which must not pass for unknown functions."""

MISSING_FUNCTIONS = frozenset(
    """solve fsolve dsolve pdsolve isolate limit series mtaylor asympt algsubs evalc assume
    additionally alias macro plot plot3d sum product combine radnormal rationalize coeffs lcoeff
    tcoeff gcd lcm quo rem piecewise printf sprintf array matrix vector Array Matrix Vector evalm
    unapply subsop zip currentdir RootOf hypergeom Re Im conjugate""".split()  # noqa: SIM905
)
