"""The Python peers' side of the benchmark: `python_peers.py PEER PROBLEM_AS_JSON [check]`.

It runs in the peer's own environment. Each peer follows its documented route, with one rational
normal form in place of its general simplifier wherever that can be set.
"""
# mypy: disable-error-code="import-not-found,import-untyped,attr-defined"
# ruff: noqa: PLC0415

from __future__ import annotations

import json
import os
import re
import sys
import time
from collections.abc import Callable
from itertools import combinations_with_replacement, product
from typing import Any

from problems import KRETSCHMANN, POINT, RICCI, SCALAR, Problem

# What remains to be timed once a peer is imported and has read the metric.
Calculation = Callable[[], dict[str, list[Any]]]


class Setting:
    """A problem in SymPy's terms."""

    def __init__(self, problem: Problem) -> None:
        import sympy

        self.sympy: Any = sympy
        self.problem, self.axes = problem, range(len(problem.coordinates))
        self.upper = list(combinations_with_replacement(self.axes, 2))
        self.x = [self.read(name) for name in problem.coordinates]
        self.metric = self.sympy.Matrix(
            [[self.read(problem.entry(a, b)) for b in self.axes] for a in self.axes]
        )
        self.epsilon = self.read("epsilon")
        self.circle = self.read("[sin(theta), cos(theta)]")

    def read(self, text: str) -> Any:
        return self.sympy.sympify(text)

    def normal(self, e: Any) -> Any:
        if e == 0:
            return self.sympy.S.Zero
        if self.problem.order is None:
            return self._cancelled(e)
        epsilon, total = self.epsilon, 0
        for n in range(self.problem.order + 1):
            total += (
                self._cancelled(e.diff(epsilon, n).subs(epsilon, 0))
                * epsilon**n
                / self.sympy.factorial(n)
            )
        return total

    def _cancelled(self, e: Any) -> Any:
        sympy = self.sympy
        if self.problem.functions and self.problem.order is None:
            return sympy.expand(e)
        atoms = e.atoms(sympy.Symbol, sympy.Function, sympy.Derivative) - set(self.circle)
        ring, sine, cosine, *_ = sympy.ring([*self.circle, *sympy.ordered(atoms)], sympy.QQ)
        parts = sympy.fraction(sympy.together(e))
        above, below = (ring(part) % (sine**2 + cosine**2 - 1) for part in parts)
        above, below = above.cancel(below)
        return above.as_expr() / sympy.factor(below.as_expr())

    def contractions(self, riemann: Any, inverse: Any) -> dict[str, list[Any]]:
        """The goals, from R^a_bcd as riemann[a,b,c,d]."""
        axes, goals, normal = self.axes, self.problem.goals, self.normal
        ricci = {(b, d): normal(sum(riemann[a, b, a, d] for a in axes)) for b, d in self.upper}
        results = {RICCI: list(ricci.values())}
        if SCALAR in goals:
            results[SCALAR] = [
                normal(sum(inverse[i] * value * (2 - (i[0] == i[1])) for i, value in ricci.items()))
            ]
        if KRETSCHMANN in goals:
            planes = [(a, b) for a, b in self.upper if a < b]
            square = self.sympy.Matrix(
                [
                    [normal(sum(inverse[b, e] * riemann[(a, e, *s)] for e in axes)) for s in planes]
                    for a, b in planes
                ]
            )
            results[KRETSCHMANN] = [normal(4 * (square * square).trace())]
        return results

    def number(self, values: list[Any]) -> float:
        total = sum(n * self.read(str(value)) for n, value in enumerate(values, 1))
        for pairs in (self.problem.samples(), POINT):
            total = (
                self.read(str(total))
                .subs({self.read(k): self.read(v) for k, v in pairs.items()})
                .doit()
            )
        return float(total)


def with_sympy(setting: Setting) -> Calculation:
    """The textbook formulas in a loop."""
    axes, x, normal = setting.axes, setting.x, setting.normal

    def calculate() -> dict[str, list[Any]]:
        g = setting.metric.applyfunc(normal)
        inverse = (g.adjugate() / g.det(method="berkowitz")).applyfunc(normal)
        gamma, riemann = {}, dict.fromkeys(product(axes, repeat=4), setting.sympy.S.Zero)
        for a, (b, c) in product(axes, setting.upper):
            terms = (
                inverse[a, d] * (g[d, b].diff(x[c]) + g[d, c].diff(x[b]) - g[b, c].diff(x[d]))
                for d in axes
            )
            gamma[a, b, c] = gamma[a, c, b] = normal(sum(terms) / 2)
        for a, b, (c, d) in product(axes, axes, setting.upper):
            if c < d and (KRETSCHMANN in setting.problem.goals or a in (c, d)):
                first, second = (
                    gamma[a, b, j].diff(x[i]) + sum(gamma[a, i, e] * gamma[e, b, j] for e in axes)
                    for i, j in ((c, d), (d, c))
                )
                riemann[a, b, c, d] = normal(first - second)
                riemann[a, b, d, c] = -riemann[a, b, c, d]
        return setting.contractions(riemann, inverse)

    return calculate


def with_einsteinpy(setting: Setting) -> Calculation:
    from einsteinpy.symbolic import ChristoffelSymbols, MetricTensor, RiemannCurvatureTensor

    def calculate() -> dict[str, list[Any]]:
        metric = MetricTensor(setting.metric.tolist(), setting.x)
        symbols = ChristoffelSymbols.from_metric(metric).tensor().applyfunc(setting.normal)
        riemann = RiemannCurvatureTensor.from_christoffels(ChristoffelSymbols(symbols, setting.x))
        return setting.contractions(riemann.tensor(), metric.inv().tensor())

    return calculate


def with_ogrepy(setting: Setting) -> Calculation:
    os.environ.update(OGREPY_DISABLE_WELCOME="True", OGREPY_DISABLE_UPDATE_CHECK="True")
    import OGRePy

    OGRePy.options.simplify_func = setting.normal

    def calculate() -> dict[str, list[Any]]:
        chart = OGRePy.Coordinates(*setting.x)
        metric = OGRePy.Metric(coords=chart, components=setting.metric)
        methods = {
            RICCI: metric.ricci_tensor,
            SCALAR: metric.ricci_scalar,
            KRETSCHMANN: metric.kretschmann,
        }
        results = {}
        for goal in setting.problem.goals:
            values = methods[goal]().components(
                indices=(-1, -1) if goal == RICCI else (), coords=chart, warn=False
            )
            results[goal] = [values[i] for i in (setting.upper if goal == RICCI else [0])]
        return results

    return calculate


def with_sage(setting: Setting) -> Calculation:
    import passagemath_symbolics as sage
    from sage.manifolds.manifold import Manifold

    problem = setting.problem
    manifold = Manifold(len(problem.coordinates), "M", structure="Lorentzian")
    manifold.chart(" ".join(problem.coordinates))
    entries = {index: sage.SR(problem.entry(*index)) for index in setting.upper}
    rule = [sage.SR(text)._maxima_() for text in ("1-cos(theta)^2", "sin(theta)^2")]

    def normal(e: Any) -> Any:
        if problem.order is not None:
            e = e.series(sage.SR.var("epsilon"), problem.order + 1).truncate()
        return (
            e.expand()
            if problem.functions and problem.order is None
            else sage.SR(rule[0].ratsubst(rule[1], e._maxima_()).factor())
        )

    def simplified(components: Any) -> Any:
        for index in map(list, components.non_redundant_index_generator()):
            if not components[index].is_trivial_zero():
                components[tuple(index)] = manifold.scalar_field(normal(components[index].expr()))
        return components

    # Once for each stage, and not after every operation.
    manifold.set_simplify_function(lambda e: e)

    def calculate() -> dict[str, list[Any]]:
        g, results = manifold.metric(), {}
        for index, value in entries.items():
            g[index] = manifold.scalar_field(value)
        simplified(g.inverse().comp())
        simplified(g.connection().coef())
        if KRETSCHMANN in problem.goals:
            simplified(g.riemann().comp())
            simplified((square := g.riemann().up(g, 1)).comp())
            results[KRETSCHMANN] = [normal((square["^ab_cd"] * square["^cd_ab"]).expr())]
        ricci = simplified(g.ricci().comp())
        if SCALAR in problem.goals:
            results[SCALAR] = [normal(g.ricci_scalar().expr())]
        return results | {RICCI: [ricci[index].expr()._sympy_() for index in setting.upper]}

    return calculate


def with_cadabra(setting: Setting) -> Calculation:
    """Scalars only: its tables of components are not read back here."""
    import cadabra2

    globals()["__cdbkernel__"] = cadabra2.create_scope()

    def parsed(text: str) -> Any:
        return cadabra2.Ex(re.sub(r"\b(sin|cos|theta|phi|psi|partial)(?=\b|_)", r"\\\1", text))

    names = setting.problem.coordinates
    cadabra2.Coordinate(parsed(f"{{{', '.join(names)}}}"))
    cadabra2.Indices(
        parsed("{c, d, e, f, h}"), parsed(f"values={{{', '.join(names)}}}, position=fixed")
    )
    cadabra2.PartialDerivative(parsed("partial{#}"))
    cadabra2.Metric(parsed("g_{c d}"))
    cadabra2.InverseMetric(parsed("g^{c d}"))
    given = (
        f"g_{{{names[a]} {names[b]}}} = {value}" for (a, b), value in setting.metric.todok().items()
    )
    rules = parsed(f"{{{', '.join(given)}}}")
    stages = {
        "gamma": "G^{c}_{d e} = 1/2 g^{c f} (partial_{d}{g_{f e}}"
        " + partial_{e}{g_{f d}} - partial_{f}{g_{d e}})",
        "riemann": "R^{c}_{d e f} = partial_{e}{G^{c}_{d f}} - partial_{f}{G^{c}_{d e}}"
        " + G^{c}_{e h} G^{h}_{d f} - G^{c}_{f h} G^{h}_{d e}",
        "raised": "P^{c d}_{e f} = g^{d h} R^{c}_{h e f}",
        SCALAR: "S = P^{c d}_{c d}",
        KRETSCHMANN: "K = P^{c d}_{e f} P^{e f}_{c d}",
    }

    def calculate() -> dict[str, list[Any]]:
        cadabra2.complete(rules, parsed("g^{c d}"))
        done: dict[str, Any] = {}
        for name, text in stages.items():
            formula = parsed(text)
            for earlier in done.values():
                cadabra2.substitute(formula, earlier)
            done[name] = cadabra2.evaluate(formula, rules, rhsonly=True)
        return {goal: [done[goal][1]._sympy_()] for goal in (SCALAR, KRETSCHMANN)}

    return calculate


DRIVERS = {
    "sympy": with_sympy,
    "einsteinpy": with_einsteinpy,
    "ogrepy": with_ogrepy,
    "sage": with_sage,
    "cadabra": with_cadabra,
}


def main(peer: str, description: str, check: str = "") -> None:
    setting = Setting(Problem(**json.loads(description)))
    if peer == "cadabra" and setting.problem.functions:
        print("@ skipped no driver")
        return
    calculate = DRIVERS[peer](setting)
    started = time.process_time()
    results = calculate()
    print("@ seconds", time.process_time() - started)
    for goal in filter(results.__contains__, setting.problem.goals):
        print(results[goal])
        if check:
            print("@", goal, setting.number(results[goal]))


if __name__ == "__main__":
    main(*sys.argv[1:])
