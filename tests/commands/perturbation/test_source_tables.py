"""Tables of sources: their files, resuming, and the executors that they run on."""

import os
import signal
import subprocess
import sys
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from pathlib import Path

import pytest

from grshell import parallel
from grshell.commands.perturbation.source_tables import write_table
from grshell.errors import GrshellError
from grshell.perturbation.modes import Coupling, Mode


def assert_file_holds(shell, name, arguments):
    shell.run(f'read "out/{name}.grs":')
    assert shell.text(f"simplify({name} - zerillisource({arguments}))") == "0"


def test_files_read_back_and_ignore_assigned_names(shell):
    general = "[[2,1],[2,-2,odd]], [3,-1], moncrief"
    shell.run(
        f'm := 1: files := sourcetable([[[2,2],4], [[2,2],3], [{general}], [[2,2],0]], "out", 1):'
    )
    shell.run("m := 'm': read files[2]: read files[4]:")
    assert_file_holds(shell, "source_2_2_4", "[2,2], 4")
    assert_file_holds(shell, "source_2e1_2om2_3em1_moncrief", general)
    assert shell.text("source_2_2_3, nops(source_2_2_0)") == "0, 2"
    assert "parity rule" in Path("out/source_2_2_3.grs").read_text("utf-8")
    assert len(list(Path("out").iterdir())) == 4


def test_a_killed_run_resumes(shell):
    table = 'sourcetable([seq([[2,n],n], n=2..5)], "out", 1):'
    command = [sys.executable, "-m", "grshell", "-c", table]
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True
    ) as run:
        assert any(line.startswith("1 of 4:") for line in run.stdout)
        run.kill()
        # The worker shares this pipe, so it closes only when the worker has gone too.
        run.stdout.read()
    finished = {path: path.stat().st_ino for path in Path("out").glob("*.grs")}
    assert finished
    shell.run(table)
    assert {path: path.stat().st_ino for path in finished} == finished
    for degree in range(2, 6):
        assert_file_holds(shell, f"source_2_{degree}_{degree}", f"[2,{degree}], {degree}")


def test_ctrl_c_stops_the_workers_quietly():
    table = 'sourcetable([seq([[2,n],n], n=2..40)], "out", 1):'
    with subprocess.Popen(
        [sys.executable, "-m", "grshell", "-c", table],
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        start_new_session=True,
        # A test run in the background starts with the signal ignored.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # noqa: PLW1509
    ) as run:
        assert any(line.startswith("1 of 39:") for line in run.stdout)
        os.killpg(run.pid, signal.SIGINT)
        rest = [line for line in run.stdout if " of 39:" not in line]
    # After the statement, and a caret under it.
    assert rest[2:] == ["<command>:1:1: error: interrupted\n"]
    assert len(list(Path("out").iterdir())) < 39


def test_any_executor_serves(shell):
    couplings, lines = [Coupling(Mode(2), Mode(3), Mode(n)) for n in (3, 5)], []
    with ThreadPoolExecutor(2) as executor:
        write_table(couplings[:1], Path("out"), executor, lines.append)
        write_table(couplings, Path("out"), executor, lines.append)
    assert lines[2:] == ["1 of 2 sources are already in out", "2 of 2: source_2_3_5.grs"]
    assert_file_holds(shell, "source_2_3_5", "[2,3], 5")


@pytest.mark.parametrize(
    ("failure", "message"),
    [(BrokenProcessPool(), "worker was lost"), (ImportError("no flint"), "source_2_2_2: no flint")],
)
def test_a_failed_worker_leaves_no_file(failure, message):
    class Failing(Executor):
        def submit(self, *_):
            future = Future()
            future.set_exception(failure)
            return future

    with pytest.raises(GrshellError, match=message):
        write_table([Coupling(Mode(2), Mode(2), Mode(2))], Path("out"), Failing(), print)
    assert not list(Path("out").iterdir())


def test_without_signal_masks_as_on_windows(shell, monkeypatch):
    monkeypatch.delattr(signal, "pthread_sigmask")
    shell.run('sourcetable([[[2,2],2]], "out", 1):')
    assert_file_holds(shell, "source_2_2_2", "[2,2], 2")


def local_cluster(workers):
    distributed = pytest.importorskip("distributed")
    loopback = {"dashboard_address": "127.0.0.1:0"}
    return distributed.LocalCluster(
        n_workers=workers,
        threads_per_worker=2,
        host="127.0.0.1",
        dashboard_address=None,
        worker_dashboard_address=None,
        scheduler_kwargs={**loopback, "dashboard": False},
    )


def test_a_cluster_with_no_workers(shell, monkeypatch):
    monkeypatch.setattr(parallel, "_SECONDS_FOR_A_WORKER", 0)
    monkeypatch.setattr(parallel, "_SECONDS_BEFORE_WARNING", 0)
    monkeypatch.setattr(parallel, "_SECONDS_BETWEEN_CHECKS", 0.01)
    with local_cluster(0) as cluster:
        error = shell.error(f'sourcetable([[[2,2],2]], "out", "{cluster.scheduler_address}"):')
    assert "has no workers; start one" in error
    assert shell.warnings.count("has no workers; waiting") == 1


def test_a_cluster_that_closes_gives_one_message():
    with local_cluster(0) as cluster:
        table = f'sourcetable([[[2,2],2], [[2,2],4]], "out", "{cluster.scheduler_address}"):'
        start = (
            "from grshell import cli, parallel; parallel._SECONDS_BEFORE_WARNING = 0; cli.main()"
        )
        command = [sys.executable, "-c", start, "-q", "-c", table]
        with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as run:
            assert any("has no workers; waiting" in line for line in run.stderr)
            cluster.close()
            _excerpt, _caret, message = run.stderr.read().splitlines()
    assert "has closed" in message


def test_a_dask_cluster(shell):
    with local_cluster(1) as cluster:
        shell.run(f'sourcetable([[[2,2],2], [[2,2],4]], "out", "{cluster.scheduler_address}"):')
    for degree in (2, 4):
        assert_file_holds(shell, f"source_2_2_{degree}", f"[2,2], {degree}")


def test_dask_is_optional(shell, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    assert "--extra dask" in shell.error('sourcetable([[[2,2],2]], "out", "tcp://127.0.0.1:0");')


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('sourcetable([[2,2], 4], "out");', "a list of two modes"),
        ('sourcetable([4], "out");', "arguments of zerillisource"),
        ('sourcetable([[[2,2], 4]], "out", 0);', "positive number"),
        ('sourcetable([[[2,2], 4]], "out", "2");', "tcp://host:port"),
        ('sourcetable([[[2,2], 4]], "taken");', "cannot write taken"),
    ],
)
def test_refusals(shell, text, message):
    Path("taken").touch()
    assert message in shell.error(text)
