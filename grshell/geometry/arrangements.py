"""Recipes for any arrangement of a known object: moved indices, and derivatives."""

from __future__ import annotations

from collections.abc import Collection
from functools import partial

from grshell.errors import GrshellError
from grshell.geometry.indices import CONNECTION, INVERSE_METRIC, METRIC, Kind, ObjectName
from grshell.geometry.library import DEFINITIONS, Definition
from grshell.geometry.recipe import Assembly, Component, Recipe
from grshell.geometry.symmetry import Index, Symmetry
from grshell.geometry.workspace import N, Workspace


def definition_of(name: ObjectName) -> Definition | None:
    """The definition of this very arrangement, or else of another of the same tensor."""
    related = (each for each in DEFINITIONS.values() if each.name.family == name.family)
    return DEFINITIONS.get(name) or next(related, None)


def symmetry_of(name: ObjectName) -> Symmetry:
    if name.rank and name.kinds[-1].is_derivative:
        earlier = name.with_kinds(name.kinds[:-1])
        # Partial derivatives commute, and so do the first two covariant derivatives of a scalar.
        commutes = name.kinds[-2:] == (Kind.PDN,) * 2 or name.kinds == (Kind.CDN,) * 2
        symmetry = symmetry_of(earlier).extended(commutes)
        return symmetry.preserving(name.kinds)
    definition = definition_of(name)
    assert definition is not None
    return definition.symmetry.preserving(name.kinds)


def recipe_for(name: ObjectName, stored: Collection[ObjectName]) -> Recipe | Assembly:
    if name in DEFINITIONS:
        recipe = DEFINITIONS[name].recipe
        if recipe is None:
            raise GrshellError(f"this spacetime has no {name}, and there is no formula for it")
        return recipe
    if not name.kinds[-1].is_derivative:
        return _moved(name, _nearest(name, stored))
    *earlier, last = name.kinds
    if last.is_upper:
        return _moved(name, name.with_kinds((*earlier, last.lowered)))
    source = name.with_kinds(tuple(earlier))
    precursors = (source, CONNECTION) if last.is_covariant and earlier else (source,)
    formula = partial(_derivative, source, CONNECTION in precursors[1:])
    return Recipe(symmetry_of(name), precursors, formula, differentiates=True)


def _nearest(name: ObjectName, stored: Collection[ObjectName]) -> ObjectName:
    """The stored or defined arrangement that needs the fewest moves."""

    def cost(other: ObjectName) -> tuple[int, bool, bool, str]:
        moves = sum(a != b for a, b in zip(name.kinds, other.kinds, strict=True))
        return moves, other not in stored, other not in DEFINITIONS, str(other)

    same_tensor = [other for other in {*stored, *DEFINITIONS} if other.family == name.family]
    return min((other for other in same_tensor if other.rank == name.rank), key=cost)


def _moved(name: ObjectName, source: ObjectName) -> Recipe:
    moves = [
        (slot, INVERSE_METRIC if kind.is_upper else METRIC)
        for slot, kind in enumerate(name.kinds)
        if kind != source.kinds[slot]
    ]
    precursors = tuple(dict.fromkeys((source, *(metric for _, metric in moves))))
    return Recipe(symmetry_of(name), precursors, partial(_move_indices, name, source, moves))


def _move_indices(
    name: ObjectName, source: ObjectName, moves: list[tuple[int, ObjectName]], work: Workspace[N]
) -> Component[N]:
    """Move one index at a time, finding only those intermediate components that are needed."""
    component: Component[N] = work[source].get
    kinds = list(source.kinds)
    for slot, metric in moves:
        kinds[slot] = name.kinds[slot]
        symmetry = symmetry_of(name.with_kinds(tuple(kinds)))
        component = _move_index(component, slot, work[metric], symmetry, work)
    return component


def _move_index(
    before: Component[N], slot: int, metric: dict[Index, N], symmetry: Symmetry, work: Workspace[N]
) -> Component[N]:
    rows = [[(b, metric[a, b]) for b in work.axes if (a, b) in metric] for a in work.axes]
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


def _derivative(source: ObjectName, covariant: bool, work: Workspace[N]) -> Component[N]:
    """T^a_b;c = T^a_b,c + Chr_dc^a T^d_b - Chr_bc^d T^a_d"""
    tensor = work[source]

    def component(full_index: Index) -> N | None:
        index, c = full_index[:-1], full_index[-1]
        total = work.total()
        total.add_derivative(tensor.get(index), c)
        for slot, kind in enumerate(source.kinds if covariant else ()):
            for d in work.axes:
                value, own = tensor.get(_replaced(index, slot, d)), index[slot]
                if kind.is_upper:
                    total.add_product(work[CONNECTION].get((d, c, own)), value)
                else:
                    total.add_product(work[CONNECTION].get((own, c, d)), value, -1)
        return total.result()

    return component


def _replaced(index: Index, slot: int, value: int) -> Index:
    return (*index[:slot], value, *index[slot + 1 :])
