"""A batch run says where it was cut off, keeps its output, and leaves no process behind."""

import json
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest
from terminal import GRSHELL, PATIENCE, TROUBLE, Family, heed_ctrl_c

ON_LINUX = pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's cap, or its prctl")


@pytest.fixture
def start(_isolated):
    """Starts a job whose second line is given, under --json unless other flags are."""
    family = Family()

    def started(statement, command=GRSHELL, flags=("--json",)):
        Path("trouble.py").write_text(TROUBLE)
        Path("job.grs").write_text(f"read `trouble.py`: 42;\n  {statement}\n43;")
        process = subprocess.Popen(
            [*command, *flags, "job.grs"],
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            bufsize=0,
            env=os.environ | family.environment,
            start_new_session=True,
            preexec_fn=heed_ctrl_c,  # noqa: PLW1509
        )
        process.family = family
        return process

    yield started
    family.kill()


def finish(process):
    output, errors = process.communicate(timeout=PATIENCE)
    process.family.wait_until_gone()
    return output.decode(), errors.decode()


def assert_cut_off(output, message, file="job.grs", line=2, column=3):
    records = [json.loads(each) for each in output.splitlines()]
    assert [each["value"] for each in records if each["type"] == "result"] == ["42"]
    place = {"file": file, "line": line, "column": column}
    assert records[-1] == {"schema": 1, "type": "error", "message": message, **place}


@ON_LINUX
def test_running_out_of_memory(start):
    capped = ["/bin/sh", "-c", 'ulimit -v 400000; exec "$@"', "sh", *GRSHELL]
    process = start("expand((a+b+c+d)^500):", capped)
    output, errors = finish(process)
    assert_cut_off(output, "out of memory")
    assert errors.splitlines()[2:] == ["job.grs:2:3: error: out of memory"]
    assert process.returncode == 1


def test_a_crash_after_a_read_finishes_the_document(start):
    Path("inner.grs").write_text("a := 1:")
    process = start("for i to 1 do read `inner.grs`; crash() od:", flags=["--latex"])
    output, errors = finish(process)
    assert "job.grs:2:3: error: the calculation crashed" in errors
    assert output.count(r"\begin{document}") == output.count(r"\end{document}") == 1
    assert process.returncode == 1


def test_ctrl_c_inside_flint(start):
    Path("inner.grs").write_text("a := 1: native():")
    process = start("read `inner.grs`:")
    assert process.stderr.readline() == b"in FLINT\n"
    os.killpg(process.pid, signal.SIGINT)
    assert_cut_off(finish(process)[0], "interrupted", "inner.grs", 1, 9)
    assert process.returncode == 130


@pytest.mark.parametrize(
    "number", [signal.SIGTERM, pytest.param(signal.SIGKILL, marks=ON_LINUX)], ids=["term", "kill"]
)
def test_the_parent_is_killed(start, number):
    process = start("native():", flags=[])
    while process.stdout.readline() not in (b"in FLINT\n", b""):
        pass
    process.send_signal(number)
    errors = finish(process)[1]
    assert ("job.grs:2:3: error: interrupted" in errors) == (number == signal.SIGTERM)
    assert process.returncode == -number


def test_a_file_that_a_plugin_leaves_open_is_written(start):
    left_open = "import sys\nsys.notes = open('notes', 'w')\nsys.notes.write('kept')"
    Path("notes.py").write_text(TROUBLE + left_open)
    process = start("read `notes.py`: restart:")
    finish(process)
    assert (process.returncode, Path("notes").read_text()) == (0, "kept")


@pytest.mark.parametrize("change", ["del os.fork", "os.fork = lambda: os.close(-1)"])
def test_without_fork(start, change):
    program = f"import os, sys; {change}; from grshell.cli import main; sys.exit(main())"
    process = start("for i do if i = 1 then lprint(begun) fi od:", [sys.executable, "-c", program])
    early = process.stdout.readline() + process.stdout.readline()
    assert len(process.family.members()) == 1
    process.send_signal(signal.SIGINT)
    assert_cut_off(early.decode() + finish(process)[0], "interrupted")
    assert process.returncode == 130
