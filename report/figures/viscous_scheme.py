"""The installation of the `viscous` work, not to scale."""

from calc.record import Text, letter
from calc.works.viscous.note import ShortSuction, ViscousScheme
from report.drawing.annotations import DOWN, UP, UP_LEFT, dimension
from report.drawing.canvas import FIGURE_WIDTH, Canvas
from report.drawing.geometry import Box, Point
from report.drawing.levels import datum, height
from report.drawing.shapes import MEDIUM, TEXT_SIZE, THIN
from report.figures import parts
from report.figures.network_suction import inlet_section
from report.text.inline import equality
from report.text.numbers import number_text

_SOURCE, _SOURCE_LEVEL = Box(4, 2, 36, 16), 12
_TANK, _TANK_LEVEL = Box(122, 37, 150, 57), 50
_AXIS, _SHELF = 27, 20
_FOOT, _VALVE, _PUMP = (29, 6), (52, _AXIS), (74, _AXIS)


def scheme(_: ViscousScheme) -> Canvas:
    canvas = Canvas(FIGURE_WIDTH, 58)
    canvas.line([_PUMP, (_TANK.centre[0], _AXIS), (_TANK.centre[0], _TANK.bottom)], parts.PIPE, bend=2.5)
    _suction(canvas, letter("L_0–1"), letter("H_г.вс"))
    parts.tank(canvas, _TANK, _TANK_LEVEL, closed=True)
    parts.ground(canvas, [(_TANK.left - 1, _TANK.bottom), (_TANK.centre[0] - 2, _TANK.bottom)])
    parts.ground(canvas, [(_TANK.centre[0] + 6, _TANK.bottom), (_TANK.right + 1, _TANK.bottom)])
    riser = _TANK.centre[0]
    parts.flow_arrow(canvas, _PUMP, (riser, _AXIS), 0.7)

    canvas.text((_TANK.centre[0], _TANK.bottom + 5.5), "Ёмкость 2")
    canvas.text((_SOURCE.centre[0] + 2, _SOURCE_LEVEL), letter("p_а"), UP, 1)
    canvas.text((_TANK.centre[0], _TANK_LEVEL), letter("p_2"), UP, 1.7)
    canvas.line([(_FOOT[0] + 1.6, _FOOT[1]), (40, 2.5), (76, 2.5)])
    canvas.text((58, 2.5), "Всасывающий клапан", UP, 0.4)
    canvas.text((_VALVE[0] - 2, _AXIS), "Задвижка", UP, 4.3)
    canvas.text((_PUMP[0] + 3, _AXIS), "Насос", UP, 4.3)
    # Ringed as on a network's plan, a node's number is not taken for the datum's nought.
    nodes = (_FOOT[0] + 4.1, _FOOT[1] + 2.8), (_PUMP[0] + 5.5, _AXIS - 4), (riser + 3.3, _TANK.bottom - 3.2)
    for number, centre in enumerate(nodes):
        canvas.circle(centre, 2.2, THIN, "white")
        canvas.text(centre, str(number), size=3)
    canvas.text((116, _AXIS), letter("L_1–2"), DOWN, 1.8)

    dimension(canvas, (_TANK.right, _TANK.bottom), (_TANK.right, _TANK_LEVEL), letter("H_2"), x=158)
    dimension(canvas, (103, _AXIS), (_TANK.left, _TANK_LEVEL), letter("H_г.н"), x=103)
    canvas.line([(_TANK.left, _TANK.bottom), (109, _TANK.bottom)])
    _level(canvas, (112, _TANK.bottom), "z_2")
    _level(canvas, (87, _AXIS + 0.45), "z_н")
    return canvas


def short_suction(data: ShortSuction) -> Canvas:
    canvas = Canvas(126, 34)
    _suction(canvas, equality(data.length), equality(data.lift))
    parts.missing_pipe(canvas, [(_FOOT[0], _SOURCE_LEVEL + 3), (_FOOT[0], _FOOT[1] + 1.9)])
    lowered = _AXIS - 5
    canvas.line([(86, _SOURCE_LEVEL), (98, _SOURCE_LEVEL)])
    canvas.line([(90, lowered), (98, lowered)])
    parts.phantom_pump(canvas, (90 - parts.PUMP_RADIUS, lowered))
    height(canvas, 95, (_SOURCE_LEVEL, lowered), f"не более {number_text(data.reach)} м")
    return canvas


def _suction(canvas: Canvas, length: Text, lift: Text) -> None:
    parts.tank(canvas, _SOURCE, _SOURCE_LEVEL)
    parts.ground(canvas, [(_SOURCE.left - 1, _SOURCE.bottom), (_SOURCE.right + 1, _SOURCE.bottom)])
    canvas.line([_FOOT, (_FOOT[0], _SHELF), (45, _SHELF), (45, _AXIS), _PUMP], parts.PIPE, bend=2.5)
    parts.flow_arrow(canvas, (_FOOT[0], _SHELF), (45, _SHELF), 0.6)
    parts.strainer(canvas, _FOOT)
    parts.valve(canvas, _VALVE)
    parts.pump(canvas, _PUMP)
    canvas.text((_SOURCE.left + 10, _SOURCE.bottom + 4), "Ёмкость 1")
    canvas.text((41, _SHELF + 0.6), length, UP_LEFT, 1)
    datum(canvas, _SOURCE.left - 1, 80, _SOURCE_LEVEL)
    canvas.text((_SOURCE.left + 7, _SOURCE_LEVEL), "1–1", UP, 0.8)
    inlet_section(canvas, (_PUMP[0] - 6, _AXIS), TEXT_SIZE)
    height(canvas, 61, (_SOURCE_LEVEL, _AXIS), lift)


def _level(canvas: Canvas, point: Point, notation: str) -> None:
    """A level mark that carries a symbol instead of a number."""
    x, y = point
    canvas.line([(x - 1.4, y + 1.4), (x, y), (x + 1.4, y + 1.4)], MEDIUM)
    canvas.line([(x, y), (x, y + 4), (x + 6, y + 4)])
    canvas.text((x + 3, y + 4), letter(notation), UP, 0.4)
