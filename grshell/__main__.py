"""The start and end of the process, for both `grshell` and `python -m grshell`."""

import gc
import sys

# With Python's 700, a fifth of a large calculation goes on searching trees that have no cycles.
_ALLOCATIONS_PER_COLLECTION = 200_000


def run() -> int:
    gc.set_threshold(_ALLOCATIONS_PER_COLLECTION)
    from grshell.cli import main  # noqa: PLC0415

    try:
        return main()
    finally:
        # The last collection would take longer than most calculations.
        gc.freeze()


if __name__ == "__main__":
    if not sys.flags.safe_path:
        # The current folder, in which a stranger's sympy.py would be found first.
        del sys.path[0]
    sys.exit(run())
