"""Changing and forgetting stored values."""

from __future__ import annotations

from collections.abc import Sequence

from sympy import Symbol

from grshell.algebra.scalars import Scalar
from grshell.commands.calculating import component_text, objects_and_routines
from grshell.commands.display import display
from grshell.commands.loading import spacetime_name
from grshell.commands.objects import Call, Target, calculated_only, read_objects
from grshell.commands.routines import MENU, Routine, is_routine, procedure_routine, read_routine
from grshell.commands.session import Session
from grshell.errors import GrshellError
from grshell.events import Progress
from grshell.geometry.indices import LINE_ELEMENT, ObjectName
from grshell.geometry.library import DEFINITIONS
from grshell.geometry.spacetime import Spacetime
from grshell.geometry.tensor import Tensor
from grshell.language.declarations import Catalogue, located
from grshell.language.syntax import Literal, Name, Node, Quote
from grshell.printing.maple import maple_text
from grshell.values import Value

catalogue: Catalogue[Session] = Catalogue("Changing stored values")

_PLACEHOLDER = Symbol("x")


def _alter(session: Session, plans: Sequence[tuple[Target, Sequence[Routine]]]) -> None:
    """Nothing is stored until every routine has succeeded on every object."""
    altered: list[tuple[Target, Tensor]] = []
    for target, routines in plans:
        tensor = target.current(session)
        for routine in routines:
            with located(target.place):
                tensor = tensor.map(routine.apply)
            session.report_progress(f"Applied {routine.name} to {target.name}", target.place)
        if session.is_on("AlterSize", target.place):
            for index, value in tensor.components.items():
                component = component_text(target.spacetime, target.name, index)
                session.emit(Progress(f"  {component}: {len(maple_text(value))} characters"))
        altered.append((target, tensor))
    for target, tensor in altered:
        target.spacetime.store[target.name] = tensor


def _apply_routines(call: Call) -> list[Target]:
    session = call.host
    named, arguments = objects_and_routines(call)
    if not arguments:
        raise GrshellError(f"name a routine: {MENU}, or any procedure")
    targets = list(calculated_only(session, named))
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


@catalogue.declare(
    "grmap(objects, f, arguments)",
    "Replaces each component by f(arguments), with the component in place of the first 'x'.",
    "qload(kerr): grmap(g(dn,dn), subs, a=0, 'x');",
)
def _grmap(call: Call) -> None:
    session = call.host
    named, rest = read_objects(call, lambda value: is_routine(session, value))
    if not rest:
        raise GrshellError(f"no function is named; the form is {call.builtin.usage}")
    nodes = [
        Literal(node.place, _PLACEHOLDER) if _is_placeholder(node) else node for node in rest[1:]
    ]
    first = next((n for n, node in enumerate(rest[1:]) if _is_placeholder(node)), len(nodes))
    function, *arguments = call.arguments_from([rest[0], *nodes[: first + 1], *rest[first + 2 :]])
    if not session.is_callable(function.value):
        raise function.error("a procedure or a function")
    values = [argument.value for argument in arguments]
    if _PLACEHOLDER not in values:
        raise GrshellError("grmap needs 'x' among the arguments, to stand for the component")
    slot = values.index(_PLACEHOLDER)

    def with_component(component: Scalar) -> list[Value]:
        return [*values[:slot], component, *values[slot + 1 :]]

    routine = procedure_routine(session, function.value, with_component, function.place)
    _alter(session, [(target, [routine]) for target in calculated_only(session, named)])


def _is_placeholder(node: Node) -> bool:
    node = node.body if isinstance(node, Quote) else node
    return isinstance(node, Name) and node.text == _PLACEHOLDER.name


@catalogue.declare(
    "grclear(objects)",
    "Forgets stored values. `results` forgets all that was calculated; `metric` and `spacetime` "
    "remove the spacetime. These three may follow a spacetime's name, and be followed by 1.",
    "qload(schw): grcalc(R(dn,dn)): grclear(results, 1);",
)
def _grclear(call: Call) -> None:
    session = call.host
    words = [node.text if isinstance(node, Name) else "" for node in call.nodes]
    extent = next((word for word in words[:2] if word in ("results", "metric", "spacetime")), None)
    if extent is None:
        for target in list(calculated_only(session, read_objects(call)[0])):
            if _is_given(target.name):
                raise GrshellError(
                    f"{target.name} cannot be calculated again, so it stays", target.place
                )
            target.spacetime.store.pop(target.name, None)
            session.report_progress(
                f"Cleared {target.name} for {target.spacetime.name}", call.place
            )
        return
    position = words.index(extent)
    with located(call.nodes[0].place):
        spacetime = session.spacetime(spacetime_name(call, 0)) if position else session.default
    for argument in call.arguments_from(call.nodes[position + 1 :]):
        if argument.value != 1:
            raise argument.error("1, which confirms")
    if extent == "results":
        _clear_results(spacetime)
    else:
        del session.spacetimes[spacetime.name]
        if session.default_name == spacetime.name:
            session.default_name = next(reversed(session.spacetimes), None)
    what = "the results of" if extent == "results" else "the spacetime"
    session.report_progress(f"Cleared {what} {spacetime.name}", call.place)


def _is_given(name: ObjectName) -> bool:
    return name in DEFINITIONS and DEFINITIONS[name].recipe is None


def _clear_results(spacetime: Spacetime) -> None:
    kept = {
        name: t for name, t in spacetime.store.items() if _is_given(name) or name == LINE_ELEMENT
    }
    spacetime.store = kept
