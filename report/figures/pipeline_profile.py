"""A pipeline to scale, with its head lines over it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from calc.hydraulics.pipeline.sketch import PipelineProfile, Terminal
from calc.record import Text, letter
from calc.summary import as_result
from report.drawing.annotations import (
    DOWN,
    DOWN_LEFT,
    DOWN_RIGHT,
    LEFT,
    RIGHT,
    UP_LEFT,
    UP_RIGHT,
    callout,
    dimension,
    legend,
    level_mark,
)
from report.drawing.canvas import FIGURE_WIDTH, Canvas
from report.drawing.geometry import Box, Point, between
from report.drawing.levels import hatch_sample
from report.drawing.shapes import GRID, THIN, Label, Pen
from report.drawing.views import legible, paste
from report.figures import parts, pipeline_losses, pipeline_sizes
from report.figures.head_lines import LOSS_HATCHING, head_text, pressure_text
from report.figures.pipeline_ends import Mouth, datum, terminal
from report.figures.pipeline_heads import DrawnStation
from report.figures.pipeline_layout import ABOVE, ProfileLayout
from report.figures.pipeline_outline import flows, pipes, route_signs, slopes
from report.figures.pipeline_sizes import LEAST_RISER, YIELDING
from report.text.inline import equality

_CLOSE_LEVELS = 7
# In mm: a lower riser has no room for two marks, and a mark beside an outlet's riser stands past its dimension.
_LOW_RISER, _PAST_A_RISER = 13, 12
_NOTE_LINE, LEGEND_HEIGHT = 4.6, 10
_MOST_SIZED_PIECES = 24
_LEGEND = (
    (parts.ENERGY_LINE, "напорная линия"),
    (parts.PIEZOMETRIC_LINE, "пьезометрическая линия"),
    (parts.IDEAL_LINE, "напор без потерь"),
)
_LONG_LEGEND = (parts.ENERGY_LINE, "пьезометрическая линия"), _LEGEND[-1]


@dataclass(frozen=True)
class _Lettering:
    """How much is lettered: the `most` losses and stations, and the pipes' `sizes`.

    Labels may interrupt the lengths' extension lines if their pen is faint.
    """

    most: int
    sizes: bool = False
    ends: bool = True
    extension: Pen = YIELDING


# Each is tried in turn, as room runs out.
_LETTERINGS = (
    _Lettering(16, sizes=True, extension=THIN),
    _Lettering(16, sizes=True),
    _Lettering(8, sizes=True),
    _Lettering(3, sizes=True),
    _Lettering(3),
    _Lettering(0),
    _Lettering(0, ends=False),
)


def head_view(profile: PipelineProfile) -> Canvas:
    """Draw the figure in the note: the view, its legend and its notes."""
    layout = ProfileLayout.in_note(profile)
    notes = [layout.scales_note(), *layout.notes()]
    footer = _NOTE_LINE * len(notes) + LEGEND_HEIGHT + 1
    canvas = Canvas(FIGURE_WIDTH, layout.size[1] + footer)
    paste(canvas, view(layout), (0, footer))
    draw_legend(canvas, (4, footer - 0.5), [layout])
    for row, note in enumerate(reversed(notes)):
        canvas.text((4, row * _NOTE_LINE + 0.3), note, UP_RIGHT)
    return canvas


def view(layout: ProfileLayout) -> Canvas:
    """Draw a profile with as much lettering as it has room for."""
    crowded = len(layout.trace.radii) > _MOST_SIZED_PIECES
    choices = [lettering for lettering in _LETTERINGS if not (crowded and lettering.sizes)]
    return legible(lambda lettering: _draw(layout, lettering), choices)


def draw_legend(canvas: Canvas, corner: Point, layouts: Sequence[ProfileLayout]) -> None:
    """Explain the lines, and in a second row the hatching and the marks."""
    profile = layouts[0].profile
    *lines, (pen, ideal) = _LONG_LEGEND if profile.long else _LEGEND
    if (last := layouts[-1].profile.sketch).start.kind == "node":
        ideal += f" (в ветви {last.end.name} — от узла)"
    legend(canvas, corner, [*lines, (pen, ideal)], row=True)
    x, y = corner[0], corner[1] + 3 - LEGEND_HEIGHT
    if any(pipeline_losses.has_hatched_losses(layout.heads.stations) for layout in layouts):
        x = hatch_sample(canvas, (x, y), "потери напора", LOSS_HATCHING).right + 5
    if any(pipeline_losses.has_wide_vacuum(layout.heads.stations) for layout in layouts):
        x = hatch_sample(canvas, (x, y), "зона вакуума").right + 5
    marks = list(dict.fromkeys(each.mark for each in profile.stations if each.mark != each.leg.section))
    canvas.text((x, y), f"{', '.join(marks[:2])}{', …' * (len(marks) > 2)} — сечения", RIGHT)


def _is_pressed(end: Terminal) -> bool:
    return abs(end.head - end.level) >= 0.0005


def _draw(layout: ProfileLayout, lettering: _Lettering) -> Canvas:
    canvas, profile, trace, y = Canvas(*layout.size), layout.profile, layout.trace, layout.y
    sketch, drawn, most = profile.sketch, layout.heads.stations, lettering.most
    pipeline_losses.hatching(canvas, drawn)
    for each in drawn:
        canvas.line([(each.x, each.axis), (each.x, each.energy)], GRID)
    mouths = Mouth.first(trace, sketch.start), Mouth.last(trace, sketch.end)
    at_ends = (drawn[-1], drawn[0]) if profile.backward else (drawn[0], drawn[-1])
    boxes = [
        terminal(canvas, mouth, layout.y_at(mouth.terminal), lettering.ends, (station.piezometric, station.energy))
        for mouth, station in zip(mouths, at_ends, strict=True)
    ]
    left, right = trace.points[0][0] - layout.extent.left, trace.points[-1][0] + layout.extent.right
    if sketch.end.is_chamber and boxes[1].bottom > y(0):
        # The pressure's dimension is lettered beyond a chamber, down across the datum's level.
        right = boxes[1].right + 3
    gaps = list(boxes)
    if profile.ends_as_siphon:
        # Beyond the pipe, the datum would be taken for one of the extension lines.
        gaps[1] = Box(drawn[-1].x, y(0), drawn[-1].x + pipeline_losses.PAST_A_SIPHON + 2, y(0) + 1)
    datum(canvas, left + 3.5, right - 3.5, y(0), gaps, lettering.ends)
    pipes(canvas, trace)
    pipeline_losses.lines(canvas, profile, drawn)
    route_signs(canvas, trace, lettered=bool(most) and len(drawn) <= 4 * _MOST_SIZED_PIECES)
    if lettering.sizes:
        pipeline_sizes.crest(canvas, layout)
        pipeline_sizes.suction_lift(canvas, layout, boxes[0])
    flows(canvas, trace, lettered=lettering.ends)
    if lettering.ends:
        _answers(canvas, layout)
        for mouth, box, station in zip(mouths, boxes, at_ends, strict=True):
            _end_heads(canvas, layout, mouth, box, station)
        pipeline_losses.pressure_dimensions(canvas, profile, drawn, most)
        pipeline_losses.gain_dimensions(canvas, drawn, max(most, 1))
        _node_head(canvas, layout)
    if lettering.sizes:
        for mouth, box in zip(mouths, boxes, strict=True):
            pipeline_sizes.tank_sizes(canvas, layout, mouth, box)
    if most and profile.long:
        _breaks(canvas, layout, most)
    if most:
        _marks(canvas, drawn, most, mouths)
        pipeline_losses.velocity_dimensions(canvas, drawn, most // 2)
    if lettering.sizes:
        pipeline_sizes.lengths(canvas, layout, lettering.extension)
        pipeline_sizes.diameters(canvas, layout)
        slopes(canvas, trace, valued=True)
    pipeline_losses.loss_dimensions(canvas, profile, drawn, most)
    return canvas


def _answers(canvas: Canvas, layout: ProfileLayout) -> None:
    """Letter as many of the answers as one line holds, over the view, but no total that its dimensions miss."""
    text: Text = ""
    for answer in map(as_result, layout.profile.sketch.answers):
        if answer.symbol.notation == "Σh" and not pipeline_losses.add_up_to(answer.value, layout.heads.stations):
            continue
        longer: Text = (text, ";  ", equality(answer)) if text else equality(answer)
        if Label.of(longer).box.width < canvas.width - 4:
            text = longer
    if text:
        canvas.text((canvas.width / 2, layout.y(layout.extent.high) + ABOVE - 0.3), text, DOWN)


def _end_heads(canvas: Canvas, layout: ProfileLayout, mouth: Mouth, box: Box, drawn: DrawnStation) -> None:
    """Mark an end's level, and how far its pressure lifts or lowers the head."""
    end, way, edge = mouth.terminal, mouth.way, mouth.outer_edge(box)
    level, head = layout.y_at(end)(end.level), drawn.piezometric
    if end.kind == "tank" and end.level:
        shifts = (box.width / 2, box.width - 2.2, 2.2, box.width * 0.7)
        # Over a riser's mouth stand the head line's end and a section's mark.
        level_mark(
            canvas, [(edge - way * shift, level) for shift in (shifts if end.floor is None else [2.2])], end.level
        )
    elif end.level:
        upright = mouth.outward.imag > 0.99
        spots = [(edge + way * shift, level) for shift in ([_PAST_A_RISER] if upright else [7, 3, 5.5])]
        canvas.line([(edge if end.kind == "pump" else mouth.point[0] + way, level), (spots[0][0] + way * 2, level)])
        level_mark(canvas, spots, end.level, below=upright)
    if not _is_pressed(end):
        return
    outside = edge + way * 10
    canvas.line([(mouth.point[0], head), (outside, head)], THIN)
    spots = [(between((outside, head), mouth.point, share)[0], head) for share in (0.45, 0.7, 0.2, 0.9)]
    # Just over a tank's surface, the two marks' shelves could stand in the wrong order. The dimension gives the head.
    if end.kind != "free" and not (end.kind == "tank" and 0 < head - level < _CLOSE_LEVELS):
        level_mark(canvas, spots, drawn.station.piezometric, below=head < level)
    if end.kind == "node":
        return
    text = pressure_text(end.pressure_name or letter("p"), end.head - end.level)
    if end.kind != "tank" and drawn is pipeline_losses.deepest_vacuum(layout.profile, layout.heads.stations):
        text = head_text(letter("h_вак"), drawn.station.z - drawn.station.piezometric)
    # The datum serves as an extension line, which would fill in its gaps.
    dimension(canvas, (edge if end.level else outside, level), (outside, head), text, x=outside)


def _node_head(canvas: Canvas, layout: ProfileLayout) -> None:
    if node := layout.profile.node:
        station, head = node
        point = next((each.x, each.piezometric) for each in layout.heads.stations if each.station == station)
        canvas.circle(point, 0.7, THIN, "black")
        callout(canvas, point, head_text(head.symbol, head.value), (DOWN_LEFT, DOWN_RIGHT), gap=0.8, below=True)


def _breaks(canvas: Canvas, layout: ProfileLayout, most: int) -> None:
    """Mark a long pipe's head where its line breaks: at a riser only once, and not in a tank or at a junction."""
    node, drawn = layout.profile.node, layout.heads.stations
    breaks = {each.x: each for each in drawn[1:-1]}
    if layout.profile.sketch.end.kind == "tank":
        breaks.pop(drawn[-1].x, None)
    for each in list(breaks.values())[:most]:
        if not (node and each.station == node[0]):
            x = each.x
            if x == drawn[-1].x and each.piezometric - drawn[-1].axis < LEAST_RISER:
                # Just over the outlet, the arrow would merge with the line and the jet.
                x += _PAST_A_RISER
                canvas.line([(each.x, each.piezometric), (x + 2, each.piezometric)])
            level_mark(canvas, [(x, each.piezometric)], each.station.piezometric)


def _marks(canvas: Canvas, drawn: Sequence[DrawnStation], most: int, mouths: Sequence[Mouth]) -> None:
    """Number the stations. Named sections are lettered with their signs."""
    places: dict[str, Point] = {}
    named = {each.station.leg.section for each in drawn}
    for each in drawn:
        if each.station.mark not in named:
            places.setdefault(each.station.mark, (each.x, each.axis))
    every = -(-len(places) // max(most, 8))
    for mark, point in list(places.items())[::every]:
        sides: Sequence[Point] = DOWN_RIGHT, DOWN_LEFT, UP_LEFT, UP_RIGHT, DOWN, LEFT, RIGHT
        mouth = next((each for each in mouths if math.dist(each.point, point) < 1.5), None)
        if mouth and mouth.terminal.kind == "free" and mouth.terminal.section:
            # The jet and its section's stroke leave no room at the mouth itself.
            point = mouth.beyond(-2.5)
        elif mouth and mouth.terminal.floor is not None and mouth.outward.imag > 0.99:
            point = mouth.point
            sides = sides if math.dist(point, mouth.inner) > _LOW_RISER else (UP_RIGHT,)
        gap = 2.1 if mouth and mouth.screened else 1.9
        callout(canvas, point, mark, sides, gap=gap, axis=mouth.outward if mouth else 0)
