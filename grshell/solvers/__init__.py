"""Answers that are searched for and then checked: roots, integrals, limits and sums."""
