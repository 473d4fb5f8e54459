"""The symmetries of a tensor's indices, so that only independent components need be calculated.

A symmetry is a group of permutations of the slots, each with a sign. That can express Riemann's
exchange of pairs, as well as plain symmetry and antisymmetry. Slots and indices count from 0.

For an antisymmetric F, F[3,1] is -F[1,3], and F[2,2] vanishes:

>>> antisymmetric = Symmetry.generated(2, [swap(2, 0, 1, sign=-1)])
>>> antisymmetric.canonical((3, 1)), antisymmetric.canonical((2, 2))
((-1, (1, 3)), (0, (2, 2)))

The cyclic identity is no permutation, so Riemann keeps 21 components in four dimensions, not 20:

>>> len(RIEMANN.independent(4))
21
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import combinations, pairwise, product

Index = tuple[int, ...]
# T[index] = sign * T[index[p] for p in permutation]
SignedPermutation = tuple[tuple[int, ...], int]


def swap(rank: int, first: int, second: int, sign: int = 1) -> SignedPermutation:
    """The exchange of two slots."""
    order = list(range(rank))
    order[first], order[second] = second, first
    return tuple(order), sign


@dataclass(frozen=True)
class Symmetry:
    rank: int
    group: frozenset[SignedPermutation]

    @staticmethod
    def generated(rank: int, generators: Iterable[SignedPermutation] = ()) -> Symmetry:
        """The group of all products of the generators."""
        generators = list(generators)
        pending = [(tuple(range(rank)), 1)]
        group = set(pending)
        while pending:
            order, sign = pending.pop()
            for step, step_sign in generators:
                member = (tuple(order[slot] for slot in step), sign * step_sign)
                if member not in group:
                    group.add(member)
                    pending.append(member)
        return Symmetry(rank, frozenset(group))

    def orbit(self, index: Index) -> Iterator[tuple[Index, int]]:
        """Each index whose component equals that at `index` but for a sign, with the sign."""
        for order, sign in self.group:
            yield tuple([index[slot] for slot in order]), sign

    def canonical(self, index: Index) -> tuple[int, Index]:
        """A sign and the index that is stored: T[index] = sign * T[stored].

        The stored index is the least of the orbit. The sign is 0 if the component must vanish.
        """
        orbit = set(self.orbit(index))
        least, sign = min(orbit)
        if (least, -sign) in orbit:
            return 0, least
        return sign, least

    def independent(self, dimension: int) -> Sequence[Index]:
        """The indices that are stored: one of each orbit whose components need not vanish."""
        return _independent(self, dimension)

    def preserving(self, labels: Sequence[object]) -> Symmetry:
        """The part that exchanges only slots with equal labels."""
        kept = [
            (order, sign)
            for order, sign in self.group
            if all(labels[slot] == labels[source] for slot, source in enumerate(order))
        ]
        return Symmetry(self.rank, frozenset(kept))

    def extended(self, symmetric_with_last: bool = False) -> Symmetry:
        """The symmetry with one more slot at the end."""
        rank = self.rank + 1
        members = [((*order, self.rank), sign) for order, sign in self.group]
        if symmetric_with_last:
            members.append(swap(rank, rank - 2, rank - 1))
        return Symmetry.generated(rank, members)


@lru_cache(maxsize=64)
def _independent(symmetry: Symmetry, dimension: int) -> list[Index]:
    found = []
    seen: set[Index] = set()
    for index in product(range(dimension), repeat=symmetry.rank):
        if index not in seen:
            orbit = set(symmetry.orbit(index))
            seen.update(other for other, _ in orbit)
            if (index, -1) not in orbit:
                found.append(index)
    return found


SCALAR = Symmetry.generated(0)
VECTOR = Symmetry.generated(1)
SYMMETRIC = Symmetry.generated(2, [swap(2, 0, 1)])
RIEMANN = Symmetry.generated(4, [swap(4, 0, 1, sign=-1), ((2, 3, 0, 1), 1)])


def permuting(rank: int, slots: Sequence[int], sign: int) -> list[SignedPermutation]:
    """Generators of full symmetry (sign 1) or antisymmetry (-1) in some slots."""
    return [swap(rank, first, second, sign) for first, second in pairwise(slots)]


def parity(order: Sequence[int]) -> int:
    """1 for an even permutation, and -1 for an odd one."""
    inversions = sum(first > second for first, second in combinations(order, 2))
    return -1 if inversions % 2 else 1
