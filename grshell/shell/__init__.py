"""The front ends: the interactive prompt, and batch runs."""
