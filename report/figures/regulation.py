"""The regulation work's constructions, and the comparison of its ways."""

import math
from collections.abc import Sequence

from calc.record import Text, letter
from calc.rounding import shared_decimals
from calc.works.regulation.comparison import Comparison
from calc.works.regulation.graph import Construction, Curve, Point, Role
from report.drawing.annotations import DOWN, DOWN_LEFT, DOWN_RIGHT, RIGHT, UP, UP_LEFT, UP_RIGHT, callout, on_leaders
from report.drawing.canvas import FIGURE_WIDTH, Canvas
from report.drawing.chart import DOT, Chart
from report.drawing.geometry import Box, between
from report.drawing.scales import Scale
from report.drawing.shapes import CHAIN, MEDIUM, THIN_DASHED, Label, Pen, Placement
from report.figures.pump import EFFICIENCY_TITLE, HEAD_TITLE, POWER_TITLE, in_litres
from report.text.numbers import fixed

_PENS: dict[Role, Pen] = {"given": Pen(0.45), "result": Pen(0.75), "aid": Pen(MEDIUM.width, CHAIN.dashes)}
_FLOW_TITLE: Text = ("Расход ", letter("Q"), ", л/с")
_LOSS_TITLE: Text = ("Потери напора ", letter("h_W"), ", м")
_LEFT, _RIGHT, _FLOOR = 19, FIGURE_WIDTH - 5, 11
_HEADS_HEIGHT, _NAME_ROOM = 76, 5.5
# The field grows to hold the tables' points, but no more than this many times in width.
_MOST_WIDENING = 1.5
_BAR_FILLS = ("white", "#999")


def graph(data: Construction) -> Canvas:
    """Draw the heads, and under them the efficiency, if there is one, on the same scale of flow."""
    floor = _FLOOR + 29 if data.efficiency else _FLOOR
    canvas = Canvas(FIGURE_WIDTH, floor + _HEADS_HEIGHT + 3)
    reach = _MOST_WIDENING * data.last_flow
    tabulated = [point for curve in data.curves for point in curve.known if point[0] <= reach]
    last_flow, top_head = map(max, zip((data.last_flow, data.top_head), *tabulated, strict=True))
    flows = Scale.covering(0, 1000 * last_flow, _FLOW_TITLE, 12)
    scale = Scale.covering(_lowest_head(data), top_head, HEAD_TITLE if data.marks else _LOSS_TITLE, 10)
    heads = Chart(
        canvas, Box(_LEFT, floor, _RIGHT, floor + _HEADS_HEIGHT), flows, scale, x_numbered=not data.efficiency
    )
    _draw_lines(heads, data)
    _letter(heads, data)
    if data.efficiency:
        field = Box(_LEFT, _FLOOR, _RIGHT, floor - 6)
        _efficiency(Chart(canvas, field, flows, Scale(0, 100, 25, EFFICIENCY_TITLE)), data.efficiency, data)
    return canvas


def _lowest_head(data: Construction) -> float:
    """Start the scale under the lowest curve or dimension, with room for the flows' names."""
    heads = [H for curve in data.curves for Q, H in curve.points if data.last_flow >= Q]
    lowest = min([*heads, *(span.start[1] for span in data.spans)])
    return max(0, lowest - 0.15 * (data.top_head - lowest))


def _draw_lines(heads: Chart, data: Construction) -> None:
    for tie in data.ties:
        heads.plot(in_litres(tie), THIN_DASHED)
    marked = in_litres([mark.at for mark in data.marks])
    for mark, (Q, H) in zip(data.marks, marked, strict=True):
        if mark.flow:
            heads.plot([(Q, H), (Q, 0)], THIN_DASHED)
        if mark.height:
            heads.plot([(Q, H), (0, H)], THIN_DASHED)
    for curve in data.curves:
        heads.plot(in_litres(curve.points), _PENS[curve.role])
        _rings(heads, in_litres(curve.known), marked)
    for point in marked:
        heads.dot(*point)


def _letter(heads: Chart, data: Construction) -> None:
    """Offer the labels, those that must stand closest to their points first."""
    for mark in (mark for mark in data.marks if mark.name):
        x, y = heads.at(1000 * mark.at[0], mark.at[1])
        # Between two steep curves there is room only a little higher.
        around, higher = (UP, UP_RIGHT, RIGHT, UP_LEFT, DOWN_RIGHT, DOWN), [(x - 1, y + 1.5)]
        callout(heads.canvas, (x, y), mark.name, around, gap=1.5, within=heads.field, also=higher)
    for span in data.spans:
        start, end = in_litres([span.start, span.end])
        # The arrows stop at a dot's edge, or it would hide their tips.
        length = math.dist(heads.at(*start), heads.at(*end))
        dotted = length > 6 * DOT.radius and any(mark.at in (span.start, span.end) for mark in data.marks)
        inset = DOT.radius / length if dotted else 0
        heads.span(between(start, end, inset), between(end, start, inset), span.name)
    for mark in data.marks:
        if mark.flow:
            last = all(other.at[0] <= mark.at[0] for other in data.marks if other.flow)
            sides = (UP_RIGHT, UP_LEFT) if last else (UP_LEFT, UP_RIGHT)
            heads.label(1000 * mark.at[0], heads.y.low, mark.flow, sides, gap=0.7)
        # A level close over another has no room for its name, and the legend gives its value.
        drops = [heads.at(*mark.at)[1] - heads.at(*other.at)[1] for other in data.marks if other.height]
        if mark.height and not any(0 < drop < _NAME_ROOM for drop in drops):
            _name_level(heads, 1000 * mark.at[0], mark.at[1], mark.height)
    for curve in data.curves:
        heads.name(in_litres(curve.points), curve.name)


def _name_level(heads: Chart, Q: float, H: float, name: Text) -> None:
    """Name a level from below. The pump's curves run above it, and a name there would be read as theirs."""
    label, spots = Label.of(name), [heads.at(Q * tenth / 10, H) for tenth in range(9)]
    places = [Placement(label.at(spot, DOWN_RIGHT, 0.7)) for spot in spots]
    for led in zip(*(on_leaders(label, spot, below=True) for spot in spots[1:4]), strict=True):
        places += [place for place in led if place.label.box.top < spots[0][1]]
    heads.canvas.offer(places, heads.field)


def bars(subject: Comparison) -> Canvas:
    """Draw both powers of each way, and under them its energy for a cubic metre."""
    ways = subject.ways
    canvas = Canvas(FIGURE_WIDTH, 77)
    powers = [[way.by_method.to("kW"), way.real.to("kW")] for way in ways]
    _bars(canvas, Box(_LEFT, 37, _RIGHT, 68), powers, POWER_TITLE, _BAR_FILLS)
    energies = [[way.energy.to("kWh/m3")] for way in ways]
    lower = _bars(canvas, Box(_LEFT, 7, _RIGHT, 32), energies, (letter("e"), ", кВт·ч/м³"), _BAR_FILLS[1:])
    for index, way in enumerate(ways):
        canvas.text(lower.at(index + 0.5, 0), way.name, DOWN, 1.5)
    for x, fill, name in zip((45, 95), _BAR_FILLS, ("расчётная", "действительная"), strict=True):
        canvas.polygon(Box(x, 71, x + 8, 75).outline, MEDIUM, fill)
        canvas.text((x + 8, 72.7), name, RIGHT, 1.5)
    return canvas


def _bars(canvas: Canvas, field: Box, groups: Sequence[Sequence[float]], title: Text, fills: Sequence[str]) -> Chart:
    tallest = max(map(max, groups))
    scale = Scale.covering(0, 1.25 * tallest, title, 4)
    chart = Chart(canvas, field, Scale(0, len(groups), 1, ""), scale, x_numbered=False)
    # As in the note's table.
    width, places = 0.36, shared_decimals([value for values in groups for value in values])
    for index, values in enumerate(groups):
        for place, (value, fill) in enumerate(zip(values, fills, strict=True)):
            left = index + 0.5 + width * (place - len(values) / 2)
            bar = chart.bar(left, left + width, value, fill)
            callout(canvas, (bar.centre[0], bar.top), fixed(value, places), (UP,), gap=0.6)
    return chart


def _efficiency(chart: Chart, curve: Curve, data: Construction) -> None:
    chart.plot(_in_per_cent(curve.points), _PENS[curve.role])
    readings = sorted(data.readings, key=lambda reading: reading.at)
    _rings(chart, _in_per_cent(curve.known), _in_per_cent([reading.at for reading in readings]))
    for reading in readings:
        Q, eta = 1000 * reading.at[0], 100 * reading.at[1]
        x, top = chart.at(Q, 100)
        chart.canvas.line([(x, top + 6), chart.at(Q, 0)], THIN_DASHED)
        chart.dot(Q, eta)
        sides = (UP_RIGHT, DOWN_RIGHT, UP_LEFT) if reading is readings[-1] else (UP_LEFT, DOWN_LEFT, UP_RIGHT)
        chart.label(Q, eta, reading.name, sides, gap=1)


def _rings(chart: Chart, known: Sequence[Point], marked: Sequence[Point]) -> None:
    """Ring the tables' points, but for those that would run into a named one."""
    for point in known:
        if all(math.dist(chart.at(*point), chart.at(*mark)) > 2.5 for mark in marked):
            chart.ring(*point)


def _in_per_cent(points: Sequence[Point]) -> list[Point]:
    return [(1000 * Q, 100 * eta) for Q, eta in points]
