"""The water hammer's scheme, and the pressure at the valve."""

import math
from itertools import pairwise

from calc.expr import Quantity
from calc.hydraulics.hammer.history import History, phases_shown
from calc.hydraulics.hammer.problem import HammerScheme
from calc.record import Text, letter
from calc.rounding import to_digits
from report.drawing.annotations import DOWN_RIGHT, RIGHT, UP, UP_RIGHT, arrow, callout, dimension, legend
from report.drawing.canvas import FIGURE_WIDTH, Canvas
from report.drawing.chart import Chart
from report.drawing.geometry import Box
from report.drawing.scales import Scale
from report.drawing.shapes import CHAIN, DASHED, MEDIUM, THICK, THIN, WATER, Pen
from report.figures import parts
from report.text.inline import equality
from report.text.numbers import number_text

_MEGA = 1e6
_LIMIT_LINE = Pen(MEDIUM.width, (0.5, 0.9))
_VAPOUR_LINE = Pen(MEDIUM.width, CHAIN.dashes)


def scheme(_: HammerScheme) -> Canvas:
    canvas = Canvas(140, 44)
    axis, half, start, end = 17, 2.5, 30, 124
    parts.tank(canvas, Box(4, 10, start, 42), 37)
    # The level may stand a hundred metres above the pipe, so the tank is drawn broken.
    edges = [[(2 + x, level + 0.7 * math.sin(x / 2.4)) for x in range(31)] for level in (25.5, 27.5)]
    canvas.polygon([*edges[0], *reversed(edges[1])], None, "white")
    for edge in edges:
        canvas.line(edge)
    canvas.polygon(Box(start - 0.5, axis - half, end, axis + half).outline, None, WATER)
    for side in (-half, half):
        canvas.line([(start, axis + side), (end, axis + side)], THICK)
    gate = [(end, axis - 3.5), (end, axis + 3.5), (end + 10, axis - 3.5), (end + 10, axis + 3.5)]
    canvas.polygon(gate, THICK, "white")
    canvas.line([(end + 5, axis), (end + 5, axis + 7)], MEDIUM)
    canvas.line([(end + 2, axis + 7), (end + 8, axis + 7)], THICK)
    arrow(canvas, (52, axis), (66, axis))
    canvas.text((59, axis + half), letter("v"), UP, 0.8)
    dimension(canvas, (start, 10), (end, axis - 3.5), letter("l"), y=3)
    dimension(canvas, (100, axis - half), (100, axis + half), letter("d"), x=100)
    for number, point in enumerate([(start, 33), (78, axis + half), (end + 5, axis + 7)], 1):
        callout(canvas, point, str(number), ())
    return canvas


def pressure(history: History) -> Canvas:
    """Draw the pressure at the valve. Time is in phases, so that the grid marks off the stages."""
    phases = phases_shown(history.closure)
    step = 0.5 if phases <= 5 else 1
    time_title = "Время в долях фазы ", letter("t"), "/", letter("T"), "; ", equality(history.phase)
    scale = _pressure_scale(history)
    boiling, allowed = history.boiling / _MEGA, history.allowed
    boiling_shown = boiling >= scale.low
    allowed_shown = allowed is not None and allowed.value / _MEGA <= scale.high

    lines: list[tuple[Pen, Text]] = [(THICK, "давление у задвижки")]
    if history.instant:
        lines.append((DASHED, "то же при мгновенном закрытии"))
    if boiling_shown:
        lines.append((_VAPOUR_LINE, "давление насыщенного пара"))
    if allowed:
        remark = "" if allowed_shown else " (выше поля графика)"
        lines.append((_LIMIT_LINE, ("допустимое давление ", equality(allowed), remark)))
    floor = 5 * len(lines) + 13
    canvas = Canvas(FIGURE_WIDTH, floor + 83)
    chart = Chart(canvas, Box(22, floor, FIGURE_WIDTH - 36, floor + 76), Scale(-step, phases, step, time_title), scale)
    legend(canvas, (35, floor - 12), lines)
    _number_stages(chart)

    if boiling_shown:
        chart.plot([(-step, boiling), (phases, boiling)], _VAPOUR_LINE)
    chart.plot([(time, p / _MEGA) for time, p in history.instant], DASHED)
    chart.plot([(time, p / _MEGA) for time, p in [(-step, history.before.value), *history.points]])
    for quantity in (history.highest, history.lowest, history.before):
        _level(chart, quantity)
    if allowed and allowed_shown:
        chart.plot([(time, allowed.value / _MEGA) for time in (-step, phases)], _LIMIT_LINE)
        chart.label(-step, allowed.value / _MEGA, allowed.symbol, (UP_RIGHT, DOWN_RIGHT), gap=0.5)
    if history.instant:
        peak = max(p for _, p in history.instant) / _MEGA
        chart.label(1, peak, f"{number_text(to_digits(peak))} МПа", (RIGHT, UP_RIGHT))
    _mark_events(chart, history)
    return canvas


def _pressure_scale(history: History) -> Scale:
    """Cover the curves, and the vapour's and the allowed pressure unless they lie so far off as to flatten those."""
    drawn = [history.highest.value, history.lowest.value, *(p for _, p in (*history.points, *history.instant))]
    swing = history.highest.value - history.lowest.value
    if history.boiling > history.lowest.value - swing:
        drawn.append(history.boiling)
    if history.allowed and history.allowed.value < history.highest.value + 2 * swing:
        drawn.append(history.allowed.value)
    low, high = min(drawn) / _MEGA, max(drawn) / _MEGA
    margin = max(0.08 * (high - low), 0.005 * high)
    return Scale.covering(low - margin, high + margin, ("Избыточное давление ", letter("p"), ", МПа"), 10)


def _mark_events(chart: Chart, history: History) -> None:
    """Mark the end of the closure, and the moment when each curve's column parts."""
    closed = dict(history.points).get(history.closure)
    if history.closure and closed is not None:
        chart.dot(history.closure, closed / _MEGA)
        chart.label(history.closure, closed / _MEGA, "конец закрытия", ())
    for curve in (history.points, history.instant):
        parted = [time for time, p in curve if p <= history.boiling]
        if parted:
            chart.dot(parted[0], history.boiling / _MEGA, hollow=True)
            chart.label(parted[0], history.boiling / _MEGA, "разрыв потока", ())


def _level(chart: Chart, pressure: Quantity) -> None:
    """Draw a pressure's line across the field, with its value in the margin."""
    level = pressure.value / _MEGA
    x, y = chart.at(chart.x.high, level)
    chart.plot([(0, level), (chart.x.high, level)], THIN)
    chart.canvas.line([(x, y), (x + 2, y)])
    callout(chart.canvas, (x + 2, y), equality(pressure), (RIGHT,), gap=0.6)


def _number_stages(chart: Chart) -> None:
    """Number the four stages in a strip on top of the field."""
    edges, top = [chart.at(stage / 2, 0)[0] for stage in range(5)], chart.field.top
    for number, (left, right) in enumerate(pairwise(edges), 1):
        cell = Box(left, top, right, top + 6)
        chart.canvas.line(cell.outline)
        chart.canvas.text(cell.centre, str(number))
