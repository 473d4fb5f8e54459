"""Harmonics, systems of PDEs, and the sources of the master equations."""

from __future__ import annotations

from grshell.commands.session import Session
from grshell.language.declarations import Catalogue

catalogue: Catalogue[Session] = Catalogue("Perturbations")
