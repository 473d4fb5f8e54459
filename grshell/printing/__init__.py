"""Values as text: Maple syntax that reads back, and two-dimensional maths for the terminal."""
