"""grundo, and scripts that replay a session."""

import gc
import weakref
from pathlib import Path

import pytest
from sessions import assert_same_session
from support import Shell

from grshell.errors import GrshellError
from grshell.session.core.history import MAX_STEPS
from grshell.session.persistence import load_session

SETUP = (
    "qload(schw): grcalc(g(up,up)): x := 1: A := table([1=a]): B := eval(A): L := [table([1=b])]: "
    "f(r) := 2: make := proc() local n; n := 0; proc() n := n + 1 end end: count := make(): "
    'grsavestore("early.store"): y := 2: '
)


@pytest.mark.parametrize(
    "statement",
    [
        "x := 2:",
        "x := 1.0:",
        "x := 'x':",
        "B[1] := 0:",
        "L[1][2] := 0:",
        "count():",
        "f(t) := 3:",
        "assume(q > 0):",
        "alias(U = U(r)):",
        "grcalc(RiemSq):",
        "gralter(g(up,up), expand):",
        "grclear(g(up,up)):",
        'grdef("w := 2*RiemSq"):',
        "grundef(RiemSq):",
        "qload(kerr):",
        "grtestinput([1]):",
        "for i to 3 do A[i] := i od:",
        "restart:",
        'grloadstore("early.store"):',
    ],
)
def test_a_change_is_taken_back(shell, statement):
    untouched = Shell()
    for each in (shell, untouched):
        each.run(SETUP)
    shell.run(f"{statement} 1 + 1; lprint(x); grundo();")
    assert_same_session(shell.session, untouched.session, times=False)
    assert shell.session.answers == []


def test_it_repeats_up_to_a_limit_and_then_lets_go(shell):
    shell.run("qload(schw): grcalc(RiemSq):")
    tensor = weakref.ref(list(shell.session.default.store.values())[-1])
    shell.run("restart:" + "".join(f"x := {n}:" for n in range(MAX_STEPS + 1)))
    gc.collect()
    assert tensor() is None
    for n in reversed(range(MAX_STEPS)):
        shell.run("grundo();")
        assert shell.text("x") == str(n)
    assert "nothing to take back" in shell.error("grundo();")


def test_the_part_that_a_failed_statement_did(shell):
    shell.run("x := 0:")
    shell.error("for i to 3 do x := 1/(2-i) od:")
    shell.error("1/0;")
    assert shell.text("x, i") == "1, 2"
    shell.run("grundo();")
    assert shell.text("x, i") == "0, i"


def test_it_says_what_it_took_back():
    assert Shell(quiet=False).run("f := proc() a; b end: # f\ngrundo();") == (
        "Took back f := proc() a; b end:\n"
    )


def test_a_file_is_one_statement_but_can_take_back_its_own(shell):
    Path("plain.grs").write_text("a := 1: b := 2:")
    Path("own.grs").write_text("a := 3: b := 4: grundo():")
    shell.run('read "plain.grs": read "own.grs":')
    assert shell.text("a, b") == "3, 2"
    shell.run("grundo();")
    assert shell.text("a, b") == "1, 2"
    shell.run("grundo();")
    assert shell.text("a, b") == "a, b"
    shell.session.run_file(Path("own.grs"))
    assert shell.text("a, b") == "3, b"


@pytest.mark.parametrize("text", ["to 2 do grundo() od:", "(() -> grundo())():", "y := grundo():"])
def test_it_must_stand_alone(shell, text):
    assert "a statement by itself" in shell.error(f"x := 1: {text}")
    assert shell.text("x") == "1"


def test_a_failed_load_keeps_tables_shared(shell):
    Path("bad.mpl").write_text("A[1] := 9: 1/0:")
    shell.error("A := table([1=1]): B := eval(A): qload(bad):")
    shell.run("A[2] := 2:")
    assert shell.text("B[1], B[2]") == "1, 2"


def test_the_current_folder_goes_back(shell):
    start = Path.cwd()
    Path("inner").mkdir()
    shell.run('currentdir("inner"): grundo():')
    assert Path.cwd() == start


def replayed(shell):
    """The script, which leads to the same state whether it is run or read, and asks nothing."""
    shell.run('grsavescript("out.grs"):')
    assert shell.warnings == ""
    run, read = Shell(), Shell()
    read.session.read_answer = pytest.fail
    run.session.run_file(Path("out.grs"))
    read.run('read "out.grs":')
    for other in (run, read):
        assert_same_session(shell.session, other.session, times=False)
    run.run('grsavescript("again.grs"):')
    assert Path("again.grs").read_text() == Path("out.grs").read_text()
    return Path("out.grs").read_text()


def test_the_script_has_what_stands(shell):
    shell.run("qload(schw):  x := 1; # one\nx := 2: grcalc(RiemSq): grundo(); grundo();")
    shell.error("1/0;")
    shell.error("grcomponent(RiemSq);")
    shell.run("grdisplay(ds); ?grcalc")
    shell.error('f := proc(u)\n  "a;b"; # two\n  u^2\nend: y := ;')
    shell.run("f(3) # no end")
    assert (
        replayed(shell)
        == 'qload(schw):\nx := 1;\ngrdisplay(ds);\nf := proc(u)\n  "a;b"; # two\n  u^2\nend:\nf(3);\n'
    )


def test_answers_are_replayed(shell):
    Path("asks.grs").write_text("grcalc(c(up)); 7; 8;")
    shell.run('qload(schw): grdef("a{^i}"): grdef("b{^i}"): grdef("c{^i}"): grdef("d{^i}"):')
    shell.run("grcalc(g(up,up)): grclear(results):")
    shell.run("5;")
    typed = ["r^", "r", 'nops(["a;\\"b"])', "0", "r*k", "k", "0", "0", "9", "10", "exit"]
    shell.session.read_answer = lambda _: typed.pop(0)
    shell.run("grcalc(a(up)); 1+m;")
    shell.run("for k from 2 to 2 do grcalc(b(up)) od:")
    shell.run('read "asks.grs":')
    shell.run("grcalc(d(up)):")
    assert typed == []
    assert shell.text("grcomponent(b(up),[1]), grcomponent(c(up),[4])") == "2*r, 10"
    assert 'granswer("1+m;", "r^", "r",' in replayed(shell)


def test_a_failure_that_left_something_is_pointed_out(shell):
    shell.error("for i to 3 do x := 1/(2-i) od:")
    shell.run('grsavescript("out.grs"):')
    assert "may lead to another state: for i to 3" in shell.warnings
    assert Path("out.grs").read_text().startswith("# Left out")
    shell.run("grundo(): qload(schw):")
    shell.error("grcomponent(RiemSq):")
    shell.run('grcalc(_): grsavescript("out.grs"):')
    assert "may lead to another state: grcomponent(RiemSq)" in shell.warnings


def test_an_interruption_that_the_prompt_takes_back(shell):
    def interrupt(_):
        raise KeyboardInterrupt

    shell.run('qload(schw): grdef("a{^i}"): x := 1:')
    before, shell.session.read_answer = shell.session.snapshot(), interrupt
    with pytest.raises(KeyboardInterrupt):
        shell.run("grcalc(RiemSq, a(up)):")
    shell.session.restore(before)
    shell.run("grundo():")
    assert replayed(shell) == 'qload(schw):\ngrdef("a{^i}"):\n'


def test_a_recovered_session_starts_its_script_with_the_store(shell):
    Shell().run('x := 1: grsavestore("s.store"):')
    with pytest.raises(GrshellError):
        load_session(shell.session, Path("absent"))
    load_session(shell.session, Path("s.store"))
    assert replayed(shell) == 'grloadstore("s.store"):\n'


def test_a_file_with_a_syntax_error_gives_what_ran(shell):
    Path("half.grs").write_text("a := 1: b := 2:\nc := ;")
    with pytest.raises(GrshellError):
        shell.session.run_file(Path("half.grs"))
    assert replayed(shell) == "a := 1:\nb := 2:\n"


@pytest.mark.parametrize("mention", ["# grundo\n", '"grsavescript":', "my_grundo := 1:"])
def test_a_script_that_only_mentions_grundo_is_one_step(shell, mention):
    Path("two.grs").write_text(f"{mention} a := 1: b := 2:")
    shell.session.run_file(Path("two.grs"))
    shell.run("grundo():")
    assert shell.text("a, b") == "a, b"


def test_a_script_may_call_grundo_by_its_quoted_name(shell):
    Path("two.grs").write_text("a := 1: b := 2: `grundo`():")
    shell.session.run_file(Path("two.grs"))
    assert shell.text("a, b") == "1, b"
