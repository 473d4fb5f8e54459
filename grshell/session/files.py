"""Finding and writing the files that commands name."""

from __future__ import annotations

import os
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from grshell.atomic import write_atomically
from grshell.errors import GrshellError, reason_for
from grshell.session.core.session import Session


def user_path(text: str) -> Path:
    return Path(os.path.expanduser(text))  # noqa: PTH111  (pathlib's raises for an unknown user)


def find_file(name: str, folders: Iterable[Path]) -> Path | None:
    candidates = (folder / user_path(name) for folder in folders)
    return next((path for path in candidates if os.path.isfile(path)), None)  # noqa: PTH113


def configuration_folder() -> Path | None:
    """A relative setting is ignored, since it would lead into the current folder."""
    home = os.path.expanduser("~/.config")  # noqa: PTH111  (pathlib's raises if there is no home)
    windows = os.environ.get("APPDATA") if os.name == "nt" else None
    choices = map(Path, filter(None, (os.environ.get("XDG_CONFIG_HOME"), windows, home)))
    return next((each / "grshell" / "plugins" for each in choices if each.is_absolute()), None)


def check_writable(session: Session, path: Path) -> None:
    """A file of statements must not be able to leave something that runs later, unasked."""
    if session.is_loading_metric:
        raise GrshellError("a metric file may not write files")
    _check_not_run_at_start_up(path)


def _check_not_run_at_start_up(path: Path) -> None:
    with suppress(ValueError):
        plugins, real = configuration_folder(), Path(os.path.realpath(path))
        if plugins and real.is_relative_to(os.path.realpath(plugins)):
            raise GrshellError(f"cannot write {path}: it is in the folder of plugins")
        if real.name.startswith(".") or real.suffix == ".pth":
            raise GrshellError(f"cannot write {path}: such a file may be run at start-up")


def write_text(session: Session, path: Path, text: str) -> None:
    check_writable(session, path)
    write_whole(path, text)


def write_whole(path: Path, text: str) -> None:
    """Write all of a text or nothing. Links are followed, so it checks where the path leads."""
    _check_not_run_at_start_up(path)
    try:
        write_atomically(path, text.replace("\n", os.linesep).encode("utf-8"))
    except (OSError, ValueError) as error:
        raise unwritable(path, error) from None


def unwritable(what: Path | str, error: Exception) -> GrshellError:
    return GrshellError(f"cannot write {what}: {reason_for(error)}")
