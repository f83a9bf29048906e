"""The intake's main view: its head lines, with their dimensions and level marks."""

from collections.abc import Sequence

from calc.hydraulics.head_line import HEAD_DECIMALS, Station
from calc.record import Text, letter
from calc.rounding import to_decimals
from calc.works.intake.profile import IntakeProfile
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
    level_mark,
)
from report.drawing.canvas import Canvas
from report.drawing.geometry import Point, between
from report.drawing.levels import hatch, height
from report.figures import parts
from report.figures.head_lines import head_text, loss_text
from report.figures.intake_layout import BESIDE, CANAL, IDEAL_GAP, Layout, MainView
from report.figures.intake_lines import DrawnLines
from report.figures.intake_outline import SMALL, dimensions, outline
from report.text.inline import equality
from report.text.numbers import number_text

VELOCITY_HEAD = letter("h_v")
# In mm over the well's level. A height from there to the pump spans two scales.
_BREAK = 4.5
# In mm. Upright hatching keeps this far from a dimension line, which would be lost in it.
_UNHATCHED = 4
# In mm: the height that two level marks take, one over the other.
_TWO_MARKS = 16


def draw(canvas: Canvas, profile: IntakeProfile, view: MainView) -> None:
    at = view.at
    outline(canvas, at, view.missing)
    for lines in (view.intake, view.suction, view.delivery):
        canvas.line(lines.piezometric, parts.PIEZOMETRIC_LINE)
        canvas.line(lines.energy, parts.ENERGY_LINE)
    # Level marks have the first pick, as one on a long stem seems to belong to another level.
    _levels(canvas, profile, view)
    _adopted_pump(canvas, profile, view)
    _station_marks(canvas, profile, at)
    _vacuum(canvas, profile, view)
    _pump_and_tank_heads(canvas, profile, view)
    _losses(canvas, profile, view)
    for beside_pump in (9, 16):
        parts.break_sign(canvas, (at.pump_x + beside_pump, at.well + _BREAK))
    dimensions(canvas, at, lambda id: _value_text(profile, id))


def _value_text(profile: IntakeProfile, id: str) -> Text:
    drawn = {"h3_actual": profile.drop, profile.given_opening.id: profile.opening}
    value = drawn[id] if id in drawn else profile.values[id]
    if id == "Q":
        return equality(value)
    if id.startswith("d_"):
        return f"Ø{number_text(value.to('mm'))}"
    return value.symbol, f" = {number_text(to_decimals(value.value, HEAD_DECIMALS))}"


def _adopted_pump(canvas: Canvas, profile: IntakeProfile, view: MainView) -> None:
    """Outline the pump and its pipes at the adopted height, under the calculated one, and dimension its vacuum."""
    at, y = view.at, view.adopted
    if y == at.pump_y:
        return
    x, mark = at.pump_x + 30, at.riser + 12
    canvas.line([(at.suction_riser, y), (at.riser, y), (at.riser, at.pump_y)], parts.PHANTOM, bend=2)
    canvas.line([(min(x, at.riser) - 1, y), (mark + 3, y)])
    parts.phantom_pump(canvas, (at.pump_x, y))
    dimension(canvas, (x, at.well), (x, y), _value_text(profile, "h_pump_adopted"), x=x)
    parts.break_sign(canvas, (x, at.well + _BREAK))
    if profile.adopted_vacuum > 0 and (inlet := view.suction.piezometric[-1])[1] < y:
        dimension(canvas, inlet, (x + 7, y), head_text(letter("h_вак.уст"), profile.adopted_vacuum), x=x + 7)
        parts.break_sign(canvas, (x + 7, at.well + _BREAK))
    level = profile.well_level + profile.values["h_pump_adopted"].value
    level_mark(canvas, [(mark, y), (mark - 4, y)], level)


def _vacuum(canvas: Canvas, profile: IntakeProfile, view: MainView) -> None:
    """Hatch where a pipe lies above its piezometric line, and dimension the vacuum at М–М, К–К and its deepest."""
    at = view.at
    if at.siphon:
        line = view.intake.piezometric
        for mouth, foot, bend in (line[1:4], line[7:4:-1]):
            leg, edge = between(mouth, foot), between(line[4], bend, _UNHATCHED / abs(bend[0] - at.crest_x))
            hatch(canvas, [leg, foot, bend, edge, (edge[0], at.crest), (leg[0], at.crest)])
        parts.break_sign(canvas, (at.crest_x, at.canal))
        height(canvas, at.crest_x, (line[4][1], at.crest), _value_text(profile, "vacuum_crest"), size=SMALL)
        x = at.outlet + 6
        dimension(canvas, line[6], (at.outlet, at.crest), _value_text(profile, "vacuum_bend"), x=x)
        parts.break_sign(canvas, (x, at.canal))
    line = view.suction.piezometric
    x, y = line[-1]
    if profile.values["vacuum_inlet"].value > 0 and y < at.pump_y:
        hatch(canvas, [between(line[3], line[4]), *line[4:], (x, at.pump_y), (at.suction_riser, at.pump_y)])
        dimension(canvas, (x, y), (x + 23, at.pump_y), _value_text(profile, "vacuum_inlet"), x=x + 23)
        parts.break_sign(canvas, (x + 23, at.well + _BREAK))


def _pump_and_tank_heads(canvas: Canvas, profile: IntakeProfile, view: MainView) -> None:
    at = view.at
    before, after, end = view.suction.energy[-1], view.delivery.energy[0], view.delivery.energy[-1]
    ideal = after[1] + IDEAL_GAP
    # The pump's jump is thin, so that it is not taken for a pipe.
    canvas.line([before, (at.pump_x, at.pump_y - parts.PUMP_RADIUS - 1.2)])
    canvas.line([(at.pump_x, at.pump_y + parts.PUMP_RADIUS), (at.pump_x, ideal)])
    canvas.line([(at.pump_x, ideal), (at.riser, ideal)], parts.IDEAL_LINE)
    dimension(canvas, before, after, _value_text(profile, "H_required"), x=at.pump_x + 9)
    canvas.line([(at.riser, at.third.top if at.siphon else at.tank), end])
    if profile.closed:
        head = to_decimals(profile.delivery[-1].energy - profile.tank_level, HEAD_DECIMALS)
        pressure = (letter("p_0"), "/", letter("ρ"), letter("g"), f" = {number_text(head)}")
        dimension(canvas, (at.third.left, at.tank), end, pressure, x=at.third.left - 5)


def _losses(canvas: Canvas, profile: IntakeProfile, view: MainView) -> None:
    """Dimension the strainer's loss, and each pipe's whole loss and velocity head. The first pipe's is the drop."""
    at = view.at
    x, y = view.intake.energy[1]
    canvas.line([(x - 4, y), (x, y)])
    height(canvas, x - 2.5, (y, at.canal), loss_text(profile.intake[1]), (LEFT,), below=True, size=SMALL)
    # It goes on from the pump's height in one chain, clear of the vacuum's hatching.
    x, y = at.pump_x + 16, view.suction.energy[-1][1]
    canvas.line([(at.pump_x + 9, y), (x + 1.5, y)])
    height(canvas, x, (y, at.well), _value_text(profile, "loss_suction"), (LEFT,), below=True, size=SMALL)
    start, end = view.delivery.energy[:2]
    canvas.line([(at.pump_x + 9, start[1]), (at.riser + 1.5, start[1])])
    height(canvas, at.riser, (end[1], start[1]), loss_text(profile.delivery[1]), (RIGHT,), size=SMALL)

    # A siphon's is dimensioned just past the canal's bank, which leaves its label room before the well.
    reach, share = (4, 6 / (at.crest_x - at.inlet - BESIDE)) if at.siphon else (2, 0.45)
    _velocity_head(canvas, profile.intake, view.intake, reach, share)
    _velocity_head(canvas, profile.suction, view.suction, 6, share=0.4)
    _velocity_head(canvas, profile.delivery, view.delivery, 1, share=0.45)


def _velocity_head(canvas: Canvas, stations: Sequence[Station], lines: DrawnLines, index: int, share: float) -> None:
    """Dimension the gap between the lines, a `share` of the way along the reach that ends at a station."""
    x, top = between(lines.energy[index - 1], lines.energy[index], share)
    _, bottom = between(lines.piezometric[index - 1], lines.piezometric[index], share)
    height(
        canvas, x, (bottom, top), head_text(VELOCITY_HEAD, stations[index].leg.velocity_head), below=True, size=SMALL
    )


def _station_marks(canvas: Canvas, profile: IntakeProfile, at: Layout) -> None:
    """Number the sections of the table of heads. М and К are named with the outline."""
    inlet, *bends, outlet = at.intake_path
    foot, lower_bend, upper_bend, _ = at.suction_path
    places: list[tuple[Point, Sequence[Point], float]] = [(inlet, (LEFT, DOWN), 2.2)]
    if bends:
        places += [(bends[0], (UP_LEFT, UP), 0.5), (bends[1], (UP_RIGHT, RIGHT), 0.6)]
    places += [
        (outlet, (DOWN, UP, DOWN_LEFT), 0.9),
        (foot, (UP, UP_LEFT), 2.0),
        (lower_bend, (DOWN_RIGHT, DOWN), 0.5),
        (upper_bend, (UP_LEFT, UP, DOWN_LEFT), 0.9),
        (at.delivery_path[-1], (DOWN_LEFT, UP_RIGHT, UP), 1.2),
    ]
    numbers = dict.fromkeys(station.mark for station in profile.stations if station.mark.isdecimal())
    for number, (point, sides, gap) in zip(numbers, places, strict=False):
        callout(canvas, point, number, sides, gap=gap, size=SMALL)


def _levels(canvas: Canvas, profile: IntakeProfile, view: MainView) -> None:
    at = view.at
    level_mark(canvas, [(at.inlet - CANAL + 5, at.canal)], 0)
    canvas.line([(at.pump_x + 16, at.well), (at.pump_x + 44, at.well)])
    level_mark(canvas, [(at.pump_x + 42, at.well)], profile.well_level)
    # The adopted pump's mark may take the room beyond the riser.
    bend, way = (at.suction_riser, -1) if 0 < abs(at.pump_y - view.adopted) < _TWO_MARKS else (at.riser, 1)
    canvas.line([(bend + 2 * way, at.pump_y), (bend + 12 * way, at.pump_y)])
    level_mark(canvas, [(bend + shift * way, at.pump_y) for shift in (9, 5)], profile.pump_level)
    level_mark(canvas, [(at.third.left + 2, at.tank)], profile.tank_level)
    _, top = view.delivery.energy[0]
    canvas.line([(at.pump_x - 6, top), (at.pump_x, top)])
    level_mark(canvas, [(at.pump_x - 4, top)], profile.delivery[0].energy)
    level_mark(canvas, [(at.riser - 2, top + IDEAL_GAP)], profile.delivery[0].ideal)
    if profile.closed:
        _, end = view.delivery.energy[-1]
        canvas.line([(at.riser, end), (at.riser + 14, end)])
        level_mark(canvas, [(at.riser + 12, end)], profile.delivery[-1].energy)
