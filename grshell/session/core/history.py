"""The statements that have run, and the states to which grundo can go back."""

from __future__ import annotations

import os
from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from grshell.errors import GrshellError, Place
from grshell.session.core.snapshots import State

if TYPE_CHECKING:
    from grshell.session.core.session import Session

MAX_STEPS = 20


@dataclass(slots=True, eq=False)
class Deed:
    """A statement, known by a place within it."""

    place: Place
    # As typed or as statements that were taken; "" where the default was.
    answers: list[str | Place] = field(default_factory=list)
    # It is kept only if it may have changed something before it failed.
    has_failed: bool = False
    # It failed, and all that it changed was % or _.
    changed_only_references: bool = False
    # As for grundo: a script has no use for it.
    is_left_out: bool = False


@dataclass(frozen=True)
class _Step:
    before: State
    folder: str | None
    earlier_deeds: int


class History:
    def __init__(self, session: Session) -> None:
        self._session = session
        self._steps: deque[_Step] = deque(maxlen=MAX_STEPS)
        self.deeds: list[Deed] = []
        self.running: Deed | None = None
        self._is_within_step = False

    @contextmanager
    def recording(self, place: Place) -> Iterator[None]:
        self._forget_failure_without_effect()
        deed = self.running = Deed(place, has_failed=True)
        try:
            with self.as_one_step():
                try:
                    yield
                    deed.has_failed = False
                finally:
                    self.deeds += [] if deed.is_left_out else [deed]
        finally:
            self.running = None

    @contextmanager
    def as_one_step(self) -> Iterator[None]:
        if self._is_within_step:
            yield
            return
        step = _Step(self._session.snapshot(), _folder(), len(self.deeds))
        self._is_within_step = True
        try:
            yield
        finally:
            self._is_within_step, done = False, self.deeds[step.earlier_deeds :]
            if done and self._has_changed_since(step):
                self._steps.append(step)
            else:
                self._keep_without_effect(step, done)

    def _keep_without_effect(self, step: _Step, done: list[Deed]) -> None:
        if failed := [each for each in done if each.has_failed]:
            before, session = step.before, self._session
            is_same = before.namespace.results is session.namespace.results
            if is_same and before.last_objects == session.last_objects:
                self.deeds[step.earlier_deeds :] = [each for each in done if not each.has_failed]
            for each in failed:
                each.changed_only_references = True

    def undo(self) -> Deed:
        """Take back the last step and the looking around since. Gives its first statement."""
        if not self._steps:
            raise GrshellError(
                f"there is nothing to take back; the last {MAX_STEPS} changes are kept"
            )
        step = self._steps.pop()
        deed = self.deeds[step.earlier_deeds]
        del self.deeds[step.earlier_deeds :]
        self._session.restore(step.before)
        if step.folder is not None:
            with suppress(OSError):
                os.chdir(step.folder)
        return deed

    def _has_changed_since(self, step: _Step) -> bool:
        return step.folder != _folder() or step.before.differs_from(self._session)

    def _forget_failure_without_effect(self) -> None:
        """After Ctrl-C the prompt itself goes back to the state before the statement."""
        is_latest = self._steps and self._steps[-1].earlier_deeds == len(self.deeds) - 1
        if is_latest and self.deeds[-1].has_failed and not self._has_changed_since(self._steps[-1]):
            self._keep_without_effect(self._steps.pop(), self.deeds[-1:])


def _folder() -> str | None:
    try:
        return os.getcwd()  # noqa: PTH109
    except OSError:
        return None
