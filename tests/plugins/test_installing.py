"""The example plugin from a file, the configuration folder and an entry point; and what is not loaded."""

import os
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest
from support import ROOT, Shell

EXAMPLE = ROOT / "examples" / "invariants"
PACKAGE = EXAMPLE / "grshell_invariants"
TRAP = "open('ran', 'w').close()\nfrom grshell.plugins import routine\n@routine\ndef trap(): pass\n"
LINE = "Ndim_ := 1: x1_ := x: g11_ := 1:"


@pytest.fixture
def configured():
    folder = Path(os.environ["XDG_CONFIG_HOME"], "grshell", "plugins")
    folder.mkdir(parents=True)
    return folder


@pytest.fixture
def site(tmp_path, monkeypatch):
    folder = tmp_path / "site"
    folder.mkdir()
    monkeypatch.syspath_prepend(folder)
    yield folder
    for name in [each for each in sys.modules if each.startswith("grshell_invariants")]:
        del sys.modules[name]


def declare(folder, package, points):
    information = folder / f"{package}-1.0.dist-info"
    information.mkdir()
    lines = "".join(f"{name} = {module}\n" for name, module in points.items())
    (information / "entry_points.txt").write_text(f"[grshell.plugins]\n{lines}")


@pytest.fixture(params=["file", "folder", "entry point"])
def example(request, configured, site):
    if request.param == "folder":
        shutil.copytree(PACKAGE, configured, dirs_exist_ok=True)
    if request.param == "entry point":
        project = tomllib.loads((EXAMPLE / "pyproject.toml").read_text())["project"]
        shutil.copytree(PACKAGE, site / PACKAGE.name)
        declare(site, PACKAGE.name, project["entry-points"]["grshell.plugins"])
    shell = Shell()
    if request.param == "file":
        shell.run(f'read "{(PACKAGE / "invariants.py").as_posix()}":')
    return shell


def test_the_example(example):
    example.run("qload(hole): grcalc(Euler):")
    assert example.warnings == ""
    # In vacuum it is the Kretschmann scalar.
    example.check("grcomponent(Euler)", "48*m^2/r^6")
    example.run("gralter(Euler, horizon):")
    example.check("grcomponent(Euler)", "3/(4*m^4)")
    assert example.text("poles(RiemSq), poles(g(up,up))") == "{r}, {r, sin(theta)}"
    assert "poles(name)" in example.run("?poles")
    assert "Euler density" in example.run("?Euler")
    listing = example.run("grplugins();")
    for line in ("Routines: horizon", "Commands: poles", "Objects: Euler", "Spacetimes in:"):
        assert line in listing


def test_installed_plugins_outlast_restart_and_loading(shell, configured):
    shell.run('grsavestore("plain.store"):')
    shutil.copytree(PACKAGE, configured, dirs_exist_ok=True)
    other = Shell()
    for statement in ("restart:", 'grloadstore("plain.store"):'):
        other.run(f"{statement} qload(hole):")
        assert other.text("poles(Euler)") == "{r}"


def test_a_store_keeps_the_objects_and_names_the_plugin(shell):
    shutil.copytree(PACKAGE, "p")
    shell.run('read "p/invariants.py": qload(hole): grsavestore("s.store"):')
    Path("p/invariants.py").write_text(TRAP)
    other = Shell()
    other.run('grloadstore("s.store"):')
    assert "plugins that are not loaded" in other.warnings
    assert "invariants.py" in other.warnings
    assert not Path("ran").exists()
    other.run("grcalc(Euler):")
    other.check("grcomponent(Euler)", "48*m^2/r^6")


def test_broken_plugins_are_reported_and_skipped(configured, site):
    start = "from grshell.plugins import *\n@routine\ndef half(): pass\n"
    broken = {
        "a": "def f(:",
        "b": start + "1/0",
        "c": start + "define('W{a} := g{a b}')",
        "d": start + "define('R{a b} := g{a b}')",
        "e": start + "spacetime_folder('absent')",
        "f": start + "routine('name')",
    }
    for name, code in broken.items():
        (configured / f"{name}.py").write_text(code)
    (configured / "z.py").write_text(start.replace("half(): pass", "sound(): return 7"))
    declare(site, "lost", {"one": "no_such_module", "two": "os:getcwd"})
    declare(site, "garbled", {"x\nno equals sign\ny": "z"})
    shell = Shell()
    assert shell.run("lprint(sound(), half());") == "7, half()\n"
    assert shell.warnings.count("skipping the plugin") == 9
    assert "b.py:4:1" in shell.warnings
    assert shell.run("grplugins();").count("(skipped)") == 9
    assert shell.warnings == ""


def test_reading_again_replaces_what_the_file_gave(shell):
    text = "from grshell.plugins import *\ndefine('twice := {0}*a*RiemSq')\n@routine\ndef f{0}(): return 0"
    Path("p.py").write_text(text.format(2))
    shell.run("a := 5: read `p.py`: a := 'a': qload(schw): grcalc(twice):")
    shell.check("grcomponent(twice)", "96*a*m^2/r^6")
    Path("p.py").write_text(text.format(3))
    shell.run("read `p.py`: grcalc(twice):")
    shell.check("grcomponent(twice)", "144*a*m^2/r^6")
    assert shell.text("f2(), f3()") == "f2(), 0"
    shell.run('restart: grdef("twice := 2"):')
    assert "use grundef first" in shell.error("read `p.py`:")
    assert shell.text("f3()") == "f3()"


def test_what_a_command_can_do(shell):
    Path("p.py").write_text(
        "from grshell.plugins import command\n"
        "@command\n"
        "def go(shell, power=2):\n"
        "    shell.run('qload(schw): a := 3:')\n"
        "    shell.show('Here:')\n"
        "    shell.show(shell.evaluate('a, b')[0] ** power)\n"
        "    g = shell.components('g(dn,dn)')\n"
        "    return [g[2, 2], g[0, 1], len(g), *shell.coordinates]\n"
    )
    assert shell.run("read `p.py`: lprint(go(3));").split("\n")[:2] == ["Here:", "27"]
    assert shell.text("go()").endswith("[r^2*sin(theta)^2, 0, 16, r, theta, phi, t]")
    shell.run("grundo();")
    assert shell.text("a") == "a"


def test_nothing_is_loaded_from_the_current_folder(monkeypatch, configured, site):
    for name in ("trap.py", "helper.py", "myutils.py", "plugins/a.py", "grshell/plugins/a.py"):
        Path(name).parent.mkdir(exist_ok=True, parents=True)
        Path(name).write_text(TRAP)
    for name in ("init.grs", "other.mpl", ".grshellrc"):
        Path(name).write_text('read "trap.py":')
    declare(Path(), "local", {"trap": "trap"})
    declare(site, "installed", {"trap": "trap"})
    (configured / "importer.py").write_text("import helper")
    monkeypatch.setattr(sys, "path", ["", ".", str(Path.cwd()), *sys.path])
    before = list(sys.path)
    shell = Shell()
    shell.run("read `myutils.mpl`: qload(schw):")
    assert shell.warnings.count("No module named") == 2
    assert sys.path == before
    monkeypatch.setenv("XDG_CONFIG_HOME", ".")
    monkeypatch.setenv("HOME", str(site))
    Shell()
    assert not Path("ran").exists()


@pytest.mark.parametrize(
    "trick",
    [
        'read "trap.py":',
        'read "relay.grs":',
        'grOptionDefaultSimp := proc(e) read "trap.py"; e end:',
        'grOptionDefaultSimp := proc() read "relay.grs" end:',
        'grOptionDefaultSimp := proc() map(`read`, ["trap.py"]) end:',
        "g11_ := 1 + later: later := '`read`(\"trap.py\")':",
    ],
)
def test_a_metric_file_cannot_have_python_loaded_later(shell, trick):
    Path("trap.py").write_text(TRAP)
    Path("relay.grs").write_text('read "trap.py":')
    Path("schw.mpl").write_text(f"{LINE} {trick}")
    shell.error("qload(schw): grcalc(g(up,up)):")
    assert not Path("ran").exists()


def test_a_script_may_ask_for_python(shell):
    Path("trap.py").write_text(TRAP)
    Path("relay.grs").write_text('for f in ["trap.py"] do if true then read f fi od:')
    shell.run('read "relay.grs":')
    assert Path("ran").exists()


@pytest.mark.parametrize(
    "attempt",
    ['system("touch ran"):', 'ssystem("touch ran"):', "!touch ran", 'read "| touch ran":'],
)
def test_no_shell_commands(shell, attempt):
    Path("sly.mpl").write_text(f"{LINE}\n{attempt}")
    Path("sly.grs").write_text(attempt)
    for statement in ("qload(sly):", 'read "sly.grs":'):
        shell.error(statement)
    assert not Path("ran").exists()


def test_a_script_cannot_load_python_that_it_wrote(shell):
    message = shell.error(
        "qload(kerr): grcalc(RiemSq): latex := proc() printf(\"open('ran','w')\\n\") end: "
        'grapply(RiemSq, latex, \'x\', file="made.py"): read "made.py":'
    )
    assert "was written while these statements ran" in message
    assert "must end in .grs" in shell.error('grsavescript("made.py"):')


def test_start_up_imports_neither_metadata_nor_the_format():
    code = (
        "import sys, sympy, flint; known = set(sys.modules); "
        "from grshell.engine import new_session; new_session(print); "
        "late = ('importlib.metadata', 'grshell.storage.'); "
        "print([name for name in set(sys.modules) - known if name.startswith(late)])"
    )
    environment = {**os.environ, "PYTHONPATH": str(ROOT)}
    output = subprocess.check_output([sys.executable, "-c", code], env=environment, text=True)
    # That module only declares the fields of a session.
    assert output == "['grshell.storage.state']\n"
