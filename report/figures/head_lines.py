"""The lettering and the dimensions of heads."""

import math
from collections.abc import Iterator
from itertools import islice

from calc.hydraulics.head_line import HEAD_DECIMALS, Station
from calc.record import Text, letter
from report.drawing.annotations import LEFT, RIGHT, arrowhead, dimension, on_continuation, on_leaders
from report.drawing.canvas import Canvas
from report.drawing.geometry import Point, between
from report.drawing.shapes import MEDIUM, Label, Placement, Stroke
from report.text.numbers import fixed

LOSS_HATCHING = 45
# In mm.
_ROOM_FOR_TEXT, _ROOM_FOR_ARROWS, _ROOM_BETWEEN_LINES = 4.5, 6, 9
_SHORT_LEADERS = 42


def head_text(name: Text, metres: float) -> Text:
    return name, f" = {fixed(metres, HEAD_DECIMALS)}"


def loss_text(station: Station) -> Text:
    return head_text(letter(station.leg.notation), abs(station.leg.loss))


def velocity_head_text(metres: float, index: str = "") -> Text:
    velocity = letter(f"v_{index}" if index else "v")
    return head_text((velocity, "²/2", letter("g")), metres)


def pressure_text(pressure: Text, metres: float) -> Text:
    """Letter a gauge pressure's head. A dimension has no sign, so a negative one is called a vacuum."""
    return head_text((pressure if metres >= 0 else letter("p_вак"), "/", letter("ρ"), letter("g")), abs(metres))


def head_dimension(canvas: Canvas, start: Point, end: Point, x: float, text: Text, *, below: bool = False) -> None:
    """Dimension the height between two levels, on a line at `x`.

    A height too small for arrows gets ticks. Its text stands beside it, on a leader or on the line's continuation,
    which point down if `below`.
    """
    height = abs(start[1] - end[1])
    if height > Label.of(text).box.width + 2:
        dimension(canvas, start, end, text, x=x)
        return
    feet = (x, start[1]), (x, end[1])
    canvas.add(Stroke(feet, measures=True))
    for origin, foot, other in ((start, *feet), (end, *feet[::-1])):
        if origin[0] != x:
            canvas.line([origin, (x + math.copysign(1.2, x - origin[0]), origin[1])])
        if height > _ROOM_FOR_ARROWS:
            arrowhead(canvas, foot, other)
        else:
            canvas.line([(x - 0.8, foot[1] - 0.8), (x + 0.8, foot[1] + 0.8)], MEDIUM)
    label, (bottom, top) = Label.of(text), sorted(feet)
    middle = between(*feet)
    point = (x, bottom[1] - 2.6) if below and height < _ROOM_BETWEEN_LINES else middle
    stem = [Stroke([bottom, point])] if point != middle else []

    def placements() -> Iterator[Placement]:
        if height > _ROOM_FOR_TEXT:
            yield from (Placement(label.at(middle, side, 1.6)) for side in (RIGHT, LEFT))
        # The losses are hatched over the lines, so text that belongs below them goes up only as a last resort.
        near = islice(on_leaders(label, point, below), _SHORT_LEADERS)
        for each in near:
            if not below or each.label.box.bottom < point[1]:
                yield Placement(each.label, [*stem, *each.strokes])
        for ends in ((top, bottom),) if below else ((bottom, top), (top, bottom)):
            yield from on_continuation(Label.of(text, turned=True), *ends)
        yield from on_leaders(label, middle)

    canvas.offer(placements())
