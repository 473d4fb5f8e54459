"""The evaluator of expressions: from a node of the syntax tree to a value.

Evaluation is late and full, as in Maple. Each time a name is used, its stored value takes in what
has been assigned since. Quotes hold a name back for one evaluation. Statements and the bodies of
procedures are left to the subclass `Interpreter`.

>>> from grshell.errors import Source
>>> from grshell.language.parser import parse_expression
>>> evaluator = Evaluator(print)
>>> def value_of(text):
...     return evaluator.evaluate(parse_expression(Source("example", text)))
>>> evaluator.namespace.values["f"] = value_of("1 - 2*m/r")
>>> evaluator.namespace.values["m"] = value_of("1/2")
>>> value_of("f")
1 - 1/r
>>> value_of("'f'")
f
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any

import sympy
from sympy import Expr, Symbol

from grshell.algebra.trees.decimals import (
    DEFAULT_DIGITS,
    MAX_DIGITS,
    DecimalNumber,
    digits_of,
    with_digits,
)
from grshell.algebra.trees.known_functions import finite
from grshell.algebra.trees.unknown_functions import split_indexed
from grshell.errors import GrshellError, Place
from grshell.events import Notice
from grshell.language import operators
from grshell.language.application import (
    LIKELY_PRODUCT,
    apply_expression,
    is_derivative_operator,
    unknown_call,
    without_index,
)
from grshell.language.arrays import key_in
from grshell.language.declarations import Builtin
from grshell.language.late_evaluation import Refresher
from grshell.language.namespace import Closure
from grshell.language.operators import describe, indexed_name, require_integer
from grshell.language.scope import CONSTANTS, Scope
from grshell.language.syntax import (
    Bracketed,
    CallNode,
    Chain,
    Ditto,
    IndexNode,
    Literal,
    Name,
    Node,
    Operator,
    ProcedureNode,
    Quote,
    SumChain,
    unquoted,
)
from grshell.values import (
    NULL,
    Collection,
    ListValue,
    Operation,
    Procedure,
    Quoted,
    Table,
    Value,
    check_length,
    flatten,
    is_array,
    is_operation,
    is_scalar,
    sequence,
    set_of,
    truth,
    written,
)


class Evaluator(Scope):
    # Set while evalf(e, n) evaluates e.
    least_digits = 0

    def run_procedure(self, procedure: Closure, arguments: Sequence[Value], name: Value) -> Value:
        raise NotImplementedError

    def check_unknown_function(self, name: str, arguments: Sequence[Value]) -> None:
        """A subclass may refuse a call that is more likely a mistake than an unknown function."""

    def refresh(self, value: Value, place: Place) -> Value:
        """Evaluate a stored value again, with the present values of its names."""
        return Refresher(self, place).value(value)

    def for_each(
        self, name: str, values: Iterable[Value], body: Node, refreshed: bool = False
    ) -> list[Value]:
        """Evaluate `body` with a name set to each value, which stored expressions see too."""
        if name in CONSTANTS:
            raise GrshellError(f"{name} is a constant and cannot be an index")
        store = (self.owner(name) or self.namespace).values
        earlier = store.pop(name, None)
        was_read = self.values_read is not None and name in self.values_read
        results = []
        try:
            for value in values:
                store[name] = value
                if value == Symbol(name):
                    del store[name]
                result = self.evaluate(body)
                results.append(self.refresh(result, body.place) if refreshed else result)
        finally:
            # A command that failed may have put back an earlier copy of the namespace.
            store = (self.owner(name) or self.namespace).values
            store.pop(name, None)
            if earlier is not None:
                store[name] = earlier
            if self.values_read is not None and not was_read:
                # An index is no parameter of the result.
                self.values_read.pop(name, None)
        return results

    def name_of(self, node: Node) -> str:
        """A name as it is written, whatever its value."""
        node = unquoted(node)
        if isinstance(node, IndexNode):
            return str(indexed_name(self.name_of(node.head), self.evaluate_all(node.indices)).name)
        if not isinstance(node, Name):
            raise GrshellError("a name is needed here", node.place)
        return node.text

    # Expressions

    def evaluate(self, node: Node) -> Value:
        try:
            return self._evaluate(node)
        except GrshellError as error:
            raise error.at(node.place) from None

    def operand(self, node: Node) -> Value:
        """As `evaluate`, but the name of an array gives its present entries."""
        value = self.evaluate(node)
        if isinstance(value, Symbol) and not (self._is_quoted or isinstance(node, Quote)):
            behind = self.namespace.values.get(value.name)
            if is_array(behind):
                return self._refresh_once(value.name, behind, node.place)
        return value

    def evaluate_all(self, nodes: Iterable[Node]) -> tuple[Value, ...]:
        return flatten([self.evaluate(node) for node in nodes])

    def _evaluate(self, node: Node) -> Value:
        match node:
            case Literal():
                if isinstance(node.value, str):
                    self.note_typed(node, node.value)
                return self._up_to_digits(node.value)
            case Name():
                return self._name(node)
            case Chain():
                return self._chain(node)
            case CallNode():
                return self._call(node)
            case Operator():
                return self._operator(node)
            case IndexNode():
                head, indices = self._indexed_head(node.head), self.evaluate_all(node.indices)
                return self._expand_alias(self.index(head, indices, node.place), node.place)
            case Bracketed():
                items = self.evaluate_all(node.items)
                if node.bracket == "[":
                    return ListValue(items)
                if node.bracket == "{":
                    return set_of(items)
                return sequence(items)
            case Quote():
                return self._quote(node)
            case ProcedureNode():
                self.note_written(node, node.text)
                return Closure(node, self.frame)
            case Ditto():
                results = self.namespace.results
                if len(results) < node.depth:
                    raise GrshellError(f"there is no earlier result for {'%' * node.depth}")
                return self.refresh(results[node.depth - 1], node.place)
        raise GrshellError("a statement cannot stand where a value is needed")

    def digits(self) -> int:
        """The value of `Digits`, unless an evalf that is being evaluated asks for more."""
        setting = self.namespace.values.get("Digits", sympy.Integer(DEFAULT_DIGITS))
        digits = require_integer(setting, "Digits")
        if not 1 <= digits <= MAX_DIGITS:
            raise GrshellError(f"Digits must be from 1 to {MAX_DIGITS}")
        return max(digits, self.least_digits)

    def _up_to_digits(self, value: Value) -> Value:
        """A float from a store or from Python also gets a bound on its error here."""
        if not isinstance(value, sympy.Float):
            return value
        if isinstance(value, DecimalNumber) and value.digits >= self.digits():
            return value
        return with_digits(value, max(self.digits(), digits_of(value)))

    def _name(self, node: Name) -> Value:
        name = node.text
        frame = self.owner(name)
        if frame is None:
            self.note_written(node, name)
            # Quotes hold back every global name but the constants.
            if self._is_quoted and name not in CONSTANTS:
                return Symbol(name)
            if (meaning := self.alias(name)) is not None:
                return self.refresh(meaning, node.place)
            return self.global_value(name, node.place)
        if name not in frame.values and name in frame.parameters:
            raise GrshellError(f"the procedure was called without its argument {name}")
        # As in Maple, a parameter gives its value even within quotes.
        if self._is_quoted and name not in frame.parameters:
            return Symbol(name)
        if self.values_read is not None and name in frame.made_with:
            for part, value in sorted(frame.made_with[name], key=lambda each: each.part.name):
                self.values_read.setdefault(part.name, value)
        return frame.values.get(name, Symbol(name))

    def _expand_alias(self, value: Value, place: Place) -> Value:
        """What an indexed name such as f[r] stands for, if it is an alias."""
        if self._is_quoted or not isinstance(value, Symbol) or not value.name.endswith("]"):
            return value
        meaning = self.alias(value.name)
        return value if meaning is None else self.refresh(meaning, place)

    def _head(self, node: Node) -> Value:
        """With f as an alias of f(r,t), the f of f(R,T) and of f[r] is still the name."""
        if isinstance(node, Name):
            meaning = self.alias(node.text)
            if meaning is not None and not meaning.is_Symbol:
                return Symbol(node.text)
        return self.evaluate(node)

    def _quote(self, node: Quote) -> Value:
        was_quoted, self._is_quoted = self._is_quoted, True
        try:
            value = self.evaluate(node.body)
        finally:
            self._is_quoted = was_quoted
        return Quoted(value) if was_quoted else value

    def _chain(self, node: Chain) -> Value:
        operands = []
        for operator, place, operand in node.links:
            value = self.operand(operand)
            try:
                if operator == "-":
                    value = operators.negate(value)
                elif operator == "/":
                    value = operators.power(value, sympy.S.NegativeOne)
            except GrshellError as error:
                raise error.at(place) from None
            operands.append(value)
        if len(operands) == 1:
            return operands[0]
        operands = [self._up_to_digits(operand) for operand in operands]
        if isinstance(node, SumChain):
            return operators.add(operands)
        return operators.multiply(operands)

    def _operator(self, node: Operator) -> Value:
        operator = node.operator
        if operator in ("and", "or", "not"):
            return self._logical(node)
        if operator == "$":
            return self.repeat(node.operands)
        if operator == "||":
            return self.refresh(self.concatenated(node), node.place)
        if operator == "^":
            base, exponent = (self._up_to_digits(self.operand(each)) for each in node.operands)
            power = operators.power(base, exponent)
            return power if isinstance(exponent, sympy.Integer) else self.under_assumptions(power)
        values = [self.evaluate(operand) for operand in node.operands]
        if operator == "!":
            return self.builtins["factorial"].call_with(self, values, node.place)
        if operator in ("@", "@@"):
            return unknown_call(operator, values)
        if operator in ("union", "minus", "intersect"):
            return operators.set_operation(operator, *values)
        if operator == "mod":
            left, right = (require_integer(value, "an operand of mod") for value in values)
            return sympy.Integer(left % abs(right)) if right else finite(sympy.nan)
        if operator == "::":
            return self.builtins["type"].call_with(self, values, node.place)
        return operators.relation(operator, *values)

    def _logical(self, node: Operator) -> Value:
        if self._is_quoted:
            return Operation(node.operator, tuple(map(self.evaluate, node.operands)))
        verdicts = (self.test(operand) for operand in node.operands)
        if node.operator == "not":
            return truth(not next(verdicts))
        return truth(all(verdicts) if node.operator == "and" else any(verdicts))

    def test(self, node: Node) -> bool:
        condition = self.evaluate(node)
        try:
            return operators.holds(condition)
        except GrshellError as error:
            raise error.at(node.place) from None

    def repeat(self, operands: Sequence[Node]) -> Value:
        """r$2, $1..3 and f(i)$i=1..3."""
        *repeated, how = operands
        if repeated and isinstance(how, Operator) and how.operator == "=":
            variable, span = how.operands[0], self.evaluate(how.operands[1])
            variable = unquoted(variable)
            if isinstance(variable, Name) and isinstance(span, Operation) and span.operator == "..":
                body = unquoted(repeated[0])
                return sequence(self.for_each(variable.text, operators.range_items(span), body))
        count = self.evaluate(how)
        if not repeated and isinstance(count, Operation) and is_operation(count, ".."):
            return sequence(operators.range_items(count))
        times = require_integer(count, "the count after $")
        items = self.evaluate_all(repeated)
        check_length(max(len(items), 1) * times)
        return sequence(items * max(times, 0))

    def concatenated(self, node: Operator) -> Value:
        """a||b as a name that is not yet evaluated. The leftmost name is taken as it is."""
        left, right = node.operands
        if isinstance(left, Operator) and left.operator == "||":
            start = self.concatenated(left)
        elif isinstance(left, Name) and not self._is_parameter(left.text):
            start = Symbol(left.text)
        else:
            start = self.evaluate(left)
        end = self.evaluate(right)
        ends = list(operators.range_items(end) if is_operation(end, "..") else flatten([end]))
        check_length(len(flatten([start])) * len(ends))
        return sequence(operators.concatenate([a, b]) for a in flatten([start]) for b in ends)

    def _is_parameter(self, name: str) -> bool:
        frame = self.owner(name)
        return frame is not None and name in frame.parameters

    # Indexing

    def _indexed_head(self, head: Node) -> Value:
        """An indexed name stays what it is when its base is later given an algebraic value."""
        if isinstance(head, Name) and not self.owner(head.text):
            value = self.namespace.values.get(head.text, NULL)
            if head.text in CONSTANTS or (is_scalar(value) and not isinstance(value, Symbol)):
                return Symbol(head.text)
        return self._head(head)

    def index(self, head: Value, indices: Sequence[Value], place: Place) -> Value:
        target = head if self._is_quoted else self.contents(head)
        if isinstance(target, Table):
            key = key_in(target, indices)
            name = indexed_name(head.name if isinstance(head, Symbol) else "table", key)
            if key not in target.entries:
                return name
            entry = target.entries[key]
            if isinstance(head, Symbol) and not isinstance(entry, Procedure | Table):
                return self._refresh_once(name.name, entry, place)
            self.note_read(name.name, entry)
            return entry
        if isinstance(head, Symbol):
            return indexed_name(head.name, indices)
        if not indices and isinstance(head, Collection):
            return sequence(head.items)
        if indices and isinstance(head, Collection | str):
            item = operators.select_from(head, indices[0])
            return self.index(item, indices[1:], place) if indices[1:] else item
        if is_scalar(head) and list(indices) in ([1], [-1]):
            return head
        raise GrshellError(f"cannot index {describe(head)}")

    # Calls

    def _call(self, node: CallNode) -> Value:
        if isinstance(node.head, IndexNode) and not self._is_quoted:
            node = without_index(node, self._is_builtin)
        named = self.words.own
        head = self._head(node.head)
        if self._is_quoted and isinstance(head, Symbol):
            return unknown_call(head.name, self.evaluate_all(node.arguments))
        if isinstance(head, Symbol) and (builtin := self._builtin(head.name)):
            is_written_out = isinstance(node.head, Name) and node.head.text == head.name
            if not (is_written_out and self.is_running_text(node.head)):
                return self._call_indirectly(builtin, node.arguments, node.place)
            # This names the built-in for one call, and not for any other in the statement.
            self.words.own = named
            return self.under_assumptions(self.run_builtin(builtin, node.arguments, node.place))
        if isinstance(node.head, Literal | Chain) and isinstance(head, Expr):
            self.emit(Notice(LIKELY_PRODUCT, node.place))
        if is_derivative_operator(head) and len(node.arguments) == 1:
            return self.apply(head, list(map(self._head, node.arguments)), node.place)
        return self.apply(head, self.evaluate_all(node.arguments), node.place)

    def _call_indirectly(self, builtin: Builtin[Any], nodes: Sequence[Node], place: Place) -> Value:
        with self.acting_as(self.author_of_call(builtin.name)):
            return self.under_assumptions(self.run_builtin(builtin, nodes, place))

    def run_builtin(self, builtin: Builtin[Any], nodes: Sequence[Node], place: Place) -> Value:
        return builtin.call(self, nodes, place)

    def _is_builtin(self, name: str) -> bool:
        return self._builtin(name) is not None and not self.owner(name)

    def _builtin(self, name: str) -> Builtin[Any] | None:
        is_hidden = name in self.namespace.values or name in self.namespace.fixed_calls
        return None if is_hidden else self.builtins.get(name)

    def apply(self, function: Value, arguments: Sequence[Value], place: Place) -> Value:
        arguments = flatten(arguments)
        if isinstance(function, Closure):
            return self.run_procedure(function, arguments, function)
        if not isinstance(function, Symbol):
            return apply_expression(self, function, arguments, place)
        name = function.name
        if name in self.namespace.fixed_calls:
            key = tuple(map(written, arguments))
            if (fixed := self.namespace.fixed_calls[name].get(key)) is not None:
                return self._refresh_once(describe_call(name, key), fixed, place)
        if isinstance(procedure := self.contents(function), Closure):
            return self.run_procedure(procedure, arguments, function)
        if (value := self.global_value(name, place)) != function:
            return self.apply(value, arguments, place)
        if builtin := self._builtin(name):
            return self._call_indirectly(builtin, [Literal(place, x) for x in arguments], place)
        base, options = split_indexed(name) or (name, "")
        if base == "simplify" and (builtin := self._builtin(base)):
            # simplify[trig], as GRTensor's menu names its routines.
            return builtin.call_with(self, [*arguments, *map(Symbol, options.split(","))], place)
        self.check_unknown_function(name, arguments)
        return unknown_call(name, arguments)


def describe_call(name: str, arguments: Sequence[Value]) -> str:
    return operators.plain_text(unknown_call(name, arguments))
