"""Taking statements back, and writing out those that stand as a script."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from contextlib import suppress

from grshell.errors import GrshellError, Place, Source
from grshell.events import Notice
from grshell.language.declarations import Catalogue
from grshell.language.parser import Span, outline
from grshell.printing.glyphs import printable
from grshell.printing.maple import maple_text
from grshell.session.arguments.targets import CommandCall
from grshell.session.core.history import MAX_STEPS, RecordedStatement
from grshell.session.core.session import Session
from grshell.session.files import user_path, write_text

catalogue: Catalogue[Session] = Catalogue("Undoing and replaying")

_LONGEST_QUOTATION = 60
_REFERENCE = re.compile(r"%|\b_\b")


class _StatementTexts:
    """Finds the text of the statement at a place. Each source is parsed only once."""

    def __init__(self) -> None:
        self._spans: dict[Source, list[Span]] = {}

    def at(self, place: Place) -> str:
        source = place.source
        if source not in self._spans:
            self._spans[source] = list(_spans(source))
        spans = self._spans[source]
        # The last statement that starts at or before the place.
        span = spans[bisect_right(spans, place.offset, key=lambda each: each.start) - 1]
        return source.text[span.start : span.end]

    def quotation(self, place: Place) -> str:
        text = printable(" ".join(self.at(place).split()))
        return text if len(text) <= _LONGEST_QUOTATION else text[:_LONGEST_QUOTATION] + "..."


def _spans(source: Source) -> Iterator[Span]:
    # What follows a syntax error has not run.
    with suppress(GrshellError):
        yield from outline(source.text)


def _own_statement(call: CommandCall) -> RecordedStatement:
    """The record of the running statement, which must be this call and nothing else."""
    session = call.host
    call.check_count(len(call.nodes))
    session.check_is_user(f"use {call.builtin.name}")
    record = session.history.running
    if record is None or record.place is not session.statement.place or not session.is_alone(call):
        raise GrshellError(f"{call.builtin.name} must be a statement by itself")
    return record


@catalogue.declare(
    "grundo()",
    f"Takes back the last statement that changed anything, up to {MAX_STEPS} times in a row. Files "
    "that it wrote stay.",
    "qload(kerr): grmap(g(dn,dn), subs, a=0, 'x'): grundo(): grcomponent(g(dn,dn), [t,phi]);",
    prints="-2*a*m*r*sin(theta)^2/(r^2+a^2*cos(theta)^2)",
    least=0,
    most=0,
)
def _grundo(call: CommandCall) -> None:
    _own_statement(call).is_left_out = True
    undone = call.host.history.undo()
    call.host.report_progress(f"Took back {_StatementTexts().quotation(undone.place)}", call.place)


@catalogue.declare(
    "grsavescript(file)",
    "Writes the statements that succeeded and were not taken back, with the answers to their "
    "questions, as a .grs script that leads to the same state.",
    'qload(schw): grcalc(RiemSq): grsavescript("schw.grs"): restart: read "schw.grs": '
    "grcomponent(RiemSq);",
    prints="48*m^2/r^6",
    least=1,
    most=1,
)
def _grsavescript(call: CommandCall) -> None:
    session, record = call.host, _own_statement(call)
    if len(session.histories) > 1:
        raise GrshellError("grsavescript cannot be used in a file that is being read")
    path = user_path(call[0].text())
    if path.suffix != ".grs":
        raise GrshellError("the name of a script must end in .grs", call[0].place)
    if any(path.resolve() == running.resolve() for running in session.running):
        raise GrshellError(f"{path} is the script that is running", call[0].place)
    record.is_left_out = True
    texts = _StatementTexts()
    statements = _without_harmless_failures(session.history.statements, texts)
    write_text(session, path, "".join(f"{line}\n" for line in _script_lines(statements, texts)))
    for failed in (each for each in statements if each.has_failed):
        message = (
            f"the script leaves out a statement that failed part-way, so it may lead to another "
            f"state: {texts.quotation(failed.place)}"
        )
        session.emit(Notice(message, call.place))
    session.report_progress(f"Wrote {path}", call.place)


def _without_harmless_failures(
    statements: Sequence[RecordedStatement], texts: _StatementTexts
) -> list[RecordedStatement]:
    """A failure that changed only % or _ is harmless unless a later statement reads one."""
    kept: list[RecordedStatement] = []
    is_read_later = False
    for statement in reversed(statements):
        if is_read_later or not statement.changed_only_references:
            kept.append(statement)
        if not statement.has_failed and _REFERENCE.search(texts.at(statement.place)):
            is_read_later = True
    return kept[::-1]


def _script_lines(statements: Sequence[RecordedStatement], texts: _StatementTexts) -> Iterator[str]:
    for statement in statements:
        text = texts.at(statement.place)
        if statement.has_failed:
            yield f"# Left out, since it failed part-way: {texts.quotation(statement.place)}"
        elif not text.startswith("?"):
            if statement.answers:
                yield _granswer_line(statement, texts)
            yield text if text.endswith((";", ":")) else f"{text};"


def _granswer_line(statement: RecordedStatement, texts: _StatementTexts) -> str:
    typed = [each if isinstance(each, str) else texts.at(each) for each in statement.answers]
    return f"granswer({', '.join(map(maple_text, typed))}):"


@catalogue.declare(
    "granswer(texts)",
    "Answers the questions of the next statement as if these texts were typed; an empty one takes "
    "the default. grsavescript writes it.",
    'qload(schw): grdef("v{^a}"): granswer("0", "0", "w", "1"): grcalc(v(up)): '
    "grcomponent(v(up), [phi]);",
    prints="w",
    least=1,
)
def _granswer(call: CommandCall) -> None:
    session, record = call.host, call.host.history.running
    if not session.is_alone(call):
        raise GrshellError("granswer must be a statement by itself")
    session.next_answers = [each.text() for each in call.arguments]
    if record and record.place is session.statement.place:
        record.is_left_out = True
