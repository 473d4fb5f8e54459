"""Curvature at one point from the textbook formulas, by SymPy's diff or by finite differences."""

import decimal
from itertools import combinations_with_replacement, permutations, product

import mpmath
import numpy as np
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


def _balanced(metric):
    """The metric with its coordinates rescaled so that the diagonal is 1, -1 or 0; and the scales."""
    axes = range(metric.rows)
    scales = [mpmath.sqrt(abs(metric[a, a])) if metric[a, a] else 1 for a in axes]
    rows = [[metric[a, b] / (scales[a] * scales[b]) for b in axes] for a in axes]
    return mpmath.matrix(rows), scales


def signature_of(metric):
    """Positive less negative eigenvalues."""
    eigenvalues, _ = mpmath.eigsy(_balanced(metric)[0])
    return sum(int(mpmath.sign(value)) for value in eigenvalues)


def volume_element_of(metric):
    balanced, scales = _balanced(metric)
    return mpmath.sqrt(abs(mpmath.det(balanced))) * mpmath.fprod(scales)


def _decimals(matrix):
    """NumPy multiplies these many times faster than mpmath's numbers."""
    return np.array([[decimal.Decimal(str(x)) for x in row] for row in matrix.tolist()])


def _metric_and_derivatives(chart, point):
    """g_ab, g_ab,c and g_ab,cd by central differences, good to about 30 digits."""
    step = decimal.Decimal("1e-18")

    def g(*shifts):
        steps = ((chart.coordinates[axis], sign * mpmath.mpf(str(step))) for axis, sign in shifts)
        return _decimals(chart.metric(point.shifted(*steps)))

    n = chart.dimension
    centre, ahead, behind = g(), [g((c, 1)) for c in range(n)], [g((c, -1)) for c in range(n)]
    first = np.stack([(ahead[c] - behind[c]) / (2 * step) for c in range(n)], axis=-1)
    second = np.empty((n,) * 4, dtype=object)
    pure = [ahead[c] + behind[c] - 2 * centre for c in range(n)]
    for c, d in combinations_with_replacement(range(n), 2):
        if c == d:
            difference = pure[c]
        else:
            diagonal = g((c, 1), (d, 1)) + g((c, -1), (d, -1)) - 2 * centre
            difference = (diagonal - pure[c] - pure[d]) / 2
        second[:, :, c, d] = second[:, :, d, c] = difference / step**2
    return centre, first, second


class DualInvariants:
    """Carminati and McLenaghan's invariants that change sign with the orientation."""

    # Their powers of the curvature.
    DEGREES = (("W1I", 2), ("W2I", 3), ("M1I", 3), ("M2I", 4), ("M5I", 5), ("M6I", 5))

    def __init__(self, chart, point):
        with decimal.localcontext(prec=70):
            values, size = self._calculated(chart, point)
        self.values = {name: mpmath.mpf(str(value)) for name, value in values.items()}
        # An invariant that vanishes is a difference of terms as large as the curvature's powers.
        self.errors = {name: 1e-24 * (1 + mpmath.mpf(str(size))) ** n for name, n in self.DEGREES}

    @staticmethod
    def _calculated(chart, point):
        ein = np.einsum
        g, dg, ddg = _metric_and_derivatives(chart, point)
        metric = chart.metric(point)
        balanced, scales = _balanced(metric)
        unscale = mpmath.diag([1 / mpmath.mpf(scale) for scale in scales])
        inverse = _decimals(unscale * balanced**-1 * unscale)

        def last_two_raised(tensor):
            return inverse @ tensor @ inverse

        gamma = (ein("acb->abc", dg) + ein("bca->abc", dg) - dg) / 2
        half = (ein("adbc->abcd", ddg) + ein("bcad->abcd", ddg)) / 2
        half += ein("bce,ade->abcd", gamma, gamma @ inverse)
        riemann = half - ein("abdc->abcd", half)
        ricci = ein("ac,abcd->bd", inverse, riemann)
        scalar = np.trace(inverse @ ricci)
        schouten = (ricci - scalar * g / 6) / 2
        traces = ein("ac,bd->abcd", g, schouten) + ein("ac,bd->abcd", schouten, g)
        weyl = riemann - traces + ein("abdc->abcd", traces)

        levi_civita = np.zeros((4,) * 4, dtype=object)
        volume = decimal.Decimal(str(volume_element_of(metric)))
        for index in permutations(range(4)):
            levi_civita[index] = volume * int(sympy.LeviCivita(*index))
        mixed_weyl = last_two_raised(weyl)
        dual = ein("abef,cdef->abcd", levi_civita, mixed_weyl) / 2
        dual_times_weyl = ein("abef,efcd->abcd", last_two_raised(dual), mixed_weyl)

        def contracted(tensor, lower):
            """T_acdb X^cd"""
            return ein("acdb,cd->ab", tensor, last_two_raised(lower))

        def dot(first, second):
            return np.sum(first * last_two_raised(second))

        s = ricci - scalar * g / 4
        s2, p, q = s @ inverse @ s, contracted(weyl, s), contracted(dual, s)
        values = {
            "W1I": ein("abab", dual_times_weyl) / 8,
            "W2I": -ein("abcd,cdab", dual_times_weyl, mixed_weyl) / 16,
            "M1I": dot(q, s) / 8,
            "M2I": dot(p, q) / 8,
            "M5I": (dot(contracted(dual, p), p) + dot(contracted(dual, q), q)) / 32,
            "M6I": -dot(contracted(dual, s2), s2) / 32,
        }
        return values, np.max(abs(last_two_raised(riemann)))
