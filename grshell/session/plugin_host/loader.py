"""Loading plugins into a session: from a file, the configuration folder or an entry point."""

from __future__ import annotations

import importlib
import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from functools import partial
from pathlib import Path
from types import ModuleType
from typing import NamedTuple

from grshell.errors import GrshellError, Place, Source
from grshell.events import Event, Notice
from grshell.geometry.clearing import forget_where, mentions
from grshell.geometry.definitions import Definition
from grshell.session.core.plugin import Plugin
from grshell.session.core.session import Session
from grshell.session.files import configuration_folder
from grshell.session.plugin_host.modules import (
    ADDITIONS,
    Folder,
    ObjectText,
    cause_of,
    module_from_file,
    plugin_of,
)

ENTRY_POINT_GROUP = "grshell.plugins"


def read_plugin(session: Session, path: Path) -> Plugin:
    """Load all of a file, in place of what an earlier reading of it gave, or else nothing."""
    plugin = _from_file(session, path)
    earlier = session.plugins.get(plugin.origin)
    own = {each.name.family: each for each in (earlier.definitions if earlier else ())}
    new = {each.name.family: each for each in plugin.definitions}
    for family, definition in new.items():
        present = session.library.own.get(family)
        if present not in (None, definition, own.get(family)):
            raise GrshellError(f"{path} defines {definition.name}, which exists; use grundef first")
    for family in own | new:
        present = session.library.own.get(family)
        if present != new.get(family) and (family in new or present == own[family]):
            session.library.own.pop(family, None)
            for spacetime in session.spacetimes.values():
                forget_where(spacetime, partial(mentions, is_meant=family.__eq__))
    session.install(plugin)
    return plugin


def load_installed_plugins(session: Session) -> None:
    """Load the plugins of packages, then the user's own. A later one's routines win."""
    for origin, load in [*_entry_points(session), *_configured(session)]:
        try:
            plugin = load()
            for definition in plugin.definitions:
                if session.library.own.get(definition.name.family, definition) != definition:
                    raise GrshellError(f"another plugin defines {definition.name}")
        except GrshellError as error:
            session.broken_plugins[origin] = error.message
            message = f"skipping the plugin {origin}: {error.message}"
            session.held_events.append(Notice(message, error.place))
        else:
            session.standing_plugins.append(plugin)
            session.install(plugin)


class _Installed(NamedTuple):
    """A plugin that has been found, and not yet loaded."""

    origin: str
    load: Callable[[], Plugin]


def _configured(session: Session) -> Iterator[_Installed]:
    folder = configuration_folder()
    if folder is None:
        return
    for name in _names_in(str(folder)):
        if name.endswith(".py") and not name.startswith(("_", ".")):
            yield _Installed(str(folder / name), partial(_from_file, session, folder / name))


def _entry_points(session: Session) -> Iterator[_Installed]:
    """importlib.metadata would add a tenth to start-up, so it waits until a plugin is found."""
    packages: set[str] = set()
    for folder in filter(_is_trusted, sys.path):
        for name in _names_in(folder):
            package = name.partition("-")[0].lower()
            if name.endswith((".dist-info", ".egg-info")) and package not in packages:
                packages.add(package)
                with suppress(OSError):
                    listed = Path(folder, name, "entry_points.txt").read_bytes()
                    if f"[{ENTRY_POINT_GROUP}]".encode() in listed:
                        yield from _entry_points_of(session, Path(folder, name))


def _entry_points_of(session: Session, information: Path) -> Iterator[_Installed]:
    from importlib.metadata import PathDistribution  # noqa: PLC0415

    def refuse(reason: str) -> Plugin:
        raise GrshellError(f"its entry points cannot be read: {reason}")

    package = information.stem.partition("-")[0]
    try:
        points = PathDistribution(information).entry_points.select(group=ENTRY_POINT_GROUP)
    except (TypeError, ValueError) as error:
        yield _Installed(f"of the package {package}", partial(refuse, cause_of(error)))
        return
    for point in points:
        origin = f"{point.name} of the package {package}"
        yield _Installed(origin, partial(_from_import, session, point.value, origin))


def _names_in(folder: str) -> list[str]:
    try:
        return sorted(os.listdir(folder))  # noqa: PTH208
    except (OSError, ValueError):
        return []


def _is_trusted(folder: str) -> bool:
    """`python -m` and `python -c` put the current folder on the path, unasked."""
    try:
        return Path(folder).is_absolute() and not Path(folder).samefile(os.curdir)
    except (OSError, ValueError):
        # Import hooks put names on the path that are no folders.
        return True


@contextmanager
def _without_current_folder() -> Iterator[None]:
    hidden = [(n, each) for n, each in enumerate(sys.path) if not _is_trusted(each)]
    sys.path[:] = filter(_is_trusted, sys.path)
    try:
        yield
    finally:
        for position, folder in hidden:
            sys.path.insert(position, folder)


def _from_file(session: Session, path: Path) -> Plugin:
    with _without_current_folder():
        module = module_from_file(path)
    return _completed(session, module, os.path.realpath(path))


def _from_import(session: Session, name: str, origin: str) -> Plugin:
    if ":" in name:
        raise GrshellError(f"its entry point must name a module, and not {name}")
    try:
        with _without_current_folder():
            module = importlib.import_module(name)
    except (Exception, SystemExit) as error:
        raise GrshellError(f"the plugin failed to load: {cause_of(error)}") from None
    return _completed(session, module, origin)


def _completed(session: Session, module: ModuleType, origin: str) -> Plugin:
    additions = vars(module).get(ADDITIONS, ())
    folders = tuple(each.path for each in additions if isinstance(each, Folder))
    texts = [each for each in additions if isinstance(each, ObjectText)]
    plugin = replace(
        plugin_of(module, origin), folders=folders, definitions=_definitions(session, texts)
    )
    if not (plugin.builtins or plugin.definitions or folders):
        raise GrshellError(
            f"{origin} adds nothing: it has no function marked with @routine or @command, and "
            "calls neither define nor spacetime_folder"
        )
    return plugin


def _definitions(session: Session, texts: list[ObjectText]) -> tuple[Definition, ...]:
    """Run grdef in an empty session, so that the user's names cannot change their meaning."""
    if not texts:
        return ()
    events: list[Event] = []
    empty = Session(events.append, session.functions, session.commands, {})
    for each in texts:
        known, place = set(empty.library.own), Place(Source("<plugin>", each.text), 0)
        try:
            empty.builtins["grdef"].call_with(empty, [each.text], place)
        except GrshellError as error:
            raise GrshellError(f"cannot define {each.text}: {error.message}") from None
        if not (added := [family for family in empty.library.own if family not in known]):
            raise GrshellError(f"cannot define {each.text}: that object exists")
        empty.library.own[added[-1]] = replace(empty.library.own[added[-1]], title=each.title)
    return tuple(empty.library.own.values())
