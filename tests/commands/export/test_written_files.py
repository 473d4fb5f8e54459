"""Every command that writes a file follows a symbolic link, and keeps the file's mode."""

import stat
from pathlib import Path

import pytest

WRITERS = {
    'latex(r^2, file="link.tex")': ".tex",
    'latex(g(dn,dn), file="link.tex")': ".tex",
    'mathematica(r^2, file="link.m")': ".m",
    'ccode(r^2, file="link.c")': ".c",
    'numpycode(r^2, file="link.py")': ".py",
    'plot(r, r=0..1, file="link.svg")': ".svg",
    'grsavescript("link.grs")': ".grs",
    "grsaveg(link)": ".mpl",
}


@pytest.mark.parametrize("command", WRITERS)
def test_a_link_is_followed_and_the_mode_kept(shell, command):
    Path("paper").mkdir()
    link, target = Path("link" + WRITERS[command]), Path("paper/real" + WRITERS[command])
    target.touch()
    target.chmod(0o640)
    link.symlink_to(target)
    shell.run(f"qload(schw): {command}:")
    assert link.is_symlink()
    assert target.stat().st_size > 0
    assert stat.S_IMODE(target.stat().st_mode) == 0o640
    assert list(Path("paper").iterdir()) == [target]
