"""An interpreter that keeps a history: which statement is running, and how it was answered."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, nullcontext
from typing import Any

from grshell.events import Event, Listener
from grshell.language.declarations import Invocation
from grshell.language.interpreter import Interpreter
from grshell.language.syntax import CallNode, If, Loop, Name, Node, Statement
from grshell.session.core.history import History


class RecordingInterpreter(Interpreter):
    def __init__(self, emit: Listener, history: History) -> None:
        super().__init__(emit)
        # The session's, and then those of files being read that take back their own statements.
        self.histories = [history]
        # The statement that is running in each open program, innermost last.
        self._statements: list[Node] = []
        self._ask_terminal: Callable[[str], str] | None = None
        # From granswer: for the next statement, and what is left for the one that is running.
        self.next_answers: list[str] = []
        self._given_answers: list[str] = []
        # How many programs are open at the statement that they are for.
        self._given_depth = 0
        # What the running statement has been warned of.
        self.warned_of: set[object] = set()
        # Events of start-up, held until there is a statement for them to come before.
        self.held_events: list[Event] = []
        # When the outermost program began, as a file's time of change is given.
        self.began_at = 0

    @property
    def history(self) -> History:
        return self.histories[-1]

    @property
    def statement(self) -> Node:
        return self._statements[-1]

    @property
    def is_idle(self) -> bool:
        return not self._statements

    def is_alone(self, call: Invocation[Any]) -> bool:
        """Whether the running statement is this call, written out."""
        return not self.is_idle and _is_call(self.statement, call)

    def is_written_out(self, call: Invocation[Any]) -> bool:
        """As `is_alone`, but the call may stand within the statement's ifs and loops."""
        return not self.is_idle and any(_is_call(each, call) for each in _within(self.statement))

    def run_statements(self, program: Iterable[Statement], silent: bool = False) -> None:
        if self.is_idle:
            self.began_at = time.time_ns()
        while self.held_events:
            self.emit(self.held_events.pop(0))
        super().run_statements(program, silent)

    def _run_guarded(self, statement: Statement, shown: bool) -> None:
        history, place = self.history, statement.node.place
        with nullcontext() if history.running else history.recording(place):
            outer = self.warned_of, self._given_answers, self._given_depth
            self._statements.append(statement.node)
            self.warned_of = set()
            if self.next_answers:
                self._given_answers, self.next_answers = self.next_answers, []
                self._given_depth = len(self._statements)
            try:
                super()._run_guarded(statement, shown)
            finally:
                self._statements.pop()
                self.warned_of, self._given_answers, self._given_depth = outer

    @contextmanager
    def with_history(self, history: History) -> Iterator[None]:
        self.histories.append(history)
        try:
            yield
        finally:
            self.histories.pop()

    # A question looks at the next statement, then may take it, or else asks at the terminal.

    def peek_statement(self) -> Statement | None:
        self._answers.append("")
        is_given = self._given_answers and self._given_depth == len(self._statements)
        return None if is_given else super().peek_statement()

    def take_statement(self) -> Statement | None:
        taken = super().take_statement()
        if taken and (answers := self._answers):
            answers[-1:] = [taken.node.place] if len(self._statements) == 1 else []
        return taken

    @property
    def read_answer(self) -> Callable[[str], str] | None:
        """Puts a question to the user; None where there is no terminal."""
        return self._answer if self._given_answers or self._ask_terminal else None

    @read_answer.setter
    def read_answer(self, ask: Callable[[str], str] | None) -> None:
        self._ask_terminal = ask

    def _answer(self, question: str) -> str:
        noted = self._answers
        if self._given_answers or self._ask_terminal is None:
            text = self._given_answers.pop(0)
        else:
            text = self._ask_terminal(question)
        noted[-1:] = [text]
        return text

    @property
    def _answers(self) -> list[Any]:
        """Where to note them. A file that is being read will give its own answers again."""
        deed, are_the_files = (
            self.histories[0].running,
            self._given_answers and self._given_depth > 1,
        )
        return deed.answers if deed and not are_the_files else []


def _is_call(node: Node, call: Invocation[Any]) -> bool:
    is_same = isinstance(node, CallNode) and node.arguments is call.nodes
    head = node.head if isinstance(node, CallNode) and is_same else None
    return isinstance(head, Name) and head.text == call.builtin.name and node.place is call.place


def _within(node: Node) -> Iterator[Node]:
    yield node
    blocks = [node.body] if isinstance(node, Loop) else []
    if isinstance(node, If):
        blocks = [*(block for _, block in node.branches), node.otherwise]
    for statement in (each for block in blocks for each in block):
        yield from _within(statement.node)
