"""An interpreter that records in a history each statement and the answers to its questions.

Only the outermost statements are recorded: `read "file"` is one, however many the file has.

>>> from grshell.errors import Source
>>> from grshell.language import builtins
>>> from grshell.session.core.session import Session
>>> session = Session(print, builtins.CATALOGUES, commands=[], bundled_plugins={})
>>> session.run(Source("typed", "x := 1:\\nfor k to 3 do x := x*k od:"))
>>> [statement.place.line for statement in session.history.statements]
[1, 2]
"""

from __future__ import annotations

import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, nullcontext
from typing import Any, NamedTuple

from grshell.events import Event, Listener
from grshell.language.declarations import Invocation
from grshell.language.interpreter import Interpreter
from grshell.language.syntax import Block, CallNode, If, Loop, Name, Node, Statement
from grshell.session.core.history import History, RecordedAnswer


class _ScriptedAnswers(NamedTuple):
    """The answers that granswer gave to a statement."""

    unused: list[str]
    # That statement's depth: 1 if it is outermost, 2 if it is in a file that one reads, and so on.
    depth: int


class RecordingInterpreter(Interpreter):
    def __init__(self, emit: Listener, history: History) -> None:
        super().__init__(emit)
        # The session's history, then one for each file being read that calls grundo itself.
        self.histories = [history]
        # The statements that are running, outermost first: a read, then one in its file, ...
        self._running_statements: list[Node] = []
        self._ask_terminal: Callable[[str], str] | None = None
        # granswer leaves its texts here, and the next statement takes them.
        self.next_answers: list[str] = []
        self._scripted = _ScriptedAnswers(unused=[], depth=0)
        # The warnings given during the running statement, so that none is given twice.
        self.warned_of: set[object] = set()
        # The warnings of start-up, which are shown just before the first statement.
        self.held_events: list[Event] = []
        # When the outermost program began, in nanoseconds, to compare with the times of files.
        self.began_at = 0

    # The running statement

    @property
    def history(self) -> History:
        return self.histories[-1]

    @property
    def statement(self) -> Node:
        """The innermost statement that is running."""
        return self._running_statements[-1]

    @property
    def is_idle(self) -> bool:
        return not self._running_statements

    @property
    def _depth(self) -> int:
        return len(self._running_statements)

    def is_alone(self, call: Invocation[Any]) -> bool:
        """Whether the running statement is this call and nothing else, under its own name."""
        return not self.is_idle and _is_node_of(call, self.statement)

    def is_written_out(self, call: Invocation[Any]) -> bool:
        """As `is_alone`, but the call may stand within the statement's ifs and loops."""
        if self.is_idle:
            return False
        return any(_is_node_of(call, node) for node in _with_nested_statements(self.statement))

    def run_statements(self, program: Iterable[Statement], silent: bool = False) -> None:
        if self.is_idle:
            self.began_at = time.time_ns()
        while self.held_events:
            self.emit(self.held_events.pop(0))
        super().run_statements(program, silent)

    def _run_guarded(self, statement: Statement, shown: bool) -> None:
        is_outermost = self.history.running is None
        with self.history.recording(statement.node.place) if is_outermost else nullcontext():
            outer_warnings, outer_answers = self.warned_of, self._scripted
            self._running_statements.append(statement.node)
            self.warned_of = set()
            if self.next_answers:
                self._scripted = _ScriptedAnswers(self.next_answers, self._depth)
                self.next_answers = []
            try:
                super()._run_guarded(statement, shown)
            finally:
                self._running_statements.pop()
                self.warned_of, self._scripted = outer_warnings, outer_answers

    @contextmanager
    def with_history(self, history: History) -> Iterator[None]:
        self.histories.append(history)
        try:
            yield
        finally:
            self.histories.pop()

    # Answers. Each question first calls `peek_statement`, which records "", for the default. If it
    # goes on to call `take_statement` or `read_answer`, the real answer replaces that "".

    def peek_statement(self) -> Statement | None:
        self._recorded_answers.append("")
        if self._scripted.unused and self._scripted.depth == self._depth:
            # granswer has the answer, so the next statement is not one.
            return None
        return super().peek_statement()

    def take_statement(self) -> Statement | None:
        taken = super().take_statement()
        answers = self._recorded_answers
        if taken and answers:
            answers.pop()
            # An answer within a file that is being read will be found there again on replay.
            if self._depth == 1:
                answers.append(taken.node.place)
        return taken

    @property
    def read_answer(self) -> Callable[[str], str] | None:
        """A function that gives the typed answer to a question; None if there is no one to ask."""
        if self._scripted.unused or self._ask_terminal:
            return self._read_and_record_answer
        return None

    @read_answer.setter
    def read_answer(self, ask: Callable[[str], str] | None) -> None:
        self._ask_terminal = ask

    def _read_and_record_answer(self, question: str) -> str:
        # Looked up first, since it depends on whether a scripted answer is left.
        answers = self._recorded_answers
        if self._scripted.unused or self._ask_terminal is None:
            text = self._scripted.unused.pop(0)
        else:
            text = self._ask_terminal(question)
        answers[-1:] = [text]
        return text

    @property
    def _recorded_answers(self) -> list[RecordedAnswer]:
        """The list that records the outermost statement's answers, for grsavescript.

        A granswer within a file that is being read will run again on replay. Its answers need no
        record, and go to a list that is thrown away.
        """
        outermost = self.histories[0].running
        answered_by_file = bool(self._scripted.unused) and self._scripted.depth > 1
        if outermost is None or answered_by_file:
            return []
        return outermost.answers


def _is_node_of(call: Invocation[Any], node: Node) -> bool:
    """Whether this very node made the call, and used the built-in's own name for it."""
    if not isinstance(node, CallNode):
        return False
    made_the_call = node.arguments is call.nodes and node.place is call.place
    return made_the_call and isinstance(node.head, Name) and node.head.text == call.builtin.name


def _with_nested_statements(node: Node) -> Iterator[Node]:
    """A statement, and all those in its loops and ifs. Procedures are not entered."""
    yield node
    blocks: list[Block] = []
    if isinstance(node, Loop):
        blocks = [node.body]
    elif isinstance(node, If):
        blocks = [block for _, block in node.branches]
        blocks.append(node.otherwise)
    for block in blocks:
        for statement in block:
            yield from _with_nested_statements(statement.node)
