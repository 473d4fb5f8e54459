"""Making spacetimes: from a line element, a basis or a null tetrad."""

from __future__ import annotations

from typing import NamedTuple

from grshell.algebra.operations.known_orders import wanting_only
from grshell.algebra.scalars import Scalar, as_element
from grshell.commands.spacetimes.load import adopt
from grshell.commands.spacetimes.region import check_region
from grshell.errors import GrshellError
from grshell.geometry.frames import set_basis, set_null_tetrad
from grshell.geometry.indices import BASIS_FORMS, BASIS_VECTORS, ObjectName
from grshell.geometry.spacetime import Region, Spacetime
from grshell.geometry.symmetry import Index
from grshell.geometry.vectors import Rows
from grshell.language.declarations import Argument, Catalogue, located
from grshell.language.syntax import IndexNode, Name, Node, Operator
from grshell.session.arguments.inequalities import read_facts
from grshell.session.arguments.keywords import read_keywords
from grshell.session.arguments.metric_input import (
    read_constraints,
    read_coordinates,
    read_line_element,
    read_names,
    read_symmetric_matrix,
    read_truncation,
    read_vector,
)
from grshell.session.arguments.targets import CommandCall, axis_of
from grshell.session.core.session import Session
from grshell.session.objects.entered_values import ValuesRead

catalogue: Catalogue[Session] = Catalogue("Making spacetimes")

_BASES = {"basis": BASIS_VECTORS, "cobasis": BASIS_FORMS}
_TETRADS = {"tetrad": BASIS_VECTORS, "cotetrad": BASIS_FORMS}
_OPTIONS = (
    "coord",
    "ds",
    "eta",
    *_BASES,
    *_TETRADS,
    "sig",
    "complex",
    "cons",
    "info",
    "perturb",
    "region",
)


@catalogue.declare(
    "spacetime(name, coord=[...], ds=..., options)",
    "Creates a spacetime from a line element in d[x]. In place of ds: entries g[x,y]=...; or "
    "eta=[...] with basis=[vectors] or cobasis=[forms]; or tetrad=[l,n,m] or cotetrad=[l,n,m]. "
    "The options are region=[inequalities], cons=[eqs], info=text, sig=n, "
    "complex={names} and perturb=[epsilon,order].",
    "spacetime(sphere, coord=[theta,phi], ds=a^2*(d[theta]^2 + sin(theta)^2*d[phi]^2)): "
    "grcalcd(Ricciscalar);",
    prints="Ricciscalar = 2/a^2",
    least=3,
)
def _spacetime(call: CommandCall) -> None:
    call.check_count(len(call.nodes))
    values = ValuesRead(call.host, call.place)
    name = values.new_name(call.nodes[0])
    with values.noting():
        spacetime = _read_spacetime(call, name)
    spacetime.entered_with = values.parameters(spacetime.coordinates)
    adopt(call, spacetime)


def _read_spacetime(call: CommandCall, name: str) -> Spacetime:
    session = call.host
    entries = [entry for node in call.nodes[1:] if (entry := _metric_entry(node))]
    options = _read_options(session, [n for n in call.nodes[1:] if not _metric_entry(n)])
    kinds = [
        bool(entries),
        "ds" in options,
        bool(options.keys() & _BASES),
        bool(options.keys() & _TETRADS),
    ]
    if "coord" not in options or sum(kinds) != 1 or ("eta" in options) != kinds[2]:
        raise GrshellError(
            "spacetime needs coord=[...], and one of: ds=...; entries g[x,y]=...; eta=... with "
            "basis=... or cobasis=...; tetrad=... or cotetrad=..."
        )
    spacetime = Spacetime(name, read_coordinates(options["coord"]))
    _read_details(spacetime, options)
    if "region" in options:
        with located(options["region"].place):
            check_region(spacetime)
    if entries:
        spacetime.set_metric(_from_entries(session, spacetime, entries))
    elif "ds" in options:
        spacetime.set_metric(read_line_element(options["ds"], spacetime))
    elif "eta" in options:
        eta = read_symmetric_matrix(options["eta"], spacetime.dimension)
        set_basis(spacetime, eta, _rows(spacetime, options, _BASES, (spacetime.dimension,)))
    else:
        if spacetime.dimension != 4:
            raise GrshellError("a null tetrad needs four coordinates", options["coord"].place)
        set_null_tetrad(spacetime, _rows(spacetime, options, _TETRADS, (3, 4)))
        spacetime.set_signature(-2)
    return spacetime


def _read_options(session: Session, nodes: list[Node]) -> dict[str, Argument]:
    """The line element comes last, since perturb= says how far its values need be known."""
    given = read_keywords(nodes, _OPTIONS)
    ds = given.pop("ds", None)
    options = {key: Argument(session.evaluate(n), n.place, key) for key, n in given.items()}
    if ds is not None:
        wanted = None
        if "perturb" in options and "coord" in options:
            wanted = read_truncation(options["perturb"].items(), read_coordinates(options["coord"]))
        with wanting_only(wanted):
            options["ds"] = Argument(session.evaluate(ds), ds.place, "ds")
    return options


def _read_details(spacetime: Spacetime, options: dict[str, Argument]) -> None:
    if "region" in options:
        spacetime.region = Region(read_facts([options["region"]]))
    if "sig" in options:
        spacetime.set_signature(options["sig"].integer())
    if "complex" in options:
        spacetime.complex_names = read_names(options["complex"])
    if "cons" in options:
        spacetime.constraints = read_constraints(options["cons"])
    if "info" in options:
        spacetime.description = options["info"].text()
    if "perturb" in options:
        spacetime.truncation = read_truncation(options["perturb"].items(), spacetime.coordinates)


def _rows(
    spacetime: Spacetime,
    options: dict[str, Argument],
    keys: dict[str, ObjectName],
    counts: tuple[int, ...],
) -> dict[ObjectName, Rows]:
    matrices: dict[ObjectName, Rows] = {}
    for key in sorted(options.keys() & keys.keys()):
        if len(options[key].items()) not in counts:
            raise options[key].error(f"a list of {' or '.join(map(str, counts))} vectors")
        matrices[keys[key]] = [
            read_vector(item, spacetime.coordinates) for item in options[key].items()
        ]
    return matrices


class _MetricEntry(NamedTuple):
    """An argument g[x,y] = value, not yet evaluated."""

    key: IndexNode
    value: Node


def _metric_entry(node: Node) -> _MetricEntry | None:
    match node:
        case Operator(operator="=", operands=(IndexNode(head=Name(text="g")) as key, value)):
            return _MetricEntry(key, value)
    return None


def _from_entries(
    session: Session, spacetime: Spacetime, entries: list[_MetricEntry]
) -> dict[Index, Scalar]:
    metric: dict[Index, Scalar] = {}
    for key, node in entries:
        value = Argument(session.evaluate(node), node.place, "an entry of the metric").scalar()
        with located(key.place):
            index = tuple(
                sorted(axis_of(spacetime, each) for each in session.evaluate_all(key.indices))
            )
            if len(index) != 2:
                raise GrshellError("an entry of the metric has two indices")
            if as_element(metric.setdefault(index, value)) != as_element(value):
                raise GrshellError("this entry is given twice, with different values")
    return metric
