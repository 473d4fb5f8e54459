"""Running one program in a fresh process, and taking medians."""

from __future__ import annotations

import os
import resource
import signal
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass


class OutOfTimeError(Exception):
    pass


@dataclass(frozen=True)
class Measurement:
    """A program reports in lines of the form `@ key value`; `seconds` is its calculation."""

    report: dict[str, str]
    process_seconds: float
    megabytes: float

    @property
    def seconds(self) -> float:
        return float(self.report["seconds"])


def measure(command: Sequence[str], limit: int) -> Measurement:
    def confine() -> None:
        resource.setrlimit(resource.RLIMIT_CPU, (limit, limit))

    with tempfile.TemporaryFile() as output:
        started = time.perf_counter()
        streams = {"stdin": subprocess.DEVNULL, "stdout": output, "stderr": output}
        process = subprocess.Popen(command, preexec_fn=confine, **streams)  # type: ignore[call-overload]  # noqa: PLW1509
        _, process.returncode, usage = os.wait4(process.pid, 0)
        elapsed = time.perf_counter() - started
        output.seek(0)
        printed = output.read().decode(errors="replace")
    if process.returncode in (signal.SIGKILL, signal.SIGXCPU):
        raise OutOfTimeError
    if process.returncode:
        sys.exit(f"{command[0]} failed:\n{printed[-2000:]}")
    reports = (line.split(maxsplit=2) for line in printed.splitlines() if line.startswith("@ "))
    units_per_megabyte = 1 << (20 if sys.platform == "darwin" else 10)
    report = {key: value.strip() for _, key, value in reports}
    return Measurement(report, elapsed, usage.ru_maxrss / units_per_megabyte)


def median(runs: Sequence[Measurement]) -> Measurement:
    return Measurement(
        {"seconds": str(statistics.median(each.seconds for each in runs))},
        statistics.median(each.process_seconds for each in runs),
        statistics.median(each.megabytes for each in runs),
    )


def grshell_command(setup: str, calculation: str, afterwards: str = "") -> list[str]:
    """The program may call report_(key, value) afterwards."""
    program = (
        'report_ := (key, value) -> printf("@ %s %a\\n", key, value): '
        f"{setup} started_ := time(): {calculation} "
        f'report_("seconds", time() - started_): {afterwards}'
    )
    return [sys.executable, "-m", "grshell", "-q", "-c", program]


def row(*cells: object) -> None:
    print(f"| {' | '.join(map(str, cells))} |", flush=True)


def heading(*cells: str) -> None:
    print()
    row(*cells)
    row("---", *["--:"] * (len(cells) - 1))
