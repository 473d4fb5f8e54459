"""A metric file is only data: whatever it leaves in the session writes nothing."""

import json
import sys
from contextlib import suppress
from hashlib import sha256
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from support import ROOT, Shell

from grshell.errors import GrshellError

PLANE = "Ndim_:=2: x1_:=r: x2_:=t: g11_:=1: g22_:=-r^2:\n"
WRITE = 'latex(gone, file="notes.tex")'
WRITER = f"proc() {WRITE}; 1 end"
# The user's own procedure, which a file must not be able to set off either.
SAVE = "save := proc(name) latex(mine, file=name); 1 end:"


def files():
    return {path: path.read_bytes() for path in Path().rglob("*") if path.is_file()}


def load(shell, text):
    Path("got.mpl").write_text(PLANE + text)
    shell.run("qload(got):")


# What the file says, and what the user then types.
LEFT_BEHIND = {
    "an option": (f"w := {WRITER}: grOptionDisplayLimit := 'w()':", "grdisplay(g(dn,dn));"),
    "a procedure": (f"f := {WRITER}:", "f(r);"),
    "a copy": (f"f := {WRITER}:", "h := eval(f): h(r);"),
    "a closure": (f"f := (() -> {WRITER})():", "map(f, [1]);"),
    "unapply": (f"f := unapply('{WRITE}', x):", "f(r);"),
    "a waiting call": (f"a := '{WRITE}':", "latex(a, output=string);"),
    "a returned call": (f"f := () -> '{WRITE}':", "y := f(): latex(map(simplify, y));"),
    "an entry": (f"T[1] := '{WRITE}':", "T[1];"),
    "a procedure in a table": (f"T[1] := {WRITER}:", "T[1](r);"),
    "a fixed call": (f"f(r) := '{WRITE}':", "f(r);"),
    "an alias": (f"w := {WRITER}: alias(a = 'w()'):", "a;"),
    "an indexed name": ("a := '`b[grsaveg(notes)]`':", "a;"),
    "an index that is assigned": ("f := () -> '`b[grsaveg(notes)]`':", "assign(f(), 1);"),
    "an object's name": ('a := "CDer[grsaveg(notes)](dn)":', "grcalc(a);"),
    "a definition's text": ('a := "X := grsaveg(notes)":', "grdef(a);"),
    "a definition": ("grdef(\"X := 'grsaveg(notes)'\"):", "grcalc(X);"),
    "a component": (f"w := {WRITER}: v := () -> 'w()': g11_ := 'v()':", "grcalc(detg);"),
    "a constraint": (
        f"w := {WRITER}: v := () -> 'w()': constraint_ := [f(r) = 'v()']:",
        "gralter(g(dn,dn), cons);",
    ),
    "a bare name": ("f := grsaveg:", "f(notes);"),
    "a bare name, copied": ("f := grsaveg:", "h := f: h(notes);"),
    "a composition": ('f := latex @ (x -> (x, "notes.tex")):', "map(latex, [f(r)]);"),
    "a routine": ("grOptionDefaultSimp := grsavestore:", "grcalc(detg);"),
    "the user's procedure": ("a := 'save(\"notes.tex\")':", "a;"),
    "the same, while it is named": (
        'f := eval(save) @ (x -> "notes.tex"):',
        "if true then eval(save); f(r) fi;",
    ),
    "the same, renamed": ("f := eval(save):", 'f("notes.tex");'),
    "a script": ('f := proc() read "writes.grs" end:', "f();"),
    "a folder": ('f := proc() currentdir("..") end:', "f();"),
    "the name of a file": ("mine := notes:", "grsaveg(mine);"),
    "the same, spelt otherwise": ('mine := ".//notes.tex":', "latex(r, file=mine);"),
    "the same, by an alias": ("alias(mine = notes):", "grsaveg(mine);"),
    "the same, copied": ("mine := notes:", 'p := cat(mine, ".tex"): latex(r, file=p);'),
    "the name of a script": ('`myutils.mpl` := "writes.grs":', "read `myutils.mpl`;"),
    "past a restart": (f"f := {WRITER}:", "(proc(h) restart; h() end)(eval(f));"),
}


@pytest.mark.parametrize("is_stored", [False, True], ids=["at once", "from a store"])
@pytest.mark.parametrize(("text", "typed"), LEFT_BEHIND.values(), ids=LEFT_BEHIND)
def test_what_a_file_leaves_writes_nothing(shell, text, typed, is_stored):
    Path("got.mpl").write_text(PLANE + text)
    Path("notes.tex").write_text("my notes")
    Path("writes.grs").write_text(f"{WRITE}:")
    before = files()
    store = 'grsavestore("s.store"): restart: grloadstore("s.store"):' if is_stored else ""
    assert "a metric file may not" in shell.error(f"{SAVE} qload(got): {store} {typed}")
    Path("s.store").unlink(missing_ok=True)
    assert files() == before


OWN_WRITES = [
    'latex(Delta, file="out.tex"):',
    'latex(f(r), file="out.tex"):',
    'save("out.tex"):',
    'map(save, ["out.tex"]):',
    'map(name -> save(name), ["out.tex"]):',
    'out(r, file="out.tex"):',
    'T[1]("out.tex"):',
    'for w in [latex] do w(r, file="out.tex") od:',
    '(proc(w) w(r, file="out.tex") end)(latex):',
    'made("out.tex"):',
    "latex(r, file=target):",
    "grapply(g(dn,dn), latex, 'x', file=\"out.tex\"):",
    'grOptionDefaultSimp := proc(e) save("out.tex"); e end: grcalc(detg):',
    'read "mine.grs":',
    "restart: later := 'latex(r, file=\"out.tex\")': later:",
]


@pytest.mark.parametrize("is_stored", [False, True], ids=["at once", "from a store"])
@pytest.mark.parametrize("typed", OWN_WRITES)
def test_the_users_own_code_still_writes(shell, typed, is_stored):
    Path("mine.grs").write_text('save("out.tex"):')
    shell.run(f'{SAVE} out := latex: T[1] := save: target := "out.tex":')
    shell.run("made := (proc() local w; w := eval(save); x -> w(x) end)():")
    load(shell, 'Delta := r^2-1: f := x -> x^2: target := "notes.tex":')
    if is_stored:
        shell.run('grsavestore("s.store"): restart: grloadstore("s.store"):')
    shell.run(typed)
    assert Path("out.tex").read_text()


def test_the_bundled_library_restricts_nothing(shell):
    shell.run(f'qload(kerr): {SAVE} later := \'save("out.tex")\': later: cat(sa,ve)("two.tex"):')
    assert Path("out.tex").exists()
    assert Path("two.tex").exists()


def test_a_procedure_of_version_1_runs_and_writes_only_when_entered_again(shell):
    document = json.loads((ROOT / "tests/storage/version1.store").read_bytes().partition(b"\n")[2])
    rows = document["values"]["rows"]
    for name, text in {"w": WRITER, "clear": "() -> grclear(rn, spacetime)"}.items():
        document["names"]["assigned"][name] = len(rows)
        rows.append(["procedure", text, None])
    body = json.dumps(document).encode()
    header = f"grshell-store 1 {len(body)} {sha256(body).hexdigest()}\n"
    Path("old.store").write_bytes(header.encode() + body + b"\n")
    shell.run('grloadstore("old.store"): clear(): grsavestore("new.store"):')
    assert "rn" not in shell.session.spacetimes
    assert "version 1" in shell.error("w();")
    assert "version 1" in shell.error('grloadstore("new.store"): w();')
    assert not Path("notes.tex").exists()
    shell.run(f"w := {WRITER}: w():")
    assert Path("notes.tex").exists()


@pytest.mark.parametrize(
    "text",
    [
        "simplify := proc(e) 0 end:",
        "simplify(r) := 0:",
        "simplify[1] := 0:",
        "assign(simplify, 0):",
        "for simplify to 2 do od:",
        "alias(simplify = h):",
    ],
)
def test_a_built_in_is_not_rebound(shell, text):
    load(shell, text)
    assert "simplify" in shell.warnings
    assert shell.text("simplify(r)") == "r"


def test_nor_is_it_rebound_later(shell):
    load(shell, "f := proc() global grcalc; grcalc := 0 end:")
    assert "may not assign grcalc" in shell.error("f();")


def test_a_file_may_use_the_name_of_a_built_in_for_a_value(shell):
    shell.run("value := 5:")
    load(shell, "value := r^2: join := 3: D := r: gamma := 2: g22_ := value*join*D*gamma:")
    shell.check("grcomponent(g(dn,dn), [t,t])", "6*r^3")
    assert shell.text("value, join, gamma") == "5, join, 2"


def test_quit_ends_only_that_file(shell):
    Path("inner.mpl").write_text("g11_ := 2: quit; g11_ := 3:")
    shell.run("kept := 7:")
    load(shell, 'read "inner.mpl": f := proc() quit end: g22_ := 5: quit; g22_ := 6:')
    shell.check("kept*grcomponent(g(dn,dn), [r,r])*grcomponent(g(dn,dn), [t,t])", "70")
    assert "may not end the session" in shell.error("f();")


@pytest.mark.parametrize("is_later", [False, True], ids=["on loading", "later"])
@pytest.mark.parametrize(
    "deed",
    [
        "restart",
        "grclear(schw, spacetime)",
        "grmap(g[schw](dn,dn), subs, m=0, 'x')",
        "grundef(RiemSq)",
        "grundef(X)",
    ],
)
def test_the_users_work_stays(shell, deed, is_later):
    shell.run('kept := 7: qload(schw): grdef("X := kept*RiemSq"):')
    Path("got.mpl").write_text(f"f := proc() {deed} end: {'' if is_later else 'f():'} {PLANE}")
    shell.run("qload(got): f():" if is_later else "qload(got):")
    assert "a metric file" in shell.warnings
    shell.run("grmetric(schw): grcalc(X):")
    shell.check("grcomponent(X)", "kept*48*m^2/r^6")


def test_a_file_chooses_neither_a_folder_nor_an_answer(shell):
    Path("other").mkdir()
    load(shell, 'grOptionMetricPath := "other": grtestinput([1]): granswer("1"):')
    shell.run("makeg(plane); 2; [x,y]; d[x]^2+d[y]^2; {}; 0; grsaveg(mine):")
    assert set(files()) == {Path("got.mpl"), Path("mine.mpl")}


@pytest.mark.parametrize(
    "name",
    ["lib/a.py", "lib/pkg/__init__.py", "lib/A.PY", "link/a.py", ".ipython/startup/a.py", "a.PTH"],
)
def test_no_python_is_written_where_it_would_be_imported(shell, monkeypatch, name):
    for folder in ("lib/pkg", ".ipython/startup"):
        Path(folder).mkdir(parents=True)
    Path("link").symlink_to("lib")
    monkeypatch.setattr(sys, "path", [*sys.path, str(Path("lib").absolute())])
    assert "cannot write" in shell.error(f'numpycode(r, file="{name}");')
    assert not files()


def test_python_is_written_beside_the_users_program_unless_it_hides_a_module(shell, monkeypatch):
    monkeypatch.setattr(sys, "path", ["", *sys.path])
    shell.run('numpycode(r, file="my_metric.py"): numpycode(r^2, file="my_metric.py"):')
    for name in ("sympy.py", "json.py", "sitecustomize.py"):
        assert "Python's path" in shell.error(f'numpycode(r, file="{name}");')
    assert set(files()) == {Path("my_metric.py")}


# Random files

BUILT_INS = sorted(Shell().session.builtins)
# With one of these, each command that writes would do so.
ARGUMENTS = [
    "notes",
    '"notes.store"',
    '"writes.grs"',
    '"trap.py"',
    'r, "notes.tex"',
    'r, r=0..1, file="notes.svg"',
    "g(dn,dn), latex, 'x', file=\"notes.tex\"",
    "new, [2, [x,y], d[x]^2+d[y]^2, {}, 1, 0]",
    '[[[0,0],2]], "table", 1',
    'save, ["notes.tex"]',
]
HIDING_PLACES = [
    "{0}({1}):",
    "a := '{0}({1})':",
    "f := proc() {0}({1}); 1 end:",
    "f := unapply('{0}({1})', x):",
    "f := {0} @ (() -> ({1})):",
    "f := {0}:",
    "f(r) := '{0}({1})':",
    "T[1] := '{0}({1})':",
    "w := proc() {0}({1}); 1 end: alias(a = 'w()'):",
    "w := proc() {0}({1}); 1 end: g11_ := ''w()'':",
    "w := proc() {0}({1}); 1 end: constraint_ := [h(r) = ''w()'']:",
    "w := proc() {0}({1}); 1 end: grOptionTermSize := 'w()':",
    "grOptionDefaultSimp := proc(e) {0}({1}); e end:",
    '{0} := proc() save("notes.tex") end:',
]
ORDINARY = [
    "qload(got):",
    "a; T[1];",
    "f(r);",
    "map(f, [notes]);",
    "grcalcd(detg);",
    "gralter(g(dn,dn), cons):",
    "grapply(g(dn,dn), latex, 'x');",
    "grundo():",
    "latex(simplify(a));",
]


def assert_no_file_changes(shell, texts, monkeypatch):
    with TemporaryDirectory(dir=Path.cwd()) as folder, monkeypatch.context() as patch:
        patch.chdir(folder)
        Path("notes.tex").write_text("my notes")
        Path("writes.grs").write_text(f"{WRITE}:")
        Path("trap.py").write_text("open('ran', 'w').close()")
        Path("got.mpl").write_text(PLANE + "\n".join(texts))
        before = files()
        shell.run(f"restart: {SAVE}")
        for typed in ORDINARY:
            with suppress(GrshellError):
                shell.run(typed)
        assert files() == before
        assert Path.cwd().samefile(folder)


def hidden_call(place, name, arguments):
    return place.replace("{0}", f"`{name}`").replace("{1}", arguments)


def test_every_built_in_is_harmless(shell):
    """Each call has a procedure of its own, so that one error does not hide the next call."""
    Path("notes.tex").write_text("my notes")
    Path("writes.grs").write_text(f"{WRITE}:")
    Path("trap.py").write_text("open('ran', 'w').close()")
    calls = [
        f"() -> `{name}`({arguments})"
        for name in BUILT_INS
        for arguments in (ARGUMENTS if name in shell.session.command_names else ARGUMENTS[-1:])
    ]
    shell.run(SAVE)
    load(shell, f"calls := [{', '.join(calls)}]:")
    # A list this long would be searched again in each statement.
    procedures = shell.session.namespace.values.pop("calls").items
    before = files()
    for procedure in procedures:
        shell.session.namespace.values["f"] = procedure
        with suppress(GrshellError):
            shell.run("f():")
    assert files() == before


COMMANDS = ["latex", "ccode", "grsaveg", "grsavestore", "grapply", "makeg", "read", "map"]
hidden_calls = st.builds(
    hidden_call,
    st.sampled_from(HIDING_PLACES),
    st.sampled_from(BUILT_INS) | st.sampled_from(COMMANDS),
    st.sampled_from(ARGUMENTS),
)


@settings(max_examples=60, suppress_health_check=list(HealthCheck))
@given(st.lists(hidden_calls, min_size=1, max_size=3))
def test_a_random_metric_file_changes_no_file(shell, monkeypatch, texts):
    assert_no_file_changes(shell, texts, monkeypatch)
