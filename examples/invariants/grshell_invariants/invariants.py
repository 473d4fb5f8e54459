"""A plugin with one of each thing that a plugin can add."""

import sympy

from grshell.plugins import (
    GrshellError,
    Shell,
    command,
    define,
    routine,
    simplify,
    spacetime_folder,
)

r, m = sympy.symbols("r m")

define("Euler := RiemSq - 4*RicciSq + Ricciscalar^2", title="Euler density")
spacetime_folder("spacetimes")


@routine(example="horizon(m/r^3);")
def horizon(expr: sympy.Expr) -> sympy.Expr:
    """The value at r = 2m."""
    return simplify(expr.subs(r, 2 * m))


@command(example="qload(hole): poles(Euler);")
def poles(shell: Shell, name: sympy.Expr) -> set[sympy.Expr]:
    """Returns the factors in the denominators of an object that depend on the coordinates."""
    found = set()
    for value in shell.components(name).values():
        if not isinstance(value, sympy.Expr):
            raise GrshellError(f"the components of {name} are not expressions")
        for factor in sympy.Mul.make_args(sympy.denom(simplify(value))):
            if factor.has(*shell.coordinates):
                found.add(factor.as_base_exp()[0])
    return found
