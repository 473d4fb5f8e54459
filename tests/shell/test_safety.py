"""Nothing is lost, and no process is left behind."""

import os
import re
import signal
import sys
from pathlib import Path

import psutil
import pytest
from terminal import GRSHELL, TROUBLE, is_alive, wait_until

from grshell.shell.recovery import StateFiles

QUESTION = "Recover it?"
WITHOUT_HANGUP = ["/bin/sh", "-c", 'trap "" HUP; exec "$@"', "sh", *GRSHELL]


@pytest.fixture(autouse=True)
def _plugin(_isolated):
    Path("trouble.py").write_text(TROUBLE)


def sessions():
    return sorted(Path("state/grshell/sessions").iterdir())


def is_saved(count):
    return any((folder / f"{count}.grstore").exists() for folder in sessions())


def start_native_call(terminal):
    terminal.child.send(
        "read `trouble.py`: for i to 1 do kept := 0; grclear(RiemSq); native() od:\r"
    )
    terminal.wait_for("in FLINT")


def test_an_interrupt_or_a_crash_costs_one_statement(terminal):
    terminal.enter("qload(schw): grcalc(RiemSq): kept := 7;", "kept := 7")
    start_native_call(terminal)
    terminal.wait_for("Ctrl-C stops it")
    terminal.interrupt()
    terminal.enter("lprint(kept*grcomponent(RiemSq));", "336*m^2/r^6")
    terminal.enter("kept := 8: for i to 1 do kept := 0; crash() od: kept := 9:", "crashed")
    assert "as it was before for i to 1" in terminal.text
    terminal.enter("kept^3;", "512")
    terminal.enter("grundo(): kept^4;", "2401")
    terminal.clear()
    terminal.child.send("qload(qschw): grcalc(R(dn,dn), Bach(dn,dn)):\r")
    terminal.wait_until(lambda: re.match(r"\w+\([a-z,]+\)\[[a-z,]+\], \d+ of \d+ ", terminal.line))
    terminal.interrupt()
    assert terminal.toolbar.startswith("qschw")
    assert "Traceback" not in terminal.text
    assert terminal.leave() == 0
    assert sessions() == []


@pytest.mark.skipif(sys.platform != "linux", reason="other systems do not enforce the cap")
def test_running_out_of_memory(open_terminal):
    terminal = open_terminal(["/bin/sh", "-c", 'ulimit -v 500000; exec "$@"', "sh", *GRSHELL])
    terminal.enter("read `trouble.py`: kept := 7;", "kept := 7")
    for greedy in ("simplify((a+b+c+d+e+f+1)^60)", "hoard()"):
        terminal.clear()
        terminal.enter(f"for i to 1 do kept := 0; {greedy} od:", "error: out of memory")
        terminal.enter("kept^3;", "343")
    assert terminal.leave() == 0


def test_the_worker_is_killed_and_then_its_checkpoint_too(terminal):
    terminal.enter("read `trouble.py`: kept := 7: cat(pid, worker());", "\npid")
    worker = psutil.Process(int(terminal.text.partition("\npid")[2].split()[0]))
    worker.kill()
    wait_until(lambda: not is_alive(worker))
    terminal.enter("kept^3;", "343")
    wait_until(lambda: is_saved(4))
    terminal.family.kill(sparing=terminal.child.pid)
    terminal.enter("1;", "Recovered the state after 4 statements")
    terminal.enter("kept^4;", "2401")


@pytest.mark.parametrize("how", ["kill", "close", "close with no signal"])
def test_recovery_when_the_prompt_dies_in_a_long_call(open_terminal, how):
    first = open_terminal(WITHOUT_HANGUP if "no signal" in how else GRSHELL)
    first.enter("qload(schw): grcalc(RiemSq): kept := 7;", "kept := 7")
    start_native_call(first)
    if how == "kill":
        os.kill(first.child.pid, signal.SIGKILL)
    else:
        first.hang_up()
    first.family.wait_until_gone()
    second = open_terminal(ready=QUESTION)
    second.enter("", "Recovered the state after 4 statements")
    second.enter("lprint(kept*grcomponent(RiemSq));", "336*m^2/r^6")
    assert second.leave() == 0
    assert sessions() == []


def test_a_terminal_that_closes_at_the_prompt_is_not_ctrl_d(open_terminal):
    # The input may end before the system has hung the terminal up. Here it never seems to.
    start = """if True:
        import os, signal, sys
        signal.signal(signal.SIGHUP, signal.SIG_IGN)
        os.isatty = lambda descriptor: True
        from grshell.cli import main
        sys.exit(main())"""
    terminal = open_terminal([sys.executable, "-c", start])
    terminal.enter("kept := 7;", "kept := 7")
    terminal.hang_up()
    terminal.family.wait_until_gone()
    assert is_saved(1)


def test_recovery_when_everything_is_killed_before_a_save(open_terminal):
    first = open_terminal()
    first.enter("kept := 7;", "kept := 7")
    wait_until(lambda: is_saved(1))
    with StateFiles(sessions()[0]).lock(wait=True):
        first.enter("later := kept + 1: 1/0;", "division by zero")
        first.family.kill()
    second = open_terminal(ready=QUESTION)
    assert "after 3 statements" in second.text
    second.type("y\r", "gr> later := kept + 1:")
    assert "Recovered the state after 1 statement:\n    kept := 7;" in second.text
    second.enter(" later^3;", "512")


def test_shells_keep_to_their_own_state(open_terminal):
    first = open_terminal()
    first.enter("kept := 7;", "kept := 7")
    second = open_terminal()
    second.enter("kept^2;", "kept²")
    assert QUESTION not in second.text
    wait_until(lambda: is_saved(1))
    first.family.kill()
    third = open_terminal(ready=QUESTION)
    assert "kept := 7;" in third.text
    # While one shell is asking, the state is not offered to another.
    assert QUESTION not in open_terminal().text
    third.enter("later", "gr>")
    fourth = open_terminal(ready=QUESTION)
    fourth.child.send("n\r")
    fourth.wait_for_prompt()
    assert not any("kept := 7" in (each / "journal").read_text() for each in sessions())


def test_a_damaged_state_is_set_aside(open_terminal):
    folder = Path("state/grshell/sessions/old")
    folder.mkdir(parents=True)
    (folder / "journal").write_text('["a := 1;", true]\n["cut sho')
    (folder / "1.grstore").write_text("nonsense")
    terminal = open_terminal(ready=QUESTION)
    terminal.enter("", "Nothing was recovered")
    terminal.enter("6*7;", "42")
    assert terminal.leave() == 0
    assert (folder / "1.grstore").exists()


def test_a_tables_processes_end_with_their_statement(terminal):
    def pool():
        return [p for p in terminal.family.members() if "spawn_main" in " ".join(p.cmdline())]

    def has_pool():
        try:
            return bool(pool())
        except psutil.Error:
            return None

    table = 'sourcetable([[[9,9], 18], [[10,10], 20]], "sources", 1):\r'
    terminal.child.send(table)
    terminal.wait_until(has_pool)
    terminal.interrupt()
    terminal.wait_until(lambda: has_pool() is False)
    terminal.enter("6*7;", "42")
    assert "arning" not in terminal.text
    terminal.child.send(table)
    terminal.wait_until(has_pool)
    os.kill(terminal.child.pid, signal.SIGKILL)
    terminal.family.wait_until_gone()
