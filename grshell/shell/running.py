"""Runs entries in a session, and turns its events into reports for a front end."""

from __future__ import annotations

import io
import time
from collections import deque
from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple, Protocol

from grshell.engine import new_session
from grshell.errors import GrshellError
from grshell.events import Components, Event, Heading, LoadReport, Notice, Picture, Progress, Step
from grshell.language.files import source_of
from grshell.language.interpreter import Quit
from grshell.language.parser import spanned_statements
from grshell.language.syntax import Loop, Statement
from grshell.printing.glyphs import excerpt
from grshell.printing.terminal.console import Console
from grshell.session import persistence
from grshell.shell.describing import vocabulary_of
from grshell.shell.messages import (
    Appearance,
    Finished,
    Load,
    Outcome,
    Output,
    Report,
    Request,
    Vocabulary,
    Working,
)
from grshell.shell.sizes import summarised

# Any step may be the slow one, so all are reported unless they come faster than this.
_STEPS_IN_A_BURST, _SECONDS_OF_A_BURST = 100, 0.05
_LONGEST_LABEL = 40


class Host(Protocol):
    """What keeps a runner's state safe, and carries its reports."""

    def report(self, report: Report) -> None: ...

    def ask(self, question: str) -> str: ...

    def commit(self, after: Finished | None) -> None:
        """The present state is the one to come back to."""

    def give_up_for_memory(self) -> None:
        """Go back to the last commit."""


class _WaitingStatement(NamedTuple):
    statement: Statement
    text: str


class _Buffer(io.StringIO):
    is_coloured = False

    def isatty(self) -> bool:
        return self.is_coloured

    def take(self) -> str:
        text = self.getvalue()
        self.seek(0)
        self.truncate()
        return text


class Runner:
    def __init__(self, host: Host) -> None:
        self._host = host
        self._buffer = _Buffer()
        self._prepare(Appearance())
        self._described: Vocabulary | None = None
        self._is_silent = self._may_page = False
        self._burst_began = 0.0
        self._steps_in_burst = 0
        # The statements of the entry that have not begun.
        self._waiting: deque[_WaitingStatement] = deque()
        self._is_within_statement = False
        self.session = new_session(self._show)
        # The entry runs as one program, since a question may take its answer from what follows.
        self.session.watcher = self._run_watched

    def run(self, request: Request) -> Outcome:
        self._prepare(request.appearance)
        self.session.read_answer = self._host.ask if request.appearance.may_ask else None
        self._waiting.clear()
        self._may_page = False
        outcome = Outcome.DONE
        try:
            if isinstance(request, Load):
                persistence.load_session(self.session, request.path)
                self._host.commit(None)
            else:
                self._run_text(request.text, request.name)
        except GrshellError as error:
            self._console.report(error)
            self._host.report(Output(self._buffer.take() + self._skipped(), is_error=True))
            outcome = Outcome.FAILED
        except Quit:
            return Outcome.QUIT
        self.describe()
        return outcome

    def describe(self, even_if_unchanged: bool = False) -> None:
        vocabulary = vocabulary_of(self.session)
        if even_if_unchanged or vocabulary != self._described:
            self._described = vocabulary
            self._host.report(vocabulary)

    def silence(self) -> None:
        self._is_silent = True

    def _prepare(self, appearance: Appearance) -> None:
        self._appearance = appearance
        self._buffer.is_coloured = appearance.coloured
        self._buffer.take()
        self._console = Console(
            self._buffer, self._buffer, appearance.quiet, appearance.ascii_only, appearance.columns
        )

    def _run_text(self, text: str, name: str) -> None:
        source = source_of(text, name)
        # Parsed whole first, so that an entry with a syntax error can be recalled and run again.
        program = list(spanned_statements(source))
        for statement, span in program:
            self._waiting.append(_WaitingStatement(statement, source.text[span.start : span.end]))
        self.session.run_statements(each.statement for each in program)

    def _run_watched(self, statement: Statement, run: Callable[[], None]) -> None:
        if self._is_within_statement or not self._waiting:
            run()
            return
        # Any statements before this one were taken as the answers to questions.
        while self._waiting[0].statement is not statement:
            self._waiting.popleft()
        text = self._waiting.popleft().text
        self._may_page = not self._waiting and not isinstance(statement.node, Loop)
        self._is_within_statement = True
        self._host.report(Working(excerpt(text, _LONGEST_LABEL)))
        try:
            run()
        except GrshellError as error:
            if isinstance(error.__context__, MemoryError):
                self._host.give_up_for_memory()
            self._host.commit(Finished(text, succeeded=False))
            raise
        except OSError as error:
            self._host.commit(Finished(text, succeeded=False))
            raise GrshellError(str(error), statement.node.place) from None
        finally:
            self._is_within_statement = False
        if not text.startswith("?"):
            self._host.commit(Finished(text, succeeded=True))

    def _skipped(self) -> str:
        count = len(self._waiting)
        what = "statement after it was" if count == 1 else f"{count} statements after it were"
        return f"The {what} not run.\n" if count else ""

    def _show(self, event: Event) -> None:
        if self._is_silent:
            return
        if isinstance(event, Step):
            self._show_step(event)
            return
        if isinstance(event, LoadReport) and not self._appearance.quiet:
            event = event.event
        if isinstance(event, Components) and event.title and self._appearance.with_latex:
            self._show(Heading(event.title))
            event = replace(event, title="")
        event = summarised(event, self.session)
        self._console(event)
        if text := self._buffer.take():
            is_aside = isinstance(event, Progress | Notice)
            is_direct = not (self.session.running or self.session.frame)
            may_page = self._may_page and is_direct and not is_aside
            is_error = isinstance(event, Notice)
            self._host.report(
                Output(text, is_error, may_page, self._latex(event), self._png(event))
            )

    def _show_step(self, step: Step) -> None:
        now = time.monotonic()
        if now - self._burst_began > _SECONDS_OF_A_BURST:
            self._burst_began, self._steps_in_burst = now, 0
        self._steps_in_burst += 1
        if self._steps_in_burst <= _STEPS_IN_A_BURST:
            self._host.report(Working(step.describe(), step.done, step.count))

    def _png(self, event: Event) -> bytes | None:
        if isinstance(event, Picture) and self._appearance.with_pictures:
            return event.png()
        return None

    def _latex(self, event: Event) -> str | None:
        if not self._appearance.with_latex:
            return None
        from grshell.printing.latex.values import event_latex  # noqa: PLC0415

        return event_latex(event)
