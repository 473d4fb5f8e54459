"""A batch run: it stops at the first error, with the message on standard error."""

from __future__ import annotations

import os
import sys
from collections.abc import Sequence
from contextlib import closing, redirect_stdout
from pathlib import Path
from typing import Protocol

from grshell.engine import new_session
from grshell.errors import GrshellError, Source
from grshell.events import Event
from grshell.language.files import MAX_FILE_BYTES, decode, read_source, source_of
from grshell.language.interpreter import Quit
from grshell.language.program import Compilation
from grshell.printing.terminal.console import Console


class _Writer(Protocol):
    def __call__(self, event: Event) -> None: ...

    def report(self, error: GrshellError) -> None: ...

    def close(self) -> None: ...


def _writer_for(form: str, quiet: bool) -> _Writer:
    if form == "latex":
        from grshell.printing.latex.document import LatexDocument  # noqa: PLC0415

        return LatexDocument(sys.stdout, quiet)
    if form == "json":
        from grshell.printing.json_lines import JsonLines  # noqa: PLC0415

        return JsonLines(sys.stdout, quiet)
    return Console(sys.stdout, sys.stderr, quiet, is_ascii=form == "ascii")


def run_batch(
    files: Sequence[str], texts: Sequence[str], quiet: bool, keep_going: bool, form: str
) -> int:
    """`form` is text, ascii, latex or json."""
    writer = _writer_for(form, quiet)
    is_document = not isinstance(writer, Console)
    # What a plugin prints is no part of a document, which is finished even after Ctrl-C.
    with closing(writer), redirect_stdout(sys.stderr if is_document else sys.stdout):
        return _run(files, texts, keep_going, writer)


def _run(files: Sequence[str], texts: Sequence[str], keep_going: bool, writer: _Writer) -> int:
    session = new_session(writer)
    errors: list[GrshellError] = []

    def report(error: GrshellError) -> None:
        writer.report(error)
        if not isinstance(writer, Console):
            Console(sys.stderr, sys.stderr).report(error)
        errors.append(error)

    session.recover = report if keep_going else None
    start = os.path.realpath(os.curdir)
    try:
        for file in files:
            if file != "-":
                # An earlier file may have called currentdir.
                has_moved = os.path.realpath(os.curdir) != start
                session.run_file(Path(start, file) if has_moved else Path(file))
            elif sys.stdin:
                session.run(_standard_input())
        for text in texts:
            session.run(source_of(text, "<command>"))
    except GrshellError as error:
        report(error)
    except Quit:
        pass
    return 1 if errors else 0


def print_as_script(file: str) -> int:
    console = Console(sys.stdout, sys.stderr)
    # A session makes room for the deepest nesting that the parser allows.
    new_session(console)
    try:
        source = _standard_input() if file == "-" and sys.stdin else read_source(Path(file))
        if not isinstance(source, Compilation):
            raise GrshellError(f"{source.name} is not a Maple worksheet")
    except GrshellError as error:
        console.report(error)
        return 1
    sys.stdout.write(source.text)
    return 0


def _standard_input() -> Source:
    return decode(sys.stdin.buffer.read(MAX_FILE_BYTES + 1), "<stdin>")
