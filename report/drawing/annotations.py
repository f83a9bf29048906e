"""Callouts, dimensions, level marks and legends. Their lettering finds a free place for itself."""

import cmath
import math
from collections.abc import Iterator, Sequence

from calc.record import Text
from report.drawing.canvas import Canvas
from report.drawing.geometry import Box, Point, between
from report.drawing.shapes import MEDIUM, TEXT_SIZE, THIN, Label, Pen, Placement, Stroke
from report.text.numbers import fixed

UP, DOWN, LEFT, RIGHT = (0, 1), (0, -1), (-1, 0), (1, 0)
UP_RIGHT, UP_LEFT, DOWN_RIGHT, DOWN_LEFT = (1, 1), (-1, 1), (1, -1), (-1, -1)
AROUND = (UP_RIGHT, UP_LEFT, UP, DOWN_RIGHT, DOWN_LEFT, DOWN, RIGHT, LEFT)
_LEADER_LENGTHS = (4, 7, 10, 14, 18, 23, 29, 36, 44)
_LEADER_ANGLES = (60, 120, 35, 145, 80, 100, -60, -120, -35, -145, -80, -100, 20, 160)
# Of the angle between a leader and its pipe.
_LEAST_SINE = 0.55
_SHELF_HEIGHTS = (3.5, 7, 11, 15, 20, 25, -7, -11, -15)
_ARROW_LENGTH, _ARROW_HALF_WIDTH = 2.5, 0.45


def callout(
    canvas: Canvas,
    point: Point,
    text: Text,
    sides: Sequence[Point] = AROUND,
    *,
    gap: float = 1.0,
    below: bool = False,
    size: float = TEXT_SIZE,
    within: Box | None = None,
    also: Sequence[Point] = (),
    axis: complex = 0,
) -> None:
    """Letter a point: beside it on one of the `sides` if there is room, and otherwise on a leader's shelf.

    With no sides it always takes a leader, which points up unless `below` is set or it has to.
    `also` are other points that it may stand beside, before it takes a leader.
    A leader runs across the `axis` of the pipe that it points at, and so is not taken for a wall.
    """
    label = Label.of(text, size)

    def placements() -> Iterator[Placement]:
        yield from (Placement(label.at(spot, side, gap)) for spot in (point, *also) for side in sides)
        yield from on_leaders(label, point, below, axis)

    canvas.offer(placements(), within)


def arrowhead(canvas: Canvas, tip: Point, tail: Point, scale: float = 1.0) -> None:
    """Draw a filled head at `tip`, pointing away from `tail`."""
    length = math.dist(tip, tail) or 1
    dx, dy = (tail[0] - tip[0]) / length * scale, (tail[1] - tip[1]) / length * scale
    x, y = tip[0] + dx * _ARROW_LENGTH, tip[1] + dy * _ARROW_LENGTH
    wing = dy * _ARROW_HALF_WIDTH, -dx * _ARROW_HALF_WIDTH
    canvas.polygon([tip, (x + wing[0], y + wing[1]), (x - wing[0], y - wing[1])], Pen(0.1), "black")


def arrow(canvas: Canvas, tail: Point, tip: Point, pen: Pen = THIN) -> None:
    canvas.line([tail, tip], pen)
    arrowhead(canvas, tip, tail)


def dimension(
    canvas: Canvas,
    start: Point,
    end: Point,
    text: Text,
    *,
    x: float | None = None,
    y: float | None = None,
    within: Box | None = None,
    inset: float = 0.5,
) -> None:
    """Draw a vertical dimension whose line stands at `x`, or a horizontal one at `y`, with its extension lines.

    Text between the arrows keeps `inset` mm from both ends.
    """
    vertical = x is not None
    if x is not None:
        a, b = (x, start[1]), (x, end[1])
    else:
        assert y is not None
        a, b = (start[0], y), (end[0], y)
    for origin, foot in ((start, a), (end, b)):
        if math.dist(origin, foot) > 0.1:
            canvas.line([origin, _beyond(origin, foot, 1.5)])
    length = math.dist(a, b)
    if length < 1e-6:
        return
    cramped = length < 2.6 * _ARROW_LENGTH
    outer = _beyond(b, a, 4), _beyond(a, b, 4)
    canvas.add(Stroke(outer if cramped else (a, b), measures=True))
    arrowhead(canvas, a, outer[0] if cramped else b)
    arrowhead(canvas, b, outer[1] if cramped else a)

    along = Label.of(text, turned=vertical)
    slack = length - max(along.box.width, along.box.height) - 2 * inset

    def placements() -> Iterator[Placement]:
        for side in (LEFT, RIGHT) if vertical else (UP, DOWN):
            for shift in (0, 0.12, -0.12, 0.25, -0.25, 0.37, -0.37, 0.48, -0.48) if slack > 0 else ():
                yield Placement(along.at(between(a, b, 0.5 + shift * slack / length), side, 0.8))
        yield from on_continuation(along, a, b)
        yield from on_continuation(along, b, a)
        yield from on_leaders(Label.of(text), between(a, b, 0.5))

    canvas.offer(placements(), within)


def level_mark(canvas: Canvas, points: Sequence[Point], level: float, *, below: bool = False) -> None:
    """Draw the arrow and shelf of ГОСТ 21.101, on the first of the `points` that has room."""
    label = Label.of(fixed(level, 3, signed=True))

    def placements() -> Iterator[Placement]:
        for height in (-7, *_SHELF_HEIGHTS) if below else _SHELF_HEIGHTS:
            wing = math.copysign(1.4, height)
            for x, y in points:
                tick = Stroke([(x - 1.4, y + wing), (x, y), (x + 1.4, y + wing)], MEDIUM)
                for way in (1, -1):
                    shelf = [(x, y), (x, y + height), (x + way * (label.box.width + 1.2), y + height)]
                    yield Placement(label.at((x + way * 0.2, y + height), (way, 1), 0.4), [tick, Stroke(shelf)])

    canvas.offer(placements())


def legend(canvas: Canvas, corner: Point, items: Sequence[tuple[Pen, Text]], *, row: bool = False) -> None:
    """Draw samples of lines from an upper left `corner`, one under another or in a row."""
    x, y = corner[0], corner[1] - 2
    for pen, text in items:
        canvas.line([(x, y), (x + 12, y)], pen)
        box = canvas.text((x + 12, y), text, RIGHT, 1.5)
        x, y = (box.right + 5, y) if row else (x, y - 5)


def on_leaders(label: Label, point: Point, below: bool = False, axis: complex = 0) -> Iterator[Placement]:
    """Yield the places of a label on a leader's shelf, nearest first, but for those along an `axis`."""
    angles = [math.radians(-degrees if below else degrees) for degrees in _LEADER_ANGLES]
    if axis:
        angles = [angle for angle in angles if abs(math.sin(angle - cmath.phase(axis))) > _LEAST_SINE]
    for length in _LEADER_LENGTHS:
        for angle in angles:
            knee = point[0] + length * math.cos(angle), point[1] + length * math.sin(angle)
            way = 1 if math.cos(angle) > 0 else -1
            shelf_end = knee[0] + way * (label.box.width + 1.4), knee[1]
            placed = label.at((knee[0] + way * 0.5, knee[1]), (way, 1), 0.35)
            yield Placement(placed, [Stroke([point, knee, shelf_end])])


def on_continuation(label: Label, near: Point, far: Point) -> Iterator[Placement]:
    """Yield the places of a label along a dimension line that is drawn on past its `far` end."""
    if near == far:
        return
    length = max(label.box.width, label.box.height)
    for lead in (3.5, 7):
        middle, tail = (_beyond(near, far, lead + share * length) for share in (0.5, 1))
        yield Placement(label.at(middle, LEFT if label.turned else UP, 0.5), [Stroke([far, tail])])


def _beyond(a: Point, b: Point, distance: float) -> Point:
    return between(a, b, 1 + distance / math.dist(a, b))
