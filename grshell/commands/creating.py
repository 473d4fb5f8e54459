"""Making spacetimes: from a line element, a basis or a tensor, or in new coordinates."""

from __future__ import annotations

from functools import partial

from sympy import Expr, Symbol

from grshell.algebra.calls import as_call
from grshell.algebra.scalars import Scalar, as_element, scalar_names
from grshell.commands.entry_forms import (
    read_constraints,
    read_coordinates,
    read_line_element,
    read_names,
    read_symmetric_matrix,
    read_truncation,
    read_vector,
)
from grshell.commands.keywords import read_keywords
from grshell.commands.loading import adopt
from grshell.commands.objects import Call, axis_of, read_one_object
from grshell.commands.session import Session
from grshell.errors import GrshellError
from grshell.events import Notice
from grshell.geometry.frames import Rows, set_basis, set_null_tetrad
from grshell.geometry.indices import BASIS_FORMS, BASIS_VECTORS, METRIC, Kind, ObjectName
from grshell.geometry.spacetime import Spacetime
from grshell.geometry.symmetry import SYMMETRIC, Index
from grshell.geometry.transformations import transform
from grshell.language.declarations import Argument, Catalogue, Invocation, located
from grshell.language.syntax import IndexNode, Name, Node, Operator

catalogue: Catalogue[Session] = Catalogue("Making spacetimes")

_BASES = {"basis": BASIS_VECTORS, "cobasis": BASIS_FORMS}
_TETRADS = {"tetrad": BASIS_VECTORS, "cotetrad": BASIS_FORMS}
_OPTIONS = ("coord", "ds", "eta", *_BASES, *_TETRADS, "sig", "complex", "cons", "info", "perturb")


def keyword_arguments(
    session: Session, nodes: list[Node], known: tuple[str, ...]
) -> dict[str, Argument]:
    given = read_keywords(nodes, known)
    return {key: Argument(session.evaluate(node), node.place, key) for key, node in given.items()}


@catalogue.declare(
    "spacetime(name, coord=[...], ds=..., options)",
    "Creates a spacetime from a line element in d[x]. In place of ds: entries g[x,y]=...; or "
    "eta=[...] with basis=[vectors] or cobasis=[forms]; or tetrad=[l,n,m] or cotetrad=[l,n,m]. "
    "The options are cons=[eqs], info=text, sig=n, complex={names} and perturb=[epsilon,order].",
    "spacetime(sphere, coord=[theta,phi], ds=a^2*(d[theta]^2 + sin(theta)^2*d[phi]^2));",
    3,
)
def _spacetime(call: Call) -> None:
    call.check_count(len(call.nodes))
    session, name = call.host, call.host.unused_name(call.nodes[0])
    entries = [entry for node in call.nodes[1:] if (entry := _metric_entry(node))]
    options = keyword_arguments(
        session, [n for n in call.nodes[1:] if not _metric_entry(n)], _OPTIONS
    )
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
    if entries:
        spacetime.set_metric(_from_entries(session, spacetime, entries))
    elif "ds" in options:
        spacetime.set_metric(read_line_element(options["ds"], spacetime.coordinates))
    elif "eta" in options:
        eta = read_symmetric_matrix(options["eta"], spacetime.dimension)
        set_basis(spacetime, eta, _rows(spacetime, options, _BASES, (spacetime.dimension,)))
    else:
        if spacetime.dimension != 4:
            raise GrshellError("a null tetrad needs four coordinates", options["coord"].place)
        set_null_tetrad(spacetime, _rows(spacetime, options, _TETRADS, (3, 4)))
        spacetime.set_signature(-2)
    adopt(call, spacetime)


def _read_details(spacetime: Spacetime, options: dict[str, Argument]) -> None:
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


def _metric_entry(node: Node) -> tuple[IndexNode, Node] | None:
    match node:
        case Operator(operator="=", operands=(IndexNode(head=Name(text="g")) as key, value)):
            return key, value
    return None


def _from_entries(
    session: Session, spacetime: Spacetime, entries: list[tuple[IndexNode, Node]]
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


@catalogue.declare(
    "grnewmetric(name, T(dn,dn) [, coordinates])",
    "Makes a stored tensor the metric of a new spacetime. New coordinates only relabel the old.",
    'qload(schw): grdef("q{(a b)} := g{a b}/r^2"): grcalc(q(dn,dn)): grnewmetric(scaled, _);',
    2,
    3,
)
def _grnewmetric(call: Call) -> None:
    call.check_count(len(call.nodes))
    name = call.host.unused_name(call.nodes[0])
    target, rest = read_one_object(Invocation(call.host, call.builtin, call.nodes[1:], call.place))
    tensor, old = target.current(call.host), target.spacetime
    pairs = SYMMETRIC.independent(old.dimension)
    is_lower = target.name.rank == 2 and all(kind.plain is Kind.DN for kind in target.name.kinds)
    if not is_lower or any(as_element(tensor[i]) != as_element(tensor[i[::-1]]) for i in pairs):
        raise GrshellError("a metric is a symmetric tensor with two lower indices", target.place)
    coordinates = read_coordinates(call.arguments_from(rest)[0]) if rest else old.coordinates
    if len(coordinates) != old.dimension:
        raise GrshellError(f"there must be {old.dimension} coordinates", rest[0].place)
    spacetime = Spacetime(name, coordinates)
    spacetime.set_metric({index: tensor[index] for index in pairs})
    adopt(call, spacetime)
    _warn_of_old_coordinates(call, old, spacetime)


def _warn_of_old_coordinates(call: Call, old: Spacetime, new: Spacetime) -> None:
    given = [new.store[name] for name in (METRIC, BASIS_FORMS, BASIS_VECTORS) if name in new.store]
    names = {
        name
        for tensor in given
        for value in tensor.components.values()
        for name in scalar_names(value)
    }
    if left := [x.name for x in old.coordinates if x not in new.coordinates and x.name in names]:
        message = (
            f"{new.name} still holds the old {', '.join(left)}, which now count as constants; "
            "substitute for them with grmap before calculating"
        )
        call.host.emit(Notice(message, call.place))


@catalogue.declare(
    "grtransform(old, new, equations [, signature])",
    "Changes coordinates. Each equation is name(arguments) = e, or an identity; they give the new "
    "in terms of the old, or the old in terms of the new. The old are not substituted away.",
    "qload(schw): grtransform(schw, ingoing, "
    "[v(t,r)=t+r+2*m*ln(r-2*m), r=r, theta=theta, phi=phi]);",
    3,
    4,
)
def _grtransform(call: Call) -> None:
    call.check_count(len(call.nodes))
    session = call.host
    with located(call.nodes[0].place):
        old = session.spacetime(session.name_in(call.nodes[0]))
    name, (equations,) = session.unused_name(call.nodes[1]), call.evaluate(2)
    with located(equations.place):
        coordinates, functions, gives_new = _read_transformation(old, equations)
        new = Spacetime(
            name, coordinates, complex_names=old.complex_names, truncation=old.truncation
        )
        if len(call.nodes) > 3:
            new.set_signature(call.evaluate(3)[0].integer())
        else:
            new.set_signature(old.signature, old.signature_is_assumed)
        if not (METRIC in old.store or old.has_basis):
            raise GrshellError(f"{old.name} has no stored metric")
        transform(old, new, functions, gives_new, partial(session.refresh_scalar, place=call.place))
    adopt(call, new)
    _warn_of_old_coordinates(call, old, new)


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
