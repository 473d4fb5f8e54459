"""Choosing where a session runs."""

from __future__ import annotations

import os
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from grshell.shell.messages import Backend

HAS_FORK = hasattr(os, "fork")


def start_backend() -> Backend:
    # Each imports what the other's systems lack, or must not wait for.
    if HAS_FORK:
        from grshell.shell.supervisor import Supervisor  # noqa: PLC0415

        return Supervisor()
    from grshell.shell.in_process import InProcess  # noqa: PLC0415

    return InProcess()
