"""The intake works' figures: the scheme, the head lines, their details, and the drawing sheet."""

from functools import cache

from calc.hydraulics.head_line import HEAD_DECIMALS
from calc.record import letter
from calc.rounding import to_decimals
from calc.works.intake.profile import IntakeDetails, IntakeDrawing, IntakeProfile, IntakeScheme
from report.drawing import a3
from report.drawing.annotations import RIGHT, callout, legend
from report.drawing.canvas import FIGURE_WIDTH, Canvas
from report.drawing.geometry import Box, Point
from report.drawing.levels import hatch_sample
from report.figures import intake_view, parts
from report.figures.head_lines import LOSS_HATCHING
from report.figures.intake_details import detail
from report.figures.intake_layout import Layout, MainView, highest_level, lay_out, room_for_heights
from report.figures.intake_outline import dimensions, outline
from report.text.measure import wrap
from report.text.numbers import number_text

_NOTATIONS = {
    "Q": "Q",
    "l": "l",
    "l1": "l_1",
    "l_suction": "l_вс",
    "l_delivery": "l_н",
    "h0": "h_0",
    "h1_actual": "h_1",
    "h_pump": "h_вс",
    "H": "H",
    "h3_actual": "h_3",
    "d_intake": "d_с",
    "d_suction": "d_вс",
    "d_delivery": "d_н",
    "d_orifice": "d_отв",
    "d_nozzle": "d_нас",
}
# In mm: the pump's height above the datum on a view that has no scale, and the least that a scale may leave it.
_PUMP_HEIGHT, _LEAST_PUMP_HEIGHT = 30, 10
_NOTE_SIZE, _NOTE_PITCH = 3.2, 4.1
_UNITS_NOTE = "Размеры, отметки и напоры даны в метрах, диаметры — в миллиметрах. Длины труб измерены по оси."
_ENLARGED = "увеличены, до насоса и за ним — в разной мере"
_LEGEND = (*parts.HEAD_LINE_LEGEND[:2], (parts.IDEAL_LINE, "линия идеальной жидкости (до насоса — 0–0)"))
_MISSING_NOTE = "Контуром без заливки показана часть трубы, на которую её нужно удлинить: заданной длины не хватает."


@cache
def scheme(subject: IntakeScheme) -> Canvas:
    """Draw the task's picture: letters only, and no scale.

    All variants share it, so it is drawn once; do not draw on the canvas that it returns.
    """
    canvas = Canvas(FIGURE_WIDTH, 96)
    at = Layout(
        siphon=subject.siphon,
        inlet=22,
        crest_x=37,
        outlet=50,
        pump_x=96,
        riser=135,
        bed=8,
        canal=34,
        crest=48,
        well=25,
        pump_y=53,
        tank=84,
        drop=9,
    )
    outline(canvas, at)

    dimensions(canvas, at, lambda id: letter(_NOTATIONS[id]))
    return canvas


def installation(profile: IntakeProfile) -> Canvas:
    """Draw the head lines on a page. It has no scale, as the pump would stand too low to letter."""
    canvas = Canvas(FIGURE_WIDTH, 196)
    view = page_view(profile, canvas.area)
    intake_view.draw(canvas, profile, view)
    notes = [_UNITS_NOTE, f"Схема дана без масштаба: потери и скоростные напоры {_ENLARGED}.", *_changes(profile, view)]
    _explain(canvas, (1, canvas.height - 1), notes, width=80)
    return canvas


def page_view(profile: IntakeProfile, box: Box) -> MainView:
    """Lay out the page's main view, with more room than their share for the heights up to the pump."""
    room, highest = room_for_heights(profile, box), highest_level(profile)
    low = _low_height(profile)
    low_per_metre = max(_PUMP_HEIGHT / max(low, 5), room / highest)
    per_metre = (room - low * low_per_metre) / max(highest - low, 1)
    return lay_out(profile, box, per_metre, low_per_metre)


def _low_height(profile: IntakeProfile) -> float:
    """Return the level of the pump or of the siphon's crest, whichever is the higher, and at least a metre."""
    return max(profile.pump_level, profile.values["h0"].value if profile.siphon else 0, 1)


def details(subject: IntakeDetails) -> Canvas:
    canvas = Canvas(FIGURE_WIDTH, 190)
    boxes = Box(0, 119, FIGURE_WIDTH, 190), Box(0, 57, FIGURE_WIDTH, 121), Box(0, 5, FIGURE_WIDTH, 59)
    _details(canvas, subject.profile, boxes, to_scale=False)
    legend(canvas, (4, 4.5), parts.HEAD_LINE_LEGEND[:2], row=True)
    hatch_sample(canvas, (116, 2.5), "потери напора, м", LOSS_HATCHING)
    return canvas


def drawing(subject: IntakeDrawing) -> Canvas:
    """Draw the A3 sheet: the main view on the left, and the details above the title block."""
    profile, canvas = subject.profile, a3.a3_sheet()
    split, right = a3.TITLE_BLOCK.left, a3.FRAME.right - 2
    view, scale = sheet_view(profile)
    intake_view.draw(canvas, profile, view)
    _point_to_details(canvas, view.at)
    canvas.scale = f"Верт.\n{a3.scale_text(scale)}" if scale else "—"
    heights = "Главный вид дан без масштаба."
    if scale:
        heights = f"На главном виде высоты над плоскостью 0–0 отложены в масштабе {a3.scale_text(scale)}."

    boxes = Box(split, 201, right, a3.FIELD_TOP - 2), Box(split, 127, right, 201), Box(split, 59, right, 124)
    _details(canvas, profile, boxes, to_scale=True)
    notes = [
        _UNITS_NOTE,
        f"{heights} Потери и скоростные напоры на нём {_ENLARGED}; вместе с потерями увеличено понижение "
        "уровня в колодце. Длины труб, канал, колодец и резервуары показаны условно.",
        "На видах А, Б и В трубы развёрнуты в прямую, а потери отложены в масштабе.",
        *_changes(profile, view),
    ]
    if not view.at.drop_to_scale:
        notes.append("Уровень воды в резервуаре IV показан не в масштабе.")
    _explain(canvas, (a3.FRAME.left + 5, a3.FIELD_TOP - 6), notes, width=92, with_losses=True)
    return canvas


def sheet_view(profile: IntakeProfile) -> tuple[MainView, float | None]:
    """Lay out the sheet's main view, and return it with the n of its vertical scale 1:n, if one can show it."""
    box = Box(a3.FRAME.left + 3, a3.FRAME.bottom + 4, a3.TITLE_BLOCK.left - 2, a3.FIELD_TOP - 4)
    scale = a3.standard_scale(highest_level(profile), room_for_heights(profile, box))
    if _low_height(profile) * 1000 / scale < _LEAST_PUMP_HEIGHT:
        return page_view(profile, box), None
    return lay_out(profile, box, 1000 / scale, 1000 / scale), scale


def _details(canvas: Canvas, profile: IntakeProfile, boxes: tuple[Box, Box, Box], *, to_scale: bool) -> None:
    intake = "А — сифон" if profile.siphon else "А — самотёчная труба"
    detail(canvas, boxes[0], profile.intake, intake, open_end=True, to_scale=to_scale)
    detail(canvas, boxes[1], profile.suction, "Б — всасывающая труба", open_end=False, to_scale=to_scale)
    title = "В — напорный трубопровод"
    detail(canvas, boxes[2], profile.delivery, title, open_end=not profile.closed, to_scale=to_scale)


def _point_to_details(canvas: Canvas, at: Layout) -> None:
    on_intake = (at.inlet, at.mouth + 9) if at.siphon else (at.outlet - 14, at.mouth)
    callout(canvas, on_intake, "А", (), size=5)
    callout(canvas, (at.pump_x - 12, at.pump_y), "Б", (), size=5)
    callout(canvas, (at.pump_x + 19, at.pump_y), "В", (), size=5)


def _changes(profile: IntakeProfile, view: MainView) -> list[str]:
    """Explain what is drawn otherwise than the task gives it, or than the note adopts."""
    return [*([_MISSING_NOTE] if view.missing else []), *_pump_note(profile), *_tank_note(profile)]


def _pump_note(profile: IntakeProfile) -> list[str]:
    drawn, adopted = (profile.values[id].value for id in ("h_pump", "h_pump_adopted"))
    if drawn == adopted:
        return []
    cavitates = profile.values["vacuum_inlet"].value > profile.values["h_vac"].value
    shown = f"Насос показан на расчётной высоте {number_text(to_decimals(drawn, HEAD_DECIMALS))}\u00a0м"
    why = ", при которой вакуум больше допустимого" if cavitates else ""
    return [f"{shown}{why}; на принятой высоте {number_text(adopted)}\u00a0м он дан условно, штрихпунктиром."]


def _tank_note(profile: IntakeProfile) -> list[str]:
    """Explain an opening that is drawn wider than the given one."""
    if profile.opening is profile.given_opening:
        return []
    shown = "Показано отверстие" if profile.siphon else "Показан насадок"
    diameter, drop = number_text(profile.given_opening.to("mm")), number_text(profile.values["h3_actual"].value)
    return [
        f"{shown} принятого диаметра: при заданном Ø{diameter} разность уровней в резервуарах "
        f"составила бы {drop}\u00a0м."
    ]


def _explain(canvas: Canvas, corner: Point, notes: list[str], width: float, *, with_losses: bool = False) -> None:
    """Write the legend from an upper left corner, and the numbered notes under it."""
    x, y = corner
    legend(canvas, corner, _LEGEND)
    y -= 2 + 5 * len(_LEGEND)
    hatch_sample(canvas, (x, y), "зона вакуума")
    canvas.line([(x + 42, y - 2), (x + 42, y + 2)])
    parts.break_sign(canvas, (x + 42, y))
    canvas.text((x + 43.5, y), "размер не в масштабе", RIGHT, 1.5)
    if with_losses:
        y -= 5
        hatch_sample(canvas, (x, y), "потери напора", LOSS_HATCHING)
    canvas.text((x + 6, y - 5), intake_view.VELOCITY_HEAD)
    canvas.text((x + 12, y - 5), ("скоростной напор ", letter("v"), "²/2", letter("g")), RIGHT, 1.5)
    y -= 12
    for number, note in enumerate(notes, 1):
        canvas.text((x, y), str(number), RIGHT, size=_NOTE_SIZE)
        for line in wrap(note.replace(" —", "\u00a0—"), (width - 4) / _NOTE_SIZE):
            canvas.text((x + 4, y), line, RIGHT, size=_NOTE_SIZE)
            y -= _NOTE_PITCH
