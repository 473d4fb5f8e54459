"""The imaginary unit, and sine and cosine (circular or hyperbolic) of a basis of angles."""

from __future__ import annotations

from collections.abc import Iterable, Set
from dataclasses import dataclass
from functools import cached_property
from typing import Any, ClassVar

import sympy
from flint import fmpq
from sympy import Expr, Symbol

from grshell.algebra.kernel.field import NO_DIVISORS, Element, Field, Generator, Resolution
from grshell.algebra.kernel.rational_bases import as_vectors, integer_basis, size
from grshell.algebra.to_tree.fraction import signed_argument
from grshell.algebra.trees.ordering import atom_key
from grshell.algebra.trees.size_checks import MAX_ORDER
from grshell.errors import GrshellError


class _ImaginaryUnit(Generator):
    is_algebraic = True

    def square(self, home: Field) -> Element:
        return Element.constant(-1, home)


IMAGINARY_UNIT = _ImaginaryUnit(sympy.I, (9,))


@dataclass(frozen=True)
class Rotation:
    """The cosine and sine of an angle; `sign` is -1 for a circular angle, +1 for a hyperbolic."""

    cosine: Element
    sine: Element
    sign: int

    def __add__(self, other: Rotation) -> Rotation:
        cosine = self.cosine * other.cosine + self.sine * other.sine * self.sign
        return Rotation(cosine, self.sine * other.cosine + self.cosine * other.sine, self.sign)

    def __mul__(self, times: int) -> Rotation:
        # sin(n*x) beside sin(x) becomes a polynomial of degree n, with coefficients of n bits.
        if abs(times) > MAX_ORDER:
            raise GrshellError(
                f"cannot relate two angles of which one is {abs(times)} times the other; "
                f"the limit is {MAX_ORDER}"
            )
        if times < 0:
            return Rotation(self.cosine, -self.sine, self.sign) * -times
        if times < 2:
            return self if times else Rotation(Element.constant(1), Element.constant(0), self.sign)
        doubled = (self + self) * (times // 2)
        return doubled + self if times % 2 else doubled


class Angle:
    """An angle with its two generators, of which the sine is usually the algebraic one.

    Where only sines are written, as on a sphere, it is the cosine. A product of k squared sines is
    then one term and not 2^k. This form gives way to the usual one as soon as they meet.
    """

    _known: ClassVar[dict[tuple[Expr, int, bool], Angle]] = {}

    def __init__(self, value: Element, tree: Expr, sign: int, has_free_sine: bool) -> None:
        self.value, self.tree, self.sign, self.has_free_sine = value, tree, sign, has_free_sine
        self.order = (size(value), atom_key(tree), has_free_sine)
        cosine, sine = (sympy.cosh, sympy.sinh) if sign > 0 else (sympy.cos, sympy.sin)
        self.cosine = Trigonometric(cosine(tree, evaluate=False), self, is_sine=False)
        self.sine = Trigonometric(sine(tree, evaluate=False), self, is_sine=True)

    @classmethod
    def rotation(cls, value: Element, sign: int, has_free_sine: bool = False) -> Rotation:
        """The rotation by any non-zero angle."""
        value = value.in_usual_generators().in_own_field().with_divisors(NO_DIVISORS)
        tree = signed_argument(value)
        # SymPy writes sin(-x) as -sin(x); agreeing with it keeps trees canonical.
        if tree.could_extract_minus_sign() and not (-tree).could_extract_minus_sign():
            return cls._of(-value, -tree, sign, has_free_sine).as_rotation * -1
        return cls._of(value, tree, sign, has_free_sine).as_rotation

    @classmethod
    def _of(cls, value: Element, tree: Expr, sign: int, has_free_sine: bool) -> Angle:
        if (tree, sign, has_free_sine) not in cls._known:
            cls._known[tree, sign, has_free_sine] = cls(value, tree, sign, has_free_sine)
        return cls._known[tree, sign, has_free_sine]

    @property
    def usual(self) -> Angle:
        return self._of(self.value, self.tree, self.sign, has_free_sine=False)

    def images(self, value: Rotation) -> dict[Generator, Element]:
        return {self.cosine: value.cosine, self.sine: value.sine}

    @cached_property
    def as_rotation(self) -> Rotation:
        return Rotation(Element.of(self.cosine), Element.of(self.sine), self.sign)


class Trigonometric(Generator):
    stage = 3

    def __init__(self, expr: Expr, angle: Angle, is_sine: bool) -> None:
        order: tuple[Any, ...] = (5, angle.sign, angle.order, is_sine)
        super().__init__(expr, order)
        self.angle = angle
        self.is_sine = is_sine
        self.is_algebraic = is_sine != angle.has_free_sine
        self.is_positive = angle.sign > 0 and not is_sine

    @property
    def companions(self) -> Iterable[Generator]:
        return (self.angle.cosine, self.angle.sine)

    @property
    def usual(self) -> Generator:
        return self.angle.usual.sine if self.is_sine else self.angle.usual.cosine

    def square(self, home: Field) -> Element | None:
        if not self.is_algebraic:
            return None
        if self.angle.has_free_sine:
            sine = home.context.gen(home.index[self.angle.sine])
            return Element(home, sine**2 * self.angle.sign + 1, {})
        cosine = home.context.gen(home.index[self.angle.cosine])
        return Element(home, (cosine**2 - 1) * self.angle.sign, {})

    def _differentiate(self, variable: Symbol) -> Element:
        angle, rotation = self.angle, self.angle.as_rotation
        outer = rotation.cosine if self.is_sine else rotation.sine * angle.sign
        return outer * angle.value.diff(variable)

    @classmethod
    def resolve(cls, present: Set[Generator]) -> Resolution:
        resolution = Resolution()
        for sign in (-1, 1):
            angles = angles_among(present, sign)
            if len(angles) > 1:
                for angle, rotation in _in_basis(angles).items():
                    resolution.images |= angle.images(rotation)
        return resolution


def angles_among(present: Iterable[Generator], sign: int) -> list[Angle]:
    found = {g.angle for g in present if isinstance(g, Trigonometric) and g.angle.sign == sign}
    return sorted(found, key=lambda angle: angle.order)


def _in_basis(angles: list[Angle]) -> dict[Angle, Rotation]:
    """The angles that are not in the basis, by the addition formulas."""
    basis = integer_basis(as_vectors([angle.value for angle in angles]))
    images = {}
    for position, angle in enumerate(angles):
        if basis.is_basis_vector(position):
            column = basis.chosen.index(position)
            if angle.has_free_sine and sum(bool(row[column]) for row in basis.coordinates) > 1:
                images[angle] = angle.usual.as_rotation
        else:
            steps = zip(basis.chosen, basis.divisors, basis.coordinates[position], strict=True)
            first, *rest = (
                Angle.rotation(angles[chosen].value * fmpq(1, divisor), angle.sign) * times
                for chosen, divisor, times in steps
                if times
            )
            images[angle] = sum(rest, first)
    return images
