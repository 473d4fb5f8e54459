"""The state that commands work on: the language's names, and the spacetimes."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from types import ModuleType
from typing import Any

from sympy import Symbol

from grshell.algebra.scalars import Scalar
from grshell.commands import mistakes
from grshell.commands.options import OPTIONS, PREFIX, default_values
from grshell.commands.plugin_files import builtins_of
from grshell.errors import GrshellError, Place, did_you_mean, nearest
from grshell.events import Listener, Notice, Progress
from grshell.geometry.indices import ObjectName
from grshell.geometry.spacetime import Spacetime
from grshell.language.declarations import Argument, Catalogue
from grshell.language.files import read_source
from grshell.language.interpreter import Interpreter
from grshell.language.namespace import Namespace
from grshell.language.parser import statements
from grshell.language.refreshing import Refresher
from grshell.language.syntax import Node
from grshell.values import FALSE, NULL, TRUE, Value

MAX_FILE_DEPTH = 50


class Session(Interpreter):
    def __init__(
        self,
        emit: Listener,
        functions: Sequence[Catalogue[Any]],
        commands: Sequence[Catalogue[Any]],
        bundled_plugins: Mapping[str, ModuleType],
    ) -> None:
        super().__init__(emit)
        self.catalogues = [*commands, *functions]
        self.command_names = {name for family in commands for name in family.builtins}
        self.bundled_plugins = bundled_plugins
        # The files being run, innermost last.
        self.running: list[Path] = []
        self.is_loading_metric = False
        # Where each global name was last assigned, for errors about a metric file's keys.
        self.assigned_at: dict[str, Place] = {}
        self.restart()

    def restart(self) -> None:
        self.namespace = Namespace(default_values())
        self.builtins = {n: b for family in self.catalogues for n, b in family.builtins.items()}
        for module in self.bundled_plugins.values():
            self.builtins |= builtins_of(module)
        self.spacetimes: dict[str, Spacetime] = {}
        self.default_name: str | None = None
        # What _ stands for. An object has a spacetime's name only where one was given.
        self.last_objects: list[tuple[str | None, ObjectName]] = []

    def run_file(self, path: Path, silent: bool = False, parse_first: bool = False) -> None:
        if len(self.running) >= MAX_FILE_DEPTH:
            raise GrshellError(f"files read one another more than {MAX_FILE_DEPTH} deep")
        program = statements(read_source(path))
        self.running.append(path)
        try:
            self.run_statements(list(program) if parse_first else program, silent)
        finally:
            self.running.pop()

    def script_folders(self) -> list[Path]:
        """The folders of the running files, innermost first, and then the current folder."""
        return list(dict.fromkeys([*(path.parent for path in reversed(self.running)), Path()]))

    @contextmanager
    def all_or_nothing(self) -> Iterator[None]:
        """Take back the assignments made and the spacetimes added if the block fails."""
        before = (
            self.namespace.copy(),
            dict(self.spacetimes),
            self.default_name,
            dict(self.builtins),
        )
        try:
            yield
        except BaseException:
            self.namespace, self.spacetimes, self.default_name, self.builtins = before
            raise

    # Spacetimes

    @property
    def default(self) -> Spacetime:
        if self.default_name is None:
            raise GrshellError("no spacetime is loaded; start with one such as qload(schw)")
        return self.spacetimes[self.default_name]

    def spacetime(self, name: str) -> Spacetime:
        if name not in self.spacetimes:
            loaded = f" (loaded: {', '.join(self.spacetimes) or 'none'})"
            hint = did_you_mean(nearest(name, self.spacetimes)) or loaded
            raise GrshellError(f"no spacetime named {name} is loaded{hint}")
        return self.spacetimes[name]

    def add_spacetime(self, spacetime: Spacetime) -> None:
        self.spacetimes[spacetime.name] = spacetime
        self.default_name = spacetime.name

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
        option = self.option(name, place)
        if option.value not in (TRUE, FALSE):
            raise option.error("true or false")
        return bool(option.value == TRUE)

    def report_progress(self, text: str, place: Place) -> None:
        if self.option("MessageLevel", place).integer() > 0:
            self.emit(Progress(text))

    # Likely mistakes

    def assign_global(self, target: Value, value: Value, place: Place) -> Value:
        if isinstance(target, Symbol):
            self.assigned_at[target.name] = place
            if warning := mistakes.unknown_option(target.name):
                self.emit(Notice(warning, place))
        return super().assign_global(target, value, place)

    def check_unknown_function(self, name: str, arguments: Sequence[Value]) -> None:
        mistakes.check_call(name, arguments, self.command_names)

    def check_statement(self, node: Node, value: Value) -> None:
        mistakes.check_statement(node, value, self._callable_names)

    def _callable_names(self) -> Iterable[str]:
        return [*self.builtins, *(n for n in self.namespace.values if self.is_callable(Symbol(n)))]
