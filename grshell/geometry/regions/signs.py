"""Every sign that a result needs, decided in a spacetime's region. See docs/conventions.md.

>>> from grshell.algebra.operations.assumptions import Fact
>>> from grshell.geometry.spacetime import Region
>>> r, phi, mu = sympy.symbols("r phi mu")
>>> cone = Spacetime("cone", (r, phi), region=Region(facts=(Fact(r),), written=(1 - 4 * mu,)))
>>> signs = Signs(cone, tell=lambda message, choices: print(message.format(*choices)))
>>> compact(signs.root(to_element(r**2 * (4 * mu - 1) ** 2)))
taking 1 - 4*mu in cone; grregion sets where the chart holds
r*(1 - 4*mu)
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import cached_property, lru_cache
from itertools import combinations

import sympy
from sympy import Expr

from grshell.algebra.generators.trigonometric import IMAGINARY_UNIT
from grshell.algebra.kernel.field import Element
from grshell.algebra.operations.assumptions import Assumptions
from grshell.algebra.operations.basic import as_series
from grshell.algebra.scalars import Calculated, Scalar, as_element, as_tree, calculated, rewritten
from grshell.algebra.series import Truncation
from grshell.algebra.substitution import Replacement
from grshell.algebra.to_element import to_element
from grshell.algebra.to_tree.fraction import compact
from grshell.algebra.trees.unknown_functions import as_call
from grshell.errors import GrshellError
from grshell.geometry.indices import BASIS_FORMS, BASIS_VECTORS, ETA, METRIC, ObjectName
from grshell.geometry.matrices import matrix_of
from grshell.geometry.regions.choices import Chooser, ChooserOnSurface
from grshell.geometry.regions.premises import KnownSigns
from grshell.geometry.regions.roots import (
    HALF,
    has_branch_cut,
    is_root_or_logarithm,
    split_power,
    with_real_radicands,
    with_roots_split,
)
from grshell.geometry.regions.signature import complex_pairs, signature_at
from grshell.geometry.regions.written_factors import factors_in
from grshell.geometry.spacetime import Spacetime
from grshell.geometry.tensor import Tensor
from grshell.geometry.vectors import applied, dot, rows_of, total

_DEFINING = (METRIC, ETA, BASIS_FORMS, BASIS_VECTORS)


class Signs(KnownSigns):
    def sign(self, value: Element) -> int:
        """1 or -1; 0 if it is zero or complex, or cannot be told."""
        with self._choosing() as chooser:
            return chooser.sign(compact(value))

    def likely_sign(self, value: Element) -> int:
        """As `sign`, for a matter of taste on which no result rests."""
        return Chooser(self._premises).sign(compact(value))

    def is_negative_throughout(self, value: Element) -> bool:
        chooser, tree = Chooser(self._premises), compact(value)
        return chooser.is_real(tree) and not chooser.can_be_positive(tree)

    def root(self, value: Element) -> Element:
        """The positive square root, with every square taken out."""
        if not value:
            return value
        with self._choosing(compact(value)) as chooser:
            if chooser.can_be_positive(compact(value)):
                chooser.choices += chooser.demands_against_the_written()
            return split_power(value, HALF, chooser)

    def root_near(
        self, value: Element, surface: Signs, restrict: Callable[[Expr], Expr]
    ) -> Element:
        """As `root`, with the signs that hold on a surface, to which `restrict` takes a value."""

        def restricted(part: Expr) -> Expr:
            return surface._current(restrict(part))

        with surface._choosing() as on_surface, self._choosing(compact(value)) as ambient:
            return split_power(value, HALF, ChooserOnSurface(ambient, on_surface, restricted))

    def real_root(self, value: Element) -> Element:
        """As `root`, for a result that is of no use where the root is imaginary."""
        tree = compact(value)
        with self._choosing(tree) as chooser:
            chooser.sign(tree)
            return split_power(value, HALF, chooser)

    def series_root(self, value: Scalar, truncation: Truncation | None) -> Scalar:
        """`root`, of a series too."""
        if truncation is None:
            return calculated(self.root(as_element(value)))
        return _continued(self.root, value, truncation)

    def split_roots(self, value: Scalar, is_asked_for: bool = True) -> Scalar:
        """With the squares out of every root.

        The user who asks for it, as with radsimp, wants them out at any price, and means the names
        and unknown functions to be positive. So those are then not told as choices.
        """
        if not isinstance(value, Calculated) and value.is_Number:
            return value
        own = () if isinstance(value, Calculated) else factors_in(_roots_and_logarithms(value))
        premises = replace(self._premises, written=(*self._premises.written, *own))
        choosers: list[Chooser] = []

        def chooser_for(radicand: Expr) -> Chooser:
            choosers.append(Chooser(premises, [radicand], must_choose=is_asked_for))
            return choosers[-1]

        element = with_roots_split(as_element(value), chooser_for)
        choices = [each for chooser in choosers for each in chooser.choices]
        if is_asked_for:
            choices = [each for each in choices if not (each.is_Symbol or as_call(each))]
        self._tell_choices(choices)
        return calculated(element) if isinstance(value, Calculated) else compact(element)

    def with_real_radicands(self, value: Scalar) -> Scalar:
        """For Re, Im and conj, which take every root of something real as real."""
        if not any(map(has_branch_cut, _parts_of(value))):
            return value
        with self._choosing() as chooser:
            tree = with_real_radicands(as_tree(value), chooser.positive_if_possible)
        if tree == as_tree(value):
            return value
        return calculated(to_element(tree)) if isinstance(value, Calculated) else tree

    def refined(self, value: Scalar) -> Scalar:
        """Without those of the metric's own roots and abs that the region takes away."""
        images = self._resolved_roots
        return rewritten(value, Replacement(images)) if images else value

    @cached_property
    def _resolved_roots(self) -> dict[Expr, Expr]:
        if self._spacetime is None or not self._region.facts:
            return {}
        tensors = (
            self._spacetime.store[name] for name in _DEFINING if name in self._spacetime.store
        )
        roots = [root for tensor in tensors for root in _roots_in(tensor)]
        if not roots:
            return {}
        known = Assumptions(self.facts)
        current = [self._current(root) for root in roots]
        images = {root: as_tree(known.applied(root)) for root in current}
        # The kernel writes abs(y) as sqrt(y^2).
        images |= {compact(to_element(root)): image for root, image in images.items()}
        # A root that only changed its form would no longer cancel against the user's own.
        return {root: image for root, image in images.items() if not _has_root(image)}

    # The metric

    def volume_element(self, determinant: Scalar, truncation: Truncation | None) -> Scalar:
        """sqrt(|g|). Each pair z, zbar among the coordinates brings a factor I."""
        background = _background(determinant, truncation)
        with self._choosing_for(background) as (chooser, found):
            sign = found or self._sign_if_lorentzian()
            real_sign = sign * self._sign_from_complex_pairs

            def root(value: Element) -> Element:
                if self._sign_from_complex_pairs > 0:
                    return split_power(value, HALF, chooser)
                return split_power(-value, HALF, chooser) * Element.of(IMAGINARY_UNIT)

            if truncation is None:
                return calculated(root(background * real_sign))
            return _continued(root, calculated(as_element(determinant) * real_sign), truncation)

    def _sign_if_lorentzian(self) -> int:
        signature, name = self._home.signature, self._home.name
        if signature not in (2, -2) or self._home.dimension != 4:
            raise GrshellError(f"cannot tell the sign of detg; give {name} a region with grregion")
        self.warn("cannot tell the sign of detg, so the metric is taken as Lorentzian")
        return -self._sign_from_complex_pairs

    def signature(self, metric: Tensor) -> int | None:
        """Plus signs less minus signs, for current components; None if the metric is not real."""
        truncation = self._home.truncation
        rows = [[_background(calculated(x), truncation) for x in row] for row in rows_of(metric)]
        return self._signature_of(rows)

    def is_mostly_minus(self, metric: Tensor) -> bool:
        """For a refusal, on which no result rests."""
        silent = Signs(self._spacetime, self._assumptions, self._refresh)
        return (silent.signature(metric) or 0) < 0

    def _signature_of(self, rows: list[list[Element]]) -> int | None:
        home = self._home
        determinant = matrix_of(rows, home.coordinates).determinant()
        if determinant is None:
            return None
        with self._choosing_for(determinant) as (chooser, _):
            trees = [[compact(entry) for entry in row] for row in rows]
            found = signature_at(trees, chooser.point(), home.coordinates, self._complex_names)
        if found is not None and self._declared not in (None, found):
            self.warn(f"the signature is {found}, and not {self._declared} as given")
        return found

    def settle_signature(self) -> None:
        """Store the object `sig` as the metric has it, whatever was given or assumed."""
        home = self._home
        stored = {
            name: home.store[name].map_nonzero(self._refresh)
            for name in _DEFINING
            if name in home.store
        }
        if METRIC in stored:
            found = self.signature(stored[METRIC])
        elif home.has_basis:
            # From the vectors this is the inverse metric, which has the same signature.
            basis = rows_of(stored.get(BASIS_FORMS) or stored[BASIS_VECTORS])
            columns = [list(column) for column in zip(*basis, strict=True)]
            raised = [applied(rows_of(stored[ETA]), column) for column in columns]
            rows = [[calculated(dot(a, b)) for b in raised] for a in columns]
            found = self._signature_of(
                [[_background(x, home.truncation) for x in row] for row in rows]
            )
        else:
            return
        name, value = ObjectName("sig"), sympy.Integer(found or 0)
        if found is not None and (name not in home.store or home.store[name][()] != value):
            home.put(name, Tensor.scalar(value, home.dimension))

    @property
    def _home(self) -> Spacetime:
        assert self._spacetime is not None
        return self._spacetime

    @property
    def _declared(self) -> int | None:
        return None if self._home.signature_is_assumed else self._home.signature

    @property
    def _sign_from_complex_pairs(self) -> int:
        """dz dzbar is positive, but its determinant is negative."""
        return -1 if len(complex_pairs(self._home.coordinates, self._complex_names)) % 2 else 1

    def _spacelike_entries(self) -> list[Expr]:
        """Two axes of one sign are both spacelike, so a given signature says which sign that is."""
        home, declared = self._home, self._declared or 0
        if abs(declared) != home.dimension - 2 or not declared or METRIC not in home.store:
            return []
        metric, chooser = home.store[METRIC], Chooser(self._premises)
        mixed = {axis for index in metric.entries if index[0] != index[1] for axis in index}
        axes = (a for a in range(home.dimension) if a not in mixed)
        entries = (self._current(as_tree(metric[a, a])) for a in axes)
        open_entries = [each for each in entries if not chooser.proved_sign(each)]
        pairs = combinations(open_entries, 2)
        return [a if declared > 0 else -a for a, b in pairs if chooser.proved_sign(a / b) > 0]

    @contextmanager
    def _choosing_for(self, determinant: Element) -> Iterator[tuple[Chooser, int]]:
        """A chooser that has settled the determinant's sign. A given signature settles it."""
        tree, dimension = compact(determinant), self._home.dimension
        expected = 0
        if self._declared is not None and (dimension - self._declared) % 2 == 0:
            minus_signs = (dimension - self._declared) // 2
            expected = (-1 if minus_signs % 2 else 1) * self._sign_from_complex_pairs
        demands = [tree * expected, *self._spacelike_entries()] if expected else []
        with self._choosing(*demands) as chooser:
            if expected and not chooser.is_real(tree):
                sign = expected
            elif expected and chooser.can_be_positive(tree * expected):
                chooser.choices += chooser.demands_against_the_written()
                sign = expected
            else:
                sign = chooser.sign(tree)
                if expected and sign:
                    self.warn(f"the metric cannot have the signature {self._declared} as given")
            yield chooser, sign


def _background(value: Scalar, truncation: Truncation | None) -> Element:
    return as_series(value, truncation).coefficients[0] if truncation else as_element(value)


def _continued(root: Callable[[Element], Element], value: Scalar, truncation: Truncation) -> Scalar:
    """The root of a series: 2 b_0 b_n = a_n - b_1 b_(n-1) - ... - b_(n-1) b_1."""
    first, *rest = as_series(value, truncation).coefficients
    parts = [root(first)]
    for coefficient in rest:
        parts.append((coefficient - dot(parts[1:], parts[:0:-1])) / (parts[0] * 2))
    small = as_element(truncation.parameter)
    return calculated(total(part * small**order for order, part in enumerate(parts)))


def _roots_and_logarithms(value: Scalar) -> list[Expr]:
    """Those of anything but a number, at any depth."""
    return [part for part in _parts_of(value) if is_root_or_logarithm(part)]


def _parts_of(value: Scalar) -> Iterator[Expr]:
    if isinstance(value, Calculated):
        generators = {generator for part in value.parts for generator in part.generators}
        for generator in sorted(generators, key=lambda each: each.order):
            yield from sympy.preorder_traversal(generator.expr)
    else:
        yield from sympy.preorder_traversal(value)


@lru_cache(maxsize=64)
def _roots_in(tensor: Tensor) -> list[Expr]:
    parts = (part for value in tensor.components.values() for part in _parts_of(value))
    return list(dict.fromkeys(filter(_is_root, parts)))


def _has_root(tree: Expr) -> bool:
    return any(map(_is_root, _parts_of(tree)))


def _is_root(tree: Expr) -> bool:
    """abs and signum are roots too."""
    return is_root_or_logarithm(tree) or isinstance(tree, sympy.Abs | sympy.sign)
