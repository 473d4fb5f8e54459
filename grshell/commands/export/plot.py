"""plot and plot3d. This module loads on first use, and refuses to if matplotlib is absent."""

from __future__ import annotations

import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import count
from pathlib import Path

from sympy import Function, Symbol

from grshell.algebra.trees.unknown_functions import as_call
from grshell.atomic import write_atomically
from grshell.errors import GrshellError
from grshell.events import Notice, Picture
from grshell.language.declarations import Argument, located
from grshell.numerics.curves import RealFunction, evenly_spaced, sampled
from grshell.printing.maple import maple_text
from grshell.session.arguments.targets import CommandCall
from grshell.session.files import check_writable, unwritable, user_path
from grshell.values import ListValue, Procedure, is_operation

try:
    from matplotlib.figure import Figure

    from grshell.commands.export import plot_options
    from grshell.commands.export.plot_options import Axis, Settings, count_of, span_of
    from grshell.printing import pictures
    from grshell.printing.pictures import Curve, Span
except ImportError as missing:
    raise GrshellError(
        f"plots need matplotlib ({missing}); install it with: pip install matplotlib"
    ) from None

_POINTS, _MOST_POINTS = 401, 100_000
_GRID, _FINEST_GRID = 41, 300
# Maple's.
_USUAL_SPAN = (-10.0, 10.0)


def plot_curves(call: CommandCall) -> None:
    subject = _subject(call)
    settings = plot_options.read_settings(call, plot_options.CURVE_OPTIONS)
    file = _named_file(settings)
    (name, across), (up_name, up) = [*settings.ranges, Axis(), Axis()][:2]
    # As in Maple, numpoints is the least number of points.
    asked = settings.options.get("numpoints")
    points = max(count_of(asked, _MOST_POINTS), _POINTS) if asked else _POINTS
    items = [subject] if _is_parametric(subject) else subject.items()
    plain = [item for item in items if not _is_parametric(item)]
    variable = Symbol(name) if name else _only_name(call, plain)
    if across:
        span = span_of(across)
    elif plain:
        span = _USUAL_SPAN
    else:
        # Parametric curves bring their own ranges.
        span = None
    curves = [
        _parametric_curve(call, item, points)
        if _is_parametric(item)
        else _curve(None, _function(call, item, [variable]), span or _USUAL_SPAN, points)
        for item in items
    ]
    empty = [item for item, curve in zip(items, curves, strict=True) if _is_empty(curve.ys)]
    if len(empty) == len(items):
        raise GrshellError("there are no real values to draw in this range", subject.place)
    for item in empty:
        call.host.emit(Notice("one of the curves has no real values in this range", item.place))
    if len(items) > 1 and "legend" not in settings.options:
        texts = [maple_text(item.value) for item in items]
        short = [text if len(text) <= 40 else f"{text[:37]}..." for text in texts]
        curves = [replace(curve, legend=text) for curve, text in zip(curves, short, strict=True)]
    labels = [name or (variable.name if plain else ""), up_name or ""]
    frame = plot_options.frame_of(settings, labels, [span, span_of(up) if up else None])
    _save(call, pictures.curves_figure(plot_options.styled(call, curves, settings), frame), file)


def plot_surface(call: CommandCall) -> None:
    subject = _subject(call)
    settings = plot_options.read_settings(call, plot_options.SURFACE_OPTIONS)
    file, options = _named_file(settings), settings.options
    spans = {name: span_of(span) for name, span in settings.ranges if name and span}
    if len(spans) != 2:
        raise GrshellError(f"two names need ranges; the form is {call.builtin.usage}")
    sizes = [_GRID, _GRID]
    if "grid" in options:
        sizes = [count_of(n, _FINEST_GRID) for n in plot_options.one_for_each(options["grid"], 2)]
    elif "numpoints" in options:
        sizes = [max(math.isqrt(count_of(options["numpoints"], _FINEST_GRID**2)), _GRID)] * 2
    function = _function(call, subject, [Symbol(name) for name in spans])
    xs, ys = (evenly_spaced(*span, n) for span, n in zip(spans.values(), sizes, strict=True))
    heights = [[function(x, y) for y in ys] for x in xs]
    if all(map(_is_empty, heights)):
        raise GrshellError("there are no real values to draw in these ranges", subject.place)
    frame = plot_options.frame_of(settings, [*spans, ""], [*spans.values(), None])
    _save(call, pictures.surface_figure(xs, ys, heights, frame), file)


def _subject(call: CommandCall) -> Argument:
    found = call.evaluate(0) if call.nodes else []
    if len(found) != 1:
        raise GrshellError(f"give one expression or list; the form is {call.builtin.usage}")
    return found[0]


def _is_empty(values: Sequence[float]) -> bool:
    return all(map(math.isnan, values))


def _is_parametric(item: Argument) -> bool:
    """[x(t), y(t), t=a..b]."""
    value = item.value
    return (
        isinstance(value, ListValue) and len(value.items) == 3 and is_operation(value.items[2], "=")
    )


def _is_procedure(call: CommandCall, item: Argument) -> bool:
    return isinstance(item.value, Procedure | Symbol) and call.host.is_callable(item.value)


def _only_name(call: CommandCall, items: Sequence[Argument]) -> Symbol:
    trees = [item.tree() for item in items if not _is_procedure(call, item)]
    names: set[Symbol] = set().union(*(tree.free_symbols for tree in trees))
    if len(names) > 1:
        listed = ", ".join(sorted(name.name for name in names))
        raise GrshellError(f"say which of {listed} runs along the axis, as in x=0..1")
    return names.pop() if names else Symbol("x")


def _function(call: CommandCall, item: Argument, variables: Sequence[Symbol]) -> RealFunction:
    if item.value not in variables and _is_procedure(call, item):
        item = replace(item, value=call.apply(item.value, *variables))
    tree = item.tree()
    unknown = {each.name for each in tree.free_symbols - set(variables)}
    unknown |= {found.function for atom in tree.atoms(Function) if (found := as_call(atom))}
    if unknown:
        message = f"{', '.join(sorted(unknown))} must be given values first, as with subs"
        raise GrshellError(message, item.place)
    with located(item.place):
        return RealFunction(tree, variables)


def _parametric_curve(call: CommandCall, item: Argument, points: int) -> Curve:
    across, up, parameter = item.items()
    name, span = parameter.sides()
    x, y = (_function(call, each, [name.symbol()]) for each in (across, up))
    return _curve(x, y, span_of(span), points)


def _curve(across: RealFunction | None, up: RealFunction, span: Span, points: int) -> Curve:
    """With no function for the horizontal axis, the parameter runs along it."""
    ts = evenly_spaced(*span, points)
    heights, widths = sampled(up, ts), sampled(across, ts) if across else None
    xs = widths.values if widths else ts
    rows = [
        (t, x, math.nan if math.isnan(x) else y)
        for t, x, y in zip(ts, xs, heights.values, strict=True)
    ]
    breaks = heights.breaks + (widths.breaks if widths else [])
    # A break takes the place of a sample that it falls on.
    rows = [row for row in rows if row[0] not in breaks] + [(t, math.nan, math.nan) for t in breaks]
    rows.sort(key=lambda row: row[0])
    return Curve([row[1] for row in rows], [row[2] for row in rows], heights.has_pole)


def _named_file(settings: Settings) -> Path | None:
    if (option := settings.options.get("file")) is None:
        return None
    path = user_path(option.text())
    if path.suffix[1:].lower() not in pictures.FORMATS:
        endings = ", ".join(f".{kind}" for kind in pictures.FORMATS)
        raise GrshellError(f"a picture's name must end in one of {endings}", option.place)
    return path


def _save(call: CommandCall, figure: Figure, file: Path | None) -> None:
    check_writable(call.host, file or Path("plot.png"))
    kind = file.suffix[1:].lower() if file else "png"
    contents, warnings = pictures.rendered(figure, kind)
    for warning in warnings:
        call.host.emit(Notice(warning, call.place))
    try:
        if file:
            write_atomically(file, contents)
        else:
            file = _write_under_new_name(contents)
    except (OSError, ValueError) as error:
        raise unwritable(file or "a picture here", error) from None

    def png() -> bytes:
        return contents if kind == "png" else pictures.rendered(figure, "png")[0]

    call.host.emit(Picture(f"The picture is in {file}", png))


def _write_under_new_name(contents: bytes) -> Path:
    path = _claim_new_name()
    try:
        write_atomically(path, contents)
    except OSError:
        path.unlink()
        raise
    return path


def _claim_new_name() -> Path:
    """The file is created at once, so that another shell in this folder takes the next name."""
    numbers = count(1)
    while True:
        path = Path(f"plot{next(numbers)}.png")
        with suppress(FileExistsError):
            path.touch(exist_ok=False)
            return path
