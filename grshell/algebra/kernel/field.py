"""Differential fields and their elements.

A field is immutable and is determined by its generators. Generators that depend on one another,
such as exp(x) and exp(x/2), are replaced by independent ones when the field is built.

An element is a polynomial over a factored denominator. In the normal form the numerator is reduced
by the field's relations, and the denominator is free of algebraic generators and shares no factor
with it. Only inversion factors anything.

>>> import sympy
>>> from grshell.algebra.to_element import to_element
>>> theta = sympy.Symbol("theta")
>>> sine, cosine = to_element(sympy.sin(theta)), to_element(sympy.cos(theta))
>>> sine**2 + cosine**2 == 1
True
>>> (sine / cosine).diff(theta) == cosine**-2
True
"""

from __future__ import annotations

import dataclasses
from collections.abc import Iterable, Mapping, Set
from dataclasses import dataclass
from functools import cached_property, lru_cache
from math import gcd
from typing import Any, ClassVar, NamedTuple
from weakref import WeakValueDictionary

from flint import fmpq
from flint.utils.flint_exceptions import DomainError
from sympy import Expr, Symbol

from grshell.algebra.kernel.factoring import factorise
from grshell.algebra.kernel.polynomials import Polynomial, context_of, project, split, used_indices
from grshell.errors import DivisionByZeroError, GrshellError

Rational = int | fmpq

# Clearing a root of degree d from a denominator multiplies the degree of the denominator by d.
MAX_RATIONALISED_DEGREE = 64
# A power of a sum is multiplied out, so its exponent bounds the memory that it needs.
MAX_EXPONENT_OF_SUM = 20_000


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

    def coarser(self, step: int) -> Coarser | None:
        """A generator of the same kind that serves where only powers of self^step occur."""
        return None

    @classmethod
    def resolve(cls, present: Set[Generator]) -> Resolution:
        """How the generators of this kind depend on one another and on the rest."""
        return Resolution()


class Coarser(NamedTuple):
    """A generator that is this power of a finer one, as exp(x) is the square of exp(x/2)."""

    generator: Generator
    power: int


@dataclass
class Resolution:
    """Generators to be replaced by their images, and rules `generator^degree = value`.

    The value of a rule involves no generator whose own rule comes later.
    """

    images: dict[Generator, Element] = dataclasses.field(default_factory=dict)
    rules: list[tuple[Generator, int, Element]] = dataclasses.field(default_factory=list)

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


class Divisor(NamedTuple):
    """A sum with roots that was divided by, and one factor that clearing the roots left below.

    For 1/(x + sqrt(y)) they are x + sqrt(y) and x^2 - y. An element keeps the divisors that went
    into it, so that it can be written with them again. They play no part in its value.
    """

    with_roots: Factor
    cleared: Factor


NO_DIVISORS: frozenset[Divisor] = frozenset()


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


class Element:
    """An immutable value in normal form. The constructor trusts its arguments; `Sum` reduces."""

    __slots__ = ("_generators", "denominator", "divisors", "field", "numerator")

    def __init__(
        self,
        field: Field,
        numerator: Polynomial,
        denominator: Denominator,
        divisors: frozenset[Divisor] = NO_DIVISORS,
    ) -> None:
        self.field = field
        self.numerator = numerator
        self.denominator = denominator
        self.divisors = divisors
        self._generators: frozenset[Generator] | None = None

    @staticmethod
    def constant(value: Rational, field: Field | None = None) -> Element:
        field = field or Field.of(())
        return Element(field, field.context.constant(value), {})

    @staticmethod
    def of(generator: Generator, field: Field | None = None) -> Element:
        field = field or Field.of((generator,))
        if generator in field.images:
            return field.images[generator].lift(field)
        return Element(field, field.context.gen(field.index[generator]), {})

    @staticmethod
    def of_factors(coefficient: Rational, exponents: Mapping[Factor, int]) -> Element:
        """coefficient * product of factor^exponent, for exponents of either sign."""
        field = Field.of(g for factor, n in exponents.items() if n for g in factor.generators)
        product = Element.constant(coefficient, field)
        for factor, exponent in exponents.items():
            if exponent:
                product *= _evaluate(factor.polynomial, factor.generators, field, {}) ** exponent
        return product

    def __repr__(self) -> str:
        below = {str(self.field.power(f)): n for f, n in self.denominator.items()}
        return f"Element({self.numerator} over {below} in {self.field.generators})"

    def __bool__(self) -> bool:
        return bool(self.numerator)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Element | int | fmpq) and not self - other

    __hash__ = None  # type: ignore[assignment]

    @property
    def generators(self) -> frozenset[Generator]:
        """The generators that occur, which may be few of the field's."""
        if self._generators is None:
            above = [self.field.generators[index] for index in used_indices(self.numerator)]
            self._generators = frozenset(above).union(*(f.generators for f in self.denominator))
        return self._generators

    def with_divisors(self, divisors: frozenset[Divisor]) -> Element:
        """The same value, with these divisors in place of its own."""
        if divisors == self.divisors:
            return self
        return Element(self.field, self.numerator, self.denominator, divisors)

    def without_denominator(self) -> Element:
        return Element(self.field, self.numerator, {}, self.divisors)

    def is_rational_in(self, variable: Symbol) -> bool:
        return all(g.expr == variable or variable not in g.symbols for g in self.generators)

    def as_rational(self) -> fmpq | None:
        if self.denominator or not self.numerator.is_constant():
            return None
        return fmpq(self.numerator.leading_coefficient()) if self else fmpq(0)

    def factors(self) -> tuple[fmpq, dict[Factor, int]]:
        """The coefficient, and the exponents of the irreducible factors above and below."""
        coefficient, above = factorise(self.numerator)
        exponents = {Factor.of(polynomial, self.field): n for polynomial, n in above}
        return coefficient, exponents | {factor: -n for factor, n in self.denominator.items()}

    def __neg__(self) -> Element:
        return Element(self.field, -self.numerator, self.denominator, self.divisors)

    def __add__(self, other: Element | Rational) -> Element:
        return self._plus(other, 1)

    def __sub__(self, other: Element | Rational) -> Element:
        return self._plus(other, -1)

    def _plus(self, other: Element | Rational, sign: int) -> Element:
        if not isinstance(other, Element):
            other = Element.constant(other, self.field)
        total = Sum(self.field | other.field)
        total.add(self.lift(total.field))
        total.add(other.lift(total.field), scale=sign)
        return total.result()

    def __mul__(self, other: Element | Rational) -> Element:
        if not isinstance(other, Element):
            if not other:
                return Element.constant(0, self.field)
            return Element(self.field, self.numerator * other, self.denominator, self.divisors)
        total = Sum(self.field | other.field)
        total.add(self.lift(total.field), other.lift(total.field))
        return total.result()

    def __truediv__(self, other: Element) -> Element:
        return self * other.inverse()

    def __pow__(self, exponent: int) -> Element:
        if exponent < 0:
            return self.inverse() ** -exponent
        if exponent < 2:
            return self if exponent else Element.constant(1, self.field)
        if exponent > MAX_EXPONENT_OF_SUM and len(self.numerator) > 1:
            raise GrshellError(f"a sum to the power {exponent} is too large to multiply out")
        if any(generator.is_algebraic for generator in self.generators):
            half = self ** (exponent // 2)
            return half * half * self if exponent % 2 else half * half
        below = {factor: n * exponent for factor, n in self.denominator.items()}
        return Element(self.field, self.numerator**exponent, below, self.divisors)

    def inverse(self) -> Element:
        if not self:
            raise DivisionByZeroError
        field = self.field
        coefficient, above = factorise(self.numerator)
        numerator = field.context.constant(1 / coefficient)
        for factor, exponent in self.denominator.items():
            numerator *= field.power(factor, exponent)
        rational, algebraic, divisors = {}, [], set(self.divisors)
        for polynomial, exponent in above:
            factor = Factor.of(polynomial, field)
            if factor.is_algebraic:
                reciprocal = _rationalise(Element(field, polynomial, {}))
                algebraic.append(reciprocal**exponent)
                divisors.update(Divisor(factor, cleared) for cleared in reciprocal.denominator)
            else:
                rational[factor] = exponent
        result = Element(field, numerator, rational, frozenset(divisors))
        for part in algebraic:
            result *= part
        return result

    def conjugate_in(self, relation: Relation) -> Element:
        """What a polynomial is multiplied by to clear it of the relation's generator."""
        field = self.field
        exponents = [exponent for (exponent,) in split(self.numerator, [relation.index])]
        if len(exponents) == 1:
            root = field.context.gen(relation.index)
            return Element(field, root ** (relation.degree - exponents[0]), {})
        degree = relation.degree // gcd(relation.degree, *exponents)
        if degree > MAX_RATIONALISED_DEGREE:
            raise GrshellError(f"cannot divide by a sum that holds a root of degree {degree}")
        # Faddeev-LeVerrier; the trace of a value is its degree times its root-free part.
        conjugate = Element.constant(1, field)
        for step in range(1, degree):
            product = self * conjugate
            total = Sum(field)
            total.add(product)
            root_free = product.numerator.subs({relation.index: 0})
            total.add_fraction(root_free * fmpq(-degree, step), product.denominator)
            conjugate = total.result()
        return conjugate

    def diff(self, variable: Symbol) -> Element:
        closed = _derivative_generators(self.generators, [variable]) <= self.field.known
        field = self.field if closed else common_field([self], [variable])
        total = Sum(field)
        total.add_derivative(self.lift(field), variable)
        return total.result()

    def lift(self, field: Field) -> Element:
        """The same value in a field that knows all its generators."""
        if field is self.field:
            return self
        if all(g in field.index and not g.is_algebraic for g in self.generators):
            mapping = {self.field.index[g]: field.index[g] for g in self.generators}
            numerator = project(self.numerator, field.context, mapping)
            return Element(field, numerator, self.denominator, self.divisors)
        return self._compose(field, {})

    def in_usual_generators(self) -> Element:
        usual = {generator.usual for generator in self.generators}
        return self if usual == self.generators else self.lift(Field.of(usual | self.generators))

    def in_own_field(self) -> Element:
        """The same value in the field that its written form needs, and in no larger one.

        So exp(x/2)^2 becomes exp(x). What is kept for later statements must be in this form, or
        they would inherit generators from the statement that happened to come first.
        """
        coarser = {}
        for generator in self.generators:
            if (step := self._step_of_powers(generator)) > 1 and (found := generator.coarser(step)):
                coarser[generator] = found
        generators = {coarser[g].generator if g in coarser else g for g in self.generators}
        field = Field.of(generators)
        if not coarser:
            return self.lift(field)

        def moved(polynomial: Polynomial, variables: tuple[Generator, ...]) -> Element:
            steps = [coarser[g].power if g in coarser else 1 for g in variables]
            renamed = tuple(coarser[g].generator if g in coarser else g for g in variables)
            return _evaluate(polynomial.deflate(steps), renamed, field, {})

        result = moved(self.numerator, self.field.generators)
        for factor, exponent in self.denominator.items():
            result /= moved(factor.polynomial**exponent, factor.generators)
        return result.with_divisors(self.divisors)

    def _step_of_powers(self, generator: Generator) -> int:
        """The greatest k such that only powers of generator^k occur."""
        exponents = [n for (n,) in split(self.numerator, [self.field.index[generator]])]
        for factor, exponent in self.denominator.items():
            if generator in factor.generators:
                own = split(factor.polynomial, [factor.generators.index(generator)])
                exponents += [exponent] if len(factor.polynomial) == 1 else [n for (n,) in own]
        return gcd(*exponents)

    def substitute(self, images: Mapping[Generator, Element]) -> Element:
        """Replace generators, all at once. The images must obey the generators' relations."""
        images = {g: image for g, image in images.items() if g in self.generators}
        if not images:
            return self
        kept = self.generators - images.keys()
        field = Field.of(kept.union(*(image.generators for image in images.values())))
        lifted = {generator: image.lift(field) for generator, image in images.items()}
        try:
            return self._compose(field, lifted)
        except DivisionByZeroError:
            if not any(generator.is_algebraic for generator in self.generators):
                raise
            # 1/(1+sin(x)) is held as (1-sin(x))/cos(x)^2, which is 0/0 at Pi/2; its inverse is not.
            inverse = self.inverse()
            if not inverse.generators <= self.generators:
                raise
            return inverse._compose(field, lifted).inverse()

    def _compose(self, field: Field, images: Mapping[Generator, Element]) -> Element:
        kept, changed = {}, []
        for factor, exponent in self.denominator.items():
            if all(g in field.index and g not in images for g in factor.generators):
                kept[factor] = exponent
            else:
                value = _evaluate(factor.polynomial, factor.generators, field, images)
                changed.append(value**-exponent)
        result = _evaluate(self.numerator, self.field.generators, field, images, kept)
        for part in changed:
            result *= part
        return result.with_divisors(result.divisors | self.divisors)


class Sum:
    """A sum of products and derivatives in one field, reduced and cancelled once at the end."""

    __slots__ = ("_divisors", "_parts", "field")

    def __init__(self, field: Field, divisors: frozenset[Divisor] = NO_DIVISORS) -> None:
        self.field = field
        self._divisors = divisors
        self._parts: dict[frozenset[tuple[Factor, int]], Polynomial] = {}

    def add(self, first: Element, second: Element | None = None, scale: Rational = 1) -> None:
        """Add scale * first * second. Both must be in this sum's field."""
        assert first.field is self.field
        numerator, denominator = first.numerator, first.denominator
        if first.divisors:
            self._divisors |= first.divisors
        if second is not None:
            assert second.field is self.field
            if second.divisors:
                self._divisors |= second.divisors
            numerator = numerator * second.numerator
            denominator = _multiply(denominator, second.denominator)
        self.add_fraction(numerator if scale == 1 else numerator * scale, denominator)

    def add_product(self, factors: Iterable[Element]) -> None:
        numerator = self.field.context.constant(1)
        denominator: Denominator = {}
        for factor in factors:
            assert factor.field is self.field
            if factor.divisors:
                self._divisors |= factor.divisors
            numerator = numerator * factor.numerator
            denominator = _multiply(denominator, factor.denominator)
        self.add_fraction(numerator, denominator)

    def add_fraction(self, numerator: Polynomial, denominator: Denominator) -> None:
        if numerator:
            key = frozenset(denominator.items())
            earlier = self._parts.get(key)
            self._parts[key] = numerator if earlier is None else earlier + numerator

    def add_derivative(self, element: Element, variable: Symbol, scale: Rational = 1) -> None:
        """Add scale * d(element)/d(variable). The field must hold the derivatives that occur."""
        assert element.field is self.field
        field, denominator = self.field, element.denominator
        if element.divisors:
            self._divisors |= element.divisors
        numerator = element.numerator if scale == 1 else element.numerator * scale
        for index in field.dependents(variable):
            if partial := numerator.derivative(index):
                rate = _rate(field.generators[index], variable, field)
                if rate.divisors:
                    self._divisors |= rate.divisors
                below = _multiply(denominator, rate.denominator)
                self.add_fraction(partial * rate.numerator, below)
        for factor, exponent in denominator.items():
            if rate := _rate(factor, variable, field):
                below = _multiply({**denominator, factor: exponent + 1}, rate.denominator)
                self.add_fraction(numerator * (rate.numerator * -exponent), below)

    def result(self) -> Element:
        field = self.field
        numerator, denominator = self._over_common_denominator()
        for relation in reversed(field.relations):
            numerator, denominator = _reduce(numerator, denominator, relation, field)
        if not numerator:
            return Element(field, numerator, {})
        remaining = {}
        for factor, exponent in denominator.items():
            divisor, left = field.power(factor), exponent
            try:
                while left:
                    numerator = numerator / divisor
                    left -= 1
            except DomainError:
                remaining[factor] = left
        return Element(field, numerator, remaining, self._divisors)

    def _over_common_denominator(self) -> tuple[Polynomial, Denominator]:
        parts = [(numerator, dict(key)) for key, numerator in self._parts.items() if numerator]
        if len(parts) == 1:
            return parts[0]
        common: Denominator = {}
        for _, denominator in parts:
            for factor, exponent in denominator.items():
                if exponent > common.get(factor, 0):
                    common[factor] = exponent
        total = self.field.context.constant(0)
        for numerator, denominator in parts:
            cofactor = None
            for factor, exponent in common.items():
                if missing := exponent - denominator.get(factor, 0):
                    power = self.field.power(factor, missing)
                    cofactor = power if cofactor is None else cofactor * power
            total = total + (numerator if cofactor is None else numerator * cofactor)
        return total, common


def common_field(elements: Iterable[Element], variables: Iterable[Symbol] = ()) -> Field:
    """The smallest field that holds the elements and their first derivatives by `variables`."""
    used = frozenset[Generator]().union(*(element.generators for element in elements))
    field = Field.of(used)
    variables = list(variables)
    while True:
        # Lifting may bring in generators of a finer basis, whose derivatives are needed too.
        lifted = _after_lifting(used, field)
        needed = _derivative_generators(lifted, variables)
        if needed <= field.known:
            return field
        field = Field.of(field.known | needed)


def _derivative_generators(
    generators: Iterable[Generator], variables: Iterable[Symbol]
) -> frozenset[Generator]:
    rates = [g.derivative(x) for x in variables for g in generators if x in g.symbols]
    return frozenset[Generator]().union(*(rate.generators for rate in rates))


def _after_lifting(generators: Iterable[Generator], field: Field) -> set[Generator]:
    """The generators of `field` in which the given ones, and their powers, are written."""
    values = {field.generators[rule.index]: rule.value for rule in field.relations} | field.images
    found, pending = set(generators), list(generators)
    while pending:
        if (value := values.get(pending.pop())) is not None:
            pending.extend(value.generators - found)
            found |= value.generators
    return found - field.images.keys()


def _multiply(first: Denominator, second: Denominator) -> Denominator:
    if not (first and second):
        return first or second
    product = first.copy()
    for factor, exponent in second.items():
        product[factor] = product.get(factor, 0) + exponent
    return product


def _rate(thing: Generator | Factor, variable: Symbol, field: Field) -> Element:
    rate = field.rates.get((thing, variable))
    if rate is None:
        if isinstance(thing, Factor):
            total = Sum(field)
            total.add_derivative(Element(field, field.power(thing), {}), variable)
            rate = total.result()
        else:
            rate = thing.derivative(variable).lift(field)
        field.rates[thing, variable] = rate
    return rate


def _reduce(
    numerator: Polynomial, denominator: Denominator, relation: Relation, field: Field
) -> tuple[Polynomial, Denominator]:
    """Lower the degree in the relation's generator: low + w^d*high becomes low + value*high."""
    value = relation.value
    while True:
        high, low = divmod(numerator, relation.power)
        if not high:
            return numerator, denominator
        for factor, exponent in value.denominator.items():
            low = low * field.power(factor, exponent)
        numerator = low + high * value.numerator
        denominator = _multiply(denominator, value.denominator)


def _rationalise(element: Element) -> Element:
    """The inverse of a polynomial, found by clearing its outermost algebraic generator."""
    field, degrees = element.field, element.numerator.degrees()
    relation = next(rule for rule in reversed(field.relations) if degrees[rule.index] > 0)
    conjugate = element.conjugate_in(relation)
    norm = element * conjugate
    if not norm:
        raise DivisionByZeroError("division by an expression that is zero for one sign of a root")
    return conjugate * norm.inverse()


def _evaluate(
    polynomial: Polynomial,
    generators: tuple[Generator, ...],
    field: Field,
    images: Mapping[Generator, Element],
    denominator: Denominator | None = None,
) -> Element:
    """A polynomial in `generators` over `denominator`, in `field`, with images put in."""
    kept, replaced = {}, {}
    for index in used_indices(polynomial):
        generator = generators[index]
        if generator in images:
            replaced[index] = images[generator]
        elif generator in field.index:
            kept[index] = field.index[generator]
        else:
            replaced[index] = Element.of(generator, field)
    total = Sum(field, NO_DIVISORS.union(*(image.divisors for image in replaced.values())))
    powers: dict[tuple[int, int], Element] = {}
    for exponents, coefficient in split(polynomial, replaced).items():
        above, below = project(coefficient, field.context, kept), denominator or {}
        for (index, image), exponent in zip(replaced.items(), exponents, strict=True):
            if exponent:
                if (index, exponent) not in powers:
                    powers[index, exponent] = image**exponent
                above = above * powers[index, exponent].numerator
                below = _multiply(below, powers[index, exponent].denominator)
        total.add_fraction(above, below)
    return total.result()
