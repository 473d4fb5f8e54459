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


class Family:
    """The processes that have inherited a mark, whoever their parents are by now."""

    def __init__(self):
        self.environment = {_MARK: uuid.uuid4().hex}

    def members(self):
        found = []
        for process in psutil.process_iter():
            with contextlib.suppress(psutil.Error):
                if process.name().lower().startswith(("python", "grshell")) and (
                    process.environ().get(_MARK) == self.environment[_MARK]
                ):
                    found.append(process)
        return found

    def kill(self, sparing=None):
        """All at once: none gets to see another die."""
        while members := [each for each in self.members() if each.pid != sparing]:
            for number in (signal.SIGSTOP, signal.SIGKILL):
                for process in members:
                    with contextlib.suppress(psutil.Error):
                        process.send_signal(number)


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
        )
        self.child.delaybeforesend = None
        self.screen.write_process_input = self.child.send
        self.wait_for(ready)

    @property
    def text(self):
        return "\n".join(line.rstrip() for line in self.screen.display).rstrip()

    @property
    def line(self):
        """The cursor's line, up to the cursor."""
        return self.screen.display[self.screen.cursor.y][: self.screen.cursor.x]

    @property
    def toolbar(self):
        return self.screen.display[-1].strip()

    def wait_until(self, condition):
        deadline = time.monotonic() + PATIENCE
        while not condition():
            assert time.monotonic() < deadline, self.text
            with contextlib.suppress(pexpect.TIMEOUT):
                data = self.child.read_nonblocking(65536, timeout=0.1)
                self.received += data
                self._stream.feed(data)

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
        row, line = next((n, line) for n, line in enumerate(self.screen.display) if word in line)
        return self.screen.buffer[row][line.index(word)]

    def leave(self, keys="\x04"):
        self.child.send(keys)
        self.child.expect(pexpect.EOF, timeout=PATIENCE)
        self.child.close()
        return self.child.exitstatus

    def close(self):
        self.family.kill()
        self.child.close(force=True)
