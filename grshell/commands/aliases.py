"""Display aliases, and GRTensor's helpers on expressions."""

from __future__ import annotations

from grshell.commands.session import Session
from grshell.language.declarations import Catalogue

catalogue: Catalogue[Session] = Catalogue("Aliases and helpers")
