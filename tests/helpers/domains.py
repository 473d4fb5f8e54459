"""The points at which two expressions are compared.

    assert_equal(a, b)                              every name takes both signs
    assert_equal(a, b, Domain(x=(0, 1), m=ABOVE_0)) these stay in their intervals, the rest do not
    assert_equal(a, b, POSITIVE)                    every name is positive, and r > 2 m

An unknown function or a derivative counts as a name: `Domain(**{"f(r)": ABOVE_0})`.
"""

import random

from sympy import Rational

ABOVE_0 = (0, 4)
BELOW_0 = (-4, 0)


def sample(atom, seed=0):
    """A rational between 0.3 and 1.3; r is above 3, outside any horizon."""
    number = Rational(random.Random(f"{seed} {atom}").randrange(300, 1300), 1000)
    return number + 3 if str(atom) == "r" else number


def sample_between(low, high, atom, seed):
    """A rational well inside the interval. The prime keeps it from being a round number."""
    fraction = Rational(random.Random(f"{seed} {atom}").randrange(500, 9500), 10007)
    return Rational(low) + (Rational(high) - Rational(low)) * fraction


def sign_patterns(count):
    """All positive, all negative, and enough mixtures that any two names once differ in sign."""
    patterns = [[1] * count, [-1] * count]
    for bit in range(max(count - 1, 0).bit_length()):
        patterns.append([-1 if place >> bit & 1 else 1 for place in range(count)])
    return patterns


class Domain:
    """Open intervals by name. Any other name takes both signs."""

    def __init__(self, **intervals):
        self.intervals = intervals

    def points(self, atoms):
        free = sorted((atom for atom in atoms if str(atom) not in self.intervals), key=str)
        for seed, signs in enumerate(sign_patterns(len(free))):
            point = {
                atom: sample_between(*self.intervals.get(str(atom), ABOVE_0), atom, seed)
                for atom in atoms
            }
            for atom, sign in zip(free, signs, strict=True):
                point[atom] *= sign
            yield point


class _Positive:
    def points(self, atoms):
        for seed in (0, 1):
            yield {atom: sample(atom, seed) for atom in atoms}


ALL_SIGNS = Domain()
POSITIVE = _Positive()
