"""Calculating and showing objects."""

from __future__ import annotations

import time
from collections.abc import Sequence
from functools import partial

from grshell.errors import GrshellError
from grshell.events import Notice
from grshell.language.declarations import Argument, Catalogue, located
from grshell.session.arguments.routines import is_routine, read_routine
from grshell.session.arguments.targets import (
    CommandCall,
    Target,
    read_index,
    read_objects,
    read_one_object,
)
from grshell.session.core.session import Session
from grshell.session.objects.calculation import calculate, calculator_for
from grshell.session.objects.display import display
from grshell.session.questions import abandonable

catalogue: Catalogue[Session] = Catalogue("Calculating and showing")


def _timed_calculation(
    call: CommandCall, targets: list[Target], routines: Sequence[Argument] = ()
) -> None:
    started = time.process_time()
    calculate(call.host, targets, routines)
    call.host.report_progress(f"CPU time {time.process_time() - started:.3f} s", call.place)


@catalogue.declare(
    "grcalc(objects)",
    "Calculates what is not yet stored or is stale, precursors first. An altered object is kept. "
    "An object with no formula asks for its components.",
    "qload(schw): grcalc(R(dn,dn), RiemSq): grdisplay(_);",
    prints="R(dn,dn) = 0\nRiemSq = 48*m^2/r^6",
)
def _grcalc(call: CommandCall) -> None:
    _timed_calculation(call, read_objects(call)[0])


@catalogue.declare(
    "grcalcd(objects)",
    "grcalc, then grdisplay.",
    "qload(schw): grcalcd(RiemSq);",
    prints="RiemSq = 48*m^2/r^6",
)
def _grcalcd(call: CommandCall) -> None:
    targets, _ = read_objects(call)
    _timed_calculation(call, targets)
    display(call.host, targets)


def objects_and_routines(call: CommandCall) -> tuple[list[Target], list[Argument]]:
    targets, rest = read_objects(call, partial(is_routine, call.host))
    return targets, call.arguments_from(rest)


@catalogue.declare(
    "grcalcalter(objects, routines)",
    "grcalc with the routines applied to each new component, of precursors too. With `cons` or "
    "`consr`, constraints epsilon^n = 0 make it a calculation in truncated series.",
    "qload(lpschw): grcalcalter(g(up,up), 13): grcomponent(_, [r,t]);",
    prints="epsilon*H[1](r,t)*u(theta)",
)
def _grcalcalter(call: CommandCall) -> None:
    targets, routines = objects_and_routines(call)
    spacetime = targets[0].spacetime
    fixed = [c.left.name for c in spacetime.constraints if c.left in spacetime.coordinates]
    names = {read_routine(call.host, each, spacetime, calculating=True).name for each in routines}
    if fixed and names & {"cons", "consr"}:
        message = (
            f"a constraint replaces the coordinate {fixed[0]} in each precursor, before that is "
            "differentiated; use grcalc and then gralter"
        )
        call.host.emit(Notice(message, call.place))
    _timed_calculation(call, targets, routines)


@catalogue.declare(
    "grcalc1(object, [indices])",
    "Calculates one component, which grcomponent can read. The object stays uncalculated.",
    "qload(schw): grcalc1(R(dn,dn,dn,dn), [t,r,t,r]): grcomponent(_, [t,r,t,r]);",
    prints="-2*m/r^3",
)
def _grcalc1(call: CommandCall) -> None:
    target, rest = read_one_object(call)
    if len(rest) > 1:
        raise GrshellError(f"the form is {call.builtin.usage}", rest[1].place)
    index = read_index(call.host, target, rest[0] if rest else None)
    with located(target.place), abandonable(call.host, target.place):
        calculator_for(call.host, target.spacetime, call.place).calculate_one(target.name, index)


@catalogue.declare(
    "grdisplay(objects)",
    "Shows the independent components that are not zero.",
    "qload(sphere2): grdisplay(g(dn,dn));",
    prints="g(dn,dn)[theta,theta] = a^2\ng(dn,dn)[phi,phi] = a^2*sin(theta)^2",
)
def _grdisplay(call: CommandCall) -> None:
    display(call.host, read_objects(call)[0])
