"""Built-in functions and commands, each declared once: dispatch and help come from here.

A `Catalogue` holds a family of them. Its `declare` records the usage, the summary and an example
with its output. The declared function is given an `Invocation`, whose items are the arguments.
An `Argument` is read as the kind of value wanted, and a wrong kind is an error at its place.

>>> from sympy import Integer
>>> from grshell.errors import Source
>>> from grshell.language.interpreter import Interpreter
>>> catalogue = Catalogue("Arithmetic")
>>> @catalogue.declare("double(n)", "Twice an integer.", "double(3);", prints="6", least=1, most=1)
... def _double(call):
...     return Integer(2 * call[0].integer())
>>> interpreter = Interpreter(print)
>>> interpreter.builtins.update(catalogue.builtins)
>>> interpreter.run(Source("example", "double(3);"))
Result(value=6)
>>> interpreter.run(Source("example", "double(x);"))  # doctest: +ELLIPSIS
Traceback (most recent call last):
grshell.errors.GrshellError: example:1:8: argument 1 of double must be an integer, not ...
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Generic, NamedTuple, TypeVar

from sympy import Expr, Symbol

from grshell.algebra.scalars import Scalar, add, as_tree, negate
from grshell.errors import GrshellError, Place, did_you_mean, nearest
from grshell.language.host import EvaluationHost
from grshell.language.operators import describe, require_integer, require_scalar
from grshell.language.syntax import Literal, Node
from grshell.values import (
    FALSE,
    NULL,
    TRUE,
    Collection,
    ListValue,
    Operation,
    SetValue,
    Table,
    Value,
    flatten,
    is_operation,
)

Host = TypeVar("Host", bound=EvaluationHost)


@contextmanager
def located(place: Place) -> Iterator[None]:
    """Give this place to any error that has none."""
    try:
        yield
    except GrshellError as error:
        raise error.at(place) from None


@dataclass(frozen=True)
class Argument:
    """An evaluated argument. Each reading of it fails with a message at its own place."""

    value: Value
    place: Place
    role: str

    def error(self, wanted: str) -> GrshellError:
        return GrshellError(f"{self.role} must be {wanted}, not {describe(self.value)}", self.place)

    def scalar(self) -> Scalar:
        with located(self.place):
            return require_scalar(self.value, self.role)

    def tree(self) -> Expr:
        return as_tree(self.scalar())

    def map_scalars(self, function: Callable[[Scalar], Value]) -> Value:
        """Apply a function to an expression, or to each one in equations, lists and sets."""
        if isinstance(self.value, Table):
            return self.value.mapped(lambda each: replace(self, value=each).map_scalars(function))
        if isinstance(self.value, Collection | Operation):
            parts = [replace(self, value=part) for part in self.value.operands]
            return self.value.with_operands([part.map_scalars(function) for part in parts])
        return function(self.scalar())

    def integer(self) -> int:
        with located(self.place):
            return require_integer(self.value, self.role)

    def boolean(self) -> bool:
        if self.value not in (TRUE, FALSE):
            raise self.error("true or false")
        return bool(self.value == TRUE)

    def symbol(self) -> Symbol:
        if not isinstance(self.value, Symbol):
            raise self.error("a name that has no value")
        return self.value

    def text(self) -> str:
        if not isinstance(self.value, str | Symbol):
            raise self.error("a name or a string")
        return self.value if isinstance(self.value, str) else str(self.value.name)

    def keyword(self, choices: Sequence[str]) -> str:
        word = self.value.name if isinstance(self.value, Symbol) else None
        if word not in choices:
            hint = did_you_mean(nearest(word, choices)) if word else ""
            raise GrshellError(
                self.error(f"one of {', '.join(choices)}").message + hint, self.place
            )
        return str(word)

    def difference(self, operator: str = "=") -> Scalar:
        """The left side less the right; an expression stands for itself."""
        if not is_operation(self.value, operator):
            return self.scalar()
        left, right = (side.scalar() for side in self.sides(operator))
        return add([left, negate(right)])

    def items(self) -> list[Argument]:
        """The members of a list or a set; anything else stands for itself."""
        if isinstance(self.value, ListValue | SetValue):
            role = f"an item of {self.role}"
            return [Argument(item, self.place, role) for item in self.value.items]
        return [self]

    def sides(self, operator: str = "=") -> Sides:
        if not (isinstance(self.value, Operation) and is_operation(self.value, operator)):
            raise self.error("an equation" if operator == "=" else "a range")
        left, right = self.value.parts
        return Sides(
            Argument(left, self.place, f"the left side of {self.role}"),
            Argument(right, self.place, f"the right side of {self.role}"),
        )


class Sides(NamedTuple):
    """The two sides of an equation, or the two ends of a range."""

    left: Argument
    right: Argument


@dataclass
class Invocation(Generic[Host]):
    """One call. Arguments are evaluated only when `arguments` or `evaluate` asks for them."""

    host: Host
    builtin: Builtin[Host]
    nodes: Sequence[Node]
    place: Place

    def evaluate(self, position: int) -> list[Argument]:
        return self.arguments_from([self.nodes[position]], f"argument {position + 1}")

    def arguments_from(self, nodes: Sequence[Node], which: str = "this argument") -> list[Argument]:
        role = f"{which} of {self.builtin.name}"
        arguments = []
        for node in nodes:
            # A node whose value is a sequence gives several arguments, or none.
            values = flatten([self.host.operand(node)])
            arguments += [Argument(value, node.place, role) for value in values]
        return arguments

    @cached_property
    def arguments(self) -> list[Argument]:
        found = [each for position in range(len(self.nodes)) for each in self.evaluate(position)]
        self.check_count(len(found))
        return found

    @property
    def values(self) -> list[Value]:
        return [argument.value for argument in self.arguments]

    def __getitem__(self, position: int) -> Argument:
        return self.arguments[position]

    def __len__(self) -> int:
        return len(self.arguments)

    def check_count(self, count: int) -> None:
        least, most = self.builtin.least, self.builtin.most
        if count < least or (most is not None and count > most):
            amount = "too few" if count < least else "too many"
            raise GrshellError(f"{amount} arguments; the form is {self.builtin.usage}", self.place)

    def apply(self, function: Value, *arguments: Value) -> Value:
        return self.host.apply(function, arguments, self.place)


class Example(NamedTuple):
    """Statements in the user's language, and what they print in a quiet run.

    The output is in Maple syntax, as lprint writes it, with a line for each result or component.
    Three dots between spaces, or on a line of their own, stand for output that is left out.
    """

    statements: str
    prints: str = ""


@dataclass(frozen=True)
class Builtin(Generic[Host]):
    """A function or command. `least` and `most` bound the number of its arguments."""

    usage: str
    summary: str
    example: str
    run: Callable[[Invocation[Host]], Value | None]
    least: int = 0
    most: int | None = None
    prints: str = ""

    @property
    def worked_example(self) -> Example:
        """A plugin has only `example`, and may end it with a line "# prints: ..."."""
        statements, _, prints = self.example.partition("\n# prints: ")
        return Example(statements, self.prints or prints)

    @property
    def name(self) -> str:
        return self.usage.partition("(")[0].strip("`")

    def call_with(self, host: Host, values: Sequence[Value], place: Place) -> Value:
        return self.call(host, [Literal(place, value) for value in values], place)

    def call(self, host: Host, nodes: Sequence[Node], place: Place) -> Value:
        result = self.run(Invocation(host, self, nodes, place))
        return NULL if result is None else result


Body = Callable[[Invocation[Host]], Value | None]


class Catalogue(Generic[Host]):
    """A family of built-ins, under the heading that the reference gives it."""

    def __init__(self, heading: str) -> None:
        self.heading = heading
        self.builtins: dict[str, Builtin[Host]] = {}

    def declare(
        self,
        usage: str,
        summary: str,
        example: str,
        *,
        prints: str = "",
        least: int = 0,
        most: int | None = None,
    ) -> Callable[[Body[Host]], Body[Host]]:
        """`prints` is the output of the example, in the form that `Example` describes."""

        def register(run: Body[Host]) -> Body[Host]:
            builtin = Builtin(usage, summary, example, run, least, most, prints)
            self.builtins[builtin.name] = builtin
            return run

        return register
