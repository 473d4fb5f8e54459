"""nptetrad and nprotate."""

from __future__ import annotations

from functools import partial

import sympy
from sympy import Symbol

from grshell.algebra.scalars import negate
from grshell.commands.spacetimes.load import adopt
from grshell.errors import GrshellError
from grshell.events import Notice
from grshell.geometry.calculator import Calculator
from grshell.geometry.clearing import forget_basis, forget_calculated
from grshell.geometry.frames import null_tetrad_forms, rotated, set_null_tetrad
from grshell.geometry.indices import (
    BASIS_FORMS,
    BASIS_VECTORS,
    ETA,
    LINE_ELEMENT,
    METRIC,
)
from grshell.geometry.objects import PREDEFINED
from grshell.geometry.spacetime import Spacetime
from grshell.geometry.tensor import Tensor
from grshell.geometry.vectors import as_scalars, rows_of
from grshell.language.declarations import Argument, Catalogue, located
from grshell.session.arguments.targets import CommandCall, Target, axis_of
from grshell.session.core.session import Session
from grshell.session.objects.calculation import calculate, renew
from grshell.session.objects.display import report
from grshell.session.objects.entered_values import ValuesRead, values_entered
from grshell.session.objects.sources import note_source, values_put_in
from grshell.session.objects.staleness import watched
from grshell.session.questions import Abandoned, abandonable, ask, confirm
from grshell.storage.state import ObjectReference
from grshell.values import ListValue

catalogue: Catalogue[Session] = Catalogue("Null tetrads")

_CLASSES = {sympy.I: "I", Symbol("II"): "II", Symbol("III"): "III"}


@catalogue.declare(
    "nptetrad([[c1,c2]] [, answers])",
    "Builds a null tetrad for the metric, with l and n in the plane of two coordinates. It asks "
    "before it replaces a basis, and before it negates a metric of signature +2; further "
    "arguments answer in turn.",
    "qload(schw): nptetrad([t,r], 1): grcalcd(Psi2);",
    prints="Psi2 = -m/r^3",
)
def _nptetrad(call: CommandCall) -> None:
    session, spacetime, arguments = call.host, call.host.default, list(call.arguments)
    if spacetime.dimension != 4:
        raise GrshellError("a null tetrad needs four dimensions")
    plane = None
    if arguments and isinstance(arguments[0].value, ListValue):
        plane = _read_plane(spacetime, arguments.pop(0))
    with abandonable(session, call.place), session.answering([each.value for each in arguments]):
        if spacetime.has_basis:
            _insist(call, "Replace the present basis?", default=False)
        target = Target(spacetime, METRIC, call.place)
        calculate(session, [target])
        metric = watched(session, target)
        is_flipped = _signature(call, spacetime, metric) == 2
        if is_flipped:
            _insist(call, "A null tetrad needs signature -2. Negate the metric?", default=True)
            metric = metric.map_nonzero(negate)
        with session.signs(call.place).in_one_message() as signs:
            forms = null_tetrad_forms(metric, spacetime.coordinates, plane, signs)
        put_in = values_put_in(session, spacetime, [METRIC], call.place)
        forget_basis(spacetime)
        if is_flipped:
            _negate_metric(call, spacetime)
        set_null_tetrad(spacetime, {BASIS_FORMS: as_scalars(forms)})
        note_source(session, spacetime, [BASIS_FORMS], put_in, source=METRIC)
        spacetime.set_signature(-2)
        shown = [ETA, *(name for name in PREDEFINED.groups["nullt(dn)"] if name in spacetime.store)]
        session.last_objects = [ObjectReference(None, name) for name in shown]
        report(session, [Target(spacetime, name, call.place) for name in shown])


def _insist(call: CommandCall, question: str, default: bool) -> None:
    if not confirm(call.host, question, call.place, default):
        raise Abandoned("no tetrad was made")


def _negate_metric(call: CommandCall, spacetime: Spacetime) -> None:
    negated = spacetime.store[METRIC].map_nonzero(negate)
    set_with = {key: each for key, each in spacetime.set_with.items() if key[0] == METRIC}
    forget_calculated(spacetime)
    spacetime.put(METRIC, negated)
    spacetime.set_with |= set_with
    spacetime.forget(LINE_ELEMENT)
    Calculator(spacetime).calculate(LINE_ELEMENT)
    message = f"Negated the metric of {spacetime.name}, and cleared its results"
    call.host.report_progress(message, call.place)


def _read_plane(spacetime: Spacetime, argument: Argument) -> tuple[int, int]:
    with located(argument.place):
        axes = [axis_of(spacetime, item.value) for item in argument.items()]
    if len(set(axes)) != 2 or len(axes) != 2:
        raise argument.error("a list of two different coordinates")
    return axes[0], axes[1]


def _signature(call: CommandCall, spacetime: Spacetime, metric: Tensor) -> int:
    """The metric's own values are believed before sig_, which real files often get wrong."""

    def read(answer: Argument) -> int:
        if answer.integer() not in (2, -2):
            raise answer.error("2 or -2")
        return answer.integer()

    found = call.host.signs(call.place, spacetime).signature(metric)
    lorentzian = sympy.Integer(found) if found in (2, -2) else None
    given = spacetime.signature
    if given is None:
        given = ask(call.host, "The signature, 2 or -2?", read, call.place, lorentzian, True)
        if lorentzian not in (None, given):
            message = f"the signature is {found}, and not {given} as given"
            call.host.emit(Notice(message, call.place))
    if found not in (None, 2, -2):
        message = f"the signature is {found} here; the tetrad is right only where it is Lorentzian"
        call.host.emit(Notice(message, call.place))
    signature = given if lorentzian is None else int(lorentzian)
    if signature not in (2, -2):
        raise GrshellError(
            f"a null tetrad needs a Lorentzian metric, and the signature is {signature}"
        )
    return signature


@catalogue.declare(
    "nprotate([new,] class, p, q)",
    "Rotates the null tetrad by p + I*q about l (class I) or n (II), or boosts it by p and spins "
    "it by q (III). The result is the spacetime `new`, or else replaces the present tetrad.",
    "qload(npschw): nprotate(turned, I, p, 0): grcalcd(Psi3);",
    prints="Psi3 = -3*m*p/r^3",
    least=3,
    most=4,
)
def _nprotate(call: CommandCall) -> None:
    call.check_count(len(call.nodes))
    session, old = call.host, call.host.default
    values = ValuesRead(session, call.place)
    name = values.new_name(call.nodes[0]) if len(call.nodes) == 4 else None
    with values.noting():
        kind, p, q = call.arguments_from(call.nodes[-3:])
    if kind.value not in _CLASSES:
        raise kind.error("I, II or III")
    if not old.has_null_tetrad:
        raise GrshellError(f"{old.name} has no null tetrad; load one, or use nptetrad")
    turn = partial(rotated, kind=_CLASSES[kind.tree()], p=p.scalar(), q=q.scalar())
    renew(session, old, old.defining_values(), call.place)
    put_in = values_put_in(session, old, old.defining_values(), call.place)
    stored = [Target(old, m, call.place) for m in (BASIS_VECTORS, BASIS_FORMS) if m in old.store]
    if old.truncation:
        # A form that was calculated has been cut off, and must not pass for one that was entered.
        stored = [each for each in stored if old.record(each.name).origin.is_entered]
    matrices = {each.name: as_scalars(turn(rows_of(each.current(session)))) for each in stored}
    own = values.parameters(old.coordinates)
    if name is None:
        earlier = [each for matrix in matrices for each in old.values_set(matrix)]
        forget_basis(old)
        set_null_tetrad(old, matrices)
        note_source(session, old, matrices, put_in)
        if rotated_with := tuple(dict.fromkeys([*earlier, *own])):
            old.set_with |= {(matrix, ()): rotated_with for matrix in matrices}
        return
    new = Spacetime(name, old.coordinates, -2, old.constraints, old.description)
    new.region = old.region
    inherited = values_entered(session, old, old.defining_values())
    new.entered_with = tuple(dict.fromkeys([*inherited, *own]))
    new.complex_names, new.truncation = old.complex_names, old.truncation
    if METRIC in old.store:
        new.put(METRIC, old.store[METRIC])
    set_null_tetrad(new, matrices)
    note_source(session, new, matrices, put_in)
    adopt(call, new)
