"""Diagrams of the gauge pressure on tanks' walls and floors. An ordinate points the way that the pressure pushes."""

import math
from collections.abc import Sequence

from calc.hydraulics.walls import TankDiagrams, TankLoad
from calc.record import Text
from calc.rounding import to_digits
from report.drawing.annotations import (
    DOWN,
    DOWN_LEFT,
    LEFT,
    RIGHT,
    UP,
    UP_LEFT,
    UP_RIGHT,
    arrowhead,
    callout,
    dimension,
)
from report.drawing.canvas import FIGURE_WIDTH, Canvas
from report.drawing.geometry import Box, Point, between
from report.drawing.shapes import MEDIUM, THIN
from report.drawing.views import legible, paste
from report.figures import parts
from report.text.inline import equality
from report.text.numbers import number_text

_SPACING, _GAS_SPACE, _FREEBOARD = 3.5, 7, 3
_LONGEST_ORDINATE, _SHORTEST_ARROW = 11, 2.2
# In mm. A vacuum may govern the wall, so its part of a diagram is at least this wide.
_LEAST_VACUUM = 3
# Room in mm for the line of units, for a tank's name, and for a number over or under a diagram.
_FOOTER, _CAPTION, _NUMBER = 5, 6, 5


def diagrams(subject: TankDiagrams) -> Canvas:
    return side_by_side(subject.tanks, (FIGURE_WIDTH, 68))


def side_by_side(tanks: Sequence[TankLoad], size: Point) -> Canvas:
    """Draw the tanks to no scale: the greater depth and pressure are drawn larger, and the smaller can be read."""
    # An open tank with no water in it has nothing to show.
    tanks = [tank for tank in tanks if tank.depth or tank.top] or tanks
    canvas, width, height = Canvas(*size), min(size[0] / len(tanks), 90), size[1] - _FOOTER
    tallest = height - _CAPTION - _LONGEST_ORDINATE - _GAS_SPACE - 2 * _NUMBER
    deepest = max(tank.depth for tank in tanks) or 1
    greatest = max(map(_greatest_pressure, tanks))
    left = (size[0] - width * len(tanks)) / 2
    for index, tank in enumerate(tanks):
        depth = tallest * (0.4 + 0.6 * tank.depth / deepest) if tank.depth else 0
        ordinate = _LONGEST_ORDINATE * (0.45 + 0.55 * _greatest_pressure(tank) / greatest)
        paste(canvas, _panel(tank, (width, height), depth, ordinate), (left + index * width, _FOOTER))
    canvas.text((size[0] / 2, 0), "Без масштаба. Давления — в килопаскалях, глубины — в метрах", UP, 0.3)
    return canvas


def _greatest_pressure(tank: TankLoad) -> float:
    return max(abs(tank.top), abs(tank.floor.value)) or 1


def _caption(tank: TankLoad) -> Text:
    """Name a tank with its wall. One that a vacuum would crush stands only with rings."""
    wall: Text = (", ", equality(tank.wall)) if tank.wall else ""
    return f"Резервуар {tank.name}", wall, " с кольцами жёсткости" if tank.stable_wall else ""


def _panel(tank: TankLoad, size: Point, depth: float, ordinate: float) -> Canvas:
    """Draw one tank with `depth` mm of liquid, and its greatest pressure as an `ordinate` of so many mm."""
    top, bottom = (pressure * ordinate / _greatest_pressure(tank) for pressure in (tank.top, tank.floor.value))
    # The share of the depth that is under a vacuum, if the pressure changes its sign.
    share = top / (top - bottom) if top < 0 < bottom else 0
    top = min(top, -_LEAST_VACUUM) if share else top
    half = min(18, size[0] / 2 - _LONGEST_ORDINATE - 3)
    floor = _CAPTION + _NUMBER + _LONGEST_ORDINATE
    surface = floor + depth
    zero = surface - depth * top / (top - bottom) if share else surface
    room_over = _GAS_SPACE if tank.top else _FREEBOARD
    box = Box(size[0] / 2 - half, floor, size[0] / 2 + half, surface + (room_over if depth else 2 * _GAS_SPACE))

    def draw(with_depth: bool) -> Canvas:
        canvas = Canvas(*size)
        canvas.text((size[0] / 2, 1), _caption(tank), UP)
        parts.tank(canvas, box, surface, closed=bool(tank.top), inset=9)
        for x, way in ((box.left, LEFT), (box.right, RIGHT)):
            if share:
                _diagram(canvas, (x, floor), (x, zero), way, bottom, 0)
                _diagram(canvas, (x, zero), (x, surface), way, 0, top)
            else:
                _diagram(canvas, (x, floor), (x, surface), way, bottom, top)
            _diagram(canvas, (x, surface), (x, box.top), way, top, top)
        _diagram(canvas, (box.left, floor), (box.right, floor), DOWN, bottom, bottom)
        callout(canvas, (box.centre[0], floor - max(bottom, 0)), _kilopascals(tank.floor.value), (DOWN,), gap=0.8)
        if tank.depth and bottom > 0:
            callout(canvas, (box.left - bottom, floor), _kilopascals(tank.floor.value), (DOWN, DOWN_LEFT), gap=0.8)
        if tank.top:
            callout(canvas, (box.left - top / 2, box.top), _kilopascals(tank.top), (UP, UP_LEFT, UP_RIGHT), gap=0.8)
        if tank.depth and with_depth:
            x = box.centre[0] + 2
            dimension(canvas, (x, floor), (x, surface), number_text(to_digits(tank.depth, 6)), x=x)
        if share and with_depth:
            text = number_text(to_digits(share * tank.depth, 3))
            dimension(canvas, (box.right, zero), (box.right, surface), text, x=box.right + 7)
        return canvas

    return legible(draw, (True, False))


def _kilopascals(pressure: float) -> str:
    return number_text(to_digits(pressure / 1000))


def _diagram(canvas: Canvas, start: Point, end: Point, outward: Point, first: float, last: float) -> None:
    """Draw ordinates, in mm, that change linearly from `first` to `last` along a wall."""
    length = math.dist(start, end)
    if not length or not (first or last):
        return
    count = max(1, round(length / _SPACING))
    tips = []
    for step in range(count + 1):
        share = step / count
        foot = between(start, end, share)
        ordinate = first + share * (last - first)
        tips.append(tip := (foot[0] + outward[0] * ordinate, foot[1] + outward[1] * ordinate))
        canvas.line([foot, tip], THIN)
        if abs(ordinate) > _SHORTEST_ARROW:
            arrowhead(canvas, tip, foot, 0.7)
    canvas.line([tips[0], tips[-1]], MEDIUM)
