"""Two-dimensional text for the terminal."""
