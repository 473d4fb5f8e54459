"""The session in the front end's own process, for systems that have no fork."""

from __future__ import annotations

from grshell.shell.messages import (
    Finished,
    Outcome,
    Output,
    Report,
    Request,
    Viewer,
    Vocabulary,
    rollback_notice,
)
from grshell.shell.running import Runner


class InProcess:
    _viewer: Viewer
    _statement: str

    def __init__(self) -> None:
        self._runner = Runner(self)
        self.commit(None)
        self._runner.describe()

    def vocabulary(self, wait: bool = False) -> Vocabulary:
        return self._vocabulary

    def run(self, request: Request, viewer: Viewer) -> Outcome:
        self._viewer = viewer
        try:
            return self._runner.run(request)
        except KeyboardInterrupt:
            viewer.show(rollback_notice("interrupted", self._statement))
            self._go_back()
            self._runner.describe()
            return Outcome.INTERRUPTED

    def close(self) -> None:
        """There is no other process to end."""

    def report(self, report: Report) -> None:
        if isinstance(report, Vocabulary):
            self._vocabulary = report
        elif isinstance(report, Output):
            self._viewer.show(report)
        else:
            self._statement = self._statement if report.total else report.what
            self._viewer.show_progress(report)

    def ask(self, question: str) -> str:
        return self._viewer.ask(question)

    def commit(self, after: Finished | None) -> None:
        self._committed, self._statement = self._runner.session.snapshot(), ""

    def give_up_for_memory(self) -> None:
        self._go_back()

    def _go_back(self) -> None:
        self._runner.session.restore(self._committed)
        self.commit(None)
