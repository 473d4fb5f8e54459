"""Local workers do not outlive the process that started them."""

import select
import subprocess
import sys
from pathlib import Path

import pytest
from terminal import PATIENCE

PROGRAM = """
import ctypes
from grshell.parallel import local_processes

def busy():
    libc = ctypes.PyDLL(None)
    libc.puts(b"busy")
    libc.fflush(None)
    # As with FLINT, no other thread runs until the call returns, here at the end of the input.
    libc.getchar()

if __name__ == "__main__":
    with local_processes(1, 1) as executor:
        executor.submit(busy).result()
"""


@pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's prctl")
def test_a_worker_in_native_code_ends_when_its_parent_is_killed():
    Path("table.py").write_text(PROGRAM)
    command = [sys.executable, "table.py"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as parent:
        assert parent.stdout.readline() == b"busy\n"
        parent.kill()
        # The worker shares this pipe, so it closes only when the worker has gone too.
        assert select.select([parent.stdout], [], [], PATIENCE)[0]
        assert parent.stdout.read() == b""
