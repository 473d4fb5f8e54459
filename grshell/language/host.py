"""What a built-in, or a stored value that is brought up to date, may ask of the evaluator."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence, Set

from grshell.errors import Place
from grshell.events import Listener
from grshell.language.namespace import Namespace
from grshell.language.syntax import Node
from grshell.values import Value


class EvaluationHost(ABC):
    namespace: Namespace
    emit: Listener

    @abstractmethod
    def operand(self, node: Node) -> Value:
        """The value of a node. The name of an array gives its present entries."""

    @abstractmethod
    def apply(self, function: Value, arguments: Sequence[Value], place: Place) -> Value:
        """Call a procedure, a built-in or an unknown function."""

    def apply_stored(self, function: Value, arguments: Sequence[Value], place: Place) -> Value:
        """The same for a call that was found in a value, which anyone may have put there."""
        return self.apply(function, arguments, place)

    @abstractmethod
    def global_value(self, name: str, place: Place) -> Value:
        """What a name stands for outside any procedure."""

    @abstractmethod
    def binds_any(self, names: Set[str]) -> bool:
        """Whether any of these names has a value, or is that of a built-in."""
