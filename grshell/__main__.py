"""The start and end of the process, for both `grshell` and `python -m grshell`."""

import gc
import sys

from grshell.shell.collector import collect_garbage_rarely


def run() -> int:
    collect_garbage_rarely()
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
