"""Dialogues: makeg, and the answers that grtestinput queues."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from sympy import Symbol

from grshell.algebra.scalars import Scalar
from grshell.commands.spacetimes.load import adopt
from grshell.commands.spacetimes.save import BASIS_CHOICES, BASIS_MATRICES, metric_file_path, save
from grshell.errors import GrshellError
from grshell.events import Notice
from grshell.geometry.frames import set_basis, set_null_tetrad
from grshell.geometry.indices import ETA, METRIC, ObjectName
from grshell.geometry.regularity import check_regular
from grshell.geometry.spacetime import Spacetime
from grshell.geometry.symmetry import SYMMETRIC, Index
from grshell.language.declarations import Argument, Catalogue
from grshell.session.arguments.metric_input import (
    read_constraints,
    read_coordinates,
    read_line_element,
    read_names,
    read_vector,
)
from grshell.session.arguments.targets import CommandCall, Target, axis_of
from grshell.session.core.session import Session
from grshell.session.objects.display import report
from grshell.session.objects.entered_values import ValuesRead
from grshell.session.questions import Abandoned, Answer, abandonable, ask, choose, confirm
from grshell.values import Value, set_of

catalogue: Catalogue[Session] = Catalogue("Dialogues")

_METRIC, _LINE_ELEMENT, _BASIS, _TETRAD = range(1, 5)
_KINDS = {_METRIC: "metric", _LINE_ELEMENT: "line element", _BASIS: "basis", _TETRAD: "null tetrad"}


@catalogue.declare(
    "grtestinput([answers])",
    "Queues the answers to the questions of later commands, in place of any earlier queue.",
    "grtestinput([1]): qload(schw): nptetrad([t,r]): grcalcd(Psi2);",
    prints="Psi2 = -m/r^3",
    least=1,
    most=1,
)
def _grtestinput(call: CommandCall) -> None:
    call.host.answers = [item.value for item in call[0].items()]


@catalogue.declare(
    "makeg(name [, folder] [, [answers]])",
    "Enters a metric, a line element, a basis or a null tetrad in a dialogue, and can save it.",
    "makeg(plane, [2, [r,phi], d[r]^2 + r^2*d[phi]^2, {}, 0]): grcalcd(detg);",
    prints="detg = r^2",
    least=1,
    most=3,
)
def _makeg(call: CommandCall) -> None:
    call.check_count(len(call.nodes))
    session, name = call.host, call.host.unused_name(call.nodes[0])
    values = ValuesRead(session, call.place)
    with values.noting():
        rest = call.arguments_from(call.nodes[1:])
    folder = rest.pop(0).text() if rest and rest[0].items() == [rest[0]] else None
    answers = [item.value for argument in rest for item in argument.items()]
    with abandonable(session, call.place), session.answering(answers):
        _Dialogue(call, name, values).finish(folder)


class _Dialogue:
    def __init__(self, call: CommandCall, name: str, values: ValuesRead) -> None:
        self._call, self._session, self._values = call, call.host, values
        self._kind = self._choose("What kind of entry?", _KINDS, _METRIC)
        self._spacetime = Spacetime(
            name, self._ask("The coordinates, as a list:", self._read_coordinates)
        )
        self._symmetric: dict[Index, Scalar] = {}
        self._rows: dict[ObjectName, list[list[Scalar]]] = {}
        if self._kind != _TETRAD and not self._session.is_on("LLSC", call.place):
            self._spacetime.set_signature(self._ask("The signature:", Argument.integer))
        else:
            self._spacetime.set_signature(-2 if self._kind == _TETRAD else 2, is_assumed=True)
        if self._kind in (_BASIS, _TETRAD):
            for matrix in BASIS_MATRICES[self._choose("Which components?", BASIS_CHOICES)]:
                rows = range(len(self._vector_names()))
                self._rows[matrix] = [self._ask_vector(matrix, row) for row in rows]
        if self._kind != _TETRAD:
            self._enter_symmetric()
        self._spacetime.complex_names = self._ask(
            "The set of complex names:", read_names, set_of(())
        )

    def _ask(
        self, question: str, read: Callable[[Argument], Answer], default: Value | None = None
    ) -> Answer:
        with self._values.noting():
            return ask(self._session, question, read, self._call.place, default)

    def _choose(self, question: str, choices: dict[int, str], default: int | None = None) -> int:
        return choose(self._session, question, choices, self._call.place, default)

    def _read_coordinates(self, answer: Argument) -> tuple[Symbol, ...]:
        if self._kind == _TETRAD and len(answer.items()) != 4:
            raise answer.error("a list of four names")
        return read_coordinates(answer)

    def _vector_names(self) -> list[str]:
        if self._kind == _TETRAD:
            return ["l", "n", "m"]
        return [f"e{row + 1}" for row in range(self._spacetime.dimension)]

    def _ask_vector(self, matrix: ObjectName, row: int) -> list[Scalar]:
        name = self._vector_names()[row]
        read = partial(read_vector, coordinates=self._spacetime.coordinates)
        return self._ask(f"{name}({matrix.kinds[1].value}) =", read)

    def _enter_symmetric(self) -> None:
        spacetime = self._spacetime
        if self._kind == _LINE_ELEMENT:
            self._symmetric = self._ask("ds^2 =", partial(read_line_element, spacetime=spacetime))
            return
        is_diagonal = self._choose("Which form?", {1: "diagonal", 2: "symmetric"}, 2) == 1
        target = Target(spacetime, ETA if self._kind == _BASIS else METRIC, self._call.place)
        self._symmetric = {
            index: self._ask(f"{target.component_text(index)} =", Argument.scalar)
            for index in SYMMETRIC.independent(spacetime.dimension)
            if index[0] == index[1] or not is_diagonal
        }

    def _correct_entry(self) -> None:
        def read_index(answer: Argument) -> Index:
            if len(answer.items()) != 2:
                raise answer.error("a list of two indices")
            return tuple(sorted(axis_of(self._spacetime, item.value) for item in answer.items()))

        index = self._ask("Which entry, as in [r,t]?", read_index)
        self._symmetric[index] = self._ask("Its value:", Argument.scalar)

    def _reenter_vector(self) -> None:
        matrix = next(iter(self._rows))
        if len(self._rows) > 1:
            (matrix,) = BASIS_MATRICES[
                self._choose("Which components?", {n: BASIS_CHOICES[n] for n in (1, 2)})
            ]
        row = self._choose("Which vector?", dict(enumerate(self._vector_names(), 1))) - 1
        self._rows[matrix][row] = self._ask_vector(matrix, row)

    def _enter_constraints(self) -> None:
        self._spacetime.constraints = self._ask("The constraints, as a list:", read_constraints)

    def _enter_description(self) -> None:
        self._spacetime.description = self._ask("The description:", Argument.text)

    def _store(self) -> list[ObjectName]:
        if self._kind == _TETRAD:
            set_null_tetrad(self._spacetime, self._rows)
        elif self._kind == _BASIS:
            set_basis(self._spacetime, self._symmetric, self._rows)
        else:
            self._spacetime.set_metric(self._symmetric)
        return [ETA, *self._rows] if self._rows else [METRIC]

    def finish(self, folder: str | None) -> None:
        call, session, spacetime = self._call, self._session, self._spacetime
        edits: dict[str, Callable[[], None]] = (
            {"re-enter a vector": self._reenter_vector}
            if self._rows
            else {"correct an entry": self._correct_entry}
        )
        if self._kind != _TETRAD:
            edits["re-enter eta" if self._rows else "re-enter all"] = self._enter_symmetric
        edits |= {"constraints": self._enter_constraints, "description": self._enter_description}
        menu = dict(enumerate(["use", "save", *edits, "abandon"]))
        default: int | None = 0
        while True:
            matrices = self._store()
            report(session, [Target(spacetime, name, call.place) for name in matrices])
            choice = menu[self._choose("What now?", menu, default)]
            if choice == "abandon":
                return
            if choice in edits:
                edits[choice]()
                continue
            try:
                self._accept(matrices, folder, saves=choice == "save")
                return
            except Abandoned:
                raise
            except GrshellError as error:
                # What was entered can still be corrected, or used without saving.
                session.emit(Notice(error.message, call.place))
                default = None

    def _accept(self, matrices: list[ObjectName], folder: str | None, saves: bool) -> None:
        call, spacetime = self._call, self._spacetime
        check_regular(spacetime, partial(call.host.refresh_scalar, place=call.place))
        if saves:
            save(call, spacetime, matrices, metric_file_path(call, spacetime.name, folder))
        if not saves or confirm(call.host, "Use it now?", call.place, default=True):
            spacetime.entered_with = self._values.parameters(spacetime.coordinates)
            adopt(call, spacetime)
