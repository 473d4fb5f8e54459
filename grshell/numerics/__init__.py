"""Floating point. Nothing here knows any physics."""
