"""Where names have their values: the session's globals, and the frames of procedure calls."""

from __future__ import annotations

from dataclasses import dataclass, field

from sympy import Expr

from grshell.algebra.operations.assumptions import Assumptions
from grshell.geometry.origins import Reading
from grshell.language.syntax import ProcedureNode
from grshell.values import Procedure, Value


@dataclass
class Namespace:
    values: dict[str, Value] = field(default_factory=dict)
    # f(r) := ... fixes that exact call.
    fixed_calls: dict[str, dict[tuple[Value, ...], Value]] = field(default_factory=dict)
    # The results behind %, %% and %%%, latest first.
    results: tuple[Value, ...] = ()
    assumptions: Assumptions = field(default_factory=Assumptions)
    # What each abbreviation stands for, in input and in displays.
    aliases: dict[str, Expr] = field(default_factory=dict)
    # After m := 1: f := 1 - 2*m/r, this has m = 1 for f, whose value no longer shows it.
    made_with: dict[str, frozenset[Reading]] = field(default_factory=dict)
    # The rest is for `trust`. A metric file from outside the bundled library has been loaded.
    has_met_stranger: bool = False
    # For a name that the user has assigned, the functions that the user's text named in doing so.
    own_functions: dict[str, frozenset[str]] = field(default_factory=dict)
    # The names whose values came from a metric file. Only the keys matter.
    strangers_names: dict[str, bool] = field(default_factory=dict)
    # The texts of the procedures that came from a store of version 1.
    unmarked_procedures: frozenset[str] = frozenset()

    @property
    def aliases_in_force(self) -> dict[str, Expr]:
        """A name that has a value abbreviates nothing."""
        return {name: meaning for name, meaning in self.aliases.items() if name not in self.values}

    def readings_behind(self, name: str) -> frozenset[Reading]:
        """The values that went into a name, a call or an entry when it was assigned."""
        whole = name.partition("[")[0]
        return self.made_with.get(name) or self.made_with.get(whole, frozenset())


@dataclass(eq=False)
class Frame:
    """The variables of one call. `names` includes the locals that have no value yet."""

    names: frozenset[str]
    values: dict[str, Value]
    parent: Frame | None
    parameters: tuple[str, ...] = ()
    global_names: frozenset[str] = frozenset()
    # As in a Namespace.
    made_with: dict[str, frozenset[Reading]] = field(default_factory=dict)

    def owner(self, name: str) -> Frame | None:
        """The frame that `name` belongs to; None for a global."""
        frame: Frame | None = self
        while frame and name not in frame.names:
            frame = None if name in frame.global_names else frame.parent
        return frame


class Closure(Procedure):
    def __init__(self, node: ProcedureNode, frame: Frame | None) -> None:
        self.node, self.frame, self.text = node, frame, node.text
        implicit = {name for name in node.assigned_names if not (frame and frame.owner(name))}
        own = {*node.parameters, *node.local_names, *(implicit - node.global_names)}
        self.names = frozenset({*own, "args", "nargs", "procname"})
