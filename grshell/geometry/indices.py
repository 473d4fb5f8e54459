"""Kinds of index, and the names of objects: R(up,dn), RiemSq."""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum


class Kind(Enum):
    """A lower or upper index: plain, of a partial derivative, or of a covariant derivative."""

    DN = "dn"
    UP = "up"
    PDN = "pdn"
    PUP = "pup"
    CDN = "cdn"
    CUP = "cup"

    @property
    def is_upper(self) -> bool:
        return self.value.endswith("up")

    @property
    def is_derivative(self) -> bool:
        return self.value[0] in "pc"

    @property
    def is_covariant(self) -> bool:
        return self.value[0] == "c"

    @property
    def lowered(self) -> Kind:
        return Kind(self.value[:-2] + "dn")


@dataclass(frozen=True)
class ObjectName:
    """An object in one arrangement of its indices. Derivative indices come last."""

    name: str
    kinds: tuple[Kind, ...] = ()

    @staticmethod
    def of(name: str, kinds: str = "") -> ObjectName:
        return ObjectName(name, tuple(map(Kind, kinds.split())))

    @property
    def rank(self) -> int:
        return len(self.kinds)

    @property
    def family(self) -> tuple[str, int]:
        """What identifies the tensor: its name and the number of its own indices."""
        return self.name, sum(not kind.is_derivative for kind in self.kinds)

    def with_kinds(self, kinds: tuple[Kind, ...]) -> ObjectName:
        return ObjectName(self.name, kinds)

    def __str__(self) -> str:
        kinds = ",".join(kind.value for kind in self.kinds)
        return f"{self.name}({kinds})" if kinds else self.name


METRIC = ObjectName.of("g", "dn dn")
INVERSE_METRIC = ObjectName.of("g", "up up")
CONNECTION = ObjectName.of("Chr", "dn dn up")
COORDINATES = ObjectName.of("x", "up")
LINE_ELEMENT = ObjectName.of("ds")
