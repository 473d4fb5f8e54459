"""Finding and writing the files that commands name."""

from __future__ import annotations

import os
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from grshell.errors import GrshellError


def user_path(text: str) -> Path:
    return Path(os.path.expanduser(text))  # noqa: PTH111  (pathlib's raises for an unknown user)


def find_file(name: str, folders: Iterable[Path]) -> Path | None:
    candidates = (folder / user_path(name) for folder in folders)
    return next((path for path in candidates if os.path.isfile(path)), None)  # noqa: PTH113


def write_text(path: Path, text: str) -> None:
    """Write a whole file or nothing: an earlier one is replaced only by a complete successor."""
    draft = path.parent / f".{path.name}.{os.getpid()}.part"
    try:
        draft.write_text(text, encoding="utf-8")
        draft.replace(path)
    except (OSError, ValueError) as error:
        with suppress(OSError, ValueError):
            draft.unlink()
        reason = getattr(error, "strerror", None) or str(error)
        raise GrshellError(f"cannot write {path}: {reason.lower()}") from None
