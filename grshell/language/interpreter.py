"""Statements: assignment, control flow, procedure calls, and running a source.

The interpreter prints nothing itself. A statement that ends in ';' gives its result to a listener,
as an event. `Session` is the subclass that adds spacetimes and commands.

>>> interpreter = Interpreter(print)
>>> interpreter.run(Source("example", "total := 0: for n to 4 do total := total + n od: total;"))
Result(value=10)
>>> interpreter.run(Source("example", "square := x -> x^2: square(total);"))
Result(value=100)
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import partial

import sympy
from sympy import Symbol

from grshell.algebra.caveats import Audience, telling
from grshell.algebra.operations.assumptions import Assumptions
from grshell.algebra.scalars import as_tree
from grshell.algebra.trees.known_functions import FUNCTIONS
from grshell.algebra.trees.unknown_functions import split_indexed
from grshell.errors import GrshellError, Place, Source
from grshell.events import Listener, Notice, Result
from grshell.geometry.origins import Reading
from grshell.language.application import as_named_call, unknown_call
from grshell.language.arrays import key_in
from grshell.language.evaluator import Evaluator
from grshell.language.namespace import Closure, Frame
from grshell.language.operands import operands_of
from grshell.language.operators import (
    describe,
    indexed_name,
    plain_text,
    require_bound,
    require_integer,
    selected,
    steps,
)
from grshell.language.parser import parse_expression, statements
from grshell.language.program import Program
from grshell.language.scope import CONSTANTS
from grshell.language.syntax import (
    Assignment,
    Block,
    Bracketed,
    CallNode,
    If,
    IndexNode,
    Jump,
    Loop,
    Name,
    Node,
    Operator,
    Quote,
    Statement,
)
from grshell.language.trust import Author
from grshell.language.trust import Quit as Quit  # noqa: PLC0414
from grshell.values import (
    NULL,
    ExpressionSequence,
    ListValue,
    Operation,
    Table,
    Value,
    flatten,
    is_scalar,
    leaves_of,
    sequence,
    value_names,
    written,
)

MAX_CALL_DEPTH = 500
# How many values an assignment remembers, so that a long recurrence stays cheap.
_MOST_READINGS = 32
# Maple's search paths, which worksheets extend with `libname := libname, "..."`.
_IGNORED_SETTINGS = ("libname", "savelibname")


class Transfer(Exception):  # noqa: N818
    """break, next or return, on its way to the loop or the procedure that it ends."""

    def __init__(self, keyword: str, place: Place, value: Value = NULL) -> None:
        super().__init__(keyword)
        self.keyword, self.place, self.value = keyword, place, value

    def as_error(self) -> GrshellError:
        where = "a procedure" if self.keyword == "return" else "a loop"
        return GrshellError(f"{self.keyword} is outside {where}", self.place)


class Interpreter(Evaluator):
    def __init__(self, emit: Listener) -> None:
        super().__init__(emit)
        self._call_depth = 0
        # The variables of the loops that are running.
        self.counters: list[str] = []
        self._program = Program(())
        # If set, it is given each error of the outermost program, which then goes on.
        self.recover: Callable[[GrshellError], None] | None = None
        # If set, it is given each statement of a program, and the call that runs it.
        self.watcher: Callable[[Statement, Callable[[], None]], None] | None = None

    def run(self, source: Source, silent: bool = False) -> None:
        self.run_statements(statements(source), silent)

    def run_statements(self, program: Iterable[Statement], silent: bool = False) -> None:
        outer, self._program = self._program, Program(program)
        recover, self.recover = self.recover, None
        try:
            with self.in_frame(None):
                while self._run_next(silent, recover):
                    pass
        finally:
            self._program, self.recover = outer, recover

    def _run_next(self, silent: bool, recover: Callable[[GrshellError], None] | None) -> bool:
        try:
            if (statement := self._program.take()) is None:
                return False
            run = partial(self._run_guarded, statement, statement.shown and not silent)
            if self.watcher:
                self.watcher(statement, run)
            else:
                run()
        except GrshellError as error:
            if recover is None:
                raise
            recover(error)
        return True

    def peek_statement(self) -> Statement | None:
        """The next statement of the innermost running program; None if it has no sound one."""
        return self._program.peek()

    def take_statement(self) -> Statement | None:
        """Remove the next statement from the running program, which will then not run it."""
        return self._program.take()

    def _run_guarded(self, statement: Statement, shown: bool) -> None:
        place = statement.node.place
        # Two levels: the statement itself, and those directly inside it.
        levels_shown = 2 if shown else 0
        try:
            with telling(self._audience(place)), self.new_statement(place.source):
                value = self._execute(statement.node, levels_shown)
        except Transfer as transfer:
            raise transfer.as_error() from None
        except GrshellError as error:
            raise error.at(place) from None
        except RecursionError:
            raise GrshellError("too many levels of recursion or nesting", place) from None
        except MemoryError:
            raise GrshellError("out of memory", place) from None
        except OSError:
            raise
        except Exception as error:
            # SymPy reports what it cannot do with exceptions of many kinds.
            cause = f"{type(error).__name__}: {' '.join(str(error).split())[:200]}"
            raise GrshellError(
                f"this statement could not be carried out ({cause})", place
            ) from error
        finally:
            self.event_output.finish_line()
        if value != NULL:
            self.namespace.results = (value, *self.namespace.results[:2])

    def _audience(self, place: Place) -> Audience:
        return Audience(
            lambda text: self.emit(Notice(text, place)),
            lambda tree: as_tree(Assumptions(self.signs(place).facts).applied(tree)),
        )

    def _execute(self, node: Node, levels_shown: int = 0) -> Value:
        """As in Maple, ';' also shows the statements directly inside a loop or an if."""
        if isinstance(node, If):
            chosen = (block for condition, block in node.branches if self.test(condition))
            return self._run_block(next(chosen, node.otherwise), levels_shown - 1)
        if isinstance(node, Loop):
            self.counters.append(node.variable.text if isinstance(node.variable, Name) else "")
            try:
                return self._loop(node, levels_shown - 1)
            finally:
                self.counters.pop()
        if isinstance(node, Jump):
            if node.keyword == "quit":
                raise Quit
            raise Transfer(
                node.keyword, node.place, self.evaluate(node.value) if node.value else NULL
            )
        if isinstance(node, Assignment):
            if isinstance(node.target, Name) and node.target.text in _IGNORED_SETTINGS:
                return NULL
            target, value = self._run_assignment(node)
            shown: Value = Operation(":=", (target, value))
        else:
            shown = value = self.operand(node)
            self.check_statement(node, value)
        if levels_shown > 0 and shown != NULL:
            self.emit(Result(shown))
        return value

    def _run_assignment(self, node: Assignment) -> tuple[Value, Value]:
        """The target and its value. It remembers the global values that went into it."""
        read: dict[str, Value] = {}
        outer, self.values_read = self.values_read, read
        try:
            value = self.evaluate(node.value)
        finally:
            self.values_read = outer
        if outer is not None:
            for name, each in read.items():
                outer.setdefault(name, each)
        # A table of numbers may be long, and is no helper of a metric.
        is_number_in_table = isinstance(node.target, IndexNode) and isinstance(value, sympy.Number)
        readings = self._readings_of(read) if read and not is_number_in_table else []
        target = self.assign(node.target, value)
        if readings:
            name = target.name if isinstance(target, Symbol) else plain_text(target)
            if frame := self.owner(name.partition("[")[0]):
                frame.made_with[name] = frozenset(readings)
            elif not self.is_loading_metric:
                others = (each for each in readings if each.part.name != name)
                self.namespace.made_with[name] = frozenset(others)
        return target, value

    def _readings_of(self, read: dict[str, Value]) -> list[Reading]:
        """The values that were read, and then those behind them. A loop's counter is left out."""
        readings = [
            Reading(Symbol(name), value)
            for name, value in read.items()
            if isinstance(value, sympy.Expr) and name not in self.counters
        ]
        for name in read:
            if behind := self.namespace.readings_behind(name):
                readings += sorted(behind, key=lambda each: each.part.name)
        return list(dict.fromkeys(readings))[:_MOST_READINGS]

    def check_statement(self, node: Node, value: Value) -> None:
        """A subclass may refuse an expression that is pointless as a statement."""

    def _run_block(self, block: Block, levels_shown: int = 0) -> Value:
        value: Value = NULL
        for statement in block:
            value = self._execute(statement.node, levels_shown)
        return value

    def _loop(self, node: Loop, levels_shown: int) -> Value:
        given = {key: self.evaluate(n) for key, n in node.clauses.items() if key != "while"}
        counter, step = (require_bound(given.get(key, sympy.S.One)) for key in ("from", "by"))
        stop = require_bound(given["to"]) if "to" in given else None
        items: Iterable[Value]
        if "in" in given:
            items = operands_of(self.contents(given["in"]))
        else:
            items = steps(counter, step, stop)
        value: Value = NULL
        for item in items:
            if node.variable:
                self.assign(node.variable, item)
            if "while" in node.clauses and not self.test(node.clauses["while"]):
                return value
            try:
                value = self._run_block(node.body, levels_shown)
            except Transfer as transfer:
                if transfer.keyword == "return":
                    raise
                if transfer.keyword == "break":
                    return value
            counter += step
        if node.variable and "in" not in given:
            # The counter is left one step past the end.
            self.assign(node.variable, counter)
        return value

    def run_procedure(self, procedure: Closure, arguments: Sequence[Value], name: Value) -> Value:
        if self._call_depth >= MAX_CALL_DEPTH:
            called = describe(name)
            raise GrshellError(f"too many levels of recursion (over {MAX_CALL_DEPTH}) in {called}")
        node = procedure.node
        values = {"args": ExpressionSequence(tuple(arguments)), "procname": name}
        values |= {"nargs": sympy.Integer(len(arguments))}
        values |= dict(zip(node.parameters, arguments, strict=False))
        frame = Frame(procedure.names, values, procedure.frame, node.parameters, node.global_names)
        author = self.author_of_call(procedure.text)
        with self.acting_as(author), self.running_text(node.place.source):
            result = self._run_body(node.body, frame)
        if author is Author.STRANGER and self.author is not author:
            self.note_strangers(result)
        return result

    def _run_body(self, body: Block, frame: Frame) -> Value:
        self._call_depth += 1
        try:
            with self.in_frame(frame):
                return sequence([self._run_block(body)])
        except Transfer as transfer:
            if transfer.keyword != "return":
                raise transfer.as_error() from None
            return transfer.value
        finally:
            self._call_depth -= 1

    # Assignment

    def assign(self, target: Node, value: Value) -> Value:
        """Carry out `target := value`, and return the target as it is shown."""
        try:
            return self._assign(target, value)
        except GrshellError as error:
            raise error.at(target.place) from None

    def _assign(self, target: Node, value: Value) -> Value:
        match target:
            case Name():
                return self._assign_name(target.text, value, target.place)
            case Quote():
                return self._assign(target.body, value)
            case IndexNode():
                return self._assign_entry(target, value)
            case CallNode():
                return self._fix_call(target, value)
            case Operator(operator="||"):
                return self.assign_global(self.concatenated(target), value, target.place)
            case Bracketed(bracket="("):
                values = flatten([value])
                if len(values) != len(target.items):
                    raise GrshellError(f"{len(target.items)} names are given {len(values)} values")
                return sequence(list(map(self.assign, target.items, values)))
        raise GrshellError("only a name, an indexed name or a call can be assigned")

    def _assign_name(self, name: str, value: Value, place: Place) -> Value:
        frame = self.owner(name)
        if frame is None:
            meaning = self.alias(name)
            if meaning is not None and as_named_call(meaning) and is_scalar(value):
                is_cleared = value == Symbol(name)
                return self.assign_to(meaning, meaning if is_cleared else value, place)
            return self.assign_global(Symbol(name), value, place)
        if name in frame.parameters and isinstance(frame.values.get(name), Symbol):
            return self.assign_global(frame.values[name], value, place)
        frame.values[name] = value
        frame.made_with.pop(name, None)
        return Symbol(name)

    def assign_output(self, target: Symbol, value: Value, place: Place) -> None:
        """Assign to a name, local or global, that a function was given for a second result."""
        self._assign_name(target.name, value, place)

    def check_assignment(self, name: str, value: Value, place: Place) -> None:
        """A subclass may refuse a change to what a global name stands for."""

    def assign_global(self, target: Value, value: Value, place: Place) -> Value:
        if not isinstance(target, Symbol):
            raise GrshellError(f"cannot assign to {describe(target)}")
        name, values = target.name, self.namespace.values
        if name in CONSTANTS:
            raise GrshellError(f"{name} is a constant and cannot be assigned")
        if split_indexed(name):
            with self.in_frame(None):
                return self._assign(parse_expression(Source(place.source.name, name)), value)
        self.check_assignment(name, value, place)
        earlier = values.pop(name, None)
        if value != target:
            values[name] = value
            try:
                if name in value_names(value):
                    self.global_value(name, place)
            except GrshellError:
                del values[name]
                if earlier is not None:
                    values[name] = earlier
                raise
        else:
            self.namespace.assumptions = self.namespace.assumptions.without(frozenset([target]))
        had_calls = self.namespace.fixed_calls.pop(name, None)
        made_with = self.namespace.made_with
        made_with.pop(name, None)
        if had_calls or isinstance(earlier, Table):
            for part in [each for each in made_with if each.startswith((f"{name}[", f"{name}("))]:
                del made_with[part]
        self.note_assigned(name, value)
        return target

    def _assign_entry(self, target: IndexNode, value: Value) -> Value:
        key = tuple(map(written, self.evaluate_all(target.indices)))
        head = self._head(target.head)
        container = self.contents(head)
        key = key_in(container, key) if isinstance(container, Table) else key
        base = self.name_of(target.head)
        name = indexed_name(head.name if isinstance(head, Symbol) else base, key)
        if (meaning := self.alias(name.name)) is not None:
            raise GrshellError(f"{name.name} is an alias of {describe(meaning)}; use subs")
        if isinstance(container, ListValue) and len(key) == 1:
            selected(container.items, key[0])
            items = list(container.items)
            position = require_integer(key[0], "an index")
            items[position - 1 if position > 0 else position] = value
            self._assign(target.head, container.with_operands(items))
            return name
        if not isinstance(container, Table):
            if not isinstance(container, Symbol):
                raise GrshellError(
                    f"cannot assign to an entry of {base}: it is {describe(container)}"
                )
            container = Table()
            if isinstance(target.head, Name) and head != Symbol(base):
                self.assign_global(head, container, target.place)
            else:
                self._assign(target.head, container)
        if self.author is Author.STRANGER:
            self._check_is_open_to_strangers(container, name)
        if isinstance(head, Symbol):
            self.note_assigned(head.name, value, is_whole=False)
        if value == name:
            container.entries.pop(key, None)
        elif _holds(value, container) or (
            isinstance(value, sympy.Expr) and name in value.free_symbols
        ):
            raise GrshellError(f"{name.name} is defined in terms of itself")
        else:
            container.entries[key] = value
        self.namespace.made_with.pop(name.name, None)
        return name

    def _check_is_open_to_strangers(self, table: Table, entry: Symbol) -> None:
        """The user's strings may be the names of files. A table can go by several names."""
        names = (name for name, value in self.namespace.values.items() if value is table)
        is_users = any(name not in self.namespace.strangers_names for name in names)
        if is_users and any(isinstance(each, str) for each in table.entries.values()):
            raise GrshellError(f"a metric file may not assign {entry.name} among your strings")

    def _fix_call(self, target: CallNode, value: Value) -> Value:
        """f(r) := ... is no definition of f: it fixes that exact call."""
        function = self._head(target.head)
        if not isinstance(function, Symbol):
            raise GrshellError(f"cannot assign to a call of {describe(function)}")
        if function.name in ("diff", *(known.name for known in FUNCTIONS)):
            raise GrshellError(
                f"cannot assign to a call of {function.name}; use subs or a constraint"
            )
        arguments = tuple(map(written, self.evaluate_all(target.arguments)))
        return self.assign_to(unknown_call(function.name, arguments), value, target.place)

    def assign_to(self, call: Value, value: Value, place: Place) -> Value:
        """Assign to a global name or to a call, given as a value."""
        if (named := as_named_call(call)) is None:
            return self.assign_global(call, value, place)
        key = tuple(named[1])
        self.check_assignment(named[0], value, place)
        self.note_assigned(named[0], value, is_whole=False)
        fixed = self.namespace.fixed_calls.setdefault(named[0], {})
        if value == call:
            fixed.pop(key, None)
        elif isinstance(value, sympy.Expr) and value.has(call):
            raise GrshellError(f"{describe(call)} is defined in terms of itself")
        else:
            fixed[key] = value
        if self.namespace.made_with:
            self.namespace.made_with.pop(plain_text(call), None)
        return call


def _holds(value: Value, table: Table) -> bool:
    tables = (leaf for leaf in leaves_of(value) if isinstance(leaf, Table))
    return any(t is table or any(_holds(e, table) for e in t.entries.values()) for t in tables)
