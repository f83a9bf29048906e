"""The suction side of a pump: the sections of Bernoulli's equation, and the vacuum between them."""

from collections.abc import Sequence

from calc.record import letter
from calc.works.water_supply.drawings import BranchLine
from report.drawing.annotations import DOWN_RIGHT, UP, UP_RIGHT
from report.drawing.canvas import Canvas
from report.drawing.geometry import Box, Point, between
from report.drawing.levels import datum, hatch, height
from report.drawing.shapes import MEDIUM, THICK, Pen
from report.figures import parts
from report.text.numbers import fixed, number_text

LINE = Pen(THICK.width, parts.PIEZOMETRIC_LINE.dashes)
VACUUM_HATCH = 45
_SIZE = 3


def inlet_section(canvas: Canvas, point: Point, size: float) -> None:
    """Mark section 2–2 across a level pipe."""
    x, y = point
    canvas.line([(x, y - 2), (x, y + 2)], MEDIUM)
    canvas.text((x - 1, y + 2), "2–2", UP, 0.5, size=size)


def hatch_vacuum(canvas: Canvas, start: Point, inlet: Point, axis: float, bends: Sequence[Point] = ()) -> None:
    """Hatch where the piezometric line, from `start` to `inlet`, runs under the pipe's axis."""
    if inlet[1] < axis:
        if start[1] > axis:
            start = between(start, inlet, (start[1] - axis) / (start[1] - inlet[1]))
        hatch(canvas, [start, inlet, (inlet[0], axis), *(bends[::-1] or [(start[0], axis)])], VACUUM_HATCH, 1.2)


def detail(canvas: Canvas, line: BranchLine, floor: float) -> None:
    """Draw it in the 50 by 44 mm above `floor` at the left edge. The loss is too small to be drawn to scale."""
    inlet, riser, section, pump = floor + 7, 11.5, 24.5, 30.5
    level, axis = (inlet + 4, inlet + 24) if line.lift.value >= 0 else (inlet + 20, inlet + 11)
    foot = min(level, axis) - 4.5
    canvas.text((0, floor + 43), "Всасывание (потери увеличены)", DOWN_RIGHT, size=_SIZE)
    parts.tank(canvas, Box(4, foot - 3, riser + 3, level + 1.5), level)
    # The text counts three bends. A flooded pipe is too low to show them.
    bends = [(riser, axis - 7), (riser + 3.5, axis - 7), (riser + 3.5, axis)] if axis > level else []
    hatch_vacuum(canvas, (riser, level), (section, inlet), axis, bends)
    canvas.line([(riser, foot), *(bends or [(riser, axis)]), (pump + 4.5, axis)], parts.PIPE, bend=1.5)
    parts.strainer(canvas, (riser, foot))
    parts.valve(canvas, (riser + 7.7, axis))
    canvas.line([(riser, level), (section, inlet)], LINE)
    datum(canvas, 3, 45.5, level)
    canvas.text((4, level), "1–1", UP_RIGHT, 0.6, size=_SIZE)
    inlet_section(canvas, (section, axis), _SIZE)
    for y in (inlet, axis):
        canvas.line([(section, y), (44.8, y)])
    parts.pump(canvas, (pump, axis))
    height(canvas, 37.7, (level, axis), (line.lift.symbol, f" = {fixed(line.lift.value, 2)}"), size=_SIZE)
    loss = letter("h_вс"), f" = {fixed(line.source.head - line.inlet, 2)}"
    height(canvas, section + 2, (inlet, level), loss, below=True, size=_SIZE)
    # The line leaves the velocity head out, and the allowed vacuum has it.
    height(canvas, 43.5, (inlet, axis), (line.vacuum.symbol, f" ≈ {number_text(line.vacuum.value)}"), size=_SIZE)
