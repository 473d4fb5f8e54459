"""A session's names in plain words, for completion, hints and the toolbar."""

from __future__ import annotations

import os
from functools import cache, lru_cache
from pathlib import Path

from sympy import Symbol

from grshell.bundle import scripts_folder, spacetimes_folder
from grshell.commands.general.help import TOPICS
from grshell.geometry.indices import Kind
from grshell.geometry.objects import PREDEFINED
from grshell.session.arguments.routines import ROUTINE_NAMES
from grshell.session.core.options import OPTIONS, PREFIX
from grshell.session.core.session import Session
from grshell.session.files import user_path
from grshell.shell.messages import Signature, Vocabulary
from grshell.values import NULL, Procedure, leaves_of

_DERIVATIVES = {"": "", "p": ", partial derivative", "c": ", covariant derivative"}


def _kind_in_words(kind: Kind) -> str:
    words = "upper" if kind.is_upper else "lower"
    if kind.is_basis:
        words += ", basis"
    return words + _DERIVATIVES[kind.derivative]


_KINDS = {kind.value: _kind_in_words(kind) for kind in Kind}
_PROCEDURE = "your procedure"
_OPTIONS = {PREFIX + name: option.effect for name, option in OPTIONS.items()}
_ROUTINES = {name: f"routine {number}" for number, name in enumerate(ROUTINE_NAMES)}


class _Signatures:
    """The signatures of the built-ins and procedures, made again only when those change."""

    def __init__(self) -> None:
        self._made_from: object = None
        self._made: dict[str, Signature] = {}

    def of(self, session: Session, procedures: dict[str, str]) -> dict[str, Signature]:
        if (session.builtins, procedures) != self._made_from:
            self._made_from = (dict(session.builtins), procedures)
            self._made = {n: Signature(b.usage, b.summary) for n, b in session.builtins.items()}
            for name, text in procedures.items():
                if text.startswith("proc"):
                    parameters = text.removeprefix("proc").partition(")")[0].strip()
                    self._made[name] = Signature(f"{name}{parameters})", _PROCEDURE)
        return self._made


_SIGNATURES = _Signatures()


def vocabulary_of(session: Session) -> Vocabulary:
    """It is made after every entry, so the large parts are kept until they change."""
    names: dict[str, str] = {}
    procedures: dict[str, str] = {}
    for name, value in session.namespace.values.items():
        if isinstance(value, Procedure):
            names[name] = _PROCEDURE
            procedures[name] = value.text
        elif name not in _OPTIONS:
            names[name] = "your name"
    names |= dict.fromkeys(session.namespace.aliases, "your alias")
    own = {str(each.name): each.title or "your object" for each in session.library.own.values()}
    default = session.default_if_any
    folder = _current_folder()
    return Vocabulary(
        functions=_SIGNATURES.of(session, procedures),
        objects=_objects(tuple(own.items())),
        kinds=_KINDS,
        routines=_ROUTINES,
        names=names,
        options=_OPTIONS,
        topics=TOPICS,
        spacetimes={
            name: tuple(coordinate.name for coordinate in spacetime.coordinates)
            for name, spacetime in session.spacetimes.items()
        },
        default=default.name if default else "",
        stored=tuple(map(str, default.store)) if default else (),
        metric_folders=tuple(folder / each for each in _metric_folders(session)),
        folder=folder,
        bundled_files=(*_bundled_scripts(), *session.bundled_plugins),
    )


def _current_folder() -> Path:
    try:
        return Path.cwd()
    except OSError:
        return Path(os.curdir)


def _metric_folders(session: Session) -> list[Path]:
    """The options are read as they stand, since evaluating them might fail."""
    given = [
        user_path(item.name if isinstance(item, Symbol) else item)
        for option in ("MetricPath", "qloadPath")
        for item in leaves_of(session.namespace.values.get(PREFIX + option, NULL))
        if isinstance(item, str | Symbol)
    ]
    return [*given, Path(), *session.plugin_folders, spacetimes_folder()]


@cache
def _bundled_scripts() -> list[str]:
    return sorted(path.name for path in scripts_folder().glob("*.grs"))


@lru_cache(maxsize=1)
def _objects(own: tuple[tuple[str, str], ...]) -> dict[str, str]:
    found = dict(own)
    for _, definition in PREDEFINED.all_definitions():
        found.setdefault(str(definition.name), definition.title)
    found |= {synonym: str(name) for synonym, name in PREDEFINED.synonyms.items()}
    found |= {name: ", ".join(map(str, members)) for name, members in PREDEFINED.groups.items()}
    for name, operator in PREDEFINED.operators.items():
        found[f"{name}["] = ": ".join(next(iter(operator.forms.items())))
    return found
