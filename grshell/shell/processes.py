"""Ending the shell's own processes, and leaving none behind."""

from __future__ import annotations

import os
import signal
import sys
import time
from contextlib import suppress

_PR_SET_CHILD_SUBREAPER = 36
_LOWEST_PRIORITY = 19
_PAUSE = 0.005


def end_group(leader: int) -> None:
    """End a worker, and whatever it has started.

    The others get SIGTERM, which multiprocessing's tracker outlasts to remove their semaphores.
    """
    with suppress(ProcessLookupError, PermissionError):
        os.kill(leader, signal.SIGKILL)
    with suppress(ProcessLookupError, PermissionError):
        os.killpg(leader, signal.SIGTERM)


def retire(process: int) -> None:
    """Freeing its memory takes milliseconds, which are not to be taken from a statement."""
    with suppress(OSError):
        os.setpriority(os.PRIO_PROCESS, process, _LOWEST_PRIORITY)
    with suppress(ProcessLookupError):
        os.kill(process, signal.SIGKILL)


def adopt_orphans() -> None:
    """A checkpoint outlives its parent. On Linux it can then be ours, and tell us how it ended."""
    if sys.platform == "linux":
        with suppress(ImportError, OSError, AttributeError):
            import ctypes  # noqa: PLC0415

            ctypes.CDLL(None).prctl(_PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0)


def exit_status(process: int) -> int | None:
    """Of a process that is ending: negative for a signal, and None if it is not our child."""
    try:
        return os.waitstatus_to_exitcode(os.waitpid(process, 0)[1])
    except ChildProcessError:
        return None


def reap(seconds: float = 0) -> None:
    """Collect the children that have ended, and wait so long for the rest."""
    deadline = time.monotonic() + seconds
    with suppress(ChildProcessError):
        while (has_ended := os.waitpid(-1, os.WNOHANG)[0]) or time.monotonic() < deadline:
            if not has_ended:
                time.sleep(_PAUSE)
