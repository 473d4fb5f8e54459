"""A shell to type at, and a comparison of values that does not use the kernel."""

import functools
import io
from pathlib import Path

import mpmath
import pytest
import sympy
from domains import ALL_SIGNS, sample
from sympy.core.function import AppliedUndef

from grshell.engine import new_session
from grshell.errors import GrshellError
from grshell.language.files import source_of
from grshell.printing.terminal.console import Console
from grshell.values import written

# Values are compared to 50 digits. The rest allow for cancellation.
DIGITS = 90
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

    def check(self, actual, expected, domain=ALL_SIGNS):
        assert_equal(self.value(actual), self.value(expected), domain)


def unknowns(expr):
    """Each unknown function and derivative is an independent number, like a name."""
    return expr.atoms(sympy.Symbol, AppliedUndef, sympy.Derivative)


@functools.cache
def _by_sympy(expr, values):
    """Special functions are slow to evaluate, and the same calls come up again and again."""
    floats = {atom: sympy.Float(number, DIGITS) for atom, number in values}
    real, imaginary = expr.xreplace(floats).evalf(DIGITS).as_real_imag()
    return mpmath.mpc(sympy.Float(real, DIGITS), sympy.Float(imaginary, DIGITS))


def value_at(expr, point):
    """The value as an mpmath number. Its arithmetic is far quicker than SymPy's on a long sum."""

    @functools.cache
    def value(part):
        if part.is_Add:
            return mpmath.fsum(map(value, part.args))
        if part.is_Mul:
            return mpmath.fprod(map(value, part.args))
        if part.is_Pow and part.exp.is_Integer:
            return value(part.base) ** int(part.exp)
        return _by_sympy(part, frozenset((atom, point[atom]) for atom in unknowns(part)))

    with mpmath.workdps(DIGITS):
        return value(expr)


def numeric(expr, seed=0):
    """The value as a SymPy number, where each unknown is its `sample`."""
    value = value_at(expr, {atom: sample(atom, seed) for atom in unknowns(expr)})
    return sympy.Float(value.real, DIGITS) + sympy.I * sympy.Float(value.imag, DIGITS)


def assert_equal(actual, expected, domain=ALL_SIGNS):
    for point in domain.points(unknowns(actual) | unknowns(expected)):
        wanted = value_at(expected, point)
        error = abs(value_at(actual, point) - wanted)
        assert error < 1e-50 * (1 + abs(wanted)), (actual, expected, point)
