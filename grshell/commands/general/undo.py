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
from grshell.session.core.history import MAX_STEPS, Deed
from grshell.session.core.session import Session
from grshell.session.files import user_path, write_text

catalogue: Catalogue[Session] = Catalogue("Undoing and replaying")

_LONGEST_QUOTATION = 60
_REFERENCE = re.compile(r"%|\b_\b")


class _Texts:
    """The text of statements. Each source is outlined once."""

    def __init__(self) -> None:
        self._spans: dict[Source, list[Span]] = {}

    def at(self, place: Place) -> str:
        source = place.source
        if source not in self._spans:
            self._spans[source] = list(_spans(source))
        spans = self._spans[source]
        start, end, _ = spans[bisect_right(spans, place.offset, key=lambda span: span.start) - 1]
        return source.text[start:end]

    def quotation(self, place: Place) -> str:
        text = printable(" ".join(self.at(place).split()))
        return text if len(text) <= _LONGEST_QUOTATION else text[:_LONGEST_QUOTATION] + "..."


def _spans(source: Source) -> Iterator[Span]:
    # What follows a syntax error has not run.
    with suppress(GrshellError):
        yield from outline(source.text)


def _own_deed(call: CommandCall) -> Deed:
    """The running statement, which must be this call and no more."""
    session, deed = call.host, call.host.history.running
    call.check_count(len(call.nodes))
    if session.is_loading_metric:
        raise GrshellError(f"a metric file may not use {call.builtin.name}")
    if deed is None or deed.place is not session.statement.place or not session.is_alone(call):
        raise GrshellError(f"{call.builtin.name} must be a statement by itself")
    return deed


@catalogue.declare(
    "grundo()",
    f"Takes back the last statement that changed anything, up to {MAX_STEPS} times in a row. Files "
    "that it wrote stay.",
    "qload(kerr): grmap(g(dn,dn), subs, a=0, 'x'): grundo();",
    least=0,
    most=0,
)
def _grundo(call: CommandCall) -> None:
    _own_deed(call).is_left_out = True
    undone = call.host.history.undo()
    call.host.report_progress(f"Took back {_Texts().quotation(undone.place)}", call.place)


@catalogue.declare(
    "grsavescript(file)",
    "Writes the statements that succeeded and were not taken back, with the answers to their "
    "questions, as a .grs script that leads to the same state.",
    'qload(schw): grcalc(RiemSq): grsavescript("schw.grs");',
    least=1,
    most=1,
)
def _grsavescript(call: CommandCall) -> None:
    session, deed = call.host, _own_deed(call)
    if len(session.histories) > 1:
        raise GrshellError("grsavescript cannot be used in a file that is being read")
    path = user_path(call[0].text())
    if path.suffix != ".grs":
        raise GrshellError("the name of a script must end in .grs", call[0].place)
    if any(path.resolve() == running.resolve() for running in session.running):
        raise GrshellError(f"{path} is the script that is running", call[0].place)
    deed.is_left_out = True
    texts = _Texts()
    deeds = _that_matter(session.history.deeds, texts)
    write_text(session, path, "".join(f"{line}\n" for line in _lines(deeds, texts)))
    for failed in (each for each in deeds if each.has_failed):
        message = (
            f"the script leaves out a statement that failed part-way, so it may lead to another "
            f"state: {texts.quotation(failed.place)}"
        )
        session.emit(Notice(message, call.place))
    session.report_progress(f"Wrote {path}", call.place)


def _that_matter(deeds: Sequence[Deed], texts: _Texts) -> list[Deed]:
    """A failure that changed only % or _ matters if a later statement reads one."""
    kept: list[Deed] = []
    is_read = False
    for deed in reversed(deeds):
        if is_read or not deed.changed_only_references:
            kept.append(deed)
        is_read = is_read or (not deed.has_failed and bool(_REFERENCE.search(texts.at(deed.place))))
    return kept[::-1]


def _lines(deeds: Sequence[Deed], texts: _Texts) -> Iterator[str]:
    for deed in deeds:
        text = texts.at(deed.place)
        if deed.has_failed:
            yield f"# Left out, since it failed part-way: {texts.quotation(deed.place)}"
        elif not text.startswith("?"):
            if deed.answers:
                typed = (each if isinstance(each, str) else texts.at(each) for each in deed.answers)
                yield f"granswer({', '.join(map(maple_text, typed))}):"
            yield text if text.endswith((";", ":")) else f"{text};"


@catalogue.declare(
    "granswer(texts)",
    "Answers the questions of the next statement as if these texts were typed; an empty one takes "
    "the default. grsavescript writes it.",
    'qload(schw): granswer("1"): grclear(results);',
    least=1,
)
def _granswer(call: CommandCall) -> None:
    session, deed = call.host, call.host.history.running
    if not session.is_alone(call):
        raise GrshellError("granswer must be a statement by itself")
    session.next_answers = [each.text() for each in call.arguments]
    if deed and deed.place is session.statement.place:
        deed.is_left_out = True
