"""The statements that have run, for grsavescript, and the earlier states, for grundo.

A step is what one grundo takes back: usually a statement, sometimes a whole file. A snapshot is
taken before each step, and is kept only if the step changes something.

>>> from grshell.errors import Source
>>> state = SessionState()
>>> history = History(state, MutableFinder())
>>> with history.recording(Place(Source("typed", 'x := "one";'), 0)):
...     state.namespace.values["x"] = "one"
>>> with history.recording(Place(Source("typed", "x;"), 0)):
...     pass
>>> len(history.statements)
2
>>> history.undo().place.line_text
'x := "one";'
>>> state.namespace.values, history.statements
({}, [])
"""

from __future__ import annotations

import os
from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field

from grshell.errors import GrshellError, Place
from grshell.session.core.snapshots import MutableFinder, Snapshot
from grshell.session.core.state import SessionState

MAX_STEPS = 20

# The text that was typed, or the place of the statement that was taken as the answer.
# An empty text stands for the default.
RecordedAnswer = str | Place


@dataclass(slots=True, eq=False)
class RecordedStatement:
    # Any place within the statement. Its text is looked up from this when it is needed.
    place: Place
    # One for each question that it asked.
    answers: list[RecordedAnswer] = field(default_factory=list)
    # A statement that fails stays in the history only if it changed something first.
    has_failed: bool = False
    # It failed, and changed nothing but % or _.
    changed_only_references: bool = False
    # Set by grundo, grsavescript and granswer, which do not belong in the history themselves.
    is_left_out: bool = False


@dataclass(frozen=True)
class _Step:
    state_before: Snapshot
    # None if the current folder had been deleted.
    folder_before: str | None
    # The position of its first statement in `History.statements`.
    start: int


class History:
    def __init__(self, state: SessionState, finder: MutableFinder) -> None:
        self._state = state
        self._finder = finder
        self._steps: deque[_Step] = deque(maxlen=MAX_STEPS)
        self._is_within_step = False
        self.statements: list[RecordedStatement] = []
        self.running: RecordedStatement | None = None

    @contextmanager
    def recording(self, place: Place) -> Iterator[None]:
        """Record the statement that the block runs, whether it succeeds or fails."""
        self._drop_step_if_rolled_back()
        # It counts as failed until the block has ended without an exception.
        statement = RecordedStatement(place, has_failed=True)
        self.running = statement
        try:
            with self.as_one_step():
                try:
                    yield
                    statement.has_failed = False
                finally:
                    if not statement.is_left_out:
                        self.statements.append(statement)
        finally:
            self.running = None

    @contextmanager
    def as_one_step(self) -> Iterator[None]:
        """One grundo will take back all that the block does. An outer step includes inner ones."""
        if self._is_within_step:
            yield
            return
        snapshot = Snapshot.of(self._state, self._finder)
        step = _Step(snapshot, _current_folder(), start=len(self.statements))
        self._is_within_step = True
        try:
            yield
        finally:
            self._is_within_step = False
            has_statements = len(self.statements) > step.start
            if has_statements and self._has_changed_since(step):
                self._steps.append(step)
            else:
                self._drop_harmless_failures(step)

    def undo(self) -> RecordedStatement:
        """Go back to before the last step that changed anything, and return its first statement."""
        if not self._steps:
            raise GrshellError(
                f"there is nothing to take back; the last {MAX_STEPS} changes are kept"
            )
        step = self._steps.pop()
        first = self.statements[step.start]
        del self.statements[step.start :]
        step.state_before.put_back(self._state)
        if step.folder_before is not None:
            with suppress(OSError):
                os.chdir(step.folder_before)
        return first

    def _has_changed_since(self, step: _Step) -> bool:
        has_moved = step.folder_before != _current_folder()
        return has_moved or step.state_before.differs_from(self._state)

    def _drop_harmless_failures(self, step: _Step) -> None:
        """Forget the failed statements of a step that changed nothing.

        If % or _ did change they are only marked, since a later statement may read those.
        """
        own = self.statements[step.start :]
        failed = [each for each in own if each.has_failed]
        if not failed:
            return
        if step.state_before.has_same_references(self._state):
            self.statements[step.start :] = [each for each in own if not each.has_failed]
        else:
            for each in failed:
                each.changed_only_references = True

    def _drop_step_if_rolled_back(self) -> None:
        """After Ctrl-C the prompt itself restores the state, which leaves nothing for grundo."""
        if not self._steps:
            return
        step = self._steps[-1]
        is_last_statement = step.start == len(self.statements) - 1
        if not (is_last_statement and self.statements[-1].has_failed):
            return
        if not self._has_changed_since(step):
            self._steps.pop()
            self._drop_harmless_failures(step)


def _current_folder() -> str | None:
    try:
        return os.getcwd()  # noqa: PTH109
    except OSError:
        return None
