"""Maple worksheets run directly, and convert to scripts that do the same."""

from pathlib import Path

import pytest
from support import Shell
from worksheet_files import equation, execution_group, field, group, mw, mws, prose, section, tag

from grshell.errors import GrshellError
from grshell.language.files import read_source


def run(name, content):
    """What the worksheet prints, which its script must print too."""
    Path(name).write_bytes(content.encode())
    shell = Shell()
    output = shell.run(f"read `{name}`;")
    assert Shell().run(read_source(Path(name)).text) == output
    return output


def error(name, content):
    Path(name).write_bytes(content.encode())
    return Shell().error(f"read `{name}`;")


@pytest.mark.parametrize("width", [1, 2, 7, 70])
def test_a_classic_worksheet_with_line_breaks_anywhere(width):
    content = mws(
        prose('Schwarzschild, "the" {first} solution'),
        group("restart: libname := `c:\\\\grtii\\\\lib`, libname:", "readlib(grii): grtensor();"),
        group(),
        group(""),
        section("Curvature", section("Invariants", group("?grcalc", "qload(schw): # load it"))),
        group("grcalc(RiemSq): f := proc(x)", "  x/48", "end:"),
        group('lprint(f(grcomponent(RiemSq)), "a}b{é")'),
        width=width,
    )
    assert run("a.mws", content) == 'm^2/r^6, "a}b{é"\n'


def test_the_pieces_of_a_classic_line():
    line = '{MPLTEXT 1 0 6 "lpr\\+in" }{TEXT -1 4 "note" }{MPLTEXT 0 21 2 "x;" }{MPLTEXT 1 0 5 "t(1);" }'
    output = '{PARA 6 "" 1 "" {TEXT -1 7 "printed" }}{PARA 11 "" 1 "" {XPPMATH 20 "6#%\\"xG" }}'
    formula = '{PARA 0 "> " 0 "" {XPPEDIT 19 1 "lprint(2)" "6#-%\'lprintG" }}'
    inert = '{PARA 0 "" 0 "" {XPPEDIT 18 0 "lprint(3)" "6#" }}'
    content = mws(f'{{EXCHG {{PARA 0 "> " 0 "" {line}}}{formula}{inert}{output}}}')
    assert run("a.mws", content) == "1\n2\n"
    script = read_source(Path("a.mws")).text
    assert "# notex;" in script
    assert "printed" not in script


@pytest.mark.parametrize(
    ("version", "lines", "expected"),
    [
        ("2 3", ['a: b: lprint(" - "", `"`); # 5" wide'], 'b-a, `"`'),
        ("2 3", ['1: 2: 3: lprint(""" + ");', 'lprint("*2, "/2);'], "4\n6, 3/2"),
        ("6 0", ['r^2: lprint(diff(", r));'], "2*r"),
        ("3 0", ['i := 2: g.i.1 := 5: lprint(g21, a.(i+1).b, 1.5, i..3, "x.y");'], '5, a3b, 1.5, 2 .. 3, "x.y"'),
    ],
)  # fmt: skip
def test_old_syntax(version, lines, expected):
    assert run("old.mws", mws(*map(group, lines), version=version)) == expected + "\n"


def test_folders_that_no_longer_exist():
    Path("mine.mpl").write_text("a := 7:")
    lines = ['currentdir("C:/Users/me"):', 'read "D:\\\\work\\\\mine.mpl": read `c:/grtii/grii.m`:']
    Path("a.mws").write_text(mws(group(*lines, "lprint(a);")))
    shell = Shell()
    assert shell.run("read `a.mws`;") == "7\n"
    assert "a.mws (group 1):1:12: warning: cannot change to the folder" in shell.warnings
    assert "there is no file D:\\work\\mine.mpl; reading mine.mpl" in shell.warnings


def test_currentdir_keeps_the_folder_of_the_script():
    for folder in ("work", "data"):
        Path(folder).mkdir()
    Path("work/beside.mpl").write_text("a := 1:")
    Path("data/there.mpl").write_text("b := 2:")
    Path("work/job.grs").write_text('currentdir("data"): read "beside.mpl": read "there.mpl":')
    assert Shell().run('read "work/job.grs": lprint(a, b);') == "1, 2\n"


def test_an_answer_may_be_in_the_next_group():
    groups = ["qload(schw): grclear(spacetime);", "1;", "qload(schw): lprint(2);"]
    assert run("a.mws", mws(*map(group, groups))).splitlines()[-1] == "2"


def fenced(*children, **attributes):
    return tag("mfenced", tag("mrow", *children), **attributes)


def power(base, exponent):
    return tag("msup", tag("mrow", base), tag("mrow", exponent), superscriptshift="0")


def over(above, below):
    return tag("mfrac", tag("mrow", *above), tag("mrow", *below))


NEWLINE = tag("mspace", width="0.0em", linebreak="newline")
TYPESET = [
    (["1&minus;", over(["2 m"], ["r"])], "1-2*m/r"),
    (["&uminus0;2m&sdot;r&InvisibleTimes;a b&plus;1"], "-2*m*r*a*b+1"),
    ([power("r", "2"), power("sin", "2"), fenced("&theta;")], "r^2*sin(theta)^2"),
    ([power("r", "2"), fenced("1-x"), "+", power("a", "2"), fenced("t")], "r^2*(1-x)+a(t)^2"),
    ([tag("msup", tag("mrow", "sin", fenced("x")), "2"), fenced("a+b")], "sin(x)^2*(a+b)"),
    ([power("sin", "&uminus0;1"), fenced("x")], "arcsin(x)"),
    (["2", fenced("a+b"), " ", fenced("c+d"), "f&ApplyFunction;", fenced("x")], "2*(a+b)*(c+d)*f(x)"),
    (["a ", fenced("b+c"), "+sin ", fenced("x")], "a*(b+c)+sin(x)"),
    ([over(["1"], ["2"]), fenced("a+b"), over(["c"], ["d"])], "1/2*(a+b)*c/d"),
    (["a/", over(["b"], ["c"]), "+x", over(["1"], ["y"])], "a*c/b+x/y"),
    ([power("&ExponentialE;", "2 x"), tag("msqrt", "r"), "&pi;"], "exp(2*x)*sqrt(r)*Pi"),
    ([tag("msub", "H", "0"), fenced("r"), fenced("x", open="&verbar;", close="&verbar;")], "H[0](r)*abs(x)"),
    ([fenced("a&comma; b", open="&lsqb;", close="&rsqb;"), fenced("2", open="[", close="]")], "b"),
    ([fenced("b, a", open="&lcub;", close="}")], "{a, b}"),
    (["f &coloneq; x&srarr;2 x&colon;", NEWLINE, "f", fenced("3")], "6"),
    (["f:=proc", fenced("x"), " local y; y := 2 x; if y&gt;1 then y else 0 fi end proc: f(2)"], "4"),
    (["x:=1: x:=&apos;x&apos;: 2 x # a b", NEWLINE], "2*x"),
    (["cat", fenced(("ms", ["R{a ^b} 2 x"], {}), ", `a b`, &quot;c d&quot;")], '"R{a ^b} 2 xa bc d"'),
    (["grtensor:-qload ", fenced("schw"), ": D(f)(x), 0..1, 1.5"], "diff(f(x),x), 0 .. 1, 1.5"),
    (["+".join(f"x{n}" for n in range(300)), ": nops(&percnt;)"], "300"),
]  # fmt: skip


@pytest.mark.parametrize(("formula", "expected"), TYPESET, ids=[case[1][:30] for case in TYPESET])
def test_typeset_input(shell, formula, expected):
    groups = [field(equation(*formula, linear="wrong")), field("lprint(%);")]
    output = run("a.mw", mw(*map(execution_group, groups)))
    assert output.splitlines()[-1] == shell.text(expected)


def test_a_prefix_code_written_out_by_hand():
    # mrow(mi("r"), mo("&sdot;"), mi("r")). Object 3 is the module, 6 is empty, and 9 is mi("r").
    code = "-I%mrowG6#/I+modulenameG6\"I,TypesettingGF'6%-I#miGF$6#Q\"rF'-I#moGF$6#Q'&sdot;F'F*"
    assert run("a.mw", mw(execution_group(field(equation(code=code))))) == "r²\n"


@pytest.mark.parametrize(
    ("linear", "expected"),
    [
        ("f := proc (r) options operator, arrow; 2*r end proc", "2*R"),
        ("f(r) := 2*r", "f(R)"),
        ("", "f(R)"),
    ],
)
def test_a_typeset_definition(linear, expected):
    formula = equation("f", fenced("r"), "&coloneq;2 r: lprint(f(R))", linear=linear)
    assert run("a.mw", mw(execution_group(field(formula)))) == expected + "\n"


def test_the_layout_of_a_standard_worksheet():
    title = f"<Title>{field('Part one', 'Heading 1')}</Title>"
    inline = f'<Text-field style="Text">so that {equation("lprint(0)")} holds</Text-field>'
    styled = '<Text-field style="Maple Input">lprint(<Font size="9">"a\\134nb\\303\\251"</Font>);</Text-field>'
    content = mw(
        execution_group(field("restart; with(grtensor):"), output=field("lprint(8);")),
        f"<Section>{title}<Section>{execution_group(inline)}{execution_group(field(''))}",
        execution_group(field("for i to 2 do"), field("lprint(i) od:"), field("?qload")),
        execution_group(field(equation("lprint(3)")), field(equation("lprint(4)"))),
        execution_group(field(equation("lprint(9)", executable="false")), field(equation())),
        f"</Section></Section>{execution_group(styled)}",
    )
    assert run("a.mw", content) == '1\n2\n3\n4\n"a\\nbé"\n'
    assert "# Part one\n# so that lprint(0) holds\n" in read_source(Path("a.mw")).text


def test_a_formula_that_cannot_be_read():
    derivative = [over(["&DifferentialD;"], ["&DifferentialD;x"]), "x"]
    assert (
        run("a.mw", mw(execution_group(field(equation(*derivative, linear="diff(x, x)"))))) == "1\n"
    )
    message = error("b.mw", mw(execution_group(field(equation(*derivative)))))
    assert message.startswith("b.mw (group 1):1:1: this typeset input holds a derivative")


def test_prose_stays_a_comment():
    text = 'one\nlprint(1);\rlprint(2); *) " ` \\\nlprint(3);\u2028lprint(4);\x85(* \\'
    content = mw(execution_group(field(text, "Text")), execution_group(field("lprint(5);")))
    assert run("a.mw", content.replace("\r", "&#13;")) == "5\n"


def test_an_open_quote_does_not_turn_prose_into_input():
    content = mws(group("lprint(1);"), group("a := `open"), prose("`: lprint(2); #"), group("3;"))
    assert error("a.mws", content) == "a.mws (group 2):1:6: this backquoted name is never closed"
    assert "group 2 of the worksheet has a syntax error" in Shell().error(
        read_source(Path("a.mws")).text
    )


def doubling(times):
    """mrow(x, x), where each x is shared, nested `times` deep."""
    code, first = '6#Q"x6"', 4
    for level in reversed(range(times)):
        code = f"6$-F#{code}F{chr(33 + first + 2 * level)}"
    return f"-%%mrowG{code}"


DAMAGED = [
    ("a.mws", mws(group("1;"))[:-40], "cannot read the worksheet a.mws"),
    ("a.mws", "{VERSION 6 0 }" + "{SECT 0 " * 5000, "nested more than"),
    ("a.mws", "1 + 1;", "starts neither with"),
    ("a.mw", mw()[:-5], "its XML has a fault"),
    ("a.mw", "<html/>", "no worksheet"),
    ("a.mw", '<!DOCTYPE w [<!ENTITY a "1;">]><Worksheet>&a;</Worksheet>', "declares a document type"),
    ("a.mw", mw("<Section>" * 5000, "</Section>" * 5000), "nested more than"),
    ("a.mw", mw(execution_group(field(equation(code="-%%mrowG6#F\"")))), "a damaged formula"),
    ("a.mw", mw(execution_group(field(equation(code=doubling(26))))), "too large"),
    ("a.maple", "SQLite format 3\0", "save a workbook as .mw"),
]  # fmt: skip


@pytest.mark.parametrize(("name", "content", "cause"), DAMAGED, ids=[case[2] for case in DAMAGED])
def test_damaged_worksheets(name, content, cause):
    assert cause in error(name, content)


def test_a_worksheet_is_known_by_its_content():
    Path("saved.txt").write_text(mws(group("1/0;")))
    with pytest.raises(GrshellError, match=r"saved.txt \(group 1\):1:2: division by zero"):
        Shell().session.run_file(Path("saved.txt"))
