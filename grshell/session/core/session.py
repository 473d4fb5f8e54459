"""The session: an interpreter together with the state that commands work on.

The state is the fields of `SessionState`: names, definitions, spacetimes and plugins. This module
adds what every command needs to reach it, such as the default spacetime, the options, and a way to
take back a command that fails. `engine.new_session` makes a session with all the commands.

>>> from grshell.language import builtins
>>> session = Session(print, builtins.CATALOGUES, commands=[], bundled_plugins={})
>>> session.run(Source("typed", "x := 2:"))
>>> before = session.snapshot()
>>> session.run(Source("typed", "x := x^10:"))
>>> session.namespace.values["x"]
1024
>>> session.restore(before)
>>> session.namespace.values["x"]
2
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, contextmanager, nullcontext
from pathlib import Path
from typing import Any

from sympy import Symbol

from grshell.algebra.scalars import Scalar
from grshell.errors import GrshellError, Place, Source, did_you_mean, nearest
from grshell.events import Event, Listener, Notice, Progress, Text
from grshell.geometry.clearing import forget_surface
from grshell.geometry.spacetime import Spacetime
from grshell.language.declarations import Argument, Catalogue
from grshell.language.files import read_source
from grshell.language.late_evaluation import Refresher
from grshell.language.namespace import Namespace
from grshell.language.operators import plain_text
from grshell.language.parser import statements
from grshell.language.program import Compilation
from grshell.language.syntax import Name, Node, Statement
from grshell.language.tokens import pieces
from grshell.language.trust import Author, Quit
from grshell.session.core import likely_mistakes
from grshell.session.core.history import History
from grshell.session.core.misreadings import Misreadings
from grshell.session.core.options import OPTIONS, PREFIX, default_values
from grshell.session.core.plugin import Plugin
from grshell.session.core.snapshots import MutableFinder, Snapshot
from grshell.session.core.state import SessionState
from grshell.session.core.strangers import GuardedInterpreter
from grshell.values import NULL, Value

MAX_FILE_DEPTH = 50
# The commands that need a record of each statement before them.
_HISTORY_COMMANDS = ("grundo", "grsavescript")


class Session(GuardedInterpreter):
    def __init__(
        self,
        emit: Listener,
        functions: Sequence[Catalogue[Any]],
        commands: Sequence[Catalogue[Any]],
        bundled_plugins: Mapping[str, Plugin],
    ) -> None:
        self._finder = MutableFinder()
        super().__init__(emit, History(self, self._finder))
        self.functions, self.commands = functions, commands
        self.catalogues = [*commands, *functions]
        self._own_commands = {name for family in commands for name in family.builtins}
        self.bundled_plugins = bundled_plugins
        # The plugins that were loaded at start-up. restart installs them again.
        self.standing_plugins = list(bundled_plugins.values())
        # The error of each plugin that start-up skipped, by its origin.
        self.broken_plugins: dict[str, str] = {}
        # The files being run, innermost last.
        self.running: list[Path] = []
        # One of those files is being read by a procedure, so it may not load Python.
        self.is_reading_indirectly = False
        # Where each global name was last assigned, for errors about a metric file's keys.
        self.assigned_at: dict[str, Place] = {}
        # The folders of metric files that the user has been told do not exist.
        self.missing_folders: set[Path] = set()
        self.restart()

    def restart(self) -> None:
        self.misreadings = Misreadings(self)
        self.take_over(SessionState(namespace=Namespace(default_values())))
        self.told_of_signs.clear()
        # For each spacetime, the last warning about each value that was entered and has changed.
        self.told_of_values: dict[str, dict[object, str]] = {}
        self._collect_builtins()
        for plugin in self.standing_plugins:
            self.install(plugin)

    # Plugins

    def install(self, plugin: Plugin) -> None:
        """Add a plugin, in place of any earlier one from the same origin."""
        earlier = self.plugins.pop(plugin.origin, None)
        self.plugins[plugin.origin] = plugin
        if earlier:
            # It may have had routines that the new one lacks.
            self._collect_builtins()
        else:
            self.builtins |= plugin.builtins
        self.library.own |= {each.name.family: each for each in plugin.definitions}

    def _collect_builtins(self) -> None:
        """Of two with one name, the later wins: a plugin's replaces our own."""
        self.builtins = {}
        for catalogue in self.catalogues:
            self.builtins |= catalogue.builtins
        for plugin in self.plugins.values():
            self.builtins |= plugin.builtins

    def plugin_names(self) -> list[str]:
        """The origins of the plugins, leaving out the bundled ones."""
        return [origin for origin in self.plugins if origin not in self.bundled_plugins]

    @property
    def plugin_folders(self) -> list[Path]:
        """The folders of metric files that plugins have added."""
        return [folder for plugin in self.plugins.values() for folder in plugin.folders]

    @property
    def command_names(self) -> set[str]:
        added = (plugin.command_names for plugin in self.plugins.values())
        return self._own_commands.union(*added)

    # Running files

    def run_file(self, path: Path, silent: bool = False, parse_first: bool = False) -> None:
        if len(self.running) >= MAX_FILE_DEPTH:
            raise GrshellError(f"files read one another more than {MAX_FILE_DEPTH} deep")
        source = read_source(path)
        program = statements(source)
        self.running.append(path)
        try:
            with self._undo_steps_for(source):
                self.run_statements(list(program) if parse_first else program, silent)
        except Quit:
            # In a metric file, it ends only that file.
            if self.author is not Author.STRANGER:
                raise
        finally:
            self.running.pop()

    def _undo_steps_for(self, file: Source) -> AbstractContextManager[None]:
        """Take one snapshot for the whole file, or one for each statement if it calls grundo."""
        if not _uses_history(file):
            return self.history.as_one_step()
        if self.is_idle:
            # A script from the command line: its statements are recorded as if they were typed.
            return nullcontext()
        # The read is one statement of the session's history, so the file needs its own.
        return self.with_history(History(self, self._finder))

    def script_folders(self) -> list[Path]:
        """The folders of the running files, innermost first, and then the current folder."""
        return list(dict.fromkeys([*(path.parent for path in reversed(self.running)), Path()]))

    # Going back

    def snapshot(self) -> Snapshot:
        """The session as it stands. Values and tensors are immutable, so this is cheap."""
        return Snapshot.of(self, self._finder)

    def restore(self, snapshot: Snapshot) -> None:
        """Go back to a snapshot, which must not be used again."""
        snapshot.put_back(self)

    @contextmanager
    def all_or_nothing(self) -> Iterator[None]:
        """If the block fails or is interrupted, take back all that it changed."""
        before = self.snapshot()
        try:
            yield
        except BaseException:
            self.restore(before)
            raise

    @contextmanager
    def answering(self, answers: Sequence[Value]) -> Iterator[None]:
        """Within the block, use these answers, if there are any, instead of grtestinput's."""
        queued = self.answers
        if answers:
            self.answers = list(answers)
        try:
            yield
        finally:
            self.answers = queued

    # Spacetimes

    @property
    def default(self) -> Spacetime:
        if self.default_name is None:
            raise GrshellError("no spacetime is loaded; start with one such as qload(schw)")
        return self.spacetimes[self.default_name]

    @property
    def default_if_any(self) -> Spacetime | None:
        return self.spacetimes.get(self.default_name or "")

    def spacetime(self, name: str) -> Spacetime:
        if name not in self.spacetimes:
            loaded = f" (loaded: {', '.join(self.spacetimes) or 'none'})"
            hint = did_you_mean(nearest(name, self.spacetimes)) or loaded
            raise GrshellError(f"no spacetime named {name} is loaded{hint}")
        return self.spacetimes[name]

    def add_spacetime(self, spacetime: Spacetime) -> None:
        self.spacetimes[spacetime.name] = spacetime
        self.default_name = spacetime.name
        self.told_of_values.pop(spacetime.name, None)

    def remove_spacetime(self, name: str) -> None:
        del self.spacetimes[name]
        for other in list(self.spacetimes.values()):
            if other.partner == name:
                other.partner = None
            if other.surface == name:
                forget_surface(other)
        if self.default_name == name:
            self.default_name = next(reversed(self.spacetimes), None)

    # Helpers for commands

    def name_in(self, node: Node) -> str:
        """The name that an argument gives: schw after schw := 5, but kerr after schw := kerr."""
        value = self.evaluate(node)
        if isinstance(node, Name) and not isinstance(value, str | Symbol):
            return node.text
        return Argument(value, node.place, "this argument").text()

    def unused_name(self, node: Node) -> str:
        """The name that an argument gives to a new spacetime."""
        name = self.name_in(node)
        if name in self.spacetimes:
            message = f"the name {name} is in use; grclear({name}, spacetime) frees it"
            raise GrshellError(message, node.place)
        return name

    def text_of(self, run: Callable[[], Value]) -> str:
        """Call `run` and show nothing. Return what it printed, or else its value as text."""
        events: list[Event] = []
        emit, self.emit = self.emit, events.append
        try:
            value = run()
        finally:
            self.emit = emit
        printed = [event.text for event in events if isinstance(event, Text)]
        return "\n".join(printed) or plain_text(value)

    def refresh_scalar(self, value: Scalar, place: Place) -> Scalar:
        """Put in the values of the names that were assigned after this was calculated."""
        return Refresher(self, place).scalar(value)

    # Options and messages

    def option(self, name: str, place: Place) -> Argument:
        """The value of grOption<name>, or its default if the user has unassigned it."""
        variable = PREFIX + name
        self.note_wanted(variable)
        value = self.global_value(variable, place)
        if value == Symbol(variable) and variable not in self.namespace.values:
            default = OPTIONS[name].default
            value = NULL if default is None else default
        return Argument(value, place, variable)

    def is_on(self, name: str, place: Place) -> bool:
        return self.option(name, place).boolean()

    def report_progress(self, text: str, place: Place) -> None:
        if self.option("MessageLevel", place).integer() > 0:
            self.emit(Progress(text))

    # Likely mistakes

    def _run_guarded(self, statement: Statement, shown: bool) -> None:
        self.misreadings.check_letters(statement.node.place.source)
        super()._run_guarded(statement, shown)

    def _name(self, node: Name) -> Value:
        value = super()._name(node)
        if not self.frame or not self.owner(node.text):
            self.misreadings.check_name(node, value)
        return value

    def assign_global(self, target: Value, value: Value, place: Place) -> Value:
        if isinstance(target, Symbol):
            self.assigned_at[target.name] = place
            if warning := likely_mistakes.unknown_option(target.name):
                self.emit(Notice(warning, place))
        return super().assign_global(target, value, place)

    def check_unknown_function(self, name: str, arguments: Sequence[Value]) -> None:
        likely_mistakes.check_call(name, arguments, self._own_commands)
        self.misreadings.check_function(name, arguments)

    def check_statement(self, node: Node, value: Value) -> None:
        likely_mistakes.check_statement(node, value, self._callable_names)
        if self.is_loading_metric and not self.frame:
            warning = likely_mistakes.idle_key(node)
            if warning:
                self.emit(Notice(warning, node.place))

    def _callable_names(self) -> Iterable[str]:
        procedures = [name for name in self.namespace.values if self.is_callable(Symbol(name))]
        return [*self.builtins, *procedures]


def _uses_history(file: Source) -> bool:
    """Whether a file names grundo or grsavescript outside its comments and strings."""
    if isinstance(file, Compilation):
        return any(_uses_history(part) for part in file.parts)
    # Most files are settled by this, without being split into tokens.
    if not any(command in file.text for command in _HISTORY_COMMANDS):
        return False
    # Unlike the lexer, `pieces` goes on after a bad character, which is the parser's to report.
    return any(
        kind in ("name", "backquoted") and text.strip("`") in _HISTORY_COMMANDS
        for kind, _, text in pieces(file.text)
    )
