"""Curvature at one point from the textbook formulas, by SymPy's diff and mpmath's arithmetic."""

from itertools import product

import mpmath
import sympy
from support import sample

mpmath.mp.dps = 70


def point_of(*expressions):
    symbols = set().union(*(expr.free_symbols for expr in expressions))
    return {symbol: sample(symbol) for symbol in symbols}


def at(expr, point):
    value = expr.xreplace({x: sympy.Float(v, 80) for x, v in point.items()}).evalf(70)
    return mpmath.mpmathify(value)


class Curvature:
    """Tensors are dictionaries over all indices, with every index down."""

    def __init__(self, metric, coordinates, point):
        n = len(coordinates)
        self.axes = axes = range(n)
        g = self.metric = mpmath.matrix([[at(metric[a, b], point) for b in axes] for a in axes])
        inverse = self.inverse = g**-1
        first = {i: metric[i[:2]].diff(coordinates[i[2]]) for i in product(axes, repeat=3)}
        dg = {i: at(value, point) for i, value in first.items()}
        ddg = {i: at(first[i[:3]].diff(coordinates[i[3]]), point) for i in product(axes, repeat=4)}
        self.christoffel = gamma = {
            (a, b, c): (dg[a, c, b] + dg[b, c, a] - dg[a, b, c]) / 2 for a, b, c in dg
        }
        pairs = list(product(axes, repeat=2))
        self.riemann = riemann = {
            (a, b, c, d): (ddg[a, d, b, c] + ddg[b, c, a, d] - ddg[a, c, b, d] - ddg[b, d, a, c])
            / 2
            + sum(
                inverse[e, f] * (gamma[b, c, e] * gamma[a, d, f] - gamma[b, d, e] * gamma[a, c, f])
                for e, f in pairs
            )
            for a, b, c, d in ddg
        }
        self.ricci = ricci = {
            (b, d): sum(inverse[a, c] * riemann[a, b, c, d] for a, c in pairs) for b, d in pairs
        }
        self.scalar = scalar = sum(inverse[i] * ricci[i] for i in pairs)
        self.einstein = {i: ricci[i] - scalar * g[i] / 2 for i in pairs}
        raised = self.raised(riemann, range(4))
        self.kretschmann = sum(riemann[i] * raised[i] for i in riemann)
        self.weyl = n > 2 and {
            (a, b, c, d): riemann[a, b, c, d]
            - (g[a, c] * ricci[b, d] - g[a, d] * ricci[b, c]) / (n - 2)
            + (g[b, c] * ricci[a, d] - g[b, d] * ricci[a, c]) / (n - 2)
            + scalar * (g[a, c] * g[b, d] - g[a, d] * g[b, c]) / ((n - 1) * (n - 2))
            for a, b, c, d in riemann
        }

    def raised(self, tensor, slots):
        for slot in slots:
            tensor = {
                i: sum(
                    self.inverse[i[slot], e] * tensor[(*i[:slot], e, *i[slot + 1 :])]
                    for e in self.axes
                )
                for i in tensor
            }
        return tensor


def stored_metric(shell):
    """The default spacetime's metric as it was written, and its coordinates."""
    coordinates = shell.session.default.coordinates
    n = len(coordinates)

    def entry(a, b):
        return shell.value(f"grcomponent(g(dn,dn),[{a + 1},{b + 1}])")

    return sympy.Matrix(n, n, entry), coordinates


def close(actual, expected, digits=50):
    return abs(actual - expected) < mpmath.mpf(10) ** -digits * (1 + abs(expected))
