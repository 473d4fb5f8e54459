"""Where the bundled metric files and scripts are."""

from __future__ import annotations

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent


def _folder(name: str) -> Path:
    """Inside the package in a wheel, and beside it in a checkout."""
    return _PACKAGE / name if (_PACKAGE / name).is_dir() else _PACKAGE.parent / name


def spacetimes_folder() -> Path:
    return _folder("spacetimes")


def scripts_folder() -> Path:
    return _folder("scripts")
