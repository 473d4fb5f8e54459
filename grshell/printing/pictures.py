"""Drawing curves and surfaces with matplotlib, which this module needs. No window is opened."""

from __future__ import annotations

import io
import math
import warnings
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import matplotlib
import numpy
from matplotlib.colors import is_color_like
from matplotlib.figure import Figure

from grshell.printing.glyphs import printable

FORMATS = ("png", "pdf", "svg", "eps")
Span = tuple[float, float]
# Whatever the user's matplotlibrc says, text is never handed to TeX.
_SETTINGS: Any = {"text.usetex": False}
_PLAIN: dict[str, Any] = {"parse_math": False}


@dataclass(frozen=True)
class Curve:
    """NaN leaves a gap."""

    xs: Sequence[float]
    ys: Sequence[float]
    has_pole: bool = False
    legend: str | None = None
    colour: str | None = None
    thickness: float = 1.5
    line_style: str = "solid"
    is_points: bool = False


@dataclass(frozen=True)
class Frame:
    title: str
    labels: Sequence[str]
    # For each axis; None leaves the choice open.
    spans: Sequence[Span | None]
    is_constrained: bool = False
    has_grid: bool = False


def is_colour(name: str) -> bool:
    return bool(is_color_like(name))


def curves_figure(curves: Sequence[Curve], frame: Frame) -> Figure:
    with matplotlib.rc_context(_SETTINGS):
        figure = Figure(layout="constrained")
        axes = figure.add_subplot()
        lines = [
            axes.plot(
                curve.xs,
                curve.ys,
                color=curve.colour,
                linewidth=curve.thickness,
                linestyle="none" if curve.is_points else curve.line_style,
                marker="." if curve.is_points else "",
            )[0]
            for curve in curves
        ]
        named = [(line, c.legend) for line, c in zip(lines, curves, strict=True) if c.legend]
        if named:
            # The text goes in afterwards, since matplotlib drops a label that starts with _.
            legend = axes.legend([line for line, _ in named], ["-"] * len(named))
            for text, (_, name) in zip(legend.get_texts(), named, strict=True):
                text.set(text=printable(name), **_PLAIN)
        across, up = frame.spans
        _label(axes, frame, [across, up or _span_without_poles(curves)])
        axes.grid(frame.has_grid)
    return figure


def _span_without_poles(curves: Sequence[Curve]) -> Span | None:
    """Beside a pole the values are huge, and would flatten all the rest."""
    ends, is_cut = [], False
    for curve in curves:
        if values := sorted(y for y in curve.ys if not math.isnan(y)):
            low, high = values[len(values) // 20], values[-1 - len(values) // 20]
            # A pole at the end of the range may be missed by a rounding, as that of tan at Pi/2 is.
            is_wild = values[-1] - values[0] > 1e12 * (high - low) and high > low
            is_wild = is_wild and max(abs(curve.ys[0]), abs(curve.ys[-1])) > 1e12
            reach = high - low if (curve.has_pole or is_wild) and high > low else math.inf
            ends += [max(values[0], low - reach), min(values[-1], high + reach)]
            is_cut = is_cut or ends[-2:] != [values[0], values[-1]]
    if not is_cut:
        return None
    margin = (max(ends) - min(ends)) / 20
    return min(ends) - margin, max(ends) + margin


def surface_figure(
    xs: Sequence[float], ys: Sequence[float], heights: Sequence[Sequence[float]], frame: Frame
) -> Figure:
    """heights[i][j] is at xs[i], ys[j]."""
    with matplotlib.rc_context(_SETTINGS):
        figure = Figure(layout="constrained")
        axes: Any = figure.add_subplot(projection="3d")
        zs = numpy.array(heights)
        if span := frame.spans[2]:
            zs[(zs < span[0]) | (zs > span[1])] = math.nan
        across, along = numpy.meshgrid(xs, ys, indexing="ij")
        axes.plot_surface(across, along, zs, cmap="viridis", rstride=1, cstride=1)
        _label(axes, frame, frame.spans)
    return figure


def _label(axes: Any, frame: Frame, spans: Sequence[Span | None]) -> None:
    axes.set_title(printable(frame.title), **_PLAIN)
    for axis, label, span in zip("xyz", frame.labels, spans, strict=False):
        getattr(axes, f"set_{axis}label")(printable(label), **_PLAIN)
        if span:
            getattr(axes, f"set_{axis}lim")(span)
    if frame.is_constrained:
        axes.set_aspect("equal")


def rendered(figure: Figure, kind: str) -> tuple[bytes, list[str]]:
    """The file's contents, and matplotlib's warnings, as of letters that its font lacks."""
    stream = io.BytesIO()
    with matplotlib.rc_context(_SETTINGS), warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("ignore")
        warnings.simplefilter("always", UserWarning)
        figure.savefig(stream, format=kind, dpi=150)
    return stream.getvalue(), list(dict.fromkeys(str(each.message) for each in caught))
