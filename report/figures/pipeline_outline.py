"""A traced pipeline's walls, signs, flows and slopes."""

import cmath
import math
from itertools import groupby

from calc.record import Text
from report.drawing.annotations import (
    AROUND,
    DOWN,
    DOWN_LEFT,
    DOWN_RIGHT,
    LEFT,
    RIGHT,
    UP,
    UP_LEFT,
    UP_RIGHT,
    arrow,
    callout,
)
from report.drawing.canvas import Canvas
from report.drawing.geometry import Point, between, xy
from report.drawing.shapes import MEDIUM, THICK, THIN, WATER
from report.figures import parts
from report.figures.pipeline_trace import BEND_RADIUS, BENDS, SCREENS, VALVES, WIDE, PlacedSign, Trace, has_sign

# In mm.
NOZZLE_LENGTH = 4
_ANGLE_RADIUS = 8


def pipes(canvas: Canvas, trace: Trace) -> None:
    """Draw the pipes' two walls. A larger diameter is drawn wider."""
    left, right = _wall(trace, 1j), _wall(trace, -1j)
    canvas.polygon([*left, *reversed(right)], None, WATER)
    canvas.line(left, MEDIUM)
    canvas.line(right, MEDIUM)


def route_signs(canvas: Canvas, trace: Trace, *, lettered: bool = True) -> None:
    for placed in trace.placed_signs:
        _sign(canvas, placed, trace.radii[-1])
        if lettered and placed.sign.text:
            _letter_sign(canvas, placed)


def flows(canvas: Canvas, trace: Trace, *, lettered: bool = True) -> None:
    """Draw an arrow for each flow, on the longest pipe that carries it."""
    for flow, run in groupby(trace.segments(), key=lambda segment: segment[0].flow):
        _, start, end = max(run, key=lambda segment: room_along(*segment[1:]))
        length = math.dist(start, end)
        if not flow:
            continue
        if flow.value != 0 and length > 8:
            tail, tip = (end, start) if flow.value and flow.value < 0 else (start, end)
            parts.flow_arrow(canvas, tail, tip, share=0.5 + 2.3 / length)
        if lettered:
            callout(canvas, between(start, end), flow.text, (UP, DOWN), gap=2.1, also=along(start, end))


def along(start: Point, end: Point) -> list[Point]:
    """List the places for a pipe's label other than its middle."""
    return [between(start, end, share) for share in (0.65, 0.35, 0.8, 0.2)]


def slopes(canvas: Canvas, trace: Trace, *, valued: bool) -> None:
    """Mark each given angle between a pipe and the horizontal."""
    for piece, start, end in trace.segments():
        if not piece.slope:
            continue
        corner, run = complex(*start), complex(*end) - complex(*start)
        radius, angle = min(_ANGLE_RADIUS, 0.7 * abs(run)), cmath.phase(run)
        arc = parts.turned((cmath.rect(radius, angle * step / 8) for step in range(9)), corner, 1)
        canvas.line([start, (start[0] + radius + 2, start[1])])
        canvas.line(arc)
        text = (piece.slope.symbol, " = ", piece.slope) if valued else piece.slope.symbol
        callout(canvas, arc[3], text, (RIGHT, UP_RIGHT), gap=0.8)


def room_along(start: Point, end: Point) -> float:
    """Rate a pipe as a place for a label. A level one is better than one that slopes or stands upright."""
    return math.dist(start, end) * (1 if start[1] == end[1] else 0.2)


def _wall(trace: Trace, side: complex) -> list[Point]:
    """Trace one wall of the pipes: the left one if `side` is 1j, and the right one if it is -1j."""
    points = [complex(*point) for point in trace.points]
    # The walls reach a little past the ends, to open the walls of the tanks.
    wall = [points[0] + trace.direction(0) * (side * trace.radii[0] - 0.3)]
    for index in range(1, len(points) - 1):
        before, after = trace.direction(index - 1), trace.direction(index)
        arriving = points[index] + before * side * trace.radii[index - 1]
        leaving = points[index] + after * side * trace.radii[index]
        sine = (after / before).imag
        reach = ((leaving - arriving) / after).imag / -sine if abs(sine) > 0.01 else math.inf
        if abs(reach) > 3 * WIDE:
            wall += arriving, leaving
            continue
        corner = arriving + before * reach
        room = min(abs(points[index] - points[index - 1]), abs(points[index + 1] - points[index])) / 2
        rounding = min(BEND_RADIUS, room) + reach
        if has_sign(trace.signs_at[index], BENDS) and rounding > 0:
            wall += _rounded(corner - before * rounding, corner, corner + after * rounding)
        else:
            wall.append(corner)
    wall.append(points[-1] + trace.direction(len(points) - 2) * (side * trace.radii[-1] + 0.3))
    return [xy(point) for point in wall]


def _rounded(start: complex, corner: complex, end: complex) -> list[complex]:
    shares = (step / 6 for step in range(7))
    return [(1 - share) ** 2 * start + 2 * share * (1 - share) * corner + share**2 * end for share in shares]


def _sign(canvas: Canvas, placed: PlacedSign, last_radius: float) -> None:
    kind, point, onward = placed.sign.kind, placed.point, placed.onward
    if kind == "section":
        canvas.line(parts.turned((-3.5j, 3.5j), complex(*point), onward), THICK)
    elif kind in ("draw-off", "junction"):
        canvas.circle(point, 1.4, THIN, "black")
        if placed.sign.text:
            tail, tip = point, _spout(placed)
            if placed.sign.feeds:
                tail, tip = tip, between(tail, tip, 0.17)
            arrow(canvas, tail, tip, MEDIUM)
    elif kind == "pump":
        parts.pump(canvas, point, onward)
    elif kind == "nozzle":
        cone = (1j * last_radius, NOZZLE_LENGTH + 0.35j, NOZZLE_LENGTH - 0.35j, -1j * last_radius)
        canvas.polygon(parts.turned(cone, complex(*point), onward), MEDIUM, "black")
    elif kind in VALVES:
        parts.valve(canvas, point, onward)
    elif kind in SCREENS:
        parts.strainer(canvas, point)
    elif kind == "other":
        canvas.circle(point, 1.6, MEDIUM, "white")


def _letter_sign(canvas: Canvas, placed: PlacedSign) -> None:
    sign, onward = placed.sign, placed.onward
    if sign.kind == "section":
        section_letters(canvas, placed.point, onward, sign.text)
    elif sign.kind in ("draw-off", "junction"):
        sides = (UP_LEFT, LEFT, UP) if sign.kind == "junction" else (RIGHT, DOWN_RIGHT, DOWN)
        if _spouts_back(placed):
            sides = (LEFT, DOWN_LEFT, DOWN)
        callout(canvas, _spout(placed), sign.text, sides, gap=0.6, below=sign.kind == "draw-off")
    else:
        callout(canvas, placed.point, sign.text, (DOWN, UP, RIGHT, LEFT), gap=parts.PUMP_RADIUS + 0.8)


def section_letters(canvas: Canvas, point: Point, onward: complex, name: Text) -> None:
    """Letter both ends of a section's stroke across a pipe."""
    for across in (1j * onward, -1j * onward):
        end = complex(*point) + 3.5 * across
        callout(canvas, xy(end), name, ((round(across.real), round(across.imag)), *AROUND), gap=0.5)


def _spout(node: PlacedSign) -> Point:
    """Find the tip of a node's arrow. A draw-off's points down, and that of a branch which is not drawn points up."""
    if _spouts_back(node):
        # A steeper arrow would reach the pipe under a low riser.
        return node.point[0] - 8, node.point[1] - 1.5
    way = -1 if node.sign.kind == "junction" else 1
    return node.point[0] + 5 * way, node.point[1] - 7 * way


def _spouts_back(node: PlacedSign) -> bool:
    """A riser is dimensioned on its right, so its draw-off points left."""
    return node.sign.kind == "draw-off" and node.onward.imag > 0.99
