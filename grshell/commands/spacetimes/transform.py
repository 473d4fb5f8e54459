"""Making a spacetime from another: from one of its tensors, or in new coordinates."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import partial

from sympy import Expr, Symbol

from grshell.algebra.operations.assumptions import Assumptions, Fact
from grshell.algebra.scalars import Calculated, as_element, scalar_names
from grshell.algebra.series import Series
from grshell.algebra.trees.unknown_functions import as_call
from grshell.commands.spacetimes.load import adopt
from grshell.errors import GrshellError
from grshell.events import Notice
from grshell.geometry.indices import LINE_ELEMENT, METRIC, Kind
from grshell.geometry.regions.inheritance import inherited_region
from grshell.geometry.regions.signs import Signs
from grshell.geometry.regions.written_factors import factors_in
from grshell.geometry.spacetime import Region, Spacetime
from grshell.geometry.symmetry import SYMMETRIC
from grshell.geometry.transformations import transform
from grshell.language.declarations import Argument, Catalogue, Invocation, located
from grshell.session.arguments.metric_input import read_coordinates
from grshell.session.arguments.targets import CommandCall, Target, read_one_object
from grshell.session.core.session import Session
from grshell.session.objects.calculation import renew
from grshell.session.objects.display import report
from grshell.session.objects.entered_values import ValuesRead, values_entered
from grshell.session.objects.sources import note_constants, note_source, values_put_in
from grshell.session.objects.staleness import watched

catalogue: Catalogue[Session] = Catalogue("Transforming spacetimes")


@catalogue.declare(
    "grnewmetric(name, T(dn,dn) [, coordinates])",
    "Makes a stored tensor the metric of a new spacetime. New coordinates only relabel the old.",
    'qload(schw): grdef("q{(a b)} := 2*g{a b}"): grcalc(q(dn,dn)): grnewmetric(scaled, _): '
    "grcalcd(RiemSq);",
    prints="RiemSq = 12*m^2/r^6",
    least=2,
    most=3,
)
def _grnewmetric(call: CommandCall) -> None:
    call.check_count(len(call.nodes))
    name = call.host.unused_name(call.nodes[0])
    target, rest = read_one_object(Invocation(call.host, call.builtin, call.nodes[1:], call.place))
    renew(call.host, target.spacetime, [target.name], target.place)
    tensor, old = watched(call.host, target), target.spacetime
    pairs = SYMMETRIC.independent(old.dimension)
    is_lower = target.name.rank == 2 and all(kind.plain is Kind.DN for kind in target.name.kinds)
    if not is_lower or any(as_element(tensor[i]) != as_element(tensor[i[::-1]]) for i in pairs):
        raise GrshellError("a metric is a symmetric tensor with two lower indices", target.place)
    coordinates = read_coordinates(call.arguments_from(rest)[0]) if rest else old.coordinates
    if len(coordinates) != old.dimension:
        raise GrshellError(f"there must be {old.dimension} coordinates", rest[0].place)
    # The orders that a series has dropped must not count as zero in the new spacetime.
    forms = (value.form for value in tensor.components.values() if isinstance(value, Calculated))
    limits = (form.truncation for form in forms if isinstance(form, Series))
    spacetime = Spacetime(name, coordinates, truncation=next(limits, old.truncation))
    renamed = [x for x, y in zip(old.coordinates, coordinates, strict=True) if x != y]
    spacetime.region = inherited_region(old, {}, unknown=renamed)
    spacetime.set_metric({index: tensor[index] for index in pairs})
    put_in = values_put_in(call.host, old, [target.name], call.place)
    note_source(call.host, spacetime, [METRIC], put_in)
    spacetime.entered_with = values_entered(call.host, old, [target.name])
    adopt(call, spacetime)
    _warn_of_old_coordinates(call, (x for x in old.coordinates if x not in coordinates), spacetime)


def _warn_of_old_coordinates(call: CommandCall, changed: Iterable[Symbol], new: Spacetime) -> None:
    for x in changed:
        holders = [
            str(name)
            for name, values in new.defining_values().items()
            if any(x.name in scalar_names(value) for value in values)
        ]
        if not holders:
            continue
        counts_as = f"the new {x.name}" if x in new.coordinates else "a constant"
        message = (
            f"{new.name} still holds the old {x.name}, which now counts as {counts_as}; "
            f"substitute for it with grmap({', '.join(holders)}, subs, ...) before calculating"
        )
        call.host.emit(Notice(message, call.place))


@catalogue.declare(
    "grtransform(old, new, equations [, signature])",
    "Changes coordinates. Each equation is name(arguments) = e, or an identity; they give the new "
    "in terms of the old, or the old in terms of the new. The old are not substituted away.",
    "qload(schw): "
    "grtransform(schw, ingoing, [v(t,r)=t+r+2*m*ln(r-2*m), r=r, theta=theta, phi=phi]): "
    "grcomponent(g(dn,dn), [v,r]);",
    prints="1",
    least=3,
    most=4,
)
def _grtransform(call: CommandCall) -> None:
    call.check_count(len(call.nodes))
    session = call.host
    with located(call.nodes[0].place):
        old = session.spacetime(session.name_in(call.nodes[0]))
    values = ValuesRead(session, call.place)
    name = values.new_name(call.nodes[1])
    with values.noting():
        (equations,) = call.evaluate(2)
    with located(equations.place):
        coordinates, functions, gives_new = _read_transformation(old, equations)
        new = Spacetime(
            name, coordinates, complex_names=old.complex_names, truncation=old.truncation
        )
        if len(call.nodes) > 3:
            new.set_signature(call.evaluate(3)[0].integer())
        else:
            new.set_signature(old.signature, old.signature_is_assumed)
        new.region = _region_after(
            session.signs(call.place, old), old, coordinates, functions, gives_new
        )
        if not (METRIC in old.store or old.has_basis):
            raise GrshellError(f"{old.name} has no stored metric")
        renew(session, old, old.defining_values(), call.place)
        transform(old, new, functions, gives_new, partial(session.refresh_scalar, place=call.place))
    put_in = values_put_in(session, old, old.defining_values(), call.place)
    note_source(session, new, new.defining_values(), put_in)
    note_constants(session, old, new, functions)
    inherited = values_entered(session, old, old.defining_values())
    own = values.parameters((*old.coordinates, *coordinates))
    new.entered_with = tuple(dict.fromkeys([*inherited, *own]))
    adopt(call, new)
    if new.has_basis and METRIC in new.store:
        report(session, [Target(new, LINE_ELEMENT, call.place)])
    pairs = zip(coordinates if gives_new else old.coordinates, functions, strict=True)
    kept = {x for x, function in pairs if x == function and x in coordinates}
    _warn_of_old_coordinates(call, (x for x in old.coordinates if x not in kept), new)


def _region_after(
    signs: Signs,
    old: Spacetime,
    coordinates: Sequence[Symbol],
    functions: Sequence[Expr],
    gives_new: bool,
) -> Region:
    if not gives_new:
        positions: dict[Expr, Expr] = dict(zip(old.coordinates, functions, strict=True))
        written = factors_in(functions, coordinates, of_components=False)
        return inherited_region(old, positions, also_written=written)
    # An old coordinate stays in the metric with its old meaning, unless its name is used again.
    reused = [x for x, function in zip(coordinates, functions, strict=True) if x != function]
    region = inherited_region(old, {}, unknown=reused)
    # Each new coordinate has the sign of its formula.
    facts, negatives = [], []
    for y, function in zip(coordinates, functions, strict=True):
        if y == function:
            continue
        if sign := Assumptions(signs.facts).sign(function):
            facts.append(Fact(sign * y))
        elif signs.likely_sign(as_element(function)) < 0:
            negatives.append(-y)
    return Region((*region.facts, *facts), (*region.written, *negatives))


def _read_transformation(
    old: Spacetime, equations: Argument
) -> tuple[tuple[Symbol, ...], list[Expr], bool]:
    functions: dict[Symbol, Expr] = {}
    arguments: dict[Expr, None] = {}
    for item in equations.items():
        left, right = (side.tree() for side in item.sides())
        call = as_call(left)
        if call and not call.slots and all(each.is_Symbol for each in call.arguments):
            functions[Symbol(call.function)] = right
            arguments |= dict.fromkeys(call.arguments)
        elif isinstance(left, Symbol) and left == right:
            functions[left], arguments[left] = right, None
        else:
            raise GrshellError(
                "each equation is name(arguments) = e, or an identity such as theta = theta"
            )
    if not len(equations.items()) == len(functions) == len(arguments) == old.dimension:
        raise GrshellError(
            f"there must be {old.dimension} equations, for as many names, in as many arguments"
        )
    if set(functions) != set(old.coordinates):
        if set(arguments) != set(old.coordinates):
            raise GrshellError(
                f"either the left sides or their arguments must be the coordinates of {old.name}"
            )
        return tuple(functions), list(functions.values()), True
    return (
        tuple(Symbol(each.name) for each in arguments),
        [functions[x] for x in old.coordinates],
        False,
    )
