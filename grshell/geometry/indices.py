"""Kinds of index, and the names of objects: R(up,dn), RiemSq, shear[u](dn,dn)."""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum


class Kind(Enum):
    """A lower or upper index of the coordinates or of a basis: plain, or that of a derivative."""

    DN = "dn"
    UP = "up"
    BDN = "bdn"
    BUP = "bup"
    PDN = "pdn"
    PUP = "pup"
    CDN = "cdn"
    CUP = "cup"
    PBDN = "pbdn"
    PBUP = "pbup"
    CBDN = "cbdn"
    CBUP = "cbup"

    @staticmethod
    def of(derivative: str, is_basis: bool, is_upper: bool) -> Kind:
        """`derivative` is "p" for a partial one, "c" for a covariant one, or empty."""
        basis = "b" if is_basis else ""
        height = "up" if is_upper else "dn"
        return Kind(derivative + basis + height)

    @property
    def is_upper(self) -> bool:
        return self.value.endswith("up")

    @property
    def is_basis(self) -> bool:
        return "b" in self.value

    @property
    def derivative(self) -> str:
        """The letter that `of` takes: "p", "c" or none."""
        return self.value[0] if self.value[0] in "pc" else ""

    @property
    def is_derivative(self) -> bool:
        return bool(self.derivative)

    @property
    def is_covariant(self) -> bool:
        return self.derivative == "c"

    @property
    def plain(self) -> Kind:
        """The same kind, but not that of a derivative."""
        return Kind.of("", self.is_basis, self.is_upper)

    @property
    def dual(self) -> Kind:
        """The plain kind that this one contracts with."""
        return Kind.of("", self.is_basis, not self.is_upper)


@dataclass(frozen=True)
class ObjectName:
    """An object in one arrangement of its indices. Derivative indices come last.

    An operator's operands are objects, names or integers.
    """

    name: str
    kinds: tuple[Kind, ...] = ()
    operands: tuple[Operand, ...] = ()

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

    @property
    def tensor_slots(self) -> range:
        """The slots that a derivative corrects: the basis index of e only numbers the vectors."""
        is_frame = self.family == ("e", 2) and not self.operands and self.kinds[0].is_basis
        first = 1 if is_frame else 0
        return range(first, self.rank)

    def is_arrangement_of(self, other: ObjectName) -> bool:
        return self.family == other.family and self.operands == other.operands

    def with_kinds(self, kinds: tuple[Kind, ...]) -> ObjectName:
        return ObjectName(self.name, kinds, self.operands)

    @property
    def symbol(self) -> str:
        """The name with its operands, and without its indices."""
        return f"{self.name}[{','.join(map(str, self.operands))}]" if self.operands else self.name

    def __str__(self) -> str:
        # Box[R(dn,dn)] has the indices of its operand, so they are not written again.
        tensors = [each for each in self.operands if isinstance(each, ObjectName)]
        inherited = tuple(kind.plain for kind in tensors[-1].kinds) if tensors else ()
        kinds = ",".join(kind.value for kind in self.kinds)
        return self.symbol if self.kinds == inherited else f"{self.symbol}({kinds})"


Operand = ObjectName | str | int

METRIC = ObjectName.of("g", "dn dn")
INVERSE_METRIC = ObjectName.of("g", "up up")
CONNECTION = ObjectName.of("Chr", "dn dn up")
COORDINATES = ObjectName.of("x", "up")
LINE_ELEMENT = ObjectName.of("ds")
BASIS_VECTORS = ObjectName.of("e", "bdn up")
BASIS_FORMS = ObjectName.of("e", "bdn dn")
ETA = ObjectName.of("eta", "bup bup")
LOWER_ETA = ObjectName.of("eta", "bdn bdn")
