"""The Jupyter kernel. `python -m grshell.notebook install` makes it known to Jupyter."""
