from itertools import product

import mpmath
import pytest
from oracle import Curvature, at, close, point_of, stored_metric

from grshell.algebra.scalars import as_tree
from grshell.geometry.indices import ObjectName
from grshell.geometry.symmetry import RIEMANN, SYMMETRIC

METRICS = {
    "two": "coord=[x,y], ds=(1+x^2)*d[x]^2 + 2*x*y*d[x]*d[y] + exp(y)*d[y]^2",
    "three": """coord=[x,y,z], ds=-(1+x*y)*d[x]^2 + z*d[x]*d[y] + sqrt(x)*d[y]^2
        + y*d[y]*d[z] + x*d[x]*d[z] + 3*d[z]^2""",
    "null": """coord=[u,r,theta,phi], ds=-(1-u^2/r)*d[u]^2 - 2*d[u]*d[r] + r*u*d[u]*d[theta]
        + r^2*(d[theta]^2 + sin(theta)^2*d[phi]^2)""",
    "five": """coord=[t,x,y,z,w], ds=-d[t]^2 + t^p*d[x]^2 + cosh(x)*d[y]^2 + t*(d[z]+y*d[w])^2
        + x*d[w]^2""",
}


def assert_matches(shell, name, kinds, expected, point):
    shell.run(f"grcalc({ObjectName.of(name, ' '.join(kinds))}):")
    tensor = shell.session.default.store[ObjectName.of(name, " ".join(kinds))]
    values = {i: at(as_tree(value), point) for i, value in tensor.components.items()}
    for index, wanted in expected.items():
        sign, representative = tensor.symmetry.canonical(index)
        assert close(sign * values.get(representative, 0), wanted), (name, kinds, index)


@pytest.mark.parametrize("metric", METRICS)
def test_every_object_in_every_index_position(shell, metric):
    shell.run(f"spacetime(s, {METRICS[metric]}):")
    matrix, coordinates = stored_metric(shell)
    point = point_of(matrix)
    oracle = Curvature(matrix, coordinates, point)
    pairs = product(oracle.axes, repeat=2)
    tensors = [
        ("g", {i: oracle.metric[i] for i in pairs}),
        ("Chr", oracle.christoffel),
        ("R", oracle.riemann),
        ("R", oracle.ricci),
        ("G", oracle.einstein),
        *([("C", oracle.weyl)] if oracle.weyl else []),
        ("detg", {(): mpmath.det(oracle.metric)}),
        ("Ricciscalar", {(): oracle.scalar}),
        ("RiemSq", {(): oracle.kretschmann}),
    ]
    for name, tensor in tensors:
        patterns = list(product(("dn", "up"), repeat=len(next(iter(tensor)))))
        for kinds in patterns if metric == "null" else patterns[::5]:
            slots = [slot for slot, kind in enumerate(kinds) if kind == "up"]
            assert_matches(shell, name, kinds, oracle.raised(tensor, slots), point)


def test_derivative_indices(shell):
    shell.run(f"spacetime(s, {METRICS['null']}):")
    shell.run("grcalc(g(dn,dn,cdn), g(up,up,cdn), G(up,dn,cdn), G(dn,dn,cup), R(up,dn,dn,dn,cdn)):")
    assert shell.run("grdisplay(g(dn,dn,cdn), g(up,up,cdn));").count("All components") == 2
    assert shell.text("grcomponent(G(up,dn,cdn),[2,1,1])") != "0"
    for b in range(1, 5):
        assert shell.text(f"add(grcomponent(G(up,dn,cdn),[a,{b},a]), a=1..4)") == "0"
        assert shell.text(f"add(grcomponent(G(dn,dn,cup),[a,{b},a]), a=1..4)") == "0"
        cyclic = (
            f"grcomponent(R(up,dn,dn,dn,cdn),[2,{b},{i}])" for i in ("1,2,3", "2,3,1", "3,1,2")
        )
        assert shell.text("+".join(cyclic)) == "0"


def test_schwarzschild_values(shell):
    shell.run("""qload(schw): f := 1-2*m/r:
        grcalc(RiemSq(cdn,cup), g(up,up,pdn,pdn), g(dn,dn,pup), R(dn,dn,dn,dn,cdn), R(up,up,up,up,cup)):""")
    assert shell.text("grcomponent(RiemSq)") == "48*m^2/r^6"
    shell.check("grcomponent(Chr(dn,dn,up),[t,t,r])", "m*f/r^2")
    shell.check("grcomponent(Riemann,[t,r,t,r])", "-2*m/r^3")
    shell.check("grcomponent(Riemann,[r,t,t,r])", "2*m/r^3")
    shell.check("grcomponent(g(up,up,pdn,pdn),[r,r,r,r])", "-4*m/r^3")
    shell.check("grcomponent(g(dn,dn,pup),[theta,theta,r])", "2*r*f")
    shell.check(
        "add(grcomponent(RiemSq(cdn,cup),[a,a]), a=1..4)", "diff(r^2*f*diff(48*m^2/r^6,r),r)/r^2"
    )
    # Karlhede, Lindstrom and Aman's invariant.
    square = (
        "grcomponent(R(dn,dn,dn,dn,cdn),[a,b,c,d,e])*grcomponent(R(up,up,up,up,cup),[a,b,c,d,e])"
    )
    for index in "abcde":
        square = f"add({square}, {index}=1..4)"
    shell.check(square, "720*m^2*(r-2*m)/r^9")


@pytest.mark.parametrize("n", [2, 3, 7, 12])
def test_anti_de_sitter_in_any_dimension(shell, n):
    shell.run(f"""spacetime(ads, coord=[z, seq(y[i], i=2..{n})],
        ds=L^2*(d[z]^2 - d[y[2]]^2 + add(d[y[i]]^2, i=3..{n}))/z^2): grcalc(Ricciscalar, RiemSq):""")
    shell.check("grcomponent(Ricciscalar)", f"-{n * (n - 1)}/L^2")
    shell.check("grcomponent(RiemSq)", f"{2 * n * (n - 1)}/L^4")


def test_refusals(shell):
    assert "singular: its determinant is zero" in shell.error(
        "spacetime(s, coord=[x,y], ds=(d[x]+d[y])^2):"
    )
    assert "its row for y is zero" in shell.error("spacetime(s, coord=[x,y], ds=d[x]^2):")
    shell.run("spacetime(plane, coord=[x,y], ds=d[x]^2+a*d[y]^2): a := 0:")
    assert "singular: its row for y is zero" in shell.error("grcalc(g(up,up));")
    assert "three or more dimensions" in shell.error("grcalc(Weyl);")


def test_symmetries_count_the_independent_components():
    assert len(SYMMETRIC.independent(4)) == 10
    assert len(RIEMANN.independent(4)) == 21
    assert len(RIEMANN.preserving("dduu").independent(4)) == 36
    assert RIEMANN.canonical((3, 2, 0, 1)) == (-1, (0, 1, 2, 3))
    assert RIEMANN.canonical((1, 1, 0, 2))[0] == 0
