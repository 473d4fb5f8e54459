"""The prompt's side of the worker process that holds the session.

It sends the worker each entry and shows what comes back. If a statement is interrupted or crashes,
it ends the worker and wakes the checkpoint: a copy of the worker from before that statement.
"""

from __future__ import annotations

import os
import signal
import subprocess
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import Any, NamedTuple

from grshell.shell import processes
from grshell.shell.channel import Channel, ClosedError
from grshell.shell.messages import (
    OUT_OF_MEMORY,
    Answer,
    Checkpoint,
    Message,
    Outcome,
    Output,
    Question,
    Request,
    Resume,
    Save,
    Viewer,
    Vocabulary,
    Working,
    rollback_notice,
)
from grshell.shell.recovery import Journal

_SECONDS_BETWEEN_POLLS = 0.05
_SECONDS_TO_LEAVE = 5
# With -P and our own path, nothing is imported from the current folder unasked.
_START = (
    "import sys; sys.path[:] = sys.argv[2:]; "
    "from grshell.shell.worker import main; main(int(sys.argv[1]))"
)


class _Process(NamedTuple):
    number: int
    channel: Channel

    def end(self) -> None:
        processes.end_group(self.number)
        self.channel.close()


class Supervisor:
    def __init__(self) -> None:
        self.journal: Journal | None = None
        self._vocabulary = Vocabulary()
        self._checkpoint: _Process | None = None
        # The statement that has begun since the checkpoint.
        self._statement = ""
        self._is_interrupted = self._lacks_memory = False
        # What the worker's libraries write to standard output and error.
        self._stray, self._stray_end = os.pipe()
        os.set_blocking(self._stray, False)
        self._worker = self._start()
        processes.adopt_orphans()

    def vocabulary(self, wait: bool = False) -> Vocabulary:
        with suppress(ClosedError):
            while message := self._receive(None if wait and not self._vocabulary.functions else 0):
                self._keep_track(message)
        return self._vocabulary

    def run(self, request: Request, viewer: Viewer) -> Outcome:
        self._is_interrupted = self._lacks_memory = False
        with _on_interrupt(self._interrupt):
            if not self._is_alive() and not self._replace_worker():
                self._show_stray_output(viewer)
                return Outcome.LOST
            try:
                self._worker.channel.send(request)
                outcome = self._show_until_finished(viewer)
                self._show_stray_output(viewer)
            except KeyboardInterrupt:
                outcome = self._after_interrupt(viewer)
            except ClosedError:
                outcome = self._after_crash(viewer)
            processes.reap()
        return outcome

    def close(self) -> None:
        """The user has quit, so delete the files for recovery. After a crash they are kept."""
        self._worker.end()
        if self._checkpoint:
            self._checkpoint.end()
        if self.journal:
            self.journal.discard()
        processes.reap(_SECONDS_TO_LEAVE)

    def _start(self) -> _Process:
        ours, its = Channel.pair()
        self._started = subprocess.Popen(
            [sys.executable, "-P", "-c", _START, str(its.fileno()), *sys.path],
            stdin=subprocess.DEVNULL,
            stdout=self._stray_end,
            stderr=self._stray_end,
            pass_fds=[its.fileno()],
            # Away from the terminal, whose signals are for the prompt alone.
            start_new_session=True,
        )
        its.close()
        return _Process(self._started.pid, ours)

    def _interrupt(self, *_: object) -> None:
        self._is_interrupted = True

    def _receive(self, seconds: float | None) -> Message | None:
        return self._worker.channel.receive(seconds)

    def _is_alive(self) -> bool:
        # A checkpoint that was just forked may still hold a dead worker's channel open.
        has_ended = processes.has_ended(self._worker.number)
        try:
            while (message := self._receive(0)) is not None:
                self._keep_track(message)
        except ClosedError:
            return False
        return not has_ended

    def _show_until_finished(self, viewer: Viewer) -> Outcome:
        while not self._is_interrupted:
            message = self._receive(_SECONDS_BETWEEN_POLLS)
            if isinstance(message, Outcome):
                return message
            if isinstance(message, Question):
                with _on_interrupt(signal.default_int_handler):
                    answer = viewer.ask(message.text)
                self._worker.channel.send(Answer(answer))
            elif isinstance(message, Output):
                viewer.show(message)
            elif isinstance(message, Working):
                self._keep_track(message)
                viewer.show_progress(message)
            else:
                self._keep_track(message)
                self._show_stray_output(viewer)
                viewer.show_progress(None)
        raise KeyboardInterrupt

    def _keep_track(self, message: Message | None) -> None:
        if isinstance(message, Vocabulary):
            self._vocabulary = message
        elif isinstance(message, Working) and not message.total:
            self._statement = message.what
        elif isinstance(message, Checkpoint):
            self._statement = ""
            if self._checkpoint:
                # Only the process itself: one that it started may still be saving.
                processes.retire(self._checkpoint.number)
                self._checkpoint.channel.close()
            self._checkpoint = _Process(message.process, self._worker.channel.take_enclosed())
            if self.journal and message.after:
                self.journal.append(message.after)
            if self.journal and self.journal.count:
                with suppress(ClosedError):
                    self._checkpoint.channel.send(Save(self.journal.folder, self.journal.count))

    def _after_interrupt(self, viewer: Viewer) -> Outcome:
        processes.end_group(self._worker.number)
        # Statements may have finished that have not been heard of yet.
        with suppress(ClosedError):
            while (message := self._receive(0)) is not None:
                self._keep_track(message)
                if isinstance(message, Output):
                    viewer.show(message)
        return self._roll_back(viewer, "interrupted", Outcome.INTERRUPTED)

    def _after_crash(self, viewer: Viewer) -> Outcome:
        status = processes.exit_status(self._worker.number)
        self._show_stray_output(viewer)
        lacks_memory = self._lacks_memory or status == OUT_OF_MEMORY
        cause = "out of memory" if lacks_memory else processes.cause_of_crash(status)
        return self._roll_back(viewer, f"error: {cause}", Outcome.FAILED)

    def _roll_back(self, viewer: Viewer, cause: str, outcome: Outcome) -> Outcome:
        statement, is_kept = self._statement, self._replace_worker()
        viewer.show(rollback_notice(cause, statement if is_kept else ""))
        return outcome if is_kept else Outcome.LOST

    def _replace_worker(self) -> bool:
        """Wake the checkpoint, or else start a new worker. False if the session is lost."""
        self._worker.end()
        checkpoint, self._checkpoint = self._checkpoint, None
        if checkpoint:
            self._worker = checkpoint
            with suppress(ClosedError):
                checkpoint.channel.send(Resume())
                while not isinstance(message := self._receive(None), Vocabulary):
                    self._keep_track(message)
                self._keep_track(message)
                return True
            checkpoint.end()
        was_blank = not self._vocabulary.functions
        self._worker, self._checkpoint, self._vocabulary = self._start(), None, Vocabulary()
        return was_blank

    def _show_stray_output(self, viewer: Viewer) -> None:
        with suppress(BlockingIOError):
            text = os.read(self._stray, 1 << 16).decode(errors="replace")
            if processes.says_no_memory(text):
                self._lacks_memory = True
            else:
                viewer.show(Output(text, is_error=True))


@contextmanager
def _on_interrupt(handler: Callable[..., Any]) -> Iterator[None]:
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    earlier = signal.signal(signal.SIGINT, handler)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, earlier)
