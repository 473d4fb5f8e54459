"""The line editor: keys, completion, hints, history and the toolbar."""

from __future__ import annotations

import asyncio
import os
import sys
from collections.abc import Iterator
from pathlib import Path

from prompt_toolkit import PromptSession
from prompt_toolkit.auto_suggest import AutoSuggestFromHistory
from prompt_toolkit.buffer import Buffer, CompletionState
from prompt_toolkit.completion import CompleteEvent, Completer, Completion
from prompt_toolkit.document import Document
from prompt_toolkit.enums import DEFAULT_BUFFER
from prompt_toolkit.filters import Condition, has_focus
from prompt_toolkit.formatted_text import StyleAndTextTuples
from prompt_toolkit.history import FileHistory, InMemoryHistory
from prompt_toolkit.input.typeahead import clear_typeahead, get_typeahead, store_typeahead
from prompt_toolkit.key_binding import KeyBindings, KeyPressEvent
from prompt_toolkit.keys import Keys
from prompt_toolkit.layout.processors import HighlightMatchingBracketProcessor
from prompt_toolkit.output import ColorDepth, create_output
from prompt_toolkit.styles import Style

from grshell.language.parser import is_complete
from grshell.printing.glyphs import excerpt
from grshell.shell.completion import candidates
from grshell.shell.context import Wanted, context_at, parameter_spans
from grshell.shell.highlighting import Highlighter
from grshell.shell.messages import Backend
from grshell.shell.pasting import as_program, is_unterminated

_PROMPT, _CONTINUATION, _INDENT = "gr> ", "... ", "    "
_STYLE = Style.from_dict(
    {
        "prompt": "bold",
        "argument": "bold underline",
        "auto-suggestion": "ansibrightblack",
        "matching-bracket.cursor": "noinherit bold underline",
        "matching-bracket.other": "noinherit bold underline",
    }
)
# In a formula, most short names are the user's own symbols.
_LETTERS_BEFORE_A_MENU = 3
_LONGEST_MEANING = 60
_SECONDS_BETWEEN_POLLS = 0.05
_ENTER = (Keys.ControlM, Keys.ControlJ)


class LeaveError(Exception):
    """The user has pressed Ctrl-D. EOFError is for a terminal that has closed."""


class _History(FileHistory):
    """If the file fails, the entries are still kept until the prompt ends."""

    def __init__(self, path: Path) -> None:
        super().__init__(path)
        self._failure: OSError | None = None
        self._has_warned = False
        try:
            os.close(os.open(path, os.O_WRONLY | os.O_CREAT, 0o600))
        except OSError as error:
            self._failure = error

    def load_history_strings(self) -> list[str]:
        try:
            return list(super().load_history_strings())
        except OSError as error:
            self._failure = error
            return []

    def store_string(self, string: str) -> None:
        try:
            # A byte that is not UTF-8 comes from the terminal as a lone surrogate.
            super().store_string(string.encode(errors="replace").decode())
        except OSError as error:
            self._failure = error

    def warn_once(self) -> None:
        """For between entries, when the editor is not drawing."""
        if self._failure and not self._has_warned:
            print(f"warning: history will not be kept: {self._failure}", file=sys.stderr)
            self._has_warned = True


class _Completer(Completer):
    def __init__(self, backend: Backend) -> None:
        self._backend = backend

    def get_completions(self, document: Document, event: CompleteEvent) -> Iterator[Completion]:
        vocabulary = self._backend.vocabulary(wait=event.completion_requested)
        context = context_at(document.text, document.cursor_position, vocabulary)
        is_vague = Wanted.NAME in context.wanted and len(context.prefix) < _LETTERS_BEFORE_A_MENU
        if is_vague and not event.completion_requested:
            return
        for text, meaning in candidates(context, vocabulary):
            shown = excerpt(meaning, _LONGEST_MEANING)
            # The quote that would close it may be there already.
            is_doubled = context.quote and document.current_char == context.quote
            word = text.removesuffix(context.quote) if is_doubled else text
            yield Completion(word, -len(context.prefix), display_meta=shown)


class Editor:
    def __init__(self, backend: Backend, history: Path | None) -> None:
        self._backend, self._completer = backend, _Completer(backend)
        self._depth = ColorDepth.MONOCHROME if os.environ.get("NO_COLOR") else None
        # With standard output piped, as to tee, the editor draws on standard error.
        self._output = create_output(always_prefer_tty=True)
        self._history = _History(history) if history else None
        self._session: PromptSession[str] = PromptSession(
            [("class:prompt", _PROMPT)],
            multiline=True,
            prompt_continuation=_CONTINUATION,
            lexer=Highlighter(backend.vocabulary),
            completer=self._completer,
            reserve_space_for_menu=6,
            auto_suggest=AutoSuggestFromHistory(),
            input_processors=[HighlightMatchingBracketProcessor("[](){}")],
            bottom_toolbar=self._toolbar,
            style=_STYLE,
            include_default_pygments_style=False,
            color_depth=self._depth,
            history=self._history or InMemoryHistory(),
            key_bindings=self._key_bindings(),
            enable_suspend=True,
            output=self._output,
        )

    def read_entry(self, offered: str = "") -> str:
        if self._history:
            self._history.warn_once()
        # prompt_toolkit's handler of errors waits for Enter, for ever if the terminal has gone.
        text = self._session.prompt(
            default=offered, pre_run=self._await_session, set_exception_handler=False
        )
        return as_program(text)

    def read_line(self, prompt: str) -> str:
        session = PromptSession[str](prompt, color_depth=self._depth, output=self._output)
        return session.prompt(set_exception_handler=False)

    def has_keys_waiting(self) -> bool:
        source = self._session.input
        keys = [*get_typeahead(source), *source.read_keys()]
        keys = [key for key in keys if key.key != Keys.CPRResponse]
        store_typeahead(source, keys)
        return bool(keys)

    def drop_waiting_keys(self) -> None:
        clear_typeahead(self._session.input)

    def _await_session(self) -> None:
        async def redraw_when_started() -> None:
            while not self._backend.vocabulary().functions:
                await asyncio.sleep(_SECONDS_BETWEEN_POLLS)
            self._session.app.invalidate()

        if not self._backend.vocabulary().functions:
            self._session.app.create_background_task(redraw_when_started())

    def _toolbar(self) -> StyleAndTextTuples:
        known, document = self._backend.vocabulary(), self._session.default_buffer.document
        if not known.functions:
            return [("", " starting")]
        context = context_at(document.text, document.cursor_position, known)
        place = known.default or "no spacetime"
        if not context.function:
            axes = f" [{', '.join(known.spacetimes[known.default])}]" if known.default else ""
            return [("bold", f" {place}"), ("", f"{axes} | Tab completes | ? helps")]
        usage, summary = known.functions[context.function]
        spans = parameter_spans(usage)
        start, end = spans[min(context.argument, len(spans) - 1)] if spans else (0, 0)
        room = self._output.get_size().columns - len(place) - len(usage) - 7
        return [
            ("bold", f" {place}"),
            ("", f" | {usage[:start]}"),
            ("class:argument", usage[start:end]),
            ("", f"{usage[end:]}  {excerpt(summary, room)}"),
        ]

    def _key_bindings(self) -> KeyBindings:
        bindings, in_editor = KeyBindings(), has_focus(DEFAULT_BUFFER)
        bindings.add("enter", filter=in_editor)(_run_or_continue)
        bindings.add("escape", "enter", filter=in_editor)(_new_line)
        bindings.add(Keys.BracketedPaste, filter=in_editor)(_paste)
        bindings.add("tab", filter=in_editor)(self._complete)
        is_empty = Condition(lambda: not self._session.default_buffer.text)
        bindings.add("c-d", filter=in_editor & is_empty)(_leave)
        return bindings

    def _complete(self, event: KeyPressEvent) -> None:
        buffer, document = event.current_buffer, event.current_buffer.document
        is_indent = buffer.text and not document.current_line_before_cursor.strip()
        if is_indent or "\n" in _text_waiting(event):
            buffer.insert_text(_INDENT)
            return
        if not (buffer.complete_state and buffer.complete_state.current_completion):
            # At once, and not as a task, so that the keys that follow find it done.
            requested = CompleteEvent(completion_requested=True)
            found = list(self._completer.get_completions(document, requested))
            buffer.complete_state = CompletionState(document, found) if len(found) > 1 else None
            if len(found) == 1:
                buffer.apply_completion(found[0])
        buffer.complete_next()


def _text_waiting(event: KeyPressEvent) -> str:
    """The plain keys that came with this one, up to a line's end: the sign of a paste."""
    queue = event.key_processor.input_queue
    while not any(key.key in _ENTER for key in queue) and (more := event.app.input.read_keys()):
        queue.extend(more)
    text = ""
    for key in queue:
        if key.key in _ENTER:
            return text + "\n"
        if key.key == Keys.Tab or not isinstance(key.key, Keys):
            text += key.data
        elif key.key != Keys.CPRResponse:
            return ""
    return text


def _run_or_continue(event: KeyPressEvent) -> None:
    buffer, waiting = event.current_buffer, _text_waiting(event)
    if waiting.endswith("\n"):
        buffer.insert_text("\n", fire_event=False)
        return
    program = as_program(buffer.text)
    if waiting and is_unterminated(program):
        buffer.insert_text("\n", fire_event=False)
    elif is_complete(program):
        _accept(buffer, program)
    elif buffer.complete_state and buffer.complete_state.current_completion:
        buffer.complete_state = None
    else:
        buffer.newline(copy_margin=not waiting)


def _new_line(event: KeyPressEvent) -> None:
    event.current_buffer.newline()


def _paste(event: KeyPressEvent) -> None:
    """Whole lines that are pasted at an empty prompt run at once."""
    buffer, text = event.current_buffer, event.data.replace("\r\n", "\n").replace("\r", "\n")
    if buffer.text:
        buffer.insert_text(text)
        return
    program = as_program(text)
    buffer.insert_text(program)
    if text.endswith("\n") and is_complete(program):
        _accept(buffer, program)


def _accept(buffer: Buffer, program: str) -> None:
    buffer.document = Document(program.rstrip())
    buffer.validate_and_handle()


def _leave(event: KeyPressEvent) -> None:
    event.app.exit(exception=LeaveError, style="class:exiting")
