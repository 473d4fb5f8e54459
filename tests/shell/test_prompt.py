"""The prompt in a pseudo-terminal."""

import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from terminal import GRSHELL

PAGE = """\
> qload(schw):
> f := proc(x)
>\tx + 1
> end:
> a := f(1)
>   + 40;
                                    a := 42
> b := a*100;
                                   b := 4200
> lprint(b + 1);
"""


def test_the_prompts_process_needs_no_sympy():
    program = """if True:
        import sys, grshell.cli, grshell.shell.prompt, grshell.shell.resuming
        from grshell.language.parser import is_complete
        assert is_complete("a := 1.5 + 2;") and is_complete("(" * 600)
        assert not {"sympy", "flint"} & set(sys.modules)"""
    subprocess.run([sys.executable, "-c", program], check=True)


def test_a_calculation_with_highlighting_and_help(terminal):
    assert terminal.toolbar.startswith("no spacetime")
    terminal.enter("qload(schw): grcalcd(RiemSq);", "48 m²")
    assert terminal.cell_of("qload").fg == "green"
    assert terminal.cell_of("RiemSq").fg == "cyan"
    assert terminal.toolbar.startswith("schw [r, theta, phi, t]")
    terminal.enter("?", "First steps")
    terminal.enter("?Ricciscalar", "grcalcd(Ricciscalar);")
    terminal.enter("kept := 7: grcalk(Ricci); 1;", "<input 4>:1:12: error: unknown command grcalk")
    assert "The statement after it was not run." in terminal.text
    terminal.type("f := proc(x) x + kept;\r", "... ")
    terminal.enter("end: f(35)", "\n42")
    assert terminal.leave("quit\r") == 0


def test_completion_and_hints(terminal):
    Path("my notes.grs").write_text("lprint(2^10);")
    terminal.type("qloa\t", "gr> qload")
    terminal.child.send("(schwp")
    terminal.wait_for("schwpg  The Schwarzschild")
    terminal.type("\t", "gr> qload(schwpg")
    terminal.enter(");", "Spacetime schwpg")
    terminal.type("grcomponent(g(dn,d\t", "gr> grcomponent(g(dn,dn")
    terminal.type("), [th\t", "gr> grcomponent(g(dn,dn), [theta")
    terminal.wait_until(lambda: "grcomponent(object [, [indices]])" in terminal.toolbar)
    terminal.wait_until(lambda: terminal.cell_of("indices").underscore)
    terminal.type(",theta]", "gr> grcomponent(g(dn,dn), [theta,theta]")
    terminal.wait_until(lambda: terminal.cell_of("[theta,theta]").underscore)
    terminal.enter(");", "\nr²\n")
    terminal.type("read `my\t", "gr> read `my notes.grs`")
    terminal.enter("", "1024")


def test_history_outlives_the_session_and_suggests(open_terminal):
    first = open_terminal()
    first.enter("111*11;", "1221")
    first.leave()
    again = open_terminal()
    again.child.send("11")
    again.wait_for("gr> 111*11;")
    again.type("\x1b[C", "gr> 111*11;")
    again.enter("", "1221")
    again.type("\x1b[A", "gr> 111*11;")


@pytest.mark.parametrize("fault", ["from the start", "later"])
def test_an_unwritable_history_warns_once(open_terminal, fault):
    history = Path("state/grshell/history")
    if fault == "from the start":
        history.mkdir(parents=True)
    terminal = open_terminal()
    if fault == "later":
        history.unlink()
        history.mkdir()
    terminal.enter("111*11;", "1221")
    terminal.enter("111*111;", "12321")
    assert terminal.text.count("warning: history will not be kept") == 1
    assert "Traceback" not in terminal.text
    terminal.type("\x1b[A", "gr> 111*111;")


def test_pasting(terminal):
    page = PAGE.replace("\n", "\r")
    for keys in (f"\x1b[200~{page}\x1b[201~", page):
        terminal.child.send(keys)
        terminal.wait_for("\n4201")
        terminal.wait_for_prompt()
        assert "error" not in terminal.text
        terminal.enter("restart: 6*7;", "\n42\n")
        terminal.clear()
    # Far more than a terminal holds of a line, with what follows it waiting its turn.
    long_page = "n := 0:\r" + "n := n\r  + 1: # " + "-" * 5000 + "\r" + "n := n\r  + 1:\r" * 30
    terminal.enter(long_page + "n*1001;", "31031")


def test_questions(terminal):
    terminal.type("qload(schw): nptetrad([t,r]): lprint(2^12);\r", "? ")
    terminal.interrupt()
    terminal.type("nptetrad([t,r]): grcalcd(Psi2);\r", "? ")
    terminal.enter("1", "Ψ2 =")
    terminal.clear()
    terminal.enter("qload(rn): nptetrad([t,r]): 1; grcalcd(Phi11);", "Φ11 =")


@pytest.mark.skipif(not shutil.which("less"), reason="needs less")
def test_big_results(open_terminal):
    terminal = open_terminal(columns=44, rows=24)
    terminal.enter("expand((a+b)^10);", "b¹⁰")
    assert re.search(r"\n +\+ .*b¹⁰\n", terminal.text)
    terminal.child.send("expand((a+b+c)^25);\r")
    terminal.wait_for("Space: more")
    assert "a²⁵" in terminal.text
    terminal.child.send("q")
    terminal.wait_for_prompt()
    # (60 + 3)!/(60! 3!) monomials.
    terminal.enter("big := expand((a+b+c+1)^60);", "big := (39,711 terms")
    terminal.enter("for i to 50 do lprint(i^3) od;", "125000")


@pytest.mark.parametrize(
    ("flags", "locale"), [(["--ascii"], "C.UTF-8"), ([], "C")], ids=["flag", "locale"]
)
def test_ascii_without_colour(open_terminal, flags, locale):
    terminal = open_terminal([*GRSHELL, *flags], LC_ALL=locale, NO_COLOR="1")
    terminal.enter("qload(schw): grcalcd(RiemSq); 1/0;", "division by zero")
    assert "48 m^2" in terminal.text
    assert terminal.received.isascii()
    assert not re.search(rb"\x1b\[(\d+;)*(3|4|9|10)\d[;m]", terminal.received)


def test_without_fork(open_terminal):
    start = "import os, sys; del os.fork; from grshell.cli import main; sys.exit(main())"
    terminal = open_terminal([sys.executable, "-c", start])
    terminal.child.send("kept := 7: for i do kept := 0; if i = 1 then lprint(2^20) fi od:\r")
    terminal.wait_for("1048576")
    assert len(terminal.family.members()) == 1
    terminal.interrupt()
    terminal.enter("kept^3;", "343")
    assert terminal.leave() == 0


def test_output_to_a_pipe_that_closes(open_terminal):
    terminal = open_terminal(
        ["/bin/sh", "-c", '"$@" -q | head -n 1; echo gone; read x', "sh", *GRSHELL]
    )
    terminal.child.send("6*7; do lprint(1) od:\r")
    terminal.wait_for("\n42\ngone")
    assert "Traceback" not in terminal.text
    # Only sh is left.
    terminal.wait_until(lambda: len(terminal.family.members()) == 1)
