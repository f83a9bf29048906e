"""A pipeline's ends, which are tanks, jets, pumps, sections or junctions, and its datum."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain

from calc.hydraulics.pipeline.sketch import Terminal
from calc.record import Text
from report.drawing.annotations import (
    DOWN,
    DOWN_LEFT,
    DOWN_RIGHT,
    LEFT,
    RIGHT,
    UP,
    arrow,
    callout,
    dimension,
    on_leaders,
)
from report.drawing.canvas import Canvas
from report.drawing.geometry import Box, Point, bounds, xy
from report.drawing.levels import DATUM
from report.drawing.shapes import MEDIUM, THICK, Label, Placement
from report.figures import parts
from report.figures.pipeline_outline import NOZZLE_LENGTH
from report.figures.pipeline_trace import SCREENS, LevelMap, Trace, has_sign, pieces_of

TANK_WIDTH = 18
_USUAL_TANK_METRES, _NARROWEST_TANK = 5, 10
_NAME_SIZE = 4.2
# A closed tank has room for a level mark under its lid.
_SUMP, _FREEBOARD, _GAS_SPACE, _STUB = 3.5, 3, 9, 4.5
# A pipe that leaves a tank within this many mm of the vertical goes through its top or its floor.
_STEEP = 3
_MAX_INSIDE, _LEAST_WALL = 9, 7
_JET_LENGTH, _CHAMBER_HALF_HEIGHT = 7, 10
# A chamber's floor and lid keep clear of the head lines' ends, and its corners of the pipe.
_CHAMBER_CLEARANCE, _CORNER_CLEARANCE = 5, 3
_UNDER_TANK = 6.5
# Lines that are closer than this in mm read as one double line.
_DOUBLING = 1.5


@dataclass(frozen=True)
class Mouth:
    """Where a pipe ends at a terminal. `inner` is its next point, and `way` is 1 on the right and -1 on the left."""

    terminal: Terminal
    point: Point
    inner: Point
    way: int
    radius: float
    screened: bool
    nozzle: bool
    feeds: bool

    @classmethod
    def first(cls, trace: Trace, terminal: Terminal) -> "Mouth":
        screened = has_sign(trace.signs_at[0], SCREENS)
        feeds = not _runs_back(trace, 0)
        return cls(terminal, trace.points[0], trace.points[1], -1, trace.radii[0], screened, nozzle=False, feeds=feeds)

    @classmethod
    def last(cls, trace: Trace, terminal: Terminal, way: int = 1) -> "Mouth":
        screened, nozzle = has_sign(trace.signs_at[-1], SCREENS), has_sign(trace.signs_at[-1], ["nozzle"])
        return cls(
            terminal, trace.points[-1], trace.points[-2], way, trace.radii[-1], screened, nozzle, _runs_back(trace, -1)
        )

    @property
    def outward(self) -> complex:
        run = complex(*self.point) - complex(*self.inner)
        return run / abs(run) if run else self.way

    def beyond(self, distance: float) -> Point:
        return xy(complex(*self.point) + self.outward * distance)

    def outer_edge(self, box: Box) -> float:
        return box.right if self.way > 0 else box.left


def terminal(canvas: Canvas, mouth: Mouth, y: LevelMap, lettered: bool, heads: Sequence[float] = ()) -> Box:
    """Draw an end, and return its extent. `heads` are the heights on paper at which the head lines end there."""
    end, point = mouth.terminal, mouth.point
    if end.kind == "tank":
        return _tank(canvas, mouth, y, lettered)
    chamber = _chamber(canvas, mouth, heads, lettered) if end.is_chamber else None
    tip = NOZZLE_LENGTH if mouth.nozzle else 0
    if end.section:
        ends = parts.turned((-3.5j, 3.5j), complex(*mouth.beyond(tip)), mouth.outward)
        canvas.line(ends, THICK)
        if lettered:
            lower, upper = sorted(ends, key=lambda end: end[1])
            if end.is_chamber and end.head < end.level:
                # Under a vacuum the head lines end below the mouth.
                callout(canvas, upper, _section_name(end), ((mouth.way, 1), UP), gap=1.4)
            else:
                sides = DOWN, (mouth.way, -1), (mouth.way, 0)
                callout(canvas, lower, _section_name(end), sides, gap=0.6, below=True)
    if end.kind == "pump":
        centre = mouth.beyond(parts.PUMP_RADIUS + 0.3)
        parts.pump(canvas, centre, mouth.outward)
        return Box(*centre, *centre).grown(parts.PUMP_RADIUS)
    if end.kind != "free":
        return Box(*point, *point)
    # An upright jet leans outward, where a head line that falls to the mouth does not hide it.
    lean = 0.45 * mouth.way if abs(mouth.outward.real) < 0.01 else 0
    # Its lettering stands over the level marks beside the mouth.
    length = _JET_LENGTH * (1.75 if lean and end.outflow else 1)
    tail, head = parts.turned((tip + 1, tip + length), complex(*point), mouth.outward + lean)
    arrow(canvas, tail, head, MEDIUM)
    if lettered and end.outflow:
        callout(canvas, head, end.outflow, ((mouth.way, 1), UP, (mouth.way, 0), (mouth.way, -1), DOWN), gap=0.5)
    return chamber or bounds((point, mouth.beyond(tip + _JET_LENGTH)))


def _chamber(canvas: Canvas, mouth: Mouth, heads: Sequence[float], lettered: bool) -> Box:
    box = chamber_box(mouth, heads)
    # The fill keeps the hatching out.
    canvas.polygon(box.outline[:-1], THICK, "white")
    if lettered:
        corners = (mouth.outer_edge(box), box.top), (mouth.outer_edge(box), box.bottom)
        sides = (-mouth.way, -1), (-mouth.way, 1)
        callout(canvas, corners[0], "Камера", sides, gap=0.7, also=corners[1:], within=box)
    return box


def chamber_box(mouth: Mouth, heads: Sequence[float]) -> Box:
    """Place a chamber. It holds the jet, and the head lines' ends too if they come near."""
    (x, axis), outward = mouth.point, mouth.outward
    middle = axis + 3 * outward.imag
    floor, lid = middle - _CHAMBER_HALF_HEIGHT, middle + _CHAMBER_HALF_HEIGHT
    for head in sorted(heads, key=lambda head: abs(head - axis)):
        if floor - _CHAMBER_CLEARANCE < head < lid + _CHAMBER_CLEARANCE:
            floor, lid = min(floor, head - _CHAMBER_CLEARANCE), max(lid, head + _CHAMBER_CLEARANCE)
    behind: float = _STUB
    cosine, sine = abs(outward.real), abs(outward.imag)
    if sine > 1.2 * cosine:
        # A steep pipe comes in through the floor or the lid.
        depth = axis - floor if outward.imag > 0 else lid - axis
        behind = max(behind, (depth * cosine + _CORNER_CLEARANCE) / sine)
    else:
        entry, margin = axis - behind * outward.imag / cosine, _CORNER_CLEARANCE / cosine
        floor, lid = min(floor, entry - margin), max(lid, entry + margin)
    left, right = sorted((x - mouth.way * behind, x + mouth.way * (TANK_WIDTH - _STUB)))
    return Box(left, floor, right, lid)


def tank_box(mouth: Mouth, y: LevelMap) -> Box:
    """Place a tank. A level pipe enters it at its floor, and a steep one stands inside it."""
    end, way = mouth.terminal, mouth.way
    (x, axis), surface = mouth.point, y(end.level)
    run, rise = abs(mouth.inner[0] - x), mouth.inner[1] - axis
    top = max(surface, axis) + (_GAS_SPACE if end.pressure_name else _FREEBOARD)
    top = max(top, (axis if end.floor is None else y(end.floor)) + _LEAST_WALL)
    steep = run < _STEEP and abs(rise) > run
    # A pipe that climbs out of the water stands far enough inside to clear the rim.
    inside = _STUB + run * (top - axis) / rise if rise > top - axis else math.inf
    if inside > _MAX_INSIDE:
        inside = _STUB if steep or mouth.screened else 0
    # A tank that feeds the pipe holds water even if its level is at the pipe.
    has_sump = inside or rise or (mouth.feeds and surface - axis < _SUMP and end.floor is None)
    floor = min(axis, surface) - (_SUMP if has_sump else mouth.radius)
    if end.floor is not None:
        floor = min(y(end.floor) - mouth.radius, floor if rise >= 0 else axis - 1)
    elif steep and rise < 0 and axis <= surface:
        floor = min(axis, surface - 1)
    near = x - way * inside
    left, right = sorted((near, near + way * _tank_width(end)))
    return Box(left, floor, right, top)


def tank_diameter(canvas: Canvas, box: Box, text: Text, datum_y: float) -> None:
    """Dimension a tank's width under its floor, or under the datum if that is in the way."""
    in_the_way = box.bottom - _UNDER_TANK - 2 < datum_y < box.bottom
    y = (datum_y if in_the_way else box.bottom) - _UNDER_TANK
    dimension(canvas, (box.left, box.bottom), (box.right, box.bottom), text, y=y)


def datum(canvas: Canvas, left: float, right: float, y: float, ends: Sequence[Box], lettered: bool) -> None:
    """Draw the plane 0–0. It breaks off at those of the `ends` whose floor it would double."""
    left, right = max(left, 3.5), min(right, canvas.width - 3.5)
    walls = (x for box in ends if box.height and abs(box.bottom - y) < _DOUBLING for x in (box.left, box.right))
    stops = [left, *walls, right]
    for start, end in zip(stops[::2], stops[1::2], strict=True):
        canvas.line([(start, y), (end, y)], DATUM)
    if lettered:
        callout(canvas, (left, y), "0", (LEFT, DOWN_LEFT, DOWN), gap=0.6)
        callout(canvas, (right, y), "0", (RIGHT, DOWN_RIGHT, DOWN), gap=0.6)


def _runs_back(trace: Trace, piece: int) -> bool:
    flow = pieces_of(trace.route)[piece].flow
    return bool(flow and flow.value and flow.value < 0)


def _section_name(end: Terminal) -> str:
    return f"{end.section}–{end.section}"


def _tank_width(tank: Terminal) -> float:
    if not tank.diameter:
        return TANK_WIDTH
    share = min(tank.diameter.value / _USUAL_TANK_METRES, 1)
    return _NARROWEST_TANK + (TANK_WIDTH - _NARROWEST_TANK) * math.sqrt(share)


def _tank(canvas: Canvas, mouth: Mouth, y: LevelMap, lettered: bool) -> Box:
    end, box = mouth.terminal, tank_box(mouth, y)
    surface = y(end.level)
    parts.tank(canvas, box, surface, closed=bool(end.pressure_name), sign_on_right=mouth.way > 0)
    if end.section:
        for x, way in ((box.left, -1), (box.right, 1)):
            canvas.line([(x, surface), (x + way * 2, surface)], THICK)
        if lettered:
            point, way = (mouth.outer_edge(box), surface), mouth.way
            callout(canvas, point, _section_name(end), ((way, 1), (way, -1), (-way, 1)), gap=0.8)
    if lettered:
        name, x = Label.of(end.name, _NAME_SIZE), mouth.outer_edge(box) - mouth.way * min(4.5, box.width / 3)
        inside = [name.at((x, box.bottom + rise), UP) for rise in (4, 2, 6, 0.8, 9) if box.bottom + rise + 6 < surface]
        under = box.centre[0], box.bottom
        canvas.offer(chain(map(Placement, [*inside, name.at(under, DOWN, 1)]), on_leaders(name, under, below=True)))
    return box
