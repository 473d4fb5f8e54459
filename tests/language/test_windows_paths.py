"""In quotes, a Windows path may gain a tab or a newline. Each complaint about one says so."""

from pathlib import Path

import pytest

CAUSE = r"\t is a tab and \n is a newline"


@pytest.mark.parametrize(
    "statement",
    [
        r'read "C:\temp\new.grs";',
        r"read `C:\temp\new.grs`;",
        r'grload(mine, "C:\temp\new.mpl");',
        r'grloadstore("C:\temp\new.store");',
        r'grsavestore("C:\temp\new.store");',
        r'grsavescript("C:\temp\new.grs");',
        r'latex(x, file="C:\temp\new.tex");',
        r'plot(x, x=0..1, file="C:\temp\new.png");',
        r'sourcetable([[[2,2],2]], "C:\temp\new");',
    ],
)
def test_errors(shell, statement):
    assert f'{CAUSE}, so write "C:/temp/new' in shell.error(statement)
    assert not list(Path().glob("C:*"))


@pytest.mark.parametrize(
    "statement",
    [r'currentdir("C:\temp\new"):', r'grOptionMetricPath := "C:\temp\new": qload(schw):'],
)
def test_warnings(shell, statement):
    shell.run(statement)
    assert CAUSE in " ".join(shell.warnings.split())


def test_a_last_backslash_hides_the_quote(shell):
    assert "write a path with /" in shell.error(r'currentdir("C:\work\");')


def test_a_sound_path_has_no_hint(shell):
    assert shell.error(r'read "C:\\temp\\new.grs";').endswith(r"C:\temp\new.grs")
