"""The sums that the user wrote as factors, such as 1 - 2 m/r, with the signs they were given."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator

import sympy
from sympy import Add, Expr, Mul

from grshell.algebra.scalars import Calculated
from grshell.algebra.trees.unknown_functions import as_call
from grshell.geometry.spacetime import Spacetime

# In terms. A longer sum has been multiplied out, and nobody chose its sign.
_LONGEST = 12
# In nodes, for a component that is one sum.
_LARGEST_WHOLE = 40


def written_components(spacetime: Spacetime) -> Iterator[Expr]:
    for values in spacetime.defining_values().values():
        yield from (value for value in values if not isinstance(value, Calculated))


def factors_in(
    trees: Iterable[Expr], coordinates: Collection[Expr] = (), of_components: bool = True
) -> tuple[Expr, ...]:
    """Those of a line element or of components, the surest first.

    What stands under a root must be positive. A sum that is squared, divided by, or has a minus in
    front was surely meant to be. Any other may have taken in a minus sign: -(1 - 2*m/r) is held as
    2*m/r - 1.
    """
    found = _Factors()
    for tree in trees:
        found.visit(tree, is_whole=of_components)
    doubtful = [_without_hidden_minus(each, coordinates) for each in found.doubtful]
    groups = (found.radicands, found.sure, doubtful)
    ordered = (each for group in groups for each in sorted(group, key=_size))
    return tuple(dict.fromkeys(each for each in ordered if _is_plausible(each)))


class _Factors:
    def __init__(self) -> None:
        self.radicands: list[Expr] = []
        self.sure: list[Expr] = []
        self.doubtful: list[Expr] = []
        self._seen: set[Expr] = set()

    def visit(self, tree: Expr, is_whole: bool = False) -> None:
        if tree.is_Add and is_whole and _size(tree) <= _LARGEST_WHOLE:
            self.doubtful.append(tree)
        if tree in self._seen or tree.is_Atom or as_call(tree):
            return
        self._seen.add(tree)
        if isinstance(tree, sympy.log) or (tree.is_Pow and not tree.exp.is_Integer):
            self.radicands.append(tree.args[0])
            self.sure += _sums_in_product(tree.args[0]) if tree.args[0].is_Mul else []
        elif tree.is_Pow and tree.base.is_Add:
            self.sure.append(tree.base)
        elif tree.is_Mul:
            has_minus = tree.as_coeff_Mul()[0] < 0
            (self.sure if has_minus else self.doubtful).extend(_sums_in_product(tree))
        if not isinstance(tree, sympy.Abs | sympy.sign | sympy.Integral):
            for part in tree.args:
                self.visit(part)


def _sums_in_product(product: Expr) -> Iterator[Expr]:
    return (factor for factor in Mul.make_args(product) if factor.is_Add)


def _without_hidden_minus(total: Expr, coordinates: Collection[Expr]) -> Expr:
    """-1 + 2*m/r and -1 + h(r) are -1 with a correction; r^2 - 1 is not."""
    number, rest = total.as_coeff_Add()
    is_correction = not rest.free_symbols <= set(coordinates) or any(
        map(as_call, rest.atoms(sympy.Function))
    )
    return -total if number < 0 and is_correction else total


def _is_plausible(factor: Expr) -> bool:
    has_differentials = any(each.name.startswith("d[") for each in factor.free_symbols)
    return not (has_differentials or factor.is_number or len(Add.make_args(factor)) > _LONGEST)


def _size(tree: Expr) -> int:
    return sum(1 for _ in sympy.preorder_traversal(tree))
