"""Setting up a calculator from a session's options, and running it."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from grshell.algebra.scalars import Scalar
from grshell.errors import Place
from grshell.events import Step
from grshell.geometry.calculator import Calculator, Finishing
from grshell.geometry.indices import ObjectName
from grshell.geometry.spacetime import Spacetime
from grshell.geometry.symmetry import Index
from grshell.language.declarations import Argument, located
from grshell.session.arguments.object_names import CONSTRAINTS, INFO
from grshell.session.arguments.routines import in_turn, read_routine
from grshell.session.arguments.targets import Target
from grshell.session.core.session import Session
from grshell.session.objects.staleness import WatchfulCalculator
from grshell.session.questions import abandonable, ask


def calculator_for(
    session: Session, spacetime: Spacetime, place: Place, routines: Sequence[Argument] = ()
) -> Calculator:
    def finishing(home: Spacetime) -> Finishing:
        arguments = routines or [session.option("DefaultSimp", place)]
        chosen = [read_routine(session, each, home, calculating=True) for each in arguments]
        return in_turn(chosen), next((each.truncation for each in chosen if each.truncation), None)

    finish, truncation = finishing(spacetime)
    others: dict[str | int, Spacetime] = {}
    others.update(session.spacetimes.items())
    others |= {n: others[name] for n, name in session.bindings.items() if name in others}

    def component_text(home: Spacetime, name: ObjectName, index: Index) -> str:
        return Target(home, name, place).component_text(index)

    def ask_component(home: Spacetime, name: ObjectName, index: Index) -> Scalar:
        return ask(session, f"{component_text(home, name, index)} =", Argument.scalar, place)

    def report_step(home: Spacetime, name: ObjectName, index: Index, done: int, count: int) -> None:
        session.emit(Step(partial(component_text, home, name, index), done, count))

    def report_component(home: Spacetime, name: ObjectName, index: Index) -> None:
        session.report_progress(f"  {component_text(home, name, index)}", place)

    def report_object(home: Spacetime, name: ObjectName, seconds: float) -> None:
        session.report_progress(f"Calculated {name} for {home.name} ({seconds:.3f} s)", place)

    calculator = WatchfulCalculator(
        spacetime,
        session=session,
        place=place,
        refresh=partial(session.refresh_scalar, place=place),
        finish=finish,
        truncation=truncation,
        elsewhere=finishing,
        library=session.library,
        others=others,
        ask=ask_component,
        on_step=report_step,
    )
    if session.is_on("Trace", place) and session.is_on("TimeStamp", place):
        calculator.on_object = report_object
    if session.is_on("Verbose", place):
        calculator.on_component = report_component
    return calculator


def calculate(
    session: Session, targets: Sequence[Target], routines: Sequence[Argument] = ()
) -> None:
    for target in targets:
        if target.name not in (INFO, CONSTRAINTS):
            with located(target.place), abandonable(session, target.place):
                calculator = calculator_for(session, target.spacetime, target.place, routines)
                calculator.calculate(target.name)
