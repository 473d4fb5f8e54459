import json
import os
import subprocess
import sys
from pathlib import Path

from worksheet_files import group, mws, prose


def grshell(*arguments, text="", **environment):
    command = [sys.executable, "-m", "grshell", *arguments]
    return subprocess.run(
        command,
        input=text,
        capture_output=True,
        encoding="utf-8",
        check=False,
        env=os.environ | environment,
    )


def test_files_then_text_share_one_session():
    Path("one.grs").write_text("a := 2:")
    Path("two.grs").write_text("a := a + 1:")
    done = grshell("one.grs", "-c", "-a;", "two.grs")
    assert (done.returncode, done.stdout, done.stderr) == (0, "-3\n", "")


def test_piped_input_and_quit():
    done = grshell(text="lprint(1+1);\nquit;\nlprint(3);")
    assert (done.returncode, done.stdout) == (0, "2\n")


def test_quiet_keeps_only_what_was_asked_for():
    program = "qload(schw); grcalc(RiemSq); gralter(_, factor); lprint(grcomponent(RiemSq));"
    assert grshell("-q", "-c", program).stdout == "48*m^2/r^6\n"
    assert "Calculated RiemSq" in grshell("-c", program, LC_ALL="C", PYTHONUTF8="0").stdout


def test_an_error_stops_the_run():
    Path("job.grs").write_text("lprint(1);\nqload(schw): grcalc(Rici);\nlprint(2);")
    done = grshell("-q", "job.grs")
    assert (done.returncode, done.stdout) == (1, "1\n")
    excerpt, caret, message = done.stderr.splitlines()
    assert excerpt[caret.index("^") :] == "Rici);"
    assert message.startswith("job.grs:2:21: error: unknown object Rici; did you mean Ricci")


def test_unreadable_files():
    Path("binary.grs").write_bytes(bytes(range(256)))
    for name, cause in [
        ("none.grs", "no such file"),
        (".", "directory"),
        ("binary.grs", "not a text"),
    ]:
        done = grshell(name)
        assert done.returncode == 1
        assert cause in done.stderr
        assert "Traceback" not in done.stderr


def test_a_closed_pipe_is_no_error():
    command = [sys.executable, "-m", "grshell", "-c", "for i to 10^6 do lprint(i) od:"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        assert process.stdout.readline() == b"1\n"
        process.stdout.close()
        assert process.stderr.read() == b""


def test_a_closed_output_stops_only_a_run_that_shows_something():
    def run(*arguments):
        closed = ["/bin/sh", "-c", 'exec "$@" >&-', "sh", sys.executable, "-m", "grshell"]
        done = subprocess.run([*closed, *arguments], capture_output=True, text=True, check=False)
        return done.returncode, done.stderr

    assert run("-c", "1:") == (0, "")
    status, errors = run("-c", "1: 2;")
    assert status == 1
    assert errors.endswith(":1:4: error: cannot show this, because standard output is closed\n")
    assert "standard output, which is closed" in run("--to-script", "sheet.mw")[1]


def test_output_is_the_same_on_every_run():
    program = "qload(kerr): grcalcd(Chr2, G(up,dn)): read `davies_linear.grs`; lprint(lperts);"
    outputs = {grshell("-q", "-c", program, PYTHONHASHSEED=seed).stdout for seed in "123"}
    assert len(outputs) == 1
    assert "r_theta" in outputs.pop()


def test_a_worksheet_runs_and_converts():
    Path("old.mws").write_text(
        mws(prose("A sum"), group("lprint(1+1)"), group("1 +* 2;"), group("1/0; lprint(3);"))
    )
    done = grshell("old.mws")
    assert (done.returncode, done.stdout) == (1, "2\n")
    assert "old.mws (group 2):1:4: error" in done.stderr
    done = grshell("--keep-going", "old.mws")
    assert (done.returncode, done.stdout, done.stderr.count("error:")) == (1, "2\n3\n", 2)
    assert grshell("--to-script", "old.mws").stdout.startswith("# A sum\nlprint(1+1);\n")


def test_a_deeply_nested_worksheet_converts():
    code = "(" * 450 + "1" + ")" * 450 + ";"
    Path("deep.mws").write_text(mws(group(code)))
    assert grshell("--to-script", "deep.mws").stdout == code + "\n"


def test_the_forms_of_output():
    program = "a := theta^2; 1/0;"
    assert grshell("--ascii", "-c", program).stdout == "a := theta^2\n"
    done = grshell("--json", "-c", program)
    result, error = map(json.loads, done.stdout.splitlines())
    assert (result["value"], error["type"], done.returncode) == ("theta^2", "error", 1)
    done = grshell("--latex", text=program)
    assert r"\theta" in done.stdout
    assert done.stdout.endswith("\\end{document}\n")
    assert "division by zero" in done.stderr
    assert grshell("--json", "--latex", "-c", "1;").returncode == 2
