"""The questions that a command asks, such as those of makeg.

The answer is the first of these that there is:

1. the next of the answers that grtestinput has queued;
2. the next statement, if it looks like an answer, as in GRTensorII's worksheets;
3. a text from granswer, or else what the user types at the terminal;
4. the question's default.

So a run without a terminal never waits. The answer `exit` abandons the command.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from typing import TypeVar

from sympy import Integer, Symbol

from grshell.errors import GrshellError, Place, Source
from grshell.events import Notice, Progress
from grshell.language.declarations import Argument
from grshell.language.parser import parse_expression
from grshell.language.syntax import (
    Assignment,
    CallNode,
    If,
    Jump,
    Literal,
    Loop,
    Name,
    Node,
    SumChain,
)
from grshell.printing.maple import maple_text
from grshell.session.core.session import Session
from grshell.values import Value

Answer = TypeVar("Answer")
# A call of one of these, like a command, is run for its effect and is not an answer.
_NEVER_ANSWERS = ("print", "lprint", "printf", "assume", "alias", "assign", "unassign")


class Abandoned(GrshellError):  # noqa: N818
    """The answer was exit."""


@contextmanager
def abandonable(session: Session, place: Place) -> Iterator[None]:
    """If a question in the block is answered with exit, say so and go on after the block."""
    try:
        yield
    except Abandoned as abandoned:
        session.emit(Notice(abandoned.message, place))


def ask(
    session: Session,
    question: str,
    read: Callable[[Argument], Answer],
    place: Place,
    default: Value | None = None,
    is_choice: bool = False,
) -> Answer:
    """Return `read` of the answer. If `read` refuses it, say why and ask again.

    With `is_choice`, the next statement is taken as the answer only if it is an integer or exit.
    """
    was_refused = False
    while True:
        try:
            value = _next_answer(session, question, default, is_choice)
            if value is None:
                break
            if value == Symbol("exit"):
                raise Abandoned(f"abandoned at: {question}")
            return read(Argument(value, place, "the answer"))
        except Abandoned:
            raise
        except GrshellError as error:
            was_refused = True
            session.emit(Notice(error.message, place))
    # After a wrong answer, the default is unlikely to be what the user meant.
    if default is None or was_refused:
        raise GrshellError(
            f"no answer to: {question} (give it with grtestinput, or at the prompt)", place
        )
    session.emit(Notice(f"{question} Taking {maple_text(default)}.", place))
    return read(Argument(default, place, "the answer"))


def choose(
    session: Session,
    question: str,
    choices: Mapping[int, str],
    place: Place,
    default: int | None = None,
) -> int:
    """Ask for one of the numbers of a menu."""

    def read(answer: Argument) -> int:
        if answer.integer() not in choices:
            raise answer.error(f"one of {', '.join(map(str, choices))}")
        return answer.integer()

    menu = ", ".join(f"{number} {meaning}" for number, meaning in choices.items())
    usual = None if default is None else Integer(default)
    return ask(session, f"{question} [{menu}]", read, place, usual, is_choice=True)


def confirm(session: Session, question: str, place: Place, default: bool) -> bool:
    """As in GRTensor, 1 is yes and anything else is no."""
    text = f"{question} [1 yes, 0 no]"
    return ask(
        session,
        text,
        lambda answer: answer.value == 1,
        place,
        Integer(int(default)),
        is_choice=True,
    )


def _next_answer(
    session: Session, question: str, default: Value | None, is_choice: bool
) -> Value | None:
    """None if there is nothing left to answer with."""
    if session.answers:
        value = session.answers.pop(0)
    else:
        statement = session.peek_statement()
        if statement is None or not _is_answer(session, statement.node, is_choice):
            return _typed_answer(session, question, default)
        session.take_statement()
        value = session.evaluate(statement.node)
    # The user did not see this question, so show it with its answer.
    session.emit(Progress(f"{question} {maple_text(value)}"))
    return value


def _typed_answer(session: Session, question: str, default: Value | None) -> Value | None:
    if session.read_answer is None:
        return None
    if default is not None:
        question += f" (default {maple_text(default)})"
    text = session.read_answer(question).strip().rstrip(";:")
    if not text and default is not None:
        return default
    return session.evaluate(parse_expression(Source("<answer>", text)))


def _is_answer(session: Session, node: Node, is_choice: bool) -> bool:
    """Whether the next statement is meant as an answer, and not as a thing to do."""
    if is_choice:
        return _is_integer_or_exit(node)
    if isinstance(node, CallNode) and isinstance(node.head, Name):
        return node.head.text not in (*session.command_names, *_NEVER_ANSWERS)
    return not isinstance(node, Assignment | If | Loop | Jump)


def _is_integer_or_exit(node: Node) -> bool:
    if isinstance(node, SumChain) and len(node.links) == 1:
        # -1 is parsed as a sum of one term. Look past its sign.
        _, _, node = node.links[0]
    if isinstance(node, Name):
        return node.text == "exit"
    return isinstance(node, Literal) and isinstance(node.value, Integer)
