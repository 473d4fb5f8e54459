"""What a session keeps on disk, so that the next start can recover it.

Each session has a folder, whose journal is locked for as long as its prompt lives. The journal has
a line for each finished statement. N.grstore, written in the background, is the state after the
first N of them.
"""

from __future__ import annotations

import fcntl
import json
import os
import shutil
import signal
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import BinaryIO, NamedTuple

from grshell.shell.messages import Finished

_JOURNAL, _LOCK, _FAILURE, _SUFFIX = "journal", "saving", "failed", ".grstore"


def _locked(path: Path, wait: bool = False) -> BinaryIO | None:
    """The lock goes when the last process that holds the file open does."""
    stream = path.open("a+b", buffering=0)
    try:
        fcntl.flock(stream, fcntl.LOCK_EX | (0 if wait else fcntl.LOCK_NB))
    except OSError as error:
        stream.close()
        if isinstance(error, BlockingIOError):
            return None
        raise
    return stream


class StateFiles:
    def __init__(self, folder: Path) -> None:
        self._folder = folder

    def lock(self, wait: bool) -> BinaryIO | None:
        """Held by whichever process is saving."""
        return _locked(self._folder / _LOCK, wait)

    def path(self, number: int) -> Path:
        return self._folder / f"{number}{_SUFFIX}"

    def latest(self) -> int:
        stems = (path.stem for path in self._folder.glob(f"*{_SUFFIX}"))
        return max((int(stem) for stem in stems if stem.isdecimal()), default=0)

    def write(self, number: int, save: Callable[[Path], None]) -> None:
        """With the lock held. The earlier state goes only when this one is whole."""
        if (earlier := self.latest()) >= number:
            return
        (self._folder / _LOCK).write_text(str(os.getpid()))
        try:
            save(self.path(number))
            self.path(earlier).unlink(missing_ok=True)
        finally:
            (self._folder / _LOCK).write_text("")

    def is_first_failure(self) -> bool:
        try:
            (self._folder / _FAILURE).touch(exist_ok=False)
        except OSError:
            return False
        return True

    def stop_saving(self) -> None:
        if lock := self.lock(wait=False):
            lock.close()
        elif (saver := (self._folder / _LOCK).read_text()).isdecimal():
            os.kill(int(saver), signal.SIGKILL)


class SplitJournal(NamedTuple):
    # The statements whose effects are in the latest saved state, and those that ran after it.
    saved: list[Finished]
    unsaved: list[Finished]


class Journal:
    def __init__(self, folder: Path, stream: BinaryIO) -> None:
        self.folder, self._stream, self.states = folder, stream, StateFiles(folder)
        self.count = len(self.statements())
        self._has_failed = False

    @staticmethod
    def create(sessions: Path) -> Journal:
        """The folder takes its name only once it is locked, so no other shell can claim it."""
        name = f"{time.strftime('%Y%m%d-%H%M%S')}-{os.urandom(4).hex()}"
        sessions.mkdir(mode=0o700, parents=True, exist_ok=True)
        draft = sessions / f".{name}"
        draft.mkdir()
        stream = _locked(draft / _JOURNAL)
        assert stream is not None
        return Journal(draft.rename(sessions / name), stream)

    @staticmethod
    def abandoned(sessions: Path) -> Iterator[Journal]:
        """Those of prompts that have died, the latest first. Each is ours until it is released."""
        written = {}
        for path in sessions.glob(f"[!.]*/{_JOURNAL}"):
            with suppress(OSError):
                written[path] = path.stat().st_mtime
        for path in sorted(written, key=written.__getitem__, reverse=True):
            try:
                stream = _locked(path)
            except OSError:
                continue
            if stream and (journal := Journal(path.parent, stream)).count:
                yield journal
            elif stream:
                journal.discard()

    @property
    def last_written(self) -> float:
        return os.fstat(self._stream.fileno()).st_mtime

    def statements(self) -> list[Finished]:
        """Up to the first line that is cut short or damaged."""
        self._stream.seek(0)
        found = []
        with suppress(ValueError, TypeError):
            for line in self._stream.read().splitlines():
                text, succeeded = json.loads(line)
                found.append(Finished(str(text), bool(succeeded)))
        return found

    def append(self, statement: Finished) -> None:
        self.count += 1
        try:
            self._stream.write(json.dumps(statement).encode() + b"\n")
        except OSError as error:
            if not self._has_failed:
                print(f"warning: the session cannot be kept on disk: {error}", file=sys.stderr)
            self._has_failed = True

    def split(self) -> SplitJournal:
        """Waits for a save that is still running."""
        if lock := self.states.lock(wait=True):
            lock.close()
        statements, saved = self.statements(), self.states.latest()
        unknown = [Finished("(not recorded)", False)] * (saved - len(statements))
        return SplitJournal(statements[:saved] + unknown, statements[saved:])

    def rewind(self, held: list[Finished]) -> None:
        self._stream.truncate(0)
        self.count = 0
        for statement in held:
            self.append(statement)

    def release(self) -> None:
        self._stream.close()

    def set_aside(self) -> Path:
        """Keep the files, but never offer them again."""
        (self.folder / _JOURNAL).rename(self.folder / "statements")
        self.release()
        return self.folder

    def discard(self) -> None:
        with suppress(OSError):
            self.states.stop_saving()
        shutil.rmtree(self.folder, ignore_errors=True)
        self.release()
