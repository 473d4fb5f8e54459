"""Differential fields: which generators a calculation uses, and the relations among them.

A field is immutable and is determined by its generators. Generators that depend on one another,
such as exp(x) and exp(x/2), are replaced by independent ones when the field is built.
"""

from __future__ import annotations

from collections.abc import Iterable, Set
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import TYPE_CHECKING, Any, ClassVar
from weakref import WeakValueDictionary

from sympy import Expr, Symbol

from grshell.algebra.kernel.polynomials import Polynomial, context_of, project, used_indices

if TYPE_CHECKING:
    from grshell.algebra.element import Element


class Generator:
    """Something that is not rational, with a rule for its derivatives.

    Each kind is made by a cached constructor, so generators compare by identity.
    """

    # Kinds are resolved in order of stage; a kind may be rewritten only in terms of later ones.
    stage: ClassVar[int] = 0
    # Some power of an algebraic generator is rewritten, and no denominator contains one.
    is_algebraic: bool = False
    # Positive wherever the expression that it came from is real.
    is_positive: bool = False
    # Written together with the other powers of its base, as r^(n-2).
    merges_powers: bool = False

    def __init__(self, expr: Expr, order: tuple[Any, ...]) -> None:
        self.expr = expr
        self.order = order
        self._derivatives: dict[Symbol, Element] = {}

    def __repr__(self) -> str:
        return f"{type(self).__name__}({self.expr})"

    @cached_property
    def symbols(self) -> frozenset[Symbol]:
        return frozenset(self.expr.free_symbols)

    @property
    def companions(self) -> Iterable[Generator]:
        """The generators that must be in any field that holds this one."""
        return ()

    @property
    def usual(self) -> Generator:
        """The generator of the same value in which elements are written out."""
        return self

    def derivative(self, variable: Symbol) -> Element:
        if variable not in self._derivatives:
            self._derivatives[variable] = self._differentiate(variable)
        return self._derivatives[variable]

    def _differentiate(self, variable: Symbol) -> Element:
        raise NotImplementedError

    def square(self, home: Field) -> Element | None:
        """Its square, where the same rule holds in every field."""
        return None

    def exponential(self) -> Element | None:
        """exp of this generator, where that is rational in known things."""
        return None

    def root(self, degree: int) -> Element | None:
        """Its root, if it is positive and the root is a generator of the same kind."""
        return None

    @classmethod
    def resolve(cls, present: Set[Generator]) -> Resolution:
        """How the generators of this kind depend on one another and on the rest."""
        return Resolution()


@dataclass
class Resolution:
    """Generators to be replaced by their images, and rules `generator^degree = value`.

    The value of a rule involves no generator whose own rule comes later.
    """

    images: dict[Generator, Element] = field(default_factory=dict)
    rules: list[tuple[Generator, int, Element]] = field(default_factory=list)

    def mentioned(self) -> set[Generator]:
        values = [*self.images.values(), *(value for _, _, value in self.rules)]
        return {generator for value in values for generator in value.generators}


@dataclass(frozen=True)
class Relation:
    """generator^degree = value, within one field."""

    index: int
    degree: int
    power: Polynomial
    value: Element


class Factor:
    """An irreducible polynomial, primitive and with a positive leading term.

    All fields order their generators alike, so one factor serves in every field that has its
    generators, and factors compare by identity.
    """

    def __init__(self, generators: tuple[Generator, ...], polynomial: Polynomial) -> None:
        self.generators = generators
        self.polynomial = polynomial
        self.is_algebraic = any(generator.is_algebraic for generator in generators)

    @classmethod
    def of(cls, polynomial: Polynomial, home: Field) -> Factor:
        indices = used_indices(polynomial)
        generators = tuple(home.generators[index] for index in indices)
        mapping = {index: position for position, index in enumerate(indices)}
        own = project(polynomial, context_of(len(indices)), mapping)
        return _FACTORS.setdefault((generators, str(own)), cls(generators, own))

    @cached_property
    def order(self) -> tuple[Any, ...]:
        return ([generator.order for generator in self.generators], str(self.polynomial))


_FACTORS: WeakValueDictionary[tuple[tuple[Generator, ...], str], Factor] = WeakValueDictionary()
Denominator = dict[Factor, int]


class Field:
    """The rational functions of some generators, modulo the relations among those."""

    def __init__(self, requested: frozenset[Generator]) -> None:
        self.known, resolution = _resolve(requested)
        self.images = resolution.images
        self.generators = tuple(sorted(self.known - self.images.keys(), key=lambda g: g.order))
        self.index = {generator: index for index, generator in enumerate(self.generators)}
        self.context = context_of(len(self.generators))
        self._powers: dict[tuple[Factor, int], Polynomial] = {}
        self._dependents: dict[Symbol, list[int]] = {}
        # Derivatives of generators and factors as elements of this field, filled in on demand.
        self.rates: dict[tuple[Generator | Factor, Symbol], Element] = {}
        self.relations: list[Relation] = []
        for generator in self.generators:
            if (square := generator.square(self)) is not None:
                self._relate(generator, 2, square)
        for generator, degree, value in resolution.rules:
            self._relate(generator, degree, value.lift(self))

    def _relate(self, generator: Generator, degree: int, value: Element) -> None:
        index = self.index[generator]
        self.relations.append(Relation(index, degree, self.context.gen(index) ** degree, value))

    @staticmethod
    def of(generators: Iterable[Generator]) -> Field:
        return _field(frozenset(generators))

    def __or__(self, other: Field) -> Field:
        if self is other or other.known <= self.known:
            return self
        return other if self.known <= other.known else _field(self.known | other.known)

    def power(self, factor: Factor, exponent: int = 1) -> Polynomial:
        """A power of a factor, as a polynomial of this field."""
        known = self._powers.get((factor, exponent))
        if known is None:
            if exponent == 1:
                mapping = {i: self.index[g] for i, g in enumerate(factor.generators)}
                known = project(factor.polynomial, self.context, mapping)
            else:
                known = self.power(factor) ** exponent
            self._powers[factor, exponent] = known
        return known

    def dependents(self, variable: Symbol) -> list[int]:
        """The indices of the generators that vary with `variable`."""
        if variable not in self._dependents:
            found = [i for i, g in enumerate(self.generators) if variable in g.symbols]
            self._dependents[variable] = found
        return self._dependents[variable]


@lru_cache(maxsize=2048)
def _field(requested: frozenset[Generator]) -> Field:
    return Field(requested)


def _with_companions(generators: Iterable[Generator]) -> frozenset[Generator]:
    found = set(generators)
    pending = list(found)
    while pending:
        new = set(pending.pop().companions) - found
        found |= new
        pending.extend(new)
    return frozenset(found)


def _resolve(requested: frozenset[Generator]) -> tuple[frozenset[Generator], Resolution]:
    """All the generators involved, and their resolution. A finer basis means starting again."""
    known = _with_companions(requested)
    total = Resolution()
    kinds = {type(generator).stage: type(generator) for generator in known}
    for stage in sorted(kinds):
        resolution = kinds[stage].resolve(known - total.images.keys())
        if not resolution.mentioned() <= known:
            return _resolve(known | resolution.mentioned())
        total.images |= resolution.images
        total.rules += resolution.rules
    return known, total
