"""A shell to type at, and a comparison of values that does not use the kernel."""

import io
import random
from pathlib import Path

import pytest
import sympy
from sympy.core.function import AppliedUndef

from grshell.engine import new_session
from grshell.errors import GrshellError
from grshell.language.files import source_of
from grshell.printing.terminal.console import Console
from grshell.values import written

ROOT = Path(__file__).resolve().parents[2]
SHARED = ROOT.parent / "shared"
needs_shared = pytest.mark.skipif(not SHARED.is_dir(), reason="needs the folder ../shared")


class Shell:
    def __init__(self, quiet=True):
        self._output, self._errors = io.StringIO(), io.StringIO()
        self._console = Console(self._output, self._errors, quiet)
        self.session = new_session(self._console)

    def run(self, text):
        """What the statements print."""
        for stream in (self._output, self._errors):
            stream.seek(0)
            stream.truncate()
        self._console.start_afresh()
        self.session.run(source_of(text, "test"))
        return self._output.getvalue()

    @property
    def warnings(self):
        return self._errors.getvalue()

    def value(self, text):
        self.run(f"{text}:")
        return written(self.session.namespace.results[0])

    def text(self, expression):
        return self.run(f"lprint({expression});").removesuffix("\n")

    def error(self, text):
        with pytest.raises(GrshellError) as caught:
            self.run(text)
        assert "could not be carried out" not in caught.value.message
        return str(caught.value)

    def check(self, actual, expected):
        assert_equal(self.value(actual), self.value(expected))


def sample(atom, seed=0):
    """A rational between 0.3 and 1.3; r is above 3, outside any horizon."""
    number = sympy.Rational(random.Random(f"{seed} {atom}").randrange(300, 1300), 1000)
    return number + 3 if str(atom) == "r" else number


def numeric(expr, seed=0):
    """50 digits of the value, with each unknown function and derivative an independent number."""
    atoms = expr.atoms(sympy.Symbol, AppliedUndef, sympy.Derivative)
    return expr.xreplace({atom: sympy.Float(sample(atom, seed), 90) for atom in atoms}).evalf(80)


def assert_equal(actual, expected):
    for seed in (0, 1):
        wanted = numeric(expected, seed)
        assert abs(numeric(actual, seed) - wanted) < 1e-50 * (1 + abs(wanted)), (actual, expected)
