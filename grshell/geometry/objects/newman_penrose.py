"""The Newman-Penrose formalism, for the tetrad (l, n, m, mbar) in signature -2."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial

from flint import fmpq
from sympy import Rational

from grshell.algebra.kernel.field import Element
from grshell.algebra.operations.basic import as_series
from grshell.algebra.operations.known_orders import truncation_of
from grshell.algebra.scalars import Scalar, as_element, calculated
from grshell.geometry.definitions import Definition, Entries, Inputs
from grshell.geometry.expressions import Expression, SumOf
from grshell.geometry.indices import ObjectName
from grshell.geometry.notation import Named
from grshell.geometry.objects.conditions import a_null_tetrad
from grshell.geometry.objects.registry import PREDEFINED, by_formula
from grshell.geometry.symmetry import SCALAR

_SPIN = {
    "kappa": "311", "sigma": "313", "lambda": "244", "nu": "242", "rho": "314", "mu": "243",
    "tau": "312", "pi": "241", "epsilon": "211 341", "gamma": "212 342", "alpha": "214 344",
    "beta": "213 343",
}  # fmt: skip
_WEYL = ("1313", "1213", "1342", "1242", "2424")
_RICCI = {
    "00": "11", "01": "13", "02": "33", "10": "14", "11": "12 34", "12": "23", "20": "44",
    "21": "24", "22": "22",
}  # fmt: skip
_RICCI_TITLE = "Newman-Penrose Ricci scalar"
# Conjugation exchanges m and mbar.
_CONJUGATE = str.maketrans("34", "43")


def _mean(tensor: str, components: list[str], scale: Rational) -> Expression:
    terms = [Named(tensor)(" ".join(f"(${i})" for i in each)) for each in components]
    return SumOf(tuple(terms)) * (scale / len(terms))


def _add(name: str, title: str, tensor: str, components: str, scale: Rational) -> None:
    """The mean of some tetrad components of a tensor, times a number."""
    listed = components.split()
    weight = scale / len(listed)
    terms = " + ".join(f"{tensor}_{each}" for each in listed)
    sign, divisor = "-" * (weight.p < 0), f"/{weight.q}" * (weight.q > 1)
    meaning = sign + (f"({terms})" if listed[1:] else terms) + divisor
    body = partial(_mean, tensor, listed, scale)
    PREDEFINED.add(by_formula(Named(name)(), title, meaning, body, a_null_tetrad))
    PREDEFINED.synonyms["C" + name.removeprefix("NP")] = ObjectName(name)


for _bar, _swap in (("", {}), ("bar", _CONJUGATE)):
    for _name, _parts in _SPIN.items():
        _add(f"NP{_name}{_bar}", "Spin coefficient", "rot", _parts.translate(_swap), Rational(1))
    for _k, _parts in enumerate(_WEYL):
        _add(f"Psi{_k}{_bar}", "Weyl scalar", "C", _parts.translate(_swap), Rational(-1))
    _members = " ".join(f"NP{name}{_bar}" for name in _SPIN)
    PREDEFINED.add_group(f"NPSpin{_bar} NPspin{_bar} CSpin{_bar}", _members)
for _name, _parts in _RICCI.items():
    _add(f"Phi{_name}", _RICCI_TITLE, "R", _parts, Rational(1, 2))
PREDEFINED.add(
    by_formula(
        Named("Lambda")(),
        _RICCI_TITLE,
        "-R/24",
        lambda: Named("Ricciscalar")() / -24,
        a_null_tetrad,
    )
)
PREDEFINED.synonyms |= dict.fromkeys(("NPLambda", "CLambda", "CRicci"), ObjectName("Lambda"))
PREDEFINED.add_group("WeylSc CWeylSc", "Psi0 Psi1 Psi2 Psi3 Psi4")
PREDEFINED.add_group("RicciSc CRicciSc", "Phi00 Phi01 Phi02 Phi11 Phi12 Phi22 Lambda")
PREDEFINED.add_group(
    "Curve",
    " ".join(["WeylSc", *(f"Psi{k}bar" for k in range(5)), *(f"Phi{n}" for n in _RICCI), "Lambda"]),
)

WEYL_SCALARS = PREDEFINED.groups["WeylSc"]


@dataclass(frozen=True)
class PetrovTest:
    """Quantities that all vanish for one type, or (type I) of which one does not."""

    quantities: dict[str, Element]
    type: str
    is_met: bool


def petrov_tests(weyl: list[Scalar]) -> Iterator[PetrovTest]:
    """The tests in turn, up to the first that decides the pattern of roots of the Weyl quartic."""
    for test in _all_tests(weyl):
        yield test
        if test.is_met:
            return


def _known_part(quantity: Element, degree: int, weyl: list[Scalar]) -> Element:
    """A polynomial of some degree in the Weyl scalars, without the orders that they cannot give."""
    limit = next(filter(None, map(truncation_of, weyl)), None)
    if limit is None:
        return quantity
    lowest = min(as_series(value, limit).lowest_power for value in weyl)
    known = replace(limit, order=limit.order + (degree - 1) * lowest)
    return as_series(calculated(quantity), known).total()


def _all_tests(weyl: list[Scalar]) -> Iterator[PetrovTest]:
    def vanishing(quantities: dict[str, Element], petrov_type: str) -> PetrovTest:
        return PetrovTest(quantities, petrov_type, not any(quantities.values()))

    def known(quantity: Element, degree: int) -> Element:
        return _known_part(quantity, degree, weyl)

    p = list(map(as_element, weyl))
    yield vanishing({f"Psi{k}": value for k, value in enumerate(p)}, "O")
    h = [
        p[0] * p[2] - p[1] ** 2,
        (p[0] * p[3] - p[1] * p[2]) * fmpq(1, 2),
        (p[0] * p[4] + p[1] * p[3] * 2 - p[2] ** 2 * 3) * fmpq(1, 6),
        (p[1] * p[4] - p[2] * p[3]) * fmpq(1, 2),
        p[2] * p[4] - p[3] ** 2,
    ]
    i = p[0] * p[4] - p[1] * p[3] * 4 + p[2] ** 2 * 3
    j = p[0] * h[4] + p[1] * (p[2] * p[3] * 2 - p[1] * p[4]) - p[2] ** 3
    h, i, j = [known(each, 2) for each in h], known(i, 2), known(j, 3)
    discriminant = known(i**3 - j**2 * 27, 6)
    yield PetrovTest({"II^3 - 27*JJ^2": discriminant}, "I", bool(discriminant))
    yield vanishing({f"h{k}": value for k, value in enumerate(h)}, "N")
    yield vanishing({"II": i, "JJ": j}, "III")
    yield vanishing(
        {f"2*II*h{k} - 3*JJ*Psi{k}": known(i * h[k] * 2 - j * p[k] * 3, 4) for k in range(5)}, "D"
    )
    yield PetrovTest({}, "II", is_met=True)


def petrov_verdict(petrov_type: str) -> str:
    """A zero that goes unrecognised makes the type too general."""
    return petrov_type if petrov_type == "O" else f"{petrov_type} (or simpler)"


def _petrov(inputs: Inputs) -> Entries:
    *_, decisive = petrov_tests([inputs.tensor(name)[()] for name in WEYL_SCALARS])
    return lambda _: petrov_verdict(decisive.type)


PREDEFINED.add(
    Definition(
        ObjectName("Petrov"),
        "Petrov type",
        "the pattern of roots of the Weyl quartic",
        SCALAR,
        _petrov,
    )
)
