"""The records of objects that a command makes with no formula, such as a tetrad from a metric."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

from sympy import Expr

from grshell.errors import Place
from grshell.geometry.indices import ObjectName
from grshell.geometry.origins import Reading
from grshell.geometry.spacetime import Precursor, Record, Spacetime, UsedValue
from grshell.geometry.views import update_views
from grshell.session.arguments.targets import Target
from grshell.session.core.session import Session
from grshell.session.objects.assignments import unknowns_in


def values_put_in(
    session: Session, spacetime: Spacetime, names: Iterable[ObjectName], place: Place
) -> list[Reading]:
    """The values of names that go into whatever is made now from these stored objects."""
    readings = []
    for name in names:
        if name in spacetime.store:
            readings += Target(spacetime, name, place).readings(session)
            readings += _readings_behind(spacetime.record(name))
    return [each for each in dict.fromkeys(readings) if each.value != each.part]


def _readings_behind(record: Record) -> list[Reading]:
    readings: list[Reading] = []
    pending, seen = [record], set()
    while pending:
        each = pending.pop()
        if id(each) not in seen:
            seen.add(id(each))
            readings += each.origin.readings
            pending += (used.record for used in each.used)
    return readings


def note_constants(
    session: Session, old: Spacetime, new: Spacetime, functions: Iterable[Expr]
) -> None:
    """A transformation was differentiated with its other names held constant."""
    variables = {x.name for x in (*old.coordinates, *new.coordinates)}
    parts = [part for function in functions for part in unknowns_in(function)]
    for name in old.defining_values():
        # Those of an earlier transformation.
        origin = old.record(name).origin
        if origin.is_entered and origin.variables:
            variables |= origin.variables
            parts += (part for part, value in origin.readings if part == value)
    readings = [Reading(x, x) for x in dict.fromkeys(parts) if str(x) not in variables]
    for name in new.defining_values():
        record = new.record(name)
        new.records[name] = replace(
            record, origin=replace(record.origin, variables=frozenset(variables))
        )
    note_source(session, new, new.defining_values(), readings)


def note_source(
    session: Session,
    spacetime: Spacetime,
    names: Iterable[ObjectName],
    readings: Iterable[Reading],
    source: ObjectName | None = None,
) -> None:
    """These kept objects become stale when the values, or the stored object `source`, change."""
    readings = tuple(readings)
    for name in names:
        record = spacetime.record(name)
        origin = replace(
            record.origin,
            readings=(*record.origin.readings, *readings),
            is_entered=record.origin.is_entered or not record.precursors,
        )
        record = replace(record, origin=origin)
        if source:
            its = spacetime.record(source)
            record = replace(
                record,
                precursors=(*record.precursors, Precursor(spacetime.name, source, its.version)),
                used=(*record.used, UsedValue(spacetime.store[source], its)),
            )
        spacetime.records[name] = record
        update_views(spacetime, name, session.library.own)
