"""What a session holds that goes into a store. Unlike the rest of storage, it loads at start-up."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple

from grshell.geometry.indices import ObjectName
from grshell.geometry.library import Library
from grshell.geometry.spacetime import Spacetime
from grshell.language.namespace import Namespace


class ObjectReference(NamedTuple):
    """An object as the user named it: G[frw](dn,dn) has a spacetime, and G(dn,dn) has None."""

    spacetime_name: str | None
    name: ObjectName


@dataclass(eq=False, repr=False)
class StoredState:
    namespace: Namespace = field(default_factory=Namespace)
    library: Library = field(default_factory=Library)
    spacetimes: dict[str, Spacetime] = field(default_factory=dict)
    default_name: str | None = None
    # The spacetimes that <1>, <2>, ... stand for in definitions.
    bindings: dict[int, str] = field(default_factory=dict)
    # What _ stands for.
    last_objects: list[ObjectReference] = field(default_factory=list)
