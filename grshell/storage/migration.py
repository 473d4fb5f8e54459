"""Bringing the document of an earlier format version up to the present one."""

from __future__ import annotations

from grshell.geometry.origins import Origin
from grshell.storage.data import Json, items, mapping, require
from grshell.storage.origins import origin_data
from grshell.storage.values import ValueWriter


def migrate(document: Json, version: int) -> None:
    if version < 2:
        _from_version_1(document)


def _from_version_1(document: Json) -> None:
    geometry = mapping(document["geometry"])
    records = items(geometry["records"])
    for number, record in enumerate(records):
        # What an alteration did was not recorded, so none counts as the same as another.
        alterations = items(record["alterations"])
        _add(record, "edits", [f"{how}, in record {number}" for how in alterations])
        _add(record, "origin", _unknown_origin(is_entered=not record["precursors"]))
    # The single components of grcalc1 had no records. They share this one.
    records.append(
        {
            "change": 0,
            "precursors": [],
            "used": [],
            "seconds": 0,
            "alterations": [],
            "edits": [],
            "origin": _unknown_origin(is_entered=False),
        }
    )
    for spacetime in items(geometry["spacetimes"]):
        _add(spacetime, "region", {"facts": [], "written": []})
        _add(spacetime, "entered_with", [])
        for component in items(spacetime["components"]):
            items(component).append(len(records) - 1)
    for definition in items(mapping(document["definitions"])["defined"]):
        _add(definition, "entered_with", [])
    # Any of its values may have come from a metric file.
    rows = map(items, items(mapping(document["values"])["rows"]))
    procedures = [row[1] for row in rows if row[0] == "procedure"]
    marks = {"stranger": True, "own": {}, "foreign": [], "unmarked": procedures}
    for name, value in marks.items():
        _add(document["names"], name, value)


def _unknown_origin(is_entered: bool) -> Json:
    """Loading goes on to infer what it can; see session/objects/old_records.py."""
    return origin_data(Origin(is_entered=is_entered, is_uncertain=True), ValueWriter())


def _add(holder: Json, name: str, value: Json) -> None:
    require(name not in mapping(holder), f"the item {name!a} is unknown")
    holder[name] = value
