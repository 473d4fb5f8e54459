"""The example of each predefined object, operator and group, from help_examples.toml."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

from grshell.geometry.indices import METRIC, ObjectName
from grshell.geometry.objects import PREDEFINED
from grshell.geometry.objects.registry import Role
from grshell.language.declarations import Example


class _Setting(NamedTuple):
    """Statements that make a spacetime, and the values of some objects in it."""

    statements: str
    prints: str
    role: Role | None
    values: dict[str, str | dict[str, str]]

    def example(self, asked: str, objects: Sequence[str]) -> Example:
        """`asked` is what grcalcd is given: one object, or the name of a group of them."""
        lines = self.prints.splitlines()
        for name in objects:
            value = self.values[name]
            if isinstance(value, str):
                lines.append(f"{name} = {value}")
            else:
                lines += [f"{name}[{indices}] = {each}" for indices, each in value.items()]
        return Example(f"{self.statements} grcalcd({asked});", "\n".join(lines))


@cache
def _settings() -> list[_Setting]:
    # Only help needs it, so start-up does not pay for the import.
    import tomllib  # noqa: PLC0415

    text = Path(__file__).with_suffix(".toml").read_text(encoding="utf-8")
    settings = []
    for entry in tomllib.loads(text)["example"]:
        role = Role[entry["role"]] if "role" in entry else None
        settings.append(_Setting(entry["setting"], entry.get("prints", ""), role, entry["values"]))
    return settings


def _first_example(asked: str, objects: Sequence[str], role: Role | None) -> Example:
    for setting in _settings():
        if setting.role is role and all(name in setting.values for name in objects):
            return setting.example(asked, objects)
    return Example(f"grcalcd({asked});")


def object_example(name: ObjectName, role: Role | None = None) -> Example:
    if role is Role.NULL_SURFACE and name.name == METRIC.name:
        # A null surface refuses g, and points to sigma.
        name = ObjectName("sigma", name.kinds)
    return _first_example(str(name), [str(name)], role)


def group_example(group: str) -> Example:
    return _first_example(group, [str(member) for member in PREDEFINED.groups[group]], None)


def operator_example(form: str) -> Example:
    """The operands may differ: Box[RiemSq] is an example of the form Box[T]."""
    for setting in _settings():
        for name in setting.values:
            if "[" in name and _without_operands(name) == _without_operands(form):
                return setting.example(name, [name])
    return Example(f"grcalcd({form});")


def _without_operands(text: str) -> str:
    """shear[v](dn,dn) gives shear(dn,dn)."""
    return text.partition("[")[0] + text.rpartition("]")[2]
