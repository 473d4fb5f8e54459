"""A spacetime's constraints, and its small parameter."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from sympy import Symbol

from grshell.algebra.operations.constraints import Constraint
from grshell.errors import GrshellError
from grshell.geometry.clearing import forget_calculated
from grshell.geometry.spacetime import Spacetime
from grshell.language.declarations import Argument, Catalogue
from grshell.language.syntax import Name
from grshell.session.arguments.metric_input import read_constraints, read_truncation
from grshell.session.arguments.object_names import CONSTRAINTS
from grshell.session.arguments.targets import CommandCall, Target
from grshell.session.core.session import Session
from grshell.session.objects.display import display
from grshell.session.questions import Answer, abandonable, ask, choose
from grshell.values import equation

catalogue: Catalogue[Session] = Catalogue("Constraints and series")

_ADD, _REMOVE, _SOLVE, _SHOW, _LEAVE = range(1, 6)
_MENU = {_ADD: "add", _REMOVE: "remove", _SOLVE: "solve", _SHOW: "show", _LEAVE: "leave"}


@catalogue.declare(
    "grconstraint(add, equations)",
    "Adds to the default spacetime's constraints. `remove, n` drops the nth, `solve, n, term` "
    "solves it for a term, and `show` lists them. With no action it offers these in a menu.",
    "qload(schw): grconstraint(add, m=1): gralter(g(dn,dn), cons): grcomponent(_, [t,t]);",
    prints="Constraints of schw\n[m = 1]\n2/r-1",
)
def _grconstraint(call: CommandCall) -> None:
    session, nodes = call.host, list(call.nodes)
    actions = {word: number for number, word in _MENU.items()}
    words = [node.text if isinstance(node, Name) else "" for node in nodes]
    spacetime = session.default
    if nodes and words[0] not in actions:
        if not words[0] or words[0] not in session.spacetimes:
            raise GrshellError(
                f"the first argument must be one of {', '.join(actions)}", nodes[0].place
            )
        spacetime, nodes, words = session.spacetimes[words[0]], nodes[1:], words[1:]
    if nodes and words[0] not in actions:
        raise GrshellError(f"the action must be one of {', '.join(actions)}", nodes[0].place)
    with abandonable(session, call.place):
        if nodes:
            _act(call, spacetime, actions[words[0]], call.arguments_from(nodes[1:]))
            return
        while (choice := choose(session, "Constraints:", _MENU, call.place, _LEAVE)) != _LEAVE:
            _act(call, spacetime, choice, [])


def _act(call: CommandCall, spacetime: Spacetime, action: int, given: list[Argument]) -> None:
    """What is not given is asked for."""
    session, constraints = call.host, list(spacetime.constraints)

    def read_position(answer: Argument) -> int:
        if not 1 <= answer.integer() <= len(constraints):
            raise answer.error(f"from 1 to {len(constraints)}")
        return answer.integer() - 1

    def take(question: str, read: Callable[[Argument], Answer], is_choice: bool = False) -> Answer:
        if given:
            return read(given.pop(0))
        return ask(session, question, read, call.place, is_choice=is_choice)

    if action == _ADD:
        for _ in range(max(len(given), 1)):
            constraints += take("The new constraints:", read_constraints)
    elif action in (_REMOVE, _SOLVE):
        if not constraints:
            raise GrshellError(f"{spacetime.name} has no constraints")
        position = take("The number of the constraint:", read_position, is_choice=True)
        solved = partial(_solved, call, constraints.pop(position))
        if action == _SOLVE:
            constraints[position:position] = take("The term to solve for:", solved)
    if given:
        raise GrshellError("too many arguments", given[0].place)
    spacetime.constraints = tuple(constraints)
    display(session, [Target(spacetime, CONSTRAINTS, call.place)])


def _solved(call: CommandCall, constraint: Constraint, term: Argument) -> tuple[Constraint, ...]:
    result = call.apply(Symbol("isolate"), equation(constraint.left, constraint.right), term.value)
    return read_constraints(Argument(result, call.place, "the solution"))


@catalogue.declare(
    "grperturb(epsilon, order)",
    "Makes every object of the default spacetime a series in a small parameter, up to this order, "
    "and clears its results. Order[n,T] is then a part of T. With no arguments, ends that.",
    "qload(schw): grperturb(m, 2): grcalcd(Order[2, RiemSq]);",
    prints="Order[2,RiemSq] = 48/r^6",
)
def _grperturb(call: CommandCall) -> None:
    spacetime = call.host.default
    truncation = read_truncation(call.arguments, spacetime.coordinates) if len(call) else None
    if truncation != spacetime.truncation:
        forget_calculated(spacetime)
        spacetime.truncation = truncation
        call.host.report_progress(f"Cleared the results of {spacetime.name}", call.place)
