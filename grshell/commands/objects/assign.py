"""Setting components by hand, and normalising a vector."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

from grshell.algebra.scalars import Scalar, as_element, as_tree, calculated
from grshell.algebra.to_element import without_floats
from grshell.errors import GrshellError
from grshell.events import Notice
from grshell.geometry.indices import ETA, INVERSE_METRIC, LOWER_ETA, METRIC
from grshell.geometry.origins import Reading
from grshell.geometry.symmetry import Index
from grshell.geometry.tensor import Entry, Tensor, on_scalars, signed, with_changes
from grshell.geometry.vectors import applied, dot, rows_of, vector_of
from grshell.language.declarations import Catalogue, located
from grshell.language.syntax import Node, Operator
from grshell.session.arguments.targets import (
    CommandCall,
    Target,
    as_entry,
    read_index,
    read_objects,
    read_one_object,
)
from grshell.session.core.session import Session
from grshell.session.objects.calculation import calculate, renew
from grshell.session.objects.display import display
from grshell.session.objects.entered_values import ValuesRead
from grshell.session.objects.sources import note_source, values_put_in
from grshell.session.objects.staleness import watched

catalogue: Catalogue[Session] = Catalogue("Setting components")


@catalogue.declare(
    "grnormalize(vector, s)",
    "Divides a stored vector by the positive root of s v.v in the region; s is -1 or 1.",
    'qload(schw): grdef("u{^a} := [0,0,0,1]"): grnormalize(u(up), -1);',
    prints="u(up)[t] = 1/sqrt((r-2*m)/r)",
)
def _grnormalize(call: CommandCall) -> None:
    session = call.host
    target, rest = read_one_object(call)
    signs = [argument.value for argument in call.arguments_from(rest)]
    if target.name.rank != 1 or signs not in ([1], [-1]):
        raise GrshellError("the form is grnormalize(v(up), s), with s either -1 or 1")
    spacetime, (kind,) = target.spacetime, target.name.kinds
    renew(session, spacetime, [target.name], target.place)
    vector = vector_of(watched(session, target))
    # The norm takes the metric whose indices are opposite to the vector's.
    if kind.is_basis:
        metric_name = LOWER_ETA if kind.is_upper else ETA
    else:
        metric_name = METRIC if kind.is_upper else INVERSE_METRIC
    metric = Target(spacetime, metric_name, target.place)
    calculate(session, [metric])
    square = dot(vector, applied(rows_of(metric.current(session)), vector))
    square = square if signs == [1] else -square
    if not square:
        raise GrshellError(f"{target.name} is null", target.place)
    region = session.signs(call.place, spacetime)
    if region.is_negative_throughout(square):
        message = f"the norm of {target.name} has the other sign, so the result is complex"
        session.emit(Notice(message, call.place))
    scale = region.root(square).inverse()

    def scaled(value: Scalar) -> Scalar:
        return region.split_roots(calculated(as_element(value) * scale), is_asked_for=False)

    # The arrangement that has the formula is scaled too, or it would come back as it was.
    defined = Target(spacetime, session.library.definition(target.name, spacetime).name, call.place)
    if defined.name.rank == 1:
        calculate(session, [defined])
    put_in = values_put_in(session, spacetime, [target.name, metric_name], call.place)
    for name in [each for each in spacetime.store if each.is_arrangement_of(target.name)]:
        if name in (target.name, defined.name):
            each = replace(target, name=name)
            each.alter(session, each.current(session).map_nonzero(scaled), "grnormalize")
            note_source(session, spacetime, [name], put_in, source=metric_name)
        else:
            spacetime.forget(name)
    display(session, [target])


class _Typed(NamedTuple):
    entry: Entry
    # The values of the parameters that went into it.
    readings: tuple[Reading, ...]


def _set(session: Session, target: Target, typed: dict[Index, _Typed], how: str) -> None:
    changes = {index: each.entry for index, each in typed.items()}
    spacetime = target.spacetime
    declared = session.library.symmetry(target.name, spacetime)
    tensor = spacetime.store.get(target.name) or Tensor(declared, spacetime.dimension, ())
    target.alter(session, with_changes(tensor, changes, declared), how)
    for index, each in typed.items():
        spacetime.set_with.pop((target.name, index), None)
        if each.readings:
            spacetime.set_with[target.name, index] = each.readings


def _read_entry(session: Session, target: Target, node: Node) -> _Typed:
    values = ValuesRead(session, node.place)
    values.leave_out_counters()
    with located(node.place):
        with values.noting():
            entry = as_entry(session.evaluate(node), "a component")
        exact = on_scalars(entry, lambda value: without_floats(as_tree(value)))
    return _Typed(exact, values.parameters(target.spacetime.coordinates))


@catalogue.declare(
    "setcmpt(object, [indices]=value, ...)",
    "Sets components, and their partners under the declared symmetries. The rest of an "
    "uncalculated object is zero.",
    'qload(schw): grdef("F{[a b]}"): setcmpt(F(dn,dn), [r,t]=q/r^2): grcomponent(_, [t,r]);',
    prints="-q/r^2",
)
def _setcmpt(call: CommandCall) -> None:
    session = call.host
    target, rest = read_one_object(call)
    symmetry = session.library.symmetry(target.name, target.spacetime)
    changes: dict[Index, _Typed] = {}
    for node in rest:
        if not (isinstance(node, Operator) and node.operator == "="):
            raise GrshellError("expected a component such as [r,t]=value", node.place)
        index = read_index(session, target, node.operands[0])
        if not symmetry.canonical(index)[0]:
            raise GrshellError("antisymmetry makes this component zero", node.place)
        entry, readings = _read_entry(session, target, node.operands[1])
        for other, sign in symmetry.orbit(index):
            changes[other] = _Typed(signed(entry, sign), readings)
    _set(session, target, changes, "setcmpt")


@catalogue.declare(
    "grassign(object, [indices], value)",
    "Sets one entry and no partners. Nothing can be calculated from the object while that leaves "
    "a declared symmetry broken.",
    'qload(schw): grdef("A{a b}"): grassign(A(dn,dn), [r,t], q): grcomponent(A(dn,dn), [r,t]);',
    prints="q",
)
def _grassign(call: CommandCall) -> None:
    target, rest = read_one_object(call)
    if len(rest) != 2:
        raise GrshellError(f"the form is {call.builtin.usage}")
    index = read_index(call.host, target, rest[0])
    _set(call.host, target, {index: _read_entry(call.host, target, rest[1])}, "grassign")


@catalogue.declare(
    "initzero(objects)",
    "Stores zero for every component.",
    'qload(schw): grdef("T{a b}"): initzero(T(dn,dn)): grdisplay(T(dn,dn));',
    prints="T(dn,dn) = 0",
)
def _initzero(call: CommandCall) -> None:
    for target in read_objects(call)[0]:
        symmetry = call.host.library.symmetry(target.name, target.spacetime)
        target.alter(call.host, Tensor(symmetry, target.spacetime.dimension, ()), "initzero")
        target.spacetime.forget_values_set(target.name)
