"""Objects with their indices, and writing out the symmetrisation that brackets ask for.

>>> terms = symmetrised(Named("v")("[a ;b]")).terms
>>> [([slot.label for slot in term.factors[0].slots], term.factors[1].value) for term in terms]
[(['a', 'b'], 1/2), (['b', 'a'], -1/2)]
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import permutations
from math import factorial
from typing import NamedTuple

import sympy

from grshell.errors import GrshellError, place_of
from grshell.geometry.expressions import (
    Applied,
    Differentiated,
    Expression,
    ProductOf,
    Reference,
    SumOf,
    free_labels,
)
from grshell.geometry.index_lists import read_indices
from grshell.geometry.indices import Kind, Operand
from grshell.geometry.symmetry import Symmetry, parity, permuting

MAX_SYMMETRISED = 7
_OPENERS = {")": "(", "]": "["}


def indexed(name: str, indices: str = "", operands: tuple[Operand, ...] = ()) -> Reference:
    slots, marks = read_indices(name, indices)
    return Reference(name, slots, operands, marks)


@dataclass(frozen=True)
class Named:
    """An object that is waiting for its indices: R = Named("R"), then R("a b")."""

    name: str
    operands: tuple[Operand, ...] = ()

    def __call__(self, indices: str = "") -> Reference:
        return indexed(self.name, indices, self.operands)


class _Member(NamedTuple):
    """A slot of a product: which factor it is in, and where in that factor."""

    factor: int
    position: int


@dataclass(eq=False)
class _Group:
    """The slots that one pair of brackets permutes."""

    opener: str
    # The name of the object among whose indices the bracket opens.
    owner: str
    members: list[_Member] = field(default_factory=list)
    # Only indices of the same kind as the first take part.
    kind: Kind | None = None
    # A bar that still waits for its partner. The indices between the two stay put.
    open_bar: str | None = None

    @property
    def sign(self) -> int:
        return 1 if self.opener == "(" else -1

    def offer(self, member: _Member, kind: Kind) -> None:
        if not self.open_bar and self.kind in (None, kind):
            self.kind = kind
            self.members.append(member)


class _UnpairedError(GrshellError):
    def __init__(self, owner: str, mark: str) -> None:
        message = f"the brackets among the indices of {owner} do not pair up"
        super().__init__(message, place_of(mark))


def _groups(factors: Sequence[Expression]) -> list[_Group]:
    """The pairs of brackets among the indices of a product, in the order in which they close."""
    closed: list[_Group] = []
    pending: list[_Group] = []
    for number, factor in enumerate(factors):
        if not isinstance(factor, Reference):
            if any(not group.open_bar for group in pending) and free_labels(factor):
                label = min(free_labels(factor))
                raise GrshellError.about(
                    label,
                    f"brackets cannot reach the index {label} inside a "
                    "sum, a power or a function; define that as an object first",
                )
            continue
        for position in range(len(factor.slots) + 1):
            for slots_before, mark in factor.marks:
                if slots_before == position:
                    _follow_mark(mark, factor.name, pending, closed)
            if position < len(factor.slots):
                for group in pending:
                    group.offer(_Member(number, position), factor.slots[position].kind.plain)
    if pending:
        raise _UnpairedError(pending[-1].owner, pending[-1].opener)
    for group in closed:
        if group.open_bar:
            raise _UnpairedError(group.owner, group.open_bar)
    return closed


def _follow_mark(mark: str, owner: str, pending: list[_Group], closed: list[_Group]) -> None:
    """Open a group, close one, or start or end the bars of the innermost."""
    if mark in ("(", "["):
        pending.append(_Group(mark, owner))
        return
    matching = [group for group in pending if mark == "|" or group.opener == _OPENERS.get(mark)]
    if not matching:
        raise _UnpairedError(owner, mark)
    innermost = matching[-1]
    if mark == "|":
        innermost.open_bar = None if innermost.open_bar else mark
    else:
        pending.remove(innermost)
        closed.append(innermost)


def _has_unpaired_mark(factor: Expression) -> bool:
    try:
        _groups([factor])
    except _UnpairedError:
        return True
    return False


def declared_symmetry(head: Reference) -> Symmetry:
    """The symmetry that the brackets on the left side of a definition declare."""
    groups, rank = _groups([head]), len(head.slots)
    generators = [
        generator
        for group in groups
        for generator in permuting(rank, [position for _, position in group.members], group.sign)
    ]
    return Symmetry.generated(rank, generators)


def symmetrised(expression: Expression) -> Expression:
    """The expression with its brackets written out as sums."""
    match expression:
        case SumOf():
            return SumOf(tuple(map(symmetrised, expression.terms)))
        case Applied():
            return replace(expression, arguments=tuple(map(symmetrised, expression.arguments)))
        case Differentiated():
            return replace(expression, body=symmetrised(expression.body))
        case ProductOf():
            # Unless a bracket spans factors, each needs only a sum of its own.
            factors = expression.factors
            spans = any(map(_has_unpaired_mark, factors))
            return _averaged(
                [f if spans and isinstance(f, Reference) else symmetrised(f) for f in factors]
            )
    return _averaged([expression])


def _averaged(factors: list[Expression]) -> Expression:
    """The product, averaged over the permutations of each pair of brackets."""
    try:
        groups = _groups(factors)
    except _UnpairedError as error:
        raise GrshellError(f"{error.message} within its term", error.place) from None
    bare = [replace(f, marks=()) if isinstance(f, Reference) else f for f in factors]
    terms = [(sympy.Rational(1), bare)]
    for group in reversed(groups):
        size = len(group.members)
        if size > MAX_SYMMETRISED:
            message = f"at most {MAX_SYMMETRISED} indices can be symmetrised at once"
            raise GrshellError.about(group.opener, message)
        terms = [
            (
                sympy.Rational(weight * (parity(order) if group.sign < 0 else 1), factorial(size)),
                _permuted(term, group.members, order),
            )
            for weight, term in terms
            for order in permutations(range(size))
        ]
    if not groups:
        return bare[0] if len(bare) == 1 else ProductOf(tuple(bare))
    return SumOf(tuple(ProductOf(tuple(term)) * weight for weight, term in terms))


def _permuted(
    factors: list[Expression], members: list[_Member], order: tuple[int, ...]
) -> list[Expression]:
    """Labels move; each slot keeps its kind, so that v{[a;b]} exchanges a and b."""
    slots = {n: list(f.slots) for n, f in enumerate(factors) if isinstance(f, Reference)}
    moving = [slots[number][position] for number, position in members]
    for (number, position), source in zip(members, order, strict=True):
        slots[number][position] = replace(moving[source], kind=slots[number][position].kind)
    return [
        replace(factor, slots=tuple(slots[number])) if isinstance(factor, Reference) else factor
        for number, factor in enumerate(factors)
    ]
