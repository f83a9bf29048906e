"""The lengths, diameters and heights on a pipeline's profile."""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby

from calc.record import Text, letter
from calc.rounding import to_digits
from report.drawing.annotations import (
    DOWN,
    LEFT,
    RIGHT,
    UP,
    callout,
    dimension,
    level_mark,
)
from report.drawing.canvas import Canvas
from report.drawing.geometry import Box, Point, Segment, between
from report.drawing.levels import AXIS
from report.drawing.shapes import THIN, Label, Pen
from report.figures.pipeline_ends import Mouth, tank_diameter
from report.figures.pipeline_layout import ProfileLayout
from report.figures.pipeline_outline import along, room_along
from report.figures.pipeline_trace import WIDE
from report.text.numbers import number_text

_LENGTHS_ROW, LEAST_RISER = 15, 4
# Labels may interrupt a line of this pen.
YIELDING = replace(THIN, faint=True)


def crest(canvas: Canvas, layout: ProfileLayout) -> None:
    """Mark the axes of the highest and the lowest level pipe, unless the datum, an end or a riser shows them."""
    sketch, trace = layout.profile.sketch, layout.trace
    level = sketch.start.level if sketch.start.kind == "node" else 0.0
    axes: dict[float, list[Segment]] = {}
    # An axis would blacken a narrow pipe.
    wide = [(start, end) for (_, start, end), r in zip(trace.segments(), trace.radii, strict=True) if r == WIDE]
    for piece, start, end in trace.segments():
        level += piece.rise
        if not piece.rise:
            axes.setdefault(round(level, 3), []).append((start, end))
    shown = {0.0, *(round(end.level, 3) for end in (sketch.start, sketch.end) if end.kind != "tank")}
    if layout.profile.long:
        shown |= {round(p.rise, 3) for p, a, b in trace.segments() if a == (b[0], layout.y(0))}
    for level in sorted({min(axes, default=0), max(axes, default=0)} - shown):
        for axis in axes[level]:
            if axis in wide:
                canvas.line(axis, AXIS)
        level_mark(canvas, [between(*axis, share) for axis in axes[level] for share in (0.2, 0.8, 0.35, 0.1)], level)


def suction_lift(canvas: Canvas, layout: ProfileLayout, tank: Box) -> None:
    """Dimension how high a pump at the route's end stands over its tank's surface."""
    start, end = layout.profile.sketch.start, layout.profile.sketch.end
    if start.kind == "tank" and end.kind == "pump" and layout.y(end.level) > tank.top:
        x, axis = tank.left - 9, layout.y(end.level)
        bend = next(point for point in layout.trace.points if abs(point[1] - axis) < 0.01)
        lift = to_digits(end.level - start.level, 6)
        text: Text = letter("h_вс"), f" = {number_text(lift)}"
        for allowed in layout.profile.sketch.answers:
            if allowed.id.endswith("height_allowed"):
                text = text, " ≤ " if lift <= allowed.value else " > ", allowed.symbol
        dimension(canvas, (tank.left, layout.y_at(start)(start.level)), bend, text, x=x)


def lengths(canvas: Canvas, layout: ProfileLayout, extension: Pen) -> None:
    """Draw a chain of lengths under the level pipes, and letter the others where they are."""
    trace, row = layout.trace, layout.y(layout.extent.low) - _LENGTHS_ROW
    # An extension line starts under the lowest pipe at its x, so as not to run along a riser.
    feet = {x: (x, y - WIDE) for x, y in sorted(trace.points, reverse=True)}
    outlet = layout.profile.sketch.end
    in_tank = trace.points[-1][0] if outlet.kind == "tank" else None
    for piece, start, end in sorted(trace.segments(), key=lambda segment: bool(segment[0].rise)):
        # A riser that is as tall as its tank's water is deep is dimensioned with the tank.
        if not piece.length or (outlet.diameter and start[0] == in_tank and piece.length_name == outlet.level_name):
            continue
        length = number_text(to_digits(piece.length, 6))
        # A length that the task gives as a plain number has no letter of its own.
        is_plain = isinstance(piece.length_name, str)
        named: Text = (letter("l") if is_plain else piece.length_name, f" = {length}")
        if not piece.rise and end[0] - start[0] > 1:
            fits = not is_plain and Label.of(named).box.width + 2 < end[0] - start[0]
            for x in (start[0], end[0]):
                canvas.line([feet[x], (x, row - 1.5)], YIELDING if outlet.diameter and x == in_tank else extension)
            dimension(canvas, (start[0], row), (end[0], row), named if fits else length, y=row)
        elif end[0] == start[0] not in (trace.points[0][0], in_tank) and abs(end[1] - start[1]) > LEAST_RISER:
            # It stands under the upper pipe, unless a long pipe's draw-off is there.
            way = 1 if end == trace.points[-1] or (end[1] > start[1] and not layout.profile.long) else -1
            x = end[0] + way * WIDE
            # A leader from a low outlet's riser must not cross the jet.
            under = canvas.area._replace(top=end[1]) if outlet.outflow and end == trace.points[-1] else None
            dimension(canvas, (x, start[1]), (x, end[1]), named, x=end[0] + way * 6.5, within=under, inset=WIDE + 1)
        else:
            sides: Sequence[Point] = ()
            if end[0] == start[0] and abs(end[1] - start[1]) > 9:
                # A siphon's legs have the hatching between them.
                sides = (LEFT,) if start == trace.points[0] else (RIGHT, LEFT)
            to_jet = outlet.kind == "free" and end == trace.points[-1]
            spot = between(start, end, 0.35 if to_jet or end[1] < start[1] else 0.65)
            higher = [between(start, end, 0.85)] if start == trace.points[0] else []
            outside = canvas.area._replace(right=end[0]) if outlet.is_chamber and to_jet else None
            callout(
                canvas,
                spot,
                named,
                sides,
                gap=2,
                below=True,
                within=outside,
                also=higher,
                axis=complex(*end) - complex(*start),
            )


def diameters(canvas: Canvas, layout: ProfileLayout) -> None:
    """Letter the diameters. Where a short pipe has several, their symbols tell which part of the text is which."""
    trace = layout.trace
    several = not layout.profile.long and len({piece.d_name for piece, _, _ in trace.segments()}) > 1
    for (d, _), run in groupby(trace.segments(), key=lambda segment: (segment[0].d, segment[0].flow)):
        piece, start, end = max(run, key=lambda segment: room_along(*segment[1:]))
        if d:
            # A vacuum is hatched under its pipe.
            hatched = any(
                each.piezometric + 3 < each.axis and math.dist((each.x, each.axis), end) < 1
                for each in layout.heads.stations
            )
            sides = () if start[1] != end[1] else (UP,) if hatched else (DOWN, UP)
            text = (piece.d_name, " = ") if several else "Ø", _millimetres(d)
            # It keeps clear of the flow's arrow in the middle.
            spot = between(start, end, 0.3 if sides else 0.25)
            callout(
                canvas,
                spot,
                text,
                sides,
                gap=2.1,
                below=True,
                also=along(start, end),
                axis=complex(*end) - complex(*start),
            )


def tank_sizes(canvas: Canvas, layout: ProfileLayout, mouth: Mouth, box: Box) -> None:
    """Dimension a tank whose diameter is given, with its depth if it has a floor of its own."""
    end, y, edge = mouth.terminal, layout.y, mouth.outer_edge(box)
    if not end.diameter:
        return
    tank_diameter(canvas, box, (end.diameter.symbol, " = ", _millimetres(end.diameter.value)), y(0))
    if end.floor is not None:
        depth = end.level_name, f" = {number_text(to_digits(end.level - end.floor, 6))}"
        dimension(canvas, (edge, y(end.floor)), (edge, y(end.level)), depth, x=edge + mouth.way * 7)


def _millimetres(metres: float) -> str:
    return number_text(to_digits(metres * 1000))
