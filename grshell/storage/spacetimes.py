"""Spacetimes, with their tensors and the records of where those came from."""

from __future__ import annotations

import math
from collections.abc import Iterable
from functools import cache

from sympy import Symbol

from grshell.errors import GrshellError
from grshell.geometry.indices import COORDINATES
from grshell.geometry.spacetime import (
    MAX_DIMENSION,
    Embedding,
    Fragment,
    Precursor,
    Record,
    Region,
    Spacetime,
    UsedValue,
)
from grshell.geometry.symmetry import Index, Symmetry
from grshell.geometry.tensor import Entry, Equation, Tensor
from grshell.storage.data import (
    Json,
    fields,
    flag,
    integer,
    items,
    mapping,
    optional,
    require,
    row,
    text,
    within,
)
from grshell.storage.indices import name_data, read_name, read_symmetry, symmetry_data
from grshell.storage.names import facts_data, read_facts, read_readings, readings_data
from grshell.storage.origins import (
    constraints_data,
    origin_data,
    read_constraints,
    read_origin,
    read_truncation,
    truncation_data,
)
from grshell.storage.values import ValueReader, ValueWriter


class SpacetimeWriter:
    def __init__(self, values: ValueWriter) -> None:
        self._values = values
        self._symmetries: dict[Symmetry, int] = {}
        self._tensors: list[Json] = []
        self._records: list[Json] = []
        # The rows of tensors and of records, by identity.
        self._rows: dict[int, int] = {}

    def data(self, spacetimes: Iterable[Spacetime]) -> Json:
        return {
            "spacetimes": [self._spacetime(each) for each in spacetimes],
            "symmetries": list(map(symmetry_data, self._symmetries)),
            "tensors": self._tensors,
            "records": self._records,
        }

    def _spacetime(self, spacetime: Spacetime) -> Json:
        objects = []
        for name, tensor in spacetime.store.items():
            try:
                record = optional(self._record, spacetime.records.get(name))
                objects.append([name_data(name), self._tensor(tensor), record])
            except GrshellError as error:
                raise GrshellError(f"in {name} of {spacetime.name}, {error.message}") from None
        fragments = [
            [name_data(name), self._component(index, entry), self._record(record)]
            for (name, index), (entry, record) in spacetime.fragments.items()
        ]
        set_with = [
            [name_data(name), [axis + 1 for axis in index], readings_data(readings, self._values)]
            for (name, index), readings in spacetime.set_with.items()
        ]
        return {
            "name": spacetime.name,
            "coordinates": [each.name for each in spacetime.coordinates],
            "signature": spacetime.signature,
            "signature_assumed": spacetime.signature_is_assumed,
            "constraints": constraints_data(spacetime.constraints, self._values),
            "description": spacetime.description,
            "complex": sorted(spacetime.complex_names),
            "series": optional(truncation_data, spacetime.truncation),
            "embedding": optional(self._embedding, spacetime.embedding),
            "surface": spacetime.surface,
            "partner": spacetime.partner,
            "region": {
                "facts": facts_data(spacetime.region.facts, self._values),
                "written": self._values.each(spacetime.region.written),
            },
            "entered_with": readings_data(spacetime.entered_with, self._values),
            **({"set_with": set_with} if set_with else {}),
            "changes": spacetime.version,
            "objects": objects,
            "components": fragments,
        }

    def _embedding(self, embedding: Embedding) -> Json:
        return {
            "ambient": embedding.ambient,
            "norm": embedding.epsilon,
            "position": self._values.each(embedding.position),
            "vector": self._values.each(embedding.vector),
            "upper": embedding.vector_is_upper,
            "level_set": optional(self._values.value, embedding.level_set),
            "inner": embedding.is_inner,
        }

    def _component(self, index: Index, entry: Entry) -> Json:
        sides = (entry.left, entry.right) if isinstance(entry, Equation) else (entry,)
        return [[axis + 1 for axis in index], *self._values.each(sides)]

    def _tensor(self, tensor: Tensor) -> int:
        if id(tensor) not in self._rows:
            self._rows[id(tensor)] = len(self._tensors)
            self._tensors.append(
                {
                    "dimension": tensor.dimension,
                    "symmetry": self._symmetries.setdefault(tensor.symmetry, len(self._symmetries)),
                    "equations": tensor.is_equation,
                    "components": [self._component(*item) for item in tensor.entries.items()],
                }
            )
        return self._rows[id(tensor)]

    def _record(self, record: Record) -> int:
        if id(record) not in self._rows:
            written = {
                "change": record.version,
                "precursors": [[home, name_data(name), n] for home, name, n in record.precursors],
                "used": [[self._tensor(tensor), self._record(its)] for tensor, its in record.used],
                "seconds": record.seconds,
                "alterations": list(record.alterations),
                "edits": list(record.edits),
                "origin": origin_data(record.origin, self._values),
            }
            self._rows[id(record)] = len(self._records)
            self._records.append(written)
        return self._rows[id(record)]


class SpacetimeReader:
    def __init__(self, data: Json, values: ValueReader) -> None:
        names = ("spacetimes", "symmetries", "tensors", "records")
        spacetimes, symmetries, tensors, records = map(items, fields(data, *names))
        self._values = values
        self._symmetries = list(map(read_symmetry, symmetries))
        self._sign_and_least = cache(Symmetry.canonical)
        self._tensors = list(map(self._tensor, tensors))
        self._records: list[Record] = []
        for record in records:
            self._records.append(self._record(record))
        self.spacetimes = {each.name: each for each in map(self._spacetime, spacetimes)}
        require(len(self.spacetimes) == len(spacetimes), "two spacetimes have one name")

    def _spacetime(self, data: Json) -> Spacetime:
        set_with = items(mapping(data).get("set_with", []))
        fields(
            data, "name", "coordinates", "signature", "signature_assumed", "constraints",
            "description", "complex", "series", "embedding", "surface", "partner", "changes",
            "objects", "components", "region", "entered_with", *(["set_with"] if set_with else []),
        )  # fmt: skip
        coordinates = tuple(Symbol(text(each)) for each in items(data["coordinates"]))
        store, records, fragments = {}, {}, {}
        for written, tensor_row, record_row in items(data["objects"]):
            name, tensor = read_name(written), row(self._tensors, tensor_row)
            fits = (tensor.symmetry.rank, tensor.dimension) == (name.rank, len(coordinates))
            require(fits, f"the components of {name} have another rank or dimension")
            store[name] = tensor
            if record_row is not None:
                records[name] = row(self._records, record_row)
        require(COORDINATES in store, f"a spacetime lacks {COORDINATES}")
        for written, component, record_row in items(data["components"]):
            name = read_name(written)
            index, entry = self._component(component, name.rank, len(coordinates))
            fragments[name, index] = Fragment(entry, row(self._records, record_row))
        return Spacetime(
            name=text(data["name"]),
            coordinates=coordinates,
            signature=optional(integer, data["signature"]),
            signature_is_assumed=flag(data["signature_assumed"]),
            constraints=read_constraints(data["constraints"], self._values),
            description=text(data["description"]),
            complex_names=frozenset(map(text, items(data["complex"]))),
            truncation=optional(read_truncation, data["series"]),
            embedding=optional(self._embedding, data["embedding"]),
            surface=optional(text, data["surface"]),
            partner=optional(text, data["partner"]),
            version=integer(data["changes"]),
            store=store,
            records=records,
            fragments=fragments,
            region=self._region(data["region"]),
            entered_with=read_readings(data["entered_with"], self._values),
            set_with={
                (read_name(name), tuple(integer(axis) - 1 for axis in items(index))): read_readings(
                    readings, self._values
                )
                for name, index, readings in map(items, set_with)
            },
        )

    def _region(self, data: Json) -> Region:
        facts, written = fields(data, "facts", "written")
        return Region(read_facts(facts, self._values), self._values.trees(written))

    def _embedding(self, data: Json) -> Embedding:
        fields(data, "ambient", "norm", "position", "vector", "upper", "level_set", "inner")
        return Embedding(
            ambient=text(data["ambient"]),
            epsilon=within(data["norm"], -1, 1, "a norm"),
            position=self._values.trees(data["position"]),
            vector=self._values.trees(data["vector"]),
            vector_is_upper=flag(data["upper"]),
            level_set=optional(self._values.tree, data["level_set"]),
            is_inner=flag(data["inner"]),
        )

    def _component(self, data: Json, rank: int, dimension: int) -> tuple[Index, Entry]:
        axes, *sides = items(data)
        index = tuple(within(axis, 1, dimension, "an index") - 1 for axis in items(axes))
        require(len(index) == rank, "a component has the wrong number of indices")
        if len(sides) != 1:
            return index, Equation(*map(self._values.scalar, sides))
        value = self._values.value(sides[0])
        return index, value if isinstance(value, str) else self._values.scalar(sides[0])

    def _tensor(self, data: Json) -> Tensor:
        fields(data, "dimension", "symmetry", "equations", "components")
        dimension = within(data["dimension"], 1, MAX_DIMENSION, "a dimension")
        symmetry, written = row(self._symmetries, data["symmetry"]), items(data["components"])
        entries = dict(self._component(each, symmetry.rank, dimension) for each in written)
        are_least = all(self._sign_and_least(symmetry, index) == (1, index) for index in entries)
        require(are_least and len(entries) == len(written), "components are not independent")
        return Tensor(symmetry, dimension, entries.items(), flag(data["equations"]))

    def _record(self, data: Json) -> Record:
        fields(data, "change", "precursors", "used", "seconds", "alterations", "edits", "origin")
        precursors = tuple(
            Precursor(text(home), read_name(name), integer(change))
            for home, name, change in items(data["precursors"])
        )
        used = tuple(
            UsedValue(row(self._tensors, tensor), row(self._records, record))
            for tensor, record in items(data["used"])
        )
        require(len(used) in (0, len(precursors)), "a record's precursors differ in number")
        seconds = data["seconds"]
        require(type(seconds) in (int, float) and math.isfinite(seconds), "a time is no number")
        return Record(
            version=integer(data["change"]),
            precursors=precursors,
            seconds=float(seconds),
            alterations=tuple(map(text, items(data["alterations"]))),
            used=used,
            origin=read_origin(data["origin"], self._values),
            edits=tuple(map(text, items(data["edits"]))),
        )
