"""Printing, and building text."""

from __future__ import annotations

import re
from collections.abc import Sequence
from decimal import Decimal

from grshell.errors import GrshellError
from grshell.events import Notice, Prose, Result, Text
from grshell.language import operators
from grshell.language.builtins.call import BuiltinCall
from grshell.language.declarations import Argument, Catalogue
from grshell.language.interpreter import Interpreter
from grshell.printing.glyphs import printable
from grshell.printing.maple import integer_text, maple_text
from grshell.values import Value, sequence

catalogue: Catalogue[Interpreter] = Catalogue("Output")

_DIRECTIVE = re.compile(
    r"%(?P<flags>[-+ 0]*)(?P<width>\d{0,4})(?P<digits>\.\d{1,3})?(?P<kind>.?)", re.DOTALL
)


@catalogue.declare(
    "print(e, ...)", "Shows values in two dimensions.", "print(48*m^2/r^6);", prints="48*m^2/r^6"
)
def _print(call: BuiltinCall) -> None:
    values = [call.host.contents(value) for value in call.values]
    if len(values) == 1 and isinstance(values[0], str):
        call.host.emit(Prose(values[0]))
    else:
        call.host.emit(Result(sequence(values)))


@catalogue.declare(
    "lprint(e, ...)",
    "Prints one unwrapped line of Maple syntax that reads back to the same value.",
    "lprint(diff(f(r),r)/r^2);",
    prints="diff(f(r),r)/r^2",
)
def _lprint(call: BuiltinCall) -> None:
    call.host.emit(Text(", ".join(map(maple_text, call.values))))


def _formatted(arguments: Sequence[Argument]) -> str:
    template, *remaining = arguments

    def filled(match: re.Match[str]) -> str:
        kind, flags, width = match["kind"], match["flags"], int(match["width"] or 0)
        if kind == "%":
            return "%"
        if kind in ("q", "Q"):
            text = ", ".join(maple_text(each.value) for each in remaining)
            remaining.clear()
        elif not kind or kind not in "aAsdfeEgG":
            raise GrshellError(f"unknown format {match[0]}; use %a, %s, %d, %f, %e, %g or %q")
        elif not remaining:
            raise GrshellError(f"there is no argument for the format {match[0]}")
        else:
            text = _as_text(remaining.pop(0), kind, match["digits"] or "")
        if kind in "dfeEgG" and not text.startswith("-"):
            if "+" in flags:
                text = "+" + text
            elif " " in flags:
                text = " " + text
        if "-" in flags:
            return text.ljust(width)
        return text.zfill(width) if "0" in flags else text.rjust(width)

    return _DIRECTIVE.sub(filled, template.text())


def _as_text(argument: Argument, kind: str, digits: str) -> str:
    from grshell.numerics.evalf import as_float  # noqa: PLC0415

    if kind in "aA":
        return maple_text(argument.value) if kind == "a" else operators.plain_text(argument.value)
    if kind in "sd":
        return argument.text() if kind == "s" else integer_text(argument.integer())
    if not argument.tree().is_comparable or argument.tree().is_infinite:
        raise argument.error("a real number")
    magnitude = Decimal(str(as_float(argument.tree(), 5))).adjusted()
    decimal = Decimal(str(as_float(argument.tree(), max(magnitude, 0) + int(digits[1:] or 6) + 20)))
    if kind != "f" and abs(magnitude) < 300 and int(digits[1:] or 6) < 15:
        return format(float(decimal), (digits or ".6") + kind)
    return format(decimal, (digits or ".6") + kind)


@catalogue.declare(
    "printf(format, ...)",
    "Prints text, with %a for any value, %s, %d, %f, %e, %g, and %q for all that remain.",
    'printf("R = %a\\n", 48*m^2/r^6);',
    prints="R = 48*m^2/r^6",
    least=1,
)
def _printf(call: BuiltinCall) -> None:
    call.host.event_output.write(printable(_formatted(call.arguments)))


@catalogue.declare(
    "sprintf(format, ...)",
    "The string that printf would print.",
    'sprintf("%5.2f", Pi);',
    prints='" 3.14"',
    least=1,
)
def _sprintf(call: BuiltinCall) -> Value:
    return _formatted(call.arguments)


def _message(call: BuiltinCall, default: str) -> str:
    message, *details = map(operators.plain_text, call.values or [default])
    unused = [detail for n, detail in enumerate(details, 1) if f"%{n}" not in message]
    for number, detail in enumerate(details, 1):
        message = message.replace(f"%{number}", detail)
    return ", ".join([message, *unused])


@catalogue.declare(
    "ERROR(text, ...)",
    "Stops with a message.",
    "f := proc(x) if x < 0 then ERROR(`negative`) fi end: f(-1);",
    prints="error: negative",
)
def _error(call: BuiltinCall) -> Value:
    raise GrshellError(_message(call, "ERROR was called"))


@catalogue.declare(
    "WARNING(text, ...)",
    "Gives a warning, and goes on.",
    'WARNING("%1 is negative", -1);',
    prints="warning: -1 is negative",
)
def _warning(call: BuiltinCall) -> None:
    call.host.emit(Notice(_message(call, "WARNING was called"), call.place))
