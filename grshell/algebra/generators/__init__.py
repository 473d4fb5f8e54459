"""The kinds of generator that have relations: angles, roots and exponentials."""
