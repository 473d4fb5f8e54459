"""The interactive prompt."""

from __future__ import annotations

import os
import shutil
import sys
from contextlib import suppress
from itertools import count
from pathlib import Path
from typing import TYPE_CHECKING

from grshell.shell.backends import HAS_FORK, start_backend
from grshell.shell.editor import Editor, LeaveError
from grshell.shell.messages import Appearance, Load, Outcome, Request, Run
from grshell.shell.screen import Screen, keys_held_back

if TYPE_CHECKING:
    from grshell.shell.resuming import Resumer

_HUNG_UP = 129


def run_prompt(version: str, quiet: bool, ascii_only: bool) -> int:
    if not quiet:
        print(f"grshell {version}. Type ? for help, and quit or Ctrl-D to leave.")
    with keys_held_back():
        return _Prompt(quiet, ascii_only).run()


class _Prompt:
    def __init__(self, quiet: bool, ascii_only: bool) -> None:
        self._appearance = Appearance(0, quiet, sys.stdout.isatty(), ascii_only)
        self._backend = start_backend()
        folder = _state_folder()
        self._editor = Editor(self._backend, folder and folder / "history")
        self._resumer = self._resumer_in(folder / "sessions") if folder and HAS_FORK else None

    def run(self) -> int:
        self._offered = self._resumer.offer(self._editor.read_line) if self._resumer else ""
        try:
            self._run_entries()
        except EOFError:
            # The terminal has closed, so its session is kept for recovery.
            return _HUNG_UP
        self._backend.close()
        return 0

    def _run_entries(self) -> None:
        """Until `quit` or Ctrl-D."""
        numbers = count(1)
        with suppress(LeaveError):
            while True:
                with suppress(KeyboardInterrupt):
                    offered, self._offered = self._offered, ""
                    text = self._editor.read_entry(offered)
                    if text.strip() and self._enter(text, next(numbers)) is Outcome.QUIT:
                        return

    def _enter(self, text: str, number: int) -> Outcome:
        outcome = self._run(Run(text, f"<input {number}>", self._present_appearance()))
        if outcome is Outcome.LOST:
            print("error: the session's processes have all been ended", file=sys.stderr)
            self._offered = self._resumer.after_loss() if self._resumer else ""
        return outcome

    def _run(self, request: Request) -> Outcome:
        screen = Screen(self._editor.read_line)
        outcome = self._backend.run(request, screen)
        if outcome is Outcome.INTERRUPTED:
            self._editor.drop_waiting_keys()
        # A pager would take the keys that are meant for the prompt.
        screen.finish(may_page=not self._editor.has_keys_waiting())
        return outcome

    def _present_appearance(self) -> Appearance:
        return self._appearance._replace(columns=shutil.get_terminal_size().columns)

    def _resumer_in(self, sessions: Path) -> Resumer:
        # These need fork and file locks.
        from grshell.shell.resuming import Resumer  # noqa: PLC0415
        from grshell.shell.supervisor import Supervisor  # noqa: PLC0415

        assert isinstance(self._backend, Supervisor)
        return Resumer(
            self._backend, sessions, lambda path: self._run(Load(path, self._present_appearance()))
        )


def _state_folder() -> Path | None:
    try:
        state = os.environ.get("XDG_STATE_HOME") or Path.home() / ".local" / "state"
        folder = Path(state, "grshell").absolute()
        folder.mkdir(parents=True, exist_ok=True)
    except (OSError, RuntimeError) as error:
        print(f"warning: history and the session will not be kept: {error}", file=sys.stderr)
        return None
    return folder
