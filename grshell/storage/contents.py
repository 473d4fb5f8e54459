"""Saving and loading a whole store."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from grshell.atomic import write_atomically
from grshell.errors import GrshellError, reason_for
from grshell.geometry.indices import ObjectName
from grshell.geometry.library import Library
from grshell.geometry.spacetime import Spacetime
from grshell.language.namespace import Namespace
from grshell.storage import envelope
from grshell.storage.data import Json, fields, integer, items, optional, require, text
from grshell.storage.definitions import library_data, read_library
from grshell.storage.indices import name_data, read_name
from grshell.storage.names import namespace_data, read_namespace
from grshell.storage.spacetimes import SpacetimeReader, SpacetimeWriter
from grshell.storage.values import ValueReader, ValueWriter
from grshell.version import __version__


@dataclass(frozen=True)
class Contents:
    namespace: Namespace
    library: Library
    spacetimes: dict[str, Spacetime]
    default_name: str | None
    bindings: dict[int, str]
    last_objects: list[tuple[str | None, ObjectName]]
    # The Python plugins that were loaded: only their names are stored.
    plugins: list[str]


def save(contents: Contents, path: Path, verify: bool) -> None:
    """With `verify`, nothing is written that cannot be read back."""
    with _failing_as(f"cannot save {path}"):
        require(envelope.may_be_replaced(path), "something that is not a store has that name")
        data = envelope.sealed(_document(contents))
        if verify:
            _contents_of(data.partition(b"\n")[2], "it would not load again")
        write_atomically(path, data)


def load(path: Path) -> Contents:
    with _failing_as(f"cannot load {path}"):
        return _contents_of(envelope.read_body(path), "it is not a valid store")


@contextmanager
def _failing_as(failure: str) -> Iterator[None]:
    try:
        yield
    except GrshellError as error:
        raise GrshellError(f"{failure}: {error.message}") from None
    except RecursionError:
        raise GrshellError(f"{failure}: a value is too deeply nested") from None
    except (OSError, ValueError) as error:
        raise GrshellError(f"{failure}: {reason_for(error)}") from None


def _document(contents: Contents) -> Json:
    values = ValueWriter()
    return {
        "release": __version__,
        "plugins": contents.plugins,
        "default": contents.default_name,
        "bindings": list(contents.bindings.items()),
        "last_objects": [[where, name_data(name)] for where, name in contents.last_objects],
        "names": namespace_data(contents.namespace, values),
        "definitions": library_data(contents.library, values),
        "geometry": SpacetimeWriter(values).data(contents.spacetimes.values()),
        "values": values.finished(),
    }


def _contents_of(body: bytes, failure: str) -> Contents:
    with _failing_as(failure):
        try:
            return _read(envelope.parsed(body))
        except (ArithmeticError, AttributeError, LookupError, TypeError, ValueError) as error:
            # Such as a list of the wrong length, or an expression that SymPy will not build.
            raise GrshellError(f"an item has the wrong form ({error!s:.100})") from None


def _read(document: Json) -> Contents:
    fields(
        document, "release", "plugins", "default", "bindings", "last_objects", "names",
        "definitions", "geometry", "values",
    )  # fmt: skip
    values = ValueReader(document["values"])
    spacetimes = SpacetimeReader(document["geometry"], values).spacetimes
    default = optional(text, document["default"])
    require(default is None or default in spacetimes, "the default spacetime is missing")
    return Contents(
        read_namespace(document["names"], values),
        read_library(document["definitions"], values),
        spacetimes,
        default,
        {integer(number): text(name) for number, name in items(document["bindings"])},
        [(optional(text, at), read_name(name)) for at, name in items(document["last_objects"])],
        list(map(text, items(document["plugins"]))),
    )
