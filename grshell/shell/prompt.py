"""The interactive prompt."""

from __future__ import annotations

import os
import sys
from itertools import count
from pathlib import Path

from prompt_toolkit import PromptSession
from prompt_toolkit.enums import DEFAULT_BUFFER
from prompt_toolkit.filters import has_focus
from prompt_toolkit.history import FileHistory, History, InMemoryHistory
from prompt_toolkit.key_binding import KeyBindings, KeyPressEvent
from prompt_toolkit.lexers import PygmentsLexer
from prompt_toolkit.styles import Style

from grshell.commands.session import Session
from grshell.engine import new_session
from grshell.errors import GrshellError
from grshell.language.files import source_of
from grshell.language.interpreter import Quit
from grshell.language.parser import is_complete, statements
from grshell.printing.console import Console
from grshell.shell.highlighting import lexer_for

_PROMPT, _CONTINUATION = "gr> ", "... "
# The terminal's own colours, which suit both dark and light backgrounds.
_STYLE = Style.from_dict(
    {
        "prompt": "bold",
        "pygments.keyword": "ansimagenta",
        "pygments.name.builtin": "ansigreen",
        "pygments.name.class": "ansicyan",
        "pygments.name.constant": "ansicyan",
        "pygments.literal.number": "ansiblue",
        "pygments.literal.string": "ansiyellow",
        "pygments.comment": "ansibrightblack",
        "pygments.error": "ansired",
    }
)


def run_prompt(version: str, quiet: bool) -> int:
    console = Console(sys.stdout, sys.stderr, quiet)
    session = new_session(console)
    if not quiet:
        print(f"grshell {version}. Type ? for help, and quit or Ctrl-D to leave.")
    reader: PromptSession[str] = PromptSession(
        [("class:prompt", _PROMPT)],
        multiline=True,
        prompt_continuation=_CONTINUATION,
        lexer=PygmentsLexer(lexer_for(session.builtins, session.library.names())),
        style=_STYLE,
        include_default_pygments_style=False,
        history=_history(),
        key_bindings=_key_bindings(),
    )
    session.read_answer = _read_answer
    for number in count(1):
        try:
            _run(session, console, reader.prompt(), f"<input {number}>")
        except KeyboardInterrupt:
            continue
        except (EOFError, Quit):
            break
    return 0


def _read_answer(question: str) -> str:
    print(question)
    try:
        return PromptSession[str]("? ").prompt()
    except EOFError:
        return "exit"


def _run(session: Session, console: Console, text: str, name: str) -> None:
    console.start_afresh()
    try:
        # Parsed whole first, so that an entry with a slip can be recalled and run again.
        session.run_statements(list(statements(source_of(text, name))))
    except GrshellError as error:
        console.report(error)
    except KeyboardInterrupt:
        print("\ninterrupted", file=sys.stderr)


def _key_bindings() -> KeyBindings:
    bindings = KeyBindings()

    @bindings.add("enter", filter=has_focus(DEFAULT_BUFFER))
    def _run_or_continue(event: KeyPressEvent) -> None:
        buffer = event.current_buffer
        if is_complete(buffer.text):
            buffer.validate_and_handle()
        else:
            buffer.newline()

    @bindings.add("escape", "enter")
    def _new_line(event: KeyPressEvent) -> None:
        event.current_buffer.newline()

    return bindings


def _history() -> History:
    try:
        state = os.environ.get("XDG_STATE_HOME") or Path.home() / ".local" / "state"
        path = Path(state, "grshell", "history")
        path.parent.mkdir(parents=True, exist_ok=True)
        path.touch(mode=0o600)
    except (OSError, RuntimeError) as error:
        print(f"warning: history will not be kept: {error}", file=sys.stderr)
        return InMemoryHistory()
    return FileHistory(path)
