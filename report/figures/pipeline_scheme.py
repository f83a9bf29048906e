"""The picture in a pipeline's task: letters only, and no scale."""

import math
from bisect import bisect_left
from collections.abc import Sequence
from enum import IntEnum
from itertools import accumulate, pairwise

from calc.hydraulics.pipeline.sketch import Piece, RouteSign, Sketch, Terminal, name_of
from calc.rounding import to_digits
from report.drawing.annotations import (
    DOWN,
    DOWN_LEFT,
    DOWN_RIGHT,
    LEFT,
    RIGHT,
    UP,
    UP_LEFT,
    UP_RIGHT,
    callout,
    dimension,
)
from report.drawing.canvas import FIGURE_WIDTH, Canvas
from report.drawing.geometry import Box, between
from report.drawing.levels import AXIS
from report.drawing.views import legible
from report.figures.pipeline_ends import TANK_WIDTH, Mouth, datum, tank_diameter, terminal
from report.figures.pipeline_outline import along, flows, pipes, route_signs, slopes
from report.figures.pipeline_trace import DIP, LevelMap, Trace, has_sign, pieces_of, plan_length

_MARGIN = TANK_WIDTH + 17
_BELOW, _ABOVE, _LEVEL_STEP, _TALLEST = 14, 14, 14, 36
_LEAST_STEP = 7
# A side branch that would lie on the main is moved up by this much, as if it left it in plan.
_SIDE_LIFT = 18
_BRANCH_SHARE = 0.33
# More pipes than this leave no room for their letters.
_MOST_LETTERED_PIECES = 16
_MOST_LETTERED_ELEMENTS = 60


class _Lettered(IntEnum):
    NOTHING = 0
    ENDS = 1
    SIGNS = 2
    PIPES = 3


def scheme(sketch: Sketch) -> Canvas:
    return scheme_within(sketch, _TALLEST)


def scheme_within(sketch: Sketch, tallest: float) -> Canvas:
    """Draw a scheme whose levels span about `tallest` mm."""
    choices = sorted(_Lettered, reverse=True)
    if len(pieces_of(sketch.route)) > _MOST_LETTERED_PIECES:
        choices.remove(_Lettered.PIPES)
    if len(sketch.route) > _MOST_LETTERED_ELEMENTS:
        choices.remove(_Lettered.SIGNS)
    return legible(lambda lettered: _scheme(sketch, tallest, lettered), choices)


def _scheme(sketch: Sketch, tallest: float, lettered: _Lettered) -> Canvas:
    pieces, side, fork = pieces_of(sketch.route), sketch.side, _fork(sketch.route)
    levels = list(accumulate((piece.rise for piece in pieces), initial=0.0))
    side_levels = list(accumulate((p.rise for p in pieces_of(side.route)), initial=levels[fork])) if side else []
    ends = [sketch.start, sketch.end, *([side.end] if side else [])]
    shown = [*levels, *side_levels, *(level for end in ends for level in _levels_of(end))]
    surfaces = {round(end.level, 3) for end in ends[1:] if side and end.kind == "tank"}
    y, top = _level_map(shown, _BELOW + DIP if sketch.lift else _BELOW, tallest, surfaces)
    lift = _SIDE_LIFT if side and min(side_levels) <= max(levels[:fork], default=math.inf) else 0
    canvas = Canvas(FIGURE_WIDTH, top + lift + _ABOVE)
    room = FIGURE_WIDTH - 2 * _MARGIN
    if side:
        widths = [*_widths(pieces[:fork], (1 - _BRANCH_SHARE) * room), *_widths(pieces[fork:], _BRANCH_SHARE * room)]
    else:
        widths = _widths(pieces, room)
    left = (FIGURE_WIDTH - sum(widths)) / 2
    main = Trace.of(sketch.route, left, widths, y, neighbours=side.route if side else ()).submerged(sketch.end, y)
    if sketch.lift:
        main = main.dipped(y(sketch.start.level))

    first = _end(canvas, Mouth.first(main, sketch.start), y, lettered)
    last = _end(canvas, Mouth.last(main, sketch.end), y, lettered)
    datum(canvas, first.left - 15, last.right + 15, y(0), (first, last), lettered >= _Lettered.ENDS)
    if side:

        def raised(level: float) -> float:
            return y(level) + lift

        leftward = [-width for width in _widths(pieces_of(side.route), _BRANCH_SHARE * room)]
        route = side.route
        if lift:
            route, leftward = [Piece(1, 0, pieces_of(route)[0].d, "", ""), *route], [-lift / 2, *leftward]
        branch = Trace.of(route, main.points[fork][0], leftward, raised, levels[fork], sketch.route)
        branch = Trace(route, [main.points[fork], *branch.points[1:]], branch.radii).submerged(side.end, raised)
        _end(canvas, Mouth.last(branch, side.end, way=-1), raised, lettered)
        _route(canvas, branch, side.end, lettered)
    _route(canvas, main, sketch.end, lettered)
    if sketch.levels_given and lettered >= _Lettered.ENDS:
        _lift_and_drop(canvas, sketch, main, y, (first, last))
    return canvas


def _lift_and_drop(canvas: Canvas, sketch: Sketch, trace: Trace, y: LevelMap, tanks: tuple[Box, Box]) -> None:
    """Dimension how high a siphon or a suction pipe rises over its open tank, and how far the other tank lies below."""
    start, end, (first, last) = sketch.start, sketch.end, tanks
    crest, top = max(accumulate(piece.rise for piece in pieces_of(trace.route))), max(each for _, each in trace.points)
    runs = [(a[0], b[0]) for _, a, b in trace.segments() if a[1] == b[1] == top]
    if (
        start.kind != "tank"
        or start.pressure_name
        or crest <= start.level
        or not runs
        or has_sign(trace.route, ["pump"])
    ):
        return
    canvas.line([(runs[0][0], top), (runs[0][1], top)], AXIS)
    surface, x = (first.right + 2, y(start.level)), max(first.right + 14, runs[0][0] + 4)
    dimension(canvas, surface, (min(x, runs[0][1]), top), name_of(to_digits(crest - start.level, 6)), x=x)
    if end.kind == "tank" and end.level < start.level:
        drop = name_of(to_digits(start.level - end.level, 6))
        dimension(canvas, surface, (last.left - 2, y(end.level)), drop, x=last.left - 12)


def _fork(route: Sequence[Piece | RouteSign]) -> int:
    """Count the pieces before the junction."""
    for position, element in enumerate(route):
        if isinstance(element, RouteSign) and element.kind == "junction":
            return len(pieces_of(route[:position]))
    return 0


def _levels_of(end: Terminal) -> list[float]:
    return [end.level] if end.floor is None else [end.level, end.floor]


def _level_map(levels: Sequence[float], lowest: float, tallest: float, surfaces: set[float]) -> tuple[LevelMap, float]:
    """Space the levels from the `lowest` y, to scale but for those too close to tell. Returns the map and the top.

    Nothing is drawn between the `surfaces` of two branches' tanks, so they may be close.
    """
    ranks = sorted({round(level, 3) for level in levels})
    gaps = list(pairwise(ranks))
    room, steps = min(_LEVEL_STEP * max(len(gaps), 1.5), tallest), []
    for lower, upper in gaps:
        least = 1 if {lower, upper} == surfaces else min(_LEAST_STEP, room / len(gaps))
        steps.append(max(room * (upper - lower) / (ranks[-1] - ranks[0]), least))
    ys = list(accumulate(steps, initial=lowest))

    def y(level: float) -> float:
        return ys[min(bisect_left(ranks, level - 0.0005), len(ranks) - 1)]

    return y, ys[-1]


def _widths(pieces: Sequence[Piece], room: float) -> list[float]:
    """Share the room out. Short pipes get more than their share, so that they can be lettered."""
    weights = [plan_length(piece) ** 0.3 if plan_length(piece) > 0.05 * piece.length else 0 for piece in pieces]
    whole = sum(weights) or 1
    return [room * weight / whole for weight in weights]


def _end(canvas: Canvas, mouth: Mouth, y: LevelMap, lettered: _Lettered) -> Box:
    end, way = mouth.terminal, mouth.way
    box = terminal(canvas, mouth, y, lettered >= _Lettered.ENDS)
    if lettered < _Lettered.ENDS:
        return box
    edge, surface, base = mouth.outer_edge(box), y(end.level), y(end.base)
    if end.pressure_name and end.kind == "tank":
        callout(canvas, (box.centre[0], surface), end.pressure_name, (UP, UP_LEFT, UP_RIGHT), gap=2.4)
    elif end.is_chamber:
        callout(canvas, (edge, box.top - 4.6), end.pressure_name, ((-way, -1),), gap=0.8)
    elif end.pressure_name:
        callout(canvas, (edge, mouth.point[1]), end.pressure_name, ((way, 1), (way, 0), (way, -1)), gap=2)
    if end.kind == "tank" and end.level_name:
        if surface == base:
            callout(canvas, (box.centre[0], box.top), (end.level_name, " = 0"), (UP,))
        else:
            x = edge + way * (10 if end.section else 6)
            foot = mouth.point[0] if base == mouth.point[1] and end.floor is None else edge
            # The datum serves as an extension line, which would fill in its gaps.
            dimension(canvas, (x if base == y(0) else foot, base), (edge, surface), end.level_name, x=x)
    if end.diameter:
        tank_diameter(canvas, box, end.diameter.symbol, y(0))
    return box


def _route(canvas: Canvas, trace: Trace, end: Terminal, lettered: _Lettered) -> None:
    pipes(canvas, trace)
    route_signs(canvas, trace, lettered=lettered >= _Lettered.SIGNS)
    flows(canvas, trace, lettered=lettered >= _Lettered.SIGNS)
    if lettered < _Lettered.PIPES:
        return
    slopes(canvas, trace, valued=False)
    for piece, (x0, y0), (x1, y1) in trace.segments():
        middle = between((x0, y0), (x1, y1))
        # Once it is solved, a pipe is lettered with its flow instead of its sizes.
        is_solved = piece.flow and piece.flow.value is not None
        if is_solved or not piece.length_name or (x0 == x1 and piece.length_name == end.level_name):
            continue
        is_last = (x1, y1) == trace.points[-1]
        if x0 == x1 and (x0, y0) != trace.points[0] and not (is_last and end.kind == "tank"):
            # A riser's height is dimensioned under the upper pipe, where no pipe's letters are.
            draws = any(each.point == (x1, y1) and each.sign.kind == "draw-off" for each in trace.placed_signs)
            on_right = y1 > y0 and not (end.section if is_last else draws)
            dimension(canvas, (x0, y0), (x1, y1), piece.length_name, x=x0 + (6 if on_right else -6))
            continue
        if x0 == x1:
            callout(canvas, middle, piece.length_name, (LEFT, RIGHT), gap=2)
            continue
        if y0 == y1:
            sides = (DOWN, UP) if piece.flow else (UP, DOWN)
        else:
            sides = (UP_LEFT, DOWN_RIGHT) if (x1 - x0) * (y1 - y0) > 0 else (UP_RIGHT, DOWN_LEFT)
        text = (piece.length_name, ", ", piece.d_name) if piece.d_name else piece.length_name
        callout(canvas, middle, text, sides, gap=2.1, also=along((x0, y0), (x1, y1)))
