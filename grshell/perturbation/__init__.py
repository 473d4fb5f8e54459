"""Harmonics, systems of PDEs and master equations. Prints nothing and knows no Maple syntax."""
