"""Plots drawn by matplotlib, as an SVG group in the canvas's millimetres. Import it only to render one: it is slow."""

import math
import re
from collections.abc import Sequence
from functools import lru_cache
from io import StringIO
from threading import Lock
from typing import Any

import matplotlib
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.backends.backend_svg import FigureCanvasSVG
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from report.drawing.plots import NUMERAL_GAP, Graphs, Plot
from report.drawing.scales import LogScale, Scale
from report.drawing.shapes import GRID, MEDIUM, TEXT_SIZE, THICK, THIN, Pen
from report.text import fonts
from report.text.inline import inlines, spans

_MM_PER_INCH = 25.4
_POINTS_PER_MM = 72 / _MM_PER_INCH
_SPINES = {"left": THICK, "bottom": THICK, "top": THIN, "right": THIN}
_STYLE: dict[Any, Any] = {
    # Starting from the defaults shuts out the user's matplotlibrc.
    **{key: value for key, value in dict.items(matplotlib.rcParamsDefault) if key != "backend"},
    "axes.titley": 1.0,  # A fixed place spares matplotlib from measuring every numeral for a title that is not there.
    "font.family": fonts.TEXT_FAMILY,
    "font.size": TEXT_SIZE * _POINTS_PER_MM,
    "lines.scale_dashes": False,
    "lines.solid_capstyle": "butt",
    "mathtext.fontset": "stix",
    "svg.hashsalt": "napor",  # Ids are random without it.
    "xtick.bottom": False,
    "xtick.major.pad": NUMERAL_GAP * _POINTS_PER_MM,
    "xtick.major.size": 0,
    "ytick.left": False,
    "ytick.major.pad": NUMERAL_GAP * _POINTS_PER_MM,
    "ytick.major.size": 0,
}
# matplotlib's settings are global, and a server draws in several threads.
_SETTINGS_LOCK = Lock()


def graphs_svg(graphs: Graphs) -> str:
    width, height, families = graphs.width, graphs.height, graphs.families
    output = StringIO()
    with _SETTINGS_LOCK, matplotlib.rc_context(_STYLE | {"svg.fonttype": "none" if families else "path"}):
        figure = _blank_figure(tuple((_scale_name(plot.x), _scale_name(plot.y)) for plot in graphs.plots))
        figure.set_size_inches(width / _MM_PER_INCH, height / _MM_PER_INCH)
        for axes, plot in zip(figure.axes, graphs.plots, strict=True):
            box = plot.box
            axes.set_position((box.left / width, box.bottom / height, box.width / width, box.height / height))
            _erase(axes)
            _draw_axes(axes, plot)
            _draw_grid(axes, plot)
            _draw_data(axes, plot)
        FigureCanvasSVG(figure).print_svg(output)  # type: ignore[no-untyped-call]
    document = output.getvalue()
    body = document[document.index('<g id="figure_1">') : document.rindex("</svg>")]
    # The numerals were laid out in STIX. Each is anchored at its axis, so another font keeps its place.
    body = re.sub(f"'{fonts.TEXT_FAMILY}'", lambda _: families or "", body)
    return f'<g transform="scale({1 / _POINTS_PER_MM:.6f})">{body}</g>'


@lru_cache(maxsize=8)
def _blank_figure(scales: tuple[tuple[str, str], ...]) -> Figure:
    """Make axes with these kinds of scale. They are used again, as making them and their ticks is most of the work."""
    figure = Figure(frameon=False)
    for x, y in scales:
        axes = figure.add_axes((0, 0, 1, 1), facecolor="none", xscale=x, yscale=y, autoscale_on=False)
        for side, pen in _SPINES.items():
            axes.spines[side].set_linewidth(pen.width * _POINTS_PER_MM)
        for axis in axes.xaxis, axes.yaxis:
            axis.set_ticks([], minor=True)
            # Titles are the canvas's. As with the title's place, this saves measuring.
            axis.set_label_coords(0, 0)
    return figure


def _scale_name(scale: Scale) -> str:
    return "log" if isinstance(scale, LogScale) else "linear"


def _erase(axes: Axes) -> None:
    for artist in [*axes.lines, *axes.patches]:
        artist.remove()
    axes.containers.clear()


def _draw_axes(axes: Axes, plot: Plot) -> None:
    _number(axes.xaxis, plot.x, plot.x_numerals)
    _number(axes.yaxis, plot.y, plot.y_numerals)
    axes.set_xlim(plot.x.low, plot.x.high)
    axes.set_ylim(plot.y.low, plot.y.high)
    for index, tick in enumerate(axes.yaxis.get_major_ticks()):
        # The lowest numeral stands clear of the other scale's first.
        tick.label1.set_verticalalignment("center_baseline" if index else "baseline")


def _draw_grid(axes: Axes, plot: Plot) -> None:
    """Draw the grid as one line with gaps. `Axes.grid` would need a costly tick for each rule."""
    x, y, gap = plot.x, plot.y, (math.nan, math.nan)
    upright = [point for tick in x.ticks + x.minor_ticks for point in ((tick, y.low), (tick, y.high), gap)]
    level = [point for tick in y.ticks + y.minor_ticks for point in ((x.low, tick), (x.high, tick), gap)]
    axes.add_line(Line2D(*zip(*upright, *level, strict=True), zorder=0, **_line_style(GRID)))


def _number(axis: Axis, scale: Scale, numerals: Sequence[str]) -> None:
    axis.set_visible(any(numerals))
    if any(numerals):
        axis.set_ticks(scale.ticks, [_with_powers(numeral) for numeral in numerals])


def _with_powers(numeral: str) -> str:
    """Spell a power of ten as mathtext, since STIX has no raised digits."""
    parts = spans(inlines(numeral))
    return "".join(f"$^{{{part.text}}}$" if part.script else part.text for part in parts)


def _draw_data(axes: Axes, plot: Plot) -> None:
    for box, fill in plot.bars:
        outline = MEDIUM.width * _POINTS_PER_MM
        axes.bar(box.left, box.height, box.width, box.bottom, align="edge", fc=fill, ec="black", lw=outline)
    for points, pen in plot.lines:
        axes.plot(*zip(*points, strict=True), **_line_style(pen))
    for marker, points in plot.markers.items():
        axes.plot(
            *zip(*points, strict=True),
            linestyle="none",
            marker="o",
            markersize=2 * marker.radius * _POINTS_PER_MM,
            markeredgewidth=marker.pen.width * _POINTS_PER_MM,
            markeredgecolor=marker.pen.colour,
            markerfacecolor=marker.fill,
            clip_on=False,
            zorder=3,
        )


def _line_style(pen: Pen) -> dict[str, Any]:
    dashes = [length * _POINTS_PER_MM for length in pen.dashes]
    return {"color": pen.colour, "linewidth": pen.width * _POINTS_PER_MM, "linestyle": (0, dashes) if dashes else "-"}
