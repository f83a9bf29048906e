"""One pipe of the intake unrolled, with its head lines to scale and every loss in a chain of dimensions."""

from collections.abc import Sequence
from itertools import pairwise

from calc.hydraulics.head_line import Station
from calc.record import Text, letter
from calc.rounding import to_decimals
from report.drawing.a3 import scale_text, standard_scale
from report.drawing.annotations import (
    DOWN,
    DOWN_LEFT,
    DOWN_RIGHT,
    RIGHT,
    UP,
    UP_LEFT,
    UP_RIGHT,
    arrowhead,
    callout,
    level_mark,
)
from report.drawing.canvas import Canvas
from report.drawing.geometry import Box, Point, between
from report.drawing.levels import HATCH, hatch, height
from report.drawing.shapes import GRID, MEDIUM, THIN, WATER, Label
from report.figures import parts
from report.figures.head_lines import LOSS_HATCHING, head_text, loss_text
from report.figures.intake_outline import SMALL
from report.figures.intake_view import VELOCITY_HEAD
from report.text.numbers import fixed

# Room in mm around the lines: for the first level's mark, the chain with its text, the title, and the pipe's strip.
_LEFT, _RIGHT, _TITLE, _STRIP = 17, 52, 9, 16
# In mm: from the pipe's end to the chain, between the chain's lines of text, and the least loss that holds arrows.
_CHAIN_GAP, _LINE_PITCH, _ARROWS_FIT = 17, 4.5, 4.5
# In mm. Extension lines that are closer than this print as one thick line.
_LEAST_LINK = 2.0


def detail(
    canvas: Canvas, box: Box, stations: Sequence[Station], title: str, *, open_end: bool, to_scale: bool = False
) -> None:
    """Fill a box, or use the largest standard scales that it holds. With `open_end` the line ends on a free surface."""
    first, last = stations[0], stations[-1]
    span = max(first.energy - min(station.piezometric for station in stations), 0.01)
    length = last.distance - first.distance
    field = Box(box.left + _LEFT, box.bottom + _STRIP, box.right - _RIGHT, box.top - _TITLE)
    across, up = field.width / length, field.height / span
    if to_scale:
        horizontal, vertical = standard_scale(length, field.width), standard_scale(span, field.height)
        across, up = 1000 / horizontal, 1000 / vertical
        title += f" (гор. {scale_text(horizontal)}; верт. {scale_text(vertical)})"
    left = field.centre[0] - length * across / 2
    # The spare room goes over the title, to part it from the view above.
    top = field.bottom + span * up
    canvas.text((box.centre[0], min(top + _TITLE + 3, box.top)), title, DOWN, size=3.9)

    energy, piezometric = [], []
    for station in stations:
        x = left + (station.distance - first.distance) * across
        energy.append((x, top - (first.energy - station.energy) * up))
        piezometric.append((x, top - (first.energy - station.piezometric) * up))
    right, end = energy[-1]
    hatch(canvas, [*energy, (right, top)], LOSS_HATCHING, spacing=2.4)
    canvas.line([(right, top), (right, end)], HATCH)
    canvas.line(piezometric, parts.PIEZOMETRIC_LINE)
    canvas.line(energy, parts.ENERGY_LINE)
    canvas.line([(left - 10, top), (left, top)], THIN if first.leg.velocity_head else MEDIUM)
    if not first.leg.velocity_head:
        parts.water_sign(canvas, (left - 6, top))
    if open_end:
        parts.water_sign(canvas, (right + 5, end))
    level_mark(canvas, [(left - 3, top)], first.energy)
    _chain(canvas, stations, energy, Box(right + _CHAIN_GAP, box.bottom + 9, box.right, field.top + 2))
    level_mark(canvas, [(right + _CHAIN_GAP - 2.5, end)], last.energy, below=True)
    _pipe_strip(canvas, box.bottom + 10, stations, piezometric)

    longest = max(range(1, len(stations)), key=lambda index: stations[index].leg.length)
    x, upper = between(energy[longest - 1], energy[longest], 0.3)
    kinetic = stations[longest].leg.velocity_head
    height(canvas, x, (upper - kinetic * up, upper), head_text(VELOCITY_HEAD, kinetic), size=SMALL, below=True)


def _chain(canvas: Canvas, stations: Sequence[Station], energy: Sequence[Point], room: Box) -> None:
    """Carry the levels to a dimension line at the room's left edge, and letter each loss in a column beside it.

    Losses that are too low to tell apart share a link of the chain, and a bracket.
    """
    x, notations = room.left, [station.leg.notation for station in stations]
    canvas.line([energy[0], (x + 1.2, energy[0][1])])
    canvas.line([(x, energy[0][1]), (x, energy[-1][1])])
    links = list(pairwise(_link_ends([y for _, y in energy])))
    middles = {
        index: (energy[first][1] + energy[last][1]) / 2 + (first + 1 + last - 2 * index) * _LINE_PITCH / 2
        for first, last in links
        for index in range(first + 1, last + 1)
    }
    rows = dict(zip(middles, _spread(list(middles.values()), room), strict=True))
    for first, last in links:
        upper, lower = (x, energy[first][1]), (x, energy[last][1])
        canvas.line([energy[last], (x + 1.2, lower[1])])
        for end, other in ((upper, lower), (lower, upper)):
            if upper[1] - lower[1] >= _ARROWS_FIT:
                arrowhead(canvas, end, other, 0.8)
            else:
                canvas.line([(x - 0.7, end[1] - 0.7), (x + 0.7, end[1] + 0.7)], MEDIUM)
        middle, top, bottom = between(upper, lower), rows[first + 1], rows[last]
        canvas.line([middle, (x + 2, middle[1]), (x + 7, (top + bottom) / 2), (x + 8.5, (top + bottom) / 2)])
        if top != bottom:
            canvas.line([(x + 9.5, top + 1.6), (x + 8.5, top + 1.6), (x + 8.5, bottom - 1.6), (x + 9.5, bottom - 1.6)])
    for index, y in rows.items():
        text = _placed_loss_text(*stations[index - 1 : index + 1], repeated=notations.count(notations[index]) > 1)
        canvas.text((x + 9.5, y), text, RIGHT, 0.4, size=SMALL)


def _link_ends(levels: Sequence[float]) -> list[int]:
    """Choose, by their places, the falling levels that get an extension line."""
    ends = [0]
    for index, level in enumerate(levels):
        if min(levels[ends[-1]] - level, level - levels[-1]) >= _LEAST_LINK:
            ends.append(index)
    return [*ends, len(levels) - 1]


def _placed_loss_text(before: Station, station: Station, *, repeated: bool) -> Text:
    """Name a loss. One of a `repeated` kind gets its sections: h_l.1–2 for a reach, and h_пов.2 for a fitting."""
    if not repeated:
        return loss_text(station)
    place = f"{before.mark}–{station.mark}" if station.leg.length else station.mark
    return head_text(letter(f"{station.leg.notation}.{place}"), station.leg.loss)


def _spread(wanted: Sequence[float], room: Box) -> list[float]:
    """Move falling heights apart until each holds a line of text, first downward, and then up from the room's floor."""
    heights: list[float] = []
    for y in wanted:
        heights.append(min(y, heights[-1] - _LINE_PITCH if heights else room.top))
    floor = room.bottom
    for index in reversed(range(len(heights))):
        heights[index] = max(heights[index], floor)
        floor = heights[index] + _LINE_PITCH
    return heights


def _pipe_strip(canvas: Canvas, y: float, stations: Sequence[Station], line: Sequence[Point]) -> None:
    """Draw the straightened pipe, with its sections' marks over it and a chain of lengths under it."""
    left, right, row = line[0][0], line[-1][0], y - 5.5
    canvas.polygon(Box(left, y - 0.9, right, y + 0.9).outline, MEDIUM, WATER)
    # The distances are rounded as in the table of heads, so that the chain adds up to the pipe's length.
    sections = {each.mark: (to_decimals(each.distance, 2), point) for each, point in zip(stations, line, strict=True)}
    for mark, (_, (x, level)) in sections.items():
        canvas.line([(x, y), (x, level)], GRID)
        canvas.line([(x, y + 1.2), (x, row - 1.2)])
        canvas.line([(x - 0.7, row - 0.7), (x + 0.7, row + 0.7)], MEDIUM)
        callout(canvas, (x, y + 1), mark, (UP, UP_LEFT, UP_RIGHT), gap=0.6, size=SMALL)
    canvas.line([(left, row), (right, row)])
    for (start, (x0, _)), (end, (x1, _)) in pairwise(sections.values()):
        # A whole number would read as a section's.
        text, middle = fixed(end - start, 2).removesuffix("0"), ((x0 + x1) / 2, row)
        if Label.of(text, SMALL).box.width < x1 - x0 - 1.5:
            canvas.text(middle, text, UP, 0.4, size=SMALL)
        elif end > start:
            callout(canvas, middle, text, (DOWN, DOWN_LEFT, DOWN_RIGHT), gap=1.3, size=SMALL, below=True)
