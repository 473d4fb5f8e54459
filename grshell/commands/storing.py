"""Inspecting, saving and undoing."""

from __future__ import annotations

from grshell.commands.session import Session
from grshell.language.declarations import Catalogue

catalogue: Catalogue[Session] = Catalogue("The store")
