"""Tensors built from the curvature, and its scalar invariants."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from grshell.geometry.expressions import Expression, ProductOf
from grshell.geometry.indices import ObjectName
from grshell.geometry.notation import Named
from grshell.geometry.objects.conditions import four_dimensions
from grshell.geometry.objects.registry import PREDEFINED, Condition, by_formula
from grshell.geometry.symmetry import RIEMANN

g, R, S, C, Cstar = map(Named, ("g", "R", "S", "C", "Cstar"))
S2, S3, C2, P, Q = map(Named, ("S2", "S3", "C2", "CS", "CSstar"))
scalar, n = Named("Ricciscalar"), Named("dimension")()

PREDEFINED.add(
    by_formula(
        S("(a b)"),
        "Trace-free Ricci tensor",
        "R_ab - R g_ab/n",
        lambda: R("a b") - scalar() * g("a b") / n,
    ),
    by_formula(S2("^a b"), "Square of S", "S^a_c S^c_b", lambda: S("^a c") * S("^c b")),
    by_formula(S3("^a b"), "Cube of S", "S2^a_c S^c_b", lambda: S2("^a c") * S("^c b")),
    by_formula(
        Named("S4")("^a b"), "Fourth power of S", "S2^a_c S2^c_b", lambda: S2("^a c") * S2("^c b")
    ),
    by_formula(
        Cstar("a b c d"),
        "Dual of the Weyl tensor",
        "LevC_abef C^ef_cd/2",
        lambda: Named("LevC")("a b e f") * C("c d ^e ^f") / 2,
        four_dimensions,
        symmetry=RIEMANN,
    ),
    by_formula(
        C2("[a b] [^c ^d]"),
        "Square of the Weyl tensor",
        "C_ab^ef C_ef^cd",
        lambda: C("a b ^e ^f") * C("e f ^c ^d"),
    ),
    by_formula(
        P("(a b)"), "Weyl contracted with S", "C_acdb S^cd", lambda: C("a c d b") * S("^c ^d")
    ),
    by_formula(
        Q("(a b)"),
        "Dual Weyl contracted with S",
        "Cstar_acdb S^cd",
        lambda: Cstar("a c d b") * S("^c ^d"),
    ),
)


def _square(name: str, rank: int, derivatives: int) -> Expression:
    own, extra = "abcd"[:rank], "efgh"[:derivatives]
    lower, upper = (
        " ".join(hat + i for i in own) + ";" * bool(extra) + " ".join(hat + i for i in extra)
        for hat in ("", "^")
    )
    return Named(name)(lower) * Named(name)(upper)


def _add_square(name: str, of: str, rank: int, derivatives: int) -> None:
    indices = "abcd"[:rank] + "".join(f";{i}" for i in "efgh"[:derivatives])
    written = f"{'R' if of == 'Ricciscalar' else of}_{indices}"
    title = "Differential invariant" if derivatives else "Quadratic invariant"
    body = partial(_square, of, rank, derivatives)
    PREDEFINED.add(by_formula(Named(name)(), title, f"the square of {written}", body))


for _entry in (
    ("RicciSq", "R", 2, 0), ("WeylSq", "C", 4, 0), ("diRicci", "R", 2, 1), ("diS", "S", 2, 1),
    ("diRiem", "R", 4, 1), ("diWeyl", "C", 4, 1), ("diWeylstar", "Cstar", 4, 1),
    ("dR", "Ricciscalar", 0, 1),
):  # fmt: skip
    _add_square(*_entry)
for _order in (2, 3, 4):
    _add_square(f"d{_order}R", "Ricciscalar", 0, _order)
    _add_square(f"d{_order}Riem", "R", 4, _order)


def _trace(*matrices: Named) -> Expression:
    labels = "abc"[: len(matrices)]
    return ProductOf(tuple(m(f"^{labels[i - 1]} {labels[i]}") for i, m in enumerate(matrices)))


def _sandwich(weyl: Named, matrix: Named) -> Expression:
    return weyl("a c d b") * matrix("^a ^b") * matrix("^c ^d") / 32


def _sum_of(first: str, sign: int, second: str) -> Expression:
    return Named(first)() + sign * Named(second)()


# P and Q are the matrices CS and CSstar.
_CARMINATI_MCLENAGHAN: dict[str, tuple[str, Callable[[], Expression]]] = {
    "R1": ("tr(S^2)/4", lambda: _trace(S, S) / 4),
    "R2": ("-tr(S^3)/8", lambda: _trace(S2, S) / -8),
    "R3": ("tr(S^4)/16", lambda: _trace(S2, S2) / 16),
    "W1R": ("C_ab^cd C_cd^ab/8", lambda: C("a b ^c ^d") * C("c d ^a ^b") / 8),
    "W1I": ("Cstar_ab^cd C_cd^ab/8", lambda: Cstar("a b ^c ^d") * C("c d ^a ^b") / 8),
    "W2R": ("-C_ab^cd C2_cd^ab/16", lambda: C("a b ^c ^d") * C2("c d ^a ^b") / -16),
    "W2I": ("-Cstar_ab^cd C2_cd^ab/16", lambda: Cstar("a b ^c ^d") * C2("c d ^a ^b") / -16),
    "M1R": ("tr(CS S)/8", lambda: _trace(P, S) / 8),
    "M1I": ("tr(CSstar S)/8", lambda: _trace(Q, S) / 8),
    "M2a": ("tr(CS CS)/16", lambda: _trace(P, P) / 16),
    "M2b": ("tr(CSstar CSstar)/16", lambda: _trace(Q, Q) / 16),
    "M2R": ("M2a - M2b", lambda: _sum_of("M2a", -1, "M2b")),
    "M2I": ("tr(CS CSstar)/8", lambda: _trace(P, Q) / 8),
    "M3": ("M2a + M2b", lambda: _sum_of("M2a", 1, "M2b")),
    "M4a": ("-tr(CS CS S)/32", lambda: _trace(P, P, S) / -32),
    "M4b": ("-tr(CSstar CSstar S)/32", lambda: _trace(Q, Q, S) / -32),
    "M4": ("M4a + M4b", lambda: _sum_of("M4a", 1, "M4b")),
    "M5a": ("C_acdb CS^ab CS^cd/32", lambda: _sandwich(C, P)),
    "M5b": ("C_acdb CSstar^ab CSstar^cd/32", lambda: _sandwich(C, Q)),
    "M5c": ("Cstar_acdb CS^ab CS^cd/32", lambda: _sandwich(Cstar, P)),
    "M5d": ("Cstar_acdb CSstar^ab CSstar^cd/32", lambda: _sandwich(Cstar, Q)),
    "M5R": ("M5a + M5b", lambda: _sum_of("M5a", 1, "M5b")),
    "M5I": ("M5c + M5d", lambda: _sum_of("M5c", 1, "M5d")),
    "M6R": ("C_abcd S2^ac S2^bd/32", lambda: -_sandwich(C, S2)),
    "M6I": ("Cstar_abcd S2^ac S2^bd/32", lambda: -_sandwich(Cstar, S2)),
}
for _name, (_meaning, _body) in _CARMINATI_MCLENAGHAN.items():
    # The traces of powers of S make sense in any dimension.
    _conditions: list[Condition] = [] if _name[0] == "R" else [four_dimensions]
    PREDEFINED.add(
        by_formula(Named(_name)(), "Carminati-McLenaghan invariant", _meaning, _body, *_conditions)
    )

_SYNONYMS = {"M2S": "M2a", "M5S": "M5a", "XR1": "R1", "XR2": "R2", "XR3": "R3"}
PREDEFINED.synonyms |= {synonym: ObjectName(name) for synonym, name in _SYNONYMS.items()}
for _name in ("W1", "W2", "M1", "M2", "M5", "M6"):
    PREDEFINED.add_group(_name, f"{_name}R {_name}I")
PREDEFINED.add_group("CMR Rinvars", "Ricciscalar R1 R2 R3")
PREDEFINED.add_group("CMW Winvars", "W1 W2")
PREDEFINED.add_group("CMM", "M1 M2 M3 M4 M5")
PREDEFINED.add_group("Minvars", "CMM M6")
PREDEFINED.add_group("CM CMinvars", "CMR CMW CMM")
PREDEFINED.add_group("invars", "CM M6")
PREDEFINED.add_group("CMS SSinvars", "CMR W1R M1R M2a M5a")
PREDEFINED.add_group("CMB", "Ricciscalar R1 R2 W2R")
PREDEFINED.add_group("RXinvars", "R1 R2 R3")
