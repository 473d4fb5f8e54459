"""Times the prompt in a pseudo-terminal: the first key, the safety net, and Ctrl-C."""

from __future__ import annotations

import argparse
import io
import os
import pty
import select
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from grshell.bundle import scripts_folder
from grshell.engine import new_session
from grshell.language.files import source_of
from grshell.printing.terminal.console import Console
from grshell.shell.messages import Appearance, Outcome, Output, Run, Working
from grshell.shell.recovery import Journal
from grshell.shell.supervisor import Supervisor

_SETUP = f"read `{(scripts_folder() / 'second_order.grs').as_posix()}`:"
_STATEMENTS = {
    "an assignment": "probe := 1:",
    "a statement that goes through the Ricci tensor": "grapply(R(dn,dn), coeff, 'x', epsilon, 0):",
}
# One call into FLINT, of many minutes.
_PLUGIN = """
import flint
from grshell.plugins import routine

@routine
def native():
    flint.fmpz(2**1257787 - 1).is_probable_prime()
"""
_SECONDS_OF_PATIENCE = 60


class _Terminal:
    def __init__(self, descriptor: int) -> None:
        self._descriptor = descriptor

    def exchange(self, keys: bytes, *expected: bytes) -> float:
        """The seconds from the keys until each text has come in turn."""
        started, seen = time.perf_counter(), b""
        os.write(self._descriptor, keys)
        for text in expected:
            while text not in seen:
                if not select.select([self._descriptor], [], [], _SECONDS_OF_PATIENCE)[0]:
                    sys.exit(f"the prompt never showed {text!r}")
                data = os.read(self._descriptor, 1 << 16)
                # The prompt asks where the cursor is.
                os.write(self._descriptor, b"\x1b[1;1R" * data.count(b"\x1b[6n"))
                seen += data
            seen = seen.partition(text)[2]
        return time.perf_counter() - started


@contextmanager
def _prompt() -> Iterator[_Terminal]:
    ours, its = pty.openpty()
    with tempfile.TemporaryDirectory() as state:
        Path(state, "native.py").write_text(_PLUGIN, encoding="utf-8")
        process = subprocess.Popen(
            [sys.executable, "-m", "grshell"],
            cwd=state,
            env=os.environ | {"XDG_STATE_HOME": state, "TERM": "xterm"},
            preexec_fn=lambda: os.login_tty(its),  # noqa: PLW1509
        )
        terminal = _Terminal(ours)
        try:
            yield terminal
            terminal.exchange(b"\x15quit\r", b"quit")
            process.wait(_SECONDS_OF_PATIENCE)
        finally:
            process.kill()
            os.close(ours)
            os.close(its)


def terminal_seconds() -> tuple[float, float, float]:
    started = time.perf_counter()
    with _prompt() as terminal:
        terminal.exchange(b"", b"gr>")
        terminal.exchange(b"Z", b"Z")
        first_key = time.perf_counter() - started
        terminal.exchange(b"\x15111*111;\r", b"12321")
        first_result = time.perf_counter() - started
        terminal.exchange(_SETUP.encode() + b" 2^30;\r", b"1073741824")
        terminal.exchange(b"read `native.py`: 2^20; native();\r", b"1048576", b" s; Ctrl-C")
        return first_key, first_result, terminal.exchange(b"\x03", b"interrupted", b"gr>")


class _Nobody:
    def show(self, output: Output) -> None:
        if output.is_error:
            print(output.text, file=sys.stderr)

    def show_progress(self, step: Working | None) -> None:
        pass

    def ask(self, question: str) -> str:
        return "exit"


def _median_seconds(run: Callable[[str], object], text: str, runs: int) -> float:
    times = []
    for _ in range(runs):
        started = time.perf_counter()
        run(text)
        times.append(time.perf_counter() - started)
        # Long enough for a save to be under way when the next statement comes.
        time.sleep(0.1)
    return statistics.median(times)


def net_seconds(runs: int) -> Iterator[tuple[str, float]]:
    """What a statement takes through the worker, less what it takes in a bare session."""
    # Both typeset what the statement shows.
    supervisor, session = Supervisor(), new_session(Console(io.StringIO(), sys.stderr))

    def netted(text: str) -> None:
        if supervisor.run(Run(text, "benchmark", Appearance()), _Nobody()) is not Outcome.DONE:
            sys.exit(f"failed: {text}")

    def bare(text: str) -> None:
        session.run(source_of(text, "benchmark"))

    with tempfile.TemporaryDirectory() as state:
        supervisor.journal = Journal.create(Path(state))
        try:
            for run in (netted, bare):
                run(_SETUP)
            for name, text in _STATEMENTS.items():
                yield name, _median_seconds(netted, text, runs) - _median_seconds(bare, text, runs)
        finally:
            supervisor.close()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=5)
    runs = parser.parse_args().runs
    names = ("from starting to the echo of a key", "to the first result", "Ctrl-C inside FLINT")
    samples = zip(*(terminal_seconds() for _ in range(runs)), strict=True)
    rows = list(zip(names, map(statistics.median, samples), strict=True))
    rows += [(f"the safety net, on {name}", seconds) for name, seconds in net_seconds(5 * runs)]
    print("| what | median, ms |\n| --- | --: |")
    for name, seconds in rows:
        print(f"| {name} | {1000 * seconds:.0f} |")


if __name__ == "__main__":
    main()
