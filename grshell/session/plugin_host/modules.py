"""Python plugins: finding the decorated functions of a module, and calling them."""

from __future__ import annotations

import inspect
import sys
import traceback
from collections.abc import Callable
from functools import partial
from pathlib import Path
from types import ModuleType
from typing import Any, NamedTuple

from grshell.algebra.operations.known_orders import of_routine, truncation_of
from grshell.algebra.scalars import noting_origins
from grshell.errors import GrshellError, Place, Source
from grshell.language.declarations import Builtin, Invocation
from grshell.language.files import read_source
from grshell.session.core.plugin import Plugin
from grshell.session.plugin_host.shell import Shell
from grshell.session.python_values import PLUGIN, from_python, to_python
from grshell.values import Value, is_scalar, leaves_of, map_scalars

# The attribute in which a decorator leaves its Mark.
MARK = "__grshell_routine__"
# The list in which a module's objects and folders are left.
ADDITIONS = "__grshell_additions__"


class Mark(NamedTuple):
    name: str
    example: str
    is_command: bool


class ObjectText(NamedTuple):
    text: str
    title: str


class Folder(NamedTuple):
    path: Path


def module_from_file(path: Path) -> ModuleType:
    source = read_source(path)
    module = ModuleType(f"grshell_plugin_{path.stem}")
    module.__file__ = str(path.absolute())
    # Dataclasses look their module up by name.
    sys.modules[module.__name__] = module
    try:
        exec(compile(source.text, str(path), "exec", dont_inherit=True), module.__dict__)  # noqa: S102
    except SyntaxError as error:
        place = _place(source, error.lineno or 1, error.offset or 1)
        raise GrshellError(f"the plugin is not valid Python: {error.msg}", place) from None
    except (Exception, SystemExit) as error:
        line = _last_line(error, str(path)) or 1
        raise GrshellError(
            f"the plugin failed to load: {cause_of(error)}", _place(source, line, 1)
        ) from None
    return module


def plugin_of(module: ModuleType, origin: str) -> Plugin:
    """A plugin with the module's routines and commands. The loader adds its objects and folders."""
    marks: list[Mark] = [getattr(each, MARK) for each in _marked(module)]
    builtins = {builtin.name: builtin for builtin in map(_as_builtin, _marked(module))}
    return Plugin(origin, builtins, frozenset(mark.name for mark in marks if mark.is_command))


def _marked(module: ModuleType) -> list[Callable[..., Any]]:
    values = vars(module).values()
    return [each for each in values if inspect.isfunction(each) and hasattr(each, MARK)]


def _as_builtin(function: Callable[..., Any]) -> Builtin[Any]:
    name, example, is_command = getattr(function, MARK)
    parameters = inspect.signature(function).parameters.values()
    positional = [p for p in parameters if p.kind in (p.POSITIONAL_ONLY, p.POSITIONAL_OR_KEYWORD)]
    if is_command:
        # Its first parameter is the shell.
        positional = positional[1:]
    required = [p.name for p in positional if p.default is p.empty]
    optional = "".join(f" [, {p.name}]" for p in positional if p.default is not p.empty)
    is_open = any(p.kind is p.VAR_POSITIONAL for p in parameters)
    listed = [*required, "..."] if is_open else required
    usage = f"{name}({', '.join(listed)}{optional})"
    kind = "command" if is_command else "routine"
    summary = " ".join((inspect.getdoc(function) or f"A plugin's {kind}.").split())
    most = None if is_open else len(positional)
    return Builtin(usage, summary, example, partial(_run, function), least=len(required), most=most)


@noting_origins()
def _run(function: Callable[..., Any], call: Invocation[Any]) -> Value:
    arguments = [to_python(value, call.host, PLUGIN) for value in call.values]
    if getattr(function, MARK).is_command:
        arguments.insert(0, Shell(call.host, call.place))
    try:
        return _with_known_order(from_python(function(*arguments), PLUGIN), call)
    except GrshellError as error:
        raise GrshellError(f"{call.builtin.name}: {error.message}") from None
    except (Exception, SystemExit) as error:
        file = inspect.unwrap(function).__code__.co_filename
        where = f" at {file}:{line}" if (line := _last_line(error, file)) else ""
        raise GrshellError(f"{call.builtin.name} failed{where}: {cause_of(error)}") from None


def _with_known_order(result: Value, call: Invocation[Any]) -> Value:
    leaves = (leaf for value in call.values for leaf in leaves_of(value))
    truncated = [leaf for leaf in leaves if is_scalar(leaf) and truncation_of(leaf)]
    return map_scalars(result, lambda each: of_routine(each, truncated)) if truncated else result


def cause_of(error: BaseException) -> str:
    return f"{type(error).__name__}: {error}" if str(error) else type(error).__name__


def _last_line(error: BaseException, file: str) -> int | None:
    frames = [
        frame for frame in traceback.extract_tb(error.__traceback__) if frame.filename == file
    ]
    return frames[-1].lineno if frames else None


def _place(source: Source, line: int, column: int) -> Place:
    earlier = source.text.split("\n")[: line - 1]
    return Place(source, min(sum(len(text) + 1 for text in earlier) + column - 1, len(source.text)))
