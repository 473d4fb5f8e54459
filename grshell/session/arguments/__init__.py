"""Readers of the arguments that several commands share."""
