"""Ending the shell's own processes, leaving none behind, and saying why one has ended."""

from __future__ import annotations

import os
import re
import signal
import sys
import time
from contextlib import suppress

# The status that shells give to a program that Ctrl-C has stopped.
INTERRUPTED = 130
_PR_SET_PDEATHSIG, _PR_SET_CHILD_SUBREAPER = 1, 36
_NO_MEMORY = re.compile("(Unable to|Cannot) (re)?allocate")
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
    _set_on_linux(_PR_SET_CHILD_SUBREAPER, 1)


def end_with_parent() -> None:
    """Linux will kill this process when its parent ends, even inside FLINT."""
    _set_on_linux(_PR_SET_PDEATHSIG, signal.SIGKILL)


def _set_on_linux(option: int, value: int) -> None:
    if sys.platform == "linux":
        with suppress(ImportError, OSError, AttributeError):
            import ctypes  # noqa: PLC0415

            ctypes.CDLL(None).prctl(option, value, 0, 0, 0)


def exit_status(process: int) -> int | None:
    """Of a process that is ending: negative for a signal, and None if it is not our child."""
    try:
        return os.waitstatus_to_exitcode(os.waitpid(process, 0)[1])
    except ChildProcessError:
        return None


def has_ended(process: int) -> bool:
    """False if it is not our child, or where that cannot be told. Its status can still be read."""
    try:
        return os.waitid(os.P_PID, process, os.WEXITED | os.WNOHANG | os.WNOWAIT) is not None
    except (ChildProcessError, AttributeError):
        return False


def says_no_memory(text: str) -> bool:
    """Whether this is what FLINT or GMP writes before it aborts for lack of memory."""
    return bool(_NO_MEMORY.search(text))


def cause_of_crash(status: int | None) -> str:
    if status == -signal.SIGKILL:
        return "the calculation was killed, as happens when memory runs out"
    if status is not None and status < 0:
        return f"the calculation crashed ({(signal.strsignal(-status) or 'a signal').lower()})"
    return "the calculation crashed"


def reap(seconds: float = 0) -> None:
    """Collect the children that have ended, and wait so long for the rest."""
    deadline = time.monotonic() + seconds
    with suppress(ChildProcessError):
        while (has_ended := os.waitpid(-1, os.WNOHANG)[0]) or time.monotonic() < deadline:
            if not has_ended:
                time.sleep(_PAUSE)
