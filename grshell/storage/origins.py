"""The origins of stored objects, with the constraints and truncations that spacetimes have too."""

from __future__ import annotations

from collections.abc import Iterable

from sympy import Symbol

from grshell.algebra.operations.constraints import Constraint
from grshell.algebra.series import Truncation
from grshell.geometry.definitions import Definition
from grshell.geometry.origins import Binding, Origin, Premises
from grshell.storage.data import Json, fields, flag, integer, items, optional, text, within
from grshell.storage.definitions import definition_data, read_definition
from grshell.storage.names import facts_data, read_facts, read_readings, readings_data
from grshell.storage.values import ValueReader, ValueWriter

_MAX_ORDER = 1_000_000


def origin_data(origin: Origin, values: ValueWriter) -> Json:
    own = origin.definition
    return {
        "definition": definition_data(own, values) if isinstance(own, Definition) else None,
        "read": readings_data(origin.readings, values),
        "variables": sorted(origin.variables),
        "bindings": [list(binding) for binding in origin.bindings],
        "premises": [[home, facts_data(facts, values)] for home, facts in origin.premises],
        "routines": list(origin.routines),
        "constraints": constraints_data(origin.constraints, values),
        "series": optional(truncation_data, origin.truncation),
        "surface": origin.surface,
        "entered": origin.is_entered,
        "uncertain": origin.is_uncertain,
    }


def read_origin(data: Json, values: ValueReader) -> Origin:
    fields(
        data, "definition", "read", "variables", "bindings", "premises", "routines", "constraints",
        "series", "surface", "entered", "uncertain",
    )  # fmt: skip
    return Origin(
        definition=optional(lambda own: read_definition(own, values), data["definition"]),
        readings=read_readings(data["read"], values),
        variables=frozenset(map(text, items(data["variables"]))),
        bindings=tuple(Binding(integer(n), text(home)) for n, home in items(data["bindings"])),
        premises=tuple(
            Premises(text(home), read_facts(facts, values))
            for home, facts in items(data["premises"])
        ),
        routines=tuple(map(text, items(data["routines"]))),
        constraints=read_constraints(data["constraints"], values),
        truncation=optional(read_truncation, data["series"]),
        surface=optional(text, data["surface"]),
        is_entered=flag(data["entered"]),
        is_uncertain=flag(data["uncertain"]),
    )


def constraints_data(constraints: Iterable[Constraint], values: ValueWriter) -> Json:
    return [values.each((each.left, each.right)) for each in constraints]


def read_constraints(data: Json, values: ValueReader) -> tuple[Constraint, ...]:
    return tuple(Constraint(*values.trees(sides)) for sides in items(data))


def truncation_data(truncation: Truncation) -> Json:
    return [truncation.parameter.name, truncation.order]


def read_truncation(data: Json) -> Truncation:
    parameter, order = items(data)
    return Truncation(Symbol(text(parameter)), within(order, 0, _MAX_ORDER, "an order"))
