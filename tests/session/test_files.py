"""Which files a statement may write."""

import pytest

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
