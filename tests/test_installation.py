"""The product as users get it: installed, and run far from the checkout."""

import os
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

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


def test_no_extra_asks_an_index_for_our_name():
    extras = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"][
        "optional-dependencies"
    ]
    assert not [each for group in extras.values() for each in group if "grshell" in each]
    assert {*extras["dask"], *extras["jupyter"], *extras["plot"]} <= set(extras["dev"])


def test_plotting_libraries_are_imported_on_first_use():
    command = [sys.executable, "-X", "importtime", "-m", "grshell", "-c", "qload(schw):"]
    imports = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    names = {line.split("|")[-1].strip() for line in imports.splitlines()}
    assert "sympy" in names
    assert not names & {"matplotlib", "numpy", "scipy"}


# It notes what pip is asked to install, and prints the arguments of anything else that is run.
STAND_IN_FOR_PYTHON = """#!/bin/sh
case "$1 $2" in
    "-m venv") rm -rf "$4"; mkdir -p "$4/bin"; cp "$0" "$4/bin/python" ;;
    "-m pip") [ ! -e offline ] && echo "$6 $7" >>installed ;;
    "-m compileall" | "-c "*) ;;
    *) echo "$@" ;;
esac
"""


@pytest.fixture
def checkout(tmp_path, monkeypatch):
    """The scripts, reached through two links in bin/, with a Python that installs nothing."""
    root = tmp_path / "my checkout"
    shutil.copytree(ROOT / "scripts", root / "scripts")
    shutil.copy(ROOT / "pyproject.toml", root)
    Path("python").write_text(STAND_IN_FOR_PYTHON)
    Path("python").chmod(0o755)
    monkeypatch.setenv("PYTHON", os.path.realpath("python"))
    Path("bin").mkdir()
    for name in ("run", "test"):
        Path(f"to-{name}").symlink_to(root / "scripts" / name)
        Path("bin", name).symlink_to(f"../to-{name}")
    return root


def installed(checkout):
    return (checkout / "installed").read_text().splitlines()


def test_the_scripts_work_through_links(checkout):
    assert run("bin/run", "job.grs") == "-P -m grshell job.grs\n"
    assert run("bin/test", "-x") == "-m pytest -q -n auto -x\n"
    assert installed(checkout) == ["-e .", "-e .[dev]"]


def test_extras_are_added_once_and_outlast_a_rebuild(checkout):
    assert run("bin/run", "--extra", "jupyter").startswith("Installed in ")
    assert run("bin/run", "--extra=dask", "job.grs") == "-P -m grshell job.grs\n"
    run("bin/run", "--extra", "dask", "--extra", "jupyter")
    (checkout / "pyproject.toml").write_text("# changed")
    run("bin/run")
    assert installed(checkout) == ["-e .[jupyter]", "-e .[dask,jupyter]", "-e .[dask,jupyter]"]


@pytest.mark.parametrize("arguments", [["--extra"], ["--extra", "desk"], ["--extra", "dask"]])
def test_an_extra_that_fails_leaves_the_environment_working(checkout, arguments):
    run("bin/run")
    (checkout / "offline").touch()
    failed = subprocess.run(["bin/run", *arguments], capture_output=True, check=False)
    assert failed.returncode != 0
    assert failed.stdout == b""
    assert run("bin/run") == "-P -m grshell\n"
    assert "dask" not in (checkout / ".venv.extras").read_text()
