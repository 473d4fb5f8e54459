"""The ranges and options of plot and plot3d, as Maple's worksheets write them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from sympy import Integer, Symbol

from grshell.errors import GrshellError
from grshell.events import Notice
from grshell.language.declarations import Argument
from grshell.language.operators import plain_text
from grshell.language.syntax import Name
from grshell.numerics.curves import LARGEST
from grshell.numerics.evaluator import rounded
from grshell.printing.pictures import Curve, Frame, Span, is_colour
from grshell.session.arguments.keywords import add_option, keyed_arguments
from grshell.session.arguments.targets import CommandCall
from grshell.values import ListValue, is_operation

_SHARED = ("file", "title", "labels", "view", "scaling", "numpoints")
CURVE_OPTIONS = (
    *_SHARED, "legend", "color", "thickness", "linestyle", "style", "gridlines", "discont",
)  # fmt: skip
SURFACE_OPTIONS = (*_SHARED, "grid")
# These change only the look of a plot.
_COSMETIC = """adaptive ambientlight axes axesfont axis background caption captionfont contours
    filled font glossiness labeldirections labelfont legendstyle light lightmodel orientation
    projection resolution sample shading size smartview symbol symbolsize tickmarks titlefont
    transparency xtickmarks ytickmarks""".split()  # noqa: SIM905
_LINE_STYLES = {"solid": "solid", "dot": "dotted", "dash": "dashed", "dashdot": "dashdot"}


class Axis(NamedTuple):
    """x=0..1. Either the name or the range may be left out."""

    name: str | None = None
    span: Argument | None = None


@dataclass
class Settings:
    ranges: list[Axis] = field(default_factory=list)
    options: dict[str, Argument] = field(default_factory=dict)


def read_settings(call: CommandCall, known: Sequence[str]) -> Settings:
    settings = Settings()
    for written, argument in keyed_arguments(call, call.nodes[1:]):
        key = "color" if written == "colour" else written
        is_range = is_operation(argument.value, "..") and key != "view"
        if is_range and len(settings.ranges) < 2:
            is_label = known is CURVE_OPTIONS and settings.ranges
            name = key if is_label or key is None else _variable(call, key, argument)
            settings.ranges.append(Axis(name, argument))
        elif key is None and isinstance(argument.value, Symbol) and not settings.ranges:
            settings.ranges.append(Axis(argument.value.name))
        elif key is None or is_range:
            raise GrshellError(
                f"expected an option; the form is {call.builtin.usage}", argument.place
            )
        elif key == "coords":
            raise GrshellError("only Cartesian coordinates are drawn", argument.place)
        elif key not in known and key.partition("[")[0] in (*_COSMETIC, *CURVE_OPTIONS):
            _ignore(call, key, argument)
        elif key not in known and not settings.ranges and not isinstance(argument.value, str):
            raise argument.error("given a range such as 0..1")
        else:
            add_option(settings.options, key, argument, known)
    return settings


def _variable(call: CommandCall, key: str, span: Argument) -> str:
    """The name that the key stands for, as a procedure's parameter may."""
    value = call.host.evaluate(Name(span.place, key)) if key.isidentifier() else Symbol(key)
    if not isinstance(value, Symbol):
        raise GrshellError(f"{key} has a value, so it cannot run over a range", span.place)
    return value.name


def _ignore(call: CommandCall, what: str, argument: Argument) -> None:
    call.host.emit(Notice(f"{call.builtin.name} ignores {what}", argument.place))


def span_of(argument: Argument) -> Span:
    ends = []
    for side in argument.sides(".."):
        number = rounded(side.tree(), 20) if side.tree().is_number else None
        if number is None or not number.is_Number or not abs(float(number)) < LARGEST:
            raise replace(side, role="the end of a range").error("a finite real number")
        ends.append(float(number))
    if ends[0] == ends[1]:
        raise GrshellError("the range is empty", argument.place)
    return min(ends), max(ends)


def count_of(argument: Argument, most: int) -> int:
    if not 2 <= (count := argument.integer()) <= most:
        raise argument.error(f"from 2 to {most:,}")
    return count


def one_for_each(argument: Argument, count: int) -> list[Argument]:
    if not (isinstance(argument.value, ListValue) and len(argument.value.items) == count):
        raise argument.error(f"a list of {count}")
    return argument.items()


def frame_of(settings: Settings, labels: Sequence[str], spans: Sequence[Span | None]) -> Frame:
    options = settings.options
    if "labels" in options:
        labels = [plain_text(x.value) for x in one_for_each(options["labels"], len(labels))]
    if (view := options.get("view")) and is_operation(view.value, ".."):
        spans = [*spans[:-1], span_of(view)]
    elif view:
        spans = [
            usual if _word(each) == "default" else span_of(each)
            for each, usual in zip(one_for_each(view, len(spans)), spans, strict=True)
        ]
    scaling = options.get("scaling")
    if scaling and _word(scaling) not in ("constrained", "unconstrained"):
        raise scaling.error("constrained or unconstrained")
    return Frame(
        plain_text(options["title"].value) if "title" in options else "",
        labels,
        spans,
        is_constrained=scaling is not None and _word(scaling) == "constrained",
        has_grid="gridlines" in options and options["gridlines"].boolean(),
    )


def _word(argument: Argument) -> str:
    return plain_text(argument.value).lower()


def styled(call: CommandCall, curves: Sequence[Curve], settings: Settings) -> list[Curve]:
    """A list gives each curve its own setting, and starts again if it is too short."""
    result = list(curves)
    for key in ("legend", "color", "thickness", "linestyle", "style"):
        if option := settings.options.get(key):
            is_counted = key == "legend" and (
                len(curves) > 1 or isinstance(option.value, ListValue)
            )
            choices = one_for_each(option, len(curves)) if is_counted else option.items()
            for n, curve in enumerate(result if choices else ()):
                choice = choices[n % len(choices)]
                changed = _with_style(curve, key, choice)
                result[n] = changed or curve
                if changed is None and n < len(choices):
                    _ignore(call, f"{key}={plain_text(choice.value)}", choice)
    return result


def _with_style(curve: Curve, key: str, choice: Argument) -> Curve | None:
    word = _word(choice)
    number = int(choice.value) if isinstance(choice.value, Integer) else -1
    if key == "legend":
        return replace(curve, legend=plain_text(choice.value))
    if key == "color" and number < 0 and is_colour(word):
        return replace(curve, colour=word)
    if key == "thickness" and 0 <= number <= 20:
        return replace(curve, thickness=0.75 * (number + 1))
    if key == "linestyle" and (word in _LINE_STYLES or 1 <= number <= len(_LINE_STYLES)):
        style = _LINE_STYLES.get(word) or list(_LINE_STYLES.values())[number - 1]
        return replace(curve, line_style=style)
    if key == "style" and word in ("line", "point"):
        return replace(curve, is_points=word == "point")
    return None
