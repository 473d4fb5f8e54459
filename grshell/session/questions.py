"""Questions. An answer comes from grtestinput, the next statement, the terminal, or the default.

Without a terminal nothing ever waits.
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
_NEVER_ANSWERS = ("print", "lprint", "printf", "assume", "alias", "assign", "unassign")


class Abandoned(GrshellError):  # noqa: N818
    """The answer was exit."""


@contextmanager
def abandonable(session: Session, place: Place) -> Iterator[None]:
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
    """A bad answer is asked again, as long as there is another to be had."""
    refusal: GrshellError | None = None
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
            refusal = error
            session.emit(Notice(error.message, place))
    if default is None or refusal:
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
    if session.answers:
        value = session.answers.pop(0)
    elif (statement := session.peek_statement()) and _is_answer(session, statement.node, is_choice):
        session.take_statement()
        value = session.evaluate(statement.node)
    elif session.read_answer:
        shown = "" if default is None else f" (default {maple_text(default)})"
        text = session.read_answer(question + shown).strip().rstrip(";:")
        if not text and default is not None:
            return default
        return session.evaluate(parse_expression(Source("<answer>", text)))
    else:
        return None
    session.emit(Progress(f"{question} {maple_text(value)}"))
    return value


def _is_answer(session: Session, node: Node, is_choice: bool) -> bool:
    """GRTensorII worksheets give their answers as the statements that follow."""
    if is_choice:
        if isinstance(node, SumChain) and len(node.links) == 1:
            node = node.links[0][2]
        is_number = isinstance(node, Literal) and isinstance(node.value, Integer)
        return is_number or (isinstance(node, Name) and node.text == "exit")
    if isinstance(node, CallNode) and isinstance(node.head, Name):
        return node.head.text not in (*session.command_names, *_NEVER_ANSWERS)
    return not isinstance(node, Assignment | If | Loop | Jump)
