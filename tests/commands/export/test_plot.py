"""What plot draws, and the files that it writes."""

import math
import sys
from pathlib import Path

import pytest

pytest.importorskip("matplotlib")


@pytest.fixture
def drawn(shell, monkeypatch):
    """The axes of a plot, which is not rendered."""
    figures = []
    monkeypatch.setattr(
        "grshell.commands.export.plot._save", lambda _, figure, __: figures.append(figure)
    )

    def axes_of(typed):
        shell.run(f"{typed};")
        return figures[-1].axes[0]

    return axes_of


def stretches(line):
    """The ends of each unbroken part of a curve."""
    parts = [[]]
    for x, y in line.get_xydata():
        if math.isnan(y):
            parts.append([])
        else:
            parts[-1].append(x)
    return [end for part in parts if part for end in (part[0], part[-1])]


@pytest.mark.parametrize(
    ("typed", "ends"),
    [
        ("tan(x), x=0..5", [0, 1.571, 1.571, 4.712, 4.712, 5]),
        ("1/(x-1/3)^2, x=0..1", [0, 0.333, 0.333, 1]),
        ("1/x, x=-1..1", [-1, 0, 0, 1]),
        ("ln(abs(x-1/3)), x=0..1", [0, 0.333, 0.333, 1]),
        ("signum(x-1/3), x=0..1", [0, 0.333, 0.333, 1]),
        ("sqrt(x^2-1), x=-2..2", [-2, -1, 1, 2]),
        ("LambertW(x), x=-1..1", [-1 / math.e, 1]),
        ("1/(1+10^8*(x-1/3)^2), x=0..1", [0, 1]),
        ("abs(x-1/3), x=0..1", [0, 1]),
        ("(exp(I*x)+exp(-I*x))/2, x=0..9", [0, 9]),
        ("exp(exp(exp(x))), x=0..5", [0, 1.88]),
    ],
)
def test_gaps_are_at_poles_jumps_and_complex_values(drawn, typed, ends):
    assert stretches(drawn(f"plot({typed})").lines[0]) == pytest.approx(ends, abs=0.02)


def test_values_survive_cancellation(drawn):
    for x, y in drawn("plot(expand((x-1)^20), x=0.9..1.3)").lines[0].get_xydata()[200:]:
        assert y == pytest.approx((x - 1) ** 20, rel=1e-9, abs=0)


def test_a_pole_does_not_flatten_the_picture(drawn):
    assert max(map(abs, drawn("plot(tan(x), x=0..5)").get_ylim())) < 40
    assert drawn("plot(tan(x), x=0..Pi/2)").get_ylim()[1] < 40
    assert drawn("plot(exp(x), x=0..20)").get_ylim()[1] > math.exp(20)


def test_maple_options(shell, drawn):
    axes = drawn(
        'plot([sin, x->x^2], x=0..Pi, y=-1..2, colour=[red,"Blue"], title=`T`, numpoints=500, '
        'linestyle=[1,dash], legend=["_a","b"], discont=true, axes=boxed)'
    )
    assert (axes.get_xlim(), axes.get_ylim()) == ((0, math.pi), (-1, 2))
    assert (axes.get_title(), axes.get_xlabel(), axes.get_ylabel()) == ("T", "x", "y")
    styles = [
        (line.get_color(), line.get_linestyle(), len(line.get_xdata())) for line in axes.lines
    ]
    assert styles == [("red", "-", 500), ("blue", "--", 500)]
    assert [text.get_text() for text in axes.get_legend().get_texts()] == ["_a", "b"]
    assert "plot ignores axes" in shell.warnings


def test_a_parametric_curve(drawn):
    points = drawn("plot([2*cos(t), sin(t), t=0..2*Pi])").lines[0].get_xydata()
    assert [x * x / 4 + y * y for x, y in points] == pytest.approx([1] * 401)


def test_the_variable_may_be_a_parameter(drawn):
    line = drawn("p := proc(e, x) plot(e, x=0..2) end: p(r^2, r)").lines[0]
    assert list(line.get_xydata()[-1]) == [2, 4]


def test_a_new_picture_overwrites_nothing(shell):
    Path("plot1.png").write_text("mine")
    assert "plot2.png" in shell.run("plot(x^2, x=0..1);")
    assert Path("plot1.png").read_text() == "mine"
    assert Path("plot2.png").read_bytes().startswith(b"\x89PNG")
    assert len(list(Path().iterdir())) == 2


def test_text_is_not_read_as_maths(shell):
    bad = r'"$\\nonsense{$"'
    shell.run(f'plot(x, x=0..1, title={bad}, labels=[{bad},{bad}], legend={bad}, file="a.svg");')
    assert Path("a.svg").read_text().count(r"$\nonsense{$") == 4


def test_a_surface(drawn):
    axes = drawn("plot3d(x+10*y, x=0..1, y=2..3, grid=[3,4])")
    assert (axes.get_xlabel(), axes.get_ylim()) == ("x", (2, 3))
    assert list(axes.zz_dataLim.intervalx) == [20, 31]


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        ("plot(m*f(r), r=0..1)", "f, m must be given values"),
        ("plot(x, x=0..infinity)", "finite real"),
        ("plot(x, x=-1e308..1e308)", "finite real"),
        ("plot(10^307*x, x=1..10)", "no real values"),
        ("plot(x, x=0..a)", "finite real"),
        ("plot(x, x=1..1)", "empty"),
        ("plot(x, x=1)", "a range"),
        ("plot(sqrt(x), x=-2..-1)", "no real values"),
        ("plot(Int(exp(t^3), t=0..x), x=0..1)", "unevaluated"),
        ("r := 3: plot(r^2, r=0..1)", "has a value"),
        ("plot(t, t=0..1, coords=polar)", "Cartesian"),
        ('plot(x, x=0..1, titel="a")', "did you mean title"),
        ('plot(x, x=0..1, file="a.grs")', "must end in"),
        ('plot(x, x=0..1, file="no/a.svg")', "cannot write"),
        ("plot3d(x, x=0..1, x=0..2)", "two names"),
    ],
)
def test_refusals(shell, typed, message):
    assert message in shell.error(f"{typed};")
    assert list(Path().iterdir()) == []


def test_without_matplotlib(shell, monkeypatch):
    monkeypatch.delitem(sys.modules, "grshell.commands.export.plot", raising=False)
    monkeypatch.setitem(sys.modules, "matplotlib.figure", None)
    assert "pip install matplotlib" in shell.error("plot(x, x=0..1);")
