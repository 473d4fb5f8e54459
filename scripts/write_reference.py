"""Writes docs/reference.md from the declarations of the commands, functions and objects."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

from grshell.commands.general.help_examples import operator_example
from grshell.engine import new_session
from grshell.geometry.objects import PREDEFINED
from grshell.geometry.objects.registry import Role
from grshell.language.declarations import Builtin, Example
from grshell.printing.maple import maple_text
from grshell.session.core.options import OPTIONS, PREFIX

PAGE = Path(__file__).resolve().parent.parent / "docs" / "reference.md"
_LONGEST_OUTPUT = 80


def _code(text: str) -> str:
    return f"`` {text} ``" if "`" in text else f"`{text}`"


def _example(example: Example) -> str:
    """With its output, if that is one short line."""
    if not example.prints or "\n" in example.prints or len(example.prints) > _LONGEST_OUTPUT:
        return _code(example.statements)
    return f"{_code(example.statements)} prints {_code(example.prints)}"


def _table(heading: str, columns: list[str], rows: Iterable[list[str]]) -> Iterator[str]:
    yield from ("", f"## {heading}", "")
    for cells in (columns, ["---"] * len(columns), *rows):
        yield "| " + " | ".join(cell.replace("|", "\\|") for cell in cells) + " |"


def _builtin_table(heading: str, builtins: Iterable[Builtin[Any]]) -> Iterator[str]:
    """Built-ins that share a summary share a row."""
    alike: dict[str, list[Builtin[Any]]] = {}
    for builtin in builtins:
        alike.setdefault(builtin.summary, []).append(builtin)
    rows = (
        [", ".join(_code(each.usage) for each in group), summary, _example(group[0].worked_example)]
        for summary, group in alike.items()
    )
    return _table(heading, ["call", "what it does", "example"], rows)


def _lines() -> Iterator[str]:
    session = new_session(lambda _: None)
    yield from ("# Reference", "")
    yield "`?name` gives the same entries, with an example for each object too, and every output."
    yield "Outputs are those of a quiet run, in the one-line form of `lprint`."
    yield "`scripts/write_reference.py` writes this page."
    for family in session.catalogues:
        yield from _builtin_table(family.heading, family.builtins.values())
    for name, plugin in session.bundled_plugins.items():
        yield from _builtin_table(f"The plugin {name}", plugin.builtins.values())
    for role in (None, *Role):
        objects = (
            [_code(str(each.name)), each.title, _code(each.meaning)]
            for own, each in PREDEFINED.all_definitions()
            if own is role
        )
        heading = f"Objects of {role.value}" if role else "Objects"
        yield from _table(heading, ["object", "title", "definition"], objects)
    forms = (
        [_code(form), _code(meaning), _example(operator_example(form))]
        for operator in PREDEFINED.operators.values()
        for form, meaning in operator.forms.items()
    )
    yield from _table("Operators", ["form", "definition", "example"], forms)
    groups = (
        [_code(name), ", ".join(map(str, members))] for name, members in PREDEFINED.groups.items()
    )
    yield from _table("Groups", ["name", "members"], groups)
    synonyms = ([_code(synonym), _code(str(name))] for synonym, name in PREDEFINED.synonyms.items())
    yield from _table("Synonyms", ["name", "stands for"], synonyms)
    options = (
        [
            _code(PREFIX + name),
            "unset" if each.default is None else maple_text(each.default),
            each.effect,
        ]
        for name, each in OPTIONS.items()
    )
    yield from _table("Options", ["variable", "default", "effect"], options)


def reference() -> str:
    return "\n".join(_lines()) + "\n"


if __name__ == "__main__":
    PAGE.write_text(reference(), encoding="utf-8")
