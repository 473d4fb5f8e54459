"""A number times powers of polynomials: the form of an element while it is being written."""

from __future__ import annotations

from dataclasses import dataclass

from flint import fmpq

from grshell.algebra.kernel.factoring import factorise
from grshell.algebra.kernel.field import Element
from grshell.algebra.kernel.polynomials import Polynomial


@dataclass
class Power:
    base: Polynomial
    exponent: int


class Product:
    """The generators count as independent here: sin^2 stays a square, and is not 1 - cos^2."""

    def __init__(self) -> None:
        self.coefficient = fmpq(1)
        self.powers: list[Power] = []

    def exponent(self, base: Polynomial) -> int:
        return next((power.exponent for power in self.powers if power.base == base), 0)

    def multiply(self, base: Polynomial, exponent: int) -> None:
        for power in self.powers:
            if power.base == base:
                power.exponent += exponent
                return
        self.powers.append(Power(base, exponent))

    def multiply_factored(self, polynomial: Polynomial, exponent: int = 1) -> None:
        coefficient, factors = factorise(polynomial)
        self.coefficient *= coefficient**exponent
        for base, multiplicity in factors:
            self.multiply(base, multiplicity * exponent)

    def multiply_expanded(self, polynomial: Polynomial) -> None:
        """Take out the monomial that all terms share, and leave the rest as one sum."""
        shared = polynomial.term_content()
        self.multiply_factored(shared)
        self.multiply(polynomial / shared, 1)

    def divide_by_denominator(self, element: Element) -> None:
        for factor in sorted(element.denominator, key=lambda factor: factor.order):
            self.multiply(element.field.power(factor), -element.denominator[factor])
