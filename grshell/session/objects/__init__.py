"""Calculating and showing a spacetime's objects, for any command that needs to."""
