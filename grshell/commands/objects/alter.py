"""Changing stored values."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

import sympy
from sympy import Symbol

from grshell.commands.objects.calculate import objects_and_routines
from grshell.errors import GrshellError
from grshell.events import Progress
from grshell.language.declarations import Argument, Catalogue, located
from grshell.language.operators import describe
from grshell.language.syntax import Literal, Name, Node, Quote
from grshell.printing.maple import maple_text
from grshell.session.arguments.routines import (
    MENU,
    ROUTINE_NAMES,
    Routine,
    is_routine,
    procedure_routine,
    read_routine,
)
from grshell.session.arguments.targets import CommandCall, Target, calculated_only, read_objects
from grshell.session.core.session import Session
from grshell.session.objects.calculation import can_change_values
from grshell.session.objects.display import display
from grshell.session.questions import abandonable, ask, choose
from grshell.values import Value, as_value, flatten

catalogue: Catalogue[Session] = Catalogue("Changing stored values")

_PLACEHOLDER = Symbol("x")
_OWN_ROUTINE = len(ROUTINE_NAMES)


class _Alteration(NamedTuple):
    target: Target
    routines: Sequence[Routine]
    # The text of each routine that can change a value.
    edits: Sequence[str]


def _alter(session: Session, alterations: Sequence[_Alteration]) -> None:
    """Nothing is stored until every routine has succeeded on every object."""
    altered = []
    for target, routines, edits in alterations:
        tensor = target.current(session)
        for routine in routines:
            with located(target.place):
                tensor = tensor.map(routine.on_entry)
            session.report_progress(f"Applied {routine.name} to {target.name}", target.place)
        if session.is_on("AlterSize", target.place):
            for index, entry in tensor.entries.items():
                size = len(maple_text(as_value(entry)))
                session.emit(Progress(f"  {target.component_text(index)}: {size} characters"))
        altered.append((target, tensor, ", ".join(routine.name for routine in routines), edits))
    for target, tensor, how, edits in altered:
        target.alter(session, tensor, how, edits)


def _apply_routines(call: CommandCall) -> list[Target]:
    session = call.host
    named, arguments = objects_and_routines(call)
    targets = list(calculated_only(session, named))
    with abandonable(session, call.place):
        chosen = arguments or _ask_routines(call)
        alterations = []
        for target in targets:
            routines = _routines_for(session, target, chosen)
            edits = [
                _edit_text(session, [each.value]) if isinstance(each, Argument) else each.name
                for each, routine in zip(chosen, routines, strict=True)
                if can_change_values(routine)
            ]
            alterations.append(_Alteration(target, routines, edits))
        _alter(session, alterations)
    return targets


def _edit_text(session: Session, values: Sequence[Value]) -> str:
    """A routine with its arguments. A procedure is given by its text, as its name may be reused."""
    if isinstance(values[0], sympy.Integer):
        return ROUTINE_NAMES[int(values[0])]
    return ", ".join(maple_text(session.contents(value)) for value in values)


def _routines_for(
    session: Session, target: Target, chosen: Sequence[Argument | Routine]
) -> list[Routine]:
    return [
        read_routine(session, each, target.spacetime, calculating=False)
        if isinstance(each, Argument)
        else each
        for each in chosen
    ]


def _ask_routines(call: CommandCall) -> Sequence[Argument | Routine]:
    def read(answer: Argument) -> Routine:
        values = [item for each in answer.items() for item in flatten([each.value])]
        arguments = [Argument(value, call.place, answer.role) for value in values]
        function = _mapping(call, arguments)
        return procedure_routine(function.name, function.apply)

    menu = {**dict(enumerate(ROUTINE_NAMES)), _OWN_ROUTINE: "other"}
    choice = choose(call.host, "Which routine?", menu, call.place)
    if choice == _OWN_ROUTINE:
        return [ask(call.host, "The function and its arguments, with 'x':", read, call.place)]
    return [Argument(sympy.Integer(choice), call.place, "the routine")]


@catalogue.declare(
    "gralter(objects, routines)",
    f"Applies each routine in turn to every stored component: {MENU}, or any procedure.",
    "qload(schw): gralter(g(dn,dn), factor): grcomponent(_, [r,r]);",
    prints="r/(r-2*m)",
)
def _gralter(call: CommandCall) -> None:
    _apply_routines(call)


@catalogue.declare(
    "gralterd(objects, routines)",
    "gralter, then grdisplay.",
    "qload(rn): grcalc(RiemSq): gralterd(_, expand);",
    prints="RiemSq = 48*m^2/r^6-96*m*Q^2/r^7+56*Q^4/r^8",
)
def _gralterd(call: CommandCall) -> None:
    display(call.host, _apply_routines(call))


class ComponentFunction(NamedTuple):
    """What arguments such as `subs, a=0, 'x'` do to one component."""

    name: str
    apply: Callable[[Value], Value]
    # The function and its arguments, as they were given.
    values: Sequence[Value]


def read_mapping(call: CommandCall) -> tuple[list[Target], ComponentFunction]:
    """The objects that the arguments begin with, and the function that the rest describe."""
    named, rest = read_objects(call, lambda value: is_routine(call.host, value))
    first = next((n for n, node in enumerate(rest) if n and _is_placeholder(node)), None)
    if first is not None:
        rest[first] = Literal(rest[first].place, _PLACEHOLDER)
    return named, _mapping(call, call.arguments_from(rest))


def _mapping(call: CommandCall, arguments: list[Argument]) -> ComponentFunction:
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

    return ComponentFunction(describe(function.value), apply, [function.value, *values])


def _is_placeholder(node: Node) -> bool:
    node = node.body if isinstance(node, Quote) else node
    return isinstance(node, Name) and node.text == _PLACEHOLDER.name


@catalogue.declare(
    "grmap(objects, f, arguments)",
    "Replaces each component by f(arguments), with the component in place of the first 'x'.",
    "qload(kerr): grmap(g(dn,dn), subs, a=0, 'x'): grcalcd(RiemSq);",
    prints="RiemSq = 48*m^2/r^6",
)
def _grmap(call: CommandCall) -> None:
    named, function = read_mapping(call)
    routine = procedure_routine(function.name, function.apply)
    targets = calculated_only(call.host, named)
    edits = [_edit_text(call.host, function.values)]
    _alter(call.host, [_Alteration(target, [routine], edits) for target in targets])
