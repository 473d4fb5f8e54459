"""C and NumPy functions from expressions."""
