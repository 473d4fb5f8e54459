"""Comparing two sessions item by item, without the code that stores them."""

import dataclasses

from sympy import Basic

from grshell.algebra.scalars import Calculated
from grshell.geometry.spacetime import Record
from grshell.geometry.tensor import Tensor
from grshell.language.namespace import Closure, Frame
from grshell.storage.state import StoredState
from grshell.values import Table

PARTS = [each.name for each in dataclasses.fields(StoredState)]


def assert_same_session(first, second, times=True):
    comparison = _Comparison(times)
    for part in PARTS:
        comparison.check(getattr(first, part), getattr(second, part), part)


class _Comparison:
    def __init__(self, times):
        self.times, self.partners, self.seen = times, {}, set()

    def check(self, a, b, where):
        assert type(a) is type(b), where
        if isinstance(a, Table | Frame | Closure):
            # What was one thing must stay one thing.
            assert self.partners.setdefault(id(a), b) is b, where
        if isinstance(a, Table | Frame | Closure | Tensor | Record):
            if (id(a), id(b)) in self.seen:
                return
            self.seen.add((id(a), id(b)))
        if isinstance(a, Calculated):
            assert type(a.form) is type(b.form), where
            assert getattr(a.form, "truncation", None) == getattr(b.form, "truncation", None), where
            assert list(a.parts) == list(b.parts), where
            assert bool(a.shape) == bool(b.shape), where
            assert a.tree == b.tree, where
        elif isinstance(a, Closure):
            assert (a.text, a.names) == (b.text, b.names), where
            self.check(a.frame, b.frame, where)
        elif isinstance(a, Tensor):
            self.check(vars(a), vars(b), where)
        elif isinstance(a, dict):
            assert list(a) == list(b), where
            for key in a:
                self.check(a[key], b[key], f"{where}/{key}")
        elif isinstance(a, list | tuple):
            for one, other in zip(a, b, strict=True):
                self.check(one, other, where)
        elif dataclasses.is_dataclass(a) and not isinstance(a, Basic):
            for name in (each.name for each in dataclasses.fields(a)):
                if self.times or name != "seconds":
                    self.check(getattr(a, name), getattr(b, name), f"{where}.{name}")
        else:
            assert a == b, where
