"""The setting of Python's garbage collector, for the processes that are grshell's own."""

import gc

# With Python's 700, a fifth of a large calculation goes on searching trees that have no cycles.
_ALLOCATIONS_PER_COLLECTION = 200_000


def collect_garbage_rarely() -> None:
    gc.set_threshold(_ALLOCATIONS_PER_COLLECTION)
