"""Bringing the document of an earlier format version up to the present one."""

from __future__ import annotations

from grshell.storage.data import Json, items, mapping, require


def migrate(document: Json, version: int) -> None:
    if version < 2:
        _from_version_1(document)


def _from_version_1(document: Json) -> None:
    geometry = mapping(document["geometry"])
    for spacetime in items(geometry["spacetimes"]):
        _add(spacetime, "region", {"facts": [], "written": []})


def _add(holder: Json, name: str, value: Json) -> None:
    require(name not in mapping(holder), f"the item {name!a} is unknown")
    holder[name] = value
