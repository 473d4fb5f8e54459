"""A session to and from a store."""

from __future__ import annotations

from contextlib import nullcontext
from pathlib import Path

from grshell.errors import Place, Source
from grshell.events import Notice
from grshell.printing.maple import maple_text
from grshell.session.core.session import Session


def save_session(session: Session, path: Path, verify: bool = False) -> None:
    """Write the whole session, or raise a GrshellError and leave any earlier file as it was."""
    # Imported late, so that start-up does not wait for it.
    from grshell.storage.contents import Contents, save  # noqa: PLC0415

    contents = Contents(
        session.namespace,
        session.library,
        session.spacetimes,
        session.default_name,
        session.bindings,
        session.last_objects,
        session.plugin_names(),
    )
    save(contents, path, verify)


def load_session(session: Session, path: Path) -> None:
    """Put a saved session in the place of this one, or raise a GrshellError and change nothing."""
    from grshell.storage.contents import load  # noqa: PLC0415

    saved = load(path)
    # When the prompt recovers a session, a script has to begin by loading it too.
    as_typed = Place(Source("", f"grloadstore({maple_text(str(path))}):"), 0)
    with session.history.recording(as_typed) if session.is_idle else nullcontext():
        session.namespace, session.library = saved.namespace, saved.library
        session.spacetimes, session.default_name = saved.spacetimes, saved.default_name
        session.bindings, session.last_objects = saved.bindings, saved.last_objects
        for definition in (d for plugin in session.plugins.values() for d in plugin.definitions):
            if not saved.library.definitions(definition.name, None):
                saved.library.own[definition.name.family] = definition
    if missing := [name for name in saved.plugins if name not in session.plugin_names()]:
        names = ", ".join(missing)
        session.emit(Notice(f"the saved session had Python plugins that are not loaded: {names}"))
