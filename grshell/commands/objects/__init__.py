"""Commands that calculate, alter, define and clear a spacetime's objects."""
