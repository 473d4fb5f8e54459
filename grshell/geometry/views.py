"""NPl, e1, w1 and the like are views of the rows of e: a change to either reaches the other."""

from __future__ import annotations

from collections.abc import Collection

from grshell.geometry.indices import BASIS_FORMS, BASIS_VECTORS, ObjectName
from grshell.geometry.spacetime import Precursor, Record, Spacetime, UsedValue
from grshell.geometry.symmetry import VECTOR
from grshell.geometry.tensor import Tensor

NULL_VECTORS = ("NPl", "NPn", "NPm", "NPmbar")
# Each view, with the matrix and the row that it shows.
VIEWS = {
    ObjectName(name, matrix.kinds[1:]): (matrix, row)
    for matrix, letter in ((BASIS_VECTORS, "e"), (BASIS_FORMS, "w"))
    for row in range(4)
    for name in (f"{letter}{row + 1}", NULL_VECTORS[row])
}


def row_of(matrix: Tensor, row: int) -> Tensor:
    entries = (((b,), entry) for (a, b), entry in matrix.entries.items() if a == row)
    return Tensor(VECTOR, matrix.dimension, entries)


def update_views(
    spacetime: Spacetime, changed: ObjectName, redefined: Collection[tuple[str, int]] = ()
) -> None:
    if changed in VIEWS and changed.family not in redefined:
        (source, row), view = VIEWS[changed], spacetime.store[changed]
        if (matrix := spacetime.store.get(source)) and row_of(matrix, row).entries != view.entries:
            entries = {index: entry for index, entry in matrix.entries.items() if index[0] != row}
            entries |= {(row, *index): entry for index, entry in view.entries.items()}
            merged = Tensor(
                matrix.symmetry, matrix.dimension, sorted(entries.items(), key=lambda e: e[0])
            )
            record = spacetime.record(changed)
            how = f"through {changed}"
            spacetime.alter(source, merged, how, record.edits, record.origin.readings)
            changed = source
    if changed not in (BASIS_VECTORS, BASIS_FORMS):
        return
    for name, (source, row) in VIEWS.items():
        is_usual = (
            spacetime.dimension == 4 and (name.name in NULL_VECTORS) == spacetime.has_null_tetrad
        )
        if (
            source == changed
            and name.family not in redefined
            and (is_usual or name in spacetime.store)
        ):
            spacetime.put(
                name, row_of(spacetime.store[source], row), view_record(spacetime, source)
            )


def view_record(spacetime: Spacetime, source: ObjectName) -> Record:
    """A view is stale when its matrix is, and counts as entered if that does."""
    matrix, record = spacetime.store[source], spacetime.record(source)
    if not record.precursors:
        return Record(0, origin=record.origin)
    precursor = Precursor(spacetime.name, source, record.version)
    return Record(0, (precursor,), used=(UsedValue(matrix, record),))
