"""Throughout the region of each bundled metric, its signs agree with a numerical oracle's."""

import pytest
import sympy
from charts import Chart
from oracle import DualInvariants, close, signature_of, volume_element_of
from support import ROOT

FILES = {path.stem: path for path in sorted((ROOT / "spacetimes").glob("*.mpl"))}
POINTS = 24
INVARIANTS = [name for name, _ in DualInvariants.DEGREES]
# The others take seconds or more. A sign enters them only through LevC, which is checked.
QUICK_INVARIANTS = {"kerrcart": [], "qschw": [], "lpschw": ["W1I"]}


def component(shell, name, indices=()):
    """It must rest on no choice of sign."""
    shell.run(f"grcalc({name}):")
    assert shell.warnings == ""
    return shell.value(f"grcomponent({name}, {list(indices)})")


def signs_at(point, chart):
    return {(str(unknown), point(unknown) > 0) for unknown in chart.unknowns}


def with_every_sign(points, chart):
    """A few of the points, among which each unknown has every sign that it has among all."""
    chosen = [points[0]]
    missing = set().union(*(signs_at(point, chart) for point in points))
    missing -= signs_at(points[0], chart)
    while missing:
        chosen.append(max(points, key=lambda point: len(missing & signs_at(point, chart))))
        missing -= signs_at(chosen[-1], chart)
    return chosen


def check_volume_element(shell, chart, points):
    n = chart.dimension
    volume = component(shell, f"LevC({','.join(['dn'] * n)})", range(1, n + 1))
    for point in points:
        expected = volume_element_of(chart.metric(point))
        assert close(point(volume) / expected, 1, 30), ("LevC", point.seed)


def check_invariants(shell, chart, points, names):
    values = {name: component(shell, name) for name in names}
    for point in with_every_sign(points, chart):
        oracle = DualInvariants(chart, point)
        for name, value in values.items():
            assert abs(point(value) - oracle.values[name]) < oracle.errors[name], (name, point.seed)


@pytest.mark.parametrize("name", FILES)
def test_signs_throughout_the_region(shell, name):
    chart = Chart(FILES[name])
    points = chart.points(POINTS)
    shell.run(f"qload({name}):")
    assert shell.warnings == ""
    assert {signature_of(chart.metric(point)) for point in points} == {chart.signature}
    assert component(shell, "sig") == chart.signature
    check_volume_element(shell, chart, points)
    if chart.dimension == 4 and (names := QUICK_INVARIANTS.get(name, INVARIANTS)):
        check_invariants(shell, chart, points, names)


@pytest.mark.parametrize("name", ["kerr", "kerrds", "npnewman", "taubnut"])
def test_the_wrong_orientation_is_seen(shell, name):
    chart = Chart(FILES[name])
    points = chart.points(POINTS)
    shell.run(f"qload({name}): grregion(subs([theta = -theta], grregion())):")
    with pytest.raises(AssertionError, match="LevC"):
        check_volume_element(shell, chart, points)
    with pytest.raises(AssertionError, match="W1I"):
        check_invariants(shell, chart, points, ["W1I"])


@pytest.mark.parametrize(
    ("name", "free"),
    [
        ("kerr", "a"),
        ("npkerr", "a"),
        ("knds", "a Q Lambda"),
        ("kerrnut", "a l"),
        ("rn", "Q"),
        ("rw", "k t"),
        ("schwads", "k m"),
        ("btz", "J m"),
        ("myersperry", "a b"),
        ("lpschw", "epsilon"),
        ("kruskal", "u v"),
        ("kruskalw", "u v"),
        ("israel", "u w"),
        ("ellis", "r"),
        ("simpsonvisser", "r"),
    ],
)
def test_what_may_have_either_sign_has_both(name, free):
    chart = Chart(FILES[name])
    points = chart.points(POINTS)
    for symbol in map(sympy.Symbol, free.split()):
        assert {point(symbol) > 0 for point in points} == {True, False}, symbol


@pytest.mark.parametrize("name", ["schwef", "schwefout", "schwpg", "rnef", "kerref", "doran"])
def test_a_chart_that_crosses_the_horizon_does_so_in_its_region(name):
    r, m = sympy.symbols("r m")
    points = Chart(FILES[name]).points(POINTS)
    assert any(point(r - m) < 0 for point in points)
    assert any(point(r - 2 * m) > 0 for point in points)


@pytest.mark.parametrize(
    ("name", "plane"),
    [
        *((name, "t,r") for name in ("rn", "schwiso", "rw", "ltb", "mcvittie", "tov", "bertotti")),
        ("vaidya", "v,r"),
        ("rwclosed", "t,chi"),
        ("kruskal", "v,u"),
    ],
)
def test_mass_and_a_null_tetrad_rest_on_no_choice(shell, name, plane):
    shell.run(f"qload({name}): grcalc(mass): nptetrad([{plane}], 1):")
    assert shell.warnings == ""
