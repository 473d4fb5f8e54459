"""Forgetting groups of stored objects."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import cache

from grshell.geometry.indices import (
    BASIS_FORMS,
    BASIS_VECTORS,
    COORDINATES,
    ETA,
    LINE_ELEMENT,
    LOWER_ETA,
    METRIC,
    ObjectName,
)
from grshell.geometry.objects.registry import PREDEFINED, Role
from grshell.geometry.spacetime import Spacetime
from grshell.geometry.views import VIEWS

DESCRIPTIVE = frozenset({COORDINATES, ObjectName("dimension"), ObjectName("sig")})
_BASIS = frozenset({BASIS_FORMS, BASIS_VECTORS, ETA, LOWER_ETA, *VIEWS})


def forget_where(spacetime: Spacetime, is_forgotten: Callable[[ObjectName], bool]) -> None:
    for name in [*spacetime.store, *(name for name, _ in spacetime.fragments)]:
        if is_forgotten(name):
            spacetime.forget(name)


def forget_results(spacetime: Spacetime, keep_metric: bool = True) -> None:
    kept = DESCRIPTIVE | ({METRIC, LINE_ELEMENT} if keep_metric else set())
    kept |= _BASIS if spacetime.has_basis else set()
    forget_where(spacetime, lambda name: name not in kept)


def forget_calculated(spacetime: Spacetime) -> None:
    """Keep only what was entered: the metric or the basis as given, and components set by hand."""
    records = spacetime.records

    def is_entered(name: ObjectName) -> bool:
        if name in VIEWS and spacetime.has_basis:
            return is_entered(VIEWS[name][0])
        if name == LINE_ELEMENT:
            return is_entered(METRIC)
        if name not in records or (
            records[name].precursors and not records[name].origin.is_entered
        ):
            return False
        # In a series even a list of components has been cut off.
        is_whole = spacetime.truncation is None or bool(records[name].alterations)
        return is_whole or name in DESCRIPTIVE | _BASIS | {METRIC}

    kept = set(filter(is_entered, spacetime.store))
    forget_where(spacetime, lambda name: name not in kept)


def mentions(name: ObjectName, is_meant: Callable[[tuple[str, int]], bool]) -> bool:
    """Whether an object is, or is an operator on, one of certain families."""
    if not name.operands:
        return is_meant(name.family)
    return any(
        mentions(operand, is_meant)
        if isinstance(operand, ObjectName)
        else is_meant((str(operand), 1))
        for operand in name.operands
    )


def belongs_to_surface(name: ObjectName) -> bool:
    """Whether it is an object, such as the normal, that a hypersurface gives its spacetime."""
    return mentions(name, _surface_families().__contains__)


@cache
def _surface_families() -> frozenset[tuple[str, int]]:
    return frozenset(name.family for name in PREDEFINED.by_role[Role.AMBIENT])


def forget_surface(spacetime: Spacetime) -> None:
    """A spacetime keeps one hypersurface at a time."""
    forget_where(spacetime, belongs_to_surface)
    spacetime.surface = None


def forget_with_dependants(spacetime: Spacetime, names: Iterable[ObjectName]) -> None:
    """Forget some objects and whatever was calculated from them, except the metric."""
    dropped = set(names)
    while True:
        dependants = {
            name
            for name, record in spacetime.records.items()
            if any(
                home == spacetime.name and used in dropped for home, used, _ in record.precursors
            )
        }
        if dependants - {METRIC} <= dropped:
            break
        dropped |= dependants - {METRIC}
    forget_where(spacetime, lambda name: name in dropped or name not in spacetime.store)


def forget_basis(spacetime: Spacetime) -> None:
    if spacetime.has_basis:
        of_basis = (n for n in spacetime.store if n in VIEWS or any(k.is_basis for k in n.kinds))
        forget_with_dependants(spacetime, of_basis)


def forget_junction(spacetime: Spacetime) -> None:
    """Joining also changes the meaning of S3, from the cube of S to the shell's tensor."""
    names = ("Jump", "Mean", "S3") if spacetime.embedding else ("Jump", "Mean")
    forget_with_dependants(spacetime, (n for n in spacetime.store if n.name in names))
