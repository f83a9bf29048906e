"""The piezometric line along one path of a network, over the ground and the heads that its nodes need."""

from collections.abc import Sequence
from itertools import pairwise

from calc.hydraulics.network.plan import PathProfile, ProfilePoint
from calc.record import Text, letter
from report.drawing.annotations import DOWN, DOWN_LEFT, DOWN_RIGHT, UP, UP_LEFT, UP_RIGHT, callout, dimension, legend
from report.drawing.canvas import FIGURE_WIDTH, Canvas
from report.drawing.chart import Chart
from report.drawing.geometry import Box, Point
from report.drawing.levels import height
from report.drawing.scales import Scale
from report.drawing.shapes import CHAIN, DASHED, MEDIUM, THICK, THIN, Label, Pen
from report.figures import parts
from report.text.numbers import fixed

_FIELD = Box(20, 21, FIGURE_WIDTH - 11, 92)
_NAME_GAP = 12
_SHORTEST_DIMENSION = 7
_REQUIRED_HALF_WIDTH = 4.4
_TOWER_HALF_WIDTH, _TANK_HEIGHT = 3, 4.5


class _FromZero(Scale):
    """A scale of distance whose margin before zero is not numbered."""

    def numeral(self, value: float) -> str:
        return super().numeral(value) if value > -self.step / 2 else ""


def profile(data: PathProfile) -> Canvas:
    points = data.points
    canvas = Canvas(FIGURE_WIDTH, _FIELD.top + 11)
    levels = [level for p in points for level in (p.head, p.ground, p.required) if level is not None]
    room = max(0.12 * (max(levels) - min(levels)), 0.1)
    lowest = min(levels) - room
    length = points[-1].distance
    along = Scale.covering(0, length * 1.04, ("Расстояние ", letter("l"), ", м"), 9)
    if points[0].tower:
        # The tower stands on the scale's zero, so the field starts a step before it.
        along = _FromZero(-along.step, along.high, along.step, along.title)
    heads = Scale.covering(max(lowest, 0) if min(levels) >= 0 else lowest, max(levels) + room, "Отметка, м", 8)
    chart = Chart(canvas, _FIELD, along, heads)

    key: list[tuple[Pen, Text]] = [(THICK, "пьезометрическая линия")]
    chart.plot((point.distance, point.head) for point in points)
    ground = [(point.distance, point.ground) for point in points if point.ground is not None]
    if len(ground) > 1:
        chart.plot(ground, CHAIN)
        key.append((CHAIN, "отметки узлов"))
    if data.loss:
        _dimension_loss(chart, data)
    named = _spaced(chart, [point for point in points if point.name])
    for point in named:
        _mark(chart, point)
    _letter_pipes(chart, [point for point in points if point.name], named)
    for before, after in pairwise(points):
        # A pump's jump shows the head that it gives, even where there is no room to name the node.
        if before.distance == after.distance and after not in named:
            _head(chart, after)
    if any(point.required is not None for point in named):
        key.append((DASHED, "необходимый напор в узле"))
    legend(canvas, (8, 6), key, row=True)
    return canvas


def _dimension_loss(chart: Chart, data: PathProfile) -> None:
    """Dimension the line's fall to the right of the field, where there is room however many nodes it has."""
    canvas, field = chart.canvas, chart.field
    start, end = (chart.at(point.distance, point.head) for point in (data.points[data.loss_from], data.points[-1]))
    required = data.points[-1].required
    if required is not None and abs(chart.at(0, required)[1] - end[1]) < 1:
        # A solid line would hide the dashes of the required head.
        end = min(end[0] + _REQUIRED_HALF_WIDTH + 1, field.right), end[1]
    margin = Box(field.right, 8, canvas.width, canvas.height)
    dimension(canvas, start, end, data.loss, x=field.right + 7, within=margin)


def _spaced(chart: Chart, points: Sequence[ProfilePoint]) -> list[ProfilePoint]:
    """Choose the points to name: both ends, and of the rest those that have room. A jump keeps its two points."""

    def clash(a: ProfilePoint, b: ProfilePoint) -> bool:
        apart = abs(chart.at(a.distance, 0)[0] - chart.at(b.distance, 0)[0])
        names = (Label.of(a.name).box.width + Label.of(b.name).box.width) / 2 + 2
        return apart < max(_NAME_GAP, names)

    kept = list(points[:1])
    for point in points[1:-1]:
        jump = point.distance == kept[-1].distance
        if jump or not (clash(point, kept[-1]) or clash(point, points[-1])):
            kept.append(point)
    return kept + list(points[1:][-1:])


def _letter_pipes(chart: Chart, nodes: Sequence[ProfilePoint], named: Sequence[ProfilePoint]) -> None:
    """Give each pipe's diameter and flow between the names of its nodes, where there is room."""
    for before, after in pairwise(nodes):
        left, right = (chart.at(node.distance, 0)[0] for node in (before, after))
        # Between two named nodes, a flow with no room for its symbol is clear without it.
        bare = after.bare_flow if before in named and after in named else ""
        for text, gap in ((after.pipe, 1), (after.flow, 6), (bare, 6)):
            label = Label.of(text, 3).at(((left + right) / 2, chart.field.top), UP, gap)
            box = label.box
            room = Box(box.left - 1, box.bottom, box.right + 1, box.top)
            if text and room.width < right - left and not any(room.overlaps(each.box) for each in chart.canvas.labels):
                chart.canvas.labels.append(label)


def _mark(chart: Chart, point: ProfilePoint) -> None:
    canvas = chart.canvas
    x, y = chart.at(point.distance, point.head)
    name = Label.of(point.name)
    half = name.box.width / 2
    name = name.at((min(max(x, half), canvas.width - half), chart.field.top), UP, 1)
    if not any(name.box.overlaps(label.box) for label in canvas.labels):
        canvas.labels.append(name)
    canvas.line([(x, chart.field.top), (x, chart.field.top - 1.5)], THIN)
    if point.required is not None:
        level = chart.at(0, point.required)[1]
        left, right = x - _REQUIRED_HALF_WIDTH, x + _REQUIRED_HALF_WIDTH
        canvas.line([(max(left, chart.field.left), level), (min(right, chart.field.right), level)], DASHED)
    if point.ground is not None:
        foot = chart.at(point.distance, point.ground)
        canvas.line([(max(x - 1.5, chart.field.left), foot[1]), (min(x + 1.5, chart.field.right), foot[1])], MEDIUM)
        callout(
            canvas, foot, fixed(point.ground, 2), (DOWN, DOWN_RIGHT, DOWN_LEFT), gap=1.8, size=3, within=chart.field
        )
        if point.tower:
            _tower(canvas, foot, y)
        # The arrows of a very short dimension would stand outside it, and might leave the field.
        if point.height and y - foot[1] > _SHORTEST_DIMENSION:
            beside = x + 11 if point.tower else max(x, chart.field.left + 7)
            for level in (foot[1], y) if beside > x else ():
                canvas.line([(x, level), (beside + 1.5, level)])
            height(canvas, beside, (foot[1], y), point.height, within=chart.field)
        elif not point.tower:
            canvas.line([foot, (x, y)], THIN)
    _head(chart, point)


def _head(chart: Chart, point: ProfilePoint) -> None:
    x, y = chart.at(point.distance, point.head)
    chart.dot(point.distance, point.head)
    anchor = x + _TOWER_HALF_WIDTH if point.tower else x, y
    callout(chart.canvas, anchor, fixed(point.head, 2), (UP_RIGHT, UP, UP_LEFT, DOWN_LEFT), gap=1.5, within=chart.field)


def _tower(canvas: Canvas, foot: Point, top: float) -> None:
    """Draw a tower whose height reaches the floor of its tank, the lowest level that it must give."""
    x, ground = foot
    for side in (-1, 1):
        canvas.line([(x + side * _TOWER_HALF_WIDTH, ground), (x + side * _TOWER_HALF_WIDTH / 2, top)], MEDIUM)
    parts.ground(canvas, [(x - _TOWER_HALF_WIDTH - 1, ground), (x + _TOWER_HALF_WIDTH + 1, ground)])
    tank = Box(x - _TOWER_HALF_WIDTH, top, x + _TOWER_HALF_WIDTH, top + _TANK_HEIGHT)
    canvas.line(tank.outline, MEDIUM)
