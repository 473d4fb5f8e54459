"""A batch run: it stops at the first error, with the message on standard error.

The engine is imported only after the fork. Otherwise the child would have to copy each page of
SymPy that it touches, which costs up to a tenth of a short run.
"""

from __future__ import annotations

import io
import os
import signal
import sys
from collections.abc import Callable, Sequence
from contextlib import closing, redirect_stdout, suppress
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Protocol

from grshell.errors import GrshellError, Place, Source
from grshell.events import Event
from grshell.language.files import MAX_FILE_BYTES, decode, read_source, source_of
from grshell.language.program import Compilation
from grshell.printing.terminal.console import Console
from grshell.shell.backends import HAS_FORK
from grshell.shell.processes import INTERRUPTED

if TYPE_CHECKING:
    from grshell.language.syntax import Statement
    from grshell.session.core.session import Session
    from grshell.shell.watching import Watch


class _Writer(Protocol):
    def __call__(self, event: Event) -> None: ...

    def report(self, error: GrshellError) -> None: ...

    def close(self) -> None: ...


def run_batch(
    files: Sequence[str],
    texts: Sequence[str],
    quiet: bool,
    keep_going: bool,
    form: str,
    is_watched: bool,
) -> int:
    """`form` is text, ascii, latex or json."""
    return _Batch(form, quiet).run(files, texts, keep_going, is_watched)


class _WholeWrites(io.StringIO):
    """A document's stream. Ctrl-C waits for a write to end, so that no record is cut in two."""

    def __init__(self) -> None:
        super().__init__()
        self._stream = sys.stdout
        self._is_writing = self._is_interrupted = False

    def write(self, text: str) -> int:
        self._is_writing = True
        try:
            self._stream.write(text)
            self._stream.flush()
        finally:
            self._is_writing = False
        if self._is_interrupted:
            self.interrupt()
        return len(text)

    def interrupt(self) -> None:
        """Raise KeyboardInterrupt now, or after the write that is under way."""
        self._is_interrupted = self._is_writing
        if not self._is_writing:
            raise KeyboardInterrupt


class _ClosedOutput(io.StringIO):
    """Stands for a closed standard output, which only a run that shows something needs."""

    def write(self, _: str) -> int:
        raise GrshellError("cannot show this, because standard output is closed")


class _Batch:
    def __init__(self, form: str, quiet: bool) -> None:
        self._document = _WholeWrites()
        self._writer = self._writer_for(form, quiet)
        self._is_document = not isinstance(self._writer, Console)
        self._watch: Watch | None = None
        # That of the innermost running statement.
        self._place: Place | None = None
        self._has_failed = self._is_stopping = self._has_had_plugins = False

    def run(
        self, files: Sequence[str], texts: Sequence[str], keep_going: bool, is_watched: bool
    ) -> int:
        if isinstance(sys.stdout, io.TextIOWrapper):
            # A crash must not take with it what a plugin has printed.
            sys.stdout.reconfigure(line_buffering=True)
            sys.stdout.flush()
        # What a plugin prints is no part of a document, which is finished even after Ctrl-C.
        with (
            closing(self._writer),
            redirect_stdout(sys.stderr if self._is_document else sys.stdout),
        ):
            if is_watched and HAS_FORK:
                self._fork()
            status = self._run_to_end(files, texts, keep_going)
        if self._watch:
            self._watch.note_finish()
            # A plugin may leave files for Python to close, and a profiler has yet to report.
            if not self._has_had_plugins and not sys.getprofile():
                self._watch.leave_quickly(status)
        return status

    def _writer_for(self, form: str, quiet: bool) -> _Writer:
        if form == "latex":
            from grshell.printing.latex.document import LatexDocument  # noqa: PLC0415

            return LatexDocument(self._document, quiet)
        if form == "json":
            from grshell.printing.json_lines import JsonLines  # noqa: PLC0415

            return JsonLines(self._document, quiet)
        return Console(sys.stdout or _ClosedOutput(), sys.stderr, quiet, is_ascii=form == "ascii")

    def _fork(self) -> None:
        """Returns only in the process that is to do the work."""
        from grshell.shell.watching import Watch  # noqa: PLC0415

        try:
            watch = Watch()
            failure = watch.fork()
        except OSError:
            # There is no room for another process, so this one runs unwatched.
            return
        if failure:
            # The reader of the output may have gone too.
            with suppress(OSError), closing(self._writer):
                self._report(failure.error)
            failure.leave()
        self._watch = watch

    def _run_to_end(self, files: Sequence[str], texts: Sequence[str], keep_going: bool) -> int:
        try:
            if signal.getsignal(signal.SIGINT) != signal.SIG_IGN:
                signal.signal(signal.SIGINT, self._interrupt)
            self._run_inputs(files, texts, keep_going)
        except GrshellError as error:
            self._report(error)
        except MemoryError:
            self._report(GrshellError("out of memory", self._place))
        except KeyboardInterrupt:
            self._report(GrshellError("interrupted", self._place))
            return INTERRUPTED
        return 1 if self._has_failed else 0

    def _run_inputs(self, files: Sequence[str], texts: Sequence[str], keep_going: bool) -> None:
        from grshell.engine import new_session  # noqa: PLC0415
        from grshell.language.interpreter import Quit  # noqa: PLC0415

        session = new_session(self._writer)
        session.recover = self._report if keep_going else None
        session.watcher = partial(self._run_statement, session)
        start = os.path.realpath(os.curdir)
        with suppress(Quit):
            for file in files:
                if file != "-":
                    # An earlier file may have called currentdir.
                    has_moved = os.path.realpath(os.curdir) != start
                    session.run_file(Path(start, file) if has_moved else Path(file))
                elif sys.stdin:
                    session.run(_standard_input())
            for text in texts:
                session.run(source_of(text, "<command>"))

    def _run_statement(
        self, session: Session, statement: Statement, run: Callable[[], None]
    ) -> None:
        outer = self._place
        self._move_to(statement.node.place)
        try:
            run()
        finally:
            if session.plugin_names():
                self._has_had_plugins = True
            if not self._is_stopping:
                self._move_to(outer)

    def _move_to(self, place: Place | None) -> None:
        self._place = place
        if self._watch:
            self._watch.note_place(place)

    def _interrupt(self, *_: object) -> None:
        if self._watch:
            if self._is_stopping:
                # One Ctrl-C comes twice: from the terminal, and from the parent.
                return
            self._watch.note_interrupt()
        self._is_stopping = True
        self._document.interrupt()

    def _report(self, error: GrshellError) -> None:
        self._writer.report(error)
        if self._is_document:
            Console(sys.stderr, sys.stderr).report(error)
        self._has_failed = True


def print_as_script(file: str) -> int:
    from grshell.engine import new_session  # noqa: PLC0415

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
