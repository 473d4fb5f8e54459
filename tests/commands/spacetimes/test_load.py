from pathlib import Path

import pytest


def write(path, entry="1"):
    path = Path(path)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(f"Ndim_ := 2: x1_ := x: x2_ := y: g11_ := {entry}: g22_ := 1:")
    return path


def test_search_order(shell):
    places = ["first/schw.mpl", "second/schw.mpl", "scripts/schw.mpl", "schw.mpl"]
    files = [write(place, number) for number, place in enumerate(places, 1)]
    Path("scripts/job.grs").write_text(
        'restart: grOptionMetricPath := `first`: grOptionqloadPath := "none", "second": qload(schw):'
    )
    for expected in ["1", "2", "3", "4", "1/(1-2*m/r)"]:
        shell.run('read "scripts/job.grs":')
        assert shell.text("grcomponent(g(dn,dn),[1,1])") == expected
        if files:
            files.pop(0).unlink()


def test_a_name_in_use_is_only_selected(shell):
    write("a.mpl", 7)
    shell.run('grload(mine, "a.mpl"): qload(schw): grload(mine, "missing.mpl"):')
    assert shell.text("grcomponent(g(dn,dn),[1,1])") == "7"


def test_a_metric_file_is_a_program(shell):
    Path("s.mpl").write_text("""
        g11_ := 9: g11_ := -F; g12_ := 0.25: g21_ := 3: g22_ := g11_^2: g33_ := 5:
        F := 1 + v: Ndim_ := 2: x1_ := v: x2_ := r: sig_ := 0: complex_ := {}:
        constraint_ := {a = b}: Info_ := `  Two: dimensions; only  `:
    """)
    assert shell.run("qload(s):") == ""
    assert shell.text("seq(grcomponent(metric,i), i=[[1,1],[2,1],[2,2]])") == "-v-1, 1/4, (v+1)^2"
    assert shell.text("F, g11_, Ndim_, complex_") == "v+1, g11_, Ndim_, complex_"
    assert (
        shell.text("grcomponent(sig), grcomponent(dimension), grcomponent(x(up),[2])") == "0, 2, r"
    )
    assert (
        shell.text("grcomponent(constraint), grcomponent(Info)")
        == '[a = b], "Two: dimensions; only"'
    )


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("kept := 2:\nNdim_ := 2: g11_ := (1:", "bad.mpl:2:23: expected"),
        ("kept := 2: x1_ := x:", "does not set Ndim_"),
        ("kept := 2: Ndim_ := 2: x1_ := x:", "does not set x2_"),
        ("kept := 2: Ndim_ := 2: x1_ := x: x2_ := x: g11_ := 1:", "coordinate x is given twice"),
        ("kept := 2: Ndim_ := 1: x1_ := kept:", "bad.mpl:1:24: x1_ must be a name"),
        (
            "kept := 2: Ndim_ := 1: x1_ := x:\ng11_ := [1]:",
            "bad.mpl:2:1: g11_ must be an algebraic",
        ),
        ("kept := 2: Ndim_ := 1: x1_ := x:", "sets no component"),
        ("kept := 2: qload(bad):", "read one another more than"),
    ],
)
def test_a_failed_load_changes_nothing(shell, text, expected):
    Path("bad.mpl").write_text(text)
    assert expected in shell.error("kept := 1: qload(schw): qload(bad):")
    assert shell.text("kept, Ndim_") == "1, Ndim_"
    assert list(shell.session.spacetimes) == ["schw"]


def test_line_element_is_expanded_and_cross_terms_are_halved(shell):
    shell.run("ds := -A*(d[t] - w*d[r])^2 + d[r]^2/(1-k*r^2): spacetime(s, coord=[t,r], ds=ds):")
    shell.check("grcomponent(metric,[r,t])", "A*w")
    shell.check("grcomponent(metric,[r,r])", "1/(1-k*r^2) - A*w^2")


def test_entries_may_be_given_in_either_triangle(shell):
    shell.run("spacetime(s, coord=[t,r], g[t,t]=-A, g[r,t]=B, info=`mine`):")
    assert shell.text("grcomponent(metric,[t,r]), grcomponent(metric,[r,r])") == "B, 0"


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        ("s, coord=[t,r], ds=d[t]^2+d[r]", "must be quadratic"),
        ("s, coord=[t,r], ds=d[t]^2*sin(d[r])", "must be quadratic"),
        ("s, coord=[t,r], ds=d[t]^2+d[x]^2", "d[x] is not the differential of a coordinate"),
        ("s, coords=[t,r], ds=d[t]^2", "did you mean coord"),
        ("s, coord=[t,r], g[t,r]=1, g[r,t]=2", "given twice"),
        ("schw, coord=[t], ds=d[t]^2", "the name schw is in use"),
    ],
)
def test_bad_spacetime(shell, arguments, expected):
    assert expected in shell.error(f"qload(schw): spacetime({arguments});")


def test_kerr_turns_in_the_positive_sense(shell):
    """Far away, frames are dragged at 2J/r^3."""
    shell.run("qload(kerr): w := -grcomponent(metric,[t,phi])/grcomponent(metric,[phi,phi]):")
    assert shell.text("convert(taylor(subs(r=1/y, w), y, 4), polynom)") == "2*a*m*y^3"
