"""The parser: it turns tokens into syntax trees, and alone decides whether input is complete.

Each kind of statement has a method. Expressions are read by the precedence of their operators.
The text of a grdef has a few more forms, which definition_parser.py adds.

>>> tree = parse_expression(Source("example", "a - b*c"))
>>> [(sign, type(term).__name__) for sign, _, term in tree.links]
[('+', 'Name'), ('-', 'ProductChain')]
>>> is_complete("f := proc(x) x^2;"), is_complete("f := proc(x) x^2 end;")
(False, True)
"""

from __future__ import annotations

import sys
from collections.abc import Iterator
from itertools import chain
from typing import NamedTuple

from grshell.errors import GrshellError, Place, Source
from grshell.language.program import Compilation
from grshell.language.syntax import (
    Assignment,
    Block,
    Bracketed,
    CallNode,
    Ditto,
    If,
    IndexNode,
    Jump,
    Literal,
    Loop,
    Name,
    Node,
    Operator,
    ProcedureNode,
    ProductChain,
    Quote,
    Statement,
    SumChain,
)
from grshell.language.tokens import IncompleteInputError, Token, TokenKind, tokens

MAX_NESTING = 500
# At most this many Python calls are open for each level of nesting.
_FRAMES_IN_A_LEVEL = 12

# The levels of precedence, from the loosest to the tightest.
ARROW, OR, AND, NOT, REPEAT, RELATION, RANGE, MOD, SUM, PRODUCT, POWER = range(1, 12)
_PRECEDENCE = {
    "->": ARROW, "or": OR, "and": AND, "$": REPEAT,
    **dict.fromkeys(("=", "<>", "<", "<=", ">", ">=", "::"), RELATION),
    "..": RANGE, "mod": MOD,
    **dict.fromkeys(("+", "-", "union", "minus"), SUM),
    **dict.fromkeys(("*", "/", "@", "intersect"), PRODUCT),
    "^": POWER, "@@": POWER,
}  # fmt: skip
_NON_ASSOCIATIVE = (REPEAT, RELATION, RANGE, POWER)
_CLOSERS = {"(": ")", "[": "]", "{": "}"}
_BLOCK_ENDS = ("end", "fi", "od", "elif", "else")


class Span(NamedTuple):
    """Where a statement is in its text."""

    start: int
    end: int
    is_terminated: bool


class SpannedStatement(NamedTuple):
    statement: Statement
    span: Span


def statements(source: Source) -> Iterator[Statement]:
    """Parse one statement at a time. The last may lack its terminator."""
    if isinstance(source, Compilation):
        # After a syntax error in one part, a chain can still go on with the next.
        return chain.from_iterable(map(statements, source.parts))
    return Parser(source, tokens(source)).program()


def spanned_statements(source: Source) -> Iterator[SpannedStatement]:
    """Each statement of a plain source, with where its text is."""
    return Parser(source, tokens(source)).spanned_program()


def parse_expression(source: Source) -> Node:
    parser = Parser(source, tokens(source))
    node = parser.sequence()
    parser.expect_end()
    return node


def outline(text: str) -> Iterator[Span]:
    """Where each statement is. Numbers are left as text, so this needs no SymPy."""
    sys.setrecursionlimit(max(sys.getrecursionlimit(), _FRAMES_IN_A_LEVEL * MAX_NESTING))
    source = Source("", text)
    parser = Parser(source, tokens(source), is_outline=True)
    return (each.span for each in parser.spanned_program())


def is_complete(text: str) -> bool:
    """False if more input could finish the text; True if it is right, or wrong already."""
    try:
        list(outline(text))
    except IncompleteInputError:
        return False
    except GrshellError:
        return True
    return not text.rstrip(" ").endswith("\\")


class Parser:
    def __init__(self, source: Source, stream: Iterator[Token], is_outline: bool = False) -> None:
        self._is_outline = is_outline
        self._source = source
        self._tokens = stream
        self._ahead: Token | None = None
        self._previous = Token(TokenKind.END, "", 0, 0)
        # The brackets and keywords that are still open, innermost last.
        self._open: list[Token] = []
        self._depth = 0
        # The names that the procedure being read assigns to, which are local to it by default.
        self._assigned: set[str] = set()

    @property
    def token(self) -> Token:
        if self._ahead is None:
            self._ahead = next(self._tokens)
        return self._ahead

    def _place(self, token: Token | None = None) -> Place:
        return self._source.place((token or self.token).start)

    def _advance(self) -> Token:
        self._previous = self.token
        if self._previous.kind is not TokenKind.END:
            self._ahead = None
        return self._previous

    def _at(self, *symbols: str) -> bool:
        return self.token.kind is TokenKind.SYMBOL and self.token.text in symbols

    def _accept(self, *symbols: str) -> Token | None:
        return self._advance() if self._at(*symbols) else None

    def _expect(self, symbol: str) -> Token:
        if not self._at(symbol):
            raise self._unexpected(f"'{symbol}'")
        return self._advance()

    def expect_end(self) -> None:
        if self.token.kind is not TokenKind.END:
            raise self._unexpected("the end")

    def _unexpected(self, wanted: str) -> GrshellError:
        token = self.token
        if token.kind is TokenKind.END:
            if self._open:
                opener = self._open[-1]
                return IncompleteInputError(
                    f"this '{opener.text}' is never closed", self._place(opener)
                )
            return IncompleteInputError(
                f"the input ends where {wanted} should follow", self._place()
            )
        shown = self._source.text[token.start : token.end].partition("\n")[0][:40]
        message = f"expected {wanted}, but found '{shown}'"
        if token.kind is not TokenKind.SYMBOL and self._ends_operand(self._previous):
            message += f"; {self._likely_omission()}"
        return GrshellError(message, self._place())

    def _likely_omission(self) -> str:
        """A guess at what is missing between two operands."""
        if "\n" in self._source.text[self._previous.end : self.token.start]:
            return "is a ';' missing before it?"
        return "is a '*' missing?"

    @staticmethod
    def _ends_operand(token: Token) -> bool:
        return token.kind is not TokenKind.SYMBOL or token.text in ")]}"

    def _descend(self) -> None:
        self._depth += 1
        if self._depth > MAX_NESTING:
            raise GrshellError(f"nested more than {MAX_NESTING} deep", self._place())

    # Statements

    def program(self) -> Iterator[Statement]:
        while self.token.kind is not TokenKind.END:
            if not self._accept(";", ":"):
                yield self._statement()

    def spanned_program(self) -> Iterator[SpannedStatement]:
        while self.token.kind is not TokenKind.END:
            if not self._accept(";", ":"):
                start = self.token.start
                statement = self._statement()
                last = self._previous
                is_ended = last.kind is TokenKind.SYMBOL and last.text in (";", ":")
                span = Span(start, last.end, is_ended or last.kind is TokenKind.HELP)
                yield SpannedStatement(statement, span)

    def _block(self) -> Block:
        found = []
        self._descend()
        while not self._at(*_BLOCK_ENDS):
            if not self._accept(";", ":"):
                found.append(self._statement())
        self._depth -= 1
        return tuple(found)

    def _statement(self) -> Statement:
        place = self._place()
        if self.token.kind is TokenKind.HELP:
            topic = Literal(place, self._advance().text)
            return Statement(CallNode(place, Name(place, "help"), (topic,)), shown=True)
        node = self._bare_statement(place)
        if terminator := self._accept(";", ":"):
            return Statement(node, shown=terminator.text == ";")
        # The last statement of a block, or of the input, needs no terminator.
        is_last = self._at(*_BLOCK_ENDS) if self._open else self.token.kind is TokenKind.END
        if is_last:
            return Statement(node, shown=True)
        raise self._unexpected("';' or an operator")

    def _bare_statement(self, place: Place) -> Node:
        if self._at("if"):
            return self._if(place)
        if self._at("for", "from", "by", "to", "while", "do"):
            return self._loop(place)
        if keyword := self._accept("read", "error"):
            name = "read" if keyword.text == "read" else "ERROR"
            return CallNode(place, Name(place, name), (self.sequence(),))
        if not self._open and self._accept("local"):
            # At the top level Maple needs this to free names such as gamma, which are free here.
            self._declared_names()
            return Bracketed(place, "(", ())
        if keyword := self._accept("break", "next"):
            return Jump(place, keyword.text)
        if self._accept("return"):
            is_bare = self._at(";", ":", *_BLOCK_ENDS)
            return Jump(place, "return", None if is_bare else self.sequence())
        if self._accept("quit", "done", "stop"):
            if self._accept("("):
                self._expect(")")
            return Jump(place, "quit")
        node = self.sequence()
        if isinstance(node, Name) and node.text == "restart" and not self._at(":="):
            return CallNode(place, node, ())
        if not self._accept(":="):
            return node
        self._note_assigned(node)
        return Assignment(place, node, self.sequence())

    def _note_assigned(self, target: Node) -> None:
        if isinstance(target, Name):
            self._assigned.add(target.text)
        elif isinstance(target, IndexNode):
            self._note_assigned(target.head)
        elif isinstance(target, Bracketed):
            for item in target.items:
                self._note_assigned(item)

    def _close(self, short: str | None, word: str) -> None:
        """`fi`, `end if` or plain `end`, and the like."""
        if not (short and self._accept(short)):
            if not self._accept("end"):
                raise self._unexpected(f"'end {word}'")
            self._accept(word)
        self._open.pop()

    def _if(self, place: Place) -> Node:
        self._open.append(self._advance())
        branches = []
        while True:
            condition = self._expression()
            self._expect("then")
            branches.append((condition, self._block()))
            if not self._accept("elif"):
                break
        otherwise = self._block() if self._accept("else") else ()
        self._close("fi", "if")
        return If(place, tuple(branches), otherwise)

    def _loop(self, place: Place) -> Node:
        self._open.append(self.token)
        variable = None
        if self._accept("for"):
            variable = Name(self._place(), self._name())
            self._assigned.add(variable.text)
        clauses: dict[str, Node] = {}
        while keyword := self._accept(*({"from", "by", "to", "in", "while"} - clauses.keys())):
            clauses[keyword.text] = self.sequence()
        if "in" in clauses and clauses.keys() - {"in", "while"}:
            raise GrshellError("a loop has either 'in', or 'from', 'by' and 'to'", place)
        self._expect("do")
        body = self._block()
        self._close("od", "do")
        return Loop(place, variable, clauses, body)

    def _name(self) -> str:
        if self.token.kind is not TokenKind.NAME:
            raise self._unexpected("a name")
        return self._advance().text

    def _declared_names(self) -> list[str]:
        """Names separated by commas. Their types are accepted and not checked."""
        names = []
        while True:
            names.append(self._name())
            if self._accept("::"):
                self._expression(RANGE)
            if not self._accept(","):
                return names

    def _procedure(self) -> Node:
        start = self._advance()
        self._open.append(start)
        self._expect("(")
        parameters = [] if self._at(")") else self._declared_names()
        self._expect(")")
        if self._accept("::"):
            self._expression(RANGE)
        outer, self._assigned = self._assigned, set()
        declared: dict[str, list[str]] = {"local": [], "global": []}
        while keyword := self._accept(
            "local", "global", "option", "options", "description", ";", ":"
        ):
            if keyword.text in declared:
                declared[keyword.text] += self._declared_names()
            elif keyword.text.isalpha():
                self.sequence()
        body = self._block()
        self._close(None, "proc")
        assigned, self._assigned = self._assigned, outer
        return ProcedureNode(
            self._place(start),
            tuple(parameters),
            local_names=frozenset(declared["local"]),
            global_names=frozenset(declared["global"]),
            assigned_names=frozenset(assigned),
            body=body,
            text=self._text_from(start.start),
        )

    def _text_from(self, start: int) -> str:
        """What was parsed since `start`, on one line and without its comments."""
        text = self._source.text[start : self._previous.end]
        pieces, end = [], 0
        for token in tokens(Source("", text)):
            if token.start > end:
                pieces.append(" ")
            pieces.append(text[token.start : token.end])
            end = token.end
        return "".join(pieces).replace("\\\n", "").replace("\n", "\\n")

    # Expressions

    def sequence(self) -> Node:
        items = [self._expression()]
        while self._accept(","):
            items.append(self._expression())
        return items[0] if len(items) == 1 else Bracketed(items[0].place, "(", tuple(items))

    def _expression(self, lowest: int = ARROW) -> Node:
        """An expression, up to the first operator whose precedence is below `lowest`."""
        start, depth = self.token.start, self._depth
        self._descend()
        left, last_precedence = self._prefixed(lowest), None
        while self.token.kind is TokenKind.SYMBOL:
            operator, place = self.token.text, self._place()
            precedence = _PRECEDENCE.get(operator, 0)
            if precedence < lowest:
                break
            if precedence == last_precedence and precedence in _NON_ASSOCIATIVE:
                raise GrshellError(f"a second '{operator}' is ambiguous; add brackets", place)
            last_precedence = precedence
            if operator in ("+", "-"):
                left = self._chain([("+", left.place, left)], "+-")
            elif operator in ("*", "/"):
                left = self._chain([("*", left.place, left)], "*/")
            elif operator == "->":
                left = self._arrow(left, start)
            else:
                self._advance()
                self._descend()
                left = Operator(place, operator, (left, self._expression(precedence + 1)))
        if lowest == ARROW and (keyword := self._accept("assuming")):
            conditions = [self._expression(OR)]
            while self._accept(","):
                conditions.append(self._expression(OR))
            left = CallNode(left.place, Name(self._place(keyword), "assuming"), (left, *conditions))
        self._depth = depth
        return left

    def _chain(self, links: list[tuple[str, Place, Node]], operators: str) -> Node:
        """Read in a loop, so that a sum of any length needs no recursion."""
        is_sum = "+" in operators
        place = links[0][1] if links else self._place()
        while operator := self._accept(*operators):
            operand = self._expression(PRODUCT if is_sum else POWER)
            links.append((operator.text, self._place(operator), operand))
        return (SumChain if is_sum else ProductChain)(place, tuple(links))

    def _prefixed(self, lowest: int) -> Node:
        place = self._place()
        if self._at("+", "-"):
            if lowest <= SUM:
                return self._chain([], "+-")
            sign = self._advance().text
            return SumChain(place, ((sign, place, self._expression(lowest)),))
        if self._accept("not"):
            return Operator(place, "not", (self._expression(NOT),))
        if self._accept("$"):
            return Operator(place, "$", (self._expression(RELATION),))
        return self._postfixed()

    def _arrow(self, left: Node, start: int) -> Node:
        parameters = []
        for item in left.items if isinstance(left, Bracketed) else (left,):
            name = item
            if isinstance(item, Operator) and item.operator == "::":
                name = item.operands[0]
            if not isinstance(name, Name):
                raise GrshellError("a parameter must be a name", item.place)
            parameters.append(name.text)
        self._advance()
        body = self._if(self._place()) if self._at("if") else self._expression()
        none = frozenset[str]()
        block = (Statement(body, shown=False),)
        return ProcedureNode(
            left.place, tuple(parameters), none, none, none, block, self._text_from(start)
        )

    def _postfixed(self) -> Node:
        node, depth = self._atom(), self._depth
        while self._at_postfix():
            self._descend()
            node = self._postfix(node)
        self._depth = depth
        return node

    def _at_postfix(self) -> bool:
        return self._at("(", "[", "!", "||", ":-")

    def _postfix(self, node: Node) -> Node:
        """`node` with the one call, index or operator that follows it."""
        if self._at("("):
            return CallNode(node.place, node, self._items())
        if self._at("["):
            return IndexNode(node.place, node, self._items())
        if self._accept("!"):
            return Operator(node.place, "!", (node,))
        if self._accept("||"):
            return Operator(node.place, "||", (node, self._atom()))
        if not (isinstance(node, Name) and node.text == "grtensor"):
            raise GrshellError("the only module is grtensor", node.place)
        self._expect(":-")
        return Name(self._place(), self._name())

    def _items(self) -> tuple[Node, ...]:
        opener = self._advance()
        self._open.append(opener)
        closer, items = _CLOSERS[opener.text], []
        if not self._at(closer):
            items.append(self._expression())
            while self._accept(","):
                items.append(self._expression())
        if not self._accept(closer):
            place = self._place(opener)
            raise self._unexpected(f"',' or the '{closer}' that closes {place.line}:{place.column}")
        self._open.pop()
        return tuple(items)

    def _atom(self) -> Node:
        token, place = self.token, self._place()
        if token.kind is TokenKind.NAME:
            return Name(place, self._advance().text)
        if token.kind in (TokenKind.INTEGER, TokenKind.FLOAT, TokenKind.STRING):
            return self._literal(self._advance(), place)
        if self._at(*_CLOSERS):
            items = self._items()
            if token.text == "(" and len(items) == 1:
                return items[0]
            return Bracketed(place, token.text, items)
        if self._accept("%", "%%", "%%%"):
            return Ditto(place, len(token.text))
        if self._at("proc"):
            return self._procedure()
        if self._accept("'"):
            self._open.append(token)
            body = self.sequence()
            self._expect("'")
            self._open.pop()
            return Quote(place, body)
        raise self._unexpected("an expression")

    def _literal(self, token: Token, place: Place) -> Node:
        if self._is_outline:
            return Literal(place, token.text)
        from grshell.language.literals import literal_value  # noqa: PLC0415

        return Literal(place, literal_value(token, place))
