"""Commands that make an object from stored ones start from new values, and note what they used."""

import pytest

SCALED = 'qload(schw): grdef("q{(a b)} := k*g{a b}"):'
SAME = "[T(t)=t, r=r, theta=theta, phi=phi]"


@pytest.mark.parametrize(
    ("statements", "component", "value"),
    [
        (
            f"{SCALED} k := 1: grcalc(q(dn,dn)): k := 2: grnewmetric(s, _): grcalc(RiemSq)",
            "RiemSq",
            "12*m^2/r^6",
        ),
        (
            "qload(npschw): m := 1: grcalc(g(dn,dn)): m := 2: "
            f"grtransform(npschw, s, {SAME}): grcalc(RiemSq)",
            "RiemSq",
            "192/r^6",
        ),
        (
            "qload(npschw): m := 1: grcalc(g(dn,dn)): m := 2: nprotate(s, I, p, 0): grcalc(RiemSq)",
            "RiemSq",
            "192/r^6",
        ),
        (
            'qload(schw): grdef("u{^a} := [0,0,0,1]"): m := 1: grcalc(u(dn)): m := 0: '
            "grnormalize(u(dn), -1)",
            "u(dn), [t]",
            "-1",
        ),
        (
            "qload(schw): nptetrad([t,r], 1): grcalc(Psi2): m := 2: grcalc(Psi2)",
            "Psi2",
            "-2/r^3",
        ),
    ],
)
def test_they_start_from_present_values(shell, statements, component, value):
    shell.run(f"{statements}:")
    assert "stale" not in shell.warnings
    shell.check(f"grcomponent({component})", value)


@pytest.mark.parametrize(
    "statements",
    [
        'qload(schw): grdef("u{^a} := [0,0,0,1]"): m := 1: grnormalize(u(up), -1): m := 2: '
        "grcalc(u(dn))",
        "qload(schw): m := 1: nptetrad([t,r], 1): m := 2: grcalc(Psi2)",
        "qload(rn): nptetrad([t,r], 1): grmap(g(dn,dn), subs, Q=0, 'x'): grcalc(Psi2)",
        "qload(npschw): m := 1: nprotate(I, p, 0): m := 2: grcalc(Psi2)",
        f"qload(schw): m := 1: grtransform(schw, s, {SAME}): m := 2: grcalc(RiemSq)",
        f"{SCALED} k := 1: grcalc(q(dn,dn)): grnewmetric(s, _): k := 2: grcalc(RiemSq)",
    ],
)
def test_what_they_made_becomes_stale(shell, statements):
    shell.run(f"{statements}:")
    assert "is stale" in shell.warnings
