"""The choices in how an element is written."""

from __future__ import annotations

from enum import Enum


class Numerator(Enum):
    GROUPED = "factored, and a factor with unknown functions collected in them"
    FACTORED = "factored"
    RADICAND = "factored, with a minus sign taken into a factor"
    EXPANDED = "multiplied out"
