"""The grOption variables: plain global names, read each time that they are needed."""

from __future__ import annotations

from dataclasses import dataclass

from sympy import Integer

from grshell.values import FALSE, TRUE, Value

PREFIX = "grOption"


@dataclass(frozen=True)
class Option:
    default: Value | None
    effect: str


_IGNORED = "accepted and ignored"
OPTIONS = {
    "DefaultSimp": Option(
        Integer(8), "the routine that grcalc applies: a number, name or procedure"
    ),
    "MetricPath": Option(None, "the folder that qload searches first"),
    "qloadPath": Option(None, "a sequence of further folders"),
    "DisplayLimit": Option(Integer(5000), "a component this long or longer shows only its size"),
    "TermSize": Option(Integer(100), "a matrix is shown if its entries average less; 0 for never"),
    "CoordNames": Option(TRUE, "false: indices are shown as numbers"),
    "Windows": Option(TRUE, "false: indices are shown on the line, as R ^t r"),
    "Trace": Option(TRUE, "false: no line for each object calculated"),
    "TimeStamp": Option(TRUE, "false: no line for each object calculated"),
    "MessageLevel": Option(Integer(1), "0: no progress at all"),
    "Verbose": Option(FALSE, "true: a line for each component calculated"),
    "AlterSize": Option(FALSE, "true: gralter and grmap give each component's new size"),
    "LLSC": Option(TRUE, "true: a metric file with no sig_ gets the signature 2"),
    "Profile": Option(FALSE, _IGNORED),
    "Memory": Option(None, _IGNORED),
    "MapletInput": Option(TRUE, _IGNORED),
}


def default_values() -> dict[str, Value]:
    return {PREFIX + name: o.default for name, o in OPTIONS.items() if o.default is not None}
