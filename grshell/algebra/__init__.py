"""Exact arithmetic on FLINT, and the one door to and from SymPy. See docs/kernel.md."""
