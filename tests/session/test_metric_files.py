"""The format of metric files, read and written."""

from pathlib import Path

import pytest
from support import Shell

PLANE = "Ndim_ := 2: x1_ := x: x2_ := y: g11_ := 1: g22_ := 1:"
FOUR = "Ndim_ := 4: x1_ := u: x2_ := v: x3_ := x: x4_ := y:"


def load(shell, text):
    Path("s.mpl").write_text(text)
    shell.run("qload(s):")


def flat_keys(dimension, diagonal):
    lines = (f"x{a}_ := y{a}: {diagonal.format(f'{a}{a}')}" for a in range(1, dimension + 1))
    return f"Ndim_ := {dimension}: {' '.join(lines)}"


@pytest.mark.parametrize("dimension", range(2, 13))
def test_hyperbolic_space_in_each_dimension(shell, dimension):
    load(shell, flat_keys(dimension, "g{}_ := 1/y1^2:"))
    assert shell.warnings == ""
    assert shell.text("grcalc(Ricciscalar), grcomponent(_)") == str(-dimension * (dimension - 1))


def test_a_key_that_fits_two_places_goes_to_the_first(shell):
    load(
        shell,
        flat_keys(12, "b{0}_ := 1: eta{0}_ := 1:")
        + "b111_ := a: b110_ := b: b101_ := c: eta112_ := 1/2:",
    )
    assert (
        shell.text("seq(grcomponent(e(bdn,up), i), i=[[1,11],[11,1],[1,10],[10,1]])")
        == "a, 0, b, c"
    )
    assert shell.text("grcomponent(eta(bup,bup), [12,1])") == "1/2"


@pytest.mark.parametrize(("keys", "expected"), [
    ("bd11_ := 2: bd12_ := x: bd22_ := 1:", "4*y, 2*x*y, x^2*y-1"),
    ("b11_ := 2: b22_ := 1:", "1/4/y, 0, -1"),
])  # fmt: skip
def test_eta_has_upper_indices_and_the_basis_index_is_down(shell, keys, expected):
    load(shell, f"Ndim_ := 2: x1_ := x: x2_ := y: eta11_ := y: eta22_ := -1: {keys}")
    assert "has not been calculated" in shell.error("grcomponent(metric,[1,1]);")
    shell.run("grcalc(metric):")
    for index, value in zip(("[1,1]", "[1,2]", "[2,2]"), expected.split(", "), strict=True):
        shell.check(f"grcomponent(metric,{index})", value)


def test_a_null_tetrad(shell):
    load(
        shell,
        FOUR
        + "eta12_ := 1: eta34_ := -1: eta11_ := 0: b12_ := 1: b21_ := 1: b22_ := -v^2: b33_ := 1: b34_ := I: b43_ := 1: b44_ := -I:",
    )
    assert (
        shell.text("grcomponent(sig), grcomponent(NPn(up),[v]), grcalc(Psi2), grcomponent(_)")
        == "-2, -v^2, 1/3"
    )


def test_keys_without_underscores(shell):
    load(shell, "Ndim := 2: x1 := t: x2 := r: g11 := -r^2: g22 := 1:")
    assert shell.text("grcomponent(metric,[t,t]), g11, x1") == "-r^2, g11, x1"
    Path("new.mpl").write_text("Ndim_ := 2: x1_ := x2: x2_ := x1: g11_ := x1: g22_ := 1:")
    assert shell.text("qload(new), grcomponent(metric,[x2,x2])") == "x1"


def test_reserved_names_are_ordinary_and_keys_do_not_leak(shell):
    load(
        shell,
        "Ndim_ := 2: x1_ := gamma: x2_ := lambda: g11_ := 1: g22_ := (E*Psi(gamma)*D)^2: complex_ := {z}: sig_ := 0:",
    )
    shell.run("grcalc(Ricciscalar): grOptionLLSC := false:")
    shell.check("grcomponent(Ricciscalar)", "-2*diff(Psi(gamma),gamma,gamma)/Psi(gamma)")
    Path("next.mpl").write_text(PLANE)
    shell.run("qload(`next`):")
    assert shell.session.default.signature is None
    assert shell.session.default.complex_names == frozenset()


@pytest.mark.parametrize(
    ("extra", "expected"),
    [
        ("g21_ := 1/2:", "g21_ is ignored, as only the upper triangle is read, and g12_ is not set"),
        ("g12_ := x: g21_ := y:", "it differs from g12_"),
        ("g33_ := 1:", "g33_ is ignored: there are only 2 dimensions"),
        ("g12 := x:", "g12 is not a key"),
        ("Constraint_ := [a=b]:", "Constraint_ is not a key"),
        ("g12_ = x:", "to set g12_, write :="),
        ("g22_ := cosec(x):", "did you mean csc"),
        ("eta11_ := 1:", "half of a basis"),
        ("g12_ := x: g21_ := x: g33_ := 0: Ref_ := [`a book`]: Archive1_ := `p. 5`: g22_ := sigma(x)*rho(x):", ""),
    ],
)  # fmt: skip
def test_warnings_of_what_would_be_ignored(shell, extra, expected):
    load(shell, PLANE + extra)
    assert expected in shell.warnings if expected else shell.warnings == ""


@pytest.mark.parametrize(
    ("extra", "expected"),
    [
        ("g22_ := 0:", "its row for y is zero"),
        ("g11_ := sin(x)^2: g22_ := cos(x)^2: g12_ := sin(2*x)/2:", "its determinant is zero"),
        ("eta11_ := 1: eta22_ := 1: b11_ := 1: b21_ := 2:", "the basis is singular"),
        ("Q := t -> Q(t): g22_ := Q(x):", "too many levels of recursion"),
    ],
)
def test_a_refused_file_changes_nothing(shell, extra, expected):
    Path("s.mpl").write_text(f"kept := 2: {PLANE} {extra}")
    assert expected in shell.error("qload(schw): kept := 1: qload(s);")
    assert shell.text("kept, g11_, Q, grcomponent(_)") == shell.text(
        "1, g11_, 'Q', grcomponent(ds[schw])"
    )


def stored(shell):
    spacetime = shell.session.default
    names = [name for name in spacetime.store if name.name in ("g", "e", "eta")]
    tensors = {str(name): dict(spacetime.store[name].entries) for name in names}
    details = "coordinates", "constraints", "description", "complex_names", "truncation"
    return tensors, [getattr(spacetime, each) for each in details]


@pytest.mark.parametrize(
    "arguments",
    [
        'coord=[t,r], ds=-f(r)*d[t]^2+2*d[t]*d[r]/3, cons=[diff(f(r),r,r)=2*k, a^2=0], info="a: `b`; \\"c\\" \\\\n\\n# é (*"',
        "coord=[`my time`, `end`, x[1]], g[1,1]=-`a b`(`my time`), g[2,2]=H[0](x[1])^(1/3), g[3,3]=D(f)(x[1]^2)",
        "coord=[x,y], eta=[[x,1],[1,0]], basis=[[1,y],[0,exp(x)]], perturb=[k,2]",
        "coord=[x,y], eta=[1,-1], basis=[[1/x,0],[0,-1]], cobasis=[[x,0],[0,1]], sig=0",
        "coord=[u,v,z,zbar], cotetrad=[[1,0,0,0],[W(z,zbar),1,0,0],[0,0,I*P(z),0]], complex={z,P}",
        "coord=[seq(y||i, i=1..12)], ds=add(i*d[y||i]^2, i=1..12)+d[y1]*d[y11]+y3*d[y11]*d[y12]+d[y1]*d[y12]/y2",
    ],
)
def test_a_saved_file_loads_back_to_the_same_spacetime(shell, arguments):
    shell.run(f"spacetime(s, {arguments}): grsaveg(saved):")
    fresh = Shell()
    fresh.run("qload(saved):")
    assert fresh.warnings == ""
    assert stored(fresh) == stored(shell)
    assert shell.session.default.signature in (None, fresh.session.default.signature)


@pytest.mark.parametrize(
    ("answers", "keys"),
    [("1", {"g"}), ("2, 1", {"eta", "bd"}), ("2, 2", {"eta", "b"}), ("2, 3", {"eta", "b", "bd"})],
)
def test_grsaveg_asks_which_form_to_save(shell, answers, keys):
    Path("folder").mkdir()
    shell.run(
        f'qload(schw): nptetrad([t,r], 1): grcalc(e(bdn,up)): grsaveg(s, "folder", {answers}):'
    )
    written = {
        line.partition("_")[0].rstrip("1234")
        for line in Path("folder/s.mpl").read_text().splitlines()
    }
    assert written & {"g", "eta", "b", "bd"} == keys
    assert (
        shell.text('grload(back, "folder/s.mpl"), grcomponent(sig), grcalc(RiemSq), grcomponent(_)')
        == "-2, 48*m^2/r^6"
    )


def test_saving_where_the_folder_of_an_old_worksheet_is_gone(shell):
    shell.run("grOptionMetricPath := `c:/grii/metrics`: qload(schw): grsaveg(mine):")
    assert "saving to the current folder" in shell.warnings
    saved = Path("mine.mpl").read_text()
    assert "cannot write" in shell.error("qload(kerr): grsaveg(mine);")
    assert Path("mine.mpl").read_text() == saved


def test_an_entry_that_has_no_key_is_refused(shell):
    shell.run(
        "spacetime(s, coord=[seq(y||i, i=1..11)], eta=[1$11], basis=[seq(d[y||i]+d[y1], i=1..11)]):"
    )
    assert "no key for entry 11,1" in shell.error("grsaveg(s);")
