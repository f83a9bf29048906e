"""The regulation work's scheme, with the signs of ГОСТ 2.781 for its throttle and relief valve."""

import math

from calc.record import Text, letter
from calc.works.regulation.note import RegulationScheme
from report.drawing.annotations import DOWN, DOWN_RIGHT, UP, UP_LEFT, arrow, dimension
from report.drawing.canvas import FIGURE_WIDTH, Canvas
from report.drawing.geometry import Box, Point
from report.drawing.shapes import MEDIUM, THICK, THIN, THIN_DASHED
from report.figures import parts


def scheme(_: RegulationScheme) -> Canvas:
    canvas = Canvas(FIGURE_WIDTH, 75)
    axis, bypass = 25, 8
    supply, receiver = Box(2, 6, 22, 38), Box(137, 43, 163, 66)
    parts.tank(canvas, supply, 29, closed=True)
    parts.tank(canvas, receiver, 58, closed=True)
    canvas.text((supply.centre[0], 33.5), letter("p_1"))
    canvas.text((receiver.centre[0], 62), letter("p_2"))

    inlet, outlet, fork = 54, 80, 100
    canvas.line([(supply.right, 12), (31, 12), (31, axis), (fork, axis)], parts.PIPE, bend=3)
    parts.flow_arrow(canvas, (31, axis), (inlet, axis), 0.85)
    canvas.text((40, axis), _size(1), UP, 1.2)
    canvas.text((42.5, axis), "Участок 1", DOWN, 2)
    for number, y, x in ((2, axis + 9, 144), (3, axis - 9, 156)):
        canvas.line([(fork, axis), (fork, y), (x, y), (x, receiver.bottom)], parts.PIPE, bend=3)
        parts.flow_arrow(canvas, (fork, y), (137, y), 1)
        canvas.text((118, y), _size(number), UP, 1.2)
        canvas.text((118, y), f"Участок {number}", DOWN, 1.5)
    canvas.line([(outlet, axis), (outlet, bypass), (inlet, bypass), (inlet, axis)], THICK)
    for x in (inlet, outlet, fork):
        canvas.circle((x, axis), 1, THIN, "black")
    parts.pump(canvas, (67, axis))
    _throttle(canvas, (90, axis))
    _relief_valve(canvas, (67, bypass))

    dimension(canvas, (supply.right, 29), (receiver.left, 58), letter("H_г"), x=29)
    # The parts are named in words, since numbers would be taken for the pipes'.
    canvas.text((supply.left, supply.bottom), "Питающий резервуар", DOWN_RIGHT, 1)
    canvas.text((receiver.right, receiver.top), "Приёмный резервуар", UP_LEFT, 1)
    canvas.text((67, axis), "Насос", UP, 4.5)
    canvas.text((88, axis), "Дроссель", UP, 7)
    canvas.text((76, bypass), "Переливной клапан", DOWN_RIGHT, 1.5)
    return canvas


def _size(number: int) -> Text:
    return letter(f"l_{number}"), ", ", letter(f"d_{number}")


def _throttle(canvas: Canvas, centre: Point) -> None:
    """Two arcs that pinch the line, and a slanting arrow for one that can be set."""
    x, y = centre
    for side in (1, -1):
        angles = (math.radians(degrees) for degrees in range(-40, 41, 10))
        canvas.line([(x + 6 * math.sin(angle), y + side * (7.2 - 6 * math.cos(angle))) for angle in angles], THICK)
    arrow(canvas, (x - 3, y - 5), (x + 3.5, y + 6))


def _relief_valve(canvas: Canvas, centre: Point) -> None:
    """A square whose arrow a spring holds off the line until the pressure at its inlet, on the right, prevails."""
    x, y = centre
    canvas.polygon(Box(x - 3.5, y - 3.5, x + 3.5, y + 3.5).outline, THICK, "white")
    arrow(canvas, (x + 3.5, y - 1.7), (x - 3.5, y - 1.7), MEDIUM)
    spring = [(x + offset, y + 3.5 + 0.8 * turn) for turn, offset in enumerate((0, 1.6, -1.6, 1.6, -1.6, 1.6, 0))]
    canvas.line(spring, MEDIUM)
    canvas.line([(x + 7, y), (x + 7, y - 6.5), (x, y - 6.5), (x, y - 3.5)], THIN_DASHED)
