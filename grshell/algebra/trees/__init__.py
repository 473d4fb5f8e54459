"""SymPy trees alone, with no field: known and unknown functions, derivatives, order and size."""
