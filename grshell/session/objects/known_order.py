"""How far a stored object is known. A zero or a verdict does not show this by itself."""

from __future__ import annotations

from grshell.algebra.caveats import caveat
from grshell.algebra.operations.constraints import truncations
from grshell.algebra.operations.known_orders import to_order, truncation_of
from grshell.algebra.series import Truncation
from grshell.geometry.indices import ObjectName
from grshell.geometry.objects.congruences import NOT_KILLING
from grshell.geometry.spacetime import Spacetime
from grshell.geometry.tensor import Entry, on_scalars, scalars_of


def known_order(spacetime: Spacetime, name: ObjectName) -> Truncation | None:
    """None for an object that is exact."""
    if name.name == "Order":
        return None
    if name not in spacetime.store:
        return spacetime.truncation
    record, entries = spacetime.records.get(name), spacetime.store[name].entries
    is_calculated = bool(record and record.precursors)
    if is_calculated and spacetime.truncation:
        return spacetime.truncation
    values = [value for entry in entries.values() for value in scalars_of(entry)]
    limits = [limit for limit in map(truncation_of, values) if limit]
    if is_calculated and not values:
        limits = truncations(spacetime.constraints, spacetime.coordinates)
    return limits[0] if limits else None


def with_known_order(entry: Entry, spacetime: Spacetime, name: ObjectName) -> Entry:
    """A component that is taken out of the store, as a series if it is one."""
    if (limit := known_order(spacetime, name)) is None:
        return entry
    if isinstance(entry, str):
        warn_of_verdict(spacetime, name)
    return on_scalars(
        entry, lambda value: value if truncation_of(value) else to_order(value, limit, limit)
    )


def warn_of_verdict(spacetime: Spacetime, name: ObjectName) -> None:
    """Warn if the object is a verdict, or is zero, and was judged on a truncated series."""
    entries = spacetime.store[name].entries if name in spacetime.store else {}
    is_verdict = all(isinstance(entry, str) and entry != NOT_KILLING for entry in entries.values())
    if is_verdict and (limit := known_order(spacetime, name)):
        what = "is judged" if entries else "is known to be 0"
        caveat(f"{name} {what} only to order {limit.order} in {limit.parameter.name}")
