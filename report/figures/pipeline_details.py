"""The head lines at each local loss, each at its own scale, in the true proportion of loss to velocity head."""

from collections.abc import Sequence
from itertools import pairwise

from calc.hydraulics.head_line import HEAD_DECIMALS, Station
from calc.hydraulics.pipeline.profile import LocalLosses
from calc.hydraulics.pipeline.sketch import PipelineProfile
from report.drawing.annotations import DOWN, UP, callout
from report.drawing.canvas import FIGURE_WIDTH, Canvas
from report.drawing.geometry import Point
from report.drawing.shapes import THIN
from report.drawing.views import legible, paste
from report.figures import parts
from report.figures.head_lines import head_dimension, loss_text, velocity_head_text
from report.text.numbers import fixed

_PANEL_HEIGHT, _COLUMNS, _MAX_PANELS, _FOOTER = 44, 3, 6, 4
# In mm: the level run of the lines on each side, and the room around them.
_LEVEL_RUN, _INSET, _HEADROOM, _FOOTROOM = 15, 3, 16, 9
# How many of a panel's losses are lettered, and whether its levels and velocity heads are, as room runs out.
_LETTERINGS = ((4, True, True), (2, True, False), (1, True, False), (1, False, False), (0, False, False))


def details(subject: LocalLosses) -> Canvas:
    profile = subject.profile
    count = min(node_count(profile), _MAX_PANELS)
    columns = 2 if count in (2, 4) else _COLUMNS
    rows = -(-count // columns)
    canvas = Canvas(FIGURE_WIDTH, rows * _PANEL_HEIGHT + _FOOTER)
    paste(canvas, panels(profile, (FIGURE_WIDTH, rows * _PANEL_HEIGHT), columns, rows), (0, _FOOTER))
    canvas.text((FIGURE_WIDTH / 2, 0), "Без масштаба. Напоры — в метрах", UP, 0.3)
    return canvas


def node_count(profile: PipelineProfile) -> int:
    return len(_nodes(profile.stations))


def panels(profile: PipelineProfile, size: Point, columns: int, rows: int) -> Canvas:
    """Draw as many of the largest losses as the grid holds, from left to right as on the main view."""
    canvas, nodes = Canvas(*size), _nodes(profile.stations)
    largest = sorted(range(len(nodes)), key=lambda index: nodes[index][-1].energy - nodes[index][0].energy)
    shown = sorted(largest[: columns * rows], reverse=profile.backward)
    width, height = size[0] / columns, size[1] / rows
    for place, index in enumerate(shown):
        row, column = divmod(place, columns)
        indent = (columns - min(columns, len(shown) - row * columns)) / 2
        panel = _panel(nodes[index], (width, height), profile.backward)
        paste(canvas, panel, ((column + indent) * width, size[1] - (row + 1) * height))
    return canvas


def _nodes(stations: Sequence[Station]) -> list[list[Station]]:
    """Group the stations at each point of the pipe where head is lost. A pump parts the losses on its two sides."""
    nodes: list[list[Station]] = [[stations[0]]]
    for station in stations[1:]:
        if station.leg.length or station.leg.gain:
            nodes.append([station])
        elif station.leg.notation:
            nodes[-1].append(station)
    return [node for node in nodes if len(node) > 1]


def _panel(node: Sequence[Station], size: Point, backward: bool) -> Canvas:
    width, height = size
    onward = -1 if backward else 1
    low, high = min(s.piezometric for s in node), node[0].energy
    per_metre = (height - _HEADROOM - _FOOTROOM) / max(high - low, 0.002)
    step = min(4, (width - 2 * _LEVEL_RUN - 10) / len(node))
    half = step * (len(node) - 2) / 2
    offsets = [_INSET - width / 2, *(index * step - half for index in range(len(node) - 1)), width / 2 - _INSET]
    edges = [width / 2 + onward * offset for offset in offsets]

    def y(head: float) -> float:
        return height - _HEADROOM - (high - head) * per_metre

    def draw(lettering: tuple[int, bool, bool]) -> Canvas:
        most, levels, velocity_heads = lettering
        canvas = Canvas(*size)
        title = canvas.text((width / 2, height - 1), f"Сечение {node[-1].mark}", DOWN, size=3.9)
        canvas.line([(title.left, title.bottom - 0.3), (title.right, title.bottom - 0.3)], THIN)
        spans = list(zip(node, pairwise(edges), strict=True))
        canvas.line([(x, y(s.piezometric)) for s, span in spans for x in span], parts.PIEZOMETRIC_LINE)
        canvas.line([(x, y(s.energy)) for s, span in spans for x in span], parts.ENERGY_LINE)
        ends = (node[0], edges[0], onward), (node[-1], edges[-1], -onward)
        for station, x, inward in ends if levels else ():
            callout(canvas, (x, y(station.energy)), fixed(station.energy, HEAD_DECIMALS), ((inward, 1),), gap=0.6)
        # Equal velocity heads on both sides are dimensioned once.
        for kinetic, (station, x, inward) in {end[0].leg.velocity_head: end for end in ends}.items():
            if kinetic and velocity_heads:
                x += inward * 2
                top, bottom = (x, y(station.energy)), (x, y(station.piezometric))
                head_dimension(canvas, top, bottom, x, velocity_head_text(kinetic), below=True)
        drops = sorted(zip(pairwise(node), edges[1:-1], strict=True), key=lambda drop: -drop[0][1].leg.loss)
        for (before, after), x in drops[:most]:
            head_dimension(canvas, (x, y(before.energy)), (x, y(after.energy)), x + onward * 3, loss_text(after))
        return canvas

    return legible(draw, _LETTERINGS)
