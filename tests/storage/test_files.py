"""The stored file of each version, files that must be refused, and saves that are cut off."""

import hashlib
import json
import os
import random
import signal
import subprocess
import sys
from pathlib import Path

import pytest
from sessions import assert_same_session
from support import ROOT, Shell

from grshell.algebra.series import Series
from grshell.errors import GrshellError
from grshell.geometry.indices import INVERSE_METRIC
from grshell.geometry.spacetime import Region
from grshell.session.persistence import load_session
from grshell.storage.envelope import VERSION

HERE = Path(__file__).parent
VERSIONS = range(1, VERSION + 1)


def stored(version):
    return (HERE / f"version{version}.store").read_bytes()


STORED = stored(VERSION)


def document():
    return json.loads(STORED.partition(b"\n")[2])


def sealed(body):
    body = body if isinstance(body, bytes) else json.dumps(body).encode()
    return b"grshell-store %d %d %s\n%s\n" % (
        VERSION,
        len(body),
        hashlib.sha256(body).hexdigest().encode(),
        body,
    )


def opened(shell, data):
    Path("s.store").write_bytes(data)
    shell.run('grloadstore("s.store"):')
    return shell


def test_each_version_has_a_stored_file():
    assert all(stored(n).startswith(b"grshell-store %d " % n) for n in VERSIONS)


def test_version_1_has_no_regions(shell):
    spacetimes = opened(shell, stored(1)).session.spacetimes.values()
    assert {each.region for each in spacetimes} == {Region()}


@pytest.mark.parametrize("version", VERSIONS)
def test_the_stored_language(shell, version):
    opened(shell, stored(version))
    assert "example.py" in shell.warnings
    for expression, text in {
        "%": "42",
        "numbers[1..3], numbers[5..9]": f"[{2**70}, -3/7, 0.1], [I, Pi, exp(1), infinity, -infinity]",
        "numbers[4]": "3.141592653589793238462643383279502884197",
        "product": "(x+1)^2*(x-y)/z",
        "calls": "[diff(f(x,y),x,y), D(f)(x^2), Int(f(x),x = 0 .. 1), Diff(f(x),x)]",
        "known": "[sin(x), ln(x), abs(x), BesselJ(2,x), LegendreP(l,x), arctan(y,x), x^(1/3), x^n]",
        "things": '"a \\"string\\"\\n", {3, x, y}, x < 1, 1 .. 2, F([1, 2]), x',
        "A[1], B[a,b], M[1,2], fixed(r), fixed(t), square(3)": "x, y, 5, r^2, fixed(t), 9",
        "evalb(third(1) = evalf(1/3, 30))": "true",
        "seen(), count(), seen()": "2, 4, 4",
        "simplify(sqrt(p^2)) - p, simplify(sin(k*Pi)), diff(U,x), grOptionTermSize": "0, 0, 0, 7",
        "evalb(diff(U,t) = 0)": "false",
    }.items():
        assert shell.text(expression).replace(" ", "") == text.replace(" ", "")
    shell.run("A[2] := 6:")
    assert shell.text("B[2]") == "6"


@pytest.mark.parametrize("version", VERSIONS)
def test_the_stored_geometry(shell, version):
    opened(shell, stored(version))
    shell.check("grcomponent(_)", "48*m^2/r^6")
    shell.run("grcalc(trace, slope, other):")
    for component, value in {
        "other": "48*m^2/r^6",
        "trace": "3",
        "slope": "diff(sqrt(48*m^2/r^6), r) - 1 + 2*m/r",
        "u(up), [4]": "w(r)",
        "R(dn,dn,dn,dn), [t,r,t,r]": "-2*m/r^3",
        "Chr(dn,dn,up,pdn), [t,t,r,r]": "diff(m*(r-2*m)/r^3, r)",
        "Psi2[npschw]": "-m/r^3",
        "g[wave](up,up), [x,x]": "1 - epsilon*h(t) + epsilon^2*h(t)^2",
        "Chr[ring](dn,dn,up), [r,r,r]": "-1/(2*(r+sqrt(b)))",
        "Chr[ring](dn,dn,up), [theta,theta,theta]": "cos(theta)/sin(theta)",
    }.items():
        shell.check(f"grcomponent({component})", value)
    spacetimes = shell.session.spacetimes
    assert isinstance(spacetimes["wave"].store[INVERSE_METRIC].entries[1, 1].form, Series)
    assert "D" in shell.text("grcomponent(Petrov[npschw])")
    assert "Altered by: factor" in shell.run("grstore(R(dn,dn,dn,dn));")
    assert "Changed since: g(dn,dn)" in shell.run("grstore(RiemSq[rn]);")
    assert "WeylSq" in shell.error("grcalc(WeylSq):")
    shell.run("grtestinput([0,1,0,0]): grcalc(T(dn,dn), E(dn,dn), K[ball](dn,dn)):")
    shell.check("grcomponent(T(dn,dn), [theta,r])", "-r/(r-2*m)")
    shell.check("rhs(grcomponent(E(dn,dn), [theta,theta]))", "8*Pi*rho0*r^2")
    shell.check("grcomponent(K[ball](dn,dn), [theta,theta])", "R0*sqrt(1-2*m/R0)")


def test_objects_of_version_1_are_renewed(shell):
    opened(shell, stored(1)).run("grcalc(RiemSq[rn]):")
    shell.check("grcomponent(RiemSq[rn])", "48*m^2/r^6")
    shell.run("m := r/4: grcalc(RiemSq[rn]):")
    # With a constant f = 1 - 2m/r, the Kretschmann scalar is 4 (1 - f)^2/r^4.
    shell.check("grcomponent(RiemSq[rn])", "1/r^4")


def test_version_1_did_not_record_the_values_of_names(shell):
    """It was written after qload(schw): m := 1: grcalc(RiemSq): m := 2."""
    opened(shell, (HERE / "version1_scan.store").read_bytes()).run("grdisplay(RiemSq);")
    assert "an earlier value of m" in shell.warnings
    shell.run("grcalc(RiemSq):")
    shell.check("grcomponent(RiemSq)", "192/r^6")


def with_rows(*rows, variables=(), factors=()):
    """A store in which z is the last of some rows; rows 0 and 1 are x and 2."""
    empty = document()
    empty |= {"plugins": [], "default": None, "bindings": [], "last_objects": []}
    for part in ("names", "definitions", "geometry", "values"):
        empty[part] = {key: type(value)() for key, value in empty[part].items()}
    empty["values"]["rows"] = [["name", "x"], ["number", "2"], *rows]
    empty["values"]["variables"] = [{"are": each, "sines": []} for each in variables]
    empty["values"]["factors"] = list(factors)
    empty["names"]["assigned"] = {"z": len(rows) + 1}
    return empty


def test_variables_are_converted_again(shell):
    """As when a later kernel relates what an earlier one kept apart."""
    rows = [["*", 1, 0], ["function", "sin", 2], ["function", "tan", 0], ["function", "cos", 0]]
    fraction = ["fraction", None, 0, ["x0 - 2*x1*x2^2 + x3", [0, 2]]]
    store = with_rows(*rows, fraction, variables=[[3, 4, 5, 5]], factors=[[[0, "x1*x2"]]])
    opened(shell, sealed(store)).check("z", "cos(x)/sin(x)^2")


def polynomial(text):
    return sealed(with_rows(["fraction", None, 0, [text]], variables=[[0]]))


def with_symmetry(symmetry):
    store = document()
    store["geometry"]["symmetries"].append(symmetry)
    return sealed(store)


REFUSED = {
    "is not a store": [b"", b"x := 1:", b"\x80\x04\x95pickle"],
    "cut short": [STORED[:-2], STORED[:500]],
    "first line is damaged": [STORED[:40], STORED.replace(b" 2 ", b" 0 ", 1)],
    "checksum": [STORED.replace(b'"42"', b'"43"')],
    "something follows": [STORED + b"more"],
    "format version 3, and this release reads up to 2": [b"grshell-store 3 of another kind\n"],
    "over the limit": [b"grshell-store 1 %d %s\n" % (10**15, b"0" * 64)],
    "wrong form": [sealed(b"{"), sealed(b"\xff")],
    "too deeply nested": [
        sealed(b"[" * 100_000),
        sealed(with_rows(*(["list", n, n] for n in range(1, 60)))),
        sealed(with_rows(*(["call", "f", [], n] for n in range(1, 3000)))),
    ],
    "over 100 digits": [sealed(b"9" * 5000)],
    "'extra' is unknown": [sealed({**document(), "extra": 1})],
    "leads nowhere": [sealed(with_rows(["list", n])) for n in (2, -1)],
    "expected a value": [sealed(with_rows(["function", "__import__", 0]))],
    "a rational number": [sealed(with_rows(["number", n])) for n in ("1/0", "open('ran','w')")],
    "is something else": [sealed(with_rows(["procedure", 'grsavestore("ran")', None]))],
    "a polynomial with exponents": list(
        map(polynomial, ["x0^1000000000000", "(x0+1)^9", "1/0", "y"])
    ),
    "stands for nothing": [polynomial("x1")],
    "an exponent is over": [
        polynomial("x0^9999999*x0"),
        sealed(
            with_rows(
                ["number", "9" * 12], ["^", 1, 2], ["fraction", None, 0, ["x0"]], variables=[[3]]
            )
        ),
    ],
    "division by zero": [
        sealed(
            with_rows(["fraction", None, 0, ["1", [0, 1]]], variables=[[0]], factors=[[[0, "0"]]])
        )
    ],
    "not a permutation": [with_symmetry([2, [1, 1, 1]])],
    "group is too large": [with_symmetry([20, [1, *range(2, 21), 1], [1, 2, 1, *range(3, 21)]])],
}


@pytest.mark.parametrize("reason", REFUSED)
def test_refusals_change_nothing(shell, reason):
    untouched = Shell()
    for each in (shell, untouched):
        each.run("qload(schw): z := 1:")
    for data in REFUSED[reason]:
        Path("s.store").write_bytes(data)
        assert reason in shell.error('grloadstore("s.store"):')
    assert_same_session(shell.session, untouched.session, times=False)
    assert not Path("ran").exists()


def test_no_alteration_gives_a_traceback(shell):
    def places(data):
        for key in data.keys() if isinstance(data, dict) else range(len(data)):
            yield data, key
            if isinstance(data[key], dict | list):
                yield from places(data[key])

    chance, store, refusals = random.Random(0), document(), 0
    for holder, key in chance.sample(list(places(store)), 60):
        kept, holder[key] = (
            holder[key],
            chance.choice([None, -1, 3, 10**9, "x", [], {}, [[]], 1.5, True]),
        )
        Path("s.store").write_bytes(sealed(store))
        holder[key] = kept
        try:
            load_session(shell.session, Path("s.store"))
        except GrshellError:
            refusals += 1
    assert refusals > 40


def test_loading_runs_no_procedure(shell):
    shell.run("trap := proc() grsavestore(ran) end: later := 'trap()': grsavestore(s):")
    Path("ran").unlink(missing_ok=True)
    Shell().run("grloadstore(s):")
    assert not Path("ran").exists()


def test_windows_line_ends(shell):
    assert opened(shell, STORED.replace(b"\r", b"").replace(b"\n", b"\r\n")).text("%") == "42"


def test_saves_that_are_refused(shell):
    Path("notes.grs").write_text("x := 1:")
    assert "not a store has that name" in shell.error('grsavestore("notes.grs"):')
    assert Path("notes.grs").read_text() == "x := 1:"
    assert "no such file or directory" in shell.error('grsavestore("absent/s"):')
    assert "it is not a file" in shell.error('grloadstore("."):')
    shell.run("grsavestore(s):")
    before = Path("s").read_bytes()
    shell.run(
        "qload(schw): grcalc(g(up,up)): z := grcomponent(g(up,up), [theta,theta])^(10^6): z := z^20:"
    )
    assert "in z, an exponent is over" in shell.error("grsavestore(s):")
    assert Path("s").read_bytes() == before
    Path("sly.mpl").write_text("grloadstore(s):")
    assert "a metric file may not" in shell.error("qload(sly):")


def test_a_full_disk_leaves_the_earlier_file(shell, monkeypatch):
    def fail(_):
        raise OSError(28, "No space left on device")

    shell.run("x := 1: grsavestore(s): x := 2:")
    monkeypatch.setattr(os, "fsync", fail)
    assert "no space left" in shell.error("grsavestore(s):")
    shell.run("grloadstore(s):")
    assert shell.text("x") == "1"
    assert [each.name for each in Path().iterdir() if each.is_file()] == ["s"]


@pytest.mark.skipif(os.name != "posix", reason="needs signals")
def test_a_kill_in_the_middle_of_writing(shell):
    """The child stops itself when the file has reached a size limit, and is then killed."""
    shell.run("x := 1: grsavestore(s):")
    code = (
        "import os, resource, signal; from grshell.cli import main; "
        "signal.signal(signal.SIGXFSZ, lambda *_: os.kill(os.getpid(), signal.SIGSTOP)); "
        "resource.setrlimit(resource.RLIMIT_FSIZE, (5000, 5000)); "
        "main(['-qc', 'x := [$1..2000]: grsavestore(s):'])"
    )
    environment = {**os.environ, "PYTHONPATH": str(ROOT), "PYTHONDONTWRITEBYTECODE": "1"}
    with subprocess.Popen([sys.executable, "-c", code], env=environment) as child:
        assert os.WIFSTOPPED(os.waitpid(child.pid, os.WUNTRACED)[1])
        child.kill()
    assert child.returncode == -signal.SIGKILL
    assert [each.stat().st_size for each in Path().glob(".s.*.part")] == [5000]
    shell.run("x := 2: grloadstore(s):")
    assert shell.text("x") == "1"
