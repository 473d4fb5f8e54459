"""Running files, and loading plugins."""

from __future__ import annotations

from pathlib import Path

from grshell.bundle import scripts_folder
from grshell.commands.objects import Call
from grshell.commands.paths import find_file
from grshell.commands.plugin_files import builtins_of, load_python_plugin
from grshell.commands.session import Session
from grshell.errors import GrshellError, did_you_mean, nearest
from grshell.events import Progress
from grshell.language.declarations import Catalogue

catalogue: Catalogue[Session] = Catalogue("Files and plugins")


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
