"""A metric file as numbers: its own reading of the file, and random points of the file's region.

Nothing here uses grshell.
"""

import functools
import itertools
import math
import random
import re

import mpmath
import sympy
from sympy.core.function import AppliedUndef

KNOWN_NAMES = {
    **{name: getattr(sympy, name) for name in ("sin", "cos", "sinh", "cosh", "exp", "sqrt")},
    "ln": sympy.log,
    "LambertW": sympy.LambertW,
    "diff": sympy.diff,
    "Pi": sympy.pi,
    "I": sympy.I,
}
MPMATH_NAMES = {"LambertW": "lambertw", "Abs": "fabs"}


def parsed(text, assigned):
    """Names are renamed on the way, since Python cannot read `lambda` or H[0] as a name."""
    names = {}

    def renamed(match):
        name, bracket = match.groups()
        unknown = sympy.Function(name) if bracket else sympy.Symbol(name)
        new = f"name{len(names)}"
        names[new] = (KNOWN_NAMES | assigned).get(name, unknown)
        return new + bracket

    if "->" in text:
        variable, body = text.split("->")
        return sympy.Lambda(sympy.Symbol(variable.strip()), parsed(body, assigned))
    text = re.sub(r"([A-Za-z]\w*(?:\[\d\])?)(\(?)", renamed, text)
    return sympy.parse_expr(text.replace("^", "**").strip(), names)


def assignments_in(path):
    text = re.sub(r"#.*", "", path.read_text("ascii")).partition("Info_")[0]
    assigned = {}
    for name, value in re.findall(r"(\w+) := ([^:;]+)", text):
        if name != "constraint_":
            assigned[name] = parsed(value, assigned)
    return assigned


class Point:
    """A number of either sign for every name, and a smooth function for every unknown one."""

    def __init__(self, seed, moved=None):
        self.seed, self._values = seed, dict(moved or {})

    def shifted(self, *steps):
        """Each step is a coordinate and a distance."""
        moved = {}
        for coordinate, distance in steps:
            moved[coordinate] = moved.get(coordinate, self(coordinate)) + distance
        return Point(self.seed, moved)

    def __call__(self, expr):
        if expr not in self._values:
            self._values[expr] = self._evaluated(expr)
        return self._values[expr]

    def _evaluated(self, expr):
        if expr.is_Symbol:
            return _random_number(self.seed, expr.name)
        if expr.is_Rational:
            return mpmath.mpf(expr.p) / expr.q
        if expr.is_Atom:
            return mpmath.mpmathify(expr.evalf(mpmath.mp.dps))
        if expr.is_Add:
            return mpmath.fsum(map(self, expr.args))
        if expr.is_Mul:
            return math.prod(map(self, expr.args))
        if expr.is_Pow:
            return self(expr.base) ** self(expr.exp)
        if isinstance(expr, AppliedUndef):
            return self._unknown(expr, ())
        if isinstance(expr, sympy.Derivative):
            return self._unknown(expr.expr, expr.variables)
        name = type(expr).__name__
        return getattr(mpmath, MPMATH_NAMES.get(name, name))(*map(self, expr.args))

    def _unknown(self, call, variables):
        """A derivative of c + (sin(k.x + d) + sin(k'.x + d'))/2, with random c, k and d."""
        name = call.func.__name__
        total = 0 if variables else _random_number(self.seed, f"{name}()")
        for wave in (1, 2):
            k = {
                x: _random_number(self.seed, f"{name} {wave} {i}") for i, x in enumerate(call.args)
            }
            phase = _random_number(self.seed, f"{name} {wave}") + sum(k[x] * self(x) for x in k)
            factor = math.prod(k[x] for x in variables)
            total += factor * mpmath.sin(phase + len(variables) * mpmath.pi / 2) / 2
        return total

    def obeys(self, inequality):
        difference = self(inequality.gts) - self(inequality.lts)
        return difference.imag == 0 and difference.real > 0


@functools.lru_cache(maxsize=1 << 14)
def _random_number(seed, name):
    """Its size lies between 0.2 and 5, so an angle can pass Pi."""
    generator = random.Random(f"{seed} {name}")
    return mpmath.mpf(generator.choice((-1, 1)) * 5 ** generator.uniform(-1, 1))


class Chart:
    def __init__(self, path):
        self._assigned = assigned = assignments_in(path)
        self.dimension = int(assigned["Ndim_"])
        self.coordinates = [assigned[f"x{i + 1}_"] for i in range(self.dimension)]
        self.signature = int(assigned["sig_"])
        self.region = assigned["region_"]
        self._entries = {kind: self._entries_of(kind) for kind in ("g", "eta", "b", "bd")}
        entries = [entry for each in self._entries.values() for entry in each.values()]
        self.unknowns = sympy.Tuple(*entries).atoms(sympy.Symbol, AppliedUndef)

    def _entries_of(self, kind):
        entries = {}
        for i, j in itertools.product(range(self.dimension), repeat=2):
            if (name := f"{kind}{i + 1}{j + 1}_") in self._assigned:
                entries[i, j] = self._assigned[name]
                if kind in ("g", "eta"):
                    entries[j, i] = self._assigned[name]
        return entries

    def points(self, count):
        """By rejection."""
        candidates = map(Point, range(100_000))
        inside = (point for point in candidates if all(map(point.obeys, self.region)))
        points = list(itertools.islice(inside, count))
        assert len(points) == count
        return points

    def metric(self, point):
        def matrix(kind):
            result = mpmath.zeros(self.dimension)
            for index, entry in self._entries[kind].items():
                result[index] = point(entry)
            return result

        if self._entries["g"]:
            metric = matrix("g")
        elif self._entries["bd"]:
            metric = matrix("bd").T * matrix("eta") * matrix("bd")
        else:
            metric = (matrix("b").T * matrix("eta") * matrix("b")) ** -1
        assert all(abs(entry.imag) <= 1e-50 * (1 + abs(entry)) for entry in metric), "not real"
        return metric.apply(mpmath.re)
