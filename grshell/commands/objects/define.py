"""grdef and grundef."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import chain
from typing import TYPE_CHECKING

from sympy import Expr, Symbol

from grshell.algebra.scalars import scalar_names
from grshell.errors import GrshellError, did_you_mean, nearest
from grshell.events import Notice
from grshell.geometry.clearing import forget_where, mentions
from grshell.geometry.contraction import IndexFormula
from grshell.geometry.definitions import Definition, EquationFormula, GivenComponents
from grshell.geometry.expressions import Expression, Reference, references, without_places
from grshell.geometry.indices import Kind, ObjectName
from grshell.geometry.notation import declared_symmetry
from grshell.geometry.objects import PREDEFINED
from grshell.geometry.objects.registry import Takes, index_formula
from grshell.geometry.symmetry import SignedPermutation, Symmetry, permuting
from grshell.language.declarations import Argument, Catalogue, located
from grshell.language.syntax import Bracketed, Name, Node, Operator
from grshell.language.tokens import source_of_argument
from grshell.session.arguments.keywords import read_keywords
from grshell.session.arguments.object_names import ObjectReader
from grshell.session.arguments.targets import CommandCall, Target
from grshell.session.core.session import Session
from grshell.session.objects.calculation import calculate
from grshell.session.objects.entered_values import ValuesRead
from grshell.values import ListValue

if TYPE_CHECKING:
    from grshell.session.arguments.index_notation import ParsedDefinition

catalogue: Catalogue[Session] = Catalogue("Defining objects")

# The first and the last value of each restricted index, by its label.
_Ranges = dict[str, tuple[Expr, Expr]]

_SIDES = ("lhs_", "rhs_")
# The objects that grundef refuses to remove, each with its number of indices.
_PERMANENT = {
    ("g", 2),
    ("x", 1),
    ("e", 2),
    ("eta", 2),
    ("dimension", 0),
    ("Info", 0),
    ("constraint", 0),
}


@catalogue.declare(
    "grdef(text [, sym={...}] [, asym={...}] [, symfn=object] [, restrict={...}])",
    "Defines an object in index notation, as a list of components, or with no formula. It "
    "calculates nothing.",
    'qload(schw): grdef("W := R{a b c d}*R{^a ^b ^c ^d}"): grcalc(W): grcomponent(W);',
    prints="48*m^2/r^6",
    least=1,
)
def _grdef(call: CommandCall) -> None:
    from grshell.session.arguments.index_notation import read_definition  # noqa: PLC0415

    session = call.host
    call.check_count(len(call.nodes))
    (text,) = call.evaluate(0)
    options = read_keywords(call.nodes[1:], ("sym", "asym", "symfn", "restrict"))
    with located(text.place):
        values = ValuesRead(session, call.place)
        with values.noting():
            parsed = read_definition(session, source_of_argument(text.text(), text.place))
        _check_head(parsed.head)
        name = parsed.head.object
        known = session.library.definitions(name, session.default_if_any)
        existing = [each for each in known if not each.is_addition]
        if existing:
            message = f"{existing[0].name} exists, so this definition is ignored; use grundef first"
            session.emit(Notice(message, parsed.head_place))
            return
        meaning = " ".join(text.text().split())
        base = Definition(name, "", meaning, _symmetry(call, parsed.head, options))
        with values.noting():
            ranges = _ranges(session, parsed.head, options)
        home = session.default_if_any
        base = replace(base, entered_with=values.parameters(home.coordinates if home else ()))
        definitions = list(_definitions(session, base, parsed, ranges))
    for definition in definitions:
        _forget(session, definition.name.family)
        session.library.own[definition.name.family] = definition
    for warning in _warnings(session, parsed):
        session.emit(warning)
    if _replaces_predefined(session, name):
        message = f"the predefined objects that are built on {name} will now use this definition"
        session.emit(Notice(message, parsed.head_place))
    session.report_progress(f"Defined {name}", call.place)
    if parsed.listed is not None:
        calculate(session, [Target(session.default, name, call.place)])


def _check_head(head: Reference) -> None:
    labels = [slot.label for slot in head.slots]
    for position, slot in enumerate(head.slots):
        if slot.label in labels[:position]:
            message = f"the index {slot.label} occurs twice on the left side"
            raise GrshellError.about(slot.label, message)
        if slot.is_fixed or slot.kind.is_derivative:
            message = f"the index {slot.label} on the left side must be a plain one"
            raise GrshellError.about(slot.label, message)


def _definitions(
    session: Session,
    base: Definition,
    parsed: ParsedDefinition,
    ranges: _Ranges,
) -> Iterator[Definition]:
    """The new object. An equation comes with an object for each of its sides."""
    if parsed.listed is not None:
        spacetime = session.default
        if base.name.rank != 1 or len(parsed.listed) != spacetime.dimension:
            raise GrshellError(
                f"a list defines an object of one index, by {spacetime.dimension} components",
                parsed.body_place,
            )
        yield replace(base, formula=GivenComponents(base.name, spacetime.name, parsed.listed))
        return
    formulas = [_checked_formula(parsed.head, side, ranges) for side in parsed.sides]
    if len(formulas) < 2:
        yield replace(base, formula=formulas[0] if formulas else GivenComponents(base.name))
        return
    bare, stored = replace(parsed.head, marks=()), []
    for prefix, formula in zip(_SIDES, formulas, strict=True):
        side = replace(bare, name=prefix + bare.name)
        stored.append(IndexFormula(formula.head, without_places(side)))
        yield replace(base, name=side.object, formula=formula)
    yield replace(base, formula=EquationFormula(*stored), is_equation=True)


def _checked_formula(head: Reference, side: Expression, ranges: _Ranges) -> IndexFormula:
    formula = index_formula(head, side)
    return IndexFormula(tuple(map(str, formula.head)), without_places(formula.expression), ranges)


def _symmetry(call: CommandCall, head: Reference, options: dict[str, Node]) -> Symmetry:
    session, rank = call.host, len(head.slots)
    generators: list[SignedPermutation] = list(declared_symmetry(head).group)
    for key, sign in (("sym", 1), ("asym", -1)):
        if key in options:
            for given in call.arguments_from([options[key]], key):
                for slots in _slot_lists(given, rank):
                    generators += permuting(rank, slots, sign)
    if "symfn" in options:
        with located(options["symfn"].place):
            generators += _symmetry_like(session, options["symfn"], rank).group
    symmetry = Symmetry.generated(rank, generators)
    if (tuple(range(rank)), -1) in symmetry.group:
        raise GrshellError("these symmetries contradict one another")
    return symmetry


def _slot_lists(given: Argument, rank: int) -> Iterator[list[int]]:
    """The slots, from 0, of each list in sym={[1,2],[3,4]}. A single list needs no braces."""
    lists = given.items()
    if not all(isinstance(each.value, ListValue) for each in lists):
        lists = [given]
    for each in lists:
        slots = [item.integer() - 1 for item in each.items()]
        if len(set(slots)) < len(slots) or not all(0 <= slot < rank for slot in slots):
            raise given.error(f"a set of lists of different slots from 1 to {rank}")
        yield slots


def _symmetry_like(session: Session, node: Node, rank: int) -> Symmetry:
    reader = ObjectReader(session)
    name = _one_object(reader, node)
    symmetry = session.library.symmetry(name, session.default_if_any)
    if symmetry.rank != rank:
        raise GrshellError(f"{name} has {symmetry.rank} indices, and the new object {rank}")
    return symmetry


def _one_object(reader: ObjectReader, node: Node) -> ObjectName:
    found = reader.read(node)
    if len(found) != 1:
        raise GrshellError("expected one object")
    return found[0][1]


def _ranges(session: Session, head: Reference, options: dict[str, Node]) -> _Ranges:
    if "restrict" not in options:
        return {}
    node, ranges = options["restrict"], {}
    items = node.items if isinstance(node, Bracketed) else (node,)
    for item in items:
        if not (
            isinstance(item, Operator)
            and item.operator == "="
            and isinstance(item.operands[0], Name)
        ):
            raise GrshellError("expected the range of an index, such as i=2..Ndim", item.place)
        label = item.operands[0].text
        if any(slot.label == label for slot in head.slots):
            raise GrshellError(
                f"the index {label} is free, and only a sum can be restricted", item.place
            )
        span = Argument(session.evaluate(item.operands[1]), item.place, f"the range of {label}")
        first, last = span.sides("..")
        ranges[label] = first.tree(), last.tree()
    return ranges


def _warnings(session: Session, parsed: ParsedDefinition) -> Iterator[Notice]:
    """About the objects on the right side that are unknown, or may not be what was meant."""
    library = session.library
    used = [each.object for side in parsed.sides for each in references(side)]
    for name in dict.fromkeys(inner for each in used for inner in _plain_objects(each)):
        place = parsed.places.get(name, parsed.body_place)
        if not (library.definitions(name, session.default_if_any) or PREDEFINED.why_missing(name)):
            hint = did_you_mean(nearest(name.name, library.names() - {name.name}, 0.8))
            yield Notice(f"{name} is not defined yet{hint}", place)
        elif not name.rank and (other := _other_meaning(session, name)):
            yield Notice(f"{name} here is the object of that name, and not {other}", place)


def _replaces_predefined(session: Session, name: ObjectName) -> bool:
    replaced = PREDEFINED.of_family(name, session.default_if_any)
    return name.family in session.library.removed and not all(each.is_addition for each in replaced)


def _plain_objects(name: ObjectName) -> Iterator[ObjectName]:
    """The object itself, or those that an operator acts on."""
    if not name.operands:
        yield name
        return
    for takes, operand in zip(PREDEFINED.operators[name.name].takes, name.operands, strict=False):
        if isinstance(operand, ObjectName):
            yield from _plain_objects(operand)
        elif takes is Takes.VECTOR:
            yield ObjectName(str(operand), (Kind.UP,))


def _other_meaning(session: Session, scalar: ObjectName) -> str | None:
    """What else the user may well have meant by a scalar object's name."""
    symbol, home = Symbol(scalar.name), session.default_if_any
    if home and symbol in home.coordinates:
        return "the coordinate"
    if scalar.family in session.library.own:
        return None
    if scalar.name in session.namespace.values:
        return "your variable"
    values = chain(*home.defining_values().values()) if home else ()
    return "the parameter" if any(scalar.name in scalar_names(v) for v in values) else None


def _forget(session: Session, family: tuple[str, int]) -> None:
    for spacetime in session.spacetimes.values():
        forget_where(spacetime, lambda name: mentions(name, lambda other: other == family))


def _grundef(call: CommandCall) -> None:
    session, library = call.host, call.host.library
    for node in call.nodes:
        with located(node.place):
            name = _one_object(ObjectReader(session), node)
            if name.operands or name.family in _PERMANENT:
                raise GrshellError(f"{name} cannot be undefined")
        removed = library.own.pop(name.family, None)
        if removed is None:
            library.removed.add(name.family)
        prefixes = _SIDES if removed and removed.is_equation else ()
        sides = [(prefix + name.name, name.family[1]) for prefix in prefixes]
        for family in (name.family, *sides):
            library.own.pop(family, None)
            _forget(session, family)
        session.report_progress(f"Undefined {name}", call.place)


for _name in ("grundef", "grundefine"):
    catalogue.declare(
        f"{_name}(objects)",
        "Removes definitions, predefined or not, with their values in every arrangement.",
        f'qload(schw): grdef("X := r"): {_name}(X): grdef("X := 2*r"): grcalc(X): grcomponent(X);',
        prints="2*r",
    )(_grundef)
