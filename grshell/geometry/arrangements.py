"""Formulas for any arrangement of a known object: moved indices, and derivatives."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import partial

from grshell.geometry.definitions import Formula, in_field
from grshell.geometry.indices import (
    CONNECTION,
    ETA,
    INVERSE_METRIC,
    LOWER_ETA,
    METRIC,
    Kind,
    ObjectName,
)
from grshell.geometry.symmetry import Index, Symmetry
from grshell.geometry.workspace import Component, N, Workspace

# The connection for a basis index: rot^(a)_(b)i.
_BASIS_CONNECTION = ObjectName.of("rot", "bup bdn dn")
_SCALAR_DENSITIES = {ObjectName("detg"): 2, ObjectName("detb"): -1}


def nearest(
    name: ObjectName, stored: Iterable[ObjectName], defined: Iterable[ObjectName]
) -> ObjectName:
    """A move costs 1, and a change between coordinates and basis 2."""
    stored = set(stored)
    defined = set(defined) - {name}

    def cost(other: ObjectName) -> tuple[int, bool, bool, str]:
        pairs = zip(name.kinds, other.kinds, strict=True)
        moves = sum((a.is_upper != b.is_upper) + 2 * (a.is_basis != b.is_basis) for a, b in pairs)
        return moves, other not in stored, other not in defined, str(other)

    return min(stored | defined, key=cost)


def _transition(old: Kind, new: Kind) -> tuple[ObjectName, bool]:
    """The matrix that takes an index from one kind to another, and whether it is transposed."""
    if old.is_basis == new.is_basis:
        metrics = (LOWER_ETA, ETA) if new.is_basis else (METRIC, INVERSE_METRIC)
        return metrics[new.is_upper], False
    if new.is_basis:
        return ObjectName("e", (new.plain, old.dual)), False
    return ObjectName("e", (old.dual, new.plain)), True


def moved(
    name: ObjectName, source: ObjectName, symmetry_of: Callable[[ObjectName], Symmetry]
) -> Formula:
    """Move one index at a time, finding only those intermediate components that are needed."""
    steps, kinds = [], list(source.kinds)
    for slot, kind in enumerate(name.kinds):
        if kind != kinds[slot]:
            matrix, is_transposed = _transition(kinds[slot], kind)
            kinds[slot] = kind
            steps.append((slot, matrix, is_transposed, symmetry_of(name.with_kinds(tuple(kinds)))))

    def formula(work: Workspace[N]) -> Component[N]:
        component: Component[N] = work[source].get
        for slot, matrix, is_transposed, symmetry in steps:
            rows: list[list[tuple[int, N]]] = [[] for _ in work.axes]
            for (a, b), entry in work[matrix].items():
                rows[b if is_transposed else a].append((a if is_transposed else b, entry))
            component = _move_index(component, slot, rows, symmetry, work)
        return component

    return in_field(formula, source, *(matrix for _, matrix, _, _ in steps))


def _move_index(
    before: Component[N],
    slot: int,
    rows: list[list[tuple[int, N]]],
    symmetry: Symmetry,
    work: Workspace[N],
) -> Component[N]:
    known: dict[Index, N | None] = {}

    def component(index: Index) -> N | None:
        sign, index = symmetry.canonical(index)
        if sign and index not in known:
            total = work.total()
            for other, entry in rows[index[slot]]:
                total.add_product(entry, before(_replaced(index, slot, other)))
            known[index] = total.result()
        value = known.get(index)
        return -value if value is not None and sign < 0 else value

    return component


def density_weight(name: ObjectName) -> int:
    """The power of sqrt|g| that a predefined object carries beside a tensor."""
    if name.name == "LevCS" and set(name.kinds) in ({Kind.UP}, {Kind.DN}):
        return 1 if name.kinds[0].is_upper else -1
    return _SCALAR_DENSITIES.get(name, 0)


def differentiated(source: ObjectName, is_covariant: bool) -> Formula:
    """The object with one more lower coordinate index, that of a derivative."""
    corrected = [(slot, source.kinds[slot]) for slot in source.tensor_slots if is_covariant]
    connections = {
        _BASIS_CONNECTION if kind.is_basis else CONNECTION: None for _, kind in corrected
    }
    weight = density_weight(source) if is_covariant else 0
    if weight:
        connections[CONNECTION] = None
    return in_field(
        partial(_derivative, source, corrected, weight), source, *connections, differentiates=True
    )


def _derivative(
    source: ObjectName, corrected: list[tuple[int, Kind]], weight: int, work: Workspace[N]
) -> Component[N]:
    """T^a_b;c = T^a_b,c + Chr_dc^a T^d_b - Chr_bc^d T^a_d - weight Chr_dc^d T^a_b"""
    tensor = work[source]

    def connection(kind: Kind, upper: int, lower: int, direction: int) -> N | None:
        if kind.is_basis:
            return work[_BASIS_CONNECTION].get((upper, lower, direction))
        return work[CONNECTION].get((lower, direction, upper))

    def component(full_index: Index) -> N | None:
        index, c = full_index[:-1], full_index[-1]
        total = work.total()
        total.add_derivative(tensor.get(index), c)
        if weight and (density := tensor.get(index)) is not None:
            for d in work.axes:
                total.add_product(work[CONNECTION].get((d, c, d)), density, -weight)
        for slot, kind in corrected:
            for d in work.axes:
                if (value := tensor.get(_replaced(index, slot, d))) is None:
                    continue
                if kind.is_upper:
                    total.add_product(connection(kind, index[slot], d, c), value)
                else:
                    total.add_product(connection(kind, d, index[slot], c), value, -1)
        return total.result()

    return component


def _replaced(index: Index, slot: int, value: int) -> Index:
    return (*index[:slot], value, *index[slot + 1 :])
