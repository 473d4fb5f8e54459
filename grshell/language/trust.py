"""On whose behalf the running code acts. Only the user's own may write a file or load Python.

A value does not say who made it, so a metric file could leave a call almost anywhere. The rule
therefore asks about the calls that are running, and not about values:

    A call is the user's if its caller is, and the user's own text named the function.

The text is that of the running statement, with the procedures that it calls, or of the assignments
to the names that it reads. So `map(save, files)` is the user's, and so is `out(e)` after
`out := latex`. A procedure from a metric file is not, since the user never wrote it. Nor is a call
that waits in a stored value. The rule holds once a metric file from outside the bundled library
has been loaded. Before that, all code is the user's.
"""

from __future__ import annotations

import os
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from enum import Enum
from pathlib import PurePath
from typing import Any

from sympy import Symbol

from grshell.algebra.scalars import scalar_names
from grshell.errors import GrshellError, Place, Source
from grshell.language.declarations import Builtin
from grshell.language.host import EvaluationHost
from grshell.language.namespace import Closure
from grshell.language.syntax import Name, Node
from grshell.values import Compound, InertCall, Procedure, Quoted, Table, Value, is_scalar


class Author(Enum):
    USER = "the user"
    # A procedure from a store of version 1, which does not say who wrote it.
    UNKNOWN = "unknown"
    STRANGER = "a metric file"


class Quit(BaseException):
    """The user has asked to leave."""


@dataclass
class Words:
    """What a statement has met so far. A built-in goes by its name, and a procedure by its text."""

    # The functions that the user's text has named.
    own: frozenset[str] = frozenset()
    # The functions, strings and bare names that came from a metric file.
    strangers: set[str] = field(default_factory=set)
    # The strings that the user's text has spelt out.
    typed: set[str] = field(default_factory=set)


class Trust(EvaluationHost):
    builtins: dict[str, Builtin[Any]]
    is_loading_metric: bool

    def __init__(self) -> None:
        self.author = Author.USER
        self.words = Words()
        # That of the running statement or procedure. Text that is made from a value has another.
        self._source: Source | None = None

    def check_is_user(self, deed: str) -> None:
        """Refuse what only the user's own code may do, such as "write files"."""
        if self.author is Author.USER:
            return
        message = f"a metric file may not {deed}"
        if self.author is Author.UNKNOWN:
            message += (
                ", and a store of version 1 does not say whether this procedure came from one; "
                "enter it again if it is yours"
            )
        elif not self.is_loading_metric:
            message += (
                ", and this call may have come from one; if it is yours, write it out in a "
                "statement or in a procedure"
            )
        raise GrshellError(message)

    def check_file_name(self, path: str) -> None:
        """After `mine := other` in a metric file, grsaveg(mine) must not replace other.mpl."""
        if not self.namespace.has_met_stranger:
            return
        is_users_choice = any(_begins_file_name(text, path) for text in self.words.typed)
        for word in self.words.strangers:
            if is_users_choice and word.isidentifier():
                # Such as the t of "rhs_t.c", or of cat("d_", t, ".tex").
                continue
            if word and (_is_part(word, path) or _is_part(_plain_path(word), _plain_path(path))):
                raise GrshellError(
                    f"a metric file may not choose the file {path}: this statement took {word} "
                    "from a name that one assigned"
                )

    # Running code

    @contextmanager
    def acting_as(self, author: Author) -> Iterator[None]:
        outer, self.author = self.author, author
        try:
            yield
        except Quit:
            if author is Author.STRANGER and outer is not author:
                raise GrshellError("a metric file may not end the session") from None
            raise
        finally:
            self.author = outer

    @contextmanager
    def running_text(self, source: Source) -> Iterator[None]:
        outer, self._source = self._source, source
        try:
            yield
        finally:
            self._source = outer

    @contextmanager
    def new_statement(self, source: Source) -> Iterator[None]:
        outer, self.words = self.words, Words()
        try:
            with self.running_text(source):
                yield
        finally:
            self.words = outer

    def author_of_call(self, word: str) -> Author:
        """For a function that the running code calls."""
        if word in self.words.own and word not in self.words.strangers:
            return self.author
        if self.author is Author.USER and word in self.namespace.unmarked_procedures:
            return Author.UNKNOWN
        return self.author_of_stored_call()

    def author_of_stored_call(self) -> Author:
        if self.author is Author.USER and self.namespace.has_met_stranger:
            return Author.STRANGER
        return self.author

    def apply_stored(self, function: Value, arguments: Sequence[Value], place: Place) -> Value:
        with self.acting_as(self.author_of_stored_call()):
            return self.apply(function, arguments, place)

    # Keeping track

    def is_running_text(self, node: Node) -> bool:
        return node.place.source is self._source

    def note_written(self, node: Node, word: str) -> None:
        """The text at this node is a name, or a procedure."""
        if self.author is not Author.USER or not self.is_running_text(node):
            return
        self.note_wanted(word)
        if word not in self.words.own and (word in self.builtins or not isinstance(node, Name)):
            self.words.own |= {word}

    def note_typed(self, node: Node, text: str) -> None:
        """A value that is only passed on has a node too, but no quote stands at its place."""
        is_quoted = node.place.source.text.startswith('"', node.place.offset)
        if is_quoted and self.author is Author.USER and self.is_running_text(node):
            self.words.typed.add(text)

    def note_wanted(self, name: str) -> None:
        """The user has asked for the value of a global name, as for that of an option."""
        named = self.namespace.own_functions.get(name)
        if named and not named <= self.words.own:
            self.words.own |= named

    def note_read(self, name: str, value: Value) -> None:
        """A global name, or an entry or a fixed call of one, has given this value."""
        marked = self.namespace.strangers_names
        if marked and re.split(r"[\[(]", name, maxsplit=1)[0] in marked:
            self.note_strangers(value)

    def note_strangers(self, value: Value) -> None:
        if not self.is_loading_metric:
            self.words.strangers.update(self._words_in(value))

    def note_assigned(self, name: str, value: Value, is_whole: bool = True) -> None:
        """A global name has been given a value, or else one of its entries or calls has."""
        functions, marked = self.namespace.own_functions, self.namespace.strangers_names
        if is_whole:
            functions.pop(name, None)
            marked.pop(name, None)
        if self.author is Author.STRANGER:
            functions.pop(name, None)
            marked[name] = True
        elif self.words.own or self.words.strangers:
            found = set(self._words_in(value))
            if any(theirs in word for word in found for theirs in self.words.strangers):
                marked[name] = True
            may_hold_function = isinstance(value, Table) or any(
                word in self.words.own or word in functions for word in found
            )
            if may_hold_function:
                functions[name] = functions.get(name, frozenset()) | self.words.own

    def _words_in(self, value: Value) -> Iterator[str]:
        """Its strings, bare names and functions. The other names in a formula can do no harm."""
        if isinstance(value, str):
            yield value
        elif isinstance(value, Procedure):
            yield value.text
        elif isinstance(value, Quoted):
            yield from self._words_in(value.value)
        elif isinstance(value, Compound):
            if isinstance(value, InertCall):
                yield from self._words_in(Symbol(value.function))
            for operand in value.operands:
                yield from self._words_in(operand)
        elif is_scalar(value):
            for name in scalar_names(value):
                behind = self.namespace.values.get(name)
                if isinstance(behind, Closure):
                    yield behind.text
                if isinstance(value, Symbol) or name in self.builtins:
                    yield name


def _plain_path(text: str) -> str:
    try:
        return os.path.normpath(os.path.expanduser(text))  # noqa: PTH111
    except ValueError:
        return text


def _begins_file_name(text: str, path: str) -> bool:
    """A format of sprintf counts up to its first %."""
    start = PurePath(text.partition("%")[0] + "_").name[:-1]
    return bool(start) and PurePath(path).name.startswith(start)


def _is_part(word: str, path: str) -> bool:
    """Not within a longer word: the name m is no part of metric.tex."""
    if "/" in word or "\\" in word:
        return word in path
    return word in path and bool(re.search(rf"(?<![^\W_]){re.escape(word)}(?![^\W_])", path))
