"""LaTeX: expressions, their line breaks, and whole documents."""
