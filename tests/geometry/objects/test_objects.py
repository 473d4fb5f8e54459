"""Every object against an independent calculation, and the check that none is left out."""

import functools
import re
from itertools import permutations, product

import mpmath
import pytest
import sympy
from known_values import GENERIC_TETRAD, VALUES
from oracle import Curvature, at, close
from support import Shell

from grshell.geometry.objects import PREDEFINED

AXES = range(4)
VECTOR = [2, 1, 0, 1]
SPIN = {
    "kappa": ["311"], "sigma": ["313"], "lambda": ["244"], "nu": ["242"], "rho": ["314"], "mu": ["243"],
    "tau": ["312"], "pi": ["241"], "epsilon": ["211", "341"], "gamma": ["212", "342"],
    "alpha": ["214", "344"], "beta": ["213", "343"],
}  # fmt: skip
PHI = {"00": ["11"], "01": ["13"], "02": ["33"], "10": ["14"], "11": ["12", "34"], "12": ["23"],
       "20": ["44"], "21": ["24"], "22": ["22"]}  # fmt: skip
NEWMAN_PENROSE = [
    *(f"NP{name}{bar}" for name in SPIN for bar in ("", "bar")),
    *(f"Psi{k}{bar}" for k in range(5) for bar in ("", "bar")),
    *(f"Phi{name}" for name in PHI),
    "Lambda",
]
INVARIANTS = """Ricciscalar RiemSq RicciSq WeylSq R1 R2 R3 W1R W1I W2R W2I M1R M1I M2a M2b M2R M2I M3 M4a M4b M4
    M5a M5b M5c M5d M5R M5I M6R M6I""".split()  # noqa: SIM905
TENSORS = """R(dn,dn) G(dn,dn) S(dn,dn) S2(up,dn) S3(up,dn) S4(up,dn) R(dn,dn,dn,dn) C(dn,dn,dn,dn) Cstar(dn,dn,dn,dn)
    C2(dn,dn,up,up) CS(dn,dn) CSstar(dn,dn) Schouten(dn,dn) E[w](dn,dn) H[w](dn,dn) rot(bdn,bdn,bdn)
    R(bdn,bdn) G(bdn,bdn) C(bdn,bdn,bdn,bdn) R(bdn,bdn,bdn,bdn) Cstar(bdn,bdn,bdn,bdn)""".split()  # noqa: SIM905
DIFFERENTIAL = ["dR", "d2R", "d3R", "d4R", "d2Riem", "d3Riem", "d4Riem", "diRicci", "diS"]


def contract(pattern, *tensors):
    """Sums over repeated letters, as in "ab,bc->ac"; a scalar is returned bare."""
    inputs, output = pattern.split("->")
    letters, result = sorted(set(inputs) - {","}), {}
    for values in product(AXES, repeat=len(letters)):
        at_letter = dict(zip(letters, values, strict=True)).get
        pairs = zip(inputs.split(","), tensors, strict=True)
        term = mpmath.fprod(tensor[tuple(map(at_letter, labels))] for labels, tensor in pairs)
        index = tuple(map(at_letter, output))
        result[index] = result.get(index, 0) + term
    return result if output else result[()]


def in_basis(tensor, basis):
    for slot in range(len(next(iter(tensor)))):
        tensor = {
            i: sum(basis[i[slot], k] * tensor[(*i[:slot], k, *i[slot + 1 :])] for k in AXES)
            for i in tensor
        }
    return tensor


def coordinate_objects(c):
    g, up, weyl = c.metric, c.raised, c.weyl
    volume = dict.fromkeys(product(AXES, repeat=4), 0) | {
        order: int(sympy.LeviCivita(*order)) * mpmath.sqrt(-mpmath.det(g))
        for order in permutations(AXES)
    }
    dual = {i: x / 2 for i, x in contract("abef,efcd->abcd", volume, up(weyl, [0, 1])).items()}
    s = {i: c.ricci[i] - c.scalar * g[i] / 4 for i in c.ricci}
    mixed, mixed_dual = up(weyl, [2, 3]), up(dual, [2, 3])
    square = contract("abef,efcd->abcd", mixed, mixed)
    p, q = (contract("acdb,cd->ab", each, up(s, [0, 1])) for each in (weyl, dual))
    big_s, big_p, big_q = (up(each, [0]) for each in (s, p, q))
    s2 = contract("ac,cb->ab", big_s, big_s)
    w = {(a,): VECTOR[a] for a in AXES}

    def trace(*matrices):
        return contract("ab,ba->" if len(matrices) == 2 else "ab,bc,ca->", *matrices)

    def sandwich(tensor, matrix):
        return contract("acdb,ab,cd->", tensor, *[up(matrix, [0, 1])] * 2) / 32

    found = {
        "R(dn,dn)": c.ricci, "G(dn,dn)": c.einstein, "S(dn,dn)": s, "S2(up,dn)": s2,
        "S3(up,dn)": contract("ac,cb->ab", s2, big_s), "S4(up,dn)": contract("ac,cb->ab", s2, s2),
        "R(dn,dn,dn,dn)": c.riemann, "C(dn,dn,dn,dn)": weyl, "Cstar(dn,dn,dn,dn)": dual,
        "C2(dn,dn,up,up)": square, "CS(dn,dn)": p, "CSstar(dn,dn)": q,
        "Schouten(dn,dn)": {i: (c.ricci[i] - c.scalar * g[i] / 6) / 2 for i in c.ricci},
        "E[w](dn,dn)": contract("acbd,c,d->ab", weyl, w, w), "H[w](dn,dn)": contract("acbd,c,d->ab", dual, w, w),
        "Ricciscalar": c.scalar, "RiemSq": c.kretschmann, "RicciSq": trace(*[up(c.ricci, [0])] * 2),
        "WeylSq": contract("abcd,abcd->", weyl, up(weyl, AXES)),
        "R1": trace(big_s, big_s) / 4, "R2": -trace(big_s, big_s, big_s) / 8, "R3": trace(s2, s2) / 16,
        "W1R": contract("abcd,cdab->", mixed, mixed) / 8, "W1I": contract("abcd,cdab->", mixed_dual, mixed) / 8,
        "W2R": -contract("abcd,cdab->", mixed, square) / 16, "W2I": -contract("abcd,cdab->", mixed_dual, square) / 16,
        "M1R": trace(big_p, big_s) / 8, "M1I": trace(big_q, big_s) / 8, "M2I": trace(big_p, big_q) / 8,
        "M2a": trace(big_p, big_p) / 16, "M2b": trace(big_q, big_q) / 16,
        "M4a": -trace(big_p, big_p, big_s) / 32, "M4b": -trace(big_q, big_q, big_s) / 32,
        "M5a": sandwich(weyl, p), "M5b": sandwich(weyl, q), "M5c": sandwich(dual, p), "M5d": sandwich(dual, q),
        "M6R": contract("abcd,ac,bd->", weyl, *[up(s2, [1])] * 2) / 32,
        "M6I": contract("abcd,ac,bd->", dual, *[up(s2, [1])] * 2) / 32,
    }  # fmt: skip
    sums = {"M3": "M2a M2b", "M4": "M4a M4b", "M5R": "M5a M5b", "M5I": "M5c M5d"}
    found |= {name: sum(map(found.get, parts.split())) for name, parts in sums.items()}
    return found | {"M2R": found["M2a"] - found["M2b"]}


def tetrad_objects(c, coordinate, vectors, form_rates):
    """rot_abc = e_a^i e_bi;j e_c^j, and the projections of the curvature."""
    gradient = {
        (b, i, j): rate - sum(c.christoffel[i, j, k] * vectors[b, k] for k in AXES)
        for (b, i, j), rate in form_rates.items()
    }
    rot = contract("ai,bij,cj->abc", vectors, gradient, vectors)
    found = {"rot(bdn,bdn,bdn)": rot, "Lambda": -c.scalar / 24}
    for name in TENSORS[-5:]:
        found[name] = in_basis(coordinate[name.replace("bdn", "dn")], vectors)

    def mean(tensor, components):
        return sum(tensor[tuple(int(i) - 1 for i in each)] for each in components) / len(components)

    paired = {f"NP{name}": mean(rot, parts) for name, parts in SPIN.items()}
    for k, part in enumerate(("1313", "1213", "1342", "1242", "2424")):
        paired[f"Psi{k}"] = -mean(found["C(bdn,bdn,bdn,bdn)"], [part])
    found |= {f"Phi{name}": mean(found["R(bdn,bdn)"], parts) / 2 for name, parts in PHI.items()}
    return found | paired | {f"{name}bar": mpmath.conj(x) for name, x in paired.items()}


@functools.cache
def generic():
    """The shell, a point, and the expected values there. Only the tetrad is taken from the shell."""
    shell = Shell()
    shell.run(f'{GENERIC_TETRAD} grdef("w{{^a}} := {VECTOR}"):')
    coordinates = shell.session.default.coordinates
    forms = sympy.Matrix(
        4, 4, lambda a, i: shell.value(f"grcomponent(e(bdn,dn),[{a + 1},{i + 1}])")
    )
    eta = sympy.Matrix([[0, 1, 0, 0], [1, 0, 0, 0], [0, 0, 0, -1], [0, 0, -1, 0]])
    point = {x: sympy.Rational(n + 2, 7) for n, x in enumerate(coordinates)}
    c = Curvature((forms.T * eta * forms).expand(), coordinates, point)
    lower = {(a, i): at(forms[a, i], point) for a in AXES for i in AXES}
    rates = {(b, i, j): at(forms[b, i].diff(coordinates[j]), point) for b, i, j in product(AXES, repeat=3)}  # fmt: skip
    expected = coordinate_objects(c)
    return shell, point, expected | tetrad_objects(c, expected, c.raised(lower, [1]), rates)


@pytest.mark.parametrize("name", [*INVARIANTS, *NEWMAN_PENROSE, *TENSORS])
def test_on_a_generic_metric(name):
    shell, point, expected = generic()
    wanted = expected[name] if name in TENSORS else {(): expected[name]}
    assert max(map(abs, wanted.values())) > 1e-9
    there = ", ".join(f"{x}={value}" for x, value in point.items())
    shell.run(f"grcalc({name}):")
    # A spread of the components, the dependent ones among them.
    for index in list(wanted)[:: 7 if len(wanted) > 16 else 1]:
        value = shell.value(f"subs([{there}], grcomponent({name}, {[i + 1 for i in index]}))")
        assert close(at(value, {}), wanted[index]), index


def nabla(tensor, scales, x):
    """The covariant derivative of lower components, for dx^2 + sum of (scale(x) dy)^2."""
    axes = range(len(scales))
    connection = {}
    for a in axes[1:]:
        connection[0, a, a] = -scales[a] * scales[a].diff(x)
        connection[a, a, 0] = connection[a, 0, a] = scales[a].diff(x) / scales[a]
    return {
        (*i, c): sympy.expand(
            (value.diff(x) if c == 0 else 0)
            - sum(
                connection.get((d, i[k], c), 0) * tensor[(*i[:k], d, *i[k + 1 :])]
                for k in range(len(i))
                for d in axes
            )
        )
        for i, value in tensor.items()
        for c in axes
    }


def square(tensor, scales):
    return sum(value**2 / sympy.prod(scales[a] ** 2 for a in i) for i, value in tensor.items())


@pytest.mark.parametrize("name", DIFFERENTIAL[:-2])
def test_derivatives_of_the_curvature_of_a_surface(shell, name):
    """R = -2 f''/f, and in two dimensions each derivative of Riemann has the square of R's."""
    x = sympy.Symbol("x")
    scales = [sympy.S.One, x**3]
    tensor = {(): -12 / x**2}
    for _ in range(int(name[1]) if name[1].isdigit() else 1):
        tensor = nabla(tensor, scales, x)
    shell.run(f"spacetime(s, coord=[x,y], ds=d[x]^2+x^6*d[y]^2): grcalc({name}):")
    assert shell.value(f"grcomponent({name})") == square(tensor, scales)


@pytest.mark.parametrize(("name", "trace_part"), [("diRicci", 0), ("diS", sympy.Rational(1, 3))])
def test_derivatives_of_the_ricci_tensor(shell, name, trace_part):
    """With the scale f = x^2 twice over, R^x_x = -2 f''/f and R^y_y = -f''/f - (f'/f)^2."""
    x = sympy.Symbol("x")
    scales, mixed = [sympy.S.One, x**2, x**2], [-4 / x**2, -6 / x**2, -6 / x**2]
    tensor = {
        (a, b): int(a == b) * (mixed[a] - trace_part * sum(mixed)) * scales[a] ** 2
        for a, b in product(range(3), repeat=2)
    }
    shell.run(f"spacetime(s, coord=[x,y,z], ds=d[x]^2+x^4*(d[y]^2+d[z]^2)): grcalc({name}):")
    assert shell.value(f"grcomponent({name})") == square(nabla(tensor, scales, x), scales)


def outline(written):
    """K[inner](dn,up)@[1,1] is ("K", 2). An operator's operands are dropped."""
    bare = re.sub(r"\[.*\]", "", written.partition("@")[0])
    return bare.partition("(")[0], len(re.findall(r"\bb?(?:up|dn)\b", bare))


def test_every_declared_object_has_a_test_of_a_value_that_is_not_zero():
    tested = [name for _, name, value in VALUES if value != "0"]
    tested += [*INVARIANTS, *NEWMAN_PENROSE, *TENSORS, *DIFFERENTIAL]
    declared = [str(each.name) for _, each in PREDEFINED.all_definitions()]
    declared += [form for operator in PREDEFINED.operators.values() for form in operator.forms]
    assert set(map(outline, declared)) - set(map(outline, tested)) == set()


SPINS = " ".join(f"NP{name}" for name in SPIN)
WEYL, CMR, CMW = "Psi0 Psi1 Psi2 Psi3 Psi4", "Ricciscalar R1 R2 R3", "W1R W1I W2R W2I"
CMM = "M1R M1I M2R M2I M3 M4 M5R M5I"
OTHER_NAMES = {
    "metric": "g(dn,dn)", "invmetric": "g(up,up)", "Chr1": "Chr(dn,dn,dn)", "Chr2": "Chr(dn,dn,up)",
    "Riemann R2(dn,dn,dn,dn)": "R(dn,dn,dn,dn)", "NRiemann": "R(up,dn,dn,dn)", "MRiemann": "R(up,up,dn,dn)",
    "URiemann": "R(up,up,up,up)", "Weyl": "C(dn,dn,dn,dn)", "MWeyl": "C(up,up,dn,dn)", "UWeyl": "C(up,up,up,up)",
    "Ricci R2(dn,dn) R3(dn,dn)": "R(dn,dn)", "MRicci": "R(up,dn)", "URicci": "R(up,up)",
    "Einstein": "G(dn,dn)", "MEinstein": "G(up,dn)", "UEinstein": "G(up,up)",
    "M2S": "M2a", "M5S": "M5a", "XR1": "R1", "XR2": "R2", "XR3": "R3", "NPLambda CLambda CRicci": "Lambda",
    **{f"C{name.removeprefix('NP')}": name for name in NEWMAN_PENROSE[:-1]},
    **{name: f"{name}R {name}I" for name in ("W1", "W2", "M1", "M2", "M5", "M6")},
    "CMR Rinvars": CMR, "CMW Winvars": CMW, "CMM": CMM, "Minvars": f"{CMM} M6R M6I",
    "CM CMinvars": f"{CMR} {CMW} {CMM}", "invars": f"{CMR} {CMW} {CMM} M6R M6I",
    "CMS SSinvars": f"{CMR} W1R M1R M2a M5a", "CMB": "Ricciscalar R1 R2 W2R", "RXinvars": "R1 R2 R3",
    "NPSpin NPspin CSpin": SPINS, "NPSpinbar NPspinbar CSpinbar": SPINS.replace(" ", "bar ") + "bar",
    "WeylSc CWeylSc": WEYL, "RicciSc CRicciSc": "Phi00 Phi01 Phi02 Phi11 Phi12 Phi22 Lambda",
    "Curve": f"{WEYL} {WEYL.replace(' ', 'bar ')}bar {' '.join(f'Phi{n}' for n in PHI)} Lambda",
    "basisv(up)": "e1(up) e2(up) e3(up) e4(up)", "basisv(dn)": "w1(dn) w2(dn) w3(dn) w4(dn)",
    "nullt(up)": "NPl(up) NPn(up) NPm(up) NPmbar(up)", "nullt(dn)": "NPl(dn) NPn(dn) NPm(dn) NPmbar(dn)",
}  # fmt: skip


def test_synonyms_and_groups(shell):
    meanings = {name: meant for names, meant in OTHER_NAMES.items() for name in names.split()}
    assert {*PREDEFINED.synonyms, *PREDEFINED.groups} <= meanings.keys()
    shell.run("spacetime(s, coord=[s,v,x,y], tetrad=[[0,1,0,0], [1,x^2,0,0], [0,0,1,I]]):")
    for name, meant in meanings.items():
        shell.run(f"grcalc({name}):")
        assert " ".join(str(each) for _, each in shell.session.last_objects) == meant
