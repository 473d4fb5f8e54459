"""Spacetimes, their stores of objects, and the formulas of those objects."""
