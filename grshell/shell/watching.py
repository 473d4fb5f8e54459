"""A second process that watches a batch run, and says where it was if it cannot say so itself.

Python sees Ctrl-C only between calls into FLINT, and GMP aborts when memory runs out. So the run
goes on in a child, which has the real input and output and notes where each statement is. The
parent sleeps until the child ends or a signal comes.
"""

from __future__ import annotations

import atexit
import ctypes
import mmap
import os
import resource
import select
import signal
import sys
import time
from contextlib import suppress
from typing import NamedTuple, NoReturn

from grshell.errors import GrshellError, Place, Source
from grshell.shell import processes
from grshell.shell.channel import Channel, ClosedError

# The time that the child has to notice an interrupt, and if it does, to tidy up.
_SECONDS_TO_NOTICE, _SECONDS_TO_TIDY = 0.2, 3
_STOP_SIGNALS = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)
# If one of these ends the child, it ends the parent too, for a job scheduler to see.
_KILLING_SIGNALS = (signal.SIGKILL, signal.SIGTERM, signal.SIGHUP, signal.SIGXCPU)
_NOWHERE = -1
_MOST_STRAY_BYTES = 1 << 16
_STANDARD_ERROR = 2
_UNBUFFERED = 2


class Failure(NamedTuple):
    """Why the child could not finish, and any signal from outside that ended the run."""

    error: GrshellError
    stop_signal: int | None

    def leave(self) -> NoReturn:
        _leave(1, self.stop_signal)


class _Notes(ctypes.Structure):
    """In memory that both processes share, so that a statement costs no message."""

    _fields_ = (
        ("offset", ctypes.c_int64),
        ("is_tidying_up", ctypes.c_bool),
        ("has_finished", ctypes.c_bool),
    )


class Watch:
    def __init__(self) -> None:
        self._notes = _Notes.from_buffer(mmap.mmap(-1, ctypes.sizeof(_Notes)))
        self._notes.offset = _NOWHERE
        # What the offset is in. The child sends it whenever it changes.
        self._source: Source | None = None
        self._parent = os.getpid()
        # What C libraries have written and we have not passed on.
        self._stray_output = b""

    def fork(self) -> Failure | None:
        """In the child, return None at once. The parent returns only if the child is cut off."""
        parents, childs = Channel.pair()
        self._stray, stray_end = os.pipe()
        signals, signals_end = os.pipe()
        # Signals wait until each process has its own handlers.
        mask = signal.pthread_sigmask(signal.SIG_BLOCK, _STOP_SIGNALS)
        # If this were ignored, the child's status would be thrown away.
        signal.signal(signal.SIGCHLD, signal.SIG_DFL)
        try:
            child = os.fork()
            if not child:
                parents.close()
                os.close(self._stray)
                self._channel = childs
                self._prepare_child(stray_end)
                return None
            self._channel, self._childs_end = parents, childs
            _catch_signals(signals_end)
        finally:
            signal.pthread_sigmask(signal.SIG_SETMASK, mask)
        return self._outcome(child, signals)

    # The child

    def note_place(self, place: Place | None) -> None:
        if os.getppid() != self._parent:
            # The parent was killed, on a system that does not then kill the child.
            os._exit(1)
        self._notes.offset = _NOWHERE
        if place is None:
            return
        if place.source is not self._source:
            self._source = place.source
            with suppress(ClosedError):
                self._channel.send(Source(place.source.name, place.source.text))
        self._notes.offset = place.offset

    def note_interrupt(self) -> None:
        self._notes.is_tidying_up = True

    def note_finish(self) -> None:
        self._notes.has_finished = True

    def leave_quickly(self, status: int) -> NoReturn:
        """Python's own way out would copy each page that we share with the parent, to free it."""
        atexit._run_exitfuncs()
        for stream in filter(None, (sys.stdout, sys.stderr)):
            stream.flush()
        os._exit(status)

    def _prepare_child(self, stray_end: int) -> None:
        processes.end_with_parent()
        self.note_place(None)
        # Writing a core file of gigabytes would hold up the report.
        resource.setrlimit(resource.RLIMIT_CORE, (0, resource.getrlimit(resource.RLIMIT_CORE)[1]))
        _divert_c_streams(stray_end)

    # The parent

    def _outcome(self, child: int, signals: int) -> Failure:
        status, stop_signal = self._wait(child, signals)
        signal.set_wakeup_fd(-1)
        for number in _STOP_SIGNALS:
            if signal.getsignal(number) != signal.SIG_IGN:
                signal.signal(number, signal.SIG_DFL)
        if stop_signal in (signal.SIGTERM, signal.SIGHUP):
            # The report must not wait for ever on a reader that has stopped reading.
            signal.alarm(_SECONDS_TO_TIDY)
        lacks_memory = status < 0 and processes.says_no_memory(self._stray_output.decode("latin-1"))
        if self._stray_output and not lacks_memory:
            self._pass_on_stray_output()
        if status >= 0:
            _leave(status, stop_signal)
        if self._notes.has_finished:
            _leave(1, stop_signal)
        offset = self._notes.offset
        place = Place(self._source, offset) if self._source and offset != _NOWHERE else None
        if stop_signal:
            cause = "interrupted"
        elif lacks_memory:
            cause = "out of memory"
        else:
            cause = processes.cause_of_crash(status)
        if not stop_signal and -status in _KILLING_SIGNALS:
            stop_signal = -status
        return Failure(GrshellError(cause, place), stop_signal)

    def _wait(self, child: int, signals: int) -> tuple[int, int | None]:
        """The child's status, negative for a signal, and the signal that told us to stop it."""
        stop_signal, stopped_at = None, 0.0
        while True:
            for number in _read_waiting(signals):
                if number in _STOP_SIGNALS and not stop_signal:
                    stop_signal, stopped_at = number, time.monotonic()
                    os.kill(child, signal.SIGINT)
            # After the signals are read, so that a child that ends any later wakes the select.
            has_ended, status = os.waitpid(child, os.WNOHANG)
            self._take_messages()
            if has_ended:
                return os.waitstatus_to_exitcode(status), stop_signal
            seconds = None
            if stop_signal:
                allowed = _SECONDS_TO_TIDY if self._notes.is_tidying_up else _SECONDS_TO_NOTICE
                seconds = stopped_at + allowed - time.monotonic()
                if seconds <= 0:
                    os.kill(child, signal.SIGKILL)
                    seconds = None
            select.select([signals, self._stray, self._channel.fileno()], [], [], seconds)

    def _take_messages(self) -> None:
        """We hold the child's ends open too, so neither of these ever reads as closed."""
        while isinstance(source := self._channel.receive(0), Source):
            self._source = source
        if len(self._stray_output) > _MOST_STRAY_BYTES:
            self._pass_on_stray_output()
        self._stray_output += _read_waiting(self._stray)

    def _pass_on_stray_output(self) -> None:
        with suppress(OSError):
            os.write(_STANDARD_ERROR, self._stray_output)
        self._stray_output = b""


def _leave(status: int, stop_signal: int | None) -> NoReturn:
    """Without Python's exit handlers, which are the child's to run."""
    if stop_signal == signal.SIGINT:
        os._exit(processes.INTERRUPTED)
    if stop_signal:
        signal.raise_signal(stop_signal)
    os._exit(status)


def _read_waiting(pipe: int) -> bytes:
    return os.read(pipe, 1 << 16) if select.select([pipe], [], [], 0)[0] else b""


def _catch_signals(pipe: int) -> None:
    """From now on, each signal only writes its number to this pipe."""
    os.set_blocking(pipe, False)
    signal.set_wakeup_fd(pipe)
    for number in (*_STOP_SIGNALS, signal.SIGCHLD):
        # Under nohup, or in the background of a script, some are meant to be ignored.
        if signal.getsignal(number) != signal.SIG_IGN:
            signal.signal(number, lambda *_: None)


def _divert_c_streams(pipe: int) -> None:
    """Send the last words of FLINT and GMP to the parent, and not into the run's output.

    Descriptors 1 and 2 are left alone, so what a plugin's own programs print stays in order.
    """
    libc = ctypes.CDLL(None)
    if sys.platform == "darwin":
        names = ["__stdoutp", "__stderrp"]
    elif hasattr(libc, "gnu_get_libc_version"):
        names = ["stdout", "stderr"]
    else:
        # Other C libraries may keep these in memory that cannot be written.
        return
    libc.fdopen.restype = ctypes.c_void_p
    if stream := libc.fdopen(pipe, b"w"):
        # An abort flushes nothing.
        libc.setvbuf(ctypes.c_void_p(stream), None, _UNBUFFERED, ctypes.c_size_t(0))
        for name in names:
            ctypes.c_void_p.in_dll(libc, name).value = stream
