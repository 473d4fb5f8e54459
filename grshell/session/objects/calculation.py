"""Setting up a calculator from a session's options, and running it."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import partial

from sympy import Symbol

from grshell.algebra.scalars import Scalar
from grshell.errors import Place
from grshell.events import Notice, Step
from grshell.geometry.calculator import Calculator
from grshell.geometry.indices import ObjectName
from grshell.geometry.regions.signs import Signs
from grshell.geometry.spacetime import Spacetime
from grshell.geometry.surroundings import Finishing, Surroundings
from grshell.geometry.symmetry import Index
from grshell.language.declarations import Argument, located
from grshell.session.arguments.object_names import CONSTRAINTS, INFO
from grshell.session.arguments.routines import (
    Routine,
    current_constraints,
    in_turn,
    is_routine,
    read_routine,
)
from grshell.session.arguments.targets import Target
from grshell.session.core.session import Session
from grshell.session.objects.changes import ChangeFinder
from grshell.session.objects.entered_values import warn_of_inputs, warn_of_spacetime
from grshell.session.objects.regions import signs_in
from grshell.session.objects.staleness import is_outdated, warn_if_stale
from grshell.session.questions import abandonable, ask

_CONSTRAINING = ("cons", "consr")


def can_change_values(routine: Routine) -> bool:
    """The others only rewrite a value."""
    return routine.name in _CONSTRAINING or routine.on_value is not None


class _SessionSurroundings(Surroundings):
    def __init__(
        self, session: Session, place: Place, routines: Sequence[Argument], finder: ChangeFinder
    ) -> None:
        super().__init__(session.library)
        self._session, self._place, self._routines = session, place, routines
        self._finder = finder
        self._finishings: dict[str, Finishing] = {}
        self._is_verbose = session.is_on("Verbose", place)
        self._reports_times = session.is_on("Trace", place) and session.is_on("TimeStamp", place)

    def refresh(self, value: Scalar) -> Scalar:
        return self._session.refresh_scalar(value, self._place)

    def finishing(self, spacetime: Spacetime, name: ObjectName | None = None) -> Finishing:
        """The routines are read for each spacetime, as each has its own constraints."""
        session, place = self._session, self._place
        if name is not None and not self._routines and (earlier := self._earlier(spacetime, name)):
            return self._finishing(spacetime, earlier)
        if spacetime.name not in self._finishings:
            arguments = self._routines or [session.option("DefaultSimp", place)]
            self._finishings[spacetime.name] = self._finishing(spacetime, arguments)
        return self._finishings[spacetime.name]

    def _earlier(self, spacetime: Spacetime, name: ObjectName) -> list[Argument]:
        """What grcalcalter made is made again with the same routines."""
        found = []
        for routine in spacetime.record(name).origin.routines:
            if is_routine(self._session, Symbol(routine)):
                found.append(Argument(Symbol(routine), self._place, "the routine"))
            else:
                self.warn(f"stale objects are calculated again without their routine, {routine}")
        return found

    def _finishing(self, spacetime: Spacetime, arguments: Sequence[Argument]) -> Finishing:
        session = self._session
        chosen = [read_routine(session, each, spacetime, calculating=True) for each in arguments]
        truncation = next((each.truncation for each in chosen if each.truncation), None)
        names = tuple(each.name for each in chosen if can_change_values(each))
        constraints = []
        if any(name in _CONSTRAINING for name in names):
            constraints = current_constraints(session, spacetime, self._place)
        return Finishing(in_turn(chosen), truncation, names, tuple(constraints))

    def spacetime(self, name: str | int) -> Spacetime | None:
        if isinstance(name, int):
            name = self._session.bindings.get(name, "")
        return self._session.spacetimes.get(name)

    def signs(self, spacetime: Spacetime) -> Signs:
        return signs_in(self._session, spacetime, self._place)

    def ask(self, spacetime: Spacetime, name: ObjectName, index: Index) -> Scalar:
        question = f"{self._component_text(spacetime, name, index)} ="
        return ask(self._session, question, Argument.scalar, self._place)

    def is_outdated(self, spacetime: Spacetime, name: ObjectName) -> bool:
        return is_outdated(self._session, Target(spacetime, name, self._place), self._finder)

    def warn(self, message: str) -> None:
        if message not in self._session.warned_of:
            self._session.warned_of.add(message)
            self._session.emit(Notice(message, self._place))

    def on_stored_object(self, spacetime: Spacetime, name: ObjectName) -> None:
        if self._finder.changes_of(spacetime, name):
            warn_if_stale(self._session, spacetime, name, self._place)

    def on_step(
        self, spacetime: Spacetime, name: ObjectName, index: Index, done: int, count: int
    ) -> None:
        self._session.emit(Step(partial(self._component_text, spacetime, name, index), done, count))

    def on_component(self, spacetime: Spacetime, name: ObjectName, index: Index) -> None:
        if self._is_verbose:
            text = self._component_text(spacetime, name, index)
            self._session.report_progress(f"  {text}", self._place)

    def on_object(self, spacetime: Spacetime, name: ObjectName, seconds: float) -> None:
        self._finder.note_calculated(spacetime, name)
        if self._reports_times:
            text = f"Calculated {name} for {spacetime.name} ({seconds:.3f} s)"
            self._session.report_progress(text, self._place)

    def _component_text(self, spacetime: Spacetime, name: ObjectName, index: Index) -> str:
        return Target(spacetime, name, self._place).component_text(index)


def calculator_for(
    session: Session,
    spacetime: Spacetime,
    place: Place,
    routines: Sequence[Argument] = (),
    finder: ChangeFinder | None = None,
) -> Calculator:
    finder = finder or ChangeFinder(session, spacetime, place)
    surroundings = _SessionSurroundings(session, place, routines, finder)
    # A bad routine is reported even if there is nothing to calculate.
    surroundings.finishing(spacetime)
    warn_of_spacetime(session, spacetime, place)
    return Calculator(spacetime, surroundings)


def calculate(
    session: Session, targets: Sequence[Target], routines: Sequence[Argument] = ()
) -> None:
    finder = None
    for target in targets:
        finder = finder or ChangeFinder(session, target.spacetime, target.place)
        if target.name not in (INFO, CONSTRAINTS):
            with located(target.place), abandonable(session, target.place):
                calculator = calculator_for(
                    session, target.spacetime, target.place, routines, finder
                )
                calculator.calculate(target.name)
            warn_of_inputs(session, target.spacetime, target.name, target.place)


def renew(
    session: Session, spacetime: Spacetime, names: Iterable[ObjectName], place: Place
) -> None:
    """Before a command calculates with stored objects: make the outdated ones again."""
    calculate(
        session, [Target(spacetime, name, place) for name in names if name in spacetime.store]
    )
