"""The product as users get it: installed, and run far from the checkout."""

import shutil
import subprocess
import sys

import pytest
from support import ROOT
from terminal import Terminal


def run(*command, **options):
    done = subprocess.run(command, capture_output=True, encoding="utf-8", check=False, **options)
    assert done.returncode == 0, done.stderr
    return done.stdout


@pytest.mark.parametrize("origin", ["wheel", "git"])
def test_installed_copy(tmp_path, origin):
    source, binaries = tmp_path / "source", tmp_path / "venv" / "bin"
    shutil.copytree(ROOT, source, ignore=shutil.ignore_patterns(".*", "__pycache__"))
    pip = (sys.executable, "-m", "pip", "-q")
    if origin == "wheel":
        run(*pip, "wheel", "--no-deps", "-w", "dist", str(source))
        (requirement,) = (tmp_path / "dist").glob("*.whl")
    else:
        identity = ("-c", "user.name=test", "-c", "user.email=test@example.invalid")
        for step in (("init",), ("add", "."), ("commit", "-m", "Test")):
            run("git", *identity, *step, cwd=source)
        requirement = f"git+{source.as_uri()}"
    run(sys.executable, "-m", "venv", "--without-pip", "venv")
    run(*pip, "--python", str(binaries / "python"), "install", "--no-compile", str(requirement))
    shutil.rmtree(source)

    program = """read `myutils.mpl`: read `davies_linear.grs`: qload(qschw): qload(kerr): qload(schw):
        grcalc(RiemSq): lprint(grcomponent(RiemSq));"""
    assert run(binaries / "grshell", "-q", "-c", program).endswith("\n48*m^2/r^6\n")
    terminal = Terminal([str(binaries / "grshell")])
    terminal.enter("qload(kerr): grcalcd(Ricci);", "All components of R(dn,dn) are 0.")
    assert terminal.leave() == 0
