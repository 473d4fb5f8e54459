"""Saving and loading a whole store: a session's state as one JSON document.

Each part of the state has its own module that turns it into data and back. This one puts the parts
together, and `envelope` wraps them in a file. Loading runs nothing that the file says.

>>> from tempfile import TemporaryDirectory
>>> from sympy import Symbol
>>> state = StoredState()
>>> state.namespace.values["f"] = 1 - 2 / Symbol("r")
>>> with TemporaryDirectory() as folder:
...     path = Path(folder, "example.store")
...     save(Contents(state, plugin_names=[]), path, verify=True)
...     load(path).state.namespace.values
{'f': 1 - 2/r}
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from grshell.atomic import write_atomically
from grshell.errors import GrshellError, path_hint, reason_for
from grshell.storage import envelope
from grshell.storage.data import Json, fields, integer, items, optional, require, text
from grshell.storage.definitions import library_data, read_library
from grshell.storage.indices import name_data, read_name
from grshell.storage.migration import migrate
from grshell.storage.names import namespace_data, read_namespace
from grshell.storage.spacetimes import SpacetimeReader, SpacetimeWriter
from grshell.storage.state import ObjectReference, StoredState
from grshell.storage.values import ValueReader, ValueWriter
from grshell.version import __version__


class Contents(NamedTuple):
    state: StoredState
    # The Python plugins that were loaded. Their code is not stored.
    plugin_names: list[str]
    # The format version of the file that it was read from.
    version: int = envelope.VERSION


def save(contents: Contents, path: Path, verify: bool) -> None:
    """With `verify`, nothing is written that cannot be read back."""
    with _failing_as(f"cannot save {path}"):
        require(envelope.may_be_replaced(path), "something that is not a store has that name")
        data = envelope.sealed(_document(contents))
        if verify:
            _header, _, body = data.partition(b"\n")
            _contents_of(envelope.Body(envelope.VERSION, body), "it would not load again")
        write_atomically(path, data)


def load(path: Path) -> Contents:
    with _failing_as(f"cannot load {path}", path_hint(path)):
        return _contents_of(envelope.read_body(path), "it is not a valid store")


@contextmanager
def _failing_as(failure: str, hint: str = "") -> Iterator[None]:
    """Report any error of the block as `failure`, followed by its cause."""
    try:
        yield
    except GrshellError as error:
        raise GrshellError(f"{failure}: {error.message}") from None
    except RecursionError:
        raise GrshellError(f"{failure}: a value is too deeply nested") from None
    except (OSError, ValueError) as error:
        raise GrshellError(f"{failure}: {reason_for(error)}{hint}") from None


def _document(contents: Contents) -> Json:
    state, values = contents.state, ValueWriter()
    return {
        "release": __version__,
        "plugins": contents.plugin_names,
        "default": state.default_name,
        "bindings": list(state.bindings.items()),
        "last_objects": [[where, name_data(name)] for where, name in state.last_objects],
        "names": namespace_data(state.namespace, values),
        "definitions": library_data(state.library, values),
        "geometry": SpacetimeWriter(values).data(state.spacetimes.values()),
        # Last, since the parts above add to it.
        "values": values.finished(),
    }


def _contents_of(body: envelope.Body, failure: str) -> Contents:
    with _failing_as(failure):
        try:
            document = envelope.parsed(body.json)
            migrate(document, body.version)
            return _read(document)._replace(version=body.version)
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
    state = StoredState(
        namespace=read_namespace(document["names"], values),
        library=read_library(document["definitions"], values),
        spacetimes=spacetimes,
        default_name=default,
        bindings={integer(number): text(name) for number, name in items(document["bindings"])},
        last_objects=[
            ObjectReference(optional(text, where), read_name(name))
            for where, name in items(document["last_objects"])
        ],
    )
    return Contents(state, [text(name) for name in items(document["plugins"])])
