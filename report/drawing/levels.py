"""What head-line drawings mark on their levels: hatched zones, heights and the datum."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

from calc.record import Text
from report.drawing.annotations import LEFT, RIGHT, arrowhead, on_leaders
from report.drawing.canvas import Canvas
from report.drawing.geometry import Box, Point, between, xy
from report.drawing.shapes import TEXT_SIZE, Label, Pen, Placement, Stroke

HATCH = Pen(0.15, colour="#555", faint=True)
AXIS = Pen(0.12, (5, 1, 0.5, 1))
DATUM = Pen(0.35, (9, 1.2, 0.6, 1.2, 0.6, 1.2))
# In mm. Arrowheads stand outside a lower height than the first, and shrink inside a lower one than the second.
_ARROWS_OUTSIDE, _FULL_ARROWS = 3.6, 7.0
_ARROW_TAIL = 2.6


def hatch(canvas: Canvas, outline: Sequence[Point], degrees: float = 90, spacing: float = 1.6) -> None:
    """Fill a polygon with thin parallel lines. Labels may stand on them, and filled shapes cover them."""
    along = complex(math.cos(math.radians(degrees)), math.sin(math.radians(degrees)))
    # The polygon is turned so that the lines are level.
    corners = [complex(*point) / along for point in (*outline, outline[0])]
    heights = [corner.imag for corner in corners]
    for row in range(math.ceil(min(heights) / spacing), math.ceil(max(heights) / spacing)):
        level = row * spacing
        crossings = []
        for a, b in pairwise(corners):
            if (a.imag <= level) != (b.imag <= level):
                crossings.append(a.real + (b.real - a.real) * (level - a.imag) / (b.imag - a.imag))
        ends = [complex(x, level) * along for x in sorted(crossings)]
        for start, end in zip(ends[::2], ends[1::2], strict=True):
            canvas.line([xy(start), xy(end)], HATCH)


def hatch_sample(canvas: Canvas, left: Point, text: Text, degrees: float = 90) -> Box:
    """Draw a legend's entry for a hatched zone, as wide as a line's sample. Returns the text's box."""
    x, y = left
    box = Box(x, y - 1.6, x + 12, y + 1.6)
    hatch(canvas, box.outline, degrees)
    canvas.line(box.outline, HATCH)
    return canvas.text((box.right, y), text, RIGHT, 1.5)


def height(
    canvas: Canvas,
    x: float,
    levels: tuple[float, float],
    text: Text,
    sides: Sequence[Point] = (RIGHT, LEFT),
    *,
    below: bool = False,
    size: float = TEXT_SIZE,
    within: Box | None = None,
) -> None:
    """Dimension the gap between two lines that are already drawn, such as a loss or a velocity head.

    It has no extension lines and may be very low. The text stands along it, or else level beside it on one of the
    `sides`, or else on a leader, which points down if `below` is set.
    """
    foot, top = (x, min(levels)), (x, max(levels))
    length = top[1] - foot[1]
    if length < _ARROWS_OUTSIDE:
        under, over = (x, foot[1] - _ARROW_TAIL), (x, top[1] + _ARROW_TAIL)
        canvas.line([under, over])
        arrowhead(canvas, foot, under, 0.7)
        arrowhead(canvas, top, over, 0.7)
    else:
        canvas.add(Stroke([foot, top], measures=True))
        arrowhead(canvas, foot, top, min(1, length / _FULL_ARROWS))
        arrowhead(canvas, top, foot, min(1, length / _FULL_ARROWS))
    level, turned = Label.of(text, size), Label.of(text, size, turned=True)

    def placements() -> Iterator[Placement]:
        for label in (turned, level):
            slack = length - label.box.height - 1
            for shift in (0, 0.25, -0.25, 0.48, -0.48) if slack > 0 else ():
                for side in (LEFT, RIGHT) if label.turned else sides:
                    yield Placement(label.at(between(foot, top, 0.5 + shift * slack / length), side, 0.8))
        # A leader starts near the end towards which it goes, so that it crosses little.
        inset = min(length / 2, 5) / (length or 1)
        yield from on_leaders(level, foot if below else between(top, foot, inset), below)

    canvas.offer(placements(), within)


def datum(canvas: Canvas, left: float, right: float, y: float) -> None:
    """Draw the plane 0–0, with a nought beyond each end. Each needs 3 mm."""
    canvas.line([(left, y), (right, y)], DATUM)
    canvas.text((left, y), "0", LEFT, 0.8)
    canvas.text((right, y), "0", RIGHT, 0.8)
