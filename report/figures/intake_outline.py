"""The intake installation's outline and dimensions, at any proportions."""

from collections.abc import Callable, Sequence

from calc.record import Text, letter
from report.drawing.annotations import DOWN, DOWN_RIGHT, RIGHT, UP, UP_LEFT, UP_RIGHT, arrow, callout, dimension
from report.drawing.canvas import Canvas
from report.drawing.geometry import Box, Point
from report.drawing.levels import datum, height
from report.drawing.shapes import MEDIUM, THICK, THIN, WATER
from report.figures import parts
from report.figures.intake_layout import CANAL, Layout

# In mm: the bank over the canal's water, a shelf over its pipe, and the sizes of lettering.
_BANK, _SHELF = 2.5, 12.5
_NAME_SIZE, SMALL = 4.6, 3.2


def outline(canvas: Canvas, at: Layout, missing: Sequence[Sequence[Point]] = ()) -> None:
    """Draw the waterworks, the pipes and the pump, with the datum and the sections that the equations name.

    The `missing` parts of pipes are left hollow.
    """
    _waterworks(canvas, at)
    _tanks(canvas, at)
    for path in (at.intake_path, at.suction_path, at.delivery_path):
        canvas.line(path, parts.PIPE, bend=2)
    for part in missing:
        parts.missing_pipe(canvas, part)
    _strainer_with_valve(canvas, at.intake_path[0], onward=1j if at.siphon else 1)
    _strainer_with_valve(canvas, at.suction_path[0], onward=1)
    _pump(canvas, (at.pump_x, at.pump_y))
    parts.flow_arrow(canvas, at.suction_path[2], at.suction_path[3], share=0.5)
    parts.flow_arrow(canvas, at.delivery_path[0], at.delivery_path[1], share=0.92)
    datum(canvas, at.inlet - CANAL + 3, at.pump_x + 3, at.canal)
    _sections(canvas, at)


def dimensions(canvas: Canvas, at: Layout, text: Callable[[str], Text]) -> None:
    """Dimension the heights, and letter each pipe. `text` gives the lettering for a quantity's id.

    A length is lettered on its pipe, as it is measured along the bends and not between the ends.
    """
    if at.siphon:
        dimension(canvas, (at.inlet - 4, at.canal), (at.inlet, at.crest), text("h0"), x=at.inlet - 4)
    height(canvas, at.outlet + 11, (at.well, at.canal), text("h1_actual"))
    beside_pump = at.pump_x + 16
    canvas.line([(at.suction_riser + 5, at.well), (beside_pump + 1.5, at.well)])
    dimension(canvas, (beside_pump, at.well), (beside_pump, at.pump_y), text("h_pump"), x=beside_pump)
    side = at.third.left - 5
    dimension(canvas, (side, at.pump_y), (at.third.left, at.tank), text("H"), x=side)
    beyond = at.fourth.right + 5.5
    # On the sheet, the details stand to the right.
    own = canvas.area._replace(right=beyond + 3)
    dimension(
        canvas, (at.third.right, at.tank), (at.fourth.right, at.lower_level), text("h3_actual"), x=beyond, within=own
    )
    if not at.drop_to_scale:
        parts.break_sign(canvas, (beyond, (at.tank + at.lower_level) / 2))

    if at.siphon:
        size, to_crest = (text("d_intake"), "; ", text("l")), (text("l1"), " (до O)")
        _shelf(canvas, (at.outlet - 3, at.crest), at.crest + _SHELF + 6, size, to_crest, way=-1)
    else:
        callout(canvas, (at.inlet + 16, at.mouth), (text("d_intake"), "; ", text("l1")), (), below=True)
    size = text("d_suction"), "; ", text("l_suction")
    _shelf(canvas, (at.suction_riser + 2.5, at.pump_y), max(at.pump_y, at.canal) + _SHELF, size, text("Q"))
    size = text("d_delivery"), "; ", text("l_delivery")
    callout(canvas, (at.riser - 2.5, at.pump_y), size, (RIGHT,), below=True, also=[(at.riser + 1, at.pump_y + 3)])
    opening = at.third.right, at.third.bottom + 3
    callout(canvas, opening, text("d_orifice" if at.siphon else "d_nozzle"), (), below=True)


def _shelf(canvas: Canvas, point: Point, y: float, above: Text, below: Text, way: int = 1) -> None:
    """Draw a leader up to a shelf at height `y`, with text on both sides. It runs right, or left if `way` is -1."""
    knee = point[0] + 1.5 * way, y
    upper = canvas.text((knee[0] + 0.3 * way, y), above, (way, 1), 0.3, size=SMALL)
    lower = canvas.text((knee[0] + 0.3 * way, y), below, (way, -1), 0.4, size=SMALL)
    canvas.line([point, knee, (knee[0] + way * (max(upper.width, lower.width) + 0.7), y)])


def _waterworks(canvas: Canvas, at: Layout) -> None:
    left, top = at.inlet - CANAL + 3, at.canal + _BANK
    well = Box(at.outlet - 5, at.bed, at.suction_riser + 5, top)
    toe = at.inlet + (4 if at.siphon else 8)
    brow = toe + 4
    shore = toe + (brow - toe) * (at.canal - at.bed) / (top - at.bed)
    canvas.polygon([(left, at.canal), (left, at.bed), (toe, at.bed), (shore, at.canal)], None, WATER)
    canvas.line([(left, at.canal), (shore, at.canal)])
    parts.water_sign(canvas, (left + 3, at.canal))
    parts.ground(canvas, [(left, at.bed), (toe, at.bed), (brow, top), (well.left, top)])

    canvas.polygon(well._replace(top=at.well).outline, None, WATER)
    canvas.line([(well.left, at.well), (well.right, at.well)])
    parts.water_sign(canvas, (at.outlet + 5.5, at.well))
    walls = [(well.left, top), (well.left, at.bed), (well.right, at.bed), (well.right, top)]
    parts.ground(canvas, walls[1:3])
    parts.ground(canvas, [(well.right, top), (well.right + 6, top)])
    canvas.line(walls, THICK)
    canvas.text((left + 4, at.bed + 5), "I", size=_NAME_SIZE)
    callout(canvas, (at.outlet + 5.5, at.bed + 3), "II", ((0, 0), UP), size=_NAME_SIZE)


def _tanks(canvas: Canvas, at: Layout) -> None:
    """Draw one vessel with a partition. Its halves share the space above the water, and so the pressure there."""
    third, fourth = at.third, at.fourth
    for box, level in ((fourth, at.lower_level), (third, at.tank)):
        canvas.polygon(box._replace(top=level).outline, None, WATER)
        canvas.line([(box.left, level), (box.right, level)])
        parts.water_sign(canvas, (box.right - 3.5, level))
    top = third.top if at.siphon else at.tank + 3
    walls = [(third.left, top), (third.left, third.bottom), (fourth.right, third.bottom), (fourth.right, top)]
    canvas.line([*walls, walls[0]] if at.siphon else walls, THICK)
    parts.ground(canvas, [(at.riser + 4, third.bottom), (fourth.right + 2, third.bottom)])
    parts.ground(canvas, [(third.left - 1, third.bottom), (at.riser - 3, third.bottom)])

    x, y = third.right, third.bottom + 3
    canvas.line([(x, third.bottom), (x, y - 0.8)], THICK)
    canvas.line([(x, y + 0.8), (x, at.tank + 3)], THICK)
    if not at.siphon:
        for edge in (y - 0.8, y + 0.8):
            canvas.line([(x, edge), (x + 3, edge)], MEDIUM)
    arrow(canvas, (x - 4, y), (x + 6, y))
    canvas.text((third.left + 4.5, third.bottom + 3.4), "III", size=_NAME_SIZE)
    canvas.text((fourth.right - 3.4, third.bottom + 3.4), "IV", size=_NAME_SIZE)
    if at.siphon:
        callout(canvas, (fourth.centre[0], at.tank + 5), letter("p_0"), ((0, 0), UP, DOWN), gap=0.2)


def _strainer_with_valve(canvas: Canvas, centre: Point, onward: complex) -> None:
    """Draw a strainer, and after it a check valve: the valve's sign with its downstream half filled."""
    parts.strainer(canvas, centre)
    valve = complex(*centre) + 4.4 * onward
    canvas.polygon(parts.turned((0, -1.8 + 1.3j, -1.8 - 1.3j), valve, onward), MEDIUM, "white")
    canvas.polygon(parts.turned((0, 1.8 + 1.3j, 1.8 - 1.3j), valve, onward), MEDIUM, "black")


def _pump(canvas: Canvas, centre: Point) -> None:
    x, y = centre
    floor = y - parts.PUMP_RADIUS - 1.2
    canvas.polygon([(x - 1.8, y - 2), (x - 2.8, floor), (x + 2.8, floor), (x + 1.8, y - 2)], MEDIUM, "white")
    parts.ground(canvas, [(x - 3.5, floor), (x + 5, floor)])
    parts.pump(canvas, centre)
    callout(canvas, (x + 1.6, y + 2.6), "V", (UP_RIGHT, UP), gap=0.5, size=_NAME_SIZE)


def _sections(canvas: Canvas, at: Layout) -> None:
    callout(canvas, (at.inlet - 9, at.canal), "I–I", (DOWN,), gap=0.8, below=True)
    callout(canvas, (at.outlet + 16, at.well), "II–II", (UP, DOWN), gap=0.6)
    x, y = at.pump_inlet
    canvas.line([(x, y - 2.4), (x, y + 2.4)], MEDIUM)
    callout(canvas, (x + 1, y + 2.4), "К–К", (UP, UP_LEFT), gap=0.8)
    if at.siphon:
        x, y = at.crest_x, at.crest
        canvas.line([(x, y - 2.4), (x, y + 4.8)], MEDIUM)
        canvas.circle((x, y), 0.8, THIN, "black")
        callout(canvas, (x, y + 4.8), "М–М", (UP, UP_RIGHT), gap=0.4)
        callout(canvas, (x + 0.6, y), "O", (UP_RIGHT, DOWN_RIGHT), gap=0.6)
