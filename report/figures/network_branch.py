"""The piezometric line from the source through the pump to one tank: whole below, and its two parts enlarged above."""

from collections.abc import Sequence
from itertools import pairwise

from calc.expr import Quantity
from calc.record import Text, letter
from calc.rounding import to_decimals
from calc.works.water_supply.drawings import BranchLine
from report.drawing.annotations import (
    DOWN,
    DOWN_LEFT,
    DOWN_RIGHT,
    LEFT,
    RIGHT,
    UP,
    UP_RIGHT,
    callout,
    dimension,
    legend,
    level_mark,
)
from report.drawing.canvas import FIGURE_WIDTH, Canvas
from report.drawing.chart import Chart
from report.drawing.geometry import Box
from report.drawing.lettering import Obstacles
from report.drawing.levels import hatch_sample, height
from report.drawing.scales import Scale
from report.drawing.shapes import GRID, MEDIUM, Label, Placement
from report.figures import parts
from report.figures.network_suction import LINE, VACUUM_HATCH, detail, hatch_vacuum, inlet_section
from report.text.numbers import fixed, number_text

# All in mm. The line runs from _START to _END; the tanks stand outside those.
_WHOLE = Box(17, 28, FIGURE_WIDTH - 1, 123)
_ENLARGED = Box(62, 129, _WHOLE.right, 171)
_START, _PUMP, _END, _TANK_WIDTH = 44, 65, 132, 7.5
# A throttle stands on the last node, where the line drops, so its tank is this far beyond.
_THROTTLE_ROOM = 4
_MIN_DEPTH, _IMMERSION = 4, 1.3


def branch(line: BranchLine) -> Canvas:
    canvas = Canvas(FIGURE_WIDTH, _ENLARGED.top + 2)
    first, last = line.nodes[0], line.nodes[-1]
    per_metre = (_END - _PUMP) / (last.distance - first.distance)
    xs = [_PUMP + (node.distance - first.distance) * per_metre for node in line.nodes]
    _whole(canvas, line, xs)
    _enlarged(canvas, line, xs)
    _nodes(canvas, line, [_START, *xs])
    if line.first:
        detail(canvas, line, _WHOLE.top + 4)
    legend(canvas, (12, 4.2), [(LINE, "пьезометрическая линия"), (parts.PIPE, "трубопровод (условно)")], row=True)
    hatch_sample(canvas, (125, 2.2), "вакуум", VACUUM_HATCH)
    return canvas


def _chart(canvas: Canvas, field: Box, levels: Scale) -> Chart:
    """Along the field, the chart's units are the canvas's millimetres."""
    return Chart(canvas, field, Scale(field.left, field.right, field.width, ""), levels, x_numbered=False)


def _whole(canvas: Canvas, line: BranchLine, xs: Sequence[float]) -> None:
    heads = [node.head for node in line.nodes]
    levels = [*heads, line.source.head, line.inlet, line.axis, line.bottom, line.surface, line.demand]
    margin = max(levels) - min(levels)
    scale = Scale.covering(min(levels) - 0.13 * margin, max(levels) + 0.1 * margin, "Отметка, м", 7)
    chart = _chart(canvas, _WHOLE, scale)
    _source(chart, line)
    _tank(chart, line)
    points = [(_START, line.source.head), (_PUMP, line.inlet), *zip(xs, heads, strict=True), (_END, line.demand)]
    canvas.line([chart.at(*point) for point in points], LINE)
    parts.pump(canvas, chart.at(_PUMP, line.axis))
    inlet = chart.at(_PUMP, line.inlet)[1]
    canvas.line([(_PUMP, inlet), (_PUMP + 14, inlet)])
    level_mark(canvas, [(_PUMP + 12.5, inlet), (_PUMP + 4, inlet)], line.inlet, below=True)
    dimension(canvas, chart.at(_PUMP, line.inlet), chart.at(_PUMP, heads[0]), _named(line.pump_head), x=_PUMP + 9)
    if line.spare:
        (_, before), (_, after) = chart.at(_END, heads[-1]), chart.at(_END, line.demand)
        canvas.line([(_END - 4.5, after), (_END, after)])
        canvas.line([(_END - 4.5, before), (_END, before)])
        height(canvas, _END - 3, (after, before), _named(line.spare), (LEFT,), within=_WHOLE)


def _enlarged(canvas: Canvas, line: BranchLine, xs: Sequence[float]) -> None:
    heads = [node.head for node in line.nodes]
    fall = max(max(heads) - min(heads), 0.05)
    scale = Scale.covering(min(heads) - 0.6 * fall, max(heads) + 0.1 * fall, "Отметка, м", 3)
    chart = _chart(canvas, _ENLARGED, scale)
    canvas.text((_ENLARGED.left, _ENLARGED.bottom), "Линия за насосом (увеличено)", UP_RIGHT, 0.8, size=3)
    chart.plot(zip(xs, heads, strict=True), LINE)
    lettered = 0.0
    for x, head in zip(xs, heads, strict=True):
        chart.dot(x, head)
    for x, head in zip(xs, heads, strict=True):
        # A node too close to the last lettered one is left to the table of heads.
        if x - lettered < 4:
            continue
        lettered = x
        # Upright on its node's own line, a head cannot be taken for a neighbour's. The table has the crowded ones.
        label = Label.of(fixed(head, 2), 3, turned=True).at(chart.at(x, head), DOWN, 2.4)
        if not Obstacles(canvas.area, canvas.strokes, canvas.labels).cost(Placement(label), _ENLARGED):
            canvas.labels.append(label)
    loss = letter("Σh"), f" = {fixed(heads[0] - heads[-1], 2)}"
    (_, top), (_, foot) = chart.at(_PUMP, heads[0]), chart.at(_END, heads[-1])
    canvas.line([(_PUMP, top), (_END + 10.5, top)])
    canvas.line([(_END, foot), (_END + 10.5, foot)])
    height(canvas, _END + 9, (foot, top), loss, within=_ENLARGED)


def _named(head: Quantity) -> Text:
    return head.symbol, f" = {fixed(head.value, 2)}"


def _source(chart: Chart, line: BranchLine) -> None:
    """Draw the open tank and the suction pipe, which goes no deeper than its length allows."""
    canvas = chart.canvas
    levels = line.source.head, line.axis, line.axis - line.nodes[0].distance
    level, axis, reach = (chart.at(_START, each)[1] for each in levels)
    foot = min(level, axis) - _IMMERSION
    box = Box(_START - 24, max(min(level - _MIN_DEPTH, foot - 1), _WHOLE.bottom + 1.5), _START + 2.5, level + 1.5)
    parts.tank(canvas, box, level)
    parts.ground(canvas, [(box.left - 1, box.bottom), (box.right + 1, box.bottom)])
    canvas.line([(_START, max(foot, reach)), (_START, axis), (_PUMP, axis)], parts.PIPE, bend=1.5)
    if reach > level:
        parts.missing_pipe(canvas, [(_START, reach), (_START, foot)])
        callout(canvas, (_START, foot), "трубу нужно удлинить", (), below=True, size=3, within=_WHOLE)
    callout(canvas, (box.centre[0], box.bottom), "Ёмкость 1", (DOWN, DOWN_RIGHT), gap=2.4, below=True)
    hatch_vacuum(canvas, (_START, level), chart.at(_PUMP, line.inlet), axis)
    inlet_section(canvas, (_PUMP - 5.5, axis), 3)
    canvas.text((_START - 6, level), "1–1", UP, 0.6, size=3)
    level_mark(canvas, [(box.left + 1.6, level), (box.left + 8, level)], line.source.head)
    level_mark(canvas, [(_START + 3, axis + 0.4), (_START + 7, axis + 0.4)], line.axis)


def _tank(chart: Chart, line: BranchLine) -> None:
    """Draw the tank on its ground, and the pipe to it from the pump."""
    canvas, left = chart.canvas, _END + (_THROTTLE_ROOM if line.spare else 0)
    levels = line.axis, line.bottom, line.surface, line.demand
    axis, bottom, surface, demand = (chart.at(left, level)[1] for level in levels)
    box = Box(left, min(bottom, surface - _MIN_DEPTH), left + _TANK_WIDTH, surface + 1.8)
    parts.tank(canvas, box, surface, closed=True)
    parts.ground(canvas, [(box.left - 1, box.bottom), (box.right + 1, box.bottom)])
    entry = box.bottom + 2
    canvas.line([(_PUMP, axis), (_PUMP + 12, axis), (_END - 9, entry), (left, entry)], parts.PIPE, bend=2)
    if line.spare:
        parts.valve(canvas, (_END, entry))
        callout(canvas, (_END - 1, entry - 2), "Дроссель", (DOWN_LEFT,), below=True)
    callout(canvas, (box.centre[0], box.bottom), f"Ёмкость {line.tank}", (DOWN, DOWN_RIGHT), gap=2.4, below=True)
    canvas.line([(left, surface), (left - 4.5, surface)])
    level_mark(canvas, [(left - 3, surface)], line.surface)
    if line.pressure_head.value:
        x = box.right + 2.5
        canvas.line([(box.right, surface), (x + 1.5, surface)])
        canvas.line([(_END, demand), (x + 1.5, demand)])
        height(canvas, x, (surface, demand), _named(line.pressure_head), (RIGHT,), size=3, within=_WHOLE)
        level_mark(canvas, [(left + 2, demand), (left + 8, demand)], line.demand)


def _nodes(canvas: Canvas, line: BranchLine, xs: Sequence[float]) -> None:
    """Letter the nodes under the field, and the lengths and flows between them, as on a pipeline's profile."""
    nodes, base = [line.source, *line.nodes], _WHOLE.bottom
    rules = base - 5.5, base - 12.5, base - 22
    canvas.text((1, base - 3.2), "Узел", RIGHT, size=3)
    for node, x in zip(nodes, xs, strict=True):
        for field in (_WHOLE, _ENLARGED) if x > _ENLARGED.left else (_WHOLE,):
            canvas.line([(x, field.bottom + 0.3), (x, field.top)], GRID)
        canvas.line([(x, base), (x, base + 1.2)], MEDIUM)
        canvas.line([(x, rules[0]), (x, rules[-1])])
        callout(canvas, (x, base), node.name, (DOWN,), gap=1.2, below=True, size=3)
    for level in rules:
        canvas.line([(_START, level), (_END, level)])
    rows = {
        "Длина, м": [after.distance - before.distance for before, after in pairwise(nodes)],
        "Расход, м³/ч": [node.flow for node in line.nodes],
    }
    for (title, values), (top, bottom) in zip(rows.items(), pairwise(rules), strict=True):
        canvas.text((1, (top + bottom) / 2), title, RIGHT, size=3)
        for value, (left, right) in zip(values, pairwise(xs), strict=True):
            text = number_text(to_decimals(value, 2))
            turned = Label.of(text, 3).box.width > right - left - 2
            label = Label.of(text, 2.5 if turned else 3, turned=turned)
            # A short pipe's values are in the note's tables all the same.
            if label.box.width < right - left - 0.6 and label.box.height < top - bottom:
                canvas.labels.append(label.at(((left + right) / 2, (top + bottom) / 2)))
