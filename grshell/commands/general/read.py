"""Running files, and loading plugins."""

from __future__ import annotations

import os
import time
from pathlib import Path, PureWindowsPath

from grshell.bundle import scripts_folder
from grshell.errors import GrshellError, did_you_mean, nearest, path_hint
from grshell.events import Heading, Notice, Progress, Prose
from grshell.language.declarations import Catalogue
from grshell.language.trust import Author
from grshell.session.arguments.targets import CommandCall
from grshell.session.core.plugin import Plugin
from grshell.session.core.session import Session
from grshell.session.files import find_file, user_path
from grshell.session.plugin_host.loader import read_plugin
from grshell.values import Value

catalogue: Catalogue[Session] = Catalogue("Files and plugins")

# With these GRTensor itself was loaded.
_PACKAGE_FILES = ("grii.m", "grtensor.m", "griii.m")


@catalogue.declare(
    "read(file)",
    "Runs a file of statements, or loads a plugin from a Python file. It searches the running "
    "script's folder, the current folder, then the bundled scripts and plugins.",
    "read `myutils.mpl`: linpert((1 + epsilon)^3);",
    prints="1+3*epsilon",
    least=1,
    most=1,
)
def _read(call: CommandCall) -> None:
    session, name = call.host, call[0].text()
    if session.author is Author.USER:
        session.check_file_name(name)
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
        _run_script(call, path)
        return
    if path is not None:
        _check_python_is_wanted(call, path)
        plugin = read_plugin(session, path)
    elif name in session.bundled_plugins:
        session.install(plugin := session.bundled_plugins[name])
    else:
        beside = [each.name for folder in folders for each in folder.glob("*.*")]
        hint = did_you_mean(nearest(Path(name).name, [*beside, *session.bundled_plugins], 0.75))
        raise GrshellError(f"cannot find the file {name}{path_hint(name) or hint}", call[0].place)
    for routine in plugin.builtins:
        # As a later assignment replaces an earlier one.
        session.namespace.values.pop(routine, None)
    added = [each for names in _additions(plugin).values() for each in names]
    session.emit(Progress(f"Loaded {', '.join(added)} from {name}"))


def _run_script(call: CommandCall, path: Path) -> None:
    session, was_indirect = call.host, call.host.is_reading_indirectly
    session.is_reading_indirectly = was_indirect or not session.is_written_out(call)
    try:
        session.run_file(path)
    finally:
        session.is_reading_indirectly = was_indirect


def _check_python_is_wanted(call: CommandCall, path: Path) -> None:
    """A procedure may have come from a metric file or a store, and a script can write files."""
    session = call.host
    session.check_is_user("load Python code")
    if session.is_reading_indirectly or not session.is_written_out(call):
        raise GrshellError("Python code is loaded only by a read statement outside any procedure")
    if session.began_at < path.stat().st_mtime_ns <= time.time_ns():
        raise GrshellError(
            f"{path} was written while these statements ran, so it is not loaded; "
            "read it separately if you trust it"
        )


def _additions(plugin: Plugin) -> dict[str, list[str]]:
    return {
        "Routines": [name for name in plugin.builtins if name not in plugin.command_names],
        "Commands": [name for name in plugin.builtins if name in plugin.command_names],
        "Objects": [str(each.name) for each in plugin.definitions],
        "Spacetimes in": list(map(str, plugin.folders)),
    }


@catalogue.declare(
    "grplugins()",
    "Lists the plugins that are loaded with what each adds, and those that were skipped.",
    "grplugins();",
    prints="myutils.mpl (bundled)\n"
    "Routines: termsimp, hcollect, mcollect, kfactor, linpert, quadpert",
    least=0,
    most=0,
)
def _grplugins(call: CommandCall) -> None:
    session = call.host
    call.check_count(len(call.nodes))
    taken = {name for family in session.catalogues for name in family.builtins}
    for origin, plugin in session.plugins.items():
        is_bundled = origin in session.bundled_plugins
        session.emit(Heading(f"{origin} (bundled)" if is_bundled else origin))
        replaced = [name for name in plugin.builtins if name in taken]
        taken.update(plugin.builtins)
        for label, names in (*_additions(plugin).items(), ("Replaces", replaced)):
            if names:
                session.emit(Prose(f"{label}: {', '.join(names)}"))
    for origin, fault in session.broken_plugins.items():
        session.emit(Heading(f"{origin} (skipped)"))
        session.emit(Prose(fault))


@catalogue.declare(
    "currentdir([folder])",
    "Returns the current folder, and changes it to the one given, if that exists.",
    "type(currentdir(), string);",
    prints="true",
    least=0,
    most=1,
)
def _currentdir(call: CommandCall) -> Value:
    session, before = call.host, os.path.realpath(os.curdir)
    if not len(call):
        return before
    folder, running = call[0].text(), [path.absolute() for path in session.running]
    session.check_is_user("change the current folder")
    session.check_file_name(folder)
    try:
        os.chdir(user_path(folder))
        session.running[:] = running
    except (OSError, ValueError):
        message = f"cannot change to the folder {folder}; staying here{path_hint(folder)}"
        session.emit(Notice(message, call[0].place))
    return before
