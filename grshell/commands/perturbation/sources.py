"""The commands for Schwarzschild's master equations and their sources."""

from __future__ import annotations

from collections.abc import Sequence

from sympy import Symbol

from grshell.algebra.kernel.field import Element
from grshell.algebra.operations.coefficients import collect
from grshell.algebra.scalars import Calculated, Scalar, calculated
from grshell.commands.perturbation.harmonics import read_mode
from grshell.commands.perturbation.pdes import rule_list
from grshell.events import Notice
from grshell.language.declarations import Argument, located
from grshell.perturbation.couplings import first_order, master_equations, second_order, wave_source
from grshell.perturbation.modes import Coupling, Master
from grshell.session.arguments.targets import CommandCall
from grshell.solvers.pdes.jets import calls_in
from grshell.values import ListValue, Value, equation


def read_coupling(arguments: Sequence[Argument]) -> Coupling:
    """[mode1, mode2], mode and perhaps the kind of master function."""
    pair, target, *options = arguments
    if not isinstance(pair.value, ListValue) or len(pair.items()) != 2:
        raise pair.error("a list of two modes")
    master = Master.ZERILLI
    for option in options:
        if option.value not in (Symbol("moncrief"), "moncrief"):
            raise option.error("moncrief")
        master = Master.MONCRIEF
    first, second = map(read_mode, pair.items())
    driven = read_mode(target)
    with located(pair.place):
        return Coupling(first, second, driven, master)


def source_value(coupling: Coupling) -> Value:
    """What zerillisource returns, before any assigned name is put in."""
    if coupling.broken_rule():
        return calculated(Element.constant(0))
    if coupling.target.is_radiative:
        return _collected(wave_source(coupling))
    rules = master_equations(coupling).items()
    return ListValue(tuple(equation(jet.tree(), _collected(value)) for jet, value in rules))


def _collected(element: Element) -> Scalar:
    """One term for each product of derivatives, with its coefficient factored."""
    jets = [generator.expr for generator in calls_in(element).values()]
    return collect(Calculated(element), jets, distributed=True) if element else calculated(element)


def _announced_coupling(call: CommandCall) -> Coupling:
    coupling = read_coupling(call.arguments)
    if rule := coupling.broken_rule():
        call.host.emit(Notice(f"the source is zero by {rule}", call.place))
    return coupling


def coupling_source(call: CommandCall) -> Value:
    return call.host.refresh(source_value(_announced_coupling(call)), call.place)


def rebuilt_metric(call: CommandCall) -> Value:
    if len(call) == 1:
        rules = first_order(read_mode(call[0]))
    else:
        rules = second_order(_announced_coupling(call))
    return call.host.refresh(rule_list(rules), call.place)
