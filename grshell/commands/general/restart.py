"""restart, the options, and the calls with which Maple users start a worksheet."""

from __future__ import annotations

from grshell.events import Notice, Text
from grshell.language.declarations import Catalogue
from grshell.language.trust import Author
from grshell.printing.glyphs import printable
from grshell.printing.maple import maple_text
from grshell.session.arguments.targets import CommandCall
from grshell.session.core.options import OPTIONS, PREFIX
from grshell.session.core.session import Session
from grshell.values import NULL

catalogue: Catalogue[Session] = Catalogue("The session")

IGNORED = ("with", "readlib", "grtensor", "grtw", "grinit", "grlib", "interface", "kernelopts")


@catalogue.declare(
    "restart()",
    "Forgets every name and spacetime; also written `restart;`.",
    "m := 1: restart: m;",
    prints="m",
)
def _restart(call: CommandCall) -> None:
    if call.host.author is Author.STRANGER:
        call.host.emit(Notice("restart in a metric file is ignored", call.place))
        return
    with call.host.replacing_names(call):
        call.host.restart()


@catalogue.declare(
    "groptions()",
    "Shows the grOption variables.",
    "groptions();",
    prints="grOptionDefaultSimp   8\ngrOptionMetricPath    unset\n...",
    least=0,
    most=0,
)
def _groptions(call: CommandCall) -> None:
    for name in OPTIONS:
        value = call.host.option(name, call.place).value
        shown = "unset" if value == NULL else printable(maple_text(value))
        call.host.emit(Text(f"{PREFIX + name:22}{shown}"))


for _name in IGNORED:
    catalogue.declare(f"{_name}(...)", "Accepted and ignored.", f"{_name}();")(lambda _: None)
