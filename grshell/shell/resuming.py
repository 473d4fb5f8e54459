"""Offering to recover a session whose prompt died, and saying exactly what came back."""

from __future__ import annotations

import sys
import time
from collections.abc import Callable
from pathlib import Path

from grshell.printing.glyphs import excerpt
from grshell.shell.messages import Finished, Outcome
from grshell.shell.recovery import Journal
from grshell.shell.supervisor import Supervisor

_LONGEST_QUOTATION = 60


class Resumer:
    """Each public method returns the text to offer at the next prompt."""

    def __init__(
        self, supervisor: Supervisor, sessions: Path, load: Callable[[Path], Outcome]
    ) -> None:
        self._supervisor, self._sessions, self._load = supervisor, sessions, load

    def offer(self, read_line: Callable[[str], str]) -> str:
        for journal in Journal.abandoned(self._sessions):
            when = time.strftime("%d %b at %H:%M", time.localtime(journal.last_written))
            print(f"A session was cut off on {when}, after {_summary(journal.statements())}")
            try:
                answer = read_line("Recover it? [Y]es, [n]o and discard it, [l]ater: ").strip()
            except (KeyboardInterrupt, EOFError):
                answer = "later"
            if answer.lower() in ("", "y", "yes"):
                return self._recover(journal)
            if answer.lower() in ("n", "no"):
                journal.discard()
                continue
            journal.release()
            if answer.lower() not in ("l", "later"):
                print("It is kept for the next start.")
                self._begin()
                return answer + "\n"
        self._begin()
        return ""

    def after_loss(self) -> str:
        journal, self._supervisor.journal = self._supervisor.journal, None
        return self._recover(journal) if journal else ""

    def _begin(self) -> None:
        try:
            self._supervisor.journal = Journal.create(self._sessions)
        except OSError as error:
            print(f"warning: the session cannot be kept on disk: {error}", file=sys.stderr)

    def _recover(self, journal: Journal) -> str:
        held, later = journal.split()
        outcome = self._load(journal.states.path(len(held))) if held else Outcome.DONE
        if outcome is not Outcome.DONE:
            if outcome is Outcome.INTERRUPTED:
                journal.release()
                print("It is kept for the next start.")
            else:
                print(f"Nothing was recovered. The files are kept in {journal.set_aside()}")
            self._begin()
            return ""
        journal.rewind(held)
        self._supervisor.journal = journal
        print(f"Recovered the state after {_summary(held)}" if held else "No state had been saved.")
        unsaved = [statement.text for statement in later if statement.succeeded]
        if unsaved:
            print("What follows had run but was not yet saved. Enter runs it again.")
        return "\n".join(unsaved)


def _summary(statements: list[Finished]) -> str:
    last = excerpt(statements[-1].text, _LONGEST_QUOTATION)
    count = "1 statement:" if len(statements) == 1 else f"{len(statements)} statements, the last:"
    return f"{count}\n    {last}"
