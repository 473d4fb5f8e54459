"""Finding the files that commands name."""

from __future__ import annotations

import os
from collections.abc import Iterable
from pathlib import Path


def user_path(text: str) -> Path:
    return Path(os.path.expanduser(text))  # noqa: PTH111  (pathlib's raises for an unknown user)


def find_file(name: str, folders: Iterable[Path]) -> Path | None:
    candidates = (folder / user_path(name) for folder in folders)
    return next((path for path in candidates if os.path.isfile(path)), None)  # noqa: PTH113
