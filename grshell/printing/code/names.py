"""The arguments of a generated function: their order, and names that are safe in C and Python."""

from __future__ import annotations

import keyword
import re
from collections.abc import Collection, Iterable, Sequence

from sympy import Expr, default_sort_key

from grshell.algebra.trees.unknown_functions import as_call
from grshell.errors import GrshellError
from grshell.printing.code.graph import brief
from grshell.printing.glyphs import GREEK

_C_KEYWORDS = """alignas alignof asm auto bool break case catch char class const constexpr continue
    default delete do double else enum explicit export extern false float for friend goto if inline
    int long mutable namespace new nullptr operator private protected public register restrict
    return short signed sizeof static static_assert struct switch template this thread_local throw
    true try typedef typeid typename typeof typeof_unqual union unsigned using virtual void volatile
    while xor"""
_C_MACROS = """I complex imaginary errno linux unix i386 sun NULL NAN INFINITY MAXFLOAT HUGE DOMAIN
    SING OVERFLOW UNDERFLOW TLOSS PLOSS math_errhandling float_t double_t signgam main fpclassify
    signbit isfinite isinf isnan isnormal isgreater isgreaterequal isless islessequal islessgreater
    isunordered iszero issubnormal issignaling iscanonical iseqsig"""
_C_FUNCTIONS = """sin cos tan asin acos atan atan2 sinh cosh tanh asinh acosh atanh exp exp2 exp10
    expm1 log log2 log10 log1p logb ilogb sqrt cbrt pow hypot fabs abs erf erfc tgamma lgamma ceil
    floor round lround llround trunc rint lrint llrint nearbyint fmod remainder remquo copysign nan
    nextafter nexttoward fdim fmax fmin fma frexp ldexp modf scalb scalbn scalbln drem finite
    significand sincos real imag arg proj onj"""
_OWN = "numpy math result shape"
_RESERVED = frozenset([*keyword.kwlist, *f"{_C_KEYWORDS} {_C_MACROS} {_OWN}".split()])
_LIBRARY = re.compile(
    rf"c?({'|'.join(_C_FUNCTIONS.split())})[fl]?"
    r"|(M_(E|PI|LN|LOG|SQRT|\d_)|FP_|MATH_ERR|HUGE_VAL|CMPLX|SNAN)\w*"
)
# An argument may hide these functions of math.h, but a function cannot take their name.
_BESSEL_AND_GAMMA = re.compile(r"([jy][01n]|gamma)[fl]?")
_PLAIN = re.compile(r"[A-Za-z][A-Za-z0-9_]*")
_TRANSLITERATION = str.maketrans({letter: name for name, letter in GREEK.items()})


def _is_reserved(name: str) -> bool:
    return name in _RESERVED or bool(_LIBRARY.fullmatch(name))


def is_function_name(name: str) -> bool:
    return bool(_PLAIN.fullmatch(name)) and not (
        _is_reserved(name) or _BESSEL_AND_GAMMA.fullmatch(name)
    )


def check_function_name(name: str) -> None:
    if not _PLAIN.fullmatch(name):
        raise GrshellError("a function's name is a letter followed by letters, digits or _")
    if not is_function_name(name):
        raise GrshellError(f"{name} has a meaning in C or Python; choose another name")


def in_usual_order(inputs: Iterable[Expr]) -> list[Expr]:
    """Names alphabetically; then each function, followed by its derivatives in rising order."""

    def key(expr: Expr) -> tuple[object, ...]:
        if (call := as_call(expr)) is None:
            return (0, expr.name.lower(), expr.name)
        arguments = [default_sort_key(argument) for argument in call.arguments]
        return (1, call.function.lower(), call.function, arguments, len(call.slots), call.slots)

    return sorted(inputs, key=key)


def checked_order(given: Sequence[Expr], needed: Collection[Expr]) -> Sequence[Expr]:
    """The user's order, which may have further arguments but must lack none."""
    for position, expr in enumerate(given):
        if not (expr.is_Symbol or as_call(expr)):
            raise GrshellError(
                f"an argument is a name, an unknown function or a derivative, not {brief(expr)}"
            )
        if expr in given[:position]:
            raise GrshellError(f"the argument {brief(expr)} is given twice")
    if missing := in_usual_order(set(needed) - set(given)):
        raise GrshellError(f"the arguments must include {', '.join(map(brief, missing))}")
    return given


def _identifier(name: str) -> str:
    name = name.translate(_TRANSLITERATION).replace("'", "p").replace("-", "m")
    name = re.sub(r"[^A-Za-z0-9]+", "_", name.replace("[", "")).strip("_")
    return name if _PLAIN.fullmatch(name) else f"x{name}"


def _wanted_name(expr: Expr) -> str:
    """H[0] is H0, and diff(psi(r,t),r,t) is psi_rt."""
    if (call := as_call(expr)) is None:
        return _identifier(expr.name)
    variables = [
        _identifier(call.arguments[slot].name) if call.is_plain(slot) else f"d{slot + 1}"
        for slot in call.slots
    ]
    gap = "_" if any(len(variable) > 1 for variable in variables) else ""
    return "_".join(filter(None, [_identifier(call.function), gap.join(variables)]))


def argument_names(inputs: Sequence[Expr], function: str) -> dict[Expr, str]:
    """A name that needs no change keeps it. Any other gives way, with _ or _2 at its end."""
    wanted = {expr: _wanted_name(expr) for expr in in_usual_order(inputs)}
    names: dict[Expr, str] = {}
    taken = {function}
    for expr in sorted(wanted, key=lambda x: not (x.is_Symbol and x.name == wanted[x])):
        stem = wanted[expr]
        if _LIBRARY.fullmatch(f"{stem}_"):
            stem = f"x{stem}"
        name = f"{stem}_" if _is_reserved(stem) else stem
        count = 1
        while name in taken or (count > 1 and name in wanted.values()):
            count += 1
            name = f"{stem}_{count}"
        names[expr] = name
        taken.add(name)
    return {expr: names[expr] for expr in inputs}
