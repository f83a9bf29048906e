"""Conventional signs of hydraulic schemes."""

import math
from collections.abc import Iterable, Sequence
from itertools import pairwise

from report.drawing.canvas import Canvas
from report.drawing.geometry import Box, Point, between, xy
from report.drawing.shapes import CHAIN, DASHED, HEAVY, MEDIUM, THICK, THIN, WATER, Pen

PIPE = HEAVY
_HOLLOW_PIPE = Pen(1.4), Pen(1.0, colour="white")
ENERGY_LINE, PIEZOMETRIC_LINE, IDEAL_LINE = THICK, DASHED, CHAIN
HEAD_LINE_LEGEND = (
    (ENERGY_LINE, "напорная линия"),
    (PIEZOMETRIC_LINE, "пьезометрическая линия"),
    (IDEAL_LINE, "линия идеальной жидкости"),
)
# ГОСТ 2.303: a part in another position.
PHANTOM = Pen(0.3, (4, 0.8, 0.4, 0.8, 0.4, 0.8))
PUMP_RADIUS = 3.2
_PUMP_TRIANGLE = (PUMP_RADIUS, 0.8 + 1.4j, 0.8 - 1.4j)
# Wider than a dimension's arrow, to stand out from the thickest pipe.
_FLOW_ARROW = (0, -4.6 + 1.5j, -4.6 - 1.5j)
_WATER_SIGN_DEPTH = 2.4
# A level no higher than this over a floor is that of a pipe's axis in an empty tank.
_EMPTY_DEPTH = 1.15


def water_sign(canvas: Canvas, point: Point) -> None:
    """Three shortening strokes under a free surface."""
    x, y = point
    for row, half in enumerate((2.0, 1.3, 0.6), 1):
        canvas.line([(x - half, y - 0.7 * row), (x + half, y - 0.7 * row)])


def tank(
    canvas: Canvas, box: Box, level: float, *, closed: bool = False, sign_on_right: bool = False, inset: float = 4
) -> None:
    left, bottom, right, top = box
    if level - bottom > _EMPTY_DEPTH:
        canvas.polygon(Box(left, bottom, right, level).outline, None, WATER)
        canvas.line([(left, level), (right, level)])
    if level - bottom > _WATER_SIGN_DEPTH:
        inset = min(inset, box.width / 4)
        water_sign(canvas, (right - inset if sign_on_right else left + inset, level))
    canvas.line(box.outline if closed else [(left, top), (left, bottom), (right, bottom), (right, top)], THICK)


def ground(canvas: Canvas, points: Sequence[Point]) -> None:
    """A surface with hatching on its right hand, which is below when it is drawn from left to right."""
    canvas.line(points, MEDIUM)
    for start, end in pairwise(points):
        length = math.dist(start, end)
        for step in range(1, int(length / 1.8) + 1):
            dx, dy = (end[0] - start[0]) / length, (end[1] - start[1]) / length
            x, y = start[0] + dx * (1.8 * step - 0.3), start[1] + dy * (1.8 * step - 0.3)
            canvas.line([(x, y), (x + 1.1 * (dy - dx), y - 1.1 * (dx + dy))])


def turned(corners: Iterable[complex], at: complex, onward: complex) -> list[Point]:
    """A sign's corners, given for a flow to the right, moved to `at` and turned to point `onward`."""
    return [xy(at + onward * corner) for corner in corners]


def pump(canvas: Canvas, centre: Point, onward: complex = 1) -> None:
    """The sign of ГОСТ 2.782: a circle with a solid triangle that points along the flow."""
    canvas.circle(centre, PUMP_RADIUS, THICK, "white")
    canvas.polygon(turned(_PUMP_TRIANGLE, complex(*centre), onward), THIN, "black")


def phantom_pump(canvas: Canvas, centre: Point) -> None:
    """A pump in another position, in thin outline."""
    canvas.circle(centre, PUMP_RADIUS, THIN, "white")
    canvas.polygon(turned(_PUMP_TRIANGLE, complex(*centre), 1))


def valve(canvas: Canvas, centre: Point, onward: complex = 1) -> None:
    corners = (-2.6 + 1.6j, 2.6 - 1.6j, 2.6 + 1.6j, -2.6 - 1.6j)
    canvas.polygon(turned(corners, complex(*centre), onward), THICK, "white")


def missing_pipe(canvas: Canvas, points: Sequence[Point]) -> None:
    """The hollow part by which a pipe is too short. It starts, upright, where the given length ends."""
    for pen in _HOLLOW_PIPE:
        canvas.line(points, pen, bend=2)
    x, y = points[0]
    canvas.line([(x - 1.5, y), (x + 1.5, y)], THICK)


def strainer(canvas: Canvas, centre: Point) -> None:
    x, y = centre
    canvas.polygon(Box(x - 1.6, y - 1.6, x + 1.6, y + 1.6).outline, MEDIUM, "white")
    for offset in (-0.55, 0.55):
        canvas.line([(x + offset, y - 1.6), (x + offset, y + 1.6)])
        canvas.line([(x - 1.6, y + offset), (x + 1.6, y + offset)])


def flow_arrow(canvas: Canvas, start: Point, end: Point, share: float = 0.5) -> None:
    """An arrowhead on a pipe, a `share` of the way along it."""
    tip, run = complex(*between(start, end, share)), complex(*end) - complex(*start)
    along = run / abs(run) * (1 if abs(run) > 25 else 0.85)
    canvas.polygon(turned(_FLOW_ARROW, tip, along), THIN, "black")


def break_sign(canvas: Canvas, point: Point) -> None:
    """Two slanted strokes across a vertical line that is not drawn to scale."""
    x, y = point
    for offset in (-0.5, 0.5):
        canvas.line([(x - 1.3, y + offset - 0.6), (x + 1.3, y + offset + 0.6)])
