"""Putting a session together from the built-in functions, the commands and the plugins."""

from __future__ import annotations

import sys

from grshell import commands
from grshell.events import Listener
from grshell.language import builtins
from grshell.plugins import myutils
from grshell.session.core.session import Session
from grshell.session.plugin_host.loader import load_installed_plugins
from grshell.session.plugin_host.modules import plugin_of

# Room for the limits on nesting and on procedure calls, at several Python frames for each level.
_RECURSION_LIMIT = 15_000


def new_session(emit: Listener) -> Session:
    sys.setrecursionlimit(max(sys.getrecursionlimit(), _RECURSION_LIMIT))
    sys.set_int_max_str_digits(0)
    bundled = {"myutils.mpl": plugin_of(myutils, "myutils.mpl")}
    session = Session(emit, builtins.CATALOGUES, commands.CATALOGUES, bundled)
    load_installed_plugins(session)
    return session
