"""The command line: the prompt, or a batch run of files, text or piped input."""

from __future__ import annotations

import argparse
import io
import locale
import os
import sys
from collections.abc import Sequence

from grshell.version import __version__

_INTERRUPTED, _CLOSED_PIPE = 130, 141
_FORMS = {
    "ascii": "show maths in ASCII characters only",
    "latex": "write a batch run as a LaTeX document",
    "json": "write a batch run as JSON, an object on each line",
}


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="grshell",
        description="GRTensor without Maple. With no input named, opens the prompt.",
    )
    add = parser.add_argument
    add(
        "files",
        nargs="*",
        metavar="FILE",
        help="scripts or Maple worksheets (.mw, .mws) to run in one session; - is standard input",
    )
    add(
        "-c",
        dest="texts",
        action="append",
        default=[],
        metavar="TEXT",
        help="statements to run, after any files",
    )
    add("-q", "--quiet", action="store_true", help="no banner, progress, or displays on loading")
    forms = parser.add_mutually_exclusive_group()
    for form, meaning in _FORMS.items():
        forms.add_argument(f"--{form}", dest="form", action="store_const", const=form, help=meaning)
    add("-k", "--keep-going", action="store_true", help="after an error, run the next statement")
    add(
        "--to-script",
        action="store_true",
        help="print a worksheet as a .grs script, and run nothing",
    )
    add("--version", action="version", version=f"grshell {__version__}")
    return parser


def main(arguments: Sequence[str] | None = None) -> int:
    """Given `arguments`, a batch run stays in the caller's process, with no parent to watch it."""
    parser = _parser()
    options = parser.parse_intermixed_args(
        _with_texts_attached(sys.argv[1:] if arguments is None else arguments)
    )
    if options.to_script and (len(options.files) != 1 or options.texts):
        parser.error("--to-script takes one worksheet")
    is_batch = options.files or options.texts or not (sys.stdin and sys.stdin.isatty())
    is_document = options.form in ("latex", "json")
    if is_document and (options.to_script or not is_batch):
        parser.error(f"--{options.form} is for a batch run: give a file, -c or piped input")
    if is_document and sys.stdout is None:
        parser.error(f"--{options.form} writes to standard output, which is closed")
    if options.to_script and sys.stdout is None:
        parser.error("--to-script writes to standard output, which is closed")
    is_limited = _terminal_lacks_unicode()
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding=None if is_limited else "utf-8", errors="backslashreplace")
    form = options.form or ("ascii" if is_limited else "text")
    try:
        # Imported late, so that --help and --version do not wait for SymPy.
        if options.to_script:
            from grshell.shell.batch import print_as_script  # noqa: PLC0415

            return print_as_script(options.files[0])
        if is_batch:
            from grshell.shell.batch import run_batch  # noqa: PLC0415

            files = options.files if options.files or options.texts else ["-"]
            is_watched = arguments is None
            return run_batch(
                files, options.texts, options.quiet, options.keep_going, form, is_watched
            )
        from grshell.shell.prompt import run_prompt  # noqa: PLC0415

        return run_prompt(__version__, options.quiet, form == "ascii")
    except KeyboardInterrupt:
        print("interrupted", file=sys.stderr)
        return _INTERRUPTED
    except OSError as error:
        if sys.stdout:
            # Python flushes standard output once more as it exits.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if isinstance(error, BrokenPipeError):
            return _CLOSED_PIPE
        print(f"error: {error}", file=sys.stderr)
        return 1


def _terminal_lacks_unicode() -> bool:
    """A file or a pipe always gets UTF-8."""
    if not (sys.stdout and sys.stdout.isatty()):
        return False
    # Under LC_ALL=C Python writes UTF-8 all the same. On Windows the locale is not the console's.
    encodings = [sys.stdout.encoding, *([locale.getencoding()] if os.name == "posix" else [])]
    try:
        for encoding in encodings:
            "θ⎛∂ₜ".encode(encoding)
    except (UnicodeError, LookupError):
        return True
    return False


def _with_texts_attached(arguments: Sequence[str]) -> list[str]:
    """argparse would take the text of -c '-x;' for an option."""
    attached, remaining = [], iter(arguments)
    for argument in remaining:
        text = next(remaining, None) if argument == "-c" else None
        attached += (
            [argument] if text is None else [argument, " " + text if text.startswith("-") else text]
        )
    return attached
