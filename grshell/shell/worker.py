"""The process that holds the session.

After each statement it forks a checkpoint, which sleeps. If the next statement is interrupted or
crashes, the supervisor wakes the checkpoint to be the worker. While asleep, a checkpoint saves the
state for recovery, and ends the worker if the supervisor disappears.
"""

from __future__ import annotations

import gc
import io
import os
import resource
import socket
import sys
from contextlib import suppress
from pathlib import Path
from typing import NoReturn

from grshell.errors import GrshellError
from grshell.session import persistence
from grshell.shell.channel import Channel, ClosedError
from grshell.shell.collector import collect_garbage_rarely
from grshell.shell.messages import (
    OUT_OF_MEMORY,
    Answer,
    Checkpoint,
    Finished,
    Load,
    Output,
    Question,
    Report,
    Resume,
    Run,
    Save,
)
from grshell.shell.processes import end_group
from grshell.shell.recovery import StateFiles
from grshell.shell.running import Runner

# A checkpoint that is replaced sooner than this saves nothing.
_SECONDS_BEFORE_SAVING = 0.05
_NICENESS = 10


class _Woken(BaseException):
    """Takes a checkpoint out of the entry in which it was forked."""


class _Printed(io.TextIOBase):
    """What a plugin prints, kept in order with the session's own output."""

    def __init__(self, worker: Worker) -> None:
        self._worker = worker

    def write(self, text: str) -> int:
        self._worker.report(Output(text))
        return len(text)


class Worker:
    def __init__(self, channel: Channel) -> None:
        self._channel = channel
        self._runner = Runner(self)
        self._checkpoints: list[int] = []

    def serve(self) -> NoReturn:
        while True:
            with suppress(_Woken):
                self.commit(None)
                self._runner.describe(even_if_unchanged=True)
                while isinstance(request := self._channel.receive(), Run | Load):
                    self._channel.send(self._runner.run(request))

    def report(self, report: Report) -> None:
        try:
            self._channel.send(report)
        except ClosedError:
            _leave()

    def ask(self, question: str) -> str:
        try:
            self._channel.send(Question(question))
            answer = self._channel.receive()
        except ClosedError:
            _leave()
        assert isinstance(answer, Answer)
        return answer.text

    def give_up_for_memory(self) -> NoReturn:
        os._exit(OUT_OF_MEMORY)

    def commit(self, after: Finished | None) -> None:
        self._checkpoints = [p for p in self._checkpoints if not _has_ended(p)]
        parent = os.getpid()
        theirs, its = Channel.pair()
        try:
            child = os.fork()
        except OSError as error:
            child = -1
            warning = (
                f"warning: no checkpoint could be made ({error.strerror}), so Ctrl-C or a crash "
                "would lose this statement too\n"
            )
            self.report(Output(warning, is_error=True))
        if not child:
            theirs.close()
            self._channel.close()
            self._channel, self._checkpoints = its, []
            self._sleep(parent)
            raise _Woken
        if child > 0:
            # Its own group, so that it is spared when this one is ended.
            os.setpgid(child, child)
            self._checkpoints.append(child)
            self._channel.send(Checkpoint(child, after), enclosed=theirs)
        theirs.close()
        its.close()

    def _sleep(self, parent: int) -> None:
        unsaved: Save | None = None
        try:
            while True:
                message = self._channel.receive(_SECONDS_BEFORE_SAVING if unsaved else None)
                if isinstance(message, Resume):
                    return
                if isinstance(message, Save):
                    unsaved = message
                elif unsaved and self._start_saving(unsaved):
                    unsaved = None
        except ClosedError:
            end_group(parent)
            with suppress(OSError):
                if unsaved and (lock := StateFiles(unsaved.folder).lock(wait=True)):
                    # Held throughout, so that a prompt that starts meanwhile waits for this save.
                    with lock:
                        self._save(unsaved)
            _leave()

    def _start_saving(self, order: Save) -> bool:
        """In yet another process, so that waking never waits. False while one is still at work."""
        try:
            if (lock := StateFiles(order.folder).lock(wait=False)) is None:
                return False
            with lock:
                if not (saver := os.fork()):
                    self._channel.close()
                    os.nice(_NICENESS)
                    self._save(order)
                self._checkpoints.append(saver)
        except OSError:
            pass
        return True

    def _save(self, order: Save) -> NoReturn:
        files = StateFiles(order.folder)
        self._runner.silence()
        with suppress(OSError):
            # If memory runs out, Linux is to end this process before the others.
            Path("/proc/self/oom_score_adj").write_text("1000")
        try:
            files.write(
                order.number, lambda path: persistence.save_session(self._runner.session, path)
            )
        except (GrshellError, OSError, MemoryError, RecursionError) as error:
            if files.is_first_failure():
                cause = str(error) or type(error).__name__
                print(f"warning: the session cannot be kept on disk: {cause}", file=sys.stderr)
        finally:
            _leave()


def _has_ended(child: int) -> bool:
    try:
        return bool(os.waitpid(child, os.WNOHANG)[0])
    except ChildProcessError:
        return True


def _leave() -> NoReturn:
    """Without Python's exit handlers, which belong to the process that this is a copy of."""
    os._exit(0)


def main(descriptor: int) -> NoReturn:
    collect_garbage_rarely()
    # Writing a core file would hold up the prompt after a crash.
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    # Inherited by the tracker, which tidies up after an interrupted pool and need not say so.
    sys.warnoptions.append("ignore:resource_tracker")
    worker = Worker(Channel(socket.socket(fileno=descriptor)))
    # After a fork, each page that the collector visits has to be copied.
    gc.freeze()
    sys.stdout.flush()
    sys.stdout = _Printed(worker)
    try:
        worker.serve()
    except ClosedError:
        _leave()
    except MemoryError:
        worker.give_up_for_memory()
