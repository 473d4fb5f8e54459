"""Finding and writing the files that commands name."""

from __future__ import annotations

import os
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from grshell.atomic import write_atomically
from grshell.errors import GrshellError, path_hint, reason_for
from grshell.session.core import python_path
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
    session.check_is_user("write files")
    session.check_file_name(str(path))
    if hint := path_hint(path):
        # Windows refuses such a name, and elsewhere it would make a file that nobody meant.
        raise GrshellError(f"cannot write {path}{hint}")
    _check_not_run_at_start_up(path)


def _check_not_run_at_start_up(path: Path) -> None:
    with suppress(ValueError):
        real = Path(os.path.realpath(path))
        # A link is run under its own name, with the contents of what it leads to.
        for each in (real, Path(os.path.realpath(path.parent), path.name), path.absolute()):
            if reason := _why_it_may_be_run(Path(os.path.normpath(each))):
                raise GrshellError(f"cannot write {path}: {reason}")


def _why_it_may_be_run(path: Path) -> str | None:
    plugins = configuration_folder()
    if plugins and python_path.is_within(path, plugins):
        return "it is in the folder of plugins"
    # Windows drops dots and spaces at the end of a name.
    name = path.name.casefold().rstrip(". ")
    if name.startswith(".") or name.endswith(".pth"):
        return "such a file may be run at start-up"
    if name.endswith(python_path.SUFFIXES):
        if any(part.startswith(".") for part in path.parts):
            return "Python code in a hidden folder may be run at start-up"
        if python_path.is_importable(path):
            return "it is on Python's path, where it could take the place of a module"
    return None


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
