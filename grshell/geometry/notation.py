"""Reading indices such as {a ^b ;c}, and writing out the symmetrisation that brackets ask for."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import permutations
from math import factorial

import sympy

from grshell.errors import GrshellError
from grshell.geometry.expressions import (
    Applied,
    Differentiated,
    Expression,
    ProductOf,
    Reference,
    Slot,
    SumOf,
    free_labels,
)
from grshell.geometry.indices import Kind, Operand
from grshell.geometry.symmetry import Symmetry, parity, permuting

MAX_SYMMETRISED = 7
_LABEL = r"\$\s*\w+(?:\[\d+\])?|\w+"
_TOKEN = re.compile(
    rf"\s*(?:(?P<hat>\^)?\s*(?:\(\s*(?P<inner_hat>\^)?\s*(?P<basis>{_LABEL})\s*\)|(?P<label>{_LABEL}))"
    r"|(?P<mark>\S))"
)
_OPENERS = {")": "(", "]": "["}


def indexed(name: str, indices: str = "", operands: tuple[Operand, ...] = ()) -> Reference:
    """An object with its indices. A comma or a semicolon governs those after it."""
    slots: list[Slot] = []
    marks, derivative = [], ""
    for token in _TOKEN.finditer(indices):
        mark = token["mark"]
        if mark is None:
            label = token["basis"] or token["label"]
            is_upper = bool(token["hat"] or token["inner_hat"])
            kind = Kind.of(derivative, bool(token["basis"]), is_upper)
            slots.append(Slot(label.lstrip("$ "), kind, is_fixed=label.startswith("$")))
        elif mark in ",;":
            derivative = "p" if mark == "," else "c"
        elif mark in "()[]|":
            marks.append((len(slots), mark))
        else:
            raise GrshellError(f"unexpected {mark} among the indices of {name}{{{indices}}}")
    return Reference(name, tuple(slots), operands, tuple(marks))


@dataclass(frozen=True)
class Named:
    """An object that is waiting for its indices: R = Named("R"), then R("a b")."""

    name: str
    operands: tuple[Operand, ...] = ()

    def __call__(self, indices: str = "") -> Reference:
        return indexed(self.name, indices, self.operands)


@dataclass(eq=False)
class _Group:
    """The slots that one pair of brackets permutes, each as (factor, position)."""

    opener: str
    members: list[tuple[int, int]] = field(default_factory=list)
    # Only indices of the same class as the first take part.
    kind: Kind | None = None
    is_barred: bool = False

    @property
    def sign(self) -> int:
        return 1 if self.opener == "(" else -1

    def offer(self, member: tuple[int, int], kind: Kind) -> None:
        if not self.is_barred and self.kind in (None, kind):
            self.kind = kind
            self.members.append(member)


def _groups(factors: Sequence[Expression]) -> list[_Group] | None:
    """In the order in which they close; None if the brackets do not pair up among these factors."""
    closed: list[_Group] = []
    pending: list[_Group] = []
    for number, factor in enumerate(factors):
        if not isinstance(factor, Reference):
            if any(not group.is_barred for group in pending) and free_labels(factor):
                raise GrshellError(
                    f"brackets cannot reach the index {min(free_labels(factor))} inside a "
                    "sum, a power or a function; define that as an object first"
                )
            continue
        for position in range(len(factor.slots) + 1):
            for mark in (mark for before, mark in factor.marks if before == position):
                matching = [g for g in pending if mark == "|" or g.opener == _OPENERS.get(mark)]
                if mark in "([":
                    pending.append(_Group(mark))
                elif not matching:
                    return None
                elif mark == "|":
                    matching[-1].is_barred ^= True
                else:
                    pending.remove(matching[-1])
                    closed.append(matching[-1])
            for group in pending if position < len(factor.slots) else ():
                group.offer((number, position), factor.slots[position].kind.plain)
    return None if pending or any(group.is_barred for group in closed) else closed


def declared_symmetry(head: Reference) -> Symmetry:
    groups, rank = _groups([head]), len(head.slots)
    if groups is None:
        raise GrshellError(f"the brackets among the indices of {head.name} do not pair up")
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
            spans = any(isinstance(f, Reference) and _groups([f]) is None for f in factors)
            return _averaged(
                [f if spans and isinstance(f, Reference) else symmetrised(f) for f in factors]
            )
    return _averaged([expression])


def _averaged(factors: list[Expression]) -> Expression:
    groups = _groups(factors)
    if groups is None:
        name = next(f.name for f in factors if isinstance(f, Reference) and f.marks)
        raise GrshellError(
            f"the brackets among the indices of {name} do not pair up within its term"
        )
    bare = [replace(f, marks=()) if isinstance(f, Reference) else f for f in factors]
    terms = [(sympy.Rational(1), bare)]
    for group in reversed(groups):
        size = len(group.members)
        if size > MAX_SYMMETRISED:
            raise GrshellError(f"at most {MAX_SYMMETRISED} indices can be symmetrised at once")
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
    factors: list[Expression], members: list[tuple[int, int]], order: tuple[int, ...]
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
