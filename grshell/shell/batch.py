"""A batch run: it stops at the first error, with the message on standard error."""

from __future__ import annotations

import os
import sys
from collections.abc import Sequence
from pathlib import Path

from grshell.engine import new_session
from grshell.errors import GrshellError, Source
from grshell.language.files import MAX_FILE_BYTES, decode, read_source, source_of
from grshell.language.interpreter import Quit
from grshell.language.program import Compilation
from grshell.printing.console import Console


def run_batch(
    files: Sequence[str], texts: Sequence[str], quiet: bool, keep_going: bool = False
) -> int:
    console = Console(sys.stdout, sys.stderr, quiet)
    session = new_session(console)
    errors: list[GrshellError] = []

    def report(error: GrshellError) -> None:
        console.report(error)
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
