"""The kernel: differential fields and their elements, on FLINT's polynomials."""
