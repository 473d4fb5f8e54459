"""Forgetting groups of stored objects."""

from __future__ import annotations

from collections.abc import Callable, Iterable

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


def forget_results(spacetime: Spacetime, keep_metric: bool = True, keep_basis: bool = True) -> None:
    kept = DESCRIPTIVE | ({METRIC, LINE_ELEMENT} if keep_metric else set())
    kept |= _BASIS if keep_basis and spacetime.has_basis else set()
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


def forget_surface(spacetime: Spacetime) -> None:
    """A spacetime keeps one hypersurface at a time."""
    families = {name.family for name in PREDEFINED.by_role[Role.AMBIENT]}
    forget_where(spacetime, lambda name: mentions(name, families.__contains__))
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
    forget_with_dependants(spacetime, (n for n in spacetime.store if n.name in ("Jump", "Mean")))
