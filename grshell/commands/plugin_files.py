"""Python plugins: finding the decorated functions of a module, and calling them."""

from __future__ import annotations

import inspect
import sys
import traceback
from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path
from types import ModuleType
from typing import Any

import sympy

from grshell.algebra.adoption import adopted
from grshell.errors import GrshellError, Place, Source
from grshell.language.declarations import Builtin, Invocation
from grshell.language.files import read_source
from grshell.language.operators import describe
from grshell.values import (
    FALSE,
    NULL,
    TRUE,
    ListValue,
    Operation,
    SetValue,
    Value,
    equation,
    flatten,
    sequence,
    set_of,
    truth,
    written,
)

# The attribute in which the decorator leaves a routine's name and example.
MARK = "__grshell_routine__"


def load_python_plugin(path: Path) -> dict[str, Builtin[Any]]:
    source = read_source(path)
    module = ModuleType(f"grshell_plugin_{path.stem}")
    module.__file__ = str(path)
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
            f"the plugin failed to load: {_cause(error)}", _place(source, line, 1)
        ) from None
    found = builtins_of(module)
    if not found:
        raise GrshellError(f"{path} has no function marked with @routine from grshell.plugins")
    return found


def builtins_of(module: ModuleType) -> dict[str, Builtin[Any]]:
    functions = [
        each for each in vars(module).values() if inspect.isfunction(each) and hasattr(each, MARK)
    ]
    return {builtin.name: builtin for builtin in map(_as_builtin, functions)}


def plugin_files_of(
    builtins: dict[str, Builtin[Any]], bundled: Mapping[str, ModuleType]
) -> list[str]:
    runs = (each.run for each in builtins.values())
    functions = (r.args[0] for r in runs if isinstance(r, partial) and r.func is _run)
    files = {inspect.unwrap(function).__code__.co_filename for function in functions}
    return sorted(files - {module.__file__ for module in bundled.values()})


def _as_builtin(function: Callable[..., Any]) -> Builtin[Any]:
    name, example = getattr(function, MARK)
    parameters = inspect.signature(function).parameters.values()
    positional = [p for p in parameters if p.kind in (p.POSITIONAL_ONLY, p.POSITIONAL_OR_KEYWORD)]
    required = [p.name for p in positional if p.default is p.empty]
    optional = "".join(f" [, {p.name}]" for p in positional if p.default is not p.empty)
    is_open = any(p.kind is p.VAR_POSITIONAL for p in parameters)
    usage = f"{name}({', '.join(required + ['...'] * is_open)}{optional})"
    summary = " ".join((inspect.getdoc(function) or "A plugin's routine.").split())
    most = None if is_open else len(positional)
    return Builtin(usage, summary, example, partial(_run, function), len(required), most)


def _run(function: Callable[..., Any], call: Invocation[Any]) -> Value:
    arguments = [_to_python(written(value)) for value in call.values]
    try:
        return _from_python(function(*arguments))
    except GrshellError as error:
        raise GrshellError(f"{call.builtin.name}: {error.message}") from None
    except (Exception, SystemExit) as error:
        file = inspect.unwrap(function).__code__.co_filename
        where = f" at {file}:{line}" if (line := _last_line(error, file)) else ""
        raise GrshellError(f"{call.builtin.name} failed{where}: {_cause(error)}") from None


def _to_python(value: Value) -> Any:
    if isinstance(value, ListValue | SetValue):
        return [_to_python(item) for item in value.items]
    if isinstance(value, Operation) and value.operator == "=":
        if all(isinstance(side, sympy.Expr) for side in value.parts):
            return sympy.Eq(*value.parts, evaluate=False)
    elif isinstance(value, sympy.Expr | str):
        return value == TRUE if value in (TRUE, FALSE) else value
    raise GrshellError(f"a plugin cannot be given {describe(value)}")


def _from_python(result: Any) -> Value:
    if result is None:
        return NULL
    if isinstance(result, bool) or result is sympy.true or result is sympy.false:
        return truth(bool(result))
    if isinstance(result, str):
        return result
    if isinstance(result, int | float):
        return sympy.Integer(result) if isinstance(result, int) else adopted(sympy.Float(result))
    if isinstance(result, sympy.Eq):
        return equation(adopted(result.lhs), adopted(result.rhs))
    if isinstance(result, sympy.Expr):
        return adopted(result)
    if isinstance(result, list | tuple | set | frozenset):
        items = flatten(map(_from_python, result))
        if isinstance(result, list | tuple):
            return ListValue(items) if isinstance(result, list) else sequence(items)
        return set_of(items)
    raise GrshellError(f"it returned a {type(result).__name__}, which is not a value of the shell")


def _cause(error: BaseException) -> str:
    return f"{type(error).__name__}: {error}" if str(error) else type(error).__name__


def _last_line(error: BaseException, file: str) -> int | None:
    frames = [
        frame for frame in traceback.extract_tb(error.__traceback__) if frame.filename == file
    ]
    return frames[-1].lineno if frames else None


def _place(source: Source, line: int, column: int) -> Place:
    earlier = source.text.split("\n")[: line - 1]
    return Place(source, min(sum(len(text) + 1 for text in earlier) + column - 1, len(source.text)))
