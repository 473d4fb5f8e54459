import textwrap

import pytest


def picture(text):
    return textwrap.dedent(text).lstrip("\n")


@pytest.mark.parametrize(
    ("typed", "shown"),
    [
        ("Lambda*H[0]^2*sin(theta)^2", "Λ H₀² sin²(θ)\n"),
        ("diff(psi(r,t),r,r,t) + diff(u(x),x,x)^2", "∂²ᵣ∂ₜψ + (u″(x))²\n"),
        ("diff(f(r,t),r) + f(r,0)", "f(r,0) + ∂ᵣf(r,t)\n"),
        ("[a <= b, {sqrt(2)*Pi*I}], pi", "[a ≤ b, {√2 ⅈ π}], pi\n"),
        ("48*m^2/r^6", "48 m²\n─────\n r⁶\n"),
        ("(1-2*m/r)^2*x", "  ⎛    2 m⎞²\nx ⎜1 - ───⎟\n  ⎝     r ⎠\n"),
        ("exp(2*beta)*t^(2/3)", " 2/3  2 β\nt    ℯ\n"),
        ("diff(f(r,theta),theta)", "∂ f\n θ\n"),
        ("`\x1b[2J`", "\\x1b[2J\n"),
    ],
)
def test_typesetting(shell, typed, shown):
    assert shell.run(f"{typed};") == shown


def test_only_independent_nonzero_components_are_listed(shell):
    shell.run("spacetime(s, coord=[theta,phi], ds=d[theta]^2+sin(theta)^2*d[phi]^2):")
    assert shell.run("grcalcd(Riemann);") == picture("""
        Riemann tensor R(dn,dn,dn,dn) of s

        R     = sin²(θ)
         θφθφ
    """)
    assert shell.run("grcalcd(R(up,dn,dn,dn,cdn), Ricciscalar);").endswith("Ricciscalar = 2\n")
    plain = shell.run("grOptionWindows := false: grdisplay(Chr(dn,dn,up), g(dn,dn,pdn));")
    assert "Chr phi phi ^theta = -sin(θ) cos(θ)" in plain
    assert "g phi phi ,theta = " in plain
    assert "R 1 2 1 2 = " in shell.run("grOptionCoordNames := false: grdisplay(Riemann);")


def test_a_small_matrix(shell):
    shell.run("spacetime(s, coord=[v,r], ds=-F*d[v]^2+2*d[v]*d[r]):")
    assert shell.run("grdisplay(metric);") == picture("""
        Metric g(dn,dn) of s

                v   r
              ⎡ -F  1 ⎤ v
        g   = ⎣     · ⎦ r
         ab
    """)
    assert "⎡" not in shell.run("grOptionTermSize := 0: grdisplay(metric);")


def test_a_large_component_shows_its_size(shell):
    shown = shell.run(
        "qload(qschw): grcalcalter(Ricci,13): grOptionDisplayLimit := 20: grdisplay(_);"
    )
    assert shown.count("over grOptionDisplayLimit") == 7


@pytest.mark.parametrize("width", [40, 60, 80, 132])
def test_output_fits_the_terminal(shell, monkeypatch, width):
    monkeypatch.setenv("COLUMNS", str(width))
    shown = shell.run("""read `davies_linear.grs`; qload(kerr): grcalcd(ds, Chr2, RiemSq, metric);
        [seq(f(x^i), i=1..60)]; 3^400; sqrt(expand((a+b)^12)); sin(expand((a+b)^12))^2;""")
    assert max(map(len, shown.splitlines())) <= width
