"""Running files, and loading plugins."""

from __future__ import annotations

import os
from pathlib import Path, PureWindowsPath

from grshell.bundle import scripts_folder
from grshell.commands.objects import Call
from grshell.commands.paths import find_file, user_path
from grshell.commands.plugin_files import builtins_of, load_python_plugin
from grshell.commands.session import Session
from grshell.errors import GrshellError, did_you_mean, nearest
from grshell.events import Notice, Progress
from grshell.language.declarations import Catalogue
from grshell.values import Value

catalogue: Catalogue[Session] = Catalogue("Files and plugins")

# With these GRTensor itself was loaded.
_PACKAGE_FILES = ("grii.m", "grtensor.m", "griii.m")


@catalogue.declare(
    "read(file)",
    "Runs a file of statements, or loads the routines of a Python file. It searches the running "
    "script's folder, the current folder, then the bundled scripts and plugins.",
    "read `myutils.mpl`;",
    1,
    1,
)
def _read(call: Call) -> None:
    session, name = call.host, call[0].text()
    folders = [*session.script_folders(), scripts_folder()]
    path = find_file(name, folders)
    if path is None and (bare := PureWindowsPath(name).name) != name:
        # Old worksheets name folders that no longer exist.
        path = find_file(bare, folders) if not bare.endswith(".py") else None
        if path or bare in session.bundled_plugins:
            session.emit(Notice(f"there is no file {name}; reading {path or bare}", call[0].place))
            name = bare
    if path is None and PureWindowsPath(name).name.lower() in _PACKAGE_FILES:
        return
    if path is not None and path.suffix != ".py":
        session.run_file(path)
        return
    if path is not None:
        if session.is_loading_metric:
            raise GrshellError("a metric file may not load Python code")
        routines = load_python_plugin(path)
    elif name in session.bundled_plugins:
        routines = builtins_of(session.bundled_plugins[name])
    else:
        beside = [each.name for folder in folders for each in folder.glob("*.*")]
        hint = did_you_mean(nearest(Path(name).name, [*beside, *session.bundled_plugins], 0.75))
        raise GrshellError(f"cannot find the file {name}{hint}", call[0].place)
    session.builtins |= routines
    for routine in routines:
        # As a later assignment replaces an earlier one.
        session.namespace.values.pop(routine, None)
    session.emit(Progress(f"Loaded {', '.join(routines)} from {name}"))


@catalogue.declare(
    "currentdir([folder])",
    "Returns the current folder, and changes it to the one given, if that exists.",
    "currentdir():",
    0,
    1,
)
def _currentdir(call: Call) -> Value:
    session, before = call.host, os.path.realpath(os.curdir)
    if not len(call):
        return before
    if session.is_loading_metric:
        raise GrshellError("a metric file may not change the current folder")
    folder, running = call[0].text(), [path.absolute() for path in session.running]
    try:
        os.chdir(user_path(folder))
        session.running[:] = running
    except (OSError, ValueError):
        session.emit(Notice(f"cannot change to the folder {folder}; staying here", call[0].place))
    return before
