"""A running entry at the terminal: its output, a line of progress, and the pager."""

from __future__ import annotations

import os
import re
import shlex
import shutil
import signal
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress

from grshell.printing.glyphs import printable
from grshell.shell.messages import Output, Working

# Quicker work is over before a line about it could be read.
_SECONDS_BEFORE_PROGRESS, _SECONDS_BETWEEN_REDRAWS = 0.5, 0.1
_ERASE_LINE = "\r\x1b[K"
_COLOUR = re.compile(r"\x1b\[\d*m")
# Keep colours, leave the text on the screen, and say how to get out.
_LESS = ["less", "-RXE", "-PsSpace\\: more, /\\: find, q\\: prompt"]


class Screen:
    """For one entry."""

    def __init__(self, read_line: Callable[[str], str]) -> None:
        self._read_line = read_line
        self._held: list[str] = []
        self._statement = Working("starting")
        self._step: Working | None = None
        self._began = time.monotonic()
        self._next_redraw = self._began + _SECONDS_BEFORE_PROGRESS
        self._shows_progress = self._is_mid_line = False
        self._can_erase = sys.stdout.isatty() and os.environ.get("TERM") != "dumb"

    def show(self, output: Output) -> None:
        self._step = None
        if output.may_page:
            self._held.append(output.text)
        elif output.text:
            self._release()
            self._write(output.text, output.is_error)

    def show_progress(self, step: Working | None) -> None:
        if step and not step.total:
            self._statement = step
        self._step, now = step or self._step, time.monotonic()
        if now < self._next_redraw or self._is_mid_line or not self._can_erase:
            return
        self._next_redraw = now + _SECONDS_BETWEEN_REDRAWS
        what = printable(str(self._step or self._statement))
        line = f"{what}  ({now - self._began:.0f} s; Ctrl-C stops it)"
        sys.stdout.write(_ERASE_LINE + line[: shutil.get_terminal_size().columns - 1])
        sys.stdout.flush()
        self._shows_progress = True

    def ask(self, question: str) -> str:
        self._release()
        self._write(printable(question) + "\n")
        try:
            return self._read_line("? ")
        except EOFError:
            return "exit"
        finally:
            self._next_redraw = time.monotonic() + _SECONDS_BEFORE_PROGRESS

    def finish(self, may_page: bool) -> None:
        self._write("")
        text = "".join(self._held)
        if not (may_page and self._can_erase and _overflows(text) and _page(text)):
            self._release()
        if self._is_mid_line:
            self._write("\n")

    def _release(self) -> None:
        held, self._held = "".join(self._held), []
        self._write(held)

    def _write(self, text: str, is_error: bool = False) -> None:
        if self._shows_progress:
            sys.stdout.write(_ERASE_LINE)
            sys.stdout.flush()
            self._shows_progress = False
        if text:
            stream = sys.stderr if is_error else sys.stdout
            stream.write(text)
            stream.flush()
            self._is_mid_line = not text.endswith("\n")


def _overflows(text: str) -> bool:
    columns, rows = shutil.get_terminal_size()
    lengths = (len(_COLOUR.sub("", line)) for line in text.splitlines()[:rows])
    return sum(max(length - 1, 0) // max(columns, 1) + 1 for length in lengths) > rows - 2


def _page(text: str) -> bool:
    """False if there is no pager to be had."""
    chosen = os.environ.get("PAGER")
    try:
        commands = [_LESS, ["more"]] if chosen in (None, "less") else [shlex.split(chosen or "")]
    except ValueError:
        return False
    for command in commands:
        if not (command and (program := shutil.which(command[0]))):
            continue
        data = (text if command is _LESS else _COLOUR.sub("", text)).encode(errors="replace")
        # Ctrl-C is the pager's to answer. A handler, unlike SIG_IGN, is not inherited.
        earlier = signal.signal(signal.SIGINT, lambda *_: None)
        try:
            with suppress(OSError):
                environment = {"LESSCHARSET": "utf-8", **os.environ}
                subprocess.run([program, *command[1:]], input=data, env=environment, check=False)
                return True
        finally:
            signal.signal(signal.SIGINT, earlier)
    return False


@contextmanager
def keys_held_back() -> Iterator[None]:
    """Keys that come while a statement runs wait for the prompt, unechoed and however many."""
    if sys.platform == "win32":
        yield
        return
    import termios  # noqa: PLC0415

    usual, held = termios.tcgetattr(sys.stdin), termios.tcgetattr(sys.stdin)
    held[0] &= ~termios.ICRNL
    held[3] &= ~(termios.ECHO | termios.ICANON)
    held[6][termios.VMIN], held[6][termios.VTIME] = 1, 0
    termios.tcsetattr(sys.stdin, termios.TCSANOW, held)
    try:
        yield
    finally:
        with suppress(termios.error):
            termios.tcsetattr(sys.stdin, termios.TCSANOW, usual)
