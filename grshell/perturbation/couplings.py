"""Master equations and their sources, derived from the Ricci tensor.

The field equations of a mode and the definition of its master function are completed under a
ranking that eliminates the metric. The rules that come out rebuild the metric and give the wave
equation. The Bianchi identities are among the integrability conditions, so a source that broke
them would be refused.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import lru_cache

from grshell.algebra.kernel.field import Element
from grshell.algebra.trees.unknown_functions import Call
from grshell.errors import GrshellError
from grshell.perturbation.modes import Coupling, Master, Mode, require_radiative
from grshell.perturbation.schwarzschild import Perturbation, R, T, field_equations
from grshell.solvers.pdes.completion import Completion, Ranking
from grshell.solvers.pdes.jets import jet_element, without
from grshell.solvers.pdes.rules import Rules

Solution = Mapping[Call, Element]


@lru_cache(maxsize=256)
def first_order(mode: Mode) -> Solution:
    """The amplitudes of a free mode in terms of psi, and its wave equation."""
    require_radiative(mode)
    part = Perturbation(mode, 1)
    return _eliminate(part, field_equations([part], part), Master.MONCRIEF, {})


@lru_cache(maxsize=32)
def second_order(coupling: Coupling) -> Solution:
    """The amplitudes of the driven mode in chi and psi, then the equations for chi and psi."""
    seeds = [Perturbation(mode, 1) for mode in coupling.seeds]
    driven = Perturbation(coupling.target, 2)
    equations = field_equations([*seeds, driven], driven)
    if len(seeds) == 2:
        equations = [_without_squares(equation, seeds, driven) for equation in equations]
    known = {jet: value for seed in seeds for jet, value in first_order(seed.mode).items()}
    masters = [seed.master for seed in seeds]
    waves = {jet: value for jet, value in known.items() if jet.undifferentiated() in masters}
    return _eliminate(driven, list(map(Rules(known).reduce, equations)), coupling.master, waves)


def master_equations(coupling: Coupling) -> Solution:
    """The rules for chi: a wave equation, or for l < 2 equations of first order."""
    master = Perturbation(coupling.target, 2).master
    rules = second_order(coupling)
    return {jet: value for jet, value in rules.items() if jet.function == master.function}


def wave_source(coupling: Coupling) -> Element:
    """S in chi_tt - chi_r*r* + V chi = S."""
    master = Perturbation(coupling.target, 2).master
    acceleration = master.differentiated(1).differentiated(1)
    return without(second_order(coupling)[acceleration], {master.function})


def _without_squares(
    equation: Element, seeds: Sequence[Perturbation], driven: Perturbation
) -> Element:
    """Drop each seed's coupling to itself."""
    result = equation
    for other in seeds:
        absent = [*other.amplitudes.values(), *driven.amplitudes.values()]
        result -= without(equation, {call.function for call in absent})
    return result


def _eliminate(
    part: Perturbation, equations: Sequence[Element], kind: Master, waves: Solution
) -> Solution:
    lower = [jet.undifferentiated() for jet in waves]
    functions = [*part.amplitudes.values(), part.master, *lower]
    completion = Completion(Ranking([[call] for call in functions], [[T], [R]]), Rules(waves))
    definition = jet_element(part.master) - part.master_definition(kind)
    rules = completion.complete([definition, *equations])
    if any(jet.undifferentiated() in lower for jet in rules.keys() - waves.keys()):
        raise GrshellError("the second-order equations are not consistent with the first-order")
    return rules
