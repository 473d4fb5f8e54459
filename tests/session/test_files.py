"""Which files a statement may write."""

import os
import stat

import pytest

from grshell.errors import GrshellError
from grshell.session.files import write_whole

WRITERS = [
    "grapply(g(dn,dn), latex, 'x', file=\"{}\")",
    'latex(r, file="{}")',
    'grsavestore("{}")',
]


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("XDG_CONFIG_HOME", str(tmp_path))
    (tmp_path / "grshell" / "plugins").mkdir(parents=True)
    (tmp_path / "link").symlink_to(tmp_path / "grshell" / "plugins")


@pytest.mark.parametrize("writer", WRITERS)
@pytest.mark.parametrize("name", ["grshell/plugins/a.py", "link/a.py", ".profile", "a.pth"])
def test_nothing_is_written_where_it_would_be_run(shell, tmp_path, writer, name):
    assert "cannot write" in shell.error(f"qload(schw): {writer.format(name)};")
    assert not (tmp_path / name).exists()


@pytest.mark.parametrize("writer", WRITERS)
def test_a_metric_file_writes_nothing(shell, tmp_path, writer):
    (tmp_path / "bad.mpl").write_text(f"{writer.format('out')}: Ndim_:=1: x1_:=x: g11_:=1:")
    assert "metric file may not" in shell.error("qload(schw): qload(bad):")
    assert not (tmp_path / "out").exists()


def test_exporting_a_stale_object_warns(shell):
    shell.run("qload(rn): grcalc(RiemSq): grmap(g(dn,dn), subs, Q=0, 'x'):")
    shell.run("ccode(RiemSq);")
    assert "RiemSq of rn is stale" in shell.warnings


@pytest.mark.parametrize("writer", [*WRITERS, 'plot(x, x=0..1, file="{}")'])
def test_a_link_is_followed_and_the_permissions_stay(shell, tmp_path, writer):
    if writer.startswith("plot"):
        pytest.importorskip("matplotlib")
    real, link = tmp_path / "real.svg", tmp_path / "out.svg"
    real.touch()
    real.chmod(0o640)
    link.symlink_to(real)
    shell.run(f"qload(schw): {writer.format(link.name)};")
    assert link.is_symlink()
    assert real.read_bytes()
    assert stat.S_IMODE(real.stat().st_mode) == 0o640
    assert not list(tmp_path.glob(".*.part"))


def test_a_pipe_is_not_replaced(shell, tmp_path):
    os.mkfifo(tmp_path / "pipe")
    assert "not an ordinary file" in shell.error('latex(r, file="pipe");')
    assert (tmp_path / "pipe").is_fifo()


def test_a_link_in_a_folder_of_results_cannot_lead_to_the_plugins(tmp_path):
    plugin = tmp_path / "grshell" / "plugins" / "a.py"
    (tmp_path / "source.grs").symlink_to(plugin)
    with pytest.raises(GrshellError, match="folder of plugins"):
        write_whole(tmp_path / "source.grs", "1")
    assert not plugin.exists()
