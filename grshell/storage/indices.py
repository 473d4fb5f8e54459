"""The names of objects, and index symmetries."""

from __future__ import annotations

from grshell.geometry.indices import Kind, ObjectName, Operand
from grshell.geometry.symmetry import SignedPermutation, Symmetry
from grshell.storage.data import Json, integer, items, require, text, unreadable, within

MAX_RANK = 64
# Full symmetry in eight indices, with signs.
MAX_GROUP = 80_640


def name_data(name: ObjectName) -> Json:
    return [name.name, [kind.value for kind in name.kinds], *map(operand_data, name.operands)]


def operand_data(operand: Operand) -> Json:
    return name_data(operand) if isinstance(operand, ObjectName) else operand


def read_name(data: Json) -> ObjectName:
    match data:
        case [str(name), list(kinds), *operands]:
            return ObjectName(
                name, tuple(map(read_kind, kinds)), tuple(map(read_operand, operands))
            )
    raise unreadable("the name of an object", data)


def read_kind(data: Json) -> Kind:
    try:
        return Kind(text(data))
    except ValueError:
        raise unreadable("a kind of index", data) from None


def read_operand(data: Json) -> Operand:
    if isinstance(data, list):
        return read_name(data)
    return data if isinstance(data, str) else integer(data)


def symmetry_data(symmetry: Symmetry) -> Json:
    """The rank, and permutations that generate the group, each as its sign and slots from 1."""
    generators: list[SignedPermutation] = []
    reached = Symmetry.generated(symmetry.rank).group
    for member in sorted(symmetry.group):
        if member not in reached:
            generators.append(member)
            reached = Symmetry.generated(symmetry.rank, generators).group
    return [symmetry.rank, *([sign, *(slot + 1 for slot in order)] for order, sign in generators)]


def read_symmetry(data: Json) -> Symmetry:
    first, *written = items(data)
    rank, generators = within(first, 0, MAX_RANK, "a rank"), []
    require(len(written) <= MAX_RANK, "a symmetry has too many generators")
    for sign, *slots in map(items, written):
        order = tuple(integer(slot) - 1 for slot in slots)
        is_sound = integer(sign) in (1, -1) and sorted(order) == list(range(rank))
        require(is_sound, "a symmetry is not a permutation with a sign")
        generators.append((order, sign))
    require(_is_small(rank, [order for order, _ in generators]), "a symmetry's group is too large")
    return Symmetry.generated(rank, generators)


def _is_small(rank: int, orders: list[tuple[int, ...]]) -> bool:
    if rank < 9:
        return True
    group = latest = {tuple(range(rank))}
    while latest and len(group) <= MAX_GROUP:
        latest = {tuple(map(each.__getitem__, step)) for each in latest for step in orders} - group
        group = group | latest
    return not latest
