"""ASCII mode, narrow windows, and results that are shown by their size."""

import io

import pytest

from grshell.engine import new_session
from grshell.language.files import source_of
from grshell.printing.terminal.console import Console
from grshell.shell.sizes import summarised


def shown(text, **options):
    output = io.StringIO()
    console = Console(output, output, quiet=True, **options)
    session = new_session(lambda event: console(summarised(event, session)))
    session.recover = console.report
    session.run(source_of(text, "test"))
    return output.getvalue()


@pytest.mark.parametrize(
    ("text", "lines"),
    [
        ("sin(theta)^2/r^12;", ["sin^2(theta)", "------------", "    r^12"]),
        ("sqrt(x), exp(x), exp(1), Pi, I, H[0];", ["sqrt(x), exp(x), exp(1), Pi, I, H[0]"]),
        ("diff(f(r,t),r,r), diff(u(x),x,x);", ["D^2[r]f, u''(x)"]),
        ("Int(f(x), x = 0..infinity);", ["Int(f(x), x = 0 .. infinity)"]),
        ('"é";', ['"\\xe9"']),
    ],
)
def test_ascii(text, lines):
    assert shown(text, is_ascii=True).splitlines() == lines


def test_ascii_keeps_a_matrix_aligned():
    lines = shown("qload(minksph): grdisplay(g(dn,dn));", is_ascii=True).splitlines()
    assert len({line.rindex("]") for line in lines if "]" in line}) == 1
    assert "".join(lines).isascii()


def test_a_caret_follows_the_stand_ins():
    excerpt, caret, _ = shown("θ + φ + ;", is_ascii=True).splitlines()
    assert excerpt[caret.index("^")] == ";"


@pytest.mark.parametrize("is_ascii", [False, True])
def test_a_narrow_window(is_ascii):
    text = "qload(kerr): grcalcd(g(dn,dn), RiemSq); ?commands"
    assert max(map(len, shown(text, columns=36, is_ascii=is_ascii).splitlines())) < 36


@pytest.mark.parametrize(
    ("text", "start"),
    [
        ("grOptionDisplayLimit := 11: e := expand((1+x)^10);", "e := (11 terms: over"),
        ("grOptionDisplayLimit := 12: expand((1+x)^10);", "x¹⁰ + "),
        ("[$1..6000];", "(6,000 terms"),
        ("10^200000;", "(about 200,000 digits"),
        ("factor(expand((a+b+c+1)^40));", "(a + b + c + 1)⁴⁰"),
    ],
)
def test_sizes(text, start):
    assert shown(text).startswith(start)
