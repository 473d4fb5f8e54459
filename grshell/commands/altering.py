"""Changing stored values."""

from __future__ import annotations

from collections.abc import Callable, Sequence

import sympy
from sympy import Symbol

from grshell.algebra import shapes
from grshell.algebra.conversion import without_floats
from grshell.algebra.scalars import as_element, as_tree, calculated, negate
from grshell.commands.calculating import calculate, objects_and_routines
from grshell.commands.display import display
from grshell.commands.objects import (
    Call,
    Target,
    as_entry,
    as_value,
    calculated_only,
    read_index,
    read_objects,
    read_one_object,
)
from grshell.commands.questions import abandonable, ask, choose
from grshell.commands.routines import (
    MENU,
    ROUTINE_NAMES,
    Routine,
    is_routine,
    procedure_routine,
    read_routine,
)
from grshell.commands.session import Session
from grshell.errors import GrshellError
from grshell.events import Progress
from grshell.geometry.frames import formal_sqrt
from grshell.geometry.hypersurfaces import total
from grshell.geometry.symmetry import Index, Symmetry
from grshell.geometry.tensor import Entry, Tensor, on_scalars
from grshell.language.declarations import Argument, Catalogue, located
from grshell.language.operators import describe
from grshell.language.syntax import Literal, Name, Node, Operator, Quote
from grshell.printing.maple import maple_text
from grshell.values import Value, flatten

catalogue: Catalogue[Session] = Catalogue("Changing stored values")

_PLACEHOLDER = Symbol("x")
_OWN_ROUTINE = len(ROUTINE_NAMES)


def _alter(session: Session, plans: Sequence[tuple[Target, Sequence[Routine]]]) -> None:
    """Nothing is stored until every routine has succeeded on every object."""
    altered = []
    for target, routines in plans:
        tensor = target.current(session)
        for routine in routines:
            with located(target.place):
                tensor = tensor.map(routine.on_entry)
            session.report_progress(f"Applied {routine.name} to {target.name}", target.place)
        if session.is_on("AlterSize", target.place):
            for index, entry in tensor.entries.items():
                size = len(maple_text(as_value(entry)))
                session.emit(Progress(f"  {target.component_text(index)}: {size} characters"))
        altered.append((target, tensor, ", ".join(routine.name for routine in routines)))
    for target, tensor, how in altered:
        target.alter(session, tensor, how)


def _apply_routines(call: Call) -> list[Target]:
    session = call.host
    named, arguments = objects_and_routines(call)
    targets = list(calculated_only(session, named))
    with abandonable(session, call.place):
        if not arguments:
            menu = {**dict(enumerate(ROUTINE_NAMES)), _OWN_ROUTINE: "other"}
            choice = choose(session, "Which routine?", menu, call.place)
            if choice == _OWN_ROUTINE:
                routine = ask(
                    session,
                    "The function and its arguments, with 'x':",
                    _asked_routine(call),
                    call.place,
                )
                _alter(session, [(target, [routine]) for target in targets])
                return targets
            arguments = [Argument(sympy.Integer(choice), call.place, "the routine")]
        plans = [
            (
                target,
                [
                    read_routine(session, each, target.spacetime, calculating=False)
                    for each in arguments
                ],
            )
            for target in targets
        ]
        _alter(session, plans)
    return targets


def _asked_routine(call: Call) -> Callable[[Argument], Routine]:
    def read(answer: Argument) -> Routine:
        values = [item for each in answer.items() for item in flatten([each.value])]
        return procedure_routine(
            *_mapping(call, [Argument(v, call.place, answer.role) for v in values])
        )

    return read


@catalogue.declare(
    "gralter(objects, routines)",
    f"Applies each routine in turn to every stored component: {MENU}, or any procedure.",
    "qload(lpschw): grcalc(g(up,up)): gralter(g(up,up), linpert, factor);",
)
def _gralter(call: Call) -> None:
    _apply_routines(call)


@catalogue.declare(
    "gralterd(objects, routines)",
    "gralter, then grdisplay.",
    "qload(schw): gralterd(g(dn,dn), factor);",
)
def _gralterd(call: Call) -> None:
    display(call.host, _apply_routines(call))


def read_mapping(call: Call) -> tuple[list[Target], str, Callable[[Value], Value]]:
    """The objects, the function's name, and the function of a component that the rest describes."""
    named, rest = read_objects(call, lambda value: is_routine(call.host, value))
    first = next((n for n, node in enumerate(rest) if n and _is_placeholder(node)), None)
    if first is not None:
        rest[first] = Literal(rest[first].place, _PLACEHOLDER)
    return named, *_mapping(call, call.arguments_from(rest))


def _mapping(call: Call, arguments: list[Argument]) -> tuple[str, Callable[[Value], Value]]:
    if not arguments:
        raise GrshellError(f"no function is named; the form is {call.builtin.usage}")
    function, values = arguments[0], [argument.value for argument in arguments[1:]]
    if not call.host.is_callable(function.value):
        call.host.check_unknown_function(describe(function.value), ())
        raise function.error("a procedure or a function")
    if _PLACEHOLDER not in values:
        raise GrshellError(
            f"{call.builtin.name} needs 'x' among the arguments, to stand for the component"
        )
    slot = values.index(_PLACEHOLDER)

    def apply(component: Value) -> Value:
        return call.host.apply(
            function.value, [*values[:slot], component, *values[slot + 1 :]], function.place
        )

    return describe(function.value), apply


def _is_placeholder(node: Node) -> bool:
    node = node.body if isinstance(node, Quote) else node
    return isinstance(node, Name) and node.text == _PLACEHOLDER.name


@catalogue.declare(
    "grmap(objects, f, arguments)",
    "Replaces each component by f(arguments), with the component in place of the first 'x'.",
    "qload(kerr): grmap(g(dn,dn), subs, a=0, 'x');",
)
def _grmap(call: Call) -> None:
    named, name, function = read_mapping(call)
    routine = procedure_routine(name, function)
    _alter(call.host, [(target, [routine]) for target in calculated_only(call.host, named)])


@catalogue.declare(
    "grnormalize(vector, s)",
    "Divides a stored vector by sqrt(s v.v), with the root taken formally; s is -1 or 1.",
    'qload(schw): grdef("u{^a} := [0,0,0,1]"): grnormalize(u(up), -1);',
)
def _grnormalize(call: Call) -> None:
    session = call.host
    target, rest = read_one_object(call)
    signs = [argument.value for argument in call.arguments_from(rest)]
    if target.name.rank != 1 or signs not in ([1], [-1]):
        raise GrshellError("the form is grnormalize(v(up), s), with s either -1 or 1")
    vector = target.current(session)
    dual = Target(
        target.spacetime, target.name.with_kinds((target.name.kinds[0].dual,)), target.place
    )
    others = [
        n for n in target.spacetime.store if n.is_arrangement_of(target.name) and n != target.name
    ]
    for name in others:
        target.spacetime.forget(name)
    calculate(session, [dual])
    covector = dual.current(session)
    target.spacetime.forget(dual.name)
    square = total(
        as_element(value) * as_element(covector[i]) for i, value in vector.components.items()
    )
    if not square:
        raise GrshellError(f"{target.name} is null", target.place)
    scale = formal_sqrt(square if signs == [1] else -square).inverse()
    unit = vector.map_nonzero(
        lambda value: shapes.simplify(calculated(as_element(value) * scale), symbolic=True)
    )
    target.alter(session, unit, "grnormalize")
    display(session, [target])


def _stored_or_zero(session: Session, target: Target) -> Tensor:
    spacetime = target.spacetime
    if target.name in spacetime.store:
        return spacetime.store[target.name]
    return Tensor(session.library.symmetry(target.name, spacetime), spacetime.dimension, ())


def _new_entry(argument: Argument) -> Entry:
    with located(argument.place):
        return on_scalars(
            as_entry(argument.value, "a component"), lambda x: without_floats(as_tree(x))
        )


def _with_entries(tensor: Tensor, symmetry: Symmetry, entries: dict[Index, Entry]) -> Tensor:
    ordered = (
        (i, entries[i] if i in entries else tensor.entry(i))
        for i in symmetry.independent(tensor.dimension)
    )
    return Tensor(symmetry, tensor.dimension, ordered)


@catalogue.declare(
    "setcmpt(object, [indices]=value, ...)",
    "Sets components, and their partners under the declared symmetries. The rest of an "
    "uncalculated object is zero.",
    'qload(schw): grdef("F{[a b]}"): setcmpt(F(dn,dn), [r,t]=q/r^2): grcomponent(_, [t,r]);',
)
def _setcmpt(call: Call) -> None:
    session = call.host
    target, rest = read_one_object(call)
    tensor, entries = _stored_or_zero(session, target), {}
    for node in rest:
        if not (isinstance(node, Operator) and node.operator == "="):
            raise GrshellError("expected a component such as [r,t]=value", node.place)
        sign, index = tensor.symmetry.canonical(read_index(session, target, node.operands[0]))
        entry = _new_entry(Argument(session.evaluate(node.operands[1]), node.operands[1].place, ""))
        if not sign:
            raise GrshellError("antisymmetry makes this component zero", node.place)
        entries[index] = on_scalars(entry, negate) if sign < 0 else entry
    target.alter(session, _with_entries(tensor, tensor.symmetry, entries), "setcmpt")


@catalogue.declare(
    "grassign(object, [indices], value)",
    "Sets one entry and no partners, so the object then has no symmetry.",
    'qload(schw): grdef("A{a b}"): grassign(A(dn,dn), [r,t], 1);',
)
def _grassign(call: Call) -> None:
    target, rest = read_one_object(call)
    if len(rest) != 2:
        raise GrshellError(f"the form is {call.builtin.usage}")
    index, value = read_index(call.host, target, rest[0]), call.host.evaluate(rest[1])
    entries = {index: _new_entry(Argument(value, rest[1].place, ""))}
    tensor = _with_entries(
        _stored_or_zero(call.host, target), Symmetry.generated(len(index)), entries
    )
    target.alter(call.host, tensor, "grassign")


@catalogue.declare(
    "initzero(objects)",
    "Stores zero for every component.",
    'qload(schw): grdef("T{a b}"): initzero(T(dn,dn));',
)
def _initzero(call: Call) -> None:
    for target in read_objects(call)[0]:
        symmetry = call.host.library.symmetry(target.name, target.spacetime)
        target.alter(call.host, Tensor(symmetry, target.spacetime.dimension, ()), "initzero")
