"""grstore: what is stored, and where it came from."""

from __future__ import annotations

from collections.abc import Iterator

import sympy

from grshell.algebra.scalars import Calculated, Scalar, term_count
from grshell.events import Event, Heading, Prose, Text
from grshell.geometry.clearing import DESCRIPTIVE
from grshell.geometry.spacetime import Spacetime
from grshell.geometry.tensor import Tensor, scalars_of
from grshell.language.declarations import located
from grshell.printing.glyphs import printable
from grshell.session.arguments.targets import CommandCall, Target, read_objects
from grshell.session.core.session import Session
from grshell.session.objects.staleness import stale_causes


def describe_store(call: CommandCall) -> None:
    session = call.host
    if call.nodes:
        events = [e for target in read_objects(call)[0] for e in _description(session, target)]
    else:
        events = [e for each in session.spacetimes.values() for e in _listing(call, each)]
    for event in events or [Prose("Nothing is stored; start with qload(schw), say.")]:
        session.emit(event)


def _terms(value: Scalar) -> int:
    """Of the expanded numerator of a calculated value; of a written one, in all its sums."""
    if isinstance(value, Calculated):
        return term_count(value)
    sums = (node for node in sympy.preorder_traversal(value) if node.is_Add)
    return 1 + sum(len(each.args) - 1 for each in sums)


def _size(tensor: Tensor) -> int:
    return sum(_terms(value) for entry in tensor.entries.values() for value in scalars_of(entry))


def _listing(call: CommandCall, spacetime: Spacetime) -> Iterator[Event]:
    session = call.host
    heading = f"Objects of {spacetime.name}"
    if spacetime is session.default:
        heading += " (the default)"
    yield Heading(heading)
    rows = [("object", "non-zero", "terms", "seconds", "")]
    for name, tensor in spacetime.store.items():
        if name not in DESCRIPTIVE:
            record = spacetime.record(name)
            notes = []
            if record.alterations:
                notes.append("altered")
            if stale_causes(session, spacetime, name, call.place):
                notes.append("stale")
            seconds = f"{record.seconds:.3f}" if record.precursors else "-"
            counts = f"{len(tensor.entries):,}", f"{_size(tensor):,}"
            rows.append((printable(str(name)), *counts, seconds, ", ".join(notes)))
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for first, *figures, remark in rows:
        cells = [first.ljust(widths[0]), *map(str.rjust, figures, widths[1:]), remark]
        yield Text("  " + "  ".join(cells).rstrip())


def _description(session: Session, target: Target) -> Iterator[Event]:
    spacetime, name = target.spacetime, target.name
    with located(target.place):
        definition = session.library.definition(name, spacetime)
    yield Heading(f"{name} of {spacetime.name}")
    meaning = ": ".join(filter(None, (definition.title, definition.meaning)))
    if definition.name == name:
        yield Prose(f"Definition: {meaning}")
    else:
        yield Prose(f"Definition of {definition.name}: {meaning}")
    if name not in spacetime.store:
        yield Prose("It has not been calculated.")
        return
    tensor, record = spacetime.store[name], spacetime.record(name)
    yield Prose(
        f"Independent non-zero components: {len(tensor.entries):,}; terms: {_size(tensor):,}"
    )
    if record.precursors:
        precursors = []
        for where, precursor, _ in record.precursors:
            text = str(precursor)
            if where != spacetime.name:
                text += f" of {where}"
            owner = session.spacetimes.get(where)
            if owner is None or precursor not in owner.store:
                text += " (cleared)"
            precursors.append(text)
        yield Prose(f"Calculated in {record.seconds:.3f} s from: {', '.join(precursors)}")
    else:
        yield Prose("It was not calculated from other objects.")
    yield Prose(f"Altered by: {'; '.join(record.alterations) or 'nothing'}")
    if changed := stale_causes(session, spacetime, name, target.place):
        yield Prose(f"It is stale. Changed since: {', '.join(changed)}")
    elif record.precursors:
        yield Prose("No precursor has changed since.")
