"""hypersurf and join."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from sympy import Expr, Symbol
from sympy.core.function import AppliedUndef

from grshell.algebra.operations.constraints import Constraint
from grshell.algebra.scalars import as_tree, calculated
from grshell.errors import GrshellError
from grshell.events import Notice
from grshell.geometry.clearing import forget_junction, forget_surface
from grshell.geometry.hypersurfaces import Surface
from grshell.geometry.indices import LINE_ELEMENT, METRIC, ObjectName
from grshell.geometry.objects import PREDEFINED
from grshell.geometry.objects.registry import with_operands
from grshell.geometry.regions.choices import possible_facts
from grshell.geometry.regions.inheritance import inherited_region
from grshell.geometry.spacetime import Embedding, Region, Spacetime
from grshell.language.declarations import Argument, Catalogue, located
from grshell.printing.maple import maple_text
from grshell.session.arguments.keywords import keyword_arguments
from grshell.session.arguments.metric_input import read_coordinates, read_vector
from grshell.session.arguments.targets import CommandCall, Target
from grshell.session.core.session import Session
from grshell.session.objects.calculation import calculate, calculator_for
from grshell.session.objects.display import display, report
from grshell.session.objects.entered_values import ValuesRead
from grshell.storage.state import ObjectReference

catalogue: Catalogue[Session] = Catalogue("Hypersurfaces and junctions")

_TYPES = {"timelike": 1, "spacelike": -1, "null": 0}
_NORMALS, _TRANSVERSE = ("ndn", "nup", "surf"), ("Ndn", "Nup")
_SIGMA = ObjectName.of("sigma", "dn dn")


@catalogue.declare(
    "hypersurf(name, type=..., coord=[...], xform=[...], ndn=[...])",
    "Makes a timelike, spacelike or null hypersurface of the default spacetime, and selects it. "
    "Give the normal as ndn or nup, or the equation as surf; for a null one, Ndn or Nup.",
    "qload(minksph): hypersurf(tube, type=timelike, coord=[theta,phi,t], "
    "xform=[r=a,theta=theta,phi=phi,t=t], surf=r-a): grcalcd(trK);",
    prints="trK = 2/a",
    least=1,
)
def _hypersurf(call: CommandCall) -> None:
    call.check_count(len(call.nodes))
    session, ambient = call.host, call.host.default
    values = ValuesRead(session, call.place)
    name = values.new_name(call.nodes[0])
    with values.noting():
        options = keyword_arguments(
            session, call.nodes[1:], ("type", "coord", "xform", *_NORMALS, *_TRANSVERSE)
        )
    if missing := [key for key in ("type", "coord", "xform") if key not in options]:
        raise GrshellError(f"hypersurf needs {missing[0]}=...")
    coordinates = read_coordinates(options["coord"])
    if len(coordinates) != ambient.dimension - 1:
        raise options["coord"].error(f"a list of {ambient.dimension - 1} names")
    embedding = _read_embedding(ambient, options)
    pairs = zip(ambient.coordinates, embedding.position, strict=True)
    # A name that the surface uses itself already means its own coordinate there.
    constraints = tuple(
        Constraint(x, value) for x, value in pairs if x not in (value, *coordinates)
    )
    _check_variables(ambient, coordinates, embedding, options)
    surface = Spacetime(
        name,
        coordinates,
        constraints=constraints,
        embedding=embedding,
        truncation=ambient.truncation,
        region=_region_on(call, ambient, embedding),
        entered_with=values.parameters((*ambient.coordinates, *coordinates)),
    )
    with session.all_or_nothing():
        forget_surface(ambient)
        ambient.surface = name
        session.add_spacetime(surface)
        _show(call, ambient, surface)
        _warn_of_wrong_products(call, surface)
        _warn_of_hidden_definitions(call, ambient, surface)


def _region_on(call: CommandCall, ambient: Spacetime, embedding: Embedding) -> Region:
    """The normal's signs are those of the ambient region, so the surface should lie in it."""
    positions: dict[Expr, Expr] = dict(zip(ambient.coordinates, embedding.position, strict=True))
    region = inherited_region(ambient, positions)
    facts = tuple(possible_facts(region.facts, ambient.complex_names))
    if embedding.level_set is not None and facts != region.facts:
        message = (
            f"the surface lies outside the region of {ambient.name}, "
            "which decides the signs in its normal; see grregion"
        )
        call.host.emit(Notice(message, call.place))
    return replace(region, facts=facts)


def _read_embedding(ambient: Spacetime, options: dict[str, Argument]) -> Embedding:
    if options["type"].text() not in _TYPES:
        raise options["type"].error("timelike, spacelike or null")
    epsilon = _TYPES[options["type"].text()]
    if not epsilon and ambient.dimension != 4:
        raise GrshellError("a null surface needs four dimensions")
    allowed = _NORMALS if epsilon else _TRANSVERSE
    given = [key for key in (*_NORMALS, *_TRANSVERSE) if key in options]
    if len(given) != 1 or given[0] not in allowed:
        raise GrshellError(
            f"a {options['type'].text()} surface needs just one of {', '.join(allowed)}"
        )
    position, vector = _read_position(ambient, options["xform"]), options[given[0]]
    if given == ["surf"]:
        return Embedding(ambient.name, epsilon, position, level_set=vector.tree())
    components = tuple(map(as_tree, read_vector(vector, ambient.coordinates)))
    return Embedding(ambient.name, epsilon, position, components, given[0].endswith("up"))


def _check_variables(
    ambient: Spacetime,
    coordinates: Sequence[Symbol],
    embedding: Embedding,
    options: dict[str, Argument],
) -> None:
    """A derivative would take a coordinate of the wrong kind for a constant."""
    pairs = zip(ambient.coordinates, embedding.position, strict=True)
    replaced = [x for x, value in pairs if x not in (value, *coordinates)]
    for x in replaced:
        if any(x in value.free_symbols for value in embedding.position):
            message = f"xform must give functions of coord, but a right side involves {x.name}"
            raise GrshellError(message, options["xform"].place)
    level = embedding.level_set
    for y in coordinates:
        if level is not None and y in level.free_symbols and y not in ambient.coordinates:
            raise GrshellError(
                f"surf must be a function on {ambient.name}, but it involves {y.name}; "
                "give the normal as ndn or nup",
                options["surf"].place,
            )


def _read_position(ambient: Spacetime, xform: Argument) -> tuple[Expr, ...]:
    """Equations are matched by name; a left side may also be written as r(tau)."""
    values = {}
    for item in xform.items():
        left, right = (side.tree() for side in item.sides())
        # A coordinate may be written with its arguments, as r(tau).
        coordinate = left.func.__name__ if left.is_Function else str(left)
        values[coordinate] = right
    names = [x.name for x in ambient.coordinates]
    if len(xform.items()) != len(names) or values.keys() != set(names):
        raise xform.error(f"one equation for each of {', '.join(names)}")
    return tuple(values[name] for name in names)


def _show(call: CommandCall, ambient: Spacetime, surface: Spacetime) -> None:
    session, embedding = call.host, surface.embedding
    assert embedding is not None
    if embedding.epsilon:
        vectors = [ObjectName.of("n", "up" if embedding.vector_is_upper else "dn")]
    else:
        vectors = [ObjectName.of(name, "up") for name in ("k", "eA", "eB")]
    targets = [Target(ambient, name, call.place) for name in vectors]
    targets.append(Target(surface, LINE_ELEMENT if embedding.epsilon else _SIGMA, call.place))
    calculate(session, targets)
    session.last_objects = [ObjectReference(None, targets[-1].name)]
    report(session, targets)


def _warn_of_wrong_products(call: CommandCall, surface: Spacetime) -> None:
    """A product with an unknown function in it may yet be put right by a constraint."""
    inputs = calculator_for(call.host, surface, call.place).inputs()
    is_unit_by_construction = bool(surface.embedding and surface.embedding.level_set is not None)
    for name, value, right in Surface(inputs, surface).products():
        tree = as_tree(calculated(value))
        if tree != right and (is_unit_by_construction or not tree.atoms(AppliedUndef)):
            message = f"{name} is {maple_text(tree)}, and should be {right}"
            call.host.emit(Notice(message, call.place))


def _warn_of_hidden_definitions(call: CommandCall, ambient: Spacetime, surface: Spacetime) -> None:
    for own in call.host.library.own.values():
        for home in (ambient, surface):
            if special := PREDEFINED.of_surface(own.name, home):
                message = f"on {home.name}, {own.name} is now the {special[0].title.lower()}"
                call.host.emit(Notice(f"{message}, and not your definition", call.place))


@catalogue.declare(
    "join(outer, inner)",
    "Pairs two surfaces and their spacetimes, selects `outer`, and shows the jump in the metric. "
    "Both normals must point from inner to outer.",
    "qload(schw): for side in [1, -1] do hypersurf(`if`(side=1, outer, inner), type=timelike, "
    "coord=[theta,phi,t], xform=[r=3*m,theta=theta,phi=phi,t=t], surf=side*r); grmetric(schw) od: "
    "join(outer, inner);",
    prints="Jump[g(dn,dn)] = 0",
    least=2,
    most=2,
)
def _join(call: CommandCall) -> None:
    call.check_count(len(call.nodes))
    session, sides = call.host, []
    for node in call.nodes:
        with located(node.place):
            side = session.spacetime(session.name_in(node))
            if side.embedding is None:
                raise GrshellError(f"{side.name} is not a hypersurface")
            sides.append((side, side.embedding))
    (outer, first), (inner, second) = sides
    if outer is inner or first.epsilon != second.epsilon or outer.coordinates != inner.coordinates:
        raise GrshellError("join needs two surfaces of one type, with the same coordinates")
    ambients = session.spacetime(first.ambient), session.spacetime(second.ambient)
    for pair in ((outer, inner), ambients):
        for one, other in (pair, pair[::-1]):
            forget_junction(one)
            one.partner = other.name
    outer.embedding, inner.embedding = (
        replace(first, is_inner=False),
        replace(second, is_inner=True),
    )
    session.default_name = outer.name
    jump = Target(outer, with_operands("Jump", METRIC if first.epsilon else _SIGMA), call.place)
    calculate(session, [jump])
    session.last_objects = [ObjectReference(None, jump.name)]
    display(session, [jump])
