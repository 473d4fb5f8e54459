"""What one plugin adds to a session."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from grshell.geometry.definitions import Definition
from grshell.language.declarations import Builtin


@dataclass(frozen=True, eq=False)
class Plugin:
    # Its file, or its entry point.
    origin: str
    builtins: dict[str, Builtin[Any]]
    command_names: frozenset[str]
    definitions: tuple[Definition, ...] = ()
    folders: tuple[Path, ...] = ()
