"""FLINT's polynomials: their contexts, moving between contexts, and taking them apart."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from flint import fmpq_mpoly, fmpq_mpoly_ctx

Polynomial = fmpq_mpoly


def context_of(size: int) -> fmpq_mpoly_ctx:
    return fmpq_mpoly_ctx.get(("x", size))


def used_indices(polynomial: Polynomial) -> list[int]:
    return [index for index, degree in enumerate(polynomial.degrees()) if degree > 0]


def project(polynomial: Polynomial, context: fmpq_mpoly_ctx, mapping: dict[int, int]) -> Polynomial:
    """Move to another context. FLINT sets to zero any generator that `mapping` leaves out."""
    if polynomial.is_constant():
        return context.constant(polynomial.leading_coefficient() if polynomial else 0)
    if context is polynomial.context():
        # project_to_context ignores the mapping when the context stays the same.
        if all(old == new for old, new in mapping.items()):
            return polynomial
        zero = context.constant(0)
        indices = range(context.nvars())
        images = [context.gen(mapping[i]) if i in mapping else zero for i in indices]
        return polynomial.compose(*images)
    flint_polynomial: Any = polynomial  # The stubs lack this method.
    moved: Polynomial = flint_polynomial.project_to_context(context, mapping=mapping)
    return moved


def split(polynomial: Polynomial, indices: Iterable[int]) -> dict[tuple[int, ...], Polynomial]:
    """The non-zero coefficients of the monomials in the given generators, by their exponents."""
    parts: dict[tuple[int, ...], Polynomial] = {(): polynomial} if polynomial else {}
    for index in indices:
        generator = polynomial.context().gen(index)
        finer = {}
        for exponents, part in parts.items():
            exponent, rest = 0, part
            while True:
                rest, free = divmod(rest, generator)
                if free:
                    finer[(*exponents, exponent)] = free
                elif gap := int(rest.term_content().degrees()[index]):
                    rest, exponent = rest / generator**gap, exponent + gap
                if not rest:
                    break
                exponent += 1
        parts = finer
    return parts
