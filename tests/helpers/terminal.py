"""A program in a real pseudo-terminal, with an emulated screen to look at."""

import contextlib
import os
import signal
import sys
import time
import uuid

import pexpect
import psutil
import pyte

PATIENCE = 60
GRSHELL = (sys.executable, "-m", "grshell")
_UNSET = ("COLUMNS", "LINES", "NO_COLOR", "PAGER", "LESS", "LC_ALL", "LC_CTYPE")
_MARK = "GRSHELL_TEST_MARK"
# A plugin whose routines go wrong where Python cannot help.
TROUBLE = """
import ctypes, os, flint
from grshell.plugins import routine

@routine
def native():
    number = flint.fmpz(2**1257787 - 1)
    print("in", "FLINT")
    number.is_probable_prime()

@routine
def crash():
    ctypes.string_at(0)

@routine
def hoard():
    return len([bytes(1 << 26) for _ in range(1000)])

@routine
def worker():
    return os.getpid()
"""


class Family:
    """The processes that have inherited a mark, whoever their parents are by now."""

    def __init__(self):
        self.environment = {_MARK: uuid.uuid4().hex}
        self._known = set()

    def adopt(self, pid):
        self._known.add(psutil.Process(pid))

    def members(self):
        """A process that is ending loses its mark before its files, so it is remembered."""
        examined = set()
        # While one list is examined, a member may start another and end.
        while True:
            self._known = {process for process in self._known if is_alive(process)}
            new = set(psutil.pids()) - examined
            if not new:
                return list(self._known)
            examined |= new
            for pid in new:
                with contextlib.suppress(psutil.Error):
                    if self._has_mark(psutil.Process(pid)):
                        self.adopt(pid)

    def _has_mark(self, process):
        return process.name().lower().startswith(("python", "grshell")) and (
            process.environ().get(_MARK) == self.environment[_MARK]
        )

    def wait_until_gone(self):
        wait_until(lambda: not self.members())

    def kill(self, sparing=None):
        """All at once: none gets to see another die."""
        while members := [each for each in self.members() if each.pid != sparing]:
            for number in (signal.SIGSTOP, signal.SIGKILL):
                for process in members:
                    with contextlib.suppress(psutil.Error):
                        process.send_signal(number)


def heed_ctrl_c():
    """For a new process. A test run in the background starts with the signal ignored."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)


def is_alive(process):
    try:
        return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
    except psutil.Error:
        return False


def wait_until(condition):
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


class Terminal:
    def __init__(self, command=GRSHELL, columns=80, rows=60, ready="Tab completes", **environment):
        self.screen = pyte.Screen(columns, rows)
        self._stream = pyte.ByteStream(self.screen)
        self.received = b""
        # Asking the screen for its lines is slow, so it is done only when they change.
        self._lines = self.screen.display
        self.family = Family()
        inherited = {k: v for k, v in os.environ.items() if k not in _UNSET}
        self.child = pexpect.spawn(
            command[0],
            list(command[1:]),
            env=inherited
            | {"TERM": "xterm", "LANG": "C.UTF-8"}
            | environment
            | self.family.environment,
            dimensions=(rows, columns),
            preexec_fn=heed_ctrl_c,
        )
        self.child.delaybeforesend = None
        self.child.ptyproc.delayafterclose = 0
        self.family.adopt(self.child.pid)
        self.screen.write_process_input = self.child.send
        self.wait_for(ready)

    @property
    def text(self):
        return "\n".join(line.rstrip() for line in self._lines).rstrip()

    @property
    def line(self):
        """The cursor's line, up to the cursor."""
        return self._lines[self.screen.cursor.y][: self.screen.cursor.x]

    @property
    def toolbar(self):
        return self._lines[-1].strip()

    def wait_until(self, condition):
        deadline = time.monotonic() + PATIENCE
        # The editor hides the cursor while it draws, and half a drawing can look like anything.
        while self.screen.cursor.hidden or not condition():
            assert time.monotonic() < deadline, self.text
            with contextlib.suppress(pexpect.TIMEOUT):
                data = self.child.read_nonblocking(65536, timeout=0.02)
                self.received += data
                self._stream.feed(data)
                self._lines = self.screen.display

    def wait_for(self, text):
        self.wait_until(lambda: text in self.text)

    def wait_for_prompt(self):
        self.wait_until(lambda: self.line == "gr> " and "|" in self.toolbar)

    def type(self, keys, line):
        self.child.send(keys)
        self.wait_until(lambda: self.line == line)

    def enter(self, line, expected):
        self.child.send(line + "\r")
        self.wait_for(expected)
        self.wait_for_prompt()

    def interrupt(self):
        self.child.sendintr()
        self.wait_for("interrupted")
        self.wait_for_prompt()

    def clear(self):
        self.child.send("\x0c")
        self.wait_until(lambda: self.screen.cursor.y == 0)
        self.wait_for_prompt()

    def cell_of(self, word):
        row, line = next((n, line) for n, line in enumerate(self._lines) if word in line)
        return self.screen.buffer[row][line.index(word)]

    def leave(self, keys="\x04"):
        """The exit status, once no process is left."""
        self.child.send(keys)
        self.child.expect(pexpect.EOF, timeout=PATIENCE)
        self.family.wait_until_gone()
        return self.child.wait()

    def hang_up(self):
        self.child.ptyproc.fileobj.close()

    def close(self):
        self.family.kill()
        self.child.close(force=True)
