"""Scripts and metric files, as people and their editors save them."""

import codecs
from pathlib import Path

import pytest

SCRIPT = """# Schwarzschild's solution, après Droste
f := 1 - 2*m/r:
e := diff(f, r) * sin(theta)^2
    - Lambda*r:
lprint(expand(e));
"""
METRIC = """# Schwarzschild's solution, après Droste
Ndim_ := 4:
x1_ := t: x2_ := r: x3_ := theta: x4_ := phi:
g11_ := -(1 - 2*m/r):
g22_ := 1/(1 - 2*m/r):
g33_ := r^2:
Info_ := `Schwarzschild`:
g44_ := r^2 * sin(theta)^2:
"""


def greek(text):
    return text.replace("theta", "θ").replace("phi", "φ").replace("Lambda", "Λ")


FORMS = {
    "clean": str.encode,
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16 LE": lambda text: codecs.BOM_UTF16_LE + text.encode("utf-16-le"),
    "UTF-16 BE": lambda text: codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
    "UTF-16 with no mark": lambda text: text.encode("utf-16-le"),
    "Latin-1": lambda text: text.encode("latin-1"),
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "tabs": lambda text: text.replace(" ", "\t").encode(),
    "non-breaking spaces": lambda text: text.replace(" ", "\u00a0").encode(),
    "non-breaking spaces in Latin-1": lambda text: text.replace(" ", "\u00a0").encode("latin-1"),
    "Unicode minus": lambda text: text.replace("-", "−").encode(),
    "Greek letters": lambda text: greek(text).encode(),
    "no last terminator": lambda text: text.rstrip(";:\n").encode(),
    "DOS end of file": lambda text: (text + "\x1a").encode(),
    "all at once": lambda text: (
        greek(text).rstrip(";:\n").replace("-", "−").replace("\n", "\r\n").encode("utf-16")
    ),
}


@pytest.mark.parametrize("form", FORMS)
def test_a_script(shell, form):
    Path("job.grs").write_bytes(FORMS[form](SCRIPT))
    shell.check(shell.run('read "job.grs";').strip(), "2*m*sin(theta)^2/r^2 - Lambda*r")


@pytest.mark.parametrize("form", FORMS)
def test_a_metric_file(shell, form):
    Path("mine.mpl").write_bytes(FORMS[form](METRIC))
    shell.run("qload(mine): grcalc(RiemSq):")
    assert shell.warnings == ""
    values = "grcomponent(RiemSq), grcomponent(g(dn,dn), [phi,phi])"
    assert shell.text(values) == "48*m^2/r^6, r^2*sin(theta)^2"
    shell.check("grcomponent(g(dn,dn), [t,t])", "2*m/r - 1")


def test_greek_in_a_code_page_is_not_guessed(shell):
    Path("job.grs").write_bytes(greek(SCRIPT).replace("è", "e").encode("cp1253"))
    assert "job.grs:3:23: unexpected character" in shell.error('read "job.grs";')


@pytest.mark.parametrize("mark", [b"", codecs.BOM_UTF8])
@pytest.mark.parametrize("comment", [b"# G\xf6del\n", b"(* \xff\x81\xe9\n\xc3 *) ", b"# \xce\n"])
def test_a_stray_byte_in_a_comment_changes_nothing_else(shell, mark, comment):
    Path("job.grs").write_bytes(mark + comment + 'lprint(−θ, "é");'.encode())
    assert shell.run('read "job.grs";') == '-theta, "é"\n'
    Path("mine.mpl").write_bytes(mark + comment + greek(METRIC).encode())
    shell.run("qload(mine):")
    assert shell.text("grcomponent(g(dn,dn), [phi,phi])") == "r^2*sin(theta)^2"


def test_a_code_page_may_look_like_utf8_in_places(shell):
    Path("job.grs").write_bytes("lprint(2\u00a0×\u00a0r);".encode("cp1252"))
    assert shell.run('read "job.grs";') == "2*r\n"
