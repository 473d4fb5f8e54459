"""The origins of objects from a store of format version 1, which recorded only precursors."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace

from sympy import S

from grshell.algebra.operations.assumptions import Fact
from grshell.algebra.scalars import as_tree
from grshell.algebra.trees.unknown_functions import names_in
from grshell.errors import GrshellError, Place
from grshell.geometry.clearing import belongs_to_surface
from grshell.geometry.definitions import GivenComponents
from grshell.geometry.indices import ObjectName
from grshell.geometry.origins import Binding, Origin, Premises, Reading, parts_of, parts_of_tensor
from grshell.geometry.spacetime import Record, Spacetime
from grshell.geometry.tensor import Tensor
from grshell.geometry.views import VIEWS, view_record
from grshell.session.core.session import Session

_WITH_ROOTS = ("LevC", "mass", "shear", "vor", "n")


def infer_origins(session: Session, place: Place) -> None:
    for spacetime in session.spacetimes.values():
        # Records are shared between an object and those made from it. By identity.
        inferred: dict[int, Record] = {}
        for name, record in list(spacetime.records.items()):
            tensor = spacetime.store[name]
            spacetime.records[name] = _inferred(
                session, spacetime, name, tensor, record, inferred, place
            )
        for name, (matrix, _) in VIEWS.items():
            is_view = name in spacetime.store and name.family not in session.library.own
            if is_view and matrix in spacetime.store and not spacetime.record(name).alterations:
                spacetime.records[name] = replace(
                    view_record(spacetime, matrix), version=spacetime.record(name).version
                )


def _inferred(
    session: Session,
    home: Spacetime,
    name: ObjectName,
    tensor: Tensor,
    record: Record,
    inferred: dict[int, Record],
    place: Place,
) -> Record:
    if id(record) not in inferred:
        used = []
        for precursor, each in zip(record.precursors, record.used, strict=False):
            owner = session.spacetimes.get(precursor.spacetime, home)
            its = _inferred(session, owner, precursor.name, *each, inferred, place)
            used.append(each._replace(record=its))
        origin = _origin(session, home, name, tensor, record, place)
        inferred[id(record)] = replace(record, used=tuple(used), origin=origin)
    return inferred[id(record)]


def _origin(
    session: Session,
    home: Spacetime,
    name: ObjectName,
    tensor: Tensor,
    record: Record,
    place: Place,
) -> Origin:
    """A name that the object holds had no value. One that it lacks is taken as it is now."""
    definition = session.library.own_definition(name, home)
    surface = home.surface if belongs_to_surface(name) else None
    own_parts = parts_of_tensor(tensor)
    read = [part for each in record.used for part in parts_of_tensor(each.tensor)]
    if not record.precursors:
        given = definition.formula if definition else None
        if not (isinstance(given, GivenComponents) and given.spacetime == home.name):
            return Origin(definition, surface=surface, is_entered=True)
        read = [part for value in given.values for part in parts_of(value)]
    held = frozenset[str]().union(*map(names_in, own_parts))
    lacking = [part for part in dict.fromkeys(read) if not names_in(part) <= held]
    readings = [Reading(part, part) for part in own_parts]
    for part in lacking:
        with suppress(GrshellError):
            readings.append(Reading(part, as_tree(session.refresh_scalar(part, place))))
    others = {each.spacetime for each in record.precursors}
    bindings = [Binding(*pair) for pair in session.bindings.items() if pair[1] in others]
    # With constraints it may have come from grcalcalter, which a new calculation would not repeat.
    is_uncertain = bool(lacking or definition) and not (home.constraints or record.alterations)
    return Origin(
        definition,
        tuple(readings),
        variables=frozenset(x.name for x in home.coordinates),
        bindings=tuple(bindings) if definition else (),
        surface=surface,
        is_uncertain=is_uncertain,
        premises=_unknown_premises(home, name, record),
    )


def _unknown_premises(home: Spacetime, name: ObjectName, record: Record) -> tuple[Premises, ...]:
    """Its signs were taken with no region. None has the fact 1 > 0, so its formula is tried."""
    if name.name in _WITH_ROOTS and not record.alterations:
        return (Premises(home.name, (Fact(S.One),)),)
    return ()
