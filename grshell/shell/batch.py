"""A batch run: it stops at the first error, with the message on standard error."""

from __future__ import annotations

import sys
from collections.abc import Sequence
from pathlib import Path

from grshell.engine import new_session
from grshell.errors import GrshellError
from grshell.language.files import MAX_FILE_BYTES, decode, source_of
from grshell.language.interpreter import Quit
from grshell.printing.console import Console


def run_batch(files: Sequence[str], texts: Sequence[str], quiet: bool) -> int:
    console = Console(sys.stdout, sys.stderr, quiet)
    session = new_session(console)
    try:
        for file in files:
            if file != "-":
                session.run_file(Path(file))
            elif sys.stdin:
                session.run(decode(sys.stdin.buffer.read(MAX_FILE_BYTES + 1), "<stdin>"))
        for text in texts:
            session.run(source_of(text, "<command>"))
    except GrshellError as error:
        console.report(error)
        return 1
    except Quit:
        pass
    return 0
