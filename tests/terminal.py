"""A program in a real pseudo-terminal, with an emulated screen to look at."""

import contextlib
import os
import sys
import time

import pexpect
import pyte

PATIENCE = 60


class Terminal:
    def __init__(self, command=(sys.executable, "-m", "grshell"), columns=80):
        self.screen = pyte.Screen(columns, 60)
        self._stream = pyte.ByteStream(self.screen)
        environment = {
            k: v for k, v in os.environ.items() if k not in ("COLUMNS", "LINES", "NO_COLOR")
        }
        self.child = pexpect.spawn(
            command[0],
            list(command[1:]),
            env=environment | {"TERM": "xterm"},
            dimensions=(60, columns),
        )
        self.screen.write_process_input = self.child.send
        self.wait_for_prompt()

    @property
    def text(self):
        return "\n".join(line.rstrip() for line in self.screen.display).rstrip()

    def wait_until(self, condition):
        deadline = time.monotonic() + PATIENCE
        while not condition():
            assert time.monotonic() < deadline, self.text
            with contextlib.suppress(pexpect.TIMEOUT):
                self._stream.feed(self.child.read_nonblocking(65536, timeout=0.1))

    def wait_for(self, text):
        self.wait_until(lambda: text in self.text)

    def wait_for_prompt(self):
        self.wait_until(lambda: self.text.endswith("gr>"))

    def enter(self, line, expected):
        self.child.send(line + "\r")
        self.wait_for(expected)
        self.wait_for_prompt()

    def colour_of(self, word):
        row, line = next((n, line) for n, line in enumerate(self.screen.display) if word in line)
        return self.screen.buffer[row][line.index(word)].fg

    def leave(self, keys="\x04"):
        self.child.send(keys)
        self.child.expect(pexpect.EOF, timeout=PATIENCE)
        self.child.close()
        return self.child.exitstatus
