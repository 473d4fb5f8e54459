"""Reading JSON that cannot be trusted: each item is checked as it is taken."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any, TypeVar

from grshell.errors import GrshellError

Json = Any
Item = TypeVar("Item")


def require(holds: object, fault: str) -> None:
    if not holds:
        raise GrshellError(fault)


def unreadable(what: str, data: Json) -> GrshellError:
    return GrshellError(f"expected {what}, but found {ascii(data)[:60]}")


def _exactly(kind: type[Item], what: str) -> Callable[[Json], Item]:
    def take(data: Json) -> Item:
        if type(data) is not kind:
            raise unreadable(what, data)
        return data

    return take


text = _exactly(str, "text")
flag = _exactly(bool, "true or false")
integer = _exactly(int, "an integer")
items: Callable[[Json], list[Json]] = _exactly(list, "a list")
mapping: Callable[[Json], dict[str, Json]] = _exactly(dict, "named items")


def within(data: Json, least: int, most: int, what: str) -> int:
    if not least <= integer(data) <= most:
        raise unreadable(f"{what} from {least} to {most}", data)
    return integer(data)


def row(table: Sequence[Item], reference: Json) -> Item:
    """A row of a table, among those that have been read so far."""
    require(0 <= integer(reference) < len(table), f"a reference to row {reference} leads nowhere")
    return table[integer(reference)]


def optional(convert: Callable[[Any], Item], data: Any) -> Item | None:
    return None if data is None else convert(data)


def fields(data: Json, *names: str) -> list[Json]:
    """The named items. One that is not expected is refused, since its meaning would be lost."""
    if odd := sorted(mapping(data).keys() ^ set(names)):
        raise GrshellError(f"the item {odd[0]!a} is {'unknown' if odd[0] in data else 'missing'}")
    return [data[name] for name in names]
