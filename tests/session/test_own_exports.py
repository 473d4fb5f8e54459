"""Exports whose names the user chose work after a metric file of the user's own."""

from pathlib import Path

import pytest

PLANE = "Ndim_:=2: x1_:=r: x2_:=t: g11_:=1: g22_:=-r^2:"


@pytest.mark.parametrize(
    ("extra", "statement", "written"),
    [
        ("coords:=[r,t]:", 'ccode(r*t, arguments=coords, file="rhs_t.c");', "rhs_t.c"),
        ("coords:=[r,t]:", 'for c in coords do latex(c, file=cat("d_",c,".tex")) od;', "d_t.tex"),
        (
            "params:=[M,a]:",
            'for p in params do latex(p, file=sprintf("d_%a.tex",p)) od;',
            "d_M.tex",
        ),
        ("m:=M:", 'latex(1-2*m/r, file="M.tex");', "M.tex"),
    ],
)
def test_a_name_that_the_user_began_is_written(shell, extra, statement, written):
    Path("got.mpl").write_text(f"{PLANE} {extra}")
    shell.run(f"qload(got): {statement}")
    assert Path(written).read_text()


@pytest.mark.parametrize(
    ("value", "name"),
    [
        ("notes", 'cat(out,".tex")'),
        ('"notes"', 'cat("./",out,".tex")'),
        ('"/../notes.tex"', 'cat("n",out)'),
    ],
)
def test_the_file_still_cannot_choose(shell, value, name):
    Path("n").mkdir()
    Path("got.mpl").write_text(f"{PLANE} out:={value}:")
    assert "may not choose" in shell.error(f"qload(got): latex(r, file={name});")
    assert not Path("notes.tex").exists()
