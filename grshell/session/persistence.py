"""A session to and from a store."""

from __future__ import annotations

from contextlib import nullcontext
from pathlib import Path

from grshell.errors import Place, Source
from grshell.events import Notice
from grshell.printing.maple import maple_text
from grshell.session.core.session import Session
from grshell.session.objects.old_records import infer_origins


def save_session(session: Session, path: Path, verify: bool = False) -> None:
    """Write the whole session, or raise a GrshellError and leave any earlier file as it was."""
    # Imported late, so that start-up does not wait for it.
    from grshell.storage.contents import Contents, save  # noqa: PLC0415

    save(Contents(session, session.plugin_names()), path, verify)


def load_session(session: Session, path: Path) -> None:
    """Put a saved session in the place of this one, or raise a GrshellError and change nothing."""
    from grshell.storage.contents import load  # noqa: PLC0415

    saved = load(path)
    # The prompt recovers a session outside any statement. Record one, for grsavescript to write.
    as_typed = Place(Source("", f"grloadstore({maple_text(str(path))}):"), 0)
    with session.history.recording(as_typed) if session.is_idle else nullcontext():
        session.take_over(saved.state)
        _add_plugin_definitions(session)
        if saved.version == 1:
            infer_origins(session, as_typed)
    missing = [name for name in saved.plugin_names if name not in session.plugin_names()]
    if missing:
        names = ", ".join(missing)
        session.emit(Notice(f"the saved session had Python plugins that are not loaded: {names}"))


def _add_plugin_definitions(session: Session) -> None:
    """The loaded plugins keep their objects, unless the store has others with those names."""
    for plugin in session.plugins.values():
        for definition in plugin.definitions:
            if not session.library.definitions(definition.name, None):
                session.library.own[definition.name.family] = definition
