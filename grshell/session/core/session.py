"""The state that commands work on: the language's names, and the spacetimes."""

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
from grshell.geometry.indices import ObjectName
from grshell.geometry.library import Library
from grshell.geometry.spacetime import Spacetime
from grshell.language.declarations import Argument, Catalogue
from grshell.language.files import read_source
from grshell.language.late_evaluation import Refresher
from grshell.language.namespace import Namespace
from grshell.language.operators import plain_text
from grshell.language.parser import statements
from grshell.language.syntax import Name, Node
from grshell.session.core import likely_mistakes
from grshell.session.core.history import History
from grshell.session.core.options import OPTIONS, PREFIX, default_values
from grshell.session.core.plugin import Plugin
from grshell.session.core.recorder import RecordingInterpreter
from grshell.session.core.snapshots import State, Survey
from grshell.values import NULL, Value

MAX_FILE_DEPTH = 50


class Session(RecordingInterpreter):
    def __init__(
        self,
        emit: Listener,
        functions: Sequence[Catalogue[Any]],
        commands: Sequence[Catalogue[Any]],
        bundled_plugins: Mapping[str, Plugin],
    ) -> None:
        super().__init__(emit, History(self))
        self.functions, self.commands = functions, commands
        self.catalogues = [*commands, *functions]
        self._own_commands = {name for family in commands for name in family.builtins}
        self.bundled_plugins = bundled_plugins
        # The plugins that restart keeps, and the fault of each one that start-up skipped.
        self.standing_plugins = list(bundled_plugins.values())
        self.broken_plugins: dict[str, str] = {}
        # The files being run, innermost last.
        self.running: list[Path] = []
        self.is_loading_metric = False
        # A procedure, and not a statement, has had one of those files read.
        self.is_reading_indirectly = False
        # Where each global name was last assigned, for errors about a metric file's keys.
        self.assigned_at: dict[str, Place] = {}
        self.missing_folders: set[Path] = set()
        self._survey = Survey()
        self.restart()

    def restart(self) -> None:
        self.namespace = Namespace(default_values())
        self.builtins = {n: b for family in self.catalogues for n, b in family.builtins.items()}
        self.library = Library()
        self.plugins: dict[str, Plugin] = {}
        for plugin in self.standing_plugins:
            self.install(plugin)
        self.spacetimes: dict[str, Spacetime] = {}
        # The spacetimes that <1>, <2>, ... stand for in definitions.
        self.bindings: dict[int, str] = {}
        # The answers that grtestinput has queued.
        self.answers: list[Value] = []
        self.default_name: str | None = None
        # What _ stands for. An object has a spacetime's name only where one was given.
        self.last_objects: list[tuple[str | None, ObjectName]] = []

    # Plugins

    def install(self, plugin: Plugin) -> None:
        earlier = self.plugins.pop(plugin.origin, None)
        self.plugins[plugin.origin] = plugin
        if earlier:
            families: list[Catalogue[Any] | Plugin] = [*self.catalogues, *self.plugins.values()]
            self.builtins = {n: b for family in families for n, b in family.builtins.items()}
        self.builtins |= plugin.builtins
        self.library.own |= {each.name.family: each for each in plugin.definitions}

    def plugin_names(self) -> list[str]:
        """Where each plugin came from, but for the bundled ones."""
        return [origin for origin in self.plugins if origin not in self.bundled_plugins]

    @property
    def plugin_folders(self) -> list[Path]:
        """Further folders of metric files."""
        return [folder for plugin in self.plugins.values() for folder in plugin.folders]

    @property
    def command_names(self) -> set[str]:
        added = (plugin.command_names for plugin in self.plugins.values())
        return self._own_commands.union(*added)

    # Files and states

    def run_file(self, path: Path, silent: bool = False, parse_first: bool = False) -> None:
        if len(self.running) >= MAX_FILE_DEPTH:
            raise GrshellError(f"files read one another more than {MAX_FILE_DEPTH} deep")
        source = read_source(path)
        program = statements(source)
        self.running.append(path)
        try:
            with self._steps_for(source):
                self.run_statements(list(program) if parse_first else program, silent)
        finally:
            self.running.pop()

    def _steps_for(self, file: Source) -> AbstractContextManager[None]:
        """A file is one step for grundo, and so costs it nothing, unless it has use for more."""
        if "grundo" not in file.text and "grsavescript" not in file.text:
            return self.history.as_one_step()
        return nullcontext() if self.is_idle else self.with_history(History(self))

    def script_folders(self) -> list[Path]:
        """The folders of the running files, innermost first, and then the current folder."""
        return list(dict.fromkeys([*(path.parent for path in reversed(self.running)), Path()]))

    def snapshot(self) -> State:
        """The session as it stands. Values and tensors are immutable, so this is cheap."""
        return State.of(self, self._survey)

    def restore(self, state: State) -> None:
        """Go back to a snapshot, which must not be used again."""
        state.put_back(self)

    @contextmanager
    def all_or_nothing(self) -> Iterator[None]:
        before = self.snapshot()
        try:
            yield
        except BaseException:
            self.restore(before)
            raise

    @contextmanager
    def answering(self, answers: Sequence[Value]) -> Iterator[None]:
        """Answers given as arguments take the place of the queue, for one command."""
        queued = self.answers
        self.answers = list(answers) or queued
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

    def remove_spacetime(self, name: str) -> None:
        del self.spacetimes[name]
        for other in list(self.spacetimes.values()):
            other.partner = None if other.partner == name else other.partner
            if other.surface == name:
                forget_surface(other)
        if self.default_name == name:
            self.default_name = next(reversed(self.spacetimes), None)

    def name_in(self, node: Node) -> str:
        """A name is taken as it is written, unless it holds another name or a string."""
        value = self.evaluate(node)
        if isinstance(node, Name) and not isinstance(value, str | Symbol):
            return node.text
        return Argument(value, node.place, "this argument").text()

    def unused_name(self, node: Node) -> str:
        if (name := self.name_in(node)) in self.spacetimes:
            message = f"the name {name} is in use; grclear({name}, spacetime) frees it"
            raise GrshellError(message, node.place)
        return name

    def text_of(self, run: Callable[[], Value]) -> str:
        """The plain text that something prints or returns."""
        events: list[Event] = []
        emit, self.emit = self.emit, events.append
        try:
            value = run()
        finally:
            self.emit = emit
        printed = [event.text for event in events if isinstance(event, Text)]
        return "\n".join(printed) or plain_text(value)

    def refresh_scalar(self, value: Scalar, place: Place) -> Scalar:
        return Refresher(self, place).scalar(value)

    # Options and messages

    def option(self, name: str, place: Place) -> Argument:
        value = self.global_value(PREFIX + name, place)
        if value == Symbol(PREFIX + name) and PREFIX + name not in self.namespace.values:
            default = OPTIONS[name].default
            value = NULL if default is None else default
        return Argument(value, place, PREFIX + name)

    def is_on(self, name: str, place: Place) -> bool:
        return self.option(name, place).boolean()

    def report_progress(self, text: str, place: Place) -> None:
        if self.option("MessageLevel", place).integer() > 0:
            self.emit(Progress(text))

    # Likely mistakes

    def assign_global(self, target: Value, value: Value, place: Place) -> Value:
        if isinstance(target, Symbol):
            self.assigned_at[target.name] = place
            if warning := likely_mistakes.unknown_option(target.name):
                self.emit(Notice(warning, place))
        return super().assign_global(target, value, place)

    def check_unknown_function(self, name: str, arguments: Sequence[Value]) -> None:
        likely_mistakes.check_call(name, arguments, self._own_commands)

    def check_statement(self, node: Node, value: Value) -> None:
        likely_mistakes.check_statement(node, value, self._callable_names)
        if (
            self.is_loading_metric
            and not self.frame
            and (warning := likely_mistakes.idle_key(node))
        ):
            self.emit(Notice(warning, node.place))

    def _callable_names(self) -> Iterable[str]:
        return [*self.builtins, *(n for n in self.namespace.values if self.is_callable(Symbol(n)))]
