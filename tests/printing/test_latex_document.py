"""Documents compile with pdflatex, and no line is too long."""

import io
import shutil
import subprocess
from pathlib import Path

import pytest
from support import ROOT

from grshell.engine import new_session
from grshell.errors import GrshellError
from grshell.events import Heading, Notice, Prose, Result, Text
from grshell.language.files import source_of
from grshell.printing.latex.document import LatexDocument

needs_pdflatex = pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
SECOND_ORDER = f'read "{(ROOT / "scripts" / "second_order.grs").as_posix()}":'
KERR = "qload(kerr): grcalc(Chr(dn,dn,up)):"
AWKWARD = r"[a] \undefined{b} 5% $x_1^2$ #1 & ~ } { ^^5c -- <|> !` é ß α Ж 中 😀 " + "\0\x7f"
LONG = """
    p := expand((x+y+1)^7): q := expand((x-2*y+3)^6):
    p/q; sqrt(p)/(7*x); exp(p); x^p; sin(p)^2*abs(q); f(p, q); Int(p, x=0..1); 3^500*x; p = q;
    evalf(Pi, 300); [seq(x^n/n, n=1..60)]; matrix([[p, 1], [[a], q]]); matrix([[a, 1], [[a], b]]);
    mul(x-n*y, n=1..40)/mul(x+n*y, n=1..40); (p+1/x)^(3/2); diff(F(x,y),x$3,y)*(p+1/q);
    proc(x) local a; a := x^2; if a > 1 then a else `%` fi end; table([a=1, b=[]]); ''x''; "";
    [`a'`^2, `b*'`, `c.`, `x y`^2, _C1^2, H[0,1], a[b[1]], a[1][2], x[-1], (n!)!, binomial(n,k)^2];
    diff(`f'`(x),x)^2 + diff(H[0,1](x1,xx),x1,xx)^2 + Diff(x^2,x)*y + exp(x)^y + Pi^2 + 1.5^x;
"""


def document_of(program, *events, quiet=True):
    stream = io.StringIO()
    document = LatexDocument(stream, quiet)
    try:
        new_session(document).run(source_of(program, "test"))
    except GrshellError as error:
        document.report(error)
    for event in events:
        document(event)
    document.close()
    return stream.getvalue()


def check_compiles(text):
    Path("run.tex").write_text(text, encoding="utf-8")
    command = ["pdflatex", "-no-shell-escape", "-interaction=nonstopmode", "-halt-on-error", "run"]
    run = subprocess.run(command, capture_output=True, timeout=120, check=False)
    log = Path("run.log").read_text(encoding="latin-1")
    assert run.returncode == 0, log[-1500:]
    assert [line for line in log.split("\n") if line.startswith(("Overfull", "Missing char"))] == []


@needs_pdflatex
def test_the_source_and_kerr_fit_the_page():
    text = document_of(f"{SECOND_ORDER} source; {KERR} grdisplay(_); lprint(source);")
    assert "Error" not in text
    assert r"\psi_{,rrr}" in text
    assert r"\Gamma_{\phi \phi}{}^{\theta}" in text
    check_compiles(text)


@needs_pdflatex
def test_what_latex_prints_fits_an_article_and_a_column(shell):
    shell.run(SECOND_ORDER + KERR)
    values = ["source", "normal(source)", "expand((x+y+1)^7)/expand((x-2*y+3)^6)"]
    parts = []
    for width, option in ((34.5, ""), (24.6, ", width=24")):
        body = "".join(rf"\[{shell.run(f'latex({value}{option});')}\]" for value in values)
        body += shell.run(f"latex(Chr(dn,dn,up){option});")
        parts.append(rf"\setbox0\vbox{{\hsize={width}em \linewidth=\hsize {body}}}x")
    check_compiles(
        rf"\documentclass{{article}}\usepackage{{amsmath}}\begin{{document}}{''.join(parts)}\end{{document}}"
    )


@needs_pdflatex
def test_every_kind_of_value_is_broken_to_fit():
    text = document_of(LONG)
    assert "Error" not in text
    check_compiles(text)


@needs_pdflatex
def test_text_stays_text():
    letters = " ".join(map(chr, [*range(0x20, 0x180), *range(0x391, 0x3CA)]))
    events = [
        kind(text)
        for text in (AWKWARD, letters, "W" * 300, "Ж" * 60)
        for kind in (Heading, Prose, Text, Notice, Result)
    ]
    name = AWKWARD.replace("\\", "\\\\").replace("`", "").replace("\0", "")
    text = document_of(f"`{name}`^2 + `{name}`(x); ERROR(`{name}`);", *events)
    assert r"\undefined" not in text
    check_compiles(text)


def test_an_error_is_recorded_and_the_document_is_ended():
    text = document_of("x^2;\n1/0;")
    assert "x^{2}" in text
    assert r"\textbf{Error:} test:2:2: division by zero" in text
    assert text.endswith("\\end{document}\n")


def test_a_quiet_document_leaves_out_what_loading_shows():
    assert "align" not in document_of("qload(schw):")
    assert "align" in document_of("qload(schw):", quiet=False)
